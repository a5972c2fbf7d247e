//! The exponential function.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::complex::Ball;
use super::real::Real;
use super::series::halving_sum;
use super::size::Size;
use crate::error::Result;
use crate::tower::Ring;

/// The most bits before the point in a real exponent, and in an angle.
const MAX_EXPONENT_BITS: i64 = 51;
const MAX_ANGLE_BITS: i64 = 1 << 16;

impl Ball {
    pub(crate) fn exp(&self) -> Result<Self> {
        self.guarded(0, |z| z.im.turn().bounded()?.scaled(&z.re.exp()).into_finite())
    }

    /// Σ zᵏ⁺¹/(k + 1)! for |z| ≤ 1, where the ratio of terms is at most 1/2.
    fn exp_minus_one(&self) -> Self {
        let mut term: Self = self.clone();
        let sum: Self = halving_sum(self.clone(), 0, |k| {
            term = (&term * self).over(k + 1);
            term.clone()
        });
        sum.real_with(self)
    }

    /// The exponential of a small multiple of this ball, squared back.
    fn exp_by_squaring(&self) -> Self {
        let halvings: i64 = (self.upper().width() + i64::from(self.bits().isqrt())).max(0);
        let small: Self = self.with_bits(self.bits() + halvings as u32).shifted(-halvings);
        (0..halvings)
            .fold(small.exp_minus_one() + small.lift(1), |power, _| power.squared())
            .with_bits(self.bits())
    }
}

impl Real {
    /// Unbounded if it is too large, and a ball around zero if it is too small.
    pub(super) fn exp(&self) -> Self {
        let far: i64 = 1 << (MAX_EXPONENT_BITS - 1);
        if self.upper().width() > MAX_EXPONENT_BITS {
            let is_tiny: bool =
                self.sign() == Some(Ordering::Less) && self.lower() >= Size::new(far as f64, 0);
            return Self::around_zero(
                if is_tiny { Size::power_of_two(-far) } else { Size::INFINITE },
                self.bits,
            );
        }
        let (doublings, rest) = self.reduced(Self::log_two);
        match doublings.to_i64() {
            Some(doublings) => Ball::from(rest).exp_by_squaring().re.shifted(doublings),
            None => Self::unbounded(self.bits),
        }
    }

    /// eˣ − 1, which does not cancel near zero.
    pub(super) fn exp_minus_one(&self) -> Self {
        if self.upper() <= Size::power_of_two(-1) {
            Ball::from(self.clone()).exp_minus_one().re
        } else {
            self.exp() - self.lift(1)
        }
    }

    /// cos θ + i sin θ. It is unbounded for an angle that is precise, and too large to reduce.
    pub(super) fn turn(&self) -> Ball {
        let square = |radius: Size| Ball::from(self.lift(0)).widened(radius);
        if self.radius >= Size::power_of_two(0) {
            return square(Size::power_of_two(0));
        }
        if self.upper().width() > MAX_ANGLE_BITS {
            return square(Size::INFINITE);
        }
        let (quarters, rest) = self.reduced(|bits| Self::pi(bits).shifted(-1));
        let quarters: u8 = quarters.mod_floor(&4.into()).to_u8().unwrap_or(0);
        (0..quarters).fold(Ball::from(rest).times_i().exp_by_squaring(), |turn, _| turn.times_i())
    }

    /// A whole number of periods near this ball, and what remains without them.
    fn reduced(&self, period: impl FnOnce(u32) -> Self) -> (BigInt, Self) {
        let Ok(whole_bits @ 1..) = u32::try_from(self.centre_size().width()) else {
            return (BigInt::ZERO, self.clone());
        };
        let period: Self = period(self.bits + whole_bits);
        let count: BigInt = (self / &period).nearest_integer();
        let rest: Self = self - period.lift(count.clone()) * period;
        (count, rest.with_bits(self.bits))
    }
}
