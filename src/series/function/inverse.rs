//! The inverse circular and hyperbolic functions, each its value at the constant term plus an integral.

use crate::error::Result;
use crate::series::Series;
use crate::tower::{Ring, Transcendental};

/// A constant term above 2 to this power is divided out before squaring, which might overflow.
const LARGE_CONSTANT_BITS: f64 = 16.0;

type Function<C> = fn(&C) -> Result<C>;

/// The quadratic under the root or the fraction bar of a derivative.
#[derive(Clone, Copy, PartialEq)]
enum Quadratic {
    OneMinusSquare,
    OnePlusSquare,
    SquareMinusOne,
}

impl<C: Transcendental> Series<C> {
    /// The inverse sine.
    pub fn asin(&self) -> Self {
        self.deferred_function(true, |f: &Self, constant: &C| {
            let value: C = constant.try_asin()?;
            Ok(f.over_root(constant, Quadratic::OneMinusSquare, value.try_cos())?.integral_with(value))
        })
    }

    /// The inverse cosine.
    pub fn acos(&self) -> Self {
        self.deferred_function(false, |f: &Self, constant: &C| {
            let value: C = constant.try_acos()?;
            Ok((-f.over_root(constant, Quadratic::OneMinusSquare, value.try_sin())?).integral_with(value))
        })
    }

    /// The inverse hyperbolic sine.
    pub fn asinh(&self) -> Self {
        self.deferred_function(true, |f: &Self, constant: &C| {
            let value: C = constant.try_asinh()?;
            Ok(f.over_root(constant, Quadratic::OnePlusSquare, value.try_cosh())?.integral_with(value))
        })
    }

    /// The inverse hyperbolic cosine.
    pub fn acosh(&self) -> Self {
        self.deferred_function(false, |f: &Self, constant: &C| {
            let value: C = constant.try_acosh()?;
            Ok(f.over_root(constant, Quadratic::SquareMinusOne, value.try_sinh())?.integral_with(value))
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
        self.deferred_function(true, move |f: &Self, constant: &C| {
            let value: C = function(constant)?;
            let scaled: Scaled<C> = Scaled::new(f, constant, quadratic)?;
            Ok((scaled.slope / scaled.quadratic * scaled.unit).integral_with(value))
        })
    }

    /// f′/√quadratic, with the root whose constant term is near `root_estimate`. On a branch cut, that is the
    /// root on the same side as the function's value.
    fn over_root(&self, constant: &C, quadratic: Quadratic, root_estimate: Result<C>) -> Result<Self> {
        let scaled: Scaled<C> = Scaled::new(self, constant, quadratic)?;
        if self.shape().end <= 1 {
            return Ok(scaled.slope);
        }
        if scaled.constant.is_known_zero() {
            let is_at_minus_one: bool = (C::one_in(&self.node.context) + constant).is_known_zero();
            return Ok(if quadratic == Quadratic::SquareMinusOne && is_at_minus_one {
                scaled.slope / ((self - 1).sqrt() * (self + 1).sqrt())
            } else {
                scaled.slope / scaled.quadratic.sqrt()
            });
        }
        let mut root: C = scaled.constant.try_sqrt()?;
        if let (Ok(estimate), Some(_)) = (root_estimate, C::precision_in(&self.node.context)) {
            let estimate: C = estimate * &scaled.unit;
            if (root.clone() + &estimate).log2_magnitude() < (root.clone() - &estimate).log2_magnitude() {
                root = -root;
            }
        }
        let first: C = C::one_in(&self.node.context).try_div(&root)?;
        Ok(scaled.slope * scaled.quadratic.power_with_leading(-1, 2, move |_| Ok(first.clone())))
    }
}

/// f′ times `unit`, and a quadratic in f times `unit`².
struct Scaled<C: Ring> {
    unit: C,
    slope: Series<C>,
    quadratic: Series<C>,
    /// The constant term of `quadratic`.
    constant: C,
}

impl<C: Ring> Scaled<C> {
    fn new(f: &Series<C>, constant: &C, quadratic: Quadratic) -> Result<Self> {
        let mut unit: C = C::one_in(&f.node.context);
        let mut f: Series<C> = f.clone();
        if C::precision_in(&f.node.context).is_some() && constant.log2_magnitude() > LARGE_CONSTANT_BITS {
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
        Ok(Self { unit, slope: f.derivative(), quadratic, constant })
    }
}
