//! `huygens cf` on an expression in a variable.

use std::cell::RefCell;

use huygens::approximant::CFraction;
use huygens::series::{Notation, Series, Truncation};
use huygens::{Error, Result};

use super::quotient::as_quotient;
use super::{Writer, explain, parse_over, whole};
use crate::expand::{Expansion, Problem};
use crate::failure::{Failure, Outcome};
use crate::output::{Answer, Format, joined, json_object, json_string, json_strings};
use crate::over::{Coefficient, Job};
use crate::syntax::Expression;

/// The greatest `-n`, as the work grows with its square, and the greatest with `--convergents`.
const MAX_TERMS: usize = 100_000;
const MAX_CONVERGENTS: usize = 500;

enum Stop {
    Exact,
    Limit,
    /// Why the next term cannot be decided.
    Precision(Error),
}

struct Request<'a> {
    expression: &'a Expression,
    /// How many terms to give, the constant included.
    count: usize,
    with_convergents: bool,
    format: Format,
    /// Why the latest run ended, and with how many terms.
    end: RefCell<(Stop, usize)>,
}

pub fn run(
    expression: &Expression,
    count: usize,
    with_convergents: bool,
    over: Option<&str>,
    format: Format,
) -> Outcome<Answer> {
    let limit: usize = if with_convergents { MAX_CONVERGENTS } else { MAX_TERMS };
    if count == 0 || count > limit {
        return Err(Failure::new(format!(
            "-n: for this fraction of a series, it must be from 1 to the limit, {limit}"
        )));
    }
    let end: RefCell<(Stop, usize)> = RefCell::new((Stop::Limit, 0));
    parse_over(over.unwrap_or("rational"))?.run(&Request { expression, count, with_convergents, format, end })
}

impl Request<'_> {
    /// The constant and each partial numerator, then the two sides of each convergent.
    fn read<C: Coefficient>(&self, fraction: &CFraction<C>, may_end: bool) -> Result<Vec<Truncation<C>>> {
        let general = fraction.as_general();
        let mut results: Vec<Truncation<C>> = vec![whole(&general.head()?)?];
        let stop: Stop = loop {
            let is_full: bool = results.len() == self.count;
            match (may_end || !is_full).then(|| general.term(results.len())) {
                Some(Ok(None)) => break Stop::Exact,
                Some(Ok(Some((numerator, _)))) if !is_full => results.push(whole(&numerator)?),
                Some(Err(error)) if !is_full => match error {
                    Error::Undecided { .. } | Error::BeyondOrder { .. } => break Stop::Precision(error),
                    _ => return Err(error),
                },
                _ => break Stop::Limit,
            }
        };
        let count: usize = results.len();
        self.end.replace((stop, count));
        for convergent in general.convergents().take(if self.with_convergents { count } else { 0 }) {
            let convergent = convergent?;
            results.extend([whole(convergent.numerator())?, whole(convergent.denominator())?]);
        }
        Ok(results)
    }
}

impl Job for Request<'_> {
    fn expressions(&self) -> Vec<&Expression> {
        vec![self.expression]
    }

    fn terms(&self) -> usize {
        self.count
    }

    fn compute<C: Coefficient>(&self, context: &C::Context) -> Outcome<Vec<Truncation<C>>> {
        let expansion: Expansion<'_, C> = Problem::plain(self.expression).expand(context)?;
        let series: Series<C> = expansion.to_series()?;
        expansion.truncate(1)?;
        // Rounding may spoil a power of x that both sides share, so only an exact type may cancel one.
        let quotient = as_quotient::<C>(self.expression, context).filter(|(_, below)| {
            C::precision_in(context).is_none() || below.head().is_ok_and(|lead: C| !lead.is_known_zero())
        });
        match quotient {
            Some((above, below)) => self.read(&CFraction::from_quotient(&above, &below), true),
            None => self.read(&series.c_fraction(), series.degree_bound().is_some()),
        }
        .map_err(|error: Error| explain(&expansion, &error, self.count))
    }

    fn present<C: Coefficient>(&self, results: &[Truncation<C>], digits: usize) -> Outcome<Answer> {
        let (stop, count) = &*self.end.borrow();
        let (terms, sides) = results.split_at(*count);
        let writer: Writer<'_> = Writer::new(self.expression, self.format == Format::Latex, digits);
        let convergents: Vec<String> =
            sides.chunks(2).map(|side| writer.quotient(&side[0], &side[1])).collect();
        let coefficient =
            |term: &Truncation<C>| term.terms().first().map_or("0".to_owned(), |(_, a)| a.show(digits));
        let mut lines: Vec<String> = Vec::new();
        match self.format {
            Format::Json => {
                let pair =
                    |term: &Truncation<C>| json_strings([(term.order() - 1).to_string(), coefficient(term)]);
                let stop: &str = match stop {
                    Stop::Exact => "exact",
                    Stop::Limit => "limit",
                    Stop::Precision(_) => "precision",
                };
                let fields = [
                    ("head", json_string(coefficient(&terms[0]))),
                    ("terms", format!("[{}]", joined(terms[1..].iter().map(pair)))),
                    ("stop", json_string(stop)),
                ];
                let more = self.with_convergents.then(|| ("convergents", json_strings(&convergents)));
                return Ok(json_object(fields.into_iter().chain(more)).into());
            }
            Format::List if self.with_convergents => {}
            Format::List => lines.push(joined(terms.iter().map(coefficient))),
            Format::Text | Format::Latex => lines.push(nested(&writer, terms, matches!(stop, Stop::Exact))),
        }
        lines.extend(self.with_convergents.then(|| joined(convergents)));
        if let (Format::Text, Stop::Precision(error)) = (self.format, stop) {
            let reason: String = error.to_string();
            lines.push(format!(
                "No further term can be decided: {}.",
                reason.trim_start_matches("undecided: ")
            ));
        }
        Ok(lines.join("\n").into())
    }
}

/// c₀ + a₁x/(1 + a₂x/(1 + …)).
fn nested<C: Coefficient>(writer: &Writer<'_>, terms: &[Truncation<C>], is_whole: bool) -> String {
    let has_head: bool = !terms[0].terms().is_empty() || terms.len() == 1;
    let mut text: String = if has_head { writer.polynomial(&terms[0]) } else { String::new() };
    let mut closings: String = String::new();
    for (index, term) in terms.iter().enumerate().skip(1) {
        let written: String = writer.polynomial(term);
        let size: &str = written.trim_start_matches('-');
        text += match (text.is_empty(), size.len() < written.len()) {
            (true, is_negative) => &"-"[..usize::from(is_negative)],
            (false, true) => " - ",
            (false, false) => " + ",
        };
        if is_whole && index + 1 == terms.len() {
            text += size;
        } else {
            let (opening, closing) = writer.around_denominator(size);
            text += &(opening.replacen("\\frac", "\\cfrac", 1) + "1");
            closings += closing;
        }
    }
    let dots: &str = if writer.notation == Notation::Latex { " + \\cdots" } else { " + ..." };
    text + if is_whole { "" } else { dots } + &closings
}
