//! The coefficients of a sum of products of sparse polynomials.

use super::packed::{cleared, joined, to_multipliers};
use crate::kernel::exact::whole::{Whole, Wholes};
use crate::tower::kernels::Fractions;

/// Sums in numbered slots, of products of the coefficients of some pairs of polynomials.
pub(crate) struct Sums {
    /// Over the one denominator.
    pairs: Vec<[Wholes; 2]>,
    denominator: Whole,
    slots: Slots,
}

enum Slots {
    /// No sum can overflow.
    Short(Vec<i128>),
    Long(Vec<Whole>),
}

impl Sums {
    /// Takes the finite coefficients of each pair, the shorter list first.
    pub(crate) fn new<'a, C: 'a>(
        pairs: impl Iterator<Item = [&'a [C]; 2]>,
        fractions: &Fractions<C>,
    ) -> Self {
        let clear = |pair: [&[C]; 2]| {
            let [(left, first), (right, second)] = pair.map(|values: &[C]| cleared(values, fractions));
            ([left, right], first.times(&second))
        };
        let (mut pairs, mut multipliers): (Vec<[Wholes; 2]>, Vec<Whole>) = pairs.map(clear).unzip();
        let denominator: Whole = to_multipliers(&mut multipliers);
        for ([left, _], multiplier) in pairs.iter_mut().zip(&multipliers) {
            left.scale(0..usize::MAX, multiplier);
        }
        // A slot gains one product at most from each row.
        let rows: usize = pairs.iter().map(|[left, _]| left.len()).sum();
        let is_short = |[left, right]: &[Wholes; 2]| {
            matches!((left, right), (Wholes::Words { .. }, Wholes::Words { .. }))
                && left.bits(0..usize::MAX) + right.bits(0..usize::MAX) + u64::from(rows.ilog2()) < 126
        };
        let slots: Slots =
            if pairs.iter().all(is_short) { Slots::Short(Vec::new()) } else { Slots::Long(Vec::new()) };
        Self { pairs, denominator, slots }
    }

    /// Adds the products of term `row` of the first polynomial of a pair with the terms of the second, each to its
    /// slot, of which there are now `count`.
    pub(crate) fn add_row(&mut self, pair: usize, row: usize, slots: &[u32], count: usize) {
        match (&mut self.slots, &self.pairs[pair]) {
            (
                Slots::Short(sums),
                [Wholes::Words { values: left, .. }, Wholes::Words { values: right, .. }],
            ) => {
                sums.resize(count, 0);
                let factor: i128 = left[row].into();
                slots
                    .iter()
                    .zip(right)
                    .for_each(|(slot, term)| sums[*slot as usize] += factor * i128::from(*term));
            }
            (Slots::Long(sums), [left, right]) => {
                sums.resize(count, Whole::default());
                let factor = left.at(row);
                for (index, slot) in slots.iter().enumerate() {
                    sums[*slot as usize].add_product(&right.at(index), &factor);
                }
            }
            (Slots::Short(_), _) => unreachable!("short sums are of words"),
        }
    }

    pub(crate) fn value<C>(&self, slot: usize, fractions: &Fractions<C>) -> C {
        match &self.slots {
            Slots::Short(sums) => joined(&sums[slot].into(), &self.denominator, fractions),
            Slots::Long(sums) => joined(&sums[slot], &self.denominator, fractions),
        }
    }
}
