//! The complex logarithm and the inverse functions, each part by a formula that does not cancel.

use super::complex::Ball;
use super::real::Real;
use crate::error::Result;

impl Ball {
    pub(crate) fn log(&self) -> Result<Self> {
        self.guarded(0, |z| {
            let (large, small) = if z.re.upper() < z.im.upper() { (&z.im, &z.re) } else { (&z.re, &z.im) };
            let one: Real = large.lift(1);
            let excess: Real = (large - &one) * (large + &one) + small.squared();
            Ok(Self { re: Real::log_of_ratio(&z.norm(), &one, &excess).shifted(-1), im: z.angle() })
        })
    }

    /// arg(1 − |z|² + 2ix)/2 + i·log(|z + i|²/|z − i|²)/4.
    pub(crate) fn atan(&self) -> Result<Self> {
        self.guarded(0, |Self { re: x, im: y }| {
            let (above, below, square) = (y.lift(1) + y, y.lift(1) - y, x.squared());
            let doubled = Self { re: &above * &below - &square, im: x.clone().shifted(1) };
            let (above, below) = (above.squared() + &square, below.squared() + &square);
            let log: Real = Real::log_of_ratio(&above, &below, &y.clone().shifted(2));
            Ok(Self { re: doubled.angle().shifted(-1), im: log.shifted(-2) })
        })
    }

    /// With a = √(1 − z̄) and b = √(1 + z), which take the same side of a cut: arg(Re āb + ix) + i·arsinh(Im ab).
    pub(crate) fn asin(&self) -> Result<Self> {
        self.guarded(0, |z| {
            let a: Self = (z.lift(1) - z.conjugate()).square_root().bounded()?;
            let b: Self = (z.lift(1) + z).square_root().bounded()?;
            let legs = Self { re: &a.re * &b.re + &a.im * &b.im, im: z.re.clone() };
            Ok(Self { re: legs.angle(), im: (a.re * b.im + a.im * b.re).asinh() })
        })
    }
}
