//! Reading a Puiseux series.

use num_traits::{One, Zero};

use super::Puiseux;
use super::frame::{Frame, Wide, common_step, narrow, widen};
use crate::error::{Error, Result};
use crate::series::graph::{Blueprint, ENDLESS, Output, Rule, Step, Terms, Twins, is_zero};
use crate::series::{
    Comparison, Estimate, Exponent, IntoExponent, Series, Tolerance, Truncation, Unconverged,
};
use crate::tower::{Magnitude, Ring, Transcendental};

impl<C: Ring> Puiseux<C> {
    /// The coefficient of x^`exponent`.
    ///
    /// # Errors
    /// As for [`Series::coefficient`]. [`Error::BeyondOrder`] has the order rounded up, and at least zero.
    pub fn coefficient(&self, exponent: impl IntoExponent) -> Result<C> {
        let (frame, exponent) = (self.frame()?, widen(exponent)?);
        frame.series.require_existence()?;
        let term: Result<C> = match (frame.index_of(exponent), frame.count_below(exponent).checked_sub(1)) {
            (Some(index), _) => frame.series.coefficient(index),
            // Between two places of the grid, a term is known if the one before it is.
            (None, Some(before)) => frame.series.coefficient(before).map(|_| C::zero_in(&self.0.context)),
            (None, None) => Ok(C::zero_in(&self.0.context)),
        };
        term.map_err(|error: Error| frame.in_exponents(error))
    }

    /// The exponent of the first nonzero term, or `None` for a finite sum that is zero.
    ///
    /// # Errors
    /// As for [`Series::valuation`].
    pub fn valuation(&self) -> Result<Option<Exponent>> {
        let frame: &Frame<C> = self.frame()?;
        let index: Option<usize> =
            frame.series.valuation().map_err(|error: Error| frame.in_exponents(error))?;
        index.map(|index: usize| narrow(frame.exponent(index))).transpose()
    }

    /// The terms below x^`order`, or below a lower order if the input determines no more.
    ///
    /// # Errors
    /// As for [`Series::truncate`].
    pub fn truncate(&self, order: impl IntoExponent) -> Result<Truncation<C>> {
        let (frame, order) = (self.frame()?, widen(order)?);
        let terms: Terms<'_, C> = frame.series.determined(frame.count_below(order))?;
        let is_plain: bool = frame.is_plain();
        let exponent =
            |index: usize| if is_plain { Ok((index as i64).into()) } else { narrow(frame.exponent(index)) };
        let listed: Result<Vec<(Exponent, C)>> =
            terms.nonzero().map(|(index, term)| Ok((exponent(index)?, term.clone()))).collect();
        Ok(Truncation::new(listed?.into_iter(), narrow(order.min(frame.exponent(terms.known)))?))
    }

    /// Compares the terms below `order`, as [`Series::compare`] does.
    ///
    /// # Errors
    /// As for [`Series::compare`].
    pub fn compare(&self, other: &Self, order: impl IntoExponent) -> Result<Comparison<C>> {
        Error::require_same(&self.0.context, &other.0.context)?;
        let order: Exponent = narrow(widen(order)?)?;
        let (left, right, difference) = (self.truncate(order)?, other.truncate(order)?, self - other);
        // Two grids may have no common one within the limits.
        let Ok(frame) = difference.frame() else { return Ok(left.compare(&right)) };
        Ok(left.compare_above_noise(&right, &frame.series, |exponent: Exponent| {
            frame.index_of(widen(exponent).ok()?)
        }))
    }

    /// The same terms as a power series.
    ///
    /// # Errors
    /// [`Error::Undefined`] for a pole, and why the series does not exist. A fractional exponent cannot be ruled
    /// out in advance, so it is an error when the result is read past it.
    pub fn to_series(&self) -> Result<Series<C>> {
        let pole = || Error::undefined("the series has a pole, so it is not a power series");
        let frame: Frame<C> = self.frame()?.without_pole()?.ok_or_else(pole)?;
        let step: Wide = common_step([frame.spacing(), Wide::one()])?;
        let source: Series<C> = frame.on_grid(Wide::zero(), step);
        Ok(match *step.denom() as usize {
            1 => source,
            period => Blueprint::on(&source).spanning(0, ENDLESS).build(WholeExponents { source, period }),
        })
    }
}

impl<C: Magnitude + Transcendental> Puiseux<C> {
    /// The sum at `point`, with principal powers, as [`Series::sum_at`] finds it.
    ///
    /// # Errors
    /// As for [`Series::sum_at`], and where the type has no root of `point` that the exponents need.
    pub fn sum_at(&self, point: &C, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        let power =
            |exponent: Wide| point.try_root(*exponent.denom() as u32)?.try_powi(*exponent.numer() as i64);
        let mut frame: Frame<C> = self.frame()?.clone();
        if point.is_known_zero() {
            frame = frame.without_pole()?.ok_or_else(|| Error::undefined("the series has a pole at zero"))?;
        }
        let series: Series<C> =
            if frame.start.is_zero() { frame.series.clone() } else { &frame.series * power(frame.start)? };
        series.sum_at(&power(frame.spacing())?, tolerance)
    }
}

impl<C: Ring> Frame<C> {
    fn in_exponents(&self, error: Error) -> Error {
        match error {
            Error::BeyondOrder { order } => Error::BeyondOrder {
                order: usize::try_from(self.exponent(order).ceil().to_integer()).unwrap_or(0),
            },
            other => other,
        }
    }
}

/// Every `period`-th term of a series whose others must be zero.
struct WholeExponents<C: Ring> {
    source: Series<C>,
    period: usize,
}

impl<C: Ring> Rule<C> for WholeExponents<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let place: usize = out.next().saturating_mul(self.period);
        let terms: Terms<'_, C> = self.source.need(place, (count - 1).saturating_mul(self.period) + 1)?;
        if out.zeros_below(terms.start.div_ceil(self.period), count)? {
            return Ok(());
        }
        let between: &[C] = terms.from((place + 1).saturating_sub(self.period).max(terms.start));
        let length: usize = (self.period - 1).min(place.saturating_sub(terms.start));
        for term in between.iter().take(length) {
            if !is_zero(term)? {
                let reason: &str = "the series has a fractional exponent, so it is not a power series";
                return Err(Error::undefined(reason).into());
            }
        }
        out.push(terms.at(place, out.context))
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        let (source, period) = (twins.of(&self.source), self.period);
        // Zeros between the whole exponents are nudged too.
        let whole = move |index: usize, term: &C| {
            Ok(if index.is_multiple_of(period) { term.clone() } else { C::zero_in(&term.context()) })
        };
        Ok(Some(Blueprint::on(&source).build(Self { source: source.termwise(whole), period })))
    }
}
