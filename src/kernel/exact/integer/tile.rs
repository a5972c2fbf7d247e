//! An 8 × 8 piece of a product of matrices of 52-bit digits. Reducing integers modulo many primes is such a
//! product, and so is recovering them.

use crate::kernel::exact::lanes::{DIGIT_BITS, DIGIT_MASK, Lanes, Line, MAX_WIDTH};

pub(super) const SIDE: usize = MAX_WIDTH;

/// Entry (r, c) is `low[r][c] + 2⁵² · high[r][c]`.
#[derive(Default)]
#[repr(align(64))]
pub(super) struct Tile {
    pub(super) low: [Line; SIDE],
    pub(super) high: [Line; SIDE],
}

impl Tile {
    /// Sets entry (r, c) to Σ `table[i][r] · panel[i][c]`. See [`Lanes::digit_products`].
    #[inline(always)]
    pub(super) fn multiply<L: Lanes>(&mut self, lanes: L, table: &[Line], panel: &[Line]) {
        lanes.digit_products(table, panel, [&mut self.low, &mut self.high]);
    }

    /// Row `row` modulo the prime of `lanes`, whose residues the table held. See [`Lanes::fold`].
    #[inline(always)]
    pub(super) fn fold<L: Lanes>(&self, lanes: L, row: usize) -> Line {
        let mut line: Line = [0; SIDE];
        for at in (0..SIDE).step_by(L::WIDTH) {
            lanes.store(
                &mut line[at..],
                lanes.fold(lanes.load(&self.low[row][at..]), lanes.load(&self.high[row][at..])),
            );
        }
        line
    }
}

/// Digit `index` of a natural number.
#[inline]
pub(super) fn digit(limbs: &[u64], index: usize) -> u64 {
    let (limb, shift): (usize, usize) = (index * DIGIT_BITS / 64, index * DIGIT_BITS % 64);
    let at = |limb: usize| u128::from(limbs.get(limb).copied().unwrap_or(0));
    ((at(limb) | at(limb + 1) << 64) >> shift) as u64 & DIGIT_MASK
}
