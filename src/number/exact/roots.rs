//! Exact roots and rational powers, shared by the integer and rational types.

use std::fmt::Display;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use crate::error::{Error, Result};
use crate::number::ByValue;
use crate::tower::{BigInteger, Transcendental, power_by_squaring, power_too_large};

pub(super) fn degree_zero() -> Error {
    Error::undefined("a root of degree zero")
}

pub(super) fn irrational_root() -> Error {
    Error::not_representable("a root that is irrational")
}

pub(super) fn no_root_modulo(
    value: &dyn Display,
    degree: u32,
    modulus: &dyn Display,
    is_prime: bool,
) -> Error {
    Error::not_representable(match degree {
        _ if !is_prime => format!("a root of {value} modulo the composite {modulus}"),
        2 => format!("{value} has no square root modulo {modulus}"),
        _ => format!("{value} has no unique root of degree {degree} modulo {modulus}"),
    })
}

/// The principal root of an integer, where that is an integer.
pub(super) fn whole_root<Z: BigInteger>(value: &Z, degree: u32) -> Result<Z> {
    match degree {
        0 => Err(degree_zero()),
        1 => Ok(value.clone()),
        _ if value.is_less_than_zero() => {
            Err(Error::not_representable("the principal root of a negative number is complex"))
        }
        _ if value.width() <= 1 => Ok(value.clone()),
        _ if value.width() <= u64::from(degree) => Err(irrational_root()),
        _ => {
            let root: Z = value.root_rounded_down(degree);
            let is_exact: bool = power_by_squaring(&root, degree.into())?.as_ref() == Some(value);
            if is_exact { Ok(root) } else { Err(irrational_root()) }
        }
    }
}

/// The principal power for an exponent in lowest terms. It is exact just when the root is.
pub(super) fn rational_power<C: Transcendental<Context = ()> + PartialEq>(
    base: &C,
    numerator: &BigInt,
    denominator: &BigInt,
) -> Result<C> {
    let one: C = C::one_in(&());
    // No number that fits in memory, but 0 and 1, has an exact root of a degree this high.
    let root: C = base.try_root(denominator.to_u32().unwrap_or(u32::MAX))?;
    match numerator.to_i64() {
        Some(exponent) => root.try_powi(exponent),
        None if root.is_known_zero() => root.try_powi(if numerator.is_negative() { -1 } else { 1 }),
        None if ByValue(&root.try_powi(4)?) == ByValue(&one) => {
            root.try_powi(numerator.mod_floor(&BigInt::from(4)).to_i64().unwrap_or(0))
        }
        None => Err(power_too_large()),
    }
}

/// `dividend / divisor` from the truncated quotient and the remainder.
pub(super) fn exact_quotient<Z: BigInteger>(divisor: &Z, divide: impl FnOnce() -> (Z, Z)) -> Result<Z> {
    if divisor.is_known_zero() {
        return Err(Error::division_by_zero());
    }
    let (quotient, remainder) = divide();
    if remainder.is_known_zero() {
        Ok(quotient)
    } else {
        Err(Error::not_representable("an inexact division of integers"))
    }
}
