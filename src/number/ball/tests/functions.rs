//! Each part of each function against MPC, on a grid with the axes, the cuts, and tiny and large numbers.

use rug::ops::Pow;
use rug::{Complex, Float};

use super::super::Ball;
use super::super::real::Real;
use super::super::size::Size;
use super::against_mpc::{assert_holds, check, complex};
use crate::error::{Error, Result};
use crate::tower::{Ring, Special, Transcendental};

const BITS: u32 = 128;

/// As a mantissa and a binary exponent.
const SIZES: [(i64, i64); 10] =
    [(0, 0), (3, -300), (1, -30), (3, -3), (1, 0), ((1 << 60) + 1, -60), (5, -1), (25, 0), (400, 0), (3, 14)];

fn grid() -> impl Iterator<Item = Ball> {
    let line = || {
        let signed =
            SIZES.into_iter().flat_map(|(mantissa, exponent)| [(-mantissa, exponent), (mantissa, exponent)]);
        signed.skip(1).map(|(mantissa, exponent)| Real::new(mantissa.into(), exponent, Size::ZERO, BITS))
    };
    line().flat_map(move |re: Real| line().map(move |im: Real| Ball { re: re.clone(), im }))
}

type Case = (&'static str, fn(&Ball) -> Result<Ball>, fn(Complex) -> Complex);

const CASES: [Case; 15] = [
    ("exp", Ball::try_exp, Complex::exp),
    ("log", Ball::try_log, Complex::ln),
    ("sqrt", Ball::try_sqrt, Complex::sqrt),
    ("sin", Ball::try_sin, Complex::sin),
    ("cos", Ball::try_cos, Complex::cos),
    ("tan", Ball::try_tan, |z| tanh(z.mul_i(false)).mul_i(true)),
    ("sinh", Ball::try_sinh, Complex::sinh),
    ("cosh", Ball::try_cosh, Complex::cosh),
    ("tanh", Ball::try_tanh, tanh),
    ("asin", Ball::try_asin, Complex::asin),
    ("acos", Ball::try_acos, Complex::acos),
    ("atan", Ball::try_atan, Complex::atan),
    ("asinh", Ball::try_asinh, Complex::asinh),
    ("acosh", Ball::try_acosh, Complex::acosh),
    ("atanh", Ball::try_atanh, Complex::atanh),
];

/// (sinh 2x + i sin 2y)/(cosh 2x + cos 2y). MPC's own takes long far from the imaginary axis.
fn tanh(z: Complex) -> Complex {
    if z.real().clone().abs() < 30 {
        return z.tanh();
    }
    let (x, y): (Float, Float) = (z * 2_u32).into_real_imag();
    Complex::from((x.clone().sinh(), y.clone().sin())) / (x.cosh() + y.cos())
}

#[test]
fn each_part_is_accurate_or_exactly_zero() {
    for (name, function, reference) in CASES {
        for point in grid() {
            let expected: Complex = reference(complex(&point));
            if !expected.is_finite_value() {
                assert!(matches!(function(&point), Err(Error::Undefined { .. })), "{name} at {point:?}");
                continue;
            }
            let value: Ball = function(&point).unwrap_or_else(|error| panic!("{name}: {error} at {point:?}"));
            assert_holds(&value, &expected, &(name, &point));
            assert!(value.accurate_bits_of_parts() > f64::from(BITS - 4), "{name}: {value:?} at {point:?}");
        }
    }
}

#[test]
fn rectangles_hold_their_corners() {
    for (_, function, reference) in &CASES[3..] {
        check(4, function, reference);
    }
}

#[test]
fn powers_are_principal() -> Result<()> {
    for base in grid().filter(|base: &Ball| !base.is_known_zero()).step_by(3) {
        for (re, im) in [(-24, 0), (12, 0), (3, 0), (-5, 7), (0, 1)] {
            let exponent: Ball = Ball { re: base.re.lift(re), im: base.re.lift(im) }.shifted(-3);
            let value: Ball = base.try_pow(&exponent)?;
            assert_holds(&value, &complex(&base).pow(complex(&exponent)), &(&base, &exponent));
            assert!(value.accurate_bits() > f64::from(BITS - 4), "{value:?}");
        }
    }
    Ok(())
}

#[test]
fn lambert_w_is_on_the_principal_branch() -> Result<()> {
    let one: Ball = Ball::one_in(&BITS);
    let branch_point: Ball = (-(-&one).exp()?).map(Real::centre);
    let directions = || (0..4).map(|turns: u64| Ball::i(BITS).power(turns));
    let near =
        [-5, -19, -25, -100].into_iter().flat_map(|shift| directions().map(move |way| way.shifted(shift)));
    let far =
        [490, 510, 100_000].into_iter().flat_map(|shift| directions().map(move |way| way.shifted(shift)));
    for point in grid().chain(near.map(|gap: Ball| (gap + &branch_point).map(Real::centre))).chain(far) {
        let (value, expected) = (point.try_lambert_w()?, complex(&point).try_lambert_w()?);
        assert_holds(&value, &expected, &point);
        assert!(value.accurate_bits() > f64::from(BITS - 4), "{value:?} at {point:?}");
        assert_eq!(value.im.is_zero(), expected.imag().is_zero(), "{value:?} at {point:?}");
    }
    check(12, Ball::try_lambert_w, |z| z.try_lambert_w().unwrap());
    let across: Ball = (-&one).widened(Size::power_of_two(-90));
    assert!(matches!(across.try_lambert_w(), Err(Error::Undecided { .. })));
    Ok(())
}

#[test]
fn log_gamma_is_real_where_gamma_is_positive() -> Result<()> {
    let line = grid().filter(|point: &Ball| point.im.is_zero());
    let one: Ball = Ball::one_in(&BITS);
    for point in
        line.chain([one.lift(2), one.lift(-3).shifted(-1), one.clone().shifted(50), one.shifted(5000)])
    {
        match (point.try_log_gamma(), complex(&point).try_log_gamma()) {
            (Ok(value), Ok(expected)) => {
                assert_holds(&value, &expected, &point);
                assert!(value.accurate_bits_of_parts() > f64::from(BITS - 4), "{value:?} at {point:?}");
            }
            (value, expected) => assert_eq!(
                value.err().as_ref().map(std::mem::discriminant),
                expected.err().as_ref().map(std::mem::discriminant),
                "{point:?}"
            ),
        }
    }
    Ok(())
}
