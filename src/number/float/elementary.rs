//! Connects each float type to the formulas that all of them share.

use crate::tower::Ring;

/// An elementary function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
}

impl Function {
    /// The sine and the cosine, circular or `hyperbolic`.
    pub(super) fn waves(hyperbolic: bool) -> [Self; 2] {
        if hyperbolic { [Self::Sinh, Self::Cosh] } else { [Self::Sin, Self::Cos] }
    }
}

/// A float type whose functions are computed in a working type at least as wide, then rounded.
pub(super) trait Widened: Ring {
    type Working;

    fn widened(&self) -> Self::Working;

    fn rounded(value: Self::Working, context: &Self::Context) -> Self;
}

/// Implements `Transcendental` for a [`Widened`] type by the functions of the module `$formulas`.
macro_rules! transcendental {
    ($type:ty, $formulas:ident) => {
        transcendental!(
            $type, $formulas: try_exp Exp, try_log Log, try_sin Sin, try_cos Cos, try_tan Tan, try_asin Asin,
            try_acos Acos, try_atan Atan, try_sinh Sinh, try_cosh Cosh, try_tanh Tanh, try_asinh Asinh,
            try_acosh Acosh, try_atanh Atanh
        );
    };
    ($type:ty, $formulas:ident: $($method:ident $function:ident),*) => {
        impl crate::tower::Transcendental for $type {
            $(fn $method(&self) -> Result<Self> {
                let function = super::elementary::Function::$function;
                let value = $formulas::evaluate(function, &self.clone().into_finite()?.widened())?;
                Self::rounded(value, &self.context()).into_finite()
            })*

            fn try_pi_in(context: &Self::Context) -> Result<Self> {
                Self::from_i64_in(-1, context).try_acos().map(|pi: Self| crate::tower::Magnitude::magnitude(&pi))
            }

            fn try_root(&self, degree: u32) -> Result<Self> {
                let value: Self = self.clone().into_finite()?;
                match degree {
                    0 => Err(crate::error::Error::undefined("a root of degree zero")),
                    1 => Ok(value),
                    _ => Ok(Self::rounded($formulas::root(&value.widened(), degree)?, &self.context())),
                }
            }

            fn try_pow(&self, exponent: &Self) -> Result<Self> {
                crate::error::Error::require_same(&self.context(), &exponent.context())?;
                let (base, exponent) = (self.clone().into_finite()?, exponent.clone().into_finite()?);
                let value = $formulas::power(&base.widened(), &exponent.widened())?;
                Self::rounded(value, &self.context()).into_finite()
            }
        }
    };
}

pub(super) use transcendental;
