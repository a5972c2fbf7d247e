//! A lazy series of enclosures, each as narrow as its precision allows.

use std::sync::{Arc, Mutex};

use super::ladder::{Block, Ladder, refinement};
use crate::error::Result;
use crate::expression::locked;
use crate::series::graph::{Blueprint, Output, Rule, Step};
use crate::series::{Grid, Puiseux};
use crate::tower::{Ring, Special};

/// A series of the form that `ladder` finds, whose terms come from a rule.
pub(super) fn shaped<E: Special, C: Ring, R: Rule<C> + 'static>(
    ladder: &Mutex<Ladder<E>>,
    context: &C::Context,
    rule: impl FnOnce(Grid) -> R,
) -> Puiseux<C> {
    let grid: Grid = match locked(ladder).grid() {
        Ok(grid) => grid,
        Err(error) => return Puiseux::failed(error, context),
    };
    let mut blueprint: Blueprint<C> = Blueprint::new(context).spanning(grid.shape.valuation, grid.shape.end);
    blueprint.shape.has_horizon = grid.shape.has_horizon;
    grid.holding(blueprint.build(rule(grid)))
}

impl<E> Block<E> {
    /// Goes on with these terms, each converted.
    pub(super) fn write<C: Ring>(
        self,
        out: &mut Output<'_, C>,
        count: usize,
        mut convert: impl FnMut(&E, &Output<'_, C>) -> Result<C>,
    ) -> Step {
        out.zeros_below(self.zeros, count)?;
        self.terms.iter().try_for_each(|term: &E| out.push(convert(term, out)?))?;
        self.failure.map_or(Ok(()), |error| Err(error.into()))
    }
}

pub(in crate::expression) fn proven<E: Special>(
    ladder: &Arc<Mutex<Ladder<E>>>,
    context: &E::Context,
) -> Puiseux<E> {
    shaped(ladder, context, |grid: Grid| Proven { ladder: Arc::clone(ladder), grid })
}

struct Proven<E: Special> {
    ladder: Arc<Mutex<Ladder<E>>>,
    grid: Grid,
}

impl<E: Special> Rule<E> for Proven<E> {
    fn extend(&mut self, out: &mut Output<'_, E>, count: usize) -> Step {
        let block: Block<E> = locked(&self.ladder).block(&self.grid, out.next()..count);
        block.write(out, count, |term: &E, out| Ok((refinement::<E>().rounded)(term, out.context)))
    }
}
