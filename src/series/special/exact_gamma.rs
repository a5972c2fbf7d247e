//! The series of log Γ at a whole or half integer, in a type that has Euler's constant and ζ exactly.

use num_rational::BigRational;

use super::gamma::MAX_SHIFT;
use crate::error::{Error, Result};
use crate::number::balanced;
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Output, Rule, Step, is_zero};
use crate::tower::kernels::{Named, QuickArithmetic};
use crate::tower::{Ring, Special};

/// log Γ(`constant` + x) − log Γ(`constant`), for a constant that is no pole.
pub(super) fn exact_log_gamma_change<C: Special>(constant: &C) -> Result<Series<C>> {
    let (context, twice): (C::Context, C) = (constant.context(), constant.clone() + constant);
    named::<C>(Named::Euler, &context)?;
    let halves: i64 = twice.nearest_i64().ok_or_else(no_derivative)?;
    if !is_zero(&(twice - C::from_i64_in(halves, &context)))? {
        return Err(no_derivative());
    }
    if halves.unsigned_abs() > 2 * MAX_SHIFT {
        return Err(Error::limit_exceeded("the size of an exact argument of gamma", MAX_SHIFT));
    }
    Ok(Blueprint::new(&context).spanning(1, ENDLESS).build(ExactZeta { halves }))
}

fn no_derivative() -> Error {
    Error::not_representable("the derivative of gamma")
}

fn named<C: Ring>(name: Named<'_>, context: &C::Context) -> Result<C> {
    (C::KERNELS.named)(name, context).ok_or_else(no_derivative)?
}

/// Gives (−1)ᵏ ζ(k, c)/k for c = `halves`/2, where ζ(1, c) stands for −ψ(c).
struct ExactZeta {
    halves: i64,
}

impl ExactZeta {
    /// Twice the point, 1 or ½, that is whole steps from c.
    fn start(&self) -> i64 {
        2 - self.halves.rem_euclid(2)
    }

    /// ζ(k, 1) is ζ(k) or γ, and ζ(k, ½) is (2ᵏ − 1)·ζ(k) or γ + 2 log 2.
    fn at_start<C: Special>(&self, k: i64, context: &C::Context) -> Result<C> {
        let two: C = C::from_i64_in(2, context);
        let at_one: C = named(if k == 1 { Named::Euler } else { Named::Zeta(k) }, context)?;
        Ok(match (self.start(), k) {
            (2, _) => at_one,
            (_, 1) => two.try_log()? * two + at_one,
            _ => (two.try_powi(k)? - C::one_in(context)) * at_one,
        })
    }

    /// The change from there to c, by ζ(k, u) = ζ(k, u + 1) + u⁻ᵏ.
    fn steps(&self, k: i64) -> Result<BigRational> {
        let points = (self.halves.min(self.start())..self.halves.max(self.start())).step_by(2);
        let powers = points.map(|twice: i64| BigRational::new(2.into(), twice.into()).try_powi(k));
        let sum: BigRational = balanced(powers.collect::<Result<_>>()?, |left, right| left.quick_add(&right))
            .unwrap_or_default();
        Ok(if self.halves < self.start() { sum } else { -sum })
    }
}

impl<C: Special> Rule<C> for ExactZeta {
    fn extend(&mut self, out: &mut Output<'_, C>, _: usize) -> Step {
        let k: i64 = out.next() as i64;
        let zeta: C =
            self.at_start::<C>(k, out.context)? + C::try_from_ratio_in(&self.steps(k)?, out.context)?;
        out.push(zeta.try_div(&C::from_i64_in(if k % 2 == 0 { k } else { -k }, out.context))?)
    }
}
