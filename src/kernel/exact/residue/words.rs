//! Arithmetic on lists of residues modulo a word, term by term and through transforms.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Arithmetic, Residue};
use crate::kernel::exact::lanes::{Backend, Field};
use crate::kernel::exact::ntt::{Convolver, Cyclic, MAX_DIGITS, MIN_SIZE, Prime, Spectrum, size_for};
use crate::kernel::exact::reducer::{ModularSums, ProductSum, Reducer};
use crate::kernel::exact::window::Window;
use crate::kernel::exact::word;
use crate::kernel::pages::{reserved, zeros};
use crate::kernel::threads;

/// Terms are read out by threads in pieces of this many.
const PIECE: usize = 1 << 14;
/// Shorter lists do not repay the setting up of vectors.
const SHORTEST_VECTORISED: usize = 16;
/// Up to this many inverses are found one from another, at a division each.
const LONGEST_BY_REMAINDERS: usize = 256;

impl Residue for u64 {
    const ONE: Self = 1;

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    fn zeros(length: usize) -> Vec<Self> {
        zeros(length)
    }
}

/// Arithmetic on reduced words, with transforms up to some size.
pub(crate) struct Residues {
    pub(super) reducer: Reducer,
    /// The modulus with its roots of unity, where they are known.
    pub(super) prime: Option<Prime>,
    size: usize,
    /// The most products in a term.
    count: usize,
    pub(super) sums: ModularSums,
    /// Made on first use, since short work has none.
    transforms: OnceLock<Transforms>,
}

struct Transforms {
    convolver: Convolver,
    /// Unless the modulus has the roots of unity, terms are found as integers. These are the places of their digits.
    places: Option<[u64; MAX_DIGITS]>,
}

impl Residues {
    /// For transforms up to `size`, whose terms are sums of at most `count` products.
    #[inline]
    pub(crate) fn new(modulus: u64, size: usize, count: usize) -> Self {
        let sums: ModularSums = ModularSums::new(modulus, count);
        Self { reducer: sums.reducer, prime: None, size, count, sums, transforms: OnceLock::new() }
    }

    /// A term sums at most 8 · `size` products.
    pub(crate) fn modulo(prime: Prime, size: usize) -> Self {
        Self { prime: Some(prime), ..Self::new(prime.value, size, 8 * size) }
    }

    #[inline]
    pub(crate) fn modulus(&self) -> u64 {
        self.reducer.modulus()
    }

    fn transforms(&self) -> &Transforms {
        self.transforms.get_or_init(|| {
            if let Some(convolver) = Convolver::modulo(self.modulus(), self.prime, self.size) {
                return Transforms { convolver, places: None };
            }
            let convolver: Convolver = Convolver::exact(self.modulus() - 1, self.count, self.size);
            let mut places: [u64; MAX_DIGITS] = [1; MAX_DIGITS];
            for (index, field) in (1..MAX_DIGITS).zip(convolver.fields()) {
                places[index] = self.reducer.multiply(places[index - 1], field.prime);
            }
            Transforms { convolver, places: Some(places) }
        })
    }

    fn read_lifted<const DIGITS: usize>(
        &self,
        cyclic: &Cyclic,
        start: usize,
        terms: &mut [u64],
        places: &[u64],
    ) {
        let places: [u64; DIGITS] = std::array::from_fn(|digit: usize| places[digit]);
        let reducer: Reducer = self.reducer;
        self.convolver()
            .read_digits(cyclic, start, terms, |digits: [u64; DIGITS]| reducer.combine(places, digits));
    }

    /// The vector arithmetic for a list of this length, if the modulus has any.
    fn field(&self, length: usize) -> Option<Field> {
        let suits: bool = length >= SHORTEST_VECTORISED && Prime::may_have_roots(self.modulus(), 2);
        suits.then(|| Field::new(self.modulus()))
    }

    /// One inversion serves all: 1/a = b/(ab) and 1/b = a/(ab), for the two halves at once.
    fn invert_each(&self, terms: &mut [u64]) -> Option<()> {
        if let [only] = terms {
            *only = word::invert(*only, self.modulus())?;
        } else if !terms.is_empty() {
            let (low, high) = terms.split_at_mut(terms.len().div_ceil(2));
            let mut products: Vec<u64> = reserved(low.len());
            products.extend_from_slice(low);
            self.multiply_each(&mut products[..high.len()], high);
            self.invert_each(&mut products)?;
            low[..high.len()].swap_with_slice(high);
            low[high.len()..].fill(1);
            self.multiply_each(low, &products);
            self.multiply_each(high, &products);
        }
        Some(())
    }

    /// Replaces each term by the product of itself and those before it.
    pub(crate) fn accumulate<'a>(&self, terms: impl Iterator<Item = &'a mut u64>) {
        let mut running: u64 = 1;
        for term in terms {
            if *term != 1 {
                running = self.reducer.multiply(*term, running);
            }
            *term = running;
        }
    }
}

impl Arithmetic for Residues {
    type Term = u64;
    type Sum = ProductSum;

    const START_TERMS: usize = 192;
    const LEAST_BLOCK: usize = MIN_SIZE;

    fn resized(&self, size: usize, count: usize) -> Self {
        Self::new(self.modulus(), size, count)
    }

    #[inline]
    fn pairs_per_term(&self) -> usize {
        let is_direct: bool = Prime::may_have_roots(self.modulus(), size_for(self.size));
        let primes: usize = if is_direct { 1 } else { self.sums.bits.div_ceil(50) as usize };
        // Wider sums slow the pairs too.
        (4 + 7 * Backend::best().slowness()) * (2 * primes + 1) / 3
    }

    #[inline(always)]
    fn term_words(&self) -> usize {
        1
    }

    #[inline(always)]
    fn of_word(&self, word: u64) -> u64 {
        word % self.modulus()
    }

    #[inline(always)]
    fn plus(&self, left: &u64, right: &u64) -> u64 {
        word::add(*left, *right, self.modulus())
    }

    #[inline(always)]
    fn minus(&self, left: &u64, right: &u64) -> u64 {
        word::subtract(*left, *right, self.modulus())
    }

    #[inline(always)]
    fn times(&self, left: &u64, right: &u64) -> u64 {
        self.reducer.multiply(*left, *right)
    }

    #[inline(always)]
    fn halved(&self, term: &u64) -> u64 {
        term / 2 + term % 2 * (self.modulus() / 2 + 1)
    }

    #[inline(always)]
    fn raised(&self, base: &u64, exponent: u64) -> u64 {
        word::power(*base, exponent, self.modulus())
    }

    #[inline(always)]
    fn inverse(&self, term: &u64) -> Option<u64> {
        word::invert(*term, self.modulus())
    }

    #[inline(always)]
    fn is_odd(&self) -> bool {
        self.modulus() % 2 == 1
    }

    fn quarter_turn(&self) -> Option<u64> {
        let modulus: u64 = self.modulus();
        let search = || {
            let candidates =
                [2, 3, 5, 7, 11, 13].into_iter().map(|base: u64| word::power(base, modulus / 4, modulus));
            candidates.into_iter().find(|root| self.reducer.multiply(*root, *root) == modulus - 1)
        };
        match self.prime {
            Some(prime) => Some(prime.root(4)),
            None => (modulus % 4 == 1).then(search).flatten(),
        }
    }

    fn inverses(&self, length: usize) -> Option<Vec<u64>> {
        let modulus: u64 = self.modulus();
        if length as u64 > modulus {
            return None;
        }
        let mut table: Vec<u64> = reserved(length);
        table.extend((0..length as u64).map(|index: u64| index.max(1)));
        if length > LONGEST_BY_REMAINDERS {
            return self.invert_each(&mut table).map(|()| table);
        }
        // With m = qk + r, 1/k is −q/r.
        for index in 2..length {
            let (quotient, remainder): (u64, u64) = (modulus / index as u64, modulus % index as u64);
            table[index] = self
                .reducer
                .multiply(modulus - quotient, (remainder > 0).then(|| table[remainder as usize])?);
        }
        Some(table)
    }

    fn theta(&self, terms: &[u64]) -> Vec<u64> {
        let mut scaled: Vec<u64> = reserved(terms.len());
        while scaled.len() < terms.len() {
            scaled.extend(0..self.modulus().min((terms.len() - scaled.len()) as u64));
        }
        self.multiply_each(&mut scaled, terms);
        scaled
    }

    #[inline(always)]
    fn sum<'a>(&self, count: usize, pair: impl Fn(usize) -> (&'a u64, &'a u64)) -> u64 {
        self.sums.sum(
            count,
            #[inline(always)]
            |index: usize| {
                let (a, b) = pair(index);
                (*a, *b)
            },
        )
    }

    #[inline(always)]
    fn gather_term(&self, sum: &mut ProductSum, left: &[u64], right: &[u64], index: usize) {
        sum.add_term(left, right, index);
    }

    #[inline(always)]
    fn gather(&self, sum: &mut ProductSum, term: &u64) {
        sum.add(*term, 1);
    }

    #[inline(always)]
    fn total(&self, sum: ProductSum) -> u64 {
        self.reducer.reduce_sum(sum)
    }

    fn convolver(&self) -> &Convolver {
        &self.transforms().convolver
    }

    fn spectrum(&self, terms: &[u64], size: usize) -> Spectrum {
        self.convolver().spectrum(terms, size)
    }

    fn cyclic(&self, terms: &[u64], other: Option<&Spectrum>, size: usize) -> Cyclic {
        self.convolver().multiply(terms, other, size)
    }

    fn read_into(&self, cyclic: &Cyclic, start: usize, terms: &mut [u64]) {
        let Transforms { convolver, places } = self.transforms();
        threads::for_each(4 * terms.len(), terms.chunks_mut(PIECE).enumerate(), |(piece, terms)| {
            let start: usize = start + piece * PIECE;
            match (places, convolver.fields().len()) {
                (None, _) => convolver.read_residues(cyclic, start, terms),
                (Some(_), 1) => {
                    let sums: ModularSums = self.sums;
                    convolver.read_digits(cyclic, start, terms, |[sum]: [u64; 1]| sums.reduce_word(sum));
                }
                (Some(places), 2) => self.read_lifted::<2>(cyclic, start, terms, places),
                (Some(places), 3) => self.read_lifted::<3>(cyclic, start, terms, places),
                (Some(places), _) => self.read_lifted::<4>(cyclic, start, terms, places),
            }
        });
    }

    fn product(&self, left: &[u64], right: &[u64], indices: Range<usize>) -> Vec<u64> {
        let mut terms: Vec<u64> = zeros(indices.len());
        if let Some(window) = Window::new(left.len(), right.len(), &indices) {
            self.fill_product(&mut terms[..window.indices.len()], (left, right), &window);
        }
        terms
    }

    fn multiply_each(&self, terms: &mut [u64], other: &[u64]) {
        if let Some(field) = self.field(terms.len()) {
            return field.multiply_each(terms, other);
        }
        let reducer: Reducer = self.reducer;
        terms.iter_mut().zip(other).for_each(|(a, b)| *a = reducer.multiply(*a, *b));
    }

    fn scale(&self, terms: &mut [u64], &factor: &u64) {
        if factor == 1 {
            return;
        }
        match self.field(terms.len()) {
            Some(field) => field.scale(terms, factor),
            None => terms.iter_mut().for_each(|a| *a = self.reducer.multiply(factor, *a)),
        }
    }

    fn add(&self, terms: &mut [u64], other: &[u64]) {
        let modulus: u64 = self.modulus();
        terms.iter_mut().zip(other).for_each(|(a, b): (&mut u64, &u64)| *a = word::add(*a, *b, modulus));
    }

    fn subtract(&self, terms: &mut [u64], other: &[u64]) {
        let modulus: u64 = self.modulus();
        terms.iter_mut().zip(other).for_each(|(a, b): (&mut u64, &u64)| *a = word::subtract(*a, *b, modulus));
    }

    fn negate(&self, terms: &mut [u64]) {
        let modulus: u64 = self.modulus();
        terms.iter_mut().for_each(|a: &mut u64| *a = word::subtract(0, *a, modulus));
    }
}
