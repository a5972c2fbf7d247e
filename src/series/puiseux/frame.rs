//! A Puiseux series written as a power series on a grid of exponents.

use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, Signed, Zero};

use crate::error::{Error, Result};
use crate::series::graph::Lead;
use crate::series::read::drive;
use crate::series::{Exponent, IntoExponent, MAX_RAMIFICATION, Series, exponent};
use crate::tower::Ring;

/// Wide enough for the sum, product or quotient of two exponents that are within the limits.
pub(super) type Wide = Ratio<i128>;

const MAX_NUMERATOR: u64 = 1 << 61;

pub(super) fn widen(exponent: impl IntoExponent) -> Result<Wide> {
    let exponent: Exponent = exponent::checked(exponent)?;
    within_limits(Wide::new_raw((*exponent.numer()).into(), (*exponent.denom()).into()))
}

pub(super) fn narrow(exponent: Wide) -> Result<Exponent> {
    within_limits(exponent).map(|wide: Wide| Exponent::new_raw(*wide.numer() as i64, *wide.denom() as i64))
}

pub(super) fn within_limits(exponent: Wide) -> Result<Wide> {
    if *exponent.denom() > i128::from(MAX_RAMIFICATION) {
        Err(Error::limit_exceeded("the denominator of an exponent", MAX_RAMIFICATION.into()))
    } else if exponent.numer().unsigned_abs() > u128::from(MAX_NUMERATOR) {
        Err(Error::limit_exceeded("the numerator of an exponent", MAX_NUMERATOR))
    } else {
        Ok(exponent)
    }
}

/// The coarsest step of which all `spacings` are multiples; 1 if all are zero.
pub(super) fn common_step<const N: usize>(spacings: [Wide; N]) -> Result<Wide> {
    let step: Wide = spacings.into_iter().try_fold(Wide::zero(), |step: Wide, next: Wide| {
        within_limits(Wide::new_raw(step.numer().gcd(next.numer()), step.denom().lcm(next.denom())))
    })?;
    Ok(if step.is_zero() { Wide::one() } else { step })
}

/// ⌈`length`⌉ as a count of terms. One that is too large is refused by the series that gets it.
fn count(length: Wide) -> usize {
    usize::try_from(length.ceil().to_integer().max(0)).unwrap_or(usize::MAX).min(usize::MAX / 2)
}

/// x^`start` · `series`(x^`step`).
#[derive(Clone, Debug)]
pub(super) struct Frame<C: Ring> {
    pub(super) start: Wide,
    pub(super) step: Wide,
    pub(super) series: Series<C>,
    /// Whether a branch was chosen that holds only for x > 0, as in √(x²) = x.
    pub(super) is_one_sided: bool,
}

impl<C: Ring> Frame<C> {
    pub(super) fn new(start: Wide, step: Wide, series: Series<C>) -> Result<Self> {
        Ok(Self { start: within_limits(start)?, step: within_limits(step)?, series, is_one_sided: false })
    }

    pub(super) fn plain(series: Series<C>) -> Self {
        Self { start: Wide::zero(), step: Wide::one(), series, is_one_sided: false }
    }

    pub(super) fn is_plain(&self) -> bool {
        self.start.is_zero() && self.step.is_one()
    }

    /// Another series on the same grid.
    pub(super) fn holding(&self, series: Series<C>) -> Self {
        Self { series, ..*self }
    }

    pub(super) fn one_sided_if(self, is_one_sided: bool) -> Self {
        Self { is_one_sided: self.is_one_sided || is_one_sided, ..self }
    }

    /// The step that a finer grid must divide: none, if there is only one term.
    pub(super) fn spacing(&self) -> Wide {
        if self.series.shape().end <= 1 { Wide::zero() } else { self.step }
    }

    pub(super) fn exponent(&self, index: usize) -> Wide {
        self.start + self.step * index as i128
    }

    /// How many terms have an exponent below `order`.
    pub(super) fn count_below(&self, order: Wide) -> usize {
        count((order - self.start) / self.step)
    }

    /// The index of the term at `exponent`, if the grid has one there.
    pub(super) fn index_of(&self, exponent: Wide) -> Option<usize> {
        let place: Wide = (exponent - self.start) / self.step;
        (place.is_integer() && !place.is_negative()).then(|| count(place))
    }

    /// The same terms on a grid that contains this one.
    pub(super) fn on_grid(&self, start: Wide, step: Wide) -> Series<C> {
        if (start, step) == (self.start, self.step) {
            return self.series.clone();
        }
        self.series.stretched(count(self.step / step)).shift_up(count((self.start - start) / step))
    }

    /// The same terms with no common factor x^start, if that is not negative.
    pub(super) fn starting_at_zero(&self) -> Result<Self> {
        let step: Wide = common_step([self.spacing(), self.start])?;
        Self::new(Wide::zero(), step, self.on_grid(Wide::zero(), step))
    }

    /// The same terms as a power series in some power of x, or `None` if there is a pole.
    pub(super) fn without_pole(&self) -> Result<Option<Self>> {
        if !self.start.is_negative() {
            return self.starting_at_zero().map(Some);
        }
        let negative: usize = self.count_below(Wide::zero());
        self.series.require_existence()?;
        let mut lead: Lead = Lead::of(&self.series);
        let has_pole: bool =
            drive(|| lead.has_term_below(&self.series, negative)).map_err(too_little_known)?;
        if has_pole { Ok(None) } else { self.skip(negative)?.starting_at_zero().map(Some) }
    }

    /// The same terms without the leading zeros at negative exponents, as far as those can be read.
    pub(super) fn tightened(&self) -> Result<Self> {
        let mut lead: Lead = Lead::of(&self.series);
        let negative: usize = self.count_below(Wide::zero());
        if negative == 0 || self.series.require_existence().is_err() {
            return Ok(self.clone());
        }
        // An error comes again when the terms are read.
        let _ = drive(|| lead.skip_zeros_below(&self.series, negative));
        self.skip(lead.index.min(negative))
    }

    /// The same terms from the first nonzero one, or `None` for a polynomial that is zero.
    ///
    /// Inside its own definition a series is taken to start where its form implies, which its user checks.
    pub(super) fn stripped(&self, role: &str) -> Result<Option<Self>> {
        let valuation: Option<usize> = match self.series.valuation_as(role) {
            Err(Error::Circular) if self.series.shape().is_open() => Some(self.series.shape().valuation),
            found => found?,
        };
        valuation.map(|valuation: usize| self.skip(valuation)).transpose()
    }

    /// The constant term of a power series, unless it waits for an unknown.
    pub(super) fn constant_term(&self) -> Result<Option<C>> {
        match self.series.head() {
            Err(Error::Circular) if self.series.shape().is_open() => Ok(None),
            head => head.map(Some).map_err(too_little_known),
        }
    }

    pub(super) fn skip(&self, count: usize) -> Result<Self> {
        Self::new(self.exponent(count), self.step, self.series.skip(count))
    }
}

/// An error met while finding a leading term, where running out of terms leaves the whole result open.
pub(super) fn too_little_known(error: Error) -> Error {
    match error {
        Error::BeyondOrder { .. } => {
            Error::undecided("the leading term of an operand is hidden by its O(…) term")
        }
        other => other,
    }
}
