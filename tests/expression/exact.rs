//! Exact constants, parameters, points and several variables.

use huygens::Error;
use huygens::expression::Setting;
use huygens::prelude::*;
use huygens::symbolic::Symbolic;

use crate::support::*;

#[test]
fn constants_and_parameters_stay_exact() {
    for (text, point, order, expected) in [
        ("sin(x)", "pi/4", 2, "sqrt(2)/2 + sqrt(2)*x/2 + O(x^2)"),
        ("1/sin(x)", "pi", 2, "-x^(-1) - x/6 + O(x^2)"),
        ("(1 + x)^a", "0", 3, "1 + a*x + (a^2/2 - a/2)*x^2 + O(x^3)"),
        ("exp(x)", "a", 2, "exp(a) + exp(a)*x + O(x^2)"),
        ("tan(tan(1))", "0", 1, "sin(sin(1)/cos(1))/cos(sin(1)/cos(1)) + O(x)"),
        ("gamma(5)*x", "0", 2, "24*x + O(x^2)"),
        ("gamma(x)", "0", 1, "x^(-1) - euler + O(x)"),
        ("atan(x)", "-inf", 2, "-pi/2 + x + O(x^2)"),
        ("diff(x^3)", "-inf", 2, "3*x^(-2) + O(x^2)"),
        ("integral(1/x^2)", "-inf", 2, "x + O(x^2)"),
        ("revert(2x + 1)", "-inf", 1, "-x^(-1)/2 - 1/2 + O(x)"),
        ("lambertw(x)", "-1/e", 1, "-1 + sqrt(2)*exp(1/2)*x^(1/2) + O(x)"),
    ] {
        assert_eq!(exactly(text, point, order).unwrap(), expected, "{text}");
    }
}

#[test]
fn a_printed_value_reads_back() {
    for text in [
        "zeta(3)*euler/zeta(4)",
        "tan(1/3 + i*alpha)",
        "(a + b2)^(1/3)/log(12/5 - 3i)",
        "gamma(-2/3)*erf(asin(1/3))",
        "atan(θ)",
    ] {
        let value: Symbolic = parsed(text).value_in(&()).unwrap();
        assert!(parsed(&value.to_string()).value_in::<Symbolic>(&()).unwrap() == value, "{value}");
    }
}

#[test]
fn a_divisor_that_is_zero_is_given_up_soon() {
    for text in ["1/(gamma(x + 1) - x*gamma(x))", "1/(sin(x)^2 + cos(x)^2 - 1)", "pi/asin(x - x)"] {
        assert!(matches!(exactly(text, "1", 2).unwrap_err().cause(), Error::Undecided { .. }), "{text}");
    }
    assert_eq!(exactly("x^40/(sin(a + x)^2 + cos(a + x)^2 - 1 + x^40)", "0", 1).unwrap(), "1 + O(x)");
}

#[test]
fn several_variables_go_by_total_degree() {
    let expand =
        |setting: Setting, text: &str| setting.variables(["x", "y"]).expand::<Symbolic>(&parsed(text));
    let pascal = expand(Setting::new(), "1/(1 - x - y)")
        .unwrap()
        .monomials_in::<Modular>(5, &Modulus::new(5).unwrap())
        .unwrap();
    let rows: Vec<u64> = pascal.coefficients().unwrap().iter().map(|term| term.value()).collect();
    assert_eq!(rows, [1, 1, 1, 1, 2, 1, 1, 3, 3, 1, 1, 4, 1, 4, 1]);
    let text = |setting: Setting, text: &str| {
        Ok::<_, Error>(expand(setting, text)?.monomials_in::<Symbolic>(3, &())?.to_string())
    };
    assert_eq!(
        text(Setting::new(), "A = 1 + x*A + y*A^2").unwrap(),
        "1 + x + y + x^2 + 3*x*y + 2*y^2 + O(x, y)^3"
    );
    assert_eq!(text(Setting::new(), "sin(a*x*y)/(x*y)").unwrap(), "a + O(x, y)^3");
    assert_eq!(text(Setting::new().at(1).at(2), "x*y").unwrap(), "2 + 2*x + y + x*y + O(x, y)^3");
    for refused in ["1/(x + y)", "sqrt(x^2 + y^2)", "x/y", "diff(x*y)"] {
        assert!(text(Setting::new(), refused).is_err(), "{refused}");
    }
}
