//! Products of series of bounds. Nothing cancels, so a few good bits and a safety factor suffice.

use std::ops::Range;

use super::bound::{Bound, power};
use crate::kernel::float::format::{Format, Scaling, Slope, Traits, ZERO};
use crate::kernel::float::machine::{fractional_powers, real_product, scaled_product};
use crate::kernel::float::plan::{Region, chord};
use crate::kernel::float::product;
use crate::kernel::float::recurrence::Gathered;
use crate::tower::dot_operands;

/// The bits that a long product keeps of each term, and the factor that makes up for the rest.
const BITS: i64 = 20;
const SAFETY: f64 = 1.0 + 1.0 / (1 << (BITS - 5)) as f64;

/// Up to this many pairs, dot products beat scaling the terms into machine floats.
const DOT_CUTOFF: usize = 250;

/// The sizes in a factor may span this many bits, so that machine floats hold them and their products.
const WIDEST_SPAN: i64 = 960;

/// A product may be scaled by this many bits either way, and a sum of such still fits a machine float.
pub(super) const GREATEST_SHIFT: i64 = 900;

/// Σ ab over the pairs.
#[inline]
pub(super) fn sum_of_products(pairs: impl Iterator<Item = (Bound, Bound)> + Clone) -> Bound {
    let top: i64 = pairs.clone().map(|(a, b)| a.exponent + b.exponent).max().unwrap_or(ZERO);
    sum_in_units(pairs, top).0
}

/// Σ ab, and the greatest exponent of a product. The sum is a bound unless that exceeds `unit` by
/// [`GREATEST_SHIFT`], and is tight unless it falls as far below.
#[inline]
pub(super) fn sum_in_units(pairs: impl Iterator<Item = (Bound, Bound)>, unit: i64) -> (Bound, i64) {
    let (sum, top) = pairs.fold((0.0, ZERO), |(sum, top): (f64, i64), (a, b)| {
        let exponent: i64 = a.exponent + b.exponent;
        (
            sum + a.mantissa * b.mantissa * power((exponent - unit).clamp(-GREATEST_SHIFT, GREATEST_SHIFT)),
            top.max(exponent),
        )
    });
    // The factor covers the roundings of a sum of 2²⁸ terms.
    (Bound::above(sum * (1.0 + power(-24)), unit), top)
}

#[inline]
fn dot(left: &[Bound], right: &[Bound]) -> Bound {
    let length: usize = left.len().min(right.len());
    sum_of_products(left.iter().copied().zip(right[..length].iter().rev().copied()))
}

/// Bounds on the coefficients at `indices` of `left · right`.
pub(super) fn product(left: &[Bound], right: &[Bound], indices: Range<usize>) -> Vec<Bound> {
    let mut sums: Vec<Bound> = vec![Bound::ZERO; indices.len()];
    add_product(&mut sums, left, right, indices.start);
    sums
}

/// Adds a bound on coefficient `start + t` of `left · right` to `sums[t]`.
pub(super) fn add_product(sums: &mut [Bound], left: &[Bound], right: &[Bound], start: usize) {
    if is_short(sums, left, right) {
        return add_by_dots(sums, left, right, start);
    }
    product::add_product(&Majorant, sums, left, right, start);
    sums.iter_mut().for_each(|sum: &mut Bound| *sum = sum.times(SAFETY));
}

impl Gathered for Bound {
    type Setting = ();

    fn longest_run(_: &()) -> usize {
        32
    }

    fn nothing(_: &()) -> Self {
        Self::ZERO
    }

    fn is_nothing(&self) -> bool {
        self.is_zero()
    }

    fn is_bounded(&self) -> bool {
        self.exponent < 1 << 40
    }

    #[inline]
    fn complete(gathered: Option<&Self>, left: &[Self], right: &[Self], _: &()) -> Self {
        gathered.map_or_else(|| dot(left, right), |gathered: &Self| dot(left, right) + *gathered)
    }

    fn gather(sums: &mut [Self], left: &[Self], right: &[Self], start: usize, _: &()) {
        add_product(sums, left, right, start);
    }
}

fn is_short(sums: &[Bound], left: &[Bound], right: &[Bound]) -> bool {
    let width: usize = left.len().min(right.len()).min(sums.len());
    width <= 3 || width.saturating_mul(sums.len().max(left.len().min(right.len()))) <= DOT_CUTOFF
}

fn add_by_dots(sums: &mut [Bound], left: &[Bound], right: &[Bound], start: usize) {
    for (index, sum) in (start..).zip(sums) {
        let (left, right) = dot_operands(left, right, index);
        *sum = *sum + dot(left, right);
    }
}

struct Majorant;

impl Format for Majorant {
    type Term = Bound;
    type Sum = Bound;

    fn traits(&self, _: &[Bound], _: &[Bound]) -> Traits {
        let (least_exponent, greatest_exponent) = (-(1 << 56), 1 << 56);
        Traits {
            bits: BITS,
            least_exponent,
            greatest_exponent,
            pair_cost: 0.03,
            widths: [BITS; 2],
            conversion_cost: 14.0,
        }
    }

    fn zero_term(&self) -> Bound {
        Bound::ZERO
    }

    fn guarded_zeros(&self, count: usize) -> Vec<Bound> {
        vec![Bound::ZERO; count]
    }

    #[inline]
    fn add_sum(sum: &mut Bound, part: &Bound) {
        *sum = *sum + *part;
    }

    #[inline]
    fn is_zero(term: Bound) -> bool {
        term.is_zero()
    }

    #[inline]
    fn is_finite(_: Bound) -> bool {
        true
    }

    #[inline]
    fn exponent(term: Bound) -> i64 {
        if term.is_zero() { ZERO } else { term.exponent + 1 }
    }

    fn add_direct(&self, sums: &mut [Bound], left: &[Bound], right: &[Bound], start: usize) {
        if is_short(sums, left, right) {
            return add_by_dots(sums, left, right, start);
        }
        let slope_of = |terms: &[Bound]| {
            let exponents: Vec<i64> = terms.iter().copied().map(Self::exponent).collect();
            Slope::near(chord(&exponents), left.len() + right.len(), 100.0)
        };
        if add_levelled(sums, left, right, start, Slope::FLAT)
            || add_levelled(
                sums,
                left,
                right,
                start,
                slope_of(if left.len() > right.len() { left } else { right }),
            )
        {
            return;
        }
        let whole: Region =
            Region { left: 0..left.len(), right: 0..right.len(), sums: start..start + sums.len() };
        for half in whole.halves().iter().filter_map(Region::clipped) {
            let sums: &mut [Bound] = &mut sums[half.sums.start - start..][..half.sums.len()];
            self.add_direct(sums, &left[half.left.clone()], &right[half.right.clone()], half.start());
        }
    }

    fn add_scaled(
        &self,
        sums: &mut [Bound],
        left: &[Bound],
        right: &[Bound],
        start: usize,
        scaling: &Scaling,
    ) {
        let split = |term: Bound| (term.mantissa, if term.is_zero() { 0 } else { term.exponent });
        let parts = scaled_product(left, right, start..start + sums.len(), scaling, split);
        sums.iter_mut()
            .zip(parts)
            .for_each(|(sum, (value, exponent))| *sum = *sum + Bound::above(value, exponent));
    }
}

/// Adds the product by machine floats, if they hold both factors once term i is divided by 2^(`slope` · i).
fn add_levelled(sums: &mut [Bound], left: &[Bound], right: &[Bound], start: usize, slope: Slope) -> bool {
    let middle = |terms: &[Bound]| -> Option<i64> {
        let (mut least, mut greatest) = (-ZERO, ZERO);
        for (index, term) in (0..).zip(terms) {
            let exponent: i64 = term.exponent + slope.over(-index).0;
            (least, greatest) =
                (if term.is_zero() { least } else { least.min(exponent) }, greatest.max(exponent));
        }
        (greatest - least <= WIDEST_SPAN).then_some(least.midpoint(greatest))
    };
    let (Some(first), Some(second)) = (middle(left), middle(right)) else { return false };
    let powers: Vec<f64> = fractional_powers(slope);
    let levelled = |terms: &[Bound], middle: i64| -> Vec<f64> {
        let level = |(index, term): (i64, &Bound)| {
            let (whole, part) = slope.over(-index);
            term.mantissa * powers[part] * power((term.exponent + whole - middle).clamp(-1000, 1000))
        };
        (0..).zip(terms).map(level).collect()
    };
    let parts: Vec<f64> =
        real_product(&levelled(left, first), &levelled(right, second), start..start + sums.len());
    for ((index, sum), value) in (start as i64..).zip(sums).zip(parts) {
        let (whole, part) = slope.over(index);
        *sum = *sum + Bound::above(value * powers[part], first + second + whole);
    }
    true
}
