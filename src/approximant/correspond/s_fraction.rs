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
        let one: Series<C> = Series::one_in(context);
        Self(ContinuedFraction::try_from_fn(Series::zero_in(context), move |index: usize| {
            Ok(terms.next().map(|a: C| Self::pair(index, a, &one)))
        }))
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

    /// Term `index` of the general fraction.
    fn pair(index: usize, a: C, one: &Series<C>) -> (Series<C>, Series<C>) {
        (if index == 1 { Series::constant(a) } else { Series::monomial(-a, 1) }, one.clone())
    }

    fn expand(mut expander: Expander<C>) -> Self {
        let one: Series<C> = Series::one_in(&expander.series.context());
        Self(ContinuedFraction::generate_from(&expander.series.clone(), move |index: usize| {
            let Some(n) = index.checked_sub(1) else {
                return Ok(Some((one.clone(), Series::zero_in(&one.context()))));
            };
            let goes_on: bool = expander.goes_on_at(n, "S-fraction", n % 2, n / 2 + 1)?;
            goes_on.then(|| Ok(Self::pair(index, expander.step(n, 1, false)?.0, &one))).transpose()
        }))
    }
}

impl<C: Ring<Context = ()>> SFraction<C> {
    /// See [`from_terms_in`](Self::from_terms_in).
    pub fn from_terms(terms: impl IntoIterator<Item = C, IntoIter: Send + 'static>) -> Self {
        Self::from_terms_in(terms, &())
    }
}
