//! Results whose denominators have stopped growing, from as few primes as their true sizes need.
//!
//! The sizes are foreseen from the first terms, which proves nothing. But each term Yₖ is the root of an equation in
//! integers, and the lifted terms satisfy it modulo the product of the primes. If they are so small that its two
//! sides cannot differ by that product, they satisfy it exactly. That check, on their actual sizes, is the proof.

use super::Operation;
use super::lift::Lift;
use super::recurrence::{Equation, Recurrence};
use super::stepped::Stepped;
use crate::error::Result;
use crate::kernel::exact::whole::{Whole, Wholes};
use crate::kernel::growth::require_room_for;

/// Sizes are foreseen up to this many times as far as they are known, unless they stay small.
const REACH: usize = 12;
const SMALL_BITS: f64 = 100.0;

/// How the sizes of numerators go on from the known ones.
pub(super) struct Forecast {
    known: usize,
    bits: f64,
    /// The bits that the last doubling of the index added, and the factor by which each doubling raises that.
    rise: f64,
    ratio: f64,
}

impl Forecast {
    pub(super) fn from(terms: &Wholes) -> Self {
        let [quarter, half, bits] = [4, 2, 1].map(|share: usize| terms.bits(0..terms.len() / share) as f64);
        let (rise, ratio): (f64, f64) = (bits - half + 1.0, (bits - half) / (half - quarter + 1.0));
        Self {
            known: terms.len(),
            bits,
            rise,
            ratio: if ratio > 1.65 && rise > 12.0 { 2.0 } else { ratio.clamp(1.001, 2.0) },
        }
    }

    pub(super) fn bits_at(&self, index: usize) -> f64 {
        let doublings: f64 = (index as f64 / self.known as f64).log2().max(0.0);
        self.bits + self.rise * self.ratio * (self.ratio.powf(doublings) - 1.0) / (self.ratio - 1.0)
    }
}

/// The bits of each of `length` terms, or 0 for one that is zero.
fn sizes(terms: &Wholes, length: usize) -> Vec<f32> {
    (0..length).map(|index| terms.bits_at(index) as f32).collect()
}

/// For each k, a bound on `left[i] + right[k − i]`. Both lists are equally long.
fn largest_pairs(left: &[f32], right: &[f32]) -> Vec<f32> {
    let late =
        |sizes: &[f32]| sizes[sizes.len() - sizes.len().div_ceil(8)..].iter().copied().fold(0.0, f32::max);
    let slope: f64 =
        f64::from((late(left) - left[0]).max(late(right) - right[0])).max(0.0) / left.len() as f64;
    let (mut level, mut tilted) = ([0.0_f64; 2], [f64::MIN; 2]);
    let bound = |(index, sizes): (usize, (&f32, &f32))| {
        let rise: f64 = slope * index as f64;
        for (side, size) in [*sizes.0, *sizes.1].map(f64::from).into_iter().enumerate() {
            (level[side], tilted[side]) = (
                if size > level[side] { size } else { level[side] },
                if size - rise > tilted[side] { size - rise } else { tilted[side] },
            );
        }
        let (level, tilted): (f64, f64) = (level[0] + level[1], tilted[0] + tilted[1] + rise);
        (if level < tilted { level } else { tilted }) as f32
    };
    left.iter().zip(right).enumerate().map(bound).collect()
}

/// For each k, the bits of a bound on the difference of the two sides of equation k, given the sizes of the result.
fn demands(recurrence: &Recurrence<'_>, denominator: &Whole, first: &Whole, result: &[f32]) -> Vec<f64> {
    let (weights, length) = (&recurrence.weights, result.len());
    let (own, count) = (sizes(&weights.terms, length), (length as f64).log2());
    // The difference is a sum of products times a factor, less a single term times another.
    let (pairs, factor, single, scale): (Vec<f32>, f64, Vec<f32>, f64) = match &recurrence.equation {
        // M Σ Fᵢ Yₖ₋ᵢ − L D Gₖ, where g = G/M.
        Equation::Quotient { dividend, .. } => {
            let (given, scale) =
                (sizes(&dividend.common(0, length), length), weights.denominator.log2() + denominator.log2());
            (largest_pairs(&own, result), dividend.denominator(length).log2(), given, scale)
        }
        // F₀ Σ Yᵢ Yₖ₋ᵢ − Y₀² Fₖ, over the gcd of the two factors.
        Equation::Power { exponent: [1, 2], .. } => {
            let (above, below) = first.pow(2).cofactors(&weights.terms.at(0).into_owned().abs());
            (largest_pairs(result, result), below.log2(), own, above.log2())
        }
        // Σ (p i − q (k − i)) Fᵢ Yₖ₋ᵢ.
        Equation::Power { exponent: [p, q], .. } => (
            largest_pairs(&own, result),
            count + (p.unsigned_abs().max(q.unsigned_abs()) as f64).log2(),
            own,
            0.0,
        ),
        // Σ Fᵢ Yₖ₋ᵢ − k L Yₖ.
        _ => (largest_pairs(&own, result), 0.0, result.to_vec(), count + weights.denominator.log2()),
    };
    // Two bits cover the subtraction and the rounding of sizes below 2²², and larger ones need too many primes.
    let demand =
        |(pair, single): (f32, f32)| (f64::from(pair) + factor + count).max(f64::from(single) + scale) + 2.0;
    pairs.into_iter().zip(single).map(demand).collect()
}

/// The first `length` terms of a quotient, power or exponential, if the denominator of those found serves them all.
pub(super) fn extend(
    recurrence: &Recurrence<'_>,
    operation: &Operation,
    operands: [&Stepped; 2],
    length: usize,
) -> Result<Option<Stepped>> {
    let known: usize = recurrence.found.len();
    let (mut found, denominator) =
        (recurrence.found.common(0, known).into_owned(), recurrence.found.denominator(known));
    let first: Whole = found.at(0).into_owned();
    // The kernel's power starts with 1.
    let factor: &Whole =
        if matches!(recurrence.equation, Equation::Power { .. }) { &first } else { &denominator };
    while found.len() < length {
        let (forecast, known) = (Forecast::from(&found), found.len());
        require_room_for(
            &Vec::from_iter(
                sizes(&found, known).into_iter().map(|bits| (f64::from(bits) + denominator.log2()) / 8.0),
            ),
            length,
        )?;
        let mut target: usize = length;
        while target > REACH * known && forecast.bits_at(target) > SMALL_BITS {
            target = target.div_ceil(REACH / 2);
        }
        // The forecast for the last stage is tight, since that one costs most.
        let margin: f64 = if target == length && known >= 128 { 1.04 } else { 1.25 };
        let mut guess: Vec<f32> = sizes(&found, known);
        while guess.len() < target {
            let end: usize = target.min(guess.len() + guess.len() / 64 + 1);
            guess
                .resize(end, (forecast.bits + 3.0 + margin * (forecast.bits_at(end) - forecast.bits)) as f32);
        }
        let lift: Lift =
            Lift::for_integers(factor.clone(), &demands(recurrence, &denominator, &first, &guess));
        let Some(mut lifted) = lift.run_batch(operation, operands, target) else { return Ok(None) };
        let terms: Wholes = lifted.parts.remove(0);
        let proven: usize = lift.covered(&demands(recurrence, &denominator, &first, &sizes(&terms, target)));
        if proven < target.min(known + known / 2) || *terms.at(0) != first {
            return Ok(None);
        }
        found = if proven == target { terms } else { terms.thinned(0..proven, 1) };
    }
    Ok(Some(Stepped::real(found, denominator)))
}
