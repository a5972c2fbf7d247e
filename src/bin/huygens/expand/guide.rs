//! Where the parts of an expression truly start, when the coefficients round.
//!
//! In floats sin(π + x) starts with 1e-16, and its reciprocal would be garbage. The same expression over a type
//! that recognises noise says which leading terms to drop.

use huygens::series::{Exponent, Puiseux, Taylor};
use huygens::{Error, Result};

use super::Problem;
use super::singular::Singularity;
use crate::over::Coefficient;
use crate::syntax::{Function, Id};

/// How many terms are searched where noise would do no more than look untidy.
pub(super) const SHORT_SEARCH: usize = 32;

pub trait Guide {
    fn valuation(&self, id: Id, is_thorough: bool) -> Result<Option<Exponent>>;

    fn singularity(&self, function: Function, argument: Id) -> Option<Singularity>;

    /// Whether the real and the imaginary part of a term are noise.
    fn noisy_parts(&self, id: Id, exponent: Exponent) -> [bool; 2];
}

/// A guide that computes over `P`, or `None` if that fails; the main computation then says why.
pub fn guide_over<P: Coefficient>(problem: &Problem<'_>, context: &P::Context) -> Option<Box<dyn Guide>> {
    Some(Box::new(Parts(problem.expand::<P>(context).ok()?.parts)))
}

struct Parts<P: Coefficient>(Vec<Option<Taylor<P>>>);

impl<P: Coefficient> Parts<P> {
    fn get(&self, id: Id) -> Result<&Puiseux<P>> {
        self.0[id].as_ref().map(Taylor::local).ok_or(Error::Circular)
    }
}

impl<P: Coefficient> Guide for Parts<P> {
    fn valuation(&self, id: Id, is_thorough: bool) -> Result<Option<Exponent>> {
        let part: &Puiseux<P> = self.get(id)?;
        if is_thorough { part.valuation() } else { part.with_search_limit(SHORT_SEARCH).valuation() }
    }

    fn singularity(&self, function: Function, argument: Id) -> Option<Singularity> {
        Singularity::find(function, self.get(argument).ok()?)
    }

    fn noisy_parts(&self, id: Id, exponent: Exponent) -> [bool; 2] {
        let term: Result<P> = self.get(id).and_then(|part: &Puiseux<P>| part.coefficient(exponent));
        term.map_or([false; 2], |term: P| term.split().map(|part: P| part.is_known_zero()))
    }
}
