//! `huygens check`.

use std::cell::LazyCell;

use clap::Args;
use huygens::number::Complex64;
use huygens::series::{Comparison, Exponent, Truncation};

use crate::expand::Problem;
use crate::failure::{Failure, Outcome};
use crate::output::{Answer, Format, joined, json_object, json_string};
use crate::over::{self, Coefficient, Job, Over, Probe};
use crate::syntax::{Expression, order_option};

const DIFFERENCE_STATUS: u8 = 1;

/// Machine floats that share this many leading bits agree without further inquiry.
const BITS_TO_AGREE: f64 = 44.0;

#[derive(Args)]
#[command(after_help = "\
Examples:
  huygens check 'tan(2x)' '2tan(x)/(1 - tan(x)^2)' -n 200
  huygens check 'acos(1/3 + x) + asin(1/3 + x)' 'pi/2' --over f64")]
pub struct Arguments {
    /// The left side
    #[arg(allow_hyphen_values = true)]
    left: String,
    /// The right side
    #[arg(allow_hyphen_values = true)]
    right: String,
    /// Compare the terms with exponent below K
    #[arg(short = 'n', value_name = "K", default_value = "10", allow_hyphen_values = true)]
    order: String,
    #[arg(long, value_name = "R", default_value = "rational", help = over::HELP)]
    over: String,
}

struct Request {
    sides: [Expression; 2],
    order: i64,
    format: Format,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let (order, over) = (order_option(&arguments.order)?, Over::parse(&arguments.over)?);
    let sides: [Expression; 2] = [Expression::read(&arguments.left)?, Expression::read(&arguments.right)?];
    if let [Some(left), Some(right)] = sides.each_ref().map(|side: &Expression| side.variable.as_ref())
        && left.to_lowercase() != right.to_lowercase()
    {
        return Err(Failure::new(format!("the two sides must have one variable, not {left} and {right}")));
    }
    over.run(&Request { sides, order, format })
}

impl Request {
    /// The terms of left − right that are more than rounding noise.
    fn true_differences(&self) -> Option<Truncation<Probe<Complex64>>> {
        let [left, right] =
            self.sides.each_ref().map(|side| Problem::plain(side).expand::<Probe<Complex64>>(&()).ok());
        (left?.series - right?.series).truncate(self.order).ok()
    }

    fn compare<C: Coefficient>(
        &self,
        left: &Truncation<C>,
        right: &Truncation<C>,
        digits: usize,
    ) -> Comparison<C> {
        let differences = LazyCell::new(|| self.true_differences());
        left.compare_by(right, |exponent: Exponent, left: &C, right: &C| {
            if !C::IS_MACHINE_FLOAT {
                return left.agrees_with(right, digits);
            }
            // Below the normal range a float keeps no relative accuracy.
            let allowed: f64 = (left.log2_magnitude() - BITS_TO_AGREE).max(f64::MIN_POSITIVE.log2());
            (left.clone() - right).log2_magnitude() <= allowed
                || differences.as_ref().is_some_and(|terms| terms.get(exponent).is_none())
        })
    }
}

impl Job for Request {
    fn expressions(&self) -> Vec<&Expression> {
        self.sides.iter().collect()
    }

    fn terms(&self) -> usize {
        self.order.max(1) as usize
    }

    fn compute<C: Coefficient>(&self, context: &C::Context) -> Outcome<Vec<Truncation<C>>> {
        self.sides
            .iter()
            .map(|side| Problem::plain(side).expand::<C>(context)?.truncate(self.order))
            .collect()
    }

    fn present<C: Coefficient>(&self, results: &[Truncation<C>], digits: usize) -> Outcome<Answer> {
        let name: &str =
            self.sides.iter().find_map(|side: &Expression| side.variable.as_deref()).unwrap_or("x");
        let power = |exponent: Exponent| match self.format {
            Format::Latex => format!("{name}^{{{exponent}}}"),
            _ if exponent.is_integer() && *exponent.numer() >= 0 => format!("{name}^{exponent}"),
            _ => format!("{name}^({exponent})"),
        };
        let Comparison::Differ { exponent, left, right, .. } = self.compare(&results[0], &results[1], digits)
        else {
            let order: Exponent = results[0].order().min(results[1].order());
            return Ok(Answer::from(match self.format {
                Format::Text => format!("the two sides agree below {}", power(order)),
                Format::Latex => format!("\\text{{agree below }} {}", power(order)),
                Format::List => format!("agree, {order}"),
                Format::Json => json_object([("agree", "true".to_owned()), ("order", json_string(order))]),
            }));
        };
        let (left, right) = (left.show(digits), right.show(digits));
        let text: String = match self.format {
            Format::Text => format!("the two sides first differ at {}: {left} and {right}", power(exponent)),
            Format::Latex => format!("[{}]\\colon {left} \\ne {right}", power(exponent)),
            Format::List => joined(["differ", &exponent.to_string(), &left, &right]),
            Format::Json => json_object([
                ("agree", "false".to_owned()),
                ("exponent", json_string(exponent)),
                ("left", json_string(left)),
                ("right", json_string(right)),
            ]),
        };
        Ok(Answer { text, status: DIFFERENCE_STATUS })
    }
}
