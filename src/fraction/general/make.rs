//! Continued fractions from closures, iterators, polynomials and sums.

use std::sync::Arc;

use super::ContinuedFraction;
use super::simple::Tail;
use crate::error::{Error, Result};
use crate::number::canonical;
use crate::series::DEFAULT_SEARCH_LIMIT;
use crate::series::evaluate::polynomial_value;
use crate::tower::Ring;

impl<C: Ring> ContinuedFraction<C> {
    /// The fraction with b₀ = `head` and (aₙ, bₙ) = `term(n)`, called once for each n from 1 on.
    pub fn from_fn(head: C, mut term: impl FnMut(usize) -> (C, C) + Send + 'static) -> Self {
        Self::try_from_fn(head, move |index: usize| Ok(Some(term(index))))
    }

    /// Like [`from_fn`](Self::from_fn), but `None` ends the fraction, and an error is the result of reading on.
    pub fn try_from_fn(
        head: C,
        mut term: impl FnMut(usize) -> Result<Option<(C, C)>> + Send + 'static,
    ) -> Self {
        Self::generate(&head.context(), move |index: usize| match index {
            0 => Ok(Some((head.clone(), head.clone()))),
            _ => term(index),
        })
    }

    /// The fraction with b₀ = `head` and the pairs (aₙ, bₙ) of an iterator, finite or endless.
    pub fn from_terms(head: C, terms: impl IntoIterator<Item = (C, C), IntoIter: Send + 'static>) -> Self {
        let mut terms = terms.into_iter();
        Self::try_from_fn(head, move |_| Ok(terms.next()))
    }

    /// The fraction whose aₙ and bₙ, from n = 1 on, are these polynomials in n, lowest power first.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// // Brouncker: 4/π = 1 + 1²/(2 + 3²/(2 + 5²/(2 + …))).
    /// let fraction = ContinuedFraction::from_polynomials(1.0, [1.0, -4.0, 4.0], [2.0]);
    /// assert_eq!(fraction.terms(3)?, [(1.0, 2.0), (9.0, 2.0), (25.0, 2.0)]);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn from_polynomials(
        head: C,
        numerator: impl IntoIterator<Item = C>,
        denominator: impl IntoIterator<Item = C>,
    ) -> Self {
        let context: C::Context = head.context();
        let polynomials: Arc<[Vec<C>; 2]> = Arc::new([
            numerator.into_iter().map(canonical).collect(),
            denominator.into_iter().map(canonical).collect(),
        ]);
        let tail: Tail<C> = Tail::Polynomial { polynomials: polynomials.clone(), delay: 0 };
        let term = move |index: usize| {
            polynomials
                .iter()
                .flatten()
                .try_for_each(|term: &C| Error::require_same(&context, &term.context()))?;
            let n: C = C::from_i64_in(index as i64, &context);
            Ok(Some((polynomial_value(&polynomials[0], &n), polynomial_value(&polynomials[1], &n))))
        };
        Self { tail, ..Self::try_from_fn(head, term) }
    }

    /// `head` + `numerator`/`rest`, which puts an irregular first term before a regular fraction.
    pub fn cons(head: C, numerator: C, rest: &Self) -> Self {
        let (tail, rest): (Tail<C>, Self) = (rest.tail.delayed(), rest.clone());
        let term = move |index: usize| match index {
            1 => Ok(Some((numerator.clone(), rest.head()?))),
            _ => rest.term(index - 1),
        };
        Self { tail, ..Self::try_from_fn(head, term) }
    }

    /// Euler's fraction, whose convergents are the partial sums of `first` + t₁ + t₂ + ….
    ///
    /// It has a₁ = t₁, b₁ = 1, and then aₙ = −r, bₙ = 1 + r with r = tₙ/tₙ₋₁. Zeros among the `rest` are left out;
    /// reading is [`Error::Undecided`] after [`DEFAULT_SEARCH_LIMIT`] of them in a row.
    pub fn from_sum(first: C, rest: impl IntoIterator<Item = C, IntoIter: Send + 'static>) -> Self {
        let one: C = C::one_in(&first.context());
        let mut rest = rest.into_iter();
        let mut previous: Option<C> = None;
        Self::try_from_fn(first, move |_| {
            for _ in 0..DEFAULT_SEARCH_LIMIT {
                let Some(term) = rest.next() else { return Ok(None) };
                Error::require_same(&one.context(), &term.context())?;
                if !term.is_known_zero() {
                    let Some(before) = previous.replace(term.clone()) else {
                        return Ok(Some((term, one.clone())));
                    };
                    let ratio: C = term.try_div(&before)?;
                    return Ok(Some((-ratio.clone(), ratio + &one)));
                }
            }
            Err(Error::undecided("the terms of the sum are zero as far as the search limit"))
        })
    }
}
