//! The command line, on which an expression may start with a minus.

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches};
use huygens::expression::Expression;
use huygens::num_traits::{Signed, ToPrimitive};
use huygens::number::BigRational;

use crate::failure::{Failure, Outcome};

/// The greatest `-n`.
pub const MAX_COUNT: usize = 20_000_000;

/// Reads what starts with a minus as an option if that makes sense of the line, and else as an expression.
pub fn parse<A: CommandFactory + FromArgMatches>(line: Vec<OsString>) -> Result<A, clap::Error> {
    let strict = A::command().try_get_matches_from(&line);
    let options = || line.iter().take_while(|word| *word != "--").filter_map(|word| word.to_str());
    let is_known = |word: &str| {
        let name: &str = word[2..].split('=').next().unwrap_or_default();
        let has = |command: &clap::Command| command.get_arguments().any(|own| own.get_long() == Some(name));
        has(&A::command()) || A::command().get_subcommands().any(has)
    };
    if strict.is_ok() || options().any(|word: &str| looks_like_long_option(word) && !is_known(word)) {
        return A::from_arg_matches(&strict?);
    }
    let count: usize = options().count();
    let parted = line.iter().enumerate().flat_map(|(index, word)| {
        match word.to_str().filter(|_| index < count).and_then(glued_count) {
            Some(value) => vec!["-n".into(), value.into()],
            None => vec![word.clone()],
        }
    });
    let lenient = |argument: clap::Arg| {
        if argument.is_positional() { argument.allow_hyphen_values(true) } else { argument }
    };
    A::from_arg_matches(
        &A::command().mut_subcommands(|own| own.mut_args(lenient)).try_get_matches_from(parted)?,
    )
}

/// Two minus signs and a word. `--x` and `--pi` are expressions.
fn looks_like_long_option(word: &str) -> bool {
    let name: &str = word.strip_prefix("--").and_then(|rest| rest.split('=').next()).unwrap_or_default();
    name.len() > 1
        && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')
        && !Expression::parse(name).is_ok_and(|own| own.is_constant())
}

/// The 6 of `-n6` or `-n=6`.
fn glued_count(word: &str) -> Option<&str> {
    let value: &str = word.strip_prefix("-n")?;
    value.strip_prefix('=').or(value.parse::<u64>().is_ok_and(|_| !value.starts_with('+')).then_some(value))
}

/// The value of the option `name`, which may be any expression that works out to a rational, such as `2^-52`.
pub fn exact_option(name: &str, text: &str) -> Outcome<BigRational> {
    Expression::parse(text)
        .and_then(|own| own.to_rational())
        .map_err(|error| Failure::from(error).in_argument(name))
}

/// The value of the option `name`, a whole number from zero to `limit`.
pub fn count_option(name: &str, text: &str, limit: usize) -> Outcome<usize> {
    let value: BigRational = exact_option(name, text)?;
    if !value.is_integer() || value.is_negative() {
        return Err(Failure::new("expected a whole number, at least 0").in_argument(name));
    }
    let count: Option<usize> = value.numer().to_usize().filter(|count: &usize| *count <= limit);
    count.ok_or_else(|| Failure::new(format!("too large: the limit is {limit}")).in_argument(name))
}

/// The value of `-n` where it is an exponent, and so may be negative.
pub fn order_option(text: &str) -> Outcome<i64> {
    match text.trim_start().strip_prefix(['-', '−']) {
        Some(size) => Ok(-(count_option("-n", size, MAX_COUNT)? as i64)),
        None => Ok(count_option("-n", text, MAX_COUNT)? as i64),
    }
}
