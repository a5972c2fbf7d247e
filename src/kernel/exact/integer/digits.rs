//! A list of integers, laid out for reduction modulo many primes.

use super::long::bit_length;
use super::tile::{DIGIT_BITS, Line, SIDE, Tile, digit};
use crate::kernel::exact::ntt::{Backend, Field, Prime};
use crate::kernel::exact::reducer::Reducer;
use crate::kernel::exact::word;
use crate::kernel::pages::zeros;

/// Reducing modulo this many primes at a time reads the digits seldom enough.
pub(crate) const PRIME_BATCH: usize = 2 * SIDE;
/// The most digits that one tile sums.
const MAX_RUN: usize = 2048;

/// Panels of eight integers. Line j of a panel holds digit j of each magnitude.
#[derive(Default)]
pub(crate) struct Digits {
    lines: Vec<Line>,
    /// Where each panel starts.
    starts: Vec<usize>,
    negative: Vec<bool>,
    longest: usize,
}

impl Digits {
    pub(crate) fn push(&mut self, negative: bool, magnitude: &[u64]) {
        let column: usize = self.negative.len() % SIDE;
        if column == 0 {
            self.starts.push(self.lines.len());
        }
        let start: usize = self.starts[self.starts.len() - 1];
        let count: usize = bit_length(magnitude).div_ceil(DIGIT_BITS);
        if self.lines.len() < start + count {
            self.lines.resize(start + count, [0; SIDE]);
            self.longest = self.longest.max(count);
        }
        for (index, line) in self.lines[start..start + count].iter_mut().enumerate() {
            line[column] = digit(magnitude, index);
        }
        self.negative.push(negative);
    }

    /// For each prime, the residues of all the integers.
    pub(crate) fn residues(&self, primes: &[Prime]) -> Vec<Vec<u64>> {
        let backend: Backend = Backend::best();
        let fields: Vec<Field> = primes.iter().map(|prime: &Prime| Field::new(prime.value)).collect();
        let tables: Vec<Vec<Line>> =
            primes.chunks(SIDE).map(|primes: &[Prime]| self.places(primes)).collect();
        let mut rows: Vec<Vec<u64>> = primes.iter().map(|_| zeros(self.starts.len() * SIDE)).collect();
        let mut tile: Tile = Tile::default();
        for (index, start) in self.starts.iter().enumerate() {
            let panel: &[Line] =
                &self.lines[*start..*self.starts.get(index + 1).unwrap_or(&self.lines.len())];
            for ((rows, fields), table) in rows.chunks_mut(SIDE).zip(fields.chunks(SIDE)).zip(&tables) {
                for (panel, table) in panel.chunks(MAX_RUN).zip(table.chunks(MAX_RUN)) {
                    tile.multiply(backend, table, panel);
                    tile.fold_into(backend, fields, rows, index);
                }
            }
        }
        let any_negative: bool = self.negative.contains(&true);
        for (row, prime) in rows.iter_mut().zip(primes) {
            row.truncate(self.negative.len());
            if any_negative {
                for (residue, negative) in row.iter_mut().zip(&self.negative) {
                    let negated: u64 = word::subtract(0, *residue, prime.value);
                    *residue = std::hint::select_unpredictable(*negative, negated, *residue);
                }
            }
        }
        rows
    }

    /// The value of each digit's place modulo each prime, times the 2¹⁰⁴ that folding divides by.
    fn places(&self, primes: &[Prime]) -> Vec<Line> {
        let reducers: Vec<Reducer> = primes.iter().map(|prime: &Prime| Reducer::new(prime.value)).collect();
        let mut line: Line = [1; SIDE];
        let next = || {
            for (place, reducer) in line.iter_mut().zip(&reducers) {
                *place = reducer.multiply(*place, 1 << DIGIT_BITS);
            }
            line
        };
        std::iter::repeat_with(next).skip(1).take(self.longest).collect()
    }
}
