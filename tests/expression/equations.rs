//! Equations get the care that formulas do.

use std::f64::consts::PI;

use huygens::Error;

use crate::support::*;

#[track_caller]
fn assert_solution(text: &str, point: &str, expected: &[f64]) {
    let expected: Vec<_> = (0..).zip(expected).map(|(power, term)| (power, 1, *term, 0.0)).collect();
    assert_terms(all_modes(), text, point, expected.len() as i64, &expected);
}

#[test]
fn a_divisor_that_starts_late_is_found() {
    assert_solution("y = pi + x + x^3/sin(y)", "0", &[PI, 1.0, -1.0, -1.0]);
    assert_solution("y = pi/2 + x + x^3*tan(y)", "0", &[PI / 2.0, 1.0, -1.0, -1.0]);
}

#[test]
fn a_known_part_may_have_a_pole() {
    assert_solution("y = 1 + integral((x - pi)*y*cot(x))", "pi", &[1.0, 1.0, 0.5, 1.0 / 18.0]);
    assert_solution("y = x*(1/sin(pi + x) + y)", "0", &[-1.0, -1.0, -7.0 / 6.0]);
    assert_solution("F = (1/x)*(C - 1); C = 1 + x*C^2", "0", &[1.0, 2.0, 5.0, 14.0]);
    assert_solution("y = 1 + sqrt(x)*(sqrt(x)*y)", "0", &[1.0, 1.0, 1.0]);
}

#[test]
fn a_function_of_an_unknown_takes_the_same_branch() {
    assert_solution("y = -1 + x*cbrt(y)", "0", &[-1.0, -1.0, -1.0 / 3.0]);
    assert_solution("y = x^2 + x^2*sqrt(y)", "0", &[0.0, 0.0, 1.0, 1.0, 0.5]);
    assert_solution("y = 1 + x*acos(1 - x^2*y/2)", "0", &[1.0, 0.0, 1.0, 0.0, 13.0 / 24.0]);
    let below = [(0, 1, -1.0, 0.0), (1, 1, 0.0, -1.0), (2, 1, 0.0, -1.0)];
    assert_terms(COMPLEX_MODES.iter().copied(), "y = -1 - i*x + x^2*sqrt(y)", "0", 3, &below);
}

#[test]
fn an_equation_without_such_a_solution_is_refused() {
    let others = ["y = x + x*sqrt(y)", "y = 1 + x^(5/2)", "A = x + B(-x); B = sqrt(x^2 + x^3)"];
    for text in [
        "y = pi/2 + integral(tan(y))",
        "y = -1 - x*sqrt(y)",
        "y = 1/x + x*y",
        "y = 1 + x*exp(y/x)",
        "y = y + x",
    ]
    .into_iter()
    .chain(others)
    {
        for mode in all_modes() {
            assert!(mode.terms(text, "0", 3).is_err(), "{text}, {mode:?}");
        }
    }
    assert_eq!(*exactly("y = y + x", "0", 3).unwrap_err().cause(), Error::Circular);
}

#[test]
fn an_unknown_that_is_real_by_its_form_needs_no_assumption() {
    for text in ["u = sqrt(v); v = -1 + x*v^2", "u = acos(v); v = cos(x)", "u = asinh(v); v = -2i - i*x"] {
        let expansion = parsed(text).expand::<huygens::number::Complex64>().unwrap();
        assert!(expansion.truncate(3).is_ok() && expansion.assumptions().is_empty(), "{text}");
    }
}

#[test]
fn an_unknown_may_start_at_any_pole_of_gamma() {
    let expected = exactly("y = -1 + x + x^3*gamma(y + 2)/y/(y + 1)", "0", 4).unwrap();
    assert_eq!(expected, "-1 + x - x^2 + (euler - 2)*x^3 + O(x^4)");
    assert_eq!(exactly("y = -1 + x + x^3*gamma(y)", "0", 4).unwrap(), expected);
    let over_rationals =
        parsed("y = x + x/gamma(y)").expand::<huygens::prelude::BigRational>().unwrap().truncate(4);
    assert!(matches!(over_rationals.map_err(Error::from), Err(Error::NotRepresentable { .. })));
}
