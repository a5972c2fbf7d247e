//! Where the parts of an expression truly start, when the coefficients round.
//!
//! In floats sin(π + x) starts with 1e-16, and its reciprocal would be garbage. The same expression over a type
//! that recognises noise says which leading terms to drop.

use huygens::series::{Exponent, Puiseux, Taylor};
use huygens::{Error, Result};

use super::Problem;
use crate::over::Coefficient;
use crate::syntax::Id;

/// How many terms are searched where noise would do no more than look untidy.
const SHORT_SEARCH: usize = 32;

enum Question {
    Valuation { is_thorough: bool },
    OrderOfCosine,
}

type Oracle = Box<dyn Fn(Id, Question) -> Result<Option<Exponent>>>;

pub struct Guide(Oracle);

impl Guide {
    /// A guide that computes over `P`, or `None` if that fails; the main computation then says why.
    pub fn new<P: Coefficient>(problem: &Problem<'_>, context: &P::Context) -> Option<Self> {
        let parts: Vec<Option<Taylor<P>>> = problem.expand::<P>(context).ok()?.parts;
        Some(Self(Box::new(move |id: Id, question: Question| {
            let part: &Puiseux<P> = parts[id].as_ref().ok_or(Error::Circular)?.local();
            match question {
                Question::Valuation { is_thorough: true } => part.valuation(),
                Question::Valuation { is_thorough: false } => {
                    part.with_search_limit(SHORT_SEARCH).valuation()
                }
                Question::OrderOfCosine => part.cos().with_search_limit(SHORT_SEARCH).valuation(),
            }
        })))
    }

    pub(super) fn valuation(&self, id: Id, is_thorough: bool) -> Result<Option<Exponent>> {
        self.0(id, Question::Valuation { is_thorough })
    }

    pub(super) fn order_of_cosine(&self, id: Id) -> Option<Exponent> {
        self.0(id, Question::OrderOfCosine).ok().flatten()
    }
}
