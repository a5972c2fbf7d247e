//! A series as integers over denominators that each divide the next.

use super::Part;
use super::fraction::{cofactors, is_one, multiply, whole};
use super::majorant::Majorant;
use crate::tower::BigInteger;

/// Part j of term k is `numerators[j][k]` over the product of `steps[..=k]`, the lcm of the denominators so far.
pub(super) struct Operand<Z> {
    pub(super) numerators: Vec<Vec<Z>>,
    pub(super) steps: Vec<Z>,
    pub(super) majorant: Majorant,
}

impl<Z: BigInteger> Operand<Z> {
    /// Takes the terms of each part, which are equally many. Gives up if the lcm passes `max_bits`.
    pub(super) fn new(parts: &[&[Part<'_, Z>]], max_bits: u64) -> Option<Self> {
        let mut numerators: Vec<Vec<Z>> = parts.iter().map(|part| Vec::with_capacity(part.len())).collect();
        let (mut steps, mut lcm): (Vec<Z>, Z) = (Vec::with_capacity(parts[0].len()), whole(1));
        for index in 0..parts[0].len() {
            let mut step: Z = whole(1);
            for (which, part) in parts.iter().enumerate() {
                let (numerator, denominator) = part[index];
                if numerator.is_known_zero() || is_one(denominator) {
                    numerators[which].push(numerator.times(&lcm));
                    continue;
                }
                let (spare, missing) = cofactors(&lcm, denominator);
                numerators[which].push(numerator.times(&spare));
                numerators[..which]
                    .iter_mut()
                    .for_each(|earlier: &mut Vec<Z>| multiply(&mut earlier[index], &missing));
                multiply(&mut lcm, &missing);
                multiply(&mut step, &missing);
            }
            steps.push(step);
            if lcm.width() > max_bits {
                return None;
            }
        }
        Some(Self { numerators, steps, majorant: Majorant::new(parts) })
    }

    /// The numerators of the real part over the last denominator, and that denominator.
    pub(super) fn into_common(mut self) -> (Vec<Z>, Z) {
        let (mut numerators, mut later): (Vec<Z>, Z) = (self.numerators.swap_remove(0), whole(1));
        for (numerator, step) in numerators.iter_mut().zip(&self.steps).rev() {
            multiply(numerator, &later);
            multiply(&mut later, step);
        }
        (numerators, later)
    }
}
