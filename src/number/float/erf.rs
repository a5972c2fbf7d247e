//! The error function of an MPFR number, correctly rounded.
//!
//! MPFR sums the alternating Taylor series, and aborts the process where a partial sum nearly vanishes: at √3, and
//! at one more point for each odd number of terms. The series used here has no signs to cancel:
//! erf x = 2x/√π · e^(−x²) · Σ (2x²)ᵏ/(1·3·…·(2k + 1)).

use std::f64::consts::LN_2;

use rug::Float;
use rug::float::{Constant, Round};

use crate::number::Precision;

const FIRST_GUARD_BITS: u32 = 48;

/// erf(`x`) for a finite `x`, at its precision.
pub(in crate::number) fn erf(x: &Float, round: Round) -> Float {
    let bits: u32 = x.prec();
    let widened = |extra: u32| Precision::bits(bits.saturating_add(extra)).get();
    let rough_square: f64 = x.to_f64().powi(2);
    if rough_square > (f64::from(bits) + 3.0) * LN_2 {
        // 1 − |erf x| < e^(−x²), which is less than a quarter of the last place.
        let mut almost_one: Float = Float::with_val(widened(2), 1);
        almost_one.next_down();
        return Float::with_val_round(bits, almost_one.copysign(x), round).0;
    }
    let mut guard: u32 = FIRST_GUARD_BITS;
    loop {
        let [first, second] = slope_bounds(x, rough_square, widened(guard))
            .map(|slope: Float| Float::with_val_round(bits, &slope * x, round).0);
        if first == second {
            return first;
        }
        guard = guard.saturating_mul(2);
    }
}

/// Bounds on erf(x)/x, from working with `bits` bits.
fn slope_bounds(x: &Float, rough_square: f64, bits: u32) -> [Float; 2] {
    let square: Float = Float::with_val(bits, x.square_ref());
    let (mut term, mut sum): (Float, Float) = (Float::with_val(bits, 1), Float::with_val(bits, 1));
    let mut count: u64 = 0;
    // From k = 2x² on each term is at most half of the one before, so the rest is less than the last term.
    while count as f64 <= 2.0 * rough_square || Float::with_val(bits, &term << bits) >= sum {
        count += 1;
        term = ((term * &square) << 1_u32) / (2 * count + 1);
        sum += &term;
    }
    let slope: Float = (sum << 1_u32) * (-square).exp() / Float::with_val(bits, Constant::Pi).sqrt();
    // In units of 2^−bits, each term adds four roundings, and the exponential has x² + 1, which is less than
    // the count. The rest of the series and the other roundings are under eight. All of it is doubled.
    let margin: Float = (slope.clone() * (10 * count + 16)) >> bits;
    [slope.clone() - &margin, slope + &margin]
}
