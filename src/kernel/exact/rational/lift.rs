//! Computes a series modulo enough word primes to determine it, and recovers its terms.

use std::ops::Range;

use super::fraction::{Fraction, Sum, cofactors, is_one, multiply, whole};
use super::operand::Operand;
use crate::kernel::exact::integer::{Basis, Digits, GROUP, PRIME_BATCH, primes_for};
use crate::kernel::exact::ntt::{MAX_PRIMES, Prime, primes};
use crate::kernel::exact::residue::Residues;
use crate::kernel::exact::word;
use crate::kernel::threads;
use crate::tower::BigInteger;

/// The most residues held at once: 3 GiB.
const MAX_RESIDUES: usize = 3 << 27;
/// With more primes than this for each term, tables for them cost more than long products would.
const MAX_PRIMES_PER_TERM: usize = 32;
/// The fewest terms that get a basis of their own.
const SHORTEST_TIER: usize = 32;

/// What is known of a result beforehand: the product of `steps[..=k]` makes term k an integer of bounded size.
pub(super) struct Lift<Z> {
    steps: Vec<Z>,
    /// For each wanted term, up to the last step, how many primes determine it. They never fall.
    needs: Vec<usize>,
    /// The memory that the bounds allow for the wanted terms.
    pub(super) bytes: f64,
}

/// An operand laid out for reduction.
struct Reducible {
    numerators: Vec<Digits>,
    steps: Option<Digits>,
}

fn digits<Z: BigInteger>(values: &[Z]) -> Digits {
    let mut digits: Digits = Digits::default();
    values.iter().for_each(|value: &Z| digits.push(value.is_less_than_zero(), &value.to_words()));
    digits
}

fn step_digits<Z: BigInteger>(steps: &[Z]) -> Option<Digits> {
    (!steps.iter().all(is_one)).then(|| digits(steps))
}

impl<Z: BigInteger> Lift<Z> {
    /// `bounds` holds log₂ of a bound on each wanted term.
    pub(super) fn new(steps: Vec<Z>, bounds: &[f64]) -> Self {
        let first: usize = steps.len() - bounds.len();
        let (mut needs, mut below, mut bits): (Vec<usize>, f64, f64) =
            (Vec::with_capacity(bounds.len()), 0.0, 0.0);
        for (index, step) in steps.iter().enumerate() {
            below += step.log2_magnitude();
            if let Some(wanted) = index.checked_sub(first) {
                // The margin covers the rounding of the running sum.
                let above: f64 = below * (1.0 + 1e-7) + bounds[wanted];
                needs.push(primes_for(above).max(needs.last().copied().unwrap_or(1)));
                bits += below + above.max(0.0);
            }
        }
        Self { steps, needs, bytes: bits / 8.0 }
    }

    fn prime_count(&self) -> usize {
        self.needs.last().copied().unwrap_or(1)
    }

    /// Runs `operation`, which gives the wanted terms from the operands with transforms up to `size`.
    ///
    /// `None` where that would take too many primes, or one of them divides a denominator.
    pub(super) fn run(
        &self,
        operands: &[Operand<Z>; 2],
        size: usize,
        operation: impl Fn(&Residues, [&[u64]; 2]) -> Option<Vec<u64>> + Sync,
    ) -> Option<Vec<Sum<Z>>> {
        let (count, length, parts): (usize, usize, usize) =
            (self.prime_count(), self.needs.len(), operands[0].numerators.len());
        if count > MAX_PRIMES.min(MAX_PRIMES_PER_TERM * length) || count * length * parts > MAX_RESIDUES {
            return None;
        }
        let operands: [Reducible; 2] = operands.each_ref().map(|operand: &Operand<Z>| Reducible {
            numerators: operand.numerators.iter().map(|values: &Vec<Z>| digits(values)).collect(),
            steps: step_digits(&operand.steps),
        });
        let steps: Option<Digits> = step_digits(&self.steps);
        let all: Vec<Prime> = primes(count);
        let batches = threads::map(64 * count * size, all.chunks(PRIME_BATCH), |primes: &[Prime]| {
            let [first, second] = operands.each_ref().map(|operand: &Reducible| operand.residues(primes));
            let inputs = primes.iter().zip(first.into_iter().zip(second)).zip(optional_rows(&steps, primes));
            threads::map(64 * primes.len() * size, inputs, |((prime, (first, second)), steps)| {
                let residues: Residues = Residues::modulo(*prime, size);
                let operands: [Vec<Vec<u64>>; 2] = [first.divide(&residues)?, second.divide(&residues)?];
                let mut rows: Vec<Vec<u64>> = on_parts(&residues, *prime, operands, &operation)?;
                if let Some(mut steps) = steps {
                    residues.accumulate(steps.iter_mut());
                    rows.iter_mut().for_each(|row: &mut Vec<u64>| {
                        residues.multiply_each(row, &steps[steps.len() - length..])
                    });
                }
                Some(rows)
            })
        });
        drop(operands);
        let mut rows: Vec<Vec<Vec<u64>>> = vec![Vec::new(); parts];
        for result in batches.into_iter().flatten() {
            rows.iter_mut().zip(result?).for_each(|(rows, row)| rows.push(row));
        }
        Some(self.over_denominators(rows.into_iter().map(|rows| self.numerators(rows, &all)).collect()))
    }

    /// Early terms are shorter, so they go in tiers that use only the first primes.
    fn numerators(&self, mut rows: Vec<Vec<u64>>, all: &[Prime]) -> Vec<Z> {
        let mut numerators: Vec<Z> = Vec::with_capacity(self.needs.len());
        while numerators.len() < self.needs.len() {
            let need: usize = self.needs[(numerators.len() + SHORTEST_TIER).min(self.needs.len()) - 1];
            let count: usize = need.next_multiple_of(1 << need.ilog2().saturating_sub(2)).min(all.len());
            let columns: Range<usize> =
                numerators.len()..self.needs.partition_point(|need: &usize| *need <= count);
            if count <= GROUP {
                numerators.extend(Basis::first(count).lift(&mut rows, columns).unpack::<Z>());
            } else {
                let (values, product): (Vec<Z>, Z) = by_groups(&mut rows, &all[..count], 0..count, &columns);
                let half: Z = product.shifted_down(1);
                numerators.extend(
                    values.into_iter().map(|value: Z| (value + &half).floor_division(&product).1 - &half),
                );
            }
        }
        numerators
    }

    fn over_denominators(&self, parts: Vec<Vec<Z>>) -> Vec<Sum<Z>> {
        let mut parts: Vec<std::vec::IntoIter<Z>> = parts.into_iter().map(Vec::into_iter).collect();
        // The lcm of the steps has every prime of their product.
        let (mut denominator, mut radical): (Z, Z) = (whole(1), whole(1));
        let mut sums: Vec<Sum<Z>> = Vec::with_capacity(self.needs.len());
        for (index, step) in self.steps.iter().enumerate() {
            if !is_one(step) {
                multiply(&mut denominator, step);
                let missing: Z = cofactors(&radical, step).1;
                multiply(&mut radical, &missing);
            }
            if index + self.needs.len() >= self.steps.len() {
                sums.push([0, 1].map(|part: usize| {
                    let numerator: Z =
                        parts.get_mut(part)?.next().filter(|value: &Z| !value.is_known_zero())?;
                    Some(Fraction::new(numerator, denominator.clone(), Some(&radical)))
                }));
            }
        }
        sums
    }
}

/// Σ yₚ·M/p over the primes of `group`, up to multiples of their product M, and M. See [`Basis`].
fn by_groups<Z: BigInteger>(
    rows: &mut [Vec<u64>],
    all: &[Prime],
    group: Range<usize>,
    columns: &Range<usize>,
) -> (Vec<Z>, Z) {
    if group.len() <= GROUP {
        let basis: Basis = Basis::new(all, group.clone());
        return (basis.lift(&mut rows[group], columns.clone()).unpack(), Z::from_words(&basis.product));
    }
    let middle: usize = group.start + group.len() / 2;
    let (low, low_product): (Vec<Z>, Z) = by_groups(rows, all, group.start..middle, columns);
    let (high, high_product): (Vec<Z>, Z) = by_groups(rows, all, middle..group.end, columns);
    let join = |(low, high): (Z, Z)| low.times(&high_product) + high.times(&low_product);
    (
        threads::map(64 * group.len() * columns.len(), low.into_iter().zip(high), join),
        low_product.times(&high_product),
    )
}

/// The residues of an operand's numerators, part by part, and of its steps.
struct Reduced {
    numerators: Vec<Vec<u64>>,
    steps: Option<Vec<u64>>,
}

fn optional_rows(digits: &Option<Digits>, primes: &[Prime]) -> Vec<Option<Vec<u64>>> {
    match digits {
        Some(digits) => digits.residues(primes).into_iter().map(Some).collect(),
        None => vec![None; primes.len()],
    }
}

impl Reducible {
    fn residues(&self, primes: &[Prime]) -> Vec<Reduced> {
        let start = |steps: Option<Vec<u64>>| Reduced { numerators: Vec::new(), steps };
        let mut all: Vec<Reduced> = optional_rows(&self.steps, primes).into_iter().map(start).collect();
        for part in &self.numerators {
            all.iter_mut().zip(part.residues(primes)).for_each(|(reduced, row)| reduced.numerators.push(row));
        }
        all
    }
}

impl Reduced {
    /// Divides term k by the steps up to k: multiplies it by the later ones, and divides by them all.
    fn divide(mut self, residues: &Residues) -> Option<Vec<Vec<u64>>> {
        if let Some(mut steps) = self.steps {
            steps.push(1);
            residues.accumulate(steps.iter_mut().rev());
            let inverse: u64 = word::invert(steps[0], residues.modulus())?;
            for row in &mut self.numerators {
                residues.multiply_each(row, &steps[1..]);
                residues.scale(row, inverse);
            }
        }
        Some(self.numerators)
    }
}

/// Runs an operation on real operands once, and on complex ones with i as each square root of −1.
fn on_parts(
    residues: &Residues,
    prime: Prime,
    mut operands: [Vec<Vec<u64>>; 2],
    operation: impl Fn(&Residues, [&[u64]; 2]) -> Option<Vec<u64>>,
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
        residues.scale(&mut pair[1], root);
        butterfly(pair);
    }
    let image = |sign: usize| operation(residues, [&operands[0][sign], &operands[1][sign]]);
    let mut pair: Vec<Vec<u64>> = vec![image(0)?, image(1)?];
    butterfly(&mut pair);
    residues.scale(&mut pair[0], half);
    residues.scale(&mut pair[1], word::multiply(half, prime.value - root, prime.value));
    Some(pair)
}
