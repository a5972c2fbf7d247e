//! Computes a series modulo enough word primes to determine it, and recovers its terms.

use std::ops::Range;

use super::Operation;
use super::reduction::Reducible;
use super::stepped::{Stepped, total};
use crate::kernel::exact::integer::{Basis, GROUP, PRIME_BATCH, primes_for};
use crate::kernel::exact::lanes::Backend;
use crate::kernel::exact::ntt::{MAX_PRIMES, PRIME_BITS, Prime, primes};
use crate::kernel::exact::operands::with_operands;
use crate::kernel::exact::residue::{Arithmetic, Residues, Steps, size_for_batch};
use crate::kernel::exact::whole::{Limbed, Whole, Wholes};
use crate::kernel::exact::window::trim;
use crate::kernel::exact::word;
use crate::kernel::threads;
use crate::tower::kernels::Batch;

/// The most residues held at once: 3 GiB.
const MAX_RESIDUES: usize = 3 << 27;
/// With more primes than this for each term, tables for them cost more than long products would.
const MAX_PRIMES_PER_TERM: usize = 32;
/// The fewest terms that get a basis of their own.
const SHORTEST_TIER: usize = 32;

/// Gives the wanted terms from those of two operands.
type Work<'a> = &'a (dyn Fn(&Residues, [&[u64]; 2]) -> Option<Vec<u64>> + Sync);

/// What is known of a result beforehand: the product of `steps[..=k]` makes term k an integer of bounded size.
pub(super) struct Lift {
    /// From the first wanted term on. Missing ones are 1.
    steps: Vec<Whole>,
    /// For each wanted term, how many primes determine it. They never fall.
    needs: Vec<u32>,
}

/// Nanoseconds, roughly, for a result whose numerators end at `bits` and grow as the index to `growth`, from an
/// operand with `limbs` in each term.
pub(super) fn lift_cost(operation: &Operation, length: usize, bits: f64, growth: f64, limbs: f64) -> f64 {
    let (backend, primes, terms) = (Backend::best(), primes_for(bits) as f64, length as f64);
    let products: f64 = match operation {
        Batch::Quotient { .. } => 1.0,
        Batch::Power { numerator: 1, denominator: 2, .. } => 1.2,
        Batch::Exp { .. } => 2.5,
        _ => 3.5,
    };
    let per_term: f64 = 15.0 + products * (0.35 * terms).min(1.3 * terms.log2() * backend.slowness() as f64);
    let digit: f64 = if backend.has_digit_products() { 0.05 } else { 0.09 * backend.slowness() as f64 };
    let conversions: f64 = digit * terms * (primes / (1.0 + 2.0 * growth) + 1.25 * limbs);
    4000.0 + 60.0 * terms + primes * (800.0 + terms * per_term + conversions + 3.0 * primes)
}

/// How many primes each size needs, or an earlier one did.
fn needs(bits: impl Iterator<Item = f64>) -> Vec<u32> {
    let (mut need, mut covered): (usize, f64) = (0, f64::NEG_INFINITY);
    let next = |bits: f64| {
        if bits > covered || need == 0 {
            need = primes_for(bits).min(MAX_PRIMES + 1).max(need);
            covered = need as f64 * PRIME_BITS - 2.0;
        }
        need as u32
    };
    bits.map(next).collect()
}

impl Lift {
    /// `bounds` holds log₂ of a bound on each term from `first` on, and `steps` start at term 0.
    pub(super) fn new(mut steps: Vec<Whole>, first: usize, bounds: &[f64]) -> Self {
        steps[first] = total(&steps[..=first]);
        steps.drain(..first);
        let mut below: f64 = 0.0;
        let needs: Vec<u32> = needs(steps.iter().zip(bounds).map(|(step, bound)| {
            below += step.log2();
            // The margin covers the rounding of the running sum.
            below * (1.0 + 1e-7) + bound
        }));
        steps.truncate(trim(&steps, Whole::is_one).len());
        Self { steps, needs }
    }

    /// For a result times `factor`, modulo a product of primes above two to each of `bits`.
    pub(super) fn for_integers(factor: Whole, bits: &[f64]) -> Self {
        Self {
            steps: Vec::from_iter((!factor.is_one()).then_some(factor)),
            needs: needs(bits.iter().copied()),
        }
    }

    /// How many of the first terms have a product of primes above two to their `bits`.
    pub(super) fn covered(&self, bits: &[f64]) -> usize {
        self.needs.iter().zip(bits).take_while(|(need, bits)| **bits < f64::from(**need) * PRIME_BITS).count()
    }

    fn prime_count(&self) -> usize {
        self.needs.last().map_or(1, |need| *need as usize)
    }

    /// The size that it allows the last numerator.
    pub(super) fn bits(&self) -> f64 {
        (self.prime_count() - 1) as f64 * PRIME_BITS
    }

    /// [`run`](Self::run), for the first `length` terms of an operation.
    pub(super) fn run_batch(
        &self,
        operation: &Operation,
        operands: [&Stepped; 2],
        length: usize,
    ) -> Option<Stepped> {
        let work = |residues: &Residues, series: [&[u64]; 2]| {
            Steps(residues).batch(&with_operands(operation, series, &1), length)
        };
        self.run(operands, size_for_batch(operation, length), &work)
    }

    /// Runs `work` with transforms up to `size`.
    ///
    /// `None` where that would take too many primes, or one of them divides a denominator.
    pub(super) fn run(&self, operands: [&Stepped; 2], size: usize, work: Work<'_>) -> Option<Stepped> {
        let (count, length): (usize, usize) = (self.prime_count(), self.needs.len());
        let parts: usize = operands[0].parts.len().max(operands[1].parts.len());
        if count > MAX_PRIMES.min(MAX_PRIMES_PER_TERM * length) || count * length * parts > MAX_RESIDUES {
            return None;
        }
        let operands: [Reducible<'_>; 2] =
            operands.map(|operand| Reducible::new(&operand.parts, &operand.steps));
        let (own, all): (Reducible<'_>, Vec<Prime>) = (Reducible::new(&[], &self.steps), primes(count));
        let batches = threads::map(64 * count * size, all.chunks(PRIME_BATCH), |primes: &[Prime]| {
            let [first, second] = operands.each_ref().map(|operand| operand.residues(primes));
            let inputs = primes.iter().zip(first.into_iter().zip(second)).zip(own.residues(primes));
            threads::map(64 * primes.len() * size, inputs, |((prime, (first, second)), own)| {
                let residues: Residues = Residues::modulo(*prime, size);
                let operands: [Vec<Vec<u64>>; 2] =
                    [first.divide(&residues, parts)?, second.divide(&residues, parts)?];
                let (mut rows, mut steps) = (on_parts(&residues, *prime, operands, work)?, own.steps);
                residues.accumulate(steps.iter_mut());
                for row in &mut rows {
                    let (early, late) = row.split_at_mut(steps.len());
                    residues.multiply_each(early, &steps);
                    residues.scale(late, steps.last().unwrap_or(&1));
                }
                Some(rows)
            })
        });
        drop(operands);
        let mut rows: Vec<Vec<Vec<u64>>> = vec![Vec::new(); parts];
        for result in batches.into_iter().flatten() {
            rows.iter_mut().zip(result?).for_each(|(rows, row)| rows.push(row));
        }
        Some(Stepped {
            parts: rows.into_iter().map(|rows| self.numerators(rows, &all)).collect(),
            steps: self.steps.clone(),
        })
    }

    /// Early terms are shorter, so they go in tiers that use only the first primes.
    fn numerators(&self, mut rows: Vec<Vec<u64>>, all: &[Prime]) -> Wholes {
        let mut numerators: Wholes = Wholes::with_capacity(self.needs.len());
        while numerators.len() < self.needs.len() {
            let need: usize =
                self.needs[(numerators.len() + SHORTEST_TIER).min(self.needs.len()) - 1] as usize;
            let count: usize = need.next_multiple_of(1 << need.ilog2().saturating_sub(2)).min(all.len());
            let columns: Range<usize> =
                numerators.len()..self.needs.partition_point(|need| *need as usize <= count);
            if count <= GROUP {
                numerators.append(Basis::first(count).lift(&mut rows, columns));
                continue;
            }
            let (values, product): (Vec<Whole>, Whole) =
                by_groups(&mut rows, &all[..count], 0..count, &columns);
            let nearest_zero = |value: Whole| {
                let mut rest: Whole = value.divided(&product).1;
                if rest.times(&Whole::from(2_usize)).compare_magnitudes(&product).is_gt() {
                    rest.add(&product, !rest.is_negative());
                }
                rest
            };
            threads::map(64 * count * columns.len(), values, nearest_zero)
                .into_iter()
                .for_each(|term| numerators.push(term));
        }
        numerators
    }
}

/// Σ yₚ·M/p over the primes of `group`, up to multiples of their product M, and M. See [`Basis`].
fn by_groups(
    rows: &mut [Vec<u64>],
    all: &[Prime],
    group: Range<usize>,
    columns: &Range<usize>,
) -> (Vec<Whole>, Whole) {
    if group.len() <= GROUP {
        let (basis, mut values) = (Basis::new(all, group.clone()), Vec::with_capacity(columns.len()));
        basis
            .lift(&mut rows[group], columns.clone())
            .drain(|negative, limbs| values.push(Whole::from_limbs(negative, limbs)));
        return (values, Whole::from_limbs(false, trim(&basis.product, |limb| *limb == 0)));
    }
    let middle: usize = group.start + group.len() / 2;
    let (low, low_product) = by_groups(rows, all, group.start..middle, columns);
    let (high, high_product) = by_groups(rows, all, middle..group.end, columns);
    let join = |(low, high): (Whole, Whole)| {
        let mut sum: Whole = low.times(&high_product);
        sum.add(&high.times(&low_product), false);
        sum
    };
    (
        threads::map(64 * group.len() * columns.len(), low.into_iter().zip(high), join),
        low_product.times(&high_product),
    )
}

/// Runs an operation on real operands once, and on complex ones with i as each square root of −1.
fn on_parts(
    residues: &Residues,
    prime: Prime,
    mut operands: [Vec<Vec<u64>>; 2],
    operation: Work<'_>,
) -> Option<Vec<Vec<u64>>> {
    if operands[0].len() == 1 {
        return Some(vec![operation(residues, [&operands[0][0], &operands[1][0]])?]);
    }
    let butterfly = |pair: &mut [Vec<u64>]| {
        let mut difference: Vec<u64> = pair[0].clone();
        residues.subtract(&mut difference, &pair[1]);
        let second: Vec<u64> = std::mem::replace(&mut pair[1], difference);
        residues.add(&mut pair[0], &second);
    };
    let (root, half): (u64, u64) = (prime.root(4), prime.value.div_ceil(2));
    for pair in &mut operands {
        residues.scale(&mut pair[1], &root);
        butterfly(pair);
    }
    let image = |sign: usize| operation(residues, [&operands[0][sign], &operands[1][sign]]);
    let mut pair: Vec<Vec<u64>> = vec![image(0)?, image(1)?];
    butterfly(&mut pair);
    residues.scale(&mut pair[0], &half);
    residues.scale(&mut pair[1], &word::multiply(half, prime.value - root, prime.value));
    Some(pair)
}
