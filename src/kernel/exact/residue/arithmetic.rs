//! Products of polynomials modulo a word.

use std::ops::Range;

use crate::kernel::exact::ntt::{Backend, Convolver, Cyclic, Field, MAX_DIGITS, Prime, size_for_window};
use crate::kernel::exact::reducer::{ProductSum, Reducer};
use crate::kernel::exact::window::Window;
use crate::kernel::exact::word;
use crate::kernel::pages::zeros;
use crate::kernel::threads;

/// Terms are read out by threads in pieces of this many.
const PIECE: usize = 1 << 14;

/// Arithmetic on reduced words, with transforms up to some size.
pub(crate) struct Residues {
    pub(super) convolver: Convolver,
    pub(super) reducer: Reducer,
    method: Method,
}

enum Method {
    /// The modulus has the roots of unity itself.
    Direct(Field),
    /// Terms are found as integers; these are the residues of the values of their digits.
    Lifted([u64; MAX_DIGITS]),
}

/// The terms at `indices` of `left · right`.
pub(crate) fn product(left: &[u64], right: &[u64], indices: Range<usize>, modulus: u64) -> Vec<u64> {
    match Window::new(left.len(), right.len(), &indices) {
        // Setting up transforms costs about as much as this many pairs.
        Some(window)
            if !is_sparse(&window) && window.density().saturating_mul(window.indices.len()) > 4096 =>
        {
            let count: usize = window.left.len().min(window.right.len());
            Residues::new(modulus, size_for_window(&window), count).product(left, right, indices)
        }
        _ => schoolbook(left, right, indices, Reducer::new(modulus)),
    }
}

fn is_sparse(window: &Window) -> bool {
    window.density() <= 12 * Backend::best().slowness()
}

fn schoolbook(left: &[u64], right: &[u64], indices: Range<usize>, reducer: Reducer) -> Vec<u64> {
    let term = |index: usize| {
        let mut sum: ProductSum = ProductSum::default();
        sum.add_term(left, right, index);
        reducer.reduce_sum(sum)
    };
    indices.map(term).collect()
}

impl Residues {
    /// For transforms up to `size`, whose terms are sums of at most `count` products.
    pub(super) fn new(modulus: u64, size: usize, count: usize) -> Self {
        if let Some(prime) = Prime::with_roots(modulus, size) {
            return Self::modulo(prime, size);
        }
        let convolver: Convolver = Convolver::exact(modulus - 1, count, size);
        let mut places: [u64; MAX_DIGITS] = [1; MAX_DIGITS];
        for (index, field) in (1..MAX_DIGITS).zip(convolver.fields()) {
            places[index] = word::multiply(places[index - 1], field.prime, modulus);
        }
        Self { convolver, reducer: Reducer::new(modulus), method: Method::Lifted(places) }
    }

    pub(crate) fn modulo(prime: Prime, size: usize) -> Self {
        let method: Method = Method::Direct(Field::new(prime.value));
        Self { convolver: Convolver::modulo(prime, size), reducer: Reducer::new(prime.value), method }
    }

    #[inline]
    pub(crate) fn modulus(&self) -> u64 {
        self.reducer.modulus()
    }

    /// The terms at `indices` of `left · right`, which must fit the transforms.
    pub(crate) fn product(&self, left: &[u64], right: &[u64], indices: Range<usize>) -> Vec<u64> {
        let window: Option<Window> = Window::new(left.len(), right.len(), &indices);
        let Some(window) = window.filter(|window: &Window| !is_sparse(window)) else {
            return schoolbook(left, right, indices, self.reducer);
        };
        let mut terms: Vec<u64> = zeros(indices.len());
        let mut done: usize = 0;
        self.convolver.product((left, right), &window, |cyclic: &Cyclic, range: Range<usize>| {
            self.read_into(cyclic, range.start, &mut terms[done..done + range.len()]);
            done += range.len();
        });
        terms
    }

    pub(super) fn read(&self, cyclic: &Cyclic, indices: Range<usize>) -> Vec<u64> {
        let mut terms: Vec<u64> = zeros(indices.len());
        self.read_into(cyclic, indices.start, &mut terms);
        terms
    }

    pub(super) fn read_into(&self, cyclic: &Cyclic, start: usize, terms: &mut [u64]) {
        threads::for_each(4 * terms.len(), terms.chunks_mut(PIECE).enumerate(), |(piece, terms)| {
            let start: usize = start + piece * PIECE;
            match (&self.method, self.convolver.fields().len()) {
                (Method::Direct(_), _) => self.convolver.read_residues(cyclic, start, terms),
                (Method::Lifted(places), 1) => self.read_lifted::<1>(cyclic, start, terms, places),
                (Method::Lifted(places), 2) => self.read_lifted::<2>(cyclic, start, terms, places),
                (Method::Lifted(places), 3) => self.read_lifted::<3>(cyclic, start, terms, places),
                (Method::Lifted(places), _) => self.read_lifted::<4>(cyclic, start, terms, places),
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
        self.convolver
            .read_digits(cyclic, start, terms, |digits: [u64; DIGITS]| reducer.combine(places, digits));
    }

    /// Multiplies `terms` by those of `other`, which is at least as long.
    pub(crate) fn multiply_each(&self, terms: &mut [u64], other: &[u64]) {
        if let Method::Direct(field) = &self.method {
            return field.multiply_each(terms, other);
        }
        let reducer: Reducer = self.reducer;
        terms.iter_mut().zip(other).for_each(|(a, b): (&mut u64, &u64)| *a = reducer.multiply(*a, *b));
    }

    pub(crate) fn scale(&self, terms: &mut [u64], factor: u64) {
        match &self.method {
            _ if factor == 1 => (),
            Method::Direct(field) => field.scale(terms, factor),
            Method::Lifted(_) => {
                terms.iter_mut().for_each(|a: &mut u64| *a = self.reducer.multiply(factor, *a))
            }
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
