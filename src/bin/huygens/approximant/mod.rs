//! The commands that turn a series into a fraction.

pub mod c_fraction;
pub mod pade;
mod quotient;

use huygens::series::{Notation, Series, Truncation};
use huygens::{Error, Result};

use crate::expand::Expansion;
use crate::failure::{Failure, Outcome};
use crate::over::{Coefficient, Over};
use crate::syntax::Expression;

/// Reads `--over`. Both commands must decide what is zero, which no enclosure can prove.
fn parse_over(text: &str) -> Outcome<Over> {
    if text.trim().to_lowercase().starts_with("interval") {
        return Err(Failure::new("--over: intervals cannot show that a term is zero; use real:D"));
    }
    Over::parse(text)
}

/// The failure for an error in turning about `order` terms into a fraction.
fn explain<C: Coefficient>(expansion: &Expansion<'_, C>, error: &Error, order: usize) -> Failure {
    match error {
        Error::LimitExceeded { .. } => Failure::new(error),
        _ => expansion.explain(error, order as i64),
    }
}

/// All the terms of a polynomial.
fn whole<C: Coefficient>(polynomial: &Series<C>) -> Result<Truncation<C>> {
    polynomial.truncate(polynomial.degree_bound().map_or(0, |degree: usize| degree + 1))
}

/// Writes polynomials and their quotients.
struct Writer<'a> {
    notation: Notation,
    variable: &'a str,
    digits: usize,
}

impl<'a> Writer<'a> {
    fn new(expression: &'a Expression, is_latex: bool, digits: usize) -> Self {
        let notation: Notation = if is_latex { Notation::Latex } else { Notation::Text };
        Self { notation, variable: expression.variable.as_deref().unwrap_or("x"), digits }
    }

    fn polynomial<C: Coefficient>(&self, terms: &Truncation<C>) -> String {
        let shown: Truncation<String> = terms.filter_map(|_, term: &C| Some(term.show(self.digits)));
        let text: String = shown.to_notation(self.notation, self.variable);
        text.rsplit_once(" + O(").map_or("0", |(terms, _)| terms).to_owned()
    }

    /// What stands before and after the denominator of a fraction with this numerator.
    fn around_denominator(&self, above: &str) -> (String, &'static str) {
        match self.notation {
            Notation::Latex => (format!("\\frac{{{above}}}{{"), "}"),
            _ if above.contains([' ', '/']) => (format!("({above})/("), ")"),
            _ => (format!("{above}/("), ")"),
        }
    }

    fn quotient<C: Coefficient>(&self, above: &Truncation<C>, below: &Truncation<C>) -> String {
        if below.terms().len() == 1 {
            return self.polynomial(above);
        }
        let (opening, closing) = self.around_denominator(&self.polynomial(above));
        opening + &self.polynomial(below) + closing
    }
}
