//! Comparing two series up to an order.

use super::graph::Twins;
use super::{Exponent, IntoExponent, Series, Truncation, exponent};
use crate::error::{Error, Result};
use crate::number::ByValue;
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// Inexact terms agree by default if this share of their bits does.
const SHARE_OF_BITS_TO_AGREE: f64 = 0.75;

/// One twin may lie close to a noisy term by chance, so up to this many are tried.
const MOST_TWINS: u64 = 6;

/// The outcome of comparing two series. No finite test can show that they are equal.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
#[must_use]
pub enum Comparison<C> {
    /// All terms below `order` agree.
    #[non_exhaustive]
    Agree {
        /// The order asked for, or a lower one if an input determines no more.
        order: Exponent,
    },
    /// The first terms that do not agree.
    #[non_exhaustive]
    Differ {
        /// Their exponent.
        exponent: Exponent,
        /// The coefficient of the series that was compared.
        left: C,
        /// The coefficient of the series that it was compared with.
        right: C,
    },
    /// The first terms that can be shown neither to agree nor to differ, such as two endless series that start
    /// alike, or two wide intervals that overlap.
    #[non_exhaustive]
    Undecided {
        /// Their exponent.
        exponent: Exponent,
    },
}

impl<C> Comparison<C> {
    /// Whether all terms below `order` were compared and agree.
    pub fn agrees_below(&self, order: impl IntoExponent) -> bool {
        matches!((self, exponent::checked(order)), (Self::Agree { order: reached }, Ok(order)) if *reached >= order)
    }
}

impl<C: PartialEq> PartialEq for Comparison<C> {
    fn eq(&self, other: &Self) -> bool {
        let [left, right] = [self, other].map(|comparison: &Self| match comparison {
            Self::Agree { order: exponent } | Self::Undecided { exponent } => (exponent, None),
            Self::Differ { exponent, left, right } => (exponent, Some([left, right].map(ByValue))),
        });
        std::mem::discriminant(self) == std::mem::discriminant(other) && left == right
    }
}

impl<C: std::fmt::Display> std::fmt::Display for Comparison<C> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Agree { order } => write!(out, "agree below order {order}"),
            Self::Differ { exponent, left, right } => {
                write!(out, "first differ at {exponent}: {} and {}", ByValue(left), ByValue(right))
            }
            Self::Undecided { exponent } => {
                write!(out, "agree below order {exponent}, where it is undecided")
            }
        }
    }
}

impl<C: Ring> Series<C> {
    /// Compares the terms below `order`, as [`Truncation::compare`] does, but allows for cancellation in floats.
    ///
    /// Where two float terms differ, both series are computed again with every rounded term nudged, which
    /// shows what errors of up to 16 roundings each would do. The terms agree if that explains their difference.
    /// So noise passes, and a slip above the noise of its own term is seen, however tiny. This repeats the work up
    /// to six times, and does not look inside closures.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let x = Series::<BigRational>::x();
    /// assert!(x.tan().revert().compare(&x.atan(), 30)?.agrees_below(30));
    /// let near_miss = x.tan().sin().compare(&x.sin().tan(), 30)?;
    /// assert_eq!(near_miss.to_string(), "first differ at 7: -55/1008 and -107/5040");
    ///
    /// let x = Series::<f64>::x();
    /// let one = x.sin().powi(2) + x.cos().powi(2);
    /// assert!(one.compare(&Series::constant(1.0), 50)?.agrees_below(50));
    /// assert!(!one.compare(&(x.powi(40) * 1e-45 + 1), 50)?.agrees_below(50));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], and as for [`truncate`](Self::truncate).
    pub fn compare(&self, other: &Self, order: usize) -> Result<Comparison<C>> {
        Error::require_same(&self.node.context, &other.node.context)?;
        let place = |exponent: Exponent| usize::try_from(exponent.to_integer()).ok();
        Ok(self.truncate(order)?.compare_above_noise(&other.truncate(order)?, &(self - other), place))
    }
}

fn default_bits<C: Ring>(context: &C::Context) -> f64 {
    C::precision_in(context).map_or(f64::INFINITY, |bits: u32| f64::from(bits) * SHARE_OF_BITS_TO_AGREE)
}

impl<C: Ring> Truncation<C> {
    /// Compares the terms below the lesser order.
    ///
    /// Exact terms must be equal. Inexact ones must agree in three quarters of their bits, each relative to its
    /// own size, so a slip in a tiny term is seen. So is rounding noise where the other side has zero: only
    /// [`Series::compare`] knows what has cancelled.
    pub fn compare(&self, other: &Self) -> Comparison<C> {
        self.compare_within(other, default_bits::<C>, |_| false)
    }

    /// The same, where floats may differ by the noise in the series `difference`, whose term for an exponent is at
    /// `place`.
    pub(super) fn compare_above_noise(
        &self,
        other: &Self,
        difference: &Series<C>,
        place: impl Fn(Exponent) -> Option<usize>,
    ) -> Comparison<C> {
        if C::precision_in(difference.coefficient_context()).is_none() || C::KERNELS.enclosure.is_some() {
            return self.compare(other);
        }
        let graphs: Vec<Twins<C>> = (0..MOST_TWINS).map(Twins::new).collect();
        let is_noise = |index: usize| {
            let size: f64 = difference.coefficient(index).ok()?.log2_magnitude();
            let mut noises = graphs.iter().filter_map(|graph: &Twins<C>| graph.log2_noise(difference, index));
            Some(noises.any(|noise: f64| noise >= size))
        };
        self.compare_within(other, default_bits::<C>, |exponent: Exponent| {
            place(exponent).and_then(is_noise) == Some(true)
        })
    }

    /// Compares the terms below the lesser order, which agree if their leading `bits` do.
    pub fn compare_to_bits(&self, other: &Self, bits: u32) -> Comparison<C> {
        self.compare_within(other, |_| bits.into(), |_| false)
    }

    fn compare_within(
        &self,
        other: &Self,
        bits: impl Fn(&C::Context) -> f64,
        is_noise: impl Fn(Exponent) -> bool,
    ) -> Comparison<C> {
        let mut is_undecided: bool = false;
        let found: Comparison<C> = self.compare_by(other, |exponent: Exponent, left: &C, right: &C| {
            let difference: C = left.clone().quick_sub(right);
            let allowed: f64 = left.log2_magnitude().max(right.log2_magnitude()) - bits(&left.context());
            difference.log2_magnitude() <= allowed
                || difference.try_is_zero().inspect_err(|_| is_undecided = true) == Ok(true)
                || is_noise(exponent)
        });
        match found {
            Comparison::Differ { exponent, .. } if is_undecided => Comparison::Undecided { exponent },
            other => other,
        }
    }

    /// Compares the terms below the lesser order by a test that gets their exponent and both coefficients.
    pub fn compare_by(&self, other: &Self, mut agree: impl FnMut(Exponent, &C, &C) -> bool) -> Comparison<C> {
        let order: Exponent = self.order().min(other.order());
        for (exponent, left, right) in self.aligned(other).take_while(|(exponent, ..)| *exponent < order) {
            let Some(zero) = left.or(right).map(|term: &C| C::zero_in(&term.context())) else { continue };
            let (left, right) = (left.unwrap_or(&zero), right.unwrap_or(&zero));
            if left.context() != right.context() || !agree(exponent, left, right) {
                return Comparison::Differ { exponent, left: left.clone(), right: right.clone() };
            }
        }
        Comparison::Agree { order }
    }
}
