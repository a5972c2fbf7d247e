//! Values, substitution and interpolation.

use super::{Polynomial, within_degree};
use crate::algebra::base::Algebra;
use crate::algebra::list::{polynomial_value, shifted};
use crate::error::{Error, Result};
use crate::number::admitted;
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{MAX_NUMBER_BITS, Ring, power_too_large};

/// The most points of an interpolation.
pub const MAX_INTERPOLATED: usize = 1 << 14;

/// Up to this many terms, a shift by Horner's rule is the quickest.
const LONGEST_PLAIN_SHIFT: usize = 16;

impl<C: Ring> Polynomial<C> {
    /// The value at `point`, in O(n) operations.
    ///
    /// # Errors
    /// [`Error::NotFinite`] on overflow, [`Error::LimitExceeded`] past [`MAX_NUMBER_BITS`], and
    /// [`Error::ContextMismatch`].
    pub fn value_at(&self, point: &C) -> Result<C> {
        let point: C = admitted(point, &self.context)?;
        if (C::KERNELS.bits_per_power)(&point) * self.length() as f64 > MAX_NUMBER_BITS as f64 {
            return Err(power_too_large());
        }
        polynomial_value(self.coefficients()?, &point).into_finite()
    }

    /// f(`inner`). It costs O(log n) products of the size of the result.
    ///
    /// ```
    /// use huygens::algebra::Polynomial;
    /// use huygens::prelude::*;
    ///
    /// let t = Polynomial::<BigInt>::x();
    /// let chebyshev = 2 * &t * &t - 1;
    /// assert_eq!(chebyshev.compose(&chebyshev)?.to_string(), "8*t^4 - 8*t^2 + 1");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if the highest power of `inner` is too large, [`Error::NotFinite`] on overflow, and
    /// [`Error::ContextMismatch`].
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.matching(inner)?;
        inner.require_room_for_power(self.length().saturating_sub(1))?;
        let constants: Vec<Self> = self.terms().iter().cloned().map(Self::from).collect();
        polynomial_value(&constants, inner).into_finite()
    }

    /// f(t + `offset`).
    ///
    /// # Errors
    /// As for [`compose`](Self::compose).
    pub fn shift(&self, offset: &C) -> Result<Self> {
        let offset: C = admitted(offset, &self.context)?;
        if self.length() > LONGEST_PLAIN_SHIFT {
            return self.compose(&(Self::x_in(&self.context) + offset));
        }
        Self::listed(shifted(self.coefficients()?, &offset), &self.context).into_finite()
    }

    /// The polynomial of least degree that takes each value at its point, given as `(point, value)`.
    ///
    /// Newton's divided differences take O(n²) operations.
    ///
    /// ```
    /// use huygens::algebra::Polynomial;
    /// use huygens::prelude::*;
    ///
    /// let whole = |n: i64| BigRational::from_integer(n.into());
    /// let sums = [(0, 0), (1, 1), (2, 5), (3, 14)].map(|(n, sum)| (whole(n), whole(sum)));
    /// assert_eq!(Polynomial::interpolate(&sums)?.to_string(), "t^3/3 + t^2/2 + t/6");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for no points or a repeated one, [`Error::LimitExceeded`] past [`MAX_INTERPOLATED`],
    /// [`Error::NotRepresentable`] if the ring has no such polynomial, and [`Error::ContextMismatch`].
    pub fn interpolate(samples: &[(C, C)]) -> Result<Self> {
        let context: C::Context =
            samples.first().ok_or_else(|| Error::invalid_input("interpolation needs a point"))?.0.context();
        if samples.len() > MAX_INTERPOLATED {
            return Err(Error::limit_exceeded("the number of points", MAX_INTERPOLATED as u64));
        }
        let checked = |(point, value): &(C, C)| Ok((admitted(point, &context)?, admitted(value, &context)?));
        let (points, mut slopes): (Vec<C>, Vec<C>) = samples.iter().map(checked).collect::<Result<_>>()?;
        for order in 1..points.len() {
            for index in (order..points.len()).rev() {
                let gap: C = points[index].clone().quick_sub(&points[index - order]);
                if gap.try_is_zero()? {
                    return Err(Error::invalid_input("two points of an interpolation are the same"));
                }
                slopes[index] = slopes[index].clone().quick_sub(&slopes[index - 1]).quick_div(&gap)?;
            }
        }
        let variable: Self = Self::x_in(&context);
        let nested = |sum: Self, (point, slope): (&C, C)| sum * (&variable - point) + slope;
        points.iter().zip(slopes).rfold(Self::zero_in(&context), nested).into_finite()
    }

    /// Fails at once if the power would pass the limit on degree or size.
    pub(super) fn require_room_for_power(&self, exponent: usize) -> Result<()> {
        within_degree(self.length().saturating_sub(1).saturating_mul(exponent))?;
        let span: usize = self.packed().map_or(self.length(), |packed| packed.span()).saturating_sub(1);
        let bits: f64 = (span * exponent + 1) as f64 * (Self::KERNELS.bits_per_power)(self) * exponent as f64;
        if bits > 4.0 * MAX_NUMBER_BITS as f64 { Err(power_too_large()) } else { Ok(()) }
    }
}
