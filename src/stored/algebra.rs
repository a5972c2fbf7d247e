//! The texts of polynomials, fractions and extensions. That of an invalid value is one which no reader takes.

use std::fmt::Display;

use super::coefficient::{Stored, malformed, parsed};
use super::items::{exactly, items, joined};
use crate::algebra::{Extension, ExtensionModulus, Fraction, Gcd, Multivariate, Polynomial, Variables};
use crate::error::Result;
use crate::tower::Ring;

pub(super) fn or_invalid(text: Result<String>) -> String {
    text.unwrap_or_else(|_| "invalid".to_owned())
}

pub(super) fn write_exponents(monomial: &[u64]) -> String {
    monomial.iter().map(u64::to_string).collect::<Vec<String>>().join(" ")
}

/// Reads items that are exponents and a coefficient in turn.
pub(super) fn read_terms<C: Stored>(texts: &[String]) -> Result<Vec<(Vec<u64>, C)>> {
    let term = |pair: &[String]| {
        let [exponents, coefficient] = pair else {
            return Err(malformed("a list of exponents and coefficients"));
        };
        let exponents = exponents.split_terminator(' ').map(|exponent: &str| parsed(exponent, "an exponent"));
        Ok((exponents.collect::<Result<_>>()?, C::from_stored(coefficient)?))
    };
    texts.chunks(2).map(term).collect()
}

impl<C: Stored> Stored for Polynomial<C> {
    fn to_stored(&self) -> String {
        // Zero keeps one coefficient, for its context.
        let zero: [C; 1] = [C::zero_in(&self.context())];
        let terms = self.coefficients().map(|terms: &[C]| if terms.is_empty() { &zero } else { terms });
        or_invalid(terms.map(|terms: &[C]| joined(terms.iter().map(C::to_stored))))
    }

    fn from_stored(text: &str) -> Result<Self> {
        let terms: Vec<C> =
            items(text)?.iter().map(|item: &String| C::from_stored(item)).collect::<Result<_>>()?;
        let context: C::Context = terms.first().ok_or_else(|| malformed("a list of coefficients"))?.context();
        Self::new_in(terms, &context)
    }
}

impl<C: Stored> Stored for Multivariate<C> {
    fn to_stored(&self) -> String {
        let variables: Variables<C> = self.context();
        let start: [String; 2] =
            [variables.names().join(" "), C::zero_in(variables.coefficient_context()).to_stored()];
        let term =
            |(monomial, coefficient): (&[u64], &C)| [write_exponents(monomial), coefficient.to_stored()];
        or_invalid(self.terms().map(|terms| joined(start.into_iter().chain(terms.flat_map(term)))))
    }

    fn from_stored(text: &str) -> Result<Self> {
        let [names, zero, terms @ ..] = &items(text)?[..] else {
            return Err(malformed("a list with names and a zero"));
        };
        let zero: C =
            Some(C::from_stored(zero)?).filter(C::is_known_zero).ok_or_else(|| malformed("zero"))?;
        Self::from_terms(
            read_terms(terms)?,
            &Variables::new_in(names.split_terminator(' '), &zero.context())?,
        )
    }
}

impl<C: Stored + Gcd> Stored for Fraction<C> {
    fn to_stored(&self) -> String {
        or_invalid(
            self.numerator().and_then(|above: &C| Ok(joined([above, self.denominator()?].map(C::to_stored)))),
        )
    }

    fn from_stored(text: &str) -> Result<Self> {
        let [above, below] = exactly(text)?;
        Self::new(C::from_stored(&above)?, C::from_stored(&below)?)
    }
}

impl<C: Stored + Display> Stored for Extension<C> {
    fn to_stored(&self) -> String {
        let modulus: String = self.context().polynomial().to_stored();
        or_invalid(self.representative().map(|value: &Polynomial<C>| joined([value.to_stored(), modulus])))
    }

    fn from_stored(text: &str) -> Result<Self> {
        let [value, modulus] = exactly(text)?;
        Self::new(
            Polynomial::from_stored(&value)?,
            &ExtensionModulus::new(Polynomial::from_stored(&modulus)?)?,
        )
    }
}
