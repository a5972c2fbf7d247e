//! The functions of a real number, most of which need MPFR.

pub(super) use available::*;
use num_rational::BigRational;

use super::value::Value;
use crate::error::{Error, Result};
use crate::expression::function::Function;
use crate::fraction::SimpleFraction as Real;
use crate::tower::BigInteger;
use crate::tower::kernels::Named;

/// Up to this exponent, a power of an exact value stays exact.
const GREATEST_EXACT_EXPONENT: u64 = 1 << 20;

#[cfg(feature = "rug")]
mod available {
    use super::*;
    use crate::number::{Interval, Precision};
    use crate::tower::{Ring, Transcendental};

    /// Up to this degree or exponent, integer arithmetic is as fast as MPFR.
    const GREATEST_SHORT_EXPONENT: u32 = 16;

    pub(crate) fn named<Z: BigInteger>(name: Named<'static>) -> Result<Real<Z>> {
        Ok(Real::from_enclosures(move |bits: u32| {
            let value: Option<Result<Interval>> = (Interval::KERNELS.named)(name, &Precision::bits(bits));
            let value: Interval = value.unwrap_or_else(|| Err(Error::not_representable("this constant")))?;
            Ok((value.lower().clone(), value.upper().clone()))
        }))
    }

    pub(in crate::expression) fn call<Z: BigInteger>(
        function: Function,
        argument: &Real<Z>,
    ) -> Result<Real<Z>> {
        Ok(argument.apply(
            function.on_numbers().ok_or_else(|| Error::invalid_input("this is no function of a number"))?,
        ))
    }

    pub(crate) fn root<Z: BigInteger>(base: &Real<Z>, degree: u32) -> Result<Real<Z>> {
        Ok(base.apply(move |base: &Interval| base.try_root(degree)))
    }

    pub(crate) fn rational_root<Z: BigInteger>(base: &BigRational, degree: u32) -> Result<Real<Z>> {
        if degree <= GREATEST_SHORT_EXPONENT {
            Real::root(base, degree)
        } else {
            root(&Real::from_exact(base)?, degree)
        }
    }

    pub(crate) fn power<Z: BigInteger>(base: &Real<Z>, exponent: &Real<Z>) -> Result<Real<Z>> {
        Ok((base.apply(Interval::try_log) * exponent).apply(Interval::try_exp))
    }

    /// A whole power, where MPFR is the better way to it.
    pub(in crate::expression::real) fn long_power<Z: BigInteger>(
        base: &Value<Z>,
        exponent: i64,
    ) -> Result<Option<Real<Z>>> {
        let greatest: u64 = match base {
            Value::Exact(_) => GREATEST_EXACT_EXPONENT,
            Value::Enclosed(_) => GREATEST_SHORT_EXPONENT.into(),
        };
        if exponent.unsigned_abs() <= greatest {
            return Ok(None);
        }
        Ok(Some(base.to_real()?.apply(move |base: &Interval| base.try_powi(exponent))))
    }
}

#[cfg(not(feature = "rug"))]
mod available {
    use super::*;

    fn needs_rug<Z: BigInteger>() -> Result<Real<Z>> {
        Err(Error::invalid_input(
            "this needs a build with the feature rug; without it there are rationals, their roots, pi, e and + - * /",
        ))
    }

    pub(crate) fn named<Z: BigInteger>(_: Named<'static>) -> Result<Real<Z>> {
        needs_rug()
    }

    pub(in crate::expression) fn call<Z: BigInteger>(_: Function, _: &Real<Z>) -> Result<Real<Z>> {
        needs_rug()
    }

    pub(crate) fn root<Z: BigInteger>(_: &Real<Z>, _: u32) -> Result<Real<Z>> {
        needs_rug()
    }

    pub(crate) fn rational_root<Z: BigInteger>(base: &BigRational, degree: u32) -> Result<Real<Z>> {
        Real::root(base, degree)
    }

    pub(crate) fn power<Z: BigInteger>(_: &Real<Z>, _: &Real<Z>) -> Result<Real<Z>> {
        needs_rug()
    }

    pub(in crate::expression::real) fn long_power<Z: BigInteger>(
        _: &Value<Z>,
        exponent: i64,
    ) -> Result<Option<Real<Z>>> {
        if exponent.unsigned_abs() > GREATEST_EXACT_EXPONENT {
            return Err(Error::limit_exceeded(
                "without the feature rug, an exponent",
                GREATEST_EXACT_EXPONENT,
            ));
        }
        Ok(None)
    }
}
