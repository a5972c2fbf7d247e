//! Decides which estimate of a table, if any, to believe.
//!
//! Estimates that settle are not enough: they also do so at a term that is nearly zero, on a slow wave, and on a sum
//! that diverges. So the [`Witness`] must confirm one. Where it is too blunt for the tolerance, it must not contradict
//! it, and the table must keep to it as it grows by half.

use super::record::{Course, Record};
use super::run::{Entry, Run};
use super::tables::{Levin, Table, Wynn};
use super::witness::{FEWEST_SUMS, Witness};
use super::{MAX_ACCELERATED_EXACT_TERMS, MAX_ACCELERATED_TERMS};
use crate::error::Error;
use crate::series::evaluate::{distance, log2_sum};
use crate::series::{Estimate, Tolerance, Unconverged};
use crate::tower::Magnitude;

/// The work ends once the noise is this many bits above the best error.
const HOPELESS_BITS: f64 = 6.0;
/// A table gets this many sums to agree with a witness that meets the tolerance by itself.
const SUMS_TO_AGREE: usize = 100;
/// A witness that is right to this many bits shows that the sum behaves.
const TAME_BITS: f64 = 16.0;
/// A sum that the witness finds too slow passes only on a table that settles to this many bits, or half the precision.
const CONVINCING_BITS: f64 = 26.0;
/// One twin may follow the table closely by chance, and keep doing so. So an estimate is checked by this many.
const TWINS: usize = 4;
/// A table of wide numbers is dear, and gets no more sums than this.
const MOST_WIDENED_SUMS: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Method {
    Wynn,
    Levin,
}

pub(super) struct Evidence<'a, C: Magnitude> {
    record: Record<'a, C>,
    witness: Witness<C>,
    tolerance: Tolerance,
}

impl<'a, C: Magnitude> Evidence<'a, C> {
    pub(super) fn gather(mut record: Record<'a, C>, tolerance: Tolerance) -> Self {
        Self { witness: Witness::of(&mut record, &tolerance), record, tolerance }
    }

    pub(super) fn may_converge(&self) -> bool {
        !matches!(self.witness, Witness::Diverges)
    }

    pub(super) fn limit(&mut self, method: Method) -> Result<Estimate<C>, Unconverged<C>> {
        match method {
            Method::Wynn => self.limit_by::<Wynn<C>, Wynn<C>>(),
            Method::Levin if self.record.has_smooth_ratio() => self.limit_by::<Levin<C>, Levin<C>>(),
            Method::Levin => self.limit_by::<Levin<C>, Wynn<C>>(),
        }
    }

    /// The limit by table `T`, or else by the witness. Table `U` stands in for `T` where the witness is too blunt.
    fn limit_by<T: Table<C>, U: Table<C>>(&mut self) -> Result<Estimate<C>, Unconverged<C>> {
        let second: Option<Estimate<C>> = match &self.witness {
            Witness::Limit(limit, _) => Some(limit.clone()),
            Witness::Silent => None,
            Witness::Diverges => {
                let last = self
                    .record
                    .sums
                    .last()
                    .map(|sum| Estimate::new(sum.clone(), self.record.sums.len(), f64::INFINITY));
                return Err(Unconverged::new(Error::undecided("the sums seem to diverge"), last));
            }
        };
        if let Some(second) = second.as_ref().filter(|second| self.tolerance.is_met_by(second)) {
            return Ok(self.first_confirmed::<T>(second).unwrap_or_else(|| second.clone()));
        }
        let mut best: Option<Estimate<C>> = second;
        let cause: Error = match self.first_convincing::<U>(&mut best) {
            Ok(estimate) => return Ok(estimate),
            Err(cause) => cause,
        };
        Err(Unconverged::new(cause, best))
    }

    fn most_sums(&self) -> usize {
        match self.record.term_rounding {
            Some(_) => MOST_WIDENED_SUMS,
            None if self.record.log2_unit().is_finite() => MAX_ACCELERATED_TERMS,
            None => MAX_ACCELERATED_EXACT_TERMS,
        }
    }

    fn first_confirmed<T: Table<C>>(&self, second: &Estimate<C>) -> Option<Estimate<C>> {
        let mut run: Run<C, T> = Run::new(0);
        for index in 0..SUMS_TO_AGREE.min(self.most_sums()) {
            run.extend(&self.record, index + 1).ok()?;
            let own: &Estimate<C> = &run.entries.get(index)?.estimate;
            let estimate: Estimate<C> = own
                .with_error_at_least(log2_sum([distance(own.value(), second.value()), second.log2_error()]));
            if self.tolerance.is_met_by(&estimate) {
                return Some(estimate);
            }
        }
        None
    }

    fn first_convincing<T: Table<C>>(
        &mut self,
        best: &mut Option<Estimate<C>>,
    ) -> Result<Estimate<C>, Error> {
        let (mut run, mut thorough): (Run<C, T>, Run<C, T>) = (Run::new(1), Run::new(TWINS));
        let course: Option<Course> = (!self.record.is_exploding()).then(|| self.record.course());
        let mut log2_least: f64 = f64::INFINITY;
        for index in 0..self.most_sums() {
            self.read_step(index)?;
            run.extend(&self.record, index + 1)?;
            let Entry { estimate: own, log2_noise } = &run.entries[index];
            if *log2_noise > log2_least + HOPELESS_BITS {
                return Err(Tolerance::below_rounding());
            }
            log2_least = log2_least.min(own.log2_error());
            let mut estimate: Estimate<C> = self.beside_witness(own);
            if self.tolerance.is_met_by(&estimate) {
                if course.is_some_and(|course: Course| !self.fits(course, &estimate)) {
                    estimate = estimate.with_error(f64::INFINITY);
                } else {
                    let later: usize = (index + 1 + (index / 2).max(4)).min(self.most_sums());
                    estimate = estimate.with_error_at_least(thorough.log2_error_in_hindsight(
                        &self.record,
                        index,
                        later,
                    ));
                }
                if self.tolerance.is_met_by(&estimate) {
                    return Ok(estimate);
                }
            }
            if best.as_ref().is_none_or(|best: &Estimate<C>| estimate.log2_error() <= best.log2_error()) {
                *best = Some(estimate);
            }
        }
        Err(self.tolerance.with_term_limit(self.most_sums()).exhausted())
    }

    /// Makes sure that the record has the step with this index.
    fn read_step(&mut self, index: usize) -> Result<(), Error> {
        while self.record.steps.len() <= index {
            let count: usize = self.record.sums.len();
            if self.record.has_stopped() {
                return Err(match self.witness {
                    Witness::Limit(_, true) => Tolerance::below_rounding(),
                    _ => Error::undecided("the sums stand still as far as the search limit"),
                });
            }
            if count >= self.tolerance.term_limit() || !self.record.read(count + 1) {
                return Err(self.record.failure.clone().unwrap_or_else(|| self.tolerance.exhausted()));
            }
        }
        Ok(())
    }

    /// An estimate that the witness contradicts has at least their distance as its error.
    fn beside_witness(&self, own: &Estimate<C>) -> Estimate<C> {
        let Witness::Limit(second, _) = &self.witness else { return own.clone() };
        let off: f64 = distance(own.value(), second.value());
        if off > log2_sum([own.log2_error(), second.log2_error()]) {
            return own.with_error_at_least(log2_sum([off, second.log2_error()]));
        }
        own.clone()
    }

    /// Whether an estimate suits sums that do not explode. No table follows a surge. Slow sums can
    /// mislead one for a long while, and their limit cannot lie behind them.
    fn fits(&self, course: Course, estimate: &Estimate<C>) -> bool {
        if !matches!(self.witness, Witness::Limit(_, false)) && self.record.surges() {
            return false;
        }
        if let Witness::Limit(limit, is_rounded) = &self.witness {
            let (size, off): (f64, f64) =
                (limit.value().log2_magnitude(), distance(limit.value(), estimate.value()));
            // The witness overstates its error on a slow power, which shows when the two methods agree.
            let agrees: bool = course == Course::Onward && self.tolerance.accepts(off + 1.0, size);
            if *is_rounded || agrees || limit.log2_error() < size - TAME_BITS {
                return true;
            }
        }
        let bits: f64 = CONVINCING_BITS.min(-self.record.log2_unit() / 2.0);
        let (Some(sum), Some(step)) = (self.record.sums.last(), self.record.steps.last()) else {
            return false;
        };
        let ahead: C = estimate.value().clone() - sum;
        let is_behind: bool = ahead.real_sign() != step.value.real_sign()
            && ahead.log2_magnitude() > log2_sum([estimate.log2_error(), self.record.log2_rounding()]);
        let is_sharp: bool =
            estimate.log2_error() < estimate.value().log2_magnitude().max(sum.log2_magnitude()) - bits;
        let is_unheard: bool = self.record.sums.len() < FEWEST_SUMS;
        is_unheard && course == Course::Alternating || is_sharp && !(course == Course::Onward && is_behind)
    }
}
