//! The values that are made of other values.

use huygens::algebra::{Extension, Fraction, Multivariate, Polynomial};
use huygens::prelude::*;
use huygens::series::{MultivariateSeries, MultivariateTruncation};
use huygens::stored::Stored;
use huygens::symbolic::Symbolic;

use crate::{assert_refused, assert_stored_as, assert_text};

type P = Polynomial<BigRational>;

#[test]
fn the_samples_of_version_1_open() {
    let t = P::x();
    assert_stored_as(&(&t * &t / 2 - 3), sample!("polynomial-1"));
    assert_stored_as(&(Fraction::from(t.clone()) / (2 * &t + 2)), sample!("fraction-1"));
    assert_stored_as(&(Extension::generator(&t * &t - 5).unwrap() + 1), sample!("extension-1"));
    let [a, b] = Multivariate::<BigRational>::variables(["a", "b"]).unwrap();
    assert_stored_as(&(&a * &a * &b - 7), sample!("multivariate-1"));
    assert_stored_as(&MultivariateSeries::from(a * b + 1).truncate(3).unwrap(), sample!("graded-1"));
    let value = Symbolic::from(2).try_sqrt().unwrap() * Symbolic::pi() / Symbolic::parameter("a").unwrap();
    assert_stored_as(&value, sample!("symbolic-1"));
}

#[test]
fn zero_keeps_its_context() {
    let modulus = Modulus::new(7).unwrap();
    assert_text(Polynomial::<Modular>::zero_in(&modulus), "(0 mod 7)");
    assert_text(Polynomial::<Polynomial<Modular>>::x_in(&modulus), "((0 mod 7)) ((1 mod 7))");
    let [a] = Multivariate::<Modular>::variables_in(["a"], &modulus).unwrap();
    assert_text(&a - a.clone(), "(a) (0 mod 7)");
}

#[test]
fn every_generator_comes_back() {
    let (n, a) = (|n: i64| Symbolic::from(n), Symbolic::parameter("a").unwrap());
    let values = [
        Ok(n(0)),
        Ok(Symbolic::i() * Symbolic::euler_gamma() + Symbolic::zeta(3).unwrap()),
        (Symbolic::pi() / 7 + Symbolic::pi() / 16 + Symbolic::pi() / 9).try_sin(),
        (&a / 3 + 1).try_tan(),
        (&a - 1).try_root(3),
        (n(6) * (&a + 1)).try_log().and_then(|value| value.try_sqrt()),
        a.try_asin().and_then(|value| value.try_erf()),
        n(2).try_atan().and_then(|value| value.try_gamma()),
        (1..64).try_fold(n(3).try_sqrt().unwrap(), |inner, _| (inner + 1).try_erf()),
    ];
    for value in values.map(Result::unwrap) {
        assert!((Symbolic::from_stored(&value.to_stored()).unwrap() - &value).is_known_zero(), "{value}");
    }
}

#[test]
fn malformed_texts_are_refused() {
    assert_refused::<P>(
        sample!("polynomial-1"),
        &[
            ("(0) ", "(0)", "in brackets"),
            ("(1/2)", "(1/2", "in brackets"),
            ("(-3) (0) (1/2)", "", "coefficients"),
        ],
    );
    assert_refused::<Fraction<P>>(sample!("fraction-1"), &[("((1) (1))", "((0))", "division by zero")]);
    assert_refused::<Extension<BigRational>>(sample!("extension-1"), &[("(-5) (0) (1)", "(-5)", "constant")]);
    assert_refused::<Multivariate<BigRational>>(
        sample!("multivariate-1"),
        &[
            ("a b", "a a", "named a"),
            ("2 1", "2", "do not match"),
            (" (-7)", "", "exponents"),
            ("(0) ", "(1) ", "zero"),
        ],
    );
    assert_refused::<MultivariateTruncation<BigRational>>(
        sample!("graded-1"),
        &[("\"3\"", "\"2\"", "lower degree")],
    );
    assert_refused::<Symbolic>(
        sample!("symbolic-1"),
        &[
            ("(root)", "(cube)", "known generator"),
            ("0 1 1", "0 1", "each generator"),
            ("(2))) ((0", "(0))) ((0", "zero"),
        ],
    );
    let deep = (0..2000).fold(Symbolic::from(1).to_stored(), |inner, _| {
        format!("(((erf) ({inner}) (1))) ((1) (1)) ((0) (1))")
    });
    assert!(matches!(Symbolic::from_stored(&deep), Err(huygens::Error::LimitExceeded { .. })));
    assert!(serde_json::to_string(&(1 / P::x())).unwrap_err().to_string().contains("remainder"));
}
