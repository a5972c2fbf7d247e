//! Sums of products of MPFR numbers, gathered in one fixed-point integer and rounded once.

use std::ptr::NonNull;

use gmp_mpfr_sys::{gmp, mpfr};
use rug::Float;

use super::format::take_sign;

/// Bits kept below the precision of the largest product, for the errors of cutting the others.
const GUARD_BITS: u32 = 32;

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
    /// The limbs below the top of the largest product.
    width: usize,
    /// The sum in `width + 1` limbs, then room for one product.
    limbs: Vec<u64>,
}

impl Accumulator {
    pub(super) fn new(precision: u32) -> Self {
        let width: usize = precision.saturating_add(GUARD_BITS).div_ceil(64) as usize;
        Self { width, limbs: vec![0; 3 * width + 1] }
    }

    /// Sets `target` to Σ ±ab over the triples `(a, b, subtract)`.
    pub(super) fn assign_sum<'a>(
        &mut self,
        target: &mut Float,
        pairs: impl Iterator<Item = (&'a Float, &'a Float, bool)> + Clone,
    ) {
        let mut top: i64 = i64::MIN;
        for (a, b, subtract) in pairs.clone() {
            if let (Some(first), Some(second)) = (a.get_exp(), b.get_exp()) {
                top = top.max(i64::from(first) + i64::from(second));
            } else if !(a.is_finite() && b.is_finite()) {
                let spoiled: Float = a.clone() * b;
                return rug::Assign::assign(target, if subtract { -spoiled } else { spoiled });
            }
        }
        let (sum, scratch) = self.limbs.split_at_mut(self.width + 1);
        sum.fill(0);
        for (a, b, subtract) in pairs {
            if let (Some((left, first)), Some((right, second))) = (significand(a), significand(b)) {
                let negative: bool = subtract ^ a.is_sign_negative() ^ b.is_sign_negative();
                add_product(sum, scratch, left, right, (top - first - second) as u64, negative);
            }
        }
        assign_integer(target, sum, top.saturating_sub(64 * self.width as i64));
    }
}

/// Adds ±`left · right · 2^−drop` to `sum`. The factors are fractions, and so is `sum` below its last limb.
#[inline]
fn add_product(sum: &mut [u64], scratch: &mut [u64], left: &[u64], right: &[u64], drop: u64, negative: bool) {
    let kept: usize = (sum.len() - 1).saturating_sub((drop / 64) as usize);
    if kept == 0 {
        return;
    }
    let (left, right) = (leading_limbs(left, kept), leading_limbs(right, kept));
    let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
    let length: usize = long.len() + short.len();
    let product: &mut [u64] = &mut scratch[..length.max(kept)];
    let (padding, filled) = product.split_at_mut(kept.saturating_sub(length));
    if !padding.is_empty() {
        padding.fill(0);
    }
    // SAFETY: `filled` has room for the product and overlaps neither factor; the longer one comes first, and
    // neither is empty.
    unsafe {
        gmp::mpn_mul(filled.as_mut_ptr(), long.as_ptr(), long.len() as _, short.as_ptr(), short.len() as _)
    };

    let product: &[u64] = &product[product.len() - kept..];
    let (mask, mut carry) = (u64::from(negative).wrapping_neg(), u128::from(negative));
    let limb = |index: usize| -> u128 { product.get(index).copied().unwrap_or(0).into() };
    for (index, slot) in sum.iter_mut().enumerate() {
        let shifted: u64 = ((limb(index + 1) << 64 | limb(index)) >> (drop % 64)) as u64;
        carry += u128::from(*slot) + u128::from(shifted ^ mask);
        *slot = carry as u64;
        carry >>= 64;
    }
}

/// At most `count` top limbs of a significand, without the zeros that end a short number such as 3.
#[inline]
fn leading_limbs(limbs: &[u64], count: usize) -> &[u64] {
    let mut limbs: &[u64] = &limbs[limbs.len().saturating_sub(count)..];
    while let [0, rest @ ..] = limbs
        && !rest.is_empty()
    {
        limbs = rest;
    }
    limbs
}
