//! Dot products and long products of balls.

use std::ops::Range;

use rug::Float;
use rug::float::Round;

use super::majorant::{self, GREATEST_SHIFT, sum_in_units, sum_of_products};
use super::{Ball, Bound};
use crate::kernel::float::mpfr::Mpfr;
use crate::kernel::float::mpfr_dot::{Accumulator, Pairs, Rounding, Weight, lowest_bit, weighed_pairs};
use crate::kernel::float::product::{add_product, product as guarded_product, reaching};
use crate::tower::dot_operands;

/// Up to this many pairs, a product is taken dot by dot.
const DOT_CUTOFF: usize = 400;

/// A product of points is this much more accurate, since no radius of its factors hides its rounding.
const EXTRA_BITS: u32 = 24;

/// Σ ab over the pairs, whose balls have `bits` bits. It is a point if the exact sum of points fits.
#[inline]
pub(crate) fn dot<'a>(pairs: impl Iterator<Item = (&'a Ball, &'a Ball)> + Clone, bits: u32) -> Ball {
    let midpoints = pairs.clone().map(|(a, b)| (&a.midpoint, &b.midpoint, Weight::Plus));
    dot_with(&mut Accumulator::new(bits), pairs, midpoints, bits)
}

/// The `midpoints` are those of the pairs, in any form that has the same sum.
#[inline]
fn dot_with<'a>(
    accumulator: &mut Accumulator,
    pairs: impl Iterator<Item = (&'a Ball, &'a Ball)> + Clone,
    midpoints: impl Pairs<'a>,
    bits: u32,
) -> Ball {
    let mut midpoint: Float = Float::new(bits);
    let Rounding { unit, is_exact } = accumulator.assign_sum(&mut midpoint, midpoints);
    let mut error: Bound = spread(pairs.clone(), unit);
    let is_cut = |(a, b): (&Ball, &Ball)| {
        lowest_bit(&a.midpoint).zip(lowest_bit(&b.midpoint)).is_some_and(|(i, j)| i + j < unit)
    };
    if !error.is_zero() || pairs.clone().any(is_cut) {
        error = error + Bound::above(Rounding::UNITS_LOST * pairs.count() as f64, unit);
    }
    Ball::result(midpoint, error, is_exact)
}

/// Σ |a|·r_b + rₐ·(|b| + r_b), in one pass unless it is far above 2^`unit`.
#[inline]
fn spread<'a>(pairs: impl Iterator<Item = (&'a Ball, &'a Ball)> + Clone, unit: i64) -> Bound {
    let products = pairs.flat_map(|(a, b)| [(a.size, b.radius), (a.radius, b.reach)]);
    let (sum, top) = sum_in_units(products.clone(), unit);
    if top - unit < GREATEST_SHIFT { sum } else { sum_of_products(products) }
}

/// The coefficients at `indices` of `left · right`, whose balls have `bits` bits.
pub(crate) fn product(left: &[&Ball], right: &[&Ball], indices: Range<usize>, bits: u32) -> Vec<Ball> {
    let first_radius = |terms: &[&Ball]| terms.iter().position(|term: &&Ball| !term.is_point());
    let points: usize = first_radius(left).into_iter().chain(first_radius(right)).min().unwrap_or(usize::MAX);
    let split: usize = points.clamp(indices.start, indices.end);
    let mut terms: Vec<Ball> = Vec::with_capacity(indices.len());
    for (indices, has_radii) in [(indices.start..split, false), (split..indices.end, true)] {
        let (left, right, start) = reaching(left, right, &indices);
        let (width, indices) = (left.len().min(right.len()), start..start + indices.len());
        if width.min(indices.len()) <= 2 || width.saturating_mul(indices.len()) <= DOT_CUTOFF {
            let mut accumulator: Accumulator = Accumulator::new(bits);
            terms.extend(indices.map(|index: usize| {
                let (left, right) = dot_operands(left, right, index);
                let midpoints =
                    weighed_pairs(left, right).map(|(a, b, weight)| (&a.midpoint, &b.midpoint, weight));
                dot_with(
                    &mut accumulator,
                    left.iter().copied().zip(right.iter().rev().copied()),
                    midpoints,
                    bits,
                )
            }));
        } else if has_radii {
            extend_with_radii(&mut terms, left, right, indices, bits);
        } else {
            extend_with_points(&mut terms, left, right, indices, bits);
        }
    }
    terms
}

fn each<'a, T>(terms: &[&'a Ball], part: impl Fn(&'a Ball) -> T) -> Vec<T> {
    terms.iter().copied().map(part).collect()
}

/// Gives `multiply` one part of each factor, and the same slice twice for a square.
fn on_parts<'a, T, R>(
    [left, right]: [&[&'a Ball]; 2],
    part: impl Fn(&'a Ball) -> T + Copy,
    multiply: impl FnOnce(&[T], &[T]) -> R,
) -> R {
    let first: Vec<T> = each(left, part);
    if std::ptr::eq(left, right) { multiply(&first, &first) } else { multiply(&first, &each(right, part)) }
}

/// With the kernel's error e, the radius is |a| · (r_b + e·|b|) + rₐ · (|b| + r_b).
fn extend_with_radii(
    terms: &mut Vec<Ball>,
    left: &[&Ball],
    right: &[&Ball],
    indices: Range<usize>,
    bits: u32,
) {
    let mut midpoints: Vec<Float> = indices.clone().map(|_| Float::new(bits)).collect();
    let zero: Float = Float::new(1);
    let format: Mpfr<'_> = Mpfr { precision: bits, extra: 0, zero: &zero };
    on_parts([left, right], Ball::midpoint, |a, b| add_product(&format, &mut midpoints, a, b, indices.start));
    let loosened = |b: &Ball| b.radius + b.size.shifted(2 - i64::from(bits));
    let errors: Vec<Bound> = if std::ptr::eq(left, right) {
        let doubled = |b: &Ball| loosened(b) + b.radius;
        majorant::product(&each(left, |a| a.reach), &each(right, doubled), indices)
    } else {
        let mut errors: Vec<Bound> =
            majorant::product(&each(left, |a| a.size), &each(right, loosened), indices.clone());
        majorant::add_product(
            &mut errors,
            &each(left, |a| a.radius),
            &each(right, |b| b.reach),
            indices.start,
        );
        errors
    };
    terms.extend(
        midpoints.into_iter().zip(errors).map(|(midpoint, error)| Ball::result(midpoint, error, false)),
    );
}

/// A sum of products of points is a multiple of their least last bit. If the error is below half of that, rounding
/// finds the exact sum, so integers stay integers and a term that cancels is zero.
fn extend_with_points(
    terms: &mut Vec<Ball>,
    left: &[&Ball],
    right: &[&Ball],
    indices: Range<usize>,
    bits: u32,
) {
    let zero: Float = Float::new(1);
    let format: Mpfr<'_> = Mpfr { precision: bits, extra: EXTRA_BITS, zero: &zero };
    let sums: Vec<Float> =
        on_parts([left, right], Ball::midpoint, |a, b| guarded_product(&format, a, b, indices.clone()));
    let bounds = |part: fn(&Ball) -> Bound| {
        on_parts([left, right], part, |a, b| majorant::product(a, b, indices.clone()))
    };
    let sizes: Vec<Bound> = bounds(|ball: &Ball| ball.size);
    // The sum of the inverses of the last bits is at least the largest of them.
    let fineness =
        |ball: &Ball| lowest_bit(&ball.midpoint).map_or(Bound::ZERO, |bit: i64| Bound::power_of_two(-bit));
    let grains: Vec<Bound> = if may_be_exact(left, right, bits) { bounds(fineness) } else { Vec::new() };
    terms.extend(sums.into_iter().zip(sizes).enumerate().map(|(position, (mut sum, size))| {
        let mut error: Bound = size.shifted(2 - i64::from(bits + EXTRA_BITS));
        if let Some(grain) = grains.get(position).filter(|grain: &&Bound| !grain.is_zero())
            && error.exponent + grain.exponent < -2
        {
            sum = (sum << grain.exponent as i32).round() >> grain.exponent as i32;
            error = Bound::ZERO;
        }
        let is_exact: bool = sum.set_prec_round(bits, Round::Nearest).is_eq();
        Ball::result(sum, error, is_exact)
    }));
}

/// Whether the first terms are short enough for their products to fit the precision.
fn may_be_exact(left: &[&Ball], right: &[&Ball], bits: u32) -> bool {
    let width = |terms: &[&Ball]| {
        let widths =
            terms.iter().filter_map(|term: &&Ball| Some(term.size.exponent - lowest_bit(&term.midpoint)?));
        widths.take(4).max().unwrap_or(0)
    };
    width(left) + width(right) <= i64::from(bits + EXTRA_BITS)
}
