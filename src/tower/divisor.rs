//! Divisions that a recurrence makes for every term.

use crate::error::Result;
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// How many indices are inverted for the price of one inversion.
const INDICES_PER_INVERSION: usize = 256;

/// Residues invert slowly and multiply quickly. Other types divide: floats to round once, rationals to cancel.
///
/// So do series, whose lazy inverse would not tell at once that it does not exist.
fn prefers_inverses<C: Ring>(context: &C::Context) -> bool {
    C::KERNELS.series.is_none() && (C::KERNELS.characteristic)(context).is_some()
}

/// One divisor that is used many times.
pub(crate) enum Divisor<C> {
    Inverse(C),
    Value(C),
}

impl<C: Ring> Divisor<C> {
    #[inline]
    pub(crate) fn new(value: C) -> Self {
        let context: C::Context = value.context();
        let inverse: Option<C> =
            prefers_inverses::<C>(&context).then(|| C::one_in(&context).try_div(&value).ok()).flatten();
        inverse.map_or(Self::Value(value), Self::Inverse)
    }

    #[inline]
    pub(crate) fn divide(&self, dividend: C) -> Result<C> {
        match self {
            Self::Inverse(inverse) => Ok(dividend * inverse),
            Self::Value(value) => dividend.quick_div(value),
        }
    }
}

/// Divides by a rising index, as integration does.
pub(crate) struct IndexDivisor<C> {
    /// The inverses of the indices from `first` on. Empty if one of them has none.
    inverses: Vec<C>,
    first: usize,
}

impl<C: Ring> IndexDivisor<C> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { inverses: Vec::new(), first: 0 }
    }

    #[inline]
    pub(crate) fn divide(&mut self, dividend: C, index: usize, context: &C::Context) -> Result<C> {
        if index >= INDICES_PER_INVERSION && prefers_inverses::<C>(context) {
            if index.wrapping_sub(self.first) >= INDICES_PER_INVERSION {
                self.first = index;
                self.inverses = inverses_from(index, context).unwrap_or_default();
            }
            if let Some(inverse) = self.inverses.get(index - self.first) {
                return Ok(dividend * inverse);
            }
        }
        dividend.over_index(index, context)
    }
}

/// Montgomery's trick: invert the product of all, and peel the factors off it.
fn inverses_from<C: Ring>(first: usize, context: &C::Context) -> Result<Vec<C>> {
    let value = |offset: usize| C::from_i64_in((first + offset) as i64, context);
    let mut product: C = C::one_in(context);
    let mut inverses: Vec<C> = Vec::with_capacity(INDICES_PER_INVERSION);
    for offset in 0..INDICES_PER_INVERSION {
        inverses.push(product.clone());
        product *= &value(offset);
    }
    let mut inverse: C = C::one_in(context).try_div(&product)?;
    for (offset, earlier) in inverses.iter_mut().enumerate().rev() {
        *earlier *= &inverse;
        inverse *= &value(offset);
    }
    Ok(inverses)
}
