//! The C-fraction, which every series has.

use super::expander::Expander;
use crate::approximant::Settle;
use crate::error::{Error, Result};
use crate::fraction::ContinuedFraction;
use crate::series::Series;
use crate::tower::Ring;

/// The fraction c₀ + a₁x^e₁/(1 + a₂x^e₂/(1 + …)) with every aₙ ≠ 0 and eₙ ≥ 1: lazy and cached.
///
/// Every series over a field has exactly one, and it ends just if the series is rational.
///
/// ```
/// use huygens::prelude::*;
///
/// let fraction = Series::<BigRational>::x().cos().c_fraction();
/// let ratio = |above: i32, below: i32| BigRational::new(above.into(), below.into());
/// assert_eq!(fraction.terms(3)?, [(ratio(-1, 2), 2), (ratio(1, 12), 2), (ratio(-1, 20), 2)]);
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a continued fraction computes nothing until it is read"]
pub struct CFraction<C: Ring>(ContinuedFraction<Series<C>>);

super::shared_methods!(CFraction, 1);

impl<C: Ring> Series<C> {
    /// The C-fraction. Its first n terms take O(n²) operations.
    ///
    /// It is seen to end for a [polynomial](Self::degree_bound), and by [`CFraction::from_quotient`]. For other
    /// rational series, reading past the end is [`Error::Undecided`] at [the search limit](Self::with_search_limit).
    ///
    /// Floats lose bits with every term. A coefficient within the rounding counts as zero, and reading is
    /// [`Error::Undecided`] once fewer than 3/8 of the bits of a term seem right.
    pub fn c_fraction(&self) -> CFraction<C> {
        CFraction::expand(Expander::of(self))
    }
}

impl<C: Ring> CFraction<C> {
    /// The fraction with c₀ = `head` and these pairs (aₙ, eₙ). A zero aₙ ends it, and reading fails at a zero eₙ.
    pub fn from_terms(
        head: C,
        terms: impl IntoIterator<Item = (C, usize), IntoIter: Send + 'static>,
    ) -> Self {
        let one: Series<C> = Series::one_in(&head.context());
        let mut terms = terms.into_iter();
        Self(ContinuedFraction::try_from_fn(Series::constant(head), move |_| match terms.next() {
            Some((_, 0)) => Err(Error::invalid_input("an exponent of a C-fraction must be positive")),
            term => Ok(term.map(|(a, exponent)| (Series::monomial(a, exponent), one.clone()))),
        }))
    }

    /// The constant c₀.
    ///
    /// # Errors
    /// Why it cannot be given.
    pub fn head(&self) -> Result<C> {
        self.0.head()?.head()
    }

    /// The first `count` pairs (aₙ, eₙ), or all of a fraction that has fewer.
    ///
    /// # Errors
    /// Why one of them cannot be given.
    pub fn terms(&self, count: usize) -> Result<Vec<(C, usize)>> {
        let term = |(monomial, _): (Series<C>, Series<C>)| {
            let exponent: usize = monomial.shape().valuation;
            Ok((monomial.coefficient(exponent)?, exponent))
        };
        self.0.terms(count)?.into_iter().map(term).collect()
    }

    /// The fraction of a series, which may also be known as a `quotient`.
    pub(crate) fn settling(series: &Series<C>, quotient: Option<[Series<C>; 2]>, settle: &Settle<C>) -> Self {
        let mut expander: Expander<C> = quotient
            .map_or_else(|| Expander::of(series), |[above, below]| Expander::of_quotient(&above, &below));
        expander.settle = settle.clone();
        Self::expand(expander)
    }

    fn expand(mut expander: Expander<C>) -> Self {
        let one: Series<C> = Series::one_in(&expander.series.context());
        let mut matched: usize = 0;
        Self(ContinuedFraction::generate_from(&expander.series.clone(), move |index: usize| {
            if index == 0 {
                return Ok(Some((one.clone(), Series::constant(expander.series.head()?))));
            }
            let Some(next) = expander.search(matched + 1)? else { return Ok(None) };
            let exponent: usize = next - std::mem::replace(&mut matched, next);
            let (a, _) = expander.step(next, exponent, false)?;
            Ok(Some((Series::monomial(if index == 1 { a } else { -a }, exponent), one.clone())))
        }))
    }
}
