//! Stieltjes's form.

use super::expander::Expander;
use crate::error::Result;
use crate::fraction::ContinuedFraction;
use crate::series::Series;
use crate::tower::Ring;

/// The fraction a₀/(1 − a₁x/(1 − a₂x/(1 − …))): lazy and cached.
///
/// ```
/// use huygens::prelude::*;
///
/// let fraction = Series::<BigInt>::factorials().s_fraction();
/// assert_eq!(fraction.terms(7)?, [1, 1, 1, 2, 2, 3, 3].map(BigInt::from));
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a continued fraction computes nothing until it is read"]
pub struct SFraction<C: Ring>(ContinuedFraction<Series<C>>);

super::shared_methods!(SFraction, 1);

impl<C: Ring> Series<C> {
    /// The S-fraction, whose term aₙ needs the coefficients up to cₙ.
    ///
    /// It exists while the Hankel determinants det cᵢ₊ⱼ and det cᵢ₊ⱼ₊₁ are nonzero. Reading on is
    /// [`Error::Undefined`](crate::Error::Undefined), naming the one that vanishes, unless the fraction is seen to
    /// end. That, the cost and floats are as for [`c_fraction`](Self::c_fraction).
    pub fn s_fraction(&self) -> SFraction<C> {
        SFraction::expand(Expander::of(self))
    }
}

impl<C: Ring> SFraction<C> {
    /// The fraction with the terms a₀, a₁, …. A zero ends it.
    pub fn from_terms_in(
        terms: impl IntoIterator<Item = C, IntoIter: Send + 'static>,
        context: &C::Context,
    ) -> Self {
        let mut terms = terms.into_iter();
        Self::generate(context, move |_| Ok(terms.next()))
    }

    /// The first `count` of a₀, a₁, …, or all of a fraction that has fewer.
    ///
    /// # Errors
    /// Why one of them cannot be given.
    pub fn terms(&self, count: usize) -> Result<Vec<C>> {
        let term = |(index, (a, _)): (usize, (Series<C>, Series<C>))| {
            if index == 0 { a.head() } else { Ok(-a.coefficient(1)?) }
        };
        self.0.terms(count)?.into_iter().enumerate().map(term).collect()
    }

    fn generate(
        context: &C::Context,
        mut term: impl FnMut(usize) -> Result<Option<C>> + Send + 'static,
    ) -> Self {
        let one: Series<C> = Series::one_in(context);
        Self(ContinuedFraction::try_from_fn(Series::zero_in(context), move |index: usize| {
            let numerator = |a: C| if index == 1 { Series::constant(a) } else { Series::monomial(-a, 1) };
            Ok(term(index - 1)?.map(|a: C| (numerator(a), one.clone())))
        }))
    }

    fn expand(mut expander: Expander<C>) -> Self {
        Self::generate(&expander.series.context(), move |index: usize| {
            let goes_on: bool = expander.goes_on_at(index, "S-fraction", index % 2, index / 2 + 1)?;
            goes_on.then(|| Ok(expander.step(index, 1, false)?.0)).transpose()
        })
    }
}

impl<C: Ring<Context = ()>> SFraction<C> {
    /// See [`from_terms_in`](Self::from_terms_in).
    pub fn from_terms(terms: impl IntoIterator<Item = C, IntoIter: Send + 'static>) -> Self {
        Self::from_terms_in(terms, &())
    }
}
