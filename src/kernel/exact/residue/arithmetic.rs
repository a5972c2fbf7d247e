//! What the long steps need of residues, whatever their size.

use std::ops::{Deref, Range};

use crate::kernel::exact::ntt::{Convolver, Cyclic, Spectrum};
use crate::kernel::pages::reserved;
use crate::tower::dot_operands;

/// A reduced residue without its modulus. The default is zero.
pub(crate) trait Residue: Clone + Default + PartialEq + Send + Sync {
    const ONE: Self;

    fn is_zero(&self) -> bool;

    /// A list of zeros that is about to be written all over.
    fn zeros(length: usize) -> Vec<Self> {
        let mut terms: Vec<Self> = reserved(length);
        terms.resize(length, Self::default());
        terms
    }
}

/// Arithmetic on residues of one modulus, term by term and through transforms up to some size.
pub(crate) trait Arithmetic: Sized {
    type Term: Residue;
    /// A sum of products, which may be unreduced. The default is zero.
    type Sum: Default;

    /// The transforms of a long step have the fixed cost of about this many more terms.
    const START_TERMS: usize;
    /// The shortest block of a quotient: [`MIN_SIZE`](crate::kernel::exact::ntt::MIN_SIZE), or half of that.
    const LEAST_BLOCK: usize;

    /// The same modulus, for transforms up to `size` whose terms are sums of at most `count` products.
    fn resized(&self, size: usize, count: usize) -> Self;

    /// About how many pairs of terms take as long as one term of a product by transforms. Cutoffs scale with it.
    fn pairs_per_term(&self) -> usize;

    /// The memory of one term, in words.
    fn term_words(&self) -> usize;

    fn of_word(&self, word: u64) -> Self::Term;
    fn plus(&self, left: &Self::Term, right: &Self::Term) -> Self::Term;
    fn minus(&self, left: &Self::Term, right: &Self::Term) -> Self::Term;
    fn times(&self, left: &Self::Term, right: &Self::Term) -> Self::Term;
    /// Half of a term, for an odd modulus.
    fn halved(&self, term: &Self::Term) -> Self::Term;
    fn raised(&self, base: &Self::Term, exponent: u64) -> Self::Term;
    fn inverse(&self, term: &Self::Term) -> Option<Self::Term>;
    fn is_odd(&self) -> bool;

    /// A square root of −1, if one is found quickly.
    fn quarter_turn(&self) -> Option<Self::Term>;

    /// 1/k for 0 < k < `length`, after a 1; `None` unless all of them exist.
    fn inverses(&self, length: usize) -> Option<Vec<Self::Term>>;

    /// Each term times its index.
    fn theta(&self, terms: &[Self::Term]) -> Vec<Self::Term>;

    /// The sum of the products of `count` pairs, which `pair` gives by index.
    fn sum<'a>(&self, count: usize, pair: impl Fn(usize) -> (&'a Self::Term, &'a Self::Term)) -> Self::Term
    where
        Self::Term: 'a;

    /// Adds coefficient `index` of `left · right`, however many pairs it has.
    fn gather_term(&self, sum: &mut Self::Sum, left: &[Self::Term], right: &[Self::Term], index: usize);
    fn gather(&self, sum: &mut Self::Sum, term: &Self::Term);
    fn total(&self, sum: Self::Sum) -> Self::Term;

    fn convolver(&self) -> &Convolver;

    /// The transform of at most `size` terms.
    fn spectrum(&self, terms: &[Self::Term], size: usize) -> Spectrum;

    /// `terms · other`; without `other`, the square.
    fn cyclic(&self, terms: &[Self::Term], other: Option<&Spectrum>, size: usize) -> Cyclic;

    /// Sets `terms` to those of a product from `start` on.
    fn read_into(&self, cyclic: &Cyclic, start: usize, terms: &mut [Self::Term]);

    /// The terms at `indices` of `left · right`, which must fit the transforms.
    fn product(&self, left: &[Self::Term], right: &[Self::Term], indices: Range<usize>) -> Vec<Self::Term>;

    /// Multiplies `terms` by those of `other`, which is at least as long.
    fn multiply_each(&self, terms: &mut [Self::Term], other: &[Self::Term]) {
        terms.iter_mut().zip(other).for_each(|(a, b)| *a = self.times(a, b));
    }

    fn scale(&self, terms: &mut [Self::Term], factor: &Self::Term) {
        if *factor != Self::Term::ONE {
            terms.iter_mut().for_each(|term| *term = self.times(factor, term));
        }
    }

    /// Adds as many terms of `other` as there is room for.
    fn add(&self, terms: &mut [Self::Term], other: &[Self::Term]) {
        terms.iter_mut().zip(other).for_each(|(a, b)| *a = self.plus(a, b));
    }

    /// Subtracts as many terms of `other` as there is room for.
    fn subtract(&self, terms: &mut [Self::Term], other: &[Self::Term]) {
        terms.iter_mut().zip(other).for_each(|(a, b)| *a = self.minus(a, b));
    }

    fn negate(&self, terms: &mut [Self::Term]) {
        terms.iter_mut().for_each(|term| *term = self.negative(term));
    }

    #[inline]
    fn negative(&self, term: &Self::Term) -> Self::Term {
        self.minus(&Self::Term::default(), term)
    }

    /// Σ `left[i] · right[n − 1 − i]` for n terms on the left, and no fewer on the right.
    #[inline(always)]
    fn dot(&self, left: &[Self::Term], right: &[Self::Term]) -> Self::Term {
        let right: &[Self::Term] = &right[..left.len()];
        self.sum(
            left.len(),
            #[inline(always)]
            |index: usize| (&left[index], &right[left.len() - 1 - index]),
        )
    }

    /// Coefficient `index` of `left · right`.
    #[inline(always)]
    fn term(&self, left: &[Self::Term], right: &[Self::Term], index: usize) -> Self::Term {
        let (left, right) = dot_operands(left, right, index);
        self.dot(left, right)
    }

    /// Coefficient `index` of the square, from half the pairs.
    #[inline]
    fn square_term(&self, terms: &[Self::Term], index: usize) -> Self::Term {
        let half: Self::Term = self.term(&terms[..terms.len().min(index.div_ceil(2))], terms, index);
        let twice: Self::Term = self.plus(&half, &half);
        match terms.get(index / 2).filter(|_| index.is_multiple_of(2)) {
            Some(middle) => self.plus(&twice, &self.times(middle, middle)),
            None => twice,
        }
    }

    fn read(&self, cyclic: &Cyclic, indices: Range<usize>) -> Vec<Self::Term> {
        let mut terms: Vec<Self::Term> = Self::Term::zeros(indices.len());
        self.read_into(cyclic, indices.start, &mut terms);
        terms
    }
}

/// The long steps on some [`Arithmetic`].
pub(crate) struct Steps<'a, A>(pub(crate) &'a A);

impl<A> Deref for Steps<'_, A> {
    type Target = A;

    #[inline(always)]
    fn deref(&self) -> &A {
        self.0
    }
}
