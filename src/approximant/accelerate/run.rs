//! The estimates of one table, each with the error that the table itself shows.

use super::record::{Record, Step, TermRounding};
use super::tables::Table;
use crate::approximant::twin::{nudge, nudged};
use crate::error::Result;
use crate::series::Estimate;
use crate::series::evaluate::{Decay, distance, log2_sum};
use crate::tower::Magnitude;

/// This many changes of the estimate in a row, all at the level of rounding, mean that it is final.
const STILL_STEPS: usize = 4;
/// That level is this many bits above the last place.
const STILL_BITS: f64 = 8.0;
/// A nudge is about five times a typical rounding, which leaves a margin even with this many bits taken off.
const EXCESS_BITS: f64 = 1.0;
/// A later estimate speaks against an earlier one if they differ by this many bits more than its noise.
const SIGNIFICANT_BITS: f64 = 2.0;

pub(super) struct Entry<C> {
    pub(super) estimate: Estimate<C>,
    /// log₂ of the part of the error that is rounding.
    pub(super) log2_noise: f64,
}

/// A table on nudged sums.
struct Twin<C, T> {
    table: T,
    /// How far its last sum is off.
    drift: Option<C>,
    /// The share by which its later terms are off.
    bias: Option<C>,
}

impl<C: Magnitude, T: Table<C>> Twin<C, T> {
    /// The next estimate, if the type rounds. A nudge stays in all later sums, as a rounding does.
    fn push(&mut self, record: &Record<'_, C>, step: &Step<C>, index: usize) -> Result<Option<C>> {
        let (sum, place, step): (&C, usize, &C) = (&record.sums[step.index], step.index, &step.value);
        let add = |total: &mut Option<C>, part: C| {
            let part: C = total.take().into_iter().fold(part, |part: C, total: C| total + part);
            total.insert(part).clone()
        };
        let shift: C = match record.term_rounding {
            Some(TermRounding { applies, .. }) if !applies(place) => C::zero_in(&sum.context()),
            Some(TermRounding { bits, .. }) => {
                let bias: C = add(&mut self.bias, nudge(&C::one_in(&sum.context()), 2 * index, bits)?);
                bias * step + nudge(step, 2 * index + 1, bits)?
            }
            None => match nudged(sum, index)? {
                Some(other) => other - sum,
                None => return Ok(None),
            },
        };
        let moved: C = shift.clone() + step;
        let sum: C = add(&mut self.drift, shift) + sum;
        self.table.push(&sum, if moved.is_known_zero() { step } else { &moved }).map(Some)
    }
}

pub(super) struct Run<C, T> {
    table: T,
    twins: Vec<Twin<C, T>>,
    pub(super) entries: Vec<Entry<C>>,
    /// log₂ of each change of the estimate.
    changes: Vec<f64>,
    decay: Decay,
    log2_noise: f64,
    is_broken: bool,
}

impl<C: Magnitude, T: Table<C>> Run<C, T> {
    pub(super) fn new(twins: usize) -> Self {
        let twins = (0..twins).map(|_| Twin { table: T::default(), drift: None, bias: None }).collect();
        let (table, entries, changes, decay) = Default::default();
        Self { table, twins, entries, changes, decay, log2_noise: f64::NEG_INFINITY, is_broken: false }
    }

    /// Makes the entries up to `count`, as far as there are steps.
    pub(super) fn extend(&mut self, record: &Record<'_, C>, count: usize) -> Result<()> {
        for step in record.steps.iter().take(count).skip(self.entries.len()) {
            let sum: &C = &record.sums[step.index];
            let value: C = self.table.push(sum, &step.value)?;
            let log2_last_place: f64 = value.log2_magnitude() + record.log2_unit();
            let log2_noise: f64 = self.log2_spread(record, step, &value)?.max(log2_last_place);
            // One sample of the noise may be small by chance, so the one before counts too.
            let log2_noise: f64 = std::mem::replace(&mut self.log2_noise, log2_noise).max(log2_noise);
            if let Some(last) = self.entries.last() {
                let change: f64 = distance(last.estimate.value(), &value);
                self.changes.push(change);
                self.decay.push(change);
            }
            let recent: f64 =
                self.changes.last_chunk::<STILL_STEPS>().map_or(f64::INFINITY, |changes| log2_sum(*changes));
            let rest: f64 =
                if recent <= log2_last_place + STILL_BITS { recent } else { self.decay.log2_rest() };
            let estimate: Estimate<C> = Estimate::new(value, step.index + 1, log2_sum([rest, log2_noise]));
            self.entries.push(Entry { estimate, log2_noise });
        }
        Ok(())
    }

    /// log₂ of the error of an entry, once those before `end` are known too.
    pub(super) fn log2_error_in_hindsight(
        &mut self,
        record: &Record<'_, C>,
        index: usize,
        end: usize,
    ) -> f64 {
        // A table that breaks down has nothing more to add.
        self.is_broken = self.is_broken || self.extend(record, end).is_err();
        let Some(Entry { estimate, .. }) = self.entries.get(index) else { return f64::INFINITY };
        let objection = |later: &Entry<C>| {
            let off: f64 = distance(later.estimate.value(), estimate.value());
            if off > later.log2_noise + SIGNIFICANT_BITS { off + 2.0 } else { f64::NEG_INFINITY }
        };
        // After a long rest the steps belong to another part of the sum.
        let is_near = |later: &&Entry<C>| later.estimate.term_count() <= 4 * estimate.term_count();
        let later = self.entries.iter().take(end).skip(index + 1).filter(is_near);
        estimate.log2_error().max(upper_median(later.map(objection).collect()))
    }

    /// log₂ of how far rounding moves the table's `value`.
    fn log2_spread(&mut self, record: &Record<'_, C>, step: &Step<C>, value: &C) -> Result<f64> {
        let (count, mut offsets): (usize, Vec<f64>) = (self.twins.len(), Vec::new());
        for (index, twin) in (self.entries.len() * count..).zip(&mut self.twins) {
            let other: Option<C> = twin.push(record, step, index)?;
            offsets.extend(other.map(|other: C| distance(&other, value)));
        }
        let squares: f64 = log2_sum(offsets.iter().map(|off: &f64| 2.0 * off));
        let typical: f64 = (squares - (count.max(1) as f64).log2()) / 2.0;
        Ok(typical.min(upper_median(offsets) + 2.0) - EXCESS_BITS)
    }
}

/// A table that has converged divides by noise, and now and then gives a wild value. The median passes over it.
fn upper_median(mut sizes: Vec<f64>) -> f64 {
    sizes.sort_unstable_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied().unwrap_or(f64::NEG_INFINITY)
}
