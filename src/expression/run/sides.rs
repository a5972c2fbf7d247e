//! The side of a branch cut: the one that the argument comes from, as the variable tends to its point.
//!
//! A function of a series takes the upper side of a cut, or the right one. The other is its mirror image.

use std::cmp::Ordering;

use super::gap::Gap;
use super::phase::Phase;
use super::plan::Plan;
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

impl<C: Special> Run<C> {
    /// Completes the plan for an argument whose `first` term is its constant one, or its pole or lead.
    pub(super) fn survey_side(
        &self,
        plan: &mut Plan,
        function: Function,
        (argument, along): (Id, Along),
        first: &C,
        is_pole: bool,
    ) -> Result<()> {
        let is_cube_root: bool = function == Function::CubeRoot;
        if is_cube_root && C::KERNELS.plane.is_none() {
            let has_no_root: bool = matches!(first.try_root(3), Err(Error::NotRepresentable { .. }));
            plan.starts_negative = has_no_root && (-first.clone()).try_root(3).is_ok();
        }
        let Some(cut) = function.cut().or(is_cube_root.then_some(Cut::Negative)) else { return Ok(()) };
        let Some([on_axis, across]) = split(first, cut) else { return Ok(()) };
        if across.try_is_zero() == Ok(false) || plan.gap.is_none() && !may_hold(cut, &on_axis, is_pole) {
            return Ok(());
        }
        plan.starts_negative = across.try_is_zero()? && sign(&on_axis) == Some(Ordering::Less);
        if is_cube_root {
            let doubt = || Error::undecided("the real cube root needs the sign of its argument");
            return if plan.starts_negative { Ok(()) } else { Err(doubt()) };
        }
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
    fn side(&self, mut id: Id, cut: Cut) -> Result<Option<Ordering>> {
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
        for (count, (_, term)) in series.walk(None)?.enumerate() {
            let term: C = match term {
                Ok(term) if count < limit => term,
                Err(doubt @ Error::Undecided { .. }) => return Err(doubt),
                _ => return Ok(None),
            };
            match split(&term, cut).and_then(|[_, across]| sign(&across)) {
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
