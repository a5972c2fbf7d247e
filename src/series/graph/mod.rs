//! The lazy graph: nodes that cache terms, the rules that extend them, and the loop that drives both.
//!
//! A [`Rule`] never calls into another node. When it lacks terms it returns a [`Stall::Need`], the driver meets
//! that demand from an explicit stack, and the rule is called again.

pub(crate) mod contention;
mod driver;
mod errand;
mod lead;
mod node;
mod output;
mod pace;
mod shape;
mod shared_call;
mod terms;
mod twin;

pub(crate) use driver::{Demand, is_nested_read};
pub(crate) use errand::{Errand, shared};
pub(crate) use lead::{Lead, is_zero};
pub(crate) use node::{Blueprint, Node};
pub(crate) use output::Output;
pub(crate) use shape::{ENDLESS, FAR, Shape};
pub(crate) use shared_call::shared_call_depth;
pub(crate) use terms::Terms;
pub(crate) use twin::Twins;

use crate::error::Error;
use crate::series::Series;
use crate::tower::Ring;

/// Why a rule cannot go on.
pub(crate) enum Stall {
    Need(Demand),
    /// The next term cannot be given. The terms before it stay readable.
    Fail(Error),
}

impl From<Error> for Stall {
    #[inline]
    fn from(error: Error) -> Self {
        Self::Fail(error)
    }
}

pub(crate) type Step<T = ()> = Result<T, Stall>;

/// How one node computes its terms.
pub(crate) trait Rule<C: Ring>: Send {
    /// Works towards `count` terms. `Ok` promises progress, and the rule is called until all are there.
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step;

    /// Checks that the result is a power series at all. Without this check x · (1/x) would start with the zero
    /// that its structure suggests.
    fn settle(&mut self, _context: &C::Context) -> Step {
        Ok(())
    }

    /// The same operation on the [`Twins`] of the operands. Without one, the node's terms are taken as given.
    fn rerun(&self, _own: &Series<C>, _twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(None)
    }

    /// For a stream of partial sums, the series and the point.
    fn summands(&self) -> Option<(Series<C>, C)> {
        None
    }

    /// The last demand turned out to be circular. Answers whether the rule has another one to try.
    fn sidestep(&mut self) -> bool {
        false
    }
}
