//! The principal branch of Lambert's W, real and complex, by Newton's method.
//!
//! The iteration is on w + log w = log z, which is nearly linear where w is large, so nothing overflows and a rough
//! start will do. Near the branch point −1/e the value is ill-conditioned: MPFR adds the bits that cancel, and
//! machine floats solve for 1 + w from z + 1/e.

use std::f64::consts::E;

use num_complex::{Complex, Complex64};

use super::complex_functions::{evaluate, exponent, product, quotient, sqrt};
use super::elementary::Function::Log;
use super::real::Real;
use crate::error::{Error, Result};

/// The start has a right digit and each step doubles the digits, so a tenth of these are used.
const MAX_NEWTON_STEPS: usize = 64;

/// 1/e as the sum of two floats.
const RECIPROCAL_OF_E: [f64; 2] = [0.367_879_441_171_442_33, -1.242_875_367_278_836_3e-17];

/// Machine floats solve for 1 + w where |1 + e·z| is below this. Then |1 + w| < 1.1, and so many terms of
/// its equation are enough.
const NEAR_BRANCH_POINT: f64 = 0.3;
const BRANCH_TERMS: u32 = 22;

/// W(`z`) for a finite `z`.
pub(in crate::number) fn machine(z: &Complex64) -> Result<Complex64> {
    by_symmetry(z, |z: &Complex64| {
        let distance: Complex64 = z + RECIPROCAL_OF_E[0] + RECIPROCAL_OF_E[1];
        if distance.norm() * E < NEAR_BRANCH_POINT {
            return Ok(above_minus_one(distance * E)? - 1.0);
        }
        refined(z, rough(z, &distance)?, z.re.bits())
    })
}

/// The t = 1 + w with (t − 1)·eᵗ + 1 = `excess`, which is 1 + e·z. The left side is Σ (k − 1)·tᵏ/k! from k = 2.
fn above_minus_one(excess: Complex64) -> Result<Complex64> {
    let first: Complex64 = sqrt(&(excess * 2.0));
    newton(first - first * first / 3.0, f64::MANTISSA_DIGITS.into(), |t: &Complex64| {
        let over_square: Complex64 = (2..BRANCH_TERMS)
            .rev()
            .fold(Complex64::ZERO, |rest: Complex64, k: u32| (rest * t + f64::from(k - 1)) / f64::from(k));
        Ok((quotient(&(over_square * t * t - excess), &(t * t.exp()))?, exponent(t)))
    })
}

/// Solves in the upper half plane, where the zero of a point on the cut is positive, and reflects.
fn by_symmetry<R: Real>(
    z: &Complex<R>,
    solve: impl FnOnce(&Complex<R>) -> Result<Complex<R>>,
) -> Result<Complex<R>> {
    let (x, y): (&R, R) = (&z.re, z.im.absolute());
    let w: Complex<R> = if exponent(z) < -x.bits() {
        // W(z) = z − z² + …, where the square counts only in the real part of a nearly imaginary z.
        Complex::new(if y.is_known_zero() { x.clone() } else { y.times(&y) + x }, y)
    } else {
        solve(&Complex::new(x.clone(), y))?
    };
    Ok(Complex::new(w.re, w.im.with_sign_of(&z.im)))
}

/// Iacono and Boyd's approximation in y = √(1 + e·z), from the `distance` z + 1/e.
fn rough<R: Real>(z: &Complex<R>, distance: &Complex<R>) -> Result<Complex<R>> {
    if exponent(z) < -3 {
        return Ok(z.clone());
    }
    let linear = |value: &Complex<R>, slope: f64, offset: f64| {
        let slope: R = value.re.constant(slope);
        Complex::new(value.re.times(&slope).plus(offset), value.im.times(&slope))
    };
    let y: Complex<R> = linear(&sqrt(distance), E.sqrt(), 0.0);
    let below: Complex<R> = linear(&evaluate(Log, &linear(&y, 1.0, 1.0))?, 0.454_957, 1.0);
    Ok(linear(&evaluate(Log, &quotient(&linear(&y, 1.149_561, 1.0), &below)?)?, 2.036, -1.0))
}

/// W(`z`), with both it and 1 + W(`z`) right to `bits` bits if the working precision allows.
fn refined<R: Real>(z: &Complex<R>, start: Complex<R>, bits: i64) -> Result<Complex<R>> {
    newton(start, bits, |w: &Complex<R>| {
        let residual: Complex<R> = difference(w, &evaluate(Log, &quotient(z, w)?)?);
        let successor: Complex<R> = Complex::new(w.re.plus(1.0), w.im.clone());
        Ok((product(&residual, &quotient(w, &successor)?), exponent(w).min(exponent(&successor))))
    })
}

/// Subtracts steps until one is below 2^(−`bits`/2) of the scale, whose exponent comes with it. The error that
/// is then left is the square of that.
fn newton<R: Real>(
    mut value: Complex<R>,
    bits: i64,
    step_at: impl Fn(&Complex<R>) -> Result<(Complex<R>, i64)>,
) -> Result<Complex<R>> {
    for _ in 0..MAX_NEWTON_STEPS {
        let (step, scale) = step_at(&value)?;
        value = difference(&value, &step);
        if step.re.is_finite_value() && step.im.is_finite_value() && exponent(&step) < scale - bits / 2 - 6 {
            return Ok(value);
        }
    }
    Err(Error::undecided("the iteration for Lambert's W did not settle"))
}

fn difference<R: Real>(left: &Complex<R>, right: &Complex<R>) -> Complex<R> {
    Complex::new(left.re.clone() - &right.re, left.im.clone() - &right.im)
}

#[cfg(feature = "rug")]
pub(in crate::number) use any_precision::precise;

#[cfg(feature = "rug")]
mod any_precision {
    use num_complex::Complex;
    use rug::Float;

    use super::{by_symmetry, exponent, refined, rough};
    use crate::error::Result;
    use crate::number::Precision;

    const GUARD_BITS: u32 = 32;

    /// Above this precision the start is the solution at half of it.
    const MOST_DIRECT_BITS: u32 = 256;

    /// W(`x` + i`y`) for finite parts, right to `bits` bits, which are more than either part has.
    ///
    /// The result has the working precision, which also covers what cancels near the branch point.
    pub(in crate::number) fn precise(x: &Float, y: &Float, bits: u32) -> Result<Complex<Float>> {
        let (z, mut probe_bits): (Complex<Float>, u32) = (Complex::new(x.clone(), y.clone()), 2 * GUARD_BITS);
        // No float is 1/e, so some precision shows how much cancels.
        let spare: u32 = loop {
            let cancelled: i64 = -exponent(&distance(&z, probe_bits)).min(0);
            if cancelled + i64::from(GUARD_BITS) < i64::from(probe_bits) {
                break cancelled as u32 + GUARD_BITS;
            }
            probe_bits = probe_bits.saturating_mul(2);
        };
        by_symmetry(&rounded(&z, bits.saturating_add(spare)), |z: &Complex<Float>| solve(z, bits, spare))
    }

    fn solve(z: &Complex<Float>, bits: u32, spare: u32) -> Result<Complex<Float>> {
        let working: u32 = bits.saturating_add(spare);
        let z: Complex<Float> = rounded(z, working);
        let start: Complex<Float> = match bits {
            ..=MOST_DIRECT_BITS => rough(&z, &distance(&z, working))?,
            _ => rounded(&solve(&z, bits / 2 + GUARD_BITS, spare)?, working),
        };
        refined(&z, start, bits.into())
    }

    /// z + 1/e.
    fn distance(z: &Complex<Float>, bits: u32) -> Complex<Float> {
        let reciprocal: Float = Float::with_val(Precision::bits(bits).get(), -1).exp();
        Complex::new(reciprocal + &z.re, Float::with_val(Precision::bits(bits).get(), &z.im))
    }

    fn rounded(z: &Complex<Float>, bits: u32) -> Complex<Float> {
        let [re, im] = [&z.re, &z.im].map(|part: &Float| Float::with_val(Precision::bits(bits).get(), part));
        Complex::new(re, im)
    }
}
