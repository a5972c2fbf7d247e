//! Equations, whose functions cannot survey their arguments beforehand.
//!
//! They are solved on provisional plans, and the arguments are surveyed in that solution. Where that gives other
//! plans, they are solved again. So a solution stands only if each function means what it would in a formula.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Run;
use super::plan::Plan;
use crate::error::{Error, Result};
use crate::expression::program::{Program, Step};
use crate::expression::tree::Id;
use crate::series::Series;
use crate::tower::Special;

/// How often the plans may change.
const MOST_ROUNDS: usize = 32;

/// After a singular start, so many terms must follow one from another.
const TRIAL_TERMS: usize = 3;

impl<C: Special> Run<C> {
    /// The first unknown.
    pub(super) fn solved(&mut self) -> Result<Series<C>> {
        let (series, failure) = match self.solution.take() {
            Some(solution) => solution,
            None => self.solve(),
        };
        self.solution = Some((series.clone(), failure.clone()));
        failure.map_or(Ok(series), Err)
    }

    fn solve(&mut self) -> (Series<C>, Option<Error>) {
        let singular = || {
            Error::undecided(
                "the equation is singular at its start: an unknown meets a pole, a zero divisor or a branch cut \
                 there, and no solution was found whose terms follow one from another",
            )
        };
        let (mut tried, mut refusal): (Vec<BTreeMap<Id, Plan>>, Option<Error>) = (Vec::new(), None);
        loop {
            let solution: Series<C> = self.solution_by_plans();
            if tried.len() == 1 {
                refusal =
                    solution.require_existence().err().filter(|error: &Error| *error != Error::Circular);
            }
            let failure: Option<Error> = match self.changed_plans() {
                Err(error) => Some(error),
                Ok(Some(plans)) if tried.len() < MOST_ROUNDS && !tried.contains(&plans) => {
                    tried.push(std::mem::replace(&mut self.plans, plans));
                    continue;
                }
                // A solution that fails takes the terms with it that its plans came from.
                Ok(Some(_)) => Some(refusal.unwrap_or_else(singular)),
                Ok(None) => {
                    let is_plain =
                        |plan: &Plan| plan.gap.is_none() && plan.start.is_none_or(|start| start == 0.into());
                    let is_circular = || {
                        solution.coefficient(self.program.valuation + TRIAL_TERMS).err()
                            == Some(Error::Circular)
                    };
                    (!self.plans.values().all(is_plain) && is_circular()).then(singular)
                }
            };
            return (solution, failure);
        }
    }

    fn solution_by_plans(&mut self) -> Series<C> {
        let (program, context): (Arc<Program>, C::Context) =
            (Arc::clone(&self.program), self.context().clone());
        for (part, _) in self.parts.iter_mut().zip(&program.nodes).filter(|(_, node)| node.traits.is_open) {
            *part = None;
        }
        let right_sides = |unknowns: &[Series<C>]| {
            self.unknowns = unknowns.to_vec();
            let side = |root: &Id| {
                self.part(*root).to_series().unwrap_or_else(|error| Series::failed(error, &context))
            };
            program.roots.iter().map(side).collect()
        };
        Series::system_of_any_size_in(&context, &vec![program.valuation; program.roots.len()], right_sides)
            .swap_remove(0)
    }

    /// The plans that the solution in hand calls for, unless they are the ones that it was found by.
    fn changed_plans(&self) -> Result<Option<BTreeMap<Id, Plan>>> {
        let (mut plans, mut has_changed) = (BTreeMap::new(), false);
        for (id, _) in self.parts().filter(|(id, _)| self.program.traits(*id).is_open) {
            if let Step::Call(function, argument, along) = *self.program.step(id)
                && !function.is_algebraic_step()
            {
                let plan: Plan = self.survey(function, argument, along)?;
                has_changed |= plan != self.plans.get(&id).copied().unwrap_or(Plan::provisional(function));
                plans.insert(id, plan);
            }
        }
        Ok(has_changed.then_some(plans))
    }
}
