//! `Ball` as a field.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::complex::{Ball, admitted};
use super::real::Real;
use crate::error::{Error, Result};
use crate::tower::kernels::{Enclosure, Kernels, Named, Plane, Refinement};
use crate::tower::{Field, Ring, Special};

impl Ring for Ball {
    /// The precision in bits, which is at least 16.
    type Context = u32;

    fn context(&self) -> u32 {
        self.bits()
    }

    fn zero_in(bits: &u32) -> Self {
        Self::from_i64_in(0, bits)
    }

    fn one_in(bits: &u32) -> Self {
        Self::from_i64_in(1, bits)
    }

    fn is_known_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    fn try_is_zero(&self) -> Result<bool> {
        if !self.is_known_zero() && !self.excludes_zero() {
            return Err(Error::undecided("a value cannot be told from zero at this precision"));
        }
        Ok(self.is_known_zero())
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        Error::require_same(&self.context(), &divisor.context())?;
        self.checked_quotient(divisor)
    }

    fn from_i64_in(value: i64, bits: &u32) -> Self {
        Real::whole(value, admitted(*bits)).into()
    }

    fn from_integer_in(value: &BigInt, bits: &u32) -> Self {
        Self::from_integer(value, *bits)
    }

    fn try_from_ratio_in(value: &BigRational, bits: &u32) -> Result<Self> {
        if value.denom().is_zero() {
            Err(Error::division_by_zero())
        } else {
            Ok(Self::from_ratio(value, *bits))
        }
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        self.finite()?.powi(exponent)
    }

    fn is_finite_value(&self) -> bool {
        !self.re.radius.is_infinite() && !self.im.radius.is_infinite()
    }

    fn precision_in(bits: &u32) -> Option<u32> {
        Some(admitted(*bits))
    }

    fn log2_magnitude(&self) -> f64 {
        self.log2_upper()
    }

    fn dot_reversed(left: &[Self], right: &[Self], bits: &u32) -> Self {
        super::dot::dot_reversed(left, right, admitted(*bits))
    }

    fn heap_bytes(&self) -> usize {
        self.re.mantissa.heap_bytes() + self.im.mantissa.heap_bytes()
    }

    const KERNELS: Kernels<Self> = Kernels {
        // Its long products are dot products too, so blocks would only add roundings.
        relaxed_block: 1 << 28,
        waves: Some(Self::waves),
        enclosure: Some(Enclosure {
            centre: |z| z.map(Real::centre),
            is_point: Self::is_point,
            turns: true,
            around_zero: Self::as_error_bound,
        }),
        refinement: Some(Refinement {
            at_bits: admitted,
            rounded: |z, bits| z.with_bits(admitted(*bits)),
            accurate_bits: Self::accurate_bits_of_parts,
        }),
        plane: Some(Plane {
            parts: |z| Some([z.real_part(), z.imaginary_part()]),
            joined: Self::joined,
            real_sign: |z| z.re.sign().filter(|_| z.im.is_zero()),
        }),
        named: |name, bits| match name {
            Named::Euler => Some(Ok(Self::euler(*bits))),
            // The enclosure of ζ at the greatest argument reaches down to 1.
            Named::Zeta(n @ 2..) => Some(Ok(Self::zeta(n.try_into().unwrap_or(u32::MAX), *bits))),
            _ => None,
        },
        ..Kernels::GENERIC
    };
}

impl Field for Ball {}

impl Ball {
    /// The ball with the real parts of these two for its parts.
    pub(crate) fn joined(re: &Self, im: &Self) -> Self {
        Self { re: re.re.clone(), im: im.re.clone() }.with_bits(re.bits().max(im.bits()))
    }

    pub(super) fn finite(&self) -> Result<&Self> {
        if self.is_finite_value() { Ok(self) } else { Err(Error::NotFinite) }
    }

    /// The quotient, or the reason why there is none.
    pub(super) fn checked_quotient(&self, divisor: &Self) -> Result<Self> {
        let quotient: Self = self.finite()?.quotient(divisor.finite()?);
        match quotient.is_finite_value() {
            true => Ok(quotient),
            false if divisor.is_known_zero() => Err(Error::division_by_zero()),
            false if divisor.norm().is_positive() => Err(Error::NotFinite),
            false => Err(Error::undecided("a divisor cannot be told from zero at this precision")),
        }
    }
}
