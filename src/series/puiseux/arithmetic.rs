//! Sums, products, quotients and powers of Puiseux series.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Puiseux;
use super::frame::{Frame, Wide, common_step, too_little_known, widen};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::operators::{operators, tower};
use crate::tower::{Field, Ring, Transcendental};

type Operation<C> = fn(&Series<C>, &Series<C>) -> Series<C>;

impl<C: Ring> Frame<C> {
    fn sum(&self, other: &Self, operation: Operation<C>) -> Result<Self> {
        if self.is_plain() && other.is_plain() {
            return Ok(Self::plain(operation(&self.series, &other.series)));
        }
        let start: Wide = self.start.min(other.start);
        let step: Wide = common_step([self.spacing(), other.spacing(), self.start - other.start])?;
        Self::new(start, step, operation(&self.on_grid(start, step), &other.on_grid(start, step)))
    }

    /// `operation` on the two power series once they have one step, times x^`start`.
    fn product(&self, other: &Self, start: Wide, operation: Operation<C>) -> Result<Self> {
        let step: Wide =
            if self.step == other.step { self.step } else { common_step([self.spacing(), other.spacing()])? };
        Self::new(start, step, operation(&self.on_grid(self.start, step), &other.on_grid(other.start, step)))
    }

    fn over(&self, divisor: &Self) -> Result<Self> {
        let divisor: Self =
            divisor.stripped("the divisor").map_err(too_little_known)?.ok_or_else(Error::division_by_zero)?;
        self.product(&divisor, self.start - divisor.start, Series::over)
    }
}

impl<C: Ring> Puiseux<C> {
    /// 1/f.
    pub fn recip(&self) -> Self {
        1 / self
    }

    /// An integer power, with f⁰ = 1.
    pub fn powi(&self, exponent: i64) -> Self {
        let (base, size) = (if exponent < 0 { self.recip() } else { self.clone() }, exponent.unsigned_abs());
        let raised = move |f: &Frame<C>| Frame::new(f.start * i128::from(size), f.step, f.series.powu(size));
        match base.frame_if_known() {
            Some(frame) if !frame.start.is_negative() => Self::soon([&base], move |[f]| raised(f)),
            // A pole that has cancelled, as in (eˣ − 1)/x, would become one of order `size` on the grid.
            _ => Self::later([&base], move |[f]| raised(&f.tightened()?)),
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self::soon([self, other], |[f, g]| f.sum(g, Series::plus))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self::soon([self, other], |[f, g]| f.sum(g, Series::minus))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::soon([self, other], |[f, g]| f.product(g, f.start + g.start, Series::times))
    }

    pub(crate) fn over(&self, divisor: &Self) -> Self {
        Self::later([self, divisor], |[f, g]| f.over(g))
    }

    pub(crate) fn negated(&self) -> Self {
        Self::soon([self], |[f]| Ok(f.holding(-&f.series)))
    }

    fn lift(&self, value: C) -> Self {
        Self::constant(value)
    }

    /// A grid that is still unknown may wait for an unknown.
    fn is_open(&self) -> bool {
        self.frame_if_known().is_none_or(|frame: &Frame<C>| frame.series.shape().is_open())
    }

    fn lone_exact_term(&self) -> Option<C> {
        self.frame_if_known()?.series.lone_exact_term()
    }

    fn is_zero_polynomial(&self) -> bool {
        self.frame_if_known().is_some_and(|frame: &Frame<C>| frame.series.is_zero_polynomial())
    }
}

impl<C: Transcendental> Puiseux<C> {
    /// The principal square root.
    pub fn sqrt(&self) -> Self {
        self.pow_ratio(1, 2)
    }

    /// The principal power `numerator/denominator`.
    pub fn pow_ratio(&self, numerator: i64, denominator: u32) -> Self {
        match widen((numerator, i64::from(denominator))) {
            Ok(exponent) => self.pow_wide(exponent),
            Err(error) => Self::failed(error, &self.0.context),
        }
    }

    /// The principal power exp(`exponent` · log f), for an f with a constant term. Others have [`powi`](Self::powi)
    /// and [`pow_ratio`](Self::pow_ratio).
    pub fn pow(&self, exponent: &Self) -> Self {
        (self.log() * exponent).exp()
    }

    /// A power whose exponent is within the limits.
    pub(super) fn pow_wide(&self, exponent: Wide) -> Self {
        let (numerator, denominator) = (*exponent.numer() as i64, *exponent.denom() as u32);
        if denominator == 1 {
            return self.powi(numerator);
        }
        let raised = move |base: Frame<C>| {
            let series: Series<C> = base.series.pow_ratio(numerator, denominator);
            Ok(Frame::new(base.start * exponent, base.step, series)?.one_sided_if(!base.start.is_zero()))
        };
        Self::later([self], move |[f]| match f.stripped("the base of a power") {
            Ok(Some(base)) => raised(base),
            Ok(None) if exponent.is_negative() => Err(Error::division_by_zero()),
            Ok(None) => Frame::new(Wide::zero(), f.step, f.series.clone()),
            Err(Error::BeyondOrder { order }) if exponent.is_positive() => {
                let hidden: Frame<C> = f.skip(order)?;
                Frame::new(hidden.start * exponent, f.step, hidden.series)
            }
            // The root of a lone term is the root of its coefficient, zero or not.
            Err(Error::Undecided { .. }) if exponent.is_positive() && f.series.shape().is_monomial() => {
                raised(f.skip(f.series.shape().valuation)?)
            }
            Err(error) => Err(too_little_known(error)),
        })
    }
}

operators!(Puiseux);
tower!(Puiseux);

impl<C: Field> Field for Puiseux<C> {}
