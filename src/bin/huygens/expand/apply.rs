//! Functions and powers, alike for the closed parts of an expression and for those with an unknown.

use huygens::series::Puiseux;
use huygens::tower::Ring;
use huygens::{Error, Result};
use num_traits::ToPrimitive;

use crate::over::Coefficient;
use crate::syntax::{Constant, Expression, Id, Kind};

/// Calls the method for a `Function` or a [`Power`]. `Series` and `Taylor` have the same methods but no trait.
macro_rules! apply {
    (@power $power:expr, $base:expr, $exponent:expr) => {
        match $power {
            $crate::expand::apply::Power::OfE => $exponent.exp(),
            $crate::expand::apply::Power::Ratio(numerator, denominator) => $base.pow_ratio(numerator, denominator),
            $crate::expand::apply::Power::General => $base.pow(&$exponent),
        }
    };
    ($function:expr, $argument:expr, $big_o:expr) => {
        apply!(@table $function, $argument, $big_o;
            Exp exp, Log log, Sqrt sqrt, Sin sin, Cos cos, Tan tan, Asin asin, Acos acos, Atan atan, Sinh sinh,
            Cosh cosh, Tanh tanh, Asinh asinh, Acosh acosh, Atanh atanh, Erf erf, Gamma gamma, LogGamma log_gamma,
            LambertW lambert_w, Derivative derivative, Integral integral, Revert revert
        )
    };
    (@table $function:expr, $argument:expr, $big_o:expr; $($variant:ident $method:ident),*) => {{
        let argument = $argument;
        match $function {
            $(Function::$variant => argument.$method(),)*
            Function::CubeRoot => argument.pow_ratio(1, 3),
            Function::BigO => $big_o,
        }
    }};
}
pub(super) use apply;

/// How a power is computed.
#[derive(Clone, Copy)]
pub(super) enum Power {
    OfE,
    Ratio(i64, u32),
    General,
}

impl Power {
    pub(super) fn of(expression: &Expression, base: Id, exponent: Id) -> Result<Self> {
        if matches!(expression.nodes[base].kind, Kind::Constant(Constant::E)) {
            return Ok(Self::OfE);
        }
        let Some(value) = expression.number(exponent) else { return Ok(Self::General) };
        let denominator: Option<u32> =
            value.denom().to_u32().filter(|degree: &u32| *degree <= huygens::series::MAX_RAMIFICATION);
        match (
            value.numer().to_i64().filter(|numerator: &i64| numerator.unsigned_abs() <= 1 << 61),
            denominator,
        ) {
            (Some(numerator), Some(denominator)) => Ok(Self::Ratio(numerator, denominator)),
            (None, Some(1)) => Err(Error::limit_exceeded("an exponent", 1 << 61)),
            _ => Ok(Self::General),
        }
    }

    /// Whether the result does not hinge on the leading term of the base.
    pub(super) fn is_natural(self) -> bool {
        matches!(self, Self::OfE | Self::Ratio(0.., 1))
    }
}

pub(super) fn starts_negative<C: Coefficient>(series: &Puiseux<C>) -> bool {
    let lead: Option<C> = series.valuation().ok().flatten().and_then(|at| series.coefficient(at).ok());
    lead.as_ref().and_then(C::REAL_SIGN).is_some_and(std::cmp::Ordering::is_lt)
}

/// Turns −0 into +0, so that a real number on a branch cut counts as above it however it was worked out.
pub(super) fn with_positive_zeros<C: Coefficient, S: Ring>(series: S) -> S {
    if C::IS_COMPLEX { series.clone() - &series + series } else { series }
}
