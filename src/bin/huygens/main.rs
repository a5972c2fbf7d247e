//! The `huygens` command.

mod advice;
mod approx;
mod c_fraction;
mod cf;
mod check;
mod failure;
mod flags;
mod input;
mod output;
mod over;
mod pade;
mod problem;
mod progress;
mod series;
mod shown;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::sync::mpsc;

use clap::{Parser, Subcommand};

use failure::{Failure, Outcome};
use output::{Answer, Format};

/// Room for deeply nested symbolic values, even in a build without optimisation.
const STACK_BYTES: usize = 64 << 20;

const FAILURE_STATUS: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  huygens series 'tan(sin(x))'
  huygens series 'sin(x)' --at pi/4
  huygens series 'T = x*exp(T)' --egf --format list
  huygens check 'sin(tan(x))' 'tan(sin(x))'
  huygens cf 'sqrt(61)'
  huygens approx pi --max-den 100
  huygens pade 'exp(x)' 3 3

An expression of - is read from stdin. The exit status is 0, or 1 if check finds a difference, or 2 for an error.";

/// Power series and continued fractions: n right terms, or an error that says why not.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How to print the answer
    #[arg(long, global = true, value_enum, ignore_case = true, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Subcommand)]
enum Command {
    /// Expand an expression, or solve equations, as a series
    Series(series::Arguments),
    /// Compare two series, term by term
    Check(check::Arguments),
    /// The continued fraction of a number, with every term proven, or the C-fraction of a series
    Cf(cf::Arguments),
    /// The best fraction for a number
    Approx(approx::Arguments),
    /// The Padé approximant of a series
    Pade(pade::Arguments),
}

fn answer(arguments: Arguments) -> Outcome<Answer> {
    match &arguments.command {
        Command::Series(command) => series::run(command, arguments.format),
        Command::Check(command) => check::run(command, arguments.format),
        Command::Cf(command) => cf::run(command, arguments.format),
        Command::Pade(command) => pade::run(command, arguments.format),
        Command::Approx(command) => approx::run(command, arguments.format),
    }
}

fn run(arguments: Arguments) -> Outcome<u8> {
    let (sender, receiver) = mpsc::channel::<Outcome<Answer>>();
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(answer(arguments)).is_ok())
        .map_err(|error: std::io::Error| Failure::new(format!("cannot start the work: {error}")))?;
    let answer: Answer =
        progress::wait_for(&receiver).ok_or_else(|| Failure::new("the work ended in a panic"))??;
    if let Some(warning) = &answer.warning {
        let _ = writeln!(std::io::stderr(), "warning: {warning}");
    }
    match writeln!(std::io::stdout(), "{}", answer.text) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write: {error}")))
        }
        _ => Ok(answer.status),
    }
}

fn main() -> ExitCode {
    let arguments: Arguments =
        flags::parse(std::env::args_os().collect()).unwrap_or_else(|error| error.exit());
    ExitCode::from(run(arguments).unwrap_or_else(|failure: Failure| {
        let _ = writeln!(std::io::stderr(), "{failure}");
        FAILURE_STATUS
    }))
}
