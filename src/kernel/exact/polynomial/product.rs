//! Products of polynomials, sums of such products, and products of series of polynomials.

use std::borrow::Cow;
use std::ops::Range;

use super::packed::{Packed, to_multipliers};
use crate::kernel::exact::integer::packed_cost;
use crate::kernel::exact::whole::{Accumulator, Whole, Wholes, pair_cost};
use crate::kernel::exact::window::Window;
use crate::tower::dot_operands;

/// A factor of at most so many terms is applied one term at a time, without forming the product.
const LONGEST_THIN: usize = 4;

/// Up to this many strokes are added to the result one by one.
const MOST_PLAIN_STROKES: usize = 4;

/// More are summed for a block of terms at once, so that each is read in order.
const BLOCK: usize = 32;

/// The most bits in the one product of integers that stands for a product of series.
const MOST_PACKED_BITS: f64 = 8e9;

/// Nanoseconds, roughly, to bring one pair of polynomials to the denominator of a sum.
const PAIR_COST: f64 = 100.0;

/// `factor` · t^`start` · `terms`, as a part of a sum.
struct Stroke<'a> {
    factor: Whole,
    start: usize,
    terms: Cow<'a, Wholes>,
}

impl Packed {
    pub(crate) fn times(&self, other: &Self) -> Self {
        let (short, long) = if self.span() <= other.span() { (self, other) } else { (other, self) };
        if short.span() <= 1 {
            return long.clone().scaled(&short.numerators.at(0), &short.denominator).shifted_up(short.low);
        }
        let numerators: Wholes =
            short.numerators.product(&long.numerators, 0..short.span() + long.span() - 1);
        Self::reduced(short.low + long.low, numerators, short.denominator.times(&long.denominator))
    }

    /// The sum of the products of `pairs`, which is reduced once.
    pub(crate) fn dot(mut pairs: Vec<[&Self; 2]>) -> Self {
        pairs.retain(|[left, right]| left.span() > 0 && right.span() > 0);
        if let [[left, right]] = pairs[..] {
            return left.times(right);
        }
        let mut multipliers: Vec<Whole> =
            pairs.iter().map(|[left, right]| left.denominator.times(&right.denominator)).collect();
        let denominator: Whole = to_multipliers(&mut multipliers);
        let mut strokes: Vec<Stroke<'_>> = Vec::with_capacity(pairs.len());
        for ([left, right], factor) in pairs.into_iter().zip(multipliers) {
            let (short, long) = if left.span() <= right.span() { (left, right) } else { (right, left) };
            let start: usize = short.low + long.low;
            if short.span() > LONGEST_THIN {
                let terms: Wholes = short.numerators.product(&long.numerators, 0..short.span() + long.span());
                strokes.push(Stroke { factor, start, terms: Cow::Owned(terms) });
                continue;
            }
            let indices = (0..short.span()).filter(|index: &usize| !short.numerators.is_zero_at(*index));
            strokes.extend(indices.map(|index: usize| Stroke {
                factor: short.numerators.at(index).times(&factor),
                start: start + index,
                terms: Cow::Borrowed(&long.numerators),
            }));
        }
        strokes.sort_by_key(|stroke| stroke.start);
        Self::reduced(strokes.first().map_or(0, |stroke| stroke.start), sum_of(&strokes), denominator)
    }
}

/// The sum of strokes that are sorted by their start, from the first start on.
fn sum_of(strokes: &[Stroke<'_>]) -> Wholes {
    let low: usize = strokes.first().map_or(0, |stroke| stroke.start);
    let end: usize = strokes.iter().map(|stroke| stroke.start + stroke.terms.len()).max().unwrap_or(0);
    if strokes.len() <= MOST_PLAIN_STROKES {
        let mut sums: Vec<Whole> = vec![Whole::default(); end - low];
        for Stroke { factor, start, terms } in strokes {
            let places = sums[start - low..].iter_mut().zip(0..terms.len());
            places.for_each(|(sum, index)| sum.add_product(&terms.at(index), factor));
        }
        return Wholes::Long(sums);
    }
    let width: usize = BLOCK.min(end - low).min(strokes.len());
    let mut accumulators: Vec<Accumulator> =
        std::iter::repeat_with(Accumulator::default).take(width).collect();
    let (mut waiting, mut active) = (strokes.iter().peekable(), Vec::<&Stroke<'_>>::new());
    let mut sums: Wholes = Wholes::with_capacity(end - low);
    for first in (low..end).step_by(width) {
        let next: usize = end.min(first + width);
        active.extend(std::iter::from_fn(|| waiting.next_if(|stroke| stroke.start < next)));
        active.retain(|stroke| stroke.add_to(&mut accumulators[..next - first], first));
        accumulators[..next - first].iter_mut().for_each(|accumulator| sums.push(accumulator.take()));
    }
    sums
}

impl Stroke<'_> {
    /// Adds its part of the sums from power `first` on, and answers whether it goes on beyond them.
    fn add_to(&self, sums: &mut [Accumulator], first: usize) -> bool {
        let (sums, skipped) =
            (&mut sums[self.start.saturating_sub(first)..], first.saturating_sub(self.start));
        let (is_negative, factor): (bool, &[u64]) = (self.factor.is_negative(), self.factor.limbs());
        match &*self.terms {
            Wholes::Words { values, .. } => {
                for (sum, value) in sums.iter_mut().zip(&values[skipped..]).filter(|(_, value)| **value != 0)
                {
                    sum.add((*value < 0) != is_negative, &[value.unsigned_abs()], factor);
                }
            }
            Wholes::Long(terms) => {
                for (sum, term) in sums.iter_mut().zip(&terms[skipped..]).filter(|(_, term)| !term.is_zero())
                {
                    sum.add(term.is_negative() != is_negative, term.limbs(), factor);
                }
            }
        }
        skipped + sums.len() < self.terms.len()
    }
}

/// Whether it is so short that its products cost no more than reading the other factor.
pub(crate) fn is_thin(polynomial: &Packed) -> bool {
    polynomial.span() <= 2
}

/// What packing needs to know of one factor of a product of series.
struct Factor<'a> {
    terms: &'a [&'a Packed],
    /// The powers of t that occur.
    powers: Range<usize>,
    /// The share of the terms that are not zero.
    share: f64,
    /// Means over the terms that are not zero.
    span: f64,
    limbs: f64,
    /// The bits of the largest numerator over the common denominator, if that is the largest one.
    bits: u64,
}

impl<'a> Factor<'a> {
    fn new(terms: &'a [&'a Packed]) -> Self {
        let nonzero = || terms.iter().filter(|term| term.span() > 0);
        let (count, spans) =
            (nonzero().count() as f64, nonzero().map(|term| term.span()).sum::<usize>() as f64);
        let limbs: usize = nonzero().map(|term| term.numerators.census(0..term.span()).1).sum();
        let below: u64 = nonzero().map(|term| term.denominator.bits()).max().unwrap_or(0);
        let bits =
            nonzero().map(|term| term.numerators.bits(0..term.span()) + below - term.denominator.bits());
        Self {
            terms,
            powers: nonzero().map(|term| term.low).min().unwrap_or(0)
                ..nonzero().map(|term| term.length()).max().unwrap_or(0),
            share: count / terms.len().max(1) as f64,
            span: spans / count.max(1.0),
            limbs: limbs as f64 / spans.max(1.0),
            bits: bits.max().unwrap_or(0),
        }
    }

    /// The numerators with each term in `stride` places, and their denominator. `None` if that outgrows the plan.
    fn packed(&self, stride: usize) -> Option<(Wholes, Whole)> {
        let mut multipliers: Vec<Whole> = self.terms.iter().map(|term| term.denominator.clone()).collect();
        let largest: u64 = multipliers.iter().map(Whole::bits).max().unwrap_or(0);
        let denominator: Whole = to_multipliers(&mut multipliers);
        if denominator.bits() > largest + 4 * (self.bits + largest) + 4096 {
            return None;
        }
        let mut numerators: Wholes = Wholes::with_capacity(stride * self.terms.len());
        for (term, multiplier) in self.terms.iter().zip(&multipliers) {
            for power in self.powers.start..self.powers.start + stride {
                numerators.push(term.numerators.at(power.wrapping_sub(term.low)).times(multiplier));
            }
        }
        Some((numerators, denominator))
    }
}

/// The terms at `indices` of the product of two series, by sums of products or by one long product of integers.
pub(crate) fn series_product(left: &[&Packed], right: &[&Packed], indices: Range<usize>) -> Vec<Packed> {
    let Some(window) = Window::new(left.len(), right.len(), &indices) else {
        return vec![Packed::default(); indices.len()];
    };
    let factors = [Factor::new(&left[window.left.clone()]), Factor::new(&right[window.right.clone()])];
    let by_dots = || {
        let term = |index: usize| {
            let (left, right) = dot_operands(factors[0].terms, factors[1].terms, index);
            Packed::dot(left.iter().zip(right.iter().rev()).map(|(a, b)| [*a, *b]).collect())
        };
        window.indices.clone().map(term).collect()
    };
    let packed = prefers_packing(&factors, &window).then(|| by_packing(&factors, window.indices.clone()));
    let mut terms: Vec<Packed> = packed.flatten().unwrap_or_else(by_dots);
    terms.resize(indices.len(), Packed::default());
    terms
}

fn stride([left, right]: &[Factor<'_>; 2]) -> usize {
    (left.powers.len() + right.powers.len()).saturating_sub(1).max(1)
}

fn prefers_packing(factors: &[Factor<'_>; 2], window: &Window) -> bool {
    let ([left, right], stride) = (factors, stride(factors));
    let bits: u64 = left.bits + right.bits;
    let places: f64 = (left.terms.len() + right.terms.len()) as f64 * stride as f64;
    if places * (bits + 64) as f64 > MOST_PACKED_BITS {
        return false;
    }
    let cost = |left: usize, right: usize, indices: Range<usize>| {
        Window::new(left, right, &indices).map_or(0.0, |window: Window| packed_cost(&window, bits))
    };
    let schoolbook: f64 = left.span * right.span * pair_cost(left.limbs + 0.5 * right.limbs, right.limbs);
    let one_pair: f64 =
        PAIR_COST + schoolbook.min(cost(left.span as usize, right.span as usize, 0..2 * stride));
    let packed: Range<usize> = window.indices.start * stride..window.indices.end * stride;
    cost(left.terms.len() * stride, right.terms.len() * stride, packed) + 20.0 * places
        < window.pairs() * left.share * right.share * one_pair
}

/// Kronecker's substitution x = t^stride.
fn by_packing(factors: &[Factor<'_>; 2], indices: Range<usize>) -> Option<Vec<Packed>> {
    let (stride, low): (usize, usize) = (stride(factors), factors[0].powers.start + factors[1].powers.start);
    let (left, first) = factors[0].packed(stride)?;
    let is_square: bool = std::ptr::eq(factors[0].terms, factors[1].terms);
    let other: Option<(Wholes, Whole)> = if is_square { None } else { Some(factors[1].packed(stride)?) };
    let (right, second) = other.as_ref().map_or((&left, &first), |(right, second)| (right, second));
    let (mut product, denominator) =
        (left.product(right, indices.start * stride..indices.end * stride), first.times(second));
    let term = |index: usize| {
        let numerators: Wholes = (index * stride..(index + 1) * stride).map(|at| product.take(at)).collect();
        Packed::reduced(low, numerators, denominator.clone())
    };
    Some((0..indices.len()).map(term).collect())
}
