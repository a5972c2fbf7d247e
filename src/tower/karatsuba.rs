//! The product of polynomials over a ring that has no kernel.
//!
//! With a = a₀(x²) + x·a₁(x²) and b alike, ab has the even part a₀b₀ + x²·a₁b₁, and the odd part
//! (a₀ + a₁)(b₀ + b₁) − a₀b₀ − a₁b₁. Splitting by parity halves any range of terms along with the factors, and adds only
//! neighbours, which have like sizes.

use std::ops::Range;

use super::kernels::QuickArithmetic;
use super::{Ring, product_term};

/// Shorter factors are multiplied by dot products.
const SHORTEST_SPLIT: usize = 32;
/// log₂ 4/3: each doubling of the length leaves three quarters of the products.
const SAVING_EXPONENT: f64 = 0.415;
/// Passing a pair that has a zero costs about this share of multiplying one.
const SKIP_COST: f64 = 1.0 / 32.0;

/// The default of [`Ring::truncated_product`].
pub(crate) fn product<C: Ring>(
    left: &[C],
    right: &[C],
    indices: Range<usize>,
    context: &C::Context,
) -> Vec<C> {
    // What cancels in the odd part would leave its rounding errors, an invalid value or a lazy zero behind.
    let may_split: bool = C::KERNELS.series.is_none()
        && left.len().min(right.len()).min(indices.len()) >= SHORTEST_SPLIT
        && C::precision_in(context).is_none()
        && left.iter().chain(right).all(C::is_finite_value);
    if may_split { split(left, right, indices, context) } else { by_dots(left, right, indices, context) }
}

pub(crate) fn by_dots<C: Ring>(
    left: &[C],
    right: &[C],
    indices: Range<usize>,
    context: &C::Context,
) -> Vec<C> {
    indices.map(|index: usize| product_term(left, right, index, context)).collect()
}

/// Whether splitting beats dot products, which pass over zeros that the sums of neighbours would fill.
fn repays<C: Ring>(factors: [&[C]; 2], count: usize) -> bool {
    let length: usize = factors[0].len().min(factors[1].len()).min(count);
    let density =
        |terms: &[C]| terms.iter().filter(|term| !term.is_known_zero()).count() as f64 / terms.len() as f64;
    length >= SHORTEST_SPLIT
        && density(factors[0]) * density(factors[1]) + SKIP_COST
            >= (SHORTEST_SPLIT as f64 / length as f64).powf(SAVING_EXPONENT)
}

fn split<C: Ring>(left: &[C], right: &[C], indices: Range<usize>, context: &C::Context) -> Vec<C> {
    let [left, right] = [left, right].map(|terms: &[C]| {
        let last: Option<usize> =
            terms[..terms.len().min(indices.end)].iter().rposition(|term| !term.is_known_zero());
        &terms[..last.map_or(0, |last: usize| last + 1)]
    });
    let Range { start, end } = indices.start..indices.end.min((left.len() + right.len()).saturating_sub(1));
    if !repays([left, right], end.saturating_sub(start)) {
        return by_dots(left, right, indices, context);
    }
    let [a, b]: [[Vec<C>; 3]; 2] = [left, right].map(parts);
    let first: usize = (start / 2).saturating_sub(1);
    let evens: Vec<C> = split(&a[0], &b[0], start / 2..end.div_ceil(2), context);
    let odds: Vec<C> = split(&a[1], &b[1], first..end / 2, context);
    let sums: Vec<C> = split(&a[2], &b[2], start / 2..end / 2, context);
    let term = |index: usize| {
        let (half, place): (usize, usize) = (index / 2, index / 2 - start / 2);
        match index {
            0 => evens[0].clone(),
            _ if index >= end => C::zero_in(context),
            _ if index.is_multiple_of(2) => evens[place].clone().quick_add(&odds[half - 1 - first]),
            _ => sums[place].clone().quick_sub(&evens[place]).quick_sub(&odds[half - first]),
        }
    };
    indices.map(term).collect()
}

/// The even terms, the odd ones, and their sums.
fn parts<C: Ring>(terms: &[C]) -> [Vec<C>; 3] {
    let [evens, odds] = [0, 1].map(|parity: usize| terms.iter().skip(parity).step_by(2).cloned().collect());
    let sums = terms.chunks(2).map(|pair: &[C]| pair[1..].iter().fold(pair[0].clone(), C::quick_add));
    [evens, odds, sums.collect()]
}
