//! The values of special functions, for each coefficient type.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use super::Modular;
use super::float::lambert;
use crate::error::{Error, Result};
use crate::tower::{Ring, Special, Transcendental, gamma_pole};

/// The bits beyond its precision to which Lambert's W of an MPFR number is found.
#[cfg(feature = "rug")]
const LAMBERT_GUARD_BITS: u32 = 32;

impl Special for BigInt {}
impl Special for BigRational {
    fn nearest_i64(&self) -> Option<i64> {
        self.round().to_integer().try_into().ok()
    }
}
impl Special for Complex<BigRational> {}
impl Special for Modular {}
#[cfg(feature = "rug")]
impl Special for rug::Integer {}
#[cfg(feature = "rug")]
impl Special for rug::Rational {
    fn nearest_i64(&self) -> Option<i64> {
        self.clone().round().numer().to_i64()
    }
}

macro_rules! machine_float {
    ($($float:ty: $erf:ident, $gamma:ident, $log_gamma:ident;)*) => {$(
        impl Special for $float {
            fn try_erf(&self) -> Result<Self> {
                Ok(libm::$erf(self.into_finite()?))
            }

            fn try_lambert_w(&self) -> Result<Self> {
                let w: Complex<f64> = lambert::machine(&Complex::new(self.into_finite()?.into(), 0.0))?;
                if w.im == 0.0 { Ok(w.re as Self) } else { lambert_w_on_cut(self) }
            }

            fn try_gamma(&self) -> Result<Self> {
                if *self <= 0.0 && self.fract() == 0.0 { Err(gamma_pole()) } else { libm::$gamma(*self).into_finite() }
            }

            fn try_log_gamma(&self) -> Result<Self> {
                match libm::$log_gamma(*self) {
                    _ if *self <= 0.0 && self.fract() == 0.0 => Err(gamma_pole()),
                    (_, ..0) => Err(negative_gamma()),
                    (value, _) => value.into_finite(),
                }
            }

            fn nearest_i64(&self) -> Option<i64> {
                Some(self.round() as i64)
            }
        }

        complex_float!(Complex<$float>, |z| (z.im == 0.0).then_some(&z.re), |value| Complex::new(value, 0.0), {
            let w: Complex<f64> = lambert::machine(&Complex::new(z.re.into(), z.im.into()))?;
            Complex::new(w.re as $float, w.im as $float)
        });
    )*};
}

/// A complex type has Lambert's W everywhere, and the other functions on the real line.
macro_rules! complex_float {
    ($complex:ty, |$z:ident| $real_part:expr, |$value:ident| $widened:expr, $lambert_w:expr) => {
        impl Special for $complex {
            complex_float!(@real try_erf, |$z| $real_part, |$value| $widened);
            complex_float!(@real try_gamma, |$z| $real_part, |$value| $widened);
            complex_float!(@real try_log_gamma, |$z| $real_part, |$value| $widened);

            fn try_lambert_w(&self) -> Result<Self> {
                let $z: &Self = self.is_finite_value().then_some(self).ok_or(Error::NotFinite)?;
                Ok($lambert_w)
            }

            fn nearest_i64(&self) -> Option<i64> {
                let $z: &Self = self;
                $real_part?.nearest_i64()
            }
        }
    };
    (@real $method:ident, |$z:ident| $real_part:expr, |$value:ident| $widened:expr) => {
        fn $method(&self) -> Result<Self> {
            let $z: &Self = self;
            let off_the_line = || Error::invalid_input("erf, gamma and log-gamma need a real constant term and value");
            match $real_part.ok_or_else(off_the_line)?.$method() {
                Ok($value) => Ok($widened),
                Err(Error::NotRepresentable { .. }) => Err(off_the_line()),
                Err(error) => Err(error),
            }
        }
    };
}

machine_float! {
    f32: erff, tgammaf, lgammaf_r;
    f64: erf, tgamma, lgamma_r;
}

#[cfg(feature = "rug")]
impl Special for rug::Float {
    fn try_erf(&self) -> Result<Self> {
        Ok(super::float::erf::erf(&self.clone().into_finite()?, rug::float::Round::Nearest))
    }

    fn try_lambert_w(&self) -> Result<Self> {
        let w: rug::Complex = rug::Complex::from(self.clone()).try_lambert_w()?;
        if w.imag().is_zero() { Ok(w.into_real_imag().0) } else { lambert_w_on_cut(self) }
    }

    fn try_gamma(&self) -> Result<Self> {
        if *self <= 0 && self.is_integer() { Err(gamma_pole()) } else { self.clone().gamma().into_finite() }
    }

    fn try_log_gamma(&self) -> Result<Self> {
        match self.clone().ln_abs_gamma() {
            _ if *self <= 0 && self.is_integer() => Err(gamma_pole()),
            (_, std::cmp::Ordering::Less) => Err(negative_gamma()),
            (value, _) => value.into_finite(),
        }
    }

    fn nearest_i64(&self) -> Option<i64> {
        Some(self.to_f64().round() as i64)
    }
}

#[cfg(feature = "rug")]
complex_float!(rug::Complex, |z| z.imag().is_zero().then(|| z.real()), |value| rug::Complex::from(value), {
    let bits: u32 = z.context().get();
    let w: Complex<rug::Float> =
        lambert::precise(z.real(), z.imag(), bits.saturating_add(LAMBERT_GUARD_BITS))?;
    rug::Complex::with_val(bits, (w.re, w.im))
});

pub(super) fn negative_gamma() -> Error {
    Error::not_representable("log-gamma is complex where gamma is negative")
}

/// For a real float below −1/e. The float nearest to −1/e stands for it, since none is equal to it.
fn lambert_w_on_cut<C: Transcendental>(x: &C) -> Result<C> {
    let minus_one: C = C::from_i64_in(-1, &x.context());
    if (minus_one.try_exp()? + x).is_known_zero() { Ok(minus_one) } else { Err(complex_lambert_w()) }
}

pub(super) fn complex_lambert_w() -> Error {
    Error::not_representable("lambertw of a value below -1/e is complex")
}
