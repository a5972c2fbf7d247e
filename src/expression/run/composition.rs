//! Composition and reversion. The series of √(x²) is x, which holds only for x > 0, so they must stay on that side.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::phase::Phase;
use super::{Part, Reach, Run};
use crate::error::{Error, Result};
use crate::expression::function::{Cut, Function};
use crate::expression::program::{Along, Step};
use crate::expression::tree::Id;
use crate::series::{Grid, Puiseux};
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
        if grid.is_some() && !self.program.traits(inner).is_open && self.leaves_side(&[outer], inner)? {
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

    /// The inverse of a function that starts downward lies to the left, where the `mirrored` step has it.
    pub(super) fn reverted(&mut self, id: Id, argument: Id, mirrored: Option<Id>) -> Result<Part<C>> {
        if !self.program.traits(argument).is_open && self.is_folded(&[argument]) {
            match self.direction(argument)? {
                Some(Ordering::Greater) => {}
                direction => {
                    let id: Id = direction.and(mirrored).ok_or_else(other_side)?;
                    return Ok(Part { series: self.part(id), phase: self.known(id).phase });
                }
            }
        }
        self.called(id, Function::Revert, argument, Along::Above)
    }

    /// Refuses a solution in which a series that waited for an unknown is needed on another side.
    pub(super) fn require_unknowns_on_their_side(&self) -> Result<()> {
        let roots: &[Id] = &self.program.roots;
        let is_open = |id: Id| self.program.traits(id).is_open;
        let is_any_one_sided: bool = roots.iter().any(|root: &Id| self.is_one_sided(*root));
        for (id, _) in self.parts().filter(|(id, _)| is_any_one_sided && is_open(*id)) {
            let has_left: bool = match *self.program.step(id) {
                Step::Compose { outer, inner, .. } if is_open(outer) => self.leaves_side(roots, inner)?,
                Step::Compose { outer, inner, substituted: None } => self.leaves_side(&[outer], inner)?,
                Step::Call(Function::Revert, argument, _) => {
                    self.direction(argument)? != Some(Ordering::Greater) && self.is_folded(roots)
                }
                _ => false,
            };
            if has_left {
                return Err(other_side());
            }
        }
        Ok(())
    }

    /// Whether `inner` goes where the series of these steps say nothing.
    fn leaves_side(&self, steps: &[Id], inner: Id) -> Result<bool> {
        if !steps.iter().any(|id: &Id| self.is_one_sided(*id)) {
            return Ok(false);
        }
        Ok(match (self.direction(inner)?, self.is_real(inner)) {
            (Some(Ordering::Greater), true) => false,
            (Some(Ordering::Greater), false) => self.any_one_sided(steps, Self::lies_on_cut),
            // Principal powers do not reach below their cut.
            (Some(Ordering::Less), false)
                if !self.side(inner, Cut::Negative)?.is_some_and(Ordering::is_ge) =>
            {
                true
            }
            _ => self.is_folded(steps),
        })
    }

    fn is_one_sided(&self, id: Id) -> bool {
        self.known(id).series.is_one_sided() == Ok(true)
    }

    fn is_real(&self, id: Id) -> bool {
        self.known(id).phase == Phase::Real || C::KERNELS.plane.is_none()
    }

    /// Whether one of these steps holds on one side only, and principal powers of x do not carry it to the other.
    fn is_folded(&self, steps: &[Id]) -> bool {
        self.any_one_sided(steps, Self::folds)
    }

    /// Whether `test` holds for a one-sided step among these, or among those that make them so.
    fn any_one_sided(&self, steps: &[Id], test: fn(&Self, Id) -> bool) -> bool {
        let (mut seen, mut waiting): (BTreeSet<Id>, Vec<Id>) = (BTreeSet::new(), steps.to_vec());
        while let Some(id) = waiting.pop() {
            if self.is_one_sided(id) && seen.insert(id) {
                if test(self, id) {
                    return true;
                }
                waiting.extend(self.program.step(id).operands());
            }
        }
        false
    }

    /// Whether a one-sided step may change as soon as x leaves the real axis.
    fn lies_on_cut(&self, id: Id) -> bool {
        match *self.program.step(id) {
            Step::Call(function, argument, along) => {
                !function.is_algebraic_step()
                    && self
                        .survey(function, argument, along)
                        .map_or(true, |plan| plan.meets_cut || plan.is_negated)
            }
            _ => self.folds(id),
        }
    }

    /// Whether a one-sided step has chosen a side itself. A root of x·(1 + …) has not, unless it is the real cube root.
    fn folds(&self, id: Id) -> bool {
        let step: &Step = self.program.step(id);
        match *step {
            Step::Call(Function::Power(_, degree), base, _) if degree > 1 && !self.is_one_sided(base) => {
                let valuation = self.judged(base, &self.known(base).series, Reach::Lead).valuation();
                valuation != Ok(Some(1.into()))
                    || !self.is_real(base)
                    || self.direction(base) != Ok(Some(Ordering::Greater))
            }
            Step::Call(function, argument, along) if self.is_one_sided(argument) => {
                let is_root: bool = matches!(function, Function::CubeRoot | Function::Power(_, 2..));
                !function.is_algebraic_step()
                    && self.survey(function, argument, along).map_or(true, |plan| {
                        plan.meets_cut || plan.gap.is_some() || is_root && plan.start != Some(0.into())
                    })
            }
            _ => !step.operands().into_iter().any(|operand: Id| self.is_one_sided(operand)),
        }
    }

    /// The sign of the first term of a step, if that is real. Zero stays on the right.
    fn direction(&self, id: Id) -> Result<Option<Ordering>> {
        let series: Puiseux<C> = self.judged(id, &self.known(id).series, Reach::Lead);
        let Some(lead) = series.valuation()? else { return Ok(Some(Ordering::Greater)) };
        let lead: C = series.coefficient(lead)?;
        Ok(match C::KERNELS.plane {
            Some(plane) => (plane.real_sign)(&lead),
            None if ((lead.clone() * &lead).try_sqrt()? + lead).try_is_zero() == Ok(false) => {
                Some(Ordering::Greater)
            }
            None => Some(Ordering::Less),
        })
    }
}
