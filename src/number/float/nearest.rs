//! The machine float nearest to a quotient of integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The bits of the quotient that are worked out, or one more: enough to round an `f64`, and within a word.
const QUOTIENT_BITS: i64 = 62;

/// What a cast turns into `numerator / denominator`, rounded to nearest and even, for a float of `bits` bits whose
/// least normal value is 2^(`min_exponent` − 1). The denominator is not zero.
pub(super) fn nearest(numerator: &BigInt, denominator: &BigInt, bits: u32, min_exponent: i32) -> f64 {
    if numerator.is_zero() {
        return 0.0;
    }
    let sign: f64 = if numerator.is_negative() == denominator.is_negative() { 1.0 } else { -1.0 };
    let (above, below): (&BigUint, &BigUint) = (numerator.magnitude(), denominator.magnitude());
    // For parts that the float holds, one division rounds rightly: an `f64` has over twice the bits of an `f32`.
    if let Some((above, below)) = above.to_u64().zip(below.to_u64())
        && above.max(below) >> bits == 0
    {
        return sign * (above as f64 / below as f64);
    }
    // The quotient lies strictly between 2^(size − 1) and 2^(size + 1).
    let size: i64 = above.bits() as i64 - below.bits() as i64;
    let least_place: i64 = i64::from(min_exponent) - i64::from(bits);
    if size > i64::from(f64::MAX_EXP) {
        return sign * f64::INFINITY;
    } else if size < least_place - 1 {
        return sign * 0.0;
    }
    let scale: i64 = size - QUOTIENT_BITS;
    let (quotient, remainder) =
        if scale < 0 { (above << -scale).div_rem(below) } else { above.div_rem(&(below << scale)) };
    let place: i64 = (scale + quotient.bits() as i64 - i64::from(bits)).max(least_place);
    // The lowest bit stands for all that the division left over.
    let word: u64 = quotient.to_u64().unwrap_or(u64::MAX) | u64::from(!remainder.is_zero());
    let half: u64 = 1 << (place - scale - 1);
    let (kept, rest): (u64, u64) = (word / (2 * half), word % (2 * half));
    let goes_up: bool = rest > half || (rest == half && kept.is_odd());
    sign * libm::scalbn((kept + u64::from(goes_up)) as f64, place as i32)
}
