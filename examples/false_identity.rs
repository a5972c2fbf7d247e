//! quickcheck upholds a true identity between series, and refutes a false one.
//!
//! `cargo run --example false_identity --features laws`

use huygens::laws::VanishingSeries;
use huygens::laws::quickcheck::{Gen, QuickCheck, TestResult};
use huygens::prelude::*;

const ORDER: usize = 10;

type Argument = VanishingSeries<BigRational>;

/// An error is a failure too: no case is discarded.
fn verdict(left: &Series<BigRational>, right: &Series<BigRational>) -> TestResult {
    match left.compare(right, ORDER) {
        Ok(comparison) if comparison.agrees_below(ORDER as i64) => TestResult::passed(),
        Ok(comparison) => TestResult::error(comparison.to_string()),
        Err(error) => TestResult::error(error.to_string()),
    }
}

fn sine_of_double(f: Argument) -> TestResult {
    verdict(&(&*f * 2).sin(), &(f.sin() * f.cos() * 2))
}

/// Plausible, since the two sides share their first six terms.
fn sine_and_tangent_commute(f: Argument) -> TestResult {
    verdict(&f.tan().sin(), &f.sin().tan())
}

fn check(identity: fn(Argument) -> TestResult) -> Result<u64, TestResult> {
    QuickCheck::new().rng(Gen::from_size_and_seed(ORDER, 1)).tests(30).quicktest(identity)
}

fn main() {
    let passed: u64 = check(sine_of_double).expect("the identity is true");
    println!("sin 2f = 2 sin f cos f holds in {passed} cases");

    let refutation: String =
        format!("{:?}", check(sine_and_tangent_commute).expect_err("the identity is false"));
    println!("sin tan f = tan sin f is refuted: {refutation}");
    // The counterexample has shrunk to f = x.
    assert!(refutation.contains("first differ at 7: -55/1008 and -107/5040"));
}

#[test]
fn runs() {
    main();
}
