//! What the shared formulas need of a real float.

use super::elementary::Function;
use crate::error::Result;
use crate::tower::Field;

/// The binary exponent given to zero: below every other, and safe to add to itself.
pub(super) const ZERO_EXPONENT: i64 = i64::MIN / 8;

/// A working float, `f64` or MPFR. Its operations follow IEEE 754: they give infinities and NaN, not errors.
pub(super) trait Real: Field + PartialOrd + PartialOrd<f64> {
    /// `value` at the precision of `self`.
    fn constant(&self, value: f64) -> Self;

    /// The width of the significand.
    fn bits(&self) -> i64;

    /// The `e` with 2ᵉ⁻¹ ≤ |`self`| < 2ᵉ, or [`ZERO_EXPONENT`].
    fn exponent(&self) -> i64;

    /// `self · 2^shift`.
    fn scaled(&self, shift: i64) -> Self;

    fn with_sign_of(&self, sign: &Self) -> Self;

    fn is_whole(&self) -> bool;

    /// The value, if it is a whole number that fits.
    fn to_small_integer(&self) -> Option<i32>;

    /// Refuses an angle that is too costly to reduce modulo π.
    fn check_angle(&self) -> Result<()>;

    fn apply(&self, function: Function) -> Self;

    /// The sine and the cosine, circular or `hyperbolic`.
    fn waves(&self, hyperbolic: bool) -> [Self; 2] {
        Function::waves(hyperbolic).map(|function| self.apply(function))
    }

    /// log(1 + `self`).
    fn log_of_successor(&self) -> Self;

    /// The root of a number that is not negative.
    fn nth_root(&self, degree: u32) -> Self;

    fn raised_to(&self, exponent: &Self) -> Self;

    /// The argument of `x + iy`.
    fn angle(x: &Self, y: &Self) -> Self;

    /// √(x² + y²).
    fn norm(x: &Self, y: &Self) -> Self;

    /// `ab + cd`, to an ulp or two however much cancels.
    fn sum_of_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Self;

    /// x² + y² − 1, likewise.
    fn squares_less_one(x: &Self, y: &Self) -> Self;

    fn absolute(&self) -> Self {
        self.with_sign_of(&self.constant(1.0))
    }

    fn plus(&self, value: f64) -> Self {
        self.constant(value) + self
    }

    fn times(&self, factor: &Self) -> Self {
        self.clone() * factor
    }

    fn negated(&self) -> Self {
        -self.clone()
    }
}
