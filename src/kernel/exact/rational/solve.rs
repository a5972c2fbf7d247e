//! The choice of method for each long step.

use std::borrow::Cow;

use super::denominators::total_bits;
use super::level::{self, Forecast};
use super::lift::lift_cost;
use super::plan::plan;
use super::recurrence::{Equation, Recurrence, Weights};
use super::stepped::Stepped;
use super::{Operation, QUOTIENT, nested};
use crate::error::Result;
use crate::kernel::exact::squaring;
use crate::kernel::exact::whole::{Whole, Wholes};
use crate::kernel::growth::{out_of_room, require_bytes, require_room_for};
use crate::tower::kernels::Batch;

/// A recurrence runs this far before its terms are used to choose a method.
const FIRST_CHOICE: usize = 32;
/// The length of the first trial run before a long step by bounds.
const FIRST_TRIAL: usize = 256;
/// With so few weights, the graph's recurrence is linear in the size of the result.
const FEW_WEIGHTS: f64 = 8.0;
/// Shorter series are not searched for a stride.
const SHORTEST_STRIDED: usize = 12;

/// One long step.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub(super) operands: [&'a Stepped; 2],
    /// The constant term of a power.
    pub(super) first: &'a Stepped,
    pub(super) length: usize,
    /// Whether the result is of no use unless its terms are integers.
    pub(super) is_integral: bool,
}

/// How a recurrence that was free to give way came out.
enum Race {
    /// It has all terms.
    Finished,
    /// Another method gave these, or left the work to the graph.
    Overtaken(Option<Stepped>),
}

impl Task<'_> {
    /// At least the terms that are not zero. `None` leaves the work to the graph.
    pub(super) fn solve(self, operation: &Operation) -> Result<Option<Stepped>> {
        let ([main, other], length) = (self.operands, self.length);
        let is_real: bool = main.is_real() && other.is_real() && self.first.is_real();
        if matches!(operation, Batch::Compose { .. } | Batch::Revert { .. }) {
            return self.nest(operation, is_real);
        }
        if length >= SHORTEST_STRIDED
            && let stride @ 2.. = other.stride(main.stride(0))
        {
            let [main, other] = self.operands.map(|series| series.thinned(0..length, stride));
            let thin: Task<'_> = Task { operands: [&main, &other], length: length.div_ceil(stride), ..self };
            return Ok(thin.solve(operation)?.map(|terms| terms.spread(0, stride, length)));
        }
        if let Batch::WholePower { exponent, .. } = *operation {
            return self.whole_power(exponent, is_real);
        }
        // A tangent divides its waves, which is worth it only where the primes would be many for the terms.
        let is_tangent: bool = matches!(operation, Batch::Tangent { .. });
        let suits: bool =
            is_real && (!is_tangent || length <= 20 + main.parts[0].bits(0..length) as usize / 64);
        let Some(mut recurrence) =
            suits.then(|| Recurrence::new(operation, self.operands, self.first, length)).flatten()
        else {
            return self.by_bounds(operation, f64::INFINITY);
        };
        if let Race::Overtaken(outcome) = self.race(&mut recurrence, operation)? {
            return Ok(outcome);
        }
        let mut found: Stepped = recurrence.found;
        match *operation {
            Batch::Wave { cosine, .. } => drop(found.parts.remove(cosine.into())),
            Batch::Tangent { .. } => {
                let [cosine, sine] = [0, 1].map(|part| Stepped {
                    parts: found.parts[part..=part].into(),
                    steps: found.steps.clone(),
                });
                return Task { operands: [&cosine, &sine], ..self }.solve(&QUOTIENT);
            }
            _ => (),
        }
        Ok(Some(found))
    }

    /// Runs a recurrence to its end, unless its terms show a better way.
    fn race(self, recurrence: &mut Recurrence<'_>, operation: &Operation) -> Result<Race> {
        let (length, mut may_lift) = (self.length, true);
        let mut end: usize = FIRST_CHOICE;
        loop {
            recurrence.advance(if 3 * end > 2 * length { length } else { end });
            let (found, known) = (&recurrence.found, recurrence.found.len());
            if self.is_integral && !found.steps.is_empty() {
                return Ok(Race::Overtaken(None));
            } else if known >= length || recurrence.has_ended() {
                return Ok(Race::Finished);
            }
            let is_evident: bool = known >= FIRST_TRIAL || found.parts[0].bits_at(known - 1) > 1 << 16;
            if recurrence.is_too_large() || is_evident && require_room_for(&found.bytes(), length).is_err() {
                // Lowest terms may yet fit. With few weights, the graph finds that out at little cost.
                let is_cheap: bool = recurrence.weights.work(length).0 <= FEW_WEIGHTS * length as f64;
                return if is_cheap { Ok(Race::Overtaken(None)) } else { Err(out_of_room()) };
            }
            let forecast: Forecast = Forecast::from(&found.parts[0]);
            let (bits, is_level) = (forecast.bits_at(length), found.steps.len() <= known / 2);
            let growth: f64 = (bits / forecast.bits_at(length / 2).max(1.0)).log2().clamp(0.0, 1.0);
            let (cost, weight) =
                (recurrence.cost(length, bits / 63.0, growth), recurrence.weights.work(length).1);
            let by_primes: f64 = lift_cost(
                operation,
                length,
                bits + if is_level { 64.0 * weight } else { bits / 4.0 },
                growth,
                weight,
            );
            if may_lift && by_primes < cost {
                let has_level_form: bool = is_level && !matches!(recurrence.equation, Equation::Waves { .. });
                let level: Option<Stepped> = if has_level_form {
                    level::extend(recurrence, operation, self.operands, length)?
                } else {
                    None
                };
                let terms: Option<Stepped> = if level.is_some() {
                    level
                } else {
                    self.by_bounds(operation, bits * (cost / by_primes).max(1.5))?
                };
                // The graph's relaxed product is not quadratic.
                if terms.is_some() || cost > 100.0 * by_primes {
                    return Ok(Race::Overtaken(terms));
                }
                may_lift = false;
            }
            end *= 2;
        }
    }

    /// Modulo as many primes as proven bounds call for, unless those allow terms of more than `max_bits`.
    ///
    /// It runs at rising fractions of the length first, which adds little to its cost and shows whether the result
    /// will be too large.
    fn by_bounds(self, operation: &Operation, max_bits: f64) -> Result<Option<Stepped>> {
        let ([main, other], length) = (self.operands, self.length);
        let lead: Option<usize> = match *operation {
            Batch::Quotient { .. } | Batch::Power { .. } => Some(0),
            Batch::Revert { .. } => Some(1),
            _ => None,
        };
        let unit: Option<Stepped> =
            lead.filter(|lead| !main.is_one_at(*lead)).map(|lead| main.reciprocal_at(lead));
        let keeps_integers: bool =
            matches!(operation, Batch::Quotient { .. } | Batch::Compose { .. } | Batch::Revert { .. });
        if self.is_integral && !(keeps_integers && unit.as_ref().is_none_or(|unit| unit.steps.is_empty())) {
            return Ok(None);
        }
        let monic: Cow<'_, Stepped> = unit
            .as_ref()
            .map_or(Cow::Borrowed(main), |unit| Cow::Owned(main.clone().scaled(unit, false).tightened()));
        let mut trial: usize = FIRST_TRIAL;
        let terms: Stepped = loop {
            let count: usize = if 6 * trial > length { length } else { trial };
            let [main, other] = [&*monic, other].map(|series| match series.len() > count {
                true => Cow::Owned(series.thinned(0..count, 1)),
                false => Cow::Borrowed(series),
            });
            let lift = plan(operation, [&main, &other], count)
                .filter(|lift| lift.bits() * length as f64 <= max_bits * count as f64);
            let Some(terms) = lift.and_then(|lift| lift.run_batch(operation, [&main, &other], count)) else {
                return Ok(None);
            };
            if count == length {
                break terms;
            }
            require_room_for(&terms.tightened().bytes(), length)?;
            trial *= 4;
        };
        match (operation, unit) {
            (Batch::Revert { .. }, Some(unit)) => dilated(terms, &unit).map(Some),
            (Batch::Quotient { .. }, Some(unit)) => scaled(terms, &unit).map(Some),
            _ => scaled(terms, self.first).map(Some),
        }
    }

    fn nest(self, operation: &Operation, is_real: bool) -> Result<Option<Stepped>> {
        let ([main, other], length) = (self.operands, self.length);
        let is_composition: bool = matches!(operation, Batch::Compose { .. });
        // The powers of a common denominator soon outgrow the true ones.
        let (below, above) = (total_bits(&main.steps), main.parts[0].bits(0..length) as f64);
        let products: usize = if is_composition { other.len().min(length) } else { 3 * length.isqrt() };
        let is_short: bool = products <= 12
            || products <= 20 && below * length as f64 <= 2000.0
            || products <= 32 && below == 0.0 && above > 256.0;
        if !is_real || !is_short || length > FIRST_TRIAL {
            return self.by_bounds(operation, f64::INFINITY);
        }
        require_bytes((above + below) * (length * length) as f64 / 16.0)?;
        if is_composition {
            return Ok(Some(nested::compose(other, main, length)));
        } else if main.is_one_at(1) {
            return Ok(nested::revert(main, length));
        }
        let unit: Stepped = main.reciprocal_at(1);
        nested::revert(&main.clone().scaled(&unit, false).tightened(), length)
            .map(|terms| dilated(terms, &unit))
            .transpose()
    }

    /// By Miller's recurrence if the base has few terms, and otherwise by squaring.
    fn whole_power(self, exponent: u64, is_real: bool) -> Result<Option<Stepped>> {
        let ([base, _], length) = (self.operands, self.length);
        let (lead, denominator) = (base.parts[0].at(0), base.denominator(1));
        let is_short = || {
            let ((pairs, weight), doublings) =
                (Weights::of(base, length).work(length), f64::from(exponent.ilog2()));
            let limbs: f64 = 1.0 + exponent as f64 * base.parts[0].bits(0..length) as f64 / 64.0;
            (pairs / length as f64 + 4.0) * (weight + 12.0 / limbs) <= (25.0 * doublings).min(80.0)
        };
        if is_real && exponent > 3 && !lead.is_zero() && is_short() {
            let first: Stepped = Stepped::real(
                [lead.pow(exponent)].into_iter().collect::<Wholes>(),
                denominator.pow(exponent),
            );
            let power: Operation =
                Batch::Power { base: &[], numerator: exponent as i64, denominator: 1, first: &() };
            return Task { first: &first, ..self }.solve(&power);
        }
        // A bound on the size decides here. Past the limit, the graph finds out by stages whether the result fits.
        let largest: u64 = base.parts.iter().map(|part| part.bits(0..length)).max().unwrap_or(0);
        let bits: f64 = exponent as f64 * (largest as f64 + total_bits(&base.steps) + (length as f64).log2());
        let times = |left: &Stepped, right: &Stepped| left.product(right, 0..length);
        Ok(require_bytes(bits * length as f64).is_ok().then(|| squaring::power(base, exponent, times)))
    }
}

/// The bits that a factor of one term adds to a numerator and a denominator.
fn weight(factor: &Stepped) -> f64 {
    factor.parts.iter().map(|part| part.at(0).log2()).fold(0.0, f64::max)
        + factor.steps.first().map_or(0.0, Whole::log2)
}

fn scaled(terms: Stepped, factor: &Stepped) -> Result<Stepped> {
    require_bytes(weight(factor) / 8.0 * terms.parts[0].census(0..terms.len()).0 as f64)?;
    Ok(terms.scaled(factor, false))
}

/// The inverse of c·h is that of h at x/c.
fn dilated(mut terms: Stepped, unit: &Stepped) -> Result<Stepped> {
    let end: usize = terms.parts.iter().map(|part| part.end(part.len())).max().unwrap_or(0);
    require_bytes(weight(unit) * end as f64 / 16.0 * terms.parts[0].census(0..end).0 as f64)?;
    if end < terms.len() {
        terms = terms.thinned(0..end, 1);
    }
    Ok(terms.scaled(unit, true))
}
