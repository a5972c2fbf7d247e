//! The values of special functions, for each coefficient type.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use super::Modular;
use crate::error::{Error, Result};
use crate::tower::{Ring, Special, Transcendental, gamma_pole};

/// Halley's method triples the digits, so this is reached only beside the branch point.
const MAX_HALLEY_STEPS: usize = 200;

impl Special for BigInt {}
impl Special for BigRational {}
impl Special for Complex<BigRational> {}
impl Special for Modular {}
#[cfg(feature = "rug")]
impl Special for rug::Integer {}
#[cfg(feature = "rug")]
impl Special for rug::Rational {}

macro_rules! machine_float {
    ($($float:ty: $erf:ident, $gamma:ident, $log_gamma:ident;)*) => {$(
        impl Special for $float {
            fn try_erf(&self) -> Result<Self> {
                Ok(libm::$erf(self.into_finite()?))
            }

            fn try_lambert_w(&self) -> Result<Self> {
                lambert_w(self)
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

        complex_float!(Complex<$float>, |z| (z.im == 0.0).then_some(&z.re), |value| Complex::new(value, 0.0));
    )*};
}

/// A complex type has Lambert's W everywhere, and the other functions on the real line.
macro_rules! complex_float {
    ($complex:ty, |$z:ident| $real_part:expr, |$value:ident| $widened:expr) => {
        impl Special for $complex {
            complex_float!(@real try_erf, |$z| $real_part, |$value| $widened);
            complex_float!(@real try_gamma, |$z| $real_part, |$value| $widened);
            complex_float!(@real try_log_gamma, |$z| $real_part, |$value| $widened);

            fn try_lambert_w(&self) -> Result<Self> {
                lambert_w(self)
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
        Ok(self.clone().into_finite()?.erf())
    }

    fn try_lambert_w(&self) -> Result<Self> {
        lambert_w(self)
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
complex_float!(rug::Complex, |z| z.imag().is_zero().then(|| z.real()), |value| rug::Complex::from(value));

fn negative_gamma() -> Error {
    Error::not_representable("log-gamma is complex where gamma is negative")
}

/// Halley's method on w − z·e⁻ʷ, from Iacono and Boyd's approximation in y = √(1 + e·z).
fn lambert_w<C: Transcendental>(z: &C) -> Result<C> {
    if z.is_known_zero() {
        return Ok(z.clone());
    }
    let context: C::Context = z.context();
    let (one, two) = (C::one_in(&context), C::from_i64_in(2, &context));
    let decimal =
        |millionths: i64| C::from_i64_in(millionths, &context).try_div(&C::from_i64_in(1_000_000, &context));
    // Subtracting a negative keeps the sign of a zero imaginary part, which picks the side of the cut.
    let branch_point: C = C::zero_in(&context) - (-one.clone()).try_exp()?;
    let y: C = (z.clone() - branch_point).try_sqrt()? * one.try_exp()?.try_sqrt()?;
    let below: C = decimal(454_957)? * (y.clone() + &one).try_log()? + &one;
    let mut w: C = decimal(2_036_000)? * (decimal(1_149_561)? * y + &one).try_div(&below)?.try_log()? - &one;
    if z.log2_magnitude() < -4.0 {
        w = z.clone();
    }
    let mut previous: f64 = f64::INFINITY;
    for _ in 0..MAX_HALLEY_STEPS {
        let (residual, slope) = (w.clone() - (-w.clone()).try_exp()? * z, w.clone() + &one);
        let Ok(bend) = ((slope.clone() + &one) * &residual).try_div(&(slope.clone() * &two)) else { break };
        let step: C = residual.try_div(&(slope - bend))?;
        // Once the steps stop shrinking they are rounding noise.
        if step.log2_magnitude() >= previous {
            break;
        }
        previous = step.log2_magnitude();
        w -= &step;
    }
    w.into_finite()
}
