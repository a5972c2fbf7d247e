//! The greatest common divisor.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::half_gcd::descend;
use super::lehmer::{leading_steps, trim_pair};
use crate::kernel::exact::Limbed;
use crate::kernel::exact::window::trim;
use crate::tower::sealed::Parts;

/// Above this length the half-gcd is faster than Lehmer's method.
const HALF_GCD_BITS: u64 = 64 * 2000;

/// The greatest common divisor, with gcd(0, 0) = 0.
pub(crate) fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    let (larger, smaller): (&BigUint, &BigUint) = if left >= right { (left, right) } else { (right, left) };
    if smaller.is_zero() {
        return larger.clone();
    }
    let (mut a, mut b): (BigUint, BigUint) = (smaller.clone(), larger % smaller);
    if b.bits() > HALF_GCD_BITS {
        let mut pair: Parts<BigInt> = Parts { numerator: a.into(), denominator: b.into() };
        while pair.denominator.bits() > HALF_GCD_BITS {
            descend(&mut pair, u64::MAX, &mut ());
        }
        (a, b) = (pair.numerator.into_parts().1, pair.denominator.into_parts().1);
    }
    loop {
        if let (Some(x), Some(y)) = (a.to_u128(), b.to_u128()) {
            return x.gcd(&y).into();
        }
        if b.is_zero() {
            return a;
        }
        (a, b) = lehmer_steps(&a, &b);
        let remainder: BigUint = a % &b;
        (a, b) = (b, remainder);
    }
}

/// Reduces `a ≥ b > 0` until the leading words prove no further quotient. The second stays positive.
fn lehmer_steps(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let (mut a, mut b): (Vec<u64>, Vec<u64>) = (a.to_u64_digits(), b.to_u64_digits());
    b.resize(a.len(), 0);
    while let Some(matrix) = leading_steps(&a, &b, 0, &mut |_| ()) {
        matrix.reduce(&mut a, &mut b);
        trim_pair(&mut a, &mut b);
    }
    (natural_from_words(&a), natural_from_words(&b))
}

/// The number with these words, least significant first.
pub(crate) fn natural_from_words(words: &[u64]) -> BigUint {
    BigInt::from_limbs(false, trim(words, |word| *word == 0)).into_parts().1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_binary_algorithm() {
        let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
        for size in (0..90).chain([200, 700, 1500]) {
            for common in [power(1, 1), power(2, 70), power(11, size), BigUint::zero()] {
                for b in [power(5, size) + 2_u32, power(7, size / 3), power(3, size) + 1_u32, BigUint::zero()]
                {
                    let (a, b): (BigUint, BigUint) = (power(3, size) * &common, b * &common);
                    assert_eq!(gcd(&a, &b), a.gcd(&b));
                    assert_eq!(gcd(&b, &a), a.gcd(&b));
                }
            }
        }
    }

    #[test]
    fn finds_a_planted_factor_on_both_sides_of_the_cutoff() {
        let power =
            |base: u32, bits: u64| BigUint::from(base).pow((bits as f64 / f64::from(base).log2()) as u32);
        for (bits, common_bits) in
            [(HALF_GCD_BITS - 900, 500), (HALF_GCD_BITS * 2, 500), (9000, HALF_GCD_BITS * 2)]
        {
            let common: BigUint = power(7, common_bits);
            assert_eq!(gcd(&(power(3, bits) * &common), &(power(5, bits) * &common)), common);
        }
    }
}
