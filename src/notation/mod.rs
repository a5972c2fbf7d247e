//! Sums, powers and quotients as text or LaTeX, from coefficients that can only print themselves.

mod latex;
mod shape;

use std::fmt::Display;

use num_rational::Ratio;
use num_traits::{Signed, Zero};

pub(crate) use self::latex::greek_letters;
use self::latex::latex;
use self::shape::{is_sum, outermost};
use crate::number::ByValue;

/// A way to write mathematics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// Plain text: `2*x^5/15`.
    Text,
    /// LaTeX: `\frac{2}{15} x^{5}`.
    Latex,
}

/// A coefficient as text, to the precision of a format if there is one.
pub(crate) fn shown<C: Display>(value: &C, digits: Option<usize>) -> String {
    match digits {
        Some(digits) => format!("{:.digits$}", ByValue(value)),
        None => ByValue(value).to_string(),
    }
}

impl Notation {
    /// A power of `variable`, which is empty for exponent zero.
    pub fn power(self, variable: &str, exponent: Ratio<i64>) -> String {
        match self {
            _ if exponent.is_zero() => String::new(),
            _ if (*exponent.numer(), *exponent.denom()) == (1, 1) => variable.to_owned(),
            Self::Latex => format!("{variable}^{{{exponent}}}"),
            Self::Text if exponent.is_integer() && exponent.is_positive() => {
                [variable, "^", &exponent.numer().to_string()].concat()
            }
            Self::Text => format!("{variable}^({exponent})"),
        }
    }

    /// A name or a formula in this notation, from its text: `\alpha` for `alpha`.
    pub fn written(self, text: &str) -> String {
        if self == Self::Latex { latex(text) } else { text.to_owned() }
    }

    /// The product of powers, of which any may be empty.
    pub fn product(self, powers: impl IntoIterator<Item = String>) -> String {
        let powers: Vec<String> = powers.into_iter().filter(|power: &String| !power.is_empty()).collect();
        powers.join(if self == Self::Text { "*" } else { " " })
    }

    /// The sum of terms, each a coefficient as text and a power in this notation.
    pub fn sum(self, terms: impl IntoIterator<Item = (String, String)>) -> String {
        let mut text: String = String::new();
        for (coefficient, power) in terms {
            let bracketed: String;
            let (is_negative, factor): (bool, &str) = match coefficient.strip_prefix('-') {
                _ if is_sum(&coefficient) => {
                    bracketed = format!("({coefficient})");
                    (false, &bracketed)
                }
                Some(magnitude) => (true, magnitude),
                None => (false, &coefficient),
            };
            text += match (text.is_empty(), is_negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            self.write_term(&mut text, factor, &power);
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }

    /// The quotient of two expressions in this notation.
    pub fn quotient(self, above: &str, below: &str) -> String {
        let bracketed = |part: &str, operators: &[u8]| {
            let is_loose: bool = is_sum(part) || outermost(part).any(|(_, byte)| operators.contains(&byte));
            if is_loose { format!("({part})") } else { part.to_owned() }
        };
        match self {
            _ if below == "1" => above.to_owned(),
            Self::Latex => format!("\\frac{{{above}}}{{{below}}}"),
            Self::Text => format!("{}/{}", bracketed(above, b"/"), bracketed(below, b"*/-")),
        }
    }

    fn write_term(self, text: &mut String, factor: &str, power: &str) {
        let is_bar = |(_, byte): &(usize, u8)| *byte == b'/';
        let bar: Option<usize> =
            factor.contains('/').then(|| outermost(factor).find(is_bar)).flatten().map(|(at, _)| at);
        match (self, factor.split_at(bar.unwrap_or(factor.len()))) {
            _ if factor == "1" && !power.is_empty() => *text += power,
            (Self::Latex, _) => *text += &self.product([latex(factor), power.to_owned()]),
            _ if power.is_empty() => *text += factor,
            (_, ("1", below)) => text.extend([power, below]),
            (_, (above, below)) => text.extend([above, "*", power, below]),
        }
    }
}
