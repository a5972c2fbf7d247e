//! The one evaluator of series: each step of a program, over one coefficient type.
//!
//! A function first *surveys* its argument, which gives a [`Plan`], and then follows that plan. The same two halves
//! serve a formula and an equation. Over a type that rounds, each term that a decision rests on passes a [`Guide`].

mod composition;
mod constants;
mod equations;
mod gap;
mod phase;
mod plan;
mod sides;
mod survey;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(super) use self::gap::Gap;
use self::phase::Phase;
use self::plan::Plan;
use super::arithmetic::Operator;
use super::assumption::Ledger;
use super::function::Function;
use super::program::{Program, Step};
use super::setting::Bindings;
use super::tree::Id;
use crate::error::{Error, Result};
use crate::series::{Exponent, Puiseux, Series};
use crate::tower::Special;

const START_TERMS: usize = 16;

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
    /// Those that must be zero in a power series with this valuation.
    Outside(usize),
    /// Up to the first that is not zero.
    Lead,
    /// The same, among the first few.
    Start,
    /// As many as a survey reads.
    Survey,
    Output,
}

/// Takes the terms of one series in order, and gives each with every part that is zero made exactly so.
pub(super) type Judge<C> = Box<dyn FnMut(Term, &C) -> Result<C> + Send>;

pub(super) trait Guide<C: Special>: Send + Sync {
    /// A judge for the terms of `series`.
    fn judge(self: Arc<Self>, series: &Puiseux<C>, reach: Reach) -> Judge<C>;

    /// Whether a step has its start judged even where no decision rests on it.
    fn mends(&self, _: Id) -> bool {
        false
    }
}

/// Takes the series of each part, and gives the series to go on with.
pub(super) type Watch<C> = Box<dyn Fn(Puiseux<C>) -> Puiseux<C> + Send>;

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
    /// An unknown counts as real, or imaginary, as long as its right side then is, which proves it term by term.
    phases: Vec<Phase>,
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
            phases: vec![Phase::Real; program.roots.len()],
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
            let (mut judge, mut has_lead, mut count) = (Arc::clone(&guide).judge(&source, reach), false, 0);
            move |exponent: Exponent, term: &C| {
                let is_past: bool = match reach {
                    Reach::Through(last) => exponent > last,
                    Reach::Outside(valuation) => {
                        exponent.is_integer() && exponent >= (valuation as i64).into()
                    }
                    Reach::Lead => has_lead,
                    Reach::Start => has_lead || count >= START_TERMS,
                    Reach::Survey | Reach::Output => false,
                };
                if is_past {
                    return Ok(term.clone());
                }
                let judged: C = judge(Term { id, exponent, gap: None }, term)?;
                (has_lead, count) = (has_lead || !judged.is_known_zero(), count + 1);
                Ok(judged)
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
                        part.series = watch(part.series);
                    }
                    let may_cancel: bool =
                        matches!(step, Step::Call(..) | Step::Binary(Operator::Add | Operator::Subtract, ..));
                    if may_cancel && self.guide.as_ref().is_some_and(|guide| guide.mends(top)) {
                        part.series = self.judged(top, &part.series, Reach::Start);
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
            Step::Call(Function::Revert, argument, _) => {
                return self.reverted(id, argument, self.program.mirrored.get(&id).copied());
            }
            Step::Call(function, argument, along) => return self.called(id, function, argument, along),
            Step::Compose { outer, inner, substituted } => return self.composed(outer, inner, substituted),
            Step::Number(ref value) => Puiseux::constant(C::try_from_ratio_in(value, context)?),
            Step::Constant(constant) => constants::constant(constant, context)?,
            Step::Parameter(ref name) => Puiseux::constant(constants::parameter(name, context)?),
            Step::Local => Puiseux::x_in(context),
            Step::Unknown(index) => {
                return Ok(Part { series: self.unknowns[index].clone().into(), phase: self.phases[index] });
            }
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
}

impl Function {
    /// The terms of an argument that are judged before it is used.
    fn reach(self, valuation: usize) -> Reach {
        match self {
            Self::Side => Reach::Outside(valuation),
            _ if self.hinges_on_lead() => Reach::Lead,
            _ => Reach::Through(0.into()),
        }
    }
}
