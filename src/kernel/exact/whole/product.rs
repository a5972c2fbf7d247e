//! Products of lists of integers, each by the cheapest method.

use std::ops::Range;

use super::{Accumulator, Whole, Wholes};
use crate::kernel::exact::integer::{PackedIntegers, packed_cost, packed_product};
use crate::kernel::exact::window::Window;
use crate::kernel::vector::direct::{EXACT_BITS, exact_cost, exact_product};

/// Up to this many pairs, looking for a better method costs more than it could save.
const FEWEST_PLANNED: f64 = 120.0;

/// Nanoseconds, roughly, to start and finish one sum.
const TERM_COST: f64 = 8.0;

/// Nanoseconds, roughly, to add the product of two numbers of so many limbs to a sum.
pub(crate) fn pair_cost(left: f64, right: f64) -> f64 {
    let (long, short): (f64, f64) = (left.max(right), left.min(right));
    4.0 + 0.5 * long * if short > 24.0 { (24.0 * short).sqrt().min(150.0) } else { short }
}

/// One factor, cut to the terms that matter.
struct Factor<'a> {
    list: &'a Wholes,
    range: Range<usize>,
    nonzero: f64,
    /// The mean over the terms that are not zero.
    limbs: f64,
    bits: u64,
}

impl<'a> Factor<'a> {
    fn new(list: &'a Wholes, range: Range<usize>) -> Self {
        let (nonzero, limbs) = list.census(range.clone());
        Self {
            list,
            nonzero: nonzero as f64,
            limbs: limbs as f64 / nonzero.max(1) as f64,
            bits: list.bits(range.clone()),
            range,
        }
    }

    fn share(&self) -> f64 {
        self.nonzero / self.range.len() as f64
    }

    /// Whether a few terms are so long that padding the rest to match would waste most of the memory.
    fn is_lopsided(&self) -> bool {
        (self.bits as f64 / 64.0 - 32.0 * self.limbs) * self.nonzero > 16_384.0
    }
}

impl Wholes {
    /// The terms at `indices` of the product, as far as its degree.
    pub(crate) fn product(&self, other: &Self, indices: Range<usize>) -> Self {
        let Some(window) = Window::new(self.end(indices.end), other.end(indices.end), &indices) else {
            return Self::default();
        };
        let indices: Range<usize> = indices.start..indices.start + window.indices.len();
        if window.pairs() <= FEWEST_PLANNED {
            return self.by_dots(other, [window.left.end, window.right.end], indices);
        }
        if let stride @ 2.. = other.stride(window.right.clone(), self.stride(window.left.clone(), 0)) {
            let first: Self = self.thinned(window.left.clone(), stride);
            let second: Option<Self> =
                (!std::ptr::eq(self, other)).then(|| other.thinned(window.right.clone(), stride));
            let thin: Range<usize> =
                window.indices.start.div_ceil(stride)..window.indices.end.div_ceil(stride);
            let offset: usize = thin.start * stride - window.indices.start;
            return first.product(second.as_ref().unwrap_or(&first), thin).spread(
                offset,
                stride,
                indices.len(),
            );
        }
        let mut factors = [Factor::new(self, window.left.clone()), Factor::new(other, window.right.clone())];
        factors.sort_by(|a, b| a.share().total_cmp(&b.share()));
        let [sparser, denser] = &factors;
        let is_small: bool = matches!((self, other), (Self::Words { .. }, Self::Words { .. }));
        let (glance, pair): (f64, f64) = match is_small {
            true => (if sparser.bits + denser.bits < 118 { 0.5 } else { 0.8 }, 0.0),
            false => (2.0, pair_cost(sparser.limbs, denser.limbs)),
        };
        let (pairs, met) = (window.pairs(), sparser.share() * denser.share());
        let halving: f64 = if std::ptr::eq(self, other) { 0.55 } else { 1.0 };
        let by_dots: f64 = TERM_COST * indices.len() as f64 + halving * pairs * (glance + met * pair);
        let by_support: f64 =
            3.0 * TERM_COST * indices.len() as f64 + pairs * (sparser.share() * (glance + 0.5) + met * pair);
        let by_pairs: f64 = pairs * met * (15.0 + 2.0 * pair);
        let fits_floats: bool =
            sparser.bits + denser.bits + u64::from(window.left.len().min(window.right.len()).ilog2())
                < u64::from(EXACT_BITS);
        let by_floats: f64 =
            if is_small && fits_floats { exact_cost(pairs, indices.len()) } else { f64::INFINITY };
        let least: f64 = by_dots.min(by_support).min(by_pairs).min(by_floats);
        if let Some(side) = factors.iter().position(Factor::is_lopsided) {
            factors[side].by_halves(factors[1 - side].list, indices)
        } else if packed_cost(&window, sparser.bits + denser.bits) * halving.sqrt() < least {
            let first: PackedIntegers = self.packed(window.left);
            let second: Option<PackedIntegers> =
                (!std::ptr::eq(self, other)).then(|| other.packed(window.right));
            let mut terms: Self = Self::with_capacity(indices.len());
            terms.append(packed_product(&first, second.as_ref().unwrap_or(&first), window.indices));
            terms
        } else if let (true, Self::Words { values: left, .. }, Self::Words { values: right, .. }) =
            (by_floats == least, self, other)
        {
            Self::of_words(
                exact_product(
                    left[window.left].iter().copied(),
                    right[window.right].iter().copied(),
                    window.indices,
                )
                .collect(),
            )
        } else if by_dots == least {
            self.by_dots(other, [window.left.end, window.right.end], indices)
        } else if by_support == least {
            sparser.by_support(denser, indices)
        } else {
            sparser.by_pairs(denser, indices)
        }
    }

    fn by_dots(&self, other: &Self, ends: [usize; 2], indices: Range<usize>) -> Self {
        let mut accumulator: Accumulator = Accumulator::default();
        let halves: bool = std::ptr::eq(self, other);
        let term = |index: usize| {
            let range: Range<usize> = (index + 1).saturating_sub(ends[1])..ends[0].min(index + 1);
            match halves && range.len() > if matches!(self, Self::Long(_)) { 1 } else { 24 } {
                true => accumulator.square(self, range.start, index),
                false => accumulator.dot(self, other, range, index),
            }
        };
        indices.map(term).collect()
    }
}

impl Factor<'_> {
    /// Dot products over the terms of this factor that are not zero.
    fn by_support(&self, other: &Self, indices: Range<usize>) -> Wholes {
        let (support, mut accumulator) = (self.list.support(self.range.clone()), Accumulator::default());
        let term = |index: usize| {
            let position = |end: usize| support.partition_point(|at| *at < end);
            let listed: &[usize] =
                &support[position((index + 1).saturating_sub(other.range.end))..position(index + 1)];
            accumulator.sparse_dot(self.list, other.list, listed, index)
        };
        indices.map(term).collect()
    }

    /// Each pair of terms that are not zero by itself.
    fn by_pairs(&self, other: &Self, indices: Range<usize>) -> Wholes {
        let partners: Vec<usize> = other.list.support(other.range.clone());
        let mut terms: Wholes = Wholes::of_words(vec![0; indices.len()]);
        for i in self.list.support(self.range.clone()) {
            let (own, position) = (self.list.at(i), |end: usize| partners.partition_point(|j| i + j < end));
            for j in &partners[position(indices.start)..position(indices.end)] {
                terms.update(i + j - indices.start, |sum: &mut Whole| {
                    sum.add(&own.times(&other.list.at(*j)), false)
                });
            }
        }
        terms
    }

    fn by_halves(&self, other: &Wholes, indices: Range<usize>) -> Wholes {
        let middle: usize = self.range.start.midpoint(self.range.end);
        let mut terms: Wholes = Wholes::default();
        for half in [self.range.start..middle, middle..self.range.end] {
            let shifted: Range<usize> =
                indices.start.saturating_sub(half.start)..indices.end.saturating_sub(half.start);
            terms.add(
                indices.len() - shifted.len(),
                &self.list.thinned(half, 1).product(other, shifted),
                false,
            );
        }
        terms
    }
}
