//! The limit of a slow or divergent sequence, from its first terms.

mod tables;

use super::twin::nudged;
use crate::error::{Error, Result};
use crate::series::evaluate::{Decay, log2_sum, log2_unit};
use crate::series::{DEFAULT_SEARCH_LIMIT, Estimate, Series, Tolerance, Unconverged};
use crate::tower::{Magnitude, Ring};
use tables::{Levin, Table, Wynn};

/// The most partial sums that are accelerated in a float type.
pub const MAX_ACCELERATED_TERMS: usize = 2000;

/// The most partial sums that are accelerated in an exact type, whose numbers grow fast.
pub const MAX_ACCELERATED_EXACT_TERMS: usize = 64;

/// This many changes of the estimate in a row, all at the level of rounding, mean that it is final.
const STILL_STEPS: usize = 4;
/// That level is this many bits above the last place.
const STILL_BITS: f64 = 8.0;
/// The work ends once the noise is this many bits above the best error.
const HOPELESS_BITS: f64 = 6.0;

impl<C: Magnitude> Series<C> {
    /// The limit of this stream of [partial sums](Self::partial_sums), by Wynn's epsilon algorithm.
    ///
    /// It gives the values of the diagonal Padé approximants, so it suits alternating and geometric sums, and
    /// continues a power series beyond its circle: 1 + 2 + 4 + … gives −1. It does not help a sum like Σ 1/n².
    ///
    /// A sum that repeats the one before is skipped, as is a first one of zero. The error is inferred from how
    /// the estimates settle, and from a second run that measures the effect of rounding.
    ///
    /// # Errors
    /// The best value, with [`Error::Undecided`] if rounding exceeds the tolerance, or at the term limit,
    /// [`MAX_ACCELERATED_TERMS`] or [`MAX_ACCELERATED_EXACT_TERMS`]; or with the error of a term.
    pub fn wynn_epsilon(&self, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        accelerate::<C, Wynn<C>>(self, &tolerance.into().checked()?)
    }

    /// The limit of this stream of [partial sums](Self::partial_sums), by Levin's u transformation.
    ///
    /// It suits terms whose ratio has an expansion in 1/n, which includes Σ 1/n² and the divergent Σ (−1)ⁿ n!.
    /// Otherwise it is like [`wynn_epsilon`](Self::wynn_epsilon).
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let sums = (Series::<f64>::x() + 1).log().partial_sums(&1.0);
    /// let limit = sums.levin_u(1e-12)?;
    /// assert!((limit.value() - 2f64.ln()).abs() < 1e-12 && limit.term_count() < 20);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`wynn_epsilon`](Self::wynn_epsilon).
    pub fn levin_u(&self, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        accelerate::<C, Levin<C>>(self, &tolerance.into().checked()?)
    }
}

fn accelerate<C: Ring, T: Table<C>>(
    sums: &Series<C>,
    tolerance: &Tolerance,
) -> Result<Estimate<C>, Unconverged<C>> {
    let context: C::Context = sums.context();
    let most: usize =
        C::precision_in(&context).map_or(MAX_ACCELERATED_EXACT_TERMS, |_| MAX_ACCELERATED_TERMS);
    let is_accepted =
        |estimate: &Estimate<C>| tolerance.accepts(estimate.log2_error(), estimate.value().log2_magnitude());
    let mut tables: Tables<C, T> = Tables::default();
    let mut best: Option<Estimate<C>> = None;
    // The last distinct sum, with the last step as its error.
    let mut plain: Estimate<C> = Estimate::new(C::zero_in(&context), 0, f64::INFINITY);
    let mut cause: Error = tolerance.exhausted();
    for (index, sum) in sums.iter().enumerate().take(tolerance.term_limit()) {
        let sum: C = sum.map_err(|error: Error| Unconverged::new(error, best.clone()))?;
        let step: C = sum.clone() - plain.value();
        if step.is_known_zero() {
            if index - plain.term_count() < DEFAULT_SEARCH_LIMIT {
                continue;
            }
            // A sum that converges fast soon stands still in a float.
            if is_accepted(&plain) {
                return Ok(plain);
            }
            return Err(Unconverged::new(
                Error::undecided("the sums stand still as far as the search limit"),
                Some(plain),
            ));
        }
        let (value, log2_rest, log2_noise) =
            tables.push(&sum, &step).map_err(|error: Error| Unconverged::new(error, best.clone()))?;
        plain = Estimate::new(sum, index + 1, step.log2_magnitude());
        let estimate: Estimate<C> = Estimate::new(value, index + 1, log2_sum([log2_rest, log2_noise]));
        if is_accepted(&estimate) {
            return Ok(estimate);
        }
        let log2_best: f64 = best.as_ref().map_or(f64::INFINITY, Estimate::log2_error);
        if estimate.log2_error() <= log2_best {
            best = Some(estimate);
        } else if log2_noise > log2_best + HOPELESS_BITS {
            cause = Tolerance::below_rounding();
            break;
        }
        if tables.changes.len() >= most {
            cause = tolerance.with_term_limit(most).exhausted();
            break;
        }
    }
    Err(Unconverged::new(cause, best))
}

/// A table, its twin on nudged sums, and the history of its estimates.
struct Tables<C, T> {
    table: T,
    twin: T,
    last: Option<C>,
    /// log₂ of each change of the estimate.
    changes: Vec<f64>,
    decay: Decay,
    log2_noise: f64,
}

impl<C, T: Default> Default for Tables<C, T> {
    fn default() -> Self {
        let (table, twin): (T, T) = Default::default();
        Self {
            table,
            twin,
            last: None,
            changes: Vec::new(),
            decay: Decay::default(),
            log2_noise: f64::NEG_INFINITY,
        }
    }
}

impl<C: Ring, T: Table<C>> Tables<C, T> {
    /// The next estimate, with log₂ of its errors from truncation and from rounding.
    fn push(&mut self, sum: &C, step: &C) -> Result<(C, f64, f64)> {
        let value: C = self.table.push(sum, step)?;
        let log2_last_place: f64 = value.log2_magnitude() + log2_unit::<C>(&sum.context());
        let index: usize = self.changes.len() + usize::from(self.last.is_some());
        let mut log2_noise: f64 = log2_last_place;
        if let Some(other) = nudged(sum, index)? {
            let moved: C = other.clone() - sum + step;
            let twin: C = self.twin.push(&other, if moved.is_known_zero() { step } else { &moved })?;
            log2_noise = log2_noise.max((twin - &value).log2_magnitude());
        }
        // One sample of the noise may be small by chance, so the one before counts too.
        let log2_noise: f64 = std::mem::replace(&mut self.log2_noise, log2_noise).max(log2_noise);
        if let Some(last) = self.last.replace(value.clone()) {
            let change: f64 = (last - &value).log2_magnitude();
            self.changes.push(change);
            self.decay.push(change);
        }
        let recent: f64 =
            self.changes.last_chunk::<STILL_STEPS>().map_or(f64::INFINITY, |changes| log2_sum(*changes));
        let is_still: bool = recent <= log2_last_place + STILL_BITS;
        Ok((value, if is_still { recent } else { self.decay.log2_rest() }, log2_noise))
    }
}
