//! Complex floats of any width on `BigInt`, for a fraction or a sum that cancels more bits than its own type has.

use std::cmp::Ordering;
use std::ops::Neg;

use num_bigint::BigInt;
use num_complex::Complex;
use num_traits::{One, Zero};

use crate::error::{Error, Result};
use crate::number::operators;
use crate::tower::{Field, Magnitude, Ring};

/// With these, cutting a result short errs by less than its precision allows.
const GUARD_BITS: u64 = 3;
/// A number that leaves this many bits of its type unused is taken to be exact.
const SPARE_BITS: u64 = 8;

/// `mantissa` · 2^`exponent`. The parts share the exponent, so rounding is relative to the larger.
#[derive(Clone, Debug)]
pub(crate) struct Wide {
    pub(super) mantissa: Complex<BigInt>,
    pub(super) exponent: i64,
    bits: u32,
}

impl Wide {
    pub(super) fn new(mantissa: Complex<BigInt>, exponent: i64, bits: u32) -> Self {
        let whole: Self = Self { mantissa, exponent, bits };
        match whole.width().saturating_sub(u64::from(bits) + GUARD_BITS) {
            0 => whole,
            excess => {
                let Complex { re, im } = whole.mantissa;
                Self {
                    mantissa: Complex::new(re >> excess, im >> excess),
                    exponent: exponent + excess as i64,
                    bits,
                }
            }
        }
    }

    /// The bits in the larger part of the mantissa.
    fn width(&self) -> u64 {
        self.mantissa.re.bits().max(self.mantissa.im.bits())
    }

    /// Whether a float of so many `bits` with this value counts as rounded, for it fills its mantissa.
    pub(crate) fn is_rounded_to(&self, bits: u32) -> bool {
        let needed = |part: &BigInt| part.bits() - part.trailing_zeros().unwrap_or(0);
        needed(&self.mantissa.re).max(needed(&self.mantissa.im)) + SPARE_BITS > u64::from(bits)
    }

    /// The mantissa for an exponent that is not greater.
    fn aligned(&self, exponent: i64) -> Complex<BigInt> {
        let shift: i64 = self.exponent - exponent;
        Complex::new(&self.mantissa.re << shift, &self.mantissa.im << shift)
    }

    fn sum(&self, other: &Self) -> Self {
        let top = |value: &Self| value.exponent + value.width() as i64;
        let is_lost = |small: &Self, large: &Self| {
            small.is_known_zero()
                || !large.is_known_zero()
                    && top(large) - top(small) > i64::from(self.bits) + GUARD_BITS as i64
        };
        if is_lost(other, self) {
            return self.clone();
        }
        if is_lost(self, other) {
            return other.clone();
        }
        let exponent: i64 = self.exponent.min(other.exponent);
        Self::new(self.aligned(exponent) + other.aligned(exponent), exponent, self.bits)
    }

    fn difference(&self, other: &Self) -> Self {
        self.sum(&-other)
    }

    fn product(&self, other: &Self) -> Self {
        let Complex { re, im } = &self.mantissa;
        let mantissa: Complex<BigInt> = match &other.mantissa {
            factor if factor.is_one() => self.mantissa.clone(),
            factor if factor.im.is_zero() => Complex::new(re * &factor.re, im * &factor.re),
            factor => &self.mantissa * factor,
        };
        Self::new(mantissa, self.exponent + other.exponent, self.bits)
    }

    fn quotient(&self, divisor: &Self) -> Self {
        let lowered: i64 = self.exponent - i64::from(self.bits) - (divisor.width() + 2 * GUARD_BITS) as i64;
        Self::new(self.aligned(lowered) / &divisor.mantissa, lowered - divisor.exponent, self.bits)
    }
}

operators!(field [] Wide);

impl Neg for &Wide {
    type Output = Wide;

    fn neg(self) -> Wide {
        Wide { mantissa: -self.mantissa.clone(), ..*self }
    }
}

impl Ring for Wide {
    type Context = u32;

    fn context(&self) -> u32 {
        self.bits
    }

    fn zero_in(bits: &u32) -> Self {
        Self::from_i64_in(0, bits)
    }

    fn one_in(bits: &u32) -> Self {
        Self::from_i64_in(1, bits)
    }

    fn is_known_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_known_zero() { Err(Error::division_by_zero()) } else { Ok(self.quotient(divisor)) }
    }

    fn heap_bytes(&self) -> usize {
        (self.mantissa.re.bits() + self.mantissa.im.bits()) as usize / 8
    }

    fn from_i64_in(value: i64, bits: &u32) -> Self {
        // A short mantissa makes powers of two cheap.
        let zeros: u32 = value.trailing_zeros() % i64::BITS;
        Self::new(BigInt::from(value >> zeros).into(), zeros.into(), *bits)
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        let one: Self = Self::one_in(&self.bits);
        if self.mantissa == one.mantissa {
            return Ok(Self { exponent: self.exponent * exponent, ..one });
        }
        let power: Self =
            crate::tower::power_by_squaring(self, exponent.unsigned_abs())?.unwrap_or(one.clone());
        if exponent < 0 { one.try_div(&power) } else { Ok(power) }
    }

    fn precision_in(bits: &u32) -> Option<u32> {
        Some(*bits)
    }

    fn log2_magnitude(&self) -> f64 {
        let dropped: usize = (self.width().div_ceil(64) as usize).saturating_sub(2);
        let leading = |part: &BigInt| {
            let words = part.iter_u64_digits().skip(dropped).zip([1.0, 2f64.powi(64)]);
            words.map(|(word, place)| word as f64 * place).sum::<f64>()
        };
        let square: f64 = leading(&self.mantissa.re).powi(2) + leading(&self.mantissa.im).powi(2);
        square.log2() / 2.0 + (self.exponent + 64 * dropped as i64) as f64
    }
}

impl Field for Wide {}

impl Magnitude for Wide {
    fn magnitude(&self) -> Self {
        let lowered: i64 = self.exponent - i64::from(self.bits) - GUARD_BITS as i64;
        Self::new(self.aligned(lowered).norm_sqr().sqrt().into(), lowered, self.bits)
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.mantissa.im.is_zero().then(|| self.mantissa.re.cmp(&BigInt::ZERO))
    }

    fn conjugated(&self) -> Self {
        Self { mantissa: self.mantissa.conj(), ..*self }
    }
}
