//! Padé approximants over floats, after Gonnet, Güttel and Trefethen.
//!
//! As in their method, the degrees go down the diagonal of the table while the Toeplitz system has spare
//! solutions within the noise. Three things differ. The rank comes from complete pivoting, which needs no square
//! root and no conjugate. Every lowered degree is tested against all the terms, where they cut off small
//! coefficients. And x is scaled first.

use std::ops::Range;

use super::Approximant;
use super::levelling::{Scaling, level};
use super::pivoting::null_vector;
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::evaluate::log2_unit;
use crate::tower::Ring;

/// The greatest degree of the denominator of a Padé approximant over floats.
pub const MAX_FLOAT_DEGREE: usize = 400;

/// Terms are taken to have lost this many bits to rounding, and elimination a further log₂ of their number.
const LOST_BITS: f64 = 4.0;

/// The approximant [m/n]. Noise that is given is relative to the largest term, so then x is not scaled.
pub(super) fn approximant<C: Ring>(
    series: &Series<C>,
    m: usize,
    n: usize,
    log2_noise: Option<f64>,
) -> Result<Approximant<C>> {
    if n > MAX_FLOAT_DEGREE {
        return Err(Error::limit_exceeded(
            "the degree of a denominator over floats",
            MAX_FLOAT_DEGREE as u64,
        ));
    }
    let context: &C::Context = series.coefficient_context();
    let terms: Vec<C> = series.coefficients(m.saturating_add(n + 1))?;
    if n == 0 && log2_noise.is_none() {
        return Approximant::reduced(&terms, &[C::one_in(context)], m + 1);
    }
    let unit: f64 = log2_unit::<C>(context);
    let (slope, usable): (f64, usize) =
        if log2_noise.is_some() { (0.0, terms.len()) } else { level(&terms, -unit) };
    let dropped: usize = (terms.len() - usable).div_ceil(2).min(m).min(n);
    let (m, n, terms): (usize, usize, &[C]) = (m - dropped, n - dropped, &terms[..terms.len() - 2 * dropped]);
    let scaling: Scaling<C> = Scaling::new(terms, slope, context)?;
    let terms: Vec<C> = scaling.apply(terms)?;
    let log2_share: f64 = log2_noise.unwrap_or(unit).max(unit + LOST_BITS) + (terms.len() as f64).log2();
    let system: System<'_, C> =
        System { terms: &terms, log2_noise: log2_largest(&terms) + log2_share.min(-1.0), context };

    // The numerator has `kept` terms, and the denominator those at `columns`.
    let diagonal: usize =
        greatest(n, |step: usize| system.has_solution((m + 1).saturating_sub(step), 0..n + 1 - step))?;
    let (kept, end): (usize, usize) = ((m + 1).saturating_sub(diagonal), n + 1 - diagonal);
    let end: usize = end - greatest(end - 1, |step: usize| system.has_solution(kept, 0..end - step))?;
    let kept: usize = kept - greatest(kept, |step: usize| system.has_solution(kept - step, 0..end))?;
    let start: usize = greatest(end - 1, |step: usize| system.has_solution(kept, step..end))?;

    let mut denominator: Vec<C> = vec![C::zero_in(context); start];
    denominator.extend(system.solution(kept, start..end)?.ok_or(Error::NotFinite)?);
    clear_noise(&mut denominator[start..], unit + LOST_BITS);
    let mut numerator: Vec<C> = C::truncated_product(&denominator, &terms, 0..kept, context);
    for (index, term) in numerator.iter_mut().enumerate() {
        let parts = denominator
            .iter()
            .zip(terms[..=index].iter().rev())
            .map(|(q, c)| q.log2_magnitude() + c.log2_magnitude());
        if term.log2_magnitude() < parts.fold(f64::NEG_INFINITY, f64::max) + unit + LOST_BITS {
            *term = C::zero_in(context);
        }
    }
    let lead: C = denominator[start].clone();
    let restored =
        |polynomial: &[C], shift: i64| scaling.undo(polynomial.get(start..).unwrap_or(&[]), &lead, shift);
    Approximant::reduced(
        &restored(&numerator, scaling.height)?,
        &restored(&denominator, 0)?,
        terms.len() - start,
    )
}

/// The equations that make terms `kept..` of q·f zero.
struct System<'a, C: Ring> {
    terms: &'a [C],
    log2_noise: f64,
    context: &'a C::Context,
}

impl<C: Ring> System<'_, C> {
    fn solution(&self, kept: usize, columns: Range<usize>) -> Result<Option<Vec<C>>> {
        let entry = |row: usize, column: usize| {
            row.checked_sub(column)
                .map_or_else(|| C::zero_in(self.context), |index| self.terms[index].clone())
        };
        let rows = (kept..self.terms.len())
            .map(|row: usize| columns.clone().map(|column: usize| entry(row, column)).collect());
        null_vector(rows.collect(), columns.len(), self.log2_noise, self.context)
    }

    fn has_solution(&self, kept: usize, columns: Range<usize>) -> Result<bool> {
        Ok(self.solution(kept, columns)?.is_some())
    }
}

/// The greatest step up to `limit` that `holds`, given that step 0 does. Most often that is the only one.
fn greatest(limit: usize, holds: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    let (mut good, mut bad): (usize, usize) = (0, limit + 1);
    while bad - good > 1 {
        let step: usize = good.midpoint(bad).min(2 * good + 1);
        if holds(step)? { good = step } else { bad = step }
    }
    Ok(good)
}

fn log2_largest<C: Ring>(terms: &[C]) -> f64 {
    terms.iter().map(C::log2_magnitude).fold(f64::NEG_INFINITY, f64::max)
}

/// Zeroes the inner coefficients that are only rounding. The ends have been shown to be needed.
fn clear_noise<C: Ring>(polynomial: &mut [C], log2_share: f64) {
    let log2_floor: f64 = log2_largest(polynomial) + log2_share;
    if let [_, inner @ .., _] = polynomial {
        for term in inner.iter_mut().filter(|term: &&mut C| term.log2_magnitude() < log2_floor) {
            *term = C::zero_in(&term.context());
        }
    }
}
