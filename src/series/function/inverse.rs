//! The inverse circular and hyperbolic functions, each its value at the constant term plus an integral.

use super::branch_point::{acosh_at_minus_one, leading_root};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::{ENDLESS, is_zero};
use crate::series::shortcut::Operation;
use crate::tower::{Ring, Transcendental};

/// A constant term above 2 to this power is divided out before squaring, which might overflow.
const LARGE_CONSTANT_BITS: f64 = 16.0;

type Function<C> = fn(&C) -> Result<C>;

/// The quadratic under the root or the fraction bar of a derivative.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quadratic {
    OneMinusSquare,
    OnePlusSquare,
    SquareMinusOne,
}

impl<C: Transcendental> Series<C> {
    /// The inverse sine.
    pub fn asin(&self) -> Self {
        self.arc(true, false, |f: &Self, constant: &C| {
            let value: C = constant.try_asin()?;
            Ok(f.over_root(constant, Quadratic::OneMinusSquare, || value.try_cos())?.integral_with(value))
        })
    }

    /// The inverse cosine.
    pub fn acos(&self) -> Self {
        self.deferred_function(false, |f: &Self, constant: &C| {
            let value: C = constant.try_acos()?;
            Ok((-f.over_root(constant, Quadratic::OneMinusSquare, || value.try_sin())?).integral_with(value))
        })
    }

    /// The inverse hyperbolic sine.
    pub fn asinh(&self) -> Self {
        self.arc(true, true, |f: &Self, constant: &C| {
            let value: C = constant.try_asinh()?;
            Ok(f.over_root(constant, Quadratic::OnePlusSquare, || value.try_cosh())?.integral_with(value))
        })
    }

    /// The inverse hyperbolic cosine.
    pub fn acosh(&self) -> Self {
        self.deferred_function(false, |f: &Self, constant: &C| {
            let value: C = constant.try_acosh()?;
            let slope: Self = f.over_root(constant, Quadratic::SquareMinusOne, || value.try_sinh())?;
            if f.shape().end <= 1 || is_zero(&(C::one_in(&f.node.context) + constant)) != Ok(true) {
                return Ok(slope.integral_with(value));
            }
            // This branch point lies on the cut from the other one, so even the value depends on the side.
            let limit: Self = f.on_leading_gap(move |_, gap: Option<C>| {
                Ok(Self::constant(gap.as_ref().map_or(Ok(value.clone()), acosh_at_minus_one)?))
            });
            Ok(slope.integral() + limit)
        })
    }

    /// The inverse tangent.
    pub fn atan(&self) -> Self {
        self.inverse_tangent(C::try_atan, Quadratic::OnePlusSquare)
    }

    /// The inverse hyperbolic tangent.
    pub fn atanh(&self) -> Self {
        self.inverse_tangent(C::try_atanh, Quadratic::OneMinusSquare)
    }

    fn inverse_tangent(&self, function: Function<C>, quadratic: Quadratic) -> Self {
        self.arc(false, quadratic == Quadratic::OneMinusSquare, move |f: &Self, constant: &C| {
            let value: C = function(constant)?;
            let scaled: Scaled<C> = Scaled::new(f, constant, quadratic)?;
            let slope: Self = scaled.slope / scaled.quadratic;
            Ok(if scaled.is_scaled { slope * scaled.unit } else { slope }.integral_with(value))
        })
    }

    /// An inverse `sine` or tangent, which `build` makes from f and its constant term.
    fn arc(
        &self,
        sine: bool,
        hyperbolic: bool,
        build: impl Fn(&Self, &C) -> Result<Self> + Copy + Send + 'static,
    ) -> Self {
        self.shortcut(
            Operation::Arc { sine, hyperbolic },
            self.shape().valuation,
            ENDLESS,
            move |f: &Self| f.deferred_function(true, build),
        )
    }

    /// f′/√quadratic, with the root whose constant term is near `root_estimate`. On a branch cut, that is the
    /// root on the same side as the function's value.
    fn over_root(
        &self,
        constant: &C,
        quadratic: Quadratic,
        root_estimate: impl FnOnce() -> Result<C>,
    ) -> Result<Self> {
        let scaled: Scaled<C> = Scaled::new(self, constant, quadratic)?;
        if self.shape().end <= 1 {
            return Ok(scaled.slope);
        }
        if is_zero(&scaled.constant)? {
            let constant: C = constant.clone();
            return Ok(self.on_leading_gap(move |f: &Self, gap: Option<C>| {
                let (scaled, constant) = (Scaled::new(f, &constant, quadratic)?, constant.clone());
                let root = move |square: &C| match &gap {
                    Some(gap) => leading_root(quadratic, &constant, gap),
                    None => square.try_sqrt(),
                };
                Ok(scaled.slope / scaled.quadratic.power_with_leading(1, 2, root))
            }));
        }
        // Three of the functions have no cut inside the unit circle, so there the root is the principal one.
        let is_inside: bool = C::precision_in(&self.node.context).is_some()
            && C::KERNELS.series.is_none()
            && quadratic != Quadratic::SquareMinusOne
            && constant.log2_magnitude() < -0.25;
        let root: C = match (!is_inside).then(root_estimate) {
            // A series has no size to compare.
            Some(Ok(estimate)) if C::KERNELS.series.is_some() => estimate,
            Some(Ok(estimate)) if C::precision_in(&self.node.context).is_some() => {
                root_near(&scaled.constant, &(estimate * &scaled.unit))?
            }
            Some(Ok(exact)) => exact * &scaled.unit,
            Some(Err(doubt @ Error::Undecided { .. })) => return Err(doubt),
            _ => scaled.constant.try_sqrt()?,
        };
        let first: C = C::one_in(&self.node.context).try_div(&root)?;
        Ok(scaled.slope * scaled.quadratic.power_with_leading(-1, 2, move |_| Ok(first.clone())))
    }
}

/// The square root of `square` that is near `estimate`.
pub(super) fn root_near<C: Transcendental>(square: &C, estimate: &C) -> Result<C> {
    let root: C = match square.try_sqrt() {
        // The square lies across the cut of the principal root, and its ratio to that of the estimate does not.
        Err(Error::Undecided { .. }) => {
            square.try_div(&(estimate.clone() * estimate))?.try_sqrt()? * estimate
        }
        root => root?,
    };
    let (sum, difference) = (root.clone() + estimate, root.clone() - estimate);
    let is_opposite: bool = match (sum.try_is_zero(), difference.try_is_zero()) {
        (Err(doubt), Err(_)) => return Err(doubt),
        (Err(_), Ok(is_same)) => !is_same,
        (Ok(is_opposite), Err(_)) => is_opposite,
        (Ok(_), Ok(_)) => sum.log2_magnitude() < difference.log2_magnitude(),
    };
    Ok(if is_opposite { -root } else { root })
}

/// f′ times `unit`, and a quadratic in f times `unit`².
struct Scaled<C: Ring> {
    unit: C,
    /// If not, the unit is 1.
    is_scaled: bool,
    slope: Series<C>,
    quadratic: Series<C>,
    /// The constant term of `quadratic`.
    constant: C,
}

impl<C: Ring> Scaled<C> {
    fn new(f: &Series<C>, constant: &C, quadratic: Quadratic) -> Result<Self> {
        let mut unit: C = C::one_in(&f.node.context);
        let mut f: Series<C> = f.clone();
        let is_scaled: bool =
            C::precision_in(&f.node.context).is_some() && constant.log2_magnitude() > LARGE_CONSTANT_BITS;
        if is_scaled {
            unit = unit.try_div(constant)?;
            f *= &unit;
        }
        let c: C = constant.clone() * &unit;
        // (1 − c)(1 + c) keeps its accuracy near ±1, where 1 − c² does not.
        let constant: C = match quadratic {
            Quadratic::OneMinusSquare => (unit.clone() - &c) * (c + &unit),
            Quadratic::OnePlusSquare => unit.clone() * &unit + c.clone() * &c,
            Quadratic::SquareMinusOne => (c.clone() - &unit) * (c + &unit),
        };
        let (first, negates) = (Series::constant(constant.clone()), quadratic == Quadratic::OneMinusSquare);
        let rest: Series<C> = (&f * &f).tail().shift_up(1);
        let quadratic: Series<C> = if negates { first - rest } else { first + rest };
        Ok(Self { unit, is_scaled, slope: f.derivative(), quadratic, constant })
    }
}
