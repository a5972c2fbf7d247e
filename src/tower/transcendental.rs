//! The elementary functions, as fallible operations on a ring.

use super::Ring;
use super::kernels::QuickArithmetic;
use crate::error::{Error, Result};

/// Declares functions whose default knows one exact point: `point => value`.
macro_rules! exact_at {
    ($($(#[$doc:meta])* $method:ident, $name:literal, $point:literal => $value:literal;)*) => {$(
        $(#[$doc])*
        ///
        /// # Errors
        /// As described on [the trait](Transcendental).
        fn $method(&self) -> Result<Self> {
            exact_value(self, $name, $point, $value)
        }
    )*};
}

/// A [`Ring`] with the elementary functions, on the principal branches of C99.
///
/// Every method has a default that knows the points where the value is 0 or 1, such as `exp 0` and `log 1`.
/// That is all a series over an exact ring needs, so `impl Transcendental for MyRing {}` is complete.
///
/// A method fails with [`Error::Undefined`] at a singularity, with [`Error::NotRepresentable`] where the type
/// cannot hold the value, and with [`Error::NotFinite`] on overflow.
pub trait Transcendental: Ring {
    /// The number π.
    ///
    /// # Errors
    /// [`Error::NotRepresentable`] in an exact type.
    fn try_pi_in(_context: &Self::Context) -> Result<Self> {
        Err(Error::not_representable("pi"))
    }

    exact_at! {
        /// The exponential.
        try_exp, "exp", 0 => 1;
        /// The sine.
        try_sin, "sin", 0 => 0;
        /// The cosine.
        try_cos, "cos", 0 => 1;
        /// The tangent.
        try_tan, "tan", 0 => 0;
        /// The inverse sine.
        try_asin, "asin", 0 => 0;
        /// The inverse cosine.
        try_acos, "acos", 1 => 0;
        /// The inverse tangent.
        try_atan, "atan", 0 => 0;
        /// The hyperbolic sine.
        try_sinh, "sinh", 0 => 0;
        /// The hyperbolic cosine.
        try_cosh, "cosh", 0 => 1;
        /// The hyperbolic tangent.
        try_tanh, "tanh", 0 => 0;
        /// The inverse hyperbolic sine.
        try_asinh, "asinh", 0 => 0;
        /// The inverse hyperbolic cosine.
        try_acosh, "acosh", 1 => 0;
    }

    /// The inverse hyperbolic tangent.
    ///
    /// # Errors
    /// As described on [the trait](Transcendental).
    fn try_atanh(&self) -> Result<Self> {
        if equals(self, 1)? || equals(self, -1)? {
            return Err(Error::undefined("atanh is singular at 1 and -1"));
        }
        exact_value(self, "atanh", 0, 0)
    }

    /// The natural logarithm.
    ///
    /// # Errors
    /// As described on [the trait](Transcendental).
    fn try_log(&self) -> Result<Self> {
        if self.try_is_zero()? {
            return Err(Error::undefined("the logarithm is singular at zero"));
        }
        exact_value(self, "log", 1, 0)
    }

    /// The principal square root.
    ///
    /// # Errors
    /// As described on [the trait](Transcendental).
    fn try_sqrt(&self) -> Result<Self> {
        self.try_root(2)
    }

    /// The principal root of the given degree. That of a negative number is not real, even for degree 3.
    ///
    /// # Errors
    /// As described on [the trait](Transcendental); degree zero is undefined.
    fn try_root(&self, degree: u32) -> Result<Self> {
        if degree == 0 {
            return Err(Error::undefined("a root of degree zero"));
        }
        if degree == 1 || self.is_known_zero() || equals(self, 1) == Ok(true) {
            return Ok(self.clone());
        }
        let logarithm: Self = self.try_log().map_err(|error: Error| match error {
            Error::Undecided { .. } => error,
            _ => Error::not_representable("a root of this value"),
        })?;
        logarithm.try_div(&Self::from_i64_in(degree.into(), &self.context()))?.try_exp()
    }

    /// The principal power exp(`exponent` · log `self`).
    ///
    /// # Errors
    /// As described on [the trait](Transcendental).
    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        if exponent.is_known_zero() {
            return Ok(Self::one_in(&self.context()));
        }
        (self.try_log()? * exponent).try_exp()
    }
}

fn equals<C: Ring>(value: &C, integer: i64) -> Result<bool> {
    C::from_i64_in(integer, &value.context()).quick_sub(value).try_is_zero()
}

fn exact_value<C: Ring>(argument: &C, name: &str, point: i64, value: i64) -> Result<C> {
    if equals(argument, point)? {
        Ok(C::from_i64_in(value, &argument.context()))
    } else {
        Err(Error::not_representable(format!("{name} of a value other than {point}")))
    }
}
