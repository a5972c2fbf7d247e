//! The value of a fraction to a tolerance.
//!
//! As in Lentz's method, a forward pass finds the depth. It needs only the steps between convergents,
//! |a₁⋯aₙ/(BₙBₙ₋₁)|, which involve no subtraction of values. The Bₙ carry their own exponents, so no tiny number
//! has to stand in for a zero. The backward recurrence, which rounds less, then gives the value.

use std::cmp::Ordering;

use super::convergent::{Recurrence, backward};
use super::{ContinuedFraction, Scaled};
use crate::error::{Error, Result};
use crate::series::evaluate::{Decay, log2_sum, log2_unit};
use crate::series::{Estimate, Tolerance, Unconverged};
use crate::tower::{Magnitude, Ring};

/// Fewer positive terms are not taken as a sign that all are.
const FEWEST_POSITIVE_TERMS: usize = 8;

/// What the forward pass knows at some depth.
struct Progress<C> {
    depth: usize,
    denominators: Recurrence<C>,
    /// log₂ |a₁⋯aₙ|.
    log2_numerators: f64,
    log2_step: f64,
    decay: Decay,
    /// Whether the head is real and all terms so far are positive.
    is_positive: bool,
}

impl<C: Magnitude> Progress<C> {
    fn advance(&mut self, a: &C, b: &C) -> Result<()> {
        self.denominators.step(a, b)?;
        self.depth += 1;
        self.log2_numerators += a.log2_magnitude();
        let Recurrence { last, before } = &self.denominators;
        self.log2_step = self.log2_numerators - last.log2_magnitude() - before.log2_magnitude();
        self.decay.push(self.log2_step);
        self.is_positive &= [a, b].iter().all(|term: &&C| term.real_sign() == Some(Ordering::Greater));
        Ok(())
    }

    fn has_bracket(&self) -> bool {
        self.is_positive && self.depth >= FEWEST_POSITIVE_TERMS
    }

    fn log2_rest(&self) -> f64 {
        if self.has_bracket() { self.log2_step } else { self.decay.log2_rest() }
    }
}

/// A convergent, with log₂ of its likely rounding error and of a first-order bound on it.
struct Rounded<C> {
    value: C,
    log2_likely: f64,
    log2_bound: f64,
}

impl<C: Magnitude> ContinuedFraction<C> {
    /// The value, to a tolerance.
    ///
    /// While all aₙ and bₙ are positive, the error is the last step, and the result has a
    /// [bracket](Estimate::bracket) that is proven provided the later terms are positive too. Otherwise the error
    /// is inferred from how the steps fall, as for [`Series::sum_at`](crate::series::Series::sum_at), so a slow
    /// fraction does not pass on a small last step. A fraction that ends is evaluated whole at any tolerance,
    /// unless it has converged before. Errors in the terms themselves are not counted.
    ///
    /// # Errors
    /// The best value, with [`Error::Undecided`] if the term limit is reached or rounding exceeds the tolerance,
    /// [`Error::Undefined`] if the value is infinite, or the error of a term.
    pub fn evaluate(&self, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        let tolerance: Tolerance = tolerance.into().checked()?;
        let head: C = self.head()?;
        let mut progress: Progress<C> = Progress {
            depth: 0,
            denominators: Recurrence::new(&C::one_in(self.context()), &C::zero_in(self.context()))?,
            log2_numerators: 0.0,
            log2_step: f64::INFINITY,
            decay: Decay::default(),
            is_positive: head.real_sign().is_some(),
        };
        // A bound on the size of the convergent, which spares computing it while the steps are still large.
        let mut log2_ceiling: f64 = head.log2_magnitude();
        let mut next_check: usize = 0;
        let cause: Error = loop {
            match self.pair(progress.depth + 1) {
                Ok(None) => return Ok(self.estimate(&progress, true)?),
                _ if progress.depth == tolerance.term_limit() => break tolerance.exhausted(),
                Ok(Some((a, b))) => progress.advance(a, b)?,
                Err(error) => break error,
            }
            log2_ceiling = log2_sum([log2_ceiling, progress.log2_step]);
            if progress.depth < next_check.min(tolerance.term_limit()) {
                continue;
            }
            next_check = progress.depth + progress.depth / 16;
            let log2_rest: f64 = progress.log2_rest();
            if tolerance.accepts(log2_rest, log2_ceiling) {
                let estimate: Estimate<C> = self.estimate(&progress, false)?;
                log2_ceiling = estimate.value().log2_magnitude();
                if tolerance.accepts(estimate.log2_error(), log2_ceiling) {
                    return Ok(estimate);
                }
                if log2_rest < estimate.log2_error() - 4.0 {
                    return Err(Unconverged::new(Tolerance::below_rounding(), Some(estimate)));
                }
            }
        };
        Err(Unconverged::new(cause, self.estimate(&progress, false).ok()))
    }

    fn estimate(&self, progress: &Progress<C>, has_ended: bool) -> Result<Estimate<C>> {
        let depth: usize = progress.depth;
        let last: Rounded<C> = self.rounded(depth)?;
        let log2_rest: f64 = if has_ended { f64::NEG_INFINITY } else { progress.log2_rest() };
        let bracket: Option<(C, C)> = match (has_ended, progress.has_bracket()) {
            (true, _) if progress.is_positive => bracket(&last, &last, depth),
            // Even convergents lie below the value, and odd ones above.
            (false, true) if depth.is_multiple_of(2) => bracket(&last, &self.rounded(depth - 1)?, depth),
            (false, true) => bracket(&self.rounded(depth - 1)?, &last, depth),
            _ => None,
        };
        Ok(Estimate::new(last.value, depth, log2_sum([log2_rest, last.log2_likely])).within(bracket))
    }

    /// An error δ in the numerator of the tail Nₖ/Dₖ moves the value by δ·|a₁⋯aₖ·Dₖ|/D₀².
    fn rounded(&self, depth: usize) -> Result<Rounded<C>> {
        let unit: f64 = log2_unit::<C>(self.context());
        if unit == f64::NEG_INFINITY {
            return Ok(Rounded { value: self.value_at_depth(depth)?, log2_likely: unit, log2_bound: unit });
        }
        let elements: &[C] = self.elements(depth)?;
        let (mut squares, mut sum): (f64, f64) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
        let watch = |a: &C, b: &C, dropped: &Scaled<C>, tail: &Recurrence<C>| {
            let (a, below): (f64, f64) = (a.log2_magnitude(), tail.before.log2_magnitude());
            let results: [f64; 3] =
                [b.log2_magnitude() + below, a + dropped.log2_magnitude(), tail.last.log2_magnitude()];
            sum = log2_sum([sum + a, below + log2_sum(results)]);
            squares =
                log2_sum([squares + 2.0 * a, 2.0 * below + log2_sum(results.map(|size: f64| 2.0 * size))]);
        };
        let whole: Recurrence<C> = backward(elements, &elements[2 * depth], watch)?;
        let quotient: Scaled<C> = whole.last.over(&whole.before)?;
        let value: C = quotient.clone().value()?;
        let one: C = C::one_in(self.context());
        let underflow: f64 =
            Scaled::combination(&one, &quotient, &-value.clone(), &Scaled::new(&one)?)?.log2_magnitude();
        let total = |steps: f64| {
            let steps: f64 = steps - 2.0 * whole.before.log2_magnitude();
            log2_sum([unit + steps, unit + quotient.log2_magnitude(), underflow])
        };
        Ok(Rounded { value, log2_likely: total(sum.min(squares / 2.0 + 1.0)), log2_bound: total(sum) })
    }
}

/// Widens two convergents by their rounding. With positive terms no step magnifies a relative error, so twice the
/// first-order bound covers the higher orders, and twice that the widening itself.
fn bracket<C: Ring>(lower: &Rounded<C>, upper: &Rounded<C>, depth: usize) -> Option<(C, C)> {
    let context: C::Context = lower.value.context();
    let log2_bound: f64 = lower.log2_bound.max(upper.log2_bound);
    if log2_bound == f64::NEG_INFINITY {
        return Some((lower.value.clone(), upper.value.clone()));
    }
    let margin: C = C::from_i64_in(2, &context).try_powi(log2_bound.ceil() as i64 + 2).ok()?;
    let is_first_order: bool = (depth as f64).log2() + log2_unit::<C>(&context) < -4.0;
    (is_first_order && !margin.is_known_zero())
        .then(|| (lower.value.clone() - &margin, upper.value.clone() + &margin))
}
