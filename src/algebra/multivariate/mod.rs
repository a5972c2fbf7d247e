//! Sparse polynomials in named variables.

mod ring;
mod variables;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

pub(crate) use self::variables::is_name;
pub use self::variables::{MAX_VARIABLES, Variables};
use super::base::Algebra;
use super::sparse::{MAX_MONOMIALS, Sparse, within_exponent, within_terms};
use crate::error::{Error, Result};
use crate::notation::{Notation, shown};
use crate::number::{ByValue, admitted, closeness};
use crate::tower::{Ring, why_not_finite};

/// A polynomial in named variables, which keeps only the terms that are not zero. Clones are cheap.
///
/// A product costs one step for each pair of terms. `/` is the exact quotient. An operator that fails, as on two
/// sets of variables, gives an invalid value, whose [`into_finite`](Ring::into_finite) and every other fallible
/// method give the reason.
///
/// ```
/// use huygens::algebra::{Gcd, Multivariate};
/// use huygens::prelude::*;
///
/// let [a, b] = Multivariate::<BigRational>::variables(["a", "b"])?;
/// let (cubes, squares) = (a.try_powi(3)? - b.try_powi(3)?, &a * &a - &b * &b);
/// assert_eq!(cubes.try_gcd(&squares)?, &a - &b);
/// assert_eq!((cubes / (&a - &b)).to_string(), "a^2 + a*b + b^2");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
pub struct Multivariate<C: Ring> {
    variables: Variables<C>,
    /// With finite coefficients.
    body: Arc<Result<Sparse<C>>>,
}

impl<C: Ring<Context = ()>> Multivariate<C> {
    /// The variables with these names. [`Variables`] takes a number of them that is known only at run time.
    ///
    /// # Errors
    /// As for [`Variables::new_in`].
    pub fn variables<const N: usize>(names: [&str; N]) -> Result<[Self; N]> {
        Self::variables_in(names, &())
    }
}

impl<C: Ring> Multivariate<C> {
    /// The variables with these names, at a precision or modulus.
    ///
    /// # Errors
    /// As for [`Variables::new_in`].
    pub fn variables_in<const N: usize>(names: [&str; N], context: &C::Context) -> Result<[Self; N]> {
        let variables: Variables<C> = Variables::new_in(names, context)?;
        Ok(std::array::from_fn(|index: usize| variables.at(index)))
    }

    /// The sum of terms in any order, each the exponents of the variables and a coefficient.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a wrong number of exponents, [`Error::LimitExceeded`] past
    /// [`MAX_EXPONENT`](super::MAX_EXPONENT) or [`MAX_MONOMIALS`], [`Error::NotFinite`] and
    /// [`Error::ContextMismatch`].
    pub fn from_terms(
        terms: impl IntoIterator<Item = (impl Into<Vec<u64>>, C)>,
        variables: &Variables<C>,
    ) -> Result<Self> {
        let (terms, width) = (terms.into_iter(), variables.names().len());
        within_terms(terms.size_hint().0, width)?;
        let mut checked: Vec<(Vec<u64>, C)> = Vec::new();
        for (monomial, coefficient) in terms.take(MAX_MONOMIALS + 1) {
            let monomial: Vec<u64> = monomial.into();
            variables.require_count(monomial.len())?;
            within_exponent(monomial.iter().copied().max().unwrap_or(0))?;
            checked.push((monomial, admitted(&coefficient, &variables.context)?));
            within_terms(checked.len(), width)?;
        }
        Self::of(Ok(Sparse::of_terms(width, checked)), variables).into_finite()
    }

    /// The terms that are not known to be zero, as exponents and coefficient, in falling lexicographic order.
    ///
    /// # Errors
    /// The reason why the value is invalid.
    pub fn terms(&self) -> Result<impl DoubleEndedIterator<Item = (&[u64], &C)> + ExactSizeIterator> {
        Ok(self.sparse()?.terms())
    }

    /// The coefficient of the monomial with these exponents.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a wrong number of them, and the reason why the value is invalid.
    pub fn coefficient(&self, exponents: &[u64]) -> Result<C> {
        self.variables.require_count(exponents.len())?;
        Ok(self.sparse()?.get(exponents).map_or_else(|| C::zero_in(&self.variables.context), C::clone))
    }

    /// The degree in one variable, or `None` for zero.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an unknown name, and [`Error::Undecided`] if a coefficient may be zero.
    pub fn degree(&self, variable: &str) -> Result<Option<u64>> {
        let index: usize = self.variables.position(variable)?;
        Ok(self.sparse()?.settled()?.terms().map(|(monomial, _)| monomial[index]).max())
    }

    /// The highest sum of the exponents of a term, or `None` for zero.
    ///
    /// # Errors
    /// [`Error::Undecided`] if a coefficient may be zero, and [`Error::LimitExceeded`] if the sum passes
    /// [`MAX_EXPONENT`](super::MAX_EXPONENT).
    pub fn total_degree(&self) -> Result<Option<u64>> {
        self.sparse()?
            .settled()?
            .terms()
            .map(|(monomial, _)| total(monomial))
            .max()
            .map(within_exponent)
            .transpose()
    }

    /// The partial derivative.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an unknown name, and the reason why the value is invalid.
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        Self::of(Ok(self.sparse()?.derivative(self.variables.position(variable)?)), &self.variables)
            .into_finite()
    }

    /// The value where the variables, in order, are at `point`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a wrong number of values, and those of [`Ring::try_powi`].
    pub fn value_at(&self, point: &[C]) -> Result<C> {
        let context: &C::Context = &self.variables.context;
        let point: Vec<C> = point.iter().map(|value: &C| admitted(value, context)).collect::<Result<_>>()?;
        self.variables.require_count(point.len())?;
        self.sparse()?.evaluated(C::clone, |at, exponent| point[at].try_powi(exponent as i64), context)
    }

    /// Puts polynomials in the place of the named variables, all at once.
    ///
    /// The result is in the variables of those polynomials, which must also have each other variable that occurs.
    /// It costs a product for each variable of each term.
    ///
    /// ```
    /// use huygens::algebra::Multivariate;
    /// use huygens::prelude::*;
    ///
    /// let [a, b] = Multivariate::<BigInt>::variables(["a", "b"])?;
    /// assert_eq!((&a * &b).substitute(&[("a", &a + &b), ("b", &a - &b)])?.to_string(), "a^2 - b^2");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an unknown or repeated name, [`Error::ContextMismatch`], and the limits on size.
    pub fn substitute(&self, replacements: &[(&str, Self)]) -> Result<Self> {
        let target: &Variables<C> = &replacements.first().map_or(self, |(_, value)| value).variables;
        let mut images: Vec<Option<&Self>> = vec![None; self.variables.names().len()];
        for (name, value) in replacements {
            Error::require_same(target, &value.valid()?.variables)?;
            if images[self.variables.position(name)?].replace(value).is_some() {
                return Err(Error::invalid_input(format!("{name} is replaced twice")));
            }
        }
        let power = |at: usize, exponent: u64| match images[at] {
            Some(image) => image.try_powi(exponent as i64),
            None => target.at(target.position(&self.variables.names()[at])?).try_powi(exponent as i64),
        };
        self.sparse()?.evaluated(|term: &C| Self::lifted(term.clone(), target), power, target)
    }

    pub(crate) fn of(body: Result<Sparse<C>>, variables: &Variables<C>) -> Self {
        let body: Result<Sparse<C>> = body.and_then(|terms: Sparse<C>| {
            let failure: Option<Error> =
                terms.coefficients().iter().find(|term| !term.is_finite_value()).map(why_not_finite);
            failure.map_or(Ok(terms), Err)
        });
        Self { variables: variables.clone(), body: Arc::new(body) }
    }

    pub(crate) fn sparse(&self) -> Result<&Sparse<C>> {
        (*self.body).as_ref().map_err(Error::clone)
    }

    /// The sum of the terms of each total degree that occurs, by rising degree.
    pub(crate) fn homogeneous_parts(&self) -> Result<Vec<(u64, Self)>> {
        let mut parts: BTreeMap<u64, Vec<(&[u64], C)>> = BTreeMap::new();
        for (monomial, term) in self.terms()? {
            parts.entry(total(monomial)).or_default().push((monomial, term.clone()));
        }
        parts
            .into_iter()
            .map(|(degree, terms)| Ok((degree, Self::from_terms(terms, &self.variables)?)))
            .collect()
    }

    pub(crate) fn all_pairs(&self, other: &Self, is_close: impl Fn(&C, &C) -> bool) -> bool {
        let (Ok(left), Ok(right)) = (&*self.body, &*other.body) else { return false };
        let zero: C = C::zero_in(&self.variables.context);
        self.variables == other.variables
            && left.terms().all(|(monomial, term)| is_close(term, right.get(monomial).unwrap_or(&zero)))
            && right.terms().all(|(monomial, term)| left.get(monomial).is_some() || is_close(&zero, term))
    }
}

/// The total degree of a monomial, saturated.
pub(crate) fn total(monomial: &[u64]) -> u64 {
    monomial.iter().copied().fold(0, u64::saturating_add)
}

/// An invalid value equals nothing, nor do values in two sets of variables.
impl<C: Ring + PartialEq> PartialEq for Multivariate<C> {
    fn eq(&self, other: &Self) -> bool {
        self.all_pairs(other, |left, right| ByValue(left) == ByValue(right))
    }
}

closeness!([C: Ring] Multivariate<C>, C);

impl<C: Ring + fmt::Display> Multivariate<C> {
    /// Writes it in falling lexicographic order.
    pub fn to_notation(&self, notation: Notation) -> String {
        self.write(notation, None)
    }

    /// The terms as [`Notation::sum`] takes them.
    pub(crate) fn written_terms(
        &self,
        notation: Notation,
        digits: Option<usize>,
    ) -> impl Iterator<Item = (String, String)> {
        self.body.iter().flat_map(Sparse::terms).map(move |(monomial, term)| {
            let powers = self.variables.names().iter().zip(monomial);
            (
                shown(term, digits),
                notation.product(
                    powers.map(|(name, own)| notation.power(&notation.written(name), (*own as i64).into())),
                ),
            )
        })
    }

    fn write(&self, notation: Notation, digits: Option<usize>) -> String {
        self.failure()
            .map_or_else(|| notation.sum(self.written_terms(notation, digits)), |error| format!("[{error}]"))
    }
}

/// A precision in the format applies to each coefficient.
impl<C: Ring + fmt::Display> fmt::Display for Multivariate<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.write(Notation::Text, out.precision()))
    }
}

impl<C: Ring> fmt::Debug for Multivariate<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.terms() {
            Ok(terms) => write!(out, "Multivariate({:?} in {:?})", terms.collect::<Vec<_>>(), self.variables),
            Err(error) => write!(out, "Multivariate({error:?})"),
        }
    }
}
