//! Long products of either integer type on the number-theoretic transform.

use crate::kernel::exact::long_product;
use crate::tower::BigInteger;

/// The product. Zero words at the low end, as in a power of two, take no part in it.
pub(crate) fn transform_product<Z: BigInteger>(left: &Z, right: &Z) -> Z {
    let [left_zeros, right_zeros]: [usize; 2] =
        [left, right].map(|factor: &Z| (factor.low_zeros() / 64) as usize);
    let words: Vec<u64> = long_product(&left.to_words()[left_zeros..], &right.to_words()[right_zeros..]);
    let mut magnitude: Z = Z::from_words(&words);
    if left_zeros + right_zeros > 0 {
        magnitude = magnitude.shifted_up(64 * (left_zeros + right_zeros) as u64);
    }
    if left.is_less_than_zero() == right.is_less_than_zero() { magnitude } else { -magnitude }
}
