//! Cyclic convolutions of words: modulo one suitable prime, or exact through up to four.

use std::ops::Range;
use std::sync::LazyLock;

use super::buffer::{Buffer, Lease};
use super::primes::{MAX_SIZE, Prime, primes};
use super::transform::{Field, MIN_SIZE, Transform};
use crate::kernel::exact::window::{Window, clip};
use crate::kernel::exact::word;
use crate::kernel::threads;

/// Enough primes for any sum of products of words.
pub(crate) const MAX_DIGITS: usize = 4;
/// Terms are read out in runs of this many.
const RUN: usize = 256;

/// The primes of exact convolutions, each with the inverses of the ones before it.
static BASIS: LazyLock<Vec<(Prime, Vec<u64>)>> = LazyLock::new(|| {
    let all: Vec<Prime> = primes(MAX_DIGITS);
    let inverses = |index: usize| -> Vec<u64> {
        let modulus: u64 = all[index].value;
        all[..index].iter().filter_map(|prime: &Prime| word::invert(prime.value % modulus, modulus)).collect()
    };
    (0..MAX_DIGITS).map(|index: usize| (all[index], inverses(index))).collect()
});

/// A polynomial's transform modulo each prime. It serves products of its own size or less.
pub(crate) struct Spectrum {
    points: Buffer,
    size: usize,
}

impl Spectrum {
    fn row(&self, prime: usize) -> &[u64] {
        &self.points[prime * self.size..][..self.size]
    }
}

/// A product modulo x^size − 1 that is ready to be read.
pub(crate) struct Cyclic(Spectrum);

/// The transform size that holds `length` terms.
pub(crate) fn size_for(length: usize) -> usize {
    length.next_power_of_two().max(MIN_SIZE)
}

/// The transform size that [`Convolver::product`] uses.
pub(crate) fn size_for_window(window: &Window) -> usize {
    let (left, right): (usize, usize) = (window.left.len(), window.right.len());
    // Terms that wrap around may land below the wanted ones.
    let whole: usize = size_for(window.indices.end.max(left + right - 1 - window.indices.start));
    whole.min(size_for(8 * left.min(right).max(128))).min(MAX_SIZE)
}

pub(crate) struct Convolver {
    transforms: Vec<Transform>,
    /// Last, so that it also sheds the tables of the transforms.
    lease: Lease,
}

impl Convolver {
    /// For transforms up to `size` of words reduced modulo `prime`.
    pub(crate) fn modulo(prime: Prime, size: usize) -> Self {
        Self { transforms: vec![Transform::new(prime, size, 0)], lease: Lease { capacity: size } }
    }

    /// For transforms up to `size`, where a term is a sum of at most `count` products of words up to `largest`.
    pub(crate) fn exact(largest: u64, count: usize, size: usize) -> Self {
        let mut excess: f64 = (largest as f64).powi(2) * count as f64 * 1.001;
        let mut transforms: Vec<Transform> = Vec::new();
        while excess >= 1.0 {
            let prime: Prime = BASIS[transforms.len()].0;
            excess /= prime.value as f64;
            transforms.push(Transform::new(prime, size, largest));
        }
        Self { lease: Lease { capacity: transforms.len() * size }, transforms }
    }

    pub(crate) fn fields(&self) -> impl ExactSizeIterator<Item = &Field> {
        self.transforms.iter().map(|transform: &Transform| &transform.field)
    }

    /// The transform of at most `size` words.
    pub(crate) fn spectrum(&self, words: &[u64], size: usize) -> Spectrum {
        self.make_rows(size, |_, transform: &Transform, row: &mut [u64]| transform.forward(row, words, 0))
    }

    /// `words · other` modulo x^size − 1; without `other`, the square.
    pub(crate) fn multiply(&self, words: &[u64], other: Option<&Spectrum>, size: usize) -> Cyclic {
        Cyclic(self.make_rows(size, |prime: usize, transform: &Transform, row: &mut [u64]| {
            transform.forward(row, words, 0);
            transform.backward(row, &|data: &mut [u64], offset: usize| {
                transform
                    .field
                    .multiply_points(data, other.map(|other: &Spectrum| &other.row(prime)[offset..]));
            });
        }))
    }

    /// The sum of the products of `pairs`, modulo x^size − 1.
    pub(crate) fn sum_products(&self, pairs: &[(&Spectrum, &Spectrum)], size: usize) -> Cyclic {
        Cyclic(self.make_rows(size, |prime: usize, transform: &Transform, row: &mut [u64]| {
            transform.backward(row, &|data: &mut [u64], offset: usize| {
                data.fill(0);
                for (left, right) in pairs {
                    transform.field.add_products(
                        data,
                        &left.row(prime)[offset..],
                        &right.row(prime)[offset..],
                    );
                }
            });
        }))
    }

    /// Gives `visit` the terms of a window in order, as ranges of cyclic products.
    ///
    /// A long factor is cut into overlapping pieces that share the transform of a short one.
    pub(crate) fn product(
        &self,
        (left, right): (&[u64], &[u64]),
        window: &Window,
        mut visit: impl FnMut(&Cyclic, Range<usize>),
    ) {
        let (left, right): (&[u64], &[u64]) = (&left[window.left.clone()], &right[window.right.clone()]);
        let (long, short): (&[u64], &[u64]) =
            if left.len() < right.len() { (right, left) } else { (left, right) };
        let (size, degree): (usize, usize) = (size_for_window(window), short.len() - 1);
        let Range { mut start, end } = window.indices;
        if std::ptr::eq(left, right) && size >= end.max(2 * degree + 1 - start) {
            return visit(&self.multiply(left, None, size), start..end);
        }
        let spectrum: Spectrum = self.spectrum(short, size);
        while start < end {
            let first: usize = start.saturating_sub(degree);
            let mut stop: usize = end.min(first + size);
            if stop.min(long.len()) + degree > start + size {
                stop = start + size - degree;
            }
            visit(
                &self.multiply(clip(long, first..stop), Some(&spectrum), size),
                start - first..stop - first,
            );
            start = stop;
        }
    }

    /// Sets `words` to the terms from `start` on, modulo the first prime.
    pub(crate) fn read_residues(&self, product: &Cyclic, start: usize, words: &mut [u64]) {
        self.transforms[0].read(product.0.row(0), start, words);
    }

    /// Sets each of `words` from the digits of an exact term, from `start` on.
    ///
    /// A term is d₀ + d₁ p₀ + d₂ p₀ p₁ + …, by Garner's method. `DIGITS` is the number of primes.
    #[inline]
    pub(crate) fn read_digits<const DIGITS: usize>(
        &self,
        product: &Cyclic,
        start: usize,
        words: &mut [u64],
        mut combine: impl FnMut([u64; DIGITS]) -> u64,
    ) {
        let mut digits: [[u64; RUN]; DIGITS] = [[0; RUN]; DIGITS];
        for (run, words) in words.chunks_mut(RUN).enumerate() {
            for (prime, transform) in self.transforms.iter().enumerate() {
                let (earlier, later) = digits.split_at_mut(prime);
                let row: &mut [u64] = &mut later[0][..words.len()];
                transform.read(product.0.row(prime), start + run * RUN, row);
                for (digit, inverse) in earlier.iter().zip(&BASIS[prime].1) {
                    transform.field.eliminate(row, digit, *inverse);
                }
            }
            for (index, word) in words.iter_mut().enumerate() {
                *word = combine(std::array::from_fn(|prime: usize| digits[prime][index]));
            }
        }
    }

    fn make_rows(&self, size: usize, fill: impl Fn(usize, &Transform, &mut [u64]) + Sync) -> Spectrum {
        let mut points: Buffer = Buffer::new(self.transforms.len() * size, self.lease.capacity);
        let work: usize = 4 * (points.len() - size);
        let rows = self.transforms.iter().zip(points.chunks_exact_mut(size)).enumerate();
        threads::for_each(work, rows, |(prime, (transform, row))| fill(prime, transform, row));
        Spectrum { points, size }
    }
}
