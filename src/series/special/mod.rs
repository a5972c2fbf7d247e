//! Special functions of a series, and series that define special functions.

mod exact_gamma;
mod gamma;

pub(crate) use gamma::gamma_shift;

use super::Series;
use super::graph::{Blueprint, ENDLESS, Output, Rule, Step, is_zero};
use crate::error::Result;
use crate::number::admitted;
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{Ring, Special};

impl<C: Special> Series<C> {
    /// The error function, whose derivative is 2/√π · exp(−f²).
    pub fn erf(&self) -> Self {
        self.apply(C::try_erf, |f: &Self| (-(f * f)).exp() * 2 / Self::pi_in(&f.context()).sqrt())
    }

    /// The principal branch of Lambert's W: the solution of w·eʷ = f.
    pub fn lambert_w(&self) -> Self {
        let slope: Self = self.derivative();
        Self::fixed_point_in(&self.node.context, |w: &Self| {
            self.at_constant_term(C::try_lambert_w) + (slope / (w.exp() + self)).integral()
        })
    }
}

impl<C: Ring> Series<C> {
    /// The hypergeometric series ₚFq = Σ (a₁)ₖ…(aₚ)ₖ/((b₁)ₖ…(b_q)ₖ) · xᵏ/k!, for `upper` a and `lower` b.
    ///
    /// [Compose](Self::compose) it for another argument. Reading fails at a term where a lower parameter
    /// reaches zero, unless an upper one has ended the series before.
    pub fn hypergeometric_in(upper: &[C], lower: &[C], context: &C::Context) -> Self {
        let admit = |parameters: &[C]| -> Result<Vec<C>> {
            parameters.iter().map(|parameter: &C| admitted(parameter, context)).collect()
        };
        let (upper, lower) = match (admit(upper), admit(lower)) {
            (Ok(upper), Ok(lower)) => (upper, lower),
            (Err(error), _) | (_, Err(error)) => return Self::failed(error, context),
        };
        let is_exact_field: bool = (C::KERNELS.characteristic)(context).is_none();
        Self::running_product(context, move |last: &C, index: C| {
            // Among residues a zero may be a multiple of the modulus that a later divisor would cancel.
            if last.is_known_zero() && is_exact_field {
                return Ok(last.clone());
            }
            let offset: C = index.clone() - C::one_in(&index.context());
            let rise = |product: C, parameter: &C| product * (offset.clone() + parameter);
            let above: C = upper.iter().fold(C::one_in(&index.context()), rise);
            if above.is_known_zero() && is_exact_field {
                return Ok(above);
            }
            let below: C = lower.iter().fold(index, rise);
            // Where the series may have ended, a zero divisor need not be a pole.
            if below.is_known_zero() && is_exact_field && (is_zero(last)? || is_zero(&above)?) {
                return Ok(below);
            }
            match C::precision_in(&last.context()) {
                Some(_) => Ok(above.try_div(&below)? * last),
                None => above.quick_mul(last).quick_div(&below),
            }
        })
    }

    /// The polylogarithm Liₛ = Σ_{k≥1} xᵏ/kˢ, for an integer `order` s.
    pub fn polylog_in(order: i64, context: &C::Context) -> Self {
        Blueprint::new(context).spanning(1, ENDLESS).build(Polylog(order))
    }
}

impl<C: Ring<Context = ()>> Series<C> {
    /// See [`hypergeometric_in`](Self::hypergeometric_in).
    pub fn hypergeometric(upper: &[C], lower: &[C]) -> Self {
        Self::hypergeometric_in(upper, lower, &())
    }

    /// See [`polylog_in`](Self::polylog_in).
    pub fn polylog(order: i64) -> Self {
        Self::polylog_in(order, &())
    }
}

struct Polylog(i64);

impl<C: Ring> Rule<C> for Polylog {
    fn extend(&mut self, out: &mut Output<'_, C>, _: usize) -> Step {
        let term: Result<C> =
            C::from_i64_in(out.next() as i64, out.context).try_powi(self.0.saturating_neg());
        out.push(term?)
    }
}
