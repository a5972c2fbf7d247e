//! Exact arithmetic on the numbers of an expression, within the size limit.

use std::slice::from_ref;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::limits::MAX_NUMBER_BITS;
use crate::error::{Error, Result};
use crate::tower::{Ring, Transcendental};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

pub(super) fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

pub(super) fn require_small(bits: f64) -> Result<()> {
    if bits > MAX_NUMBER_BITS as f64 {
        return Err(Error::limit_exceeded("the size of a number in bits", MAX_NUMBER_BITS));
    }
    Ok(())
}

/// The result, or `None` for a power that is not rational.
pub(super) fn exact_operation(
    operator: Operator,
    left: &BigRational,
    right: &BigRational,
) -> Result<Option<BigRational>> {
    // The dot product reduces by a much faster gcd than the operators do.
    let combine = |sign: i64| {
        let weights: [BigRational; 2] = [BigRational::from_i64_in(sign, &()), BigRational::one()];
        BigRational::dot_reversed(&[left.clone(), right.clone()], &weights, &())
    };
    let times = |factor: &BigRational| BigRational::dot_reversed(from_ref(left), from_ref(factor), &());
    let value: BigRational = match operator {
        Operator::Add => combine(1),
        Operator::Subtract => combine(-1),
        Operator::Multiply => times(right),
        Operator::Divide if right.is_zero() => return Err(Error::division_by_zero()),
        Operator::Divide => times(&right.recip()),
        Operator::Power if right.is_integer() => power(left, right.numer())?,
        Operator::Power => match right.denom().to_u32().map(|degree: u32| left.try_root(degree)) {
            Some(Ok(root)) => power(&root, right.numer())?,
            _ => return Ok(None),
        },
    };
    require_small(bits(&value) as f64)?;
    Ok(Some(value))
}

fn power(base: &BigRational, exponent: &BigInt) -> Result<BigRational> {
    let size: f64 = base.numer().log2_magnitude().max(base.denom().log2_magnitude());
    if size == 0.0 {
        // Powers of 0 and ±1 depend only on the sign and parity of the exponent.
        let small: i64 = exponent.signum().to_i64().unwrap_or(0) * if exponent.is_odd() { 1 } else { 2 };
        return base.try_powi(small);
    }
    let exponent: i64 = exponent.to_i64().unwrap_or(i64::MAX);
    require_small(size * exponent.unsigned_abs() as f64)?;
    base.try_powi(exponent)
}
