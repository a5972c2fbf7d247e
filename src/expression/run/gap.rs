//! Arguments that start at a pole or a branch point of their function, where no rounded number lies exactly.

use super::constants::imaginary_unit;
use super::sides::with_positive_zeros;
use crate::error::Result;
use crate::expression::function::Function;
use crate::series::Puiseux;
use crate::tower::Special;

/// Γ of an unknown is reached from Γ near zero, down to this pole.
const LOWEST_POLE: i64 = -1000;

/// The function of a constant term c that vanishes at a singular point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::expression) enum Gap {
    Cosine,
    HyperbolicCosine,
    /// c − n.
    FromInteger(i64),
    /// c − n·i.
    FromImaginary(i64),
    /// e·c + 1.
    FromLambertBranch,
}

impl Gap {
    /// The gaps of `function` that may vanish at `constant`.
    pub(super) fn all<C: Special>(function: Function, constant: &C) -> Vec<Self> {
        use Function::*;
        let is_complex: bool = C::KERNELS.plane.is_some();
        match function {
            Gamma | LogGamma => {
                constant.nearest_i64().filter(|n: &i64| *n <= 0).map(Self::FromInteger).into_iter().collect()
            }
            _ if constant.is_known_zero() => Vec::new(),
            Tan => vec![Self::Cosine],
            Tanh if is_complex => vec![Self::HyperbolicCosine],
            Asin | Acos | Acosh | Atanh => vec![Self::FromInteger(1), Self::FromInteger(-1)],
            Asinh | Atan if is_complex => vec![Self::FromImaginary(1), Self::FromImaginary(-1)],
            LambertW => vec![Self::FromLambertBranch],
            _ => Vec::new(),
        }
    }

    pub(in crate::expression) fn at<C: Special>(self, constant: &C) -> Result<C> {
        let whole = |value: i64| C::from_i64_in(value, &constant.context());
        match self {
            Self::Cosine => constant.try_cos(),
            Self::HyperbolicCosine => constant.try_cosh(),
            Self::FromInteger(point) => Ok(constant.clone() - whole(point)),
            Self::FromImaginary(point) => {
                Ok(constant.clone() - whole(point) * imaginary_unit::<C>(&constant.context())?)
            }
            Self::FromLambertBranch => Ok(whole(1).try_exp()? * constant + whole(1)),
        }
    }

    /// `function` at the singular point plus a series `rest` that tends to zero, and may wait for an unknown.
    pub(super) fn beside<C: Special>(
        self,
        function: Function,
        rest: &Puiseux<C>,
        is_open: bool,
    ) -> Result<Puiseux<C>> {
        let context: &C::Context = rest.coefficient_context();
        if is_open && matches!(function, Function::Asin | Function::Acos | Function::Asinh | Function::Acosh)
        {
            // The root in the derivative could not find its lead. A composition takes only that of `rest`, which
            // is turned so that its principal root serves: into the upper half-plane, or onto the positive axis.
            let turn: C = match self {
                Self::FromImaginary(_) => -imaginary_unit::<C>(context)?,
                Self::FromInteger(1) if function != Function::Acosh && C::KERNELS.plane.is_none() => {
                    -C::one_in(context)
                }
                _ => C::one_in(context),
            };
            let local: Puiseux<C> = self.beside(function, &Puiseux::monomial(turn.clone(), 1), false)?;
            return Ok(local.compose(&with_positive_zeros(&(rest * C::one_in(context).try_div(&turn)?))));
        }
        Ok(match self {
            Self::Cosine => -rest.tan().recip(),
            Self::HyperbolicCosine => rest.tanh().recip(),
            // A sum with the point would hide where `rest` starts.
            Self::FromInteger(point @ LOWEST_POLE..0) if is_open && function == Function::Gamma => {
                (point..0).fold(rest.gamma(), |value: Puiseux<C>, k: i64| value / (rest + k))
            }
            Self::FromInteger(point) => function.of(&(rest + point)),
            Self::FromImaginary(point) => {
                function.of(&(rest + C::from_i64_in(point, context) * imaginary_unit::<C>(context)?))
            }
            Self::FromLambertBranch => {
                // With W = u − 1, the gap is 1 − (1 − u)·eᵘ.
                let u: Puiseux<C> = Puiseux::x_in(context);
                ((&u - 1) * u.exp() + 1).revert().compose(&(rest * C::one_in(context).try_exp()?)) - 1
            }
        })
    }
}
