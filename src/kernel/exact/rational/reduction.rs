//! The residues of an exact series modulo many primes.

use std::borrow::Cow::{self, Borrowed, Owned};

use crate::kernel::exact::integer::Digits;
use crate::kernel::exact::ntt::Prime;
use crate::kernel::exact::residue::{Arithmetic, Residues};
use crate::kernel::exact::whole::{Whole, Wholes};
use crate::kernel::exact::window::clip;
use crate::kernel::exact::word;

/// A list of integers, laid out for reduction.
enum Column<'a> {
    /// Each is below every prime in magnitude.
    Small(Cow<'a, [i64]>),
    Long(Digits),
}

impl<'a> Column<'a> {
    fn new(list: Cow<'a, Wholes>) -> Self {
        match list {
            Borrowed(Wholes::Words { values, mask }) if *mask >> 49 == 0 => Self::Small(Borrowed(values)),
            Owned(Wholes::Words { values, mask }) if mask >> 49 == 0 => Self::Small(Owned(values)),
            list => Self::Long(list.digits()),
        }
    }

    fn residues(&self, primes: &[Prime]) -> Vec<Vec<u64>> {
        let least = |value: i64, prime: &Prime| (value + (value >> 63 & prime.value as i64)) as u64;
        match self {
            Self::Small(values) => {
                primes.iter().map(|prime| values.iter().map(|value| least(*value, prime)).collect()).collect()
            }
            Self::Long(digits) => digits.residues(primes),
        }
    }
}

/// An operand laid out for reduction.
pub(super) struct Reducible<'a> {
    parts: Vec<Column<'a>>,
    steps: Column<'a>,
}

/// Its residues modulo one prime.
pub(super) struct Reduced {
    parts: Vec<Vec<u64>>,
    pub(super) steps: Vec<u64>,
}

impl<'a> Reducible<'a> {
    pub(super) fn new(parts: &'a [Wholes], steps: &[Whole]) -> Self {
        let parts: Vec<Column<'a>> = parts.iter().map(|part| Column::new(Borrowed(part))).collect();
        Self { parts, steps: Column::new(Owned(steps.iter().cloned().collect())) }
    }

    pub(super) fn residues(&self, primes: &[Prime]) -> Vec<Reduced> {
        let mut all: Vec<Reduced> = self
            .steps
            .residues(primes)
            .into_iter()
            .map(|steps| Reduced { parts: Vec::new(), steps })
            .collect();
        for part in &self.parts {
            all.iter_mut().zip(part.residues(primes)).for_each(|(reduced, row)| reduced.parts.push(row));
        }
        all
    }
}

impl Reduced {
    /// `count` equally long parts. Term k is multiplied by the steps after k, and divided by them all.
    pub(super) fn divide(mut self, residues: &Residues, count: usize) -> Option<Vec<Vec<u64>>> {
        let length: usize = self.parts.iter().map(Vec::len).max().unwrap_or(0);
        self.parts.resize(count, Vec::new());
        self.parts.iter_mut().for_each(|row| row.resize(length, 0));
        residues.accumulate(self.steps.iter_mut().rev());
        if let Some(all) = self.steps.first() {
            let (inverse, later) =
                (word::invert(*all, residues.modulus())?, clip(&self.steps, 1..length + 1));
            for row in &mut self.parts {
                residues.multiply_each(&mut row[..later.len()], later);
                residues.scale(row, &inverse);
            }
        }
        Some(self.parts)
    }
}
