//! Products of `f32` and `f64`, real and complex.

use std::marker::PhantomData;
use std::ops::Range;

use num_complex::Complex;

pub(crate) use super::dot::{complex_dot, real_dot};
use super::format::{Format, Grid, Scaling, Slope, Traits, ZERO, write_shifted};
use super::product::{add_product, by_dots, complex_products, product};
use crate::kernel::exact::{PackedIntegers, negate_if, take_sign};
use crate::kernel::simd::Level;
use crate::kernel::vector::{Scalar, direct};

/// Up to this many pairs, dot products beat setting up the blocked kernel.
const DOT_CUTOFF: usize = 100;

/// The coefficients at `indices` of `left · right`.
pub(crate) fn real_product<T: Scalar>(left: &[T], right: &[T], indices: Range<usize>) -> Vec<T> {
    if is_short(left, right, &indices) {
        return by_dots(left, right, indices, real_dot);
    }
    product(&Machine(Level::best(), PhantomData), left, right, indices)
}

/// Adds coefficient `start + t` of `left · right` to `sums[t]`.
pub(crate) fn add_real_product<T: Scalar>(sums: &mut [T], left: &[T], right: &[T], start: usize) {
    add_product(&Machine(Level::best(), PhantomData), sums, left, right, start);
}

/// The coefficients at `indices` of a product of complex polynomials.
pub(crate) fn complex_product<T: Scalar>(
    left: &[Complex<T>],
    right: &[Complex<T>],
    indices: Range<usize>,
) -> Vec<Complex<T>> {
    if is_short(left, right, &(0..indices.len() / 8)) {
        return by_dots(left, right, indices, complex_dot);
    }
    let format: Machine<T> = Machine(Level::best(), PhantomData);
    let [ac, bd, ad, bc] = complex_products(&format, [left, right], indices, |z: &Complex<T>| (z.re, z.im));
    (0..ac.len()).map(|k: usize| Complex::new(ac[k] - bd[k], ad[k] + bc[k])).collect()
}

fn is_short<C>(left: &[C], right: &[C], indices: &Range<usize>) -> bool {
    indices.len() <= 2 || indices.len().saturating_mul(left.len().min(right.len())) <= DOT_CUTOFF
}

struct Machine<T>(Level, PhantomData<T>);

impl<T: Scalar> Format for Machine<T> {
    type Term = T;
    type Sum = T;

    #[inline]
    fn traits(&self, _: &[T], _: &[T]) -> Traits {
        let pair_cost: f64 = direct::pair_cost::<T>(self.0);
        Traits {
            bits: T::BITS.into(),
            least_exponent: T::EXPONENTS.0.into(),
            greatest_exponent: T::EXPONENTS.1.into(),
            pair_cost,
            widths: [T::BITS.into(); 2],
            conversion_cost: 18.0,
        }
    }

    fn zero_term(&self) -> T {
        T::zero()
    }

    fn guarded_zeros(&self, count: usize) -> Vec<T> {
        vec![T::zero(); count]
    }

    #[inline]
    fn add_sum(sum: &mut T, part: &T) {
        *sum += *part;
    }

    #[inline]
    fn is_zero(term: T) -> bool {
        term == T::zero()
    }

    #[inline]
    fn is_finite(term: T) -> bool {
        term.abs() <= T::max_value()
    }

    #[inline]
    fn exponent(term: T) -> i64 {
        let (significand, unit) = decode(term.into());
        if significand == 0 { ZERO } else { unit + i64::from(significand.ilog2()) + 1 }
    }

    fn add_direct(&self, sums: &mut [T], left: &[T], right: &[T], start: usize) {
        direct::add_product(self.0, sums, left, right, start);
    }

    fn add_scaled(&self, sums: &mut [T], left: &[T], right: &[T], start: usize, scaling: &Scaling) {
        let split = |term: T| (term.into(), 0);
        let parts = scaled_product(left, right, start..start + sums.len(), scaling, split);
        for (sum, (value, exponent)) in sums.iter_mut().zip(parts) {
            *sum += T::nearest(libm::scalbn(value, exponent.clamp(-4096, 4096) as i32));
        }
    }
}

/// 2 to each fraction that [`Slope::over`] calls `part`.
pub(super) fn fractional_powers(slope: Slope) -> Vec<f64> {
    let parts: u32 = 1 << slope.shift;
    (0..parts).map(|part: u32| (f64::from(part) / f64::from(parts)).exp2()).collect()
}

/// A product through the integers of `scaling`. Terms come and go as a float and a further power of two.
pub(super) fn scaled_product<T: Copy>(
    left: &[T],
    right: &[T],
    indices: Range<usize>,
    scaling: &Scaling,
    split: impl Fn(T) -> (f64, i64),
) -> impl Iterator<Item = (f64, i64)> {
    let powers: Vec<f64> = fractional_powers(scaling.slope);
    let pack =
        |terms: &[T], grid: Grid| pack(terms.iter().copied().map(&split), scaling.slope, grid, &powers);
    let mut exact: PackedIntegers = scaling.multiply(left, right, indices.clone(), pack);
    indices.enumerate().map(move |(position, index)| {
        let (unit, part) = scaling.product_unit(index);
        let (leading, shift) = leading_bits(&mut exact.limbs[position * exact.width..][..exact.width]);
        (leading * powers[part], unit + shift)
    })
}

/// `(significand, unit)` with |`value`| = `significand · 2^unit`.
#[inline]
fn decode(value: f64) -> (u64, i64) {
    let (significand, unit, _) = num_traits::Float::integer_decode(value);
    (significand, unit.into())
}

fn pack(
    terms: impl ExactSizeIterator<Item = (f64, i64)>,
    slope: Slope,
    grid: Grid,
    powers: &[f64],
) -> PackedIntegers {
    let mut packed: PackedIntegers = grid.zeros(terms.len());
    for ((index, (term, rise)), limbs) in (0..).zip(terms).zip(packed.limbs.chunks_exact_mut(packed.width)) {
        let (whole, part) = slope.over(-index);
        let ((significand, unit), (power, power_unit)) = (decode(term), decode(powers[part]));
        let scaled: u128 = u128::from(significand) * u128::from(power);
        write_shifted(
            limbs,
            &[scaled as u64, (scaled >> 64) as u64],
            unit + rise + power_unit + whole - grid.unit,
        );
        negate_if(limbs, term.is_sign_negative());
    }
    packed
}

/// `(leading, shift)` such that `leading · 2^shift` is the nearest to an integer in two's complement.
#[inline]
fn leading_bits(limbs: &mut [u64]) -> (f64, i64) {
    let (magnitude, negative) = take_sign(limbs);
    let Some((top, rest)) = magnitude.split_last() else { return (0.0, 0) };
    let (next, rest) = rest.split_last().unwrap_or((&0, &[]));
    let window: u128 = (u128::from(*top) << 64 | u128::from(*next)) << top.leading_zeros();
    let is_inexact: bool = window << 63 != 0 || rest.iter().any(|limb: &u64| *limb != 0);
    let leading: i64 = (window >> 65) as i64 | i64::from(is_inexact);
    let shift: i64 = 64 * magnitude.len() as i64 - i64::from(top.leading_zeros()) - 63;
    (if negative { -leading } else { leading } as f64, shift)
}
