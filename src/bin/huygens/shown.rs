//! How the numbers of each type print.

use huygens::number::{BigModular, Complex64, Modular};
use huygens::series::{Notation, Truncation};
use huygens::symbolic::Symbolic;
use huygens::tower::Special;

#[cfg(not(feature = "rug"))]
pub use huygens::number::{BigInt as Integer, BigRational as Rational};
#[cfg(feature = "rug")]
pub use huygens::rug::{Integer, Rational};

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "rug"), expect(dead_code, reason = "only MPFR has digits to choose"))]
pub enum Style {
    Exact,
    Machine,
    Digits(usize),
    /// The ends of an interval, to so many digits.
    Ends(usize),
    /// An interval as a measured value, which reads back.
    Measured(usize),
}

pub trait Shown: Special {
    fn show(&self, style: Style) -> String;
}

pub fn shown<C: Shown>(terms: &Truncation<C>, style: Style) -> Truncation<String> {
    terms.filter_map(|_, term: &C| Some(term.show(style)))
}

/// The sum of the terms, without an O(…).
pub fn polynomial(terms: &Truncation<String>, notation: Notation, variable: &str) -> String {
    notation
        .sum(terms.terms().iter().map(|(exponent, term)| (term.clone(), notation.power(variable, *exponent))))
}

macro_rules! exact {
    ($($kind:ty),*) => {$(
        impl Shown for $kind {
            fn show(&self, _: Style) -> String {
                self.to_string()
            }
        }
    )*};
}

exact!(Rational, Symbolic, Modular, BigModular);

impl Shown for f64 {
    fn show(&self, _: Style) -> String {
        let shortest: String = format!("{:?}", self + 0.0);
        shortest.strip_suffix(".0").unwrap_or(&shortest).to_owned()
    }
}

impl Shown for Complex64 {
    fn show(&self, style: Style) -> String {
        complex(self.re.show(style), self.im.show(style))
    }
}

/// `1.5-2i`, without a part that is zero.
fn complex(real: String, imaginary: String) -> String {
    match (&*real, &*imaginary) {
        (_, "0") => real,
        ("0", _) => imaginary + "i",
        _ => format!("{real}{}{imaginary}i", if imaginary.starts_with('-') { "" } else { "+" }),
    }
}

#[cfg(feature = "rug")]
mod digits {
    use huygens::number::{ComplexInterval, Interval};
    use huygens::rug::Float;
    use huygens::rug::float::Round;

    use super::{Shown, Style, complex};

    impl Shown for Interval {
        fn show(&self, style: Style) -> String {
            let ends = |digits: usize| {
                (decimal(self.lower(), digits, Round::Down), decimal(self.upper(), digits, Round::Up))
            };
            match style {
                Style::Digits(digits) => decimal(&self.midpoint(), digits, Round::Nearest),
                Style::Ends(digits) => format!("[{}]", <[String; 2]>::from(ends(digits)).join(", ")),
                Style::Measured(digits) => match ends(digits) {
                    (lower, upper) if lower == upper => lower,
                    (lower, upper) => format!("(({lower} + {upper})/2 +/- ({upper} - ({lower}))/2)"),
                },
                Style::Exact | Style::Machine => self.to_string(),
            }
        }
    }

    impl Shown for ComplexInterval {
        fn show(&self, style: Style) -> String {
            complex(self.real().show(style), self.imag().show(style))
        }
    }

    /// `digits` significant digits, less the zeros at the end.
    fn decimal(value: &Float, digits: usize, round: Round) -> String {
        let (is_negative, all_digits, Some(point)) = value.to_sign_string_exp_round(10, Some(digits), round)
        else {
            return "0".to_owned();
        };
        let (sign, kept) = (if is_negative { "-" } else { "" }, all_digits.trim_end_matches('0'));
        match usize::try_from(point) {
            Ok(whole @ 1..) if whole <= digits && whole >= kept.len() => {
                format!("{sign}{}", &all_digits[..whole])
            }
            Ok(whole @ 1..) if whole <= digits => format!("{sign}{}.{}", &kept[..whole], &kept[whole..]),
            _ if (-4..=0).contains(&point) => {
                format!("{sign}0.{}{kept}", "0".repeat(point.unsigned_abs() as usize))
            }
            _ => format!(
                "{sign}{}{}{}e{}",
                &kept[..1],
                if kept.len() > 1 { "." } else { "" },
                &kept[1..],
                point - 1
            ),
        }
    }
}
