//! `--over`: the coefficient types, and running one job on whichever was chosen.

use huygens::Error;
use huygens::num_traits::ToPrimitive;
use huygens::number::{BigModular, BigModulus, BigRational, Complex64, Modular, Modulus};
#[cfg(feature = "rug")]
use huygens::number::{ComplexInterval, Interval, Precision};
use huygens::symbolic::Symbolic;

use crate::failure::{Failure, Outcome};
use crate::flags::{count_option, exact_option};
use crate::output::Answer;
use crate::problem::Problem;
use crate::shown::{Rational, Shown, Style};

/// The greatest D in `real:D` and its like.
const MAX_DIGITS: usize = 1_000_000;

/// Terms are proven to so many bits beyond their digits, so that only a near tie could round the other way.
#[cfg(feature = "rug")]
const SPARE_BITS: u32 = 40;

#[derive(Clone, PartialEq)]
pub enum Over {
    /// Rationals where they serve, and else symbolic values.
    Exact,
    Rational,
    Symbolic,
    Real,
    Complex,
    Modular(Modulus),
    BigModular(BigModulus),
    RealDigits(usize),
    ComplexDigits(usize),
    Interval(usize),
}

/// Work that can be done over any coefficient type.
pub trait Job {
    fn run<C: Shown>(&self, problem: &Problem, context: &C::Context, style: Style) -> Outcome<Answer>;
}

impl Over {
    pub fn parse(text: &str) -> Outcome<Self> {
        let lowered: String = text.to_lowercase();
        let (name, parameter) =
            lowered.split_once(':').map_or((&*lowered, None), |(name, rest)| (name, Some(rest)));
        match (name.trim(), parameter) {
            ("exact", None) => Ok(Self::Exact),
            ("rational", None) => Ok(Self::Rational),
            ("symbolic", None) => Ok(Self::Symbolic),
            ("f64", None) => Ok(Self::Real),
            ("complex", None) => Ok(Self::Complex),
            ("mod", Some(modulus)) => Self::modulo(&exact_option("--over", modulus)?)
                .map_err(|error| Failure::new(error).in_argument("the modulus")),
            (kind @ ("real" | "complex" | "interval"), Some(digits)) => {
                match (kind, count_option("--over", digits, MAX_DIGITS)?) {
                    (_, 0) => Err(Failure::new("--over: the number of digits must be at least 1")),
                    ("real", digits) => Ok(Self::RealDigits(digits)),
                    ("complex", digits) => Ok(Self::ComplexDigits(digits)),
                    (_, digits) => Ok(Self::Interval(digits)),
                }
            }
            _ => Err(Failure::new(
                "--over: unknown type; expected rational, symbolic, f64, complex, mod:M, real:D, complex:D or interval:D",
            )),
        }
    }

    fn modulo(modulus: &BigRational) -> huygens::Result<Self> {
        match modulus.numer().to_u64() {
            _ if !modulus.is_integer() => Err(Error::invalid_input("expected a whole number")),
            Some(word) => Modulus::new(word).map(Self::Modular),
            None => BigModulus::new(modulus.numer().clone()).map(Self::BigModular),
        }
    }

    pub fn run(&self, problem: &Problem, job: &impl Job) -> Outcome<Answer> {
        #[cfg(feature = "rug")]
        let precision =
            |digits: &usize| Precision::bits(Precision::digits(*digits as u32).get() + SPARE_BITS);
        match self {
            Self::Exact => match Self::Rational.run(problem, job) {
                Err(failure) if failure.is_beyond_type => Self::Symbolic.run(problem, job),
                outcome => outcome,
            },
            Self::Rational => job.run::<Rational>(problem, &(), Style::Exact),
            Self::Symbolic => job.run::<Symbolic>(problem, &(), Style::Exact),
            Self::Real => job.run::<f64>(problem, &(), Style::Machine),
            Self::Complex => job.run::<Complex64>(problem, &(), Style::Machine),
            Self::Modular(modulus) => job.run::<Modular>(problem, modulus, Style::Exact),
            Self::BigModular(modulus) => job.run::<BigModular>(problem, modulus, Style::Exact),
            #[cfg(feature = "rug")]
            Self::RealDigits(digits) => {
                job.run::<Interval>(problem, &precision(digits), Style::Digits(*digits))
            }
            #[cfg(feature = "rug")]
            Self::ComplexDigits(digits) => {
                job.run::<ComplexInterval>(problem, &precision(digits), Style::Digits(*digits))
            }
            #[cfg(feature = "rug")]
            Self::Interval(digits) => job.run::<Interval>(problem, &precision(digits), Style::Ends(*digits)),
            #[cfg(not(feature = "rug"))]
            _ => Err(Failure::new(
                "--over: a number of digits needs the feature rug: build with --features cli,rug",
            )),
        }
    }
}
