//! `cf` and `approx`. Terms come from PARI/GP.

use crate::support::{answer, answer_to, assert_refused};

#[track_caller]
fn assert_expansions(cases: &[(&str, &str)]) {
    for (expression, expected) in cases {
        assert_eq!(answer(&["cf", expression, "-n", "6"]).lines().next(), Some(*expected), "{expression}");
    }
}

#[test]
fn rationals_and_roots_are_exact() {
    assert_expansions(&[
        ("-7/3", "[-3; 1, 2]"),
        ("[3; 7, 15, 1]", "[3; 7, 16]"),
        ("sqrt(2)*sqrt(2)", "[2]"),
        ("(1+sqrt(5))/2", "[(1)]"),
        ("[0; 5, (1, 2)]", "[0; 5, (1, 2)]"),
        ("sqrt(2)*sqrt(3)", "[2; (2, 4)]"),
        ("sqrt(8) - sqrt(1/2)*2", "[1; (2)]"),
        ("(sqrt(2)+sqrt(3))^2", "[9; (1, 8)]"),
        ("1/(sqrt(3)-sqrt(2)) - sqrt(3)", "[1; (2)]"),
        ("2^(1/3)*4^(1/3)", "[2]"),
        ("(3^(1/4))^-2", "[0; 1, (1, 2)]"),
        ("8^(-2/3)", "[0; 4]"),
        ("0^pi + pi^0 + 1^e", "[2]"),
    ]);
    let long: String = answer(&["cf", "sqrt(10^40000 + 1)"]);
    assert_eq!(long, format!("[1{0}; (2{0})]", "0".repeat(20_000)));
}

#[test]
fn irrationals_have_proven_terms() {
    assert_expansions(&[
        ("-pi", "[-4; 1, 6, 15, 1, 292, ...]"),
        ("pi/e", "[1; 6, 2, 2, 1, 2, ...]"),
        ("pi^2", "[9; 1, 6, 1, 2, 47, ...]"),
        ("e^-1", "[0; 2, 1, 2, 1, 1, ...]"),
        ("2^(1/1200)", "[1; 1730, 1, 2, 1, 3, ...]"),
        ("sqrt(2)+sqrt(3)", "[3; 6, 1, 5, 7, 1, ...]"),
        ("2*(1.25 ± 0.25)/3 + 1/3", "[1; ...]"),
        ("pi ± 1e-5", "[3; 7, ...]"),
    ]);
    let sum: String = vec!["pi"; 20_000].join("+");
    assert_eq!(answer_to(&["cf", "-", "-n", "3"], sum.as_bytes()), "[62831; 1, 5, ...]");
}

#[cfg(feature = "rug")]
#[test]
fn functions_have_proven_terms() {
    assert_expansions(&[
        ("exp(pi*sqrt(163))", "[262537412640768743; 1, 1333462407511, 1, 8, 1, ...]"),
        ("euler", "[0; 1, 1, 2, 1, 2, ...]"),
        ("gamma(1/2)^2 + e", "[5; 1, 6, 7, 3, 21, ...]"),
        ("lambertw(1)", "[0; 1, 1, 3, 4, 2, ...]"),
        ("e^pi", "[23; 7, 9, 3, 1, 1, ...]"),
        ("gamma(5) + cos(0)", "[25]"),
        ("log(4)/log(2)", "[...]"),
    ]);
    assert_refused(&["cf", "exp(exp(30))"], "too large");
    assert_refused(&["cf", "sqrt(3 - pi)"], "complex");
    assert!(
        crate::support::refusal_of(&["cf", "1 + log(0)*2"], b"").ends_with("  1 + log(0)*2\n      ^^^^^^\n")
    );
}

#[cfg(not(feature = "rug"))]
#[test]
fn functions_name_the_feature() {
    for expression in ["log(2)", "euler", "sqrt(pi)", "2^pi"] {
        assert_refused(&["cf", expression], "rug");
    }
}

#[test]
fn cf_has_four_formats_and_says_why_it_stops() {
    let printed = |expression: &str, format: &str| answer(&["cf", expression, "-n", "3", "--format", format]);
    assert_eq!(printed("sqrt(2)", "json"), r#"{"terms": ["1"], "period": ["2"], "stop": "periodic"}"#);
    assert_eq!(printed("sqrt(2)", "list"), "1, 2, 2");
    assert_eq!(printed("sqrt(2)", "latex"), r"[1; \overline{2}]");
    assert_eq!(printed("pi", "latex"), r"[3; 7, 15, \ldots]");
    for (expression, stop) in
        [("pi", "limit"), ("10/7", "exact"), ("3.14 ± 0.01", "precision"), ("pi/pi", "precision")]
    {
        assert!(printed(expression, "json").ends_with(&format!(r#""stop": "{stop}"}}"#)), "{expression}");
    }
    assert!(printed("pi/(3*pi)", "text").ends_with("cannot be told from 1/3."));
    assert_eq!(answer(&["cf", "415/93", "--convergents"]), "[4; 2, 6, 7]\n4, 9/2, 58/13, 415/93");
    assert_eq!(answer(&["cf", "sqrt(2)", "-n", "3", "--convergents", "--format", "list"]), "1, 3/2, 7/5");
}

#[test]
fn approx_follows_each_option() {
    for (line, expected) in [
        ("pi --max-den 100", "311/99"),
        ("pi --max-den 1e2 --convergent", "22/7"),
        ("-pi --max-den 50 --side below", "-22/7"),
        ("77708431/2640858 --max-num 300", "206/7"),
        ("-1/2 --max-den 1", "-1"),
        ("pi --within 0.001", "201/64"),
        ("0.333±0.001", "1/3"),
        ("-pi --max-den 7 --format latex", r"-\frac{22}{7}"),
        ("0.75 --format json", r#"{"value": "3/4", "exact": true}"#),
        ("pi/pi --max-den 9 --format json", r#"{"value": "1", "exact": false}"#),
    ] {
        assert_eq!(answer(&["approx"].into_iter().chain(line.split(' ')).collect::<Vec<&str>>()), expected);
    }
}

/// The two ends share some 16,000 partial quotients.
#[test]
fn a_long_measured_value_has_its_simplest_fraction() {
    use huygens::number::BigInt;
    let found = answer(&["approx", "(8/7)^20000 +/- 7^-20000"]);
    let (above, below) = found.split_once('/').unwrap();
    let [above, below] = [above, below].map(|part| part.parse::<BigInt>().unwrap());
    let [eights, sevens] = [8, 7].map(|base| BigInt::from(base).pow(20_000));
    assert!((above * &sevens - eights * &below).magnitude() <= below.magnitude());
    assert!(below.bits() < sevens.bits() / 2 + 20);
}

#[test]
fn bad_input_names_its_cause() {
    for (line, words) in [
        ("cf 1/(sqrt(2)*sqrt(2)-2)", "zero"),
        ("cf 1/(0*pi)", "zero"),
        ("cf sqrt(-2)", "not real"),
        ("cf 1+i", "real"),
        ("cf 1±-1", "negative"),
        ("cf pi -n 1e9", "limit"),
        ("cf pi^(10^8)", "limit"),
        ("cf sqrt(2) -n 1e6 --convergents", "limit"),
        ("approx x --max-den 5", "variable"),
        ("approx pi", "--max-den"),
        ("approx pi --max-den 0", "denominator"),
        ("approx pi --within -1", "tolerance"),
        ("approx pi --max-num 2 --side above", "no such fraction"),
        ("approx 3.14±0.01 --max-den 999", "precision"),
    ] {
        assert_refused(&line.split(' ').collect::<Vec<&str>>(), words);
    }
}
