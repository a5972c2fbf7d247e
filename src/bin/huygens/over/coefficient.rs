//! What the command needs of a coefficient type beyond the library's traits.

use std::cmp::Ordering;

use huygens::number::{Complex64, Modular};
use huygens::tower::{Magnitude, Special};
use huygens::{Error, Result};

use super::{Probe, Rational};
use crate::expand::{Guide, Problem, guide_over};

const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

pub trait Coefficient: Special {
    /// The `--over` to try when this type cannot hold a value.
    const WIDER: &str;

    /// Whether a zero can have a sign that picks the side of a branch cut.
    const IS_COMPLEX: bool = false;

    /// Whether this is a machine float, whose rounding errors no second run reveals.
    const IS_MACHINE_FLOAT: bool = false;

    /// Whether this type counts rounding noise as zero by itself.
    const KNOWS_NOISE: bool = false;

    /// [`Magnitude::real_sign`], for the types that have it.
    const REAL_SIGN: fn(&Self) -> Option<Ordering> = |_| None;

    /// The number as the command prints it. Only the types of any precision heed `digits`.
    fn show(&self, digits: usize) -> String;

    /// The real part, and i times the imaginary part.
    fn split(&self) -> [Self; 2] {
        [self.clone(), Self::zero_in(&self.context())]
    }

    fn imaginary_unit(_: &Self::Context) -> Result<Self> {
        Err(Error::not_representable("the complex number i"))
    }

    fn euler_gamma(_: &Self::Context) -> Result<Self> {
        Err(Error::not_representable("Euler's constant"))
    }

    /// The numbers from −1 to 1.
    fn measured_unit(_: &Self::Context) -> Result<Self> {
        Err(Error::invalid_input("a measured value in a series needs --over interval:D"))
    }

    /// Whether two terms are the same to `digits` digits, for types that are not machine floats.
    fn agrees_with(&self, other: &Self, _digits: usize) -> bool {
        (self.clone() - other).is_known_zero()
    }

    /// For a type that rounds: what tells its noise from true leading terms.
    fn guide(_: &Problem<'_>) -> Option<Box<dyn Guide>> {
        None
    }
}

impl Coefficient for Rational {
    const WIDER: &str = if cfg!(feature = "rug") { "f64 or --over real:30" } else { "f64" };
    const REAL_SIGN: fn(&Self) -> Option<Ordering> = Self::real_sign;

    fn show(&self, _: usize) -> String {
        self.to_string()
    }
}

impl Coefficient for Modular {
    const WIDER: &str = "rational or --over f64";

    fn show(&self, _: usize) -> String {
        self.value().to_string()
    }
}

impl Coefficient for f64 {
    const WIDER: &str = "complex";
    const IS_MACHINE_FLOAT: bool = true;
    const REAL_SIGN: fn(&Self) -> Option<Ordering> = Self::real_sign;

    fn show(&self, _: usize) -> String {
        let shortest: String = format!("{:?}", self + 0.0);
        shortest.strip_suffix(".0").unwrap_or(&shortest).to_owned()
    }

    fn euler_gamma((): &()) -> Result<Self> {
        Ok(EULER_GAMMA)
    }

    fn guide(problem: &Problem<'_>) -> Option<Box<dyn Guide>> {
        Complex64::guide(problem)
    }
}

impl Coefficient for Complex64 {
    const WIDER: &str = "complex:30";
    const IS_COMPLEX: bool = true;
    const IS_MACHINE_FLOAT: bool = true;
    const REAL_SIGN: fn(&Self) -> Option<Ordering> = Self::real_sign;

    fn show(&self, digits: usize) -> String {
        show_complex(self.re.show(digits), self.im.show(digits))
    }

    fn split(&self) -> [Self; 2] {
        [Self::new(self.re, 0.0), Self::new(0.0, self.im)]
    }

    fn imaginary_unit((): &()) -> Result<Self> {
        Ok(Self::i())
    }

    fn euler_gamma((): &()) -> Result<Self> {
        Ok(EULER_GAMMA.into())
    }

    fn guide(problem: &Problem<'_>) -> Option<Box<dyn Guide>> {
        guide_over::<Probe<Self>>(problem, &())
    }
}

/// `1.5-2i`, without a part that is zero.
pub(super) fn show_complex(real: String, imaginary: String) -> String {
    match (&*real, &*imaginary) {
        (_, "0") => real,
        ("0", _) => imaginary + "i",
        _ => format!("{real}{}{imaginary}i", if imaginary.starts_with('-') { "" } else { "+" }),
    }
}
