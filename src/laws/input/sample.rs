//! How each coefficient type is drawn and compared.

use num_bigint::{BigInt, BigUint};
use num_complex::Complex;
use num_rational::BigRational;

use super::Draw;
use crate::algebra::{Exact, Functions, Inexact, Operators, PrimeField};
use crate::error::Result;
use crate::number::{BigModular, BigModulus, Modular, Modulus};
use crate::series::{Exponent, Puiseux, Series};
use crate::tower::Ring;

/// Series that serve as coefficients are drawn with fewer terms than this, and compared to so many.
const INNER_ORDER: usize = 4;

/// A ring whose values the laws can draw and compare.
///
/// The default draws real numbers, so an empty implementation suits any type that holds nothing else.
///
/// ```
/// # use huygens::laws::{Draw, Sample};
/// # use huygens::prelude::*;
/// # struct Surd { rational: BigRational, root: BigRational }
/// # impl Surd {
/// fn sample(draw: &mut Draw, _: &()) -> Self {
///     Surd { rational: draw.number(&()), root: draw.number(&()) }
/// }
/// # }
/// ```
pub trait Sample: Ring {
    /// A value that depends on nothing but `draw` and the context. Zero and small integers are added for you.
    fn sample(draw: &mut Draw, context: &Self::Context) -> Self {
        draw.number(context)
    }

    /// log₂ of the distance between two values, and −∞ if they count as equal.
    ///
    /// Override it if [`Ring::is_known_zero`] cannot always tell, as for lazy or enclosing types.
    ///
    /// # Errors
    /// Where a value is not finite, or is lazy and cannot be read.
    fn log2_distance(&self, other: &Self) -> Result<f64> {
        let difference: Self = (self.clone() - other).into_finite()?;
        Ok(if difference.is_known_zero() { f64::NEG_INFINITY } else { difference.log2_magnitude() })
    }

    /// Whether this enclosure holds a fraction. The default asks only that it meets the fraction's own enclosure.
    ///
    /// # Errors
    /// As for [`log2_distance`](Self::log2_distance).
    fn holds_ratio(&self, ratio: &BigRational) -> Result<bool> {
        Ok(self.log2_distance(&Self::try_from_ratio_in(ratio, &self.context())?)? == f64::NEG_INFINITY)
    }
}

/// The value, or the error that a lazy type would give only on reading it.
pub(in crate::laws) fn readable<C: Sample>(value: C) -> Result<C> {
    value.log2_distance(&value).map(|_| value)
}

pub(in crate::laws) fn readable_quotient<C: Sample>(dividend: &C, divisor: &C) -> Result<C> {
    readable(dividend.try_div(divisor)?)
}

impl Sample for f32 {}
impl Sample for f64 {}
impl Sample for BigRational {}
impl<T: Operators> Sample for Exact<T> {}
impl<T: Operators, const BITS: u32, F: Functions<T>> Sample for Inexact<T, BITS, F> {}
impl<T: Operators + From<BigUint> + Into<BigUint>> Sample for PrimeField<T> {}

impl Sample for BigInt {
    fn sample(draw: &mut Draw, _: &()) -> Self {
        draw.integer()
    }
}

impl Sample for Modular {
    fn sample(draw: &mut Draw, modulus: &Modulus) -> Self {
        let edges: [u64; 3] = [modulus.get() - 1, modulus.get() / 2, modulus.get() / 2 + 1];
        let edge: Option<&u64> = edges.get((draw.word() % 32) as usize);
        Self::new(edge.copied().unwrap_or_else(|| draw.word()), modulus)
    }
}

impl Sample for BigModular {
    fn sample(draw: &mut Draw, modulus: &BigModulus) -> Self {
        let value: BigInt = match draw.word() % 32 {
            0 => (-1).into(),
            edge @ 1..=2 => modulus.get() / 2 + (edge - 1),
            _ => (0..=modulus.natural().bits() / 64)
                .fold(BigInt::ZERO, |high: BigInt, _| (high << 64) + draw.word()),
        };
        Self::new(value, modulus)
    }
}

/// The two parts of a complex number, which now and then lies on an axis.
fn parts<R: Sample>(draw: &mut Draw, context: &R::Context) -> (R, R) {
    match (draw.word() % 8, R::sample(draw, context)) {
        (0, part) => (part, R::zero_in(context)),
        (1, part) => (R::zero_in(context), part),
        (_, part) => (part, R::sample(draw, context)),
    }
}

impl<R: Sample<Context = ()>> Sample for Complex<R>
where
    Self: Ring<Context = ()>,
{
    fn sample(draw: &mut Draw, _: &()) -> Self {
        let (re, im): (R, R) = parts(draw, &());
        Self::new(re, im)
    }
}

/// For exact coefficients: two series count as equal if their first four terms are.
impl<C: Sample> Sample for Series<C> {
    fn sample(draw: &mut Draw, context: &C::Context) -> Self {
        let valuation: usize = usize::from(draw.word().is_multiple_of(4));
        let count: u64 = 1 + draw.word() % (INNER_ORDER as u64 - 1);
        let zeros = std::iter::repeat_n(C::zero_in(context), valuation);
        Self::polynomial_in(zeros.chain((0..count).map(|_| C::sample(draw, context))), context)
    }

    fn log2_distance(&self, other: &Self) -> Result<f64> {
        let (left, right) = (self.coefficients(INNER_ORDER)?, other.coefficients(INNER_ORDER)?);
        let mut pairs = left.iter().zip(&right);
        pairs.try_fold(f64::NEG_INFINITY, |most: f64, (a, b)| Ok(most.max(a.log2_distance(b)?)))
    }
}

/// For exact coefficients: two series count as equal if their terms below x⁴ are.
impl<C: Sample> Sample for Puiseux<C> {
    fn sample(draw: &mut Draw, context: &C::Context) -> Self {
        let grid: i64 = [1, 1, 2, 3][(draw.word() % 4) as usize];
        let start: i64 = (draw.word() % 3) as i64 - 1;
        let count: i64 = 1 + (draw.word() % (INNER_ORDER as u64 - 1)) as i64;
        let term = |place: i64| Self::monomial(C::sample(draw, context), Exponent::new(place, grid));
        (start..start + count).map(term).fold(Self::zero_in(context), |sum: Self, term: Self| sum + term)
    }

    fn log2_distance(&self, other: &Self) -> Result<f64> {
        let (left, right) = (self.truncate(INNER_ORDER as i64)?, other.truncate(INNER_ORDER as i64)?);
        if left.order() != right.order() {
            return Ok(f64::INFINITY);
        }
        let zero: C = C::zero_in(&self.context());
        left.aligned(&right).try_fold(f64::NEG_INFINITY, |most: f64, (_, a, b)| {
            Ok(most.max(a.unwrap_or(&zero).log2_distance(b.unwrap_or(&zero))?))
        })
    }
}

#[cfg(feature = "rug")]
mod with_rug {
    use rug::{Complex, Float, Integer, Rational};

    use super::{BigRational, Draw, Sample, parts};
    use crate::error::{Error, Result};
    use crate::number::{ComplexInterval, Interval, Precision};
    use crate::tower::Ring;

    impl Sample for Rational {}
    impl Sample for Float {}

    impl Sample for Integer {
        fn sample(draw: &mut Draw, _: &()) -> Self {
            Self::from_integer_in(&draw.integer(), &())
        }
    }

    /// Two enclosures of one number must overlap. Rounding excuses no gap.
    impl Sample for Interval {
        fn log2_distance(&self, other: &Self) -> Result<f64> {
            if !self.is_finite_value() || !other.is_finite_value() {
                return Err(Error::NotFinite);
            }
            let overlap: bool = self.lower() <= other.upper() && other.lower() <= self.upper();
            Ok(if overlap { f64::NEG_INFINITY } else { f64::INFINITY })
        }

        fn holds_ratio(&self, ratio: &BigRational) -> Result<bool> {
            Ok(self.contains(&Rational::try_from_ratio_in(ratio, &())?))
        }
    }

    impl Sample for ComplexInterval {
        fn sample(draw: &mut Draw, precision: &Precision) -> Self {
            let (re, im): (Interval, Interval) = parts(draw, precision);
            Self::new(re, im)
        }

        fn log2_distance(&self, other: &Self) -> Result<f64> {
            Ok(self.real().log2_distance(other.real())?.max(self.imag().log2_distance(other.imag())?))
        }

        fn holds_ratio(&self, ratio: &BigRational) -> Result<bool> {
            Ok(self.real().holds_ratio(ratio)? && self.imag().contains(&0))
        }
    }

    impl Sample for Complex {
        fn sample(draw: &mut Draw, precision: &Precision) -> Self {
            parts::<Float>(draw, precision).into()
        }
    }
}
