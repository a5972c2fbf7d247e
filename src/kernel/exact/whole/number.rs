//! One integer.

use std::cmp::Ordering;
use std::ops::Neg;

use super::Limbed;
use super::limbs::{self, Limbs};
use crate::kernel::exact::{squaring, word};

/// A sign and a magnitude without leading zeros. Zero is not negative.
#[derive(Debug, Default, Eq)]
pub(crate) struct Whole {
    negative: bool,
    limbs: Limbs,
}

impl PartialEq for Whole {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.negative == other.negative && self.compare_magnitudes(other).is_eq()
    }
}

impl Clone for Whole {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_limbs(self.negative, &self.limbs)
    }
}

impl Limbed for Whole {
    #[inline]
    fn with_limbs<T>(&self, visit: impl FnOnce(bool, &[u64]) -> T) -> T {
        visit(self.negative, &self.limbs)
    }

    #[inline]
    fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        match *limbs {
            [] => Self::default(),
            [low] => Self::inline(negative, [low, 0, 0]),
            [low, high] => Self::inline(negative, [low, high, 0]),
            _ => Self { negative, limbs: Limbs::from_slice(limbs) },
        }
    }
}

impl From<i64> for Whole {
    #[inline]
    fn from(value: i64) -> Self {
        Self::inline(value < 0, [value.unsigned_abs(), 0, 0])
    }
}

impl From<i128> for Whole {
    #[inline]
    fn from(value: i128) -> Self {
        Self::double(value < 0, value.unsigned_abs())
    }
}

impl From<usize> for Whole {
    #[inline]
    fn from(value: usize) -> Self {
        Self::inline(false, [value as u64, 0, 0])
    }
}

impl Neg for Whole {
    type Output = Self;

    #[inline]
    fn neg(mut self) -> Self {
        self.negative = !self.negative && !self.is_zero();
        self
    }
}

impl Whole {
    #[inline]
    pub(super) fn inline(negative: bool, limbs: [u64; 3]) -> Self {
        let length: usize = if limbs[2] != 0 {
            3
        } else if limbs[1] != 0 {
            2
        } else {
            usize::from(limbs[0] != 0)
        };
        Self { negative: negative && length > 0, limbs: Limbs::from_buf_and_len(limbs, length) }
    }

    #[inline]
    fn double(negative: bool, magnitude: u128) -> Self {
        Self::inline(negative, [magnitude as u64, (magnitude >> 64) as u64, 0])
    }

    /// Takes limbs that may have leading zeros.
    #[inline]
    pub(super) fn trimmed(negative: bool, limbs: Limbs) -> Self {
        let mut whole: Self = Self { negative, limbs };
        whole.trim();
        whole
    }

    #[inline]
    fn trim(&mut self) {
        while self.limbs.last() == Some(&0) {
            self.limbs.pop();
        }
        self.negative &= !self.limbs.is_empty();
    }

    #[inline]
    pub(crate) fn one() -> Self {
        Self::from(1_i64)
    }

    #[inline]
    pub(crate) fn of(value: &impl Limbed) -> Self {
        value.with_limbs(Self::from_limbs)
    }

    #[inline]
    pub(crate) fn to<Z: Limbed>(&self) -> Z {
        Z::from_limbs(self.negative, &self.limbs)
    }

    #[inline]
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.negative
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        !self.negative && matches!(*self.limbs, [1])
    }

    #[inline]
    pub(crate) fn abs(mut self) -> Self {
        self.negative = false;
        self
    }

    #[inline]
    pub(crate) fn negated_if(self, negates: bool) -> Self {
        if negates { -self } else { self }
    }

    /// The bits in the magnitude.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        self.limbs.last().map_or(0, |top| 64 * self.limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    /// log₂ of the magnitude.
    pub(crate) fn log2(&self) -> f64 {
        match *self.limbs {
            [] => f64::NEG_INFINITY,
            [1] => 0.0,
            [word] => (word as f64).log2(),
            [.., next, top] => {
                (top as f64 * 2_f64.powi(64) + next as f64).log2() + 64.0 * (self.limbs.len() - 2) as f64
            }
        }
    }

    #[inline]
    pub(crate) fn compare_magnitudes(&self, other: &Self) -> Ordering {
        let (left, right): (&[u64], &[u64]) = (&self.limbs, &other.limbs);
        left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::product_of(self, other)
    }

    /// The product of two integers of any type.
    #[inline]
    pub(crate) fn product_of<Z: Limbed>(left: &Z, right: &Z) -> Self {
        left.with_limbs(|first, a| right.with_limbs(|second, b| Self::product(first != second, a, b)))
    }

    #[inline]
    fn product(negative: bool, left: &[u64], right: &[u64]) -> Self {
        match (left, right) {
            ([], _) | (_, []) => Self::default(),
            ([a], [b]) => Self::double(negative, u128::from(*a) * u128::from(*b)),
            _ => Self::long_product(negative, left, right),
        }
    }

    fn long_product(negative: bool, left: &[u64], right: &[u64]) -> Self {
        let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
        if short == [1] {
            return Self::from_limbs(negative, long);
        }
        let mut product: Limbs = Limbs::from_elem(0, long.len() + short.len());
        limbs::multiply(&mut product, long, short);
        Self::trimmed(negative, product)
    }

    #[inline]
    pub(crate) fn multiply(&mut self, factor: &Self) {
        let [word] = *factor.limbs else { return *self = self.times(factor) };
        if word != 1
            && let carry @ 1.. = limbs::scale(&mut self.limbs, word)
        {
            self.limbs.push(carry);
        }
        self.negative ^= factor.negative && !self.is_zero();
    }

    pub(crate) fn pow(&self, exponent: u64) -> Self {
        if exponent == 0 { Self::one() } else { squaring::power(self, exponent, Self::times) }
    }

    /// Adds or `subtracts`.
    #[inline]
    pub(crate) fn add(&mut self, other: &Self, subtracts: bool) {
        let signed = |negative: bool, word: u64| if negative { -i128::from(word) } else { word.into() };
        match (&*self.limbs, &*other.limbs) {
            (_, []) => (),
            ([a], [b]) => {
                *self = (signed(self.negative, *a) + signed(other.negative != subtracts, *b)).into()
            }
            _ => self.add_long(other, other.negative != subtracts),
        }
    }

    /// Adds `long · short`, in place if `short` is a word and nothing cancels.
    #[inline]
    pub(crate) fn add_product(&mut self, long: &Self, short: &Self) {
        let negative: bool = long.negative != short.negative;
        match (&*long.limbs, &*short.limbs) {
            ([], _) => (),
            (limbs @ [_, _, ..], [word]) if self.is_zero() || self.negative == negative => {
                if self.is_zero() {
                    self.limbs = Limbs::from_elem(0, limbs.len() + 1);
                } else if self.limbs.len() < limbs.len() {
                    self.limbs.resize(limbs.len(), 0);
                }
                let mut carry: u64 = limbs::add_multiple(&mut self.limbs, limbs, *word);
                for limb in &mut self.limbs[limbs.len()..] {
                    let (sum, carried) = limb.overflowing_add(carry);
                    (*limb, carry) = (sum, carried.into());
                }
                if carry > 0 {
                    self.limbs.push(carry);
                }
                self.negative = negative;
                self.trim();
            }
            _ => self.add(&long.times(short), false),
        }
    }

    fn add_long(&mut self, other: &Self, negative: bool) {
        if self.negative == negative {
            self.limbs.resize(self.limbs.len().max(other.limbs.len()), 0);
            let mut carry: bool = limbs::add(&mut self.limbs, &other.limbs);
            for limb in &mut self.limbs[other.limbs.len()..] {
                (*limb, carry) = limb.overflowing_add(carry.into());
            }
            self.limbs.extend(carry.then_some(1));
        } else if self.compare_magnitudes(other).is_ge() {
            limbs::subtract(&mut self.limbs, &other.limbs);
        } else {
            let smaller: Self = std::mem::replace(self, Self::from_limbs(negative, &other.limbs));
            limbs::subtract(&mut self.limbs, &smaller.limbs);
        }
        self.trim();
    }

    /// The quotient towards zero by a positive number, and the remainder.
    #[inline]
    pub(crate) fn divided(&self, divisor: &Self) -> (Self, Self) {
        match (&*self.limbs, &*divisor.limbs) {
            ([a], [b]) => {
                (Self::inline(self.negative, [a / b, 0, 0]), Self::inline(self.negative, [a % b, 0, 0]))
            }
            (dividend, divisor) if dividend.len() < divisor.len() => (Self::default(), self.clone()),
            (dividend, divisor) => {
                let (quotient, rest) = limbs::divide(dividend, divisor);
                (Self::trimmed(self.negative, quotient), Self::trimmed(self.negative, rest))
            }
        }
    }

    /// The remainder of the magnitude by a positive number.
    #[inline]
    pub(crate) fn remainder(&self, divisor: &Self) -> Self {
        match *divisor.limbs {
            [word] => Self::inline(false, [limbs::remainder(&self.limbs, word), 0, 0]),
            _ => self.divided(divisor).1.abs(),
        }
    }

    /// Divides by a positive divisor.
    #[inline]
    pub(crate) fn cancel(&mut self, divisor: &Self) {
        match (&mut *self.limbs, &*divisor.limbs) {
            ([], _) | (_, [1]) => return,
            ([a], [b]) => return *a /= b,
            (dividend, [word]) => _ = limbs::divide_exactly(dividend, *word),
            (dividend, divisor) => self.limbs = limbs::exact_quotient(dividend, divisor),
        }
        self.trim();
    }

    /// Divides by a positive word if that leaves no remainder, and answers whether it did.
    #[inline]
    pub(crate) fn try_cancel(&mut self, divisor: u64) -> bool {
        let divides: bool = limbs::divide_exactly(&mut self.limbs, divisor);
        self.trim();
        divides
    }

    /// [`cancel`](Self::cancel), by value.
    #[inline]
    pub(crate) fn over(mut self, divisor: &Self) -> Self {
        self.cancel(divisor);
        self
    }

    /// The greatest common divisor, which is not negative.
    #[inline]
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let by_word = |limbs: &[u64], word: u64| {
            Self::inline(false, [word::gcd(limbs::remainder(limbs, word), word), 0, 0])
        };
        match (&*self.limbs, &*other.limbs) {
            ([], limbs) | (limbs, []) => Self::from_limbs(false, limbs),
            ([1], _) | (_, [1]) => Self::one(),
            ([a], [b]) => by_word(&[*a.max(b)], *a.min(b)),
            ([word], limbs) | (limbs, [word]) => by_word(limbs, *word),
            (left, right) => Self { negative: false, limbs: limbs::gcd(left, right) },
        }
    }

    /// Each of two numbers over their gcd. The second is positive, and it is quick when one nearly divides the other.
    #[inline]
    pub(crate) fn cofactors(&self, other: &Self) -> (Self, Self) {
        let ([a], [b]) = (&*self.limbs, &*other.limbs) else { return self.long_cofactors(other) };
        let (a, b) = word::cofactors(*a, *b);
        (Self::inline(self.negative, [a, 0, 0]), Self::inline(false, [b, 0, 0]))
    }

    fn long_cofactors(&self, other: &Self) -> (Self, Self) {
        if self.is_one() || other.is_one() {
            return (self.clone(), other.clone());
        }
        if other.limbs.len() == 1 {
            let common: Self = self.gcd(other);
            return (self.clone().over(&common), other.clone().over(&common));
        }
        let is_larger: bool = self.compare_magnitudes(other).is_ge() || self.is_zero();
        let (quotient, rest) = if is_larger { self.divided(other) } else { other.divided(self) };
        match (rest.is_zero(), is_larger) {
            (true, true) => (quotient, Self::one()),
            (true, false) => (Self::one().negated_if(self.negative), quotient),
            _ => {
                let common: Self = rest.gcd(if is_larger { other } else { self });
                (self.clone().over(&common), other.clone().over(&common))
            }
        }
    }

    /// The magnitude without its factors 2.
    pub(crate) fn odd_part(self) -> Self {
        let mut odd: Self = self.abs();
        if odd.limbs.first().is_some_and(|low| low % 2 == 0) {
            odd.cancel_twos(&mut odd.clone());
        }
        odd
    }

    /// Removes the power of two that both have. Neither is zero.
    pub(crate) fn cancel_twos(&mut self, other: &mut Self) {
        let Some(limb) = self.limbs.iter().zip(&other.limbs).position(|(a, b)| a | b != 0) else { return };
        let bits: u32 = (self.limbs[limb] | other.limbs[limb]).trailing_zeros();
        for whole in [self, other].into_iter().filter(|_| limb > 0 || bits > 0) {
            if limb > 0 {
                whole.limbs.drain(..limb);
            }
            limbs::shift_down(&mut whole.limbs, bits);
            whole.trim();
        }
    }
}
