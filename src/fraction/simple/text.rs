//! Simple fractions as text: `[3; 7, 15]`, `[1; (2)]` and `[3; 7, 15, ...]`.

use std::fmt;
use std::str::FromStr;

use super::expansion::{Expansion, Stop};
use super::node::{Definition, End, MAX_FRACTION_TERMS, Nature, Obstacle, SimpleFraction};
use crate::error::{Error, Result};
use crate::number::parse_integer;
use crate::tower::BigInteger;

/// The terms that are shown of a value with no known end or period.
const SHOWN_TERMS: usize = 20;

/// The terms within which printing looks for the period of a quadratic irrational.
const PERIOD_SEARCH_TERMS: usize = 10_000;

impl<Z: BigInteger> SimpleFraction<Z> {
    /// All that there is of a rational, a listed fraction, or a quadratic whose period shows in so many terms.
    pub(crate) fn whole_expansion(&self, period_search: usize) -> Option<Expansion<Z>> {
        match &self.node.definition {
            _ if self.is_listed() => {
                let count: usize = self.known().terms.len();
                self.expansion(count).ok()
            }
            Definition::Quadratic(_) => {
                self.expansion(period_search).ok().filter(|found: &Expansion<Z>| found.stop == Stop::Periodic)
            }
            _ if self.node.outlook.nature == Nature::Rational => self.expansion(MAX_FRACTION_TERMS).ok(),
            _ => None,
        }
    }

    /// The rational with these terms, which are checked at once.
    pub(crate) fn finite(terms: Vec<Z>) -> Result<Self> {
        Self::from_list(terms, End::Exact)
    }
}

/// Prints all of a rational, a parsed text or a period of up to 10,000 terms, and 20 terms of anything else.
///
/// A precision, as in `{:.5}`, sets the count. Where reading fails, `...` follows the terms found so far.
impl<Z: BigInteger> fmt::Display for SimpleFraction<Z> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole: Option<Expansion<Z>> =
            if out.precision().is_some() { None } else { self.whole_expansion(PERIOD_SEARCH_TERMS) };
        let count: usize = out.precision().unwrap_or(SHOWN_TERMS);
        let shown: Expansion<Z> = whole.or_else(|| self.expansion(count).ok()).unwrap_or_else(|| {
            let terms: Vec<Z> = self.iter().take(count).map_while(Result::ok).collect();
            Expansion { terms, period: Vec::new(), stop: Stop::Undecided }
        });
        shown.fmt(out)
    }
}

/// Reads what `Display` prints. The semicolon may be a comma; terms that end in `...` are a measured value.
impl<Z: BigInteger> FromStr for SimpleFraction<Z> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let inside: &str = (text.trim().strip_prefix('[').and_then(|rest: &str| rest.strip_suffix(']')))
            .ok_or_else(|| {
                Error::invalid_input("a continued fraction stands in square brackets, like [3; 7, 15]")
            })?;
        let inside: String = match inside.split_once(';') {
            Some((first, rest)) if !first.contains(',') => format!("{first},{rest}"),
            _ => inside.to_owned(),
        };
        let inside: &str = inside.trim();
        if let Some((lead_in, period)) = inside.strip_suffix(')').and_then(|rest: &str| rest.split_once('('))
        {
            return Self::periodic(leading_terms::<Z>(lead_in)?, listed_terms(period)?);
        }
        match inside.strip_suffix("...").or_else(|| inside.strip_suffix('…')) {
            Some(known) => Self::from_list(leading_terms(known)?, End::Blocked(Obstacle::Precision)),
            None => Self::finite(listed_terms(inside)?),
        }
    }
}

/// Terms that are each followed by a comma.
fn leading_terms<Z: BigInteger>(text: &str) -> Result<Vec<Z>> {
    match text.trim_end().strip_suffix(',') {
        Some(list) => listed_terms(list),
        None if text.is_empty() => Ok(Vec::new()),
        None => Err(Error::invalid_input("a comma is missing after a term")),
    }
}

fn listed_terms<Z: BigInteger>(text: &str) -> Result<Vec<Z>> {
    let parse = |(index, term): (usize, &str)| match parse_integer(term) {
        Err(Error::InvalidInput { .. }) => {
            Err(Error::invalid_input(format!("entry {} of the list is not an integer", index + 1)))
        }
        other => other,
    };
    text.split(',').map(str::trim).enumerate().map(parse).collect()
}
