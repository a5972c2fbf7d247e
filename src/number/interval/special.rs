//! Special functions and constants of an `Interval`.

use std::cmp::Ordering;

use rug::Float;
use rug::float::{Constant, Round};

use super::Interval;
use super::elementary::{Edge, SIGN_BITS};
use crate::error::{Error, Result};
use crate::number::Precision;
use crate::tower::{Ring, Special, Transcendental};

impl Interval {
    /// Euler's constant γ = 0.5772….
    pub fn euler_in(precision: &Precision) -> Self {
        Self::above(Float::with_val_round(precision.get(), Constant::Euler, Round::Down))
    }

    /// How far log |Γ| may fall below its value at the lower end, unless it is monotonic here.
    ///
    /// Between poles it is convex, so it stays above its tangent there.
    fn log_gamma_dip(&self) -> Option<Self> {
        if self.is_point() {
            return None;
        }
        let slope = |end: &Float| Float::with_val_round(SIGN_BITS, end.digamma_ref(), Round::Down).0;
        let first_slope: Float = slope(&self.lower);
        (first_slope < 0 && slope(&self.upper) >= 0)
            .then(|| Self::from(first_slope).to_precision(&self.context()) * Self::from(self.width()))
    }
}

impl Special for Interval {
    /// The error function.
    ///
    /// # Errors
    /// [`Error::NotFinite`] for an unbounded interval.
    fn try_erf(&self) -> Result<Self> {
        self.monotonic(Float::erf_round)
    }

    /// The gamma function.
    ///
    /// # Errors
    /// [`Error::Undefined`] at a pole, [`Error::Undecided`] around one, and [`Error::NotFinite`] on overflow.
    fn try_gamma(&self) -> Result<Self> {
        if self.lower <= 0 && self.lower.clone().ceil() <= self.upper {
            return Err(if self.is_point() {
                Error::undefined("gamma is singular at zero and the negative integers")
            } else {
                Error::undecided("the argument of gamma cannot be told from a pole")
            });
        }
        let at_ends: Self = self.monotonic(Float::gamma_round)?;
        Ok(match self.log_gamma_dip() {
            Some(dip) => (&at_ends * &dip.try_exp()?).hull(&at_ends),
            None => at_ends,
        })
    }

    /// The logarithm of the gamma function, for positive values.
    ///
    /// # Errors
    /// As for the logarithm.
    fn try_log_gamma(&self) -> Result<Self> {
        if self.upper < 0 {
            self.try_gamma()?;
        }
        let at_ends: Self =
            self.within("lgamma", Edge::Pole(0), Edge::Unbounded)?.monotonic(Float::ln_gamma_round)?;
        Ok(match self.log_gamma_dip() {
            Some(dip) => (&at_ends + &dip).hull(&at_ends),
            None => at_ends,
        })
    }

    /// The principal branch of Lambert's W, the inverse of w·eʷ for w ≥ −1.
    ///
    /// # Errors
    /// [`Error::NotRepresentable`] below −1/e, and [`Error::Undecided`] around it.
    fn try_lambert_w(&self) -> Result<Self> {
        let precision: Precision = Precision::bits(self.bits().saturating_add(64));
        let one: Self = Self::one_in(&precision);
        let scaled: Self = (self * &one.try_exp()?).into_finite()?;
        if scaled.upper < -1 {
            return Err(Error::not_representable("lambertw of this value is complex"));
        }
        if scaled.lower < -1 {
            return Err(Error::undecided("the argument of lambertw cannot be told from -1/e"));
        }
        let lower: Float = lambert_bound(&self.lower, Ordering::Less, precision.get())?;
        let upper: Float = lambert_bound(&self.upper, Ordering::Greater, precision.get())?;
        Ok(Self::outward(self.bits(), lower, upper))
    }

    fn nearest_i64(&self) -> Option<i64> {
        self.lower.nearest_i64()
    }

    fn as_error_bound(&self) -> Self {
        let size: Float = self.lower.clone().abs().max(&self.upper.clone().abs());
        Self::new(-size.clone(), size).unwrap_or_else(|_| self.clone())
    }
}

/// A bound on W(`value`), on the given `side` of it. Newton's method guesses, and interval arithmetic proves.
fn lambert_bound(value: &Float, side: Ordering, bits: u32) -> Result<Float> {
    let guess: Float = lambert_guess(&Float::with_val(bits, value));
    let mut margin: Float = guess.clone().abs() >> (bits - 8);
    // The margin passes the size of the guess well before the count runs out.
    for _ in 0..=bits / 4 {
        let bound: Float = if side.is_lt() { guess.clone() - &margin } else { guess.clone() + &margin };
        if bound <= -1 {
            return Ok(Float::with_val(bits, if side.is_lt() { -1 } else { 0 }));
        }
        let point: Interval = Interval::from(bound);
        let image: Interval = point.try_exp()? * &point;
        if if side.is_lt() { image.upper <= *value } else { image.lower >= *value } {
            return Ok(point.lower);
        }
        margin <<= 8;
    }
    Err(Error::undecided("lambertw could not be bounded at this precision"))
}

fn lambert_guess(value: &Float) -> Float {
    // Both starts are above the root of a convex function, so the steps go down until rounding stops them.
    let mut guess: Float = if *value < -0.25 {
        let excess: Float = Float::with_val(value.prec(), 1).exp() * value + 1_u32;
        (excess.abs() << 1_u32).sqrt() - 1_u32
    } else {
        value.clone().ln_1p()
    };
    for _ in 0..100 {
        let step: Float = (guess.clone() - (-guess.clone()).exp() * value) / (guess.clone() + 1_u32);
        let next: Float = guess.clone() - step;
        if !(next < guess && next > -1) {
            break;
        }
        guess = next;
    }
    guess
}
