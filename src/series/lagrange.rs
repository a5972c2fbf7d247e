//! Reversion by Lagrange's formula, in baby steps and giant steps (F. Johansson, 2015).

use std::ops::Range;

use crate::error::Result;
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// The terms at `indices`, which start after zero, of the inverse of x/h: term k is [xᵏ⁻¹] hᵏ/k.
///
/// With m about √n, each hᵏ is a power of hᵐ times one of h, h², …, hᵐ, so n terms take 2√n products.
pub(super) fn inverse_terms<C: Ring>(h: &[C], indices: Range<usize>, context: &C::Context) -> Result<Vec<C>> {
    let length: usize = indices.end - 1;
    let times = |left: &[C], right: &[C]| C::truncated_product(left, right, 0..length, context);
    let mut babies: Vec<Vec<C>> = vec![h[..length].to_vec()];
    for exponent in 2..=length.isqrt() {
        babies.push(times(&babies[exponent / 2 - 1], &babies[exponent.div_ceil(2) - 1]));
    }
    let leap: &[C] = &babies[babies.len() - 1];
    let mut giant: Option<Vec<C>> = None;
    let mut terms: Vec<C> = Vec::with_capacity(indices.len());
    for done in (0..length).step_by(babies.len()) {
        if done > 0 {
            giant = Some(giant.map_or_else(|| leap.to_vec(), |giant: Vec<C>| times(&giant, leap)));
        }
        for (k, baby) in (done + 1..indices.end).zip(&babies).filter(|(k, _)| *k >= indices.start) {
            let sum: C = match &giant {
                Some(giant) => C::dot_reversed(&baby[..k], giant, context),
                None => baby[k - 1].clone(),
            };
            terms.push(sum.over_index(k, context)?);
        }
    }
    Ok(terms)
}
