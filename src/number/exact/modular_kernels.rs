//! Takes slices of [`Modular`] to the kernels, which work on bare words, and back.

use std::ops::Range;

use super::{Modular, Modulus};
use crate::error::Result;
use crate::kernel::exact::residue::Residues;
use crate::kernel::exact::{ModularSums, residue};
use crate::kernel::pages::reserved;
use crate::tower::karatsuba::by_dots;
use crate::tower::kernels::{Batch, OnlineProduct};
use crate::tower::{dot_operands, product_term};

/// Up to this length, a product is summed straight from its factors.
const LONGEST_PLAIN: usize = 18;

fn are_valid(terms: &[Modular], modulus: Modulus) -> bool {
    terms.iter().fold(true, |valid, term| valid & term.belongs_to(modulus))
}

/// The words of `terms`, unless one is invalid.
#[inline]
fn words(terms: &[Modular], modulus: Modulus) -> Option<Vec<u64>> {
    let (mut words, mut valid): (Vec<u64>, bool) = (reserved(terms.len()), true);
    words.extend(terms.iter().map(|term: &Modular| {
        valid &= term.belongs_to(modulus);
        term.value()
    }));
    valid.then_some(words)
}

fn residues(words: Vec<u64>, modulus: Modulus) -> Vec<Modular> {
    let mut terms: Vec<Modular> = reserved(words.len());
    terms.extend(words.into_iter().map(|word: u64| Modular::from_reduced(word, modulus)));
    terms
}

pub(super) fn product(
    left: &[Modular],
    right: &[Modular],
    indices: Range<usize>,
    modulus: Modulus,
) -> Vec<Modular> {
    let [left, right] = [left, right].map(|terms| &terms[..terms.len().min(indices.end)]);
    let count: usize = left.len().min(right.len());
    if count.min(indices.len()) <= LONGEST_PLAIN && are_valid(left, modulus) && are_valid(right, modulus) {
        let mut terms: Vec<Modular> = reserved(indices.len());
        let sums: ModularSums = ModularSums::new(modulus.get(), count);
        terms.extend(indices.map(|index| {
            let (left, right) = dot_operands(left, right, index);
            Modular::from_reduced(sums.dot(left, right, Modular::value), modulus)
        }));
        return terms;
    }
    let by_words = || -> Option<Vec<u64>> {
        let first: Vec<u64> = words(left, modulus)?;
        let second: Option<Vec<u64>> =
            if std::ptr::eq(left, right) { None } else { Some(words(right, modulus)?) };
        Some(residue::product(&first, second.as_ref().unwrap_or(&first), indices.clone(), modulus.get()))
    };
    match by_words() {
        Some(words) => residues(words, modulus),
        // Each term is invalid just when one of its own pairs is.
        None => by_dots(left, right, indices, &modulus),
    }
}

pub(super) fn batch(
    batch: Batch<'_, Modular>,
    length: usize,
    modulus: &Modulus,
) -> Result<Option<Vec<Modular>>> {
    let word = |term: &Modular| term.belongs_to(*modulus).then(|| term.value());
    let arithmetic = |size: usize, count: usize| Residues::new(modulus.get(), size, count);
    let terms = residue::batch(&batch, length, arithmetic, word, |terms: &[Modular]| words(terms, *modulus));
    Ok(terms.map(|words: Vec<u64>| residues(words, *modulus)))
}

pub(super) fn online_product(modulus: &Modulus) -> Box<dyn OnlineProduct<Modular>> {
    Box::new(Online {
        words: residue::Online::new(Residues::new(modulus.get(), 0, 0)),
        modulus: *modulus,
        valid: true,
    })
}

struct Online {
    words: residue::Online<Residues>,
    modulus: Modulus,
    /// Whether every term so far was valid.
    valid: bool,
}

impl OnlineProduct<Modular> for Online {
    fn term(&mut self, left: &[Modular], right: &[Modular], index: usize) -> Modular {
        for (words, terms) in self.words.factors.iter_mut().zip([left, right]) {
            for term in terms.iter().take(index + 1).skip(words.len()) {
                self.valid &= term.belongs_to(self.modulus);
                words.push(term.value());
            }
        }
        if self.valid {
            Modular::from_reduced(self.words.term(index), self.modulus)
        } else {
            product_term(left, right, index, &self.modulus)
        }
    }
}
