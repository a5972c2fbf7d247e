//! Evaluating general continued fractions to a tolerance.

use std::f64::consts::PI;

use huygens::Error;
use huygens::prelude::*;
use huygens::series::{Estimate, Unconverged};

use crate::general::{apery, brouncker, q};
use crate::support::{Q, assert_fails};

/// ⌊10¹⁰⁰⁵ ζ(3)⌋, from PARI/GP.
const ZETA_3: &str = "\
    1202056903159594285399738161511449990764986292340498881792271555341838205786313090186455873609335258\
    1461991577952607194184919959986732832137763968372079001614539417829493600667191915755222424942439615\
    6390966410329115909578096551465127991840510571525598801543710978110203982753256678760352233698494166\
    1811057014715778639499737523785277937030956025701853182790003076547107563048843320869711573742380793\
    4450316076253177145354444118311781822497185263570918244899879620350833575617202260339378587032813126\
    7807990054177348691152537065623705744096622171290262732073236149224291304052855537234103307757779806\
    4242024304882815210009146026538220696271552020822743350010152948011986901176259516763669981718355752\
    3488070371955574234729408359520886166620257285375581307928258648728217370556619689895266201877681062\
    9200817792338135876828426412432431480282173674506720693507626895304345939375032966363775750624733239\
    9234828831077339052768020075798435679371150509005027366047114008533503436467224856531518117766181092\
    227919";

fn lambert<C: Ring>(x: C) -> ContinuedFraction<C> {
    ContinuedFraction::from_fn(C::zero_in(&x.context()), move |n: usize| {
        (if n == 1 { x.clone() } else { -(x.clone() * &x) }, C::from_i64_in(2 * n as i64 - 1, &x.context()))
    })
}

#[track_caller]
fn assert_value(fraction: &ContinuedFraction<f64>, tolerance: f64, expected: f64) {
    let found: Estimate<f64> = fraction.evaluate(tolerance).unwrap();
    let error: f64 = (found.value() - expected).abs();
    assert!(error <= tolerance * expected.abs(), "{found:?}, not {expected}");
    assert!(error <= found.error() + f64::EPSILON * expected.abs(), "{found:?}, not {expected}");
}

#[test]
fn lamberts_tangent() {
    for x in [1e-200, 1e-100, -1e-8, 0.5, 1.0] {
        assert_value(&lambert(x), 1e-15, x.tan());
    }
    // These have exact squares, so the terms bring no error of their own.
    for x in (1..300).map(|step: i32| f64::from(step) * 0.375) {
        assert_value(&lambert(x), 1e-10, x.tan());
    }
    assert_eq!(*lambert(0.0).evaluate(1e-15).unwrap().value(), 0.0);
    assert!((lambert(1f32).evaluate(1e-6).unwrap().value() - 1f32.tan()).abs() < 1e-6);
    assert_fails(lambert(PI / 2.0).evaluate(1e-6).map_err(Error::from), "");
}

#[test]
fn aperys_fraction_to_a_thousand_digits() {
    fn check<C: Magnitude>(context: &C::Context) {
        let expected: Q = Q::new(ZETA_3.parse().unwrap(), BigInt::from(10).pow(1005));
        let found: Estimate<C> = apery(context).evaluate(Tolerance::digits(1000)).unwrap();
        assert!(found.term_count() < 450, "{} terms", found.term_count());
        let error: C = C::try_from_ratio_in(&expected, context).unwrap() - found.value();
        assert!(error.log2_magnitude() < -1000.0 * 10f64.log2());
    }
    check::<Q>(&());
    #[cfg(feature = "rug")]
    check::<huygens::rug::Float>(&Precision::bits(3400));
}

#[test]
fn erfc_at_a_complex_point() {
    let z: Complex64 = Complex64::new(2.0, 1.0);
    let front: Complex64 = (-z * z).exp() / PI.sqrt();
    let term = move |n: usize| (if n == 1 { front } else { ((n - 1) as f64 / 2.0).into() }, z);
    let found: Estimate<Complex64> = ContinuedFraction::from_fn(0.0.into(), term).evaluate(1e-15).unwrap();
    // From mpmath, and the same in PARI/GP.
    let expected: Complex64 = Complex64::new(-0.003_606_342_725_651_751, 0.011_259_006_028_815_025);
    assert!((found.value() / expected - 1.0).norm() < 2e-15 && found.bracket().is_none());
}

#[cfg(feature = "rug")]
#[test]
fn a_zero_head_in_mpfr() {
    use huygens::rug::Float;
    for text in ["1", "1e-200", "1e-1000000"] {
        let x: Float = Float::with_val(400, Float::parse(text).unwrap());
        let found: Float = lambert(x.clone()).evaluate(Tolerance::digits(118)).unwrap().into_value();
        assert!((found / x.tan() - 1u8).abs() < 1e-118);
    }
}

#[test]
fn terms_that_overflow_unless_rescaled() {
    let golden: f64 = (5f64.sqrt() + 1.0) / 2.0;
    for scale in [1e150, 1e-150] {
        assert_value(
            &ContinuedFraction::from_fn(scale, move |_| (scale * scale, scale)),
            1e-15,
            golden * scale,
        );
    }
    let uneven = ContinuedFraction::from_fn(1.0, |_| (1.0, 1.0)).equivalent(|n| [1e300, 1e-300][n % 2]);
    assert_value(&uneven, 1e-15, golden);
    assert_value(&apery(&()), 1e-15, 1.202_056_903_159_594_3);
    assert_fails(
        ContinuedFraction::from_terms(0.0, [(1e300, 1e-300)]).evaluate(0.1).map_err(Error::from),
        "finite",
    );
    let lost: Estimate<f64> = ContinuedFraction::from_terms(0.0, [(1e-300, 1e300)]).evaluate(0.1).unwrap();
    assert!(lost.error() > 0.0 && lost.bracket().is_none());
}

#[test]
fn zero_denominators_are_passed_through() {
    let root: f64 = 2f64.sqrt() - 1.0;
    let with =
        |start: [f64; 2]| ContinuedFraction::from_fn(0.0, move |n| (1.0, *start.get(n - 1).unwrap_or(&2.0)));
    assert_value(&with([0.0, 2.0]), 1e-15, 2.0 + root);
    assert_value(&with([1.0, -1.0]), 1e-14, 1.0 / (1.0 + 1.0 / (root - 1.0)));
    assert_eq!(with([3.0, 0.0]).value_at_depth(2), Ok(0.0));
    assert_fails(with([1.0, -1.0]).value_at_depth(2), "division by zero");
    assert_value(&ContinuedFraction::from_terms(1.0, [(1.0, 2.0), (0.0, f64::NAN)]), 1e-15, 1.5);
}

#[test]
fn a_nan_is_an_error() {
    let spoilt = ContinuedFraction::from_fn(1.0, |n: usize| (1.0, if n == 3 { f64::NAN } else { 1.0 }));
    let failure: Unconverged<f64> = spoilt.evaluate(1e-9).unwrap_err();
    assert_eq!((failure.cause(), *failure.best().unwrap().value()), (&Error::NotFinite, 1.5));
    assert_eq!(lambert(f64::NAN).evaluate(1e-9).unwrap_err().cause(), &Error::NotFinite);
    assert_eq!(lambert(1.0).value_with_tail(3, &f64::NAN), Err(Error::NotFinite));
}

#[test]
fn positive_terms_give_a_bracket() {
    let found: Estimate<f64> = brouncker(&()).evaluate(1e-3).unwrap();
    let (lower, upper) = found.bracket().unwrap();
    assert!(*lower < 4.0 / PI && 4.0 / PI < *upper && upper - lower < 1.3e-3);
    for radicand in 2..200 {
        let root =
            ContinuedFraction::from_fn(1.0, move |_| (f64::from(radicand - 1), 2.0)).evaluate(2e-15).unwrap();
        let square = |end: &f64| Q::from_float(*end).unwrap().pow(2);
        let (lower, upper) = root.bracket().unwrap();
        assert!(square(lower) < q(radicand.into()) && q(radicand.into()) < square(upper));
        assert!(upper - lower < 1e-13 * upper);
    }
    let exact: Estimate<Q> = ContinuedFraction::from_fn(q(1), |_| (q(1), q(2))).evaluate(1e-30).unwrap();
    assert!(exact.bracket().is_some_and(|(lower, upper)| lower * lower < q(2) && q(2) < upper * upper));
}

#[test]
fn a_slow_fraction_does_not_pass_on_its_last_step() {
    let slow: ContinuedFraction<f64> =
        ContinuedFraction::from_polynomials(1.0, [0.0, 0.0, 0.0, 0.0, -1.0], [1.0, 2.0, 2.0]);
    let expected: f64 = 6.0 / (PI * PI);
    let failure: Unconverged<f64> =
        slow.evaluate(Tolerance::relative(1e-6).with_term_limit(1000)).unwrap_err();
    let best: &Estimate<f64> = failure.best().unwrap();
    assert!(best.term_count() == 1000 && (3.6e-4..3.8e-4).contains(&(best.value() - expected)));
    assert!((3.7e-4..2e-3).contains(&best.error()));
    assert!(slow.evaluate(1e-6).is_err());
    assert_value(&slow, 1e-3, expected);
    // The tails are close to −n² − n − 1/2.
    assert!((slow.value_with_tail(1000, &-1_001_000.5).unwrap() - expected).abs() < 1e-9);
}

#[test]
fn divergent_fractions_are_refused() {
    for (a, b) in [(-1.0, 1.0), (-1.0, 0.3), (1.0, 0.0), (-2.0, 2.0)] {
        assert!(ContinuedFraction::from_fn(0.0, move |_| (a, b)).evaluate(1e-2).is_err(), "{a} {b}");
    }
    assert!(ContinuedFraction::from_fn(0.0, |n: usize| (1.0, (n as f64).powi(-2))).evaluate(1e-2).is_err());
    assert_fails(lambert(1.0).evaluate(1e-30).map_err(Error::from), "rounding");
}

/// eᶻ Γ(a, z)/zᵃ, from polynomials and as a closure.
fn legendre<C: Ring>(a: C, z: C) -> [ContinuedFraction<C>; 2] {
    let context = z.context();
    let of = |value: i64| C::from_i64_in(value, &context);
    let head = z + of(1) - &a;
    let rest = ContinuedFraction::from_polynomials(head.clone(), [of(0), a, of(-1)], [head, of(2)]);
    let whole = ContinuedFraction::cons(of(0), of(1), &rest);
    [whole.clone(), whole.map_in(&context, C::clone)]
}

// The values of Γ(a, z) and of the beta fraction are from mpmath.

#[test]
fn cancellation_and_plateaus_are_seen_through() {
    for (a, z, expected) in [
        (20.0, 1.0, 3.306_656_659_624_04e17),
        (100.5, 10.0, 6.492_405_065_271_894e60),
        (600.5, 400.0, 7.832_291_308_740_324e17),
    ] {
        for fraction in legendre(a, z) {
            for tolerance in [1e-2, 1e-8, 1e-15] {
                assert_value(&fraction, tolerance, expected);
            }
        }
    }
    let single = legendre(20f32, 1.0)[0].evaluate(1e-6).unwrap();
    assert!((single.value() / 3.306_656_6e17 - 1.0).abs() < 1e-6);
    for fraction in legendre(q(201) / q(2), q(10)) {
        let value = f64::try_from_ratio_in(fraction.evaluate(1e-6).unwrap().value(), &()).unwrap();
        assert!((value / 6.492_405_065e60 - 1.0).abs() < 1e-6);
    }
}

#[test]
fn rounded_terms_that_leave_the_value_open_are_refused() {
    let [polynomials, closure] = legendre(100.3f64, 10.0);
    assert!((polynomials.evaluate(1e-10).unwrap().value() / 4.097_247_153_030_112e60 - 1.0).abs() < 1e-10);
    assert_fails(closure.evaluate(1e-2).map_err(Error::from), "rounding");
}

#[test]
fn smooth_terms_show_that_a_surge_returns() {
    let expected = Complex64::new(-0.007_664_301_679_958_433, -0.004_577_484_745_229_771);
    for fraction in legendre(Complex64::from(100.5), Complex64::new(4.1, 57.9)) {
        let found = fraction.evaluate(1e-13).unwrap();
        assert!((found.value() / expected - 1.0).norm() < 1e-13, "{found:?}");
    }
}

/// a/(b + …) and the polynomials after it, as such and as a closure.
fn both_forms(first: f64, above: &[f64], below: &[f64]) -> [ContinuedFraction<f64>; 2] {
    let rest = ContinuedFraction::from_polynomials(below[0], above.to_vec(), below.to_vec());
    let whole = ContinuedFraction::cons(0.0, first, &rest);
    [whole.map(f64::clone), whole]
}

#[test]
fn a_rise_that_rounding_cuts_short_is_followed() {
    // J₋₃₁(z)/J₋₃₂(z), from mpmath. After the zero at b₃₂ the denominators cancel more with every step.
    for (z, expected) in [(1.73, -36.967_990_029_279_64), (1e-9, -63_999_999_999.999_99)] {
        for fraction in both_forms(z, &[-z * z], &[-62.0, 2.0]) {
            for tolerance in [1e-3, 1e-13] {
                assert_value(&fraction, tolerance, expected);
            }
        }
    }
}

#[test]
fn rounding_that_spoils_a_coincidence_is_refused() {
    // M(4, 2, z)/M(3, 1, z) is 0.3265, since 3 − 1 is an integer. Any rounding of 3z leads to 0.01.
    let z = -100.3;
    for fraction in both_forms(1.0, &[3.0 * z, z], &[1.0 - z, 1.0]) {
        assert_fails(fraction.evaluate(1e-3).map_err(Error::from), "rounding");
    }
}

#[test]
fn the_incomplete_beta_fraction_slows_down() {
    let (a, b, x) = (200.0, 2.98, 0.96);
    let term = move |n: usize| {
        let (k, m) = (n as f64 - 1.0, ((n - 1) / 2) as f64);
        let above = if n.is_multiple_of(2) { -(a + m) * (a + b + m) } else { m * (b - m) };
        (if n == 1 { 1.0 } else { above * x / ((a + k - 1.0) * (a + k)) }, 1.0)
    };
    let found = ContinuedFraction::from_fn(0.0, term).evaluate(1e-12).unwrap();
    assert!((found.value() / 31.597_167_735_201_626 - 1.0).abs() < 1e-12);
}

#[test]
fn a_bracket_holds_where_later_terms_are_negative() {
    for (a, z, expected) in [(8.25, 7.75, 0.469_489_196_232_704_7), (500.5, 600.0, 0.009_523_962_451_120_82)]
    {
        let [polynomials, closure] = legendre(a, z);
        for tolerance in [1e-3, 1e-6, 1e-9].map(Tolerance::relative) {
            let short =
                closure.evaluate(tolerance.with_term_limit(8)).unwrap_or_else(|e| e.best().unwrap().clone());
            let [proven, assumed] =
                [&polynomials, &closure].map(|fraction| fraction.evaluate(tolerance).unwrap());
            for found in [&proven, &assumed, &short] {
                assert!(
                    found.bracket().is_none_or(|(lower, upper)| (*lower..*upper).contains(&expected)),
                    "{found:?}"
                );
            }
            assert_eq!((proven.proven_bracket(), assumed.proven_bracket()), (proven.bracket(), None));
            assert!(a < 9.0 || proven.bracket().is_some() && assumed.bracket().is_some());
        }
    }
    assert!(brouncker::<f64>(&()).evaluate(1e-3).unwrap().proven_bracket().is_some());
    // These terms are positive up to n = 1000, and far below −1/4 soon after.
    let turning = ContinuedFraction::from_polynomials(1.0, [1000.5, -1.0], [50.0]);
    assert!(turning.evaluate(1e-6).unwrap().bracket().is_none());
}

#[cfg(feature = "rug")]
#[test]
fn intervals_enclose_or_are_undecided() {
    let precision = Precision::bits(64);
    let of = |value: i64| Interval::from_i64_in(value, &precision);
    let tiny = of(2).try_powi(-500).unwrap();
    let value = ContinuedFraction::from_terms(of(1), [(tiny, of(1))]).value_at_depth(1).unwrap();
    assert!(!(value - of(1)).is_known_zero());
    let doubt = of(1) / of(3) * of(3) - of(1);
    let pole = ContinuedFraction::from_terms(of(0), [(of(1), doubt.clone())]).evaluate(1e-6);
    assert!(matches!(pole.unwrap_err().cause(), Error::Undecided { .. }));
    let ending = ContinuedFraction::from_fn(of(1), move |n| {
        let of = |value: i64| Interval::from_i64_in(value, &precision);
        (if n == 2 { doubt.clone() } else { of(1) }, of(2))
    });
    let off = ending.evaluate(1e-12).unwrap().into_value() * of(2) - of(3);
    assert!(off.try_is_zero().is_err() && off.log2_magnitude() < -50.0);
    for fraction in legendre(of(201) / of(2), of(10)) {
        assert!(matches!(fraction.evaluate(1e-6).unwrap_err().cause(), Error::Undecided { .. }));
    }
}
