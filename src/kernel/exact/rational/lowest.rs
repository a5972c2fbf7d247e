//! The terms of a [`Stepped`] series in lowest terms.
//!
//! The gcds would cost more than the series did. But each prime that can cancel divides a short number, the
//! *suspects*: the odd lcm of the steps, or once that stops growing, its gcd with the product of the later numerators.

use std::ops::Range;

use super::Exact;
use super::fraction::{Fraction, Sum, assemble};
use super::stepped::Stepped;
use crate::kernel::exact::whole::{Limbed, Whole, Wholes};
use crate::kernel::exact::word;
use crate::kernel::pages::reserved;
use crate::kernel::threads;

/// Threads share the terms in runs of this many.
const RUN: usize = 512;
/// Fewer terms, or shorter suspects, do not repay the product of the numerators.
const FEWEST_POOLED: usize = 4;
const SHORTEST_POOLED_BITS: u64 = 20;

impl Stepped {
    /// The first `length` terms, each `over_its_index` if so told. `None` if one is a fraction that `C` cannot hold.
    pub(super) fn into_terms<C: Exact>(mut self, length: usize, over_its_index: bool) -> Option<Vec<C>> {
        let (mut terms, end): (Vec<C>, usize) = (reserved(length), self.len().min(length));
        if !C::IS_FIELD && !self.steps.is_empty() {
            self = Some(self.tightened()).filter(|series| series.steps.is_empty())?;
        }
        if self.steps.is_empty() && self.is_real() && !over_its_index {
            let one = || Limbed::from_limbs(false, &[1][..C::IS_FIELD.into()]);
            std::mem::take(&mut self.parts[0]).drain(end, |negative, limbs| {
                terms.push(C::from_parts(|part| {
                    (Limbed::from_limbs(negative, if part == 0 { limbs } else { &[] }), one())
                }));
            });
        } else if let ([Wholes::Words { values, .. }], Some(_)) =
            (&*self.parts, self.word_denominator(if over_its_index { end } else { 1 }))
        {
            let mut denominator: u64 = 1;
            terms.extend(values[..end].iter().enumerate().map(|(index, value)| {
                denominator *= self.steps.get(index).and_then(Whole::single_limb).unwrap_or(1);
                let (above, below) = word::cofactors(
                    value.unsigned_abs(),
                    denominator * if over_its_index { index.max(1) as u64 } else { 1 },
                );
                let real = || {
                    (
                        Limbed::from_limbs(*value < 0, &[above][..usize::from(above != 0)]),
                        Limbed::from_limbs(false, &[below]),
                    )
                };
                C::from_parts(|part| {
                    if part == 0 {
                        real()
                    } else {
                        (Limbed::from_limbs(false, &[]), Limbed::from_limbs(false, &[1]))
                    }
                })
            }));
        } else {
            self.reduce(end, over_its_index, &mut |mut sum| {
                terms.push(assemble(|part| std::mem::take(&mut sum[part])))
            });
        }
        terms.resize_with(length, || C::zero_in(&()));
        Some(terms)
    }

    /// The last denominator times `factor`, if that is a word.
    fn word_denominator(&self, factor: usize) -> Option<u64> {
        self.steps.iter().try_fold(factor as u64, |product, step| product.checked_mul(step.single_limb()?))
    }

    /// Gives `emit` the first `end` terms in turn.
    fn reduce(mut self, end: usize, over_its_index: bool, emit: &mut dyn FnMut(Sum)) {
        self.steps.truncate(end);
        let mut changes = self.suspects(end).into_iter().peekable();
        let (mut denominator, mut suspects) = (Whole::one(), Whole::one());
        let is_shared: bool = threads::are_shared(64 * end * self.parts[0].at(end.max(1) - 1).limbs().len());
        let mut waiting: Vec<(usize, Sum, Whole)> = Vec::new();
        let finish = |index: usize, sum: &mut Sum, suspects: &Whole| {
            for part in sum.iter_mut().filter(|part| !part.numerator.is_zero()) {
                part.reduce_by(suspects);
                if over_its_index {
                    let (numerator, index) = part.numerator.cofactors(&index.into());
                    part.numerator = numerator;
                    part.denominator.multiply(&index);
                }
            }
        };
        for index in 0..end {
            self.steps.get(index).into_iter().for_each(|step| denominator.multiply(step));
            if let Some((_, later)) = changes.next_if(|(start, _)| *start == index) {
                suspects = later;
            }
            let mut sum: Sum = Sum::default();
            for (part, to) in self.parts.iter_mut().zip(&mut sum).filter(|(part, _)| !part.is_zero_at(index))
            {
                *to = Fraction { numerator: part.take(index), denominator: denominator.clone() };
            }
            if !is_shared {
                finish(index, &mut sum, &suspects);
                emit(sum);
                continue;
            }
            waiting.push((index, sum, suspects.clone()));
            if waiting.len() == RUN || index + 1 == end {
                threads::for_each(usize::MAX, &mut waiting, |(index, sum, suspects)| {
                    finish(*index, sum, suspects)
                });
                waiting.drain(..).for_each(|(_, sum, _)| emit(sum));
            }
        }
    }

    /// Each index at which the suspects change, with their value from there on. It divides the denominator.
    fn suspects(&self, end: usize) -> Vec<(usize, Whole)> {
        let (mut changes, mut lcm): (Vec<(usize, Whole)>, Whole) = (Vec::new(), Whole::one());
        for (index, step) in self.steps.iter().enumerate().filter(|(_, step)| !step.is_one()) {
            let step: Whole = step.clone().odd_part();
            let missing: Whole = lcm.remainder(&step).cofactors(&step).1;
            if !missing.is_one() {
                lcm.multiply(&missing);
                changes.push((index, lcm.clone()));
            }
        }
        if let Some((start, last)) = changes.last_mut()
            && end >= *start + FEWEST_POOLED
            && last.bits() >= SHORTEST_POOLED_BITS
        {
            // The first terms may be the likes of 1, whose numerator is the whole denominator.
            let pooled: Range<usize> = *start + 2..end;
            let product: Whole = self
                .parts
                .iter()
                .fold(Whole::one(), |product, part| product_modulo(product, part, &pooled, last));
            let common: Whole = product.gcd(last);
            changes.push((pooled.start, common));
        }
        changes
    }
}

/// `product` times the terms in `range` that are not zero, modulo `modulus`.
fn product_modulo(mut product: Whole, terms: &Wholes, range: &Range<usize>, modulus: &Whole) -> Whole {
    for index in range.clone().filter(|index| !terms.is_zero_at(*index)) {
        product = product.times(&terms.at(index).remainder(modulus)).remainder(modulus);
        if product.is_zero() {
            break;
        }
    }
    product
}

impl Fraction {
    /// To lowest terms, where `suspects` divides the denominator and has each odd prime that the numerator shares.
    fn reduce_by(&mut self, suspects: &Whole) {
        self.numerator.cancel_twos(&mut self.denominator);
        let (short, long): (u64, u64) = (suspects.bits(), self.denominator.bits());
        // A short denominator takes a single gcd, where the search might take several.
        if !suspects.is_one() && (long <= 64 || short > 64 && 2 * short > long + 64) {
            return self.cancel(&self.numerator.gcd(&self.denominator));
        }
        // Every prime that is still shared divides the factor last removed.
        let mut common: Whole = self.numerator.gcd(suspects);
        while !common.is_one() {
            self.cancel(&common);
            let mut power: Whole = common.times(&common);
            // Any power that fits a word costs the same, and ends the search sooner.
            while power.bits() <= 32 && power.bits() < self.denominator.bits() {
                power = power.times(&power);
            }
            common = self.denominator.gcd(&self.numerator.gcd(&power));
        }
    }
}
