//! Singular points and cancellation, where rounding would mislead. Expected values are from mpmath or closed forms.

use crate::support::*;

/// Checks each exponent, and how each coefficient starts.
#[track_caller]
fn assert_terms(expression: &str, options: &str, expected: &[(&str, &str)]) {
    let options: Vec<&str> = options.split_whitespace().collect();
    let json: String = answer(&[&["series", expression, "--format", "json"], &*options].concat());
    let parsed: serde_json::Value = serde_json::from_str(&json).unwrap();
    let terms: Vec<(String, String)> = serde_json::from_value(parsed["terms"].clone()).unwrap();
    let is_right = |(found, wanted): (&(String, String), &(&str, &str))| {
        found.0 == wanted.0 && found.1.starts_with(wanted.1)
    };
    assert!(
        terms.len() == expected.len() && terms.iter().zip(expected).all(is_right),
        "{expression}: {json}"
    );
}

#[test]
fn an_argument_within_noise_of_a_singular_point_lies_on_it() {
    assert_terms("tanh(x)", "--at i*pi/2 --over complex -n 0", &[("-1", "1")]);
    assert_terms("coth(x)", "--at i*pi/2 --over complex -n 2", &[("1", "1")]);
    assert_terms("asin(sin(x))", "--at pi/2 --over f64 -n 2", &[("0", "1.5707963"), ("1", "-1")]);
    assert_terms("acosh(x^2/2)", "--at sqrt(2) --over f64 -n 1", &[("1/2", "1.68179283")]);
    assert_terms("gamma(x + 0.1)", "--at -4.1 --over f64 -n 0", &[("-1", "0.04166666")]);
    assert_terms("lambertw(x)", "--at -1/e --over f64 -n 1", &[("0", "-1"), ("1/2", "2.33164398")]);
    assert_terms("sqrt(sin(pi))", "--over f64", &[]);
    assert_refused(&["series", "atanh(49x)", "--at", "1/49", "--over", "f64"], "singular");
}

#[test]
fn noise_does_not_pick_the_side_of_a_cut() {
    assert_terms("log(exp(-i*pi) + x)", "--over complex -n 1", &[("0", "3.14159265")]);
    #[cfg(feature = "rug")]
    for digits in 20..24 {
        assert_terms("sqrt(exp(i*pi))", &format!("--over complex:{digits}"), &[("0", "1i")]);
    }
}

#[cfg(feature = "rug")]
#[test]
fn a_value_that_cancels_to_zero_is_found_at_a_higher_precision() {
    assert_terms("1 - erf(x)", "--at 15 --over real:9 -n 1", &[("0", "7.21299417e-100")]);
    assert_terms("log(1 + exp(x))", "--at -150 --over real:10 -n 1", &[("0", "7.175095973e-66")]);
    assert_terms("1/(1 - erf(30 + x))", "--over real:9 -n 1", &[("0", "3.8991581e392")]);
    assert_terms("1/(1 - tanh(400))", "--over real:4 -n 1", &[("0", "1.363e347")]);
    assert_terms("acos(cos(x))", "--at pi --over real:9 -n 9", &[("0", "3.14159265"), ("1", "-1")]);
    assert_eq!(run(&["check", "log(1 + exp(-200))", "0", "--over", "real:20"], b"").status.code(), Some(1));
}
