//! A second way to the limit, from sums far past those that a table uses.
//!
//! A mean of the sums from N/4 to N under a smooth window has no wave left in it that fits the window some ten
//! times. What remains falls like powers of N, perhaps with logarithms, and so geometrically as N doubles: then
//! Wynn's table removes it. None of this cancels many bits, and it assumes far less than the tables do.

use super::record::{Record, Step};
use super::tables::{Table, Wynn};
use crate::error::Result;
use crate::series::evaluate::{FEWEST_STEPS, distance, log2_sum};
use crate::series::{DEFAULT_TERM_LIMIT, Estimate, Tolerance};
use crate::tower::Magnitude;
use crate::tower::kernels::QuickArithmetic;

/// How many sums are read at first and at most, in floats and in exact types.
const FLOAT_SUMS: [usize; 2] = [DEFAULT_TERM_LIMIT / 8, DEFAULT_TERM_LIMIT * 16];
const EXACT_SUMS: [usize; 2] = [160, 1280];
/// The window is exp(β(√(1 − t²) − 1)) for this β, and lets through about exp(−β) of a wave.
const WINDOW_SHAPE: f64 = 34.0;
/// log₂ of that, and of the rounding of the weights.
const LOG2_LEAK: f64 = -48.0;
const SHORTEST_WINDOW_END: f64 = 32.0;
/// It takes three windows to judge the means.
pub(super) const FEWEST_SUMS: usize = 4 * SHORTEST_WINDOW_END as usize;
/// Means that move by δ as N falls by three tenths are taken to have this many bits more than δ to go.
const CREEP_BITS: f64 = 7.0;
/// The ratio of successive moves is steady if it changes by less than this many bits of itself.
const STEADY_BITS: f64 = -3.0;

/// What the far sums say.
pub(super) enum Witness<C> {
    /// A limit, and whether only rounding keeps it from being sharper.
    Limit(Estimate<C>, bool),
    /// They grow like a power or a logarithm.
    Diverges,
    Silent,
}

impl<C: Magnitude> Witness<C> {
    /// Reads twice as many sums until they decide, or more of them would not help.
    pub(super) fn of(record: &mut Record<'_, C>, tolerance: &Tolerance) -> Self {
        let is_exact: bool = record.log2_unit() == f64::NEG_INFINITY;
        let [mut count, most] =
            if is_exact { EXACT_SUMS } else { FLOAT_SUMS }.map(|n| n.min(tolerance.term_limit()));
        loop {
            let has_more: bool = record.read(count) && count < most;
            if record.steps.is_empty() && !has_more || record.is_exploding() {
                return Self::Silent;
            }
            let Ok((witness, is_plain)) = Self::at_last_sum(record) else { return Self::Silent };
            let is_final: bool = match &witness {
                Self::Limit(limit, is_rounded) => {
                    let log2_value: f64 = limit.value().log2_magnitude();
                    let is_falling_fast: bool =
                        record.log2_way(0.75, 1.0) < record.log2_way(0.375, 0.5) - 16.0;
                    let is_sharp: bool = tolerance.accepts(limit.log2_error() + 2.0, log2_value);
                    // A power of N may be the start of a slow wave, so it is followed further.
                    if is_plain {
                        (record.steps.len() >= FEWEST_STEPS || record.has_stopped())
                            && (is_sharp || *is_rounded && !is_falling_fast)
                    } else {
                        (is_exact || count >= DEFAULT_TERM_LIMIT)
                            && (is_sharp || limit.log2_error() < log2_value - 24.0)
                    }
                }
                _ => false,
            };
            if is_final || !has_more {
                return witness;
            }
            count = most.min(2 * count);
        }
    }

    /// Also tells whether it took no extrapolation.
    fn at_last_sum(record: &Record<'_, C>) -> Result<(Self, bool)> {
        let (count, rounding): (usize, f64) = (record.sums.len(), record.log2_rounding());
        let (Some(sum), Some(step)) = (record.sums.last(), record.steps.last()) else {
            return Ok((Self::Silent, true));
        };
        let limit = |value: C, rest: f64, noise: f64| {
            Self::Limit(Estimate::new(value, count, log2_sum([rest, noise])), rest < noise)
        };
        let way: f64 = record.log2_way(0.75, 1.0);
        if way == f64::NEG_INFINITY {
            // The sums stand still. That may be a gap, with a step after it that falls as the last ones did.
            let fall: f64 = record.steps.last_chunk().map_or(0.0, |steps: &[Step<C>; 3]| {
                (steps[2].log2_size - steps[1].log2_size)
                    .max(steps[1].log2_size - steps[0].log2_size)
                    .min(0.0)
            });
            let rest: f64 = step.log2_size + fall;
            let estimate: Estimate<C> =
                Estimate::new(sum.clone(), step.index + 1, log2_sum([rest, rounding]));
            return Ok((Self::Limit(estimate, rest < rounding), true));
        }
        if record.decay.log2_rest() < way - 1.0 {
            return Ok((limit(sum.clone(), record.decay.log2_rest(), rounding), true));
        }
        let ends = std::iter::successors(Some(count as f64), |end: &f64| Some(end / 2.0));
        let ends: Vec<f64> = ends.take_while(|end: &f64| *end >= SHORTEST_WINDOW_END).collect();
        if count < FEWEST_SUMS {
            return Ok((Self::Silent, true));
        }
        let (means, leaks): (Vec<C>, Vec<f64>) =
            ends.iter().map(|&end: &f64| mean(&record.sums, end)).collect::<Result<_>>()?;
        let noise: f64 = log2_sum([rounding, leaks[0]]);
        let mut near: f64 = f64::NEG_INFINITY;
        for share in [0.7, 0.85] {
            near = near.max(distance(&mean(&record.sums, share * ends[0])?.0, &means[0]));
        }
        if near < noise {
            return Ok((limit(means[0].clone(), near, noise), true));
        }
        let is_slowing: bool = near < distance(&means[1], &means[2]);
        let rest: f64 = if is_slowing { near + CREEP_BITS } else { f64::INFINITY };
        let (value, rest): (&C, f64) = match record.decay.log2_rest() {
            plain if plain < rest => (sum, plain),
            _ => (&means[0], rest),
        };
        Ok(match extrapolated(&means, noise) {
            Some(None) => (Self::Diverges, false),
            Some(Some((value, error))) if error < rest => (limit(value, error, noise), false),
            _ if rest < f64::INFINITY => {
                (limit(value.clone(), rest, noise), near < distance(&means[1], &means[2]) - 8.0)
            }
            _ => (Self::Silent, false),
        })
    }
}

/// The mean under the window that ends at `end`, with log₂ of what it may let through.
fn mean<C: Magnitude>(sums: &[C], end: f64) -> Result<(C, f64)> {
    let centre: &C = &sums[(0.625 * end) as usize];
    let context: C::Context = centre.context();
    let (mut total, mut weights, mut log2_spread): (C, i64, f64) =
        (C::zero_in(&context), 0, f64::NEG_INFINITY);
    // The weights are integers that add up to about 2⁶⁰.
    let scale: f64 = 2f64.powi(62) / end;
    let unit: C = C::from_i64_in(2, &context).try_powi(-60)?;
    for (index, sum) in sums.iter().enumerate().take(end as usize).skip((end / 4.0) as usize) {
        let place: f64 = ((index + 1) as f64 / end - 0.625) / 0.375;
        let weight: i64 =
            (scale * (WINDOW_SHAPE * ((1.0 - place * place).max(0.0).sqrt() - 1.0)).exp()) as i64;
        let offset: C = sum.clone().quick_sub(centre);
        log2_spread = log2_spread.max(offset.log2_magnitude() + (weight as f64 / scale).log2() / 4.0);
        total = (C::from_i64_in(weight, &context) * &unit).quick_mul(&offset).quick_add(&total);
        weights += weight;
    }
    let offset: C = total.try_div(&(C::from_i64_in(weights, &context) * unit))?;
    Ok((offset.quick_add(centre), log2_spread + LOG2_LEAK))
}

/// The limit of means that move by a steady ratio, the newest first, with log₂ of its error. The outer `None` is for
/// a ratio that is not steady, and the inner one for means that diverge.
fn extrapolated<C: Magnitude>(means: &[C], noise: f64) -> Option<Option<(C, f64)>> {
    let moves: Vec<C> = means.windows(2).map(|pair: &[C]| pair[0].clone().quick_sub(&pair[1])).collect();
    let ratios: Vec<C> =
        moves.windows(2).take(3).map(|pair| pair[0].try_div(&pair[1]).ok()).collect::<Option<_>>()?;
    let [newest, middle, oldest] = &ratios[..] else { return None };
    let (log2_ratio, change): (f64, f64) = (newest.log2_magnitude(), distance(newest, middle));
    // A change that grows is that of a slow wave or a slow exponential, whose course has only begun.
    let is_fading: bool = change < distance(middle, oldest).max(noise - moves[1].log2_magnitude() + 3.0);
    if change > log2_ratio + STEADY_BITS || !is_fading && change > LOG2_LEAK / 2.0 {
        return None;
    }
    let gap: f64 = 1.0 - log2_ratio.exp2() - 2.0 * change.exp2();
    if gap < 1e-6 {
        return Some(None);
    }
    let of_order = |order: usize| {
        let values = means.windows(2 * order + 1).take(3).map(|window: &[C]| {
            let mut table: Wynn<C> = Wynn::default();
            window.iter().rev().map(|mean: &C| table.push(mean, mean)).last()?.ok()
        });
        let [newest, middle, oldest] = <[C; 3]>::try_from(values.collect::<Option<Vec<C>>>()?).ok()?;
        let moved: f64 =
            log2_sum([distance(&newest, &middle), distance(&middle, &oldest), noise - gap.log2()]);
        Some((newest, moved + 1.0 - gap.log2()))
    };
    (1..=3).filter_map(of_order).min_by(|left, right| left.1.total_cmp(&right.1)).map(Some)
}
