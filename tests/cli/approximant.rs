//! `pade`, and `cf` on a series.

use crate::support::{answer, assert_refused};

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[track_caller]
fn assert_answers(cases: &[(&str, &str)]) {
    for (line, expected) in cases {
        assert_eq!(answer(&words(line)), *expected, "{line}");
    }
}

#[test]
fn pade_in_every_format() {
    assert_answers(&[
        ("pade exp(t) 2 1", "(1 + 2*t/3 + t^2/6)/(1 - t/3)"),
        ("pade tan(x) 1 2 --format latex", r"\frac{x}{1 - \frac{1}{3} x^{2}}"),
        ("pade tan(x) 1 2 --format list", "0, 1\n1, 0, -1/3"),
        ("pade cos(x) 1 1", "1\nIt matches the series only below x^2."),
        (
            "pade x^3 2 2 --format json",
            r#"{"numerator": ["0"], "denominator": ["1"], "order": "3", "expression": "0", "assumed_zero": []}"#,
        ),
        ("pade 1/x 1 1", "1/x"),
        ("pade cot(x) 0 3", "1/(x + x^3/3)"),
        ("pade log(x) 1 1 --at 1", "(x - 1)/(1 + (x - 1)/2)"),
        ("pade exp(1+a*x) 0 1", "e/(1 - a*x)"),
        ("pade (1+x)/(1+x+x/2^50) 1 1 --over f64", "(1 + x)/(1 + 1.0000000000000009*x)"),
        ("pade C=1+x*C^2 1 1", "(1 - x)/(1 - 2*x)"),
        ("pade -x/(1-x) 5 5 --over mod:7", "6*x/(1 + 6*x)"),
        ("pade 1+i*x 0 1 --over complex", "1/(1 - 1i*x)"),
        ("pade 1/(1-x/2) 9 9 --over f64", "1/(1 - 0.5*x)"),
    ]);
    #[cfg(feature = "rug")]
    assert_answers(&[(
        "pade (1+2x)/(1-x/3-pi*x^2) 7 7 --over real:8",
        "(1 + 2*x)/(1 - 0.33333333*x - 3.1415927*x^2)",
    )]);
}

#[test]
fn c_fractions_in_every_format() {
    assert_answers(&[
        ("cf exp(x) -n 4", "1 + x/(1 - (x/2)/(1 + (x/6)/(1 + ...)))"),
        ("cf -tan(z) -n 3 --format latex", r"-\cfrac{z}{1 - \cfrac{\frac{1}{3} z^{2}}{1 + \cdots}}"),
        ("cf exp(x) -n 5 --format list", "1, 1, -1/2, 1/6, -1/6"),
        (
            "cf cos(x) -n 3 --format json",
            r#"{"head": "1", "terms": [["2", "-1/2"], ["2", "1/12"]], "stop": "limit", "assumed_zero": []}"#,
        ),
        ("cf exp(x) -n 3 --convergents --format list", "1, 1 + x, (1 + x/2)/(1 - x/2)"),
        ("cf 1/(1-x) -n 3", "1 + x/(1 - x)"),
        ("cf x/(1-x-x^2)", "x/(1 - x/(1 - x/(1 + x)))"),
        ("cf (1-x/2)^-1 --over f64", "1 + 0.5*x/(1 - 0.5*x)"),
        ("cf x-x", "0"),
        ("cf y=x^2", "x^2"),
        ("cf 1/(1-a*t) --var t", "1 + a*t/(1 - a*t)"),
        (
            "cf 1+x+O(x^3)",
            "1 + x/(1 + ...)\nNo further term can be decided: the series is known only to O(x^3).",
        ),
    ]);
    #[cfg(feature = "rug")]
    assert!(answer(&words("cf exp(x) -n 60 --over real:5 --format list")).ends_with("-0.0087719, 0.0084746"));
}

#[test]
fn refusals() {
    for (line, reason) in [
        ("pade 1/x^2 1 1", "pole"),
        ("pade exp(1+x) 1 1 --over rational", "--over symbolic"),
        ("pade x*y 1 1 --var x,y", "one variable"),
        ("pade x+O(x^2) 1 1", "O(x^2)"),
        ("pade x -1 1", "whole number"),
        ("pade x 1 1e9", "limit"),
        ("pade exp(x) 1 5000 --over f64", "limit"),
        ("pade x 1 1 --over interval:9", "real:D"),
        ("cf log(x)", "log"),
        ("cf x -n 1000000", "limit"),
        ("cf 1/2 --over f64", "variable"),
    ] {
        assert_refused(&words(line), reason);
    }
}
