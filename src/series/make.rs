//! Series from lists, closures and iterators.

use super::Series;
use super::graph::{Blueprint, ENDLESS, Output, Rule, Step, shared};
use crate::error::{Error, Result};
use crate::number::canonical;
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{Ring, Transcendental, why_not_finite};

impl<C: Ring> Series<C> {
    /// The variable x.
    pub fn x_in(context: &C::Context) -> Self {
        Self::monomial(C::one_in(context), 1)
    }

    /// The series whose only term is this constant.
    pub fn constant(value: C) -> Self {
        Self::monomial(value, 0)
    }

    /// `coefficient` · x^`exponent`, at a cost that does not depend on the exponent.
    pub fn monomial(coefficient: C, exponent: usize) -> Self {
        let blueprint: Blueprint<C> = Blueprint::new(&coefficient.context());
        if coefficient.is_known_zero() {
            blueprint.spanning(0, 0).build_listed(Vec::new(), None)
        } else if coefficient.is_finite_value() {
            blueprint
                .spanning(exponent, exponent.saturating_add(1))
                .build_listed(vec![canonical(coefficient)], None)
        } else {
            blueprint.spanning(exponent, ENDLESS).build_listed(Vec::new(), Some(why_not_finite(&coefficient)))
        }
    }

    /// The polynomial with these coefficients, lowest power first.
    pub fn polynomial_in(coefficients: impl IntoIterator<Item = C>, context: &C::Context) -> Self {
        Self::listed(coefficients.into_iter().map(canonical).collect(), true, context)
    }

    /// A series of which only these n coefficients are known: their polynomial plus O(xⁿ).
    pub fn truncated_in(coefficients: impl IntoIterator<Item = C>, context: &C::Context) -> Self {
        Self::listed(coefficients.into_iter().map(canonical).collect(), false, context)
    }

    /// O(x^`order`): zero before that term and unknown from it on.
    pub fn big_o_in(order: usize, context: &C::Context) -> Self {
        let mut blueprint: Blueprint<C> = Blueprint::new(context).spanning(order, ENDLESS);
        blueprint.shape.has_horizon = true;
        blueprint.build_listed(Vec::new(), Some(Error::BeyondOrder { order }))
    }

    /// The series whose coefficient k is `term(k)`, called once for each k in rising order.
    ///
    /// The series is held while `term` runs. So if `term` waits for a thread pool whose tasks read the series,
    /// those reads may fail with [`Error::Circular`]: use [`from_shared_fn_in`](Self::from_shared_fn_in) then.
    pub fn from_fn_in(context: &C::Context, mut term: impl FnMut(usize) -> C + Send + 'static) -> Self {
        Self::try_from_fn_in(context, move |index: usize| Ok(term(index)))
    }

    /// Like [`from_fn_in`](Self::from_fn_in), but an error becomes the result of reading that term.
    pub fn try_from_fn_in(
        context: &C::Context,
        mut term: impl FnMut(usize) -> Result<C> + Send + 'static,
    ) -> Self {
        Self::generated(context, move |index: usize| Ok(term(index)?))
    }

    /// The series whose coefficient k is `term(k)`, for a closure that may use a thread pool.
    ///
    /// Nothing is held while `term` runs, so any task of that pool may read this series and those built on it.
    /// `term(k)` is called when the earlier terms are known, and once if there is one reader. Several may each
    /// call it, also on a thread started for the purpose; the first result counts. A closure that needs its own
    /// term gets [`Error::Circular`].
    ///
    /// ```
    /// use huygens::prelude::*;
    /// use rayon::prelude::*;
    ///
    /// let divisor_sums = Series::from_shared_fn(|k| (1..=k).into_par_iter().filter(|d| k % d == 0).sum::<usize>() as f64);
    /// let terms: huygens::Result<Vec<f64>> = (1..7).into_par_iter().map(|k| divisor_sums.coefficient(k)).collect();
    /// assert_eq!(terms?, [1.0, 3.0, 4.0, 7.0, 6.0, 12.0]);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn from_shared_fn_in(
        context: &C::Context,
        term: impl Fn(usize) -> C + Send + Sync + 'static,
    ) -> Self {
        Self::try_from_shared_fn_in(context, move |index: usize| Ok(term(index)))
    }

    /// Like [`from_shared_fn_in`](Self::from_shared_fn_in), but an error becomes the result of reading that term.
    pub fn try_from_shared_fn_in(
        context: &C::Context,
        term: impl Fn(usize) -> Result<C> + Send + Sync + 'static,
    ) -> Self {
        Self::generated(context, shared(term))
    }

    /// The series whose terms come from user code, by way of a closure that is called again after a demand.
    pub(crate) fn generated(
        context: &C::Context,
        term: impl FnMut(usize) -> Step<C> + Send + 'static,
    ) -> Self {
        Blueprint::new(context).with_closure().build(Generated(term))
    }

    /// The series whose coefficients an iterator yields. If it ends, later terms are unknown, not zero.
    pub fn from_terms_in<I>(terms: I, context: &C::Context) -> Self
    where
        I: IntoIterator<Item = C, IntoIter: Send + 'static>,
    {
        let mut terms: I::IntoIter = terms.into_iter();
        Self::try_from_fn_in(context, move |order: usize| terms.next().ok_or(Error::BeyondOrder { order }))
    }

    /// The series with coefficients `first`, `step(first)`, `step(step(first))`, ….
    pub fn iterate(first: C, mut step: impl FnMut(&C) -> C + Send + 'static) -> Self {
        let mut current: C = first;
        Self::from_fn_in(&current.context(), move |index: usize| {
            if index > 0 {
                current = step(&current);
            }
            current.clone()
        })
    }

    /// The series whose coefficients `step` makes, one for each call, from a state that it updates.
    pub fn unfold_in<S: Send + 'static>(
        context: &C::Context,
        mut state: S,
        mut step: impl FnMut(&mut S) -> C + Send + 'static,
    ) -> Self {
        Self::from_fn_in(context, move |_| step(&mut state))
    }

    /// Σ `value`ᵏ xᵏ.
    pub fn powers_of(value: C) -> Self {
        let value: C = canonical(value);
        Self::running_product(&value.context(), move |product: &C, _| Ok(product.clone().quick_mul(&value)))
    }

    /// Σ k! xᵏ.
    pub fn factorials_in(context: &C::Context) -> Self {
        Self::running_product(context, |product: &C, index: C| Ok(index.quick_mul(product)))
    }

    /// Σ xᵏ/k!.
    pub fn reciprocal_factorials_in(context: &C::Context) -> Self {
        Self::running_product(context, |product: &C, index: C| product.quick_div(&index))
    }

    /// The series that starts with 1, and whose term k is `next(term k − 1, k)`.
    pub(crate) fn running_product(
        context: &C::Context,
        next: impl Fn(&C, C) -> Result<C> + Send + 'static,
    ) -> Self {
        Blueprint::new(context).build(RunningProduct(next))
    }

    pub(crate) fn failed(error: Error, context: &C::Context) -> Self {
        Blueprint::new(context).build_failed(error)
    }

    pub(super) fn listed(mut terms: Vec<C>, is_whole: bool, context: &C::Context) -> Self {
        let mut failure: Option<Error> = (!is_whole).then_some(Error::BeyondOrder { order: terms.len() });
        let is_refused = |term: &C| !term.is_finite_value() || term.context() != *context;
        // A pass that never stops early can be vectorised.
        if terms.iter().fold(false, |any, term| any | is_refused(term))
            && let Some(index) = terms.iter().position(is_refused)
        {
            let mismatch: Option<Error> = Error::require_same(context, &terms[index].context()).err();
            failure = mismatch.or_else(|| Some(why_not_finite(&terms[index])));
            terms.truncate(index);
        }
        let mut end: usize = ENDLESS;
        if failure.is_none() {
            end = terms.iter().rposition(|term: &C| !term.is_known_zero()).map_or(0, |last: usize| last + 1);
            terms.truncate(end);
        }
        let valuation: usize = terms.iter().take_while(|term: &&C| term.is_known_zero()).count();
        terms.drain(..valuation);
        let mut blueprint: Blueprint<C> = Blueprint::new(context).spanning(valuation, end);
        blueprint.shape.has_horizon = !is_whole;
        blueprint.build_listed(terms, failure)
    }
}

/// The same constructors for coefficient types that need no context.
impl<C: Ring<Context = ()>> Series<C> {
    /// The variable x.
    pub fn x() -> Self {
        Self::x_in(&())
    }

    /// See [`polynomial_in`](Self::polynomial_in).
    pub fn polynomial(coefficients: impl IntoIterator<Item = C>) -> Self {
        Self::polynomial_in(coefficients, &())
    }

    /// See [`truncated_in`](Self::truncated_in).
    pub fn truncated(coefficients: impl IntoIterator<Item = C>) -> Self {
        Self::truncated_in(coefficients, &())
    }

    /// See [`big_o_in`](Self::big_o_in).
    pub fn big_o(order: usize) -> Self {
        Self::big_o_in(order, &())
    }

    /// See [`from_fn_in`](Self::from_fn_in), and [`from_shared_fn`](Self::from_shared_fn) if `term` uses rayon.
    pub fn from_fn(term: impl FnMut(usize) -> C + Send + 'static) -> Self {
        Self::from_fn_in(&(), term)
    }

    /// See [`try_from_fn_in`](Self::try_from_fn_in).
    pub fn try_from_fn(term: impl FnMut(usize) -> Result<C> + Send + 'static) -> Self {
        Self::try_from_fn_in(&(), term)
    }

    /// See [`from_shared_fn_in`](Self::from_shared_fn_in).
    pub fn from_shared_fn(term: impl Fn(usize) -> C + Send + Sync + 'static) -> Self {
        Self::from_shared_fn_in(&(), term)
    }

    /// See [`try_from_shared_fn_in`](Self::try_from_shared_fn_in).
    pub fn try_from_shared_fn(term: impl Fn(usize) -> Result<C> + Send + Sync + 'static) -> Self {
        Self::try_from_shared_fn_in(&(), term)
    }

    /// See [`from_terms_in`](Self::from_terms_in).
    pub fn from_terms(terms: impl IntoIterator<Item = C, IntoIter: Send + 'static>) -> Self {
        Self::from_terms_in(terms, &())
    }

    /// See [`unfold_in`](Self::unfold_in).
    pub fn unfold<S: Send + 'static>(state: S, step: impl FnMut(&mut S) -> C + Send + 'static) -> Self {
        Self::unfold_in(&(), state, step)
    }

    /// Σ k! xᵏ.
    pub fn factorials() -> Self {
        Self::factorials_in(&())
    }

    /// Σ xᵏ/k!.
    pub fn reciprocal_factorials() -> Self {
        Self::reciprocal_factorials_in(&())
    }
}

impl<C: Transcendental> Series<C> {
    /// π as a constant series. Reading it fails in a type that cannot hold π.
    pub fn pi_in(context: &C::Context) -> Self {
        Blueprint::new(context).spanning(0, 1).build(Generated({
            let context: C::Context = context.clone();
            move |_| Ok(C::try_pi_in(&context)?)
        }))
    }
}

impl<C: Transcendental<Context = ()>> Series<C> {
    /// See [`pi_in`](Self::pi_in).
    pub fn pi() -> Self {
        Self::pi_in(&())
    }
}

struct Generated<F>(F);

impl<C: Ring, F: FnMut(usize) -> Step<C> + Send> Rule<C> for Generated<F> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        (out.next()..count).try_for_each(|index: usize| out.push_foreign(self.0(index)?))
    }
}

struct RunningProduct<F>(F);

impl<C: Ring, F: Fn(&C, C) -> Result<C> + Send> Rule<C> for RunningProduct<F> {
    fn extend(&mut self, out: &mut Output<'_, C>, _: usize) -> Step {
        let term: C = match out.from(0).last() {
            None => C::one_in(out.context),
            Some(last) => self.0(last, C::from_i64_in(out.next() as i64, out.context))?,
        };
        out.push(term)
    }
}
