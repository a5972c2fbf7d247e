//! Comparing two expressions, term by term.

use crate::error::Error;
use crate::expression::error::{ExpressionError, Outcome};
use crate::expression::expansion::{Expansion, Source};
use crate::expression::guide::floats::{Handover, noise_of};
use crate::expression::locked;
use crate::series::{Comparison, Exponent, IntoExponent, Puiseux, Truncation, checked_exponent};
use crate::tower::Special;
use crate::tower::kernels::QuickArithmetic;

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
            (!matches!(handover, Handover::NotYet)).then(|| locked(&floats.native).result());
        let terms: Truncation<C> = match (terms, handover, &native) {
            // Terms that are all noise can still agree within it.
            (Err(lost), Handover::Lost(from), Some(native)) => {
                let (early, late) = (expansion.truncate(from)?, native.truncate(order).map_err(|_| lost)?);
                let later = late.terms().iter().filter(|(exponent, _)| *exponent >= from);
                Truncation::new(early.terms().iter().chain(later).cloned(), late.order())
            }
            (terms, ..) => terms?,
        };
        Ok(Self { terms, handover, native })
    }

    fn is_lost_at(&self, exponent: Exponent) -> bool {
        matches!(self.handover, Handover::Lost(from) if exponent >= from)
    }

    /// Whether a difference of some size may be rounding noise of this side.
    fn noise(&self) -> impl Fn(Exponent, f64) -> bool {
        let is_noise = self.native.as_ref().map(noise_of);
        let from: Option<Exponent> = match self.handover {
            Handover::From(Some(from)) | Handover::Lost(from) => Some(from),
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
    /// is `None`. Late terms of floats may also differ by their noise, as in [`Puiseux::compare`].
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
        let sides: [Side<C>; 2] = [Side::of(self, order)?, Side::of(other, order)?];
        let (noises, is_exact) = (sides.each_ref().map(Side::noise), C::precision_in(own_context).is_none());
        let mut is_undecided: bool = false;
        let found: Comparison<C> =
            sides[0].terms.compare_by(&sides[1].terms, |exponent: Exponent, left: &C, right: &C| {
                let difference: C = left.clone().quick_sub(right);
                let (size, is_zero) = (difference.log2_magnitude(), difference.try_is_zero());
                is_undecided =
                    is_zero.is_err() || sides.iter().any(|side: &Side<C>| side.is_lost_at(exponent));
                // Below the normal range a float keeps no relative accuracy.
                let allowed = |bits: f64| (left.log2_magnitude() - bits).max(C::KERNELS.log2_least_normal);
                match is_zero {
                    Ok(true) => true,
                    _ if is_exact => false,
                    Err(_) if bits.is_none() => true,
                    _ => {
                        size <= allowed(bits.unwrap_or(f64::INFINITY))
                            || noises.iter().any(|is_noise| is_noise(exponent, size - 1.0))
                    }
                }
            });
        Ok(match found {
            Comparison::Differ { exponent, .. } if is_undecided => Comparison::Undecided { exponent },
            other => other,
        })
    }
}
