//! Simple fractions as text: `[3; 7, 15]`, `[1; (2)]` and `[3; 7, 15, ...]`.

use std::fmt;
use std::str::FromStr;

use super::expansion::{Expansion, Stop};
use super::node::{Definition, End, MAX_FRACTION_TERMS, Nature, Obstacle, SimpleFraction};
use crate::error::{Error, Result};
use crate::kernel::euclid::power;
use crate::tower::{BigInteger, MAX_NUMBER_BITS};

/// The terms that are shown of a value with no known end or period.
const SHOWN_TERMS: usize = 20;

/// The terms within which printing looks for the period of a quadratic irrational.
const PERIOD_SEARCH_TERMS: usize = 10_000;

/// Prints all of a rational, a parsed text or a period of up to 10,000 terms, and 20 terms of anything else.
///
/// A precision, as in `{:.5}`, sets the count. Where reading fails, `...` follows the terms found so far.
impl<Z: BigInteger> fmt::Display for SimpleFraction<Z> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole: Option<Expansion<Z>> = match &self.node.definition {
            _ if out.precision().is_some() => None,
            _ if self.is_listed() => {
                let count: usize = self.known().terms.len();
                self.expansion(count).ok()
            }
            Definition::Quadratic(_) => self
                .expansion(PERIOD_SEARCH_TERMS)
                .ok()
                .filter(|found: &Expansion<Z>| found.stop == Stop::Periodic),
            _ if self.node.outlook.nature == Nature::Rational => self.expansion(MAX_FRACTION_TERMS).ok(),
            _ => None,
        };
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
            None => Self::from_list(listed_terms(inside)?, End::Exact),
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
    let parse = |(index, term): (usize, &str)| {
        let magnitude: &str = term.strip_prefix(['-', '−']).unwrap_or(term);
        if magnitude.is_empty() || !magnitude.bytes().all(|byte: u8| byte.is_ascii_digit()) {
            return Err(Error::invalid_input(format!("entry {} of the list is not an integer", index + 1)));
        }
        if magnitude.len() as f64 * std::f64::consts::LOG2_10 > MAX_NUMBER_BITS as f64 {
            return Err(Error::limit_exceeded("the size of an exact number in bits", MAX_NUMBER_BITS));
        }
        let value: Z = from_digits(magnitude.as_bytes());
        Ok(if magnitude.len() < term.len() { -value } else { value })
    };
    text.split(',').map(str::trim).enumerate().map(parse).collect()
}

/// Halves the digits, because `BigInt`'s own parser is quadratic.
fn from_digits<Z: BigInteger>(digits: &[u8]) -> Z {
    if digits.len() <= 18 {
        return digits.iter().fold(0, |value: i64, digit: &u8| 10 * value + i64::from(digit - b'0')).into();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    from_digits::<Z>(high).times(&power(&Z::from(10), low.len() as u32)) + from_digits::<Z>(low)
}
