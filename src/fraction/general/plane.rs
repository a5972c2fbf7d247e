//! Carries values of any type with a magnitude to the complex plane and back, by that type's own arithmetic.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::BigRational;
use num_traits::Zero;

use super::Scaled;
use super::wide::Wide;
use crate::error::{Error, Result};
use crate::series::Estimate;
use crate::series::evaluate::{distance, log2_sum, log2_unit};
use crate::tower::{Magnitude, Ring};

/// The bits taken off a float at a time. Even an `f32` holds them.
const DIGIT_BITS: i64 = 22;

/// 2^`log2_size` · `direction`: a rough value that neither overflows nor underflows.
#[derive(Clone, Copy)]
pub(super) struct Polar {
    pub(super) log2_size: f64,
    pub(super) direction: Complex64,
}

impl Polar {
    pub(super) fn positive(log2_size: f64) -> Self {
        Self { log2_size, direction: Complex64::ONE }
    }

    pub(super) fn times(self, factor: Self) -> Self {
        Self { log2_size: self.log2_size + factor.log2_size, direction: self.direction * factor.direction }
    }

    pub(super) fn over(self, divisor: Self) -> Self {
        self.times(Self { log2_size: -divisor.log2_size, direction: divisor.direction.conj() })
    }

    pub(super) fn negated(self) -> Self {
        Self { direction: -self.direction, ..self }
    }

    /// A sum that cancels whole is left at the size of its rounding, so that it can divide.
    pub(super) fn plus(self, other: Self) -> Self {
        let (large, small) = if self.log2_size < other.log2_size { (other, self) } else { (self, other) };
        if small.log2_size == f64::NEG_INFINITY {
            return large;
        }
        let sum: Complex64 = large.direction + small.direction * (small.log2_size - large.log2_size).exp2();
        match sum.norm_sqr().sqrt() {
            0.0 => Self::positive(large.log2_size + f64::EPSILON.log2()),
            size => Self { log2_size: large.log2_size + size.log2(), direction: sum / size },
        }
    }
}

/// The imaginary unit of a type, taken from the first value that is not real. Either root of −1 serves.
#[derive(Clone)]
pub(crate) struct Plane<C>(Arc<OnceLock<C>>);

impl<C: Magnitude> Plane<C> {
    pub(crate) fn new() -> Self {
        Self(Arc::default())
    }

    /// A value in doubt, such as an interval around zero, gets the direction 1.
    pub(super) fn polar(&self, value: &C) -> Polar {
        let direction: Complex64 = match value.real_sign() {
            Some(Ordering::Less) => -Complex64::ONE,
            Some(_) => Complex64::ONE,
            None => self.direction(value).unwrap_or(Complex64::ONE),
        };
        Polar { log2_size: value.log2_magnitude(), direction }
    }

    fn direction(&self, value: &C) -> Result<Complex64> {
        let share = |part: C| {
            let size: f64 = part.log2_magnitude();
            // The parts of a complex interval are not known to be real.
            let is_negative: bool = part
                .real_sign()
                .map_or_else(|| (part.magnitude() + part).log2_magnitude() < size, Ordering::is_lt);
            (size - value.log2_magnitude()).exp2() * if is_negative { -1.0 } else { 1.0 }
        };
        let upward = |axis: &C| share((value.clone() - value.conjugated()) * axis.conjugated());
        let parts: Complex64 =
            Complex64::new(share(value.conjugated() + value), self.axis(value).map_or(0.0, upward));
        (parts / parts.norm_sqr().sqrt()).into_finite()
    }

    fn axis(&self, value: &C) -> Result<&C> {
        if let Some(axis) = self.0.get() {
            return Ok(axis);
        }
        let upward: C = value.clone() - value.conjugated();
        let axis: C = upward.try_div(&upward.magnitude())?;
        Ok(self.0.get_or_init(|| axis))
    }

    /// The exact value of a float, if `bits` hold it.
    pub(crate) fn widened(&self, value: &C, bits: u32) -> Result<Wide> {
        if value.real_sign().is_some() {
            return real_digits(value, bits);
        }
        let real: C = (value.conjugated() + value).try_div(&C::from_i64_in(2, &value.context()))?;
        let imaginary: C = (value.clone() - &real) * self.axis(value)?.conjugated();
        Ok(real_digits(&real, bits)? + real_digits(&imaginary, bits)? * Wide::new(Complex::i(), 0, bits))
    }

    /// The error of the estimate must allow for this rounding already, but need not for underflow.
    pub(crate) fn narrowed_estimate(
        &self,
        estimate: &Estimate<Wide>,
        context: &C::Context,
    ) -> Result<Estimate<C>> {
        let narrow = |value: &Wide| self.narrowed(value, context);
        let value: C = narrow(estimate.value())?;
        let lost: f64 = distance(&self.widened(&value, estimate.value().context())?, estimate.value());
        if lost > estimate.value().log2_magnitude() + log2_unit::<C>(context) {
            return Ok(Estimate::new(value, estimate.term_count(), log2_sum([estimate.log2_error(), lost])));
        }
        let ends = estimate.bracket().and_then(|(lower, upper)| narrow(lower).ok().zip(narrow(upper).ok()));
        Ok(Estimate::new(value, estimate.term_count(), estimate.log2_error())
            .within(ends, estimate.proven_bracket().is_some()))
    }

    /// The nearest float.
    fn narrowed(&self, value: &Wide, context: &C::Context) -> Result<C> {
        let part = |digits: &BigInt| {
            let share: BigRational = BigRational::new_raw(digits.clone(), BigInt::from(1) << digits.bits());
            Scaled::new(&C::try_from_ratio_in(&share, context)?)?
                .shifted(value.exponent + digits.bits() as i64)
                .value()
        };
        let real: C = part(&value.mantissa.re)?;
        match self.0.get() {
            Some(axis) if !value.mantissa.im.is_zero() => Ok(part(&value.mantissa.im)? * axis + real),
            _ => Ok(real),
        }
    }
}

/// Takes the leading bits off until none are left. Each subtraction is exact in a binary float.
fn real_digits<C: Magnitude>(value: &C, bits: u32) -> Result<Wide> {
    let context: C::Context = value.context();
    let mut rest: Scaled<C> = Scaled::new(value)?;
    let mut taken: Wide = Wide::zero_in(&bits);
    for _ in 0..C::precision_in(&context).unwrap_or(0) / (DIGIT_BITS as u32 - 4) + 3 {
        let Some(sign) = rest.mantissa().real_sign() else { break };
        if sign.is_eq() {
            return Ok(taken);
        }
        let exponent: i64 = rest.log2_magnitude().ceil() as i64 - DIGIT_BITS;
        let digit: i64 = sign as i64 * rest.clone().shifted(-exponent).log2_magnitude().exp2().round() as i64;
        let (one, minus_digit): (C, C) = (C::one_in(&context), C::from_i64_in(-digit, &context));
        rest = Scaled::combination(&one, &rest, &minus_digit, &Scaled::new(&one)?.shifted(exponent))?;
        taken += &Wide::new(BigInt::from(digit).into(), exponent, bits);
    }
    Err(Error::not_representable("a term is not a binary float"))
}
