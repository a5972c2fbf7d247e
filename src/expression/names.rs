//! The names that have a meaning, in lower case.

use super::function::Function::{self, *};
use crate::notation::greek_letters;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Constant {
    Pi,
    E,
    ImaginaryUnit,
    Euler,
    Zeta(i64),
}

/// What a name before a bracket does. All but the first are written out in terms of others.
#[derive(Clone, Copy)]
pub(super) enum Callee {
    Plain(Function),
    /// `numerator / denominator`, of the same argument; a missing numerator is 1.
    Ratio(Option<Function>, Function),
    /// The logarithm to a base.
    LogBase(u8),
    OfReciprocal(Function),
    Compose,
    Zeta,
}

use Callee::{Compose, LogBase, OfReciprocal, Plain, Ratio, Zeta};

impl Callee {
    pub(super) fn arity(self) -> usize {
        if matches!(self, Compose) { 2 } else { 1 }
    }
}

const CALLEES: &[(&[&str], Callee)] = &[
    (&["exp"], Plain(Exp)),
    (&["log", "ln"], Plain(Log)),
    (&["sqrt"], Plain(Power(1, 2))),
    (&["sin"], Plain(Sin)),
    (&["cos"], Plain(Cos)),
    (&["tan", "tg"], Plain(Tan)),
    (&["asin", "arcsin"], Plain(Asin)),
    (&["acos", "arccos"], Plain(Acos)),
    (&["atan", "arctan", "arctg"], Plain(Atan)),
    (&["sinh"], Plain(Sinh)),
    (&["cosh"], Plain(Cosh)),
    (&["tanh"], Plain(Tanh)),
    (&["asinh", "arcsinh", "arsinh", "argsinh"], Plain(Asinh)),
    (&["acosh", "arccosh", "arcosh", "argcosh"], Plain(Acosh)),
    (&["atanh", "arctanh", "artanh", "argtanh"], Plain(Atanh)),
    (&["erf"], Plain(Erf)),
    (&["gamma"], Plain(Gamma)),
    (&["lgamma", "lngamma", "loggamma"], Plain(LogGamma)),
    (&["lambertw", "productlog"], Plain(LambertW)),
    (&["diff", "deriv", "derivative"], Plain(Derivative)),
    (&["integral", "integrate", "int"], Plain(Integral)),
    (&["revert", "reverse", "serreverse"], Plain(Revert)),
    (&["o"], Plain(BigO)),
    (&["sec"], Ratio(None, Cos)),
    (&["csc", "cosec"], Ratio(None, Sin)),
    (&["cot", "cotan", "ctg"], Ratio(Some(Cos), Sin)),
    (&["sech"], Ratio(None, Cosh)),
    (&["csch", "cosech"], Ratio(None, Sinh)),
    (&["coth"], Ratio(None, Tanh)),
    (&["asec", "arcsec"], OfReciprocal(Acos)),
    (&["acsc", "arccsc"], OfReciprocal(Asin)),
    (&["acot", "arccot"], OfReciprocal(Atan)),
    (&["asech", "arcsech", "arsech"], OfReciprocal(Acosh)),
    (&["acsch", "arccsch", "arcsch"], OfReciprocal(Asinh)),
    (&["acoth", "arccoth", "arcoth"], OfReciprocal(Atanh)),
    (&["log2"], LogBase(2)),
    (&["log10"], LogBase(10)),
    (&["cbrt"], Plain(CubeRoot)),
    (&["compose"], Compose),
    (&["zeta"], Zeta),
];

pub(super) fn callee(name: &str) -> Option<Callee> {
    CALLEES.iter().find(|(names, _)| names.contains(&name)).map(|(_, callee)| *callee)
}

pub(super) fn constant(name: &str) -> Option<Constant> {
    match name {
        "pi" | "π" => Some(Constant::Pi),
        "e" => Some(Constant::E),
        "i" => Some(Constant::ImaginaryUnit),
        "euler" | "eulergamma" => Some(Constant::Euler),
        _ => None,
    }
}

/// The first of the names that a function has, or else `spelling`.
pub(super) fn usual_function(spelling: &str) -> &str {
    let name: String = spelling.to_lowercase();
    CALLEES.iter().find(|(names, _)| names.contains(&name.as_str())).map_or(spelling, |(names, _)| names[0])
}

/// The same for a constant.
pub(super) fn usual_constant(spelling: &str) -> &str {
    let own: Option<Constant> = constant(&spelling.to_lowercase());
    ["pi", "e", "i", "euler"].into_iter().find(|name: &&str| constant(name) == own).unwrap_or(spelling)
}

/// Whether it is one letter or the name of a Greek one, with digits after it or none.
pub(super) fn suits_parameter(name: &str) -> bool {
    let stem: &str = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let stem: &str = stem.strip_suffix('_').filter(|_| stem.len() < name.len()).unwrap_or(stem);
    stem.chars().count() == 1 || greek_letters().any(|(letter, _)| letter == stem)
}

/// Whether it is the number of a sequence in the OEIS.
pub(super) fn is_sequence(name: &str) -> bool {
    name.strip_prefix('a')
        .is_some_and(|digits| digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The function that a misspelt name is closest to.
pub(super) fn nearest_function(name: &str) -> Option<&'static str> {
    let known = CALLEES.iter().flat_map(|(names, _)| names.iter().copied());
    let (distance, nearest) =
        known.map(|known: &str| (edit_distance(name, known), known)).min_by_key(|pair| pair.0)?;
    (distance <= 2 && 2 * distance < name.len().max(nearest.len())).then_some(nearest)
}

fn edit_distance(typed: &str, known: &str) -> usize {
    let mut row: Vec<usize> = (0..=known.len()).collect();
    for (index, letter) in typed.bytes().take(32).enumerate() {
        let mut diagonal: usize = std::mem::replace(&mut row[0], index + 1);
        for (column, other) in (1..).zip(known.bytes()) {
            let best: usize =
                (diagonal + usize::from(letter != other)).min(row[column].min(row[column - 1]) + 1);
            diagonal = std::mem::replace(&mut row[column], best);
        }
    }
    row[known.len()]
}
