//! The terms of an expansion in several variables.

use crate::algebra::{Multivariate, Variables};
use crate::error::{Error, Result};
use crate::expression::error::ExpressionError;
use crate::expression::expansion::Expansion;
use crate::series::{MultivariateTruncation, Truncation};
use crate::symbolic::Symbolic;
use crate::tower::Special;

impl Expansion<Symbolic> {
    /// The terms of total degree below `order`, in the offsets of the variables from their points.
    ///
    /// With several variables, term n of the series is the part of degree n, and the variables are parameters in it.
    /// Each coefficient is found exactly, and then rounded or reduced to `C`.
    ///
    /// ```
    /// use huygens::expression::Setting;
    /// use huygens::prelude::*;
    ///
    /// let expansion = Setting::new().variables(["x", "y"]).expand(&"exp(x)*cos(y)".parse()?)?;
    /// let terms = expansion.monomials_in::<BigRational>(3, &())?;
    /// assert_eq!(terms.to_string(), "1 + x + x^2/2 - y^2/2 + O(x, y)^3");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`truncate`](Self::truncate), [`Error::Undefined`] where a part is no polynomial in the variables, and
    /// [`Error::NotRepresentable`] for a coefficient that `C` cannot hold.
    pub fn monomials_in<C: Special>(
        &self,
        order: usize,
        context: &C::Context,
    ) -> Result<MultivariateTruncation<C>, ExpressionError> {
        let parts: Truncation<Symbolic> = self.truncate(order)?;
        let names: Vec<&str> = self.variables().iter().map(String::as_str).collect();
        let gathered = || -> Result<MultivariateTruncation<C>> {
            let mut terms: Vec<(Vec<u64>, C)> = Vec::new();
            for (degree, part) in parts.terms() {
                let own: Option<Vec<(Vec<u64>, Symbolic)>> = match u64::try_from(degree.to_integer()) {
                    Ok(whole) if degree.is_integer() && names.len() == 1 => {
                        Some(vec![(vec![whole], part.clone())])
                    }
                    Ok(_) if degree.is_integer() => part.terms_in(&names),
                    _ => None,
                };
                for (monomial, term) in own.ok_or_else(|| {
                    Error::undefined(
                        "this has a pole or a branch point, so it is no power series in these variables",
                    )
                })? {
                    terms.push((monomial, term.to_coefficient(context)?));
                }
            }
            let polynomial: Multivariate<C> =
                Multivariate::from_terms(terms, &Variables::new_in(names.clone(), context)?)?;
            Ok(MultivariateTruncation {
                polynomial,
                order: parts.order().ceil().to_integer().try_into().unwrap_or(0),
            })
        };
        gathered().map_err(|error: Error| self.at_root(error))
    }
}
