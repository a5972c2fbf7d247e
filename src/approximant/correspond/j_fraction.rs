//! Jacobi's form.

use super::expander::Expander;
use crate::error::Result;
use crate::fraction::ContinuedFraction;
use crate::series::Series;
use crate::tower::Ring;

/// The fraction a₀/(1 − b₀x − a₁x²/(1 − b₁x − a₂x²/(1 − …))): lazy and cached.
///
/// If the series lists moments, pₙ₊₁ = (x − bₙ)pₙ − aₙpₙ₋₁ are their orthogonal polynomials.
///
/// ```
/// use huygens::approximant::JFraction;
/// use huygens::prelude::*;
///
/// let motzkin = JFraction::from_terms(std::iter::repeat((BigInt::from(1), BigInt::from(1))));
/// assert_eq!(motzkin.to_series().coefficients(7)?, [1, 1, 2, 4, 9, 21, 51].map(BigInt::from));
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a continued fraction computes nothing until it is read"]
pub struct JFraction<C: Ring>(ContinuedFraction<Series<C>>);

super::shared_methods!(JFraction, 2);

impl<C: Ring> Series<C> {
    /// The J-fraction, whose pair (aₙ, bₙ) needs the coefficients up to c₂ₙ₊₁.
    ///
    /// It exists while the Hankel determinants det cᵢ₊ⱼ are nonzero; otherwise it is like
    /// [`s_fraction`](Self::s_fraction).
    pub fn j_fraction(&self) -> JFraction<C> {
        JFraction::expand(Expander::of(self))
    }
}

impl<C: Ring> JFraction<C> {
    /// The fraction with the pairs (a₀, b₀), (a₁, b₁), …. A zero aₙ ends it.
    pub fn from_terms_in(
        pairs: impl IntoIterator<Item = (C, C), IntoIter: Send + 'static>,
        context: &C::Context,
    ) -> Self {
        let mut pairs = pairs.into_iter();
        let context: C::Context = context.clone();
        Self(ContinuedFraction::try_from_fn(Series::zero_in(&context), move |index: usize| {
            Ok(pairs.next().map(|pair: (C, C)| Self::general_pair(index, pair, &context)))
        }))
    }

    /// The first `count` pairs (aₙ, bₙ), or all of a fraction that has fewer.
    ///
    /// # Errors
    /// Why one of them cannot be given.
    pub fn terms(&self, count: usize) -> Result<Vec<(C, C)>> {
        let zero: C = C::zero_in(self.0.context());
        let pair = |(index, (above, below)): (usize, &(Series<C>, Series<C>))| {
            Ok((
                if index == 0 { above.head()? } else { -above.coefficient(2)? },
                zero.clone() - below.coefficient(1)?,
            ))
        };
        self.0.terms(count)?.iter().enumerate().map(pair).collect()
    }

    /// Term `index` of the general fraction.
    fn general_pair(index: usize, (a, b): (C, C), context: &C::Context) -> (Series<C>, Series<C>) {
        let above: Series<C> = if index == 1 { Series::constant(a) } else { Series::monomial(-a, 2) };
        (above, Series::polynomial_in([C::one_in(context), -b], context))
    }

    fn expand(mut expander: Expander<C>) -> Self {
        let zero: Series<C> = Series::zero_in(&expander.series.context());
        Self(ContinuedFraction::generate_from(&expander.series.clone(), move |index: usize| {
            let Some(n) = index.checked_sub(1) else { return Ok(Some((zero.clone(), zero.clone()))) };
            let goes_on: bool = expander.goes_on_at(2 * n, "J-fraction", 0, index)?;
            let pair: Option<(C, C)> = goes_on.then(|| expander.step(2 * n, 2, true)).transpose()?;
            Ok(pair.map(|pair: (C, C)| Self::general_pair(index, pair, &zero.context())))
        }))
    }
}

impl<C: Ring<Context = ()>> JFraction<C> {
    /// See [`from_terms_in`](Self::from_terms_in).
    pub fn from_terms(pairs: impl IntoIterator<Item = (C, C), IntoIter: Send + 'static>) -> Self {
        Self::from_terms_in(pairs, &())
    }
}
