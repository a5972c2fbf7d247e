//! `huygens pade`.

use clap::Args;
use huygens::expression::{Expansion, PadeTerms};
use huygens::series::{Exponent, Notation, Truncation};

use crate::failure::Outcome;
use crate::flags::{MAX_COUNT, count_option};
use crate::input;
use crate::output::{Answer, Format, joined, json_string, json_strings};
use crate::over::Job;
use crate::problem::{Options, Problem};
use crate::shown::{Shown, Style, polynomial, shown};

#[derive(Args)]
#[command(after_help = "\
Examples:
  huygens pade 'exp(-a*x)' 3 3
  huygens pade 'log(x)' 2 2 --at 1
  huygens pade 'gamma(1 + x)' 4 4 --over real:30 --format latex")]
pub struct Arguments {
    /// An expression, or equations joined by ;
    #[arg(value_name = "EXPR")]
    expression: String,
    /// The greatest degree of the numerator
    m: String,
    /// The greatest degree of the denominator, in which a pole counts
    n: String,
    #[command(flatten)]
    options: Options,
}

struct Request {
    m: usize,
    n: usize,
    format: Format,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let (m, n) =
        (count_option("M", &arguments.m, MAX_COUNT / 2)?, count_option("N", &arguments.n, MAX_COUNT / 2)?);
    let problem: Problem = arguments.options.problem(vec![input::expression(&arguments.expression)?])?;
    problem.for_fraction()?.answer(&Request { m, n, format }, m + n + 1)
}

impl Job for Request {
    fn run<C: Shown>(&self, problem: &Problem, context: &C::Context, style: Style) -> Outcome<Answer> {
        let expansion: Expansion<C> = problem.expand(0, context, style)?;
        let PadeTerms { numerator, denominator, matched, .. } = expansion.pade(self.m, self.n)?;
        Ok(self
            .written(problem, &[numerator, denominator].map(|side| shown(&side, style)), matched)
            .assuming(expansion.assumptions()))
    }
}

impl Request {
    fn written(&self, problem: &Problem, sides: &[Truncation<String>; 2], matched: usize) -> Answer {
        let notation: Notation = self.format.notation();
        let (local, pole) = (&problem.locals(self.format)[0], sides[1].terms()[0].0.to_integer() as usize);
        match self.format {
            Format::Json => Answer::json([
                ("numerator", json_strings(coefficients(&sides[0]))),
                ("denominator", json_strings(coefficients(&sides[1]))),
                ("order", json_string(matched)),
                ("expression", json_string(quotient(sides, notation, local))),
            ]),
            Format::List => {
                format!("{}\n{}", joined(coefficients(&sides[0])), joined(coefficients(&sides[1]))).into()
            }
            Format::Text if matched + pole <= self.m + self.n => {
                let order: Exponent = (matched as i64 - pole as i64).into();
                format!(
                    "{}\nIt matches the series only below {local}^{order}.",
                    quotient(sides, notation, local)
                )
                .into()
            }
            Format::Text | Format::Latex => quotient(sides, notation, local).into(),
        }
    }
}

pub fn quotient(sides: &[Truncation<String>; 2], notation: Notation, variable: &str) -> String {
    notation.quotient(&polynomial(&sides[0], notation, variable), &polynomial(&sides[1], notation, variable))
}

/// The coefficients up to the last that is not zero, and one at least.
fn coefficients(polynomial: &Truncation<String>) -> impl Iterator<Item = &str> {
    let degree: i64 = polynomial.terms().last().map_or(0, |(exponent, _)| exponent.to_integer());
    (0..=degree).map(move |power: i64| polynomial.get(power).map_or("0", String::as_str))
}
