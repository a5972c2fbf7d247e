//! The binary digits of π, from the Chudnovskys' series by binary splitting.

use std::ops::Range;

use crate::tower::BigInteger;

/// An integer s with s − 1 ≤ π · 2^`scale` ≤ s + 2.
pub(crate) fn scaled_pi<Z: BigInteger>(scale: u64) -> Z {
    // The terms alternate and term k is below 2⁶ (k + 1) 2^(−47k) of the sum, so what is left out is far below
    // one unit in the last place. So are the effects of the two truncations, and the root costs under 1/30.
    let run: Run<Z> = Run::over(0..(scale / 47 + 3) as i64);
    let spare: u64 = run.denominator.width().saturating_sub(scale + 32);
    let root: Z = Z::from(10_005).shifted_up(2 * scale).root_rounded_down(2);
    let dividend: Z = root.times(&run.denominator.shifted_down(spare)) * Z::from(426_880);
    dividend.floor_division(&run.sum.shifted_down(spare)).0
}

/// A run of the series Σ (−1)ᵏ (6k)! (13591409 + 545140134 k) / ((3k)! k!³ 640320³ᵏ) = 426880 √10005 / π.
struct Run<Z> {
    /// With `denominator`, the product of the ratios of successive terms, without their linear factors.
    numerator: Z,
    denominator: Z,
    /// The sum of the run, times `denominator`.
    sum: Z,
}

impl<Z: BigInteger> Run<Z> {
    fn over(indices: Range<i64>) -> Self {
        let k: i64 = indices.start;
        if indices.end > k + 1 {
            let middle: i64 = k + (indices.end - k) / 2;
            let (left, right): (Self, Self) = (Self::over(k..middle), Self::over(middle..indices.end));
            return Self {
                sum: left.sum.times(&right.denominator) + left.numerator.times(&right.sum),
                numerator: left.numerator.times(&right.numerator),
                denominator: left.denominator.times(&right.denominator),
            };
        }
        let (numerator, denominator): (Z, Z) = match k {
            0 => (1.into(), 1.into()),
            _ => (
                Z::from((5 - 6 * k) * (2 * k - 1)) * Z::from(6 * k - 1),
                Z::from(k * k * k) * Z::from(640_320_i64.pow(3) / 24),
            ),
        };
        Self { sum: Z::from(13_591_409 + 545_140_134 * k) * &numerator, numerator, denominator }
    }
}
