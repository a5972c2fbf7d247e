//! The functions of the tower on a ball.

use super::complex::Ball;
use super::real::Real;
use crate::error::{Error, Result};
use crate::tower::{Ring, Special, Transcendental};

/// Declares functions by their values at a finite ball.
macro_rules! finite {
    ($($method:ident |$z:ident| $value:expr;)*) => {$(
        fn $method(&self) -> Result<Self> {
            let $z: &Self = self.finite()?;
            $value
        }
    )*};
}

impl Ball {
    /// Refuses a ball that is exactly i or −i.
    fn checked_atan(&self, singularity: &'static str) -> Result<Self> {
        if self.re.is_zero() && matches!(self.im.to_i64(), Some(1 | -1)) {
            return Err(Error::undefined(singularity));
        }
        self.atan()
    }

    fn on_real_line(&self) -> Result<&Self> {
        match self.im.sign() {
            Some(_) if self.im.is_zero() => Ok(self),
            Some(_) => Err(Error::invalid_input("gamma and log-gamma need a real constant term")),
            None => Err(Error::undecided("the argument of gamma or log-gamma is not certainly real")),
        }
    }
}

impl Transcendental for Ball {
    fn try_pi_in(bits: &u32) -> Result<Self> {
        Ok(Self::pi(*bits))
    }

    finite! {
        try_exp |z| z.exp();
        try_sin |z| z.waves(false).map(|[sine, _]| sine);
        try_cos |z| z.waves(false).map(|[_, cosine]| cosine);
        try_tan |z| Ok(z.swapped().tanh()?.swapped());
        try_sinh |z| z.waves(true).map(|[sine, _]| sine);
        try_cosh |z| z.waves(true).map(|[_, cosine]| cosine);
        try_tanh |z| z.tanh();
        try_asin |z| z.asin();
        try_acos |z| z.acos();
        try_atan |z| z.checked_atan("atan is singular at i and -i");
        try_asinh |z| Ok(z.swapped().asin()?.swapped());
        try_acosh |z| z.acosh();
        try_atanh |z| Ok(z.swapped().checked_atan("atanh is singular at 1 and -1")?.swapped());
    }

    fn try_log(&self) -> Result<Self> {
        if self.is_known_zero() {
            return Err(Error::undefined("the logarithm is singular at zero"));
        }
        self.finite()?.log()
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        self.finite()?.root(degree.into())
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        Error::require_same(&self.context(), &exponent.context())?;
        self.finite()?.principal_power(exponent.finite()?)
    }
}

impl Special for Ball {
    finite! {
        try_erf |z| z.erf();
        try_gamma |z| z.on_real_line()?.gamma();
        try_log_gamma |z| z.on_real_line()?.log_gamma();
        try_lambert_w |z| z.lambert_w();
    }

    fn nearest_i64(&self) -> Option<i64> {
        Some(self.re.to_f64().round() as i64)
    }

    /// The square around the disc of this size: the error may point anywhere.
    fn as_error_bound(&self) -> Self {
        self.map(|_| Real::around_zero(self.upper(), self.bits()))
    }
}
