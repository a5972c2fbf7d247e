//! `huygens pade`.

use std::cell::Cell;

use clap::Args;
use huygens::approximant::Approximant;
use huygens::series::{Series, Truncation};

use super::{Writer, explain, parse_over, whole};
use crate::expand::{Expansion, Problem};
use crate::failure::Outcome;
use crate::limits::MAX_COUNT;
use crate::output::{Answer, Format, joined, json_object, json_string, json_strings};
use crate::over::{Coefficient, Job};
use crate::syntax::{Expression, count_option};

#[derive(Args)]
#[command(after_help = "\
Examples:
  huygens pade 'exp(x)' 3 3
  huygens pade 'gamma(1 + x)' 4 4 --over real:30 --format latex")]
pub struct Arguments {
    /// An expression in one variable, or equations joined by ;
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// The greatest degree of the numerator
    #[arg(allow_negative_numbers = true)]
    m: String,
    /// The greatest degree of the denominator
    #[arg(allow_negative_numbers = true)]
    n: String,
    /// The coefficients: rational, f64, complex, mod:M, or to D digits real:D, complex:D
    #[arg(long, value_name = "R", default_value = "rational")]
    over: String,
}

struct Request {
    expression: Expression,
    m: usize,
    n: usize,
    format: Format,
    /// How many terms the latest run matched.
    order: Cell<usize>,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let m: usize = count_option("M", &arguments.m, MAX_COUNT / 2)?;
    let n: usize = count_option("N", &arguments.n, MAX_COUNT / 2)?;
    let expression: Expression = Expression::read(&arguments.expression)?;
    parse_over(&arguments.over)?.run(&Request { expression, m, n, format, order: Cell::new(0) })
}

impl Job for Request {
    fn expressions(&self) -> Vec<&Expression> {
        vec![&self.expression]
    }

    fn terms(&self) -> usize {
        self.m + self.n + 1
    }

    fn compute<C: Coefficient>(&self, context: &C::Context) -> Outcome<Vec<Truncation<C>>> {
        let expansion: Expansion<'_, C> = Problem::plain(&self.expression).expand(context)?;
        let found: Approximant<C> = expansion
            .to_series()?
            .pade(self.m, self.n)
            .map_err(|error| explain(&expansion, &error, self.terms()))?;
        self.order.set(found.order());
        let sides: [&[C]; 2] = [found.numerator(), found.denominator()];
        sides.iter().map(|side: &&[C]| Ok(whole(&Series::polynomial_in(side.to_vec(), context))?)).collect()
    }

    fn present<C: Coefficient>(&self, results: &[Truncation<C>], digits: usize) -> Outcome<Answer> {
        let [above, below] = [0, 1].map(|side: usize| coefficients(&results[side], digits));
        let writer: Writer<'_> = Writer::new(&self.expression, self.format == Format::Latex, digits);
        let order: usize = self.order.get();
        Ok(Answer::from(match self.format {
            Format::Json => json_object([
                ("numerator", json_strings(above)),
                ("denominator", json_strings(below)),
                ("order", json_string(order)),
            ]),
            Format::List => format!("{}\n{}", joined(above), joined(below)),
            Format::Text if order < self.terms() => format!(
                "{}\nIt matches the series only below {}^{order}.",
                writer.quotient(&results[0], &results[1]),
                writer.variable
            ),
            Format::Text | Format::Latex => writer.quotient(&results[0], &results[1]),
        }))
    }
}

/// The coefficients up to the last that is not zero, and one at least.
fn coefficients<C: Coefficient>(polynomial: &Truncation<C>, digits: usize) -> impl Iterator<Item = String> {
    let degree: i64 = polynomial.terms().last().map_or(0, |(exponent, _)| exponent.to_integer());
    (0..=degree)
        .map(move |power: i64| polynomial.get(power).map_or("0".to_owned(), |term: &C| term.show(digits)))
}
