//! Containment and tightness at seeded random points, against MPFR and MPC at a higher precision.

use num_bigint::BigInt;
use rug::float::{Constant, Round};
use rug::ops::Pow;
use rug::{Complex, Float, Integer};

use super::super::Ball;
use super::super::real::Real;
use super::super::size::Size;
use crate::error::Result;
use crate::kernel::exact::testing::Random;
use crate::tower::Ring;
use crate::tower::sealed::Arithmetic;

/// Each precision, and the number of points at it.
const ROUNDS: [(u32, usize); 5] = [(64, 300), (113, 100), (333, 40), (1000, 12), (4096, 4)];

/// The bits that the reference has beyond the ball.
const SPARE_BITS: u32 = 192;

/// The bits that a function of an exact point may lose.
const LOST_BITS: f64 = 3.0;

fn centre(part: &Real) -> Float {
    let size = Float::with_val(part.bits + SPARE_BITS, Integer::from_words(&part.mantissa.to_words()));
    (if part.mantissa.is_less_than_zero() { -size } else { size }) << part.exponent as isize
}

fn holds(part: &Real, value: &Float) -> bool {
    let distance: Float = (centre(part) - value).abs();
    let (fraction, exponent): (f64, i32) = distance.to_f64_exp_round(Round::Down);
    distance.is_finite() && Size::new(fraction, exponent.into()) <= part.radius
}

pub(super) fn assert_holds(ball: &Ball, value: &Complex, argument: &dyn std::fmt::Debug) {
    assert!(holds(&ball.re, value.real()) && holds(&ball.im, value.imag()), "{ball:?} at {argument:?}");
}

/// A dense or a short number of either sign, below 2^`top`.
fn random_part(random: &mut Random, bits: u32, top: i64) -> Real {
    let mantissa: BigInt = match random.below(4) {
        0 => (1 + random.below(16)).into(),
        _ => BigInt::from_words(&(0..bits.div_ceil(64)).map(|_| random.word()).collect::<Vec<u64>>()),
    };
    let lower: i64 = match random.below(6) {
        0 => random.below(100),
        1 | 2 => random.below(top as usize + 1),
        _ => top as usize - 3 + random.below(6),
    } as i64;
    let exponent: i64 = top - lower - mantissa.bits() as i64;
    Real::new(if random.below(2) == 0 { -mantissa } else { mantissa }, exponent, Size::ZERO, bits).centre()
}

/// An exact point, often on an axis, or near one of 1, −1, i and −i.
fn random_point(random: &mut Random, bits: u32, top: i64) -> Ball {
    let point = Ball { re: random_part(random, bits, top), im: random_part(random, bits, top) };
    match random.below(6) {
        0 => point.real_part(),
        1 => point.real_part().times_i(),
        2 => (point.shifted(-top - 20) + Ball::i(bits).power(random.word() % 4)).map(Real::centre),
        _ => point,
    }
}

pub(super) fn complex(point: &Ball) -> Complex {
    Complex::with_val(point.bits() + SPARE_BITS, (centre(&point.re), centre(&point.im)))
}

/// Checks a function at exact points below 2^`top`, and over rectangles around them.
pub(super) fn check(
    top: i64,
    function: impl Fn(&Ball) -> Result<Ball>,
    reference: impl Fn(Complex) -> Complex,
) {
    let mut random = Random(top as u64);
    let (mut enclosed, mut refused): (usize, usize) = (0, 0);
    for (bits, count) in ROUNDS {
        for _ in 0..count {
            let point: Ball = random_point(&mut random, bits, top);
            let expected: Complex = reference(complex(&point));
            if !(expected.real().is_finite() && expected.imag().is_finite()) {
                assert!(function(&point).is_err(), "a value at the pole {point:?}");
                continue;
            }
            let value: Ball = function(&point).unwrap_or_else(|error| panic!("{error} at {point:?}"));
            assert_holds(&value, &expected, &point);
            assert!(value.accurate_bits() > f64::from(bits) - LOST_BITS, "{value:?} at {point:?}");

            // Half of the rectangles are so wide that terms of second order count.
            let scale: i64 = 1 + [random.below(8), random.below(60)][random.below(2)] as i64;
            let width: i64 = point.upper().width();
            let reach: Size = Size::power_of_two(width.min(0).max(width - 30) - scale);
            let spread =
                |part: &Real| if part.is_zero() { part.clone() } else { part.clone().widened(reach) };
            let rectangle: Ball = point.map(spread);
            if let Ok(value) = function(&rectangle) {
                let mut corner: Complex = complex(&point);
                let (re, im): (&mut Float, &mut Float) = corner.as_mut_real_imag();
                for part in [re, im].into_iter().filter(|part| !part.is_zero()) {
                    *part += Float::with_val(2, [1, -1][random.below(2)]) << (reach.width() - 1) as i32;
                }
                assert_holds(&value, &reference(corner), &rectangle);
                enclosed += 1;
            } else {
                refused += 1;
            }
        }
    }
    assert!(enclosed > 2 * refused, "{enclosed} rectangles have a value, and {refused} have none");
}

#[test]
fn arithmetic() {
    check(40, |z| Ok(z + z.lift(3)), |z| z + 3);
    check(40, |z| Ok(z.lift(1) - z), |z| 1 - z);
    check(40, |z| z.guarded(0, |z| Ok(z * z * -z)), |z| -z.pow(3_u32));
    check(40, |z| z.guarded(0, |z| (z + z.lift(1000)).try_div(z)), |z| (z.clone() + 1000) / z);
}

#[test]
fn whole_powers() {
    for exponent in [0_i32, 2, 37, -5, 1000] {
        check(10, |z| z.powi(exponent.into()), |z| z.pow(exponent));
    }
}

#[test]
fn exp() {
    check(20, Ball::exp, Complex::exp);
}

#[test]
fn log() {
    check(300, Ball::log, Complex::ln);
}

#[test]
fn roots() {
    check(300, |z| z.root(2), Complex::sqrt);
    for degree in [3, 8, 9, 1 << 40] {
        check(100, |z| z.root(degree), |z| root(z, degree));
    }
}

fn root(z: Complex, degree: u64) -> Complex {
    if z.imag().is_zero() && *z.real() > 0 && degree < 10 {
        return z.real().clone().root(degree as u32).into();
    }
    (z.ln() / degree).exp()
}

#[test]
fn atan() {
    check(60, Ball::atan, Complex::atan);
}

#[test]
fn asin() {
    check(60, Ball::asin, Complex::asin);
}

#[test]
fn gamma() {
    check(7, Ball::gamma, gamma_by_integral);
    check(18, |z| z.real_part().gamma(), |z| z.real().clone().gamma().into());
}

/// ∫₀ⁿ tᶻ⁻¹e⁻ᵗ dt = nᶻe⁻ⁿ Σ nᵏ/(z(z + 1)…(z + k)), for an n at which the rest is negligible.
fn gamma_by_integral(z: Complex) -> Complex {
    if z.imag().is_zero() {
        return z.real().clone().gamma().into();
    }
    // The terms cancel by about exp(π|Im z|/2).
    let bits: u32 = z.prec().0 + 4 * z.clone().abs().real().to_f64() as u32;
    let (z, n): (Complex, u32) = (Complex::with_val(bits, z), bits);
    let mut term: Complex = z.clone().recip();
    let mut sum: Complex = term.clone();
    for k in 1..3 * n {
        term = term * n / (z.clone() + k);
        sum += &term;
    }
    sum * (z * Float::with_val(bits, n).ln() - n).exp()
}

#[test]
fn erf() {
    check(5, Ball::erf, erf_by_series);
}

/// 2/√π · exp(−z²) Σ z(2z²)ᵏ/(2k + 1)!!, with bits to spare for its cancellation.
fn erf_by_series(z: Complex) -> Complex {
    if z.imag().is_zero() {
        return z.real().clone().erf().into();
    }
    let norm: u32 = z.clone().norm().real().to_f64() as u32;
    let bits: u32 = z.prec().0 + 3 * norm + 64;
    let z: Complex = Complex::with_val(bits, z);
    let square: Complex = z.clone().square();
    let (mut term, mut sum): (Complex, Complex) = (z.clone(), z);
    let size = |value: &Complex| value.real().get_exp().max(value.imag().get_exp());
    for k in 1_u32.. {
        term = term * &square * 2 / (2 * k + 1);
        sum += &term;
        if k > 2 * norm && size(&term) < size(&sum).map(|top: i32| top - bits as i32) {
            break;
        }
    }
    sum * (-square).exp() * 2 / Float::with_val(bits, Constant::Pi).sqrt()
}

#[test]
fn constants() {
    for bits in [16, 64, 65, 127, 333, 1000, 4096] {
        let float = |constant: Constant| Float::with_val(bits + SPARE_BITS, constant);
        let zetas = [2, 3, 11, bits, bits + 3, bits + 100]
            .map(|n: u32| (Ball::zeta(n, bits), Float::with_val(bits + SPARE_BITS, Float::zeta_u(n))));
        let others = [(Ball::pi(bits), float(Constant::Pi)), (Ball::euler(bits), float(Constant::Euler))];
        for (value, expected) in others.into_iter().chain(zetas) {
            assert_holds(&value, &expected.into(), &bits);
            assert!(value.accurate_bits() > f64::from(bits) - LOST_BITS, "{value:?}");
        }
    }
}
