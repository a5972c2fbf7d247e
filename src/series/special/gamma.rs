//! Gamma and log-gamma, from log Γ(c + t) = log Γ(c) + ψ(c)·t + Σ_{k≥2} ζ(k, c)·(−t)ᵏ/k.

use std::any::Any;
use std::sync::{Mutex, PoisonError};

use super::exact_gamma::exact_log_gamma_change;
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Output, Rule, Step};
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{Ring, Special};

/// How far below zero the constant term may lie: each unit costs one term of every sum.
pub(super) const MAX_SHIFT: u64 = 100_000;

/// Bernoulli numbers are kept for this many contexts of up to this precision.
const KEPT_CONTEXTS: usize = 4;
const MAX_KEPT_BITS: u32 = 10_240;

/// The steps from `constant` up to about zero.
pub(crate) fn gamma_shift<C: Special>(constant: &C) -> Result<i64> {
    match constant.nearest_i64().unwrap_or(0).min(0) {
        nearest if nearest.unsigned_abs() > MAX_SHIFT => {
            Err(Error::limit_exceeded("the size of a negative argument of gamma", MAX_SHIFT))
        }
        nearest => Ok(-nearest),
    }
}

impl<C: Special> Series<C> {
    /// The gamma function. [`Puiseux::gamma`](crate::series::Puiseux::gamma) also works at its poles.
    pub fn gamma(&self) -> Self {
        self.deferred_function(false, |f: &Self, constant: &C| {
            let value: C = constant.try_gamma()?;
            Ok(f.log_gamma_change(constant)?.exp() * value)
        })
    }

    /// The logarithm of the gamma function.
    pub fn log_gamma(&self) -> Self {
        self.deferred_function(false, |f: &Self, constant: &C| {
            let value: C = constant.try_log_gamma()?;
            Ok(f.log_gamma_change(constant)? + value)
        })
    }

    /// log Γ(f) − log Γ(f₀).
    fn log_gamma_change(&self, constant: &C) -> Result<Self> {
        let change: Self = self.tail().shift_up(1);
        if change.shape().is_zero() {
            return Ok(change);
        }
        let context: &C::Context = &self.node.context;
        let Some(bits) = C::precision_in(context) else {
            return Ok(exact_log_gamma_change(constant)?.compose(&change));
        };
        // From here on the Euler–Maclaurin terms fall below the precision before they start to grow.
        let shift: i64 = gamma_shift(constant)? + i64::from(bits) / 5 + 12;
        let one: C = C::one_in(context);
        let points = (0..=shift).map(|j: i64| one.try_div(&(C::from_i64_in(j, context) + constant)));
        let inverses: Vec<C> = points.collect::<Result<Vec<C>>>()?;
        let (powers, bernoulli) = (vec![one; inverses.len()], kept_bernoulli_ratios(context, bits));
        let zeta: HurwitzZeta<C> = HurwitzZeta { powers, inverses, bits, bernoulli, tail: Vec::new() };
        Ok(Blueprint::new(context).spanning(1, ENDLESS).build(zeta).compose(&change))
    }
}

/// [`bernoulli_ratios`], shared with the latest calls in the same type and context.
fn kept_bernoulli_ratios<C: Ring>(context: &C::Context, bits: u32) -> Series<C> {
    static KEPT: Mutex<Vec<Box<dyn Any + Send>>> = Mutex::new(Vec::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(ratios) = kept
        .iter()
        .filter_map(|any| any.downcast_ref::<Series<C>>())
        .find(|ratios| ratios.node.context == *context)
    {
        return ratios.clone();
    }
    let ratios: Series<C> = bernoulli_ratios(context);
    if bits <= MAX_KEPT_BITS {
        kept.insert(0, Box::new(ratios.clone()));
        kept.truncate(KEPT_CONTEXTS);
    }
    ratios
}

/// Σ B₂ₘ/(2m)! · yᵐ, which is (t/2)·coth(t/2) at y = t².
fn bernoulli_ratios<C: Ring>(context: &C::Context) -> Series<C> {
    // In y, cosh(t/2) and sinh(t/2)/(t/2) have the term ratios 1/(8k(2k ∓ 1)).
    let halved = |offset: i64| {
        Series::running_product(context, move |last: &C, k: C| {
            let whole = |value: i64| C::from_i64_in(value, &k.context());
            last.try_div(&((whole(2) * &k + whole(offset)) * whole(8) * &k))
        })
    };
    halved(-1) / halved(1)
}

/// An error no larger than `term`, and real if that is.
fn error_bound<C: Special>(term: &C) -> C {
    let parts = |value: &C| (C::KERNELS.plane?.parts)(value);
    let bound: C = term.as_error_bound();
    match (parts(term), parts(&bound)) {
        (Some([_, im]), Some([re, _])) if im.is_known_zero() => re,
        _ => bound,
    }
}

/// Gives ψ(c) and then (−1)ᵏ ζ(k, c)/k, as N terms summed directly and an Euler–Maclaurin tail at z = c + N.
struct HurwitzZeta<C: Ring> {
    /// 1/(c + j) for j up to N, and their powers k − 1.
    inverses: Vec<C>,
    powers: Vec<C>,
    bits: u32,
    bernoulli: Series<C>,
    /// B₂ₘ/((2m)!·z²ᵐ⁻¹) from m = 1 on, each with its log₂ size.
    tail: Vec<(C, f64)>,
}

impl<C: Special> HurwitzZeta<C> {
    /// Σ B₂ₘ/(2m)! · k(k + 1)…(k + 2m − 2)/z²ᵐ⁻¹, until its terms fall below 2^`negligible` or start to grow.
    /// Where the type rounds, the first term left out must be below 2^`allowed`.
    fn tail_sum(&self, k: usize, negligible: f64, allowed: f64, context: &C::Context) -> Result<C> {
        let rise = |m: usize| (k + 2 * m + 1, k + 2 * m + 2);
        let (mut last, mut factorial): (usize, f64) = (0, (k as f64).log2());
        while last + 1 < self.tail.len() && self.tail[last].1 + factorial >= negligible {
            let gain: f64 = (rise(last).0 as f64 * rise(last).1 as f64).log2();
            let grows: bool = self.tail[last + 1].1 + gain >= self.tail[last].1;
            (last, factorial) = (last + 1, factorial + gain);
            if grows {
                break;
            }
        }
        // The remainder is no larger than the first term left out.
        let remainder: C = error_bound(&self.tail[last].0);
        if remainder.is_known_zero() && self.tail[last].1 + factorial > allowed {
            return Err(Error::undecided("the series for a derivative of gamma did not settle"));
        }
        // Horner's rule multiplies only by words.
        let step = |sum: C, m: usize| {
            let (first, second) = rise(m);
            let scaled: C = match first.checked_mul(second) {
                Some(both) => sum.times_index(both, context),
                None => sum.times_index(first, context).times_index(second, context),
            };
            scaled + &self.tail[m].0
        };
        Ok((0..last).rev().fold(remainder, step).times_index(k, context))
    }
}

impl<C: Special> Rule<C> for HurwitzZeta<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, _: usize) -> Step {
        let (k, last): (usize, usize) = (out.next(), self.inverses.len() - 1);
        let inverse: C = self.inverses[last].clone();
        if self.tail.is_empty() {
            let (ratios, square) =
                (self.bernoulli.need_all(self.bits as usize / 6 + 12)?, inverse.clone() * &inverse);
            let powers = std::iter::successors(Some(inverse.clone()), |power| Some(power.clone() * &square));
            let terms = powers.zip(&ratios.stored[1..]).map(|(power, ratio)| power * ratio);
            self.tail
                .extend(terms.map(|term| (term.log2_magnitude(), term)).map(|(size, term)| (term, size)));
        }
        let mut sum: C = if k == 1 {
            inverse.try_log()?
        } else {
            self.powers[last].clone().over_index(k - 1, out.context)?
        };
        self.powers.iter_mut().zip(&self.inverses).for_each(|(power, inverse)| *power *= inverse);
        sum += &self.powers[last].clone().over_index(2, out.context)?;
        self.powers[..last].iter().rev().for_each(|power: &C| sum += power);

        // The tail is z⁻ᵏ times its sum.
        let (size, unit): (f64, f64) =
            (sum.log2_magnitude(), k as f64 * inverse.log2_magnitude() + f64::from(self.bits));
        let largest: f64 = self.powers.iter().map(C::log2_magnitude).fold(size, f64::max);
        let is_lost: bool = self.powers[last].is_known_zero();
        let negligible: f64 =
            if is_lost { f64::INFINITY } else { size.min(self.powers[0].log2_magnitude()) - unit - 4.0 };
        let allowed: f64 = if is_lost { f64::INFINITY } else { largest - unit };
        sum += &(self.tail_sum(k, negligible, allowed, out.context)? * &self.powers[last]);
        let term: C = sum.over_index(k, out.context)?;
        out.push(if k % 2 == 0 { term } else { C::zero_in(out.context) - term })
    }
}
