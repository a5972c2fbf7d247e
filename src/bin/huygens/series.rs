//! `huygens series`.

use std::fmt::Write;

use clap::Args;
use huygens::expression::Expansion;
use huygens::series::{Exponent, MultivariateTruncation, Notation, Puiseux, Truncation};
use huygens::symbolic::Symbolic;
use num_integer::Integer;

use crate::failure::{Failure, Outcome};
use crate::flags::{MAX_COUNT, count_option, order_option};
use crate::input;
use crate::output::{Answer, Format, joined, json_string, json_strings};
use crate::over::{Job, Over};
use crate::problem::{Options, Problem};
use crate::shown::{Shown, Style, polynomial, shown};

/// Past this order k! overflows a machine float, and the terms that it would scale have underflowed.
const MACHINE_FACTORIALS: i64 = 171;

#[derive(Args)]
#[command(after_help = "\
Examples:
  huygens series '1/tan(x)' -n 8
  huygens series '(1 + x)^a' --at pi/4
  huygens series 'log(x)' --at 2 --over real:40
  huygens series 'A = x + (A^2 + A(x^2))/2' --valuation 1 --format list")]
pub struct Arguments {
    /// An expression, or equations joined by ;
    expression: String,
    /// Give the terms with exponent, or total degree, below K
    #[arg(short = 'n', value_name = "K", default_value = "10", allow_hyphen_values = true)]
    order: String,
    #[command(flatten)]
    options: Options,
    /// Multiply term k by k!
    #[arg(long)]
    egf: bool,
    /// The unknowns start at x^V
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    valuation: Option<String>,
}

struct Request {
    order: i64,
    egf: bool,
    format: Format,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let order: i64 = order_option(&arguments.order)?;
    let mut problem: Problem = arguments.options.problem(vec![input::expression(&arguments.expression)?])?;
    if let Some(valuation) = &arguments.valuation {
        if !problem.expressions[0].is_equation() {
            return Err(Failure::new("--valuation is for the unknowns of an equation"));
        }
        problem.setting = problem.setting.valuation(count_option("--valuation", valuation, MAX_COUNT)?);
    }
    if problem.has_several_variables() && problem.over == Over::Exact {
        problem.over = Over::Symbolic;
    }
    problem.answer(&Request { order, egf: arguments.egf, format }, order)
}

impl Job for Request {
    fn run<C: Shown>(&self, problem: &Problem, context: &C::Context, style: Style) -> Outcome<Answer> {
        if self.egf && problem.has_several_variables() {
            return Err(Failure::new("--egf is for one variable"));
        } else if self.egf && style == Style::Machine && self.order > MACHINE_FACTORIALS {
            return Err(Failure::new("--egf: k! overflows f64 past 170; use --over real:D or complex:D"));
        } else if problem.has_several_variables() {
            let expansion: Expansion<Symbolic> = problem.expand(0, &(), Style::Exact)?;
            let terms: MultivariateTruncation<C> =
                expansion.monomials_in(self.order.max(0) as usize, context)?;
            return Ok(self.monomials(problem, &terms, style)?.assuming(expansion.assumptions()));
        }
        let expansion: Expansion<C> = problem.expand(0, context, style)?;
        let mut terms: Truncation<C> = expansion.truncate(self.order)?;
        if self.egf {
            if terms.terms().iter().any(|(exponent, _)| !exponent.is_integer() || *exponent.numer() < 0) {
                return Err(Failure::new(
                    "--egf needs a power series, without a pole or a fractional exponent",
                ));
            }
            terms = Puiseux::from(expansion.series().to_series()?.to_ordinary()).truncate(terms.order())?;
        }
        let readable: Option<Truncation<String>> =
            self.format.readable(style).map(|own: Style| shown(&terms, own));
        Ok(self.terms(problem, &shown(&terms, style), readable)?.assuming(expansion.assumptions()))
    }
}

impl Request {
    fn terms(
        &self,
        problem: &Problem,
        terms: &Truncation<String>,
        readable: Option<Truncation<String>>,
    ) -> Outcome<Answer> {
        let notation: Notation = self.format.notation();
        Ok(match self.format {
            Format::Text | Format::Latex => {
                terms.to_notation(notation, &problem.locals(self.format)[0]).into()
            }
            Format::List => list(terms)?.into(),
            Format::Json => {
                let mut pairs: String = "[".to_owned();
                for (exponent, term) in terms.terms() {
                    // Writing to a `String` cannot fail.
                    let _ = write!(
                        pairs,
                        "{}[\"{exponent}\", \"{term}\"]",
                        if pairs.len() > 1 { ", " } else { "" }
                    );
                }
                let sum: String =
                    polynomial(readable.as_ref().unwrap_or(terms), notation, &problem.locals(self.format)[0]);
                Answer::json([
                    ("terms", pairs + "]"),
                    ("order", json_string(terms.order())),
                    ("expression", json_string(sum)),
                ])
            }
        })
    }

    fn monomials<C: Shown>(
        &self,
        problem: &Problem,
        terms: &MultivariateTruncation<C>,
        style: Style,
    ) -> Outcome<Answer> {
        let (notation, mut listed) =
            (self.format.notation(), terms.polynomial().terms()?.collect::<Vec<(&[u64], &C)>>());
        listed.sort_by_key(|(monomial, _)| monomial.iter().sum::<u64>());
        let written = |locals: &[String], style: Style| -> Vec<(String, String)> {
            let product = |monomial: &[u64]| {
                notation.product(
                    locals.iter().zip(monomial).map(|(name, own)| notation.power(name, (*own as i64).into())),
                )
            };
            listed.iter().map(|(monomial, term)| (term.show(style), product(monomial))).collect()
        };
        Ok(match self.format {
            Format::Text | Format::Latex => {
                let locals: Vec<String> = problem.locals(self.format);
                let rest: String =
                    notation.power(&format!("O({})", locals.join(", ")), (terms.order() as i64).into());
                let rest: String = if terms.order() == 0 { "O(1)".to_owned() } else { rest };
                notation.sum(written(&locals, style).into_iter().chain([("1".to_owned(), rest)])).into()
            }
            Format::List => joined(terms.coefficients()?.iter().map(|term: &C| term.show(style))).into(),
            Format::Json => {
                let pairs = listed.iter().map(|(monomial, term)| {
                    format!("[{}, {}]", json_strings(*monomial), json_string(term.show(style)))
                });
                let sum: String = notation
                    .sum(written(&problem.locals(self.format), self.format.readable(style).unwrap_or(style)));
                Answer::json([
                    ("terms", format!("[{}]", joined(pairs))),
                    ("order", json_string(terms.order())),
                    ("expression", json_string(sum)),
                ])
            }
        })
    }
}

/// Every coefficient, zeros too, from the constant term or the pole on, in steps of the exponents' common unit.
fn list(terms: &Truncation<String>) -> Outcome<String> {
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
    Ok(joined(
        places.map(|at: i128| {
            rest.next_if(|(exponent, _)| place(*exponent) == at).map_or("0", |(_, term)| term)
        }),
    ))
}
