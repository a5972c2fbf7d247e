//! The quadratic product of machine floats, blocked so that the sums stay in registers.

use std::ops::Range;

use super::{Job, MAX_LANES, Scalar, Vector, dispatch};
use crate::kernel::simd::{Instructions, Level};

/// The most registers of sums in a strip.
const MAX_REGISTERS: usize = 12;

/// The most bits in a sum of [`exact_product`].
pub(crate) const EXACT_BITS: u32 = 51;

/// Sums restart after this many terms, which keeps their rounding errors from piling up.
const RUN: usize = 128;

/// The most sums in a strip.
const MAX_STRIP: usize = 8 * MAX_LANES;

/// Adds coefficient `start + t` of `left · right` to `sums[t]`.
///
/// Terms are multiplied by padding too, so one that is not finite may spoil sums that it has no part in.
pub(crate) fn add_product<T: Scalar>(level: Level, sums: &mut [T], left: &[T], right: &[T], start: usize) {
    let (left, right) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    let reach: usize = (left.len() + right.len()).saturating_sub(start).min(sums.len());
    let mut padded: Vec<T> = Vec::with_capacity(right.len() + 2 * MAX_STRIP);
    padded.extend_from_slice(&[T::zero(); MAX_STRIP]);
    padded.extend_from_slice(right);
    padded.extend_from_slice(&[T::zero(); MAX_STRIP]);

    #[cfg(feature = "parallel")]
    if reach.saturating_mul(left.len()) >= 1 << 23 {
        // Pieces are whole strips, so each sum is formed exactly as on one thread.
        let length: usize = 4 * dispatch::<T, _>(level, StripLength);
        let pieces = sums[..reach].chunks_mut(length).enumerate();
        return crate::kernel::threads::for_each(reach * left.len() / 32, pieces, |(piece, sums)| {
            dispatch(level, Product { sums, left, padded: &padded, start: start + piece * length });
        });
    }
    dispatch(level, Product { sums: &mut sums[..reach], left, padded: &padded, start });
}

/// The terms at `indices` of a product of integers, all of whose sums stay below 2⁵¹ in magnitude.
pub(crate) fn exact_product(
    left: impl Iterator<Item = i64>,
    right: impl Iterator<Item = i64>,
    indices: Range<usize>,
) -> impl Iterator<Item = i64> {
    // Beside this float the last place is 1, so sums with it convert both ways, and unlike casts they vectorise.
    const SHIFT: f64 = (3_u64 << 51) as f64;
    let float = |value: i64| f64::from_bits(SHIFT.to_bits().wrapping_add(value as u64)) - SHIFT;
    let (left, right): (Vec<f64>, Vec<f64>) = (left.map(float).collect(), right.map(float).collect());
    let mut sums: Vec<f64> = vec![SHIFT; indices.len()];
    add_product(Level::best(), &mut sums, &left, &right, indices.start);
    sums.into_iter().map(|sum| sum.to_bits().wrapping_sub(SHIFT.to_bits()) as i64)
}

/// Nanoseconds, roughly, for one product and sum of `T`.
#[inline]
pub(crate) fn pair_cost<T>(level: Level) -> f64 {
    let byte_cost: f64 = match level.instructions() {
        Instructions::Portable => 0.012,
        #[cfg(target_arch = "aarch64")]
        Instructions::Neon => 0.006,
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx2 => 0.0046,
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx512 => 0.0023,
    };
    byte_cost * size_of::<T>() as f64
}

/// Nanoseconds, roughly, for [`exact_product`] on so many pairs and terms.
#[inline]
pub(crate) fn exact_cost(pairs: f64, terms: usize) -> f64 {
    150.0 + 3.0 * terms as f64 + 1.4 * pairs * pair_cost::<f64>(Level::best())
}

/// The registers of sums in a full strip. They must outnumber the products in flight, and leave some registers free.
const fn registers<V>() -> usize {
    match size_of::<V>() {
        32 => 10,
        16 if cfg!(target_arch = "aarch64") => MAX_REGISTERS,
        _ => 8,
    }
}

#[cfg(feature = "parallel")]
struct StripLength;

#[cfg(feature = "parallel")]
impl<T: Scalar> Job<T> for StripLength {
    type Output = usize;

    unsafe fn run<V: Vector<T>>(self) -> usize {
        registers::<V>() * V::LANES
    }
}

struct Product<'a, T> {
    sums: &'a mut [T],
    left: &'a [T],
    /// The right factor between two runs of [`MAX_STRIP`] zeros.
    padded: &'a [T],
    start: usize,
}

impl<T: Scalar> Job<T> for Product<'_, T> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<V: Vector<T>>(self) {
        let right_length: usize = self.padded.len() - 2 * MAX_STRIP;
        for (strip, sums) in self.sums.chunks_mut(registers::<V>() * V::LANES).enumerate() {
            let index: usize = self.start + strip * registers::<V>() * V::LANES;
            let first: usize = (index + 1).saturating_sub(right_length);
            let end: usize = (index + sums.len()).min(self.left.len());
            if first >= end {
                continue;
            }
            let (left, right) = (&self.left[first..end], &self.padded[MAX_STRIP + index + 1 - end..]);
            // SAFETY: the caller has the instructions.
            unsafe {
                // Behind a `const` block, a strip that this vector never takes is not compiled.
                match sums.len().div_ceil(V::LANES) {
                    ..=2 => add_strip::<T, V, 2, 4>(sums, left, right),
                    3..=4 => add_strip::<T, V, 4, 4>(sums, left, right),
                    _ if const { registers::<V>() == 10 } => add_strip::<T, V, 10, 2>(sums, left, right),
                    _ if const { registers::<V>() == MAX_REGISTERS } => {
                        add_strip::<T, V, MAX_REGISTERS, 4>(sums, left, right)
                    }
                    _ => add_strip::<T, V, 8, 4>(sums, left, right),
                }
            }
        }
    }
}

/// Adds Σ `left[i] · right[t + left.len() − 1 − i]` to `sums[t]`, for at most `R` registers of sums.
///
/// Terms of the left factor that lie a register apart meet the same registers of the right one, shifted. Taking
/// `SHARED` of them together saves loads, which are unaligned and would otherwise set the pace.
///
/// # Safety
/// The processor has the instructions of `V`.
#[inline(always)]
unsafe fn add_strip<T: Scalar, V: Vector<T>, const R: usize, const SHARED: usize>(
    sums: &mut [T],
    left: &[T],
    right: &[T],
) {
    assert!(!left.is_empty() && right.len() >= left.len() - 1 + R * V::LANES && R * V::LANES <= MAX_STRIP);
    let mut lanes: [T; MAX_STRIP] = [T::zero(); MAX_STRIP];
    // SAFETY: the caller has the instructions. Term `i` of `left` reads `R` registers from position
    // `left.len() − 1 − i` of `right`, which the assertion covers; `lanes` holds `R` registers.
    unsafe {
        let partner: *const T = right.as_ptr().add(left.len() - 1);
        let mut done: usize = 0;
        while done < left.len() {
            let end: usize = left.len().min(done + RUN);
            let mut run: [V; R] = [V::splat(T::zero()); R];
            while done + SHARED * V::LANES <= end {
                for term in done..done + V::LANES {
                    add_terms::<T, V, R, SHARED>(&mut run, left.as_ptr().add(term), partner.sub(term));
                }
                done += SHARED * V::LANES;
            }
            while done < end {
                add_terms::<T, V, R, 1>(&mut run, left.as_ptr().add(done), partner.sub(done));
                done += 1;
            }
            for (register, sum) in run.into_iter().enumerate() {
                let total: *mut T = lanes.as_mut_ptr().add(register * V::LANES);
                V::load(total).plus(sum).store(total);
            }
        }
    }
    for (sum, lane) in sums.iter_mut().zip(&lanes) {
        *sum += *lane;
    }
}

/// Adds the products of `S` terms, a register apart from `left` on, loading each register of `right` once.
///
/// # Safety
/// The processor has the instructions of `V`. Those terms can be read, and so can the registers from
/// `S − 1` before `right` to `R` after it.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "plain counted loops unroll at every optimisation level")]
unsafe fn add_terms<T: Scalar, V: Vector<T>, const R: usize, const S: usize>(
    sums: &mut [V; R],
    left: *const T,
    right: *const T,
) {
    // SAFETY: as the caller promises.
    unsafe {
        let mut factors: [V; S] = [V::splat(T::zero()); S];
        for term in 0..S {
            factors[term] = V::splat(*left.add(term * V::LANES));
        }
        let lowest: *const T = right.sub((S - 1) * V::LANES);
        // The compiler would not unroll so long a loop, and would keep the sums in memory.
        macro_rules! unrolled {
            ($($position:literal)*) => {$(
                if const { $position < R + S - 1 } {
                    let values: V = V::load(lowest.add($position * V::LANES));
                    for term in 0..S {
                        if let Some(sum) = sums.get_mut(($position + term).wrapping_sub(S - 1)) {
                            *sum = sum.plus_product(factors[term], values);
                        }
                    }
                }
            )*};
        }
        const { assert!(R + S - 1 <= 15) };
        unrolled!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small integers, so that every order of summation is exact.
    fn check<T: Scalar + std::fmt::Debug>() {
        let values: Vec<T> = (0..400_usize).map(|i: usize| T::nearest((i * i % 29) as f64 - 14.0)).collect();
        let lengths: [usize; 10] = [0, 1, 7, 16, 31, 33, 64, 127, 129, 390];
        for (m, n) in lengths.into_iter().flat_map(|m: usize| lengths.map(|n: usize| (m, n))) {
            let (left, right) = (&values[..m], &values[5..5 + n]);
            let mut expected: Vec<T> = vec![T::one(); 1200];
            for (i, j) in (0..m).flat_map(|i: usize| (0..n).map(move |j: usize| (i, j))) {
                expected[i + j] += left[i] * right[j];
            }
            for level in Level::all() {
                for (start, count) in [(0, m + n + 3), (0, m), (n / 2, 17), (m, n), (m + n, 9), (3, 0)] {
                    let mut sums: Vec<T> = vec![T::one(); count];
                    add_product(level, &mut sums, left, right, start);
                    assert_eq!(sums, expected[start..start + count], "{level:?} {m} {n} {start}");
                }
            }
        }
    }

    #[test]
    fn every_level_matches_the_double_loop() {
        check::<f32>();
        check::<f64>();
    }

    #[cfg(feature = "parallel")]
    #[test]
    fn threads_change_no_bit() {
        let length: usize = dispatch::<f64, _>(Level::best(), StripLength);
        let values: Vec<f64> = (1..7000).map(|i: i32| f64::from(i).sin()).collect();
        let (mut whole, mut strips) = (vec![0.0; 9000], vec![0.0; 9000]);
        add_product(Level::best(), &mut whole, &values, &values, 0);
        for (strip, sums) in strips.chunks_mut(length).enumerate() {
            add_product(Level::best(), sums, &values, &values, strip * length);
        }
        assert_eq!(whole, strips);
    }
}
