//! Identities of the elementary functions on numbers. An exact type has their values only at 0 and 1.

use crate::error::Result;
use crate::laws::input::Kind::{Argument, Unit};
use crate::laws::input::Sample;
use crate::laws::law::{Law, Trial, Verdict};
use crate::laws::size::Size;
use crate::laws::tracked::Number;
use crate::tower::{Ring, Transcendental};

/// Arguments are drawn below 1/2, and multiplied by this where a law holds everywhere.
const STRETCH: i64 = 12;

/// Declares each function with a bound on its slope, from 1 and the sizes of its argument and value.
macro_rules! functions {
    ($($($name:ident $method:ident),* => $slope:expr;)*) => {$($(
        fn $name<C: Transcendental>(argument: &Number<C>) -> Result<Number<C>> {
            through(argument, C::$method, $slope)
        }
    )*)*};
}

functions! {
    exp try_exp => |_, _, y| y;
    log try_log, sqrt try_sqrt => |one, x, y| (one + y) * Size::new(-x.log2, x.context());
    sin try_sin, cos try_cos, sinh try_sinh, cosh try_cosh => |one, _, y| one + y;
    tan try_tan, tanh try_tanh => |one, _, y| one + y * y;
    // The laws keep these away from their branch points.
    asin try_asin, acos try_acos, atan try_atan, asinh try_asinh, acosh try_acosh, atanh try_atanh =>
        |one, _, _| one + one;
}

/// A function's value, whose error is its own rounding plus the argument's error times the slope.
fn through<C: Ring>(
    argument: &Number<C>,
    function: fn(&C) -> Result<C>,
    slope: fn(Size, Size, Size) -> Size,
) -> Result<Number<C>> {
    let result: Number<C> = argument.given(function(&argument.value)?);
    let (one, x): (Size, Size) = (argument.whole(1).size, argument.given(argument.value.clone()).size);
    Ok(Number { size: result.size + slope(one, x, result.size) * argument.size, ..result })
}

fn stretched<C: Ring>(argument: &Number<C>) -> Number<C> {
    argument * argument.whole(STRETCH)
}

pub(in crate::laws) fn laws<C: Sample + Transcendental>() -> Vec<Law<C>> {
    vec![
        Law::on_numbers("exp turns sums into products", [Argument; 2], |t, [a, b]| {
            let (a, b) = (&stretched(a), &stretched(b));
            t.equal(exp(&(a + b))?, exp(a)? * exp(b)?)
        }),
        Law::on_numbers("log undoes exp", [Argument], |t, [a]| t.equal(log(&exp(a)?)?, a)),
        Law::on_numbers("exp undoes log", [Argument, Unit], |t, [a, b]| {
            let positive: &Number<C> = &positive(t, a, b);
            t.equal(exp(&log(positive)?)?, positive)
        }),
        Law::on_numbers("roots and powers follow from exp and log", [Argument, Unit], |t, [a, b]| {
            let base: &Number<C> = &t.number(positive(t, a, b).value);
            t.equal(t.number(base.value.try_pow(&a.value)?), exp(&(log(base)? * a))?)?;
            let root: &Number<C> = &t.number(base.value.try_root(3)?);
            t.equal(root * root * root, base)?;
            let square: &Number<C> = &(a + a.whole(1));
            t.equal(sqrt(&(square * square))?, square)
        }),
        Law::on_numbers("sin and cos have their addition theorems", [Argument; 2], |t, [a, b]| {
            let (a, b) = (&stretched(a), &stretched(b));
            t.equal(sin(&(a + b))?, sin(a)? * cos(b)? + cos(a)? * sin(b)?)?;
            t.equal(cos(&(a + b))?, cos(a)? * cos(b)? - sin(a)? * sin(b)?)?;
            t.equal(sin(a)? * sin(a)? + cos(a)? * cos(a)?, a.whole(1))
        }),
        Law::on_numbers("sinh and cosh are the odd and even parts of exp", [Argument], |t, [a]| {
            let a: &Number<C> = &stretched(a);
            t.equal(cosh(a)? + sinh(a)?, exp(a)?)?;
            t.equal(cosh(a)? - sinh(a)?, exp(&-a)?)
        }),
        Law::on_numbers("tan and tanh are quotients", [Argument], |t, [a]| {
            let a: &Number<C> = &stretched(a);
            t.equal(tan(a)? * cos(a)?, sin(a)?)?;
            t.equal(tanh(a)? * cosh(a)?, sinh(a)?)
        }),
        Law::on_numbers("the inverse circular functions invert", [Argument], |t, [a]| {
            t.equal(asin(&sin(a)?)?, a)?;
            t.equal(atan(&tan(a)?)?, a)?;
            let cosine: &Number<C> = &t.number((a.whole(1) - a * a).value);
            t.equal(cos(&acos(cosine)?)?, cosine)
        }),
        Law::on_numbers("the inverse hyperbolic functions invert", [Argument], |t, [a]| {
            t.equal(asinh(&sinh(a)?)?, a)?;
            t.equal(atanh(&tanh(a)?)?, a)?;
            let cosine: &Number<C> = &t.number((a.whole(1) + a * a).value);
            t.equal(cosh(&acosh(cosine)?)?, cosine)
        }),
        Law::on_numbers("exp and sin match their Taylor sums", [Argument], |t, [a]| anchored(t, a)),
    ]
}

/// A value that has a logarithm in every type: 1 + `small`, and in an inexact type a square of any size.
fn positive<C: Sample>(trial: &Trial<'_, C>, small: &Number<C>, unit: &Number<C>) -> Number<C> {
    let near_one: Number<C> = small + small.whole(1);
    if trial.is_exact() { near_one } else { near_one * unit * unit }
}

/// The identities hold for 2ˣ and for sines of degrees too. Taylor sums and π tell those apart.
fn anchored<C: Sample + Transcendental>(trial: &Trial<'_, C>, a: &Number<C>) -> Verdict {
    let Some(precision) = trial.limits.precision else {
        return trial.equal(exp(a)? + sin(a)?, a.whole(1));
    };
    // The sums of the terms aᵏ/k! by k modulo 4, as far as they can be felt.
    let mut sums: [Number<C>; 4] = [1, 0, 0, 0].map(|first: i64| a.whole(first));
    let (mut term, mut index): (Number<C>, usize) = (a.clone(), 1);
    let is_felt = |term: &Number<C>| term.value.log2_magnitude() > a.size.log2 - f64::from(precision) - 2.0;
    while index <= precision as usize && is_felt(&term) {
        sums[index % 4] = &sums[index % 4] + &term;
        index += 1;
        term = (term * a).over(&a.whole(index as i64))?;
    }
    let (sine, exponential) = (&sums[1] - &sums[3], &sums[0] + &sums[1] + &sums[2] + &sums[3]);
    trial.close(&exp(a)?.value, &exponential.value, exponential.size, index)?;
    trial.close(&sin(a)?.value, &sine.value, sine.size, index)?;
    let pi: Number<C> = trial.number(C::try_pi_in(trial.context)?);
    trial.equal((asin(a)? + acos(a)?) * a.whole(2), pi)
}
