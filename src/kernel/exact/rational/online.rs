//! The online product of exact numbers. Block sums stay unreduced, so a term costs one gcd.

use super::Exact;
use super::fraction::{Sum, reduce};
use super::product::{add_dot, add_part, add_product, dot};
use crate::kernel::exact::stage::{Stage, newest_pairs, stages};
use crate::kernel::exact::window::clip;
use crate::tower::dot_operands;
use crate::tower::kernels::OnlineProduct;

const BLOCK: usize = 32;
const RADIX: usize = 4;

pub(crate) fn online_product<C: Exact>(_: &()) -> Box<dyn OnlineProduct<C>> {
    Box::new(Online::<C> { levels: Vec::new() })
}

struct Online<C: Exact> {
    /// For each level, the start of its latest stage and the sums that are still to be used.
    levels: Vec<(usize, Vec<Sum<C::Whole>>)>,
}

impl<C: Exact> OnlineProduct<C> for Online<C> {
    fn term(&mut self, left: &[C], right: &[C], index: usize) -> C {
        if left.len().min(right.len()) <= 2 * BLOCK {
            let (left, right) = dot_operands(left, right, index);
            return dot(left, right);
        }
        let mut sum: Sum<C::Whole> = [None, None];
        for (recent, head, index) in newest_pairs(left, right, index, BLOCK) {
            let (recent, head) = dot_operands(recent, head, index);
            add_dot(&mut sum, recent, head);
        }
        for stage in stages(index, BLOCK, RADIX) {
            self.levels.resize_with(self.levels.len().max(stage.level + 1), Default::default);
            let (start, sums) = &mut self.levels[stage.level];
            if *start != stage.start {
                (*start, *sums) = (stage.start, stage_sums(left, right, stage));
            }
            for (part, term) in sum.iter_mut().zip(&mut sums[index - stage.start]) {
                add_part(part, term.take(), false);
            }
        }
        reduce(sum)
    }
}

fn stage_sums<C: Exact>(
    left: &[C],
    right: &[C],
    Stage { parent, start, length, .. }: Stage,
) -> Vec<Sum<C::Whole>> {
    let mut sums: Vec<Sum<C::Whole>> = vec![[None, None]; length];
    for (recent, head) in [(left, right), (right, left)].into_iter().take(if parent == 0 { 1 } else { 2 }) {
        add_product(&mut sums, clip(recent, parent..start), clip(head, 0..start), start - parent);
    }
    sums
}
