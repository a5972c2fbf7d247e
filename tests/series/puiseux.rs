//! Poles and fractional exponents. Expected terms are from PARI/GP or closed forms.

use huygens::prelude::*;
use huygens::series::Exponent;

use crate::support::{Q, assert_close, assert_fails, assert_starts};

fn x() -> Puiseux<Q> {
    Puiseux::x()
}

#[track_caller]
fn assert_shows(series: Puiseux<Q>, order: i64, expected: &str) {
    assert_eq!(series.truncate(order).unwrap().to_string(), expected);
}

fn at_halves(series: &Puiseux<f64>, count: i64) -> Vec<f64> {
    (0..count).map(|k: i64| series.coefficient(Exponent::new(k, 2)).unwrap()).collect()
}

#[test]
fn poles_and_roots_expand() {
    assert_shows((x().exp() - 1).powi(-2), 2, "x^(-2) - x^(-1) + 5/12 - x/12 + O(x^2)");
    assert_shows(x().pow_ratio(3, 7).sin() * x().exp(), 2, "x^(3/7) - x^(9/7)/6 + x^(10/7) + O(x^2)");
    assert_shows(x().sqrt() + (1 - x().pow_ratio(1, 3)).recip(), 1, "1 + x^(1/3) + x^(1/2) + x^(2/3) + O(x)");
    assert_shows((x().sin() / x()).log(), 5, "-x^2/6 - x^4/180 + O(x^5)");
    assert_shows((x().sin().recip() - x().recip()).exp(), 3, "1 + x/6 + x^2/72 + O(x^3)");
    assert_shows(x().powi(-3), -5, "O(x^(-5))");
    assert_shows(x().powi(-1_000_000_000) * x().powi(1_000_000_001), 3, "x + O(x^3)");
    assert_shows((x() - x()).sqrt(), 2, "O(x^2)");
}

#[test]
fn calculus_follows_the_exponents() {
    assert_shows((x().sqrt() + x().recip() + 1).derivative(), 1, "-x^(-2) + x^(-1/2)/2 + O(x)");
    assert_shows(
        (x().cos() / x().powi(2) + x().sqrt()).integral(),
        2,
        "-x^(-1) - x/2 + 2*x^(3/2)/3 + O(x^2)",
    );
    assert_shows((x().powi(2) + x().powi(3)).revert(), 2, "x^(1/2) - x/2 + 5*x^(3/2)/8 + O(x^2)");
    assert_shows((x().sqrt() + x()).revert(), 5, "x^2 - 2*x^3 + 5*x^4 + O(x^5)");
    assert_shows(x().tan().recip().compose(&x().powi(2)), 3, "x^(-2) - x^2/3 + O(x^3)");
    assert_shows(x().sqrt().exp().compose(&(x().powi(2) * 4)), 3, "1 + 2*x + 2*x^2 + O(x^3)");
    assert_shows((x().powi(2) + x() + 3).compose(&x().recip()), 1, "x^(-2) + x^(-1) + 3 + O(x)");
}

#[test]
fn the_known_order_may_be_fractional() {
    assert_shows((x() + Puiseux::big_o(3)).sqrt(), 9, "x^(1/2) + O(x^(5/2))");
    assert_shows((x() + Puiseux::big_o(3)).recip(), 9, "x^(-1) + O(x)");
    assert_shows(Puiseux::big_o(5).sqrt(), 9, "O(x^(5/2))");
    assert_shows(x().sqrt().exp() + Puiseux::big_o(Exponent::new(2, 3)), 9, "1 + x^(1/2) + O(x^(2/3))");
    assert_shows(Puiseux::big_o(0).derivative(), 9, "O(x^(-1))");
    assert_fails((x() + Puiseux::big_o(2)).coefficient(Exponent::new(5, 2)), "known only");
}

#[test]
fn inverse_functions_expand_at_branch_points_and_poles() {
    let (x, root, pi) = (Puiseux::<f64>::x(), 2.0_f64.sqrt(), std::f64::consts::PI);
    assert_close(&at_halves(&(1 - &x).acos(), 4), &[0.0, root, 0.0, root / 12.0], 1e-15);
    assert_close(&at_halves(&(&x - 1).acos(), 4), &[pi, -root, 0.0, -root / 12.0], 1e-15);
    assert_close(&at_halves(&(1 - &x).asin(), 4), &[pi / 2.0, -root, 0.0, -root / 12.0], 1e-15);
    assert_close(&at_halves(&(1 + &x).acosh(), 4), &[0.0, root, 0.0, -root / 12.0], 1e-15);
    assert_close(&at_halves(&(-1 / &x).atan(), 3), &[-pi / 2.0, 0.0, 1.0], 1e-15);
    assert_shows((1 - self::x() * 2).acos(), 2, "2*x^(1/2) + x^(3/2)/3 + O(x^2)");
}

#[test]
fn complex_branch_points_agree_with_the_functions_beside_them() {
    type Pair = (fn(&Puiseux<Complex64>) -> Puiseux<Complex64>, fn(Complex64) -> Complex64, Complex64);
    let (one, i) = (Complex64::new(1.0, 0.0), Complex64::i());
    let pairs: [Pair; 4] = [
        (Puiseux::asin, Complex64::asin, one),
        (Puiseux::acos, Complex64::acos, one),
        (Puiseux::acosh, Complex64::acosh, one),
        (Puiseux::asinh, Complex64::asinh, i),
    ];
    for (number, (of_series, of_number, point)) in pairs.into_iter().enumerate() {
        for (sign, direction) in [1.0, -1.0]
            .into_iter()
            .flat_map(|sign: f64| [one + i, one - i, i - one, -i - one].map(|d| (sign, d)))
        {
            // The sign of a zero says which side of a cut the series is on.
            let mut centre: Complex64 = point * sign;
            if centre.im == 0.0 {
                centre.im = 0.0_f64.copysign(direction.im);
            }
            let series: Puiseux<Complex64> = of_series(&(Puiseux::monomial(direction, 1) + centre));
            let found: Complex64 = series.sum_at(&(one * 0.1), 1e-12).unwrap().into_value();
            let expected: Complex64 = of_number(centre + direction * 0.1);
            assert!(
                (found - expected).norm() < 1e-10,
                "{number} at {centre} towards {direction}: {found}, not {expected}"
            );
        }
    }
}

#[test]
fn singularities_are_named() {
    assert_fails(x().recip().exp().truncate(3), "essential singularity");
    assert_fails(x().log().truncate(3), "singular");
    assert_fails(x().recip().log().truncate(3), "logarithmic singularity");
    assert_fails(x().recip().integral().truncate(3), "logarithmic singularity");
    assert_fails(x().exp().compose(&x().recip()).truncate(3), "pole");
    assert_fails((x() + 1).revert().truncate(3), "constant term");
    assert_fails((x() - x()).recip().truncate(3), "division by zero");
    assert_fails(x().pow_ratio(1, 1 << 20).pow_ratio(1, 1 << 20).truncate(3), "limit");
    assert_fails(x().recip().powi(i64::MAX).truncate(3), "limit");
    assert_fails(x().pow_ratio(1, 1 << 29).exp().truncate(3), "limit");
}

#[test]
fn conversion_to_a_power_series_is_checked() {
    assert_starts(&(x().sin() / x()).to_series().unwrap(), "1 0 -1/6");
    assert_starts(&x().sqrt().cos().to_series().unwrap(), "1 -1/2 1/24");
    assert_fails(x().recip().to_series(), "pole");
    let late_root: Series<Q> = (x().pow_ratio(5, 2) + 1).to_series().unwrap();
    assert_starts(&late_root, "1 0 0");
    assert_fails(late_root.coefficient(3), "fractional");
}

#[test]
fn a_long_chain_of_quotients_is_read_and_dropped() {
    let term: Puiseux<f64> = Puiseux::x().recip();
    let sum: Puiseux<f64> = (0..50_000).fold(term.clone(), |sum: Puiseux<f64>, _| sum + &term);
    assert_eq!(sum.coefficient(-1), Ok(50_001.0));
}

#[test]
fn a_map_keeps_the_exponents() {
    let series: Puiseux<Q> = (Puiseux::<Q>::x().sqrt() * 2).recip() + 3;
    let rounded: Puiseux<f64> =
        series.map_in(&(), |term: &Q| f64::try_from_ratio_in(term, &()).unwrap()).unwrap();
    assert_eq!(rounded.truncate(1).unwrap().to_string(), "0.5*x^(-1/2) + 3 + O(x)");
}

#[test]
fn a_high_power_of_a_cancelled_pole_needs_few_terms() {
    let x: Puiseux<Q> = Puiseux::x();
    let power: Puiseux<Q> = (&x / (x.exp() - 1)).powi(1_000_000_000);
    assert_eq!(power.truncate(2).unwrap().to_string(), "1 - 500000000*x + O(x^2)");
    let rough: Puiseux<Q> = (x.exp() - 1 + Puiseux::big_o(3)) / &x;
    assert_eq!(rough.powi(100).truncate(9).unwrap().to_string(), "1 + 50*x + O(x^2)");
}

#[test]
fn a_definition_may_pass_through_poles_and_roots() {
    let x = Puiseux::<BigRational>::x();
    // C = 1/(1 − xC), and its square root.
    let through = |c: &Series<BigRational>| {
        (x.recip() / (x.recip() - Puiseux::from(c.clone()).powi(2).sqrt())).to_series().unwrap()
    };
    assert_eq!(
        Series::fixed_point(through).truncate(5).unwrap().to_string(),
        "1 + x + 2*x^2 + 5*x^3 + 14*x^4 + O(x^5)"
    );
}
