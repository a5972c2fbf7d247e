//! Composition and reversion. The series of √(x²) is x, which holds only for x > 0, so they must stay on that side.

use super::phase::Phase;
use super::{Part, Reach, Run};
use crate::error::{Error, Result};
use crate::expression::function::Function;
use crate::expression::program::{Along, Step};
use crate::expression::tree::Id;
use crate::series::Grid;
use crate::tower::Special;

fn other_side() -> Error {
    Error::undefined("a series that holds on one side of its point only is needed on another")
}

impl<C: Special> Run<C> {
    /// The composition of two series, or for an outer one that holds on one side only, the `substituted` step.
    pub(super) fn composed(&mut self, outer: Id, inner: Id, substituted: Option<Id>) -> Result<Part<C>> {
        let [f, g] = [outer, inner].map(|id: Id| self.known(id).clone());
        let grid = (!self.program.traits(outer).is_open).then(|| f.series.grid());
        if let Some(id) = substituted
            && matches!(grid, Some(Ok(Grid { is_one_sided: true, .. }) | Err(Error::NotRepresentable { .. })))
        {
            return Ok(Part { series: self.part(id), phase: self.known(id).phase });
        }
        if grid.is_some()
            && self.is_folded(outer)
            && !self.program.traits(inner).is_open
            && !self.stays_positive(inner)?
        {
            return Err(other_side());
        }
        let is_whole: bool = grid.is_none_or(|grid| grid.is_ok_and(|grid| grid.has_whole_exponents()));
        let phase: Phase =
            if is_whole && [f.phase, g.phase] == [Phase::Real; 2] { Phase::Real } else { Phase::Any };
        Ok(Part {
            series: self.judged(outer, &f.series, Reach::Through((-1).into())).compose(&g.series),
            phase,
        })
    }

    /// The inverse of a real function that starts downward lies to the left, where the `mirrored` step has it.
    pub(super) fn reverted(&mut self, id: Id, argument: Id, mirrored: Option<Id>) -> Result<Part<C>> {
        let is_real: bool = self.known(argument).phase == Phase::Real || C::KERNELS.plane.is_none();
        if is_real
            && !self.program.traits(argument).is_open
            && self.is_folded(argument)
            && !self.stays_positive(argument)?
        {
            let id: Id = mirrored.ok_or_else(other_side)?;
            return Ok(Part { series: self.part(id), phase: self.known(id).phase });
        }
        self.called(id, Function::Revert, argument, Along::Above)
    }

    /// Refuses a solution that holds on one side only, if an unknown is composed with a series that leaves it.
    pub(super) fn require_unknowns_on_their_side(&self) -> Result<()> {
        if self.program.roots.iter().any(|root: &Id| self.is_folded(*root)) {
            for (id, _) in self.parts() {
                if let Step::Compose { outer, inner, .. } = *self.program.step(id)
                    && self.program.traits(outer).is_open
                    && !self.stays_positive(inner)?
                {
                    return Err(other_side());
                }
            }
        }
        Ok(())
    }

    /// Whether a step holds on one side only, and no fractional exponent shows how it goes on to the other.
    fn is_folded(&self, id: Id) -> bool {
        self.known(id).series.grid().is_ok_and(|grid| grid.is_one_sided && grid.has_whole_exponents())
    }

    fn stays_positive(&self, id: Id) -> Result<bool> {
        let Part { series, phase } = self.known(id);
        let series = self.judged(id, series, Reach::Lead);
        let Some(lead) = series.valuation()? else { return Ok(true) };
        let lead: C = series.coefficient(lead)?;
        Ok(match C::KERNELS.plane {
            Some(plane) => {
                *phase == Phase::Real && (plane.real_sign)(&lead).is_some_and(std::cmp::Ordering::is_gt)
            }
            None => ((lead.clone() * &lead).try_sqrt()? + lead).try_is_zero() == Ok(false),
        })
    }
}
