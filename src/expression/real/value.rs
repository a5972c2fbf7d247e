//! Arithmetic on the value of a constant expression: exact where it can be, and by enclosures otherwise.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::functions;
use super::radicals::{Radical, Radicals};
use crate::error::{Error, Result};
use crate::expression::arithmetic::{Operator, exact_operation};
use crate::fraction::{Quadratic, SimpleFraction as Real};
use crate::tower::BigInteger;

type Operation<Z> = fn(Real<Z>, Real<Z>) -> Real<Z>;

#[derive(Clone)]
pub(super) enum Value<Z: BigInteger> {
    Exact(Radicals),
    Enclosed(Real<Z>),
}

impl<Z: BigInteger> From<BigRational> for Value<Z> {
    fn from(value: BigRational) -> Self {
        Self::Exact(value.into())
    }
}

impl<Z: BigInteger> Value<Z> {
    pub(super) fn to_rational(&self) -> Option<BigRational> {
        self.radicals()?.to_rational()
    }

    pub(super) fn to_real(&self) -> Result<Real<Z>> {
        let terms: &[Radical] = match self {
            Self::Enclosed(real) => return Ok(real.clone()),
            Self::Exact(sum) => sum.terms(),
        };
        match terms {
            [] => Ok(Real::from(0)),
            [only] if only.degree == 1 => Real::from_exact(&only.factor),
            [first, second] if first.degree + second.degree == 3 => {
                Ok(quadratic::<Z>(first)?.try_add(&quadratic(second)?)?.into())
            }
            [first, rest @ ..] => {
                rest.iter().try_fold(real(first)?, |sum: Real<Z>, term: &Radical| Ok(sum + real::<Z>(term)?))
            }
        }
    }

    pub(super) fn negated(&self) -> Self {
        match self {
            Self::Exact(sum) => Self::Exact(sum.negated()),
            Self::Enclosed(real) => Self::Enclosed(-real),
        }
    }

    pub(super) fn combined(&self, operator: Operator, other: &Self) -> Result<Self> {
        let exact = |operation: fn(&Radicals, &Radicals) -> Option<Radicals>| {
            operation(self.radicals()?, other.radicals()?)
        };
        let (sum, enclosed): (Option<Radicals>, Operation<Z>) = match operator {
            Operator::Add => (exact(Radicals::plus), |a, b| a + b),
            Operator::Subtract => (exact(|a, b| a.plus(&b.negated())), |a, b| a - b),
            Operator::Multiply => (exact(Radicals::times), |a, b| a * b),
            Operator::Divide if other.to_rational().is_some_and(|divisor: BigRational| divisor.is_zero()) => {
                return Err(Error::division_by_zero());
            }
            Operator::Divide => (exact(|a, b| a.times(&b.reciprocal()?)), |a, b| a / b),
            Operator::Power => return self.power(other),
        };
        Ok(match sum {
            Some(sum) => Self::Exact(sum),
            None => Self::Enclosed(enclosed(self.to_real()?, other.to_real()?)),
        })
    }

    pub(super) fn root(&self, degree: u32) -> Result<Self> {
        if degree == 1 {
            return Ok(self.clone());
        }
        if let Some(root) = self.radicals().and_then(|sum: &Radicals| sum.root(degree)) {
            return Ok(Self::Exact(root));
        }
        if self.is_negative_term() {
            return Err(Error::invalid_input("the principal root of a negative number is not real"));
        }
        functions::root(&self.to_real()?, degree).map(Self::Enclosed)
    }

    /// The real cube root, of either sign.
    pub(super) fn cube_root(&self) -> Result<Self> {
        match self.to_real()?.try_cmp(&Real::from(0)) {
            Ok(Ordering::Less) => Ok(self.negated().root(3)?.negated()),
            _ => self.root(3),
        }
    }

    /// Any value within `radius` of this one.
    pub(super) fn measured(&self, radius: &Self) -> Result<Self> {
        if let (Some(centre), Some(radius)) = (self.to_rational(), radius.to_rational()) {
            return Real::from_measurement(centre, radius).map(Self::Enclosed);
        }
        let radius: Real<Z> = radius.to_real()?;
        if radius.try_cmp(&Real::from(0)) == Ok(Ordering::Less) {
            return Err(Error::invalid_input("the tolerance is negative"));
        }
        Ok(Self::Enclosed(self.to_real()? + radius * Real::<Z>::from_interval(-1, 1)?))
    }

    fn radicals(&self) -> Option<&Radicals> {
        match self {
            Self::Exact(sum) => Some(sum),
            Self::Enclosed(_) => None,
        }
    }

    fn is_negative_term(&self) -> bool {
        matches!(self.radicals().map(Radicals::terms), Some([only]) if only.factor.is_negative())
    }

    fn power(&self, exponent: &Self) -> Result<Self> {
        let fraction: Option<BigRational> = exponent.to_rational();
        if let Some((power, degree)) =
            fraction.and_then(|value: BigRational| value.numer().to_i64().zip(value.denom().to_u32()))
        {
            return self.root(degree)?.whole_power(power);
        }
        if self.is_negative_term() {
            return Err(Error::invalid_input(
                "a negative number needs a whole exponent of at most 18 digits",
            ));
        }
        let (base, exponent): (Option<BigRational>, Real<Z>) = (self.to_rational(), exponent.to_real()?);
        match base {
            Some(base) if base.is_one() => Ok(self.clone()),
            Some(base) if base.is_zero() => self.whole_power(exponent.try_cmp(&Real::from(0))? as i64),
            _ => functions::power(&self.to_real()?, &exponent).map(Self::Enclosed),
        }
    }

    fn whole_power(&self, exponent: i64) -> Result<Self> {
        if let Some(base) = self.to_rational()
            && let Some(power) = exact_operation(Operator::Power, &base, &BigInt::from(exponent).into())?
        {
            return Ok(power.into());
        }
        let one: Self = BigRational::one().into();
        let Some(top) = exponent.unsigned_abs().checked_ilog2() else {
            // The base may still turn out to be undefined.
            return self
                .combined(Operator::Multiply, &BigRational::zero().into())?
                .combined(Operator::Add, &one);
        };
        if let Some(power) = functions::long_power(self, exponent)? {
            return Ok(Self::Enclosed(power));
        }
        let mut power: Self = self.clone();
        for bit in (0..top).rev() {
            power = power.combined(Operator::Multiply, &power)?;
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                power = power.combined(Operator::Multiply, self)?;
            }
        }
        if exponent < 0 { one.combined(Operator::Divide, &power) } else { Ok(power) }
    }
}

fn quadratic<Z: BigInteger>(term: &Radical) -> Result<Quadratic<Z>> {
    Quadratic::sqrt(&term.radicand)?.try_mul(&Quadratic::from_exact(&term.factor)?)
}

fn real<Z: BigInteger>(term: &Radical) -> Result<Real<Z>> {
    if term.degree <= 2 {
        return Ok(quadratic::<Z>(term)?.into());
    }
    let root: Real<Z> = functions::rational_root(&term.radicand, term.degree)?;
    Ok(if term.factor.is_one() { root } else { root * Real::<Z>::from_exact(&term.factor)? })
}
