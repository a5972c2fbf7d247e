//! Takes slices of [`Modular`] to the kernels, which work on bare words, and back.

use std::ops::Range;

use super::{Modular, Modulus};
use crate::error::Result;
use crate::kernel::exact::residue;
use crate::kernel::pages::reserved;
use crate::tower::kernels::{Batch, OnlineProduct};
use crate::tower::{Ring, dot_operands};

/// The words of `terms`, unless one is invalid.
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

/// One term by itself, which is invalid just when one of its own pairs is.
fn plain_term(left: &[Modular], right: &[Modular], index: usize, modulus: Modulus) -> Modular {
    let (left, right) = dot_operands(left, right, index);
    Modular::dot_reversed(left, right, &modulus)
}

pub(super) fn product(
    left: &[Modular],
    right: &[Modular],
    indices: Range<usize>,
    modulus: Modulus,
) -> Vec<Modular> {
    let needed = |terms: &[Modular]| words(&terms[..terms.len().min(indices.end)], modulus);
    let by_words = || -> Option<Vec<u64>> {
        let first: Vec<u64> = needed(left)?;
        let second: Option<Vec<u64>> = if std::ptr::eq(left, right) { None } else { Some(needed(right)?) };
        Some(residue::product(&first, second.as_ref().unwrap_or(&first), indices.clone(), modulus.get()))
    };
    let is_long: bool = left.len().min(right.len()).min(indices.len()) > 8;
    match is_long.then(by_words).flatten() {
        Some(words) => residues(words, modulus),
        None => indices.map(|index: usize| plain_term(left, right, index, modulus)).collect(),
    }
}

pub(super) fn batch(
    batch: Batch<'_, Modular>,
    length: usize,
    modulus: &Modulus,
) -> Result<Option<Vec<Modular>>> {
    let terms = residue::batch(&batch, length, modulus.get(), |terms: &[Modular]| words(terms, *modulus));
    Ok(terms.map(|words: Vec<u64>| residues(words, *modulus)))
}

pub(super) fn online_product(modulus: &Modulus) -> Box<dyn OnlineProduct<Modular>> {
    Box::new(Online { words: residue::Online::new(modulus.get()), modulus: *modulus, valid: true })
}

struct Online {
    words: residue::Online,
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
            plain_term(left, right, index, self.modulus)
        }
    }
}
