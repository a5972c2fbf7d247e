//! Sums of products of integers.

use std::ops::Range;

use super::limbs;
use super::{Limbed, Whole, Wholes};
use crate::kernel::exact::integer::{negate_if, take_sign};

/// From this many limbs in both factors, a whole product beats adding its rows.
const SHORTEST_WHOLE_PRODUCT: usize = 4;

/// Working memory for one sum after another. Positive and negative products are kept apart, and carries put off.
#[derive(Default)]
pub(crate) struct Accumulator {
    /// The limbs of both sides and then of one product, with `room` for each.
    limbs: Vec<u64>,
    /// What is still to be added at each limb of each side.
    carries: Vec<[u128; 2]>,
    room: usize,
    /// Every place from here on is zero.
    used: usize,
}

impl Accumulator {
    /// Adds the product of two magnitudes, or its negative.
    #[inline(always)]
    pub(crate) fn add(&mut self, negative: bool, left: &[u64], right: &[u64]) {
        let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
        let (length, side): (usize, usize) = (long.len() + short.len(), negative.into());
        self.reach(length);
        let (sides, product) = self.limbs.split_at_mut(2 * self.room);
        let sum: &mut [u64] = &mut sides[side * self.room..];
        if short.len() < SHORTEST_WHOLE_PRODUCT {
            for (row, factor) in short.iter().enumerate() {
                self.carries[row + long.len()][side] +=
                    u128::from(limbs::add_multiple(&mut sum[row..], long, *factor));
            }
        } else {
            limbs::multiply(&mut product[..length], long, short);
            self.carries[length][side] += u128::from(limbs::add(sum, &product[..length]));
        }
    }

    /// Makes room for a product of this length, and a spare limb.
    #[inline(always)]
    fn reach(&mut self, length: usize) {
        self.used = self.used.max(length + 1);
        if self.used > self.room {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let (old, room): (usize, usize) = (self.room, (2 * self.used).max(12));
        self.limbs.truncate(2 * old);
        self.limbs.resize(3 * room, 0);
        self.limbs[old..room + old].rotate_left(old);
        self.carries.resize(room, [0; 2]);
        self.room = room;
    }

    /// The sum so far. The next starts from zero.
    #[inline]
    pub(crate) fn take(&mut self) -> Whole {
        if self.used == 0 { Whole::default() } else { self.total() }
    }

    fn total(&mut self) -> Whole {
        let (used, (plus, rest)) = (std::mem::take(&mut self.used), self.limbs.split_at_mut(self.room));
        let (minus, total) = rest.split_at_mut(self.room);
        let mut carry: i128 = 0;
        for (((limb, plus), minus), carries) in
            total[..used].iter_mut().zip(plus).zip(minus).zip(&mut self.carries)
        {
            let [up, down] = std::mem::take(carries);
            carry += i128::from(std::mem::take(plus)) - i128::from(std::mem::take(minus))
                + up.wrapping_sub(down) as i128;
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        // The top limb is spare, so it holds the sign.
        let (magnitude, negative) = take_sign(&mut total[..used]);
        Whole::from_limbs(negative, magnitude)
    }

    /// Σ `left[i] · right[index − i]` over the i in `range`, whose terms must all exist.
    #[inline]
    pub(crate) fn dot(&mut self, left: &Wholes, right: &Wholes, range: Range<usize>, index: usize) -> Whole {
        if range.is_empty() {
            return Whole::default();
        }
        let mirrored: Range<usize> = index + 1 - range.end..index + 1 - range.start;
        self.sum(left, right, range.len(), Slices(range, mirrored))
    }

    /// The same over some listed i.
    pub(crate) fn sparse_dot(
        &mut self,
        left: &Wholes,
        right: &Wholes,
        listed: &[usize],
        index: usize,
    ) -> Whole {
        self.sum(left, right, listed.len(), Listed(listed, index))
    }

    /// Σ `terms[i] · terms[index − i]` over i from `first` to `index − first`, from half the pairs.
    pub(crate) fn square(&mut self, terms: &Wholes, first: usize, index: usize) -> Whole {
        let mut sum: Whole = self.dot(terms, terms, first..index.div_ceil(2), index);
        sum.multiply(&Whole::from(2_usize));
        if index.is_multiple_of(2) && index / 2 >= first {
            let middle = terms.at(index / 2);
            sum.add(&middle.times(&middle), false);
        }
        sum
    }

    #[inline(always)]
    fn sum(&mut self, left: &Wholes, right: &Wholes, count: usize, pairing: impl Pairing) -> Whole {
        match (left, right) {
            (Wholes::Words { values: left, mask: first }, Wholes::Words { values: right, mask: second }) => {
                let spare: u32 =
                    first.leading_zeros() + second.leading_zeros() + (count as u64).leading_zeros();
                return sum_of_words(pairing.pairs(left, right), 192 - spare);
            }
            (Wholes::Words { values, mask }, Wholes::Long(terms)) => {
                return self.sum_of_multiples(pairing.pairs(values, terms), *mask, count);
            }
            (Wholes::Long(terms), Wholes::Words { values, mask }) => {
                return self.sum_of_multiples(
                    pairing.pairs(terms, values).map(|(term, word)| (word, term)),
                    *mask,
                    count,
                );
            }
            (Wholes::Long(left), Wholes::Long(right)) => {
                for (a, b) in pairing.pairs(left, right) {
                    self.add(a.is_negative() != b.is_negative(), a.limbs(), b.limbs());
                }
            }
        }
        self.take()
    }

    /// For `count` words within `mask`. If those are short, the sums for terms of two limbs stay in registers.
    #[inline(always)]
    fn sum_of_multiples<'a>(
        &mut self,
        pairs: impl Iterator<Item = (&'a i64, &'a Whole)>,
        mask: u64,
        count: usize,
    ) -> Whole {
        let (longest, mut columns) =
            (if mask.leading_zeros() + (count as u64).leading_zeros() > 66 { 2 } else { 0 }, [0_i128; 2]);
        for (word, term) in pairs {
            let limbs: &[u64] = term.limbs();
            if limbs.len() > longest {
                self.add_multiple(term, *word);
                continue;
            }
            let weight: i128 = std::hint::select_unpredictable(term.is_negative(), -word, *word).into();
            columns[0] += weight * i128::from(limbs.first().copied().unwrap_or(0));
            columns[1] += weight * i128::from(limbs.get(1).copied().unwrap_or(0));
        }
        let short: Whole = from_columns(columns[0] as u64, columns[1] + (columns[0] >> 64));
        if self.used == 0 {
            return short;
        }
        self.add(short.is_negative(), short.limbs(), &[1]);
        self.take()
    }

    #[inline(always)]
    fn add_multiple(&mut self, term: &Whole, word: i64) {
        if word != 0 {
            let (limbs, side): (&[u64], usize) =
                (term.limbs(), usize::from(term.is_negative() != (word < 0)));
            self.reach(limbs.len() + 1);
            let carry: u64 =
                limbs::add_multiple(&mut self.limbs[side * self.room..], limbs, word.unsigned_abs());
            self.carries[limbs.len()][side] += u128::from(carry);
        }
    }
}

/// A sum whose magnitude has at most `bits` bits.
#[inline(always)]
fn sum_of_words<'a>(pairs: impl Iterator<Item = (&'a i64, &'a i64)>, bits: u32) -> Whole {
    let products = pairs.map(|(a, b)| i128::from(*a) * i128::from(*b));
    if bits < 128 {
        return products.sum::<i128>().into();
    }
    let (low, high): (u128, i128) = products
        .fold((0, 0), |(low, high), product| (low + u128::from(product as u64), high + (product >> 64)));
    from_columns(low as u64, high + (low >> 64) as i128)
}

/// `low + 2⁶⁴ · high`.
#[inline(always)]
fn from_columns(low: u64, high: i128) -> Whole {
    let mut limbs: [u64; 3] = [low, high as u64, (high >> 64) as u64];
    negate_if(&mut limbs, high < 0);
    Whole::inline(high < 0, limbs)
}

/// Which terms of two lists meet.
trait Pairing {
    fn pairs<'a, A, B>(self, left: &'a [A], right: &'a [B]) -> impl Iterator<Item = (&'a A, &'a B)>;
}

/// A range of the first list, against one of the second in reverse.
struct Slices(Range<usize>, Range<usize>);

impl Pairing for Slices {
    #[inline(always)]
    fn pairs<'a, A, B>(self, left: &'a [A], right: &'a [B]) -> impl Iterator<Item = (&'a A, &'a B)> {
        left[self.0].iter().zip(right[self.1].iter().rev())
    }
}

/// Indices in the first list, and the sum of each with its partner.
struct Listed<'l>(&'l [usize], usize);

impl Pairing for Listed<'_> {
    #[inline(always)]
    fn pairs<'a, A, B>(self, left: &'a [A], right: &'a [B]) -> impl Iterator<Item = (&'a A, &'a B)> {
        self.0.iter().map(move |index| (&left[*index], &right[self.1 - index]))
    }
}
