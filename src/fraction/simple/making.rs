//! Making a simple fraction from a number, an interval, terms or enclosures.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::bounds::Bounds;
use super::derived::Derivation;
use super::node::{Definition, End, Known, Nature, Outlook, SimpleFraction};
use super::refinement::Refiner;
use super::sources::{Euclid, Shared, Stream, checked_term};
use crate::error::{Error, Result};
use crate::kernel::euclid::{QuotientSink, Quotients};
use crate::series::graph::shared;
use crate::tower::sealed::{BinaryForm, Parts};
use crate::tower::{BigInteger, ExactReal, MAX_NUMBER_BITS, RoundedReal};

impl<Z: BigInteger> SimpleFraction<Z> {
    /// Exactly this integer, rational or float. The last term is above 1, unless it is the first.
    ///
    /// The first k terms of n bits take O(n + M(k) log k) when k is small, and all take O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::NotFinite`] for an infinity or NaN, and [`Error::LimitExceeded`] for a float whose exponent is
    /// beyond [`MAX_NUMBER_BITS`].
    pub fn from_exact(value: impl ExactReal) -> Result<Self> {
        Ok(Self::from_bounds(Bounds::Point(Parts::of(value)?)))
    }

    /// The quotient of two integers.
    ///
    /// # Errors
    /// [`Error::Undefined`] for a zero denominator.
    pub fn from_ratio(numerator: impl Into<Z>, denominator: impl Into<Z>) -> Result<Self> {
        let value: Parts<Z> = Parts::signed(numerator.into(), denominator.into());
        if value.is_infinite() {
            Err(Error::division_by_zero())
        } else {
            Ok(Self::from_bounds(Bounds::Point(value)))
        }
    }

    /// Some real that rounds to this float: it has just the terms that all of them share.
    ///
    /// # Errors
    /// As for [`from_exact`](Self::from_exact).
    pub fn from_rounded(value: impl RoundedReal) -> Result<Self> {
        Ok(Self::from_bounds(Bounds::Between(rounding_interval(&value.binary_form()?)?)))
    }

    /// Some real in the closed interval: it has just the terms that all of them share.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] if the ends are out of order, and as for [`from_exact`](Self::from_exact).
    pub fn from_interval(lower: impl ExactReal, upper: impl ExactReal) -> Result<Self> {
        Ok(Self::from_bounds(Bounds::checked(Parts::of(lower)?, Parts::of(upper)?)?))
    }

    /// The measured value `centre` ± `tolerance`, as for [`from_interval`](Self::from_interval).
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a negative tolerance, and as for [`from_exact`](Self::from_exact).
    pub fn from_measurement(centre: impl ExactReal, tolerance: impl ExactReal) -> Result<Self> {
        let (centre, tolerance): (Parts<Z>, Parts<Z>) = (Parts::of(centre)?, checked_tolerance(tolerance)?);
        Ok(Self::from_bounds(Bounds::checked(centre.minus(&tolerance), centre.plus(&tolerance))?))
    }

    /// The real that `enclose` gives a lower and an upper bound on, for any working precision in bits.
    ///
    /// The precision rises by itself, so the bounds need only close in as it does. Equal bounds make the value
    /// exact. An [`Error::Undecided`] asks for more precision; any other error is passed to the reader.
    pub fn from_enclosures<R: ExactReal>(
        enclose: impl Fn(u32) -> Result<(R, R)> + Send + Sync + 'static,
    ) -> Self {
        let bounds = move |bits: u64| {
            let (lower, upper) = enclose(bits as u32)?;
            Bounds::checked(Parts::of(lower)?, Parts::of(upper)?)
        };
        Derivation::leaf(bounds).into_fraction(Nature::Unknown)
    }

    /// The fraction with these terms, finite or endless. They are kept as given, even a last term of 1.
    ///
    /// Reading fails with [`Error::InvalidInput`] at a term after the first that is not positive, or if there
    /// is no term.
    pub fn from_terms<I>(terms: I) -> Self
    where
        I: IntoIterator<Item: Into<Z>, IntoIter: Send + 'static>,
    {
        Self::try_from_terms(terms.into_iter().map(|term: I::Item| Ok(term.into())))
    }

    /// As [`from_terms`](Self::from_terms), where finding a term may fail. The first error ends the terms.
    pub fn try_from_terms(terms: impl IntoIterator<Item = Result<Z>, IntoIter: Send + 'static>) -> Self {
        let terms = terms.into_iter();
        let nature: Nature = if terms.size_hint().1.is_some() { Nature::Rational } else { Nature::Unknown };
        Self::new(Definition::Terms, nature.into(), Stream(terms))
    }

    /// The endless fraction whose term k is `term(k)`.
    ///
    /// If `term` waits for a thread pool whose tasks read the fraction, those reads may fail with
    /// [`Error::Circular`]: use [`from_shared_fn`](Self::from_shared_fn) then.
    pub fn from_fn<T: Into<Z>>(mut term: impl FnMut(usize) -> T + Send + 'static) -> Self {
        let terms = (0..).map(move |index: usize| Ok(term(index).into()));
        Self::new(Definition::Terms, Nature::Irrational.into(), Stream(terms))
    }

    /// The endless fraction whose term k is `term(k)`, for a closure that may use a thread pool.
    ///
    /// Any task of that pool may read this fraction and what is built on it. Calls may be repeated, as for
    /// [`Series::from_shared_fn_in`](crate::series::Series::from_shared_fn_in).
    ///
    /// ```
    /// use huygens::prelude::*;
    /// use rayon::prelude::*;
    ///
    /// let fraction: SimpleFraction = SimpleFraction::from_shared_fn(|k| (0..k + 1).into_par_iter().sum::<usize>());
    /// let (terms, doubled) = rayon::join(|| fraction.expansion(4), || (&fraction * 2).expansion(2));
    /// assert_eq!(format!("{} {}", terms?, doubled?), "[0; 1, 3, 6, ...] [1; 1, ...]");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn from_shared_fn<T: Into<Z>>(term: impl Fn(usize) -> T + Send + Sync + 'static) -> Self {
        let terms = shared(move |index: usize| Ok(term(index).into()));
        Self::new(Definition::Terms, Nature::Irrational.into(), Shared(terms))
    }

    /// The fraction whose terms `step` gives from a changing state, until it gives `None`.
    pub fn unfold<S: Send + 'static, T: Into<Z>>(
        mut state: S,
        mut step: impl FnMut(&mut S) -> Option<T> + Send + 'static,
    ) -> Self {
        Self::try_from_terms(std::iter::from_fn(move || step(&mut state).map(|term: T| Ok(term.into()))))
    }

    pub(super) fn from_bounds(bounds: Bounds<Z>) -> Self {
        let input_bits: u64 = bounds.size();
        let outlook = |nature: Nature| Outlook { input_bits, ..nature.into() };
        match &bounds {
            Bounds::Point(point) => {
                let euclid: Euclid<Z> = Euclid { tail: point.clone() };
                Self::new(Definition::Given(bounds), outlook(Nature::Rational), euclid)
            }
            Bounds::Between(_) => {
                Self::new(Definition::Given(bounds), outlook(Nature::Unknown), Refiner::default())
            }
        }
    }

    /// The fraction whose terms are all at hand.
    pub(super) fn from_list(list: Vec<Z>, end: End) -> Result<Self> {
        let input_bits: u64 = list.iter().map(Z::width).sum::<u64>() + 1;
        let mut terms: Quotients<Z> = Quotients::new();
        for (index, term) in list.into_iter().enumerate() {
            terms.push(checked_term(term, index)?);
        }
        let nature: Nature = match end {
            End::Exact => Nature::Rational,
            End::Periodic { .. } => Nature::Irrational,
            End::Blocked(_) => Nature::Unknown,
        };
        let outlook: Outlook = Outlook { input_bits, ..nature.into() };
        let fraction: Self = Self::new(Definition::Terms, outlook, Stream(std::iter::empty()));
        *fraction.known() = Known { terms, end: Some(end) };
        Ok(fraction)
    }
}

impl<Z: BigInteger> From<i64> for SimpleFraction<Z> {
    fn from(value: i64) -> Self {
        Self::from_bounds(Bounds::Point(Parts::integer(value.into())))
    }
}

pub(super) fn checked_tolerance<Z: BigInteger>(tolerance: impl ExactReal) -> Result<Parts<Z>> {
    let tolerance: Parts<Z> = Parts::of(tolerance)?;
    if tolerance.is_negative() {
        Err(Error::invalid_input("the tolerance is negative"))
    } else {
        Ok(tolerance)
    }
}

/// The midpoints between a float and its two neighbours, in order.
pub(super) fn rounding_interval<Z: BigInteger>(form: &BinaryForm) -> Result<[Parts<Z>; 2]> {
    let exponent: i64 = form.exponent - 2;
    if exponent.unsigned_abs() > MAX_NUMBER_BITS {
        return Err(Error::limit_exceeded("the size of an exact number in bits", MAX_NUMBER_BITS));
    }
    let inward: i32 = if form.starts_binade { 1 } else { 2 };
    let quarters: [i32; 2] = if form.significand.is_negative() { [-2, inward] } else { [-inward, 2] };
    Ok(quarters.map(|offset: i32| Parts {
        numerator: Z::from_integer_in(&((&form.significand * 4 + offset) << exponent.max(0)), &()),
        denominator: Z::from_integer_in(&(BigInt::one() << (-exponent).max(0)), &()),
    }))
}
