//! Truncations under the traits of `approx`, which compare them term by term.

use super::Truncation;
use crate::number::closeness;
use crate::tower::Ring;

impl<C: Ring> Truncation<C> {
    fn all_pairs(&self, other: &Self, is_close: impl Fn(&C, &C) -> bool) -> bool {
        self.order() == other.order()
            && self.aligned(other).all(|(_, left, right)| match (left, right) {
                (Some(left), Some(right)) => is_close(left, right),
                (Some(term), None) | (None, Some(term)) => is_close(term, &C::zero_in(&term.context())),
                (None, None) => true,
            })
    }
}

closeness!([C: Ring] Truncation<C>, C);
