//! `huygens series`.

use std::fmt::Write;

use clap::Args;
use huygens::series::{Exponent, Notation, Puiseux, Truncation};
use num_integer::Integer;

use crate::expand::{Expansion, Place, Problem};
use crate::failure::{Failure, Outcome};
use crate::limits::MAX_COUNT;
use crate::output::{Answer, Format, joined, json_object, json_string};
use crate::over::{self, Coefficient, Job, Over};
use crate::syntax::{Expression, count_option, order_option};

/// Past this order k! overflows a machine float, and the terms that it would scale have underflowed.
const MACHINE_FACTORIALS: i64 = 171;

#[derive(Args)]
#[command(after_help = "\
Examples:
  huygens series '1/tan(x)' -n 8
  huygens series 'log(x)' --at 2 --over real:40
  huygens series 'A = x + (A^2 + A(x^2))/2' --valuation 1 --format list")]
pub struct Arguments {
    /// An expression in one variable, or equations joined by ;
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// Give the terms with exponent below K
    #[arg(short = 'n', value_name = "K", default_value = "10", allow_hyphen_values = true)]
    order: String,
    #[arg(long, value_name = "R", default_value = "rational", help = over::HELP)]
    over: String,
    /// Expand about this point, or about inf
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    at: Option<String>,
    /// Multiply term k by k!
    #[arg(long)]
    egf: bool,
    /// The unknowns start at x^V
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    valuation: Option<String>,
}

struct Request<'a> {
    problem: Problem<'a>,
    order: i64,
    egf: bool,
    format: Format,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let (order, over) = (order_option(&arguments.order)?, Over::parse(&arguments.over)?);
    let (place, expression) =
        (Place::parse(arguments.at.as_deref())?, Expression::read(&arguments.expression)?);
    let valuation: usize = match &arguments.valuation {
        Some(_) if !expression.is_system => {
            return Err(Failure::new("--valuation is for the unknowns of an equation"));
        }
        Some(valuation) => count_option("--valuation", valuation, MAX_COUNT)?,
        None => 0,
    };
    let problem: Problem<'_> = Problem { expression: &expression, place: &place, valuation };
    over.run(&Request { problem, order, egf: arguments.egf, format })
}

impl Job for Request<'_> {
    fn expressions(&self) -> Vec<&Expression> {
        match self.problem.place {
            Place::Point(point) => vec![self.problem.expression, point],
            _ => vec![self.problem.expression],
        }
    }

    fn terms(&self) -> usize {
        self.order.max(1) as usize
    }

    fn compute<C: Coefficient>(&self, context: &C::Context) -> Outcome<Vec<Truncation<C>>> {
        if self.egf && C::IS_MACHINE_FLOAT && self.order > MACHINE_FACTORIALS {
            return Err(Failure::new("--egf: k! overflows f64 past 170; use --over real:D or complex:D"));
        }
        let expansion: Expansion<'_, C> = self.problem.expand(context)?;
        let terms: Truncation<C> = expansion.truncate(self.order)?;
        if !self.egf {
            return Ok(vec![terms]);
        }
        if terms.terms().iter().any(|(exponent, _)| !exponent.is_integer() || *exponent.numer() < 0) {
            return Err(Failure::new("--egf needs a power series, without a pole or a fractional exponent"));
        }
        Ok(vec![Puiseux::from(expansion.to_series()?.to_ordinary()).truncate(terms.order())?])
    }

    fn present<C: Coefficient>(&self, results: &[Truncation<C>], digits: usize) -> Outcome<Answer> {
        let terms: &Truncation<C> = &results[0];
        let written = |notation: Notation| {
            terms
                .filter_map(|_, term: &C| Some(term.show(digits)))
                .to_notation(notation, &self.local_variable())
        };
        Ok(Answer::from(match self.format {
            Format::Text => written(Notation::Text),
            Format::Latex => written(Notation::Latex),
            Format::List => list(terms, digits)?,
            Format::Json => json(terms, digits),
        }))
    }
}

impl Request<'_> {
    /// What the exponents are of.
    fn local_variable(&self) -> String {
        let name: &str = self.problem.expression.variable.as_deref().unwrap_or("x");
        match self.problem.place {
            Place::Origin => name.to_owned(),
            Place::Infinity => format!("(1/{name})"),
            Place::Point(point) => {
                let text: &str = point.text.trim();
                let size: &str = text.trim_start_matches(['-', '−']);
                match size.contains(['+', '-', '−', '±']) {
                    false if text.chars().count() == size.chars().count() + 1 => format!("({name} + {size})"),
                    false if text == size => format!("({name} - {size})"),
                    _ => format!("({name} - ({text}))"),
                }
            }
        }
    }
}

/// Every coefficient, zeros too, from the constant term or the pole on, in steps of the exponents' common unit.
fn list<C: Coefficient>(terms: &Truncation<C>, digits: usize) -> Outcome<String> {
    let unit: i64 = terms.terms().iter().fold(1, |unit: i64, (exponent, _)| unit.lcm(exponent.denom()));
    let first: Exponent = terms.terms().first().map_or(0.into(), |(exponent, _)| (*exponent).min(0.into()));
    let place = |exponent: Exponent| {
        Integer::div_ceil(&(i128::from(*exponent.numer()) * i128::from(unit)), &(*exponent.denom()).into())
    };
    let places: std::ops::Range<i128> = place(first)..place(terms.order());
    if places.end - places.start > 2 * MAX_COUNT as i128 {
        return Err(Failure::new("the list would be over the limit of terms; use --format text"));
    }
    let mut rest = terms.terms().iter().peekable();
    Ok(joined(places.map(|at: i128| {
        rest.next_if(|(exponent, _)| place(*exponent) == at)
            .map_or_else(|| "0".to_owned(), |(_, term)| term.show(digits))
    })))
}

fn json<C: Coefficient>(terms: &Truncation<C>, digits: usize) -> String {
    let mut pairs: String = "[".to_owned();
    for (exponent, term) in terms.terms() {
        let comma: &str = if pairs.len() > 1 { ", " } else { "" };
        // Writing to a `String` cannot fail.
        let _ = write!(pairs, "{comma}[\"{exponent}\", \"{}\"]", term.show(digits));
    }
    json_object([("terms", pairs + "]"), ("order", json_string(terms.order()))])
}
