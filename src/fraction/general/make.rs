//! Continued fractions from closures, iterators, polynomials and sums.

use std::sync::Arc;

use super::ContinuedFraction;
use super::simple::Tail;
use crate::algebra::list::polynomial_value;
use crate::error::{Error, Result};
use crate::number::canonical;
use crate::series::DEFAULT_SEARCH_LIMIT;
use crate::series::graph::{Step, shared};
use crate::tower::Ring;

impl<C: Ring> ContinuedFraction<C> {
    /// The fraction with b₀ = `head` and (aₙ, bₙ) = `term(n)`, called once for each n from 1 on.
    ///
    /// If `term` waits for a thread pool whose tasks read the fraction, those reads may fail with
    /// [`Error::Circular`]: use [`from_shared_fn`](Self::from_shared_fn) then.
    pub fn from_fn(head: C, mut term: impl FnMut(usize) -> (C, C) + Send + 'static) -> Self {
        Self::try_from_fn(head, move |index: usize| Ok(Some(term(index))))
    }

    /// Like [`from_fn`](Self::from_fn), but `None` ends the fraction, and an error is the result of reading on.
    pub fn try_from_fn(
        head: C,
        mut term: impl FnMut(usize) -> Result<Option<(C, C)>> + Send + 'static,
    ) -> Self {
        Self::headed(head, move |index: usize| Ok(term(index)?))
    }

    /// The fraction with b₀ = `head` and (aₙ, bₙ) = `term(n)`, for a closure that may use a thread pool.
    ///
    /// Any task of that pool may read this fraction and what is built on it. Calls may be repeated, as for
    /// [`Series::from_shared_fn_in`](crate::series::Series::from_shared_fn_in).
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let fraction = ContinuedFraction::from_shared_fn(0.0, |n| rayon::join(|| n as f64, || 2.0));
    /// assert_eq!(rayon::join(|| fraction.term(3), || fraction.term(1)), (Ok(Some((3.0, 2.0))), Ok(Some((1.0, 2.0)))));
    /// ```
    pub fn from_shared_fn(head: C, term: impl Fn(usize) -> (C, C) + Send + Sync + 'static) -> Self {
        Self::try_from_shared_fn(head, move |index: usize| Ok(Some(term(index))))
    }

    /// Like [`from_shared_fn`](Self::from_shared_fn), but `None` ends the fraction, and an error is the result of
    /// reading on.
    pub fn try_from_shared_fn(
        head: C,
        term: impl Fn(usize) -> Result<Option<(C, C)>> + Send + Sync + 'static,
    ) -> Self {
        Self::headed(head, shared(term))
    }

    fn headed(head: C, mut term: impl FnMut(usize) -> Step<Option<(C, C)>> + Send + 'static) -> Self {
        Self::in_steps(&head.context(), move |index: usize| match index {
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
        let tail: Tail<C> =
            Tail::Polynomial { polynomials: polynomials.clone(), delay: 0, is_rescaled: false };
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
        let (context, source): (C::Context, Self) = (head.context(), rest.clone());
        let term = move |index: usize| match index {
            0 => Ok(Some((head.clone(), head.clone()))),
            1 => Ok(Some((numerator.clone(), source.head()?))),
            _ => source.term(index - 1),
        };
        Self { tail: rest.tail.delayed(), ..rest.derive(&context, |index: usize| index.checked_sub(1), term) }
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
