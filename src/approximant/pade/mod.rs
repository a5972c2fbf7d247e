//! Padé approximants, and guessing a rational function from its terms.

mod approximant;
mod exact;
mod fraction_free;
mod levelling;
mod pivoting;
mod robust;

pub use approximant::Approximant;
pub use robust::MAX_FLOAT_DEGREE;

use super::Settle;
use crate::error::{Error, Result};
use crate::number::admitted;
use crate::series::Series;
use crate::tower::Ring;

impl<C: Ring> Series<C> {
    /// The Padé approximant [m/n]: the p/q with deg p ≤ m, deg q ≤ n and q·f − p = O(x^(m+n+1)), in lowest terms.
    ///
    /// Where the table is degenerate, p/q matches fewer terms than that, and [`Approximant::order`] says how many.
    /// The cost is O(M(n) log n + M(m)) modulo a prime, and O(n²) operations in other exact fields.
    /// An integral domain, such as the integers, takes as many, and has every approximant whose coefficients it holds.
    ///
    /// Floats get the lowest degrees that fit the terms to within their rounding, so that a rational function
    /// comes back at its own degree, without false poles. That takes O(n³). The variable is first scaled to level
    /// the terms, so the result does not depend on its unit. Late terms of a divergent series that would
    /// drown the others are left out, which lowers the degrees and the order.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let approximant = Series::<BigRational>::x().exp().pade(2, 1)?;
    /// assert_eq!(approximant.to_string(), "(1 + 2*x/3 + x^2/6)/(1 - x/3)");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// Why one of the m + n + 1 terms cannot be given, [`Error::LimitExceeded`] for floats past
    /// [`MAX_FLOAT_DEGREE`], or [`Error::NotRepresentable`] where a ring that is no field lacks a coefficient
    /// of the result, or has a zero divisor in the way.
    pub fn pade(&self, m: usize, n: usize) -> Result<Approximant<C>> {
        self.pade_settling(m, n, &Settle::NONE)
    }

    pub(crate) fn pade_settling(&self, m: usize, n: usize, settle: &Settle<C>) -> Result<Approximant<C>> {
        if C::precision_in(self.coefficient_context()).is_some() && C::KERNELS.enclosure.is_none() {
            return robust::approximant(self, m, n, None);
        }
        let terms: Vec<C> = self.coefficients(m.saturating_add(n).saturating_add(1))?;
        exact::approximant(&exact::solution(&terms, m, n, settle)?, terms.len(), self.coefficient_context())
    }

    /// Like [`pade`](Self::pade), for float terms that are each off by up to `noise` times the largest of them.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an exact type or unless 0 < `noise` < 1, and as for [`pade`](Self::pade).
    pub fn pade_with_noise(&self, m: usize, n: usize, noise: f64) -> Result<Approximant<C>> {
        if C::precision_in(self.coefficient_context()).is_some() && noise > 0.0 && noise < 1.0 {
            robust::approximant(self, m, n, Some(noise.log2()))
        } else {
            Err(Error::invalid_input("noise needs float terms, and must lie between 0 and 1"))
        }
    }
}

impl<C: Ring> Approximant<C> {
    /// The rational generating function of these exact terms, if at least `spare` of them confirm it.
    ///
    /// It belongs to the shortest linear recurrence that gives all the terms. One that starts from L values has
    /// 2L unknowns, so it is accepted only from 2L + `spare` terms.
    ///
    /// ```
    /// use huygens::approximant::Approximant;
    /// use huygens::prelude::*;
    ///
    /// let terms = [0, 1, 1, 2, 3, 5, 8].map(BigInt::from);
    /// assert_eq!(Approximant::guess(&terms, 3)?.unwrap().to_string(), "x/(1 - x - x^2)");
    /// assert_eq!(Approximant::guess(&terms[..6], 3)?, None);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for floats or for no spare terms, [`Error::ContextMismatch`], [`Error::NotFinite`],
    /// and [`Error::NotRepresentable`] if the terms confirm a function with coefficients that the ring lacks, as the
    /// integers 16, 8, 4, 2, 1 do.
    pub fn guess(terms: &[C], spare: usize) -> Result<Option<Self>> {
        if spare == 0 {
            return Err(Error::invalid_input("a guess needs at least one spare term to confirm it"));
        }
        let Some(context) = terms.first().map(C::context) else { return Ok(None) };
        if C::precision_in(&context).is_some() {
            return Err(Error::invalid_input("a guess needs exact terms"));
        }
        let terms: Vec<C> = terms.iter().map(|term: &C| admitted(term, &context)).collect::<Result<_>>()?;
        let sides: [Vec<C>; 2] =
            exact::solution(&terms, (terms.len() - 1) / 2, terms.len() / 2, &Settle::NONE)?;
        let [numerator, denominator] = &sides;
        let is_confirmed: bool = denominator.first().is_some_and(|lead: &C| !lead.is_known_zero())
            && spare.saturating_add(2 * numerator.len().max(denominator.len() - 1)) <= terms.len();
        match exact::approximant(&sides, terms.len(), &context) {
            // It does not matter that the ring cannot hold a function which the terms do not confirm.
            Err(Error::NotRepresentable { .. }) if !is_confirmed => Ok(None),
            found => Ok(is_confirmed.then_some(found?)),
        }
    }
}
