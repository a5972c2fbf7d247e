//! Long steps on exact numbers.

use std::borrow::Cow;

use super::Exact;
use super::fraction::{is_one, reduce_all};
use super::plan::{Plan, plan};
use super::product::{product, times};
use crate::error::Result;
use crate::kernel::exact::ntt::MAX_SIZE;
use crate::kernel::exact::operands::{operands, with_operands};
use crate::kernel::exact::residue::{Residues, size_for_batch};
use crate::kernel::exact::window::trim;
use crate::kernel::growth::{require_bytes, require_room_to_grow};
use crate::tower::kernels::Batch;
use crate::tower::sealed::Arithmetic;

/// Shorter steps are quicker by the recurrence.
const MIN_LENGTH: usize = 16;
/// The recurrence on a divisor or base this short is linear in the size of the result.
const SHORT_POLYNOMIAL: usize = 8;
/// The length of the first trial run before a long step.
const FIRST_TRIAL: usize = 256;

/// The batch kernel of every exact type.
pub(crate) fn batch<C: Exact>(batch: Batch<'_, C>, length: usize, _: &()) -> Result<Option<Vec<C>>> {
    let (series, first) = operands(&batch, length);
    let [main, other]: [&[C]; 2] = series.map(|terms: &[C]| trim(terms, C::is_known_zero));
    let (suits, lead): (bool, Option<&C>) = match batch {
        Batch::Quotient { .. } => (main.len() > SHORT_POLYNOMIAL, main.first()),
        Batch::Power { .. } => (C::IS_FIELD && main.len() > SHORT_POLYNOMIAL, main.first()),
        Batch::Revert { .. } => (true, main.get(1)),
        Batch::Compose { .. } => (!other.is_empty(), None),
        _ => (C::IS_FIELD, None),
    };
    if !suits || main.len() < 2 || !(MIN_LENGTH..=MAX_SIZE / 2).contains(&length) {
        return Ok(None);
    }
    let one: C = C::one_in(&());
    let Ok(unit) = one.try_div(lead.unwrap_or(&one)) else {
        return Ok(None);
    };
    let main: Cow<'_, [C]> =
        if is_unity(&unit) { main.into() } else { main.iter().map(|term: &C| times(term, &unit)).collect() };
    let nonzero: usize = match batch {
        Batch::Compose { .. } => {
            (main.len() - 1).saturating_mul(other.len() - 1).saturating_add(1).min(length)
        }
        _ => length,
    };
    let Some(mut terms) = with_trials(&with_operands(&batch, [&main, other], &one), nonzero)? else {
        return Ok(None);
    };
    terms.resize(length, C::zero_in(&()));

    // The inverse of f = c·h is that of h at x/c.
    let (mut factor, ratio): (C, &C) = match batch {
        Batch::Revert { .. } => (one.clone(), &unit),
        Batch::Quotient { .. } => (unit.clone(), &one),
        _ => (first.unwrap_or(&one).clone(), &one),
    };
    if !is_unity(&factor) || !is_unity(ratio) {
        let powers: f64 = (C::KERNELS.bits_per_power)(ratio) * length as f64 / 2.0;
        let nonzero: usize = terms.iter().filter(|term: &&C| !term.is_known_zero()).count();
        require_bytes((powers / 8.0 + bytes(std::slice::from_ref(&factor))) * nonzero as f64)?;
        let end: usize = trim(&terms, C::is_known_zero).len();
        for term in &mut terms[..end] {
            (*term, factor) = (times(term, &factor), times(&factor, ratio));
        }
    }
    Ok(Some(terms))
}

fn is_unity<C: Exact>(value: &C) -> bool {
    is_one(value.part(0).0) && is_one(value.part(0).1) && (C::PARTS == 1 || value.part(1).0.width() == 0)
}

/// Runs a long step at rising fractions of its length first, which adds little to its cost.
///
/// Bounds are only upper ones. The trials show the true size of the terms: whether the result will be too large,
/// and whether it cancels so far below the bounds that exact products are the better way.
fn with_trials<C: Exact>(batch: &Batch<'_, C>, length: usize) -> Result<Option<Vec<C>>> {
    let mut trial: usize = FIRST_TRIAL;
    loop {
        let count: usize = if 6 * trial > length { length } else { trial };
        let Some(Plan { operands, lift }) = plan(batch, count) else {
            return Ok(None);
        };
        let operation = |residues: &Residues, series: [&[u64]; 2]| {
            residues.batch(&with_operands(batch, series, &1), count)
        };
        let (sums, allowed) = (lift.run(&operands, size_for_batch(batch, count), operation), lift.bytes);
        drop((operands, lift));
        let Some(terms) = sums.map(reduce_all::<C>) else {
            return Ok(None);
        };
        if count == length {
            return Ok(Some(terms));
        }
        require_room_to_grow(&terms, length, bytes)?;
        if allowed > 6.0 * (bytes(&terms) + 8.0 * count as f64) {
            match *batch {
                Batch::Quotient { numerator, denominator } if numerator.len() <= SHORT_POLYNOMIAL => {
                    return Ok(Some(product(numerator, &reciprocal(denominator, length)?, 0..length)));
                }
                Batch::Compose { .. } | Batch::Revert { .. } => (),
                _ => return Ok(None),
            }
        }
        trial *= 4;
    }
}

/// Newton's iteration on exact products, for a constant term of 1.
fn reciprocal<C: Exact>(series: &[C], length: usize) -> Result<Vec<C>> {
    let mut terms: Vec<C> = vec![C::one_in(&())];
    for halvings in (0..length.next_power_of_two().ilog2()).rev() {
        if terms.len() >= FIRST_TRIAL {
            require_room_to_grow(&terms, length, bytes)?;
        }
        let excess: Vec<C> = product(series, &terms, terms.len()..length.div_ceil(1 << halvings));
        let step: Vec<C> = product(&excess, &terms, 0..excess.len());
        terms.extend(step.into_iter().map(C::neg));
    }
    Ok(terms)
}

fn bytes<C: Exact>(terms: &[C]) -> f64 {
    let bits = |term: &C| {
        (0..C::PARTS).map(|index: usize| term.part(index).0.width() + term.part(index).1.width()).sum::<u64>()
    };
    terms.iter().map(bits).sum::<u64>() as f64 / 8.0
}
