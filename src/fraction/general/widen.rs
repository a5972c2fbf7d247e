//! Evaluates a fraction of floats again with more bits.
//!
//! That removes the rounding of the recurrence, but not that of the terms. A number that fills its mantissa is taken
//! to be rounded, and a shorter one to be exact. Polynomial terms are worked out anew from their coefficients, and a
//! twin on nudged coefficients shows what the rounding of those can do.

use std::hash::{DefaultHasher, Hash, Hasher};

use num_bigint::BigInt;

use super::ContinuedFraction;
use super::plane::Plane;
use super::rounding::Noise;
use super::search::{Found, Search};
use super::simple::Tail;
use super::wide::Wide;
use crate::error::Result;
use crate::series::evaluate::{distance, log2_sum, log2_unit, polynomial_value};
use crate::series::{Estimate, Tolerance, Unconverged};
use crate::tower::{Magnitude, Ring};

/// The bits that each attempt adds to the precision of the type.
const ADDED_BITS: [u32; 5] = [64, 256, 1024, 4096, 16384];
/// A number that leaves this many bits of its type unused is taken to be exact.
const SPARE_BITS: u64 = 8;

/// The estimate of the last attempt, and whether the fraction ended in it.
type Attempt<C> = Option<(Estimate<C>, bool)>;

pub(super) struct Widening<'a, C: Ring> {
    fraction: &'a ContinuedFraction<C>,
    tolerance: &'a Tolerance,
    plane: Plane<C>,
    /// The precision of `C`.
    bits: u32,
}

impl<'a, C: Magnitude> Widening<'a, C> {
    pub(super) fn new(fraction: &'a ContinuedFraction<C>, tolerance: &'a Tolerance, bits: u32) -> Self {
        Self { fraction, tolerance, plane: Plane::new(), bits }
    }

    /// Gives nothing if the value stays infinite, or the type is no binary float.
    pub(super) fn run(&self) -> Result<Attempt<C>, Unconverged<C>> {
        let narrow_failure = |failure: Unconverged<Wide>| {
            let best: Option<Estimate<C>> = failure.best().and_then(|best| self.narrowed(best).ok());
            Unconverged::new(failure.into(), best)
        };
        if self.fraction.head().and_then(|head: C| self.plane.widened(&head, self.bits)).is_err() {
            return Ok(None);
        }
        let Some((mut estimate, has_ended)) = self.attempts(false).map_err(narrow_failure)? else {
            return Ok(None);
        };
        if self.has_polynomial_terms() && self.has_rounded_coefficients(estimate.value().context()) {
            let off: f64 = match self.attempts(true) {
                Ok(Some((twin, _))) if twin.log2_error() < f64::INFINITY => {
                    distance(twin.value(), estimate.value())
                }
                _ => f64::INFINITY,
            };
            estimate = estimate.with_error(log2_sum([estimate.log2_error(), off]));
        }
        Ok(Some((self.narrowed(&estimate)?, has_ended)))
    }

    fn attempts(&self, is_twin: bool) -> Result<Attempt<Wide>, Unconverged<Wide>> {
        let result: f64 = -f64::from(self.bits);
        let are_terms_given: bool = !self.has_polynomial_terms();
        let term = |term: &Wide| {
            if are_terms_given && is_rounded(term, self.bits) { result + 1.0 } else { f64::NEG_INFINITY }
        };
        let mut last: Attempt<Wide> = None;
        for added in ADDED_BITS {
            let wide: ContinuedFraction<Wide> = self.widened(self.bits.saturating_add(added), is_twin);
            let noise: Noise<'_, Wide> =
                Noise { operation: log2_unit::<Wide>(wide.context()), term: &term, result };
            let mut search: Search<'_, Wide> = Search::new(&wide, self.tolerance, noise)?;
            match search.run()? {
                Found::Within(estimate) => return Ok(Some((estimate, search.has_ended()))),
                Found::Lost(estimate) => last = estimate.ok().map(|estimate| (estimate, search.has_ended())),
            }
            if search.is_lost_in_terms() {
                break;
            }
        }
        Ok(last)
    }

    fn has_polynomial_terms(&self) -> bool {
        matches!(self.fraction.tail, Tail::Polynomial { is_rescaled: false, .. })
    }

    fn has_rounded_coefficients(&self, width: u32) -> bool {
        let Tail::Polynomial { polynomials, delay, .. } = &self.fraction.tail else { return false };
        let first: &[C] = self.fraction.elements(*delay).unwrap_or_default();
        (first.iter().chain(polynomials.iter().flatten())).any(|value: &C| {
            self.plane.widened(value, width).is_ok_and(|value| is_rounded(&value, self.bits))
        })
    }

    fn widened(&self, width: u32, is_twin: bool) -> ContinuedFraction<Wide> {
        let (plane, bits): (Plane<C>, u32) = (self.plane.clone(), self.bits);
        let widen = move |value: &C| {
            let value: Wide = plane.widened(value, width)?;
            Ok(if is_twin && is_rounded(&value, bits) { nudged(value, bits) } else { value })
        };
        let tail: Tail<Wide> = self.fraction.tail.converted(&widen);
        let given: ContinuedFraction<Wide> = self.fraction.try_map_in(&width, widen);
        let Tail::Polynomial { polynomials, delay, is_rescaled: false } = tail.clone() else {
            return ContinuedFraction { tail, ..given };
        };
        let term = move |index: usize| match index.saturating_sub(delay) {
            _ if index == 0 => given.head().map(|head: Wide| Some((head.clone(), head))),
            0 => given.term(index),
            n => {
                let at = |terms: &[Wide]| polynomial_value(terms, &Wide::from_i64_in(n as i64, &width));
                Ok(Some((at(&polynomials[0]), at(&polynomials[1]))))
            }
        };
        ContinuedFraction { tail, ..ContinuedFraction::generate(&width, term) }
    }

    /// The error of the estimate allows for this rounding already, but not for underflow.
    fn narrowed(&self, estimate: &Estimate<Wide>) -> Result<Estimate<C>> {
        let narrow = |value: &Wide| self.plane.narrowed(value, self.fraction.context());
        let value: C = narrow(estimate.value())?;
        let lost: f64 = distance(&self.plane.widened(&value, estimate.value().context())?, estimate.value());
        if lost > estimate.value().log2_magnitude() - f64::from(self.bits) {
            return Ok(Estimate::new(value, estimate.term_count(), log2_sum([estimate.log2_error(), lost])));
        }
        let ends = estimate.bracket().and_then(|(lower, upper)| narrow(lower).ok().zip(narrow(upper).ok()));
        Ok(Estimate::new(value, estimate.term_count(), estimate.log2_error())
            .within(ends, estimate.proven_bracket().is_some()))
    }
}

fn is_rounded(value: &Wide, bits: u32) -> bool {
    value.significant_bits() + SPARE_BITS > u64::from(bits)
}

/// Moves a number by one to two roundings. Equal numbers move alike, since they were most likely rounded alike.
fn nudged(value: Wide, bits: u32) -> Wide {
    let mut hasher: DefaultHasher = DefaultHasher::new();
    value.log2_magnitude().to_bits().hash(&mut hasher);
    let scrambled: i64 = hasher.finish() as i64 >> 55;
    let share: i64 = scrambled + if scrambled < 0 { -256 } else { 256 };
    Wide::new(BigInt::from(share).into(), -8 - i64::from(bits), value.context()) * &value + value
}
