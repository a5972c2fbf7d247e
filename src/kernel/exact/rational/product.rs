//! Dot products and products of polynomials.

use std::ops::Range;

use super::denominators::{for_product, merged, ones, total_bits};
use super::fraction::{Fraction, Sum, is_one, not_finite, plain_product, reduce, reduce_all, whole};
use super::lift::Lift;
use super::majorant::bounds;
use super::operand::Operand;
use super::plan::reach;
use super::{Exact, Part, parts};
use crate::kernel::exact::integer::{PackedIntegers, packed_product};
use crate::kernel::exact::ntt::size_for_window;
use crate::kernel::exact::residue::Residues;
use crate::kernel::exact::window::{Window, clip, trim};
use crate::tower::BigInteger;
use crate::tower::sealed::Arithmetic;

/// Up to this many pairs for each term read or written, pairs are multiplied one by one.
const SCHOOLBOOK_PAIRS: usize = 4;
/// Denominators that grow by fewer bits along a series are simply made common.
const GROWING_BITS: f64 = 1500.0;

/// Adds the reversed dot product of equally long slices.
pub(super) fn add_dot<C: Exact>(sum: &mut Sum<C::Whole>, left: &[C], right: &[C]) {
    for (a, b) in left.iter().zip(right.iter().rev()) {
        for (i, j) in part_pairs::<C>() {
            sum[i ^ j].get_or_insert_with(Fraction::zero).add_product(a.part(i), b.part(j), i + j == 2);
        }
    }
}

fn part_pairs<C: Exact>() -> impl Iterator<Item = (usize, usize)> {
    (0..C::PARTS * C::PARTS).map(|pair: usize| (pair / 2, pair % 2))
}

/// `Ring::dot_reversed` for every exact type.
pub(crate) fn dot<C: Exact>(left: &[C], right: &[C]) -> C {
    let length: usize = left.len().min(right.len());
    let (left, right): (&[C], &[C]) = (&left[..length], &right[..length]);
    if C::IS_FIELD {
        if !left.iter().chain(right).all(C::is_finite_value) {
            return not_finite();
        }
        let mut pairs =
            left.iter().zip(right.iter().rev()).filter(|(a, b)| !a.is_known_zero() && !b.is_known_zero());
        if let (Some((a, b)), None) = (pairs.next(), pairs.next())
            && let Some(product) = plain_product(a, b)
        {
            return product;
        }
    }
    let mut sum: Sum<C::Whole> = [None, None];
    add_dot(&mut sum, left, right);
    reduce(sum)
}

/// `left · right`. The operator of `BigRational` takes far longer over its gcds.
pub(super) fn times<C: Exact>(left: &C, right: &C) -> C {
    dot(std::slice::from_ref(left), std::slice::from_ref(right))
}

/// `Ring::truncated_product` for every exact type.
pub(crate) fn product<C: Exact>(left: &[C], right: &[C], indices: Range<usize>) -> Vec<C> {
    // Only a direct caller can bring a denominator that is not positive. The fast products rely on there being none.
    let is_irregular = |term: &C| {
        !term.is_finite_value() || (0..C::PARTS).any(|index: usize| term.part(index).1.is_less_than_zero())
    };
    if left.len().min(right.len()).min(indices.len()) <= SCHOOLBOOK_PAIRS
        || [left, right].into_iter().flat_map(|terms: &[C]| clip(terms, 0..indices.end)).any(is_irregular)
    {
        let term = |index: usize| {
            let (left, right) = crate::tower::dot_operands(left, right, index);
            dot(left, right)
        };
        return indices.map(term).collect();
    }
    let mut sums: Vec<Sum<C::Whole>> = vec![[None, None]; indices.len()];
    add_product(&mut sums, left, right, indices.start);
    reduce_all(sums)
}

/// Adds the terms of `left · right` from `start` on to `sums`.
pub(super) fn add_product<C: Exact>(sums: &mut [Sum<C::Whole>], left: &[C], right: &[C], start: usize) {
    let indices: Range<usize> = start..start + sums.len();
    let (left, right): (&[C], &[C]) = (clip(left, 0..indices.end), clip(right, 0..indices.end));
    for (i, j) in part_pairs::<C>() {
        let terms = real_product(&parts(left, i), &parts(right, j), &indices);
        for (sum, term) in sums.iter_mut().zip(terms) {
            add_part(&mut sum[i ^ j], term, i + j == 2);
        }
    }
}

pub(super) fn add_part<Z: BigInteger>(
    sum: &mut Option<Fraction<Z>>,
    term: Option<Fraction<Z>>,
    subtracts: bool,
) {
    match (sum, term) {
        (_, None) => (),
        (sum @ None, term) if !subtracts => *sum = term,
        (sum, Some(term)) => sum.get_or_insert_with(Fraction::zero).add(term, subtracts),
    }
}

/// The terms at `indices`, as far as the product's degree.
fn real_product<Z: BigInteger>(
    left: &[Part<'_, Z>],
    right: &[Part<'_, Z>],
    indices: &Range<usize>,
) -> Vec<Option<Fraction<Z>>> {
    let [left, right] = [left, right].map(|terms: &[Part<'_, Z>]| trim(terms, |term| term.0.is_known_zero()));
    let Some(window) = Window::new(left.len(), right.len(), indices) else {
        return Vec::new();
    };
    let factors: [&[Part<'_, Z>]; 2] = [&left[window.left.clone()], &right[window.right.clone()]];
    if let Some(terms) = sparse_product(factors, &window.indices) {
        return terms;
    }
    if let Some(side) = factors.iter().position(|terms: &&[Part<'_, Z>]| is_lopsided(terms)) {
        return product_by_halves(factors[side], factors[1 - side], &window.indices);
    }
    let [(first, first_below), (second, second_below)]: [(PackedIntegers, Z); 2] = if factors
        .iter()
        .copied()
        .flatten()
        .all(|term: &Part<'_, Z>| is_one(term.1))
    {
        factors.map(|terms: &[Part<'_, Z>]| (PackedIntegers::pack(terms.iter().map(|term| term.0)), whole(1)))
    } else {
        let operands: [Operand<Z>; 2] =
            factors.map(|terms: &[Part<'_, Z>]| Operand::new(&[terms], u64::MAX).expect("no limit is set"));
        if let Some(terms) = growing_product(&operands, &window) {
            return terms;
        }
        operands.map(Operand::into_common).map(|(above, below)| (PackedIntegers::pack(above.iter()), below))
    };
    let denominator: Z = first_below.times(&second_below);
    let over = |numerator: Z| {
        (!numerator.is_known_zero()).then(|| Fraction::new(numerator, denominator.clone(), None))
    };
    packed_product(&first, &second, window.indices).unpack().into_iter().map(over).collect()
}

/// Whether a few terms are so long that padding the rest to match would waste most of the memory.
fn is_lopsided<Z: BigInteger>(terms: &[Part<'_, Z>]) -> bool {
    let sizes =
        || terms.iter().filter(|term| !term.0.is_known_zero()).map(|term| term.0.width() + term.1.width());
    let padded: u64 = sizes().max().unwrap_or(0) * sizes().count() as u64;
    padded > 32 * sizes().sum::<u64>() + (1 << 20)
}

fn product_by_halves<Z: BigInteger>(
    halved: &[Part<'_, Z>],
    other: &[Part<'_, Z>],
    indices: &Range<usize>,
) -> Vec<Option<Fraction<Z>>> {
    let (low, high) = halved.split_at(halved.len() / 2);
    let mut terms: Vec<Option<Fraction<Z>>> = real_product(low, other, indices);
    terms.resize(indices.len(), None);
    let shifted: Range<usize> =
        indices.start.saturating_sub(low.len())..indices.end.saturating_sub(low.len());
    for (sum, term) in
        terms[indices.len() - shifted.len()..].iter_mut().zip(real_product(high, other, &shifted))
    {
        add_part(sum, term, false);
    }
    terms
}

/// The schoolbook product of the nonzero terms, if it has few pairs.
fn sparse_product<Z: BigInteger>(
    factors: [&[Part<'_, Z>]; 2],
    indices: &Range<usize>,
) -> Option<Vec<Option<Fraction<Z>>>> {
    let [left, right]: [Vec<usize>; 2] = factors.map(|terms: &[Part<'_, Z>]| {
        (0..terms.len()).filter(|index: &usize| !terms[*index].0.is_known_zero()).collect()
    });
    let partners = |i: usize| {
        let position = |index: usize| right.partition_point(|j: &usize| i + j < index);
        &right[position(indices.start)..position(indices.end)]
    };
    let mut allowance: usize = 64 + SCHOOLBOOK_PAIRS * (factors[0].len() + factors[1].len() + indices.len());
    for i in &left {
        allowance = allowance.checked_sub(partners(*i).len())?;
    }
    let mut terms: Vec<Option<Fraction<Z>>> = vec![None; indices.len()];
    for i in left {
        for j in partners(i) {
            terms[i + j - indices.start].get_or_insert_with(Fraction::zero).add_product(
                factors[0][i],
                factors[1][*j],
                false,
            );
        }
    }
    Some(terms)
}

/// The product modulo primes, which gives each term a denominator of its own size. `None` where a common
/// one does as well.
fn growing_product<Z: BigInteger>(
    operands: &[Operand<Z>; 2],
    window: &Window,
) -> Option<Vec<Option<Fraction<Z>>>> {
    let [left, right] = operands;
    let start: f64 = left.steps[0].log2_magnitude() + right.steps[0].log2_magnitude();
    if total_bits(&left.steps) + total_bits(&right.steps) < 4.0 * start + GROWING_BITS {
        return None;
    }
    let indices: &Range<usize> = &window.indices;
    let steps: Vec<Z> = for_product(&left.steps, &right.steps, merged(ones(indices.end), &right.steps, 1));
    let line = |radius: f64| (left.majorant.at(0, radius) + right.majorant.at(0, radius), radius);
    let bounds: Vec<f64> = bounds(indices.clone(), reach(operands), line);
    let lift: Lift<Z> = Lift::new(steps, &bounds);
    let multiply = |residues: &Residues, [left, right]: [&[u64]; 2]| {
        Some(residues.product(left, right, indices.clone()))
    };
    let sums: Vec<Sum<Z>> = lift.run(operands, size_for_window(window), multiply)?;
    Some(sums.into_iter().map(|[real, _]: Sum<Z>| real).collect())
}
