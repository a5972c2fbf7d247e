//! Sums of fractions that are reduced only at the end.

use std::borrow::Cow;

use super::{Exact, Part};
use crate::error::{Error, Result};
use crate::kernel::threads;
use crate::tower::sealed::Arithmetic;
use crate::tower::{BigInteger, Ring};

pub(super) fn whole<Z: BigInteger>(value: usize) -> Z {
    Z::from(value as i64)
}

pub(super) fn is_one<Z: BigInteger>(value: &Z) -> bool {
    value.to_word() == Some(1)
}

pub(super) fn multiply<Z: BigInteger>(value: &mut Z, factor: &Z) {
    if !is_one(factor) {
        *value = value.times(factor);
    }
}

/// `value` over one of its divisors.
fn cancel<'a, Z: BigInteger>(value: &'a Z, divisor: &Z) -> Cow<'a, Z> {
    if is_one(divisor) { Cow::Borrowed(value) } else { Cow::Owned(value.floor_division(divisor).0) }
}

/// Two positive integers, each over their gcd. Quick when one nearly divides the other, as denominators do.
pub(super) fn cofactors<Z: BigInteger>(left: &Z, right: &Z) -> (Z, Z) {
    if is_one(left) || is_one(right) {
        return (left.clone(), right.clone());
    }
    if left < right {
        let (second, first) = cofactors(right, left);
        return (first, second);
    }
    let (quotient, remainder) = left.floor_division(right);
    if remainder.is_known_zero() {
        return (quotient, whole(1));
    }
    let common: Z = right.common_divisor(&remainder);
    (cancel(left, &common).into_owned(), cancel(right, &common).into_owned())
}

/// A numerator over a positive denominator, not always in lowest terms.
#[derive(Clone)]
pub(super) struct Fraction<Z> {
    numerator: Z,
    denominator: Z,
    /// A short multiple of every prime in the denominator, if one is known.
    radical: Option<Z>,
}

impl<Z: BigInteger> Fraction<Z> {
    pub(super) fn new(numerator: Z, denominator: Z, radical: Option<&Z>) -> Self {
        let radical: Option<&Z> =
            radical.filter(|radical: &&Z| 2 * radical.width() + 256 < denominator.width());
        Self { numerator, denominator, radical: radical.cloned() }
    }

    pub(super) fn zero() -> Self {
        Self::new(whole(0), whole(1), None)
    }

    pub(super) fn add(&mut self, mut other: Self, subtracts: bool) {
        if other.numerator.is_known_zero() {
            return;
        }
        if subtracts {
            other.numerator = -other.numerator;
        }
        if self.numerator.is_known_zero() {
            return *self = other;
        }
        if self.denominator != other.denominator {
            let (ours, theirs) = cofactors(&self.denominator, &other.denominator);
            multiply(&mut other.numerator, &ours);
            multiply(&mut self.numerator, &theirs);
            multiply(&mut self.denominator, &theirs);
            self.radical = None;
        }
        self.numerator += &other.numerator;
    }

    pub(super) fn add_product(&mut self, left: Part<'_, Z>, right: Part<'_, Z>, subtracts: bool) {
        if left.0.is_known_zero() || right.0.is_known_zero() {
            return;
        }
        let numerator: Z = left.0.times(right.0);
        if subtracts || ![left.1, right.1, &self.denominator].into_iter().all(is_one) {
            return self.add(Self::new(numerator, left.1.times(right.1), None), subtracts);
        }
        self.numerator += &numerator;
    }

    /// With a radical, only short numbers enter a gcd: every prime still shared divides the factor last removed.
    fn into_lowest_terms(self) -> (Z, Z) {
        let Self { mut numerator, mut denominator, radical } = self;
        if numerator.is_known_zero() || is_one(&denominator) {
            return (numerator, whole(1));
        }
        let Some(mut suspects) = radical else {
            let common: Z = numerator.common_divisor(&denominator);
            if is_one(&common) {
                return (numerator, denominator);
            }
            return (numerator.floor_division(&common).0, denominator.floor_division(&common).0);
        };
        loop {
            let common: Z = denominator.common_divisor(&numerator.common_divisor(&suspects));
            if is_one(&common) {
                return (numerator, denominator);
            }
            (numerator, denominator) =
                (numerator.floor_division(&common).0, denominator.floor_division(&common).0);
            suspects = common.times(&common);
            // Any power that fits a word costs the same, and ends the search sooner.
            while suspects.width() <= 32 {
                suspects = suspects.times(&suspects);
            }
        }
    }
}

/// The real and imaginary parts of a sum; a missing one is zero.
pub(super) type Sum<Z> = [Option<Fraction<Z>>; 2];

pub(super) fn reduce<C: Exact>(mut sum: Sum<C::Whole>) -> C {
    C::from_parts(|index: usize| sum[index].take().unwrap_or_else(Fraction::zero).into_lowest_terms())
}

pub(super) fn reduce_all<C: Exact>(sums: Vec<Sum<C::Whole>>) -> Vec<C> {
    let limbs = |part: &Fraction<C::Whole>| part.denominator.width() as usize / 64;
    threads::map(64 * sums.iter().flatten().flatten().map(limbs).sum::<usize>(), sums, reduce)
}

/// A product in lowest terms. Cancelling crosswise is linear in the longer fraction if the other is short.
fn part_product<Z: BigInteger>(left: Part<'_, Z>, right: Part<'_, Z>) -> (Z, Z) {
    let (first, second): (Z, Z) = (left.0.common_divisor(right.1), right.0.common_divisor(left.1));
    (
        cancel(left.0, &first).times(&cancel(right.0, &second)),
        cancel(left.1, &second).times(&cancel(right.1, &first)),
    )
}

/// A sum or difference in lowest terms. Only a factor of both denominators can cancel.
pub(super) fn plain_sum<C: Exact>(left: &C, right: &C, subtracts: bool) -> C {
    if !left.is_finite_value() || !right.is_finite_value() {
        return not_finite();
    }
    C::from_parts(|index: usize| {
        let ((a, b), (c, d)) = (left.part(index), right.part(index));
        let shared: C::Whole = b.common_divisor(d);
        let rest: Cow<'_, C::Whole> = cancel(b, &shared);
        let (first, second): (C::Whole, C::Whole) = (a.times(&cancel(d, &shared)), c.times(&rest));
        let numerator: C::Whole = if subtracts { first - second } else { first + second };
        let common: C::Whole = numerator.common_divisor(&shared);
        (cancel(&numerator, &common).into_owned(), rest.times(&cancel(d, &common)))
    })
}

/// 0/0, which stands for a result from a zero denominator as NaN does among floats.
pub(super) fn not_finite<C: Exact>() -> C {
    C::from_parts(|_| (whole(0), whole(0)))
}

fn is_real<C: Exact>(value: &C) -> bool {
    C::PARTS == 1 || value.part(1).0.is_known_zero()
}

/// The product, if that takes no sum.
pub(super) fn plain_product<C: Exact>(left: &C, right: &C) -> Option<C> {
    let (value, real): (&C, &C) = if is_real(right) { (left, right) } else { (right, left) };
    is_real(real).then(|| C::from_parts(|index: usize| part_product(value.part(index), real.part(0))))
}

/// Division in a field.
pub(crate) fn quotient<C: Exact>(dividend: &C, divisor: &C) -> Result<C> {
    if divisor.is_known_zero() {
        return Err(Error::division_by_zero());
    }
    if !is_real(divisor) {
        let conjugate: C = C::from_parts(|index: usize| {
            let (numerator, denominator) = divisor.part(index);
            (if index == 0 { numerator.clone() } else { -numerator.clone() }, denominator.clone())
        });
        let [above, below]: [C; 2] =
            [dividend, divisor].map(|value: &C| super::product::times(value, &conjugate));
        return quotient(&above, &below);
    }
    Ok(C::from_parts(|index: usize| {
        let (above, below) = divisor.part(0);
        let (numerator, denominator) = part_product(dividend.part(index), (below, above));
        if denominator.is_less_than_zero() { (-numerator, -denominator) } else { (numerator, denominator) }
    }))
}
