//! Gamma and log-gamma, from log Γ(c + t) = log Γ(c) + ψ(c)·t + Σ_{k≥2} ζ(k, c)·(−t)ᵏ/k.

use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Output, Rule, Step};
use crate::tower::{Ring, Special};

/// How far below zero the constant term may lie: each unit costs one term of every sum.
const MAX_SHIFT: u64 = 100_000;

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
        let bits: u32 =
            C::precision_in(context).ok_or_else(|| Error::not_representable("the derivative of gamma"))?;
        // From here on the Euler–Maclaurin terms fall below the precision before they start to grow.
        let shift: i64 = gamma_shift(constant)? + i64::from(bits) / 3 + 8;
        let one: C = C::one_in(context);
        let points = (0..=shift).map(|j: i64| one.try_div(&(C::from_i64_in(j, context) + constant)));
        let inverses: Vec<C> = points.collect::<Result<Vec<C>>>()?;
        let zeta: HurwitzZeta<C> = HurwitzZeta {
            powers: vec![one; inverses.len()],
            inverses,
            bits,
            bernoulli: bernoulli_ratios(context),
        };
        Ok(Blueprint::new(context).spanning(1, ENDLESS).build(zeta).compose(&change))
    }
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

/// Gives ψ(c) and then (−1)ᵏ ζ(k, c)/k, as N terms summed directly and an Euler–Maclaurin tail at z = c + N.
struct HurwitzZeta<C: Ring> {
    /// 1/(c + j) for j up to N, and their powers k − 1.
    inverses: Vec<C>,
    powers: Vec<C>,
    bits: u32,
    bernoulli: Series<C>,
}

impl<C: Special> Rule<C> for HurwitzZeta<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, _: usize) -> Step {
        let (k, last) = (out.next() as i64, self.inverses.len() - 1);
        let whole = |value: i64| C::from_i64_in(value, out.context);
        let ratios = self.bernoulli.need_all(self.bits as usize / 4 + 8)?;
        let inverse: C = self.inverses[last].clone();
        let mut sum: C =
            if k == 1 { inverse.try_log()? } else { self.powers[last].try_div(&whole(k - 1))? };
        self.powers.iter_mut().zip(&self.inverses).for_each(|(power, inverse)| *power *= inverse);
        sum += &self.powers[last].try_div(&whole(2))?;
        self.powers[..last].iter().rev().for_each(|power: &C| sum += power);

        // Term m of the tail is B₂ₘ/(2m)! · k(k + 1)…(k + 2m − 2)/z^(k + 2m − 1).
        let negligible: f64 =
            sum.log2_magnitude().min(self.powers[0].log2_magnitude()) - f64::from(self.bits) - 4.0;
        let (mut factor, mut previous) = (self.powers[last].clone() * &inverse * whole(k), f64::INFINITY);
        for (m, ratio) in (1..).zip(&ratios.stored[1..]) {
            let term: C = factor.clone() * ratio;
            let is_last: bool = m as usize + 1 == ratios.stored.len();
            if term.log2_magnitude() < negligible || term.log2_magnitude() >= previous || is_last {
                // The remainder is no larger than the first term left out.
                let remainder: C = term.as_error_bound();
                let largest: f64 =
                    self.powers.iter().map(C::log2_magnitude).fold(sum.log2_magnitude(), f64::max);
                if remainder.is_known_zero() && term.log2_magnitude() > largest - f64::from(self.bits) {
                    return Err(
                        Error::undecided("the series for a derivative of gamma did not settle").into()
                    );
                }
                sum += &remainder;
                break;
            }
            previous = term.log2_magnitude();
            sum += &term;
            factor = factor * &inverse * &inverse * whole((k + 2 * m - 1) * (k + 2 * m));
        }
        out.push(sum.try_div(&whole(if k % 2 == 0 { k } else { -k }))?)
    }
}
