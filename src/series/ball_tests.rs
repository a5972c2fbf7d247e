//! Series over the private balls, which the tests of the public API cannot name.

use num_complex::Complex64;
use num_rational::BigRational;

use super::Series;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::tower::{Ring, Special, Transcendental};

const BITS: u32 = 160;

fn x() -> Series<Ball> {
    Series::x_in(&BITS)
}

fn ratio(numerator: i64, denominator: i64) -> Ball {
    Ball::from_ratio(&BigRational::new(numerator.into(), denominator.into()), BITS)
}

/// Asserts that a term is exactly real, meets `expected`, and has lost at most `lost` bits.
#[track_caller]
fn assert_meets(term: &Ball, expected: &Ball, lost: u32) {
    assert!(!(term - expected).excludes_zero(), "{term:?} is not {expected:?}");
    assert!(term.imaginary_part().is_known_zero(), "{term:?}");
    assert!(term.accurate_bits() > f64::from(BITS - lost), "{} bits", term.accurate_bits());
}

#[test]
fn lambert_w_and_reversion_hold_the_tree_numbers() -> Result<()> {
    for series in [x().lambert_w(), (x() * x().exp()).revert()] {
        for (k, term) in (0_i64..).zip(series.coefficients(40)?).skip(1) {
            let expected: Ball = ratio(-k, 1).try_powi(k - 1)?.try_div(&ratio(k + 1, 1).try_gamma()?)?;
            assert_meets(&term, &expected, 40);
        }
    }
    let w: Series<Ball> = (x() - 2).lambert_w();
    let residual: Vec<Ball> = (&w * w.exp() + 2 - x()).coefficients(20)?;
    assert!(residual.iter().all(|term: &Ball| !term.excludes_zero() && term.log2_upper() < -120.0));
    Ok(())
}

#[test]
fn the_tangent_holds_the_values_of_zeta() -> Result<()> {
    for (k, term) in (1_u32..).zip(x().tan().coefficients(300)?) {
        if k % 2 == 1 {
            assert!(term.is_known_zero());
            continue;
        }
        let scale: Ball = (ratio(2, 1).powi(k.into())? - ratio(1, 1)) * Ball::pi(BITS).powi(-i64::from(k))?;
        assert_meets(&term, &(scale * Ball::zeta(k, BITS) * ratio(2, 1)), 16);
    }
    // The slope is too small for a ball, and still not zero.
    let slope: Ball = (x() + ratio(1 << 60, 1)).tanh().coefficient(1)?;
    assert!(!slope.is_known_zero() && slope.log2_upper() < -1e15);
    Ok(())
}

#[test]
fn gamma_is_exactly_real_at_a_real_constant() -> Result<()> {
    let terms: Vec<Ball> = (x() + 1).log_gamma().coefficients(30)?;
    assert!(terms[0].is_known_zero());
    assert_meets(&terms[1], &-Ball::euler(BITS), 16);
    for (k, term) in (0_u32..).zip(&terms).skip(2) {
        assert_meets(term, &(Ball::zeta(k, BITS) * ratio(if k % 2 == 0 { 1 } else { -1 }, k.into())), 16);
    }
    // Γ(u)·Γ(1 − u) = π/sin πu.
    let u: Series<Ball> = x() + ratio(-7, 3);
    let expected: Vec<Ball> = ((&u * Ball::pi(BITS)).sin().recip() * Ball::pi(BITS)).coefficients(20)?;
    for (term, expected) in (u.gamma() * (1_i64 - &u).gamma()).coefficients(20)?.iter().zip(&expected) {
        assert_meets(term, expected, 24);
    }
    Ok(())
}

#[test]
fn branch_points_follow_the_function() -> Result<()> {
    type Case = (fn(&Series<Ball>) -> Series<Ball>, fn(&Complex64) -> Result<Complex64>, i64);
    let cases: [Case; 4] = [
        (Series::asin, Complex64::try_asin, 0),
        (Series::acos, Complex64::try_acos, 0),
        (Series::acosh, Complex64::try_acosh, 0),
        (Series::asinh, Complex64::try_asinh, 1),
    ];
    let (i, small): (Ball, f64) = (Ball::i(BITS), 1.0 / 1024.0);
    for (function, reference, turns) in cases {
        for point in [i.powi(turns)?, i.powi(turns + 2)?] {
            for (eighths, order) in (0..8).flat_map(|eighths: i64| [(eighths, 1), (eighths, 2)]) {
                let gap: Ball = (&i + ratio(1, 1)).powi(eighths)? * ratio(3, 8);
                let terms: Vec<Ball> = function(&(x().powi(2 * order) * &gap + &point)).coefficients(4)?;
                let sum = terms.iter().rfold(Complex64::ZERO, |sum, term| sum * small + term.to_complex64());
                let argument = point.to_complex64() + gap.to_complex64() * small.powi(2 * order as i32);
                assert!((sum - reference(&argument)?).norm() < small.powi(4), "{argument}: {sum}");
            }
        }
    }
    Ok(())
}
