//! An 8 × 8 piece of a product of matrices of 52-bit digits. Reducing integers modulo many primes is such a
//! product, and so is recovering them.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use crate::kernel::exact::ntt::{Backend, Field};
use crate::kernel::exact::word;

pub(super) const SIDE: usize = 8;
pub(super) const DIGIT_BITS: usize = 52;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

pub(super) type Line = [u64; SIDE];

/// Entry (r, c) is `low[r][c] + 2⁵² · high[r][c]`.
#[derive(Default)]
#[repr(align(64))]
pub(super) struct Tile {
    pub(super) low: [Line; SIDE],
    pub(super) high: [Line; SIDE],
}

impl Tile {
    /// Sets entry (r, c) to Σ `table[i][r] · panel[i][c]`, over fewer than 2¹² lines.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub(super) fn multiply(&mut self, backend: Backend, table: &[Line], panel: &[Line]) {
        #[cfg(target_arch = "x86_64")]
        if backend.has_digit_products() {
            // SAFETY: the backend proves that these instructions exist.
            return unsafe { self.multiply_by_vectors(table, panel) };
        }
        for (row, (low, high)) in self.low.iter_mut().zip(&mut self.high).enumerate() {
            for first in [0, SIDE / 2] {
                let mut sums: [u128; SIDE / 2] = [0; SIDE / 2];
                for (weights, line) in table.iter().zip(panel) {
                    for column in 0..SIDE / 2 {
                        sums[column] += u128::from(weights[row]) * u128::from(line[first + column]);
                    }
                }
                for (column, sum) in (first..).zip(sums) {
                    (low[column], high[column]) = (sum as u64 & DIGIT_MASK, (sum >> DIGIT_BITS) as u64);
                }
            }
        }
    }

    /// Adds row r, over 2¹⁰⁴ modulo prime r, to line `index` of `rows[r]`. The table held residues.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub(super) fn fold_into(&self, backend: Backend, fields: &[Field], rows: &mut [Vec<u64>], index: usize) {
        #[cfg(target_arch = "x86_64")]
        if backend.has_digit_products() {
            // SAFETY: the backend proves that these instructions exist.
            return unsafe { self.fold_by_vectors(fields, rows, index) };
        }
        for ((row, field), (low, high)) in rows.iter_mut().zip(fields).zip(self.low.iter().zip(&self.high)) {
            // Montgomery's step: the multiple of the prime with the same low digit, less that digit.
            let multiple = |value: u64| {
                ((u128::from(value.wrapping_mul(field.inverse) & DIGIT_MASK) * u128::from(field.prime))
                    >> DIGIT_BITS) as u64
            };
            for (to, (low, high)) in row[index * SIDE..].iter_mut().zip(low.iter().zip(high)) {
                let once: u64 = high + field.prime - multiple(*low);
                *to = word::add(
                    *to,
                    word::subtract(once >> DIGIT_BITS, multiple(once), field.prime),
                    field.prime,
                );
            }
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn fold_by_vectors(&self, fields: &[Field], rows: &mut [Vec<u64>], index: usize) {
        // SAFETY: a line is as long as a vector.
        let load = |line: &Line| unsafe { _mm512_loadu_si512(line.as_ptr().cast()) };
        for ((row, field), (low, high)) in rows.iter_mut().zip(fields).zip(self.low.iter().zip(&self.high)) {
            let (zero, prime): (__m512i, __m512i) =
                (_mm512_setzero_si512(), _mm512_set1_epi64(field.prime as i64));
            let step = |value: __m512i, above: __m512i| {
                let count: __m512i =
                    _mm512_madd52lo_epu64(zero, value, _mm512_set1_epi64(field.inverse as i64));
                let above: __m512i =
                    _mm512_add_epi64(_mm512_add_epi64(above, prime), _mm512_srli_epi64::<52>(value));
                _mm512_sub_epi64(above, _mm512_madd52hi_epu64(zero, count, prime))
            };
            let lower = |value: __m512i| _mm512_min_epu64(value, _mm512_sub_epi64(value, prime));
            let to: &mut Line = &mut row.as_chunks_mut().0[index];
            let sum: __m512i = lower(lower(step(step(load(low), load(high)), load(to))));
            // SAFETY: as above.
            unsafe { _mm512_storeu_si512(to.as_mut_ptr().cast(), sum) };
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn multiply_by_vectors(&mut self, table: &[Line], panel: &[Line]) {
        let mut low: [__m512i; SIDE] = [_mm512_setzero_si512(); SIDE];
        let mut high: [__m512i; SIDE] = low;
        for (weights, line) in table.iter().zip(panel) {
            // SAFETY: a line is as long as a vector.
            let line: __m512i = unsafe { _mm512_loadu_si512(line.as_ptr().cast()) };
            for row in 0..SIDE {
                let weight: __m512i = _mm512_set1_epi64(weights[row] as i64);
                low[row] = _mm512_madd52lo_epu64(low[row], line, weight);
                high[row] = _mm512_madd52hi_epu64(high[row], line, weight);
            }
        }
        // SAFETY: vectors and lines are the same plain words.
        [self.low, self.high] =
            unsafe { std::mem::transmute::<[[__m512i; SIDE]; 2], [[Line; SIDE]; 2]>([low, high]) };
    }
}

/// Digit `index` of a natural number.
#[inline]
pub(super) fn digit(limbs: &[u64], index: usize) -> u64 {
    let (limb, shift): (usize, usize) = (index * DIGIT_BITS / 64, index * DIGIT_BITS % 64);
    let at = |limb: usize| u128::from(limbs.get(limb).copied().unwrap_or(0));
    ((at(limb) | at(limb + 1) << 64) >> shift) as u64 & DIGIT_MASK
}
