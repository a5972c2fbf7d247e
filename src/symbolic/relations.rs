//! Reduction by the relations of i, roots and roots of unity.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::Symbolic;
use super::form::{Form, Terms};
use super::generator::{Kind, Slot};
use crate::error::Result;
use crate::tower::Ring;

impl Form {
    /// The same fraction with each variable below its [degree](Slot::degree).
    pub(super) fn reduced(mut self) -> Result<Self> {
        let degrees: [Vec<u64>; 2] = [self.numerator.degrees(), self.denominator.degrees()];
        for (at, slot) in self.slots.clone().iter().enumerate().rev() {
            if slot.degree().is_none_or(|degree: u64| degrees[0][at].max(degrees[1][at]) < degree) {
                continue;
            }
            let base: Symbolic = match &slot.generator.kind {
                Kind::Root(base) => Symbolic::shared(base),
                Kind::Turn(2) => Symbolic::eighth_turn(),
                Kind::Turn(3) => Symbolic::third_turn(),
                _ => {
                    self.numerator = by_integers(&self.numerator, at, slot)?;
                    self.denominator = by_integers(&self.denominator, at, slot)?;
                    continue;
                }
            };
            let [above, below] =
                [&self.numerator, &self.denominator].map(|part| self.by_base(part, at, &base));
            return Ok(Self::clone((above? * below?.flipped()).form()?));
        }
        Ok(self)
    }

    /// `terms` with `base` for each whole power of the generator in slot `at`.
    fn by_base(&self, terms: &Terms, at: usize, base: &Symbolic) -> Result<Symbolic> {
        let (grid, mut groups): (u64, BTreeMap<u64, Vec<(Vec<u64>, BigInt)>>) =
            (self.slots[at].grid, BTreeMap::new());
        for (monomial, coefficient) in terms.terms() {
            let mut lower: Vec<u64> = monomial.to_vec();
            lower[at] %= grid;
            groups.entry(monomial[at] / grid).or_default().push((lower, coefficient.clone()));
        }
        let product = |(power, terms): (u64, _)| {
            Ok(self.part(Terms::of_terms(self.slots.len(), terms)) * base.try_powi(power as i64)?)
        };
        groups.into_iter().map(product).sum()
    }
}

/// Applies a relation whose coefficients are integers.
fn by_integers(terms: &Terms, at: usize, slot: &Slot) -> Result<Terms> {
    let mut reduced: Vec<(Vec<u64>, BigInt)> = Vec::with_capacity(terms.len());
    for (monomial, coefficient) in terms.terms() {
        let mut push = |exponent: u64, coefficient: BigInt| {
            reduced.push(([&monomial[..at], &[exponent], &monomial[at + 1..]].concat(), coefficient));
        };
        let (whole, rest): (u64, u64) = (monomial[at] / slot.grid, monomial[at] % slot.grid);
        match &slot.generator.kind {
            Kind::Radical(base) => push(rest, base.try_powi(whole as i64)? * coefficient),
            // The p-th roots of unity add up to zero.
            Kind::Turn(prime) if rest >= slot.grid - slot.grid / prime => {
                (1..*prime).for_each(|steps: u64| push(rest - steps * (slot.grid / prime), -coefficient));
            }
            Kind::Turn(_) => push(rest, coefficient.clone()),
            _ => push(whole % 2, if whole % 4 < 2 { coefficient.clone() } else { -coefficient }),
        }
    }
    Ok(Terms::of_terms(terms.width(), reduced))
}
