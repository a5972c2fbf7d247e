//! `huygens series`. Expected terms are from PARI/GP or closed forms.

use crate::support::*;

fn series(expression: &str, options: &str) -> String {
    answer(&[&["series", expression], &*options.split_whitespace().collect::<Vec<&str>>()].concat())
}

#[track_caller]
fn assert_lists(expression: &str, options: &str, expected: &[f64]) {
    let list: String = series(expression, &format!("{options} --format list -n 2"));
    let found: Vec<f64> = list.split(", ").map(|term: &str| term.parse().unwrap()).collect();
    assert_eq!(found.len(), expected.len(), "{list}");
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-13 * b.abs().max(1.0)), "{list}");
}

/// So many Catalan numbers modulo a prime take transforms on each level.
#[test]
fn every_cap_on_the_vector_level_gives_the_same_terms() {
    let modulus = 1_000_003_u64;
    let mut catalan = vec![1_u64];
    for n in 0..2999 {
        catalan.push((0..=n).map(|i| catalan[i] * catalan[n - i]).sum::<u64>() % modulus);
    }
    let expected = catalan.iter().map(u64::to_string).collect::<Vec<_>>().join(", ");
    for cap in ["portable", "neon", "avx2", "avx512", "unheard of"] {
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_huygens"))
            .args([
                "series",
                "(1-sqrt(1-4*x))/(2*x)",
                "--over",
                "mod:1000003",
                "--format",
                "list",
                "-n",
                "3000",
            ])
            .env("HUYGENS_SIMD", cap)
            .output()
            .unwrap();
        assert!(String::from_utf8(output.stdout).unwrap().trim_end() == expected, "{cap}");
    }
}

#[test]
fn every_format_prints() {
    assert_eq!(series("tan(sin(x))", "-n 6"), "x + x^3/6 - x^5/40 + O(x^6)");
    assert_eq!(series("1/tan(t)", "-n 2 --format latex"), r"t^{-1} - \frac{1}{3} t + O(t^{2})");
    assert_eq!(
        series("1/tan(x)", "-n 2 --format json"),
        r#"{"terms": [["-1", "1"], ["1", "-1/3"]], "order": "2", "expression": "x^(-1) - x/3", "assumed_zero": []}"#
    );
    assert_eq!(series("tan(x)", "-n 8 --egf --format list"), "0, 1, 0, 2, 0, 16, 0, 272");
    assert_eq!(series("1/sqrt(x) + x", "-n 2 --format list"), "1, 0, 0, 1, 0");
    assert_eq!(series("1/x^3 + 1/x", "-n -1"), "x^(-3) + O(x^(-1))");
}

#[test]
fn every_type_computes() {
    assert_eq!(series("1/(2 - x)", "-n 3 --over f64"), "0.5 + 0.25*x + 0.125*x^2 + O(x^3)");
    assert_eq!(series("1/(1 - (1+i)x)", "-n 3 --over complex"), "1 + (1+1i)*x + 2i*x^2 + O(x^3)");
    assert_eq!(series("1/(2 - x)", "-n 3 --over mod:2^3-1"), "4 + 2*x + x^2 + O(x^3)");
    assert_eq!(series("sqrt(-(1 + x))", "-n 2 --over complex"), "1i + 0.5i*x + O(x^2)");
    assert_eq!(series("sqrt(1/(x - 1))", "-n 1 --over complex"), "1i + O(x)");
}

#[test]
fn other_points_expand() {
    assert_eq!(series("log(x)", "-n 3 --at 1"), "(x - 1) - (x - 1)^2/2 + O((x - 1)^3)");
    assert_eq!(series("1/x", "-n 2 --at -2"), "-1/2 - (x + 2)/4 + O((x + 2)^2)");
    assert_eq!(series("diff(sqrt(x^2 + x))", "-n 3 --at inf"), "1 + (1/x)^2/8 + O((1/x)^3)");
}

#[test]
fn equations_are_solved() {
    assert_eq!(series("C(x) = 1 + x*C(x)^2", "-n 6 --format list"), "1, 1, 2, 5, 14, 42");
    assert_eq!(series("s = integral(c)\nc = 1 - integral(s);", "-n 4"), "x - x^3/6 + O(x^4)");
    assert_eq!(
        series("A = x + (A^2 + A(x^2))/2", "-n 8 --valuation 1 --format list"),
        "0, 1, 1, 1, 2, 3, 6, 11"
    );
    assert_eq!(series("T = x e^T", "-n 5 --egf --format list"), "0, 1, 2, 9, 64");
    assert_refused(&["series", "T = x + T^2"], "--valuation");
}

#[test]
fn rounding_noise_is_not_taken_for_a_leading_term() {
    assert_lists("1/sin(x)", "--over f64 --at pi", &[-1.0, 0.0, -1.0 / 6.0]);
    assert_lists("tan(x)", "--over f64 --at pi/2", &[-1.0, 0.0, 1.0 / 3.0]);
    assert_lists("x^2/(exp(0.3 + x)/exp(0.3) - 1 - x)", "--over f64", &[2.0, -2.0 / 3.0]);
    assert_lists("10^-20/(cos(x) - 1 + 10^-20)", "--over f64", &[1.0, 0.0]);
    assert_refused(&["series", "1/(sin(1+x)^2 + cos(1+x)^2 - 1)", "--over", "f64"], "zero");
}

#[cfg(feature = "rug")]
#[test]
fn printed_digits_hold() {
    assert_eq!(series("exp(1 + x)", "-n 1 --over real:25"), "2.718281828459045235360287 + O(x)");
    assert_eq!(series("sin(1+x)^2 + cos(1+x)^2", "-n 40 --over real:20"), "1 + O(x^40)");
    assert_eq!(series("exp(i*pi + x)", "-n 2 --over complex:20"), "-1 - x + O(x^2)");
    assert_eq!(
        series("1/cos(x)", "-n 2 --over real:5 --at pi/2"),
        "-(x - pi/2)^(-1) - 0.16667*(x - pi/2) + O((x - pi/2)^2)"
    );
    // Term 99 is 1/99!, left over from terms that are 19^99 times as large.
    assert!(series("exp(10x) exp(-9x)", "-n 100 --over real:5").ends_with("1.0715e-156*x^99 + O(x^100)"));
    assert_eq!(series("gamma(1 + x)", "-n 2 --over interval:5"), "[1, 1] + [-0.57722, -0.57721]*x + O(x^2)");
    assert_eq!(series("(2 +/- 0.5) x", "-n 2 --over interval:5"), "[1.5, 2.5]*x + O(x^2)");
}

#[cfg(not(feature = "rug"))]
#[test]
fn digits_name_the_missing_feature() {
    assert_refused(&["series", "x", "--over", "real:30"], "feature rug");
}

#[test]
fn errors_name_the_cause_and_point_at_it() {
    let message: String = refusal_of(&["series", "x + 2 log(x) - 1"], b"");
    assert_eq!(message, "error: the logarithm is singular at zero\n  x + 2 log(x) - 1\n        ^^^^^^\n");
    assert_refused(&["series", "exp(1 + x)", "--over", "rational"], "--over symbolic or --over f64");
    assert_refused(&["series", "exp(i x)", "--over", "rational"], "--over complex");
    assert_refused(&["series", "sqrt(x - 1)", "--over", "f64"], "--over complex");
    assert_refused(&["series", "exp(1/x)"], "essential singularity");
    assert_refused(&["series", "exp(x)", "--over", "mod:7"], "invert");
    assert_refused(&["series", "sqrt(x)", "--egf"], "power series");
    assert_refused(&["series", "exp(x)", "--egf", "-n", "200", "--over", "f64"], "overflows");
    assert_refused(&["series", "x", "--over", "mod:1"], "modulus");
    assert_refused(&["series", "x", "--over", "float"], "unknown type");
}

#[test]
fn no_type_is_advised_that_would_refuse_too() {
    let message: String = refusal_of(&["series", "lgamma(x)", "--at", "-1/2", "--over", "f64"], b"");
    assert!(message.contains("gamma is negative") && !message.contains("--over"), "{message}");
}

#[test]
#[cfg(feature = "rug")]
fn a_symbolic_value_prints_as_an_expression_of_the_command() {
    use huygens::prelude::*;
    use huygens::symbolic::Symbolic;

    let (n, i) = (|n: i64| Symbolic::from(n), Symbolic::i());
    let values = [
        (n(1) / 3 + &i * Symbolic::euler_gamma()).try_tan(),
        (2 + n(1).try_sin().unwrap()).try_root(3).map(|root| Symbolic::e() / root),
        (Symbolic::pi() * 3 / 7 + &i).try_cos(),
        (n(12) / 5 - 3 * &i).try_log().and_then(|value| value.try_sqrt()),
        (n(-2) / 3).try_gamma().map(|value| value * (n(1) / 3).try_asin().unwrap().try_erf().unwrap()),
        n(-18).try_root(5).map(|root| 1 / (root + 1)),
    ];
    for value in values.map(Result::unwrap) {
        let float = value.to_complex64().unwrap();
        // Beside 1 + i, the square of a rounding error vanishes from both parts.
        let rest = format!("({value}) - ({}) - ({})*i", float.re, float.im);
        assert_eq!(
            series(&format!("1 + i + ({rest})^2"), "-n 1 --over complex:20"),
            "(1+1i) + O(x)",
            "{value}"
        );
    }
}

#[test]
fn without_a_type_the_terms_are_exact() {
    assert_eq!(series("exp(1 + x)", "-n 2"), "e + e*x + O(x^2)");
    assert_eq!(series("atan(x)", "-n 2 --at -inf"), "-pi/2 + (-1/x) + O((-1/x)^2)");
    assert_eq!(series("x*y^2", "-n 2 --var y --at x"), "x^3 + 2*x^2*(y - x) + O((y - x)^2)");
    assert_eq!(series("exp(Omega*θ)", "-n 2 --var θ --format latex"), r"1 + \Omega \theta + O(\theta^{2})");
    assert_eq!(series("x", "-n 1 --at 2**3 --format latex"), "8 + O((x - 2^{3}))");
    assert_eq!(series("1/(2 - x)", "-n 1 --over mod:2^89-1"), "309485009821345068724781056 + O(x)");
    assert_refused(&["series", "gamma(1/3 + x)"], "--over f64");
    assert_refused(&["series", "a*x", "--over", "f64"], "--over symbolic");
    assert_refused(&["series", "x", "--var", "pi"], "constant");
    assert_refused(&["series", "x", "--over", "mod:2^40000"], "limit");
}

#[test]
fn several_variables_print_by_total_degree() {
    assert_eq!(series("exp(x)cos(y)", "-n 3 --var x,y"), "1 + x + x^2/2 - y^2/2 + O(x, y)^3");
    assert_eq!(series("exp(x)cos(y)", "-n 3 --var x,y --format list --over f64"), "1, 1, 0, 0.5, 0, -0.5");
    assert_eq!(
        series("x*y", "-n 2 --var x,y --at 0,0.5 --format json"),
        r#"{"terms": [[["1", "0"], "1/2"]], "order": "2", "expression": "x/2", "assumed_zero": []}"#
    );
}

#[test]
fn the_expression_reads_back_to_the_same_terms() {
    let mut cases = vec![
        ("exp(1 - x)/x^(3/2)", "-n 2"),
        ("sin(a*x)", "-n 3 --at 2Ln[2]-0.5"),
        ("sqrt(r^2 + b)", "-n 4 --var r --at -inf"),
        ("exp(x)/(1 - i*y)", "-n 3 --var x,y --at -1,π"),
        ("exp((1 + 2i)x)/1e9", "-n 3 --over complex"),
        ("1/(3 - x)", "-n 3 --over mod:7 --at -1"),
    ];
    cases.extend(cfg!(feature = "rug").then_some(("(2 ± 1/2)/(1 + x)", "-n 3 --over interval:5")));
    for (expression, options) in cases {
        let json = |text: &str| {
            serde_json::from_str::<serde_json::Value>(&series(text, &format!("{options} --format json")))
                .unwrap()
        };
        let first = json(expression);
        assert_eq!(json(first["expression"].as_str().unwrap())["terms"], first["terms"], "{first}");
    }
}

#[test]
fn an_assumed_zero_is_reported_twice() {
    let output = run(
        &[
            "series",
            "lambertw(x)exp(lambertw(x))",
            "--at",
            "1",
            "-n",
            "3",
            "--over",
            "f64",
            "--format",
            "json",
        ],
        b"",
    );
    let phrase: &str = "term 2 of lambertw(x)exp(lambertw(x))";
    assert!(String::from_utf8(output.stdout).unwrap().contains(&format!(r#""assumed_zero": ["{phrase}"]"#)));
    assert_eq!(
        String::from_utf8(output.stderr).unwrap(),
        format!("warning: taken as zero without proof: {phrase}\n")
    );
}
