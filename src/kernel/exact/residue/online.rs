//! The online product of residues. Each block of a factor is transformed once and used many times.

use super::{Arithmetic, Residue};
use crate::kernel::exact::ntt::{MIN_SIZE, Spectrum};
use crate::kernel::exact::stage::{Stage, newest_pairs, stages};
use crate::kernel::exact::window::clip;

const BLOCK: usize = MIN_SIZE / 2;
const RADIX: usize = 16;

/// A product of series of residues that arrive term by term.
pub(crate) struct Online<A: Arithmetic> {
    /// The terms so far of each factor. The owner only appends to them.
    pub(crate) factors: [Vec<A::Term>; 2],
    residues: A,
    levels: Vec<Option<Level<A>>>,
}

/// The blocks of one length B. Terms KB to (K + 1)B are the upper half of Σ recentᵢ · headₖ₋ᵢ.
struct Level<A: Arithmetic> {
    residues: A,
    /// The stage whose terms are in `sums`.
    parent: usize,
    start: usize,
    sums: Vec<A::Term>,
    /// For each factor, the transforms of its blocks from `parent` on.
    recent: [Vec<Spectrum>; 2],
    /// For each factor, the transforms of its blocks 0 and 1, 1 and 2, and so on.
    heads: [Vec<Spectrum>; 2],
}

impl<A: Arithmetic> Online<A> {
    /// The size of the transforms of `residues` does not matter.
    pub(crate) fn new(residues: A) -> Self {
        Self { factors: [Vec::new(), Vec::new()], residues, levels: Vec::new() }
    }

    /// Term `index`, which never falls. A factor without that term is a whole polynomial.
    #[inline]
    pub(crate) fn term(&mut self, index: usize) -> A::Term {
        let [left, right] = &self.factors;
        let mut sum: A::Sum = A::Sum::default();
        if left.len().min(right.len()) <= 2 * BLOCK {
            self.residues.gather_term(&mut sum, left, right, index);
            return self.residues.total(sum);
        }
        for (recent, head, index) in newest_pairs(left, right, index, BLOCK) {
            self.residues.gather_term(&mut sum, recent, head, index);
        }
        for stage in stages(index, BLOCK, RADIX) {
            if self.levels.len() <= stage.level {
                self.levels.resize_with(stage.level + 1, || None);
            }
            let level: &mut Level<A> =
                self.levels[stage.level].get_or_insert_with(|| Level::new(&self.residues, stage.length));
            if level.start != stage.start {
                level.advance(&self.factors, stage);
            }
            self.residues.gather(&mut sum, &level.sums[index - stage.start]);
        }
        self.residues.total(sum)
    }
}

impl<A: Arithmetic> Level<A> {
    #[cold]
    fn new(residues: &A, length: usize) -> Self {
        Self {
            residues: residues.resized(2 * length, 2 * RADIX * length),
            parent: 0,
            start: 0,
            sums: A::Term::zeros(length),
            recent: Default::default(),
            heads: Default::default(),
        }
    }

    #[inline(never)]
    fn advance(&mut self, factors: &[Vec<A::Term>; 2], Stage { parent, start, length, .. }: Stage) {
        if self.parent != parent {
            self.recent.iter_mut().for_each(Vec::clear);
        }
        (self.parent, self.start) = (parent, start);
        let count: usize = (start - parent) / length;
        // Blocks past the end of a polynomial are left out of the lists.
        let extend = |list: &mut Vec<Spectrum>, terms: &[A::Term], span: usize, count: usize| {
            while list.len() < count && list.len() * length < terms.len() {
                let first: usize = list.len() * length;
                list.push(self.residues.spectrum(clip(terms, first..first + span), 2 * length));
            }
        };
        let sides: usize = if parent == 0 { 1 } else { 2 };
        for side in 0..sides {
            extend(&mut self.recent[side], clip(&factors[side], parent..start), length, count);
            extend(&mut self.heads[1 - side], clip(&factors[1 - side], 0..start), 2 * length, count);
        }
        let mut pairs: Vec<(&Spectrum, &Spectrum)> = Vec::with_capacity(2 * count);
        for side in 0..sides {
            for (index, recent) in self.recent[side].iter().enumerate() {
                pairs.extend(
                    self.heads[1 - side].get(count - 1 - index).map(|head: &Spectrum| (recent, head)),
                );
            }
        }
        let product = self.residues.convolver().sum_products(&pairs, 2 * length);
        self.residues.read_into(&product, length, &mut self.sums);
        if parent == 0 {
            // The last head reached into terms that were still unknown.
            self.heads[1].truncate(count - 1);
        }
    }
}
