//! The elementary functions, on the branches of C99 with a zero part taken as +0.

use std::cmp::Ordering;

use super::Symbolic;
use super::generator::Kind;
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::tower::{Ring, Transcendental};

impl Symbolic {
    /// exp(self) − exp(−self) and their sum.
    fn doubled_waves(&self) -> [Self; 2] {
        let (rising, falling): (Self, Self) = (self.exp(), (-self).exp());
        [&rising - &falling, rising + falling]
    }

    fn turned(&self) -> Self {
        Self::i() * self
    }

    /// Whether it is proved to be real and outside −1 to 1.
    fn is_beyond_one(&self) -> bool {
        (self - 1_i64).is_positive() || (-1_i64 - self).is_positive()
    }

    pub(super) fn atan(&self) -> Result<Self> {
        if !self.is_real() {
            return Ok(-self.turned().try_atanh().map_err(renamed("atan is singular at i and -i"))?.turned());
        }
        if self.looks_negative() {
            return Ok(-(-self).atan()?);
        }
        match (self.turned() + 1_i64).polar() {
            Some([_, angle]) => Ok(angle),
            None => Self::atom(Kind::Atan(self.form()?.clone())).into_finite(),
        }
    }

    pub(super) fn asin(&self) -> Result<Self> {
        let (square, is_real): (Self, bool) = (1_i64 - self * self, self.is_real());
        if !is_real && self.is_off_the_real_cuts() {
            return Ok(-(self.turned() + square.root(2)?).log()?.turned());
        }
        let is_beyond_one: bool = self.is_beyond_one();
        // It is not odd on its cuts, which both take the value from above.
        let is_settled: bool = is_real && (is_beyond_one || square.known_sign().is_some_and(Ordering::is_ge));
        let sign: i64 = if is_settled && self.looks_negative() { -1 } else { 1 };
        if is_beyond_one {
            return Ok(Self::pi() * Self::ratio(sign, 2) + (self * sign + (-square).root(2)?).log()?.turned());
        }
        if is_settled && let Some([_, angle]) = (self.turned() + square.root(2)?).polar() {
            return Ok(angle);
        }
        (Self::atom(Kind::Asin((self * sign).form()?.clone())) * sign).into_finite()
    }

    /// cos(asin(self)): the root of 1 − self², which above 1 is the one below the real axis.
    pub(super) fn cosine_of_asin(&self) -> Result<Self> {
        let (square, lower_root) =
            (1_i64 - self * self, |value: Self| value.reciprocal()?.root(2)?.reciprocal());
        match self.known_sign() {
            _ if square.is_positive() => square.root(2),
            Some(Ordering::Greater) => lower_root(square),
            Some(_) => square.root(2),
            None => Ok((1_i64 + self).root(2)? * lower_root(1_i64 - self)?),
        }
    }

    /// Whether it is proved never to be real and beyond ±1.
    fn is_off_the_real_cuts(&self) -> bool {
        let is_off =
            |ball: &Ball| ball.imaginary_sign().is_some_and(Ordering::is_ne) || ball.log2_upper() < 0.0;
        self.turned().is_real()
            || self.form().is_ok_and(|form| form.refined(|ball: &Ball| is_off(ball).then_some(())).is_some())
    }
}

/// Words a singularity in the terms of the function that the user called.
fn renamed(reason: &'static str) -> impl Fn(Error) -> Error {
    move |error: Error| {
        if matches!(error, Error::Undefined { .. }) { Error::undefined(reason) } else { error }
    }
}

/// Every function has a value wherever it is defined.
impl Transcendental for Symbolic {
    fn try_pi_in(_: &()) -> Result<Self> {
        Ok(Self::pi())
    }

    fn try_exp(&self) -> Result<Self> {
        self.exp().into_finite()
    }

    fn try_log(&self) -> Result<Self> {
        self.log()
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        self.root(degree.into())
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        if let Some(ratio) = exponent.to_rational() {
            return self.power_by(&ratio);
        }
        if exponent.is_positive() && self.is_proved_zero() {
            return Ok(0.into());
        }
        (self.log()? * exponent).try_exp()
    }

    fn try_sinh(&self) -> Result<Self> {
        (&self.doubled_waves()[0] / 2_i64).into_finite()
    }

    fn try_cosh(&self) -> Result<Self> {
        (&self.doubled_waves()[1] / 2_i64).into_finite()
    }

    fn try_tanh(&self) -> Result<Self> {
        let square: Self = (self * 2_i64).try_exp()?;
        (&square - 1_i64)
            .try_div(&(square + 1_i64))
            .map_err(renamed("tanh is singular at odd multiples of i*pi/2"))
    }

    fn try_sin(&self) -> Result<Self> {
        Ok(-self.turned().try_sinh()?.turned())
    }

    fn try_cos(&self) -> Result<Self> {
        self.turned().try_cosh()
    }

    fn try_tan(&self) -> Result<Self> {
        Ok(-self.turned().try_tanh().map_err(renamed("tan is singular at odd multiples of pi/2"))?.turned())
    }

    fn try_asin(&self) -> Result<Self> {
        self.asin()?.into_finite()
    }

    fn try_acos(&self) -> Result<Self> {
        (Self::pi() / 2_i64 - self.asin()?).into_finite()
    }

    fn try_atan(&self) -> Result<Self> {
        self.atan()?.into_finite()
    }

    fn try_asinh(&self) -> Result<Self> {
        match (self.is_real(), self.looks_negative()) {
            (false, _) => (-self.turned().asin()?.turned()).into_finite(),
            (true, true) => Ok(-(-self).try_asinh()?),
            (true, false) => (self + (self * self + 1_i64).root(2)?).log(),
        }
    }

    fn try_acosh(&self) -> Result<Self> {
        if !self.has_parameters() && (1_i64 - self * self).is_positive() && self.is_real() {
            return Ok(self.try_acos()?.turned());
        }
        let root: Self = match (self + 1_i64).is_positive() {
            true => (self * self - 1_i64).root(2)?,
            false => (self + 1_i64).root(2)? * (self - 1_i64).root(2)?,
        };
        (self + root).log()
    }

    fn try_atanh(&self) -> Result<Self> {
        let logarithm = (1_i64 + self).try_div(&(1_i64 - self)).and_then(|ratio: Self| ratio.log());
        Ok(logarithm.map_err(renamed("atanh is singular at 1 and -1"))? / 2_i64)
    }
}
