//! Cyclic convolutions of words: modulo one suitable prime, or exact through up to four.

use std::ops::Range;
use std::sync::LazyLock;

use super::buffer::{Buffer, Lease};
use super::pointwise;
use super::primes::{MAX_SIZE, Prime, primes};
use super::roots::Roots;
use super::transform::{MIN_SIZE, Transform, Words};
use crate::kernel::exact::lanes::{Field, with_lanes};
use crate::kernel::exact::window::{Window, clip};
use crate::kernel::exact::word;
use crate::kernel::threads;

/// Enough primes for any sum of products of words.
pub(crate) const MAX_DIGITS: usize = 4;
/// Terms are read out in runs of this many.
const RUN: usize = 256;

/// The primes of exact convolutions. Entry i beside prime j is the inverse of the product of primes i to j − 1.
static BASIS: LazyLock<Vec<(Prime, [u64; MAX_DIGITS])>> = LazyLock::new(|| {
    let all: Vec<Prime> = primes(MAX_DIGITS);
    let inverse = |first: usize, index: usize| -> u64 {
        let modulus: u64 = all[index].value;
        let product: u64 =
            (first..index).fold(1, |product, at| word::multiply(product, all[at].value, modulus));
        word::invert(product, modulus).expect("distinct primes are coprime")
    };
    (0..MAX_DIGITS).map(|index| (all[index], std::array::from_fn(|first| inverse(first, index)))).collect()
});

/// A polynomial's transform modulo each prime. It serves products of its own size or less.
pub(crate) struct Spectrum {
    points: Buffer,
    /// The length of a row, which is a power of two.
    size: usize,
}

impl Spectrum {
    fn row(&self, prime: usize) -> &[u64] {
        &self.points[prime * self.size..][..self.size]
    }
}

/// A product modulo x^size − 1 that is ready to be read.
pub(crate) struct Cyclic(Spectrum);

/// The size of a cyclic product that holds `length` terms.
pub(crate) fn size_for(length: usize) -> usize {
    length.next_power_of_two().max(MIN_SIZE)
}

/// The size that [`Convolver::product`] uses.
pub(crate) fn size_for_window(window: &Window) -> usize {
    let (left, right): (usize, usize) = (window.left.len(), window.right.len());
    // Terms that wrap around may land below the wanted ones.
    let whole: usize = size_for(window.indices.end.max(left + right - 1 - window.indices.start));
    let cyclic: usize = whole.min(size_for(8 * left.min(right).max(128))).min(MAX_SIZE);
    let truncated: usize = (left + right - 1).next_multiple_of((cyclic / 32).max(MIN_SIZE));
    if truncated <= cyclic - cyclic / 8 { truncated } else { cyclic }
}

/// Gives `visit` the terms of a window in order, as ranges of cyclic products.
///
/// A long factor is cut into overlapping pieces that share the transform of a short one.
pub(crate) fn in_pieces<T>(
    (left, right): (&[T], &[T]),
    window: &Window,
    transform: impl FnOnce(&[T], usize) -> Spectrum,
    multiply: impl Fn(&[T], Option<&Spectrum>, usize) -> Cyclic,
    mut visit: impl FnMut(&Cyclic, Range<usize>),
) {
    let (left, right): (&[T], &[T]) = (&left[window.left.clone()], &right[window.right.clone()]);
    let (long, short): (&[T], &[T]) = if left.len() < right.len() { (right, left) } else { (left, right) };
    let (size, degree): (usize, usize) = (size_for_window(window), short.len() - 1);
    let Range { mut start, end } = window.indices;
    if std::ptr::eq(left, right) && size >= end.max(2 * degree + 1 - start) {
        return visit(&multiply(left, None, size), start..end);
    }
    let spectrum: Spectrum = transform(short, size);
    while start < end {
        let first: usize = start.saturating_sub(degree);
        let mut stop: usize = end.min(first + size);
        if stop.min(long.len()) + degree > start + size {
            stop = start + size - degree;
        }
        visit(&multiply(clip(long, first..stop), Some(&spectrum), size), start - first..stop - first);
        start = stop;
    }
}

/// Gives the words to transform modulo each prime, by its index.
type Rows<'a, 'b> = &'a (dyn Fn(usize) -> &'b [u64] + Sync);

/// Products of some *size*. A power of two gives a product modulo x^size − 1. Any other multiple of [`MIN_SIZE`]
/// must hold the whole product.
pub(crate) struct Convolver {
    transforms: Vec<Transform>,
    /// Last, so that it also sheds the tables of the transforms.
    lease: Lease,
}

impl Convolver {
    /// For transforms up to `size` of reduced words, if the modulus has the roots. `prime` may spare the search.
    pub(in crate::kernel::exact) fn modulo(modulus: u64, prime: Option<Prime>, size: usize) -> Option<Self> {
        let size: usize = size_for(size);
        if !Prime::may_have_roots(modulus, size) {
            return None;
        }
        let roots = Roots::of(modulus, size, || prime.or_else(|| Prime::with_roots(modulus, size)))?;
        let transform: Transform = Transform::new(roots, Words { largest: 0, signed: false });
        Some(Self { transforms: vec![transform], lease: Lease { capacity: size } })
    }

    /// For transforms up to `size`, where a term is a sum of at most `count` products of words up to `largest`.
    pub(crate) fn exact(largest: u64, count: usize, size: usize) -> Self {
        Self::spanning(Words { largest, signed: false }, (largest as f64).powi(2) * count as f64, size)
    }

    /// For transforms up to `size`, where the terms lie in a range of this length.
    pub(in crate::kernel::exact) fn spanning(words: Words, range: f64, size: usize) -> Self {
        let (mut excess, size): (f64, usize) = (range.max(1.0) * 1.001, size_for(size));
        let mut transforms: Vec<Transform> = Vec::with_capacity(MAX_DIGITS);
        while excess >= 1.0 {
            let prime: Prime = BASIS[transforms.len()].0;
            excess /= prime.value as f64;
            transforms.push(Transform::new(
                Roots::of(prime.value, size, || Some(prime)).expect("it has roots"),
                words,
            ));
        }
        Self { lease: Lease { capacity: transforms.len() * size }, transforms }
    }

    /// For transforms up to `size` of words that are reduced modulo each of `primes` in turn.
    pub(in crate::kernel::exact) fn of_primes(primes: &[Prime], size: usize) -> Self {
        let size: usize = size_for(size);
        let transform = |prime: &Prime| {
            let roots = Roots::of(prime.value, size, || Some(*prime)).expect("it has roots");
            Transform::new(roots, Words { largest: 0, signed: false })
        };
        Self {
            transforms: primes.iter().map(transform).collect(),
            lease: Lease { capacity: primes.len() * size },
        }
    }

    pub(crate) fn fields(&self) -> impl ExactSizeIterator<Item = &Field> {
        self.transforms.iter().map(Transform::field)
    }

    /// The transform of at most `size` words.
    pub(crate) fn spectrum(&self, words: &[u64], size: usize) -> Spectrum {
        self.spectrum_of_rows(&|_| words, size)
    }

    pub(in crate::kernel::exact) fn spectrum_of_rows(&self, words: Rows<'_, '_>, size: usize) -> Spectrum {
        self.make_rows(size, |prime: usize, transform: &Transform, row: &mut [u64]| {
            transform.forward(row, words(prime), 0, size)
        })
    }

    /// The transform of `low + x^(size/2) · high`, where that power of x is 1 at half the points and −1 at the rest.
    pub(in crate::kernel::exact) fn join(&self, low: &Spectrum, high: &Spectrum) -> Spectrum {
        self.make_rows(low.size, |prime: usize, transform: &Transform, row: &mut [u64]| {
            for (side, data) in row.chunks_exact_mut(low.size / 2).enumerate() {
                let [low, high] = [low, high].map(|spectrum| &spectrum.row(prime)[side * data.len()..]);
                with_lanes!(transform.field(), lanes => pointwise::combine(lanes, data, low, high, side == 1));
            }
        })
    }

    /// `words · other`; without `other`, the square.
    pub(crate) fn multiply(&self, words: &[u64], other: Option<&Spectrum>, size: usize) -> Cyclic {
        self.multiply_rows(&|_| words, other, size)
    }

    pub(in crate::kernel::exact) fn multiply_rows(
        &self,
        words: Rows<'_, '_>,
        other: Option<&Spectrum>,
        size: usize,
    ) -> Cyclic {
        Cyclic(self.make_rows(size, |prime: usize, transform: &Transform, row: &mut [u64]| {
            transform.forward(row, words(prime), 0, size);
            transform.backward(row, size, &|data: &mut [u64], offset: usize| {
                let other: Option<&[u64]> = other.map(|other| &other.row(prime)[offset..]);
                with_lanes!(transform.field(), lanes => pointwise::multiply(lanes, data, other));
            });
        }))
    }

    /// The sum of the products of `pairs`.
    pub(crate) fn sum_products(&self, pairs: &[(&Spectrum, &Spectrum)], size: usize) -> Cyclic {
        Cyclic(self.make_rows(size, |prime: usize, transform: &Transform, row: &mut [u64]| {
            transform.backward(row, size, &|data: &mut [u64], offset: usize| {
                if pairs.is_empty() {
                    data.fill(0);
                }
                with_lanes!(transform.field(), lanes => for (index, (left, right)) in pairs.iter().enumerate() {
                    pointwise::add_products(lanes, data, &left.row(prime)[offset..], &right.row(prime)[offset..], index == 0);
                });
            });
        }))
    }

    /// [`in_pieces`] for words.
    pub(crate) fn product(
        &self,
        factors: (&[u64], &[u64]),
        window: &Window,
        visit: impl FnMut(&Cyclic, Range<usize>),
    ) {
        let transform = |short: &[u64], size: usize| self.spectrum(short, size);
        in_pieces(factors, window, transform, |piece, other, size| self.multiply(piece, other, size), visit);
    }

    /// The factor that takes the points of a product to its terms modulo prime `index`, times `factor`.
    fn unscaling(&self, product: &Cyclic, index: usize, factor: u64) -> u64 {
        let field: &Field = self.transforms[index].field();
        let inverse_size: u64 = field.prime - ((field.prime - 1) >> product.0.size.ilog2());
        field.encode(field.encode(if factor == 1 {
            inverse_size
        } else {
            word::multiply(inverse_size, factor, field.prime)
        }))
    }

    /// Sets `words` to the terms from `start` on, modulo the first prime.
    pub(crate) fn read_residues(&self, product: &Cyclic, start: usize, words: &mut [u64]) {
        self.read_scaled(product, (0, 1), start, words);
    }

    /// The same modulo prime `index`, and times `factor`.
    pub(in crate::kernel::exact) fn read_scaled(
        &self,
        product: &Cyclic,
        (index, factor): (usize, u64),
        start: usize,
        words: &mut [u64],
    ) {
        let points: (&[u64], u64) = (&product.0.row(index)[start..], self.unscaling(product, index, factor));
        with_lanes!(self.transforms[index].field(), lanes => pointwise::leave(lanes, words, points, []));
    }

    /// Sets each of `terms` from the digits of an exact term, from `start` on.
    ///
    /// A term is d₀ + d₁ p₀ + d₂ p₀ p₁ + …, by Garner's method. `DIGITS` is the number of primes.
    #[inline]
    pub(crate) fn read_digits<const DIGITS: usize, T>(
        &self,
        product: &Cyclic,
        start: usize,
        terms: &mut [T],
        mut combine: impl FnMut([u64; DIGITS]) -> T,
    ) {
        let factors: [[u64; MAX_DIGITS]; DIGITS] =
            std::array::from_fn(|prime| self.garner_factors(product, prime));
        let mut digits: [[u64; RUN]; DIGITS] = [[0; RUN]; DIGITS];
        for (run, terms) in terms.chunks_mut(RUN).enumerate() {
            self.find_digits(
                product,
                start + run * RUN..start + run * RUN + terms.len(),
                &factors,
                &mut digits,
            );
            for (index, term) in terms.iter_mut().enumerate() {
                *term = combine(std::array::from_fn(|prime: usize| digits[prime][index]));
            }
        }
    }

    /// For one prime, the factors of the earlier digits and then that of its own points.
    fn garner_factors(&self, product: &Cyclic, prime: usize) -> [u64; MAX_DIGITS] {
        let mut factors: [u64; MAX_DIGITS] = BASIS[prime].1;
        factors[prime] = self.unscaling(product, prime, factors[0]);
        factors[..prime]
            .iter_mut()
            .for_each(|factor| *factor = self.transforms[prime].field().encode(*factor));
        factors
    }

    fn find_digits(
        &self,
        product: &Cyclic,
        run: Range<usize>,
        factors: &[[u64; MAX_DIGITS]],
        digits: &mut [[u64; RUN]],
    ) {
        for (prime, (field, factors)) in self.fields().zip(factors).enumerate() {
            let (earlier, later) = digits.split_at_mut(prime);
            let (row, points) =
                (&mut later[0][..run.len()], (&product.0.row(prime)[run.clone()], factors[prime]));
            let digit = |index: usize| -> (&[u64], u64) { (&earlier[index], factors[index]) };
            with_lanes!(field, lanes => match prime {
                0 => pointwise::leave(lanes, row, points, []),
                1 => pointwise::leave(lanes, row, points, [0].map(digit)),
                2 => pointwise::leave(lanes, row, points, [0, 1].map(digit)),
                _ => pointwise::leave(lanes, row, points, [0, 1, 2].map(digit)),
            });
        }
    }

    fn make_rows(&self, size: usize, fill: impl Fn(usize, &Transform, &mut [u64]) + Sync) -> Spectrum {
        let size: usize = size.next_power_of_two();
        let mut points: Buffer = Buffer::new(self.transforms.len() * size, self.lease.capacity);
        let work: usize = 4 * (points.len() - size);
        let rows = self.transforms.iter().zip(points.chunks_exact_mut(size)).enumerate();
        threads::for_each(work, rows, |(prime, (transform, row))| fill(prime, transform, row));
        Spectrum { points, size }
    }
}
