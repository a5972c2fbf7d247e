//! Padé approximants over floats, after Gonnet, Güttel and Trefethen.
//!
//! As in their method, the degrees go down the diagonal of the table while the Toeplitz system has spare
//! solutions within the noise. Three things differ. The rank comes from complete pivoting, which needs no square
//! root and no conjugate. Every lowered degree is tested against all the terms, where they cut off small
//! coefficients. And x is scaled first.

use std::ops::Range;

use super::Approximant;
use super::pivoting::null_vector;
use crate::error::{Error, Result};
use crate::fraction::general::Scaled;
use crate::series::Series;
use crate::series::evaluate::log2_unit;
use crate::tower::Ring;

/// The greatest degree of the denominator of a Padé approximant over floats.
pub const MAX_FLOAT_DEGREE: usize = 400;

/// Terms are taken to have lost this many bits to rounding, and elimination a further log₂ of their number.
const LOST_BITS: f64 = 4.0;
/// A term this many bits or fewer above the rounding of the one before is not used to level them.
const CLIFF_BITS: f64 = 10.0;
/// Scaling by a power of two rounds nothing, and is preferred if it leaves at most this tilt over all the terms.
const TOLERATED_TILT_BITS: f64 = 6.0;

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
    let slope: f64 = if log2_noise.is_some() { 0.0 } else { slope(&terms, unit) };
    let scaling: Scaling<C> = Scaling::new(&terms, slope, context)?;
    let terms: Vec<C> = scaling.apply(&terms)?;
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

/// The bits by which the terms grow at each step, from the highest of the early to the highest of the late ones.
fn slope<C: Ring>(terms: &[C], log2_unit: f64) -> f64 {
    let mut points: Vec<(f64, f64)> = Vec::new();
    for (index, size) in terms.iter().map(C::log2_magnitude).enumerate() {
        // What follows a fall by the whole precision is noise, which levelling would blow up.
        if size > points.last().map_or(f64::NEG_INFINITY, |(_, before)| before + log2_unit + CLIFF_BITS) {
            points.push((index as f64, size));
        }
    }
    let third: usize = points.len().div_ceil(3);
    let mut slope: f64 = 0.0;
    // Which points are highest depends on the slope, so it is refined.
    for _ in 0..if points.len() > 1 { 3 } else { 0 } {
        let highest = |part: &[(f64, f64)]| {
            let height = |(index, size): &(f64, f64)| size - slope * index;
            part.iter()
                .copied()
                .max_by(|left, right| height(left).total_cmp(&height(right)))
                .unwrap_or_default()
        };
        let (early, late) = (highest(&points[..third]), highest(&points[points.len() - third..]));
        slope = (late.1 - early.1) / (late.0 - early.0);
    }
    slope
}

/// Divides term k by 2^`height` · `ratio`ᵏ.
struct Scaling<C> {
    powers: Vec<Scaled<C>>,
    height: i64,
}

impl<C: Ring> Scaling<C> {
    fn new(terms: &[C], slope: f64, context: &C::Context) -> Result<Self> {
        let whole: f64 = slope.round();
        let is_near: bool = (slope - whole).abs() * terms.len() as f64 <= TOLERATED_TILT_BITS;
        let mantissa: f64 = if is_near { 1024.0 } else { (slope - whole + 10.0).exp2().round() };
        let ratio: Scaled<C> =
            Scaled::new(&C::from_i64_in(mantissa as i64, context))?.shifted(whole as i64 - 10);
        let mut powers: Vec<Scaled<C>> = vec![Scaled::new(&C::one_in(context))?];
        for index in 1..terms.len() {
            powers.push(powers[index - 1].times(&ratio)?);
        }
        let sizes =
            terms.iter().zip(&powers).map(|(term, power)| term.log2_magnitude() - power.log2_magnitude());
        let height: i64 = sizes.filter(|size: &f64| size.is_finite()).reduce(f64::max).unwrap_or(0.0) as i64;
        Ok(Self { powers, height })
    }

    fn apply(&self, terms: &[C]) -> Result<Vec<C>> {
        terms
            .iter()
            .zip(&self.powers)
            .map(|(term, power)| Scaled::new(term)?.over(power)?.shifted(-self.height).value())
            .collect()
    }

    /// The polynomial in the original variable, divided by `lead` and multiplied by 2^`shift`.
    fn undo(&self, terms: &[C], lead: &C, shift: i64) -> Result<Vec<C>> {
        let lead: Scaled<C> = Scaled::new(lead)?;
        let restored = |(term, power): (&C, &Scaled<C>)| {
            Scaled::new(term)?.over(&lead)?.times(power)?.shifted(shift).value()
        };
        terms.iter().zip(&self.powers).map(restored).collect()
    }
}
