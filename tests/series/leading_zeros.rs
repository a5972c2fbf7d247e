//! Leading zeros cost nothing, whether or not the shape of a series shows them.
//!
//! Most series here start past the most terms that can be stored, so they are readable only if the zeros are free.

use huygens::Error;
use huygens::prelude::*;

use crate::support::*;

type Function = fn(&Series<Q>) -> Series<Q>;

const FAR: usize = 1_000_000_000;

/// x^`start` · (1 + `start`·x + …), where only reading shows that it starts there.
fn hidden(start: usize) -> Series<Q> {
    (x() / (1 - x())).powi(start as i64)
}

#[track_caller]
fn assert_leads(series: &Series<Q>, start: usize, list: &str) {
    let expected: Vec<Q> = rationals(list);
    let found = series.truncate(start + expected.len()).unwrap();
    assert_eq!(found.terms()[0].0, (start as i64).into());
    assert_eq!(found.terms().iter().map(|(_, term)| term.clone()).collect::<Vec<Q>>(), expected);
    assert_eq!(series.coefficient(start - 1), Ok(Q::default()));
}

#[test]
fn powers_and_products() {
    assert_leads(&hidden(32_000), 32_000, "1 32000");
    assert_leads(&hidden(FAR), FAR, "1 1000000000 500000000500000000");
    assert_leads(&(x().exp() - 1).powi(FAR as i64), FAR, "1 500000000");
    assert_leads(&(hidden(FAR) * x().exp()), FAR, "1 1000000001");
    assert_leads(&hidden(2 * FAR).sqrt(), FAR, "1 1000000000");
    assert_leads(&(hidden(FAR) / hidden(FAR - 1)), 1, "1 1 1");
    assert_leads(&(x().shift_up(FAR) / (1 - x())), FAR + 1, "1 1 1");
    assert_leads(&trickled(&rationals("0 1 1")).powi(FAR as i64), FAR, "1 1000000000");
    assert_eq!(hidden(FAR).valuation(), Ok(Some(FAR)));
}

#[test]
fn linear_operations() {
    let f: Series<Q> = hidden(FAR);
    assert_leads(&(&f + &f), FAR, "2 2000000000");
    assert_leads(&(-&f - x().shift_up(FAR)), FAR, "-1 -1000000001");
    assert_leads(&f.derivative(), FAR - 1, "1000000000 1000000001000000000");
    assert_leads(&f.integral(), FAR + 1, "1/1000000001 500000000/500000001");
    assert_leads(&f.skip(5).shift_up(7), FAR + 2, "1 1000000000");
    assert_leads(&f.hadamard(&f), FAR, "1 1000000000000000000");
    assert_leads(&f.running_sums(), FAR, "1 1000000001");
    assert_leads(&f.with_search_limit(5), FAR, "1 1000000000");
}

#[test]
fn compositions() {
    let inner: Series<Q> = x() / (1 - x());
    let rough: Series<Q> = x().powi(32_000) + Series::big_o(32_001);
    assert_leads(&rough.compose(&inner), 32_000, "1");
    assert_leads(&x().powi(FAR as i64).compose(&inner), FAR, "1 1000000000");
    assert_leads(&hidden(FAR).compose(&inner), FAR, "1 2000000000");
    assert_leads(&hidden(FAR).compose(&(x() * x())), 2 * FAR, "1");
    assert_leads(&(x().exp() - 1).compose(&hidden(FAR)), FAR, "1 1000000000");
    assert_leads(&((x().cos()).compose(&hidden(20_000)) - 1), 40_000, "-1/2 -20000");
}

#[test]
fn functions() {
    let odd: [Function; 9] = [
        Series::sin,
        Series::tan,
        Series::sinh,
        Series::tanh,
        Series::asin,
        Series::atan,
        Series::asinh,
        Series::atanh,
        Series::lambert_w,
    ];
    for function in odd {
        assert_leads(&function(&hidden(FAR)), FAR, "1 1000000000");
        assert_leads(&function(&x().powi(FAR as i64)), FAR, "1");
    }
    let f: Series<Q> = hidden(32_000);
    assert_leads(&(f.exp() - 1), 32_000, "1 32000");
    assert_leads(&(&f + 1).log(), 32_000, "1 32000");
    assert_leads(&((f.exp() - 1) * (f.exp() - 1)), 64_000, "1 64000");
    assert_leads(&(f.cos() - 1), 64_000, "-1/2 -32000");
    assert_leads(&((&f + 1).sqrt() - 1), 32_000, "1/2 16000");
    assert_leads(&(1 - (&f + 1).recip()), 32_000, "1 32000");
}

#[test]
fn functions_agree_with_their_composition_past_the_zeros() {
    let functions: [Function; 5] = [Series::sin, Series::cos, Series::tan, Series::tanh, Series::exp];
    for (start, function) in [3, 15, 16, 17].into_iter().flat_map(|start| functions.map(|f| (start, f))) {
        let count: usize = 5 * start + 9;
        let [outer, inner] = [function(&x()), hidden(start)].map(|f| f.coefficients(count).unwrap());
        let expected: Vec<Q> = naive_compose(&outer[..8 + 9 / start], &inner, count);
        assert_every_reading(|| function(&hidden(start)), &expected);
        assert_every_reading(|| function(&x()).compose(&hidden(start)), &expected);
        assert_every_reading(|| function(&trickled(&inner)), &expected);
    }
}

#[test]
fn poles_equations_and_sums() {
    let y: Puiseux<Q> = Puiseux::x();
    let cancelled: Puiseux<Q> = ((y.exp() - 1) / &y).powi(FAR as i64);
    assert_eq!(cancelled.truncate(2).unwrap().to_string(), "1 + 500000000*x + O(x^2)");
    let pole: Puiseux<Q> = Puiseux::from(hidden(FAR)).recip();
    assert_eq!(pole.coefficient(1 - FAR as i64), Ok(rationals("-1000000000")[0].clone()));

    let solution: Series<Q> = Series::fixed_point_with_valuation(1, |f| hidden(FAR) + f * f);
    assert_leads(&solution, FAR, "1 1000000000");

    let y: Series<f64> = Series::x();
    let sum: f64 = (&y / (2 - &y)).powi(200).sum_at(&0.5, 1e-12).unwrap().into_value();
    assert_close(&[sum], &[3_f64.powi(-200)], 1e-11);
    let sum: f64 = (&y / (1 - &y / 1e6)).powi(32_000).sum_at(&1.0, 1e-12).unwrap().into_value();
    assert_close(&[sum], &[(-32_000.0 * (-1e-6_f64).ln_1p()).exp()], 1e-11);
}

#[test]
fn the_zeros_of_early_members_say_nothing_of_later_ones() {
    let member = |k: usize| if k < 4 { hidden(100) * (k as i64 - 1) } else { x().powi(k as i64) };
    assert_every_reading(|| Series::infinite_sum(1.., member), &rationals("0 0 0 0 1 1 1 1 1 1"));
    assert_every_reading(
        || Series::infinite_product(1.., move |k| member(k) + 1),
        &rationals("1 0 0 0 1 1 1 1 1 2"),
    );
}

#[test]
fn a_long_read_without_leading_zeros_is_still_refused() {
    let zero: Series<Q> = x().sin().powi(2) + x().cos().powi(2) - 1;
    for series in [x().exp(), &zero * x().exp(), hidden(1000)] {
        assert!(matches!(series.coefficient(FAR), Err(Error::LimitExceeded { .. })));
        assert!(series.coefficient(3).is_ok());
    }
    let beyond: Series<Q> = hidden(1 << 40).powi(1 << 40);
    assert!(matches!(beyond.coefficient(usize::MAX / 2), Err(Error::LimitExceeded { .. })));
}

#[test]
fn a_zero_that_may_be_a_multiple_of_the_modulus_is_not_passed() {
    for (value, power) in [(5, 5), (6, 6), (7, 14)] {
        let x: Series<Modular> = Series::x_in(&modulus(value));
        let f: Series<Modular> = x.powi(power as i64);
        let lost: Series<Modular> = ((&f + 1).to_ordinary() - 1) * (&x + 1);
        for series in [(&f + 1).log(), f.atan(), f.asin(), f.lambert_w(), lost.to_exponential()] {
            assert!(matches!(series.coefficient(power), Err(Error::NotRepresentable { .. })), "{value}");
        }
    }
    assert!(Series::<Modular>::x_in(&modulus(5)).powi(20).cos().coefficient(40).is_err());
    let x: Series<Modular> = Series::x_in(&modulus(1_000_000_007));
    assert_eq!((&x / (1 - &x)).powi(FAR as i64).derivative().integral().coefficient(FAR).unwrap().value(), 1);
}

#[test]
fn a_power_of_a_cancelled_pole_has_no_pole() {
    let x: Puiseux<f64> = Puiseux::x();
    let sum: f64 = ((x.exp() - 1) / &x).powi(200).sum_at(&0.001, 1e-11).unwrap().into_value();
    assert_close(&[sum], &[(0.001_f64.exp_m1() / 0.001).powi(200)], 1e-10);
}
