//! Sums of products, added up in fixed point and rounded once.

use num_bigint::BigInt;
use num_traits::Zero;
use smallvec::{SmallVec, smallvec};

use super::complex::Ball;
use super::real::Real;
use super::size::Size;
use crate::kernel::exact::{Limbed, limbs};

/// The bits that a sum keeps below the last place of its largest term.
const SPARE_BITS: i64 = 32;

/// Two factors, and whether their product is subtracted.
type Pair<'a> = (&'a Real, &'a Real, bool);

type Words = SmallVec<[u64; 16]>;

pub(super) fn dot_reversed(left: &[Ball], right: &[Ball], bits: u32) -> Ball {
    let pairs = left.iter().zip(right[..left.len().min(right.len())].iter().rev());
    if pairs.clone().all(|(a, b)| a.im.is_zero() && b.im.is_zero()) {
        return sum(pairs.map(|(a, b)| (&a.re, &b.re, false)), bits).into();
    }
    Ball {
        re: sum(pairs.clone().flat_map(|(a, b)| [(&a.re, &b.re, false), (&a.im, &b.im, true)]), bits),
        im: sum(pairs.flat_map(|(a, b)| [(&a.re, &b.im, false), (&a.im, &b.re, false)]), bits),
    }
}

fn sum<'a>(pairs: impl Iterator<Item = Pair<'a>> + Clone, bits: u32) -> Real {
    let has_centre = |(a, b, _): &Pair<'_>| !a.mantissa.is_zero() && !b.mantissa.is_zero();
    let mut radius: Size = Size::ZERO;
    for (a, b, _) in pairs.clone().filter(|(a, b, _)| !a.is_zero() && !b.is_zero()) {
        if !b.radius.is_zero() {
            radius = radius + a.centre_size() * b.radius;
        }
        if !a.radius.is_zero() {
            radius = radius + b.upper() * a.radius;
        }
    }
    let Some(top) = pairs.clone().filter(has_centre).map(|(a, b, _)| a.top() + b.top()).max() else {
        return Real::around_zero(radius, bits);
    };
    let mut total: Total = Total::below(top, bits);
    pairs.filter(has_centre).for_each(|pair: Pair<'_>| total.add(pair));
    total.rounded(radius, bits)
}

/// A sum of products of centres.
struct Total {
    /// The exponent of the lowest word, which only takes what a shift by less than a word leaves there.
    unit: i64,
    /// The positive terms and the negative ones.
    sides: [Words; 2],
    /// How many terms were cut, each by less than the second word's unit.
    cuts: u64,
    product: Words,
}

impl Total {
    /// For terms below 2^`top`.
    fn below(top: i64, bits: u32) -> Self {
        // Room for the spare bits, the lowest word, the empty bits at the top of both factors, and the carries.
        let zeros: Words = smallvec![0; bits as usize / 64 + 6];
        let unit: i64 = top - i64::from(bits) - SPARE_BITS - 64;
        Self { unit, sides: [zeros.clone(), zeros], cuts: 0, product: Words::new() }
    }

    fn add(&mut self, (a, b, subtracts): Pair<'_>) {
        if a.top() + b.top() <= self.unit + 64 {
            self.cuts += 1;
            return;
        }
        let is_negative: bool = a.mantissa.with_limbs(|first, left| {
            b.mantissa.with_limbs(|second, right| {
                let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
                self.product.resize(long.len() + short.len(), 0);
                limbs::multiply(&mut self.product, long, short);
                first ^ second ^ subtracts
            })
        });
        let shift: i64 = a.exponent + b.exponent - self.unit;
        let word: i64 = shift.div_euclid(64);
        let (dropped, kept) = self.product.split_at((-word).max(0) as usize);
        self.cuts += u64::from(!dropped.is_empty());
        let side: &mut [u64] = &mut self.sides[usize::from(is_negative)][word.max(0) as usize..];
        let mut carry: u64 = limbs::add_multiple(side, kept, 1 << shift.rem_euclid(64));
        for limb in &mut side[kept.len()..] {
            let (sum, overflows) = limb.overflowing_add(carry);
            (*limb, carry) = (sum, overflows.into());
        }
    }

    fn rounded(self, radius: Size, bits: u32) -> Real {
        let [positive, negative] = self.sides.each_ref().map(|side: &Words| {
            let length: usize = side.iter().rposition(|limb: &u64| *limb != 0).map_or(0, |last| last + 1);
            BigInt::from_limbs(false, &side[..length])
        });
        Real::new(positive - negative, self.unit, radius + Size::new(self.cuts as f64, self.unit + 64), bits)
    }
}
