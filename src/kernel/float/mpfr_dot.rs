//! Sums of products of MPFR numbers, gathered in one fixed-point integer and rounded once.

use std::ptr::NonNull;

use gmp_mpfr_sys::{gmp, mpfr};
use rug::{Assign, Float};

use super::format::ZERO;
use super::high_product::{high_product, low_zeros, short_high_product};
use crate::kernel::exact::take_sign;

/// The limbs of a number that is neither zero nor infinite nor NaN, and its exponent.
#[inline]
pub(super) fn significand(value: &Float) -> Option<(&[u64], i64)> {
    let exponent: i32 = value.get_exp()?;
    let length: usize = value.prec().div_ceil(64) as usize;
    // SAFETY: a regular number has that many initialised limbs, which live as long as it does.
    Some((unsafe { std::slice::from_raw_parts((*value.as_raw()).d.as_ptr(), length) }, exponent.into()))
}

/// The exponent of the last bit that is set in a number with a [`significand`].
#[inline]
pub(super) fn lowest_bit(value: &Float) -> Option<i64> {
    let (limbs, exponent) = significand(value)?;
    let place: usize = low_zeros(limbs);
    Some(exponent - 64 * (limbs.len() - place) as i64 + i64::from(limbs[place].trailing_zeros()))
}

/// Rounds `integer · 2^unit` into `target`. The integer is in two's complement, and is overwritten.
/// Answers whether that was exact.
#[allow(clippy::useless_conversion, reason = "`exp_t` has 32 bits on Windows")]
pub(super) fn assign_integer(target: &mut Float, integer: &mut [u64], unit: i64) -> bool {
    let (magnitude, negative) = take_sign(integer);
    let length: i32 = magnitude.len() as i32;
    let view: gmp::mpz_t = gmp::mpz_t {
        alloc: length,
        size: if negative { -length } else { length },
        d: NonNull::from(magnitude).cast(),
    };
    let unit: mpfr::exp_t = unit.clamp(i64::from(mpfr::exp_t::MIN / 2), i64::from(mpfr::exp_t::MAX / 2)) as _;
    // SAFETY: the view has `length` limbs, the last not zero, and is only read.
    unsafe { mpfr::set_z_2exp(target.as_raw_mut(), &view, unit, mpfr::rnd_t::RNDN) == 0 }
}

/// How a sum of products was rounded.
pub(super) struct Rounding {
    /// Each product was cut to a multiple of 2^`unit`, and lost fewer than [`Rounding::UNITS_LOST`] of those.
    /// One that was such a multiple lost nothing.
    pub(super) unit: i64,
    /// Whether the total then fitted the target.
    pub(super) is_exact: bool,
}

impl Rounding {
    pub(super) const UNITS_LOST: f64 = 16.0;
}

/// Working memory for sums at one precision.
pub(super) struct Accumulator {
    /// The limbs of a number of that precision. Sums keep one more below the top of the largest product.
    length: usize,
    /// Sums of the limbs of the positive and of the negative products, by place, with their carries put off.
    /// They are zero between sums.
    columns: Vec<[u128; 2]>,
    /// Room for one product.
    limbs: Vec<u64>,
}

impl Accumulator {
    pub(super) fn new(precision: u32) -> Self {
        let length: usize = precision.div_ceil(64) as usize;
        Self { length, columns: Vec::new(), limbs: Vec::new() }
    }

    /// Sets `target` to Σ weight · ab over the triples `(a, b, weight)`.
    #[inline]
    pub(super) fn assign_sum<'a>(&mut self, target: &mut Float, pairs: impl Pairs<'a>) -> Rounding {
        let mut top: i64 = ZERO;
        for (a, b, weight) in pairs.clone() {
            if let (Some(first), Some(second)) = (a.get_exp(), b.get_exp()) {
                top = top.max(i64::from(first) + i64::from(second) + weight.exponent());
            } else if !(a.is_finite() && b.is_finite()) {
                let spoiled: Float = a.clone() * b;
                target.assign(if weight == Weight::Minus { -spoiled } else { spoiled });
                return Rounding { unit: ZERO, is_exact: false };
            }
        }
        if top == ZERO {
            target.assign(0);
            return Rounding { unit: ZERO, is_exact: true };
        }
        // With constant sizes the loops over limbs unroll, and nothing is allocated.
        macro_rules! by_length {
            ($($n:literal)*) => {
                match self.length {
                    $($n => add_up::<$n>(target, pairs, top, &mut [[0; 2]; 2 * $n + 2], &mut [0; 2 * $n + 2]),)*
                    length => {
                        self.columns.resize(2 * length + 2, [0; 2]);
                        self.limbs.resize(2 * length + 2, 0);
                        add_up::<0>(target, pairs, top, &mut self.columns, &mut self.limbs)
                    }
                }
            };
        }
        by_length!(1 2 3 4 5 6)
    }
}

/// What a product is multiplied by.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Weight {
    Plus,
    Minus,
    Twice,
}

/// The pairs of a reversed dot product of equal lengths. A square has each twice, but for the middle one.
#[inline]
pub(super) fn weighed_pairs<'a, T>(
    left: &'a [T],
    right: &'a [T],
) -> impl Iterator<Item = (&'a T, &'a T, Weight)> + Clone {
    let (count, is_square) = (left.len(), std::ptr::eq(left, right));
    let weight = move |at: usize| if is_square && 2 * at + 1 < count { Weight::Twice } else { Weight::Plus };
    let pairs = left[..if is_square { count.div_ceil(2) } else { count }].iter().zip(right.iter().rev());
    pairs.enumerate().map(move |(at, (a, b))| (a, b, weight(at)))
}

impl Weight {
    #[inline]
    fn exponent(self) -> i64 {
        (self == Self::Twice).into()
    }
}

/// Factors, and the weight of their product.
pub(super) trait Pairs<'a>: Iterator<Item = (&'a Float, &'a Float, Weight)> + Clone {}

impl<'a, I: Iterator<Item = (&'a Float, &'a Float, Weight)> + Clone> Pairs<'a> for I {}

/// Sums products below 2^`top` into `target`, fastest where both factors have `N` limbs.
///
/// The upper half of `columns` is the sum. The lower half takes what small products have below it.
#[inline(always)]
fn add_up<'a, const N: usize>(
    target: &mut Float,
    pairs: impl Pairs<'a>,
    top: i64,
    columns: &mut [[u128; 2]],
    limbs: &mut [u64],
) -> Rounding {
    let width: usize = columns.len() / 2;
    // Short significands leave the low columns of a long sum alone.
    let mut lowest: usize = if N == 0 { columns.len() } else { 0 };
    for (a, b, weight) in pairs {
        let (Some((left, first)), Some((right, second))) = (significand(a), significand(b)) else { continue };
        let (drop, negative) = (
            top - first - second - weight.exponent(),
            (weight == Weight::Minus) ^ a.is_sign_negative() ^ b.is_sign_negative(),
        );
        if drop >= 64 * width as i64 {
            continue;
        }
        let (kept, shift) = (width - drop as usize / 64, drop as u32 % 64);
        let columns: &mut [[u128; 2]] = &mut columns[..width + kept];
        if let (Ok(left), Ok(right)) = (left.try_into(), right.try_into()) {
            add_shifted(columns, &short_high_product::<N>(left, right)[..N + 1], shift, negative);
        } else {
            let product: &[u64] = high_product(limbs, left, right, kept);
            lowest = lowest.min(columns.len() - product.len());
            add_shifted(columns, product, shift, negative);
        }
    }
    let (skipped, mut carry): (usize, i128) = (lowest.saturating_sub(width), 0);
    for (limb, [plus, minus]) in limbs.iter_mut().zip(columns[width + skipped..].iter().chain([&[0; 2]])) {
        carry += plus.wrapping_sub(*minus) as i128;
        (*limb, carry) = (carry as u64, carry >> 64);
    }
    if N == 0 {
        columns[lowest..].fill([0; 2]);
    }
    let unit: i64 = top - 64 * width as i64;
    Rounding {
        unit,
        is_exact: assign_integer(target, &mut limbs[..=width - skipped], unit + 64 * skipped as i64),
    }
}

/// Adds `limbs / 2^shift` to the last of `columns`.
#[inline(always)]
fn add_shifted(columns: &mut [[u128; 2]], limbs: &[u64], shift: u32, negative: bool) {
    let first: usize = columns.len() - limbs.len();
    for (index, column) in columns[first..].iter_mut().enumerate() {
        let above: u128 = limbs.get(index + 1).copied().unwrap_or(0).into();
        column[usize::from(negative)] +=
            u128::from(((above << 64 | u128::from(limbs[index])) >> (shift % 64)) as u64);
    }
}
