//! The functions of a real number, most of which need MPFR.

pub use available::*;

/// Up to this exponent, a power of an exact value stays exact.
const GREATEST_EXACT_EXPONENT: u64 = 1 << 20;

#[cfg(feature = "rug")]
mod available {
    use huygens::number::{BigRational, Interval, Precision};
    use huygens::tower::{Ring, Special, Transcendental};
    use huygens::{Error, Result};

    use super::super::Real;
    use super::super::value::Value;
    use crate::syntax::Function;

    /// Up to this degree or exponent, integer arithmetic is as fast as MPFR.
    const GREATEST_SHORT_EXPONENT: u32 = 16;

    pub fn euler() -> Result<Real> {
        Ok(Real::from_enclosures(|bits: u32| {
            let euler: Interval = Interval::euler_in(&Precision::bits(bits));
            Ok((euler.lower().clone(), euler.upper().clone()))
        }))
    }

    pub fn call(function: Function, argument: &Real) -> Result<Real> {
        let function: fn(&Interval) -> Result<Interval> = match function {
            Function::Exp => Interval::try_exp,
            Function::Log => Interval::try_log,
            Function::Sin => Interval::try_sin,
            Function::Cos => Interval::try_cos,
            Function::Tan => Interval::try_tan,
            Function::Asin => Interval::try_asin,
            Function::Acos => Interval::try_acos,
            Function::Atan => Interval::try_atan,
            Function::Sinh => Interval::try_sinh,
            Function::Cosh => Interval::try_cosh,
            Function::Tanh => Interval::try_tanh,
            Function::Asinh => Interval::try_asinh,
            Function::Acosh => Interval::try_acosh,
            Function::Atanh => Interval::try_atanh,
            Function::Erf => Interval::try_erf,
            Function::Gamma => Interval::try_gamma,
            Function::LogGamma => Interval::try_log_gamma,
            Function::LambertW => Interval::try_lambert_w,
            _ => return Err(Error::invalid_input("this is no function of a number")),
        };
        Ok(argument.apply(function))
    }

    pub fn root(base: &Real, degree: u32) -> Result<Real> {
        Ok(base.apply(move |base: &Interval| base.try_root(degree)))
    }

    pub fn rational_root(base: &BigRational, degree: u32) -> Result<Real> {
        if degree <= GREATEST_SHORT_EXPONENT {
            Real::root(base, degree)
        } else {
            root(&Real::from_exact(base)?, degree)
        }
    }

    pub fn power(base: &Real, exponent: &Real) -> Result<Real> {
        Ok((base.apply(Interval::try_log) * exponent).apply(Interval::try_exp))
    }

    /// A whole power, where MPFR is the better way to it.
    pub fn long_power(base: &Value, exponent: i64) -> Result<Option<Real>> {
        let greatest: u64 = match base {
            Value::Exact(_) => super::GREATEST_EXACT_EXPONENT,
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
    use huygens::number::BigRational;
    use huygens::{Error, Result};

    use super::super::Real;
    use super::super::value::Value;
    use crate::syntax::Function;

    fn needs_rug() -> Result<Real> {
        Err(Error::invalid_input(
            "this needs a build with --features cli,rug; \
             without it there are rationals, their roots, pi, e and + - * /",
        ))
    }

    pub fn euler() -> Result<Real> {
        needs_rug()
    }

    pub fn call(_: Function, _: &Real) -> Result<Real> {
        needs_rug()
    }

    pub fn root(_: &Real, _: u32) -> Result<Real> {
        needs_rug()
    }

    pub fn rational_root(base: &BigRational, degree: u32) -> Result<Real> {
        Real::root(base, degree)
    }

    pub fn power(_: &Real, _: &Real) -> Result<Real> {
        needs_rug()
    }

    pub fn long_power(_: &Value, exponent: i64) -> Result<Option<Real>> {
        if exponent.unsigned_abs() > super::GREATEST_EXACT_EXPONENT {
            return Err(Error::limit_exceeded(
                "without the feature rug, an exponent",
                super::GREATEST_EXACT_EXPONENT,
            ));
        }
        Ok(None)
    }
}
