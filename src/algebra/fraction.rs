//! Fractions over a ring with a gcd.

use std::fmt;
use std::ops::{Neg, Range};

use super::base::{Algebra, functions_of_constants, inherited, ring_over, sparse_product};
use super::gcd::{Gcd, is_one};
use crate::error::{Error, Result};
use crate::notation::{Notation, shown};
use crate::number::{ByValue, canonical, folds, identities, mixed_operators, operators, powers};
use crate::tower::kernels::{Kernels, QuickArithmetic};
use crate::tower::{Field, Ring, Transcendental};

/// A quotient of two elements of a ring with a [`Gcd`], in lowest terms: over polynomials, a rational function.
///
/// The denominator is the normal one among its associates, so monic over polynomials over a field. An operation
/// costs a few products and gcds. An operator that fails, as `/` does on zero, gives an invalid value, whose
/// [`into_finite`](Ring::into_finite) gives the reason.
///
/// ```
/// use huygens::algebra::{Fraction, Polynomial};
/// use huygens::prelude::*;
///
/// let q = Fraction::from(Polynomial::<BigInt>::x());
/// assert_eq!((1 / (&q - 1) - 2 / (&q * &q - 1)).to_string(), "1/(t + 1)");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Fraction<C> {
    numerator: C,
    denominator: C,
    /// With this, the parts are 0 and 1.
    failure: Option<Box<Error>>,
}

impl<C: Gcd> Fraction<C> {
    /// `numerator / denominator` in lowest terms.
    ///
    /// # Errors
    /// [`Error::Undefined`] for a zero denominator, [`Error::ContextMismatch`], and those of [`Gcd::try_gcd`].
    pub fn new(numerator: C, denominator: C) -> Result<Self> {
        Error::require_same(&numerator.context(), &denominator.context())?;
        let (numerator, denominator) =
            (canonical(numerator).into_finite()?, canonical(denominator).into_finite()?);
        if denominator.try_is_zero()? {
            return Err(Error::division_by_zero());
        }
        let [_, numerator, denominator] = numerator.try_cofactors(&denominator)?;
        Self::of_coprime(numerator, denominator)
    }

    /// The numerator.
    ///
    /// # Errors
    /// The reason why the value is invalid.
    pub fn numerator(&self) -> Result<&C> {
        Ok(&self.valid()?.numerator)
    }

    /// The denominator.
    ///
    /// # Errors
    /// The reason why the value is invalid.
    pub fn denominator(&self) -> Result<&C> {
        Ok(&self.valid()?.denominator)
    }

    fn of_coprime(numerator: C, denominator: C) -> Result<Self> {
        let unit: C = denominator.unit_part();
        if is_one(&unit) {
            return Self::of_normal(numerator, denominator);
        }
        Self::of_normal(numerator.quick_div(&unit)?, denominator.quick_div(&unit)?)
    }

    fn of_normal(numerator: C, denominator: C) -> Result<Self> {
        Ok(Self {
            numerator: numerator.into_finite()?,
            denominator: denominator.into_finite()?,
            failure: None,
        })
    }

    /// Only a factor of both denominators can cancel.
    fn try_sum(&self, other: &Self) -> Result<Self> {
        self.matching(other)?;
        if self.is_known_zero() || other.is_known_zero() {
            return Ok(if self.is_known_zero() { other } else { self }.clone());
        }
        let [shared, ours, theirs] = self.denominator.try_cofactors(&other.denominator)?;
        let numerators: [C; 2] = [self.numerator.clone(), other.numerator.clone()];
        let sum: C = C::dot_reversed(&numerators, &[ours.clone(), theirs.clone()], &self.context());
        let [_, numerator, shared] = sum.try_cofactors(&shared)?;
        Self::of_coprime(numerator, ours.quick_mul(&theirs).quick_mul(&shared))
    }

    fn try_product(&self, numerator: &C, denominator: &C) -> Result<Self> {
        let [_, first, below] = self.numerator.try_cofactors(denominator)?;
        let [_, second, under] = numerator.try_cofactors(&self.denominator)?;
        Self::of_coprime(first.quick_mul(&second), below.quick_mul(&under))
    }

    /// Adds over the least common denominator, and cancels once.
    fn try_dot(left: &[Self], right: &[Self], context: &C::Context) -> Result<Self> {
        let (mut common, mut numerator): (C, C) = (C::one_in(context), C::zero_in(context));
        for (a, b) in left.iter().zip(right[..left.len().min(right.len())].iter().rev()) {
            a.matching(b)?;
            if !a.is_known_zero() && !b.is_known_zero() {
                let [_, lacking, growth] =
                    common.try_cofactors(&a.denominator.clone().quick_mul(&b.denominator))?;
                common = common.quick_mul(&growth);
                let terms: [C; 2] = [numerator, a.numerator.clone().quick_mul(&b.numerator)];
                numerator = C::dot_reversed(&terms, &[lacking, growth], context);
            }
        }
        Self::new(numerator, common)
    }

    fn sum(&self, other: &Self) -> Self {
        self.or_invalid(self.try_sum(other))
    }

    fn difference(&self, other: &Self) -> Self {
        self.sum(&-other)
    }

    fn product(&self, other: &Self) -> Self {
        self.or_invalid(
            self.matching(other).and_then(|()| self.try_product(&other.numerator, &other.denominator)),
        )
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.or_invalid(self.try_div(divisor))
    }
}

impl<C: Gcd + Transcendental> Fraction<C> {
    fn root_of_constant(&self, constant: &C, degree: u32) -> Result<Self> {
        Ok(self.lift(constant.try_root(degree)?))
    }

    /// With a denominator that starts with one, the root of the numerator settles the branch.
    fn root_of_variable(&self, degree: u32) -> Result<Self> {
        let root = |part: &C| part.try_div(&self.denominator.lowest_unit())?.try_root(degree);
        Self::new(root(&self.numerator)?, root(&self.denominator)?)
    }
}

impl<C: Gcd> Neg for &Fraction<C> {
    type Output = Fraction<C>;

    fn neg(self) -> Fraction<C> {
        let Fraction { numerator, denominator, failure } = self.clone();
        Fraction { numerator: -numerator, denominator, failure }
    }
}

operators!(field [C: Gcd] Fraction<C>);
mixed_operators!([C: Gcd] Fraction<C>, C);
identities!([C: Gcd<Context = ()>] Fraction<C>);
folds!([C: Gcd] Fraction<C>);
powers!([C: Gcd] Fraction<C>);

impl<C: Gcd> Algebra for Fraction<C> {
    type Base = C;

    fn base_context(context: &C::Context) -> &C::Context {
        context
    }

    fn lifted(value: C, context: &C::Context) -> Self {
        let checked = Error::require_same(context, &value.context())
            .and_then(|()| Self::of_normal(canonical(value), C::one_in(context)));
        checked.unwrap_or_else(|error: Error| Self::invalid(error, context))
    }

    fn lowered(&self) -> Option<C> {
        (self.failure.is_none() && is_one(&self.denominator)).then(|| self.numerator.clone())
    }

    fn invalid(error: Error, context: &C::Context) -> Self {
        Self { numerator: C::zero_in(context), denominator: C::one_in(context), failure: Some(error.into()) }
    }

    fn failure(&self) -> Option<&Error> {
        self.failure.as_deref()
    }

    fn mapped(&self, change: impl Fn(&C) -> C) -> Self {
        self.or_invalid(
            self.numerator().and_then(|above: &C| Self::new(change(above), self.denominator.clone())),
        )
    }
}

impl<C: Gcd> Ring for Fraction<C> {
    type Context = C::Context;

    ring_over!(C);

    fn context(&self) -> C::Context {
        self.numerator.context()
    }

    fn is_known_zero(&self) -> bool {
        self.numerator.is_known_zero() && self.failure.is_none()
    }

    fn try_is_zero(&self) -> Result<bool> {
        self.numerator()?.try_is_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.matching(divisor)?;
        if divisor.try_is_zero()? {
            return Err(Error::division_by_zero());
        }
        self.try_product(&divisor.denominator, &divisor.numerator)
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        let base: Self =
            if exponent < 0 { Self::one_in(&self.context()).try_div(self)? } else { self.valid()?.clone() };
        // Powers of coprime parts are coprime.
        let power = |part: &C| match exponent.checked_abs() {
            Some(size) => part.try_powi(size),
            None => part.try_powi(1 << 62)?.try_powi(2),
        };
        Self::of_normal(power(&base.numerator)?, power(&base.denominator)?)
    }

    fn heap_bytes(&self) -> usize {
        self.numerator.heap_bytes() + self.denominator.heap_bytes()
    }

    fn log2_magnitude(&self) -> f64 {
        self.numerator.log2_magnitude() - self.denominator.log2_magnitude()
    }

    fn dot_reversed(left: &[Self], right: &[Self], context: &C::Context) -> Self {
        Self::try_dot(left, right, context).unwrap_or_else(|error: Error| Self::invalid(error, context))
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        context: &C::Context,
    ) -> Vec<Self> {
        sparse_product(left, right, indices, context)
    }

    const KERNELS: Kernels<Self> = Kernels {
        bits_per_power: |value| {
            (C::KERNELS.bits_per_power)(&value.numerator).max((C::KERNELS.bits_per_power)(&value.denominator))
        },
        small_ratio: |value| {
            let [above, below] = [value.numerator().ok()?, &value.denominator].map(C::KERNELS.small_ratio);
            let ((p, q), (r, s)) = above.zip(below)?;
            Some((p.checked_mul(s.into())?, q.checked_mul(r.try_into().ok()?)?))
        },
        ..inherited()
    };
}

impl<C: Gcd> Field for Fraction<C> {}

impl<C: Gcd> Gcd for Fraction<C> {}

functions_of_constants!(Fraction<C>, [+ Gcd]);

/// The value over one.
impl<C: Gcd> From<C> for Fraction<C> {
    fn from(value: C) -> Self {
        let context: C::Context = value.context();
        Self::lifted(value, &context)
    }
}

/// An invalid value equals nothing.
impl<C: PartialEq> PartialEq for Fraction<C> {
    fn eq(&self, other: &Self) -> bool {
        self.failure.is_none()
            && other.failure.is_none()
            && ByValue(&self.numerator) == ByValue(&other.numerator)
            && self.denominator == other.denominator
    }
}

impl<C: fmt::Display> fmt::Display for Fraction<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [above, below] =
            [&self.numerator, &self.denominator].map(|part: &C| shown(part, out.precision()));
        match &self.failure {
            Some(error) => write!(out, "[{error}]"),
            None => out.write_str(&Notation::Text.quotient(&above, &below)),
        }
    }
}
