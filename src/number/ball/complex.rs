//! The complex ball and its arithmetic.

use std::ops::Neg;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::real::Real;
use super::size::Size;
use crate::error::{Error, Result};
use crate::number::operators;
use crate::tower::MAX_NUMBER_BITS;

/// The bits that a function adds to cover the roundings of its steps.
pub(super) const GUARD_BITS: u32 = 24;

/// A complex number, known to lie in a rectangle. A part that is exactly zero is known to be.
///
/// It carries a working precision, and an operation takes the larger one of its operands. Functions have the
/// principal branches of C99, and read a part that is exactly zero as +0. They give [`Error::Undecided`] where the
/// ball holds a pole or a branch point, straddles a cut or is too wide. Those of the tower tell an exact pole and an
/// overflow from that.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(super) re: Real,
    pub(super) im: Real,
}

/// The working precision for a caller who asks for `bits`.
pub(super) fn admitted(bits: u32) -> u32 {
    bits.clamp(16, MAX_NUMBER_BITS as u32)
}

impl Ball {
    pub(crate) fn from_integer(value: &BigInt, bits: u32) -> Self {
        Real::whole(value.clone(), admitted(bits)).into()
    }

    pub(crate) fn from_ratio(value: &BigRational, bits: u32) -> Self {
        let part = |part: &BigInt| Real::whole(part.clone(), admitted(bits) + GUARD_BITS);
        (part(value.numer()) / part(value.denom())).with_bits(admitted(bits)).into()
    }

    pub(crate) fn i(bits: u32) -> Self {
        Self::from_integer(&BigInt::ONE, bits).times_i()
    }

    pub(super) fn bounded_quotient(&self, divisor: &Self) -> Result<Self> {
        self.quotient(divisor).bounded()
    }

    pub(super) fn squared(&self) -> Self {
        Self { re: self.re.squared() - self.im.squared(), im: (&self.re * &self.im).shifted(1) }
    }

    /// The square of the absolute value.
    pub(super) fn norm(&self) -> Real {
        self.re.squared() + self.im.squared()
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub(super) fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    /// The mirror image in the diagonal, i·z̄. It turns a circular function into its hyperbolic twin, and the right
    /// side of the imaginary axis into the upper side of the real one.
    pub(super) fn swapped(&self) -> Self {
        Self { re: self.im.clone(), im: self.re.clone() }
    }

    /// Applies `change` to both parts.
    pub(super) fn map(&self, change: impl Fn(&Real) -> Real) -> Self {
        Self { re: change(&self.re), im: change(&self.im) }
    }

    pub(super) fn scaled(&self, factor: &Real) -> Self {
        self.map(|part| part * factor)
    }

    pub(super) fn over(&self, divisor: u64) -> Self {
        self.map(|part| part.over(divisor))
    }

    pub(super) fn shifted(self, shift: i64) -> Self {
        Self { re: self.re.shifted(shift), im: self.im.shifted(shift) }
    }

    pub(super) fn widened(self, error: Size) -> Self {
        Self { re: self.re.widened(error), im: self.im.widened(error) }
    }

    /// This value of a function that is real on the real line, made exactly real if `argument` is.
    pub(super) fn real_with(self, argument: &Self) -> Self {
        if argument.im.is_zero() { self.re.into() } else { self }
    }

    pub(super) fn bits(&self) -> u32 {
        self.re.bits
    }

    pub(super) fn with_bits(&self, bits: u32) -> Self {
        self.map(|part| part.with_bits(bits))
    }

    /// An integer at the precision of this ball.
    pub(super) fn lift(&self, value: i64) -> Self {
        self.re.lift(value).into()
    }

    /// An upper bound of the absolute value.
    pub(super) fn upper(&self) -> Size {
        self.re.upper().hypot(self.im.upper())
    }

    /// An upper bound of the distance from the centre.
    pub(super) fn radius(&self) -> Size {
        self.re.radius.hypot(self.im.radius)
    }

    pub(super) fn is_point(&self) -> bool {
        self.re.radius.is_zero() && self.im.radius.is_zero()
    }

    pub(super) fn bounded(self) -> Result<Self> {
        if self.radius().is_infinite() {
            return Err(Error::undecided("a value is out of range, or too near a pole or a branch cut"));
        }
        Ok(self)
    }

    /// Runs `function` with the guard bits and `extra` more, and rounds its result back.
    pub(super) fn guarded(&self, extra: u32, function: impl FnOnce(&Self) -> Result<Self>) -> Result<Self> {
        function(&self.with_bits(self.bits() + GUARD_BITS + extra).bounded()?)?
            .with_bits(self.bits())
            .bounded()
    }

    fn sum(&self, other: &Self) -> Self {
        Self { re: &self.re + &other.re, im: &self.im + &other.im }
    }

    fn difference(&self, other: &Self) -> Self {
        Self { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    fn product(&self, other: &Self) -> Self {
        if other.im.is_zero() {
            return self.scaled(&other.re);
        }
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }

    /// Unbounded if the divisor holds zero.
    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        match (divisor.re.is_zero(), divisor.im.is_zero()) {
            (_, true) => self.map(|part| part / &divisor.re),
            (true, _) => -self.map(|part| part / &divisor.im).times_i(),
            _ => {
                let norm: Real = divisor.norm();
                (self * divisor.conjugate()).map(|part| part / &norm)
            }
        }
    }
}

impl From<Real> for Ball {
    fn from(re: Real) -> Self {
        Self { im: Real::around_zero(Size::ZERO, re.bits), re }
    }
}

impl Neg for &Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        self.map(|part| -part)
    }
}

operators!(field [] Ball);
