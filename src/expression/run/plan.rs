//! The decisions that a function takes on its argument, and the series that follows from them.

use std::sync::Arc;

use super::gap::Gap;
use super::phase::Phase;
use super::sides::mirrored;
use super::{Part, Reach, Run, Term};
use crate::error::{Error, Result};
use crate::expression::assumption::Subject;
use crate::expression::function::Function;
use crate::expression::program::Along;
use crate::expression::tree::Id;
use crate::series::{DEFAULT_SEARCH_LIMIT, Exponent, Puiseux};
use crate::tower::Special;

/// A finite sum is searched for its first term this far.
const LONGEST_FINITE_SEARCH: usize = 1 << 20;

/// A search through symbolic terms ends once one of them costs more than this, but not before so many.
const DEAREST_SEARCH_STEP: u64 = 1 << 16;
const SHORTEST_SEARCH: usize = 12;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Plan {
    /// The singular point at which the argument starts.
    pub(super) gap: Option<Gap>,
    /// The argument, less that point, has no term before this exponent.
    pub(super) start: Option<Exponent>,
    /// Its first term is real and negative. Only roots ask.
    pub(super) starts_negative: bool,
    /// It may tend to the cut, and then it may do so from below or from the left.
    pub(super) meets_cut: bool,
    pub(super) is_mirrored: bool,
    pub(super) is_side_assumed: bool,
}

impl Plan {
    /// For a function of an unknown, before any term is known.
    pub(super) fn provisional(function: Function) -> Self {
        let start: Option<Exponent> = match function {
            Function::Revert => Some(1.into()),
            _ if function.hinges_on_lead() => None,
            _ => Some(0.into()),
        };
        Self { start, ..Self::default() }
    }
}

/// The first term that is not zero, and its exponent; or how far the search came, and why it stopped.
struct First<C> {
    exponent: Option<Exponent>,
    term: Result<Option<C>>,
    is_given_up: bool,
}

/// What a symbolic term costs: the square of its size, for each of the `count` terms up to it.
pub(in crate::expression) fn symbolic_cost(bytes: u64, count: u64) -> u64 {
    (bytes / 128 + 1).saturating_pow(2).saturating_mul(count)
}

impl<C: Special> Run<C> {
    pub(super) fn called(&self, id: Id, function: Function, argument: Id, along: Along) -> Result<Part<C>> {
        let Part { series, phase } = self.known(argument);
        let is_open: bool = self.program.traits(argument).is_open;
        let plan: Plan = match self.plans.get(&id) {
            _ if function.is_algebraic_step() => {
                let phase: Phase = Phase::of_call(function, *phase, &Plan::default());
                return Ok(Part { series: function.of(series), phase });
            }
            Some(plan) => *plan,
            None if is_open => Plan::provisional(function),
            None => self.survey(function, argument, along)?,
        };
        if plan.is_side_assumed {
            self.ledger.record(argument, Subject::Side);
        }
        let mut operand: Puiseux<C> = match plan.gap {
            Some(_) => self.judged(argument, &series.vanishing_part(), Reach::Lead),
            None => self.judged(argument, series, function.reach(self.program.valuation)),
        };
        if let Some(start) = plan.start.filter(|_| is_open) {
            operand = operand.without_terms_below(start);
        }
        let mirror = |f: Puiseux<C>| if plan.is_mirrored { mirrored(&f, function) } else { f };
        let value: Puiseux<C> = mirror(match plan.gap {
            Some(gap) => gap.beside(function, &mirror(operand))?,
            None if function == Function::CubeRoot && plan.starts_negative => -function.of(&-operand),
            None => function.of(&mirror(operand)),
        });
        let series: Puiseux<C> = if plan.meets_cut { value.one_sided() } else { value };
        Ok(Part { series, phase: Phase::of_call(function, *phase, &plan) })
    }

    /// Reads as much of an argument as its function needs. An error in reading it comes again from the function.
    pub(super) fn survey(&self, function: Function, argument: Id, along: Along) -> Result<Plan> {
        use Function::{CubeRoot, Gamma, LogGamma, Revert, Tan, Tanh};
        let is_open: bool = self.program.traits(argument).is_open;
        if !is_open
            && !(function.hinges_on_lead() && self.is_symbolic())
            && function.cut().is_none()
            && !matches!(function, CubeRoot | Gamma | LogGamma | Revert | Tan | Tanh)
        {
            return Ok(Plan::default());
        }
        let series: &Puiseux<C> = &self.known(argument).series;
        let last: Option<Exponent> = (!function.hinges_on_lead()).then_some(0.into());
        let first: First<C> = self.first(argument, series, last);
        let mut plan: Plan =
            Plan { start: first.exponent.or(Plan::provisional(function).start), ..Plan::default() };
        let has_cut: bool = function.cut().is_some() && C::KERNELS.plane.is_some();
        let term: C = match first.term {
            Err(doubt @ Error::Undecided { .. }) if has_cut || first.is_given_up => return Err(doubt),
            Err(_) => return Ok(plan),
            Ok(term) => term.unwrap_or_else(|| C::zero_in(self.context())),
        };
        let is_pole: bool = first.exponent.is_some_and(|exponent: Exponent| exponent < 0.into());
        if !is_pole {
            plan.gap = self.vanishing_gap(function, argument, &term)?;
        }
        if plan.gap.is_some() {
            let next: First<C> = self.first(argument, &series.vanishing_part(), None);
            plan.start = next.exponent;
            if next.is_given_up {
                next.term?;
            }
        }
        self.survey_side(&mut plan, function, (argument, along), &term, is_pole)?;
        Ok(plan)
    }

    fn is_symbolic(&self) -> bool {
        C::KERNELS.plane.is_some() && C::precision_in(self.context()).is_none()
    }

    /// Searches `series`, whose terms are those of step `id`, up to the exponent `last`.
    fn first(&self, id: Id, series: &Puiseux<C>, last: Option<Exponent>) -> First<C> {
        let series: Puiseux<C> = self.judged(id, series, Reach::Survey);
        let walk = match series.walk(last) {
            Ok(walk) => walk,
            Err(error) => return First { exponent: None, term: Err(error), is_given_up: false },
        };
        let is_finite: bool = last.is_some() || series.grid().is_ok_and(|grid| grid.shape.is_polynomial());
        let cost = |terms: &[C]| {
            symbolic_cost(
                terms.iter().rev().take(2).map(C::heap_bytes).max().unwrap_or(0) as u64,
                terms.len() as u64,
            )
        };
        let is_dear = || {
            self.is_symbolic()
                && self.parts().any(|(_, part)| cost(part.terms_so_far()) > DEAREST_SEARCH_STEP)
        };
        for (steps, (exponent, term)) in walk.enumerate() {
            let term: Result<Option<C>> = term.and_then(|term: C| Ok((!term.try_is_zero()?).then_some(term)));
            if !matches!(term, Ok(None)) {
                return First { exponent: Some(exponent), term, is_given_up: false };
            } else if if is_finite {
                steps >= LONGEST_FINITE_SEARCH
            } else {
                steps >= DEFAULT_SEARCH_LIMIT || steps >= SHORTEST_SEARCH && is_dear()
            } {
                let doubt: Error = Error::undecided(format!(
                    "a divisor or an argument is zero as far as the search limit, x^{exponent}"
                ));
                return First { exponent: Some(exponent), term: Err(doubt), is_given_up: true };
            }
        }
        First { exponent: None, term: Ok(None), is_given_up: false }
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
