//! The Padé approximant of an expression, which may have a pole.

use super::derived::{Derivation, Derived, whole};
use crate::approximant::{Approximant, Settle};
use crate::error::{Error, Result};
use crate::expression::error::ExpressionError;
use crate::expression::expansion::Expansion;
use crate::series::{Exponent, Puiseux, Series, Truncation};
use crate::tower::Special;

/// A Padé approximant in lowest terms, from [`Expansion::pade`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PadeTerms<C> {
    /// The terms of the numerator.
    pub numerator: Truncation<C>,
    /// The terms of the denominator. The first has the coefficient 1, and the order of the pole as its exponent.
    pub denominator: Truncation<C>,
    /// How many terms it matches, counting from the pole.
    pub matched: usize,
}

struct Degrees(usize, usize);

impl Derivation for Degrees {
    type Summary = usize;

    fn terms(&self) -> usize {
        self.0.saturating_add(self.1).saturating_add(1)
    }

    fn derive<K: Special>(
        &self,
        series: &Puiseux<K>,
        _: Option<[Series<K>; 2]>,
        settle: &Settle<K>,
    ) -> Result<Derived<K, usize>> {
        let context: &K::Context = series.coefficient_context();
        let mut lead: Exponent = 0.into();
        for (exponent, term) in series.walk(Some(lead))?.take_while(|(exponent, _)| *exponent < 0.into()) {
            if !term?.try_is_zero()? {
                lead = exponent;
                break;
            }
        }
        let too_high = || {
            Error::undefined(
                "the order of the pole must be a whole number up to the degree of the denominator",
            )
        };
        let pole: usize = usize::try_from(-lead.to_integer())
            .ok()
            .filter(|pole| lead.is_integer() && *pole <= self.1)
            .ok_or_else(too_high)?;
        let regular: Puiseux<K> =
            if pole == 0 { series.clone() } else { series * Puiseux::monomial(K::one_in(context), pole) };
        // A fractional exponent just below the order would go unseen.
        if !regular.grid()?.has_whole_exponents()
            && !regular.truncate(self.terms() - pole)?.terms().iter().all(|(own, _)| own.is_integer())
        {
            return Err(Error::undefined(
                "the series has a fractional exponent, so it is not a power series",
            ));
        }
        let found: Approximant<K> = regular.to_series()?.pade_settling(self.0, self.1 - pole, settle)?;
        let side = |terms: &[K], shift: usize| {
            whole(&Series::polynomial_in(terms.to_vec(), context).shift_up(shift), settle)
        };
        let polynomials: Vec<Truncation<K>> =
            vec![side(found.numerator(), 0)?, side(found.denominator(), pole)?];
        Ok(Derived { polynomials, summary: found.order(), is_cut_short: false })
    }
}

impl<C: Special> Expansion<C> {
    /// The approximant [m/n], as [`Series::pade`] defines it and at its cost. A pole counts in the degree n.
    ///
    /// ```
    /// use huygens::expression::Expression;
    /// use huygens::prelude::*;
    ///
    /// let found = Expression::parse("cot(x)")?.expand::<BigRational>()?.pade(2, 3)?;
    /// assert_eq!(found.numerator.to_string(), "1 - 2*x^2/5 + O(x^3)");
    /// assert_eq!(found.denominator.to_string(), "x - x^3/15 + O(x^4)");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Series::pade`], and [`Error::Undefined`] for a fractional exponent or a pole of an order above n.
    pub fn pade(&self, m: usize, n: usize) -> Result<PadeTerms<C>, ExpressionError> {
        let degrees: Degrees = Degrees(m, n);
        let Derived { mut polynomials, summary, .. } =
            self.explained(self.derived(&degrees), degrees.terms())?;
        Ok(PadeTerms {
            denominator: polynomials.remove(1),
            numerator: polynomials.remove(0),
            matched: summary,
        })
    }
}
