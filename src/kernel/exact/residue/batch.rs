//! Long steps on residues.

use std::borrow::Cow;

use super::Residues;
use super::exponential::newton_size;
use super::product::thinned;
use super::quotient::block_size;
use super::weights::Weights;
use crate::kernel::exact::ntt::{MAX_SIZE, size_for};
use crate::kernel::exact::operands::{operands, with_operands};
use crate::kernel::exact::window::{common_stride, trim};
use crate::kernel::exact::word;
use crate::kernel::pages::zeros;
use crate::tower::kernels::Batch;

/// Shorter series are not searched for a stride.
const SHORTEST_STRIDED: usize = 24;
/// From this exponent on, a whole power is quicker as an exponential than by squaring.
const LARGE_EXPONENT: u64 = 24;

/// The first `length` terms of a batch, unless a division fails.
///
/// `word` and `words` give the reduced words of terms, or `None` if one has none.
pub(crate) fn batch<C>(
    batch: &Batch<'_, C>,
    length: usize,
    modulus: u64,
    word: impl Fn(&C) -> Option<u64>,
    words: impl Fn(&[C]) -> Option<Vec<u64>>,
) -> Option<Vec<u64>> {
    if !(1..=MAX_SIZE / 2).contains(&length) {
        return None;
    }
    let ([main, other], first) = operands(batch, length);
    let first: u64 = first.map_or(Some(1), word)?;
    let series: [Vec<u64>; 2] = [words(main)?, words(other)?];
    let series: [&[u64]; 2] = series.each_ref().map(|terms: &Vec<u64>| trim(terms, |term: &u64| *term == 0));
    let count: usize =
        if matches!(batch, Batch::Compose { .. } | Batch::Revert { .. }) { 2 * length } else { length };
    Residues::new(modulus, size_for_batch(batch, length), count)
        .batch(&with_operands(batch, series, &first), length)
}

/// The largest transform that a batch uses.
pub(crate) fn size_for_batch<C>(batch: &Batch<'_, C>, length: usize) -> usize {
    match batch {
        Batch::Quotient { .. } | Batch::Log { .. } | Batch::Power { numerator: 1, denominator: 2, .. } => {
            block_size(length)
        }
        Batch::Exp { .. } | Batch::Power { .. } => newton_size(length).max(block_size(length)),
        _ => size_for(2 * length).max(block_size(length)),
    }
}

impl Residues {
    /// The first `length` terms, of which there is at least one, unless a division fails.
    pub(crate) fn batch(&self, batch: &Batch<'_, u64>, length: usize) -> Option<Vec<u64>> {
        let ([main, other], first) = operands(batch, length);
        // These commute with x → xˢ, and none divides by an index that its recurrence could pass.
        if length >= SHORTEST_STRIDED
            && matches!(batch, Batch::Quotient { .. } | Batch::WholePower { .. } | Batch::Power { .. })
            && let stride @ 2.. =
                [main, other].iter().fold(0, |stride, terms| common_stride(terms, stride, |term| *term == 0))
        {
            let thin: [Vec<u64>; 2] = [main, other].map(|terms| thinned(terms, stride));
            let thin: Batch<'_, u64> = with_operands(batch, [&thin[0], &thin[1]], first.unwrap_or(&1));
            let (found, mut terms) = (self.batch(&thin, length.div_ceil(stride))?, zeros(length));
            terms.iter_mut().step_by(stride).zip(found).for_each(|(to, term)| *to = term);
            return Some(terms);
        }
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
                self.fractional_power(main, numerator, denominator, length)?
            }
            Batch::WholePower { exponent, .. } => self.whole_power(main, exponent, length),
            Batch::Log { .. } => self.integral_over(main, main, &self.inverses(length)?)?,
            Batch::Arc { sine, hyperbolic, .. } => {
                self.arc(main, sine, hyperbolic, &self.inverses(length)?)?
            }
            Batch::Compose { .. } => self.compose(other, main, length),
            Batch::Revert { .. } => self.revert(main, length)?,
        };
        self.scale(&mut terms, first.copied().unwrap_or(1));
        Some(terms)
    }

    /// (base / base₀)^(numerator / denominator).
    fn fractional_power(
        &self,
        base: &[u64],
        numerator: i64,
        denominator: i64,
        length: usize,
    ) -> Option<Vec<u64>> {
        let modulus: u64 = self.modulus();
        let by_logarithm = || {
            let [above, below] = [numerator, denominator]
                .map(|whole: i64| i128::from(whole).rem_euclid(modulus.into()) as u64);
            self.power(
                base,
                self.reducer.multiply(above, word::invert(below, modulus)?),
                &self.inverses(length)?,
            )
        };
        if (numerator.unsigned_abs(), denominator) != (1, 2) {
            return by_logarithm();
        }
        let is_short: bool = 8 * base.len() < length && Weights::of(base).beat(1, length, self);
        is_short.then(by_logarithm).flatten().or_else(|| {
            let mut unit: Cow<'_, [u64]> = base.into();
            if *base.first()? != 1 {
                self.scale(unit.to_mut(), word::invert(base[0], modulus)?);
            }
            let root: Vec<u64> = self.square_root(&unit, length)?;
            if numerator == 1 { Some(root) } else { self.quotient(&[1], &root, length) }
        })
    }

    fn whole_power(&self, base: &[u64], exponent: u64, length: usize) -> Vec<u64> {
        let by_logarithm = || {
            let first: u64 = word::power(*base.first()?, exponent, self.modulus());
            let mut terms: Vec<u64> = self.power(base, exponent % self.modulus(), &self.inverses(length)?)?;
            self.scale(&mut terms, first);
            Some(terms)
        };
        let is_large: bool = exponent >= LARGE_EXPONENT && (length >= 8 || exponent >= LARGE_EXPONENT.pow(2));
        is_large
            .then(by_logarithm)
            .flatten()
            .unwrap_or_else(|| self.power_by_squaring(base, exponent, length))
    }
}
