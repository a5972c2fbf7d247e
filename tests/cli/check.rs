//! `huygens check`.

use crate::support::*;

/// The exit status and the JSON.
fn check(left: &str, right: &str, over: &str) -> (i32, String) {
    let output = run(&["check", left, right, "-n", "80", "--over", over, "--format", "json"], b"");
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap().trim_end().to_owned())
}

fn types() -> Vec<&'static str> {
    let any_precision: &[&str] =
        if cfg!(feature = "rug") { &["real:30", "complex:30", "interval:30"] } else { &[] };
    [&["rational", "f64", "complex", "mod:998244353"], any_precision].concat()
}

#[test]
fn true_identities_agree_even_where_terms_cancel() {
    for over in types() {
        for (left, right) in
            [("sin(x)^2 + cos(x)^2", "1"), ("revert(tan(x))", "atan(x)"), ("exp(x)exp(-x)", "1")]
        {
            assert_eq!(
                check(left, right, over),
                (0, r#"{"agree": true, "order": "80", "assumed_zero": []}"#.to_owned()),
                "{left}, {over}"
            );
        }
    }
}

#[test]
fn a_slip_is_found_however_small_its_term() {
    for over in types() {
        for (left, right, exponent) in [
            ("sin(tan(x))", "tan(sin(x))", 7),
            ("exp(x)", "exp(x) + x^25/10^33", 25),
            ("1/(1 - 2x + x^2)", "1/(1 - x)^2 + x^70", 70),
            ("1/x", "1/x + 1/x^2", -2),
        ] {
            let (status, json) = check(left, right, over);
            assert!(
                status == 1 && json.contains(&format!(r#""exponent": "{exponent}""#)),
                "{left}, {over}: {json}"
            );
        }
    }
}

#[test]
fn the_order_is_the_one_that_the_input_determines() {
    assert_eq!(answer(&["check", "sin(t)", "t + O(t^3)"]), "the two sides agree below t^3");
    assert_refused(&["check", "sin(t)", "x"], "one variable");
}

#[test]
fn points_parameters_and_several_variables_are_compared() {
    assert_eq!(
        answer(&["check", "sin(3x)", "3sin(x) - 4sin(x)^3", "--at", "pi/6", "-n", "4"]),
        "the two sides agree below (x - pi/6)^4"
    );
    assert_eq!(
        answer(&["check", "exp(u + v)", "exp(u)exp(v)", "--var", "u,v"]),
        "the two sides agree below (u, v)^10"
    );
    assert_eq!(run(&["check", "sin(a + x)", "sin(a)"], b"").status.code(), Some(1));
    assert_refused(&["check", "gamma(1/3)gamma(2/3)", "2pi/sqrt(3)"], "undecided");
}

#[cfg(feature = "rug")]
#[test]
fn intervals_see_a_slip_below_their_digits() {
    for (left, right) in [("1", "1 + 1e-1000"), ("pi", "pi + 1e-45"), ("exp(x)", "exp(x) + exp(-300)x")] {
        assert_eq!(check(left, right, "interval:30").0, 1, "{right}");
    }
}
