//! The domains of the elementary functions on the real line.

use super::elementary::Function;
use super::real::Real;
use crate::error::{Error, Result};

pub(super) fn evaluate<R: Real>(function: Function, x: &R) -> Result<R> {
    match function {
        Function::Log if x.is_known_zero() => Err(Error::undefined("the logarithm is singular at zero")),
        Function::Log if *x < 0.0 => Err(needs_complex("the logarithm of a negative number")),
        Function::Asin if x.absolute() > 1.0 => Err(needs_complex("asin outside [-1, 1]")),
        Function::Acos if x.absolute() > 1.0 => Err(needs_complex("acos outside [-1, 1]")),
        Function::Acosh if *x < 1.0 => Err(needs_complex("acosh below 1")),
        Function::Atanh if x.absolute() == 1.0 => Err(Error::undefined("atanh is singular at 1 and -1")),
        Function::Atanh if x.absolute() > 1.0 => Err(needs_complex("atanh outside [-1, 1]")),
        Function::Sin | Function::Cos | Function::Tan => x.check_angle().map(|()| x.apply(function)),
        _ => Ok(x.apply(function)),
    }
}

pub(super) fn root<R: Real>(x: &R, degree: u32) -> Result<R> {
    if *x < 0.0 {
        return Err(needs_complex("the principal root of a negative number"));
    }
    Ok(x.nth_root(degree))
}

pub(super) fn power<R: Real>(base: &R, exponent: &R) -> Result<R> {
    if base.is_known_zero() && *exponent < 0.0 {
        return Err(Error::division_by_zero());
    }
    if *base < 0.0 && !exponent.is_whole() {
        return Err(needs_complex("a fractional power of a negative number"));
    }
    Ok(base.raised_to(exponent))
}

/// `dividend / divisor`. An infinite divisor is refused, since the quotient would pass for a right zero.
#[inline]
pub(super) fn quotient<R: crate::tower::Field>(dividend: &R, divisor: &R) -> Result<R> {
    if divisor.is_known_zero() {
        return Err(Error::division_by_zero());
    }
    if !divisor.is_finite_value() {
        return Err(Error::NotFinite);
    }
    (dividend.clone() / divisor).into_finite()
}

fn needs_complex(value: &str) -> Error {
    Error::not_representable(format!("{value} is complex"))
}
