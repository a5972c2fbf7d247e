//! Special functions, apart from [`Transcendental`] so that no type is obliged to have them.

use super::Transcendental;
use crate::error::{Error, Result};

/// A type with the values that the special functions of a series start from.
///
/// Every method has a default that knows only the point zero, so `impl Special for MyRing {}` gives Lambert's W
/// of a series without a constant term. Methods fail as those of [`Transcendental`] do.
pub trait Special: Transcendental {
    /// The error function.
    ///
    /// # Errors
    /// As described on [`Transcendental`].
    fn try_erf(&self) -> Result<Self> {
        zero_at_zero(self, "erf")
    }

    /// The principal branch of Lambert's W.
    ///
    /// # Errors
    /// As described on [`Transcendental`].
    fn try_lambert_w(&self) -> Result<Self> {
        zero_at_zero(self, "Lambert's W")
    }

    /// The gamma function.
    ///
    /// # Errors
    /// As described on [`Transcendental`].
    fn try_gamma(&self) -> Result<Self> {
        Err(if self.try_is_zero()? { gamma_pole() } else { Error::not_representable("gamma") })
    }

    /// The logarithm of the gamma function.
    ///
    /// # Errors
    /// As described on [`Transcendental`].
    fn try_log_gamma(&self) -> Result<Self> {
        self.try_gamma()?.try_log()
    }

    /// The integer nearest to the real part, saturated. A type that has gamma at negative numbers must give it.
    fn nearest_i64(&self) -> Option<i64> {
        None
    }

    /// What stands for an unknown error no larger than this value: ±|self| for a type of enclosures, and zero,
    /// the default, for a type that rounds.
    fn as_error_bound(&self) -> Self {
        Self::zero_in(&self.context())
    }
}

pub(crate) fn gamma_pole() -> Error {
    Error::undefined("gamma is singular at zero and the negative integers")
}

fn zero_at_zero<C: Special>(argument: &C, name: &str) -> Result<C> {
    if argument.try_is_zero()? {
        Ok(C::zero_in(&argument.context()))
    } else {
        Err(Error::not_representable(format!("{name} of a value other than 0")))
    }
}
