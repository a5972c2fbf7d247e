//! Reduction by the relations of i, roots and roots of unity.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::Symbolic;
use super::form::{Form, Terms};
use super::generator::{Kind, Slot};
use crate::error::Result;
use crate::tower::Ring;

impl Form {
    /// The same fraction with each variable of its numerator below its [degree](Slot::degree).
    pub(super) fn reduced(mut self) -> Result<Self> {
        let degrees: Vec<u64> = self.numerator.degrees();
        for (at, slot) in self.slots.clone().iter().enumerate().rev() {
            let base: Symbolic = match &slot.generator.kind {
                _ if slot.degree().is_none_or(|degree: u64| degrees[at] < degree) => continue,
                Kind::Root(base) => Symbolic::shared(base),
                Kind::Turn(2) => Symbolic::eighth_turn(),
                Kind::Turn(3) => Symbolic::third_turn(),
                _ => {
                    self.numerator = by_integers(&self.numerator, at, slot)?;
                    continue;
                }
            };
            let above: Symbolic = self.by_base(at, &base)?;
            let inverse: Self =
                Self { numerator: Terms::constant(self.slots.len(), 1.into()), ..self }.tidy();
            return Self::dot(&[[above.form()?, &inverse]]);
        }
        Ok(self)
    }

    /// The numerator with `base` for each whole power of the generator in slot `at`.
    fn by_base(&self, at: usize, base: &Symbolic) -> Result<Symbolic> {
        let grid: u64 = self.slots[at].grid;
        let mut groups: BTreeMap<u64, Vec<(Vec<u64>, BigInt)>> = BTreeMap::new();
        for (monomial, coefficient) in self.numerator.terms() {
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
