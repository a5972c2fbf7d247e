//! Series with negative and fractional exponents.

mod arithmetic;
mod calculus;
mod frame;
mod function;
mod inspect;
mod pending;
mod read;

use std::sync::Arc;

use num_traits::One;

use super::{IntoExponent, Series};
use crate::error::{Error, Result};
use crate::tower::Ring;
use frame::{Frame, Wide, widen};
pub(crate) use inspect::Grid;
use pending::Pending;

/// A lazy series whose exponents may be negative or fractional, with a common denominator.
///
/// It behaves as [`Series`] does: building computes nothing and never fails, and reading gives right terms or
/// an error. Roots and branches are the principal ones as x tends to zero from above.
///
/// ```
/// use huygens::prelude::*;
///
/// let x = Puiseux::<BigRational>::x();
/// assert_eq!(x.tan().recip().truncate(4)?.to_string(), "x^(-1) - x/3 - x^3/45 + O(x^4)");
/// assert_eq!(x.sin().sqrt().truncate(3)?.to_string(), "x^(1/2) - x^(5/2)/12 + O(x^3)");
/// assert!(x.recip().exp().truncate(3).is_err());
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a series computes nothing until it is read"]
pub struct Puiseux<C: Ring>(Arc<Pending<C>>);

impl<C: Ring> Puiseux<C> {
    /// The variable x.
    pub fn x_in(context: &C::Context) -> Self {
        Series::x_in(context).into()
    }

    /// The series whose only term is this constant.
    pub fn constant(value: C) -> Self {
        Series::constant(value).into()
    }

    /// `coefficient` · x^`exponent`.
    pub fn monomial(coefficient: C, exponent: impl IntoExponent) -> Self {
        Self::placed(Series::constant(coefficient), exponent)
    }

    /// O(x^`order`): zero before that exponent and unknown from it on.
    pub fn big_o_in(order: impl IntoExponent, context: &C::Context) -> Self {
        Self::placed(Series::big_o_in(0, context), order)
    }

    /// The same series with another [search limit](Series::with_search_limit).
    pub fn with_search_limit(&self, limit: usize) -> Self {
        Self::soon([self], move |[f]| Ok(f.holding(f.series.with_search_limit(limit))))
    }

    /// The series without its terms below `exponent`.
    pub fn without_terms_below(&self, exponent: impl IntoExponent) -> Self {
        let exponent: Result<Wide> = widen(exponent);
        Self::soon([self], move |[f]| f.skip(f.count_below(exponent.clone()?)))
    }

    /// Applies `convert` to every coefficient on the grid of exponents, as [`Series::map_in`] does. It must keep
    /// zeros.
    ///
    /// # Errors
    /// Why the series does not exist: the grid is found at once.
    pub fn map_in<D: Ring>(
        &self,
        context: &D::Context,
        convert: impl FnMut(&C) -> D + Send + 'static,
    ) -> Result<Puiseux<D>> {
        let f: &Frame<C> = self.frame()?;
        let mapped: Frame<D> = Frame::new(f.start, f.step, f.series.map_in(context, convert))?;
        Ok(Puiseux::ready(Ok(mapped.one_sided_if(f.is_one_sided)), context))
    }

    /// Whether the series is known to stand for its function only at x > 0.
    pub(crate) fn is_one_sided(&self) -> Result<bool> {
        Ok(self.frame()?.is_one_sided)
    }

    pub(crate) fn failed(error: Error, context: &C::Context) -> Self {
        Self::ready(Err(error), context)
    }

    pub(crate) fn coefficient_context(&self) -> &C::Context {
        &self.0.context
    }

    fn placed(series: Series<C>, exponent: impl IntoExponent) -> Self {
        let context: C::Context = series.context();
        Self::ready(widen(exponent).and_then(|start: Wide| Frame::new(start, Wide::one(), series)), &context)
    }
}

/// The same constructors for coefficient types that need no context.
impl<C: Ring<Context = ()>> Puiseux<C> {
    /// The variable x.
    pub fn x() -> Self {
        Self::x_in(&())
    }

    /// See [`big_o_in`](Self::big_o_in).
    pub fn big_o(order: impl IntoExponent) -> Self {
        Self::big_o_in(order, &())
    }
}

// There is no `From<C>`: a series is a ring too, so `Puiseux::from(series)` would be ambiguous.
impl<C: Ring> From<Series<C>> for Puiseux<C> {
    fn from(series: Series<C>) -> Self {
        let context: C::Context = series.context();
        Self::ready(Ok(Frame::plain(series)), &context)
    }
}

/// Shows the grid and the first cached terms, and computes nothing.
impl<C: Ring> std::fmt::Debug for Puiseux<C> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.frame_if_known() {
            Some(Frame { start, step, series, .. }) => {
                write!(out, "Puiseux(x^({start}) * {series:?} in x^({step}))")
            }
            None => out.write_str("Puiseux(..)"),
        }
    }
}
