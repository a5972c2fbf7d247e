//! Wynn's epsilon and Levin's u.

use std::f64::consts::{E, LN_2, PI};

use huygens::Error;
use huygens::prelude::*;
use huygens::series::{Estimate, Unconverged};

use crate::general::q;
use crate::support::{Q, assert_fails, x};

type Outcome = Result<Estimate<f64>, Unconverged<f64>>;

fn both(sums: &Series<f64>, tolerance: f64) -> [Outcome; 2] {
    [sums.wynn_epsilon(tolerance), sums.levin_u(tolerance)]
}

fn zeta_sums(exponent: f64) -> Series<f64> {
    Series::from_fn(move |k: usize| (k as f64 + 1.0).powf(-exponent)).partial_sums(&1.0)
}

#[test]
fn log_two_from_few_terms() {
    for limit in both(&(Series::x() + 1).log().partial_sums(&1.0), 1e-12).map(Result::unwrap) {
        assert!((limit.value() - LN_2).abs() <= limit.error() && limit.error() < 1e-12, "{limit:?}");
        assert!(limit.term_count() <= 25, "{limit:?}");
    }
}

#[cfg(feature = "rug")]
#[test]
fn eulers_divergent_series() {
    use huygens::rug::Float;
    let sums: Series<Float> =
        Series::factorials_in(&Precision::bits(400)).partial_sums(&Float::with_val(400, -1));
    // e·E₁(1), from PARI/GP.
    let expected: Float = Float::with_val(400, Float::parse("0.596347362323194074341078499369").unwrap());
    for (limit, tolerance) in
        [(sums.levin_u(1e-13), 1e-13), (sums.levin_u(1e-25), 1e-25), (sums.wynn_epsilon(1e-13), 1e-13)]
    {
        assert!((limit.unwrap().into_value() - &expected).abs() < tolerance);
    }
}

#[test]
fn zero_terms_fast_sums_and_other_types() {
    let t: Series<f64> = Series::x();
    let cases: [(Series<f64>, f64); 5] = [
        (t.atan().partial_sums(&1.0), PI / 4.0),
        (t.exp().partial_sums(&1.0), E),
        (t.exp().partial_sums(&1e-3), 1e-3f64.exp()),
        ((1 - &t).recip().partial_sums(&0.9), 10.0),
        ((1 + &t).log().partial_sums(&2.0), 3f64.ln()),
    ];
    for (sums, expected) in cases {
        for limit in both(&sums, 1e-10) {
            assert!((limit.unwrap().value() / expected - 1.0).abs() < 1e-10, "{expected}");
        }
    }
    let exact: Estimate<Q> =
        ((1 - x()) * (1 + 3 * x())).recip().partial_sums(&q(2)).wynn_epsilon(0.0).unwrap();
    assert_eq!((exact.value(), exact.error()), (&(q(-1) / q(7)), 0.0));
    let point: Complex64 = Complex64::new(0.6, 0.8);
    let turned: Estimate<Complex64> = (Series::x() + 1).log().partial_sums(&point).levin_u(1e-12).unwrap();
    assert!((turned.value() - (point + 1.0).ln()).norm() < 1e-12);
}

#[test]
fn no_tolerance_is_claimed_falsely() {
    assert!((zeta_sums(2.0).levin_u(1e-6).unwrap().value() - PI * PI / 6.0).abs() < 1e-6);
    // ζ(3/2), ζ(2), ζ(3) and ζ(4).
    for (exponent, expected) in [
        (1.5, 2.612_375_348_685_488),
        (2.0, PI * PI / 6.0),
        (3.0, 1.202_056_903_159_594),
        (4.0, PI.powi(4) / 90.0),
    ] {
        for tolerance in (2..16).map(|digits: i32| 10f64.powi(-digits)) {
            for limit in both(&zeta_sums(exponent), tolerance).into_iter().flatten() {
                assert!(
                    (limit.value() / expected - 1.0).abs() <= tolerance,
                    "{exponent} to {tolerance}: {limit:?}"
                );
            }
        }
    }
    for exponent in [0.0, 1.0] {
        assert!(both(&zeta_sums(exponent), 1e-3).iter().all(Result::is_err), "{exponent}");
    }
}

#[test]
fn failures_carry_the_best_value() {
    let short: Unconverged<f64> = ((Series::<f64>::x() + 1).log() + Series::<f64>::big_o(9))
        .partial_sums(&1.0)
        .levin_u(1e-12)
        .unwrap_err();
    assert!(
        matches!(short.cause(), Error::BeyondOrder { .. })
            && (short.best().unwrap().value() - LN_2).abs() < 1e-7
    );
    let rounded: Unconverged<f64> = zeta_sums(2.0).levin_u(1e-15).unwrap_err();
    assert!((rounded.best().unwrap().value() - PI * PI / 6.0).abs() < 1e-7);
    assert_fails(Err::<(), Error>(rounded.into()), "rounding");
    assert_fails((x() + 1).partial_sums(&q(1)).levin_u(1e-3).map_err(Error::from), "stand still");
}

fn sums_of(term: impl Fn(f64) -> f64 + Send + 'static) -> Series<f64> {
    Series::from_fn(move |k: usize| term(k as f64 + 1.0)).partial_sums(&1.0)
}

#[track_caller]
fn assert_limit(sums: &Series<f64>, tolerance: f64, expected: f64) {
    for limit in both(sums, tolerance).map(Result::unwrap) {
        assert!((limit.value() / expected - 1.0).abs() <= tolerance, "{limit:?}, not {expected}");
    }
}

#[test]
fn rounding_in_the_sums_does_not_pass_for_convergence() {
    let cosine = Series::<f64>::x().cos();
    for outcome in
        [1e-2, 1e-10].into_iter().flat_map(|tolerance| both(&cosine.partial_sums(&40.0), tolerance))
    {
        assert_fails(outcome.map_err(Error::from), "rounding");
    }
    assert_limit(&cosine.partial_sums(&20.0), 1e-6, 20f64.cos());
    let exact = x().cos().partial_sums(&q(40));
    for limit in [exact.levin_u(1e-10), exact.wynn_epsilon(1e-10)] {
        assert!((f64::try_from_ratio_in(limit.unwrap().value(), &()).unwrap() - 40f64.cos()).abs() < 1e-10);
    }
}

#[test]
fn the_last_digits_are_reached_where_the_terms_hold_them() {
    let t = Series::<f64>::x();
    assert_limit(&t.atan().partial_sums(&1.0), 1e-15, PI / 4.0);
    assert_limit(&(1 - &t).recip().partial_sums(&0.96875), 1e-15, 32.0);
    assert_limit(&(1 + &t).recip().partial_sums(&1.5), 1e-15, 0.4);
    assert_limit(&t.cos().partial_sums(&1.7), 1e-15, 1.7f64.cos());
}

#[test]
fn sums_that_share_their_rounded_terms_and_differ_are_refused() {
    // ₁F₁(3; −90.25; −40) = 6.07 rests there, and then alternates through 10²⁸. With a sign of 1, each term is moved by
    // at most its last place, and the sum by more than itself.
    for sign in [0.0, 1.0] {
        let next = |term: &mut f64, n: f64| {
            std::mem::replace(term, *term * -40.0 * (n + 3.0) / (n - 90.25) / (n + 1.0))
        };
        let mut term = 1.0;
        let terms = Series::from_fn(move |n: usize| next(&mut term, n as f64));
        let moved = terms.map(move |term| term + sign * term.abs() * f64::EPSILON);
        assert!(both(&moved.partial_sums(&1.0), 1e-2).iter().all(Result::is_err));
    }
}

#[test]
fn a_term_that_is_nearly_zero_does_not_pass_for_convergence() {
    for ratio in [0.9, 1.0, 1.3] {
        let z = Complex64::from_polar(ratio, PI / 4.0);
        let sums = sums_of(move |n| (n * PI / 4.0).sin() * ratio.powf(n));
        for tolerance in [1e-3, 1e-6, 1e-10] {
            assert_limit(&sums, tolerance, (z / (1.0 - z)).im);
        }
    }
}

#[test]
fn a_slow_wave_does_not_pass_for_convergence() {
    let angle = PI / 20.0;
    let sums = sums_of(move |n| (n * angle).cos() / (n * n));
    for tolerance in [1e-2, 1e-4, 1e-10] {
        assert_limit(&sums, tolerance, PI * PI / 6.0 - PI * angle / 2.0 + angle * angle / 4.0);
    }
}

#[test]
fn slow_divergence_is_refused() {
    let slowest = sums_of(|n| 1.0 / ((n + 1.0) * n.ln_1p()));
    for sums in [zeta_sums(1.0), zeta_sums(0.5), slowest] {
        for limit in [25, 100, 10_000] {
            for tolerance in [1e-1, 1e-2, 1e-6].map(|share| Tolerance::relative(share).with_term_limit(limit))
            {
                for outcome in [sums.levin_u(tolerance), sums.wynn_epsilon(tolerance)] {
                    assert!(outcome.is_err(), "{outcome:?} within {limit}");
                }
            }
        }
    }
}

#[cfg(feature = "rug")]
#[test]
fn doubtful_steps_give_the_limit_or_undecided() {
    let precision = Precision::bits(200);
    let t = Series::<Interval>::x_in(&precision) / 3;
    // Every other term of the hyperbolic cosine is an interval around zero.
    let sums = ((t.exp() + (-&t).exp()) / 2).partial_sums(&Interval::from_i64_in(3, &precision));
    let expected = Interval::one_in(&precision).try_cosh().unwrap();
    for limit in [sums.levin_u(1e-20), sums.wynn_epsilon(1e-20)] {
        assert!((limit.unwrap().into_value() - &expected).log2_magnitude() < -65.0);
    }
}
