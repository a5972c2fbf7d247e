use huygens::algebra::Multivariate;
use huygens::prelude::*;
use huygens::series::MultivariateSeries;

use crate::support::{Q, q, refused};

type S = MultivariateSeries<Q>;

fn binomial(n: u64, k: u64) -> i64 {
    (0..k).fold(1, |product, j| product * (n - j) / (j + 1)) as i64
}

#[test]
fn coefficients_match_closed_forms() {
    let [x, y, z] = S::variables(["x", "y", "z"]).unwrap();
    assert_eq!((1 / (1 - &x - &y - &x * &y)).coefficient(&[6, 6, 0]).unwrap(), q(8989, 1));
    assert_eq!((&x + 2 * &y - &z).exp().coefficient(&[2, 3, 1]).unwrap(), q(-8, 12));
    assert_eq!(
        ((1 - &x - &y).powi(2) - 4 * &x * &y).pow_ratio(-1, 2).coefficient(&[4, 3, 0]).unwrap(),
        q(35 * 35, 1)
    );
    let variables = x.graded().context();
    let given =
        S::from_fn(&variables, |at| q(binomial(at[0] + at[1], at[0]) * binomial(at.iter().sum(), at[2]), 1));
    assert_eq!(given.truncate(7).unwrap(), (1 - &x - &y - &z).recip().truncate(7).unwrap());
    assert_eq!(
        (&x * &y + &z).apply(&Series::x().sin()).truncate(7).unwrap(),
        (&x * &y + &z).sin().truncate(7).unwrap()
    );
    let square = (&x + 2).apply(&Series::x().powi(2));
    assert_eq!(square.truncate(3).unwrap().to_string(), "4 + 4*x + x^2 + O(x, y, z)^3");
}

#[test]
fn calculus_goes_by_name() {
    let [x, y] = S::variables(["x", "y"]).unwrap();
    let wave = x.exp() * y.cos();
    let laplacian = wave.derivative("x").derivative("x") + wave.derivative("y").derivative("y");
    assert_eq!(laplacian.truncate(9).unwrap().to_string(), "O(x, y)^9");
    assert_eq!(wave.integral("y").truncate(9).unwrap(), (x.exp() * y.sin()).truncate(9).unwrap());
    assert_eq!(wave.truncate(3).unwrap().to_string(), "1 + x + x^2/2 - y^2/2 + O(x, y)^3");
    assert_eq!((&x * &y).asin().truncate(7).unwrap().to_string(), "x*y + x^3*y^3/6 + O(x, y)^7");
}

#[test]
fn a_fixed_point_goes_through_the_graded_series() {
    let [x, y] = S::variables(["x", "y"]).unwrap().map(|variable| variable.graded().clone());
    let narayana = Series::fixed_point_in(&x.context(), |n| &x * (n + 1) * (n + &y));
    assert_eq!(S::from_graded(&narayana).coefficient(&[5, 3]).unwrap(), q(20, 1));
    refused!(S::from_graded(&x.shift_up(1)).truncate(3), InvalidInput);
}

#[test]
fn what_is_no_power_series_is_refused() {
    let [x, y] = S::variables(["x", "y"]).unwrap();
    // Each of these has a first term as a series in the degree.
    refused!(((&x + &y * &y) / &x).coefficient(&[0, 0]), Undefined);
    refused!((&x * &x + y.powi(3)).sqrt().coefficient(&[1, 0]), Undefined);
    refused!((1 - &x * &x / 2 + y.powi(3)).acos().coefficient(&[1, 0]), Undefined);
    refused!(x.derivative("z").truncate(1), InvalidInput);
    refused!(x.coefficient(&[1]), InvalidInput);
    refused!(x.exp().coefficient(&[u64::MAX, 1]), LimitExceeded);
    let [other] = Multivariate::<Q>::variables(["x"]).unwrap();
    refused!((&x + S::from(other)).truncate(2), ContextMismatch);
    let [x] = MultivariateSeries::<Modular>::variables_in(["x"], &Modulus::new(3).unwrap()).unwrap();
    refused!(x.powi(3).derivative("x").integral("x").coefficient(&[3]), NotRepresentable);
}
