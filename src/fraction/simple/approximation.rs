//! Best rational approximations under bounds on the numerator and the denominator.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use num_traits::{Bounded, Signed};

use super::bounds::Bounds;
use super::descent::{Descent, Limits};
use super::making::checked_tolerance;
use super::node::{Obstacle, SimpleFraction};
use super::simplest::simplest_between;
use crate::error::{Error, Result};
use crate::number::{ByValue, equal_by_key};
use crate::tower::sealed::Parts;
use crate::tower::{BigInteger, ExactReal};

/// Where an approximation may lie. Each side includes the value itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// Anywhere.
    #[default]
    Either,
    /// Not above the value.
    Below,
    /// Not below the value.
    Above,
}

/// The fractions that an approximation may choose from. At first they are all allowed.
///
/// ```
/// use huygens::fraction::{Constraints, Side, SimpleFraction};
///
/// let pi: SimpleFraction = SimpleFraction::pi();
/// let small = Constraints::new().max_denominator(100);
/// assert_eq!(pi.closest(&small)?.value().to_string(), "311/99");
/// assert_eq!(pi.last_convergent(&small)?.value().to_string(), "22/7");
/// assert_eq!(pi.closest(&small.side(Side::Above))?.value().to_string(), "22/7");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Constraints {
    /// A bad bound is kept as its error, which the approximation reports.
    numerator: Option<Result<BigInt>>,
    denominator: Option<Result<BigInt>>,
    side: Side,
}

impl Constraints {
    /// No constraint.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows only denominators up to `bound`, which must be at least 1.
    pub fn max_denominator(self, bound: impl ExactReal) -> Self {
        Self { denominator: Some(whole_bound(bound, 1, "denominator")), ..self }
    }

    /// Allows only numerators whose absolute value is up to `bound`, which must be at least 0.
    pub fn max_numerator(self, bound: impl ExactReal) -> Self {
        Self { numerator: Some(whole_bound(bound, 0, "numerator")), ..self }
    }

    /// Allows only fractions on this side of the value.
    pub fn side(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// The limits for values that are not negative and for those that are, within a type's `range` if given.
    fn limits<Z: BigInteger>(&self, range: Option<[BigInt; 2]>) -> Result<[Limits<Z>; 2]> {
        let (numerator, denominator) =
            (self.numerator.clone().transpose()?, self.denominator.clone().transpose()?);
        let tighter = |chosen: &Option<BigInt>, end: usize| -> Option<Z> {
            let of_type: Option<BigInt> = range.as_ref().map(|range: &[BigInt; 2]| range[end].abs());
            chosen.iter().chain(&of_type).min().map(|bound: &BigInt| Z::from_integer_in(bound, &()))
        };
        Ok([1, 0].map(|end: usize| Limits {
            numerator: tighter(&numerator, end),
            denominator: tighter(&denominator, 1),
        }))
    }
}

fn whole_bound(bound: impl ExactReal, least: i32, part: &str) -> Result<BigInt> {
    let floor: BigInt = Parts::<BigInt>::of(bound)?.split().0;
    if floor < BigInt::from(least) {
        return Err(Error::invalid_input(format!("the bound on the {part} must be at least {least}")));
    }
    Ok(floor)
}

/// A fraction in lowest terms that stands for a real number.
#[derive(Clone, Debug, Eq)]
pub struct Approximation<R = BigRational> {
    value: R,
    is_exact: bool,
}

impl<R> Approximation<R> {
    /// The fraction.
    pub fn value(&self) -> &R {
        &self.value
    }

    /// The fraction, by value.
    pub fn into_value(self) -> R {
        self.value
    }

    /// Whether the fraction is proven to equal the number.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    fn key(&self) -> (bool, ByValue<'_, R>) {
        (self.is_exact, ByValue(&self.value))
    }
}

equal_by_key!(Approximation);

impl<Z: BigInteger> Approximation<Parts<Z>> {
    fn into_ratio(self) -> Approximation<Z::Ratio> {
        Approximation { value: Z::ratio_of_coprime(self.value), is_exact: self.is_exact }
    }
}

impl<Z: BigInteger> SimpleFraction<Z> {
    /// The closest of all the fractions that `constraints` allows. It is a convergent or a semiconvergent.
    ///
    /// A tie goes to the smaller denominator, then to the lesser value. Bounds of n bits take O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a bound out of range, [`Error::NotRepresentable`] if no fraction is allowed
    /// or none is closest, [`Error::Undecided`] if the value is not known well enough to choose, and any error
    /// of the definition.
    pub fn closest(&self, constraints: &Constraints) -> Result<Approximation<Z::Ratio>> {
        self.closest_parts(constraints.limits(None)?, constraints.side).map(Approximation::into_ratio)
    }

    /// As [`closest`](Self::closest), among the fractions that a `Ratio` of machine integers holds.
    ///
    /// ```
    /// use huygens::fraction::{Constraints, SimpleFraction};
    /// use huygens::number::Ratio;
    ///
    /// let value: SimpleFraction = SimpleFraction::from_exact(-1e9)?;
    /// assert_eq!(value.closest_fitting::<i8>(&Constraints::new())?.into_value(), Ratio::from(-128));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`closest`](Self::closest).
    pub fn closest_fitting<T>(&self, constraints: &Constraints) -> Result<Approximation<Ratio<T>>>
    where
        T: Bounded + Into<BigInt> + TryFrom<BigInt>,
    {
        let limits: [Limits<Z>; 2] =
            constraints.limits(Some([T::min_value().into(), T::max_value().into()]))?;
        let Approximation { value, is_exact } = self.closest_parts(limits, constraints.side)?;
        let narrow = |part: &Z| T::try_from(part.to_big_int()).map_err(|_| none_allowed());
        Ok(Approximation {
            value: Ratio::new_raw(narrow(&value.numerator)?, narrow(&value.denominator)?),
            is_exact,
        })
    }

    /// The last convergent that `constraints` allows. It is often not the closest fraction.
    ///
    /// # Errors
    /// As for [`closest`](Self::closest).
    pub fn last_convergent(&self, constraints: &Constraints) -> Result<Approximation<Z::Ratio>> {
        // Values with the same last convergent form an interval, but not those with the same last one on a side.
        let witnesses: usize = if constraints.side == Side::Either { 1 } else { 2 };
        let choose = |descent: Descent<'_, Z>| {
            let last: Vec<Parts<Z>> = descent.last_convergents();
            let on_side = |convergent: &&Parts<Z>| match constraints.side {
                Side::Either => true,
                Side::Below => convergent.compare(descent.value()).is_le(),
                Side::Above => convergent.compare(descent.value()).is_ge(),
            };
            (last.iter().find(on_side).cloned(), last.into_iter().take(witnesses).collect())
        };
        self.choose_within(constraints.limits(None)?, choose).map(Approximation::into_ratio)
    }

    /// The fraction of least denominator, then of least size, that is at most `tolerance` away.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a negative tolerance, and as for [`closest`](Self::closest).
    pub fn simplest_within(&self, tolerance: impl ExactReal) -> Result<Approximation<Z::Ratio>> {
        let tolerance: Parts<Z> = checked_tolerance(tolerance)?;
        if tolerance.numerator.is_known_zero() {
            return self.closest(&Constraints::new());
        }
        let bits: u64 = tolerance.denominator.width().saturating_sub(tolerance.numerator.width());
        let choose = |bounds: &Bounds<Z>| {
            // The simplest that is near some value within the bounds is the answer, if it is near them all.
            let (lower, upper) = (bounds.lower(), bounds.upper());
            let simplest: Parts<Z> =
                simplest_between([lower.minus(&tolerance), upper.plus(&tolerance)], [true; 2]);
            let is_near_all: bool = upper.minus(&tolerance).compare(&simplest).is_le()
                && simplest.compare(&lower.plus(&tolerance)).is_le();
            Ok(is_near_all.then_some(simplest))
        };
        self.approximate(bits, choose).map(Approximation::into_ratio)
    }

    fn closest_parts(&self, limits: [Limits<Z>; 2], side: Side) -> Result<Approximation<Parts<Z>>> {
        self.choose_within(limits, |descent: Descent<'_, Z>| (descent.closest(side), Vec::new()))
    }

    /// The fraction that `choose` picks at both ends of some bounds.
    ///
    /// It also gives fractions that witness its choice. The values that share both must form an interval.
    fn choose_within(
        &self,
        limits: [Limits<Z>; 2],
        choose: impl Fn(Descent<'_, Z>) -> (Option<Parts<Z>>, Vec<Parts<Z>>),
    ) -> Result<Approximation<Parts<Z>>> {
        let Some(width) = limits[0].least_width() else {
            return Ok(Approximation { value: Parts::of(self.to_ratio()?)?, is_exact: true });
        };
        let at = |end: &Parts<Z>| choose(Descent::new(end, &limits[usize::from(end.is_negative())]));
        self.approximate(2 * width, |bounds: &Bounds<Z>| {
            let choice = at(bounds.lower());
            if matches!(bounds, Bounds::Between([_, upper]) if at(upper) != choice) {
                return Ok(None);
            }
            choice.0.map(Some).ok_or_else(none_allowed)
        })
    }

    /// Narrows the bounds until `choose` answers, and then until they show whether the answer is exact.
    fn approximate(
        &self,
        bits: u64,
        choose: impl Fn(&Bounds<Z>) -> Result<Option<Parts<Z>>>,
    ) -> Result<Approximation<Parts<Z>>> {
        let mut chosen: Option<Parts<Z>> = None;
        let exactness: Result<bool, Obstacle> = self.refine(bits, |bounds: &Bounds<Z>| {
            if chosen.is_none() {
                chosen = choose(bounds)?;
            }
            Ok(chosen.as_ref().and_then(|value: &Parts<Z>| match bounds {
                Bounds::Point(point) => Some(point.compare(value) == Ordering::Equal),
                Bounds::Between(_) => (!bounds.contains(value)).then_some(false),
            }))
        });
        match chosen {
            Some(value) => Ok(Approximation { value, is_exact: exactness.unwrap_or(false) }),
            None => Err(exactness.err().unwrap_or(Obstacle::Precision).into()),
        }
    }
}

fn none_allowed() -> Error {
    Error::not_representable("no such fraction is within the bounds")
}

/// Prints the fraction.
impl<R: std::fmt::Display> std::fmt::Display for Approximation<R> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.value.fmt(out)
    }
}
