//! Takes slices of any type of residues to the kernels for a [`BigModulus`], and back.

use std::ops::Range;

use super::BigModulus;
use crate::error::{Error, Result};
use crate::kernel::exact::residue;
use crate::kernel::exact::wide::{Natural, WideResidues};
use crate::kernel::pages::reserved;
use crate::tower::karatsuba::by_dots;
use crate::tower::kernels::{Batch, OnlineProduct};
use crate::tower::{Ring, product_term};

/// A ring whose values are residues.
pub(crate) trait Wide: Ring {
    /// `None` unless this is a valid residue of that modulus.
    fn to_residue(&self, modulus: &BigModulus) -> Option<Natural>;

    fn from_residue(residue: Natural, modulus: &BigModulus) -> Self;
}

fn to_residues<C: Wide>(terms: &[C], modulus: &BigModulus) -> Option<Vec<Natural>> {
    let mut residues: Vec<Natural> = reserved(terms.len());
    for term in terms {
        residues.push(term.to_residue(modulus)?);
    }
    Some(residues)
}

fn from_residues<C: Wide>(residues: Vec<Natural>, modulus: &BigModulus) -> Vec<C> {
    let mut terms: Vec<C> = reserved(residues.len());
    terms.extend(residues.into_iter().map(|residue: Natural| C::from_residue(residue, modulus)));
    terms
}

pub(crate) fn product<C: Wide>(
    left: &[C],
    right: &[C],
    indices: Range<usize>,
    modulus: &BigModulus,
    context: &C::Context,
) -> Vec<C> {
    let [left, right] = [left, right].map(|terms: &[C]| &terms[..terms.len().min(indices.end)]);
    let by_residues = || -> Option<Vec<Natural>> {
        let first: Vec<Natural> = to_residues(left, modulus)?;
        let second: Option<Vec<Natural>> =
            if std::ptr::eq(left, right) { None } else { Some(to_residues(right, modulus)?) };
        let factors: [&[Natural]; 2] = [&first, second.as_ref().unwrap_or(&first)];
        Some(WideResidues::bounded_product(&modulus.0, factors, indices.clone(), modulus.0.longest_step()))
    };
    match by_residues() {
        Some(residues) => from_residues(residues, modulus),
        None => by_dots(left, right, indices, context),
    }
}

pub(crate) fn batch<C: Wide>(
    batch: &Batch<'_, C>,
    length: usize,
    modulus: &BigModulus,
) -> Result<Option<Vec<C>>> {
    let longest: usize = modulus.0.longest_step();
    if length > longest {
        return Err(Error::limit_exceeded(
            "the number of terms in a quotient or a function for this modulus",
            longest as u64,
        ));
    }
    let residues: Option<Vec<Natural>> = residue::batch(
        batch,
        length,
        |size: usize, _| WideResidues::new(&modulus.0, size),
        |term: &C| term.to_residue(modulus),
        |terms: &[C]| to_residues(terms, modulus),
    );
    Ok(residues.map(|residues: Vec<Natural>| from_residues(residues, modulus)))
}

/// Without a modulus, each term is a dot product.
pub(crate) fn online_product<C: Wide>(
    modulus: Option<BigModulus>,
    context: &C::Context,
) -> Box<dyn OnlineProduct<C>> {
    let start = |modulus: BigModulus| (residue::Online::new(WideResidues::new(&modulus.0, 0)), modulus);
    Box::new(Online { residues: modulus.map(start), context: context.clone() })
}

struct Online<C: Ring> {
    /// `None` from the first invalid term on.
    residues: Option<(residue::Online<WideResidues>, BigModulus)>,
    context: C::Context,
}

impl<C: Wide> Online<C> {
    fn by_residues(&mut self, factors: [&[C]; 2], index: usize) -> Option<C> {
        let (online, modulus) = self.residues.as_mut()?;
        for (residues, terms) in online.factors.iter_mut().zip(factors) {
            for term in terms.iter().take(index + 1).skip(residues.len()) {
                residues.push(term.to_residue(modulus)?);
            }
        }
        Some(C::from_residue(online.term(index), modulus))
    }
}

impl<C: Wide> OnlineProduct<C> for Online<C> {
    fn term(&mut self, left: &[C], right: &[C], index: usize) -> C {
        self.by_residues([left, right], index).unwrap_or_else(|| {
            self.residues = None;
            product_term(left, right, index, &self.context)
        })
    }
}
