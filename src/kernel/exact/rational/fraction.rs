//! Single fractions, and sums of them that are reduced only at the end.

use super::{Exact, Part};
use crate::error::{Error, Result};
use crate::kernel::exact::whole::{Accumulator, Limbed, Whole};

/// A numerator over a positive denominator.
#[derive(Clone)]
pub(super) struct Fraction {
    pub(super) numerator: Whole,
    pub(super) denominator: Whole,
}

impl Default for Fraction {
    #[inline]
    fn default() -> Self {
        Self { numerator: Whole::default(), denominator: Whole::one() }
    }
}

impl Fraction {
    #[inline]
    pub(super) fn of<Z: Limbed>((numerator, denominator): Part<'_, Z>) -> Self {
        Self { numerator: Whole::of(numerator), denominator: Whole::of(denominator) }
    }

    /// The result need not be in lowest terms.
    pub(super) fn add(&mut self, mut other: Self, subtracts: bool) {
        if other.numerator.is_zero() {
            return;
        }
        if self.numerator.is_zero() {
            return *self = Self { numerator: other.numerator.negated_if(subtracts), ..other };
        }
        if self.denominator != other.denominator {
            let (ours, theirs) = self.denominator.cofactors(&other.denominator);
            other.numerator.multiply(&ours);
            self.numerator.multiply(&theirs);
            self.denominator.multiply(&theirs);
        }
        self.numerator.add(&other.numerator, subtracts);
    }

    pub(super) fn in_lowest_terms(mut self) -> Self {
        if self.numerator.is_zero() {
            return Self::default();
        }
        self.cancel(&self.numerator.gcd(&self.denominator));
        self
    }

    #[inline]
    pub(super) fn cancel(&mut self, common: &Whole) {
        self.numerator.cancel(common);
        self.denominator.cancel(common);
    }

    /// A product in lowest terms. Cancelling crosswise is linear in the longer fraction if the other is short.
    pub(super) fn times(self, other: &Self) -> Self {
        let (first, second) =
            (self.numerator.gcd(&other.denominator), other.numerator.gcd(&self.denominator));
        let (mut numerator, mut denominator) = (self.numerator.over(&first), self.denominator.over(&second));
        numerator.multiply(&other.numerator.clone().over(&second));
        denominator.multiply(&other.denominator.clone().over(&first));
        Self { numerator, denominator }
    }

    /// A sum or difference in lowest terms. Only a factor of both denominators can cancel.
    fn plus(self, other: Self, subtracts: bool) -> Self {
        let shared: Whole = self.denominator.gcd(&other.denominator);
        let rest: Whole = self.denominator.over(&shared);
        let mut numerator: Whole = self.numerator.times(&other.denominator.clone().over(&shared));
        numerator.add(&other.numerator.times(&rest), subtracts);
        let common: Whole = numerator.gcd(&shared);
        Self { numerator: numerator.over(&common), denominator: rest.times(&other.denominator.over(&common)) }
    }
}

/// The number with these parts, which are in lowest terms.
#[inline]
pub(super) fn assemble<C: Exact>(mut part: impl FnMut(usize) -> Fraction) -> C {
    C::from_parts(|index: usize| {
        let Fraction { numerator, denominator } = part(index);
        (numerator.to(), if C::IS_FIELD { denominator.to() } else { Limbed::from_limbs(false, &[]) })
    })
}

/// The real and imaginary parts of a sum.
pub(super) type Sum = [Fraction; 2];

pub(super) fn reduce<C: Exact>(mut sum: Sum) -> C {
    assemble(|index: usize| std::mem::take(&mut sum[index]).in_lowest_terms())
}

/// Adds the products of `pairs`. Those of integers are gathered apart.
pub(super) fn add_products<'a, C: Exact>(
    sum: &mut Sum,
    pairs: impl Iterator<Item = (&'a C, &'a C)> + Clone,
    integers: &mut Accumulator,
) {
    for (i, j) in (0..C::PARTS * C::PARTS).map(|pair: usize| (pair / 2, pair % 2)) {
        let subtracts: bool = i + j == 2;
        for (a, b) in pairs.clone().filter(|(a, b)| !a.is_known_zero() && !b.is_known_zero()) {
            let (left, right) = (a.part(i), b.part(j));
            if !C::IS_FIELD || left.1.is_unit_one() && right.1.is_unit_one() {
                left.0.with_limbs(|first, a| {
                    right.0.with_limbs(|second, b| integers.add(first != second, a, b))
                });
            } else {
                let [numerator, denominator] =
                    [(left.0, right.0), (left.1, right.1)].map(|(a, b)| Whole::product_of(a, b));
                let numerator: Whole = numerator.negated_if(denominator.is_negative());
                sum[i ^ j].add(Fraction { numerator, denominator: denominator.abs() }, subtracts);
            }
        }
        sum[i ^ j].add(Fraction { numerator: integers.take(), denominator: Whole::one() }, subtracts);
    }
}

/// `Ring::dot_reversed` for every exact type.
pub(crate) fn dot<C: Exact>(left: &[C], right: &[C]) -> C {
    let length: usize = left.len().min(right.len());
    let (left, right): (&[C], &[C]) = (&left[..length], &right[..length]);
    let pairs = left.iter().zip(right.iter().rev());
    if C::IS_FIELD {
        if !left.iter().chain(right).all(C::is_finite_value) {
            return not_finite();
        }
        let mut nonzero = pairs.clone().filter(|(a, b)| !a.is_known_zero() && !b.is_known_zero());
        if let (Some((a, b)), None) = (nonzero.next(), nonzero.next())
            && let Some(product) = plain_product(a, b)
        {
            return product;
        }
    }
    let mut sum: Sum = Sum::default();
    add_products(&mut sum, pairs, &mut Accumulator::default());
    reduce(sum)
}

/// `left · right`. The operator of `BigRational` takes far longer over its gcds.
pub(super) fn times<C: Exact>(left: &C, right: &C) -> C {
    dot(std::slice::from_ref(left), std::slice::from_ref(right))
}

pub(super) fn plain_sum<C: Exact>(left: &C, right: &C, subtracts: bool) -> C {
    if !left.is_finite_value() || !right.is_finite_value() {
        return not_finite();
    }
    assemble(|index: usize| Fraction::of(left.part(index)).plus(Fraction::of(right.part(index)), subtracts))
}

/// 0/0, which stands for a result from a zero denominator as NaN does among floats.
fn not_finite<C: Exact>() -> C {
    assemble(|_| Fraction { numerator: Whole::default(), denominator: Whole::default() })
}

pub(super) fn is_real<C: Exact>(value: &C) -> bool {
    C::PARTS == 1 || value.part(1).0.with_limbs(|_, limbs| limbs.is_empty())
}

/// The product, if that takes no sum.
fn plain_product<C: Exact>(left: &C, right: &C) -> Option<C> {
    let (value, real): (&C, &C) = if is_real(right) { (left, right) } else { (right, left) };
    is_real(real)
        .then(|| assemble(|index: usize| Fraction::of(value.part(index)).times(&Fraction::of(real.part(0)))))
}

/// Division in a field.
pub(crate) fn quotient<C: Exact>(dividend: &C, divisor: &C) -> Result<C> {
    if divisor.is_known_zero() {
        return Err(Error::division_by_zero());
    }
    if !is_real(divisor) {
        let conjugate: C = assemble(|index: usize| {
            let part: Fraction = Fraction::of(divisor.part(index));
            Fraction { numerator: part.numerator.negated_if(index == 1), ..part }
        });
        let [above, below]: [C; 2] = [dividend, divisor].map(|value: &C| times(value, &conjugate));
        return quotient(&above, &below);
    }
    let Fraction { numerator, denominator } = Fraction::of(divisor.part(0));
    let reciprocal: Fraction =
        Fraction { numerator: denominator.negated_if(numerator.is_negative()), denominator: numerator.abs() };
    Ok(assemble(|index: usize| Fraction::of(dividend.part(index)).times(&reciprocal)))
}
