//! Series about any point.

use std::cmp::Ordering;
use std::sync::Arc;

use super::operators::operators;
use super::{Comparison, Estimate, IntoExponent, Puiseux, Tolerance, Unconverged};
use crate::error::{Error, Result};
use crate::number::{admitted, canonical};
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{Magnitude, Ring, Special, Transcendental};

/// Where a [`Taylor`] series is expanded.
///
/// `==` is that of the point's own type: for two long and close fractions, use
/// [`compare_exact`](crate::number::compare_exact).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Centre<C> {
    /// In powers of x − a.
    Point(C),
    /// In powers of 1/x, as x grows along the positive reals.
    Infinity,
}

/// A function of x expanded about a [`Centre`], poles and roots included.
///
/// It does not mix with a plain series, and reading the result of two different centres is
/// [`Error::ContextMismatch`].
///
/// ```
/// use huygens::prelude::*;
///
/// let log = Taylor::variable_at(2.0).log();
/// assert_eq!(log.derivative_at_centre(3)?, 0.25);
/// assert!((log.value_at(&2.5, 1e-12)?.value() - 2.5_f64.ln()).abs() < 1e-12);
///
/// let x = Taylor::<BigRational>::variable_at_infinity();
/// let gap = (&x * &x + &x).sqrt() - &x;
/// assert_eq!(gap.local().truncate(2)?.to_string(), "1/2 - x/8 + O(x^2)"); // in powers of 1/x
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a series computes nothing until it is read"]
pub struct Taylor<C: Ring> {
    centre: Arc<Centre<C>>,
    local: Puiseux<C>,
}

/// Declares functions that act on the local series alone.
macro_rules! local {
    ($($name:ident($($argument:ident: $kind:ty),*)),*) => {$(
        #[doc = concat!("See [`Puiseux::", stringify!($name), "`].")]
        pub fn $name(&self, $($argument: $kind),*) -> Self {
            self.with_local(self.local.$name($($argument),*))
        }
    )*};
}

impl<C: Ring> Taylor<C> {
    /// The function whose series in x − a, or in 1/x, is `local`.
    pub fn new(centre: Centre<C>, local: impl Into<Puiseux<C>>) -> Self {
        let mut local: Puiseux<C> = local.into();
        let centre: Centre<C> =
            if let Centre::Point(point) = centre { Centre::Point(canonical(point)) } else { centre };
        if let Centre::Point(point) = &centre
            && let Err(error) =
                Error::require_same(&local.context(), &point.context()).and(point.clone().into_finite())
        {
            local = Puiseux::failed(error, &local.context());
        }
        Self { centre: Arc::new(centre), local }
    }

    /// The variable x, about `point`.
    pub fn variable_at(point: C) -> Self {
        let offset: Puiseux<C> = Puiseux::x_in(&point.context());
        let local: Puiseux<C> = if point.is_known_zero() { offset } else { offset + &point };
        Self::new(Centre::Point(point), local)
    }

    /// The variable x, about infinity.
    pub fn variable_at_infinity_in(context: &C::Context) -> Self {
        Self::new(Centre::Infinity, Puiseux::monomial(C::one_in(context), -1))
    }

    /// Another function about the same centre, from its local series.
    pub fn with_local(&self, local: Puiseux<C>) -> Self {
        let checked = |error: Error| Puiseux::failed(error, self.coefficient_context());
        let local: Puiseux<C> = Error::require_same(self.coefficient_context(), &local.context())
            .map_or_else(checked, |()| local);
        Self { centre: self.centre.clone(), local }
    }

    /// Where the function is expanded.
    pub fn centre(&self) -> &Centre<C> {
        &self.centre
    }

    /// The series in x − a, or in 1/x, which has the terms.
    pub fn local(&self) -> &Puiseux<C> {
        &self.local
    }

    /// Compares the terms of the two [local](Self::local) series below `order`.
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] for two different centres, and as for [`Puiseux::compare`].
    pub fn compare(&self, other: &Self, order: impl IntoExponent) -> Result<Comparison<C>> {
        self.joined(other, |own: &Puiseux<C>, _| own.clone()).local.compare(&other.local, order)
    }

    /// The derivative of this order at the centre; at infinity, with respect to 1/x.
    ///
    /// # Errors
    /// [`Error::Undefined`] if a pole or a root keeps it from existing, and as for reading any term.
    pub fn derivative_at_centre(&self, order: usize) -> Result<C> {
        self.local.to_series()?.to_ordinary().coefficient(order)
    }

    /// The value at the centre and the derivatives there, `count` in all.
    ///
    /// # Errors
    /// As for [`derivative_at_centre`](Self::derivative_at_centre).
    pub fn derivatives_at_centre(&self, count: usize) -> Result<Vec<C>> {
        self.local.to_series()?.to_ordinary().coefficients(count)
    }

    /// The derivative with respect to x.
    pub fn derivative(&self) -> Self {
        self.with_local(self.times_slope(self.local.derivative(), 2))
    }

    /// The integral with respect to x whose local series has no constant term.
    pub fn integral(&self) -> Self {
        self.with_local(self.times_slope(self.local.clone(), -2).integral())
    }

    local!(recip(), powi(exponent: i64), with_search_limit(limit: usize));

    /// At infinity, dt/dx is −t².
    fn times_slope(&self, series: Puiseux<C>, exponent: i64) -> Puiseux<C> {
        match *self.centre {
            Centre::Point(_) => series,
            Centre::Infinity => {
                -(series * Puiseux::monomial(C::one_in(self.coefficient_context()), exponent))
            }
        }
    }

    /// The local variable as a function of `value`.
    fn localized(&self, value: &Puiseux<C>) -> Puiseux<C> {
        match &*self.centre {
            Centre::Point(point) if point.is_known_zero() => value.clone(),
            Centre::Point(point) => value - point,
            Centre::Infinity => value.recip(),
        }
    }

    fn joined(&self, other: &Self, operation: fn(&Puiseux<C>, &Puiseux<C>) -> Puiseux<C>) -> Self {
        let is_same: Result<bool> = match (&*self.centre, &*other.centre) {
            _ if Arc::ptr_eq(&self.centre, &other.centre) => Ok(true),
            (Centre::Point(a), Centre::Point(b)) if a.context() == b.context() => {
                a.clone().quick_sub(b).try_is_zero()
            }
            (Centre::Infinity, Centre::Infinity) => Ok(true),
            _ => Ok(false),
        };
        let error: Error = match is_same {
            Ok(true) => return self.with_local(operation(&self.local, &other.local)),
            Ok(false) => {
                Error::context_mismatch(format!("the centres {:?} and {:?}", self.centre, other.centre))
            }
            Err(doubt) => doubt,
        };
        self.with_local(Puiseux::failed(error, self.coefficient_context()))
    }

    fn plus(&self, other: &Self) -> Self {
        self.joined(other, Puiseux::plus)
    }

    fn minus(&self, other: &Self) -> Self {
        self.joined(other, Puiseux::minus)
    }

    fn times(&self, other: &Self) -> Self {
        self.joined(other, Puiseux::times)
    }

    fn over(&self, other: &Self) -> Self {
        self.joined(other, Puiseux::over)
    }

    fn negated(&self) -> Self {
        self.with_local(-&self.local)
    }

    fn lift(&self, value: C) -> Self {
        self.with_local(Puiseux::constant(value))
    }

    fn coefficient_context(&self) -> &C::Context {
        self.local.coefficient_context()
    }
}

impl<C: Ring<Context = ()>> Taylor<C> {
    /// The variable x, about infinity.
    pub fn variable_at_infinity() -> Self {
        Self::variable_at_infinity_in(&())
    }
}

impl<C: Transcendental> Taylor<C> {
    local!(sqrt(), pow_ratio(numerator: i64, denominator: u32), exp(), log(), sin(), cos(), tan());
    local!(asin(), acos(), atan(), sinh(), cosh(), tanh(), asinh(), acosh(), atanh());

    /// The principal power exp(`exponent` · log f).
    pub fn pow(&self, exponent: &Self) -> Self {
        self.joined(exponent, Puiseux::pow)
    }

    /// f(g), about the centre of g. There, g must tend to the centre of f, unless f is a finite sum.
    pub fn compose(&self, inner: &Self) -> Self {
        inner.with_local(self.local.compose(&self.localized(&inner.local)))
    }

    /// The inverse function, for an f that maps its centre to itself.
    pub fn revert(&self) -> Self {
        let inverse: Puiseux<C> = self.localized(&self.local).revert();
        self.with_local(match &*self.centre {
            Centre::Point(point) if !point.is_known_zero() => inverse + point,
            _ => self.localized(&inverse),
        })
    }
}

impl<C: Special> Taylor<C> {
    local!(erf(), gamma(), log_gamma(), lambert_w());
}

impl<C: Magnitude + Transcendental> Taylor<C> {
    /// The value at a `point` near the centre.
    ///
    /// # Errors
    /// As for [`Puiseux::sum_at`]. An expansion at a branch point, like √(x²) at 0 or atan x at infinity, holds
    /// on one side only, and is [`Error::InvalidInput`] unless x − a, or 1/x, is real and not negative. Sum the
    /// [local](Self::local) series to continue it elsewhere.
    pub fn value_at(
        &self,
        point: &C,
        tolerance: impl Into<Tolerance>,
    ) -> Result<Estimate<C>, Unconverged<C>> {
        let point: &C = &admitted(point, self.coefficient_context())?;
        let offset: C = match &*self.centre {
            Centre::Point(centre) => point.clone().quick_sub(centre),
            Centre::Infinity => C::one_in(&point.context()).try_div(point)?,
        };
        if self.local.is_one_sided()? && !offset.real_sign().is_some_and(Ordering::is_ge) {
            // The side of a point that may be the centre is in doubt.
            offset.try_is_zero()?;
            let side: &str =
                "an expansion at a branch point holds only for real x above the centre, or towards +∞";
            return Err(Error::invalid_input(side).into());
        }
        self.local.sum_at(&offset, tolerance)
    }
}

operators!(Taylor);
