//! The inverse sines and cosines at a branch point, where the first term after the constant picks the branch.

use std::cmp::Ordering;

use super::inverse::{Quadratic, root_near};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Lead, Output, Rule, Stall, Step, Twins, is_zero};
use crate::tower::kernels::Plane;
use crate::tower::{Ring, Transcendental};

impl<C: Ring> Series<C> {
    /// The series that `build` makes from this one and its first nonzero term after the constant, if one is known.
    pub(super) fn on_leading_gap(
        &self,
        build: impl Fn(&Self, Option<C>) -> Result<Self> + Send + 'static,
    ) -> Self {
        let rule: OnGap<C> =
            OnGap { argument: self.clone(), lead: Lead::from(self, 1), build: Box::new(build), built: None };
        Blueprint::on(self).spanning(0, ENDLESS).checked_if(true).build(rule)
    }
}

/// The leading term of the root of `quadratic` in f = `constant` + `gap`·xᵏ + …, for a small positive x.
///
/// A gap along a cut takes the upper side, or the right side of a cut on the imaginary axis.
pub(super) fn leading_root<C: Transcendental>(quadratic: Quadratic, constant: &C, gap: &C) -> Result<C> {
    let whole = |value: i64| C::from_i64_in(value, &constant.context());
    // Unlike a product, a sum keeps the sign of a zero part.
    let twice: C = gap.clone() + gap;
    if quadratic == Quadratic::OnePlusSquare {
        // Subtracting from zero leaves no −0: that of −i tells nothing about a side.
        let negated: C = whole(0) - twice * constant;
        return match is_zero(&(whole(-1).try_sqrt()? + constant))? {
            true => root_of_negative(negated),
            false => (whole(0) - negated).try_sqrt(),
        };
    }
    match (quadratic == Quadratic::OneMinusSquare, is_zero(&(whole(1) + constant))?) {
        (true, false) => root_of_negative(twice),
        (false, true) => Ok(-root_of_negative(twice)?),
        _ => twice.try_sqrt(),
    }
}

/// The limit of acosh at −1 from the direction of `gap`: iπ from above or along the real axis, and −iπ from below.
pub(super) fn acosh_at_minus_one<C: Transcendental>(gap: &C) -> Result<C> {
    let context: C::Context = gap.context();
    let minus_one: C = C::from_i64_in(-1, &context);
    let side: C = -root_of_negative(gap.clone())?.try_div(&gap.try_sqrt()?)?;
    let unit: C = match C::precision_in(&context) {
        _ if C::KERNELS.series.is_some() => side,
        Some(_) => root_near(&minus_one, &side)?,
        None => {
            let i: C = minus_one.try_sqrt()?;
            [-i.clone(), i]
                .into_iter()
                .find(|unit: &C| is_zero(&(side.clone() - unit)) == Ok(true))
                .unwrap_or(side)
        }
    };
    Ok(unit * C::try_pi_in(&context)?)
}

/// √(−`value`), where a positive value counts as just above the real axis, unless it is a float with −0.
fn root_of_negative<C: Transcendental>(value: C) -> Result<C> {
    let (context, square): (C::Context, C) = (value.context(), -value);
    let whole = |value: i64| C::from_i64_in(value, &context);
    let Some(plane) = C::KERNELS.plane else {
        let is_complex: bool = (C::KERNELS.characteristic)(&context).is_none()
            && whole(-1).try_sqrt().is_ok_and(|i: C| is_zero(&i).is_ok());
        return if is_complex { lower_root(square) } else { square.try_sqrt() };
    };
    let has_signed_zeros: bool = C::precision_in(&context).is_some() && C::KERNELS.enclosure.is_none();
    match (plane.real_sign)(&square) {
        _ if has_signed_zeros => square.try_sqrt(),
        Some(Ordering::Less) => Ok(-square.try_sqrt()?),
        None if !is_off_the_axis(&square, &plane) => lower_root(square),
        _ => square.try_sqrt(),
    }
}

fn is_off_the_axis<C: Ring>(value: &C, plane: &Plane<C>) -> bool {
    (plane.parts)(value).and_then(|[_, im]| (plane.real_sign)(&im)).is_some_and(Ordering::is_ne)
}

/// z·√(1/z), which is the principal root but on the negative axis, where it is the lower one.
fn lower_root<C: Transcendental>(square: C) -> Result<C> {
    let context: C::Context = square.context();
    match C::one_in(&context).try_div(&square) {
        // A polynomial lies on no side.
        Err(Error::NotRepresentable { .. }) => square.try_sqrt(),
        inverse => Ok((C::zero_in(&context) - -inverse?).try_sqrt()? * square),
    }
}

type Build<C> = Box<dyn Fn(&Series<C>, Option<C>) -> Result<Series<C>> + Send>;

struct OnGap<C: Ring> {
    argument: Series<C>,
    lead: Lead,
    build: Build<C>,
    built: Option<Series<C>>,
}

impl<C: Ring> OnGap<C> {
    fn built(&mut self) -> Step<&Series<C>> {
        let built: Series<C> = match self.built.take() {
            Some(built) => built,
            None => {
                let gap: Option<C> = match self.lead.find(&self.argument, "the distance from a branch point")
                {
                    Err(Stall::Fail(Error::BeyondOrder { .. })) | Ok(None) => None,
                    Ok(Some(index)) => Some(self.argument.need_term(index)?),
                    Err(stall) => return Err(stall),
                };
                (self.build)(&self.argument, gap)?
            }
        };
        Ok(self.built.insert(built))
    }
}

impl<C: Ring> Rule<C> for OnGap<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        out.copy_to(count, &self.built()?.need(out.next(), count)?)
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        self.built()?.need_settled()
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        self.built.as_ref().map(|built: &Series<C>| Ok(twins.of(built))).transpose()
    }
}
