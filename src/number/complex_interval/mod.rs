//! Rectangles in the complex plane.

mod arithmetic;
mod branches;
mod elementary;
mod lambert;
mod parts;
mod power;
mod special;

use std::fmt;

use rug::Complex;

use super::{Interval, Precision};
use crate::error::Result;
use crate::tower::{Magnitude, Ring};

/// Extra bits inside a function, so that only its last rounding is felt.
const GUARD_BITS: u32 = 32;

/// A rectangle of complex numbers, rounded outward, so that every result holds the true value.
///
/// It is to `rug::Complex` what [`Interval`] is to `rug::Float`. A function of a single point is within a few
/// units in the last place of its modulus. A part that vanishes along an axis, as the imaginary part of the
/// logarithm of a positive number does, is exactly zero there.
///
/// Branch cuts are those of C99. A point on a cut belongs to its upper side, or to the right side of a cut on the
/// imaginary axis; zeros have no sign.
///
/// | The argument | The result |
/// |---|---|
/// | has points on both sides of a cut, or may be a singularity | [`Error::Undecided`](crate::Error::Undecided) |
/// | is exactly a singularity | [`Error::Undefined`](crate::Error::Undefined) |
///
/// The `/` operator gives the whole plane for a divisor that may be zero.
///
/// ```
/// use huygens::number::{ComplexInterval, Interval, Precision};
/// use huygens::tower::{Ring, Transcendental};
///
/// let precision = Precision::bits(64);
/// let minus_one = Interval::from_i64_in(-1, &precision);
/// let logarithm = ComplexInterval::from(minus_one.clone()).try_log()?;
/// assert_eq!(format!("{logarithm:.6}"), "[0, 0] + [3.14159, 3.14160]i");
///
/// let about_zero = Interval::try_pi_in(&precision)?.try_sin()?;
/// let across = ComplexInterval::new(minus_one, about_zero);
/// assert!(matches!(across.try_log(), Err(huygens::Error::Undecided { .. })));
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ComplexInterval {
    /// Both parts have the same precision.
    re: Interval,
    im: Interval,
}

impl ComplexInterval {
    /// The rectangle with these parts, at the greater of their precisions.
    pub fn new(re: Interval, im: Interval) -> Self {
        if re.context() == im.context() {
            return Self { re, im };
        }
        let precision: Precision = re.context().max(im.context());
        Self { re, im }.to_precision(&precision)
    }

    /// The real part.
    pub fn real(&self) -> &Interval {
        &self.re
    }

    /// The imaginary part.
    pub fn imag(&self) -> &Interval {
        &self.im
    }

    /// The number nearest to the centre.
    pub fn midpoint(&self) -> Complex {
        Complex::from((self.re.midpoint(), self.im.midpoint()))
    }

    /// Whether `value` lies in the rectangle.
    pub fn contains(&self, value: &Complex) -> bool {
        self.re.contains(value.real()) && self.im.contains(value.imag())
    }

    /// The smallest rectangle of another precision that holds this one.
    #[must_use]
    pub fn to_precision(&self, precision: &Precision) -> Self {
        self.map(|part: &Interval| part.to_precision(precision))
    }

    fn map(&self, function: impl Fn(&Interval) -> Interval) -> Self {
        Self { re: function(&self.re), im: function(&self.im) }
    }

    fn is_real(&self) -> bool {
        self.im.is_known_zero()
    }

    fn is_point(&self) -> bool {
        self.re.is_point() && self.im.is_point()
    }

    fn holds_zero(&self) -> bool {
        self.re.contains(&0) && self.im.contains(&0)
    }

    /// The mirror image in the diagonal, i·z̄. It turns a circular function into its hyperbolic twin, and the right
    /// side of the imaginary axis into the upper side of the real one.
    fn swapped(&self) -> Self {
        Self { re: self.im.clone(), im: self.re.clone() }
    }

    fn hull(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(parts::hull(&self.re, &other.re)?, parts::hull(&self.im, &other.im)?))
    }

    fn overlap(&self, other: &Self) -> Option<Self> {
        Some(Self::new(parts::overlap(&self.re, &other.re)?, parts::overlap(&self.im, &other.im)?))
    }

    /// The distances of its points from zero.
    fn modulus(&self) -> Result<Interval> {
        parts::hypot(&self.re.magnitude(), &self.im.magnitude())
    }

    fn widened(&self, extra_bits: u32) -> Self {
        self.to_precision(&Precision::bits(self.context().get().saturating_add(extra_bits)))
    }

    /// `function` of this rectangle, worked out with more bits.
    fn guarded(&self, extra_bits: u32, function: impl FnOnce(&Self) -> Result<Self>) -> Result<Self> {
        let argument: Self = self.widened(GUARD_BITS.saturating_add(extra_bits)).into_finite()?;
        function(&argument)?.to_precision(&self.context()).into_finite()
    }
}

/// The real numbers of an interval.
impl From<Interval> for ComplexInterval {
    fn from(re: Interval) -> Self {
        Self { im: Interval::zero_in(&re.context()), re }
    }
}

/// The rectangle of one point.
impl From<Complex> for ComplexInterval {
    fn from(value: Complex) -> Self {
        let (re, im) = value.into_real_imag();
        Self::new(re.into(), im.into())
    }
}

/// Prints `[a, b] + [c, d]i`, rounded outward. A precision, as in `{:.10}`, sets the significant digits.
impl fmt::Display for ComplexInterval {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.re.fmt(out)?;
        out.write_str(" + ")?;
        self.im.fmt(out)?;
        out.write_str("i")
    }
}
