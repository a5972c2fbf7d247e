//! A table that numbers the monomials of a product, which are packed so that multiplying them is adding words.

use super::within_exponent;
use crate::error::Result;

const EMPTY: u32 = u32::MAX;

/// 2⁶⁴ over the golden ratio, which spreads keys that lie in arithmetic progression.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// Where the exponent of one variable lies in a key.
#[derive(Clone, Copy)]
struct Field {
    word: usize,
    shift: u32,
    mask: u64,
}

pub(super) struct Monomials {
    fields: Vec<Field>,
    /// The length of a key. Keys compare as their monomials do.
    words: usize,
    keys: Vec<u64>,
    /// Numbers of keys, by open addressing. At most half are taken.
    buckets: Vec<u32>,
}

impl Monomials {
    /// A table for monomials within `degrees`, with room for `expected` of them.
    pub(super) fn new(degrees: &[u64], expected: usize) -> Result<Self> {
        let (mut word, mut used): (usize, u32) = (0, 0);
        let mut fields: Vec<Field> = Vec::with_capacity(degrees.len());
        for degree in degrees.iter().rev() {
            let bits: u32 = u64::BITS - within_exponent(*degree)?.leading_zeros();
            if used + bits > u64::BITS {
                (word, used) = (word + 1, 0);
            }
            fields.push(Field { word, shift: used % u64::BITS, mask: (1 << bits) - 1 });
            used += bits;
        }
        fields.reverse();
        fields.iter_mut().for_each(|field: &mut Field| field.word = word - field.word);
        let keys: Vec<u64> = Vec::with_capacity(expected * (word + 1));
        Ok(Self {
            fields,
            words: word + 1,
            keys,
            buckets: vec![EMPTY; (4 * expected).next_power_of_two().max(8)],
        })
    }

    pub(super) fn count(&self) -> usize {
        self.keys.len() / self.words
    }

    /// The keys of monomials that lie one after another.
    pub(super) fn packed(&self, exponents: &[u64], count: usize) -> Vec<u64> {
        let mut keys: Vec<u64> = vec![0; count * self.words];
        for (key, monomial) in
            keys.chunks_exact_mut(self.words).zip(exponents.chunks_exact(self.fields.len().max(1)))
        {
            let (mut word, mut sum): (usize, u64) = (0, 0);
            for (field, exponent) in self.fields.iter().zip(monomial) {
                if field.word != word {
                    (key[word], word, sum) = (sum, field.word, 0);
                }
                sum |= exponent << field.shift;
            }
            key[word] = sum;
        }
        keys
    }

    /// Sets `numbers` to those of the products of monomial `row` of `left` with each of `right`.
    pub(super) fn number_row(&mut self, left: &[u64], row: usize, right: &[u64], numbers: &mut Vec<u32>) {
        let own: &[u64] = &left[row * self.words..][..self.words];
        let most: usize = self.count() + right.len() / self.words;
        if 2 * most > self.buckets.len() {
            self.rehash((4 * most).next_power_of_two());
        }
        numbers.clear();
        match self.words {
            1 => self.number(1, own, right, numbers),
            2 => self.number(2, own, right, numbers),
            words => self.number(words, own, right, numbers),
        }
    }

    #[inline(always)]
    fn number(&mut self, words: usize, own: &[u64], right: &[u64], numbers: &mut Vec<u32>) {
        let (own, size): (&[u64], usize) = (&own[..words], self.buckets.len());
        numbers.extend(right.chunks_exact(words).map(|other: &[u64]| {
            let key = || own.iter().zip(other).map(|(a, b)| a + b);
            let mut bucket: usize = home(key(), size);
            loop {
                let number: u32 = self.buckets[bucket];
                if number == EMPTY {
                    self.buckets[bucket] = (self.keys.len() / words) as u32;
                    self.keys.extend(key());
                    return self.buckets[bucket];
                }
                if self.keys[number as usize * words..][..words].iter().zip(key()).all(|(a, b)| *a == b) {
                    return number;
                }
                bucket = (bucket + 1) & (size - 1);
            }
        }));
    }

    fn rehash(&mut self, size: usize) {
        self.buckets = vec![EMPTY; size];
        for (number, key) in (0..).zip(self.keys.chunks_exact(self.words)) {
            let mut bucket: usize = home(key.iter().copied(), size);
            while self.buckets[bucket] != EMPTY {
                bucket = (bucket + 1) & (size - 1);
            }
            self.buckets[bucket] = number;
        }
    }

    /// The numbers of all monomials, in falling order of those.
    pub(super) fn sorted(&self) -> Vec<usize> {
        let start = |key: &[u64]| u128::from(key[0]) << 64 | u128::from(key.get(1).copied().unwrap_or(0));
        let mut order: Vec<(u128, usize)> = self.keys.chunks_exact(self.words).map(start).zip(0..).collect();
        order.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| self.key(b.1).cmp(self.key(a.1))));
        order.into_iter().map(|(_, number)| number).collect()
    }

    fn key(&self, number: usize) -> &[u64] {
        &self.keys[number * self.words..][..self.words]
    }

    pub(super) fn monomial(&self, number: usize) -> impl Iterator<Item = u64> {
        let key: &[u64] = self.key(number);
        self.fields.iter().map(move |field: &Field| key[field.word] >> field.shift & field.mask)
    }
}

/// The first bucket to try, of `size`.
#[inline(always)]
fn home(key: impl Iterator<Item = u64>, size: usize) -> usize {
    let mixed: u64 = key.fold(0, |mixed: u64, word: u64| (mixed.rotate_left(29) ^ word).wrapping_mul(SPREAD));
    ((mixed ^ mixed >> 32).wrapping_mul(SPREAD) >> (u64::BITS - size.trailing_zeros())) as usize
}
