//! Long steps on residues.

use std::borrow::Cow;

use super::exponential::newton_size;
use super::product::thinned;
use super::quotient::block_size;
use super::weights::Weights;
use super::{Arithmetic, Residue, Steps};
use crate::kernel::exact::ntt::{MAX_SIZE, size_for};
use crate::kernel::exact::operands::{operands, with_operands};
use crate::kernel::exact::squaring;
use crate::kernel::exact::window::{common_stride, trim};
use crate::tower::kernels::Batch;

/// Shorter series are not searched for a stride.
const SHORTEST_STRIDED: usize = 24;
/// From this exponent on, a whole power is quicker as an exponential than by squaring.
const LARGE_EXPONENT: u64 = 24;

/// The first `length` terms of a batch, unless a division fails.
///
/// `arithmetic` is given the largest transform and the most products in a term. `residue` and `residues` give the
/// reduced values of terms, or `None` if one has none.
pub(crate) fn batch<C, T: Residue, A: Arithmetic<Term = T>>(
    batch: &Batch<'_, C>,
    length: usize,
    arithmetic: impl FnOnce(usize, usize) -> A,
    residue: impl Fn(&C) -> Option<T>,
    residues: impl Fn(&[C]) -> Option<Vec<T>>,
) -> Option<Vec<T>> {
    if !(1..=MAX_SIZE / 2).contains(&length) {
        return None;
    }
    let ([main, other], first) = operands(batch, length);
    let first: T = first.map_or(Some(T::ONE), residue)?;
    let series: [Vec<T>; 2] = [residues(main)?, residues(other)?];
    let series: [&[T]; 2] = series.each_ref().map(|terms: &Vec<T>| trim(terms, T::is_zero));
    let count: usize =
        if matches!(batch, Batch::Compose { .. } | Batch::Revert { .. }) { 2 * length } else { length };
    Steps(&arithmetic(size_for_batch(batch, length), count))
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

impl<T: Residue, A: Arithmetic<Term = T>> Steps<'_, A> {
    /// The first `length` terms, of which there is at least one, unless a division fails.
    pub(crate) fn batch(&self, batch: &Batch<'_, T>, length: usize) -> Option<Vec<T>> {
        let ([main, other], first) = operands(batch, length);
        // These commute with x → xˢ, and none divides by an index that its recurrence could pass.
        if length >= SHORTEST_STRIDED
            && matches!(batch, Batch::Quotient { .. } | Batch::WholePower { .. } | Batch::Power { .. })
            && let stride @ 2.. =
                [main, other].iter().fold(0, |stride, terms| common_stride(terms, stride, T::is_zero))
        {
            let thin: [Vec<T>; 2] = [main, other].map(|terms| thinned(terms, stride));
            let one: T = T::ONE;
            let thin: Batch<'_, T> = with_operands(batch, [&thin[0], &thin[1]], first.unwrap_or(&one));
            let (found, mut terms) = (self.batch(&thin, length.div_ceil(stride))?, T::zeros(length));
            terms.iter_mut().step_by(stride).zip(found).for_each(|(to, term)| *to = term);
            return Some(terms);
        }
        let mut terms: Vec<T> = match *batch {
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
        self.scale(&mut terms, first.unwrap_or(&T::ONE));
        Some(terms)
    }

    /// (base / base₀)^(numerator / denominator).
    fn fractional_power(
        &self,
        base: &[T],
        numerator: i64,
        denominator: i64,
        length: usize,
    ) -> Option<Vec<T>> {
        let by_logarithm = || {
            let [above, below] = [numerator, denominator].map(|whole: i64| {
                let magnitude: T = self.of_word(whole.unsigned_abs());
                if whole < 0 { self.negative(&magnitude) } else { magnitude }
            });
            self.power(base, &self.times(&above, &self.inverse(&below)?), &self.inverses(length)?)
        };
        if (numerator.unsigned_abs(), denominator) != (1, 2) {
            return by_logarithm();
        }
        let is_short: bool = 8 * base.len() < length && Weights::of(base).beat(1, length, self.0);
        is_short.then(by_logarithm).flatten().or_else(|| {
            let mut unit: Cow<'_, [T]> = base.into();
            if *base.first()? != T::ONE {
                self.scale(unit.to_mut(), &self.inverse(&base[0])?);
            }
            let root: Vec<T> = self.square_root(&unit, length)?;
            if numerator == 1 { Some(root) } else { self.quotient(&[T::ONE], &root, length) }
        })
    }

    fn whole_power(&self, base: &[T], exponent: u64, length: usize) -> Vec<T> {
        let by_logarithm = || {
            let first: T = self.raised(base.first()?, exponent);
            let mut terms: Vec<T> = self.power(base, &self.of_word(exponent), &self.inverses(length)?)?;
            self.scale(&mut terms, &first);
            Some(terms)
        };
        let is_large: bool = exponent >= LARGE_EXPONENT && (length >= 8 || exponent >= LARGE_EXPONENT.pow(2));
        is_large
            .then(by_logarithm)
            .flatten()
            .unwrap_or_else(|| self.power_by_squaring(base, exponent, length))
    }

    /// `base` to a positive power, by repeated squaring.
    fn power_by_squaring(&self, base: &[T], exponent: u64, length: usize) -> Vec<T> {
        let times = |left: &[T], right: &[T]| {
            self.product(left, right, 0..length.min((left.len() + right.len()).max(1) - 1))
        };
        let mut power: Vec<T> = squaring::power(base, exponent, times);
        power.resize(length, T::default());
        power
    }
}
