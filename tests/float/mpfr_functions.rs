//! Complex functions against MPC, which rounds each part correctly.

use huygens::number::{Complex64, Precision};
use huygens::series::Series;
use huygens::tower::{Ring, Transcendental};
use huygens::{Error, Result};
use rug::{Complex, Float};

type Function<C> = fn(&C) -> Result<C>;

fn functions<C: Transcendental>() -> [Function<C>; 15] {
    [
        C::try_exp,
        C::try_sin,
        C::try_cos,
        C::try_tan,
        C::try_sinh,
        C::try_cosh,
        C::try_tanh,
        C::try_log,
        C::try_sqrt,
        C::try_asin,
        C::try_acos,
        C::try_atan,
        C::try_asinh,
        C::try_acosh,
        C::try_atanh,
    ]
}

/// The first seven grow exponentially or have poles, and MPC is slow on them far out.
const REFERENCES: [fn(Complex) -> Complex; 15] = [
    Complex::exp,
    Complex::sin,
    Complex::cos,
    Complex::tan,
    Complex::sinh,
    Complex::cosh,
    Complex::tanh,
    Complex::ln,
    Complex::sqrt,
    Complex::asin,
    Complex::acos,
    Complex::atan,
    Complex::asinh,
    Complex::acosh,
    Complex::atanh,
];

fn points(sizes: &[f64]) -> Vec<Complex64> {
    let parts = sizes.iter().flat_map(|size: &f64| [*size, -size]);
    parts.clone().flat_map(|re: f64| parts.clone().map(move |im: f64| Complex64::new(re, im))).collect()
}

/// Whether `found` has the sign of `expected` and is within `ulps` of it, or within `floor`.
fn agrees(found: &Float, expected: &Float, ulps: u32, floor: f64) -> bool {
    let tolerance: Float = (expected.clone().abs() * ulps) >> (found.prec() - 1);
    found.is_sign_negative() == expected.is_sign_negative()
        && (expected.clone() - found).abs() <= tolerance + floor
}

#[test]
fn each_part_agrees_with_mpc() {
    let near: Vec<Complex64> =
        points(&[0.0, 1e-30, 1e-9, 0.6, 0.8, 1.0, 1.0 + 1e-12, 1.5, 30.0, 50.0, 710.1]);
    let far: Vec<Complex64> = points(&[0.0, 1e-310, 1e-170, 1.0, 1e17, 1e170, 1.7e308]);
    for (index, reference) in REFERENCES.into_iter().enumerate() {
        // The lower half plane mirrors the upper, so the slow reference is asked about few of its points.
        let points = near.iter().chain(&far[..if index < 7 { 0 } else { far.len() }]);
        for z in points.filter(|z: &&Complex64| z.im >= 0.0 || z.im == -1.5) {
            let point: Complex = Complex::with_val(100, (z.re, z.im));
            let expected: Complex = reference(point.clone());
            let check = |found: Result<Complex>, is_finite: bool, ulps: u32, floor: f64| {
                assert_eq!(found.is_ok(), is_finite, "function {index} at {z:e}");
                let Ok(found) = found else { return };
                let is_right: bool = agrees(found.real(), expected.real(), ulps, floor)
                    && agrees(found.imag(), expected.imag(), ulps, floor);
                assert!(is_right, "function {index} at {z:e}: {found} for {expected}");
            };
            check(functions()[index](&point), expected.is_finite_value(), 1, 0.0);
            let machine = functions()[index](z).map(|w: Complex64| Complex::with_val(53, (w.re, w.im)));
            check(
                machine,
                expected.real().to_f64().is_finite() && expected.imag().to_f64().is_finite(),
                4,
                2e-323,
            );
        }
    }
}

#[test]
fn quotients_agree_with_mpc() {
    let points: Vec<Complex64> = points(&[0.0, 3e-320, 1e-160, 1.0 / 3.0, 3.0, 1e308]);
    let wide = |z: &Complex64| -> Complex { Complex::with_val(80, (z.re, z.im)) };
    for z in points.iter().step_by(3) {
        for w in points.iter().filter(|w: &&Complex64| !w.is_known_zero()) {
            let expected: Complex = wide(z) / wide(w);
            let expected: Complex64 = Complex64::new(expected.real().to_f64(), expected.imag().to_f64());
            match z.try_div(w) {
                Ok(found) => {
                    for (found, expected) in [(found.re, expected.re), (found.im, expected.im)] {
                        assert!((found - expected).abs() <= 7e-16 * expected.abs() + 1e-323, "{z:e} / {w:e}");
                    }
                }
                Err(error) => assert!(error == Error::NotFinite && !expected.is_finite(), "{z:e} / {w:e}"),
            }
        }
    }
}

#[test]
fn huge_and_tiny_arguments_are_answered_or_refused() {
    let power = |exponent: i32| -> Float { Float::with_val(64, 1) << exponent };
    let (huge, tiny) = (power(1_000_000_000), power(-1_000_000_000));
    assert!(matches!(huge.try_sin(), Err(Error::LimitExceeded { .. })));
    assert!(matches!(Complex::with_val(64, (0, &huge)).try_exp(), Err(Error::LimitExceeded { .. })));
    assert_eq!((tiny.try_sin(), huge.try_tanh()), (Ok(tiny.clone()), Ok(power(0))));
    assert_eq!(huge.try_exp(), Err(Error::NotFinite));

    let parts: [Float; 6] = [huge.clone(), -huge, tiny, power(-100_000_000), power(0), power(27)];
    let is_sound =
        |result: Result<Complex>| result.is_err() || result.is_ok_and(|z: Complex| z.is_finite_value());
    for x in &parts {
        for function in functions::<Float>() {
            assert!(is_sound(function(x).map(Complex::from)));
        }
        for y in &parts {
            let z: Complex = Complex::with_val(64, (x, y));
            assert!(functions().into_iter().all(|function: Function<Complex>| is_sound(function(&z))));
            assert!(is_sound(x.try_pow(y).map(Complex::from)) && is_sound(z.try_pow(&z)));
            assert!(is_sound(z.try_root(3)) && is_sound(z.try_root(u32::MAX)) && is_sound(z.try_powi(-7)));
            assert_eq!(z.try_div(&z).unwrap(), 1);
        }
    }
}

/// A series finds both waves of its constant term at once, unless that is very large or very small.
#[test]
fn waves_start_from_correctly_rounded_values() {
    for exponent in [-1_000_000_000, -66, -65, -64, -63, 0, 18, 19, 20, 21] {
        let c: Float = Float::with_val(100, -1.3) << exponent;
        let f = Series::<Float>::x_in(&c.context()) + &c;
        assert_eq!(f.sin().coefficients(2).unwrap(), [c.clone().sin(), c.clone().cos()], "{exponent}");
        assert_eq!(f.cosh().coefficients(2).unwrap(), [c.clone().cosh(), c.sinh()], "{exponent}");
    }
    let huge = Series::<Float>::x_in(&Precision::bits(64)) + (Float::with_val(64, 1) << 1_000_000_000_u32);
    assert!(matches!(huge.cos().head(), Err(Error::LimitExceeded { .. })));
    assert_eq!(huge.sinh().head(), Err(Error::NotFinite));
    for z in points(&[0.3, 2.0, 200.0]) {
        let z = Complex::with_val(100, (z.re, z.im));
        let f = Series::<Complex>::x_in(&z.context()) + &z;
        let secant = Complex::with_val(200, z.cos_ref()).square().recip();
        for (found, expected) in [
            (f.sin().head(), z.clone().sin()),
            (f.sin().coefficient(1), z.clone().cos()),
            (f.cosh().coefficient(1), z.clone().sinh()),
            (f.tan().coefficient(1), secant),
        ] {
            let error = (found.unwrap() / expected - 1_u32).abs().into_real_imag().0;
            assert!(error < 2e-29, "{z}: {error}");
        }
    }
}

#[test]
fn precisions_do_not_mix() {
    let (low, high) = (Float::one_in(&Precision::bits(60)), Float::one_in(&Precision::bits(70)));
    assert!(matches!(low.try_div(&high), Err(Error::ContextMismatch { .. })));
    assert!(matches!(low.try_pow(&high), Err(Error::ContextMismatch { .. })));
}
