//! `huygens cf` on an expression in a variable.

use huygens::Error;
use huygens::expression::{CFractionTerms, Expansion};
use huygens::fraction::Stop;
use huygens::series::{Notation, Truncation};

use crate::failure::{Failure, Outcome, reason};
use crate::output::{Answer, Format, joined, json_stop, json_string, json_strings};
use crate::over::Job;
use crate::pade::quotient;
use crate::problem::Problem;
use crate::shown::{Shown, Style, polynomial, shown};

/// The greatest `-n`, as the work grows with its square, and the greatest with `--convergents`.
const MAX_TERMS: usize = 100_000;
const MAX_CONVERGENTS: usize = 500;

pub struct Request {
    /// How many terms to give, the constant included.
    pub count: usize,
    pub with_convergents: bool,
    pub format: Format,
}

impl Job for Request {
    fn run<C: Shown>(&self, problem: &Problem, context: &C::Context, style: Style) -> Outcome<Answer> {
        let limit: usize = if self.with_convergents { MAX_CONVERGENTS } else { MAX_TERMS };
        if self.count == 0 || self.count > limit {
            return Err(Failure::new(format!(
                "-n: for this fraction of a series, it must be from 1 to the limit, {limit}"
            )));
        }
        let expansion: Expansion<C> = problem.expand(0, context, style)?;
        let CFractionTerms { terms, convergents, stop, obstacle, .. } =
            expansion.c_fraction(self.count, self.with_convergents)?;
        let (notation, local) = (self.format.notation(), &problem.locals(self.format)[0]);
        let convergents = convergents
            .iter()
            .map(|sides| quotient(&sides.each_ref().map(|side| shown(side, style)), notation, local));
        let terms: Vec<Truncation<String>> = terms.iter().map(|term| shown(term, style)).collect();
        Ok(self
            .written(local, &terms, convergents.collect(), stop, obstacle)
            .assuming(expansion.assumptions()))
    }
}

impl Request {
    fn written(
        &self,
        local: &str,
        terms: &[Truncation<String>],
        convergents: Vec<String>,
        stop: Stop,
        obstacle: Option<Error>,
    ) -> Answer {
        let coefficient =
            |term: &Truncation<String>| term.terms().first().map_or("0".to_owned(), |(_, a)| a.clone());
        let mut lines: Vec<String> = Vec::new();
        match self.format {
            Format::Json => {
                let pair = |term: &Truncation<String>| {
                    json_strings([(term.order() - 1).to_string(), coefficient(term)])
                };
                let fields = [
                    ("head", json_string(coefficient(&terms[0]))),
                    ("terms", format!("[{}]", joined(terms[1..].iter().map(pair)))),
                    ("stop", json_stop(stop)),
                ];
                return Answer::json(
                    fields
                        .into_iter()
                        .chain(self.with_convergents.then(|| ("convergents", json_strings(&convergents)))),
                );
            }
            Format::List if self.with_convergents => {}
            Format::List => lines.push(joined(terms.iter().map(coefficient))),
            Format::Text | Format::Latex => {
                lines.push(nested(terms, self.format.notation(), local, stop == Stop::Exact))
            }
        }
        lines.extend(self.with_convergents.then(|| joined(convergents)));
        let obstacle: Option<Error> = obstacle.filter(|_| self.format == Format::Text);
        lines.extend(
            obstacle.map(|error: Error| format!("No further term can be decided: {}.", reason(&error))),
        );
        lines.join("\n").into()
    }
}

/// c₀ + a₁x/(1 + a₂x/(1 + …)).
fn nested(terms: &[Truncation<String>], notation: Notation, local: &str, is_whole: bool) -> String {
    let has_head: bool = !terms[0].terms().is_empty() || terms.len() == 1;
    let mut text: String = if has_head { polynomial(&terms[0], notation, local) } else { String::new() };
    let mut closings: String = String::new();
    for (index, term) in terms.iter().enumerate().skip(1) {
        let written: String = polynomial(term, notation, local);
        let size: &str = written.trim_start_matches('-');
        text += match (text.is_empty(), size.len() < written.len()) {
            (true, is_negative) => &"-"[..usize::from(is_negative)],
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let (opening, closing): (String, &str) = match notation {
            _ if is_whole && index + 1 == terms.len() => (size.to_owned(), ""),
            Notation::Latex => (format!("\\cfrac{{{size}}}{{1"), "}"),
            _ if size.contains([' ', '/']) => (format!("({size})/(1"), ")"),
            _ => (format!("{size}/(1"), ")"),
        };
        text += &opening;
        closings += closing;
    }
    let dots: &str = if notation == Notation::Latex { " + \\cdots" } else { " + ..." };
    text + if is_whole { "" } else { dots } + &closings
}
