//! Floats with an exponent of their own, which neither overflow nor underflow.

use crate::error::Result;
use crate::tower::Ring;

/// A mantissa stays within this many bits of 1, so that even an `f32` holds a product of two.
const MANTISSA_RANGE: f64 = 24.0;
/// With a smaller exponent a value might lose bits as an `f32`.
const SMALLEST_PLAIN_EXPONENT: i64 = -100;

/// `mantissa` · 2^`exponent`. In an exact type the exponent stays zero.
#[derive(Clone, Debug)]
pub(crate) struct Scaled<C> {
    mantissa: C,
    exponent: i64,
}

impl<C: Ring> Scaled<C> {
    pub(crate) fn new(value: &C) -> Result<Self> {
        Self::normalised(value.clone(), 0)
    }

    pub(crate) fn log2_magnitude(&self) -> f64 {
        self.mantissa.log2_magnitude() + self.exponent as f64
    }

    /// The value, up to a power of two.
    pub(super) fn mantissa(&self) -> &C {
        &self.mantissa
    }

    /// This value times 2^`shift`.
    pub(crate) fn shifted(self, shift: i64) -> Self {
        Self { exponent: self.exponent + shift, ..self }
    }

    pub(crate) fn times(&self, factor: &Self) -> Result<Self> {
        Self::normalised(self.mantissa.clone() * &factor.mantissa, self.exponent + factor.exponent)
    }

    pub(crate) fn over(&self, divisor: &Self) -> Result<Self> {
        Self::normalised(self.mantissa.try_div(&divisor.mantissa)?, self.exponent - divisor.exponent)
    }

    /// The plain value, which may underflow.
    pub(crate) fn value(self) -> Result<C> {
        times_power_of_two(self.mantissa, self.exponent)?.into_finite()
    }

    /// b·x + a·y, the step of every recurrence on a fraction.
    pub(super) fn combination(b: &C, x: &Self, a: &C, y: &Self) -> Result<Self> {
        let context: C::Context = b.context();
        if C::precision_in(&context).is_none() {
            let (terms, values) = ([b.clone(), a.clone()], [y.mantissa.clone(), x.mantissa.clone()]);
            return Ok(Self { mantissa: C::dot_reversed(&terms, &values, &context), exponent: 0 });
        }
        let mut parts: [Self; 2] = [Self::new(b)?.times(x)?, Self::new(a)?.times(y)?];
        parts.sort_by_key(|part: &Self| (!part.mantissa.is_known_zero(), part.exponent));
        let [low, high] = parts;
        // The lower part is added however small it is, since an interval must round outward for it.
        let aligned: C = times_power_of_two(low.mantissa, low.exponent - high.exponent)?;
        Self::normalised(aligned + high.mantissa, high.exponent)
    }

    /// Both values, scaled by one power of two if either is huge or tiny.
    pub(super) fn in_range(first: &Self, second: &Self) -> Result<(C, C)> {
        let plain = |part: &Self| {
            let value: C = part.clone().value().ok()?;
            (part.exponent >= SMALLEST_PLAIN_EXPONENT).then_some(value)
        };
        if let (Some(first), Some(second)) = (plain(first), plain(second)) {
            return Ok((first, second));
        }
        let shift: i64 = -(first.exponent + second.exponent) / 2;
        Ok((first.clone().shifted(shift).value()?, second.clone().shifted(shift).value()?))
    }

    fn normalised(mantissa: C, exponent: i64) -> Result<Self> {
        if C::precision_in(&mantissa.context()).is_none() {
            return Ok(Self { mantissa, exponent });
        }
        let size: f64 = mantissa.log2_magnitude();
        if !size.is_finite() {
            return Ok(Self { mantissa: mantissa.into_finite()?, exponent: 0 });
        }
        let shift: i64 = if size.abs() > MANTISSA_RANGE { size as i64 } else { 0 };
        Ok(Self { mantissa: times_power_of_two(mantissa, -shift)?, exponent: exponent + shift })
    }
}

/// A long way takes two steps, since the whole power may be out of range where the result is not.
fn times_power_of_two<C: Ring>(value: C, exponent: i64) -> Result<C> {
    if exponent == 0 || value.is_known_zero() {
        return Ok(value);
    }
    let two: C = C::from_i64_in(2, &value.context());
    if exponent.abs() <= -SMALLEST_PLAIN_EXPONENT {
        return Ok(value * two.try_powi(exponent)?);
    }
    Ok(value * two.try_powi(exponent / 2)? * two.try_powi(exponent - exponent / 2)?)
}
