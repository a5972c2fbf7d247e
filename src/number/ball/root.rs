//! Principal roots.

use std::cmp::Ordering;

use num_traits::Signed;

use super::complex::Ball;
use super::real::Real;
use super::size::Size;
use crate::error::{Error, Result};

/// Up to this degree, the root of a positive ball is that of an integer.
pub(super) const MAX_INTEGER_DEGREE: u64 = 8;

/// Above this precision, other roots are refined from half of it.
pub(super) const MAX_LOGARITHM_BITS: u32 = 384;

impl Ball {
    pub(crate) fn root(&self, degree: u64) -> Result<Self> {
        match degree {
            0 => Err(Error::undefined("a root of degree zero")),
            _ if degree == 1 || self.upper().is_zero() => self.clone().bounded(),
            ..=MAX_INTEGER_DEGREE if self.im.is_zero() && self.re.is_positive() => {
                Self::from(self.re.root(degree as u32)).bounded()
            }
            2 => self.guarded(0, |z| Ok(z.square_root())),
            // The logarithm may have 53 bits before the point, and a power loses as many as the degree has.
            _ => self.guarded(u64::BITS, |z| z.refined_root(degree)),
        }
    }

    /// The larger part is √((|z| + |x|)/2), and twice the product of the parts is y.
    pub(super) fn square_root(&self) -> Self {
        let (x, y) = (&self.re, &self.im);
        if self.upper().is_zero() {
            return self.clone();
        }
        let modulus: Real = if y.is_zero() { x.unsigned() } else { self.norm().root(2) };
        // Either formula holds wherever its radicand is positive.
        let large: Real = (modulus + x.unsigned()).shifted(-1).root(2);
        let small: Real = (y / &large).shifted(-1);
        match y.sign() {
            _ if !x.mantissa.is_negative() => Self { re: large, im: small },
            Some(Ordering::Less) => Self { re: -small, im: -large },
            Some(_) => Self { re: small, im: large },
            None => Real::unbounded(x.bits).into(),
        }
    }

    /// Newton's step from the centre c of a rough root: the root is c·ⁿ√(1 + u), where 1 + u = z/cⁿ.
    fn refined_root(&self, degree: u64) -> Result<Self> {
        if self.bits() <= MAX_LOGARITHM_BITS {
            return self.log()?.over(degree).exp();
        }
        let rough: Self =
            self.with_bits(self.bits() / 2 + u64::BITS).refined_root(degree)?.with_bits(self.bits());
        // Only so near a centre is the principal root of 1 + u the right one, and |u| below 1/2.
        if rough.accurate_bits() < f64::from(degree.ilog2() + 5) {
            return Ok(rough);
        }
        let centre: Self = rough.map(Real::centre);
        let u: Self = self.bounded_quotient(&centre.power(degree))? - self.lift(1);
        // Term k of the binomial series is at most |u|ᵏ/(nk), so those after the linear one add up to |u|²/n at most.
        let tail: Size = (u.upper() * u.upper()).shifted(-i64::from(degree.ilog2()));
        let root: Self = centre * (u.over(degree).widened(tail) + self.lift(1));
        Ok(root.real_with(&rough))
    }
}
