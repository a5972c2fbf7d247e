//! Sums of products of MPFR numbers, gathered in one fixed-point integer and rounded once.

use std::ptr::NonNull;

use gmp_mpfr_sys::{gmp, mpfr};
use rug::{Assign, Float};

use super::format::{ZERO, take_sign};
use crate::tower::dot_operands;

/// Up to this many limbs, half a schoolbook product beats a whole one by GMP.
const SCHOOLBOOK_LIMBS: usize = 200;

/// The limbs of a number that is neither zero nor infinite nor NaN, and its exponent.
#[inline]
pub(super) fn significand(value: &Float) -> Option<(&[u64], i64)> {
    let exponent: i32 = value.get_exp()?;
    let length: usize = value.prec().div_ceil(64) as usize;
    // SAFETY: a regular number has that many initialised limbs, which live as long as it does.
    Some((unsafe { std::slice::from_raw_parts((*value.as_raw()).d.as_ptr(), length) }, exponent.into()))
}

/// Rounds `integer · 2^unit` into `target`. The integer is in two's complement, and is overwritten.
#[allow(clippy::useless_conversion, reason = "`exp_t` has 32 bits on Windows")]
pub(super) fn assign_integer(target: &mut Float, integer: &mut [u64], unit: i64) {
    let (magnitude, negative) = take_sign(integer);
    let length: i32 = magnitude.len() as i32;
    let view: gmp::mpz_t = gmp::mpz_t {
        alloc: length,
        size: if negative { -length } else { length },
        d: NonNull::from(magnitude).cast(),
    };
    let unit: mpfr::exp_t = unit.clamp(i64::from(mpfr::exp_t::MIN / 2), i64::from(mpfr::exp_t::MAX / 2)) as _;
    // SAFETY: the view has `length` limbs, the last not zero, and is only read.
    unsafe { mpfr::set_z_2exp(target.as_raw_mut(), &view, unit, mpfr::rnd_t::RNDN) };
}

/// Working memory for sums at one precision.
pub(super) struct Accumulator {
    /// The limbs of a number of that precision. Sums keep one more below the top of the largest product.
    length: usize,
    /// Sums of the limbs of the positive and of the negative products, by place, with their carries put off.
    columns: Vec<[u128; 2]>,
    /// Room for one product.
    limbs: Vec<u64>,
}

impl Accumulator {
    pub(super) fn new(precision: u32) -> Self {
        let length: usize = precision.div_ceil(64) as usize;
        Self { length, columns: Vec::new(), limbs: Vec::new() }
    }

    /// Sets `target` to Σ ±ab over the triples `(a, b, subtract)`.
    #[inline]
    pub(super) fn assign_sum<'a>(&mut self, target: &mut Float, pairs: impl Pairs<'a>) {
        let mut top: i64 = ZERO;
        for (a, b, subtract) in pairs.clone() {
            if let (Some(first), Some(second)) = (a.get_exp(), b.get_exp()) {
                top = top.max(i64::from(first) + i64::from(second));
            } else if !(a.is_finite() && b.is_finite()) {
                let spoiled: Float = a.clone() * b;
                return target.assign(if subtract { -spoiled } else { spoiled });
            }
        }
        // With constant sizes the loops over limbs unroll, and nothing is allocated.
        macro_rules! by_length {
            ($($n:literal)*) => {
                match self.length {
                    $($n => add_up::<$n>(target, pairs, top, &mut [[0; 2]; 2 * $n + 2], &mut [0; 2 * $n + 2]),)*
                    length => {
                        self.columns.clear();
                        self.columns.resize(2 * length + 2, [0; 2]);
                        self.limbs.resize(2 * length + 2, 0);
                        add_up::<0>(target, pairs, top, &mut self.columns, &mut self.limbs);
                    }
                }
            };
        }
        by_length!(1 2 3 4 5 6);
    }
}

/// Factors, and whether their product is subtracted.
pub(super) trait Pairs<'a>: Iterator<Item = (&'a Float, &'a Float, bool)> + Clone {}

impl<'a, I: Iterator<Item = (&'a Float, &'a Float, bool)> + Clone> Pairs<'a> for I {}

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
) {
    let width: usize = columns.len() / 2;
    for (a, b, subtract) in pairs {
        let (Some((left, first)), Some((right, second))) = (significand(a), significand(b)) else { continue };
        let (drop, negative) = (top - first - second, subtract ^ a.is_sign_negative() ^ b.is_sign_negative());
        if drop >= 64 * width as i64 {
            continue;
        }
        let (kept, shift) = (width - drop as usize / 64, drop as u32 % 64);
        let columns: &mut [[u128; 2]] = &mut columns[..width + kept];
        if left.len() == N && right.len() == N {
            let mut product: [u64; 7] = [0; 7];
            write_high_product(&mut product[..N + 1], &left[..N], &right[..N]);
            add_shifted(columns, &product[..N + 1], shift, negative);
        } else {
            add_shifted(columns, high_product(limbs, left, right, kept), shift, negative);
        }
    }
    let mut carry: i128 = 0;
    for (limb, [plus, minus]) in limbs.iter_mut().zip(columns[width..].iter().chain([&[0; 2]])) {
        carry += plus.wrapping_sub(*minus) as i128;
        (*limb, carry) = (carry as u64, carry >> 64);
    }
    assign_integer(target, &mut limbs[..=width], top - 64 * width as i64);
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

/// The top `kept` limbs of a product of significands, nearly. `room` has twice as many.
fn high_product<'a>(room: &'a mut [u64], left: &[u64], right: &[u64], kept: usize) -> &'a [u64] {
    let (left, right) = (leading_limbs(left, kept), leading_limbs(right, kept));
    let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
    let length: usize = long.len() + short.len();
    let product: &mut [u64] = &mut room[..length];
    if length > kept && short.len() <= SCHOOLBOOK_LIMBS {
        write_high_product(&mut product[length - kept..], long, short);
    } else {
        // SAFETY: `product` has room and overlaps neither factor; the longer comes first and neither is empty.
        unsafe {
            gmp::mpn_mul(
                product.as_mut_ptr(),
                long.as_ptr(),
                long.len() as _,
                short.as_ptr(),
                short.len() as _,
            )
        };
    }
    &product[length.saturating_sub(kept)..]
}

/// Writes the top limbs of a product, too low by at most the shorter length in the last place.
#[inline(always)]
fn write_high_product(product: &mut [u64], left: &[u64], right: &[u64]) {
    let first: usize = left.len() + right.len() - product.len();
    let mut carry: u128 = if first == 0 { 0 } else { column(left, right, first - 1, 0).1 };
    for (offset, limb) in product.iter_mut().enumerate() {
        (*limb, carry) = column(left, right, first + offset, carry);
    }
}

/// The limb at `place` of a product and the carry out of it, given the carry into it.
#[inline(always)]
fn column(left: &[u64], right: &[u64], place: usize, carry: u128) -> (u64, u128) {
    let (left, right) = dot_operands(left, right, place);
    let (mut low, mut high) = (carry, 0_u64);
    for (a, b) in left.iter().zip(right.iter().rev()) {
        let overflowed: bool;
        (low, overflowed) = low.overflowing_add(u128::from(*a) * u128::from(*b));
        high = high.wrapping_add(overflowed.into());
    }
    (low as u64, u128::from(high) << 64 | low >> 64)
}

/// At most `count` top limbs of a significand, without the zeros that end a short number such as 3.
#[inline]
fn leading_limbs(limbs: &[u64], count: usize) -> &[u64] {
    let limbs: &[u64] = &limbs[limbs.len().saturating_sub(count)..];
    &limbs[limbs.iter().position(|limb: &u64| *limb != 0).unwrap_or(0)..]
}
