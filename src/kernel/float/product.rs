//! The product of two polynomials in any float format.

use std::ops::Range;

use super::format::{Format, Traits};
use super::plan::{Region, Tile, plan};
use crate::kernel::exact::window::common_stride;
use crate::tower::dot_operands;

/// Adds coefficient `start + t` of `left · right` to `sums[t]`.
///
/// A term that is not finite spoils exactly the sums that it is in.
pub(super) fn add_product<F: Format>(
    format: &F,
    sums: &mut [F::Sum],
    left: &[F::Term],
    right: &[F::Term],
    start: usize,
) {
    let (left, right, start) = reaching(left, right, &(start..start + sums.len()));
    let is_finite =
        |terms: &[F::Term]| terms.iter().fold(true, |all: bool, term: &F::Term| all & F::is_finite(*term));
    if is_finite(left) && is_finite(right) {
        return add_finite(format, sums, left, right, start);
    }
    let cleaned = |terms: &[F::Term]| -> Vec<F::Term> {
        terms
            .iter()
            .map(|term: &F::Term| if F::is_finite(*term) { *term } else { format.zero_term() })
            .collect()
    };
    add_finite(format, sums, &cleaned(left), &cleaned(right), start);
    spoil(format, sums, left, right, start);
    spoil(format, sums, right, left, start);
}

/// The coefficients at `indices` of `left · right`, with any guard bits that the format has.
pub(super) fn product<F: Format>(
    format: &F,
    left: &[F::Term],
    right: &[F::Term],
    indices: Range<usize>,
) -> Vec<F::Sum> {
    let mut sums: Vec<F::Sum> = format.guarded_zeros(indices.len());
    add_product(format, &mut sums, left, right, indices.start);
    sums
}

pub(super) fn by_dots<C>(
    left: &[C],
    right: &[C],
    indices: Range<usize>,
    dot: impl Fn(&[C], &[C]) -> C,
) -> Vec<C> {
    indices.map(|index: usize| dot_operands(left, right, index)).map(|(a, b)| dot(a, b)).collect()
}

/// The parts of a complex product, `[re · re, im · im, re · im, im · re]`, each as accurate as a real one.
pub(super) fn complex_products<'a, F: Format, C>(
    format: &F,
    [left, right]: [&'a [C]; 2],
    indices: Range<usize>,
    parts: impl Fn(&'a C) -> (F::Term, F::Term),
) -> [Vec<F::Sum>; 4] {
    let (left, right, start) = reaching(left, right, &indices);
    let (a, b): (Vec<F::Term>, Vec<F::Term>) = left.iter().map(&parts).unzip();
    let times = |x: &[F::Term], y: &[F::Term]| product(format, x, y, start..start + indices.len());
    if std::ptr::eq(left, right) {
        let crossed: Vec<F::Sum> = times(&a, &b);
        return [times(&a, &a), times(&b, &b), crossed.clone(), crossed];
    }
    let (c, d): (Vec<F::Term>, Vec<F::Term>) = right.iter().map(&parts).unzip();
    [times(&a, &c), times(&b, &d), times(&a, &d), times(&b, &c)]
}

/// The terms that take part in the coefficients at `indices`, and where those start in their product.
pub(super) fn reaching<'a, C>(
    left: &'a [C],
    right: &'a [C],
    indices: &Range<usize>,
) -> (&'a [C], &'a [C], usize) {
    match (Region { left: 0..left.len(), right: 0..right.len(), sums: indices.clone() }).clipped() {
        Some(region) => (&left[region.left.clone()], &right[region.right.clone()], region.start()),
        None => (&[], &[], 0),
    }
}

/// Adds to each sum the last of its pairs whose term of `own` is not finite.
fn spoil<F: Format>(format: &F, sums: &mut [F::Sum], own: &[F::Term], other: &[F::Term], start: usize) {
    let mut latest: Option<usize> = None;
    for index in 0..start + sums.len() {
        if own.get(index).is_some_and(|term: &F::Term| !F::is_finite(*term)) {
            latest = Some(index);
        }
        if let Some(bad) = latest.filter(|bad: &usize| index >= start && index - bad < other.len()) {
            format.add_direct(
                &mut sums[index - start..][..1],
                &own[bad..=bad],
                &other[index - bad..][..1],
                0,
            );
        }
    }
}

/// [`add_product`] of finite terms.
fn add_finite<F: Format>(format: &F, sums: &mut [F::Sum], left: &[F::Term], right: &[F::Term], start: usize) {
    let whole: Region =
        Region { left: 0..left.len(), right: 0..right.len(), sums: start..start + sums.len() };
    let Some(region) = whole.trimmed(|i: usize| !F::is_zero(left[i]), |j: usize| !F::is_zero(right[j]))
    else {
        return;
    };
    let (left, right) = (&left[region.left.clone()], &right[region.right.clone()]);
    let sums: &mut [F::Sum] = &mut sums[region.sums.start - start..][..region.sums.len()];
    let start: usize = region.start();

    let stride: usize =
        [left, right].iter().fold(0, |stride, terms| common_stride(terms, stride, |term| F::is_zero(*term)));
    if stride > 1 {
        // Even and odd series are polynomials in x², with a quarter of the pairs and no gaps in their sizes.
        let thinned = |terms: &[F::Term]| -> Vec<F::Term> { terms.iter().step_by(stride).copied().collect() };
        let indices: Range<usize> = start.div_ceil(stride)..(start + sums.len()).div_ceil(stride);
        let slots = sums.iter_mut().skip(indices.start * stride - start).step_by(stride);
        let (first, second) = (thinned(left), (!std::ptr::eq(left, right)).then(|| thinned(right)));
        for (slot, sum) in slots.zip(product(format, &first, second.as_ref().unwrap_or(&first), indices)) {
            F::add_sum(slot, &sum);
        }
        return;
    }
    let traits: Traits = format.traits(left, right);
    if region.is_small(&traits) {
        format.add_direct(sums, left, right, start);
    } else {
        let exponents = |terms: &[F::Term]| -> Vec<i64> { terms.iter().copied().map(F::exponent).collect() };
        let whole: Region =
            Region { left: 0..left.len(), right: 0..right.len(), sums: start..start + sums.len() };
        let tiles: Vec<Tile> = plan(traits, &exponents(left), &exponents(right), &whole);
        if let [tile] = &tiles[..] {
            return add_tile(format, sums, left, right, start, tile);
        }
        let mut parts: Vec<F::Sum> = format.guarded_zeros(sums.len());
        tiles.iter().for_each(|tile: &Tile| add_tile(format, &mut parts, left, right, start, tile));
        sums.iter_mut().zip(&parts).for_each(|(sum, part)| F::add_sum(sum, part));
    }
}

fn add_tile<F: Format>(
    format: &F,
    sums: &mut [F::Sum],
    left: &[F::Term],
    right: &[F::Term],
    start: usize,
    tile: &Tile,
) {
    let region: &Region = &tile.region;
    let (left, right) = (&left[region.left.clone()], &right[region.right.clone()]);
    let sums: &mut [F::Sum] = &mut sums[region.sums.start - start..][..region.sums.len()];
    match &tile.scaling {
        Some(scaling) => format.add_scaled(sums, left, right, region.start(), scaling),
        None => format.add_direct(sums, left, right, region.start()),
    }
}
