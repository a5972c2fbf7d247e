//! Sums and products of polynomials, and of series of them.

use std::ops::{Neg, Range};

use super::{Polynomial, within_degree};
use crate::algebra::base::{Algebra, sparse_product};
use crate::error::{Error, Result};
use crate::kernel::exact::polynomial::{self as kernel, Packed};
use crate::number::{folds, identities, mixed_operators, operators, powers};
use crate::tower::Ring;
use crate::tower::karatsuba::by_dots;
use crate::tower::kernels::QuickArithmetic;

/// A product of series is packed into one over the base ring if that has at most so many places for each term.
const MOST_PADDING: usize = 12;

impl<C: Ring> Polynomial<C> {
    fn combined(&self, other: &Self, subtracts: bool) -> Result<Self> {
        self.matching(other)?;
        if let Some((left, right)) = self.packed().zip(other.packed()) {
            return Ok(Self::of_packed(left.sum(right, subtracts), &self.context));
        }
        let term = |index: usize| match (self.terms().get(index), other.terms().get(index), subtracts) {
            (Some(left), Some(right), false) => left.clone().quick_add(right),
            (Some(left), Some(right), true) => left.clone().quick_sub(right),
            (None, _, true) => -other.term(index),
            (None, _, false) => other.term(index),
            (Some(left), None, _) => left.clone(),
        };
        Ok(Self::listed((0..self.length().max(other.length())).map(term).collect(), &self.context))
    }

    pub(in crate::algebra) fn sum(&self, other: &Self) -> Self {
        self.or_invalid(self.combined(other, false))
    }

    pub(in crate::algebra) fn difference(&self, other: &Self) -> Self {
        self.or_invalid(self.combined(other, true))
    }

    /// The length of the product, if both are fit for it.
    fn product_length(&self, other: &Self) -> Result<usize> {
        self.matching(other)?;
        let length: usize =
            if self.length().min(other.length()) == 0 { 0 } else { self.length() + other.length() - 1 };
        within_degree(length.saturating_sub(1)).map(|()| length)
    }

    pub(in crate::algebra) fn product(&self, other: &Self) -> Self {
        self.or_invalid(self.product_length(other).map(
            |length: usize| match self.packed().zip(other.packed()) {
                Some((left, right)) => Self::of_packed(left.times(right), &self.context),
                None => Self::listed(self.product_terms(other, length), &self.context),
            },
        ))
    }

    fn product_terms(&self, other: &Self, length: usize) -> Vec<C> {
        match (self.terms(), other.terms()) {
            ([factor], terms) | (terms, [factor]) => {
                terms.iter().map(|term| term.clone().quick_mul(factor)).collect()
            }
            (left, right) => C::truncated_product(left, right, 0..length, &self.context),
        }
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.or_invalid(self.try_div(divisor))
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        if let Some(packed) = self.packed() {
            return Self::of_packed(packed.derivative(), &self.context);
        }
        let slope = |(power, term): (usize, &C)| term.clone().times_index(power, &self.context);
        let slopes = |terms: &[C]| terms.iter().enumerate().skip(1).map(slope).collect();
        self.or_invalid(self.coefficients().map(|terms: &[C]| Self::listed(slopes(terms), &self.context)))
    }
}

impl<C: Ring> Neg for &Polynomial<C> {
    type Output = Polynomial<C>;

    fn neg(self) -> Polynomial<C> {
        match self.packed() {
            Some(packed) => Polynomial::of_packed(packed.clone().negated(), &self.context),
            None => self.mapped(|term: &C| -term.clone()),
        }
    }
}

operators!(field [C: Ring] Polynomial<C>);
mixed_operators!([C: Ring] Polynomial<C>, C);
identities!([C: Ring<Context = ()>] Polynomial<C>);
folds!([C: Ring] Polynomial<C>);
powers!([C: Ring] Polynomial<C>);

/// The sum of the products of `pairs`.
pub(in crate::algebra) fn dot<'a, C: Ring>(
    pairs: impl Iterator<Item = (&'a Polynomial<C>, &'a Polynomial<C>)> + Clone,
    context: &C::Context,
) -> Result<Polynomial<C>> {
    let mut length: usize = 0;
    for (left, right) in pairs.clone() {
        Error::require_same(context, &left.context)?;
        length = length.max(left.product_length(right)?);
    }
    if C::KERNELS.fractions.is_some() {
        let packed = pairs.filter_map(|(left, right)| Some([left.packed()?, right.packed()?]));
        return Ok(Polynomial::of_packed(Packed::dot(packed.collect()), context));
    }
    let mut sums: Vec<C> = vec![C::zero_in(context); length];
    for (left, right) in pairs.filter(|(left, right)| left.length().min(right.length()) > 0) {
        for (sum, term) in sums.iter_mut().zip(left.product_terms(right, left.length() + right.length() - 1))
        {
            *sum = term.quick_add(sum);
        }
    }
    Polynomial::listed(sums, context).into_finite()
}

/// [`Ring::truncated_product`] for polynomials.
pub(in crate::algebra) fn series_product<C: Ring>(
    left: &[Polynomial<C>],
    right: &[Polynomial<C>],
    indices: Range<usize>,
    context: &C::Context,
) -> Vec<Polynomial<C>> {
    let [left, right] = [left, right].map(|terms: &[Polynomial<C>]| &terms[..terms.len().min(indices.end)]);
    let longest = |terms: &[Polynomial<C>]| terms.iter().map(Polynomial::length).max().unwrap_or(0).max(1);
    let stride: usize = longest(left) + longest(right) - 1;
    let is_fit = |term: &Polynomial<C>| term.is_finite_value() && term.context == *context;
    if within_degree(stride - 1).is_err()
        || !left.iter().chain(right).all(is_fit)
        || C::KERNELS.series.is_some()
    {
        return by_dots(left, right, indices, context);
    }
    if stride == 1 {
        return sparse_product(left, right, indices, context);
    }
    let is_square: bool = std::ptr::eq(left, right);
    if C::KERNELS.fractions.is_some() {
        let [first, second]: [Vec<&Packed>; 2] =
            [left, right].map(|terms| terms.iter().filter_map(Polynomial::packed).collect());
        let terms: Vec<Packed> =
            kernel::series_product(&first, if is_square { &first } else { &second }, indices);
        return terms.into_iter().map(|term: Packed| Polynomial::of_packed(term, context)).collect();
    }
    let filled: usize = left.iter().chain(right).map(|term| term.length() + 1).sum();
    if (left.len() + right.len()).saturating_mul(stride) > MOST_PADDING * filled
        || left.len().min(right.len()) < 2
    {
        return by_dots(left, right, indices, context);
    }
    let spread = |terms: &[Polynomial<C>]| -> Vec<C> {
        terms.iter().flat_map(|term| (0..stride).map(|index: usize| term.term(index))).collect()
    };
    let (first, second) = (spread(left), (!is_square).then(|| spread(right)));
    let end: usize = indices.end.min(left.len() + right.len()).max(indices.start);
    let places: Range<usize> = indices.start.saturating_mul(stride)..end.saturating_mul(stride);
    let mut terms =
        C::truncated_product(&first, second.as_ref().unwrap_or(&first), places, context).into_iter();
    indices.map(|_| Polynomial::listed(terms.by_ref().take(stride).collect(), context)).collect()
}
