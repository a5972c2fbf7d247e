//! The side of a branch cut: the one that the argument comes from, as the variable tends to its point.
//!
//! A function of a series takes the upper side of a cut, or the right one. The other is its mirror image.

use std::cmp::Ordering;

use super::constants::imaginary_unit;
use super::gap::Gap;
use super::phase::Phase;
use super::plan::Plan;
use super::survey::patience;
use super::{Reach, Run};
use crate::error::{Error, Result};
use crate::expression::arithmetic::Operator;
use crate::expression::function::{Cut, Function};
use crate::expression::program::{Along, Step};
use crate::expression::tree::Id;
use crate::series::Puiseux;
use crate::tower::Special;

/// So many terms are searched for one that leaves the axis: of a series, and of a finite sum.
const SIDE_TERMS: [usize; 2] = [32, 1 << 16];

/// The part of a value along the axis of a cut, and the part across it.
fn split<C: Special>(value: &C, cut: Cut) -> Option<[C; 2]> {
    let [re, im] = (C::KERNELS.plane?.parts)(value)?;
    Some(if cut == Cut::BeyondI { [im, re] } else { [re, im] })
}

fn sign<C: Special>(value: &C) -> Option<Ordering> {
    (C::KERNELS.plane?.real_sign)(value)
}

/// The mirror image in the axis of the cut of `function`.
pub(super) fn mirrored<C: Special>(series: &Puiseux<C>, function: Function) -> Puiseux<C> {
    let image = move |_, term: &C| {
        let unknown = || Error::undecided("a term on the far side of a branch cut has no known conjugate");
        let plane = C::KERNELS.plane.ok_or_else(unknown)?;
        let [re, im] = (plane.parts)(term).ok_or_else(unknown)?;
        Ok(if function.cut() == Some(Cut::BeyondI) {
            (plane.joined)(&-re, &im)
        } else {
            (plane.joined)(&re, &-im)
        })
    };
    series.termwise(move || image)
}

/// In floats a part that is zero has a sign, and −0 would count as below a cut.
pub(super) fn with_positive_zeros<C: Special>(series: &Puiseux<C>) -> Puiseux<C> {
    series.termwise(|| |_, term: &C| Ok(term.clone() + C::zero_in(&term.context())))
}

/// The function of a series that comes from below or from the left, by symmetries that also hold off the cut. They
/// need no conjugate, which a value with a parameter may lack.
pub(super) fn from_below<C: Special>(function: Function, f: &Puiseux<C>) -> Result<Puiseux<C>> {
    let context: &C::Context = f.coefficient_context();
    let acos = || Ok::<_, Error>(-(-f).acos() + C::try_pi_in(context)?);
    Ok(match function {
        Function::Log => -f.recip().log(),
        Function::Power(numerator, degree) => f.recip().pow_ratio(-numerator, degree),
        Function::Acos => acos()?,
        Function::Acosh => -acos()? * imaginary_unit::<C>(context)?,
        Function::LambertW => mirrored(&mirrored(f, function).lambert_w(), function),
        odd => -odd.of(&-f),
    })
}

/// Whether a cut, with its ends, may hold an argument that starts on its axis, at `value`.
fn may_hold<C: Special>(cut: Cut, value: &C, is_pole: bool) -> bool {
    let one: C = C::one_in(&value.context());
    let clearance: Result<C> = match cut {
        Cut::Negative if value.is_known_zero() => return false,
        Cut::Negative => Ok(value.clone()),
        _ if is_pole => return true,
        Cut::BelowOne => Ok(value.clone() - one),
        Cut::BelowLambertBranch => Gap::FromLambertBranch.at(value),
        Cut::BeyondOne | Cut::BeyondI => Ok(one - value.clone() * value),
    };
    clearance.ok().and_then(|clearance: C| sign(&clearance)) != Some(Ordering::Greater)
}

/// Whether an argument that starts at an `end` of a cut goes on along the axis, away from the cut.
fn leaves_cut<C: Special>(cut: Cut, end: &C, next: &C) -> bool {
    let Some([on_axis, _]) = split(next, cut).filter(|[_, across]| across.is_known_zero()) else {
        return false;
    };
    match (cut, sign(end), sign(&on_axis)) {
        (Cut::BeyondOne | Cut::BeyondI, Some(end), Some(step)) => end != step,
        (Cut::BelowOne, Some(Ordering::Greater), step) | (Cut::BelowLambertBranch, _, step) => {
            step == Some(Ordering::Greater)
        }
        _ => false,
    }
}

/// How an argument starts.
pub(super) struct Start<C> {
    /// Its constant term, or its pole; for a root, its first term.
    pub(super) term: C,
    pub(super) is_pole: bool,
    /// The term after a singular point.
    pub(super) next: Option<C>,
}

/// The phase of a function whose real argument lies on its cut, or goes into it from an end.
fn phase_at_cut<C: Special>(function: Function, start: &Start<C>) -> Phase {
    use Function::{Acos, Acosh, Power};
    let beside = |point: i64| {
        let offset: Ordering = sign(&(start.term.clone() - C::from_i64_in(point, &start.term.context())))?;
        if offset.is_eq() { sign(start.next.as_ref()?) } else { Some(offset) }
    };
    match function {
        Power(_, 2) if sign(&start.term) == Some(Ordering::Less) => Phase::Imaginary,
        _ if start.is_pole => Phase::Any,
        Acosh if beside(1) == Some(Ordering::Less) && beside(-1) == Some(Ordering::Greater) => {
            Phase::Imaginary
        }
        Acos if beside(1) == Some(Ordering::Greater) => Phase::Imaginary,
        _ => Phase::Any,
    }
}

impl<C: Special> Run<C> {
    /// Completes a plan by the side that the argument comes from.
    pub(super) fn survey_side(
        &self,
        plan: &mut Plan,
        function: Function,
        (argument, along): (Id, Along),
        start: &Start<C>,
    ) -> Result<()> {
        let (first, is_pole) = (&start.term, start.is_pole);
        let is_cube_root: bool = function == Function::CubeRoot;
        if is_cube_root && C::KERNELS.plane.is_none() {
            let has_no_root: bool = matches!(first.try_root(3), Err(Error::NotRepresentable { .. }));
            plan.is_negated = has_no_root && (-first.clone()).try_root(3).is_ok();
        }
        let Some(cut) = function.cut().or(is_cube_root.then_some(Cut::Negative)) else { return Ok(()) };
        let Some([on_axis, across]) = split(first, cut) else { return Ok(()) };
        if across.try_is_zero() == Ok(false) || plan.gap.is_none() && !may_hold(cut, &on_axis, is_pole) {
            return Ok(());
        }
        if start.next.as_ref().is_some_and(|next: &C| leaves_cut(cut, &on_axis, next)) {
            return Ok(());
        }
        let is_on_axis: bool = across.try_is_zero()?;
        if is_cube_root {
            plan.is_negated = is_on_axis && sign(&on_axis) == Some(Ordering::Less);
            let doubt = || Error::undecided("the real cube root needs the sign of its argument");
            return if plan.is_negated { Ok(()) } else { Err(doubt()) };
        }
        plan.phase_at_cut = phase_at_cut(function, start);
        let side: Option<Ordering> = self.side(argument, cut)?;
        plan.is_mirrored = match side {
            Some(Ordering::Less) => true,
            Some(Ordering::Greater) => false,
            _ => along == Along::Below && cut != Cut::BeyondI,
        };
        (plan.meets_cut, plan.is_side_assumed) = (true, side.is_none());
        Ok(())
    }

    /// The sign of the first part of a step across the axis, or `None` if the terms that were searched have none.
    pub(super) fn side(&self, mut id: Id, cut: Cut) -> Result<Option<Ordering>> {
        let axis: Phase = if cut == Cut::BeyondI { Phase::Imaginary } else { Phase::Real };
        let (runs_along, mut is_negated) = (|id: Id| self.known(id).phase == axis, false);
        // Summands that run along the axis do not matter, and may hide a late term that does.
        while !runs_along(id) {
            (id, is_negated) = match *self.program.step(id) {
                Step::Negate(operand) => (operand, !is_negated),
                Step::Binary(Operator::Add | Operator::Subtract, left, right) if runs_along(right) => {
                    (left, is_negated)
                }
                Step::Binary(Operator::Add, left, right) if runs_along(left) => (right, is_negated),
                Step::Binary(Operator::Subtract, left, right) if runs_along(left) => (right, !is_negated),
                _ => {
                    return Ok(self
                        .search_side(id, cut)?
                        .map(|own| if is_negated { own.reverse() } else { own }));
                }
            };
        }
        Ok(Some(Ordering::Equal))
    }

    fn search_side(&self, id: Id, cut: Cut) -> Result<Option<Ordering>> {
        let series: Puiseux<C> = self.judged(id, &self.known(id).series, Reach::Survey);
        let limit: usize =
            SIDE_TERMS[usize::from(series.grid().is_ok_and(|grid| grid.shape.is_polynomial()))];
        let is_enough = patience(limit);
        for (count, (_, term)) in series.walk(None)?.enumerate() {
            let term: C = match term {
                Ok(term) => term,
                Err(doubt @ Error::Undecided { .. }) => return Err(doubt),
                _ => return Ok(None),
            };
            match split(&term, cut).and_then(|[_, across]| sign(&across)) {
                Some(Ordering::Equal) if is_enough(count) => return Ok(None),
                Some(Ordering::Equal) => {}
                None => {
                    return Err(Error::undecided("the side from which an argument comes to a branch cut"));
                }
                side => return Ok(side),
            }
        }
        Ok(Some(Ordering::Equal))
    }
}
