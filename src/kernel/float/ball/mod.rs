//! Enclosures as a midpoint and a radius, so that the float kernels do the long arithmetic.
//!
//! Midpoints go through those kernels as they are. Radii follow from the kernels' error bounds, by products of
//! series of [`Bound`]s.

#![cfg_attr(
    not(target_pointer_width = "64"),
    allow(dead_code, reason = "the MPFR kernels need 64-bit limbs")
)]

mod bound;
mod majorant;
#[cfg(target_pointer_width = "64")]
pub(crate) mod product;
#[cfg(target_pointer_width = "64")]
pub(crate) mod recurrence;

use std::cmp::Ordering;

use bound::Bound;
use rug::Float;
use rug::float::Round;
use rug::ops::AssignRound;

/// Balls keep their exponents within this, so that no sum or product of midpoints leaves MPFR's range.
const GREATEST_EXPONENT: i64 = 1 << 28;

/// A ball is narrow if its radius is this many bits below its midpoint.
const NARROW_BITS: i64 = 8;

/// The reals within `radius` of `midpoint`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    midpoint: Float,
    /// A bound on the midpoint.
    size: Bound,
    radius: Bound,
    /// A bound on all its values.
    reach: Bound,
}

#[inline]
fn is_in_range(bound: Bound) -> bool {
    bound.is_zero() || bound.exponent.abs() < GREATEST_EXPONENT
}

impl Ball {
    /// The ball of one finite number.
    #[inline]
    pub(crate) fn point(midpoint: Float) -> Self {
        let size: Bound = Bound::of(&midpoint);
        Self { midpoint, size, radius: Bound::ZERO, reach: size }
    }

    #[inline]
    fn with_radius(self, radius: Bound) -> Self {
        Self { radius, reach: self.size + radius, ..self }
    }

    /// A ball that holds the interval between two finite floats.
    pub(crate) fn between(lower: &Float, upper: &Float) -> Option<Self> {
        let midpoint: Float = (Float::with_val(lower.prec(), lower + upper)) >> 1_u32;
        let mut gap: Float = Float::new(53);
        let radii = [(&midpoint, lower), (upper, &midpoint)].map(|(above, below)| {
            gap.assign_round(above - below, Round::AwayZero);
            gap.is_finite().then(|| Bound::of(&gap))
        });
        let [below, above] = [radii[0]?, radii[1]?];
        let is_lower_further: bool = (below.exponent, below.mantissa) > (above.exponent, above.mantissa);
        Some(Self::point(midpoint).with_radius(if is_lower_further { below } else { above }))
    }

    /// The result of an operation that is within `error` of `midpoint`, before the rounding of that, if any.
    ///
    /// The radius gets one more unit in the last place, so that the [ends](Self::ends) can be rounded inward. Then
    /// the ball holds its ends, and they hold the result.
    #[inline]
    fn result(midpoint: Float, error: Bound, is_exact: bool) -> Self {
        let point: Self = Self::point(midpoint);
        if is_exact && error.is_zero() {
            return point;
        }
        let (size, unit) = (point.size, -i64::from(point.midpoint.prec()));
        let error: Bound = if is_exact { error } else { error + size.shifted(unit) };
        point.with_radius(error + (size + error).shifted(unit + 1))
    }

    /// The outermost floats of the midpoint's precision in the ball, or floats beyond them if it is out of range.
    pub(crate) fn ends(&self) -> [Float; 2] {
        let (bits, radius) = (self.midpoint.prec(), self.radius.to_float());
        let [lower, upper] =
            if self.is_in_range() { [Round::Up, Round::Down] } else { [Round::Down, Round::Up] };
        [
            Float::with_val_round(bits, &self.midpoint - &radius, lower).0,
            Float::with_val_round(bits, &self.midpoint + &radius, upper).0,
        ]
    }

    #[inline]
    pub(crate) fn midpoint(&self) -> &Float {
        &self.midpoint
    }

    #[inline]
    pub(crate) fn is_point(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether the kernels may take this ball.
    #[inline]
    pub(crate) fn is_in_range(&self) -> bool {
        is_in_range(self.size) && is_in_range(self.radius)
    }

    /// Whether the ball is a point, or small beside its distance from zero. A product of two balls is as tight as
    /// that of their ends only if one is narrow.
    #[inline]
    pub(crate) fn is_narrow(&self) -> bool {
        self.is_point() || self.radius.exponent < self.size.exponent - NARROW_BITS
    }

    /// log₂ of a bound on all its values.
    pub(crate) fn log2_reach(&self) -> f64 {
        self.reach.log2()
    }

    #[inline]
    fn rounded<T>(&self, value: T) -> (Float, bool)
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (midpoint, error) = Float::with_val_round(self.midpoint.prec(), value, Round::Nearest);
        (midpoint, error.is_eq())
    }

    pub(crate) fn negated(&self) -> Self {
        Self { midpoint: -self.midpoint.clone(), ..*self }
    }

    pub(crate) fn sum(&self, other: &Self) -> Option<Self> {
        let (midpoint, is_exact) = self.rounded(&self.midpoint + &other.midpoint);
        Some(Self::result(midpoint, self.radius + other.radius, is_exact))
    }

    pub(crate) fn difference(&self, other: &Self) -> Option<Self> {
        let (midpoint, is_exact) = self.rounded(&self.midpoint - &other.midpoint);
        Some(Self::result(midpoint, self.radius + other.radius, is_exact))
    }

    pub(crate) fn times_index(&self, index: usize) -> Self {
        let (midpoint, is_exact) = self.rounded(&self.midpoint * index as u64);
        Self::result(midpoint, self.radius.times(index as f64), is_exact)
    }

    /// The quotient by a positive index.
    pub(crate) fn over_index(&self, index: usize) -> Self {
        let (midpoint, is_exact) = self.rounded(&self.midpoint / index as u64);
        Self::result(midpoint, self.radius.times(1.0 / index as f64), is_exact)
    }

    /// The product, unless both balls are wide.
    pub(crate) fn product(&self, other: &Self) -> Option<Self> {
        (self.is_narrow() || other.is_narrow()).then(|| {
            let (midpoint, is_exact) = self.rounded(&self.midpoint * &other.midpoint);
            Self::result(midpoint, self.size * other.radius + self.radius * other.reach, is_exact)
        })
    }

    /// The quotient, if the divisor is narrow and not zero.
    pub(crate) fn quotient(&self, divisor: &Self) -> Option<Self> {
        (divisor.is_narrow() && !divisor.size.is_zero()).then(|| {
            let (midpoint, is_exact) = self.rounded(&self.midpoint / &divisor.midpoint);
            // |a/b − ã/b̃| ≤ (rₐ + |ã|·r_b/|b̃|)/(|b̃| − r_b). A size may be too large by 2⁻⁴⁸.
            let slack: f64 = 1.0 + bound::power(-45);
            let share: f64 = divisor.radius.share_of(divisor.size) * slack;
            // The share is at least 2⁻⁹⁰⁰, which is too coarse for the radius itself.
            let spread: Bound = (self.size * divisor.radius).times(slack / divisor.size.mantissa);
            let above: Bound = self.radius + spread.shifted(-divisor.size.exponent);
            let factor: f64 = slack / (divisor.size.mantissa * (1.0 - share));
            Self::result(midpoint, above.times(factor).shifted(-divisor.size.exponent), is_exact)
        })
    }
}
