//! Judges from the sizes of its steps how far a sequence still has to go.
//!
//! The last step says little: after n steps of Σ 1/k² the rest is n times as large. So steps are added up over
//! windows that each reach a third further than the one before. These sums fall geometrically if the steps
//! fall like a power, and faster if the steps do, so a geometric series bounds the rest in both cases.

use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// Where a window starts, as a share of where it ends.
const WINDOW_START: f64 = 0.75;
/// With fewer steps a window could not hold two.
pub(crate) const FEWEST_STEPS: usize = 12;
/// Windows that shrink by less than this many bits cannot be told from those of a divergent sum.
const SLOWEST_FALL: f64 = 0.04;
const SAFETY_BITS: f64 = 1.0;
/// Steps that fell and then level off are taken to add up to this many bits more than their last window.
const LEVEL_BITS: f64 = 10.0;
/// Steps that lose more bits than this over two windows fall like a power above the second.
const STEEP_POWER_BITS: f64 = 2.0;
const FEWEST_STEPS_TO_DIVERGE: usize = 256;

/// log₂ of the sum of the numbers with these logarithms.
pub(crate) fn log2_sum(sizes: impl IntoIterator<Item = f64, IntoIter: Clone>) -> f64 {
    let sizes = sizes.into_iter();
    let largest: f64 = sizes.clone().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_infinite() {
        return largest;
    }
    largest + sizes.map(|size: f64| (size - largest).exp2()).sum::<f64>().log2()
}

/// log₂ of the distance between two values.
pub(crate) fn distance<C: Ring>(first: &C, second: &C) -> f64 {
    first.clone().quick_sub(second).log2_magnitude()
}

/// log₂ of the relative error of one operation: −∞ in an exact type.
pub(crate) fn log2_unit<C: Ring>(context: &C::Context) -> f64 {
    C::precision_in(context).map_or(f64::NEG_INFINITY, |bits: u32| -f64::from(bits))
}

/// Whether a type bounds its own rounding, as intervals do.
pub(crate) fn encloses<C: Ring>(context: &C::Context) -> bool {
    let third = C::one_in(context).try_div(&C::from_i64_in(3, context));
    third.is_ok_and(|third: C| (third.clone() - third).try_is_zero().is_err())
}

/// log₂ of each nonzero step so far. A zero step is no evidence, and is left out.
#[derive(Clone, Default)]
pub(crate) struct Decay {
    sizes: Vec<f64>,
}

impl Decay {
    pub(crate) fn push(&mut self, log2_step: f64) {
        if log2_step != f64::NEG_INFINITY {
            self.sizes.push(log2_step);
        }
    }

    /// log₂ of the likely sum of all later steps: +∞ unless the steps show convergence.
    pub(crate) fn log2_rest(&self) -> f64 {
        if self.sizes.len() < FEWEST_STEPS {
            return f64::INFINITY;
        }
        let [newest, middle, oldest] = [0, 1, 2].map(|age: i32| self.window(age));
        // Going by the worse ratio keeps a dip in oscillating steps from passing for convergence.
        let ratio: f64 = (newest - middle).max(middle - oldest);
        if ratio < -SLOWEST_FALL && middle.is_finite() && oldest.is_finite() {
            middle + 2.0 * ratio - (1.0 - ratio.exp2()).log2() + SAFETY_BITS
        } else {
            f64::INFINITY
        }
    }

    /// The same for steps that are known to have fallen far, and that need not go on falling.
    pub(crate) fn log2_rest_once_settled(&self) -> f64 {
        if self.sizes.len() < FEWEST_STEPS {
            f64::INFINITY
        } else {
            self.log2_rest().min(self.window(0) + LEVEL_BITS)
        }
    }

    /// Whether the steps fall ever more slowly, at a rate that heads for zero or past it.
    pub(crate) fn is_levelling(&self) -> bool {
        let [newest, middle, oldest] = self.spaced_windows();
        let (newer, older): (f64, f64) = (middle - newest, oldest - middle);
        // A power falls by the same bits each time, but a steep one may be the fading part of a slow growth.
        newer < older * if newer > STEEP_POWER_BITS { 1.2 } else { 0.95 }
    }

    /// Whether the steps fall more slowly than geometrically.
    pub(crate) fn is_slowing(&self) -> bool {
        let [newest, middle, oldest] = self.spaced_windows();
        (middle - newest) * WINDOW_START.powi(2) < 0.97 * (oldest - middle)
    }

    /// Whether the steps are now larger than they were.
    pub(crate) fn is_rising(&self) -> bool {
        let [newest, middle, _] = self.spaced_windows();
        newest > middle + 2.0
    }

    /// Every other window, the newest first. They compare as nothing while the steps are too few.
    fn spaced_windows(&self) -> [f64; 3] {
        [0, 2, 4]
            .map(|age: i32| if self.sizes.len() < 2 * FEWEST_STEPS { f64::NAN } else { self.window(age) })
    }

    /// Whether the steps have long grown at a rate that does not slacken, unlike those of exp(1000).
    pub(crate) fn is_diverging(&self) -> bool {
        if self.sizes.len() < FEWEST_STEPS_TO_DIVERGE {
            return false;
        }
        let [newest, middle, oldest] = self.spaced_windows();
        let steady_gain: f64 = (middle - oldest) / WINDOW_START.powi(2);
        let last_sixteenth = |age: usize| {
            self.sizes.rchunks(self.sizes.len() / 16).nth(age).map(|sizes| log2_sum(sizes.iter().copied()))
        };
        // Steps that fell before they grew still show a gain just past their peak.
        let is_past_peak: bool = last_sixteenth(0) < last_sixteenth(1);
        !is_past_peak && steady_gain > 16.0 && newest - middle > 0.97 * steady_gain
    }

    /// The sum over a window, corrected for the rounding of its ends.
    fn window(&self, age: i32) -> f64 {
        let end: f64 = self.sizes.len() as f64 * WINDOW_START.powi(age);
        let start: f64 = end * WINDOW_START;
        let sizes: &[f64] = &self.sizes[start.round() as usize..end.round() as usize];
        log2_sum(sizes.iter().copied()) + ((end - start) / sizes.len() as f64).log2()
    }
}
