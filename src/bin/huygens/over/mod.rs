//! `--over`: the coefficient types, and running one job on whichever was chosen.

mod coefficient;
#[cfg(feature = "rug")]
mod digits;
mod probe;

use huygens::number::{Complex64, Modular, Modulus};
use huygens::series::Truncation;
use num_traits::ToPrimitive;

pub use coefficient::Coefficient;
pub use probe::Probe;

use crate::failure::{Failure, Outcome};
use crate::limits::MAX_DIGITS;
use crate::output::Answer;
use crate::progress;
use crate::syntax::{Expression, count_option, exact_option};

/// The help text of the option.
pub const HELP: &str =
    "The coefficients: rational, f64, complex, mod:M, or to D digits real:D, complex:D, interval:D";

#[cfg(not(feature = "rug"))]
type Rational = huygens::number::BigRational;
#[cfg(feature = "rug")]
type Rational = huygens::rug::Rational;

#[derive(Clone, Copy)]
pub enum Over {
    Rational,
    Real,
    Complex,
    Modular(Modulus),
    #[cfg(feature = "rug")]
    Digits(digits::Kind, usize),
}

/// Work that can be done over any coefficient type.
pub trait Job {
    /// The input, whose long numbers need precision of their own.
    #[cfg_attr(not(feature = "rug"), expect(dead_code, reason = "only MPFR has a precision to choose"))]
    fn expressions(&self) -> Vec<&Expression>;

    /// About how many terms are computed.
    fn terms(&self) -> usize;

    /// The numbers of the answer. For `real:D` this runs at rising precision until they settle.
    fn compute<C: Coefficient>(&self, context: &C::Context) -> Outcome<Vec<Truncation<C>>>;

    /// Writes the answer. `digits` is what [`Coefficient::show`] wants.
    fn present<C: Coefficient>(&self, results: &[Truncation<C>], digits: usize) -> Outcome<Answer>;
}

impl Over {
    pub fn parse(text: &str) -> Outcome<Self> {
        let lowered: String = text.to_lowercase();
        let (name, parameter) =
            lowered.split_once(':').map_or((&*lowered, None), |(name, rest)| (name, Some(rest)));
        match (name.trim(), parameter) {
            ("rational", None) => Ok(Self::Rational),
            ("f64", None) => Ok(Self::Real),
            ("complex", None) => Ok(Self::Complex),
            ("mod", Some(modulus)) => {
                let value = exact_option("--over", modulus)?;
                let word: Option<u64> = value.numer().to_u64().filter(|_| value.is_integer());
                let modulus: Option<Modulus> = word.and_then(|word: u64| Modulus::new(word).ok());
                modulus.map(Self::Modular).ok_or_else(|| {
                    Failure::new("the modulus must be a whole number from 2 to the limit, 2^64 - 1")
                })
            }
            (kind @ ("real" | "complex" | "interval"), Some(digits)) => {
                match count_option("--over", digits, MAX_DIGITS)? {
                    0 => Err(Failure::new("--over: the number of digits must be at least 1")),
                    digits => Self::with_digits(kind, digits),
                }
            }
            _ => Err(Failure::new(
                "--over: unknown type; expected rational, f64, complex, mod:M, real:D, complex:D or interval:D",
            )),
        }
    }

    #[cfg(feature = "rug")]
    fn with_digits(kind: &str, digits: usize) -> Outcome<Self> {
        Ok(Self::Digits(digits::Kind::named(kind), digits))
    }

    #[cfg(not(feature = "rug"))]
    fn with_digits(kind: &str, _: usize) -> Outcome<Self> {
        Err(Failure::new(format!("--over {kind}:D needs the feature rug: build with --features cli,rug")))
    }

    pub fn run(self, job: &impl Job) -> Outcome<Answer> {
        progress::announce(format!("{} terms", job.terms()));
        match self {
            Self::Rational => run_once::<Rational>(job, &()),
            Self::Real => run_once::<f64>(job, &()),
            Self::Complex => run_once::<Complex64>(job, &()),
            Self::Modular(modulus) => run_once::<Modular>(job, &modulus),
            #[cfg(feature = "rug")]
            Self::Digits(kind, digits) => kind.run(job, digits),
        }
    }
}

fn run_once<C: Coefficient>(job: &impl Job, context: &C::Context) -> Outcome<Answer> {
    job.present(&job.compute::<C>(context)?, 0)
}
