//! The series of a function, once the decisions on its argument are taken.

use super::gap::Gap;
use super::phase::Phase;
use super::sides::{from_below, mirrored};
use super::{Part, Reach, Run};
use crate::error::Result;
use crate::expression::assumption::Subject;
use crate::expression::function::Function;
use crate::expression::program::Along;
use crate::expression::tree::Id;
use crate::series::{Exponent, Puiseux};
use crate::tower::{Ring, Special};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Plan {
    /// The singular point at which the argument starts.
    pub(super) gap: Option<Gap>,
    /// The argument is that point and nothing more.
    pub(super) is_constant: bool,
    /// The argument, less that point, has no term before this exponent.
    pub(super) start: Option<Exponent>,
    /// A cube root is that of the negated argument.
    pub(super) is_negated: bool,
    /// The argument may tend to the cut, and then it may do so from below or from the left.
    pub(super) meets_cut: bool,
    pub(super) is_mirrored: bool,
    pub(super) is_side_assumed: bool,
    /// The phase that a real argument gives there.
    pub(super) phase_at_cut: Phase,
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
            _ if plan.is_constant => Puiseux::zero_in(self.context()),
            Some(_) => self.judged(argument, &series.vanishing_part(), Reach::Lead),
            None => self.judged(argument, series, function.reach(self.program.valuation)),
        };
        if let Some(start) = plan.start.filter(|_| is_open) {
            operand = operand.without_terms_below(start);
        }
        let mirror = |f: Puiseux<C>| if plan.is_mirrored { mirrored(&f, function) } else { f };
        let value: Puiseux<C> = match plan.gap {
            Some(gap) => mirror(gap.beside(function, &mirror(operand), is_open && !plan.is_constant)?),
            None if plan.is_negated => -function.of(&-operand),
            None if plan.is_mirrored && self.is_symbolic() => from_below(function, &operand)?,
            None => mirror(function.of(&mirror(operand))),
        };
        let series: Puiseux<C> = if plan.meets_cut { value.one_sided() } else { value };
        Ok(Part { series, phase: Phase::of_call(function, *phase, &plan) })
    }
}
