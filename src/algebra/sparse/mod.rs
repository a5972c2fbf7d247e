//! Sparse polynomials in numbered variables: the arithmetic under `Multivariate` and `Symbolic`.

mod division;
mod gcd;
mod monomials;
mod product;
mod zippel;

use std::cmp::Ordering;

use crate::error::{Error, Result};
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// The most terms in a [`Multivariate`](super::Multivariate) of up to 32 variables. With more, the product of
/// terms and variables is bounded likewise.
pub const MAX_MONOMIALS: usize = 1 << 22;

/// The highest power of one variable in a [`Multivariate`](super::Multivariate).
pub const MAX_EXPONENT: u64 = 1 << 60;

/// Terms whose coefficients are not known to be zero, in falling lexicographic order of their exponents.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sparse<C> {
    /// The number of variables.
    width: usize,
    /// `width` for each term.
    exponents: Vec<u64>,
    coefficients: Vec<C>,
}

pub(super) fn within_terms(count: usize, width: usize) -> Result<()> {
    let limit: usize = MAX_MONOMIALS / width.div_ceil(32).max(1);
    if count <= limit {
        Ok(())
    } else {
        Err(Error::limit_exceeded("the number of terms of a polynomial", limit as u64))
    }
}

pub(crate) fn within_exponent(exponent: u64) -> Result<u64> {
    if exponent <= MAX_EXPONENT {
        Ok(exponent)
    } else {
        Err(Error::limit_exceeded("the power of a variable", MAX_EXPONENT))
    }
}

impl<C> Sparse<C> {
    pub(crate) fn zero(width: usize) -> Self {
        Self::with_capacity(width, 0)
    }

    fn with_capacity(width: usize, count: usize) -> Self {
        Self { width, exponents: Vec::with_capacity(width * count), coefficients: Vec::with_capacity(count) }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    #[inline]
    pub(crate) fn monomial(&self, index: usize) -> &[u64] {
        &self.exponents[index * self.width..][..self.width]
    }

    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &C)> + ExactSizeIterator + Clone {
        self.coefficients.iter().enumerate().map(|(index, coefficient)| (self.monomial(index), coefficient))
    }

    /// Whether no variable occurs.
    pub(crate) fn is_constant(&self) -> bool {
        self.len() <= 1 && self.exponents.iter().all(|exponent: &u64| *exponent == 0)
    }

    /// The highest power of each variable.
    pub(crate) fn degrees(&self) -> Vec<u64> {
        self.folded(0, u64::max)
    }

    /// The lowest power of each variable, in a polynomial that is not zero.
    pub(crate) fn valuations(&self) -> Vec<u64> {
        self.folded(u64::MAX, u64::min)
    }

    #[inline]
    fn folded(&self, start: u64, pick: impl Fn(u64, u64) -> u64) -> Vec<u64> {
        let mut picked: Vec<u64> = vec![start; self.width];
        for monomial in self.exponents.chunks_exact(self.width.max(1)) {
            picked.iter_mut().zip(monomial).for_each(|(best, exponent)| *best = pick(*best, *exponent));
        }
        picked
    }

    pub(crate) fn get(&self, monomial: &[u64]) -> Option<&C> {
        let (mut low, mut high): (usize, usize) = (0, self.len());
        while low < high {
            let middle: usize = low.midpoint(high);
            match self.monomial(middle).cmp(monomial) {
                Ordering::Equal => return Some(&self.coefficients[middle]),
                Ordering::Greater => low = middle + 1,
                Ordering::Less => high = middle,
            }
        }
        None
    }

    /// Changes each exponent, given its variable, in a way that keeps the order.
    pub(crate) fn with_exponents(mut self, change: impl Fn(usize, u64) -> u64) -> Self {
        for monomial in self.exponents.chunks_exact_mut(self.width.max(1)) {
            monomial
                .iter_mut()
                .enumerate()
                .for_each(|(variable, exponent)| *exponent = change(variable, *exponent));
        }
        self
    }

    /// The same terms with each variable taken from the old one that `sources` gives, which rise. An old variable
    /// that is left out must not occur.
    pub(crate) fn rearranged(self, sources: &[Option<usize>]) -> Self {
        let mut exponents: Vec<u64> = Vec::with_capacity(sources.len() * self.len());
        for (monomial, _) in self.terms() {
            exponents.extend(sources.iter().map(|source| source.map_or(0, |old: usize| monomial[old])));
        }
        Self { width: sources.len(), exponents, coefficients: self.coefficients }
    }
}

impl<C: Ring> Sparse<C> {
    pub(crate) fn term(monomial: &[u64], coefficient: C) -> Self {
        let mut term: Self = Self::with_capacity(monomial.len(), 1);
        term.push(monomial.iter().copied(), coefficient);
        term
    }

    pub(crate) fn constant(width: usize, value: C) -> Self {
        let mut term: Self = Self::with_capacity(width, 1);
        term.push(std::iter::repeat_n(0, width), value);
        term
    }

    /// The sum of terms in any order, whose exponents are within the limit.
    pub(crate) fn of_terms(width: usize, mut terms: Vec<(Vec<u64>, C)>) -> Self {
        terms.sort_by(|(left, _), (right, _)| right.cmp(left));
        let mut sum: Self = Self::with_capacity(width, terms.len());
        let mut terms = terms.into_iter().peekable();
        while let Some((monomial, mut coefficient)) = terms.next() {
            while let Some((_, more)) = terms.next_if(|(next, _)| *next == monomial) {
                coefficient = coefficient.quick_add(&more);
            }
            sum.push(monomial.into_iter(), coefficient);
        }
        sum
    }

    /// Appends a term that comes after all the others, unless it is zero.
    #[inline]
    fn push(&mut self, monomial: impl Iterator<Item = u64>, coefficient: C) {
        if !coefficient.is_known_zero() {
            self.exponents.extend(monomial);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn try_map<D: Ring>(
        &self,
        mut change: impl FnMut(&[u64], &C) -> Result<D>,
    ) -> Result<Sparse<D>> {
        let mut changed: Sparse<D> = Sparse::with_capacity(self.width, self.len());
        for (monomial, coefficient) in self.terms() {
            changed.push(monomial.iter().copied(), change(monomial, coefficient)?);
        }
        Ok(changed)
    }

    pub(crate) fn negated(mut self) -> Self {
        self.coefficients = self.coefficients.into_iter().map(C::neg).collect();
        self
    }

    pub(crate) fn sum(self, other: Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self });
        }
        let width: usize = self.width;
        let mut sum: Self = Self::with_capacity(width, self.len() + other.len());
        let mut left = (0..)
            .map(|at: usize| self.exponents.get(at * width..(at + 1) * width).unwrap_or(&[]))
            .zip(self.coefficients)
            .peekable();
        for (at, mut coefficient) in other.coefficients.into_iter().enumerate() {
            let monomial: &[u64] = &other.exponents[at * width..][..width];
            while let Some((earlier, term)) = left.next_if(|(own, _)| *own > monomial) {
                sum.push(earlier.iter().copied(), term);
            }
            if let Some((_, term)) = left.next_if(|(own, _)| *own == monomial) {
                coefficient = term.quick_add(&coefficient);
            }
            sum.push(monomial.iter().copied(), coefficient);
        }
        left.for_each(|(later, term)| sum.push(later.iter().copied(), term));
        within_terms(sum.len(), width).map(|()| sum)
    }

    pub(crate) fn derivative(&self, variable: usize) -> Self {
        let mut slope: Self = Self::with_capacity(self.width, self.len());
        for (monomial, coefficient) in self.terms().filter(|(monomial, _)| monomial[variable] > 0) {
            let lowered =
                monomial.iter().enumerate().map(|(at, exponent)| exponent - u64::from(at == variable));
            let power: C = C::from_i64_in(monomial[variable] as i64, &coefficient.context());
            slope.push(lowered, power.quick_mul(coefficient));
        }
        slope
    }

    /// The value in any ring, given the image of each coefficient and each power of a variable.
    pub(crate) fn evaluated<R: Ring>(
        &self,
        constant: impl Fn(&C) -> R,
        mut power: impl FnMut(usize, u64) -> Result<R>,
        context: &R::Context,
    ) -> Result<R> {
        let mut powers: std::collections::BTreeMap<(usize, u64), R> = Default::default();
        let (mut left, mut right): (Vec<R>, Vec<R>) = (Vec::new(), Vec::new());
        for (monomial, coefficient) in self.terms() {
            // The last factor is left to the sum of products.
            let (mut product, mut last): (R, Option<R>) = (constant(coefficient), None);
            for (variable, exponent) in
                monomial.iter().copied().enumerate().filter(|(_, exponent)| *exponent > 0)
            {
                let factor: R = match powers.get(&(variable, exponent)) {
                    Some(known) => known.clone(),
                    None => powers.entry((variable, exponent)).or_insert(power(variable, exponent)?).clone(),
                };
                product = last.replace(factor).iter().fold(product, R::quick_mul);
            }
            left.push(product);
            right.push(last.unwrap_or_else(|| R::one_in(context)));
        }
        right.reverse();
        R::dot_reversed(&left, &right, context).into_finite()
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let own: usize = self.coefficients.iter().map(C::heap_bytes).sum();
        own + size_of_val(&self.exponents[..]) + size_of_val(&self.coefficients[..])
    }
}
