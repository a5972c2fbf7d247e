//! Arithmetic on lists of residues, term by term and through transforms.

use std::convert::identity;
use std::ops::Range;
use std::sync::OnceLock;

use crate::kernel::exact::lanes::{Backend, Field};
use crate::kernel::exact::ntt::{Convolver, Cyclic, MAX_DIGITS, Prime, size_for};
use crate::kernel::exact::reducer::{ModularSums, Reducer};
use crate::kernel::exact::word;
use crate::kernel::pages::zeros;
use crate::kernel::threads;

/// Terms are read out by threads in pieces of this many.
const PIECE: usize = 1 << 14;
/// Shorter lists do not repay the setting up of vectors.
const SHORTEST_VECTORISED: usize = 16;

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
    pub(super) fn new(modulus: u64, size: usize, count: usize) -> Self {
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

    pub(super) fn convolver(&self) -> &Convolver {
        &self.transforms().convolver
    }

    /// About how many pairs of terms take as long as one term of a product by transforms. Cutoffs scale with it.
    #[inline]
    pub(super) fn pairs_per_term(&self) -> usize {
        let is_direct: bool = Prime::may_have_roots(self.modulus(), size_for(self.size));
        let primes: usize = if is_direct { 1 } else { self.sums.bits.div_ceil(50) as usize };
        // Wider sums slow the pairs too.
        (4 + 7 * Backend::best().slowness()) * (2 * primes + 1) / 3
    }

    /// Coefficient `index` of `left · right`.
    #[inline(always)]
    pub(super) fn term(&self, left: &[u64], right: &[u64], index: usize) -> u64 {
        let (left, right) = crate::tower::dot_operands(left, right, index);
        self.sums.dot(left, right, identity)
    }

    /// Coefficient `index` of the square, from half the pairs.
    #[inline]
    pub(super) fn square_term(&self, terms: &[u64], index: usize) -> u64 {
        let half: u64 = self.term(&terms[..terms.len().min(index.div_ceil(2))], terms, index);
        let middle: u64 = terms
            .get(index / 2)
            .filter(|_| index.is_multiple_of(2))
            .map_or(0, |term| self.reducer.multiply(*term, *term));
        word::add(word::add(half, half, self.modulus()), middle, self.modulus())
    }

    pub(super) fn read(&self, cyclic: &Cyclic, indices: Range<usize>) -> Vec<u64> {
        let mut terms: Vec<u64> = zeros(indices.len());
        self.read_into(cyclic, indices.start, &mut terms);
        terms
    }

    pub(super) fn read_into(&self, cyclic: &Cyclic, start: usize, terms: &mut [u64]) {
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

    /// Multiplies `terms` by those of `other`, which is at least as long.
    pub(crate) fn multiply_each(&self, terms: &mut [u64], other: &[u64]) {
        if let Some(field) = self.field(terms.len()) {
            return field.multiply_each(terms, other);
        }
        let reducer: Reducer = self.reducer;
        terms.iter_mut().zip(other).for_each(|(a, b)| *a = reducer.multiply(*a, *b));
    }

    pub(crate) fn scale(&self, terms: &mut [u64], factor: u64) {
        if factor == 1 {
            return;
        }
        match self.field(terms.len()) {
            Some(field) => field.scale(terms, factor),
            None => terms.iter_mut().for_each(|a| *a = self.reducer.multiply(factor, *a)),
        }
    }

    /// Adds as many terms of `other` as there is room for.
    pub(crate) fn add(&self, terms: &mut [u64], other: &[u64]) {
        let modulus: u64 = self.modulus();
        terms.iter_mut().zip(other).for_each(|(a, b): (&mut u64, &u64)| *a = word::add(*a, *b, modulus));
    }

    /// Subtracts as many terms of `other` as there is room for.
    pub(crate) fn subtract(&self, terms: &mut [u64], other: &[u64]) {
        let modulus: u64 = self.modulus();
        terms.iter_mut().zip(other).for_each(|(a, b): (&mut u64, &u64)| *a = word::subtract(*a, *b, modulus));
    }

    pub(super) fn negate(&self, terms: &mut [u64]) {
        let modulus: u64 = self.modulus();
        terms.iter_mut().for_each(|a: &mut u64| *a = word::subtract(0, *a, modulus));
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
