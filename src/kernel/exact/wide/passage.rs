//! From residues to the primes of the transform, and back.
//!
//! The way back never builds the integer: the Chinese remainder theorem's constants are reduced beforehand.

use super::{Natural, WideModulus};
use crate::kernel::euclid::natural_from_words;
use crate::kernel::exact::integer::{Basis, Digits, Places};
use crate::kernel::exact::ntt::{Convolver, Cyclic, PRIME_BITS, Prime, primes};
use crate::kernel::threads;

/// A term is a sum of fewer than two to this power products.
const COUNT_BITS: u64 = 32;
/// The most terms in one long step, times its primes. Each takes about 80 bytes of working memory.
const MAX_STEP_WORDS: u64 = 1 << 26;
/// Terms are read out in pieces of about this many words, which stay in the cache.
const PIECE_WORDS: usize = 1 << 13;

/// The tables of one modulus.
pub(super) struct Passage {
    pub(super) primes: Vec<Prime>,
    places: Places,
    basis: Basis,
}

impl WideModulus {
    /// The bits that the primes must hold together. The last two let the basis round safely.
    fn product_bits(&self) -> u64 {
        2 * self.value().bits() + COUNT_BITS + 2
    }

    /// The most terms that one long step may give.
    pub(crate) fn longest_step(&self) -> usize {
        (MAX_STEP_WORDS / self.product_bits().div_ceil(50)) as usize
    }

    pub(super) fn passage(&self) -> &Passage {
        self.passage.get_or_init(|| {
            let mut lacking: f64 = self.product_bits() as f64;
            let mut primes: Vec<Prime> = primes((lacking / PRIME_BITS).ceil() as usize);
            primes.retain(|prime: &Prime| {
                let rest: f64 = lacking - (prime.value as f64).log2();
                std::mem::replace(&mut lacking, rest) > 0.0
            });
            let reduce = |limbs: &[u64], is_negative: bool| {
                let magnitude: Natural = self.of_big(&natural_from_words(limbs));
                if is_negative { self.minus(&Natural::default(), &magnitude) } else { magnitude }
                    .limbs()
                    .to_vec()
            };
            Passage {
                places: Places::new(&primes, self.value().bits() as usize),
                basis: Basis::reduced(&primes, self.width() + 1, reduce),
                primes,
            }
        })
    }

    /// For each prime, the words that stand for `terms`.
    pub(super) fn rows(&self, terms: &[Natural]) -> Vec<Vec<u64>> {
        let mut digits: Digits = Digits::default();
        terms.iter().for_each(|term: &Natural| digits.push(false, term.limbs()));
        digits.residues_by(&self.passage().places)
    }

    /// Sets `terms` to those of a product from `start` on.
    pub(super) fn read(&self, convolver: &Convolver, cyclic: &Cyclic, start: usize, terms: &mut [Natural]) {
        let Passage { primes, basis, .. } = self.passage();
        let length: usize = (PIECE_WORDS / primes.len()).next_power_of_two().max(64);
        let work: usize = terms.len() * primes.len() * self.width();
        threads::for_each(work, terms.chunks_mut(length).enumerate(), |(piece, terms)| {
            let mut numbers: Vec<u64> = basis.read(convolver, cyclic, start + piece * length, terms.len());
            self.reduce_each(terms, &mut numbers);
        });
    }
}
