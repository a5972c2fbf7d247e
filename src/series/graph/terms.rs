//! A view of the terms that a node has so far.

use std::borrow::Cow;

use crate::kernel::pages::reserved;
use crate::tower::Ring;

pub(crate) struct Terms<'a, C> {
    /// The index of `stored[0]`. Earlier terms are zero.
    pub(crate) start: usize,
    pub(crate) stored: &'a [C],
    /// How many terms are known: [`ENDLESS`](super::ENDLESS) once a polynomial is whole.
    pub(crate) known: usize,
}

impl<'a, C: Ring> Terms<'a, C> {
    /// A known term, or `None` if the structure makes it zero.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<&'a C> {
        self.stored.get(index.wrapping_sub(self.start))
    }

    /// A copy of a known term.
    #[inline]
    pub(crate) fn at(&self, index: usize, context: &C::Context) -> C {
        self.get(index).map_or_else(|| C::zero_in(context), C::clone)
    }

    /// The stored terms from `index` on, which is not before `start`.
    #[inline]
    pub(crate) fn from(&self, index: usize) -> &'a [C] {
        self.stored.get(index - self.start..).unwrap_or(&[])
    }

    /// The stored terms that are not zero, with their indices.
    pub(crate) fn nonzero(&self) -> impl Iterator<Item = (usize, &'a C)> + use<'a, C> {
        (self.start..).zip(self.stored).filter(|(_, term)| !term.is_known_zero())
    }

    /// The first index from `index` on whose term is not known to be zero, or is not known at all.
    #[inline]
    pub(crate) fn skip_zeros(&self, index: usize) -> usize {
        let first: usize = index.max(self.start);
        first + self.from(first).iter().take_while(|term: &&C| term.is_known_zero()).count()
    }

    /// The known terms among the `count` from `index` on, with leading zeros written out for a kernel.
    pub(crate) fn dense(&self, index: usize, count: usize, context: &C::Context) -> Cow<'a, [C]> {
        match self.window(index, count) {
            (0, rest) => Cow::Borrowed(rest),
            (zeros, rest) => Cow::Owned(self.padded(index, zeros + rest.len(), context)),
        }
    }

    /// All of the `count` terms from `index` on, with the zeros on both sides written out.
    pub(crate) fn padded(&self, index: usize, count: usize, context: &C::Context) -> Vec<C> {
        let ((zeros, rest), zero) = (self.window(index, count), C::zero_in(context));
        let mut terms: Vec<C> = reserved(count);
        terms.resize(zeros, zero.clone());
        terms.extend_from_slice(rest);
        terms.resize(count, zero);
        terms
    }

    /// How many of the `count` terms from `index` on are leading zeros, and the stored ones after them.
    fn window(&self, index: usize, count: usize) -> (usize, &'a [C]) {
        let zeros: usize = self.start.saturating_sub(index).min(count);
        let rest: &[C] = self.from(index.max(self.start));
        (zeros, &rest[..rest.len().min(count - zeros)])
    }

    /// Whether a quarter of the `length` terms from `lead` on pass before the second one,
    /// so that most of a function's terms are zero.
    #[inline]
    pub(crate) fn is_mostly_constant(&self, lead: usize, length: usize) -> bool {
        self.skip_zeros(lead + 1) - lead > length / 4
    }
}
