//! Cuts and branch points. Each value is that of the function a little to the right of the point.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use huygens::Error;
use huygens::prelude::*;

use crate::support::*;

const ACOSH_2: f64 = 1.316_957_896_924_816_7;
const ATANH_HALF: f64 = 0.549_306_144_334_054_8;

#[track_caller]
fn assert_starts(text: &str, point: &str, re: f64, im: f64) {
    let only_constant = format!(
        "{text} + O({})",
        if point.contains("inf") {
            "1/x^(1/4)".replace('x', "(x^2)")
        } else {
            format!("(x - ({point}))^(1/2)")
        }
    );
    assert_terms(COMPLEX_MODES.iter().copied(), &only_constant, point, 1, &[(0, 1, re, im)]);
}

#[test]
fn an_argument_that_tends_to_a_cut_takes_the_side_that_it_comes_from() {
    for (text, re, im) in [
        ("sqrt(-1 - i*x)", 0.0, -1.0),
        ("sqrt(-1 + i*x)", 0.0, 1.0),
        ("log(-1 + x - i*x^3)", 0.0, -PI),
        ("log(-exp(x) - i*x^500*exp(x))", 0.0, -PI),
        ("log(-exp(i*x))", 0.0, -PI),
        ("(-8 - i*x)^(1/3)", 1.0, -1.732_050_807_568_877_2),
        ("(-1 - i*x)^(1/2 + x)", 0.0, -1.0),
        ("asin(2 - i*x)", FRAC_PI_2, -ACOSH_2),
        ("acos(-2 - i*x)", PI, ACOSH_2),
        ("acosh(-i*x)", 0.0, -FRAC_PI_2),
        ("atanh(2 - i*x)", ATANH_HALF, -FRAC_PI_2),
        ("atan(2i - x)", -FRAC_PI_2, ATANH_HALF),
        ("asinh(-2i - x)", -ACOSH_2, -FRAC_PI_2),
        ("asec(1/2 - i*x)", 0.0, -ACOSH_2),
    ] {
        assert_starts(text, "0", re, im);
    }
    assert_starts("atanh(x - i)", "inf", 0.0, -FRAC_PI_2);
    assert_starts("atan(i*x - 1)", "inf", -FRAC_PI_2, 0.0);
    assert_starts("sqrt(x - i)/sqrt(-x)", "-inf", 0.0, -1.0);
    assert_terms(
        [Mode::MachineComplex],
        "lambertw(-1 - i*x)",
        "0",
        1,
        &[(0, 1, -0.318_131_505_204_764_13, -1.337_235_701_430_689_5)],
    );
}

#[test]
fn an_argument_along_a_cut_is_taken_from_above_or_from_the_right() {
    for (text, point, re, im) in [
        ("sqrt(-(1 + x))", "0", 0.0, 1.0),
        ("sqrt(exp(-i*pi) + x)", "0", 0.0, 1.0),
        ("asin(-x)", "2", -FRAC_PI_2, ACOSH_2),
        ("atan(i*x)", "-2", FRAC_PI_2, -ATANH_HALF),
        ("acoth(x)", "1/2", ATANH_HALF, -FRAC_PI_2),
        ("asec(x)", "1/2", 0.0, ACOSH_2),
        ("acos(1/x)", "1/2", 0.0, -ACOSH_2),
        ("asech(x)", "2", 0.0, -PI / 3.0),
        ("acot(i*x)", "1/2", FRAC_PI_2, -ATANH_HALF),
        ("atanh(x)", "-inf", 0.0, FRAC_PI_2),
    ] {
        assert_starts(text, point, re, im);
    }
}

#[test]
fn a_branch_point_has_the_sign_of_its_side() {
    for (text, re, im) in [
        ("asin(1 + x) - pi/2", 0.0, SQRT_2),
        ("asin(1 + x + i*x^2) - pi/2", 0.0, SQRT_2),
        ("asin(1 + x - i*x^2) - pi/2", 0.0, -SQRT_2),
        ("asin(-x - 1) + pi/2", 0.0, SQRT_2),
        ("acos(1 + x)", 0.0, -SQRT_2),
        ("acosh(1 - x - i*x^2)", 0.0, -SQRT_2),
        ("asinh(-i - i*x) + i*pi/2", SQRT_2, 0.0),
        ("asinh(i + i*x - x^2) - i*pi/2", -SQRT_2, 0.0),
        ("asec(1 - x)", 0.0, SQRT_2),
        ("(lambertw(-1/e - x/e - i*x^2) + 1 + O(x))", 0.0, -SQRT_2),
    ] {
        let modes =
            COMPLEX_MODES.iter().copied().filter(|mode| *mode != Mode::Exact || !text.contains("lambertw"));
        assert_terms(modes, text, "0", 1, &[(1, 2, re, im)]);
    }
}

#[test]
fn a_composition_takes_the_side_of_its_inner_series() {
    assert_terms(all_modes(), "compose(sqrt(1 + x^2), -x)", "inf", 3, &[(-1, 1, 1.0, 0.0), (1, 1, 0.5, 0.0)]);
    assert_terms(all_modes(), "compose(atan(x), -x)", "inf", 2, &[(0, 1, -FRAC_PI_2, 0.0), (1, 1, 1.0, 0.0)]);
    assert_terms(all_modes(), "compose(diff(sqrt(1 + x^2)), -x)", "inf", 1, &[(0, 1, -1.0, 0.0)]);
    assert_terms(all_modes(), "compose(compose(sqrt(x^2), 2x), -x)", "0", 3, &[(1, 1, 2.0, 0.0)]);
    assert_terms(all_modes(), "compose(sqrt((x - 1)^2), 2 - x)", "1", 3, &[(1, 1, 1.0, 0.0)]);
    assert_terms(all_modes(), "compose(integral(sqrt(x^2)), 2x)", "0", 3, &[(2, 1, 2.0, 0.0)]);
    assert_starts("compose(sqrt(x - 1), -i*x)", "0", 0.0, -1.0);
    let refusal = exactly("compose(integral(sqrt(x^2)), -x)", "0", 3).unwrap_err();
    assert!(matches!(refusal.cause(), Error::Undefined { .. }), "{refusal}");
}

#[test]
fn a_side_that_no_term_shows_is_reported() {
    let assumed = |text: &str| {
        let expansion = parsed(text).expand::<Complex64>().unwrap();
        assert_eq!(expansion.series().coefficient(0), Ok(Complex64::i()));
        expansion.assumptions().iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(assumed("sqrt(-(x + i)/(x + i))"), ["the distance of -(x + i)/(x + i) from a branch cut"]);
    assert!(assumed("sqrt(-cos(i*x))").is_empty());
}

#[test]
fn an_inverse_lies_on_the_side_that_it_tends_to() {
    assert_terms(
        all_modes(),
        "revert(atan(x) - x)",
        "inf",
        1,
        &[(-1, 1, -1.0, 0.0), (0, 1, -FRAC_PI_2, 0.0)],
    );
    assert_terms(all_modes(), "revert(-x + x*sqrt(x^2))", "0", 3, &[(1, 1, -1.0, 0.0), (2, 1, -1.0, 0.0)]);
    assert!(all_modes().all(|mode| mode.terms("revert(-sqrt(x^2))", "0", 3).is_err()));
}

#[test]
fn a_value_with_a_parameter_holds_on_and_off_the_cut() {
    use huygens::symbolic::Symbolic;
    for text in [
        "acoth(a + x)",
        "asech(a + x)",
        "asec(a + x)",
        "log(1 - a*exp(i*x))",
        "sqrt(1 - a - i*x)",
        "atan(i*a - x)",
    ] {
        let terms = parsed(text).expand::<Symbolic>().unwrap().truncate(2).unwrap();
        for value in ["1/2", "3"] {
            let at_value = |term: &Symbolic| {
                term.substitute("a", &parsed(value).value_in(&()).unwrap()).unwrap().to_complex64().unwrap()
            };
            let found: Terms =
                terms.terms().iter().map(|(exponent, term)| (*exponent, at_value(term))).collect();
            let setting = huygens::expression::Setting::new().bind("a", parsed(value));
            let expected = setting.expand::<Complex64>(&parsed(text)).unwrap().truncate(2).unwrap();
            assert!(agree(&found, &expected.terms().to_vec()), "{text} at {value}: {found:?}");
        }
    }
}

#[test]
fn an_argument_may_stay_at_a_branch_point() {
    assert_terms(all_modes(), "asin(1 + x - x)", "0", 3, &[(0, 1, FRAC_PI_2, 0.0)]);
}

#[test]
fn a_fractional_exponent_does_not_carry_every_series_to_the_left() {
    assert_eq!(exactly("revert(-x + x*cbrt(x))", "0", 2).unwrap(), "-x + x^(4/3) - 4*x^(5/3)/3 + O(x^2)");
    assert_eq!(exactly("compose(integral(sqrt(x)), -x)", "0", 2).unwrap(), "-2*i*x^(3/2)/3 + O(x^2)");
    let inverse = [(1, 1, -1.0, 0.0), (3, 1, 1.0, 0.0)];
    assert_terms(COMPLEX_MODES.to_vec(), "revert(-x + sqrt(x^2)^3 + x^(21/2))", "0", 4, &inverse);
    let inverse = [(1, 1, -1.0, 0.0), (3, 1, 0.0, 1.0)];
    assert_terms(COMPLEX_MODES.to_vec(), "revert(-x + i*sqrt(x^2)^3)", "0", 4, &inverse);
}

#[test]
fn a_series_alone_is_refused_on_its_other_side() {
    for text in [
        "compose(integral(cbrt(x)), -x)",
        "compose(integral(sqrt(x^3)), -x)",
        "compose(integral(sqrt(-x)), -x)",
        "compose(integral(sqrt(x)), -x - i*x^2)",
        "compose(integral(sqrt(x^2) + x^(21/2)), -x)",
        "revert(i*x + sqrt(x^2)^3)",
        "y = 1 + x*compose(integral(sqrt(x^2)), -x*y)",
        "y = revert(-x + sqrt(x^2)^3 + x^5*y)",
        "y = 1 + x*z(-x); z = sqrt(x^2) + x^(21/2)",
    ] {
        for mode in all_modes() {
            assert!(mode.terms(text, "0", 4).is_err(), "{text}, {mode:?}");
        }
    }
    let solution = [(0, 1, 1.0, 0.0), (3, 1, 0.5, 0.0)];
    assert_terms(all_modes(), "y = 1 + x*compose(integral(sqrt(x^2)), x*y)", "0", 4, &solution);
}

#[test]
fn a_series_alone_holds_off_the_axis_where_no_cut_is_crossed() {
    // These are 2g^(3/2)/3 and g²/2.
    let above = [(3, 2, 0.0, -2.0 / 3.0), (5, 2, -1.0, 0.0)];
    assert_terms(COMPLEX_MODES.to_vec(), "compose(integral(sqrt(x)), -x + i*x^2)", "0", 3, &above);
    let right = [(2, 1, 0.5, 0.0), (3, 1, 0.0, 1.0)];
    assert_terms(COMPLEX_MODES.to_vec(), "compose(integral(sqrt(x^2)), x + i*x^2)", "0", 4, &right);
    for text in ["compose(integral(sqrt(x - 1)), x - i*x^2)", "compose(integral(sqrt(-x)), x + i*x^2)"] {
        assert!(COMPLEX_MODES.iter().all(|mode| mode.terms(text, "0", 4).is_err()), "{text}");
    }
}
