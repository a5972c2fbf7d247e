//! Machine floats take their first terms and their decisions from exact sources.

use huygens::Error;
use huygens::prelude::*;

use crate::support::*;

fn terms(text: &str, count: usize) -> huygens::Result<Vec<f64>> {
    parsed(text).expand::<f64>()?.series().to_series()?.coefficients(count)
}

#[test]
fn a_tiny_value_is_not_taken_for_zero() {
    let modes = || [Mode::Machine, Mode::MachineComplex];
    assert_terms(modes(), "exp(-800 + x)*exp(700)", "0", 1, &[(0, 1, 3.720_075_976_020_836e-44, 0.0)]);
    assert_terms(modes(), "1/(1 - erf(x))", "6", 1, &[(0, 1, 4.646_897_001_389_373e16, 0.0)]);
    assert_terms(modes(), "log(exp(-900 + x))", "0", 3, &[(0, 1, -900.0, 0.0), (1, 1, 1.0, 0.0)]);
    assert_terms(modes(), "(cos(x) - 1)*10^60", "10^-30", 1, &[(0, 1, -0.5, 0.0)]);
    let cotangent = [
        (0, 1, 3.507_614_547_488_030_4e-22, -1.0),
        (1, 1, -3.210_572_590_883_865e-22, 7.015_229_094_976_061e-22),
    ];
    assert_terms([Mode::MachineComplex], "cot(x)", "1 + 25i", 2, &cotangent);
    assert_terms(
        modes(),
        "1 + x^70*(1 - erf(6 + x))",
        "0",
        71,
        &[(0, 1, 1.0, 0.0), (70, 1, 2.151_973_671_249_891e-17, 0.0)],
    );
    assert_terms(modes(), "1 + x^70*exp(-800)*exp(800)", "0", 71, &[(0, 1, 1.0, 0.0), (70, 1, 1.0, 0.0)]);
    assert_terms(modes(), "1 + sin(pi)/(1 - 1.1x)", "0", 900, &[(0, 1, 1.0, 0.0)]);
    assert!(matches!(terms("exp(-800 + x)", 2), Err(Error::NotRepresentable { .. })));
}

#[test]
fn floats_go_on_where_they_have_matched_the_first_terms() {
    for count in [63, 64, 65, 129, 700] {
        let found = terms("1/(1 - x/0.9)/sqrt(2)^2", count).unwrap();
        assert!(
            (0..).zip(found).all(|(k, term)| (2.0 * term * 0.9_f64.powi(k) - 1.0).abs() < 1e-12),
            "{count}"
        );
    }
    assert_eq!(terms("exp(x)", 600).unwrap()[599], 0.0);
}

#[test]
fn terms_that_floats_would_lose_are_right_or_refused() {
    let expansion = parsed("1/(1 - x)/(1 - pi*x)*(1 - pi*x)").expand::<f64>().unwrap();
    let series = expansion.series().to_series().unwrap();
    assert_eq!(series.coefficients(512).unwrap(), [1.0; 512]);
    assert!(matches!(series.coefficient(512), Err(Error::NotRepresentable { .. })));
    assert_eq!(series.coefficient(511), Ok(1.0));
    assert!(matches!(terms("exp(x)/(1 - 3x)*(1 - 3x)", 600), Err(Error::NotRepresentable { .. })));
}

#[test]
fn true_identities_hold_and_slips_are_seen() {
    let compare = |left: &str, right: &str, order: i64| {
        let [left, right] = [left, right].map(|text| parsed(text).expand::<f64>().unwrap());
        left.compare(&right, order, Some(44.0)).unwrap()
    };
    for (left, right, order) in [
        ("tan(x)*cos(x)", "sin(x)", 30),
        ("exp(x)/(1 - 3x)*(1 - 3x)", "exp(x)", 14),
        ("tan(2x)", "2tan(x)/(1 - tan(x)^2)", 600),
    ] {
        assert!(compare(left, right, order).agrees_below(order), "{left}");
    }
    for (left, right, at) in
        [("tan(x)*cos(x)", "sin(x) + x^40/10^60", 40), ("1/(1 - x)", "1/(1 - x) + x^300/10^9", 300)]
    {
        assert!(
            matches!(compare(left, right, 400), Comparison::Differ { exponent, .. } if exponent == at.into()),
            "{right}"
        );
    }
}

#[test]
fn a_zero_without_a_proof_is_reported() {
    let assumed = |text: &str| {
        let expansion = parsed(text).expand::<f64>().unwrap();
        assert_eq!(expansion.truncate(3).unwrap().to_string(), "1 + x + O(x^3)");
        expansion.assumptions().iter().map(|own| own.exponent().unwrap().to_integer()).collect::<Vec<_>>()
    };
    assert_eq!(assumed("lambertw(1 + x)*exp(lambertw(1 + x))"), [2]);
    assert!(assumed("x + sin(1 + x)^2 + cos(1 + x)^2").is_empty());
}

#[test]
fn floats_hand_back_when_they_grow_noisy() {
    for (text, ones) in [("(1 + x^70)/(1 - 2x)*(1 - 2x)", &[0, 70][..]), ("1/(1 - 3x^4)*(1 - 3x^4)", &[0])] {
        let expected: Vec<f64> = (0..170).map(|k| f64::from(u8::from(ones.contains(&k)))).collect();
        assert_eq!(terms(text, 170).unwrap(), expected, "{text}");
    }
    let [left, right] = ["1/(1 - x) + x^80*(1/(1 - 3x)*(1 - 3x))", "1/(1 - x) + x^80"]
        .map(|text| parsed(text).expand::<f64>().unwrap());
    assert!(left.compare(&right, 200, Some(44.0)).unwrap().agrees_below(200));
}

#[test]
fn first_terms_may_underflow_if_later_ones_do_not() {
    let binomial = terms("(0.3 + 0.7x)^1000", 1001).unwrap();
    assert_eq!(binomial[0], 0.0);
    assert!((binomial.iter().sum::<f64>() - 1.0).abs() < 1e-11);
    assert!((binomial[700] / 0.027_521_003_821_268 - 1.0).abs() < 1e-11);
}
