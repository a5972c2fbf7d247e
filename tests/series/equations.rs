//! Infinite sums and products, and differential and implicit equations.

use huygens::prelude::*;

use crate::support::*;

#[test]
fn euler_s_product_counts_partitions() {
    let partitions =
        || Series::infinite_product(1.., |k: usize| (1 - Series::monomial(BigInt::from(1), k)).recip());
    assert_eq!(partitions().coefficient(200).unwrap(), BigInt::from(3_972_999_029_388_u64));
    assert_eq!(partitions().iter().take(101).last().unwrap().unwrap(), BigInt::from(190_569_292));
}

#[test]
fn rooted_trees_are_counted_with_or_without_a_declared_valuation() {
    for valuation in [0, 1] {
        let trees: Series<Q> = Series::fixed_point_with_valuation(valuation, |a: &Series<Q>| {
            let a: Series<Q> = a.clone();
            x() * Series::infinite_sum(1.., move |k: usize| a.compose(&x().powi(k as i64)) / k as i64).exp()
        });
        assert_starts(&trees, "0 1 1 2 4 9 20 48 115 286 719");
    }
}

#[test]
fn members_must_rise_in_valuation() {
    assert_fails(Series::infinite_sum(1.., |_| x()).coefficients(5), "O(x^k)");
    assert_fails(Series::infinite_product(1.., |_| x() + 2).coefficients(5), "1 + O(x^k)");
    assert_fails(Series::infinite_sum(0.., |k: usize| x().powi(k as i64)).coefficients(1_000_000), "limit");
}

#[test]
fn initial_value_problems_have_their_known_solutions() {
    assert_starts(&Series::initial_value(Q::one_in(&()), |x, y| x * y), "1 0 1/2 0 1/8");
    assert_starts(&Series::initial_value(Q::zero_in(&()), |_, y| (-y).exp()), "0 1 -1/2 1/3 -1/4");
}

#[test]
fn implicit_equations_have_their_known_solutions() {
    let p: Modulus = modulus(PRIME);
    let lambert = |x: &Series<Modular>, y: &Series<Modular>| y * y.exp() - x;
    let expected: Vec<Modular> =
        lambert(&Series::zero_in(&p), &Series::x_in(&p)).revert().coefficients(300).unwrap();
    assert_every_reading(|| Series::implicit(Modular::zero_in(&p), lambert), &expected);
    // Term 200 of the Catalan series is C(400, 200)/201.
    let catalan: Series<f64> = Series::implicit(1.0, |x, y| x * y * y - y + 1);
    assert_close(&[catalan.coefficient(200).unwrap()], &[5.122_014_932_110_171e116], 1e-12);
    assert_fails(Series::implicit(1.0, |x, y| y * y - x - 2).head(), "not a root");
    assert_fails(Series::implicit(0.0, |x, y| y * y - x).head(), "simple");
}
