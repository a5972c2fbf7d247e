//! Exact products of polynomials with signed coefficients of many limbs.

use std::ops::Range;
use std::slice::ChunksExact;

use super::long::{negate_if, take_sign};
use super::{Basis, Digits, GROUP, PRIME_BATCH, kronecker, primes_for, words};
use crate::kernel::exact::lanes::Backend;
use crate::kernel::exact::ntt::{Prime, primes, size_for_window};
use crate::kernel::exact::residue::{Arithmetic, Residues};
use crate::kernel::exact::window::Window;
use crate::kernel::pages::zeros;
use crate::kernel::threads;

/// The sizes of a factor are taken for this many runs of its terms.
const RUNS: usize = 8;

/// Coefficient `i` is `limbs[i * width..(i + 1) * width]`, little-endian in two's complement.
#[derive(Clone, Debug)]
pub(crate) struct PackedIntegers {
    pub(crate) limbs: Vec<u64>,
    pub(crate) width: usize,
}

impl PackedIntegers {
    fn count(&self) -> usize {
        self.limbs.len() / self.width.max(1)
    }

    pub(super) fn terms(&self, range: Range<usize>) -> ChunksExact<'_, u64> {
        self.limbs[range.start * self.width..range.end * self.width].chunks_exact(self.width)
    }

    /// Takes whether each term is negative, and its magnitude of at most `bits` bits.
    pub(in crate::kernel::exact) fn pack<'a>(
        bits: u64,
        terms: impl ExactSizeIterator<Item = (bool, &'a [u64])>,
    ) -> Self {
        let width: usize = bits as usize / 64 + 1;
        let mut limbs: Vec<u64> = zeros(terms.len() * width);
        for (to, (negative, magnitude)) in limbs.chunks_exact_mut(width).zip(terms) {
            to[..magnitude.len()].copy_from_slice(magnitude);
            negate_if(to, negative);
        }
        Self { limbs, width }
    }

    /// Visits each term as [`take_sign`] gives it.
    #[inline]
    pub(in crate::kernel::exact) fn drain(&mut self, mut visit: impl FnMut(bool, &[u64])) {
        for term in self.limbs.chunks_exact_mut(self.width) {
            let (magnitude, negative) = take_sign(term);
            visit(negative, magnitude);
        }
    }

    /// No term in `range` is above two to this power in magnitude.
    fn bits(&self, range: Range<usize>) -> usize {
        let sign = |top: u64| (top as i64 >> 63) as u64;
        for limb in (0..self.width).rev() {
            let union: u64 = self
                .terms(range.clone())
                .fold(0, |union, term| union | term[limb] ^ sign(term[self.width - 1]));
            if union != 0 {
                return 64 * limb + union.ilog2() as usize + 1;
            }
        }
        0
    }

    /// [`bits`](Self::bits) for each run of `length` terms of `range`.
    fn profile(&self, range: &Range<usize>, length: usize) -> [usize; RUNS] {
        let edge = |run: usize| range.end.min(range.start + run * length);
        std::array::from_fn(|run| self.bits(edge(run)..edge(run + 1)))
    }

    fn digits(&self, range: Range<usize>) -> Digits {
        let (mut digits, mut magnitude) = (Digits::default(), vec![0; self.width]);
        for term in self.terms(range) {
            magnitude.copy_from_slice(term);
            let (magnitude, negative) = take_sign(&mut magnitude);
            digits.push(negative, magnitude);
        }
        digits
    }
}

/// The coefficients at `indices` of `left · right`, zero past its degree. The result chooses its own width.
pub(crate) fn packed_product(
    left: &PackedIntegers,
    right: &PackedIntegers,
    indices: Range<usize>,
) -> PackedIntegers {
    packed_product_by(left, right, indices, prefers_residues)
}

/// `by_residues` picks the method, given the window and the number of primes it would take.
pub(super) fn packed_product_by(
    left: &PackedIntegers,
    right: &PackedIntegers,
    indices: Range<usize>,
    by_residues: fn(&Window, usize) -> bool,
) -> PackedIntegers {
    let Some(window) = Window::new(left.count(), right.count(), &indices) else {
        return PackedIntegers { limbs: vec![0; indices.len()], width: 1 };
    };
    let pairs: usize = window.left.len().min(window.right.len());
    // Growing terms of both factors meet only past the wanted ones, and what overflows there does no harm.
    let run: usize = window.left.len().max(window.right.len()).div_ceil(RUNS);
    let (first, second) = (left.profile(&window.left, run), right.profile(&window.right, run));
    let meeting = (0..RUNS)
        .flat_map(|i| (0..RUNS).map(move |j| (i, j)))
        .filter(|(i, j)| (i + j) * run < window.indices.end);
    let bits: usize = meeting.map(|(i, j)| first[i] + second[j]).max().unwrap_or(0)
        + pairs.next_power_of_two().ilog2() as usize;
    let count: usize = primes_for(bits as f64);
    let by_residues: bool = count <= GROUP && by_residues(&window, count);
    let mut product: PackedIntegers = if !by_residues {
        kronecker::product(left, right, &window, (bits + 3).div_ceil(64))
    } else if (left.width, right.width) == (1, 1) && bits <= words::MAX_BITS {
        words::product(
            (&left.limbs, &right.limbs),
            &window,
            first.into_iter().chain(second).max().unwrap_or(0),
            bits,
        )
    } else {
        residue_product(left, right, &window, count)
    };
    product.limbs.resize(indices.len() * product.width, 0);
    product
}

/// Nanoseconds, roughly, for [`packed_product`] on factors with `bits` in two terms together.
pub(crate) fn packed_cost(window: &Window, bits: u64) -> f64 {
    let count: usize = primes_for(bits as f64 + f64::from(window.density().ilog2()));
    costs(window, count).into_iter().fold(f64::INFINITY, f64::min)
}

/// The costs by this many primes and by Kronecker's substitution. Residues make transforms a third as long, but
/// finding them is quadratic in their number.
fn costs(window: &Window, count: usize) -> [f64; 2] {
    let (backend, primes): (Backend, f64) = (Backend::best(), count as f64);
    let points: usize = window.indices.end.max(window.left.len() + window.right.len() - window.indices.start);
    let point_cost = |size: usize| (0.5 + 0.17 * f64::from(size.ilog2())) * backend.slowness() as f64;
    let (terms, size) =
        ((window.left.len() + window.right.len() + window.indices.len()) as f64, size_for_window(window));
    let transforms: f64 = primes * (300.0 + points.max(size) as f64 * point_cost(size));
    let digit_cost: f64 = if backend.has_digit_products() { 0.03 } else { 0.06 * backend.slowness() as f64 };
    let conversions: f64 =
        if count <= 3 { terms * primes } else { 1500.0 + terms * primes * (2.5 + digit_cost * primes) };
    let limbs: usize = points * (count * 50).div_ceil(64);
    [transforms + conversions, 1000.0 + limbs as f64 * (5.0 + 3.0 * point_cost(limbs))]
}

fn prefers_residues(window: &Window, count: usize) -> bool {
    let [by_residues, by_substitution] = costs(window, count);
    by_residues < by_substitution
}

fn residue_product(
    left: &PackedIntegers,
    right: &PackedIntegers,
    window: &Window,
    count: usize,
) -> PackedIntegers {
    let first: Digits = left.digits(window.left.clone());
    let second: Option<Digits> = (!std::ptr::eq(left, right)).then(|| right.digits(window.right.clone()));
    let size: usize = size_for_window(window);
    // The work is understated, since rows that another thread made are slow to read and to free.
    let batches: Vec<Vec<Vec<u64>>> =
        threads::map(count * size, primes(count).chunks(PRIME_BATCH), |primes: &[Prime]| {
            let mut rows: Vec<Vec<u64>> = first.residues(primes);
            let others: Vec<Vec<u64>> =
                second.as_ref().map_or_else(Vec::new, |digits: &Digits| digits.residues(primes));
            threads::for_each(primes.len() * size, rows.iter_mut().enumerate(), |(index, row)| {
                let other: &[u64] = others.get(index).unwrap_or(row);
                *row = Residues::modulo(primes[index], size).product(row, other, window.indices.clone());
            });
            rows
        });
    let mut rows: Vec<Vec<u64>> = batches.into_iter().flatten().collect();
    Basis::first(count).lift(&mut rows, 0..window.indices.len())
}
