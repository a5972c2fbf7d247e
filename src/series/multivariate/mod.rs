//! Power series in several variables, by total degree.

mod functions;
mod truncation;

use std::ops::Neg;

pub use self::truncation::MultivariateTruncation;
use super::Series;
use crate::algebra::base::Algebra;
use crate::algebra::multivariate::total;
use crate::algebra::{Multivariate, Variables};
use crate::error::{Error, Result};
use crate::number::{Beside, folds, mixed_operators, operators};
use crate::tower::Ring;

/// A lazy power series in named variables, which is read by monomial or by total degree.
///
/// It is the series f(sx, sy, …) in one variable s, whose term n is a [`Multivariate`] of degree n, and it costs what
/// that [`Series`] does. A divisor, and the base of a root, must have a constant term.
///
/// ```
/// use huygens::prelude::*;
/// use huygens::series::MultivariateSeries;
///
/// let [x, y] = MultivariateSeries::<BigRational>::variables(["x", "y"])?;
/// let paths = (1 - &x - &y).recip();
/// assert_eq!(paths.coefficient(&[4, 4])?.to_string(), "70");
/// assert_eq!(paths.derivative("x").truncate(2)?.to_string(), "1 + 2*x + 2*y + O(x, y)^2");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a series computes nothing until it is read"]
pub struct MultivariateSeries<C: Ring> {
    graded: Series<Multivariate<C>>,
}

impl<C: Ring<Context = ()>> MultivariateSeries<C> {
    /// The variables with these names.
    ///
    /// # Errors
    /// As for [`Variables::new_in`].
    pub fn variables<const N: usize>(names: [&str; N]) -> Result<[Self; N]> {
        Self::variables_in(names, &())
    }
}

impl<C: Ring> MultivariateSeries<C> {
    /// The variables with these names, at a precision or modulus.
    ///
    /// # Errors
    /// As for [`Variables::new_in`].
    pub fn variables_in<const N: usize>(names: [&str; N], context: &C::Context) -> Result<[Self; N]> {
        Ok(Multivariate::variables_in(names, context)?.map(Self::from))
    }

    /// The series with a coefficient for each list of exponents. Reading degree n asks for all of that degree.
    pub fn from_fn(
        variables: &Variables<C>,
        mut coefficient: impl FnMut(&[u64]) -> C + Send + 'static,
    ) -> Self {
        let own: Variables<C> = variables.clone();
        let part = move |degree: usize| {
            let terms = monomials(own.names().len(), degree as u64)
                .map(|at: Vec<u64>| (at.clone(), coefficient(&at)));
            Multivariate::from_terms(terms, &own)
        };
        Self { graded: Series::try_from_fn_in(variables, part) }
    }

    /// The sum of the terms of `graded`. Reading fails at a term n that is not homogeneous of degree n.
    ///
    /// With [`graded`](Self::graded), this lends it every operation of [`Series`], such as a fixed point.
    pub fn from_graded(graded: &Series<Multivariate<C>>) -> Self {
        let checked = |degree: usize, part: &Multivariate<C>| {
            if part.terms()?.all(|(monomial, _)| total(monomial) == degree as u64) {
                return Ok(part.clone());
            }
            Err(Error::invalid_input(format!(
                "term {degree} of a graded series has a monomial of another degree"
            )))
        };
        Self { graded: graded.termwise(checked) }
    }

    /// The series whose term n is the part of total degree n.
    pub fn graded(&self) -> &Series<Multivariate<C>> {
        &self.graded
    }

    /// The coefficient of the monomial with these exponents.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a wrong number of them, and those of [`Series::coefficient`] at their sum.
    pub fn coefficient(&self, exponents: &[u64]) -> Result<C> {
        self.graded.coefficient_context().require_count(exponents.len())?;
        self.graded.coefficient(total(exponents).try_into().unwrap_or(usize::MAX))?.coefficient(exponents)
    }

    /// The terms of total degree below `order`.
    ///
    /// # Errors
    /// As for [`Series::coefficients`], and the limit on the terms of a polynomial.
    pub fn truncate(&self, order: usize) -> Result<MultivariateTruncation<C>> {
        let sum: Option<Multivariate<C>> = self.graded.coefficients(order)?.into_iter().sum();
        let polynomial: Multivariate<C> =
            sum.unwrap_or_else(|| Ring::zero_in(self.graded.coefficient_context()));
        Ok(MultivariateTruncation { polynomial: polynomial.into_finite()?, order })
    }

    /// The partial derivative. Reading fails for an unknown name.
    pub fn derivative(&self, variable: &str) -> Self {
        let name: String = variable.to_owned();
        self.along(variable, |_| self.graded.tail().termwise(move |_, part| part.derivative(&name)))
    }

    /// The integral in one variable from zero. Reading fails for an unknown name, and from the first degree that
    /// the ring cannot divide by.
    pub fn integral(&self, variable: &str) -> Self {
        let variables: Variables<C> = self.graded.coefficient_context().clone();
        let integrate = move |at: usize, degree: usize, part: &Multivariate<C>| {
            let whole = |value: u64| C::from_i64_in(value as i64, variables.coefficient_context());
            // A zero may stand for a multiple of the characteristic.
            whole(0).try_div(&whole(degree as u64 + 1))?;
            let raised = |(monomial, term): (&[u64], &C)| {
                let mut monomial: Vec<u64> = monomial.to_vec();
                monomial[at] += 1;
                term.try_div(&whole(monomial[at])).map(|term: C| (monomial, term))
            };
            Multivariate::from_terms(part.terms()?.map(raised).collect::<Result<Vec<_>>>()?, &variables)
        };
        let context: &Variables<C> = self.graded.coefficient_context();
        self.along(variable, |at| {
            self.graded.mapped_in(context, move |degree, part| integrate(at, degree, part)).shift_up(1)
        })
    }

    /// `outer`(f), as [`Series::compose`] gives it.
    pub fn apply(&self, outer: &Series<C>) -> Self {
        let variables: Variables<C> = self.graded.coefficient_context().clone();
        let lift = move |term: &C| Multivariate::lifted(term.clone(), &variables);
        let lifted: Series<Multivariate<C>> = outer.map_in(self.graded.coefficient_context(), lift);
        let lifted: Series<Multivariate<C>> = match outer.degree_bound() {
            // A polynomial takes an argument with a constant term.
            Some(degree) => lifted.deferred(0, degree + 1, move |whole, _| {
                Ok(Series::polynomial_in(whole.coefficients(degree + 1)?, whole.coefficient_context()))
            }),
            None => lifted,
        };
        Self { graded: lifted.compose(&self.graded) }
    }

    /// 1/f.
    pub fn recip(&self) -> Self {
        Self { graded: self.unit().recip() }
    }

    /// An integer power, with f⁰ = 1.
    pub fn powi(&self, exponent: i64) -> Self {
        Self { graded: if exponent < 0 { self.unit().powi(exponent) } else { self.graded.powi(exponent) } }
    }

    fn along(&self, variable: &str, build: impl FnOnce(usize) -> Series<Multivariate<C>>) -> Self {
        let variables: &Variables<C> = self.graded.coefficient_context();
        Self {
            graded: variables.position(variable).map_or_else(|error| Series::failed(error, variables), build),
        }
    }

    /// The graded series, which fails without a constant term. No finite number of terms could show that a quotient
    /// by any other series exists.
    fn unit(&self) -> Series<Multivariate<C>> {
        self.graded.deferred(0, self.graded.shape().end.max(1), |whole, constant: &Multivariate<C>| {
            match constant.try_is_zero()? {
                true => Err(Error::undefined("a divisor or base in several variables has no constant term")),
                false => Ok(whole.clone()),
            }
        })
    }

    fn sum(&self, other: &Self) -> Self {
        Self { graded: &self.graded + &other.graded }
    }

    fn difference(&self, other: &Self) -> Self {
        Self { graded: &self.graded - &other.graded }
    }

    fn product(&self, other: &Self) -> Self {
        Self { graded: &self.graded * &other.graded }
    }

    fn quotient(&self, divisor: &Self) -> Self {
        Self { graded: &self.graded / divisor.unit() }
    }

    fn lift(&self, value: C) -> Self {
        Self { graded: Series::constant(Multivariate::lifted(value, self.graded.coefficient_context())) }
    }
}

impl<C: Ring> Beside for MultivariateSeries<C> {
    fn whole_beside(&self, value: i64) -> Self {
        self.lift(C::from_i64_in(value, self.graded.coefficient_context().coefficient_context()))
    }
}

/// The lists of `width` exponents with this sum, in falling lexicographic order.
fn monomials(width: usize, degree: u64) -> impl Iterator<Item = Vec<u64>> {
    let first: Vec<u64> = (0..width).map(|at: usize| if at == 0 { degree } else { 0 }).collect();
    std::iter::successors((width > 0 || degree == 0).then_some(first), |last: &Vec<u64>| {
        let mut next: Vec<u64> = last.clone();
        let rest: u64 = std::mem::take(next.last_mut()?);
        let at: usize = next.iter().rposition(|exponent: &u64| *exponent > 0)?;
        (next[at], next[at + 1]) = (next[at] - 1, rest + 1);
        Some(next)
    })
}

impl<C: Ring> From<Multivariate<C>> for MultivariateSeries<C> {
    fn from(polynomial: Multivariate<C>) -> Self {
        let variables: Variables<C> = polynomial.context();
        let term = |(degree, part): (u64, Multivariate<C>)| {
            Series::monomial(part, degree.try_into().unwrap_or(usize::MAX))
        };
        let graded = polynomial
            .homogeneous_parts()
            .map(|parts| parts.into_iter().map(term).sum::<Option<Series<_>>>());
        let graded = graded.unwrap_or_else(|error: Error| Some(Series::failed(error, &variables)));
        Self { graded: graded.unwrap_or_else(|| Series::zero_in(&variables)) }
    }
}

impl<C: Ring> Neg for &MultivariateSeries<C> {
    type Output = MultivariateSeries<C>;

    fn neg(self) -> MultivariateSeries<C> {
        MultivariateSeries { graded: -&self.graded }
    }
}

operators!(field [C: Ring] MultivariateSeries<C>);
mixed_operators!([C: Ring] MultivariateSeries<C>, C);
folds!([C: Ring] MultivariateSeries<C>);
