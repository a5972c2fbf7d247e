//! Products, quotients and powers against naive ones, however they are read.

use huygens::prelude::*;

use crate::support::*;

#[test]
fn operators_take_series_coefficients_and_literals() {
    let half: Q = Q::new(1.into(), 2.into());
    assert_starts(&(2 * &x() + &half - x() / 4), "1/2 7/4 0");
    assert_starts(&(half.clone() / (1 - x())), "1/2 1/2 1/2");
    let mut series: Series<Q> = -x();
    series += 1;
    series *= &series.clone();
    series /= half;
    assert_starts(&series, "2 -4 2 0");
    assert_starts(&(1..=3).map(|k: i64| x() + k).product(), "6 11 6 1 0");
    let residues: Option<Series<Modular>> =
        (1..=4).map(|k: i64| Series::<Modular>::x_in(&modulus(5)) + k).product();
    assert_eq!(residues.unwrap().truncate(9).unwrap().to_string(), "4 + x^4 + O(x^9)");
    assert_starts(&[x(), x()].iter().sum(), "0 2");
    assert_starts(&x().exp().derivative().integral_with(Q::from_integer(5.into())), "5 1 1/2");
}

#[test]
fn products_and_quotients_match_the_naive_ones() {
    let p: Modulus = modulus(PRIME);
    for (left_length, right_length) in [(700, 700), (700, 33), (65, 700), (130, 129), (2, 700)] {
        let (mut a, mut b) = (scattered(left_length, 1, p), scattered(right_length, 2, p));
        let (f, g) = (Series::polynomial_in(a.clone(), &p), Series::polynomial_in(b.clone(), &p));
        a.resize(700, Modular::zero_in(&p));
        b.resize(700, Modular::zero_in(&p));
        let product: Vec<Modular> = naive_product(&a, &b, 700);
        assert_every_reading(|| &f * &g, &product);
        assert_every_reading(|| trickled(&a) * trickled(&b), &product);
        assert_every_reading(|| Series::truncated_in(product.clone(), &p) / &g, &a);
        assert_every_reading(|| trickled(&product).shift_up(3) / trickled(&b).shift_up(3), &a);
    }
}

#[test]
fn the_generic_relaxed_product_matches_the_naive_one() {
    // Small whole numbers are exact in f64, which has no batch kernels.
    let terms =
        |seed: usize| (0..2100).map(|k: usize| ((k * k + seed) % 11) as f64 - 5.0).collect::<Vec<f64>>();
    assert_every_reading(
        || trickled(&terms(1)) * trickled(&terms(4)),
        &naive_product(&terms(1), &terms(4), 2100),
    );
}

#[test]
fn division_cancels_common_powers() {
    assert_starts(
        &(x() / (x().exp() - 1)).to_ordinary(),
        "1 -1/2 1/6 0 -1/30 0 1/42 0 -1/30 0 5/66 0 -691/2730",
    );
    assert_starts(&((x().tan().sin() - x().sin().tan()) / x().powi(7)), "-1/30 0 -29/756");
    assert_starts(&(x().powi(1_000_000_000) / x().powi(999_999_999)), "0 1 0");
}

#[test]
fn a_factor_that_is_no_series_is_not_hidden_by_leading_zeros() {
    assert_fails((x() * x().recip()).head(), "pole");
    assert_fails((x().powi(5) * x().log()).head(), "singular");
    assert_fails((x().sqrt() * 0).head(), "branch point");
    assert_fails((x() / 0).head(), "division by zero");
    assert_fails((x() / (x() - x())).head(), "division by zero");
    assert_fails((x().sin() - x().sin()).recip().head(), "search limit");
}

#[test]
fn powers_match_the_binomial_series() {
    assert_starts(&(x() + 1).powi(-3), "1 -3 6 -10 15");
    assert_starts(&(x() + 8).pow_ratio(4, 6), "4 1/3 -1/144 1/2592");
    assert_starts(&(x().powi(2) + x().powi(3)).sqrt(), "0 1 1/2 -1/8 1/16");
    assert_starts(&(x() + 1).pow(&x()), "1 0 1 -1/2 5/6");
    assert_starts(&(x() + 1).powi(1_000_000_000_000), "1 1000000000000 499999999999500000000000");
    assert_starts(&(x() - x()).sqrt(), "0 0");
    assert_starts(&x().powi(0), "1 0");
    let root: Series<BigInt> = (1 - 4 * Series::<BigInt>::x()).sqrt();
    assert_eq!(root.coefficients(6).unwrap(), [1, -2, -2, -4, -10, -28].map(BigInt::from));
    assert_fails(x().powi(2).pow_ratio(-1, 2).head(), "pole");
    assert_fails((x() + 2).sqrt().head(), "not representable");
}

#[test]
fn roots_invert_powers_in_any_characteristic() {
    for (prime, degree) in [(PRIME, 2), (PRIME, 3), (5, 2), (2, 3), (3, 7), (11, 6)] {
        let p: Modulus = modulus(prime);
        let mut root: Vec<Modular> = scattered(200, 3, p);
        root[0] = Modular::one_in(&p);
        let power: Vec<Modular> =
            (1..degree).fold(root.clone(), |power, _| naive_product(&power, &root, 200));
        assert_every_reading(|| trickled(&power).pow_ratio(1, degree), &root);
    }
}

#[test]
fn series_nest_into_two_variables() {
    let (x, y) = (Series::<Series<Q>>::x(), Series::constant(x()));
    let pascal: Series<Series<Q>> = (1 - &x * (&y + 1)).recip();
    assert_starts(&pascal.coefficient(6).unwrap(), "1 6 15 20 15 6 1 0");
    let stirling: Series<Series<Q>> = (y * (x.exp() - 1)).exp().to_ordinary();
    assert_starts(&stirling.coefficient(6).unwrap(), "0 1 31 90 65 15 1 0");
}
