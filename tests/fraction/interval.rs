//! `Interval` holds the true value, and not much else.

use huygens::Result;
use huygens::prelude::*;
use huygens::rug::ops::Pow;
use huygens::rug::{Float, Rational};
use huygens::tower::Magnitude;

use crate::support::*;

const BITS: u32 = 40;

type Function = fn(&Interval) -> Result<Interval>;

fn between(lower: f64, upper: f64) -> Interval {
    Interval::new(Float::with_val(53, lower), Float::with_val(53, upper))
        .unwrap()
        .to_precision(&Precision::bits(BITS))
}

fn point(value: f64) -> Interval {
    between(value, value)
}

/// Points all across an interval, at a much higher precision.
fn samples(interval: &Interval) -> impl Iterator<Item = Float> {
    (0..=8).map(|step: u32| {
        (Float::with_val(200, interval.upper()) - interval.lower()) * step / 8 + interval.lower()
    })
}

fn random_interval(random: &mut Random) -> Interval {
    let lower: f64 = random.between(-24, 24) as f64 / [4.0, 7.0, 30.0][random.between(0, 2) as usize];
    between(lower, lower + [0.0, 1e-6, 0.25, 2.9, 7.0][random.between(0, 4) as usize])
}

#[test]
fn arithmetic_is_the_rounded_hull_of_the_corners() {
    let mut random: Random = Random(10);
    for _ in 0..2000 {
        let (x, y): (Interval, Interval) = (random_interval(&mut random), random_interval(&mut random));
        let check = |found: Interval, operation: fn(Rational, Rational) -> Rational| {
            let ends = |of: &Interval| [of.lower(), of.upper()].map(|end: &Float| end.to_rational().unwrap());
            let corners: Vec<Rational> =
                ends(&x).into_iter().flat_map(|a| ends(&y).map(|b| operation(a.clone(), b))).collect();
            let (mut above_lower, mut below_upper): (Float, Float) =
                (found.lower().clone(), found.upper().clone());
            above_lower.next_up();
            below_upper.next_down();
            assert!(corners.iter().all(|corner: &Rational| found.contains(corner)), "{x} {y} {found}");
            assert!(
                above_lower > *corners.iter().min().unwrap() && below_upper < *corners.iter().max().unwrap()
            );
        };
        check(&x + &y, |a, b| a + b);
        check(&x - &y, |a, b| a - b);
        check(&x * &y, |a, b| a * b);
        check(
            Interval::dot_reversed(std::slice::from_ref(&x), std::slice::from_ref(&y), &x.context()),
            |a, b| a * b,
        );
        if !y.contains(&0) {
            check(x.try_div(&y).unwrap(), |a, b| a / b);
        }
    }
}

#[test]
fn functions_enclose_every_value_and_are_tight_at_points() {
    type Reference = fn(Float) -> Float;
    let functions: [(Function, Reference); 21] = [
        (Interval::try_exp, Float::exp),
        (Interval::try_log, Float::ln),
        (Interval::try_sqrt, Float::sqrt),
        (Interval::try_sin, Float::sin),
        (Interval::try_cos, Float::cos),
        (Interval::try_tan, Float::tan),
        (Interval::try_asin, Float::asin),
        (Interval::try_acos, Float::acos),
        (Interval::try_atan, Float::atan),
        (Interval::try_sinh, Float::sinh),
        (Interval::try_cosh, Float::cosh),
        (Interval::try_tanh, Float::tanh),
        (Interval::try_asinh, Float::asinh),
        (Interval::try_acosh, Float::acosh),
        (Interval::try_atanh, Float::atanh),
        (Interval::try_erf, Float::erf),
        (Interval::try_gamma, Float::gamma),
        (Interval::try_log_gamma, Float::ln_gamma),
        (|x| x.try_powi(4), |x| x.pow(4)),
        (|x| x.try_powi(-3), |x| x.pow(-3)),
        (|x| x.try_pow(&point(-0.75)), |x| x.pow(-0.75)),
    ];
    let mut random: Random = Random(11);
    for (index, (function, reference)) in functions.into_iter().enumerate() {
        let mut defined: usize = 0;
        for _ in 0..200 {
            let x: Interval = random_interval(&mut random);
            let Ok(image) = function(&x) else { continue };
            defined += 1;
            assert!(
                samples(&x).all(|sample: Float| image.contains(&reference(sample))),
                "{index}: {x} {image}"
            );
            assert!(x.width() > 0 || image.width() <= image.magnitude().upper().clone() >> (BITS - 2));
        }
        assert!(defined > 20, "{index}");
    }
}

#[test]
fn special_values_agree_with_pari() {
    let precision: Precision = Precision::bits(110);
    let of = |value: BigRational| Interval::try_from_ratio_in(&value, &precision).unwrap();
    for (found, expected) in [
        (Ok(Interval::euler_in(&precision)), "0.577215664901532860606512090082402431042"),
        (Interval::try_pi_in(&precision), "3.141592653589793238462643383279502884197"),
        (of(ratio(1, 1)).try_lambert_w(), "0.567143290409783872999968662210355549754"),
        (of(ratio(-36, 100)).try_lambert_w(), "-0.806084315970817778285521361620992001997"),
        (of(ratio(10, 1).pow(100)).try_lambert_w(), "224.843106445118501539373134337955675410841"),
        (of(ratio(0, 1)).try_lambert_w(), "0"),
    ] {
        let found: Interval = found.unwrap();
        assert!(
            found.contains(&Float::with_val(200, Float::parse(expected).unwrap())) && found.width() < 1e-29,
            "{found}"
        );
    }
    assert!(between(1.0, 2.0).try_gamma().unwrap().contains(&0.885_603_194_5));
}

#[test]
fn errors_tell_the_undefined_from_the_undecided() {
    assert_fails!(point(1.0).try_div(&point(0.0)), Undefined);
    assert_fails!(point(1.0).try_div(&between(0.0, 1.0)), Undecided);
    assert_fails!(point(1.0).try_div(&Interval::one_in(&Precision::bits(99))), ContextMismatch);
    assert_fails!((point(1.0) / between(-1.0, 1.0) * point(0.0)).into_finite(), NotFinite);
    assert_fails!(point(0.0).try_log(), Undefined);
    assert_fails!(between(-1.0, 1.0).try_log(), Undecided);
    assert_fails!(point(-1.0).try_sqrt(), NotRepresentable);
    assert_fails!(between(1.5, 1.6).try_tan(), Undecided);
    assert_fails!(point(-2.0).try_gamma(), Undefined);
    assert_fails!(point(-0.4).try_lambert_w(), NotRepresentable);
    assert_fails!(point(1e20).try_exp(), NotFinite);
    assert_fails!(Interval::new(Float::with_val(9, 2), Float::with_val(9, 1)), InvalidInput);
    assert_eq!(point(-2.0).try_pow(&point(3.0)), Ok(point(-8.0)));
    assert_eq!(format!("{:.3}", between(-1.0 / 3.0, 2.0 / 3.0)), "[-3.34e-1, 6.67e-1]");
}

#[test]
fn series_enclose_the_exact_coefficients() {
    let precision: Precision = Precision::bits(200);
    let enclosures: Vec<Interval> =
        (Series::<Interval>::x_in(&precision).sin().tan() + 1).sqrt().coefficients(90).unwrap();
    let exact: Vec<Rational> = (Series::<Rational>::x().sin().tan() + 1).sqrt().coefficients(90).unwrap();
    for (enclosure, value) in enclosures.iter().zip(&exact) {
        assert!(enclosure.contains(value) && enclosure.width() < 1e-30, "{enclosure}");
    }
}
