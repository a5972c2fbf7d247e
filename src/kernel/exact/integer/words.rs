//! Products of polynomials whose terms are single signed words.

use std::ops::Range;

use super::PackedIntegers;
use crate::kernel::exact::ntt::{Convolver, Cyclic, Words, size_for_window};
use crate::kernel::exact::window::Window;
use crate::kernel::pages::zeros;

/// The most bits in a term of the product: three primes determine it.
pub(super) const MAX_BITS: usize = 147;

/// The terms of a window. Those of the factors are at most 2^`factor_bits` in magnitude, and these 2^`bits`.
pub(super) fn product(
    factors: (&[u64], &[u64]),
    window: &Window,
    factor_bits: usize,
    bits: usize,
) -> PackedIntegers {
    // With room for four times the bound, the top digit alone tells the sign.
    let words: Words = Words { largest: 1 << factor_bits, signed: true };
    let convolver: Convolver =
        Convolver::spanning(words, (bits as f64 + 2.0).exp2(), size_for_window(window));
    let width: usize = (bits + 1) / 64 + 1;
    let (mut limbs, mut done): (Vec<u64>, usize) = (zeros(width * window.indices.len()), 0);
    let read = match (convolver.fields().len(), width) {
        (1, _) => read::<1, 1>,
        (2, 1) => read::<2, 1>,
        (2, _) => read::<2, 2>,
        (_, 2) => read::<3, 2>,
        _ => read::<3, 3>,
    };
    convolver.product(factors, window, |cyclic: &Cyclic, range: Range<usize>| {
        read(&convolver, cyclic, range.start, &mut limbs[done..done + width * range.len()]);
        done += width * range.len();
    });
    PackedIntegers { limbs, width }
}

fn read<const DIGITS: usize, const WIDTH: usize>(
    convolver: &Convolver,
    cyclic: &Cyclic,
    start: usize,
    limbs: &mut [u64],
) {
    let mut fields = convolver.fields();
    let primes: [u64; DIGITS] = std::array::from_fn(|_| fields.next().map_or(0, |field| field.prime));
    convolver.read_digits(cyclic, start, limbs.as_chunks_mut::<WIDTH>().0, |digits: [u64; DIGITS]| {
        let (top, prime): (u64, u64) = (digits[DIGITS - 1], primes[DIGITS - 1]);
        // Horner's rule, on a low word and a signed rest.
        let top: i64 = top.wrapping_sub(std::hint::select_unpredictable(top > prime / 2, prime, 0)) as i64;
        let (mut low, mut rest): (u64, i128) = (top as u64, i128::from(top >> 63));
        for place in (0..DIGITS - 1).rev() {
            let wide: u128 = u128::from(low) * u128::from(primes[place]) + u128::from(digits[place]);
            (low, rest) = (
                wide as u64,
                i128::from(rest as i64) * i128::from(primes[place] as i64) + (wide >> 64) as i128,
            );
        }
        std::array::from_fn(|limb| [low, rest as u64, (rest >> 64) as u64][limb])
    });
}
