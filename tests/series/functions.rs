//! The elementary functions against closed forms and identities.

use huygens::prelude::*;

use crate::support::*;

type Function<C> = fn(&Series<C>) -> Series<C>;

#[test]
fn functions_at_zero_have_their_known_terms() {
    assert_starts(&(x().exp() - 1).exp().to_ordinary(), "1 1 2 5 15 52 203 877 4140");
    assert_starts(&(x() + 1).log(), "0 1 -1/2 1/3");
    assert_starts(&x().sin().tan(), "0 1 0 1/6 0 -1/40 0 -107/5040");
    assert_starts(&x().cos(), "1 0 -1/2 0 1/24");
    assert_starts(&x().sinh(), "0 1 0 1/6");
    assert_starts(&x().cosh(), "1 0 1/2 0 1/24");
    assert_starts(&x().tanh(), "0 1 0 -1/3 0 2/15");
    assert_starts(&x().asin(), "0 1 0 1/6 0 3/40");
    assert_starts(&x().atan(), "0 1 0 -1/3 0 1/5");
    assert_starts(&x().asinh(), "0 1 0 -1/6 0 3/40");
    assert_starts(&x().atanh(), "0 1 0 1/3 0 1/5");
    assert_starts(&x().powi(3).tan(), "0 0 0 1 0 0 0 0 0 1/3");
    assert_starts(&x().cos().acos(), "0 1 0 0 0 0");
    assert_starts(&x().cosh().acosh(), "0 1 0 0 0 0");
}

#[test]
fn functions_of_a_long_series_match_their_composition_with_it() {
    let p: Modulus = modulus(PRIME);
    let functions: [Function<Modular>; 8] = [
        Series::exp,
        Series::sin,
        Series::cos,
        Series::tan,
        Series::sinh,
        Series::cosh,
        Series::tanh,
        Series::asin,
    ];
    for (zeros, function) in [1, 2].into_iter().cycle().zip(functions) {
        let mut inner: Vec<Modular> = scattered(260, 5, p);
        inner[..zeros].fill(Modular::zero_in(&p));
        let outer: Vec<Modular> = function(&Series::x_in(&p)).coefficients(260).unwrap();
        let expected: Vec<Modular> = naive_compose(&outer, &inner, 260);
        assert_every_reading(|| function(&trickled(&inner)), &expected);
        assert_every_reading(|| function(&Series::polynomial_in(inner.clone(), &p)), &expected);
    }
}

#[test]
fn inverse_functions_are_undone_on_and_off_the_branch_cuts() {
    let pairs: [(Function<Complex64>, Function<Complex64>); 7] = [
        (Series::log, Series::exp),
        (Series::asin, Series::sin),
        (Series::acos, Series::cos),
        (Series::atan, Series::tan),
        (Series::asinh, Series::sinh),
        (Series::acosh, Series::cosh),
        (Series::atanh, Series::tanh),
    ];
    let points = [
        (0.3, 0.4),
        (2.0, 0.0),
        (2.0, -0.0),
        (-2.0, 0.0),
        (-0.5, -0.0),
        (0.0, 2.0),
        (-0.0, -2.0),
        (-3.0, 1.0),
    ];
    for (number, (inverse, forward)) in pairs.into_iter().enumerate() {
        for (re, im) in points {
            let terms: [Complex64; 4] = [Complex64::new(re, im), 0.25.into(), 0.125.into(), 0.0625.into()];
            let back: Vec<Complex64> = forward(&inverse(&Series::polynomial(terms))).coefficients(4).unwrap();
            for (found, expected) in back.iter().zip(terms) {
                assert!((found - expected).norm() < 1e-13, "pair {number} at {re}, {im}: {back:?}");
            }
        }
    }
}

#[test]
fn extreme_constant_terms_keep_their_relative_accuracy() {
    let at = |constant: f64| Series::<f64>::x() + constant;
    let slope = |series: Series<f64>| [series.coefficient(1).unwrap()];
    assert_close(&slope(at(30.0).tanh()), &[4.0 * (-60.0_f64).exp()], 1e-14);
    assert_close(&slope(at(800.0).tanh()), &[0.0], 0.0);
    assert_close(&slope(at(-1e200).asinh()), &[1e-200], 1e-14);
    assert_close(&slope(at(1e200).acosh()), &[1e-200], 1e-14);
    assert_close(&slope(at(1e100).atan()), &[1e-200], 1e-14);
    assert_close(&at(1e-20).asin().coefficients(3).unwrap(), &[1e-20, 1.0, 5e-21], 1e-14);
    let gap: f64 = 2.0_f64.powi(-40);
    assert_close(&slope(at(1.0 - gap).atanh()), &[1.0 / (gap * (2.0 - gap))], 1e-14);
}

#[test]
fn singular_points_and_missing_values_are_errors() {
    assert_fails(x().log().head(), "singular");
    assert_fails((x() + 1).exp().head(), "not representable");
    assert_fails((x() + 1).atanh().head(), "singular");
    assert_fails((1 - x()).acos().head(), "branch point");
    assert_fails((Series::<f64>::x() - 1).sqrt().head(), "complex");
    assert_fails((Series::<f64>::x() + 1000).exp().head(), "not finite");
}

#[test]
fn a_small_characteristic_fails_at_the_same_term_however_it_is_read() {
    for first_read in [3, 7, 8, 500] {
        let series: Series<Modular> = Series::x_in(&modulus(7)).exp().powi(2);
        assert_eq!(series.coefficients(first_read).is_ok(), first_read <= 7);
        assert!(series.coefficients(7).is_ok());
        assert_fails(series.coefficients(8), "invert");
    }
}
