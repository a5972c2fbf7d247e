//! Composition. It divides by nothing, so any characteristic will do.

use super::{Arithmetic, Residue, Steps};
use crate::kernel::exact::ntt::{Cyclic, MIN_SIZE, Spectrum, size_for};
use crate::kernel::exact::window::clip;

/// Past this length, all the levels of a composition of words would take most of a gibibyte.
const FRUGAL_LENGTH: usize = 1 << 22;
/// The most words of powers that baby steps keep.
const MAX_BABY_WORDS: usize = 1 << 24;
/// Rows of at least this many terms are moved whole.
const LONG_ROW: usize = 16;

impl<T: Residue, A: Arithmetic<Term = T>> Steps<'_, A> {
    /// `outer(inner)`, for an inner series without constant term.
    pub(super) fn compose(&self, outer: &[T], inner: &[T], length: usize) -> Vec<T> {
        let inner: &[T] = clip(inner, 0..length);
        let valuation: usize = inner.iter().position(|term: &T| !term.is_zero()).unwrap_or(length);
        let outer: &[T] = clip(outer, 0..length.div_ceil(valuation.max(1)));
        if self.prefers_baby_steps(outer.len(), length) {
            self.brent_kung(outer, inner, length)
        } else {
            self.kinoshita_li(outer, inner, length, length > FRUGAL_LENGTH / self.term_words())
        }
    }

    /// Whether about √`degree` products and `degree` dots of this length cost less than log(length) longer products.
    pub(super) fn prefers_baby_steps(&self, degree: usize, length: usize) -> bool {
        let (area, pairs): (usize, usize) = (size_for(2 * length) / 2, self.pairs_per_term());
        let products: f64 = 1.6 * degree.isqrt() as f64 + degree as f64 / (3 * pairs) as f64;
        let fits: bool =
            degree.isqrt().saturating_mul(length).saturating_mul(self.term_words()) <= MAX_BABY_WORDS;
        length <= MIN_SIZE / 2
            || fits && products * length as f64 <= 4.5 * f64::from(area.ilog2()) * area as f64
    }

    /// The first `length` terms of `base`¹ to `base`^`count`, for a series that starts at x^`valuation`. Each is
    /// without its leading zeros.
    pub(super) fn powers(&self, base: &[T], valuation: usize, count: usize, length: usize) -> Vec<Vec<T>> {
        let mut powers: Vec<Vec<T>> = Vec::with_capacity(count);
        powers.push(clip(base, valuation..length).to_vec());
        for exponent in 2..=count {
            let (left, right) = (&powers[exponent / 2 - 1], &powers[exponent.div_ceil(2) - 1]);
            let end: usize =
                length.saturating_sub(exponent * valuation).min((left.len() + right.len()).saturating_sub(1));
            powers.push(self.product(left, right, 0..end));
        }
        powers
    }

    /// Horner's rule in a power of the inner series, whose coefficients are sums of its lower powers.
    pub(super) fn brent_kung(&self, outer: &[T], inner: &[T], length: usize) -> Vec<T> {
        let count: usize = (2 * outer.len() / 3).isqrt().max(1);
        let powers: Vec<Vec<T>> = self.powers(inner, 1, count, length);
        // Row k holds term k of each lower power.
        let mut rows: Vec<T> = T::zeros(length * count);
        rows[0] = T::ONE;
        for (exponent, power) in (1..count).zip(&powers) {
            rows.iter_mut()
                .skip(exponent * count + exponent)
                .step_by(count)
                .zip(power)
                .for_each(|(to, term)| *to = term.clone());
        }
        let mut terms: Vec<T> = Vec::new();
        for (place, block) in outer.chunks(count).enumerate().rev() {
            let degree: usize =
                (outer.len() - 1 - place * count).saturating_mul(inner.len().saturating_sub(1));
            let end: usize = length.saturating_sub(place * count).min(degree.saturating_add(1));
            let carried: Vec<T> = self.product(&terms, &powers[count - 1], 0..end.saturating_sub(count));
            terms.clear();
            let sum = |row: &[T]| self.sum(block.len().min(row.len()), |index| (&block[index], &row[index]));
            terms.extend(rows.chunks_exact(count).take(end).map(sum));
            self.add(&mut terms[count.min(end)..], &carried);
        }
        terms.resize(length, T::default());
        terms
    }

    /// Kinoshita and Li (2024): f(g) is the term free of y in f(1/y)/Q, where Q = 1 − y·g(x).
    ///
    /// Q(x)Q(−x) is a series in x², so each level halves the terms in x and doubles those in y, until Q is 1.
    /// The way back multiplies by each Q(−x) and keeps the powers of y that can still reach y⁰. A level holds
    /// the A of Q = 1 + y·A, as one row of `width` terms in x for each power of y.
    ///
    /// A `frugal` run keeps only a logarithmic number of levels, and makes the others again.
    pub(super) fn kinoshita_li(&self, outer: &[T], inner: &[T], length: usize, frugal: bool) -> Vec<T> {
        let area: usize = size_for(2 * length) / 2;
        let mut kept: Vec<(u32, Vec<T>)> = vec![(0, T::zeros(area))];
        self.subtract(&mut kept[0].1, inner);
        let mut window: Vec<T> = T::zeros(area);
        window.iter_mut().rev().zip(outer).for_each(|(to, from): (&mut T, &T)| *to = from.clone());
        let mut remaining: u32 = area.ilog2();
        while let Some((depth, level)) = kept.pop() {
            if depth + 1 == remaining {
                self.multiply_back(&mut window, level, area >> depth);
                remaining = depth;
                continue;
            }
            let goal: u32 = if frugal { depth.midpoint(remaining) } else { depth + 1 };
            let step = |level: Vec<T>, depth: u32| self.graeffe_step(&level, area >> depth);
            let deeper: Vec<T> = (depth + 1..goal).fold(self.graeffe_step(&level, area >> depth), step);
            kept.extend([(depth, level), (goal, deeper)]);
        }
        window.truncate(length);
        window
    }

    /// With A = E(x²) + x·O(x²), the next level is 2E + y(E² − x·O²).
    fn graeffe_step(&self, level: &[T], width: usize) -> Vec<T> {
        let (area, half): (usize, usize) = (level.len(), width / 2);
        let mut next: Vec<T> = T::zeros(area);
        next.iter_mut()
            .zip(level.chunks_exact(2))
            .for_each(|(to, pair): (&mut T, &[T])| *to = pair[0].clone());
        self.scale(&mut next[..area / 2], &self.of_word(2));
        let mut rows: Vec<T> = T::zeros(area);
        for parity in 0..2 {
            take_parity(&mut rows, level, width, parity);
            let square: Cyclic = self.cyclic(&rows, None, 2 * area);
            for (index, to) in next[half..].chunks_mut(area / 2).enumerate() {
                // The last term of a row of the square is zero, so the odd one can shift into the next row.
                rows[0] = T::default();
                self.read_into(&square, index * area, &mut rows[parity..]);
                close_up(&mut rows, half);
                if parity == 0 { self.add(to, &rows) } else { self.subtract(to, &rows) }
            }
        }
        next
    }

    /// Replaces the window U(x) by the upper half of the rows of U(x²)·(1 + y·A(−x)).
    fn multiply_back(&self, window: &mut [T], level: Vec<T>, width: usize) {
        let (area, half): (usize, usize) = (level.len(), width / 2);
        let mut rows: Vec<T> = T::zeros(2 * area);
        window.iter().enumerate().for_each(|(at, from): (usize, &T)| rows[spread(at, half)] = from.clone());
        let spectrum: Spectrum = self.spectrum(&rows, 2 * area);
        rows = T::zeros(area);
        for parity in 0..2 {
            take_parity(&mut rows, &level, width, parity);
            // Rows past the last wrap onto the lower half, which is not read.
            self.read_into(&self.cyclic(&rows, Some(&spectrum), 2 * area), area - width, &mut rows);
            close_up(&mut rows, half);
            let terms: &mut [T] = &mut rows[..area / 2];
            if parity == 0 {
                self.add(terms, &window[area / 2..])
            } else {
                self.negate(terms)
            }
            window
                .chunks_exact_mut(2)
                .zip(terms)
                .for_each(|(pair, term)| pair[parity] = std::mem::take(term));
        }
    }
}

/// Where entry `index` of rows of `half` terms goes when each row is padded to twice that power of two.
#[inline]
fn spread(index: usize, half: usize) -> usize {
    index + (index & half.wrapping_neg())
}

/// Moves the first `half` terms of each row together, into the first half of `rows`.
fn close_up<T: Clone>(rows: &mut [T], half: usize) {
    if half >= LONG_ROW {
        (half..rows.len() / 2).step_by(half).for_each(|at: usize| {
            let (low, high) = rows.split_at_mut(2 * at);
            low[at..at + half].clone_from_slice(&high[..half]);
        });
    } else {
        (half..rows.len() / 2).for_each(|at: usize| rows[at] = rows[spread(at, half)].clone());
    }
}

/// Sets each row of `rows` to the even or the odd terms of that row of `level`, and then zeros.
fn take_parity<T: Residue>(rows: &mut [T], level: &[T], width: usize, parity: usize) {
    rows.fill(T::default());
    for (at, pair) in level.chunks_exact(2).enumerate() {
        rows[spread(at, width / 2)] = pair[parity].clone();
    }
}
