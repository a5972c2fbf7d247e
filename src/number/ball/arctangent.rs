//! The circular and the hyperbolic arctangent of a real ball, and the logarithms and angles that they give.

use std::cmp::Ordering;

use super::complex::Ball;
use super::real::Real;
use super::series::halving_sum;
use super::size::Size;

#[derive(Clone, Copy)]
enum Geometry {
    Circular,
    Hyperbolic,
}

impl Real {
    /// The logarithm, as n log 2 + 2 artanh((m − 1)/(m + 1)) for a mantissa m near 1.
    fn log(&self) -> Self {
        if !self.is_positive() {
            return Self::unbounded(self.bits);
        }
        let doublings: i64 = (self.centre_size() * Size::new(0.7, 0)).width();
        let (mantissa, one) = (self.clone().shifted(-doublings), self.lift(1));
        let near: Self = ((&mantissa - &one) / (mantissa + one)).arctangent(Geometry::Hyperbolic).shifted(1);
        near + Self::log_two(self.bits) * self.lift(doublings)
    }

    /// log(`above`/`below`) for positive numbers, whose `difference` the caller finds without cancellation.
    pub(super) fn log_of_ratio(above: &Self, below: &Self, difference: &Self) -> Self {
        match difference / (above + below) {
            ratio if ratio.upper() < Size::power_of_two(-2) => {
                ratio.arctangent(Geometry::Hyperbolic).shifted(1)
            }
            _ => (above / below).log(),
        }
    }

    pub(super) fn asinh(&self) -> Self {
        let cosh: Self = (self.squared() + self.lift(1)).root(2);
        match self.sign() {
            _ if self.upper() < Size::power_of_two(-1) => (self / cosh).arctangent(Geometry::Hyperbolic),
            Some(Ordering::Less) => -(cosh - self).log(),
            _ => (cosh + self).log(),
        }
    }

    /// Σ (∓x²)ᵏ·x/(2k + 1), after halving the angle by x ↦ x/(1 + √(1 ± x²)). It is meant for |x| up to about 1.
    fn arctangent(&self, geometry: Geometry) -> Self {
        let step = |x: &Self| match geometry {
            Geometry::Circular => -x.squared(),
            Geometry::Hyperbolic => x.squared(),
        };
        // A root costs as much as several terms.
        let halvings: i64 = (self.upper().width().min(2) + i64::from((self.bits / 24).isqrt()) + 1).max(0);
        let one: Self = self.lift(1);
        let small: Self = (0..halvings).fold(self.clone(), |x, _| &x / (&one + (&one - step(&x)).root(2)));
        // Below this bound the terms fall by more than 2.
        if small.upper() > Size::new(0.7, 0) {
            return Self::unbounded(self.bits);
        }
        let (ratio, mut power) = (step(&small), small.clone());
        let sum: Ball = halving_sum(small.into(), 0, |k| {
            power *= &ratio;
            power.over(2 * k + 1).into()
        });
        sum.re.shifted(halvings)
    }
}

impl Ball {
    /// The argument, in (−π, π]. It is unbounded if the ball holds zero or straddles the negative axis.
    pub(super) fn angle(&self) -> Real {
        let (x, y) = (&self.re, &self.im);
        let half_turn = || match y.sign() {
            Some(Ordering::Less) => -Real::pi(y.bits),
            Some(_) => Real::pi(y.bits),
            None => Real::unbounded(y.bits),
        };
        if y.lower() > x.lower() {
            return half_turn().shifted(-1) - (x / y).arctangent(Geometry::Circular);
        }
        let from_axis: Real = (y / x).arctangent(Geometry::Circular);
        if x.is_positive() { from_axis } else { from_axis + half_turn() }
    }
}
