//! Values, branches and errors of the functions of one float.

use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, LN_2, PI};

use huygens::number::{Complex32, Complex64};
use huygens::tower::{Ring, Transcendental};
use huygens::{Error, Result};

fn is_undefined<C>(result: Result<C>) -> bool {
    matches!(result, Err(Error::Undefined { .. }))
}

fn check_singularities<C: Transcendental>(context: &C::Context) {
    let whole = |value: i64| -> C { C::from_i64_in(value, context) };
    assert!(is_undefined(whole(0).try_log()) && is_undefined((-whole(0)).try_log()));
    assert!(is_undefined(whole(1).try_atanh()) && is_undefined(whole(-1).try_atanh()));
    assert!(is_undefined(whole(1).try_div(&whole(0))) && is_undefined(whole(0).try_div(&whole(0))));
    assert!(is_undefined(whole(0).try_powi(-1)) && is_undefined(whole(0).try_pow(&whole(-2))));
    assert!(is_undefined(whole(2).try_root(0)));
    for overflow in [whole(1 << 40).try_exp(), whole(-1 << 40).try_cosh(), whole(3).try_powi(i64::MAX)] {
        assert_eq!(overflow.unwrap_err(), Error::NotFinite);
    }
    let exact: [(Result<C>, i64); 8] = [
        (whole(0).try_powi(0), 1),
        (whole(0).try_pow(&whole(0)), 1),
        (whole(0).try_pow(&whole(3)), 0),
        (whole(-2).try_pow(&whole(3)), -8),
        (whole(-1).try_powi(i64::MAX), -1),
        (whole(-1).try_powi(i64::MIN), 1),
        (whole(49).try_sqrt(), 7),
        (whole(16807).try_root(5), 7),
    ];
    for (index, (value, expected)) in exact.into_iter().enumerate() {
        assert!((value.unwrap() - whole(expected)).is_known_zero(), "case {index}");
    }
    assert!((C::try_pi_in(context).unwrap().log2_magnitude() - PI.log2()).abs() < 1e-6);
}

fn check_real_domains<C: Transcendental>(context: &C::Context) {
    let whole = |value: i64| -> C { C::from_i64_in(value, context) };
    let results: [Result<C>; 8] = [
        whole(-1).try_log(),
        whole(-1).try_sqrt(),
        whole(-8).try_root(3),
        whole(2).try_asin(),
        whole(-2).try_acos(),
        whole(0).try_acosh(),
        whole(2).try_atanh(),
        whole(-2).try_pow(&whole(2).try_powi(-1).unwrap()),
    ];
    for result in results {
        assert!(matches!(result, Err(Error::NotRepresentable { reason, .. }) if reason.contains("complex")));
    }
}

#[test]
fn singularities_and_domains() {
    check_singularities::<f32>(&());
    check_singularities::<f64>(&());
    check_singularities::<Complex32>(&());
    check_singularities::<Complex64>(&());
    check_real_domains::<f32>(&());
    check_real_domains::<f64>(&());
    assert!(is_undefined(Complex64::I.try_atan()));
    assert_eq!(f64::NAN.try_atan(), Err(Error::NotFinite));
    assert_eq!(1.0.try_div(&f64::INFINITY), Err(Error::NotFinite));
    #[cfg(feature = "rug")]
    {
        let precision = huygens::number::Precision::bits(90);
        check_singularities::<rug::Float>(&precision);
        check_singularities::<rug::Complex>(&precision);
        check_real_domains::<rug::Float>(&precision);
    }
}

#[track_caller]
fn assert_parts(value: Result<Complex64>, re: f64, im: f64) {
    let value: Complex64 = value.unwrap();
    for (found, expected) in [(value.re, re), (value.im, im)] {
        assert!((found - expected).abs() <= 1e-15 * expected.abs(), "{value:e}");
        assert_eq!(found.is_sign_negative(), expected.is_sign_negative(), "{value:e}");
    }
}

#[test]
fn the_sign_of_zero_picks_the_side_of_a_cut() {
    let (z, height) = (Complex64::new, (2.0 + 3_f64.sqrt()).ln());
    for side in [1.0, -1.0] {
        let zero: f64 = side * 0.0;
        assert_parts(z(-4.0, zero).try_sqrt(), 0.0, side * 2.0);
        assert_parts(z(-8.0, zero).try_root(3), 1.0, side * 3_f64.sqrt());
        assert_parts(z(-E, zero).try_log(), 1.0, side * PI);
        assert_parts(z(2.0, zero).try_asin(), FRAC_PI_2, side * height);
        assert_parts(z(-2.0, zero).try_acos(), PI, -side * height);
        assert_parts(z(-2.0, zero).try_acosh(), height, side * PI);
        assert_parts(z(3.0, zero).try_atanh(), LN_2 / 2.0, side * FRAC_PI_2);
        assert_parts(z(zero, 3.0).try_atan(), side * FRAC_PI_2, LN_2 / 2.0);
        assert_parts(z(zero, 2.0).try_asinh(), side * height, FRAC_PI_2);
    }
}

#[test]
fn extreme_arguments_neither_overflow_nor_cancel() {
    let z = Complex64::new;
    assert_parts(z(1e308, 1e308).try_div(&z(1e308, -1e308)), 0.0, 1.0);
    assert_parts(z(1e-320, 0.0).try_div(&z(1e-320, 1e-320)), 0.5, -0.5);
    assert_parts(z(1e300, 1e-300).try_div(&z(1e-300, 1e100)), 1e-200, -1e200);
    assert_parts(z(1.0, 1e-10).try_log(), 5e-21, 1e-10);
    assert_parts(z(1.5e308, 1.5e308).try_log(), 1.5e308_f64.ln() + LN_2 / 2.0, FRAC_PI_4);
    assert_parts(z(1000.0, 1.0).try_tanh(), 1.0, 0.0);
    assert_parts(z(1e-200, 1e-200).try_asin(), 1e-200, 1e-200);
    assert_parts(z(1e300, 1e300).try_atanh(), 5e-301, FRAC_PI_2);
    assert_eq!((-1e308).try_asinh(), Ok(-(1e308_f64.ln() + LN_2)));
    assert_eq!(1e300.try_root(10), Ok(1e30));
}
