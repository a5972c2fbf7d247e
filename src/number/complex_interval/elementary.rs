//! The elementary functions of a rectangle. Those without cuts are products of real functions of its parts.

use super::ComplexInterval;
use super::parts::{ends, hull, plus, scaled, square};
use crate::error::{Error, Result};
use crate::number::{Interval, Precision};
use crate::tower::{Magnitude, Ring, Transcendental};

impl ComplexInterval {
    /// `radius` · e^(i·`angle`).
    pub(super) fn polar(radius: &Interval, angle: &Interval) -> Result<Self> {
        Ok(Self::new(angle.try_cos()? * radius, angle.try_sin()? * radius))
    }

    pub(super) fn exp(&self) -> Result<Self> {
        Self::polar(&self.re.try_exp()?, &self.im)
    }

    fn sinh(&self) -> Result<Self> {
        Ok(Self::new(self.re.try_sinh()? * self.im.try_cos()?, self.re.try_cosh()? * self.im.try_sin()?))
    }

    fn cosh(&self) -> Result<Self> {
        Ok(Self::new(self.re.try_cosh()? * self.im.try_cos()?, self.re.try_sinh()? * self.im.try_sin()?))
    }

    /// (t + i · sech² x · sin 2y / 2) / (t² + c² − t²c²) for t = tanh x and c = cos y, in which nothing overflows.
    fn tanh(&self, name: &str) -> Result<Self> {
        let (x, y) = (&self.re, &self.im);
        let t: Interval = x.try_tanh()?;
        if self.is_real() {
            return Ok(t.into());
        }
        if x.is_known_zero() {
            return Ok(Self::new(t, y.try_tan()?));
        }
        // The denominator rises with both squares.
        let ([t_least, t_most], [c_least, c_most]) = (ends(&square(&t)), ends(&square(&y.try_cos()?)));
        let at = |t: &Interval, c: &Interval| plus(&-t, 1) * c + t;
        let denominator: Interval = hull(&at(&t_least, &c_least), &at(&t_most, &c_most))?;
        if denominator.contains(&0) {
            return Err(Error::undecided(format!("the argument of {name} cannot be told from a pole")));
        }
        let [near, far] = ends(&x.magnitude()).map(|size: Interval| -> Result<Interval> {
            let decay: Interval = (-size).try_exp()?;
            Ok(scaled(&decay, 1) / plus(&square(&decay), 1))
        });
        let wave: Interval = scaled(&scaled(y, 1).try_sin()?, -1);
        Ok(Self::new(&t / &denominator, square(&hull(&near?, &far?)?) * wave / denominator))
    }
}

/// Declares functions by their values at the working precision.
macro_rules! guarded {
    ($($method:ident |$z:ident| $value:expr;)*) => {$(
        fn $method(&self) -> Result<Self> {
            self.guarded(0, |$z: &Self| $value)
        }
    )*};
}

impl Transcendental for ComplexInterval {
    fn try_pi_in(precision: &Precision) -> Result<Self> {
        Interval::try_pi_in(precision).map(Self::from)
    }

    guarded! {
        try_exp |z| z.exp();
        try_sinh |z| z.sinh();
        try_cosh |z| z.cosh();
        try_tanh |z| z.tanh("tanh");
        try_sin |z| Ok(z.swapped().sinh()?.swapped());
        try_cos |z| Ok(z.swapped().cosh()?.conjugated());
        try_tan |z| Ok(z.swapped().tanh("tan")?.swapped());
        try_log |z| z.log("log");
        try_asin |z| z.asin("asin");
        try_acos |z| z.acos();
        try_atanh |z| z.atanh("atanh", "1 and -1");
        try_asinh |z| Ok(z.swapped().asin("asinh")?.swapped());
        try_acosh |z| z.acosh();
        try_atan |z| Ok(z.swapped().atanh("atan", "i and -i")?.swapped());
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        self.guarded(0, |z: &Self| z.root(degree))
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        Error::require_same(&self.context(), &exponent.context())?;
        self.power(exponent)
    }
}
