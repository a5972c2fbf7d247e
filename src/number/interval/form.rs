//! How an `Interval` is stored.
//!
//! Functions and wide intervals need the ends, and long arithmetic needs a midpoint and a radius. A value has the
//! form that made it, and finds the other when that is first asked for. The ends define it; its ball holds them.

use std::sync::{Arc, OnceLock};

use rug::Float;

use super::Interval;
use crate::kernel::float::ball::Ball;

pub(super) enum Form {
    /// The ends have the same precision, and neither is NaN. An unbounded or extreme interval has no ball.
    Ends([Float; 2], OnceLock<Option<Ball>>),
    /// The ball is in range. Every point that can have this form has it.
    Ball(Ball, OnceLock<[Float; 2]>),
}

impl Interval {
    /// The interval between two floats of one precision, or the whole line if one is NaN.
    pub(super) fn from_ends(lower: Float, upper: Float) -> Self {
        match lower.partial_cmp(&upper) {
            None => Self::whole_line(lower.prec()),
            Some(order) if order.is_eq() => Self::from_point(upper),
            Some(_) => Self(Arc::new(Form::Ends([lower, upper], OnceLock::new()))),
        }
    }

    pub(super) fn from_point(value: Float) -> Self {
        if value.is_nan() {
            Self::whole_line(value.prec())
        } else if value.is_finite() {
            Self::from_ball(Ball::point(value))
        } else {
            Self(Arc::new(Form::Ends([value.clone(), value], OnceLock::new())))
        }
    }

    #[inline]
    pub(super) fn from_ball(ball: Ball) -> Self {
        Self(Arc::new(match ball.is_in_range() {
            true => Form::Ball(ball, OnceLock::new()),
            false => Form::Ends(ball.ends(), OnceLock::new()),
        }))
    }

    #[inline]
    pub(super) fn ends(&self) -> [&Float; 2] {
        match &*self.0 {
            Form::Ends(ends, _) => ends.each_ref(),
            Form::Ball(ball, _) if ball.is_point() => [ball.midpoint(); 2],
            Form::Ball(ball, ends) => ends.get_or_init(|| ball.ends()).each_ref(),
        }
    }

    /// A ball that holds the interval, if the kernels can take one.
    #[inline]
    pub(super) fn ball(&self) -> Option<&Ball> {
        match &*self.0 {
            Form::Ends([lower, upper], ball) => {
                ball.get_or_init(|| Ball::between(lower, upper).filter(Ball::is_in_range)).as_ref()
            }
            Form::Ball(ball, _) => Some(ball),
        }
    }

    /// The same, if it is as good as the ends.
    #[inline]
    pub(super) fn narrow_ball(&self) -> Option<&Ball> {
        self.ball().filter(|ball: &&Ball| ball.is_narrow())
    }

    /// The ball that the interval was made from, if any.
    #[inline]
    pub(super) fn native_ball(&self) -> Option<&Ball> {
        match &*self.0 {
            Form::Ends(..) => None,
            Form::Ball(ball, _) => Some(ball),
        }
    }

    /// The same, unless it is a point.
    #[inline]
    pub(super) fn inexact_ball(&self) -> Option<&Ball> {
        self.native_ball().filter(|ball: &&Ball| !ball.is_point())
    }

    /// An operation on balls, if an operand came from a kernel. Others keep the tightest ends.
    #[inline]
    pub(super) fn combined(
        &self,
        other: &Self,
        on_balls: impl Fn(&Ball, &Ball) -> Option<Ball>,
        on_ends: impl Fn(&Self, &Self, u32) -> Self,
    ) -> Self {
        let is_from_kernel: bool = self.inexact_ball().or(other.inexact_ball()).is_some();
        let ball = || on_balls(self.ball()?, other.ball()?);
        match (is_from_kernel && self.bits() == other.bits()).then(ball).flatten() {
            Some(ball) => Self::from_ball(ball),
            None => on_ends(self, other, self.bits().max(other.bits())),
        }
    }

    #[inline]
    pub(super) fn bits(&self) -> u32 {
        match &*self.0 {
            Form::Ends([lower, _], _) => lower.prec(),
            Form::Ball(ball, _) => ball.midpoint().prec(),
        }
    }

    pub(crate) fn is_point(&self) -> bool {
        self.native_ball().map_or_else(|| self.lower() == self.upper(), Ball::is_point)
    }

    /// A point near the middle.
    pub(crate) fn centre(&self) -> Self {
        Self::from_point(
            self.native_ball().map_or_else(|| self.midpoint(), |ball: &Ball| ball.midpoint().clone()),
        )
    }
}
