//! Arithmetic on single residues. Any modulus will do, so there is no Montgomery form.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use smallvec::SmallVec;

use super::Natural;
use super::natural::SHORT;
use super::passage::Passage;
use crate::kernel::euclid;
use crate::kernel::exact::reducer::ProductSum;
use crate::kernel::exact::residue::Residue;
use crate::kernel::exact::whole::limbs;
use crate::kernel::exact::window::trim;

/// The most bits in a modulus. The primes that determine a product then still fit one sum of digits.
pub(crate) const MAX_MODULUS_BITS: u64 = 1 << 15;

/// Room for a sum of products, on the stack up to 512 bits of modulus.
type Scratch = SmallVec<[u64; 18]>;

/// A modulus above 1, with its reciprocal and whatever else has been found for it.
pub(crate) struct WideModulus {
    value: BigUint,
    /// Without leading zeros.
    limbs: Vec<u64>,
    /// Just under 2^(bits + 127) over the modulus.
    reciprocal: u128,
    pub(super) passage: OnceLock<Passage>,
    pub(super) is_prime: OnceLock<bool>,
}

/// Evaluates `$short` with `$limbs` bound to the limbs of a short modulus as an array, or else `$long`.
macro_rules! by_width {
    ($modulus:expr, $limbs:ident => $short:expr, $long:expr) => {
        match *$modulus.limbs.as_slice() {
            [a] => by_width!(@with $limbs = [a], $short),
            [a, b] => by_width!(@with $limbs = [a, b], $short),
            [a, b, c] => by_width!(@with $limbs = [a, b, c], $short),
            [a, b, c, d] => by_width!(@with $limbs = [a, b, c, d], $short),
            _ => $long,
        }
    };
    (@with $limbs:ident = $array:expr, $short:expr) => {{
        let $limbs = &$array;
        $short
    }};
}

impl WideModulus {
    pub(crate) fn new(value: BigUint) -> Self {
        let scaled: BigUint = ((BigUint::one() << (value.bits() + 127)) - 1_u32) / &value;
        Self {
            limbs: value.to_u64_digits(),
            reciprocal: scaled.to_u128().expect("a modulus is at least half of 2^bits"),
            value,
            passage: OnceLock::new(),
            is_prime: OnceLock::new(),
        }
    }

    #[inline]
    pub(crate) fn value(&self) -> &BigUint {
        &self.value
    }

    /// The limbs in the modulus.
    #[inline]
    pub(super) fn width(&self) -> usize {
        self.limbs.len()
    }

    #[inline]
    pub(crate) fn of_word(&self, word: u64) -> Natural {
        Natural::of_word(if let [modulus] = *self.limbs { word % modulus } else { word })
    }

    pub(crate) fn of_big(&self, value: &BigUint) -> Natural {
        if *value >= self.value {
            return self.of_big(&(value % &self.value));
        }
        Natural::of_limbs(&value.iter_u64_digits().collect::<Scratch>())
    }

    #[inline]
    pub(crate) fn plus(&self, left: &Natural, right: &Natural) -> Natural {
        by_width!(
            self, modulus => sum_in(&mut { *left.short() }, right.short(), modulus),
            sum_in(&mut self.widened(left, 0), &self.widened(right, 0), &self.limbs)
        )
    }

    #[inline]
    pub(crate) fn minus(&self, left: &Natural, right: &Natural) -> Natural {
        by_width!(
            self, modulus => difference_in(&mut { *left.short() }, right.short(), modulus),
            difference_in(&mut self.widened(left, 0), &self.widened(right, 0), &self.limbs)
        )
    }

    pub(crate) fn times(&self, left: &Natural, right: &Natural) -> Natural {
        by_width!(
            self, modulus => {
                let mut product: [u64; 2 * SHORT + 1] = short_sum(modulus, 1, |_| (left, right));
                self.remainder(&mut product[..2 * modulus.len()], modulus)
            },
            self.long_sum(&mut std::iter::once((left, right)))
        )
    }

    pub(crate) fn times_word(&self, term: &Natural, word: u64) -> Natural {
        by_width!(
            self, modulus => {
                let (mut product, width): ([u64; SHORT + 1], usize) = ([0; SHORT + 1], modulus.len());
                product[width] = limbs::add_multiple(&mut product, &term.short()[..width], word);
                self.remainder(&mut product[..=width], modulus)
            },
            {
                let mut product: Scratch = Scratch::from_elem(0, self.width() + 1);
                product[term.limbs().len()] = limbs::add_multiple(&mut product, term.limbs(), word);
                self.remainder(&mut product, &self.limbs)
            }
        )
    }

    /// The sum of the products of `count` pairs, which `pair` gives by index.
    #[inline]
    pub(crate) fn sum<'a>(
        &self,
        count: usize,
        pair: impl Fn(usize) -> (&'a Natural, &'a Natural),
    ) -> Natural {
        by_width!(
            self, modulus => {
                self.remainder(&mut short_sum(modulus, count, pair)[..=2 * modulus.len()], modulus)
            },
            self.long_sum(&mut (0..count).map(pair))
        )
    }

    fn long_sum(&self, pairs: &mut dyn Iterator<Item = (&Natural, &Natural)>) -> Natural {
        let mut sum: Scratch = Scratch::from_elem(0, 2 * self.width() + 1);
        let mut product: Scratch = sum.clone();
        for (left, right) in pairs {
            let [left, right] = [left, right].map(|term| trim(term.limbs(), |limb: &u64| *limb == 0));
            let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
            if !short.is_empty() {
                let product: &mut [u64] = &mut product[..long.len() + short.len()];
                limbs::multiply(product, long, short);
                let mut carry: bool = limbs::add(&mut sum, product);
                for limb in &mut sum[product.len()..] {
                    (*limb, carry) = limb.overflowing_add(carry.into());
                }
            }
        }
        self.remainder(&mut sum, &self.limbs)
    }

    /// Sets each of `terms` to the residue of a number below 2⁶⁴ times the modulus. Each has one limb more than that.
    pub(super) fn reduce_each(&self, terms: &mut [Natural], numbers: &mut [u64]) {
        #[inline(always)]
        fn each(this: &WideModulus, terms: &mut [Natural], numbers: &mut [u64], modulus: &[u64]) {
            for (term, number) in terms.iter_mut().zip(numbers.chunks_exact_mut(modulus.len() + 1)) {
                *term = this.remainder(number, modulus);
            }
        }
        by_width!(self, modulus => each(self, terms, numbers, modulus), each(self, terms, numbers, &self.limbs))
    }

    /// Half of a term, for an odd modulus.
    pub(super) fn halved(&self, term: &Natural) -> Natural {
        let mut sum: Scratch = self.widened(term, 1);
        sum[self.width()] = add_masked(&mut sum, &self.limbs, term.limbs()[0] & 1 == 1).into();
        limbs::shift_down(&mut sum, 1);
        Natural::of_limbs(&sum)
    }

    pub(crate) fn raised(&self, base: &Natural, exponent: &BigUint) -> Natural {
        (0..exponent.bits()).rev().fold(Natural::ONE, |power: Natural, bit: u64| {
            let square: Natural = self.times(&power, &power);
            if exponent.bit(bit) { self.times(&square, base) } else { square }
        })
    }

    /// The inverse of a unit.
    pub(crate) fn inverse(&self, term: &Natural) -> Option<Natural> {
        if *term == Natural::ONE {
            return Some(Natural::ONE);
        }
        let (magnitude, is_negative) = euclid::inverse(&self.widened(term, 0), &self.limbs)?;
        let magnitude: Natural = Natural::of_limbs(&magnitude);
        Some(if is_negative { self.minus(&Natural::default(), &magnitude) } else { magnitude })
    }

    /// The limbs of a term, `spare` more than the modulus has.
    fn widened(&self, term: &Natural, spare: usize) -> Scratch {
        let mut limbs: Scratch = Scratch::from_slice(term.limbs());
        limbs.resize(self.width() + spare, 0);
        limbs
    }

    /// The residue of a `number` whose top limbs, as many as the `modulus` has, are less than it.
    ///
    /// Each limb of the quotient comes from the leading 128 bits and the reciprocal. That estimate is never above the
    /// true ratio and less than 2⁻⁶⁰ below it, so it is at most one short.
    #[inline(always)]
    fn remainder(&self, number: &mut [u64], modulus: &[u64]) -> Natural {
        let width: usize = modulus.len();
        let shift: u32 = modulus[width - 1].leading_zeros();
        let shifted = |high: u64, low: u64| (u128::from(high) << 64 | u128::from(low)) << (shift & 63) >> 64;
        let (upper, lower): (u128, u128) = (self.reciprocal >> 64, u128::from(self.reciprocal as u64));
        for place in (0..number.len() - width).rev() {
            let window: &mut [u64] = &mut number[place..=place + width];
            let high: u128 = shifted(window[width], window[width - 1]);
            let low: u128 = shifted(window[width - 1], if width > 1 { window[width - 2] } else { 0 });
            let quotient: u64 =
                ((high * upper + ((high * lower) >> 64) + ((low * upper) >> 64)) >> 63) as u64;
            let mut borrow: u64 = 0;
            for index in 0..width {
                let owed: u128 = u128::from(quotient) * u128::from(modulus[index]) + u128::from(borrow);
                let (rest, is_short) = window[index].overflowing_sub(owed as u64);
                (window[index], borrow) = (rest, (owed >> 64) as u64 + u64::from(is_short));
            }
            let is_over: bool = window[width] != borrow;
            if is_over || window[width - 1] >= modulus[width - 1] {
                let went_below: bool = subtract(window, modulus) && !is_over;
                add_masked(window, modulus, went_below);
            }
        }
        Natural::of_limbs(&number[..width])
    }
}

/// The limbs of a sum of products of residues of a short modulus.
#[inline(always)]
fn short_sum<'a, const WIDTH: usize>(
    _modulus: &[u64; WIDTH],
    count: usize,
    pair: impl Fn(usize) -> (&'a Natural, &'a Natural),
) -> [u64; 2 * SHORT + 1] {
    // Each column keeps its own carries, so no product waits for another.
    let mut columns: [ProductSum; 2 * SHORT - 1] = Default::default();
    for index in 0..count {
        let (left, right) = pair(index);
        let (left, right): (&[u64; SHORT], &[u64; SHORT]) = (left.short(), right.short());
        for i in 0..WIDTH {
            for j in 0..WIDTH {
                columns[i + j].add(left[i], right[j]);
            }
        }
    }
    let (mut sum, mut carry): ([u64; 2 * SHORT + 1], u128) = ([0; 2 * SHORT + 1], 0);
    for (limb, column) in sum.iter_mut().zip(&mut columns[..2 * WIDTH - 1]) {
        column.add_wide(carry);
        *limb = column.pop_word();
        carry = u128::from(column.pop_word()) | u128::from(column.pop_word()) << 64;
    }
    (sum[2 * WIDTH - 1], sum[2 * WIDTH]) = (carry as u64, (carry >> 64) as u64);
    sum
}

#[inline(always)]
fn sum_in(left: &mut [u64], right: &[u64], modulus: &[u64]) -> Natural {
    let carried: bool = add_masked(left, &right[..modulus.len()], true);
    let went_below: bool = subtract(left, modulus) & !carried;
    add_masked(left, modulus, went_below);
    Natural::of_limbs(&left[..modulus.len()])
}

#[inline(always)]
fn difference_in(left: &mut [u64], right: &[u64], modulus: &[u64]) -> Natural {
    let went_below: bool = subtract(left, &right[..modulus.len()]);
    add_masked(left, modulus, went_below);
    Natural::of_limbs(&left[..modulus.len()])
}

/// Adds `limbs` to as many of `sum` if `is_wanted`, without a branch, and gives the carry.
#[inline(always)]
fn add_masked(sum: &mut [u64], limbs: &[u64], is_wanted: bool) -> bool {
    let (mask, mut carry): (u64, bool) = (u64::from(is_wanted).wrapping_neg(), false);
    for (to, limb) in sum[..limbs.len()].iter_mut().zip(limbs) {
        let (partial, first) = to.overflowing_add(limb & mask);
        let (whole, second) = partial.overflowing_add(carry.into());
        (*to, carry) = (whole, first | second);
    }
    carry
}

/// Subtracts `limbs` from as many of `rest`, and gives the borrow.
#[inline(always)]
fn subtract(rest: &mut [u64], limbs: &[u64]) -> bool {
    let mut borrow: bool = false;
    for (to, limb) in rest[..limbs.len()].iter_mut().zip(limbs) {
        let (partial, first) = to.overflowing_sub(*limb);
        let (whole, second) = partial.overflowing_sub(borrow.into());
        (*to, borrow) = (whole, first | second);
    }
    borrow
}
