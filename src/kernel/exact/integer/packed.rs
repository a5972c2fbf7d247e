//! Exact products of polynomials with signed coefficients of many limbs.

use std::ops::Range;
use std::slice::ChunksExact;

use super::long::{bit_length, is_negative, negate};
use super::{Basis, Digits, GROUP, PRIME_BATCH, kronecker, primes_for};
use crate::kernel::exact::ntt::{Backend, Prime, primes, size_for_window};
use crate::kernel::exact::residue::Residues;
use crate::kernel::exact::window::{Window, trim};
use crate::kernel::pages::zeros;
use crate::kernel::threads;
use crate::tower::BigInteger;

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

    pub(in crate::kernel::exact) fn pack<'a, Z: BigInteger>(
        values: impl ExactSizeIterator<Item = &'a Z> + Clone,
    ) -> Self {
        let width: usize = values.clone().map(Z::width).max().unwrap_or(0) as usize / 64 + 1;
        let mut limbs: Vec<u64> = zeros(values.len() * width);
        for (to, value) in limbs.chunks_exact_mut(width).zip(values) {
            let magnitude: Vec<u64> = value.to_words();
            to[..magnitude.len()].copy_from_slice(&magnitude);
            if value.is_less_than_zero() {
                negate(to);
            }
        }
        Self { limbs, width }
    }

    pub(in crate::kernel::exact) fn unpack<Z: BigInteger>(&self) -> Vec<Z> {
        let mut values: Vec<Z> = Vec::with_capacity(self.count());
        self.for_each_signed(0..self.count(), |negative: bool, magnitude: &[u64]| {
            let value: Z = Z::from_words(trim(magnitude, |limb: &u64| *limb == 0));
            values.push(if negative { -value } else { value });
        });
        values
    }

    /// Visits the sign and the magnitude of each term in `range`.
    fn for_each_signed(&self, range: Range<usize>, mut visit: impl FnMut(bool, &[u64])) {
        let mut negated: Vec<u64> = vec![0; self.width];
        for term in self.terms(range) {
            if is_negative(term) {
                negated.copy_from_slice(term);
                negate(&mut negated);
                visit(true, &negated);
            } else {
                visit(false, term);
            }
        }
    }

    /// No term in `range` is above two to this power in magnitude.
    fn bits(&self, range: Range<usize>) -> usize {
        let mut union: Vec<u64> = vec![0; self.width];
        for term in self.terms(range) {
            let sign: u64 = if is_negative(term) { u64::MAX } else { 0 };
            union.iter_mut().zip(term).for_each(|(bits, limb): (&mut u64, &u64)| *bits |= limb ^ sign);
        }
        bit_length(&union)
    }

    fn digits(&self, range: Range<usize>) -> Digits {
        let mut digits: Digits = Digits::default();
        self.for_each_signed(range, |negative: bool, magnitude: &[u64]| digits.push(negative, magnitude));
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
    let bits: usize = left.bits(window.left.clone())
        + right.bits(window.right.clone())
        + pairs.next_power_of_two().ilog2() as usize;
    let count: usize = primes_for(bits as f64);
    let mut product: PackedIntegers = if count <= GROUP && by_residues(&window, count) {
        residue_product(left, right, &window, count)
    } else {
        kronecker::product(left, right, &window, (bits + 3).div_ceil(64))
    };
    product.limbs.resize(indices.len() * product.width, 0);
    product
}

/// Residues make transforms a third as long as Kronecker's, but finding them is quadratic in their number.
fn prefers_residues(window: &Window, count: usize) -> bool {
    let (most, shortest): (usize, usize) =
        if Backend::best().has_digit_products() { (256, 48) } else { (8, 128) };
    count <= most && window.density() >= shortest.max(count)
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
    let batches: Vec<Vec<Vec<u64>>> =
        threads::map(16 * count * size, primes(count).chunks(PRIME_BATCH), |primes: &[Prime]| {
            let mut rows: Vec<Vec<u64>> = first.residues(primes);
            let others: Vec<Vec<u64>> =
                second.as_ref().map_or_else(Vec::new, |digits: &Digits| digits.residues(primes));
            threads::for_each(8 * primes.len() * size, rows.iter_mut().enumerate(), |(index, row)| {
                let other: &[u64] = others.get(index).unwrap_or(row);
                *row = Residues::modulo(primes[index], size).product(row, other, window.indices.clone());
            });
            rows
        });
    let mut rows: Vec<Vec<u64>> = batches.into_iter().flatten().collect();
    Basis::first(count).lift(&mut rows, 0..window.indices.len())
}
