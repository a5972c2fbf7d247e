//! Exact constants and parameters, as a coefficient field.

mod conversion;
mod enclosure;
mod exponential;
mod form;
mod functions;
pub(crate) mod generator;
mod integers;
mod inverse;
mod logarithm;
mod polynomial;
mod print;
mod relations;
mod ring;
mod root;
mod sign;
mod special;
mod substitute;
#[cfg(test)]
mod tests;
pub(crate) mod work;
mod zero;

use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

pub(crate) use self::form::Form;
pub use self::generator::MAX_SYMBOLIC_DEPTH;
use self::generator::{Generator, Kind};
pub(crate) use self::substitute::Function;
use crate::algebra::multivariate::is_name;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// The names under which constants print or are read, in any case.
const RESERVED: [&str; 6] = ["e", "i", "pi", "π", "euler", "eulergamma"];

/// An exact number, or a function of parameters: a fraction of polynomials in π, i, roots, parameters and the values
/// of functions. Clones are cheap.
///
/// [`try_is_zero`](Ring::try_is_zero) says yes, no or [`Error::Undecided`], and is never wrong; `==` holds where
/// two values are proved equal. **Parameters are generic and positive**: `a − 1` is not zero, and √(a²) is `a`.
///
/// An operation costs a few products and a gcd of polynomials in several variables. An operator that fails, as `/`
/// does on zero, gives an invalid value, whose [`into_finite`](Ring::into_finite) gives the reason.
///
/// ```
/// use huygens::prelude::*;
/// use huygens::symbolic::Symbolic;
///
/// let x = Series::<Symbolic>::x();
/// assert_eq!((&x + 1).exp().truncate(3)?.to_string(), "e + e*x + e*x^2/2 + O(x^3)");
/// let alpha = Symbolic::parameter("alpha")?;
/// assert!(alpha.try_sin()?.try_powi(2)? + alpha.try_cos()?.try_powi(2)? == Symbolic::from(1));
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
pub struct Symbolic(Result<Arc<Form>, Arc<Error>>);

impl Symbolic {
    /// The parameter with this name: a letter followed by letters, digits and underscores.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for another text, or for `e`, `i`, `pi`, `euler` or `eulergamma` in any case.
    pub fn parameter(name: &str) -> Result<Self> {
        if !is_name(name) || RESERVED.contains(&name.to_lowercase().as_str()) {
            return Err(Error::invalid_input(format!("{name:?} is not a name for a parameter")));
        }
        Ok(Self::atom(Kind::Parameter(name.to_owned())))
    }

    /// π.
    pub fn pi() -> Self {
        Self::atom(Kind::Pi)
    }

    /// The base of the natural logarithm.
    pub fn e() -> Self {
        Self::from(1).exp()
    }

    /// The imaginary unit.
    pub fn i() -> Self {
        Self::atom(Kind::I)
    }

    /// Euler's constant γ = 0.5772….
    pub fn euler_gamma() -> Self {
        Self::atom(Kind::Euler)
    }

    /// The value as a fraction, if its normal form is one.
    pub fn to_rational(&self) -> Option<BigRational> {
        self.0.as_ref().ok()?.to_rational()
    }

    /// The names of the parameters in it, sorted.
    pub fn parameters(&self) -> Vec<String> {
        let mut names: BTreeSet<String> = BTreeSet::new();
        self.0.iter().for_each(|form: &Arc<Form>| form.collect_parameters(&mut names));
        names.into_iter().collect()
    }

    pub(crate) fn form(&self) -> Result<&Arc<Form>> {
        self.0.as_ref().map_err(|error: &Arc<Error>| Error::clone(error))
    }

    fn of(form: Result<Form>) -> Self {
        Self(form.map(Arc::new).map_err(Arc::new))
    }

    fn of_result(value: Result<Self>) -> Self {
        value.unwrap_or_else(|error: Error| Self(Err(error.into())))
    }

    fn shared(form: &Arc<Form>) -> Self {
        Self(Ok(Arc::clone(form)))
    }

    /// A generator as it stands, with no rule applied.
    fn atom(kind: Kind) -> Self {
        Self::of_result(Generator::new(kind).map(|generator: Generator| Self::variable(generator, 1, 1)))
    }

    /// A power of the root of degree `grid` of a generator.
    fn variable(generator: Generator, grid: u64, exponent: u64) -> Self {
        Self::of(Form::variable(generator, grid, exponent))
    }

    fn ratio(numerator: i64, denominator: i64) -> Self {
        BigRational::new(numerator.into(), denominator.into()).into()
    }

    fn has_parameters(&self) -> bool {
        self.0.as_ref().is_ok_and(|form: &Arc<Form>| form.has_parameters())
    }

    /// Whether it is proved to be zero.
    fn is_proved_zero(&self) -> bool {
        self.try_is_zero() == Ok(true)
    }
}

impl From<i64> for Symbolic {
    fn from(value: i64) -> Self {
        BigInt::from(value).into()
    }
}

impl From<BigInt> for Symbolic {
    fn from(value: BigInt) -> Self {
        Self::of(Ok(Form::rational(value, 1.into())))
    }
}

/// A zero denominator gives an invalid value.
impl From<BigRational> for Symbolic {
    fn from(value: BigRational) -> Self {
        let reduced: Result<BigRational> = BigRational::try_from_ratio_in(&value, &());
        Self::of(reduced.map(BigRational::into_raw).map(|(above, below)| Form::rational(above, below)))
    }
}

/// Whether the difference is proved to be zero.
impl PartialEq for Symbolic {
    fn eq(&self, other: &Self) -> bool {
        (self - other).is_proved_zero()
    }
}
