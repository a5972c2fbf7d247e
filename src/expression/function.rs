//! The functions of one argument: their series, their values, and where they need a decision.

use crate::error::{Error, Result};
use crate::series::Puiseux;
use crate::tower::Special;

/// Declares the functions, from the method that each has on a series and on a number.
macro_rules! functions {
    ($($variant:ident $of_series:ident $of_number:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Function {
            $($variant,)*
            /// The principal power with this numerator and denominator.
            Power(i64, u32),
            /// The real one, where there is one.
            CubeRoot,
            Derivative,
            Integral,
            Revert,
            BigO,
            /// The argument itself, as a divisor or as the inner series of a composition.
            Lead,
            /// The argument itself, as the right side of an equation.
            Side,
        }

        impl Function {
            /// The function of a series, on the principal branch.
            pub(super) fn of<C: Special>(self, f: &Puiseux<C>) -> Puiseux<C> {
                match self {
                    $(Self::$variant => f.$of_series(),)*
                    Self::Power(numerator, denominator) => f.pow_ratio(numerator, denominator),
                    Self::CubeRoot => f.pow_ratio(1, 3),
                    Self::Derivative => f.derivative(),
                    Self::Integral => f.integral(),
                    Self::Revert => f.revert(),
                    Self::BigO => big_o(f).unwrap_or_else(|error: Error| Puiseux::failed(error, f.coefficient_context())),
                    Self::Lead | Self::Side => f.clone(),
                }
            }

            /// The function on numbers, unless it is a power or an operation on series.
            #[cfg(feature = "rug")]
            pub(super) fn on_numbers<C: Special>(self) -> Option<fn(&C) -> Result<C>> {
                match self {
                    $(Self::$variant => Some(C::$of_number),)*
                    _ => None,
                }
            }
        }
    };
}

functions! {
    Exp exp try_exp,
    Log log try_log,
    Sin sin try_sin,
    Cos cos try_cos,
    Tan tan try_tan,
    Asin asin try_asin,
    Acos acos try_acos,
    Atan atan try_atan,
    Sinh sinh try_sinh,
    Cosh cosh try_cosh,
    Tanh tanh try_tanh,
    Asinh asinh try_asinh,
    Acosh acosh try_acosh,
    Atanh atanh try_atanh,
    Erf erf try_erf,
    Gamma gamma try_gamma,
    LogGamma log_gamma try_log_gamma,
    LambertW lambert_w try_lambert_w,
}

fn big_o<C: Special>(power: &Puiseux<C>) -> Result<Puiseux<C>> {
    let zero = || Error::invalid_input("O(…) needs a power of the variable");
    Ok(Puiseux::big_o_in(power.valuation()?.ok_or_else(zero)?, power.coefficient_context()))
}

/// Where a function has its branch cut.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cut {
    Negative,
    BelowOne,
    BelowLambertBranch,
    BeyondOne,
    BeyondI,
}

impl Function {
    /// Whether nothing about its argument needs to be decided.
    pub(super) fn is_algebraic_step(self) -> bool {
        matches!(self, Self::Power(0.., 1) | Self::Derivative)
    }

    /// Whether it hinges on the first term of its argument, however late that comes. The others hinge on the terms
    /// up to the constant one.
    pub(super) fn hinges_on_lead(self) -> bool {
        matches!(self, Self::Power(..) | Self::CubeRoot | Self::Revert | Self::BigO | Self::Lead)
    }

    pub(super) fn cut(self) -> Option<Cut> {
        match self {
            Self::Log | Self::Power(_, 2..) => Some(Cut::Negative),
            Self::Acosh => Some(Cut::BelowOne),
            Self::LambertW => Some(Cut::BelowLambertBranch),
            Self::Asin | Self::Acos | Self::Atanh => Some(Cut::BeyondOne),
            Self::Asinh | Self::Atan => Some(Cut::BeyondI),
            _ => None,
        }
    }
}
