//! Composition and reversion of short real series, on integers.

use std::borrow::Cow;

use super::QUOTIENT;
use super::recurrence::Recurrence;
use super::stepped::{Stepped, multiply_step};
use crate::kernel::exact::whole::{Accumulator, Whole, Wholes};

/// Horner's rule. With the inner series F/L, the value from term j of the outer one on is over L^(degree − j).
pub(super) fn compose(outer: &Stepped, inner: &Stepped, length: usize) -> Stepped {
    let (weights, step) = (outer.common(0, length), inner.denominator(length));
    let (shifted, mut scale) = (inner.common(0, length).thinned(1..length, 1), Whole::one());
    let mut value: Wholes = Wholes::default();
    for place in (0..weights.end(length)).rev() {
        let carried: Wholes = value.product(&shifted, 0..length - place - 1);
        value = carried.after(weights.at(place).times(&scale));
        if place > 0 {
            scale.multiply(&step);
        }
    }
    Stepped::real(value, scale.times(&outer.denominator(length))).tightened()
}

/// The inverse of a series F/L with linear term 1, by Lagrange's formula in baby steps and giant steps.
///
/// h(x) = f(Lx)/L has integer terms. Term k of the inverse is [xᵏ⁻¹] (x/h)ᵏ over k·Lᵏ⁻¹.
pub(super) fn revert(series: &Stepped, length: usize) -> Option<Stepped> {
    let (given, step): (Cow<'_, Wholes>, Whole) = (series.common(0, length), series.denominator(length));
    let mut power: Whole = Whole::one();
    let dilated = (2..given.end(length)).map(|index| {
        let term: Whole = given.at(index).times(&power);
        power.multiply(&step);
        term
    });
    let (divisor, one, count) = (
        Stepped::real(dilated.collect::<Wholes>().after(Whole::one()), Whole::one()),
        Stepped::one(),
        length - 1,
    );
    let mut quotient = Recurrence::new(&QUOTIENT, [&divisor, one], one, count)?;
    quotient.advance(count);
    if quotient.is_too_large() {
        return None;
    }
    let mut babies: Vec<Wholes> = vec![quotient.found.parts.remove(0)];
    for exponent in 2..=count.isqrt() {
        babies.push(babies[exponent / 2 - 1].product(&babies[exponent.div_ceil(2) - 1], 0..count));
    }
    let (mut giant, mut accumulator) = (Cow::Borrowed(&one.parts[0]), Accumulator::default());
    let mut inverse: Stepped = Stepped::real(Wholes::with_capacity(length), Whole::one());
    inverse.parts[0].push(Whole::default());
    for index in 0..count {
        let (leap, baby) = (&babies[babies.len() - 1], &babies[index % babies.len()]);
        if index > 0 && index % babies.len() == 0 {
            giant = if index == babies.len() {
                Cow::Borrowed(leap)
            } else {
                Cow::Owned(giant.product(leap, 0..count))
            };
        }
        let sum: Whole = accumulator.dot(
            baby,
            &giant,
            (index + 1).saturating_sub(giant.len())..baby.len().min(index + 1),
            index,
        );
        inverse.parts[0].push(sum.over(&(index + 1).into()));
        if index > 0 {
            multiply_step(&mut inverse.steps, index + 1, step.clone());
        }
    }
    Some(inverse.tightened())
}
