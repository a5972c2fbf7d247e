//! `huygens check`.

use clap::Args;
use huygens::expression::Expansion;
use huygens::series::{Comparison, Exponent, Notation};

use crate::failure::{Failure, Outcome};
use crate::flags::order_option;
use crate::input;
use crate::output::{Answer, Format, joined, json_string};
use crate::over::{Job, Over};
use crate::problem::{Options, Problem};
use crate::shown::{Shown, Style};

const DIFFERENCE_STATUS: u8 = 1;

/// Machine floats that share this many leading bits agree.
const BITS_TO_AGREE: f64 = 44.0;

#[derive(Args)]
#[command(after_help = "\
Examples:
  huygens check 'tan(2x)' '2tan(x)/(1 - tan(x)^2)' -n 200
  huygens check 'sin(a + x)' 'sin(a)cos(x) + cos(a)sin(x)'
  huygens check 'acos(x) + asin(x)' 'pi/2' --at 1/3 --over f64")]
pub struct Arguments {
    /// The left side
    left: String,
    /// The right side
    right: String,
    /// Compare the terms with exponent, or total degree, below K
    #[arg(short = 'n', value_name = "K", default_value = "10", allow_hyphen_values = true)]
    order: String,
    #[command(flatten)]
    options: Options,
}

struct Request {
    order: i64,
    format: Format,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let order: i64 = order_option(&arguments.order)?;
    let problem: Problem = arguments
        .options
        .problem(vec![input::expression(&arguments.left)?, input::expression(&arguments.right)?])?;
    if problem.has_several_variables() && !matches!(problem.over, Over::Exact | Over::Symbolic) {
        return Err(Failure::new("several variables are compared exactly: leave out --over"));
    }
    problem.answer(&Request { order, format }, order)
}

impl Job for Request {
    fn run<C: Shown>(&self, problem: &Problem, context: &C::Context, style: Style) -> Outcome<Answer> {
        let side = |index: usize| problem.expand(index, context, style);
        let (left, right): (Expansion<C>, Expansion<C>) = (side(0)?, side(1)?);
        let bits: Option<f64> = match style {
            Style::Machine => Some(BITS_TO_AGREE),
            Style::Digits(digits) => Some(digits as f64 * std::f64::consts::LOG2_10),
            _ => None,
        };
        let answer: Answer = match left.compare(&right, self.order, bits)? {
            Comparison::Agree { order, .. } => self.agreement(&self.power(problem, order), order),
            Comparison::Differ { exponent, left, right, .. } => self.difference(
                &self.power(problem, exponent),
                exponent,
                [left, right].map(|own| own.show(style)),
            ),
            Comparison::Undecided { exponent, .. } => {
                let power: String = self.power(problem, exponent);
                return Err(Failure::new(format!(
                    "undecided: the sides agree below {power}, where their terms are proved neither equal nor different"
                )));
            }
            _ => return Err(Failure::new("the sides cannot be compared")),
        };
        Ok(answer.assuming([left, right].iter().flat_map(Expansion::assumptions)))
    }
}

impl Request {
    fn power(&self, problem: &Problem, exponent: Exponent) -> String {
        let locals: Vec<String> = problem.locals(self.format);
        let name: String =
            if locals.len() == 1 { locals.concat() } else { format!("({})", locals.join(", ")) };
        match self.format {
            Format::Latex => format!("{name}^{{{exponent}}}"),
            _ if exponent.is_integer() && *exponent.numer() >= 0 => format!("{name}^{exponent}"),
            _ => format!("{name}^({exponent})"),
        }
    }

    fn agreement(&self, power: &str, order: Exponent) -> Answer {
        match self.format {
            Format::Text => format!("the two sides agree below {power}").into(),
            Format::Latex => format!("\\text{{agree below }} {power}").into(),
            Format::List => format!("agree, {order}").into(),
            Format::Json => Answer::json([("agree", "true".to_owned()), ("order", json_string(order))]),
        }
    }

    fn difference(&self, power: &str, exponent: Exponent, [left, right]: [String; 2]) -> Answer {
        let latex = |text: &str| Notation::Latex.written(text);
        let answer: Answer = match self.format {
            Format::Text => format!("the two sides first differ at {power}: {left} and {right}").into(),
            Format::Latex => format!("[{power}]\\colon {} \\ne {}", latex(&left), latex(&right)).into(),
            Format::List => joined(["differ", &exponent.to_string(), &left, &right]).into(),
            Format::Json => Answer::json([
                ("agree", "false".to_owned()),
                ("exponent", json_string(exponent)),
                ("left", json_string(left)),
                ("right", json_string(right)),
            ]),
        };
        Answer { status: DIFFERENCE_STATUS, ..answer }
    }
}
