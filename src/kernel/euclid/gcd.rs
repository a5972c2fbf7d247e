//! The greatest common divisor.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::lehmer::{leading_steps, trim_pair};

/// The greatest common divisor, with gcd(0, 0) = 0.
#[allow(dead_code)]
pub(crate) fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    let (larger, smaller): (&BigUint, &BigUint) = if left >= right { (left, right) } else { (right, left) };
    if smaller.is_zero() {
        return larger.clone();
    }
    let (mut a, mut b): (BigUint, BigUint) = (smaller.clone(), larger % smaller);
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
    (from_words(&a), from_words(&b))
}

fn from_words(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|word: &u64| [*word as u32, (word >> 32) as u32]).collect())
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
}
