//! Comparisons, fractions and real numbers.

use huygens::Error;
use huygens::expression::{RealNumber, Setting};
use huygens::prelude::*;
use huygens::symbolic::Symbolic;

use crate::support::*;

#[test]
fn exact_sides_agree_differ_or_stay_undecided() {
    let compare = |left: &str, right: &str| {
        let [left, right] = [left, right].map(|text| parsed(text).expand::<Symbolic>().unwrap());
        left.compare(&right, 5, None).unwrap()
    };
    assert!(compare("(1 + x)^a*(1 + x)^b", "(1 + x)^(a + b)").agrees_below(5));
    assert_eq!(compare("(1 + x)^a", "exp(a*x)").to_string(), "first differ at 2: a^2/2 - a/2 and a^2/2");
    assert!(matches!(compare("x*gamma(1/3)*gamma(2/3)", "2pi*x/sqrt(3)"), Comparison::Undecided { .. }));
}

#[test]
fn a_pole_counts_in_the_denominator() {
    let pade = |text: &str, point: &str, m, n| {
        let found = at(point).expand::<Symbolic>(&parsed(text))?.pade(m, n)?;
        Ok::<_, Error>(format!("{} | {} | {}", found.numerator, found.denominator, found.matched))
    };
    assert_eq!(pade("exp(a*x)/x^2", "0", 1, 3).unwrap(), "1 + a*x/2 + O(x^2) | x^2 - a*x^3/2 + O(x^4) | 3");
    assert_eq!(pade("log(x)", "1", 1, 1).unwrap(), "x + O(x^2) | 1 + x/2 + O(x^2) | 3");
    assert_eq!(pade("sin(x)/x", "0", 0, 0).unwrap(), "1 + O(x) | 1 + O(x) | 1");
    for text in ["1/x^2", "1/sqrt(x)", "sqrt(x)"] {
        assert!(matches!(pade(text, "0", 1, 1), Err(Error::Undefined { .. })), "{text}");
    }
}

#[test]
fn the_fraction_of_a_rational_function_ends() {
    let found = at("1").expand::<Symbolic>(&parsed("a/(2 - x)")).unwrap().c_fraction(9, true).unwrap();
    let terms: Vec<String> = found.terms.iter().map(ToString::to_string).collect();
    assert_eq!(terms, ["a + O(x)", "a*x + O(x^2)", "-x + O(x^2)"]);
    assert_eq!((found.stop, found.convergents.len()), (Stop::Exact, 3));
}

#[test]
fn a_constant_is_a_real_number() {
    let number: RealNumber =
        Setting::new().define("half", ["u"], parsed("u/2")).real(&parsed("half(pi)")).unwrap();
    assert_eq!(number.fraction().expansion(5).unwrap().to_string(), "[1; 1, 1, 3, 31, ...]");
    let number: RealNumber = parsed("1 + 1/(0*pi)").to_real().unwrap();
    assert_eq!(
        number.explain(number.fraction().expansion(1).unwrap_err()).place().unwrap().excerpt(),
        "1/(0*pi)"
    );
    assert_eq!(parsed("2^-3 + [0; 8]").to_rational().unwrap().to_string(), "1/4");
    assert!(parsed("sqrt(2)").to_rational().is_err() && parsed("x").to_real::<BigInt>().is_err());
}
