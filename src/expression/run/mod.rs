//! The one evaluator of series: each step of a program, over one coefficient type.
//!
//! A function first *surveys* its argument, which gives a [`Plan`], and then follows that plan. The same two halves
//! serve a formula and an equation. Over a type that rounds, each term that a decision rests on passes a [`Guide`].

mod constants;
mod equations;
mod gap;
mod phase;
mod plan;
mod sides;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(super) use self::gap::Gap;
use self::phase::Phase;
use self::plan::Plan;
pub(super) use self::plan::symbolic_cost;
use super::arithmetic::Operator;
use super::assumption::Ledger;
use super::function::Function;
use super::program::{Program, Step};
use super::setting::Bindings;
use super::tree::Id;
use crate::error::{Error, Result};
use crate::series::{Exponent, Puiseux, Series};
use crate::tower::Special;

/// A coefficient of a step, or the gap between it and a singular point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    pub(super) id: Id,
    pub(super) exponent: Exponent,
    pub(super) gap: Option<Gap>,
}

/// Which terms of a series matter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Through(Exponent),
    /// Up to the first that is not zero.
    Lead,
    /// As many as a survey reads.
    Survey,
    Output,
}

/// Takes the terms of one series in order, and gives each with every part that is zero made exactly so.
pub(super) type Judge<C> = Box<dyn FnMut(Term, &C) -> Result<C> + Send>;

pub(super) trait Guide<C: Special>: Send + Sync {
    /// A judge for the terms of `series`.
    fn judge(self: Arc<Self>, series: &Puiseux<C>, reach: Reach) -> Judge<C>;
}

/// Takes the step and the series of each part, and gives the series to go on with.
pub(super) type Watch<C> = Box<dyn Fn(&Step, Puiseux<C>) -> Puiseux<C> + Send>;

pub(super) struct Run<C: Special> {
    pub(super) program: Arc<Program>,
    bindings: Bindings<C>,
    guide: Option<Arc<dyn Guide<C>>>,
    pub(super) watch: Option<Watch<C>>,
    ledger: Ledger,
    /// The steps that have been needed.
    parts: Vec<Option<Part<C>>>,
    /// For the functions of an unknown.
    plans: BTreeMap<Id, Plan>,
    unknowns: Vec<Series<C>>,
    /// The first unknown, which keeps the others readable, or why there is none.
    solution: Option<(Series<C>, Option<Error>)>,
}

#[derive(Clone)]
struct Part<C: Special> {
    series: Puiseux<C>,
    phase: Phase,
}

impl<C: Special> Run<C> {
    pub(super) fn new(
        program: &Arc<Program>,
        bindings: Bindings<C>,
        guide: Option<Arc<dyn Guide<C>>>,
        ledger: &Ledger,
    ) -> Self {
        Self {
            program: Arc::clone(program),
            bindings,
            guide,
            watch: None,
            ledger: ledger.clone(),
            parts: vec![None; program.nodes.len()],
            plans: BTreeMap::new(),
            unknowns: Vec::new(),
            solution: None,
        }
    }

    pub(super) fn context(&self) -> &C::Context {
        &self.bindings.context
    }

    /// The formula, or the first unknown, as it is computed.
    pub(super) fn result(&mut self) -> Puiseux<C> {
        match self.program.is_system {
            true => self.solved().map_or_else(|error: Error| self.failed(error), Puiseux::from),
            false => self.part(self.program.roots[0]),
        }
    }

    /// The result, with all its terms judged.
    pub(super) fn judged_result(&mut self) -> Puiseux<C> {
        let result: Puiseux<C> = self.result();
        self.judged(self.program.roots[0], &result, Reach::Output)
    }

    /// The series of any step.
    pub(super) fn series(&mut self, id: Id) -> Puiseux<C> {
        if self.program.traits(id).is_open
            && let Err(error) = self.solved()
        {
            return self.failed(error);
        }
        self.part(id)
    }

    /// The steps that have been needed, inner ones first.
    pub(super) fn parts(&self) -> impl Iterator<Item = (Id, &Puiseux<C>)> {
        self.parts.iter().enumerate().filter_map(|(id, part)| Some((id, &part.as_ref()?.series)))
    }

    /// The innermost step outside the equations that fails with this error before `order`.
    pub(super) fn culprit(&self, is_same: impl Fn(&Error) -> bool, order: Exponent) -> Option<Id> {
        let is_cause = |(id, part): &(Id, &Puiseux<C>)| {
            !self.program.traits(*id).is_open && part.truncate(order).is_err_and(|own: Error| is_same(&own))
        };
        self.parts().find(is_cause).map(|(id, _)| id)
    }

    /// `series`, whose terms are those of step `id`, with the terms in `reach` judged.
    pub(super) fn judged(&self, id: Id, series: &Puiseux<C>, reach: Reach) -> Puiseux<C> {
        let Some(guide) = self.guide.clone() else { return series.clone() };
        let source: Puiseux<C> = series.clone();
        series.termwise(move || {
            let (mut judge, mut has_lead) = (Arc::clone(&guide).judge(&source, reach), false);
            move |exponent: Exponent, term: &C| match reach {
                Reach::Through(last) if exponent > last => Ok(term.clone()),
                Reach::Lead if has_lead => Ok(term.clone()),
                _ => judge(Term { id, exponent, gap: None }, term)
                    .inspect(|own: &C| has_lead |= !own.is_known_zero()),
            }
        })
    }

    /// Evaluates a step after those that it needs, from an explicit stack.
    fn part(&mut self, id: Id) -> Puiseux<C> {
        let (program, mut stack) = (Arc::clone(&self.program), vec![id]);
        while let Some(&top) = stack.last() {
            let step: &Step = program.step(top);
            let missing = step.operands().into_iter().filter(|operand: &Id| self.parts[*operand].is_none());
            let before: usize = stack.len();
            stack.extend(missing.rev());
            if stack.len() == before {
                stack.pop();
                if self.parts[top].is_none() {
                    let mut part: Part<C> = (self.evaluated(top, step)).unwrap_or_else(|error: Error| Part {
                        series: self.failed(error),
                        phase: Phase::Any,
                    });
                    if let Some(watch) = &self.watch {
                        part.series = watch(step, part.series);
                    }
                    self.parts[top] = Some(part);
                }
            }
        }
        self.known(id).series.clone()
    }

    fn known(&self, id: Id) -> &Part<C> {
        self.parts[id].as_ref().expect("operands are evaluated first")
    }

    fn failed(&self, error: Error) -> Puiseux<C> {
        Puiseux::failed(error, self.context())
    }

    fn evaluated(&mut self, id: Id, step: &Step) -> Result<Part<C>> {
        let context: &C::Context = self.context();
        let of = |operand: Id| &self.known(operand).series;
        // The leading zeros of a known factor may be what makes an equation productive.
        let factor =
            |operand: Id| match self.program.traits(id).is_open && !self.program.traits(operand).is_open {
                true => self.judged(operand, of(operand), Reach::Lead),
                false => of(operand).clone(),
            };
        let absent = || Error::not_representable("a binding of another type");
        let series: Puiseux<C> = match *step {
            Step::Call(function, argument, along) => return self.called(id, function, argument, along),
            Step::Compose { outer, inner, substituted } => return self.composed(outer, inner, substituted),
            Step::Number(ref value) => Puiseux::constant(C::try_from_ratio_in(value, context)?),
            Step::Constant(constant) => constants::constant(constant, context)?,
            Step::Parameter(ref name) => Puiseux::constant(constants::parameter(name, context)?),
            Step::Local => Puiseux::x_in(context),
            Step::Unknown(index) => self.unknowns[index].clone().into(),
            Step::Given(index) => self.bindings.series.get(index).ok_or_else(absent)?.clone(),
            Step::Applied(index, ref arguments) => {
                let operand = |id: &Id| self.judged(*id, of(*id), Reach::Lead);
                self.bindings.functions.get(index).ok_or_else(absent)?(
                    &arguments.iter().map(operand).collect::<Vec<_>>(),
                )
            }
            Step::Measured(centre, radius) => {
                of(centre) + of(radius) * constants::unit_interval::<C>(context)?
            }
            Step::Negate(operand) => -of(operand),
            Step::Binary(Operator::Add, left, right) => of(left) + of(right),
            Step::Binary(Operator::Subtract, left, right) => of(left) - of(right),
            Step::Binary(Operator::Multiply, left, right) => factor(left) * factor(right),
            Step::Binary(Operator::Divide, left, right) => factor(left) / of(right),
            Step::Binary(Operator::Power, base, exponent) => of(base).pow(of(exponent)),
        };
        Error::require_same(context, series.coefficient_context())?;
        Ok(Part { series, phase: Phase::of_arithmetic(step, |operand: Id| self.known(operand).phase) })
    }

    /// The composition of two series, unless the outer one holds on one side only.
    fn composed(&mut self, outer: Id, inner: Id, substituted: Option<Id>) -> Result<Part<C>> {
        let [f, g] = [outer, inner].map(|id: Id| self.known(id).clone());
        let grid = (!self.program.traits(outer).is_open).then(|| f.series.grid());
        let is_one_sided: bool = matches!(&grid, Some(Ok(grid)) if grid.is_one_sided);
        if let Some(id) = substituted
            && (is_one_sided || matches!(grid, Some(Err(Error::NotRepresentable { .. }))))
        {
            return Ok(Part { series: self.part(id), phase: self.known(id).phase });
        }
        let is_whole: bool = grid.is_none_or(|grid| grid.is_ok_and(|grid| grid.has_whole_exponents()));
        if is_one_sided && is_whole && !self.program.traits(inner).is_open && !self.stays_positive(inner)? {
            return Err(Error::undefined(
                "the outer series holds on one side only, and the inner one leaves that side",
            ));
        }
        let is_real: bool = is_whole && [f.phase, g.phase] == [Phase::Real; 2];
        let series: Puiseux<C> =
            self.judged(outer, &f.series, Reach::Through((-1).into())).compose(&g.series);
        Ok(Part { series, phase: if is_real { Phase::Real } else { Phase::Any } })
    }

    fn stays_positive(&self, id: Id) -> Result<bool> {
        let Part { series, phase } = self.known(id);
        let Some(lead) = series.valuation()? else { return Ok(true) };
        let lead: C = series.coefficient(lead)?;
        let size: C = (lead.clone() * &lead).try_sqrt()?;
        Ok((*phase == Phase::Real || C::KERNELS.plane.is_none()) && (size + lead).try_is_zero() == Ok(false))
    }
}

impl Function {
    /// The terms of an argument that are judged before it is used.
    fn reach(self, valuation: usize) -> Reach {
        match self {
            Self::Side => Reach::Through((valuation.max(1) as i64 - 1).into()),
            _ if self.hinges_on_lead() => Reach::Lead,
            _ => Reach::Through(0.into()),
        }
    }
}
