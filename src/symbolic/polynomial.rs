//! A value as a polynomial in some of its parameters.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use super::form::Terms;
use super::generator::{Kind, Slot};
use super::{Form, Symbolic};

impl Symbolic {
    /// The exponents of `names` and the coefficient of each term, in falling lexicographic order.
    ///
    /// `None` if one of them is in the denominator, under a root or inside a function.
    pub(crate) fn terms_in(&self, names: &[&str]) -> Option<Vec<(Vec<u64>, Self)>> {
        let form: &Form = self.form().ok()?;
        let below: Vec<u64> = form.denominator.degrees();
        let mut places: Vec<(usize, usize)> = Vec::new();
        for (at, slot) in form.slots.iter().enumerate() {
            let is_slot = |name: &&str| matches!(&slot.generator.kind, Kind::Parameter(own) if own == name);
            match names.iter().position(is_slot) {
                Some(place) if slot.grid == 1 && below[at] == 0 => places.push((at, place)),
                None if !hides_any(slot, names) => (),
                _ => return None,
            }
        }
        let mut groups: BTreeMap<Vec<u64>, Vec<(Vec<u64>, BigInt)>> = BTreeMap::new();
        for (monomial, coefficient) in form.numerator.terms() {
            let (mut exponents, mut rest) = (vec![0; names.len()], monomial.to_vec());
            places.iter().for_each(|&(at, place)| exponents[place] = std::mem::take(&mut rest[at]));
            groups.entry(exponents).or_default().push((rest, coefficient.clone()));
        }
        let term = |(exponents, terms)| {
            let above: Terms = Terms::of_terms(form.slots.len(), terms);
            let coefficient: Form = Form::normal(form.slots.clone(), above, form.denominator.clone()).ok()?;
            Some((exponents, Self::of(Ok(coefficient))))
        };
        groups.into_iter().rev().map(term).collect()
    }
}

/// Whether one of `names` is in the argument of a generator.
fn hides_any(slot: &Slot, names: &[&str]) -> bool {
    let mut inner: BTreeSet<String> = BTreeSet::new();
    slot.generator.kind.argument().into_iter().for_each(|form| form.collect_parameters(&mut inner));
    names.iter().any(|name: &&str| inner.contains(*name))
}
