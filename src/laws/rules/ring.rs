//! The axioms of a commutative ring and of a field, and exact division.

use crate::error::Error;
use crate::laws::input::Kind::{Any, Nonzero, Unit};
use crate::laws::input::{Sample, readable_quotient};
use crate::laws::law::{Law, Trial, Verdict, require};
use crate::laws::tracked::Number;
use crate::tower::Field;

pub(in crate::laws) fn laws<C: Sample>() -> Vec<Law<C>> {
    vec![
        Law::on_numbers("only zero is known to be zero", [Unit], |t, [unit]| zero_is_told_apart(t, unit)),
        Law::on_numbers("addition commutes", [Any; 2], |t, [a, b]| t.equal(a + b, b + a)),
        Law::on_numbers("addition associates", [Any; 3], |t, [a, b, c]| t.equal((a + b) + c, a + (b + c))),
        Law::on_numbers("zero is neutral", [Any], |t, [a]| t.equal(a + t.number(C::zero_in(t.context)), a)),
        Law::on_numbers("negation cancels", [Any], |t, [a]| t.equal(a + -a, t.number(C::zero_in(t.context)))),
        Law::on_numbers("subtraction undoes addition", [Any; 2], |t, [a, b]| t.equal((a + b) - b, a)),
        Law::on_numbers("multiplication commutes", [Any; 2], |t, [a, b]| t.equal(a * b, b * a)),
        Law::on_numbers("multiplication associates", [Any; 3], |t, [a, b, c]| {
            t.equal((a * b) * c, a * (b * c))
        }),
        Law::on_numbers("one is neutral", [Any], |t, [a]| t.equal(a * t.number(C::one_in(t.context)), a)),
        Law::on_numbers("multiplication distributes", [Any; 3], |t, [a, b, c]| {
            t.equal(a * (b + c), a * b + a * c)
        }),
        Law::on_numbers("all forms of an operator agree", [Any; 2], |t, [a, b]| {
            forms_agree(t, a + b, [a, b], C::add, |a: &mut C, b: &C| *a += b)?;
            forms_agree(t, a - b, [a, b], C::sub, |a: &mut C, b: &C| *a -= b)?;
            forms_agree(t, a * b, [a, b], C::mul, |a: &mut C, b: &C| *a *= b)
        }),
        Law::on_numbers("a unit divides everything", [Any, Unit], |t, [a, b]| t.equal(a.over(b)? * b, a)),
        Law::on_numbers("division is exact or refused", [Any; 2], |t, [a, b]| exact_or_refused(t, a, b)),
        Law::on_numbers("division by zero is refused", [Any], |t, [a]| {
            let quotient: Result<C, Error> = readable_quotient(&a.value, &C::zero_in(t.context));
            require(quotient.is_err(), || format!("the quotient is {quotient:?}"))
        }),
    ]
}

pub(in crate::laws) fn domain_laws<C: Sample>() -> Vec<Law<C>> {
    vec![Law::on_numbers("a product divides by a nonzero factor", [Any, Nonzero], |t, [a, b]| {
        t.equal((a * b).over(b)?, a)
    })]
}

pub(in crate::laws) fn field_laws<C: Sample + Field>() -> Vec<Law<C>> {
    vec![
        Law::on_numbers("every nonzero element has an inverse", [Nonzero], |t, [a]| {
            t.equal(a.whole(1).over(a)? * a, a.whole(1))
        }),
        Law::on_numbers("all forms of division agree", [Any, Nonzero], |t, [a, b]| {
            t.equal(t.number(a.value.clone() / &b.value), a.over(b)?)?;
            forms_agree(t, a.over(b)?, [a, b], C::div, |a: &mut C, b: &C| *a /= b)
        }),
    ]
}

/// Exact values are compared through their difference, which this law makes trustworthy.
fn zero_is_told_apart<C: Sample>(trial: &Trial<'_, C>, unit: &Number<C>) -> Verdict {
    let zero: C = C::zero_in(trial.context);
    require(zero.is_known_zero(), || "zero is not known to be zero".to_owned())?;
    let is_apart: bool = !unit.value.is_known_zero() && unit.value.log2_distance(&zero)? > f64::NEG_INFINITY;
    require(is_apart, || "a unit counts as zero".to_owned())
}

fn forms_agree<C: Sample>(
    trial: &Trial<'_, C>,
    expected: Number<C>,
    [a, b]: [&Number<C>; 2],
    by_value: fn(C, C) -> C,
    in_place: fn(&mut C, &C),
) -> Verdict {
    trial.equal(trial.number(by_value(a.value.clone(), b.value.clone())), &expected)?;
    let mut assigned: C = a.value.clone();
    in_place(&mut assigned, &b.value);
    trial.equal(trial.number(assigned), expected)
}

/// A ring may lack a quotient, and must then say so. The other laws of division say when it may not.
fn exact_or_refused<C: Sample>(trial: &Trial<'_, C>, a: &Number<C>, b: &Number<C>) -> Verdict {
    match readable_quotient(&a.value, &b.value) {
        Err(Error::Undefined { .. } | Error::NotRepresentable { .. }) => Ok(()),
        quotient => trial.equal(trial.number(quotient?) * b, a),
    }
}
