//! Comparing two expressions, term by term.

use crate::error::Error;
use crate::expression::error::{ExpressionError, Outcome};
use crate::expression::expansion::{Expansion, Source};
use crate::expression::guide::floats::noise_of;
use crate::expression::guide::handover::Handover;
use crate::expression::guide::ladder::refinement;
use crate::expression::locked;
use crate::series::{Comparison, Exponent, IntoExponent, Puiseux, Truncation, checked_exponent};
use crate::tower::Special;
use crate::tower::kernels::QuickArithmetic;

/// Enclosures that overlap are compared again with so many more bits, and up to so many for small numbers.
const CLOSER_BITS: u32 = 256;
const MOST_CLOSER_BITS: u32 = 1 << 15;

/// The terms of one side, and for floats what is known of their errors.
struct Side<C: Special> {
    terms: Truncation<C>,
    handover: Handover,
    native: Option<Puiseux<C>>,
}

impl<C: Special> Side<C> {
    fn of(expansion: &Expansion<C>, order: Exponent) -> Outcome<Self> {
        let terms: Outcome<Truncation<C>> = expansion.truncate(order);
        let Source::Floats(floats) = &expansion.source else {
            return Ok(Self { terms: terms?, handover: Handover::NotYet, native: None });
        };
        let handover: Handover = *locked(&floats.handover);
        let native: Option<Puiseux<C>> =
            matches!(handover, Handover::From(_)).then(|| locked(&floats.native).result());
        let terms: Outcome<Truncation<C>> = match handover {
            Handover::Lost(from) if from < order => expansion.truncate(from),
            _ => terms,
        };
        Ok(Self { terms: terms?, handover, native })
    }

    /// Whether a difference of some size may be rounding noise of this side.
    fn noise(&self) -> impl Fn(Exponent, f64) -> bool {
        let is_noise = self.native.as_ref().map(noise_of);
        let from: Option<Exponent> = match self.handover {
            Handover::From(from) => from,
            _ => None,
        };
        move |exponent: Exponent, size: f64| {
            from.is_none_or(|from| exponent >= from)
                && is_noise.as_ref().is_some_and(|own| own(exponent, size))
        }
    }
}

impl<C: Special> Expansion<C> {
    /// Compares the terms below `order`.
    ///
    /// Exact terms must be equal. Inexact ones agree if their leading `bits` do, each by its own size, so a slip in a
    /// tiny term is seen. Enclosures that overlap and do not agree are [`Comparison::Undecided`], or agree if `bits`
    /// is `None`. Late terms of floats may also differ by their noise, as in [`Puiseux::compare`], and
    /// are undecided where floats have lost them.
    ///
    /// ```
    /// use huygens::expression::Expression;
    ///
    /// let [left, right] = ["tan(x)*cos(x)", "sin(x)"].map(|text| Expression::parse(text)?.expand::<f64>());
    /// assert!(left?.compare(&right?, 200, Some(44.0))?.agrees_below(200));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`truncate`](Self::truncate), and [`Error::ContextMismatch`].
    pub fn compare(
        &self,
        other: &Self,
        order: impl IntoExponent,
        bits: Option<f64>,
    ) -> Result<Comparison<C>, ExpressionError> {
        let [own_context, other_context] =
            [self, other].map(|side: &Self| side.series().coefficient_context());
        let order: Exponent = Error::require_same(own_context, other_context)
            .and(checked_exponent(order))
            .map_err(|error| self.at_root(error))?;
        let found: Comparison<C> = self.compare_below(other, order, bits)?;
        let (Comparison::Agree { .. }, None, Source::Ladder(own), Source::Ladder(theirs)) =
            (&found, bits, &self.source, &other.source)
        else {
            return Ok(found);
        };
        // An overlap proves nothing, so it is tried again with bits enough for the small numbers on both sides.
        let scale: u32 = [own, theirs].map(|ladder| locked(ladder).scale()).into_iter().fold(0, u32::max);
        let finer: u32 = C::precision_in(own_context)
            .unwrap_or(0)
            .saturating_add(CLOSER_BITS + scale.min(MOST_CLOSER_BITS));
        let rounded = |term: &C| (refinement::<C>().rounded)(term, own_context);
        Ok(match self.at_bits(finer).compare_below(&other.at_bits(finer), order, bits)? {
            Comparison::Differ { exponent, left, right } => {
                Comparison::Differ { exponent, left: rounded(&left), right: rounded(&right) }
            }
            _ => found,
        })
    }

    fn compare_below(&self, other: &Self, order: Exponent, bits: Option<f64>) -> Outcome<Comparison<C>> {
        let own_context: &C::Context = self.series().coefficient_context();
        let sides: [Side<C>; 2] = [Side::of(self, order)?, Side::of(other, order)?];
        let (noises, is_exact) = (sides.each_ref().map(Side::noise), C::precision_in(own_context).is_none());
        let proven = |side: &Self, exponent: Exponent| match &side.source {
            Source::Floats(floats) => floats.proven_term(exponent, own_context),
            _ => None,
        };
        let mut is_undecided: bool = false;
        let found: Comparison<C> =
            sides[0].terms.compare_by(&sides[1].terms, |exponent: Exponent, left: &C, right: &C| {
                let difference: C = left.clone().quick_sub(right);
                let (size, is_zero) = (difference.log2_magnitude(), difference.try_is_zero());
                is_undecided = is_zero.is_err();
                // Below the normal range a float keeps no relative accuracy.
                let allowed = |bits: f64| (left.log2_magnitude() - bits).max(C::KERNELS.log2_least_normal);
                match is_zero {
                    Ok(true) => true,
                    _ if is_exact => false,
                    Err(_) if bits.is_none() => true,
                    _ => {
                        let allowed: f64 = allowed(bits.unwrap_or(f64::INFINITY));
                        size <= allowed
                            || match proven(self, exponent).zip(proven(other, exponent)) {
                                Some((left, right)) => (left - right).log2_magnitude() <= allowed,
                                None => noises.iter().any(|is_noise| is_noise(exponent, size - 1.0)),
                            }
                    }
                }
            });
        Ok(match found {
            Comparison::Differ { exponent, .. } if is_undecided => Comparison::Undecided { exponent },
            Comparison::Agree { order: reached }
                if sides.iter().any(
                    |side| matches!(side.handover, Handover::Lost(from) if from == reached && from < order),
                ) =>
            {
                Comparison::Undecided { exponent: reached }
            }
            other => other,
        })
    }
}
