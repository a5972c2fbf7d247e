//! Expressions as people type and save them, and the limits on them.

use crate::support::*;

#[track_caller]
fn assert_reads(typed: &str, plain: &str) {
    assert_eq!(answer(&["series", typed]), format!("{plain} + O(x^10)"), "{typed}");
}

#[test]
fn precedence_is_the_usual_one() {
    assert_reads("-x^2", "-x^2");
    assert_reads("2^3^2*x", "512*x");
    assert_reads("1/2 x", "x/2");
    assert_reads("1+-2*x", "1 - 2*x");
    assert_reads("2^-1 x(1 + x)", "x/2 + x^2/2");
    assert_reads("x**2 − 3·x³ × x⁻¹", "-2*x^2");
    assert_reads("2 3 x^{2}", "6*x^2");
    assert_reads("√4 Sin[x]/SIN(X) cot(x) tan(x)", "2");
}

#[test]
fn numerals_are_exact() {
    for (typed, value) in [
        ("0.1", "1/10"),
        (".50", "1/2"),
        ("25e-3", "1/40"),
        ("1E+2", "100"),
        ("1_000", "1000"),
        ("1 000 000", "1000000"),
        ("0.1(6)", "1/6"),
        ("0.5(1 + 1)", "1"),
        ("1.00000 00000 5", "20000000001/20000000000"),
        ("[4; 2, 6, 7]", "415/93"),
        ("[-1; 2]", "-1/2"),
        ("(-1)^(10^30 + 1)", "-1"),
    ] {
        assert_reads(typed, value);
    }
    assert_eq!(answer(&["series", "[1; (2)]", "--over", "f64"]), "1.4142135623730951 + O(x^10)");
}

#[test]
fn stdin_is_read_as_people_save_it() {
    let text: &str = "1.2500\\\r\n000 000\r\n + x²\r\n";
    let wide = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let saved: [Vec<u8>; 6] = [
        text.into(),
        format!("\u{FEFF}{text}").into(),
        wide("\u{FEFF}", u16::to_le_bytes),
        wide("\u{FEFF}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
        wide("", u16::to_be_bytes),
    ];
    for bytes in saved {
        assert_eq!(answer_to(&["series", "-"], &bytes), "5/4 + x^2 + O(x^10)");
    }
    assert!(refusal_of(&["series", "-"], b"x\xB2").contains("UTF-8"));
}

#[test]
fn mistakes_are_explained() {
    for (typed, words) in [
        ("", "empty"),
        ("3,14", "decimal comma"),
        ("sin(0,5)", "decimal comma"),
        ("1.2.3", "one decimal point"),
        ("1.5 2", "one number or a product"),
        ("sin(x", "never closed"),
        ("x)", "closes nothing"),
        ("sine(x)", "did you mean sin"),
        ("sin x", "brackets"),
        ("u + w", "--var"),
        ("x +", "expression ends"),
        ("x $ 2", "unexpected character"),
        ("1/0", "division by zero"),
        ("[1; 0]", "positive"),
        ("f = x; f = 1", "two equations"),
        ("x + 1 = 2", "unknown"),
    ] {
        assert_refused(&["series", typed], words);
    }
}

#[test]
fn large_input_works_and_absurd_input_is_refused() {
    assert_eq!(answer_to(&["series", "-"], vec!["x"; 20_000].join("+").as_bytes()), "20000*x + O(x^10)");
    assert_reads("x^1000000000 + x", "x");
    assert_reads(&format!("{}x{}", "(".repeat(1990), ")".repeat(1990)), "x");
    for typed in [
        "9^9^9^9",
        "1e999999999999",
        "x^(10^30)",
        "(3 + x)^(10^10)",
        &"(".repeat(20_000),
        &"-".repeat(20_000),
    ] {
        assert!(refusal_of(&["series", "-"], typed.as_bytes()).contains("limit"), "{typed:.20}");
    }
    assert_refused(&["series", "x", "-n", "1e15"], "limit");
}

#[test]
fn a_long_sum_keeps_its_signs_and_fits_in_memory() {
    for length in [15, 16, 17, 32, 33, 48, 65, 20_000] {
        let terms: Vec<i64> = (0..length).map(|k: i64| if k * k % 7 < 3 { k + 1 } else { -k }).collect();
        let sum: String = terms.iter().enumerate().map(|(k, term)| format!("{term:+}*x^{k} ")).collect();
        let listed: Vec<String> = terms.iter().map(i64::to_string).collect();
        let arguments: [&str; 6] = ["series", "-", "--format", "list", "-n", &length.to_string()];
        assert_eq!(answer_to(&arguments, sum.as_bytes()), listed.join(", "));
    }
}

#[test]
fn a_purely_periodic_fraction_reads_back() {
    assert_eq!(answer(&["cf", "[(2)] - 1"]), "[1; (2)]");
    assert_eq!(answer(&["cf", "2[(1, 2)] - 1"]), "[1; (1, 2)]");
    assert_eq!(answer(&["series", "[(1 + x)]", "-n", "2"]), "1 + x + O(x^2)");
}

#[test]
fn a_line_may_break_before_the_point_or_the_exponent() {
    assert_eq!(answer_to(&["approx", "-"], b"3\r\n.25"), "13/4");
    assert_eq!(answer_to(&["approx", "-"], b"3.25\\\ne-1"), "13/40");
    assert!(refusal_of(&["series", "-"], b"1 + x^2\n3x").contains("one exponent"));
}

#[test]
fn roots_and_inverse_functions_are_the_expected_ones() {
    assert_eq!(answer(&["series", "x^sqrt(4) + x^(27^(1/3))", "-n", "4"]), "x^2 + x^3 + O(x^4)");
    assert_eq!(answer(&["series", "cbrt(x - 8)", "-n", "2"]), "-2 + x/12 + O(x^2)");
    assert_eq!(answer(&["cf", "cbrt(-8)"]), "[-2]");
    assert_eq!(answer(&["series", "acot(x)", "--at", "inf", "-n", "4"]), "(1/x) - (1/x)^3/3 + O((1/x)^4)");
    assert_refused(&["approx", "3.1416 +/- 0.00005", "--side", "below"], "needs a bound");
}

#[test]
fn an_option_is_not_taken_for_the_expression() {
    for line in ["-n2 -sin(x)", "-sin(x) -n2", "-n=2 -x", "-x -n 2", "-n2 -- -x"] {
        assert_eq!(
            answer(&["series"].into_iter().chain(line.split(' ')).collect::<Vec<&str>>()),
            "-x + O(x^2)",
            "{line}"
        );
    }
    assert_eq!(answer(&["series", "-n6", "sin(x)"]), "x - x^3/6 + x^5/120 + O(x^6)");
    assert_eq!(answer(&["cf", "-n2", "--pi"]), "[3; 7, ...]");
    assert_eq!(answer(&["series", "-n^2", "-n", "3"]), "-n^2 + O(n^3)");
    assert_eq!(answer(&["series", "-h*2", "-n", "3"]), "-2*h + O(h^3)");
    assert_refused(&["series", "-n6"], "required");
    assert_refused(&["series", "--egff"], "unexpected argument");
}
