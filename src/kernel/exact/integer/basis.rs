//! Integers from their residues, by the Chinese remainder theorem.
//!
//! With M the product of the primes and yₚ = residueₚ · (M/p)⁻¹ mod p, the integer nearest zero is
//! Σ yₚ·M/p − q·M, where q is Σ yₚ/p rounded. Its digits are a matrix times the vector of the yₚ and q.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::PackedIntegers;
use super::long::{is_negative, long_product, negate_if};
use super::tile::{SIDE, Tile, digit};
use crate::kernel::exact::lanes::{DIGIT_BITS, DIGIT_MASK, Field, Lanes, Line, with_lanes};
use crate::kernel::exact::ntt::{Convolver, Cyclic, PRIME_BITS, Prime, primes};
use crate::kernel::exact::reducer::Reducer;
use crate::kernel::exact::window::trim;
use crate::kernel::exact::word;
use crate::kernel::pages::zeros;
use crate::kernel::threads;

/// The most primes in one basis: its table grows as their square.
pub(crate) const GROUP: usize = 1024;
/// Threads share the columns in pieces of this many panels.
const PIECE: usize = 16;
/// The most lines of tables that are kept for later calls: 16 MiB.
const CACHED_LINES: usize = 1 << 18;

/// How many primes determine an integer of magnitude up to 2^`bits`, with room to round q safely.
pub(crate) fn primes_for(bits: f64) -> usize {
    ((bits.max(0.0) + 2.0) / PRIME_BITS).ceil() as usize
}

/// The tables for a range of the primes.
pub(crate) struct Basis {
    /// Each prime with its (M/p)⁻¹.
    weights: Vec<(u64, u64)>,
    /// For each eight digits, a line from each M/p and one from −M.
    table: Vec<Line>,
    /// The limbs in each result.
    width: usize,
    /// The limbs of M.
    pub(crate) product: Vec<u64>,
}

impl Basis {
    /// The basis of the first `count` primes.
    pub(crate) fn first(count: usize) -> Arc<Self> {
        static CACHE: Mutex<Vec<Arc<Basis>>> = Mutex::new(Vec::new());
        let cache = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(basis) = cache().iter().find(|basis: &&Arc<Self>| basis.weights.len() == count) {
            return Arc::clone(basis);
        }
        let basis: Arc<Self> = Arc::new(Self::new(&primes(count), 0..count));
        let mut kept = cache();
        kept.push(Arc::clone(&basis));
        while kept.iter().map(|basis: &Arc<Self>| basis.table.len()).sum::<usize>() > CACHED_LINES {
            kept.remove(0);
        }
        basis
    }

    /// A basis that also divides each integer, modulo M, by the primes of `all` outside `group`.
    pub(crate) fn new(all: &[Prime], group: Range<usize>) -> Self {
        Self::with_constants(all, group, None, |limbs: &mut Vec<u64>, is_negative| {
            negate_if(limbs, is_negative)
        })
    }

    /// A basis whose results are right only modulo some other number, and below 2⁶² times it.
    ///
    /// `reduce` gives the residue of a magnitude with a sign, and `width` limbs hold any result.
    pub(crate) fn reduced(primes: &[Prime], width: usize, reduce: impl Fn(&[u64], bool) -> Vec<u64>) -> Self {
        let replace = |limbs: &mut Vec<u64>, is_negative: bool| *limbs = reduce(limbs, is_negative);
        Self::with_constants(primes, 0..primes.len(), Some(width), replace)
    }

    /// `enter` turns the magnitude and the sign of each M/p and of −M into the limbs that stand for it.
    fn with_constants(
        all: &[Prime],
        group: Range<usize>,
        width: Option<usize>,
        enter: impl Fn(&mut Vec<u64>, bool),
    ) -> Self {
        let weight = |prime: &Prime| {
            let reducer: Reducer = Reducer::new(prime.value);
            let mut products: [u64; 4] = [1; 4];
            for (index, other) in all.iter().enumerate().filter(|(_, other)| other.value != prime.value) {
                products[index % 4] = reducer.multiply(products[index % 4], other.value);
            }
            let cofactor: u64 = products.iter().fold(1, |a: u64, b: &u64| reducer.multiply(a, *b));
            (prime.value, word::invert(cofactor, prime.value).expect("distinct primes are coprime"))
        };
        let weights: Vec<(u64, u64)> = all[group].iter().map(weight).collect();
        let mut product: Vec<u64> = vec![1];
        for (prime, _) in &weights {
            product = long_product(&product, &[*prime]);
            product.truncate(trim(&product, |limb: &u64| *limb == 0).len());
        }
        // A spare bit keeps the sign of a representative just past M/2.
        if is_negative(&product) {
            product.push(0);
        }

        let width: usize = width.unwrap_or(product.len());
        let (lines, octets): (usize, usize) = (weights.len() + 1, (64 * width).div_ceil(SIDE * DIGIT_BITS));
        let mut table: Vec<Line> = vec![[0; SIDE]; octets * lines];
        let mut limbs: Vec<u64> = product.clone();
        for line in 0..lines {
            limbs.clone_from(&product);
            if let Some((prime, _)) = weights.get(line) {
                divide(&mut limbs, Reducer::new(*prime));
            }
            enter(&mut limbs, line == weights.len());
            for octet in 0..octets {
                table[octet * lines + line] =
                    std::array::from_fn(|at: usize| digit(&limbs, octet * SIDE + at));
            }
        }
        Self { weights, table, width, product }
    }

    /// The integers whose residues stand at `columns` of a row for each prime, which this overwrites.
    ///
    /// Each is the representative nearest zero if that is below M/4, and otherwise is right modulo M only.
    pub(crate) fn lift(&self, rows: &mut [Vec<u64>], columns: Range<usize>) -> PackedIntegers {
        for (row, (prime, weight)) in rows.iter_mut().zip(&self.weights) {
            Field::new(*prime).scale(&mut row[columns.clone()], *weight);
        }
        PackedIntegers { limbs: self.sums(rows, columns), width: self.width }
    }

    /// The limbs of `count` terms of a product from `start` on, whose transforms are modulo these primes.
    pub(crate) fn read(
        &self,
        convolver: &Convolver,
        product: &Cyclic,
        start: usize,
        count: usize,
    ) -> Vec<u64> {
        let mut words: Vec<u64> = vec![0; self.weights.len() * count];
        let mut rows: Vec<&mut [u64]> = words.chunks_exact_mut(count).collect();
        for (index, (row, (_, weight))) in rows.iter_mut().zip(&self.weights).enumerate() {
            convolver.read_scaled(product, (index, *weight), start, row);
        }
        self.sums(&rows, 0..count)
    }

    /// The limbs of the integers whose yₚ stand at `columns` of a row for each prime.
    fn sums(&self, rows: &[impl AsRef<[u64]> + Sync], columns: Range<usize>) -> Vec<u64> {
        let width: usize = self.width;
        let field: Field = Field::new(self.weights[0].0);
        let reciprocals: Vec<f64> =
            self.weights.iter().map(|(prime, _)| 1.0 / *prime as i64 as f64).collect();
        let mut limbs: Vec<u64> = zeros(columns.len() * width);
        let pieces = limbs.chunks_mut(PIECE * SIDE * width).enumerate();
        // The table is read on vectors, several words at a time.
        threads::for_each(columns.len() * (self.table.len() / 8 + width), pieces, |(piece, limbs)| {
            let mut panel: Vec<Line> = vec![[0; SIDE]; self.weights.len() + 1];
            with_lanes!(&field, lanes => for (index, limbs) in limbs.chunks_mut(SIDE * width).enumerate() {
                let first: usize = columns.start + (PIECE * piece + index) * SIDE;
                self.gather(&mut panel, rows, &reciprocals, first..first + limbs.len() / width);
                self.combine(lanes, &panel, limbs);
            });
        });
        limbs
    }

    #[inline(always)]
    fn gather(
        &self,
        panel: &mut [Line],
        rows: &[impl AsRef<[u64]>],
        reciprocals: &[f64],
        columns: Range<usize>,
    ) {
        let mut sums: [f64; SIDE] = [0.5; SIDE];
        for ((line, row), reciprocal) in panel.iter_mut().zip(rows).zip(reciprocals) {
            let row: &[u64] = row.as_ref();
            match row[columns.clone()].first_chunk() {
                Some(whole) => *line = *whole,
                None => line[..columns.len()].copy_from_slice(&row[columns.clone()]),
            }
            for (sum, residue) in sums.iter_mut().zip(line) {
                // Exact for a word below 2⁵², and unlike a cast it vectorises everywhere.
                const SHIFT: f64 = (1_u64 << 52) as f64;
                *sum += (f64::from_bits(*residue | SHIFT.to_bits()) - SHIFT) * reciprocal;
            }
        }
        panel[self.weights.len()] = sums.map(|sum: f64| sum as i32 as u64);
    }

    /// Multiplies a panel by the table, carries, and packs the digits of each column into its limbs.
    #[inline(always)]
    fn combine<L: Lanes>(&self, lanes: L, panel: &[Line], limbs: &mut [u64]) {
        let width: usize = self.width;
        let (mut carries, mut pending): (Line, Line) = ([0; SIDE], [0; SIDE]);
        let (mut tile, mut filled, mut done): (Tile, usize, usize) = (Tile::default(), 0, 0);
        for table in self.table.chunks_exact(panel.len()) {
            tile.multiply(lanes, table, panel);
            for (low, high) in tile.low.iter().zip(&tile.high) {
                let mut digits: Line = [0; SIDE];
                for column in 0..SIDE {
                    let sum: u64 = low[column] + carries[column];
                    (digits[column], carries[column]) =
                        (sum & DIGIT_MASK, high[column] + (sum >> DIGIT_BITS));
                    pending[column] |= digits[column] << filled;
                }
                filled += DIGIT_BITS;
                if filled >= 64 {
                    limbs[done..].iter_mut().step_by(width).zip(pending).for_each(|(to, limb)| *to = limb);
                    (filled, done) = (filled - 64, done + 1);
                    if done == width {
                        return;
                    }
                    pending = digits.map(|digit: u64| digit >> (DIGIT_BITS - filled));
                }
            }
        }
    }
}

/// Divides a natural number by a word.
fn divide(limbs: &mut [u64], divisor: Reducer) {
    let mut remainder: u64 = 0;
    for limb in limbs.iter_mut().rev() {
        (*limb, remainder) = divisor.divide(u128::from(remainder) << 64 | u128::from(*limb));
    }
}
