//! Products of natural numbers, given as limbs with the least significant first.

use std::ops::Range;

use crate::kernel::exact::lanes::{Backend, Field};
use crate::kernel::exact::ntt::{Convolver, Cyclic, size_for_window};
use crate::kernel::exact::reducer::ProductSum;
use crate::kernel::exact::window::{Window, trim};
use crate::kernel::pages::zeros;

/// The `left.len() + right.len()` limbs of the product.
pub(crate) fn long_product(left: &[u64], right: &[u64]) -> Vec<u64> {
    limb_range(left, right, 0..left.len() + right.len())
}

/// The limbs at `indices` of a product, but for the carry into the first, which is below 2¹⁹².
pub(super) fn limb_range(left: &[u64], right: &[u64], indices: Range<usize>) -> Vec<u64> {
    let mut limbs: Vec<u64> = zeros(indices.len());
    let Some(window) = Window::new(left.len(), right.len(), &indices) else {
        return limbs;
    };
    let (body, top) = limbs.split_at_mut(window.indices.len());
    let mut sum: ProductSum = ProductSum::default();
    if window.density() <= 32 + 16 * Backend::best().slowness() {
        for (limb, index) in body.iter_mut().zip(indices) {
            sum.add_term(left, right, index);
            *limb = sum.pop_word();
        }
    } else {
        let count: usize = window.left.len().min(window.right.len());
        let convolver: Convolver = Convolver::exact(u64::MAX, count, size_for_window(&window));
        let read = if convolver.fields().len() == 3 { read_limbs::<3> } else { read_limbs::<4> };
        let mut done: usize = 0;
        convolver.product((left, right), &window, |cyclic: &Cyclic, range: Range<usize>| {
            sum = read(&convolver, cyclic, range.start, &mut body[done..done + range.len()], sum);
            done += range.len();
        });
    }
    top.iter_mut().take(1).for_each(|limb: &mut u64| *limb = sum.pop_word());
    limbs
}

/// Adds up terms a limb apart, from a carry to a carry.
fn read_limbs<const DIGITS: usize>(
    convolver: &Convolver,
    cyclic: &Cyclic,
    start: usize,
    limbs: &mut [u64],
    mut sum: ProductSum,
) -> ProductSum {
    let primes: Vec<u64> = convolver.fields().map(|field: &Field| field.prime).collect();
    let [first, second, third]: [u128; 3] = std::array::from_fn(|index: usize| primes[index].into());
    let place: u128 = first * second;
    convolver.read_digits(cyclic, start, limbs, |digits: [u64; DIGITS]| {
        // The term is low + place · high. Being below 2¹⁹², it leaves a carry that fits.
        let high: u128 =
            u128::from(digits[2]) + digits.get(3).map_or(0, |top: &u64| u128::from(*top) * third);
        sum.add(digits[0], 1);
        sum.add(digits[1], first as u64);
        sum.add(high as u64, place as u64);
        let limb: u64 = sum.pop_word();
        sum.add(high as u64, (place >> 64) as u64);
        if DIGITS > 3 {
            sum.add_wide((high >> 64) * place);
        }
        limb
    });
    sum
}

/// Negates in two's complement if `negative`.
#[inline]
pub(crate) fn negate_if(limbs: &mut [u64], negative: bool) {
    let (mask, mut carry): (u64, bool) = (u64::from(negative).wrapping_neg(), negative);
    let mut rest = limbs.iter_mut();
    // The carry ends at the first limb that is not zero.
    for limb in rest.by_ref() {
        (*limb, carry) = (*limb ^ mask).overflowing_add(carry.into());
        if !carry {
            break;
        }
    }
    rest.for_each(|limb| *limb ^= mask);
}

/// Turns two's complement into a magnitude without leading zero limbs, and whether it was negative.
#[inline]
pub(crate) fn take_sign(limbs: &mut [u64]) -> (&[u64], bool) {
    let negative: bool = is_negative(limbs);
    negate_if(limbs, negative);
    (trim(limbs, |limb| *limb == 0), negative)
}

#[inline]
pub(super) fn is_negative(limbs: &[u64]) -> bool {
    limbs.last().is_some_and(|top: &u64| top >> 63 == 1)
}

pub(super) fn bit_length(limbs: &[u64]) -> usize {
    let top: Option<usize> = limbs.iter().rposition(|limb: &u64| *limb != 0);
    top.map_or(0, |top: usize| 64 * top + limbs[top].ilog2() as usize + 1)
}
