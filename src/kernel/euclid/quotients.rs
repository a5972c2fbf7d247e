//! Where Euclid's algorithm puts its quotients.

use crate::tower::BigInteger;

/// Takes quotients in order.
pub(crate) trait QuotientSink<Z> {
    fn push_word(&mut self, quotient: i64);

    fn push(&mut self, quotient: Z);
}

/// Discards them.
impl<Z> QuotientSink<Z> for () {
    #[inline]
    fn push_word(&mut self, _: i64) {}

    fn push(&mut self, _: Z) {}
}

/// A list of integers that are nearly all small, at four bytes each.
#[derive(Clone, Debug)]
pub(crate) struct Quotients<Z> {
    /// [`ELSEWHERE`] marks an entry of `long`.
    short: Vec<i32>,
    /// Ascending by index.
    long: Vec<(usize, Z)>,
}

const ELSEWHERE: i32 = i32::MIN;

impl<Z: BigInteger> Quotients<Z> {
    pub(crate) fn new() -> Self {
        Self { short: Vec::new(), long: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.short.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Z {
        self.word(index).map_or_else(|long: &Z| long.clone(), Z::from)
    }

    /// The entry as a word, or else as it is stored.
    #[inline]
    pub(crate) fn word(&self, index: usize) -> Result<i64, &Z> {
        match self.short[index] {
            ELSEWHERE => Err(&self.long[self.long.partition_point(|(at, _): &(usize, Z)| *at < index)].1),
            short => Ok(short.into()),
        }
    }

    /// Whether the shorter of the two lists starts the longer.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        let shared: usize = self.len().min(other.len());
        self.short[..shared] == other.short[..shared]
            && self.long.iter().zip(&other.long).all(|(a, b)| a == b)
    }

    pub(crate) fn append(&mut self, other: Self) {
        let offset: usize = self.len();
        self.short.extend(other.short);
        self.long.extend(other.long.into_iter().map(|(at, value): (usize, Z)| (at + offset, value)));
    }

    #[cold]
    fn push_long(&mut self, quotient: Z) {
        self.long.push((self.short.len(), quotient));
        self.short.push(ELSEWHERE);
    }
}

impl<Z: BigInteger> QuotientSink<Z> for Quotients<Z> {
    #[inline]
    fn push_word(&mut self, quotient: i64) {
        match i32::try_from(quotient) {
            Ok(short) if short != ELSEWHERE => self.short.push(short),
            _ => self.push_long(quotient.into()),
        }
    }

    fn push(&mut self, quotient: Z) {
        match quotient.to_word() {
            Some(word) => self.push_word(word),
            None => self.push_long(quotient),
        }
    }
}
