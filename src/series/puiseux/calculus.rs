//! Derivatives, integrals, composition and reversion of Puiseux series.

use num_traits::{One, Signed, Zero};

use super::Puiseux;
use super::frame::{Frame, Wide, common_step, too_little_known, within_limits};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::is_zero;
use crate::series::limits::require_room;
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{Ring, Transcendental};

impl<C: Ring> Frame<C> {
    /// Multiplies each term by `factor` of its exponent, and adds `rise` to the exponents.
    fn weighted(&self, rise: i128, factor: fn(Wide) -> Wide) -> Result<Self> {
        let (start, step) = (self.start, self.step);
        let series: Series<C> = self.series.termwise(move |index: usize, term: &C| {
            if term.is_known_zero() {
                return Ok(term.clone());
            }
            let factor: Wide = factor(within_limits(start + step * index as i128)?);
            let [above, below] =
                [*factor.numer(), *factor.denom()].map(|n: i128| C::from_i64_in(n as i64, &term.context()));
            above.quick_mul(term).quick_div(&below)
        });
        Self::new(start + rise, step, series)
    }

    /// The same terms from exponent zero on if there is no pole, which spares a negative power of the argument.
    fn simplest(&self) -> Self {
        match self.without_pole() {
            Ok(Some(regular)) if self.start.is_negative() => regular,
            _ => self.clone(),
        }
    }
}

impl<C: Ring> Puiseux<C> {
    /// The derivative.
    pub fn derivative(&self) -> Self {
        Self::soon([self], |[f]| {
            if f.is_plain() && !f.series.shape().has_horizon {
                return Ok(f.holding(f.series.derivative()));
            }
            f.weighted(-1, |exponent: Wide| exponent)
        })
    }

    /// The integral without a constant term. Reading fails if there is a term in 1/x, which gives a logarithm.
    pub fn integral(&self) -> Self {
        Self::later([self], |[f]| {
            let f: Frame<C> = f.simplest();
            if f.is_plain() {
                return Ok(f.holding(f.series.integral()));
            }
            match f.index_of(-Wide::one()).map(|index: usize| f.series.coefficient(index)) {
                Some(Ok(residue)) if !is_zero(&residue)? => {
                    Err(Error::undefined("the integral of a term in 1/x has a logarithmic singularity"))
                }
                Some(Err(error)) => Err(too_little_known(error)),
                _ => f.weighted(1, |exponent: Wide| match exponent + 1 {
                    raised if raised.is_zero() => raised,
                    raised => raised.recip(),
                }),
            }
        })
    }
}

impl<C: Transcendental> Puiseux<C> {
    /// f(g), where g tends to zero, or f is a finite sum. Fractional powers of g are the principal ones.
    pub fn compose(&self, inner: &Self) -> Self {
        Self::later([self, inner], |[f, g]| {
            let (f, context) = (f.simplest(), g.series.context());
            let g: Self = Self::ready(Ok(g.clone()), &context);
            let argument: Self = g.pow_wide(f.spacing());
            let value: Self = match (argument.frame()?.without_pole()?, f.series.degree_bound()) {
                (Some(h), _) => Self::ready(Ok(h.holding(f.series.compose(&h.series))), &context),
                (None, Some(degree)) => {
                    // p(h) = h^d·p̃(1/h), where p̃ has the coefficients of p in reverse.
                    require_room::<C>(degree, &context)?;
                    let reversed =
                        Series::polynomial_in(f.series.coefficients(degree + 1)?.into_iter().rev(), &context);
                    Self::from(reversed).compose(&argument.recip()) * argument.powi(degree as i64)
                }
                (None, None) => return Err(Error::undefined("the inner series of a composition has a pole")),
            };
            if f.start.is_zero() { value } else { value * g.pow_wide(f.start) }.frame().cloned()
        })
    }

    /// The series g with f(g) = x, for an f that tends to zero. Where there are several, as for x² + x³, it is
    /// the one that starts with the principal root.
    pub fn revert(&self) -> Self {
        Self::later([self], |[f]| {
            let f: Frame<C> = match f.stripped("the series to revert").map_err(too_little_known)? {
                Some(f) if f.start.is_positive() => f,
                Some(f) if f.start.is_negative() => {
                    return Err(Error::undefined("a series with a pole cannot be reverted"));
                }
                Some(_) => {
                    return Err(Error::undefined("only a series with constant term zero can be reverted"));
                }
                None => return Err(Error::undefined("the zero series cannot be reverted")),
            };
            // With t = x^step, f = t^degree·unit(t), so f^(1/degree) is a power series in t with a linear term.
            let step: Wide = common_step([f.spacing(), f.start])?;
            let root_step: Wide = within_limits(step / f.start)?;
            let root: Series<C> =
                f.on_grid(f.start, step).pow_ratio(1, *root_step.denom() as u32).shift_up(1);
            let t: Self = Self::ready(Frame::new(Wide::zero(), root_step, root.revert()), &root.context());
            Ok(t.pow_wide(within_limits(step.recip())?).frame()?.clone().one_sided_if(!f.start.is_one()))
        })
    }
}
