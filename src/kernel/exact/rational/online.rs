//! The online product of exact numbers. Block sums stay unreduced, so a term costs one gcd.

use super::Exact;
use super::fraction::{Fraction, Sum, add_products, dot, reduce};
use super::product::{sparse_sums, stepped_product};
use super::stepped::Stepped;
use crate::kernel::exact::stage::{Stage, newest_pairs, stages};
use crate::kernel::exact::whole::{Accumulator, Whole};
use crate::kernel::exact::window::clip;
use crate::tower::dot_operands;
use crate::tower::kernels::OnlineProduct;

const BLOCK: usize = 32;
const RADIX: usize = 4;

pub(crate) fn online_product<C: Exact>(_: &()) -> Box<dyn OnlineProduct<C>> {
    Box::new(Online::default())
}

#[derive(Default)]
struct Online {
    /// For each level, the start of its latest stage and the sums that are still to be used.
    levels: Vec<(usize, Vec<Sum>)>,
    integers: Accumulator,
}

impl<C: Exact> OnlineProduct<C> for Online {
    fn term(&mut self, left: &[C], right: &[C], index: usize) -> C {
        if left.len().min(right.len()) <= 2 * BLOCK {
            let (left, right) = dot_operands(left, right, index);
            return dot(left, right);
        }
        let mut sum: Sum = Sum::default();
        for (recent, head, index) in newest_pairs(left, right, index, BLOCK) {
            let (recent, head) = dot_operands(recent, head, index);
            add_products(&mut sum, recent.iter().zip(head.iter().rev()), &mut self.integers);
        }
        for stage in stages(index, BLOCK, RADIX) {
            self.levels.resize_with(self.levels.len().max(stage.level + 1), Default::default);
            let (start, sums) = &mut self.levels[stage.level];
            if *start != stage.start {
                (*start, *sums) = (stage.start, stage_sums(left, right, stage));
            }
            add(&mut sum, std::mem::take(&mut sums[index - stage.start]));
        }
        reduce(sum)
    }
}

fn add(sum: &mut Sum, other: Sum) {
    sum.iter_mut().zip(other).for_each(|(part, term)| part.add(term, false));
}

fn stage_sums<C: Exact>(left: &[C], right: &[C], Stage { parent, start, length, .. }: Stage) -> Vec<Sum> {
    let (mut sums, indices) = (vec![Sum::default(); length], start - parent..start - parent + length);
    for (recent, head) in [(left, right), (right, left)].into_iter().take(if parent == 0 { 1 } else { 2 }) {
        let (recent, head) = (clip(recent, parent..start), clip(head, 0..start.min(indices.end)));
        match stepped_product(recent, head, &indices) {
            Some(terms) => add_terms(&mut sums, terms),
            None => sums
                .iter_mut()
                .zip(sparse_sums(recent, head, indices.clone()))
                .for_each(|(sum, term)| add(sum, term)),
        }
    }
    sums
}

fn add_terms(sums: &mut [Sum], mut terms: Stepped) {
    let mut denominator: Whole = Whole::one();
    for (index, sum) in sums.iter_mut().enumerate() {
        terms.steps.get(index).into_iter().for_each(|step| denominator.multiply(step));
        for (part, to) in terms.parts.iter_mut().zip(sum).filter(|(part, _)| !part.is_zero_at(index)) {
            to.add(Fraction { numerator: part.take(index), denominator: denominator.clone() }, false);
        }
    }
}
