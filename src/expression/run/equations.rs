//! Equations, whose functions cannot survey their arguments beforehand.
//!
//! They are solved on provisional plans, and the arguments are surveyed in that solution. Where that gives other
//! plans, they are solved again. So a solution stands only if each function means what it would in a formula.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Run;
use super::phase::Phase;
use super::plan::Plan;
use crate::error::{Error, Result};
use crate::expression::program::{Program, Step};
use crate::expression::tree::Id;
use crate::series::{Puiseux, Series};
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
            if self.changes_phases() {
                tried.clear();
                continue;
            }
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
                    let is_singular: bool = !self.plans.values().all(is_plain) && is_circular();
                    is_singular.then(singular).or_else(|| self.require_unknowns_on_their_side().err())
                }
            };
            return (solution, failure);
        }
    }

    /// Gives each unknown the phase of its right side, or any after a second change. Answers whether one changed.
    fn changes_phases(&mut self) -> bool {
        let next = |(phase, root): (&Phase, &Id)| match self.known(*root).phase {
            found if found == *phase || *phase == Phase::Real => found,
            _ => Phase::Any,
        };
        let mut phases: Vec<Phase> = self.phases.iter().zip(&self.program.roots).map(next).collect();
        // A long chain of unknowns would otherwise take a round for each.
        if self.phases.iter().filter(|phase: &&Phase| **phase != Phase::Real).count() >= MOST_ROUNDS {
            phases.fill(Phase::Any);
        }
        C::KERNELS.plane.is_some() && std::mem::replace(&mut self.phases, phases) != self.phases
    }

    fn solution_by_plans(&mut self) -> Series<C> {
        let (program, context): (Arc<Program>, C::Context) =
            (Arc::clone(&self.program), self.context().clone());
        for (part, _) in self.parts.iter_mut().zip(&program.nodes).filter(|(_, node)| node.traits.is_open) {
            *part = None;
        }
        let mut ramified: Vec<Series<C>> = Vec::new();
        let right_sides = |unknowns: &[Series<C>]| {
            self.unknowns = unknowns.to_vec();
            let side = |root: &Id| {
                let side: Puiseux<C> = self.part(*root);
                let series: Series<C> =
                    side.to_series().unwrap_or_else(|error| Series::failed(error, &context));
                ramified.extend(side.is_ramified().then(|| series.clone()));
                series
            };
            program.roots.iter().map(side).collect()
        };
        let valuations: Vec<usize> = vec![program.valuation; program.roots.len()];
        let solution: Series<C> =
            Series::system_of_any_size_in(&context, &valuations, right_sides).swap_remove(0);
        if ramified.is_empty() {
            return solution;
        }
        // A side sees a fractional exponent only at the next whole one, but a term stands for all below that.
        solution.mapped_in(&context, move |index: usize, term: &C| {
            let is_fault = |error: &Error| !matches!(error, Error::BeyondOrder { .. });
            ramified
                .iter()
                .find_map(|side| side.coefficient(index + 1).err().filter(is_fault))
                .map_or(Ok(term.clone()), Err)
        })
    }

    /// The plans that the solution in hand calls for, unless they are the ones that it was found by.
    fn changed_plans(&self) -> Result<Option<BTreeMap<Id, Plan>>> {
        let (mut plans, mut has_changed, mut failure) = (BTreeMap::new(), false, None);
        for (id, _) in self.parts().filter(|(id, _)| self.program.traits(*id).is_open) {
            if let Step::Call(function, argument, along) = *self.program.step(id)
                && !function.is_algebraic_step()
            {
                let used: Plan = self.plans.get(&id).copied().unwrap_or(Plan::provisional(function));
                // An argument may be faulty only because another plan was wrong.
                let plan: Plan = self.survey(function, argument, along).unwrap_or_else(|error: Error| {
                    failure.get_or_insert(error);
                    used
                });
                has_changed |= plan != used;
                plans.insert(id, plan);
            }
        }
        if has_changed { Ok(Some(plans)) } else { failure.map_or(Ok(None), Err) }
    }
}
