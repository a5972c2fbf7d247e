//! The terms of a product whose factors are still growing.

use std::collections::VecDeque;
use std::ops::Range;

use crate::tower::kernels::{OnlineProduct, QuickArithmetic};
use crate::tower::{Ring, dot_operands, product_term};

/// So many terms after a jump are plain dot products, as a relaxed product must first catch up.
const DOTS_AFTER_A_JUMP: usize = 8;

/// Gives the terms of `left · right` by rising index, under the contract of [`OnlineProduct::term`].
pub(crate) struct Convolution<C> {
    /// Made on first use, so that a short series allocates nothing.
    engine: Option<Box<dyn OnlineProduct<C>>>,
    /// The index after the last one that the engine gave.
    engine_next: usize,
    dots_in_a_row: usize,
    /// The engine for a long step in which the left factor is known beforehand.
    sprint: Option<Box<Relaxed<C>>>,
    sprint_end: usize,
}

impl<C: Ring> Convolution<C> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { engine: None, engine_next: 0, dots_in_a_row: 0, sprint: None, sprint_end: 0 }
    }

    /// Announces that the terms at `indices` come next, and that the left factor is already known for all.
    #[inline]
    pub(crate) fn expect(&mut self, indices: Range<usize>) {
        if indices.len() > indices.end / 8 + DOTS_AFTER_A_JUMP && C::KERNELS.online_product.is_none() {
            (self.sprint, self.sprint_end) = (None, indices.end);
        }
    }

    #[inline]
    pub(crate) fn term(&mut self, left: &[C], right: &[C], index: usize, context: &C::Context) -> C {
        let (a, b) = dot_operands(left, right, index);
        match (a, b) {
            ([a], [b]) => a.clone().quick_mul(b),
            _ if std::ptr::eq(a, b)
                && std::mem::needs_drop::<C>()
                && (4..=2 * C::KERNELS.relaxed_block).contains(&a.len()) =>
            {
                square_dot(a, context)
            }
            _ if a.len() <= C::KERNELS.relaxed_block || (const { C::KERNELS.prefers_dots })(a, b) => {
                C::dot_reversed(a, b, context)
            }
            _ => self.long_term(left, right, index, context),
        }
    }

    /// The terms at `indices`, when both factors are known for all of them.
    pub(crate) fn terms(
        &mut self,
        left: &[C],
        right: &[C],
        indices: Range<usize>,
        context: &C::Context,
    ) -> Vec<C> {
        if indices.len() > indices.end / 8 + 2 && left.len().min(right.len()) > 1 {
            let (left, right) = (window(left, 0..indices.end), window(right, 0..indices.end));
            C::truncated_product(left, right, indices, context)
        } else {
            indices.map(|index: usize| self.term(left, right, index, context)).collect()
        }
    }

    fn long_term(&mut self, left: &[C], right: &[C], index: usize, context: &C::Context) -> C {
        if index < self.sprint_end {
            let end: Option<usize> = Some(self.sprint_end);
            let term: C =
                self.sprint.get_or_insert_with(|| Box::new(Relaxed::new(end))).term(left, right, index);
            if index + 1 == self.sprint_end {
                self.sprint = None;
            }
            return term;
        }
        if index != self.engine_next && self.dots_in_a_row < DOTS_AFTER_A_JUMP {
            self.dots_in_a_row += 1;
            return product_term(left, right, index, context);
        }
        (self.engine_next, self.dots_in_a_row) = (index + 1, 0);
        let start = || match C::KERNELS.online_product {
            Some(start) => start(context),
            None => Box::new(Relaxed::new(None)),
        };
        self.engine.get_or_insert_with(start).term(left, right, index)
    }
}

/// The relaxed product of van der Hoeven, in middle products, at O(M(n) log n) for n terms.
///
/// The pairs (i, j) whose lesser index lies in `p..2p` are summed for p terms of the result at once. All that
/// they need is known by then, since the other index is at least p less than the term's.
struct Relaxed<C> {
    /// Where the left factor is known beforehand up to some index, pairs go by i alone, which halves the work.
    left_known_to: Option<usize>,
    /// The block sums for the terms from `next` on.
    pending: VecDeque<C>,
    next: usize,
}

impl<C: Ring> Relaxed<C> {
    fn new(left_known_to: Option<usize>) -> Self {
        Self { left_known_to, pending: VecDeque::new(), next: usize::MAX }
    }

    /// Adds the pairs with i in `band` and j from `floor` on to the pending terms at `indices`, once or twice.
    fn add_band(
        &mut self,
        banded: &[C],
        other: &[C],
        band: Range<usize>,
        floor: usize,
        indices: Range<usize>,
        times: usize,
    ) {
        let first: usize = floor.max((indices.start + 1).saturating_sub(band.end));
        let a: &[C] = window(banded, band.start..band.end.min(indices.end.saturating_sub(first)));
        let b: &[C] = window(other, first..indices.end.saturating_sub(band.start));
        if a.is_empty() || b.is_empty() {
            return;
        }
        let offset: usize = band.start + first;
        let wanted: Range<usize> = indices.start - offset..indices.end - offset;
        for (position, sum) in C::truncated_product(a, b, wanted, &a[0].context()).into_iter().enumerate() {
            let sum: C = if times == 2 { sum.clone() + &sum } else { sum };
            match self.pending.get_mut(position) {
                Some(pending) => *pending += &sum,
                None => self.pending.push_back(sum),
            }
        }
    }

    fn add_blocks(&mut self, left: &[C], right: &[C], index: usize, has_jumped: bool) {
        let mut size: usize = C::KERNELS.relaxed_block;
        while size <= index && (has_jumped || index.is_multiple_of(size)) {
            let end: usize = (index / size + 1) * size;
            if let Some(known) = self.left_known_to {
                self.add_band(left, right, size..2 * size, 0, index..end.min(known), 1);
            } else if std::ptr::eq(left, right) && index >= 4 * size {
                // Both bands of a square are the same, once they no longer meet each other.
                self.add_band(left, right, size..2 * size, 2 * size, index..end, 2);
            } else {
                self.add_band(left, right, size..2 * size, size, index..end, 1);
                self.add_band(right, left, size..2 * size, 2 * size, index..end, 1);
            }
            size *= 2;
        }
    }
}

impl<C: Ring> OnlineProduct<C> for Relaxed<C> {
    fn term(&mut self, left: &[C], right: &[C], index: usize) -> C {
        let has_jumped: bool = index != self.next;
        if has_jumped {
            self.pending.clear();
        }
        self.next = index + 1;
        self.add_blocks(left, right, index, has_jumped);

        let (block, context) = (C::KERNELS.relaxed_block, left[0].context());
        let mut term: C = product_term(window(left, 0..block), right, index, &context);
        if self.left_known_to.is_none() && std::ptr::eq(left, right) && index >= 2 * block {
            term = term.clone() + &term;
        } else if self.left_known_to.is_none() {
            term += &product_term(
                window(right, 0..block),
                window(left, block..left.len()),
                index - block,
                &context,
            );
        }
        match self.pending.pop_front() {
            Some(blocks) => term + blocks,
            None => term,
        }
    }
}

/// The reversed dot product of some terms with themselves, from half the pairs.
fn square_dot<C: Ring>(terms: &[C], context: &C::Context) -> C {
    let (low, high) = terms.split_at(terms.len() / 2);
    let half: C = C::dot_reversed(low, &high[high.len() - low.len()..], context);
    let twice: C = half.clone().quick_add(&half);
    if high.len() > low.len() { twice.quick_add(&high[0].clone().quick_mul(&high[0])) } else { twice }
}

/// The part of `terms` that lies in `range`.
#[inline]
fn window<C>(terms: &[C], range: Range<usize>) -> &[C] {
    terms.get(range.start..range.end.min(terms.len())).unwrap_or(&[])
}
