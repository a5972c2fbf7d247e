//! Products of tiny residues, several to a word.
//!
//! A word holds k terms as digits that are wide enough for any sum. A product of two has 2k − 1 such digits.

use std::ops::Range;

use super::Residues;
use crate::kernel::exact::ntt::{Convolver, Cyclic, Words, size_for_window};
use crate::kernel::exact::window::Window;

/// Shorter products do not repay the packing.
const SHORTEST: usize = 512;

impl Residues {
    /// Writes the terms of a window over zeros if they are tiny enough, and answers whether they are.
    pub(super) fn fill_tiny(&self, terms: &mut [u64], factors: [&[u64]; 2], window: &Window) -> bool {
        let count: usize = window.left.len().min(window.right.len());
        let largest: u128 = u128::from(self.modulus() - 1).pow(2).saturating_mul(count as u128);
        match largest.ilog2() + 1 {
            _ if count < SHORTEST => return false,
            ..=16 => self.fill_packed::<2, 1, 16>(terms, factors, &window.indices),
            17..=19 => self.fill_packed::<3, 2, 19>(terms, factors, &window.indices),
            _ => return false,
        }
        true
    }

    /// With `K` digits of `BITS` bits to a word, whose products take `PRIMES` primes.
    fn fill_packed<const K: usize, const PRIMES: usize, const BITS: usize>(
        &self,
        terms: &mut [u64],
        factors: [&[u64]; 2],
        indices: &Range<usize>,
    ) {
        let pack = |terms: &[u64]| {
            Vec::from_iter(
                terms.chunks(K).map(|digits| digits.iter().rfold(0, |word, digit| word << BITS | digit)),
            )
        };
        let (first, second) =
            (pack(factors[0]), (!std::ptr::eq(factors[0], factors[1])).then(|| pack(factors[1])));
        let second: &[u64] = second.as_ref().unwrap_or(&first);
        // The high digits of the word before the first reach into it.
        let wanted: Range<usize> = (indices.start / K).saturating_sub(1)..indices.end.div_ceil(K);
        let Some(window) = Window::new(first.len(), second.len(), &wanted) else { return };
        let words: Words = Words { largest: 1 << ((K - 1) * BITS + 8), signed: false };
        let convolver: Convolver =
            Convolver::spanning(words, (((2 * K - 1) * BITS) as f64).exp2(), size_for_window(&window));
        let prime: u128 = convolver.fields().next().map_or(0, |field| field.prime.into());
        let (mut sums, mut done, mut carried) = (vec![[0_u32; K]; wanted.len() + 1], 0, 0_u128);
        let digits =
            |value: u128| std::array::from_fn(|place| (value >> (place * BITS)) as u32 & ((1 << BITS) - 1));
        convolver.product((&first, second), &window, |cyclic: &Cyclic, range: Range<usize>| {
            convolver.read_digits(
                cyclic,
                range.start,
                &mut sums[done..done + range.len()],
                |garner: [u64; PRIMES]| {
                    let value: u128 =
                        garner.iter().rfold(0, |value, digit| value * prime + u128::from(*digit)) + carried;
                    carried = value >> (K * BITS);
                    digits(value)
                },
            );
            done += range.len();
        });
        sums[done] = digits(carried);
        let sums = &sums.as_flattened()[indices.start - K * wanted.start..];
        terms.iter_mut().zip(sums).for_each(|(term, sum)| *term = self.sums.reduce_word((*sum).into()));
    }
}
