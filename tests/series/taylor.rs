//! Expansions about other points.

use huygens::prelude::*;

use crate::support::{Q, assert_close, assert_fails, rationals};

fn at(point: i64) -> Taylor<Q> {
    Taylor::variable_at(Q::from_integer(point.into()))
}

#[test]
fn derivatives_and_values_match_closed_forms() {
    assert_eq!(at(2).recip().derivatives_at_centre(4).unwrap(), rationals("1/2 -1/4 1/4 -3/8"));
    let sine: Taylor<f64> = Taylor::variable_at(5.0).sin();
    assert_close(
        &sine.derivatives_at_centre(3).unwrap(),
        &[5.0_f64.sin(), 5.0_f64.cos(), -5.0_f64.sin()],
        1e-15,
    );
    assert_close(&[*sine.value_at(&5.5, 1e-14).unwrap().value()], &[5.5_f64.sin()], 1e-14);
    assert_fails((at(1) - 1).sqrt().derivative_at_centre(1), "fractional");
}

#[test]
fn infinity_is_a_centre() {
    let x: Taylor<f64> = Taylor::variable_at_infinity();
    let value = |f: Taylor<f64>| [f.value_at(&10.0, 1e-14).unwrap().into_value()];
    assert_close(&value(x.atan()), &[10.0_f64.atan()], 1e-14);
    assert_close(&value(x.atan().derivative()), &[1.0 / 101.0], 1e-14);
    assert_close(&value((&x * &x + 1).recip().integral()), &[-0.1_f64.atan()], 1e-14);
    assert_close(&value((&x + x.recip()).revert()), &[5.0 + 24.0_f64.sqrt()], 1e-14);
}

#[test]
fn composition_and_reversion_keep_track_of_centres() {
    let terms = |f: Taylor<Q>| f.local().truncate(3).unwrap().to_string();
    assert_eq!(terms(at(4).sqrt().compose(&at(2).powi(2))), "2 + x + O(x^3)");
    assert_eq!(terms(at(1).powi(2).revert()), "1 + x/2 - x^2/8 + O(x^3)");
}

#[test]
fn different_centres_do_not_mix() {
    assert_eq!((at(1) + at(1)).derivative_at_centre(1).unwrap(), Q::from_integer(2.into()));
    assert_fails((at(1) + at(2)).local().truncate(2), "centres");
    assert_fails((at(0) * Taylor::variable_at_infinity()).local().truncate(2), "centres");
}

#[test]
fn only_expansions_about_one_centre_are_compared() {
    assert!((at(2) * at(2)).compare(&at(2).powi(2), 5).unwrap().agrees_below(5));
    assert_fails(at(2).compare(&at(3), 5), "centres");
}
