//! Polynomials as plain lists, lowest power first.

use crate::tower::Ring;

/// Two polynomials: a row of an order basis, or the two series that it combines.
pub(super) type Pair<C> = [Vec<C>; 2];

/// Drops the zeros at the end.
pub(super) fn trim<C: Ring>(polynomial: &mut Vec<C>) {
    polynomial
        .truncate(polynomial.iter().rposition(|term: &C| !term.is_known_zero()).map_or(0, |last| last + 1));
}

/// Subtracts `factor` · x^`shift` · `source` from `target`.
pub(super) fn subtract_multiple<C: Ring>(target: &mut Vec<C>, factor: &C, shift: usize, source: &[C]) {
    if source.is_empty() || factor.is_known_zero() {
        return;
    }
    if target.len() < shift + source.len() {
        target.resize(shift + source.len(), C::zero_in(&factor.context()));
    }
    for (term, other) in target[shift..].iter_mut().zip(source) {
        if !other.is_known_zero() {
            *term -= &(other.clone() * factor);
        }
    }
}

/// Coefficient `index` of `left` · `right`.
pub(super) fn product_term<C: Ring>(left: &[C], right: &[C], index: usize, context: &C::Context) -> C {
    let (left, right) = crate::tower::dot_operands(left, right, index);
    C::dot_reversed(left, right, context)
}
