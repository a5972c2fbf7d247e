//! The command `cf`.

use clap::Args;
use huygens::expression::{Expression, RealNumber};
use huygens::fraction::{Expansion, MAX_FRACTION_TERMS, SimpleFraction, Stop, simplest_in};
use huygens::series::Notation;
use huygens::tower::Ring;
use huygens::{Error, Result};

use crate::c_fraction::Request;
use crate::failure::{Failure, Outcome, reason};
use crate::flags::count_option;
use crate::output::{Answer, Format, joined, json_stop, json_strings};
use crate::problem::Options;
use crate::shown::Integer;
use crate::{input, progress};

type Real = SimpleFraction<Integer>;

/// The most digits in all the printed convergents together.
const MAX_CONVERGENT_DIGITS: u64 = 200_000_000;

/// So many convergents are over that limit, whatever the terms.
const TOO_MANY_CONVERGENTS: usize = 1 << 15;

const EXAMPLES: &str = "\
Examples:
  huygens cf 415/93 --convergents
  huygens cf 'sqrt(61)'
  huygens cf pi -n 1000 --format list
  huygens cf 'tan(x)' -n 5
  huygens cf '3.1416 +/- 0.00005'";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The expression, or - to read it from stdin
    #[arg(value_name = "EXPR")]
    expression: String,
    /// The most terms to print
    #[arg(short = 'n', value_name = "K", default_value = "20", allow_hyphen_values = true)]
    count: String,
    /// Print the convergents too
    #[arg(long)]
    convergents: bool,
    #[command(flatten, next_help_heading = "For a series")]
    options: Options,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let (count, with_convergents) =
        (count_option("-n", &arguments.count, MAX_FRACTION_TERMS)?, arguments.convergents);
    let expression: Expression = input::expression(&arguments.expression)?;
    if !expression.is_constant() {
        return arguments
            .options
            .problem(vec![expression])?
            .for_fraction()?
            .answer(&Request { count, with_convergents, format }, count);
    } else if arguments.options.are_given() {
        return Err(Failure::new("--over, --var and --at are for an expression in a variable"));
    }
    progress::announce(format!("{count} terms"));
    let number: RealNumber<Integer> = expression.to_real().map_err(Failure::of_number)?;
    print(number.fraction(), count, with_convergents, format)
        .map_err(|error: Error| Failure::of_number(number.explain(error)))
}

fn print(real: &Real, count: usize, with_convergents: bool, format: Format) -> Result<Answer> {
    if with_convergents && count > TOO_MANY_CONVERGENTS {
        require_printable(real.expansion(TOO_MANY_CONVERGENTS)?.terms())?;
    }
    let expansion: Expansion<Integer> = real.expansion(count)?;
    let known: usize = if expansion.stop() == Stop::Periodic { count } else { expansion.terms().len() };
    let convergents: Option<Vec<String>> = with_convergents.then(|| convergents(real, known)).transpose()?;
    Ok(Answer::from(match (format, convergents) {
        (Format::Json, convergents) => return Ok(json(&expansion, convergents)),
        (Format::List, Some(convergents)) => joined(convergents),
        (Format::List, None) => joined(real.terms(known)?),
        (Format::Latex, convergents) => {
            let terms: String =
                expansion.to_string().replace('(', "\\overline{").replace(')', "}").replace("...", "\\ldots");
            lines([
                Some(terms),
                convergents
                    .map(|all: Vec<String>| joined(all.iter().map(|own| Notation::Latex.written(own)))),
            ])
        }
        (Format::Text, convergents) => {
            lines([Some(expansion.to_string()), convergents.map(joined), remark(real, &expansion)])
        }
    }))
}

fn lines(lines: impl IntoIterator<Item = Option<String>>) -> String {
    lines.into_iter().flatten().collect::<Vec<String>>().join("\n")
}

fn convergents(real: &Real, count: usize) -> Result<Vec<String>> {
    require_printable(&real.terms(count)?)?;
    real.convergents().take(count).map(|convergent| Ok(convergent?.to_string())).collect()
}

fn require_printable(terms: &[Integer]) -> Result<()> {
    // Each term lengthens both parts of every later convergent by about its own length.
    let length = |term: &Integer| (term.log2_magnitude().max(0.0) + 0.7) * std::f64::consts::LOG10_2;
    let digits: f64 =
        terms.iter().enumerate().map(|(index, term)| 2.0 * length(term) * (terms.len() - index) as f64).sum();
    if digits > MAX_CONVERGENT_DIGITS as f64 {
        return Err(Error::limit_exceeded("the number of digits in the convergents", MAX_CONVERGENT_DIGITS));
    }
    Ok(())
}

fn json(expansion: &Expansion<Integer>, convergents: Option<Vec<String>>) -> Answer {
    let fields: [Option<(&str, String)>; 4] = [
        Some(("terms", json_strings(expansion.terms()))),
        Some(("period", json_strings(expansion.period()))),
        Some(("stop", json_stop(expansion.stop()))),
        convergents.map(|all: Vec<String>| ("convergents", json_strings(all))),
    ];
    Answer::json(fields.into_iter().flatten())
}

/// Says why there are fewer terms than were asked for.
fn remark(real: &Real, expansion: &Expansion<Integer>) -> Option<String> {
    const UNDECIDED: &str = "The next term cannot be decided";
    match expansion.stop() {
        Stop::Precision => Some(format!("{UNDECIDED} from so few digits.")),
        Stop::Undecided => {
            let bits: f64 = expansion
                .terms()
                .iter()
                .map(|term: &Integer| 2.0 * term.log2_magnitude().max(0.0) + 2.0)
                .sum();
            Some(
                match real.enclosure(bits as u64 + 200).and_then(|(lower, upper)| simplest_in(lower..=upper))
                {
                    Ok(simplest) => format!("{UNDECIDED}: the value cannot be told from {simplest}."),
                    Err(error) => {
                        format!("{UNDECIDED}: {}.", reason(&error))
                    }
                },
            )
        }
        _ => None,
    }
}
