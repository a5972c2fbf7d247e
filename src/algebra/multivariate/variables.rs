//! The names of the variables.

use std::fmt;
use std::sync::Arc;

use super::Multivariate;
use crate::algebra::sparse::Sparse;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// The most variables of a [`Multivariate`].
pub const MAX_VARIABLES: usize = 1 << 10;

/// The context of a [`Multivariate`]: the names of its variables in order, and the context of its coefficients.
///
/// Two with the same names are the same. Clones are cheap.
pub struct Variables<C: Ring> {
    names: Arc<[String]>,
    pub(super) context: C::Context,
}

/// Whether `name` is a letter followed by letters, digits and underscores.
pub(crate) fn is_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
        && name.chars().all(|letter: char| letter.is_alphanumeric() || letter == '_')
}

impl<C: Ring> Variables<C> {
    /// Variables with these names, each a letter followed by letters, digits and underscores.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for another name or a repeated one, and [`Error::LimitExceeded`] past
    /// [`MAX_VARIABLES`].
    pub fn new_in(names: impl IntoIterator<Item: Into<String>>, context: &C::Context) -> Result<Self> {
        let names: Arc<[String]> = names.into_iter().take(MAX_VARIABLES + 1).map(Into::into).collect();
        if names.len() > MAX_VARIABLES {
            return Err(Error::limit_exceeded("the number of variables", MAX_VARIABLES as u64));
        }
        for (index, name) in names.iter().enumerate() {
            if !is_name(name) {
                return Err(Error::invalid_input(format!("{name:?} is not a name for a variable")));
            }
            if names[..index].contains(name) {
                return Err(Error::invalid_input(format!("two variables are named {name}")));
            }
        }
        Ok(Self { names, context: context.clone() })
    }

    /// The names, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The precision or modulus of the coefficients.
    pub fn coefficient_context(&self) -> &C::Context {
        &self.context
    }

    /// Each variable as a polynomial, in order.
    pub fn all(&self) -> Vec<Multivariate<C>> {
        (0..self.names.len()).map(|index: usize| self.at(index)).collect()
    }

    pub(super) fn at(&self, index: usize) -> Multivariate<C> {
        let monomial: Vec<u64> = (0..self.names.len()).map(|at: usize| (at == index).into()).collect();
        Multivariate::of(Ok(Sparse::term(&monomial, C::one_in(&self.context))), self)
    }

    pub(crate) fn position(&self, name: &str) -> Result<usize> {
        let position: Option<usize> = self.names.iter().position(|own: &String| own == name);
        position.ok_or_else(|| Error::invalid_input(format!("{name} is not among the {self:?}")))
    }

    /// Succeeds if `count` is the number of variables.
    pub(crate) fn require_count(&self, count: usize) -> Result<()> {
        if count == self.names.len() {
            Ok(())
        } else {
            Err(Error::invalid_input(format!("{count} values do not match the {self:?}")))
        }
    }
}

impl<C: Ring> Clone for Variables<C> {
    fn clone(&self) -> Self {
        Self { names: Arc::clone(&self.names), context: self.context.clone() }
    }
}

impl<C: Ring> PartialEq for Variables<C> {
    fn eq(&self, other: &Self) -> bool {
        (Arc::ptr_eq(&self.names, &other.names) || self.names == other.names) && self.context == other.context
    }
}

impl<C: Ring> fmt::Debug for Variables<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "variables [{}]", self.names.join(", "))?;
        if size_of::<C::Context>() == 0 { Ok(()) } else { write!(out, " with {:?}", self.context) }
    }
}
