//! Composition and reversion.

use huygens::prelude::*;

use crate::support::*;

#[test]
fn composition_matches_horner_s_rule() {
    for (prime, outer_zeros, inner_zeros, outer_length) in [
        (PRIME, 0, 1, 150),
        (PRIME, 3, 2, 150),
        (2, 0, 1, 150),
        (6, 0, 3, 150),
        (PRIME, 0, 1, 20),
        (PRIME, 2, 1, 5),
    ] {
        let p: Modulus = modulus(prime);
        let (mut outer, mut inner) = (scattered(outer_length, 7, p), scattered(150, 8, p));
        outer[..outer_zeros].fill(Modular::zero_in(&p));
        inner[..inner_zeros].fill(Modular::zero_in(&p));
        let expected: Vec<Modular> = naive_compose(&outer, &inner, 150);
        let f: Series<Modular> = Series::polynomial_in(outer.clone(), &p);
        assert_every_reading(|| f.compose(&Series::polynomial_in(inner.clone(), &p)), &expected);
        outer.resize(150, Modular::zero_in(&p));
        assert_every_reading(|| trickled(&outer).compose(&trickled(&inner)), &expected);
    }
}

#[test]
fn a_polynomial_takes_any_inner_series() {
    let outer: Vec<Q> = rationals("0 0 1 2 3 4 5 6 7 8 9 10 11 12");
    let inner: Vec<Q> = rationals("1/2 1 -1");
    assert_every_reading(
        || Series::polynomial(outer.clone()).compose(&Series::polynomial(inner.clone())),
        &naive_compose(&outer, &inner, 30),
    );
    assert_fails(x().exp().compose(&(x() + 1)).head(), "constant term");
}

#[test]
fn trivial_inner_and_outer_series_compose() {
    assert_starts(&x().exp().compose(&(x().powi(2) * 2)), "1 0 2 0 2 0 4/3");
    assert_starts(&x().exp().compose(&(x() * 0)), "1 0 0");
    assert_starts(&x().exp().compose(&(x().sin() - x().sin())), "1 0 0 0");
    assert_starts(&(x().sin() - x().sin()).compose(&x().tan()), "0 0 0 0");
    let scaled: Series<f64> = Series::x().exp().compose(&Series::monomial(1000.0, 1));
    assert_close(&[scaled.coefficient(120).unwrap()], &[1.494_879_384_818_714e161], 1e-13);
}

#[test]
fn reversion_inverts_in_any_characteristic() {
    assert_starts(&(x() * x().exp()).revert(), "0 1 -1 3/2 -8/3 125/24 -54/5");
    assert_starts(&(x() * 2).revert(), "0 1/2 0");
    for prime in [PRIME, 2, 5, 12] {
        let p: Modulus = modulus(prime);
        let mut terms: Vec<Modular> = scattered(130, 9, p);
        (terms[0], terms[1]) = (Modular::zero_in(&p), -Modular::one_in(&p));
        let inverse: Vec<Modular> =
            Series::truncated_in(terms.clone(), &p).revert().coefficients(130).unwrap();
        assert_eq!(naive_compose(&terms, &inverse, 130), Series::x_in(&p).coefficients(130).unwrap());
        assert_every_reading(|| trickled(&terms).revert(), &inverse);
    }
    assert_fails((x() + 1).revert().head(), "constant term");
    assert_fails(x().powi(2).revert().head(), "linear term");
}
