//! Sums of series at a point.

use std::f64::consts::{E, PI};

use huygens::Error;
use huygens::prelude::*;
use huygens::series::{Estimate, Unconverged};

use crate::support::{Q, assert_fails, assert_starts, rationals, x};

#[track_caller]
fn assert_sum(series: &Series<f64>, point: f64, tolerance: f64, expected: f64) {
    let sum: Estimate<f64> = series.sum_at(&point, tolerance).unwrap();
    let error: f64 = (sum.value() - expected).abs();
    assert!(error <= sum.error() + 4.0 * f64::EPSILON * expected.abs(), "{sum:?}, not {expected}");
    assert!(sum.error() <= tolerance * expected.abs() * 1.1, "{sum:?}");
}

#[test]
fn partial_sums_are_a_stream() {
    assert_starts(&x().sin().partial_sums(&rationals("2")[0]), "0 2 2 2/3 2/3 14/15");
    assert_starts(&(x() + 1).partial_sums(&rationals("1/2")[0]), "1 3/2 3/2 3/2");
    let far: f64 = Series::<f64>::x().exp().partial_sums(&80.0).coefficient(170).unwrap();
    assert!((far / 80f64.exp() - 1.0).abs() < 1e-13);
}

#[test]
fn sums_reach_their_tolerance() {
    let x: Series<f64> = Series::x();
    assert_sum(&x.sin(), 1.0, 1e-15, 1f64.sin());
    assert_sum(&x.sin(), 1e-200, 1e-15, 1e-200);
    assert_sum(&x.exp(), 80.0, 1e-13, 80f64.exp());
    assert_sum(&(&x * 1e-200).exp(), 1.0, 1e-15, 1.0);
    assert_sum(&(1 - &x).recip(), 0.99, 1e-12, 100.0);
    assert_sum(&x.atan(), -0.9, 1e-13, (-0.9f64).atan());
    assert_sum(&x.cos(), 0.0, 0.0, 1.0);
    let turn: Complex64 = Complex64::new(0.0, PI);
    assert!((Series::x().exp().sum_at(&turn, 1e-13).unwrap().into_value() + 1.0).norm() < 1e-14);
}

#[test]
fn oscillating_terms_do_not_pass_for_small_ones() {
    for step in 1..200 {
        let angle: f64 = f64::from(step) * 0.003;
        let series: Series<f64> = Series::from_fn(move |k: usize| (k as f64 * angle).cos());
        let expected: f64 = (1.0 - Complex64::from_polar(0.9, angle)).inv().re;
        for tolerance in [1e-2, 1e-5, 1e-10] {
            assert_sum(&series, 0.9, tolerance, expected);
        }
    }
}

#[test]
fn gaps_do_not_stop_a_sum() {
    let x: Series<f64> = Series::x();
    assert_sum(&x.powi(300).exp(), 1.0, 1e-13, E);
    assert_sum(&(x.sin() + x.powi(100)), 1.0, 1e-13, 1f64.sin() + 1.0);
    assert_sum(&x.exp().shift_up(1_000_000_000), 1.0, 1e-13, E);
    let late: Series<f64> = 1 + x.exp().shift_up(3000);
    assert_sum(&late, 1.0, 1e-13, 1.0 + E);
    let lacunary: Series<f64> = Series::from_fn(|k: usize| f64::from(k.is_power_of_two()));
    assert_sum(&lacunary, 0.99, 1e-12, (0..20).map(|k: i32| 0.99f64.powi(1 << k)).sum());
    let unknown: Unconverged<f64> =
        Series::from_fn(|k: usize| f64::from(k < 2)).sum_at(&1.0, 1e-3).unwrap_err();
    assert_eq!(*unknown.best().unwrap().value(), 2.0);
}

#[test]
fn exact_sums() {
    let third: Q = rationals("1/3").remove(0);
    let whole: Estimate<Q> = (x() + 1).powi(5).sum_at(&third, 0.0).unwrap();
    assert_eq!((whole.value(), whole.term_count(), whole.error()), (&rationals("1024/243")[0], 6, 0.0));
    let sum: Estimate<Q> = (1 - x()).recip().sum_at(&third, Tolerance::digits(400)).unwrap();
    let error: Q = rationals("3/2").remove(0) - sum.value();
    assert!(error.log2_magnitude() <= sum.log2_error() && sum.log2_error() < -1328.0);
    assert_fails(((x() * x() - 1) / (x() - 1)).sum_at(&third, 1e-9).map_err(Error::from), "search limit");
}

#[test]
fn slow_and_divergent_sums_are_refused() {
    let power = |exponent: f64| Series::from_fn(move |k: usize| (k as f64 + 1.0).powf(-exponent));
    let slow: Unconverged<f64> = power(2.0).sum_at(&1.0, 1e-6).unwrap_err();
    let best: &Estimate<f64> = slow.best().unwrap();
    let error: f64 = PI * PI / 6.0 - best.value();
    assert!(best.term_count() == 10_000 && error < best.error() && best.error() < 4.0 * error);
    assert_sum(&power(2.0), 1.0, 1e-3, PI * PI / 6.0);
    for (exponent, point) in [(1.0, 1.0), (0.0, -1.0), (0.5, 1.0), (3.0, 1.01)] {
        assert!(power(exponent).sum_at(&point, 1e-9).is_err());
    }
    assert!(power(1.0).sum_at(&1.0, 0.5).is_err());
    assert_fails(power(0.0).sum_at(&2.0, 1e-3).map_err(Error::from), "diverge");
    assert_fails(
        Series::<Q>::factorials().sum_at(&rationals("1/10")[0], 1e-9).map_err(Error::from),
        "diverge",
    );
}

#[test]
fn failures_name_their_cause() {
    let x: Series<f64> = Series::x();
    let cause = |series: Series<f64>, point: f64, tolerance: f64| -> huygens::Result<f64> {
        Ok(series.sum_at(&point, tolerance)?.into_value())
    };
    assert_fails(cause(x.exp(), -30.0, 1e-6), "rounding");
    assert_fails(cause(x.sin(), PI, 1e-6), "rounding");
    assert_fails(cause(x.exp(), f64::NAN, 1e-6), "not finite");
    assert_fails(cause(x.exp(), 1.0, -1.0), "tolerance");
    assert_fails(cause(x.exp() + Series::big_o(5), 0.5, 1e-6), "O(x^5)");
    assert_fails(cause(x.log(), 0.5, 1e-6), "singular");
    assert!(x.sin().sum_at(&PI, Tolerance::absolute(1e-13)).unwrap().value().abs() < 1e-13);
    assert!(x.exp().sum_at(&1.0, Tolerance::relative(0.1).with_term_limit(0)).unwrap_err().best().is_none());
}

#[test]
fn terms_that_fall_and_grow_again() {
    // ₁F₁(1; −200.5; 80) has terms below 10⁻²⁷ near n = 120, and of 10⁴¹ near n = 280.
    let terms: Vec<f64> = (0..2000)
        .scan(1.0, |term, n| Some(std::mem::replace(term, *term * 80.0 / (f64::from(n) - 200.5))))
        .collect();
    let expected: f64 = terms.iter().sum();
    let series = Series::from_fn(move |k: usize| terms.get(k).copied().unwrap_or(0.0));
    let sums = series.partial_sums(&1.0);
    for found in [series.sum_at(&1.0, 1e-6), sums.levin_u(1e-6), sums.wynn_epsilon(1e-6)] {
        assert!((found.unwrap().value() / expected - 1.0).abs() < 1e-6 && expected.abs() > 1e10);
    }
}

#[test]
fn cancellation_in_the_coefficients_counts() {
    let x = Series::<f64>::x();
    let wave = x.exp() * x.cos();
    let nearly_one = x.exp() * (-&x * 0.999).exp();
    for (series, point, expected, too_fine, enough) in [
        (wave, 9.75, 9.75f64.exp() * 9.75f64.cos(), 1e-14, 1e-10),
        (nearly_one, 12.0, 0.012f64.exp(), 1e-9, 1e-4),
    ] {
        let sums = series.partial_sums(&point);
        let all = |tolerance: f64| {
            [series.sum_at(&point, tolerance), sums.levin_u(tolerance), sums.wynn_epsilon(tolerance)]
        };
        for found in all(too_fine).into_iter().flatten() {
            assert!((found.value() / expected - 1.0).abs() < too_fine, "{found:?}");
        }
        assert_fails(series.sum_at(&point, too_fine).map_err(Error::from), "rounding");
        for found in all(enough) {
            assert!((found.unwrap().value() / expected - 1.0).abs() < enough);
        }
    }
}
