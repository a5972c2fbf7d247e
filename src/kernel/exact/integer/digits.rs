//! A list of integers, laid out for reduction modulo many primes.

use super::long::bit_length;
use super::tile::{SIDE, Tile, digit};
use crate::kernel::exact::lanes::{DIGIT_BITS, Field, Lanes, Line, with_lanes};
use crate::kernel::exact::ntt::Prime;
use crate::kernel::exact::reducer::Reducer;
use crate::kernel::exact::word;
use crate::kernel::pages::zeros;

/// Reducing modulo this many primes at a time reads the digits seldom enough.
pub(crate) const PRIME_BATCH: usize = 2 * SIDE;
/// The most digits that one tile sums.
const MAX_RUN: usize = 2048;

/// The value of each digit's place modulo some primes, times what folding divides by.
pub(crate) struct Places {
    fields: Vec<Field>,
    /// One for each eight primes.
    tables: Vec<Vec<Line>>,
}

impl Places {
    /// For integers of at most `bits` bits.
    pub(crate) fn new(primes: &[Prime], bits: usize) -> Self {
        let fields: Vec<Field> = primes.iter().map(|prime: &Prime| Field::new(prime.value)).collect();
        let tables =
            fields.chunks(SIDE).map(|fields: &[Field]| Self::table(fields, bits.div_ceil(DIGIT_BITS)));
        Self { tables: tables.collect(), fields }
    }

    fn table(fields: &[Field], digits: usize) -> Vec<Line> {
        let mut table: Vec<Line> = vec![[0; SIDE]; digits];
        for (column, field) in fields.iter().enumerate() {
            let reducer: Reducer = Reducer::new(field.prime);
            let mut place: u64 = reducer.divide(1 << field.backend.fold_bits()).1;
            for line in &mut table {
                (line[column], place) = (place, reducer.multiply(place, 1 << DIGIT_BITS));
            }
        }
        table
    }
}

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
        self.residues_by(&Places::new(primes, self.longest * DIGIT_BITS))
    }

    /// The same, for places that reach the longest integer.
    pub(crate) fn residues_by(&self, Places { fields, tables }: &Places) -> Vec<Vec<u64>> {
        let mut rows: Vec<Vec<u64>> = fields.iter().map(|_| zeros(self.starts.len() * SIDE)).collect();
        with_lanes!(&fields[0], lanes => self.reduce(lanes, fields, tables, &mut rows));
        let any_negative: bool = self.negative.contains(&true);
        for (row, field) in rows.iter_mut().zip(fields) {
            row.truncate(self.negative.len());
            if any_negative {
                for (residue, negative) in row.iter_mut().zip(&self.negative) {
                    let negated: u64 = word::subtract(0, *residue, field.prime);
                    *residue = std::hint::select_unpredictable(*negative, negated, *residue);
                }
            }
        }
        rows
    }

    #[inline(always)]
    fn reduce<L: Lanes>(&self, lanes: L, fields: &[Field], tables: &[Vec<Line>], rows: &mut [Vec<u64>]) {
        let mut tile: Tile = Tile::default();
        for (index, start) in self.starts.iter().enumerate() {
            let panel: &[Line] =
                &self.lines[*start..*self.starts.get(index + 1).unwrap_or(&self.lines.len())];
            for ((rows, fields), table) in rows.chunks_mut(SIDE).zip(fields.chunks(SIDE)).zip(tables) {
                for (run, (panel, table)) in panel.chunks(MAX_RUN).zip(table.chunks(MAX_RUN)).enumerate() {
                    tile.multiply(lanes, table, panel);
                    for (place, (row, field)) in rows.iter_mut().zip(fields).enumerate() {
                        let (to, line) =
                            (&mut row.as_chunks_mut().0[index], tile.fold(lanes.modulo(field), place));
                        *to = if run == 0 {
                            line
                        } else {
                            std::array::from_fn(|at| word::add(to[at], line[at], field.prime))
                        };
                    }
                }
            }
        }
    }
}
