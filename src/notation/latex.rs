//! LaTeX for a coefficient that printed itself as text.

use super::shape::{awaits_exponent, is_sum, outermost};

/// Brackets that lie deeper are copied as they stand.
const DEEPEST: usize = 200;

/// The functions that are commands of LaTeX.
const FUNCTIONS: [&str; 4] = ["exp", "log", "sin", "cos"];

const GREEK_NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma \
                           tau upsilon phi chi psi omega";

/// What LaTeX has for each capital, where that looks like a Latin one.
const LATIN_CAPITALS: &str = "AB  EZH IK MN O P T  X  ";

/// The names of the Greek letters, and the letters, in lower case.
pub(crate) fn greek_letters() -> impl Iterator<Item = (&'static str, char)> {
    GREEK_NAMES.split(' ').zip(('α'..='ω').filter(|letter: &char| *letter != 'ς'))
}

/// A Greek letter, from itself or its name.
fn greek(text: &str) -> Option<String> {
    let lowered: String = text.to_lowercase();
    let ((name, _), latin) = greek_letters()
        .zip(LATIN_CAPITALS.chars())
        .find(|((name, letter), _)| lowered == *name || lowered.chars().eq([*letter]))?;
    let is_capital: bool = text.starts_with(char::is_uppercase) && name != "pi";
    Some(match (is_capital, latin) {
        (false, 'O') => "o".to_owned(),
        (false, _) => format!("\\{name}"),
        (true, ' ') => format!("\\{}{}", name[..1].to_uppercase(), &name[1..]),
        (true, _) => format!("\\mathrm{{{latin}}}"),
    })
}

pub(super) fn latex(text: &str) -> String {
    sum(text, 0)
}

fn sum(text: &str, depth: usize) -> String {
    if depth > DEEPEST {
        return text.to_owned();
    }
    let is_sign = |at: &usize| text[*at..].starts_with(" + ") || text[*at..].starts_with(" - ");
    let (mut written, mut start): (String, usize) = (String::new(), 0);
    for at in outermost(text).filter(|(_, byte)| *byte == b' ').map(|(at, _)| at).filter(is_sign) {
        if at >= start {
            written += &(term(&text[start..at], depth) + &text[at..at + 3]);
            start = at + 3;
        }
    }
    written + &term(&text[start..], depth)
}

fn term(text: &str, depth: usize) -> String {
    let (sign, magnitude) = text.split_at(usize::from(text.starts_with('-')));
    let mut bars = outermost(magnitude).filter(|(_, byte)| *byte == b'/').map(|(at, _)| at);
    match (bars.next(), bars.next()) {
        (Some(at), None)
            if !is_sum(magnitude) && outermost(&magnitude[at..]).all(|(_, byte)| byte != b'*') =>
        {
            let [above, below] = [&magnitude[..at], &magnitude[at + 1..]].map(|part: &str| {
                let inside = bracket(part).filter(|(_, rest)| rest.is_empty());
                sum(inside.map_or(part, |(inside, _)| inside), depth + 1)
            });
            format!("{sign}\\frac{{{above}}}{{{below}}}")
        }
        _ => factors(text, depth),
    }
}

/// What the bracket at the start of `text` holds, and what follows it.
fn bracket(text: &str) -> Option<(&str, &str)> {
    let close: usize = outermost(text).nth(1).filter(|(_, byte)| text.starts_with('(') && *byte == b')')?.0;
    Some((&text[1..close], &text[close + 1..]))
}

fn split_run(text: &str, is_in_run: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(is_in_run).len())
}

fn factors(text: &str, depth: usize) -> String {
    let (mut written, mut rest): (String, &str) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let after: &str = &rest[first.len_utf8()..];
        let (digits, beyond) =
            split_run(after.strip_prefix(['+', '-']).unwrap_or(after), |c| c.is_ascii_digit());
        let (piece, remaining): (String, &str) = match (first, bracket(rest), bracket(after)) {
            (_, Some((inside, remaining)), _) => (format!("({})", sum(inside, depth + 1)), remaining),
            ('^', _, Some((inside, remaining))) => (format!("^{{{inside}}}"), remaining),
            ('^', ..) => (format!("^{{{}}}", &after[..after.len() - beyond.len()]), beyond),
            ('*', ..) if after.starts_with(|c: char| c.is_ascii_digit()) => (" \\cdot ".to_owned(), after),
            ('*', ..) => (" ".to_owned(), after),
            ('e', ..) if !digits.is_empty() && awaits_exponent(&text[..text.len() - after.len()]) => {
                (format!(" \\cdot 10^{{{}}}", &after[..after.len() - beyond.len()]), beyond)
            }
            _ if first.is_alphabetic() => name(rest, depth),
            _ => (first.to_string(), after),
        };
        written += &piece;
        rest = remaining;
    }
    written
}

/// The name at the start of `text`, and what follows it.
fn name(text: &str, depth: usize) -> (String, &str) {
    let (name, rest) = split_run(text, |letter| letter.is_alphanumeric() || letter == '_');
    let (stem, index) = name.split_at(name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
    let letter: Option<String> = greek(stem);
    match (name, bracket(rest)) {
        ("sqrt", Some((inside, rest))) => (format!("\\sqrt{{{}}}", sum(inside, depth + 1)), rest),
        ("gamma", Some(_)) => ("\\Gamma".to_owned(), rest),
        ("euler", None) => ("\\gamma_{\\mathrm{E}}".to_owned(), rest),
        _ if name.contains('_') => {
            let (stem, index) = name.split_once('_').unwrap_or_default();
            (format!("{}_{{{}}}", factors(stem, depth), index.replace('_', "\\_")), rest)
        }
        _ if FUNCTIONS.contains(&name) => (format!("\\{name}"), rest),
        _ if letter.is_some() && index.is_empty() => (letter.unwrap_or_default(), rest),
        _ if letter.is_some() => (format!("{}_{{{index}}}", letter.unwrap_or_default()), rest),
        (_, Some(_)) => (format!("\\operatorname{{{name}}}"), rest),
        _ => (name.to_owned(), rest),
    }
}
