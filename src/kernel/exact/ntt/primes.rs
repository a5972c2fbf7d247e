//! Moduli with roots of unity whose order is a large power of two.

use std::sync::{Mutex, PoisonError};

use crate::kernel::exact::word;

/// Each of [`primes`] is above two to this power, and below 2⁵⁰.
pub(crate) const PRIME_BITS: f64 = 49.5;
/// The most primes that may be asked for. They all lie above 2^[`PRIME_BITS`].
pub(crate) const MAX_PRIMES: usize = 1 << 14;
/// Each of [`primes`] has transforms of up to this size.
pub(crate) const MAX_SIZE: usize = 1 << 29;

/// An odd modulus below 2⁵⁰, with an element some repeated square of which is −1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub(crate) value: u64,
    /// Its order is the largest power of two that divides `value − 1`.
    root: u64,
}

impl Prime {
    #[inline]
    pub(crate) fn may_have_roots(value: u64, size: usize) -> bool {
        value >> 50 == 0 && (value - 1).trailing_zeros() >= size.ilog2()
    }

    /// Looks for roots of order `size`, which is at least 2.
    ///
    /// By Proth's theorem, success proves a modulus prime if it is below `size²`. Transforms need only the root.
    pub(crate) fn with_roots(value: u64, size: usize) -> Option<Self> {
        if !Self::may_have_roots(value, size) {
            return None;
        }
        let (base, sign): (u64, u64) = (3..64)
            .map(|base: u64| (base, word::power(base, value / 2, value)))
            .find(|(_, sign): &(u64, u64)| *sign != 1)?;
        let odd: u64 = (value - 1) >> (value - 1).trailing_zeros();
        (sign == value - 1).then(|| Self { value, root: word::power(base, odd, value) })
    }

    /// A root of unity of the given order, a power of two. That of half the order is its square.
    pub(crate) fn root(self, order: usize) -> u64 {
        let squarings: u32 = (self.value - 1).trailing_zeros() - order.ilog2();
        (0..squarings).fold(self.root, |root: u64, _| word::multiply(root, root, self.value))
    }
}

/// The first `count` of a fixed, falling sequence of proven primes.
pub(crate) fn primes(count: usize) -> Vec<Prime> {
    static FOUND: Mutex<Vec<Prime>> = Mutex::new(Vec::new());
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    let mut candidate: u64 = found.last().map_or((1 << 50) + 1, |prime: &Prime| prime.value);
    while found.len() < count {
        candidate -= MAX_SIZE as u64;
        if [3, 5, 7, 11, 13, 17, 19, 23].iter().all(|small: &u64| !candidate.is_multiple_of(*small)) {
            found.extend(Prime::with_roots(candidate, MAX_SIZE));
        }
    }
    found[..count].to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_are_prime_and_as_large_as_stated() {
        let all: Vec<Prime> = primes(MAX_PRIMES);
        assert!(all.is_sorted_by(|a: &Prime, b: &Prime| a.value > b.value));
        assert!((all[MAX_PRIMES - 1].value as f64).log2() > PRIME_BITS);
        for prime in all.iter().step_by(37) {
            assert!(word::is_prime(prime.value));
            assert_eq!(prime.root(2), prime.value - 1);
        }
    }
}
