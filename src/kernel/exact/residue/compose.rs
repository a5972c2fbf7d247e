//! Composition and reversion. They divide by nothing but the linear term, so any characteristic will do.

use super::Residues;
use crate::kernel::exact::ntt::{Cyclic, MIN_SIZE, Spectrum, size_for};
use crate::kernel::exact::reducer::ProductSum;
use crate::kernel::exact::window::clip;
use crate::kernel::exact::word;
use crate::kernel::pages::zeros;

/// Past this length, all the levels of a composition would take most of a gibibyte.
const FRUGAL_LENGTH: usize = 1 << 22;
/// Rows of at least this many terms are moved whole.
const LONG_ROW: usize = 16;

impl Residues {
    /// `outer(inner)`, for an inner series without constant term.
    pub(super) fn compose(&self, outer: &[u64], inner: &[u64], length: usize) -> Vec<u64> {
        let inner: &[u64] = clip(inner, 0..length);
        let valuation: usize = inner.iter().position(|term: &u64| *term != 0).unwrap_or(length);
        let outer: &[u64] = clip(outer, 0..length.div_ceil(valuation.max(1)));
        // The two methods cost about √outer and log(length) products.
        let levels: usize = size_for(length).ilog2() as usize;
        if length <= MIN_SIZE / 2 || outer.len() <= levels * levels {
            self.brent_kung(outer, inner, length)
        } else {
            self.kinoshita_li(outer, inner, length, length > FRUGAL_LENGTH)
        }
    }

    /// Horner's rule in a power of the inner series, whose coefficients are sums of its lower powers.
    pub(super) fn brent_kung(&self, outer: &[u64], inner: &[u64], length: usize) -> Vec<u64> {
        let (count, size): (usize, usize) = (outer.len().isqrt().max(1), size_for(2 * length));
        let mut powers: Vec<Vec<u64>> = vec![zeros(length), zeros(length)];
        powers[0][0] = 1;
        powers[1][..inner.len()].copy_from_slice(inner);
        let mut factor: Spectrum = self.convolver.spectrum(inner, size);
        for exponent in 1..count {
            powers
                .push(self.read(&self.convolver.multiply(&powers[exponent], Some(&factor), size), 0..length));
        }
        if count > 1 {
            factor = self.convolver.spectrum(&powers[count], size);
        }
        let mut terms: Vec<u64> = zeros(length);
        for (done, block) in outer.chunks(count).rev().enumerate() {
            if done > 0 {
                self.multiply_low(&mut terms, &factor, size);
            }
            for (index, term) in terms.iter_mut().enumerate() {
                let mut sum: ProductSum = ProductSum::default();
                block.iter().zip(&powers).for_each(|(weight, power)| sum.add(*weight, power[index]));
                *term = word::add(*term, self.reducer.reduce_sum(sum), self.modulus());
            }
        }
        terms
    }

    /// Kinoshita and Li (2024): f(g) is the term free of y in f(1/y)/Q, where Q = 1 − y·g(x).
    ///
    /// Q(x)Q(−x) is a series in x², so each level halves the terms in x and doubles those in y, until Q is 1.
    /// The way back multiplies by each Q(−x) and keeps the powers of y that can still reach y⁰. A level holds
    /// the A of Q = 1 + y·A, as one row of `width` terms in x for each power of y.
    ///
    /// A `frugal` run keeps only a logarithmic number of levels, and makes the others again.
    pub(super) fn kinoshita_li(&self, outer: &[u64], inner: &[u64], length: usize, frugal: bool) -> Vec<u64> {
        let area: usize = size_for(2 * length) / 2;
        let mut kept: Vec<(u32, Vec<u64>)> = vec![(0, zeros(area))];
        self.subtract(&mut kept[0].1, inner);
        let mut window: Vec<u64> = zeros(area);
        window.iter_mut().rev().zip(outer).for_each(|(to, from): (&mut u64, &u64)| *to = *from);
        let mut remaining: u32 = area.ilog2();
        while let Some((depth, level)) = kept.pop() {
            if depth + 1 == remaining {
                self.multiply_back(&mut window, level, area >> depth);
                remaining = depth;
                continue;
            }
            let goal: u32 = if frugal { depth.midpoint(remaining) } else { depth + 1 };
            let step = |level: Vec<u64>, depth: u32| self.graeffe_step(&level, area >> depth);
            let deeper: Vec<u64> = (depth + 1..goal).fold(self.graeffe_step(&level, area >> depth), step);
            kept.extend([(depth, level), (goal, deeper)]);
        }
        window.truncate(length);
        window
    }

    /// With A = E(x²) + x·O(x²), the next level is 2E + y(E² − x·O²).
    fn graeffe_step(&self, level: &[u64], width: usize) -> Vec<u64> {
        let (area, half): (usize, usize) = (level.len(), width / 2);
        let mut next: Vec<u64> = zeros(area);
        next.iter_mut().zip(level.chunks_exact(2)).for_each(|(to, pair): (&mut u64, &[u64])| *to = pair[0]);
        self.scale(&mut next[..area / 2], 2 % self.modulus());
        let mut rows: Vec<u64> = zeros(area);
        for parity in 0..2 {
            take_parity(&mut rows, level, width, parity);
            let square: Cyclic = self.convolver.multiply(&rows, None, 2 * area);
            for (index, to) in next[half..].chunks_mut(area / 2).enumerate() {
                // The last term of a row of the square is zero, so the odd one can shift into the next row.
                rows[0] = 0;
                self.read_into(&square, index * area, &mut rows[parity..]);
                close_up(&mut rows, half);
                if parity == 0 { self.add(to, &rows) } else { self.subtract(to, &rows) }
            }
        }
        next
    }

    /// Replaces the window U(x) by the upper half of the rows of U(x²)·(1 + y·A(−x)).
    fn multiply_back(&self, window: &mut [u64], level: Vec<u64>, width: usize) {
        let (area, half): (usize, usize) = (level.len(), width / 2);
        let mut rows: Vec<u64> = zeros(2 * area);
        window.iter().enumerate().for_each(|(at, from): (usize, &u64)| rows[spread(at, half)] = *from);
        let spectrum: Spectrum = self.convolver.spectrum(&rows, 2 * area);
        rows = zeros(area);
        for parity in 0..2 {
            take_parity(&mut rows, &level, width, parity);
            // Rows past the last wrap onto the lower half, which is not read.
            self.read_into(
                &self.convolver.multiply(&rows, Some(&spectrum), 2 * area),
                area - width,
                &mut rows,
            );
            close_up(&mut rows, half);
            let terms: &mut [u64] = &mut rows[..area / 2];
            if parity == 0 {
                self.add(terms, &window[area / 2..])
            } else {
                self.negate(terms)
            }
            window.chunks_exact_mut(2).zip(terms).for_each(|(pair, term)| pair[parity] = *term);
        }
    }

    /// The g with f(g) = x, by Newton's step g − (f(g) − x) · g′/(f(g))′. `None` unless f₁ is a unit.
    pub(super) fn revert(&self, series: &[u64], length: usize) -> Option<Vec<u64>> {
        if length <= 2 {
            return Some([0, word::invert(*series.get(1)?, self.modulus())?][..length].to_vec());
        }
        let known: usize = length.next_power_of_two() / 2;
        let mut terms: Vec<u64> = self.revert(series, known)?;
        let image: Vec<u64> = self.compose(series, &terms, length);
        let slope: Vec<u64> =
            self.quotient(&self.theta(&terms)[1..], &self.theta(&image)[1..], length - known)?;
        let mut step: Vec<u64> = self.product(&image[known..], &slope, 0..length - known);
        self.negate(&mut step);
        terms.extend(step);
        Some(terms)
    }
}

/// Where entry `index` of rows of `half` terms goes when each row is padded to twice that power of two.
#[inline]
fn spread(index: usize, half: usize) -> usize {
    index + (index & half.wrapping_neg())
}

/// Moves the first `half` terms of each row together, into the first half of `rows`.
fn close_up(rows: &mut [u64], half: usize) {
    if half >= LONG_ROW {
        (half..rows.len() / 2)
            .step_by(half)
            .for_each(|at: usize| rows.copy_within(2 * at..2 * at + half, at));
    } else {
        (half..rows.len() / 2).for_each(|at: usize| rows[at] = rows[spread(at, half)]);
    }
}

/// Sets each row of `rows` to the even or the odd terms of that row of `level`, and then zeros.
fn take_parity(rows: &mut [u64], level: &[u64], width: usize, parity: usize) {
    rows.fill(0);
    for (at, pair) in level.chunks_exact(2).enumerate() {
        rows[spread(at, width / 2)] = pair[parity];
    }
}
