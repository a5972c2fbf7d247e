//! Finds the depth at which a fraction is within a tolerance.
//!
//! As in Lentz's method, a forward pass needs only the steps between convergents, |a₁⋯aₙ/(BₙBₙ₋₁)|, which involve no
//! subtraction of values. The Bₙ carry their own exponents, so no tiny number has to stand in for a zero. A
//! [`Scout`] confirms the depth, and the backward recurrence, which rounds less, gives the value.

use std::cmp::Ordering;

use super::ContinuedFraction;
use super::convergent::Recurrence;
use super::polynomial::{Ratios, last_crossing};
use super::rounding::{LOG2_LINEAR_RANGE, Noise, Rounded};
use super::scout::{LARGEST_RISE, Outlook, Scout};
use super::simple::Tail;
use crate::error::{Error, Result};
use crate::series::evaluate::{Decay, log2_sum, log2_unit};
use crate::series::{Estimate, Tolerance, Unconverged};
use crate::tower::{Magnitude, Ring};

/// Before this depth, positive terms are not tried for a bracket.
const FEWEST_POSITIVE_TERMS: usize = 8;
/// Polynomial terms are followed to a crossing this far out, whatever the term limit, and other terms no further.
const FARTHEST_CROSSING: usize = 1 << 17;

/// How a search ends, if it is not for want of terms.
pub(super) enum Found<C> {
    Within(Estimate<C>),
    /// Rounding is in the way. The error is that of a convergent which came out as infinite.
    Lost(Result<Estimate<C>>),
}

pub(super) struct Search<'a, C: Ring> {
    fraction: &'a ContinuedFraction<C>,
    tolerance: &'a Tolerance,
    noise: Noise<'a, C>,
    denominators: Recurrence<C>,
    /// log₂ of each denominator but the last. Their number is the depth.
    sizes: Vec<f64>,
    /// log₂ |a₁⋯aₙ|.
    log2_numerators: f64,
    log2_step: f64,
    decay: Decay,
    /// Whether the head is real and all terms so far are positive.
    is_positive: bool,
    /// Whether the steps have fallen far enough once, so that only what lies ahead keeps the search going.
    has_settled: bool,
    has_ended: bool,
    crossing: usize,
    /// The last term that a scout has looked at.
    scouted: usize,
    /// Where rounding ended the search: log₂ of it, of the doubt in the denominator, and of the peak ahead.
    loss: Option<(f64, f64, f64)>,
}

impl<'a, C: Magnitude> Search<'a, C> {
    pub(super) fn new(
        fraction: &'a ContinuedFraction<C>,
        tolerance: &'a Tolerance,
        noise: Noise<'a, C>,
    ) -> Result<Self> {
        let context: &C::Context = fraction.context();
        let crossing: usize = match &fraction.tail {
            // Reading a term checks the contexts of the coefficients.
            Tail::Polynomial { polynomials, delay, .. }
                if matches!(fraction.pair(delay + 1), Ok(Some(_))) =>
            {
                last_crossing(polynomials, context)
            }
            _ => 0,
        };
        Ok(Self {
            fraction,
            tolerance,
            noise,
            denominators: Recurrence::new(&C::one_in(context), &C::zero_in(context))?,
            sizes: Vec::new(),
            log2_numerators: 0.0,
            log2_step: f64::INFINITY,
            decay: Decay::default(),
            is_positive: fraction.head()?.real_sign().is_some(),
            has_settled: false,
            has_ended: false,
            crossing,
            scouted: 0,
            loss: None,
        })
    }

    pub(super) fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// The depth past which no change of course was seen to come.
    pub(super) fn reach(&self) -> usize {
        self.depth().max(self.scouted)
    }

    pub(super) fn run(&mut self) -> Result<Found<C>, Unconverged<C>> {
        let limit: usize = self.tolerance.term_limit();
        // A bound on the size of the convergent, which spares computing it while the steps are still large.
        let mut log2_ceiling: f64 = self.fraction.head()?.log2_magnitude();
        let mut next_check: usize = 0;
        let cause: Error = loop {
            match self.fraction.pair(self.depth() + 1) {
                Ok(None) => return Ok(self.whole()),
                _ if self.depth() == limit => break self.tolerance.exhausted(),
                Ok(Some((a, b))) => self.advance(a, b)?,
                Err(error) => break error,
            }
            log2_ceiling = log2_sum([log2_ceiling, self.log2_step]);
            if self.depth() < next_check.min(limit) || !self.has_known_step() {
                continue;
            }
            next_check = self.depth() + self.depth() / 16;
            if !self.tolerance.accepts(self.log2_rest(), log2_ceiling) {
                continue;
            }
            let last: Rounded<C> = match self.rounded(self.depth()) {
                Ok(last) => last,
                Err(error) => return Ok(Found::Lost(Err(error))),
            };
            if last.log2_likely == f64::INFINITY {
                return Ok(self.lost(last, &Outlook::BLIND));
            }
            log2_ceiling = last.value.log2_magnitude();
            if !self.tolerance.accepts(self.log2_rest(), log2_ceiling) && self.log2_rest() > last.log2_likely
            {
                continue;
            }
            self.has_settled = true;
            let outlook: Outlook = self.look_ahead();
            self.scouted = self.scouted.max(outlook.reached);
            if outlook.rise > LARGEST_RISE {
                next_check = outlook.reached;
                continue;
            }
            let (log2_rest, log2_rounding): (f64, f64) = self.errors(&last, &outlook);
            if self.tolerance.accepts(log2_sum([log2_rest, log2_rounding]), log2_ceiling) {
                return Ok(Found::Within(self.estimate(last, &outlook)?));
            }
            if log2_rest < log2_rounding - 4.0 {
                return Ok(self.lost(last, &outlook));
            }
            next_check = self.depth() + self.depth() / 4;
        };
        let best = self.rounded(self.depth()).and_then(|last| self.estimate(last, &self.look_ahead()));
        Err(Unconverged::new(cause, best.ok()))
    }

    /// After rounding was in the way: whether it still would be with exact arithmetic on the same terms.
    pub(super) fn is_lost_in_terms(&self) -> bool {
        let Some((log2_likely, log2_doubt, peak)) = self.loss else { return false };
        let noise: Noise<'_, C> = Noise { operation: f64::NEG_INFINITY, ..self.noise };
        self.fraction.rounded(&self.sizes, &noise).is_ok_and(|terms: Rounded<C>| {
            terms.log2_doubt + peak > LOG2_LINEAR_RANGE
                || log2_doubt + peak < LOG2_LINEAR_RANGE && terms.log2_likely > log2_likely - 1.0
        })
    }

    fn lost(&mut self, last: Rounded<C>, outlook: &Outlook) -> Found<C> {
        self.loss = Some((last.log2_likely, last.log2_doubt, outlook.peak));
        Found::Lost(self.estimate(last, outlook))
    }

    fn depth(&self) -> usize {
        self.sizes.len()
    }

    fn rounded(&self, depth: usize) -> Result<Rounded<C>> {
        self.fraction.rounded(&self.sizes[..depth], &self.noise)
    }

    fn advance(&mut self, a: &C, b: &C) -> Result<()> {
        let before: f64 = self.denominators.last.log2_magnitude();
        self.denominators.step(a, b)?;
        self.sizes.push(before);
        self.log2_numerators += a.log2_magnitude();
        self.log2_step = self.log2_numerators - self.denominators.last.log2_magnitude() - before;
        self.decay.push(self.log2_step);
        self.is_positive &= [a, b].iter().all(|term: &&C| term.real_sign() == Some(Ordering::Greater));
        Ok(())
    }

    /// Denominators that may be zero put no bound on the step.
    fn has_known_step(&self) -> bool {
        let Recurrence { last, before } = &self.denominators;
        [last, before].iter().all(|value| value.mantissa().try_is_zero() == Ok(false))
    }

    /// log₂ of the distance to the limit, going by the steps so far.
    fn log2_rest(&self) -> f64 {
        match () {
            _ if self.is_positive && self.depth() >= FEWEST_POSITIVE_TERMS => self.log2_step,
            _ if self.has_settled => self.decay.log2_rest_once_settled(),
            _ => self.decay.log2_rest(),
        }
    }

    fn is_crossing_too_far(&self) -> bool {
        self.crossing > self.tolerance.term_limit().max(FARTHEST_CROSSING)
    }

    fn look_ahead(&self) -> Outlook {
        if !self.has_known_step() || self.is_crossing_too_far() {
            return Outlook::BLIND;
        }
        let limit: usize = self.tolerance.term_limit().min(FARTHEST_CROSSING.max(4 * self.depth()));
        let scout =
            Scout::new(self.fraction, self.depth(), &self.denominators, self.log2_step, self.decay.clone());
        scout.run(self.crossing, limit, self.is_positive)
    }

    /// log₂ of the errors from truncation and from rounding.
    fn errors(&self, last: &Rounded<C>, outlook: &Outlook) -> (f64, f64) {
        if self.is_positive && outlook.ratios > Ratios::Any {
            return (self.log2_step, last.log2_likely);
        }
        let log2_rest: f64 =
            if outlook.rise > LARGEST_RISE { f64::INFINITY } else { self.log2_rest().max(outlook.log2_rest) };
        // Steps that grow magnify the error of the denominators as much, which may be what ends their growth.
        let is_followed: bool = last.log2_doubt + outlook.peak <= LOG2_LINEAR_RANGE;
        (log2_rest, if is_followed { last.log2_likely } else { f64::INFINITY })
    }

    fn estimate(&self, last: Rounded<C>, outlook: &Outlook) -> Result<Estimate<C>> {
        let depth: usize = self.depth();
        let (log2_rest, log2_rounding): (f64, f64) = self.errors(&last, outlook);
        let mut ends: Option<(C, C)> = None;
        if self.is_positive && outlook.ratios > Ratios::Any {
            let before: Rounded<C> = self.rounded(depth - 1)?;
            // Positive terms leave the value on the side of the convergent before. Tame ones at most halve bₙ, which
            // moves it less than a step the other way.
            let (far, spread): (C, f64) = match outlook.ratios {
                Ratios::Positive => (last.value.clone(), 0.0),
                _ => (last.value.clone() - &before.value + &last.value, 2.0),
            };
            // Even convergents lie below the odd ones.
            let pair: [C; 2] =
                if depth.is_multiple_of(2) { [far, before.value] } else { [before.value, far] };
            ends = bracket(pair, last.log2_bound.max(before.log2_bound) + spread, depth);
        }
        Ok(Estimate::new(last.value, depth, log2_sum([log2_rest, log2_rounding]))
            .within(ends, outlook.is_proven))
    }

    /// The value of a fraction that has ended.
    fn whole(&mut self) -> Found<C> {
        self.has_ended = true;
        let last: Rounded<C> = match self.rounded(self.depth()) {
            Ok(last) => last,
            Err(error) => return Found::Lost(Err(error)),
        };
        self.loss = Some((last.log2_likely, last.log2_doubt, 0.0));
        let ends: Option<(C, C)> =
            bracket([last.value.clone(), last.value.clone()], last.log2_bound, self.depth());
        let estimate: Estimate<C> = Estimate::new(last.value, self.depth(), last.log2_likely)
            .within(ends.filter(|_| self.is_positive), true);
        if self.tolerance.is_met_by(&estimate) { Found::Within(estimate) } else { Found::Lost(Ok(estimate)) }
    }
}

/// Widens two values by their rounding. With positive terms no step magnifies a relative error, so twice the
/// first-order bound covers the higher orders, and twice that the widening itself.
fn bracket<C: Ring>([lower, upper]: [C; 2], log2_bound: f64, depth: usize) -> Option<(C, C)> {
    let context: C::Context = lower.context();
    if log2_bound == f64::NEG_INFINITY {
        return Some((lower, upper));
    }
    if log2_bound == f64::INFINITY || (depth as f64).log2() + log2_unit::<C>(&context) >= LOG2_LINEAR_RANGE {
        return None;
    }
    let margin: C = C::from_i64_in(2, &context).try_powi(log2_bound.ceil() as i64 + 2).ok()?;
    (!margin.is_known_zero()).then(|| (lower - &margin, upper + &margin))
}
