//! C-, S- and J-fractions.

use huygens::approximant::{CFraction, JFraction, SFraction};
use huygens::prelude::*;

use crate::general::q;
use crate::support::{PRIME, Q, assert_every_reading, assert_fails, modulus, rationals, scattered, x};

fn with_exponent(list: &str, exponent: usize) -> Vec<(Q, usize)> {
    rationals(list).into_iter().map(|a: Q| (a, exponent)).collect()
}

#[test]
fn known_c_fractions() {
    assert_eq!(x().exp().c_fraction().head(), Ok(q(1)));
    assert_eq!(x().exp().c_fraction().terms(7).unwrap(), with_exponent("1 -1/2 1/6 -1/6 1/10 -1/10 1/14", 1));
    assert_eq!(x().tan().c_fraction().terms(5).unwrap()[1..], with_exponent("-1/3 -1/15 -1/35 -1/63", 2));
    let one: Series<Q> = Series::constant(q(1));
    let rogers_ramanujan =
        ContinuedFraction::from_fn(one.clone(), move |n: usize| (one.shift_up(n), one.clone()));
    assert_eq!(
        rogers_ramanujan.to_series().c_fraction().terms(9).unwrap(),
        Vec::from_iter((1..10).map(|n| (q(1), n)))
    );
}

#[test]
fn known_s_and_j_fractions() {
    let secant_numbers: Series<Q> = x().cos().recip().to_ordinary();
    assert_eq!(secant_numbers.j_fraction().terms(5).unwrap(), [1, 1, 4, 9, 16].map(|a: i64| (q(a), q(0))));
    let bell: Series<Q> = (x().exp() - 1).exp().to_ordinary();
    assert_eq!(bell.s_fraction().terms(8).unwrap(), rationals("1 1 1 1 2 1 3 1"));
    assert_eq!(
        bell.j_fraction().terms(30).unwrap(),
        Vec::from_iter((0..30).map(|n: i64| (q(n.max(1)), q(n + 1))))
    );
    let expected: Vec<Q> = Series::factorials().coefficients(60).unwrap();
    assert_every_reading(
        || SFraction::from_terms((1..).map(|n: i64| q((n / 2).max(1)))).to_series(),
        &expected,
    );
    assert_every_reading(
        || JFraction::from_terms((0..).map(|n: i64| (q((n * n).max(1)), q(2 * n + 1)))).to_series(),
        &expected,
    );
}

#[test]
fn a_vanishing_determinant_is_named() {
    assert_fails(x().cos().s_fraction().terms(2), "det c[i+j+1] of size 1");
    assert_fails(x().sin().j_fraction().terms(1), "det c[i+j] of size 1");
    let series: Series<Q> = Series::polynomial(rationals("1 2 4 7"));
    assert_eq!(series.s_fraction().terms(2).unwrap(), rationals("1 2"));
    assert_fails(series.s_fraction().terms(3), "det c[i+j] of size 2");
    assert_fails(series.j_fraction().terms(2), "det c[i+j] of size 2");
}

#[test]
#[expect(clippy::erasing_op, reason = "a lazy product with zero is under test")]
fn a_known_rational_function_ends() {
    let (above, below): (Series<Q>, Series<Q>) = (1 + 2 * x(), 1 - x() - x() * x());
    let expected: Vec<Q> = (&above / &below).coefficients(40).unwrap();
    let fraction: CFraction<Q> = CFraction::from_quotient(&above, &below);
    assert_eq!(fraction.terms(99).unwrap(), with_exponent("3 -4/3 -5/12 3/4", 1));
    assert_eq!(fraction.to_series().coefficients(40).unwrap(), expected);
    assert_eq!(SFraction::from_quotient(&above, &below).terms(99).unwrap(), rationals("1 3 -5/3 -1/3"));
    assert_eq!(JFraction::from_quotient(&above, &below).terms(99).unwrap(), [(q(1), q(3)), (q(-5), q(-2))]);
    assert_eq!((1 + x().powi(3000)).c_fraction().terms(9).unwrap(), [(q(1), 3000)]);
    assert_eq!((x() * 0).s_fraction().terms(9).unwrap(), []);

    let unknown: CFraction<Q> = Series::from_fn(|k: usize| q((k == 1).into())).c_fraction();
    assert_eq!(unknown.terms(1).unwrap(), [(q(1), 1)]);
    assert_fails(unknown.terms(2), "may end here");
    assert_fails(CFraction::from_quotient(&above, &x()).head(), "pole");
}

#[test]
fn round_trips() {
    for prime in [2, 3, PRIME] {
        let terms: Vec<Modular> = scattered(150, prime, modulus(prime));
        let series: Series<Modular> = Series::polynomial_in(terms.clone(), &modulus(prime));
        assert_every_reading(|| series.c_fraction().to_series(), &terms);
        if prime == PRIME {
            assert_every_reading(|| series.s_fraction().to_series(), &terms);
            assert_every_reading(|| series.j_fraction().to_series(), &terms);
        }
    }
    assert_eq!(x().cos().c_fraction().to_series().coefficients(30), x().cos().coefficients(30));
    assert_fails(CFraction::from_terms(q(1), [(q(1), 0)]).terms(1), "positive");
}

#[test]
fn an_unknown_order_travels_both_ways() {
    let series: Series<Q> = x().exp() + Series::big_o(8);
    assert_fails(series.c_fraction().terms(8), "O(x^8)");
    for back in
        [series.c_fraction().to_series(), series.s_fraction().to_series(), series.j_fraction().to_series()]
    {
        assert_eq!(back.truncate(20), series.truncate(20));
    }
}

#[test]
fn floats_give_right_terms_or_stop() {
    let t: Series<f64> = Series::x();
    for (rounded, exact) in [
        (t.exp(), x().exp()),
        (t.cos(), x().cos()),
        ((1 + &t).log(), (1 + x()).log()),
        (t.sin().tan(), x().sin().tan()),
    ] {
        let fraction: CFraction<f64> = rounded.c_fraction();
        assert_fails(fraction.terms(60), "rounding");
        let found: Vec<(f64, usize)> =
            (0..60).rev().find_map(|count: usize| fraction.terms(count).ok()).unwrap();
        assert!(found.len() >= 9, "{found:?}");
        for ((a, exponent), expected) in found.iter().zip(exact.c_fraction().terms(found.len()).unwrap()) {
            assert_eq!(*exponent, expected.1);
            assert!((a / f64::try_from_ratio_in(&expected.0, &()).unwrap() - 1.0).abs() < 1e-5);
        }
    }
    assert_eq!(
        CFraction::from_quotient(&(1 + &t * 0.1), &(1 - &t / 3 - &t * &t / 7)).terms(99).unwrap().len(),
        4
    );
    let catalan: f64 = SFraction::from_terms(std::iter::repeat(1.0)).to_series().coefficient(100).unwrap();
    assert!((catalan / 8.965_199_470_901_315e56 - 1.0).abs() < 1e-13);
}
