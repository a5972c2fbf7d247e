//! The partial sums that have been read, and what their steps look like.

use std::cmp::Ordering;

use crate::error::Error;
use crate::series::evaluate::{Decay, distance, log2_sum, log2_unit};
use crate::series::{DEFAULT_SEARCH_LIMIT, Series};
use crate::tower::Magnitude;
use crate::tower::kernels::QuickArithmetic;

/// A step within this many bits of the last place is rounded with a bias, since smaller ones are lost whole.
const STAGNANT_BITS: f64 = 1.1;
/// A step needs this many bits above the last place to have a size and a direction.
const CLEAR_BITS: f64 = 10.0;
/// Geometric growth gains twice the bits when the index doubles, and factorial growth more. Less may yet turn.
const EXPLOSIVE_GAIN: f64 = 1.85;
/// A step that is this many bits smaller than its neighbours is a term that is nearly zero.
const DIP_BITS: f64 = 8.0;
/// The ratio of the steps must gain this many bits to count as steeper.
const SURGE_BITS: f64 = 0.5;

/// A sum that differs from the one before.
pub(super) struct Step<C> {
    pub(super) index: usize,
    pub(super) value: C,
    pub(super) log2_size: f64,
}

/// The rounding of terms that were added with so many more bits that nothing else counts.
#[derive(Clone, Copy)]
pub(super) struct TermRounding<'a> {
    pub(super) bits: u32,
    /// Whether it applies to the term with this index.
    pub(super) applies: &'a dyn Fn(usize) -> bool,
}

/// How the later steps are directed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Course {
    Onward,
    Alternating,
    Turning,
}

pub(super) struct Record<'a, C: Magnitude> {
    series: &'a Series<C>,
    pub(super) sums: Vec<C>,
    pub(super) steps: Vec<Step<C>>,
    pub(super) decay: Decay,
    /// Why no more can be read.
    pub(super) failure: Option<Error>,
    /// log₂ of the squares of the sums that were rounded at random, and of the sums that were rounded with a bias.
    roundings: [f64; 2],
    pub(super) term_rounding: Option<TermRounding<'a>>,
}

impl<'a, C: Magnitude> Record<'a, C> {
    pub(super) fn new(series: &'a Series<C>) -> Self {
        let (sums, steps, decay) = Default::default();
        Self {
            series,
            sums,
            steps,
            decay,
            failure: None,
            roundings: [f64::NEG_INFINITY; 2],
            term_rounding: None,
        }
    }

    pub(super) fn of_rounded_terms(series: &'a Series<C>, rounding: TermRounding<'a>) -> Self {
        Self { term_rounding: Some(rounding), ..Self::new(series) }
    }

    /// Reads up to `count` sums, and tells whether there are as many.
    pub(super) fn read(&mut self, count: usize) -> bool {
        while self.sums.len() < count && self.failure.is_none() {
            match self.series.coefficient(self.sums.len()) {
                Ok(sum) => self.push(sum),
                Err(error) => self.failure = Some(error),
            }
        }
        self.sums.len() >= count
    }

    fn push(&mut self, sum: C) {
        let value: C = self.sums.last().map_or_else(|| sum.clone(), |last: &C| sum.clone().quick_sub(last));
        if !value.is_known_zero() {
            let (log2_size, log2_sum_size): (f64, f64) = (value.log2_magnitude(), sum.log2_magnitude());
            let [squares, biased] = &mut self.roundings;
            *squares = log2_sum([*squares, 2.0 * log2_sum_size, 2.0 * log2_size + 1.0]);
            if log2_size < log2_sum_size + log2_unit::<C>(&sum.context()) + STAGNANT_BITS {
                *biased = log2_sum([*biased, log2_sum_size]);
            }
            self.decay.push(log2_size);
            // A zero term may come out as a trace of its neighbour, and a table must skip it either way.
            let is_trace: bool = self.steps.last().is_some_and(|last: &Step<C>| {
                last.index + 1 == self.sums.len()
                    && log2_size < last.log2_size + self.log2_unit() + CLEAR_BITS
            });
            if !is_trace || self.steps.len() < 3 {
                self.steps.push(Step { index: self.sums.len(), value, log2_size });
            }
        }
        self.sums.push(sum);
    }

    /// Whether the sums have stood still for longer than a gap is followed.
    pub(super) fn has_stopped(&self) -> bool {
        self.sums.len() - self.steps.last().map_or(0, |step: &Step<C>| step.index + 1) > DEFAULT_SEARCH_LIMIT
    }

    /// log₂ of the relative rounding of a term, and of the result.
    pub(super) fn log2_unit(&self) -> f64 {
        self.term_rounding.map_or_else(|| self.log2_sum_unit(), |rounding| -f64::from(rounding.bits))
    }

    fn log2_sum_unit(&self) -> f64 {
        log2_unit::<C>(self.series.coefficient_context())
    }

    /// log₂ of the likely error of the last sum. Each rounding of a sum stays in all later sums. That of a term may
    /// stay in all later terms, if a recurrence made them.
    pub(super) fn log2_rounding(&self) -> f64 {
        let Some((last, rounding)) = self.sums.last().zip(self.term_rounding) else {
            return self.log2_unit() + log2_sum([self.roundings[0], 2.0 * self.roundings[1]]) / 2.0;
        };
        let moved = |step: &Step<C>| [step.log2_size, distance(last, &self.sums[step.index])];
        let rounded = self.steps.iter().filter(|step| (rounding.applies)(step.index));
        let sizes = rounded.flat_map(moved).chain([last.log2_magnitude()]);
        let squares: Vec<f64> = sizes.map(|size: f64| 2.0 * size).collect();
        self.log2_unit() + log2_sum(squares.iter().copied()) / 2.0
    }

    /// log₂ of the length of the way between these shares of the sums.
    pub(super) fn log2_way(&self, start: f64, end: f64) -> f64 {
        let place = |share: f64| {
            self.steps.partition_point(|step| (step.index as f64) < share * self.sums.len() as f64)
        };
        log2_sum(self.steps[place(start)..place(end)].iter().map(|step: &Step<C>| step.log2_size))
    }

    /// Whether the steps grow geometrically or faster, so that the sums themselves say nothing of the limit.
    pub(super) fn is_exploding(&self) -> bool {
        let [first, second, third] = [0.25, 0.5, 1.0].map(|end: f64| self.log2_way(0.75 * end, end));
        if first.min(second) == f64::NEG_INFINITY {
            // An asymptotic sum may stand still before it overflows.
            return self.failure.is_some() && third > second.max(self.log2_way(0.0, 0.25));
        }
        let (older, newer): (f64, f64) = (second - first - 1.0, third - second - 1.0);
        newer > 2.0 && newer > EXPLOSIVE_GAIN * older.max(0.0)
    }

    /// Whether the steps rise to a high peak and steepen on the way, as they do toward a pole of their ratio.
    pub(super) fn surges(&self) -> bool {
        let sizes: Vec<f64> = self.steps.iter().map(|step: &Step<C>| step.log2_size).collect();
        let Some(peak) = (0..sizes.len()).max_by(|&left, &right| sizes[left].total_cmp(&sizes[right])) else {
            return false;
        };
        let steepens = |pair: &[f64]| pair[1] - pair[0] > sizes[1] - sizes[0] + SURGE_BITS;
        sizes[peak] > sizes[0] + DIP_BITS && sizes[..=peak].windows(2).any(steepens)
    }

    /// The steps that rounding has not blurred.
    fn clear_steps(&self) -> Vec<&Step<C>> {
        let is_clear = |step: &&Step<C>| {
            step.log2_size > self.sums[step.index].log2_magnitude() + self.log2_sum_unit() + CLEAR_BITS
        };
        self.steps.iter().filter(is_clear).collect()
    }

    pub(super) fn course(&self) -> Course {
        let steps: Vec<&Step<C>> = self.clear_steps();
        let signs: Vec<Option<Ordering>> =
            steps[steps.len() / 2..].iter().map(|step| step.value.real_sign()).collect();
        match () {
            _ if signs.contains(&None) || signs.is_empty() => Course::Turning,
            _ if signs.windows(2).all(|pair| pair[0] == pair[1]) => Course::Onward,
            _ if signs.windows(2).all(|pair| pair[0] != pair[1]) => Course::Alternating,
            _ => Course::Turning,
        }
    }

    /// Whether no term is nearly zero, and the ratio of the later ones changes little from one to the next.
    pub(super) fn has_smooth_ratio(&self) -> bool {
        let has_dip =
            |three: &[Step<C>]| three[1].log2_size + DIP_BITS < three[0].log2_size.min(three[2].log2_size);
        let is_smooth = |three: &[&Step<C>]| {
            let ratios = [0, 1].map(|index: usize| three[index + 1].value.try_div(&three[index].value));
            let [Ok(older), Ok(newer)] = ratios else { return false };
            newer.quick_sub(&older).log2_magnitude() < older.log2_magnitude() - 1.0
        };
        let steps: Vec<&Step<C>> = self.clear_steps();
        !self.steps.windows(3).any(has_dip) && steps[steps.len() / 2..].windows(3).all(is_smooth)
    }
}
