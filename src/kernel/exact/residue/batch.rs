//! Long steps on residues.

use super::Residues;
use super::quotient::newton_size;
use crate::kernel::exact::ntt::{MAX_SIZE, size_for};
use crate::kernel::exact::operands::{operands, with_operands};
use crate::kernel::exact::window::trim;
use crate::kernel::exact::word;
use crate::tower::kernels::Batch;

/// Shorter steps do not repay the setting up of transforms.
const MIN_LENGTH: usize = 24;

/// The first `length` terms of a batch, unless they are few or a division fails.
///
/// `words` gives the reduced words of some terms, or `None` if one has none.
pub(crate) fn batch<C>(
    batch: &Batch<'_, C>,
    length: usize,
    modulus: u64,
    words: impl Fn(&[C]) -> Option<Vec<u64>>,
) -> Option<Vec<u64>> {
    if !(MIN_LENGTH..=MAX_SIZE / 2).contains(&length) {
        return None;
    }
    let ([main, other], first) = operands(batch, length);
    let first: u64 = first.map_or(Some(1), |first: &C| words(std::slice::from_ref(first))?.pop())?;
    let series: [Vec<u64>; 2] = [words(main)?, words(other)?];
    let series: [&[u64]; 2] = series.each_ref().map(|terms: &Vec<u64>| trim(terms, |term: &u64| *term == 0));
    let size: usize = size_for_batch(batch, length);
    Residues::new(modulus, size, size).batch(&with_operands(batch, series, &first), length)
}

/// The largest transform that a batch uses.
pub(crate) fn size_for_batch<C>(batch: &Batch<'_, C>, length: usize) -> usize {
    match batch {
        Batch::Quotient { .. } | Batch::Exp { .. } | Batch::Power { .. } => newton_size(length),
        _ => size_for(2 * length),
    }
}

impl Residues {
    /// The first `length` terms, of which there is at least one, unless a division fails.
    pub(crate) fn batch(&self, batch: &Batch<'_, u64>, length: usize) -> Option<Vec<u64>> {
        let ([main, other], first) = operands(batch, length);
        let mut terms: Vec<u64> = match *batch {
            Batch::Quotient { .. } => self.quotient(other, main, length)?,
            Batch::Exp { .. } => self.exponential(&self.theta(main), &self.inverses(length)?),
            Batch::Wave { cosine, hyperbolic, .. } => {
                self.wave(self.theta(main), cosine, hyperbolic, &self.inverses(length)?)?
            }
            Batch::Tangent { hyperbolic, .. } => {
                self.tangent(&self.theta(main), hyperbolic, &self.inverses(length)?)?
            }
            Batch::Power { numerator, denominator, .. } => {
                let modulus: u64 = self.modulus();
                let [above, below]: [u64; 2] = [numerator, denominator]
                    .map(|whole: i64| i128::from(whole).rem_euclid(modulus.into()) as u64);
                let exponent: u64 = self.reducer.multiply(above, word::invert(below, modulus)?);
                self.power(main, exponent, &self.inverses(length)?)?
            }
            Batch::Compose { .. } => self.compose(other, main, length),
            Batch::Revert { .. } => self.revert(main, length)?,
        };
        self.scale(&mut terms, first.copied().unwrap_or(1));
        Some(terms)
    }
}
