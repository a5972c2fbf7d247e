//! Finitely many terms of a series, which can be printed and compared.

use std::fmt::{self, Write};

use num_traits::{One, Signed, Zero};

use super::exponent::{self, Exponent, IntoExponent};
use crate::number::{ByValue, canonical, equal_by_key};

/// The nonzero terms of a series below some order.
///
/// It prints as mathematics, and a precision in the format applies to each coefficient. A part that is
/// zero prints without its sign. For machine floats it has the traits of the `approx` crate, which compare term
/// by term.
///
/// ```
/// use huygens::prelude::*;
///
/// let tangent = Series::<BigRational>::x().tan().truncate(7)?;
/// assert_eq!(tangent.to_string(), "x + x^3/3 + 2*x^5/15 + O(x^7)");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Truncation<C> {
    terms: Vec<(Exponent, C)>,
    order: Exponent,
}

/// A way to write mathematics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// Plain text: `2*x^5/15`.
    Text,
    /// LaTeX: `\frac{2}{15} x^{5}`.
    Latex,
}

impl<C> Truncation<C> {
    pub(crate) fn new(terms: impl Iterator<Item = (Exponent, C)>, order: Exponent) -> Self {
        Self { terms: terms.collect(), order }
    }

    /// The nonzero terms, as exponent and coefficient, by rising exponent.
    pub fn terms(&self) -> &[(Exponent, C)] {
        &self.terms
    }

    /// The exponent from which terms are left out.
    pub fn order(&self) -> Exponent {
        self.order
    }

    /// The coefficient at `exponent`, if it is among the nonzero terms.
    pub fn get(&self, exponent: impl IntoExponent) -> Option<&C> {
        let exponent: Exponent = exponent::checked(exponent).ok()?;
        let position: usize = self.terms.binary_search_by(|(other, _)| other.cmp(&exponent)).ok()?;
        Some(&self.terms[position].1)
    }

    /// Converts each coefficient, and leaves out the terms for which `convert` gives `None`.
    pub fn filter_map<D>(&self, mut convert: impl FnMut(Exponent, &C) -> Option<D>) -> Truncation<D> {
        let terms = self
            .terms
            .iter()
            .filter_map(|(exponent, term)| Some((*exponent, canonical(convert(*exponent, term)?))));
        Truncation::new(terms, self.order)
    }

    /// The exponents at which either truncation has a term, with the coefficient of each.
    pub(crate) fn aligned<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (Exponent, Option<&'a C>, Option<&'a C>)> {
        let (mut left, mut right) = (self.terms.iter().peekable(), other.terms.iter().peekable());
        std::iter::from_fn(move || {
            let exponent: Exponent = left.peek().into_iter().chain(right.peek()).map(|term| term.0).min()?;
            let is_next = |term: &&(Exponent, C)| term.0 == exponent;
            Some((
                exponent,
                left.next_if(is_next).map(|term| &term.1),
                right.next_if(is_next).map(|term| &term.1),
            ))
        })
    }

    fn key(&self) -> (Exponent, Vec<(Exponent, ByValue<'_, C>)>) {
        (self.order, self.terms.iter().map(|(exponent, term)| (*exponent, ByValue(term))).collect())
    }

    fn write(&self, notation: Notation, variable: &str, show: impl Fn(&C) -> String) -> String {
        let mut text: String = String::new();
        for (exponent, coefficient) in &self.terms {
            let shown: String = show(coefficient);
            let (is_negative, factor) = split_sign(&shown);
            text.push_str(match (text.is_empty(), is_negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            });
            write_term(&mut text, notation, &factor, &power(notation, variable, *exponent));
        }
        let bound: String = power(notation, variable, self.order);
        let plus: &str = if text.is_empty() { "" } else { " + " };
        text + plus + "O(" + if bound.is_empty() { "1" } else { &bound } + ")"
    }
}

equal_by_key!(Truncation);

impl<C: fmt::Display> Truncation<C> {
    /// Writes the terms as powers of `variable`, which is copied as it stands: `t`, or `(x - 1)` with its brackets.
    pub fn to_notation(&self, notation: Notation, variable: &str) -> String {
        self.write(notation, variable, |term: &C| ByValue(term).to_string())
    }
}

impl<C: fmt::Display> fmt::Display for Truncation<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits: Option<usize> = out.precision();
        let show = |term: &C| match digits {
            Some(digits) => format!("{:.digits$}", ByValue(term)),
            None => ByValue(term).to_string(),
        };
        out.write_str(&self.write(Notation::Text, "x", show))
    }
}

/// Takes a leading minus off a single number, and puts brackets round a sum.
fn split_sign(shown: &str) -> (bool, String) {
    let is_sum: bool = !shown.starts_with(['(', '['])
        && shown
            .as_bytes()
            .windows(2)
            .any(|pair: &[u8]| matches!(pair[1], b'+' | b'-') && !matches!(pair[0], b'e' | b'E'));
    match shown.strip_prefix('-') {
        _ if is_sum => (false, format!("({shown})")),
        Some(magnitude) => (true, magnitude.to_owned()),
        None => (false, shown.to_owned()),
    }
}

fn power(notation: Notation, variable: &str, exponent: Exponent) -> String {
    match notation {
        _ if exponent.is_zero() => String::new(),
        _ if exponent.is_one() => variable.to_owned(),
        Notation::Latex => format!("{variable}^{{{exponent}}}"),
        Notation::Text if exponent.is_integer() && exponent.is_positive() => format!("{variable}^{exponent}"),
        Notation::Text => format!("{variable}^({exponent})"),
    }
}

fn write_term(text: &mut String, notation: Notation, factor: &str, power: &str) {
    let is_digits = |part: &str| part.bytes().all(|byte: u8| byte.is_ascii_digit());
    let fraction: Option<(&str, &str)> =
        factor.split_once('/').filter(|(above, below)| is_digits(above) && is_digits(below));
    let space: &str = if power.is_empty() { "" } else { " " };
    // Writing to a `String` cannot fail.
    let _ = match (notation, fraction) {
        _ if factor == "1" && !power.is_empty() => write!(text, "{power}"),
        (Notation::Latex, Some((above, below))) => write!(text, "\\frac{{{above}}}{{{below}}}{space}{power}"),
        (Notation::Latex, None) => write!(text, "{}{space}{power}", latex_number(factor)),
        _ if power.is_empty() => write!(text, "{factor}"),
        (_, Some(("1", below))) => write!(text, "{power}/{below}"),
        (_, Some((above, below))) => write!(text, "{above}*{power}/{below}"),
        (_, None) => write!(text, "{factor}*{power}"),
    };
}

/// Turns each `e-5` of a float into a power of ten.
fn latex_number(number: &str) -> String {
    let mut parts = number.split('e');
    let mut latex: String = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let sign: usize = usize::from(part.starts_with(['+', '-']));
        let digits: usize = part[sign..].bytes().take_while(u8::is_ascii_digit).count();
        let (exponent, rest) = part.split_at(sign + digits);
        latex += &if digits == 0 { format!("e{part}") } else { format!(" \\cdot 10^{{{exponent}}}{rest}") };
    }
    latex
}
