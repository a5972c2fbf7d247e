//! Times huygens beside FLINT, in one process and on one thread, and checks that they agree.

mod arb;
mod float_rows;
mod fraction_rows;
mod interval_rows;
mod meter;
mod modular_rows;
mod plot;
mod rational_rows;
mod report;
mod row;

use std::error::Error;
use std::process::ExitCode;

use row::Row;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const USAGE: &str = "\
usage: peers [OPTION] [WORD...]

Runs the rows whose type, work and length contain every WORD, and prints the table of ratios.

  --json FILE   also write the table as JSON
  --growth      instead, time and peak memory of one row of each type at ten times its length
  --plot FILE   instead, draw time against length for each type as SVG
  --speed-up    instead, elapsed time on one thread and on all; needs `--features parallel`";

fn rows() -> Vec<Row> {
    [rational_rows::rows, modular_rows::rows, float_rows::rows, fraction_rows::rows, interval_rows::rows]
        .iter()
        .flat_map(|rows| rows())
        .collect()
}

fn matching(words: &[&str]) -> Outcome<Vec<Row>> {
    if words.iter().any(|word: &&str| word.starts_with('-')) {
        return Err(USAGE.into());
    }
    let mut rows: Vec<Row> = rows();
    rows.retain(|row: &Row| words.iter().all(|word: &&str| row.name().contains(word)));
    if rows.is_empty() { Err("no row has all of those words".into()) } else { Ok(rows) }
}

fn typical(words: &[&str]) -> Outcome<Vec<Row>> {
    Ok(matching(words)?.into_iter().filter(|row: &Row| row.is_typical).collect())
}

fn run(arguments: &[&str]) -> Outcome {
    match (arguments, cfg!(feature = "parallel")) {
        (["--help" | "-h"], _) => {
            println!("{USAGE}");
            Ok(())
        }
        ([report::ALONE, name, mode, length], _) => {
            report::answer_alone(&rows(), name, mode, length.parse()?)
        }
        (["--speed-up", words @ ..], true) => report::speed_up(&matching(words)?),
        (["--speed-up", ..], false) => Err("--speed-up needs `--features parallel`".into()),
        (_, true) => Err("comparisons are on one thread: build them without `--features parallel`".into()),
        (["--growth", words @ ..], _) => report::growth(&typical(words)?),
        (["--plot", path, words @ ..], _) => Ok(std::fs::write(path, plot::draw(&typical(words)?)?)?),
        (["--json", path, words @ ..] | [words @ .., "--json", path], _) => {
            report::table(&matching(words)?, Some(path))
        }
        (words, _) => report::table(&matching(words)?, None),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<&str>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
