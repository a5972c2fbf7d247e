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
            let [a, b] = z.with_root_of_successor(z.lift(1) - z.conjugate())?;
            let legs = Self { re: &a.re * &b.re + &a.im * &b.im, im: z.re.clone() };
            Ok(Self { re: legs.angle(), im: (a.re * b.im + a.im * b.re).asinh() })
        })
    }

    /// With the roots of [`asin`](Self::asin): 2·arg(Re b + i Re a) − i·arsinh(Im ab).
    pub(super) fn acos(&self) -> Result<Self> {
        self.guarded(0, |z| {
            let [a, b] = z.with_root_of_successor(z.lift(1) - z.conjugate())?;
            let height: Real = (&a.re * b.im + a.im * &b.re).asinh();
            Ok(Self { re: Self { re: b.re, im: a.re }.angle().shifted(1), im: -height })
        })
    }

    /// With a = √(z − 1) and b = √(z + 1): arsinh(Re āb) + 2i·arg(Re b + i Im a).
    pub(super) fn acosh(&self) -> Result<Self> {
        self.guarded(0, |z| {
            let [a, b] = z.with_root_of_successor(z - z.lift(1))?;
            let re: Real = (a.re * &b.re + &a.im * b.im).asinh();
            Ok(Self { re, im: Self { re: b.re, im: a.im }.angle().shifted(1) })
        })
    }

    /// √`other` and √(z + 1).
    fn with_root_of_successor(&self, other: Self) -> Result<[Self; 2]> {
        Ok([other.square_root().bounded()?, (self.lift(1) + self).square_root().bounded()?])
    }
}
