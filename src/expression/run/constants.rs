//! The constants of an expression, in any type that has them.

use crate::error::{Error, Result};
use crate::expression::names::Constant;
use crate::number::ball::Ball;
use crate::series::Puiseux;
use crate::symbolic::Symbolic;
use crate::tower::Special;
use crate::tower::kernels::Named;

/// The bits beyond those of a float to which a constant is found before it is rounded.
const GUARD_BITS: u32 = 32;

pub(super) fn constant<C: Special>(constant: Constant, context: &C::Context) -> Result<Puiseux<C>> {
    let named = |name: Named<'_>| (C::KERNELS.named)(name, context);
    Ok(Puiseux::constant(match constant {
        Constant::Pi => C::try_pi_in(context)?,
        // Lazy, since e^x does not need the value of e.
        Constant::E => return Ok(Puiseux::constant(C::one_in(context)).exp()),
        Constant::ImaginaryUnit => imaginary_unit(context)?,
        Constant::Euler => named(Named::Euler).unwrap_or_else(|| match C::precision_in(context) {
            Some(bits) => Ball::euler(bits.saturating_add(GUARD_BITS)).to_coefficient(context),
            None => Err(Error::not_representable("Euler's constant")),
        })?,
        Constant::Zeta(at) => {
            named(Named::Zeta(at)).unwrap_or_else(|| Symbolic::zeta(at)?.to_coefficient(context))?
        }
    }))
}

pub(super) fn imaginary_unit<C: Special>(context: &C::Context) -> Result<C> {
    let plane = C::KERNELS.plane.ok_or_else(|| Error::not_representable("the complex number i"))?;
    Ok((plane.joined)(&C::zero_in(context), &C::one_in(context)))
}

pub(super) fn parameter<C: Special>(name: &str, context: &C::Context) -> Result<C> {
    let absent =
        || Err(Error::not_representable(format!("{name}, which is a parameter and not the variable")));
    (C::KERNELS.named)(Named::Parameter(name), context).unwrap_or_else(absent)
}

/// The real numbers from −1 to 1.
pub(super) fn unit_interval<C: Special>(context: &C::Context) -> Result<C> {
    let around: C = C::one_in(context).as_error_bound();
    if around.is_known_zero() {
        return Err(Error::not_representable("a measured value, which needs intervals"));
    }
    Ok(C::KERNELS.plane.and_then(|plane| (plane.parts)(&around)).map_or(around, |[real, _]| real))
}
