//! General continued fractions over any ring.

mod convergent;
mod evaluate;
mod interpolant;
mod limit;
mod make;
mod nearest;
mod plane;
mod polynomial;
mod rounding;
mod scaled;
mod scout;
mod search;
mod simple;
mod smooth;
mod transform;
mod wide;
mod widen;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use convergent::{Convergent, Convergents};
pub(crate) use plane::Plane;
pub(crate) use scaled::Scaled;
pub(crate) use wide::Wide;

use crate::error::{Error, Result};
use crate::series::graph::{Errand, Stall, Step};
use crate::series::{MAX_TERMS, Series};
use crate::tower::Ring;
use simple::Tail;

/// The greatest depth to which a [`ContinuedFraction`] is read.
pub const MAX_FRACTION_DEPTH: usize = MAX_TERMS / 2 - 1;

/// A read past [`MAX_FRACTION_DEPTH`] looks this far for an end before it is refused.
const DEPTH_SEARCHED_FOR_AN_END: usize = 256;

/// The fraction b₀ + a₁/(b₁ + a₂/(b₂ + …)): finite or endless, lazy and cached.
///
/// Term n is the pair (aₙ, bₙ), counted from 1, and a zero aₙ ends the fraction before it. As with a
/// [`Series`], building never fails, and a clone shares the cache, also between threads.
///
/// ```
/// use huygens::prelude::*;
///
/// // Lambert: tan x = x/(1 − x²/(3 − x²/(5 − …))).
/// let x: f64 = 1.0;
/// let tangent = ContinuedFraction::from_fn(0.0, move |n| (if n == 1 { x } else { -x * x }, (2 * n - 1) as f64));
/// assert!((tangent.evaluate(1e-15)?.value() - x.tan()).abs() < 1e-15);
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a continued fraction computes nothing until it is read"]
pub struct ContinuedFraction<C: Ring> {
    /// b₀, a₁, b₁, a₂, …. As a series they get its cache and its guards against cycles, panics and deep drops.
    elements: Series<C>,
    /// How many elements there are and why there are no more, once that is known.
    end: Arc<OnceLock<(usize, Result<()>)>>,
    tail: Tail<C>,
}

impl<C: Ring> ContinuedFraction<C> {
    /// The leading term b₀.
    ///
    /// # Errors
    /// Why it cannot be given.
    pub fn head(&self) -> Result<C> {
        Ok(self.elements(0)?[0].clone())
    }

    /// The pair (aₙ, bₙ) for n = `index`, or `None` past the end.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for index zero, and as for [`terms`](Self::terms).
    pub fn term(&self, index: usize) -> Result<Option<(C, C)>> {
        if index == 0 {
            return Err(Error::invalid_input("terms count from 1: b0 is the head"));
        }
        Ok(self.pair(index)?.map(|(a, b)| (a.clone(), b.clone())))
    }

    /// The first `count` pairs (aₙ, bₙ), or all of a fraction that has fewer.
    ///
    /// # Errors
    /// Why one of them cannot be given, or [`Error::LimitExceeded`] past [`MAX_FRACTION_DEPTH`].
    pub fn terms(&self, count: usize) -> Result<Vec<(C, C)>> {
        Ok(self.elements(count)?[1..]
            .chunks(2)
            .map(|pair: &[C]| (pair[0].clone(), pair[1].clone()))
            .collect())
    }

    pub(crate) fn context(&self) -> &C::Context {
        self.elements.coefficient_context()
    }

    /// The fraction whose head and terms `next` gives. It is called with 0, 1, 2, … until it gives no term; the
    /// numerator of term 0 is ignored.
    pub(crate) fn generate(
        context: &C::Context,
        next: impl FnMut(usize) -> Result<Option<(C, C)>> + Clone + Send + Sync + 'static,
    ) -> Self {
        // `next` may read anything, so a copy of it runs as an errand and then takes its place.
        let (mut next, mut errand) = (Arc::new(next), Errand::default());
        Self::in_steps(context, move |index: usize| {
            let before = next.clone();
            let (after, term) = errand.need(move || {
                let mut after = (*before).clone();
                after(index).map(|term: Option<(C, C)>| (after, term))
            })?;
            next = Arc::new(after);
            Ok(term)
        })
    }

    /// [`generate`](Self::generate), for a `next` that reads only `source`. Without a closure there, it needs no copies.
    pub(crate) fn generate_from<D: Ring<Context = C::Context>>(
        source: &Series<D>,
        mut next: impl FnMut(usize) -> Result<Option<(C, C)>> + Clone + Send + Sync + 'static,
    ) -> Self {
        let context: &C::Context = source.coefficient_context();
        match source.shape().has_closure {
            true => Self::generate(context, next),
            false => Self::in_steps(context, move |index: usize| Ok(next(index)?)),
        }
    }

    /// [`generate`](Self::generate), for a `next` that reads only this fraction, and for term n no deeper than
    /// `depth(n)`, if at all. It is called once for each term.
    fn derive<D: Ring>(
        &self,
        context: &D::Context,
        depth: impl Fn(usize) -> Option<usize> + Send + 'static,
        mut next: impl FnMut(usize) -> Result<Option<(D, D)>> + Send + 'static,
    ) -> ContinuedFraction<D> {
        let elements: Series<C> = self.elements.clone();
        ContinuedFraction::in_steps(context, move |index: usize| {
            match elements.need_all(depth(index).map_or(0, |depth: usize| 2 * depth + 1)) {
                Err(demand @ Stall::Need(_)) => Err(demand),
                _ => Ok(next(index)?),
            }
        })
    }

    /// [`generate`](Self::generate), for a `next` that runs while the fraction is held, and is called again after a
    /// demand.
    fn in_steps(
        context: &C::Context,
        mut next: impl FnMut(usize) -> Step<Option<(C, C)>> + Send + 'static,
    ) -> Self {
        let end: Arc<OnceLock<(usize, Result<()>)>> = Arc::default();
        let record: Arc<OnceLock<(usize, Result<()>)>> = end.clone();
        let mut denominator: Option<C> = None;
        let element = move |index: usize| {
            if let Some(denominator) = denominator.take() {
                return Ok(denominator);
            }
            let outcome: Result<()> = match next(index.div_ceil(2)) {
                Ok(Some((_, head))) if index == 0 => return Ok(head),
                Ok(Some((a, b))) if !a.is_known_zero() => {
                    denominator = Some(b);
                    return Ok(a);
                }
                Ok(_) => Ok(()),
                Err(passing @ (Stall::Need(_) | Stall::Fail(Error::Circular))) => return Err(passing),
                Err(Stall::Fail(error)) => Err(error),
            };
            record.get_or_init(|| (index, outcome));
            Err(Error::BeyondOrder { order: index }.into())
        };
        Self { elements: Series::generated(context, element), end, tail: Tail::Unknown }
    }

    /// b₀, a₁, b₁, … down to `depth` or to the end.
    fn elements(&self, depth: usize) -> Result<&[C]> {
        let count: usize = match self.end.get() {
            Some((count, _)) if depth > count / 2 => count + 1,
            _ if depth <= MAX_FRACTION_DEPTH => 2 * depth + 1,
            _ => {
                let elements: &[C] = self.elements(DEPTH_SEARCHED_FOR_AN_END)?;
                let has_ended: bool = elements.len() / 2 < DEPTH_SEARCHED_FOR_AN_END;
                let refusal =
                    || Error::limit_exceeded("the depth of a continued fraction", MAX_FRACTION_DEPTH as u64);
                return has_ended.then_some(elements).ok_or_else(refusal);
            }
        };
        let elements: &[C] = self.elements.determined(count)?.stored;
        match self.end.get() {
            Some((_, Err(error))) if elements.len() < count => Err(error.clone()),
            _ => Ok(elements),
        }
    }

    /// Term `index`, which is positive.
    pub(crate) fn pair(&self, index: usize) -> Result<Option<(&C, &C)>> {
        let elements: &[C] = self.elements(index)?;
        Ok((index <= elements.len() / 2).then(|| (&elements[2 * index - 1], &elements[2 * index])))
    }
}

/// Shows the first cached of b₀, a₁, b₁, …, and computes none.
impl<C: Ring> fmt::Debug for ContinuedFraction<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("ContinuedFraction").field(&self.elements).finish()
    }
}
