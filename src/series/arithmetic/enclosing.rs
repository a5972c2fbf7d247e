//! Keeps enclosures narrow through recurrences.
//!
//! Where the terms of a recurrence cancel, their widths still add. So dividing by b term by term lets the widths
//! grow as 1/(|b₀| − |b₁|x − |b₂|x² − …) does, which is exponentially faster than the quotient.

use crate::series::graph::Output;
use crate::tower::Ring;
use crate::tower::kernels::Enclosure;

/// So many terms of a recurrence lose little.
pub(super) const PLAIN_TERMS: usize = 8;

/// Whether a recurrence that divides by a series with these terms may let widths outgrow the result.
#[inline]
pub(super) fn may_widen<C: Ring>(divisor: &[C]) -> bool {
    C::KERNELS
        .enclosure
        .as_ref()
        .is_some_and(|kind: &Enclosure<C>| divisor.len() > if kind.turns { 1 } else { 2 })
}

/// The terms at the start of a series of enclosures that are exact.
///
/// Only the plain recurrence keeps them so, and a later cancellation can be decided only if they are.
#[derive(Default)]
pub(crate) struct ExactStart(usize);

impl ExactStart {
    /// Whether all the terms so far are exact enclosures.
    #[inline]
    pub(crate) fn goes_on<C: Ring>(&mut self, out: &Output<'_, C>) -> bool {
        let Some(enclosure) = &C::KERNELS.enclosure else { return false };
        let terms: &[C] = out.from(out.start);
        self.0 += terms[self.0..].iter().take_while(|term: &&C| (enclosure.is_point)(term)).count();
        self.0 == terms.len()
    }

    /// How far to go towards `count`: one term while all are exact.
    #[inline]
    pub(crate) fn stage<C: Ring>(&mut self, out: &Output<'_, C>, count: usize) -> usize {
        if self.goes_on(out) { count.min(out.next() + 1) } else { count }
    }
}
