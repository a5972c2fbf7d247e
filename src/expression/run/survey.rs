//! Reading as much of an argument as the decisions of its function need.

use std::sync::Arc;

use super::gap::Gap;
use super::plan::Plan;
use super::sides::Start;
use super::{Reach, Run, Term};
use crate::error::{Error, Result};
use crate::expression::function::Function;
use crate::expression::program::Along;
use crate::expression::tree::Id;
use crate::series::{DEFAULT_SEARCH_LIMIT, Exponent, Puiseux};
use crate::symbolic::work;
use crate::tower::Special;

/// A finite sum is searched for its first term this far.
const LONGEST_FINITE_SEARCH: usize = 1 << 20;

/// A search through symbolic terms ends after this much [`work`], but not within its first steps.
const SEARCH_WORK: u64 = 1 << 20;
const SURE_STEPS: usize = 3;

/// The first term that is not zero, and its exponent; or how far the search came, and why it stopped.
struct First<C> {
    exponent: Option<Exponent>,
    term: Result<Option<C>>,
}

/// Tells from the steps taken whether a search that starts now should end.
pub(super) fn patience(most_steps: usize) -> impl Fn(usize) -> bool {
    let start: u64 = work::spent();
    move |steps: usize| steps >= most_steps || steps >= SURE_STEPS && work::spent() - start > SEARCH_WORK
}

impl<C: Special> Run<C> {
    /// The plan for a function. Most errors in reading the argument are left to come again from the function.
    pub(super) fn survey(&self, function: Function, argument: Id, along: Along) -> Result<Plan> {
        use Function::{CubeRoot, Gamma, LogGamma, Revert, Tan, Tanh};
        let has_decision: bool = function.cut().is_some()
            || matches!(function, CubeRoot | Gamma | LogGamma | Revert | Tan | Tanh)
            || function.hinges_on_lead() && self.is_symbolic();
        if !has_decision && !self.program.traits(argument).is_open {
            return Ok(Plan::default());
        }
        let series: &Puiseux<C> = &self.known(argument).series;
        let first: First<C> =
            self.first(argument, series, (!function.hinges_on_lead()).then_some(0.into()))?;
        let mut plan: Plan =
            Plan { start: first.exponent.or(Plan::provisional(function).start), ..Plan::default() };
        let term: C = match first.term {
            Err(doubt @ Error::Undecided { .. })
                if function.cut().is_some() && C::KERNELS.plane.is_some() =>
            {
                return Err(doubt);
            }
            Err(_) => return Ok(plan),
            Ok(term) => term.unwrap_or_else(|| C::zero_in(self.context())),
        };
        let mut start: Start<C> =
            Start { is_pole: first.exponent.is_some_and(|own| own < 0.into()), term, next: None };
        if !start.is_pole {
            plan.gap = self.vanishing_gap(function, argument, &start.term)?;
        }
        if plan.gap.is_some() {
            let next: First<C> = self.first(argument, &series.vanishing_part(), None)?;
            (plan.start, plan.is_constant) = (next.exponent, matches!(next.term, Ok(None)));
            start.next = next.term.ok().flatten();
        }
        self.survey_side(&mut plan, function, (argument, along), &start)?;
        Ok(plan)
    }

    pub(super) fn is_symbolic(&self) -> bool {
        C::KERNELS.plane.is_some() && C::precision_in(self.context()).is_none()
    }

    /// Searches `series`, whose terms are those of step `id`, up to the exponent `last`. It fails if it gives up.
    fn first(&self, id: Id, series: &Puiseux<C>, last: Option<Exponent>) -> Result<First<C>> {
        let series: Puiseux<C> = self.judged(id, series, Reach::Survey);
        let walk = match series.walk(last) {
            Ok(walk) => walk,
            Err(error) => return Ok(First { exponent: None, term: Err(error) }),
        };
        let is_finite: bool = last.is_some() || series.grid().is_ok_and(|grid| grid.shape.is_polynomial());
        let is_enough = patience(DEFAULT_SEARCH_LIMIT);
        for (steps, (exponent, term)) in walk.enumerate() {
            let term: Result<Option<C>> = term.and_then(|term: C| Ok((!term.try_is_zero()?).then_some(term)));
            if !matches!(term, Ok(None)) {
                return Ok(First { exponent: Some(exponent), term });
            } else if steps >= LONGEST_FINITE_SEARCH || !is_finite && is_enough(steps) {
                return Err(Error::undecided(format!(
                    "a divisor or an argument is zero as far as the search limit, x^{exponent}"
                )));
            }
        }
        Ok(First { exponent: None, term: Ok(None) })
    }

    fn vanishing_gap(&self, function: Function, argument: Id, constant: &C) -> Result<Option<Gap>> {
        for gap in Gap::all(function, constant) {
            let Ok(mut value) = gap.at(constant) else { continue };
            if let Some(guide) = &self.guide {
                let term: Term = Term { id: argument, exponent: 0.into(), gap: Some(gap) };
                value = Arc::clone(guide).judge(&self.known(argument).series, Reach::Survey)(term, &value)?;
            }
            let doubt =
                |_| Error::undecided("an argument cannot be told from a singular point of its function");
            if value.try_is_zero().map_err(doubt)? {
                return Ok(Some(gap));
            }
        }
        Ok(None)
    }
}
