//! Times huygens beside FLINT, in one process and on one thread, and checks that they agree.

mod algebra_rows;
mod arb;
mod big_modular_rows;
mod families;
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
usage: peers [--seed=SEED[,ROWS]] [OPTION] [WORD...]

Runs the rows whose type, work and length contain every WORD, and prints the table of ratios.
With a seed, the rows are drawn from families of input, 400 unless ROWS says otherwise.

  --json FILE   also write the table as JSON
  --growth      instead, time and peak memory of one row of each type at ten times its length
  --memory      instead, peak memory of each side
  --repeat      instead, repeat only our side of each row, for a profiler
  --plot FILE   instead, draw time against length for each type as SVG
  --speed-up    instead, elapsed time on one thread and on all; needs `--features parallel`";

fn fixed_rows() -> Vec<Row> {
    [
        rational_rows::rows,
        modular_rows::rows,
        big_modular_rows::rows,
        float_rows::rows,
        fraction_rows::rows,
        interval_rows::rows,
        algebra_rows::rows,
    ]
    .iter()
    .flat_map(|rows| rows())
    .collect()
}

fn drawn_rows(choice: &str) -> Outcome<Vec<Row>> {
    let (seed, count) = choice.split_once(',').unwrap_or((choice, "400"));
    Ok(families::rows(seed.parse()?, count.parse()?))
}

fn matching(mut rows: Vec<Row>, words: &[&str]) -> Outcome<Vec<Row>> {
    if words.iter().any(|word: &&str| word.starts_with('-')) {
        return Err(USAGE.into());
    }
    rows.retain(|row: &Row| words.iter().all(|word: &&str| row.name().contains(word)));
    if rows.is_empty() { Err("no row has all of those words".into()) } else { Ok(rows) }
}

fn typical(rows: Vec<Row>, words: &[&str]) -> Outcome<Vec<Row>> {
    Ok(matching(rows, words)?.into_iter().filter(|row: &Row| row.is_typical).collect())
}

fn run(arguments: &[&str]) -> Outcome {
    let (rows, arguments) = match arguments.first().and_then(|first| first.strip_prefix(report::SEED)) {
        Some(choice) => (drawn_rows(choice)?, &arguments[1..]),
        None => (fixed_rows(), arguments),
    };
    match (arguments, cfg!(feature = "parallel")) {
        (["--help" | "-h"], _) => {
            println!("{USAGE}");
            Ok(())
        }
        ([report::ALONE, name, mode, length], _) => report::answer_alone(&rows, name, mode, length.parse()?),
        (["--speed-up", words @ ..], true) => report::speed_up(&matching(rows, words)?),
        (["--speed-up", ..], false) => Err("--speed-up needs `--features parallel`".into()),
        (_, true) => Err("comparisons are on one thread: build them without `--features parallel`".into()),
        (["--memory", words @ ..], _) => report::memory(&matching(rows, words)?),
        (["--repeat", words @ ..], _) => {
            for row in matching(rows, words)? {
                let seconds: f64 = report::measure(&row, row.length, meter::Mode::OursRepeated).ours;
                println!("{}: {}", row.name(), report::duration(seconds));
            }
            Ok(())
        }
        (["--growth", words @ ..], _) => report::growth(&typical(rows, words)?),
        (["--plot", path, words @ ..], _) => Ok(std::fs::write(path, plot::draw(&typical(rows, words)?)?)?),
        (["--json", path, words @ ..] | [words @ .., "--json", path], _) => {
            report::table(&matching(rows, words)?, Some(path))
        }
        (words, _) => report::table(&matching(rows, words)?, None),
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
