//! Expands a text in every mode, into machine numbers that can be compared.

use huygens::expression::{Expansion, Expression, ExpressionError, Point, Setting};
use huygens::prelude::*;
use huygens::series::Exponent;
use huygens::symbolic::Symbolic;

pub type Terms = Vec<(Exponent, Complex64)>;

pub fn parsed(text: &str) -> Expression {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

pub fn at(point: &str) -> Setting {
    Setting::new().at(point.parse::<Point>().unwrap())
}

pub fn exactly(text: &str, point: &str, order: i64) -> Result<String, ExpressionError> {
    Ok(at(point).expand::<Symbolic>(&parsed(text))?.truncate(order)?.to_string())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Exact,
    Machine,
    MachineComplex,
    #[cfg(feature = "rug")]
    Real,
    #[cfg(feature = "rug")]
    Complex,
    #[cfg(feature = "rug")]
    Interval,
}

#[cfg(feature = "rug")]
pub const REAL_MODES: &[Mode] = &[Mode::Machine, Mode::Real, Mode::Interval];
#[cfg(not(feature = "rug"))]
pub const REAL_MODES: &[Mode] = &[Mode::Machine];
#[cfg(feature = "rug")]
pub const COMPLEX_MODES: &[Mode] = &[Mode::Exact, Mode::MachineComplex, Mode::Complex];
#[cfg(not(feature = "rug"))]
pub const COMPLEX_MODES: &[Mode] = &[Mode::Exact, Mode::MachineComplex];

pub fn all_modes() -> impl Iterator<Item = Mode> {
    COMPLEX_MODES.iter().chain(REAL_MODES).copied()
}

impl Mode {
    pub fn terms(self, text: &str, point: &str, order: i64) -> Result<Terms, ExpressionError> {
        fn read<C: Special>(
            expansion: Expansion<C>,
            order: i64,
            convert: fn(&C) -> Complex64,
        ) -> Result<Terms, ExpressionError> {
            Ok(expansion
                .truncate(order)?
                .terms()
                .iter()
                .map(|(exponent, term)| (*exponent, convert(term)))
                .collect())
        }
        #[cfg(feature = "rug")]
        fn middle(interval: &Interval) -> f64 {
            if interval.contains(&0) { 0.0 } else { interval.midpoint().to_f64() }
        }
        let (setting, expression) = (at(point), parsed(text));
        match self {
            Self::Exact => {
                read(setting.expand(&expression)?, order, |term: &Symbolic| term.to_complex64().unwrap())
            }
            Self::Machine => read(setting.expand(&expression)?, order, |term: &f64| (*term).into()),
            Self::MachineComplex => read(setting.expand(&expression)?, order, |term: &Complex64| *term),
            #[cfg(feature = "rug")]
            Self::Real | Self::Interval => {
                let setting = if self == Self::Real { setting.assuming_zeros() } else { setting };
                read(setting.expand_in(&expression, &Precision::bits(80))?, order, |term: &Interval| {
                    middle(term).into()
                })
            }
            #[cfg(feature = "rug")]
            Self::Complex => {
                let expansion = setting.assuming_zeros().expand_in(&expression, &Precision::bits(80))?;
                read(expansion, order, |term: &huygens::number::ComplexInterval| {
                    Complex64::new(middle(term.real()), middle(term.imag()))
                })
            }
        }
    }
}

/// Whether each term agrees to 13 digits of its own size.
pub fn agree(left: &Terms, right: &Terms) -> bool {
    let [left, right] =
        [left, right].map(|terms| terms.iter().filter(|(_, term)| term.norm() > 0.0).collect::<Vec<_>>());
    left.len() == right.len()
        && left.iter().zip(right).all(|(a, b)| a.0 == b.0 && (a.1 - b.1).norm() <= 1e-13 * b.1.norm())
}

/// Each term is the numerator and the denominator of its exponent, and the two parts of its coefficient.
#[track_caller]
pub fn assert_terms(
    modes: impl IntoIterator<Item = Mode>,
    text: &str,
    point: &str,
    order: i64,
    expected: &[(i64, i64, f64, f64)],
) {
    let expected: Terms = expected
        .iter()
        .map(|&(above, below, re, im)| (Exponent::new(above, below), Complex64::new(re, im)))
        .collect();
    for mode in modes {
        let found =
            mode.terms(text, point, order).unwrap_or_else(|error| panic!("{mode:?}, at {point}: {error}"));
        assert!(agree(&found, &expected), "{text} at {point}, {mode:?}: {found:?}");
    }
}

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// One of the words.
    pub fn pick<'a>(&mut self, words: &'a str) -> &'a str {
        words.split(' ').nth(self.below(words.split(' ').count())).unwrap()
    }
}
