//! Term by term, for code in this crate that decides on terms or takes them from elsewhere.

use num_traits::Zero;

use super::Puiseux;
use super::frame::{Frame, Wide, narrow, widen};
use crate::error::{Error, Result};
use crate::series::graph::{Shape, Twins};
use crate::series::read::drive;
use crate::series::{Exponent, Series};
use crate::tower::Ring;

/// All that a series has but its terms, so that one of another type can take the same form.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    start: Wide,
    step: Wide,
    pub(crate) shape: Shape,
    pub(crate) is_one_sided: bool,
}

impl Grid {
    pub(crate) fn exponent(&self, index: usize) -> Result<Exponent> {
        if self.start.is_zero() && self.step == 1.into() {
            return Ok((index as i64).into());
        }
        narrow(self.start + self.step * index as i128)
    }

    pub(crate) fn has_whole_exponents(&self) -> bool {
        self.start.is_integer() && (self.step.is_integer() || self.shape.end <= 1)
    }

    /// The series with these terms on the grid.
    pub(crate) fn holding<C: Ring>(&self, series: Series<C>) -> Puiseux<C> {
        let context: C::Context = series.context();
        let Self { start, step, is_one_sided, .. } = *self;
        Puiseux::ready(Ok(Frame { start, step, series, is_one_sided }), &context)
    }
}

impl<C: Ring> Frame<C> {
    fn grid(&self) -> Grid {
        Grid {
            start: self.start,
            step: self.step,
            shape: *self.series.shape(),
            is_one_sided: self.is_one_sided,
        }
    }
}

impl<C: Ring> Puiseux<C> {
    /// The grid of a series that exists.
    pub(crate) fn grid(&self) -> Result<Grid> {
        let frame: &Frame<C> = self.frame()?;
        frame.series.require_existence().map(|()| frame.grid())
    }

    /// The terms on another grid. Those before its start must be zero.
    pub(crate) fn on_grid(&self, grid: &Grid) -> Result<Series<C>> {
        let own: &Frame<C> = self.frame()?;
        own.series.require_existence()?;
        let own: Frame<C> = own.skip(own.count_below(grid.start))?;
        let fits = |spacing: Wide| (spacing / grid.step).is_integer();
        if own.series.shape().is_zero() {
            return Ok(own.series);
        } else if !fits(own.start - grid.start) || !fits(own.spacing()) {
            return Err(Error::undecided("the exponents of the series depend on the precision"));
        }
        Ok(own.on_grid(grid.start, grid.step))
    }

    /// Whether its grid is known, and has room for a fractional exponent.
    pub(crate) fn is_ramified(&self) -> bool {
        self.frame_if_known().is_some_and(|frame: &Frame<C>| !frame.grid().has_whole_exponents())
    }

    /// Marks the series as one that stands for its function only at x > 0.
    pub(crate) fn one_sided(&self) -> Self {
        Self::soon([self], |[f]| Ok(f.clone().one_sided_if(true)))
    }

    /// The terms with a positive exponent.
    pub(crate) fn vanishing_part(&self) -> Self {
        Self::soon([self], |[f]| {
            f.skip(f.index_of(Wide::zero()).map_or(f.count_below(Wide::zero()), |at| at + 1))
        })
    }

    /// Each term changed by a function that `make` gives, which is called in order and may skip leading zeros.
    pub(crate) fn termwise<F>(&self, make: impl Fn() -> F + Send + Sync + 'static) -> Self
    where
        F: FnMut(Exponent, &C) -> Result<C> + Send + 'static,
    {
        Self::soon([self], move |[f]| {
            let (grid, mut convert) = (f.grid(), make());
            Ok(f.holding(
                f.series.termwise(move |index: usize, term: &C| convert(grid.exponent(index)?, term)),
            ))
        })
    }

    /// The terms one by one, up to the exponent `last` or the end of a finite sum. A run of leading zeros that are not
    /// stored counts as one. An error ends them. Part of a definition is read as far as it goes, even if the whole fails.
    pub(crate) fn walk(&self, last: Option<Exponent>) -> Result<impl Iterator<Item = (Exponent, Result<C>)>> {
        let frame: &Frame<C> = self.frame()?;
        let (grid, series): (Grid, &Series<C>) = (frame.grid(), &frame.series);
        if !grid.shape.is_open() {
            series.require_existence()?;
        }
        let mut next: Option<usize> = Some(grid.shape.valuation);
        Ok(std::iter::from_fn(move || {
            let index: usize = next.take().filter(|index: &usize| *index < grid.shape.end)?;
            let exponent: Exponent =
                grid.exponent(index).ok().filter(|own| last.is_none_or(|last| *own <= last))?;
            match drive(|| series.need_all(index + 1)) {
                Ok(terms) => {
                    next = Some(terms.start.max(index + 1));
                    Some((exponent, Ok(terms.at(index, series.coefficient_context()))))
                }
                Err(error) => Some((exponent, Err(error))),
            }
        }))
    }

    /// A coefficient, reached in steps that grow by a quarter, so that a limit on the work shows before it is far exceeded.
    pub(crate) fn coefficient_gradually(&self, exponent: Exponent) -> Result<C> {
        let frame: &Frame<C> = self.frame()?;
        let goal: usize = frame.count_below(widen(exponent)?).min(frame.series.shape().end);
        frame.series.require_existence()?;
        loop {
            let known = frame.series.node.terms();
            let next: usize = known.known.saturating_add(known.stored.len() / 4);
            if next >= goal {
                return self.coefficient(exponent);
            }
            frame.series.coefficient(next)?;
        }
    }

    /// The first terms that have been computed.
    pub(crate) fn terms_so_far(&self) -> &[C] {
        self.frame_if_known().map_or(&[], |frame: &Frame<C>| frame.series.node.terms().stored)
    }

    /// log₂ of the noise that a twin shows in a term.
    pub(crate) fn log2_noise(&self, twins: &Twins<C>, exponent: Exponent) -> Option<f64> {
        let frame: &Frame<C> = self.frame().ok()?;
        twins.log2_noise(&frame.series, frame.index_of(widen(exponent).ok()?)?)
    }
}
