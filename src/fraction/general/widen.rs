//! Evaluates a fraction of floats again with more bits.
//!
//! That removes the rounding of the recurrence, but not that of the terms. A number that fills its mantissa is taken
//! to be rounded, and a shorter one to be exact. Polynomial terms are worked out anew from their coefficients, and
//! twins on nudged coefficients show what the rounding of those can do. Other terms may get a second opinion
//! from a [`Smooth`] fraction.

use std::hash::{DefaultHasher, Hash, Hasher};

use num_bigint::BigInt;

use super::ContinuedFraction;
use super::convergent::Recurrence;
use super::plane::Plane;
use super::rounding::Noise;
use super::search::{Found, Search};
use super::simple::Tail;
use super::smooth::Smooth;
use super::wide::Wide;
use crate::algebra::list::polynomial_value;
use crate::error::Result;
use crate::series::evaluate::{distance, log2_sum, log2_unit};
use crate::series::{Estimate, Tolerance, Unconverged};
use crate::tower::{Magnitude, Ring};

/// The bits that each attempt adds to the precision of the type.
const ADDED_BITS: [u32; 5] = [64, 256, 1024, 4096, 16384];
/// One twin may stay close by chance, so there are this many.
const TWINS: u64 = 3;
/// A twin follows the same solution of the recurrence if their denominators share this many bits.
const SHARED_BITS: f64 = 8.0;

/// What one width gave.
struct Attempt {
    fraction: ContinuedFraction<Wide>,
    estimate: Estimate<Wide>,
    has_ended: bool,
    reach: usize,
}

impl Attempt {
    /// log₂ of how far the value moves in twins, each made from a width and a seed.
    ///
    /// Values alone would not do. Where the true terms have a coincidence, such as parameters that differ by an
    /// integer, all rounded ones miss it and agree on another value. But their denominators go with the miss.
    fn log2_spread(&self, twin: impl Fn(u32, u64) -> Result<ContinuedFraction<Wide>>) -> Result<f64> {
        let width: u32 = *self.fraction.context();
        let parts = |fraction: &ContinuedFraction<Wide>| -> Result<(Wide, Wide)> {
            let Recurrence { last, before } = fraction.collapse(self.reach, &Wide::zero_in(&width))?;
            Ok((last.over(&before)?.value()?, before.value()?))
        };
        let (value, denominator): (Wide, Wide) = parts(&self.fraction)?;
        let mut squares: f64 = f64::NEG_INFINITY;
        for seed in 0..TWINS {
            let (other, below): (Wide, Wide) = parts(&twin(width, seed)?)?;
            if distance(&below, &denominator) > denominator.log2_magnitude() - SHARED_BITS {
                return Ok(f64::INFINITY);
            }
            squares = log2_sum([squares, 2.0 * distance(&other, &value)]);
        }
        Ok((squares - (TWINS as f64).log2()) / 2.0)
    }

    fn with_further_error(&self, log2_error: f64) -> Estimate<Wide> {
        self.estimate.with_error(log2_sum([self.estimate.log2_error(), log2_error]))
    }
}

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

    /// The estimate, and whether the fraction ends. Nothing if the value stays infinite, or the type is no binary float.
    pub(super) fn run(&self) -> Result<Option<(Estimate<C>, bool)>, Unconverged<C>> {
        let narrow_failure = |failure: Unconverged<Wide>| {
            let best: Option<Estimate<C>> = failure.best().and_then(|best| self.narrowed(best).ok());
            Unconverged::new(failure.into(), best)
        };
        if self.fraction.head().and_then(|head: C| self.plane.widened(&head, self.bits)).is_err() {
            return Ok(None);
        }
        let own = self.attempts(|width: u32| self.widened(width, None), !self.has_polynomial_terms());
        let Some(own) = own.map_err(narrow_failure)? else { return Ok(None) };
        let estimate: Estimate<Wide> = match self.has_polynomial_terms() {
            true if self.has_rounded_coefficients(*own.fraction.context()) => {
                let spread = own.log2_spread(|width: u32, seed: u64| Ok(self.widened(width, Some(seed))));
                own.with_further_error(spread.unwrap_or(f64::INFINITY))
            }
            false if !self.tolerance.is_met_by(&own.estimate) => {
                self.confirmed_by_smooth_terms(&own.fraction).unwrap_or(own.estimate)
            }
            _ => own.estimate,
        };
        Ok(Some((self.narrowed(&estimate)?, own.has_ended)))
    }

    /// An estimate that the given terms and smooth ones agree on. That they are smooth is a guess, which never
    /// stands alone.
    fn confirmed_by_smooth_terms(&self, given: &ContinuedFraction<Wide>) -> Option<Estimate<Wide>> {
        let smooth: Smooth = Smooth::fitting(given, self.bits)?;
        let second: Attempt =
            self.attempts(|width: u32| smooth.in_place_of(self.widened(width, None)), false).ok()??;
        let twin = |width: u32, seed: u64| {
            let moved: Smooth = smooth.moved(|value: &Wide| nudged(value.clone(), self.bits, seed))?;
            Ok(moved.in_place_of(self.widened(width, Some(seed))))
        };
        let as_given: Wide =
            self.widened(*second.fraction.context(), None).value_at_depth(second.reach).ok()?;
        let off: f64 = distance(second.estimate.value(), &as_given);
        // A bracket would rest on the guess.
        let estimate: Estimate<Wide> =
            second.with_further_error(off.max(second.log2_spread(twin).ok()?)).within(None, false);
        self.tolerance.is_met_by(&estimate).then_some(estimate)
    }

    /// Evaluates the fraction that `widened` makes for each width, until that is wide enough.
    fn attempts(
        &self,
        widened: impl Fn(u32) -> ContinuedFraction<Wide>,
        are_terms_given: bool,
    ) -> Result<Option<Attempt>, Unconverged<Wide>> {
        let result: f64 = -f64::from(self.bits);
        let term = |term: &Wide| {
            if are_terms_given && term.is_rounded_to(self.bits) { result + 1.0 } else { f64::NEG_INFINITY }
        };
        let mut last: Option<Attempt> = None;
        for added in ADDED_BITS {
            let wide: ContinuedFraction<Wide> = widened(self.bits.saturating_add(added));
            let noise: Noise<'_, Wide> =
                Noise { operation: log2_unit::<Wide>(wide.context()), term: &term, result };
            let mut search: Search<'_, Wide> = Search::new(&wide, self.tolerance, noise)?;
            let found: Found<Wide> = search.run()?;
            let attempt = |estimate: Estimate<Wide>| Attempt {
                fraction: wide.clone(),
                estimate,
                has_ended: search.has_ended(),
                reach: search.reach(),
            };
            match found {
                Found::Within(estimate) => return Ok(Some(attempt(estimate))),
                Found::Lost(estimate) => last = estimate.ok().map(attempt),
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
            self.plane.widened(value, width).is_ok_and(|value| value.is_rounded_to(self.bits))
        })
    }

    /// With a seed, it is a twin.
    fn widened(&self, width: u32, seed: Option<u64>) -> ContinuedFraction<Wide> {
        let (plane, bits): (Plane<C>, u32) = (self.plane.clone(), self.bits);
        let widen = move |value: &C| {
            let value: Wide = plane.widened(value, width)?;
            Ok(seed.into_iter().fold(value, |value: Wide, seed: u64| nudged(value, bits, seed)))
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

    fn narrowed(&self, estimate: &Estimate<Wide>) -> Result<Estimate<C>> {
        self.plane.narrowed_estimate(estimate, self.fraction.context())
    }
}

/// Moves a rounded number by one to two roundings. Equal numbers move alike, since they were most likely rounded alike.
fn nudged(value: Wide, bits: u32, seed: u64) -> Wide {
    if !value.is_rounded_to(bits) {
        return value;
    }
    let mut hasher: DefaultHasher = DefaultHasher::new();
    (value.log2_magnitude().to_bits() ^ seed).hash(&mut hasher);
    let scrambled: i64 = hasher.finish() as i64 >> 55;
    let share: i64 = scrambled + if scrambled < 0 { -256 } else { 256 };
    Wide::new(BigInt::from(share).into(), -8 - i64::from(bits), value.context()) * &value + value
}
