//! The command `approx`.

use clap::{Args, ValueEnum};
use huygens::expression::{Expression, RealNumber};
use huygens::fraction::{Constraints, Side, simplest_in};
use huygens::number::{BigRational, compare_exact};
use huygens::series::Notation;
use huygens::{Error, Result};
use num_traits::Signed;

use crate::failure::{Failure, Outcome};
use crate::flags::exact_option;
use crate::output::{Answer, Format, json_string};
use crate::shown::Integer;
use crate::{input, progress};

/// The width, in bits after the point, to which the ends of a measured value are worked out.
const MEASURED_BITS: u64 = 1 << 12;

const EXAMPLES: &str = "\
Examples:
  huygens approx pi --max-den 100
  huygens approx 77708431/2640858 --max-num 300
  huygens approx e --max-den 1e6 --side below
  huygens approx pi --within 0.001";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The expression, or - to read it from stdin
    #[arg(value_name = "EXPR")]
    expression: String,
    /// The greatest denominator
    #[arg(long, value_name = "Q", allow_hyphen_values = true)]
    max_den: Option<String>,
    /// The greatest size of the numerator
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    max_num: Option<String>,
    /// Allow only fractions on this side of the value
    #[arg(long, value_enum, ignore_case = true)]
    side: Option<OneSide>,
    /// The last convergent within the bounds, in place of the closest fraction
    #[arg(long)]
    convergent: bool,
    /// The simplest fraction that is at most this far away
    #[arg(long, value_name = "EPS", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["max_den", "max_num", "side", "convergent"])]
    within: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum OneSide {
    Below,
    Above,
}

pub fn run(arguments: &Arguments, format: Format) -> Outcome<Answer> {
    let (tolerance, constraints) =
        (bound("--within", &arguments.within, 0, "tolerance")?, constraints(arguments)?);
    let expression: Expression = input::expression(&arguments.expression)?;
    progress::announce("the best fraction".to_owned());
    let number: RealNumber<Integer> = expression.to_real().map_err(Failure::of_number)?;
    let found: Result<(String, bool)> = match tolerance {
        None if arguments.max_den.is_none() && arguments.max_num.is_none() => {
            without_bounds(&number, arguments.side.is_some())
        }
        _ => match tolerance {
            Some(tolerance) => number.fraction().simplest_within(tolerance),
            None if arguments.convergent => number.fraction().last_convergent(&constraints),
            None => number.fraction().closest(&constraints),
        }
        .map(|found| (found.value().to_string(), found.is_exact())),
    };
    let (value, is_exact) = found.map_err(|error: Error| Failure::of_number(number.explain(error)))?;
    Ok(match format {
        Format::Text | Format::List => value.into(),
        Format::Latex => Notation::Latex.written(&value).into(),
        Format::Json => Answer::json([("value", json_string(value)), ("exact", is_exact.to_string())]),
    })
}

/// The value of an option that must be at least `least`.
fn bound(name: &str, text: &Option<String>, least: u8, meaning: &str) -> Outcome<Option<BigRational>> {
    let value: Option<BigRational> =
        text.as_ref().map(|text: &String| exact_option(name, text)).transpose()?;
    if value.as_ref().is_some_and(|value: &BigRational| (value.numer() - value.denom() * least).is_negative())
    {
        return Err(Failure::new(format!("the {meaning} must be at least {least}")).in_argument(name));
    }
    Ok(value)
}

fn constraints(arguments: &Arguments) -> Outcome<Constraints> {
    let mut constraints: Constraints = Constraints::new().side(match arguments.side {
        None => Side::Either,
        Some(OneSide::Below) => Side::Below,
        Some(OneSide::Above) => Side::Above,
    });
    if let Some(greatest) = bound("--max-den", &arguments.max_den, 1, "bound on the denominator")? {
        constraints = constraints.max_denominator(greatest);
    }
    if let Some(greatest) = bound("--max-num", &arguments.max_num, 0, "bound on the numerator")? {
        constraints = constraints.max_numerator(greatest);
    }
    Ok(constraints)
}

/// A rational stands for itself, and a measured value for the simplest fraction that it allows.
fn without_bounds(number: &RealNumber<Integer>, has_side: bool) -> Result<(String, bool)> {
    if number.is_measured() && !has_side {
        let (lower, upper) = number.fraction().enclosure(MEASURED_BITS)?;
        let is_exact: bool = compare_exact(&lower, &upper)?.is_eq();
        return Ok((simplest_in(lower..=upper)?.to_string(), is_exact));
    }
    number.fraction().expansion(1)?;
    match number.fraction().to_ratio() {
        Err(Error::NotRepresentable { .. } | Error::Undecided { .. }) => {
            Err(Error::invalid_input("this value needs a bound: give --max-den, --max-num or --within"))
        }
        value => Ok((value?.to_string(), true)),
    }
}
