//! Summing a series at a point.

use super::{Decay, Estimate, SHORTEST_LOOK_AHEAD, Tolerance, Unconverged, is_drifting, log2_sum, log2_unit};
use crate::algebra::list::polynomial_value;
use crate::error::{Error, Result};
use crate::number::admitted;
use crate::series::graph::Terms;
use crate::series::read::drive;
use crate::series::{DEFAULT_SEARCH_LIMIT, Series};
use crate::tower::{Magnitude, Ring};

/// A gap in an exact series is followed this many times as far as the terms before it reach.
const GAP_FACTOR: usize = 8;

impl<C: Ring> Series<C> {
    /// The sum of the first `count` terms at `point`: the step of a Taylor method of fixed order.
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], [`Error::NotFinite`], and as for [`coefficients`](Self::coefficients).
    pub fn partial_sum(&self, point: &C, count: usize) -> Result<C> {
        let point: &C = &admitted(point, self.coefficient_context())?;
        polynomial_value(&self.coefficients(count)?, point).into_finite()
    }
}

impl<C: Magnitude> Series<C> {
    /// The sum at `point`, to a tolerance.
    ///
    /// The rest is estimated from how the nonzero terms fall over the last half of those used, and checked
    /// against further terms, for as long as those change their course.
    /// Zero terms are no evidence, so gaps do not stop the sum. No finite test can
    /// foresee a large term that comes later still. Float coefficients are computed again from nudged operands, which
    /// shows what has cancelled in them; those from a closure are taken as given.
    /// A sum that converges only by its signs is refused: accelerate its [partial sums](Self::partial_sums).
    ///
    /// A [polynomial](Self::degree_bound) is summed whole at any tolerance, with no error but rounding.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let x = Series::<f64>::x();
    /// let sine = x.sin().sum_at(&1.0, 1e-15)?;
    /// assert!((sine.value() - 0.841470984807897).abs() < 1e-15);
    /// assert!((1 - x).recip().sum_at(&1.0, 1e-6).is_err());
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// The best value, with [`Error::Undecided`] if the terms grow, the term limit is reached, rounding exceeds
    /// the tolerance, or an exact series is zero as far as [its search limit](Self::with_search_limit); or with
    /// the error of a coefficient.
    pub fn sum_at(&self, point: &C, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        let tolerance: Tolerance = tolerance.into().checked()?;
        let point: &C = &admitted(point, self.coefficient_context())?;
        self.require_existence()?;
        if point.is_known_zero() || self.shape().is_zero() {
            return Ok(Estimate::new(self.head()?, 1, f64::NEG_INFINITY));
        }
        if !self.shape().has_closure {
            // A long run of leading zeros is not to use up the term limit. An error comes again with the terms.
            let _ = self.valuation();
        }
        let (declared, found) = (self.shape().valuation, self.node.terms().start);
        let start: usize = if found - declared > SHORTEST_LOOK_AHEAD { found } else { declared };
        let mut sum: Summation<'_, C> =
            Summation { series: self, start, point, sizes: Vec::new(), failure: None };
        if !self.shape().is_polynomial() {
            if tolerance.is_zero() {
                return Err(
                    Error::invalid_input("only a polynomial can be summed to a tolerance of zero").into()
                );
            }
            return self.despite_inherited_error(point, &sum.run(&tolerance)?, &tolerance);
        }
        let count: usize = self.shape().end.saturating_sub(start);
        sum.read(count);
        let whole: Estimate<C> =
            sum.failure.take().map_or_else(|| sum.estimate(count, f64::NEG_INFINITY), Err)?;
        Ok(self.with_inherited_error(point, &whole))
    }
}

/// A sum in progress. Terms are counted from `start`, before which all are zero.
struct Summation<'a, C: Ring> {
    series: &'a Series<C>,
    start: usize,
    point: &'a C,
    /// log₂ of each term that has been read. Sizes alone decide where to stop, so few values are computed.
    sizes: Vec<f64>,
    /// Why no more can be read.
    failure: Option<Error>,
}

impl<C: Ring> Summation<'_, C> {
    fn run(&mut self, tolerance: &Tolerance) -> Result<Estimate<C>, Unconverged<C>> {
        let limit: usize = tolerance.term_limit();
        let mut decay: Decay = Decay::default();
        let mut count: usize = 0;
        // The size of the last value computed, with the terms it had.
        let mut known: (f64, usize) = (f64::NEG_INFINITY, 0);
        let cause: Error = loop {
            let wanted: usize = (count + count / 16 + 4).min(limit);
            let reached: usize = self.read(wanted);
            self.sizes[count..reached].iter().for_each(|&size: &f64| decay.push(size));
            count = reached;
            let ceiling: f64 = log2_sum([known.0, self.log2_total(known.1, count)]);
            if tolerance.accepts(decay.log2_rest(), ceiling) {
                let ahead: usize = self.look_ahead(count, limit);
                let rest: f64 =
                    log2_sum([decay.log2_rest(), self.log2_total(self.first_in_doubt(count, ahead), ahead)]);
                let estimate: Estimate<C> = self.estimate(count, rest)?;
                known = (estimate.value().log2_magnitude(), count);
                if tolerance.accepts(estimate.log2_error(), known.0) {
                    return Ok(estimate);
                }
                if rest < self.log2_rounding(count) - 4.0 {
                    return Err(Unconverged::new(Tolerance::below_rounding(), Some(estimate)));
                }
            }
            match &self.failure {
                Some(error) if count < wanted => return Err(self.give_up(error.clone(), count, &decay)),
                _ if decay.is_diverging() => {
                    break Error::undecided("the terms keep growing, so the sum seems to diverge");
                }
                _ if count == limit
                    && 2 * self.without_last_zeros(count) < count
                    && decay.log2_rest() == f64::INFINITY =>
                {
                    break Error::undecided(
                        "the later terms are zero as far as the term limit, which is no proof",
                    );
                }
                _ if count == limit => break tolerance.exhausted(),
                _ if self.is_lost_in_gap(count) => {
                    break Error::undecided("the later terms are zero as far as the search limit");
                }
                _ => {}
            }
        };
        // Coefficients that underflow, or ever longer gaps, leave too few terms to fit. The last must do then.
        let used: usize = self.without_last_zeros(count);
        if used > 1 && count >= used + SHORTEST_LOOK_AHEAD {
            let before: usize = self.without_last_zeros(used - 1);
            if before > 0 && self.sizes[used - 1] <= self.sizes[before - 1] - 1.0 {
                let estimate: Estimate<C> = self.estimate(used, self.sizes[used - 1])?;
                if tolerance.accepts(estimate.log2_error(), estimate.value().log2_magnitude()) {
                    return Ok(estimate);
                }
            }
        }
        Err(self.give_up(cause, count, &decay))
    }

    /// Reads half as many terms again as are used, and more while they grow or head for a change of course.
    fn look_ahead(&mut self, count: usize, limit: usize) -> usize {
        let mut goal: usize = (count + count / 2).max(SHORTEST_LOOK_AHEAD);
        loop {
            let reached: usize = self.read(goal.min(limit));
            let [older, newer] =
                [2, 3].map(|end: usize| self.log2_total(reached * end / 4, reached * (end + 1) / 4));
            let log2_ratio = |n: usize| self.sizes[n] - self.sizes[n - 2];
            let is_rising: bool = older.is_finite() && newer > older;
            if reached < goal || !is_rising && !is_drifting(log2_ratio, reached - 1, f64::INFINITY) {
                return reached;
            }
            goal *= 2;
        }
    }

    /// Terms that rise where the look ends may have only dipped, so the fall before the dip counts as error too.
    fn first_in_doubt(&self, count: usize, ahead: usize) -> usize {
        let [older, newer] = [6, 7].map(|end: usize| self.log2_total(ahead * end / 8, ahead * (end + 1) / 8));
        if older.is_finite() && newer > older { count.min(ahead / 2) } else { count }
    }

    /// Reads up to `count` terms, and tells how many of those there are.
    fn read(&mut self, count: usize) -> usize {
        let start: usize = self.start;
        if self.sizes.len() < count && self.failure.is_none() {
            self.failure = drive(|| self.series.need_all(start + count)).err();
            let terms: Terms<'_, C> = self.series.node.terms();
            let log2_point: f64 = self.point.log2_magnitude();
            for index in self.sizes.len()..count.min(terms.start + terms.stored.len() - start) {
                let size: f64 = terms.get(start + index).map_or(f64::NEG_INFINITY, C::log2_magnitude);
                self.sizes.push(size + (start + index) as f64 * log2_point);
            }
        }
        self.sizes.len().min(count)
    }

    fn estimate(&self, count: usize, log2_rest: f64) -> Result<Estimate<C>> {
        let terms: Terms<'_, C> = self.series.node.terms();
        let end: usize = self.start + count;
        let mut value: C = polynomial_value(&terms.stored[..end.saturating_sub(terms.start)], self.point);
        for exponent in [terms.start / 2, terms.start.div_ceil(2)] {
            value *= &self.point.try_powi(exponent as i64)?;
        }
        let log2_error: f64 = log2_sum([log2_rest, self.log2_rounding(count)]);
        Ok(Estimate::new(value.into_finite()?, end, log2_error))
    }

    fn give_up(&self, cause: Error, count: usize, decay: &Decay) -> Unconverged<C> {
        Unconverged::new(cause, self.estimate(count, decay.log2_rest()).ok().filter(|_| count > 0))
    }

    fn log2_total(&self, start: usize, end: usize) -> f64 {
        log2_sum(self.sizes[start..end].iter().copied())
    }

    /// Term k passes through about 2k roundings, which add up like a random walk.
    fn log2_rounding(&self, count: usize) -> f64 {
        let weighted = |(index, size): (usize, &f64)| size + ((2 * index + 1) as f64).log2() / 2.0;
        log2_unit::<C>(&self.point.context()) + log2_sum(self.sizes[..count].iter().enumerate().map(weighted))
    }

    fn without_last_zeros(&self, count: usize) -> usize {
        self.sizes[..count].iter().rposition(|size: &f64| size.is_finite()).map_or(0, |last: usize| last + 1)
    }

    /// Exact zeros may be dear, as those of sin² + cos² are, so they are not followed to the term limit.
    fn is_lost_in_gap(&self, count: usize) -> bool {
        let used: usize = self.without_last_zeros(count);
        let search_limit: usize = self.series.shape().search_limit.unwrap_or(DEFAULT_SEARCH_LIMIT);
        C::precision_in(&self.point.context()).is_none() && count - used > search_limit.max(GAP_FACTOR * used)
    }
}
