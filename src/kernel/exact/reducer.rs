//! Remainders by a fixed word without a division instruction, after Möller and Granlund (2011).

use std::hint::select_unpredictable;

/// Fewer products of half words are quicker in one wide sum.
const FEWEST_IN_HALVES: usize = 12;

/// A modulus with its reciprocal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reducer {
    /// The modulus, shifted until its top bit is set.
    divisor: u64,
    shift: u32,
    reciprocal: u64,
}

impl Reducer {
    #[inline]
    pub(super) fn new(modulus: u64) -> Self {
        let shift: u32 = modulus.leading_zeros();
        let divisor: u64 = modulus << shift;
        let reciprocal: u64 =
            ((u128::from(!divisor) << 64 | u128::from(u64::MAX)) / u128::from(divisor)) as u64;
        Self { divisor, shift, reciprocal }
    }

    #[inline]
    pub(super) fn modulus(self) -> u64 {
        self.divisor >> self.shift
    }

    /// The quotient and remainder of a `value` below 2⁶⁴ times the modulus.
    #[inline]
    pub(super) fn divide(self, value: u128) -> (u64, u64) {
        self.divide_shifted(value << (self.shift & 63))
    }

    /// `left · right` for a reduced `left`.
    #[inline]
    pub(super) fn multiply(self, left: u64, right: u64) -> u64 {
        self.divide_shifted(u128::from(left << self.shift) * u128::from(right)).1
    }

    /// Σ `factors[i] · words[i]` for reduced factors, and words whose sum fits a word.
    #[inline]
    pub(super) fn combine<const COUNT: usize>(self, factors: [u64; COUNT], words: [u64; COUNT]) -> u64 {
        let term = |index: usize| u128::from(factors[index] << self.shift) * u128::from(words[index]);
        self.divide_shifted((0..COUNT).map(term).sum()).1
    }

    #[inline]
    pub(super) fn reduce_sum(self, sum: ProductSum) -> u64 {
        let mut high: u64 = (sum.low >> 64) as u64;
        if sum.carries > 0 || high >= self.modulus() {
            high = self.divide(u128::from(sum.carries) << 64 | u128::from(high)).1;
        }
        self.divide(u128::from(high) << 64 | u128::from(sum.low as u64)).1
    }

    #[inline]
    fn divide_shifted(self, value: u128) -> (u64, u64) {
        let estimate: u128 = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient: u64 = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder: u64 = (value as u64).wrapping_sub(quotient.wrapping_mul(self.divisor));
        let over: bool = remainder > estimate as u64;
        let quotient: u64 = quotient.wrapping_sub(over.into());
        let remainder: u64 = select_unpredictable(over, remainder.wrapping_add(self.divisor), remainder);
        let under: bool = remainder >= self.divisor;
        let remainder: u64 = select_unpredictable(under, remainder.wrapping_sub(self.divisor), remainder);
        (quotient.wrapping_add(under.into()), remainder >> self.shift)
    }
}

/// Reduces sums of products of residues, each gathered in as few words as it needs.
#[derive(Clone, Copy)]
pub(crate) struct ModularSums {
    pub(super) reducer: Reducer,
    /// A bound on the bits in a sum.
    pub(super) bits: u32,
    /// 2⁶⁴ over the modulus, if a sum fits a word.
    quotient: u64,
}

impl ModularSums {
    /// For sums of at most `count` products.
    #[inline]
    pub(crate) fn new(modulus: u64, count: usize) -> Self {
        let bits: u32 = 2 * ((modulus - 1).ilog2() + 1) + count.next_power_of_two().ilog2();
        Self {
            reducer: Reducer::new(modulus),
            bits,
            quotient: if bits <= 64 { u64::MAX / modulus } else { 0 },
        }
    }

    /// For sums that fit a word. Barrett's quotient is short by at most one.
    #[inline(always)]
    pub(super) fn reduce_word(&self, sum: u64) -> u64 {
        let modulus: u64 = self.reducer.modulus();
        let rest: u64 = sum - ((u128::from(sum) * u128::from(self.quotient)) >> 64) as u64 * modulus;
        rest.min(rest.wrapping_sub(modulus))
    }

    /// The sum over `count` pairs, which `pair` gives by index.
    #[inline(always)]
    pub(crate) fn sum(&self, count: usize, pair: impl Fn(usize) -> (u64, u64)) -> u64 {
        // Plain counted loops are quick at every optimisation level.
        macro_rules! gather {
            ($sum:ident = $zero:expr, |$a:ident, $b:ident| $add:expr) => {{
                let (mut $sum, mut index) = ($zero, 0);
                while index < count {
                    let ($a, $b) = pair(index);
                    $add;
                    index += 1;
                }
                $sum
            }};
        }
        let of_halves = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
        if self.bits <= 64 {
            self.reduce_word(gather!(sum = 0_u64, |a, b| sum += of_halves(a, b)))
        } else if self.reducer.shift >= 32 && (FEWEST_IN_HALVES..u32::MAX as usize).contains(&count) {
            // Unlike a carry, this vectorises: the sum of the upper halves tells how often the plain sum wrapped.
            let (wrapped, high): (u64, u64) = gather!(sum = (0_u64, 0_u64), |a, b| {
                sum = (sum.0.wrapping_add(of_halves(a, b)), sum.1 + (of_halves(a, b) >> 32))
            });
            let low: u128 = (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32));
            self.reducer.reduce_sum(ProductSum { low, carries: 0 })
        } else if self.bits <= 128 {
            let low: u128 = gather!(sum = 0_u128, |a, b| sum += u128::from(a) * u128::from(b));
            self.reducer.reduce_sum(ProductSum { low, carries: 0 })
        } else {
            self.reducer.reduce_sum(gather!(sum = ProductSum::default(), |a, b| sum.add(a, b)))
        }
    }

    /// Σ `left[i] · right[n − 1 − i]` for n terms on the left, and no fewer on the right.
    #[inline(always)]
    pub(crate) fn dot<T: Copy>(&self, left: &[T], right: &[T], word: impl Fn(T) -> u64) -> u64 {
        let right: &[T] = &right[..left.len()];
        self.sum(
            left.len(),
            #[inline(always)]
            |index| (word(left[index]), word(right[left.len() - 1 - index])),
        )
    }
}

/// An unreduced sum of products of words.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ProductSum {
    low: u128,
    carries: u64,
}

impl ProductSum {
    #[inline]
    pub(crate) fn add(&mut self, left: u64, right: u64) {
        self.add_wide(u128::from(left) * u128::from(right));
    }

    #[inline]
    pub(super) fn add_wide(&mut self, value: u128) {
        let (low, carried) = self.low.overflowing_add(value);
        *self = Self { low, carries: self.carries.wrapping_add(carried.into()) };
    }

    /// Adds coefficient `index` of `left · right`.
    #[inline]
    pub(super) fn add_term(&mut self, left: &[u64], right: &[u64], index: usize) {
        let (left, right) = crate::tower::dot_operands(left, right, index);
        for (a, b) in left.iter().zip(right.iter().rev()) {
            self.add(*a, *b);
        }
    }

    /// Removes and returns the lowest word, moving the rest down.
    #[inline]
    pub(super) fn pop_word(&mut self) -> u64 {
        let word: u64 = self.low as u64;
        *self = Self { low: self.low >> 64 | u128::from(self.carries) << 64, carries: 0 };
        word
    }

    /// The remainder, for a modulus that is used once.
    #[inline]
    pub(crate) fn remainder(self, modulus: u64) -> u64 {
        if self.carries == 0 {
            return (self.low % u128::from(modulus)) as u64;
        }
        Reducer::new(modulus).reduce_sum(self)
    }
}
