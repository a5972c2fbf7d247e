//! A law, and the means that it has to judge one case.

use std::borrow::Borrow;

use super::input::{Case, Kind, Limits, Random, Sample, Scope};
use super::size::Size;
use super::tracked::{Lazy, Number};
use crate::error::Error;
use crate::series::Series;
use crate::tower::Ring;

/// The roundings allowed in a number or a constant term, each of 2^−precision times the size of what was summed.
const ROUNDINGS: f64 = 32.0;

/// The further roundings allowed for each index, as term k is a sum of about k products.
const ROUNDINGS_PER_INDEX: f64 = 2.0;

/// How a case failed.
#[derive(Debug)]
pub(super) enum Fault {
    Wrong(String),
    Refused(Error),
    Panicked(String),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

pub(super) type Verdict<T = ()> = Result<T, Fault>;

/// Fails with `complaint` unless the condition holds.
pub(super) fn require(condition: bool, complaint: impl FnOnce() -> String) -> Verdict {
    if condition { Ok(()) } else { Err(Fault::Wrong(complaint())) }
}

/// Says where a wrong value was seen.
pub(super) fn noted<T>(verdict: Verdict<T>, note: &dyn std::fmt::Display) -> Verdict<T> {
    verdict.map_err(|fault: Fault| match fault {
        Fault::Wrong(complaint) => Fault::Wrong(format!("{note}: {complaint}")),
        other => other,
    })
}

type Check<C> = Box<dyn Fn(&Trial<'_, C>) -> Verdict + Send + Sync>;

pub(super) struct Law<C: Ring> {
    pub name: &'static str,
    pub scope: Scope,
    pub kinds: Vec<Kind>,
    pub check: Check<C>,
}

impl<C: Sample> Law<C> {
    /// A law that takes its input from the [`Trial`].
    pub fn new(
        name: &'static str,
        scope: Scope,
        kinds: &[Kind],
        check: impl Fn(&Trial<'_, C>) -> Verdict + Send + Sync + 'static,
    ) -> Self {
        Self { name, scope, kinds: kinds.to_vec(), check: Box::new(check) }
    }

    pub fn on_numbers<const N: usize>(
        name: &'static str,
        kinds: [Kind; N],
        check: fn(&Trial<'_, C>, &[Number<C>; N]) -> Verdict,
    ) -> Self {
        Self::new(name, Scope::Numbers, &kinds, move |trial: &Trial<'_, C>| {
            check(trial, &std::array::from_fn(|which: usize| trial.number(trial.terms(which).remove(0))))
        })
    }

    pub fn on_series<const N: usize>(
        name: &'static str,
        scope: Scope,
        kinds: [Kind; N],
        check: fn(&Trial<'_, C>, &[Lazy<C>; N]) -> Verdict,
    ) -> Self {
        Self::new(name, scope, &kinds, move |trial: &Trial<'_, C>| {
            check(trial, &std::array::from_fn(|which: usize| trial.series(which)))
        })
    }
}

/// One case, in one type and context.
pub(super) struct Trial<'a, C: Ring> {
    pub context: &'a C::Context,
    pub limits: &'a Limits,
    pub case: &'a Case,
    /// How many terms to compare.
    pub order: usize,
    /// How many terms an integral has before it needs an inverse that the type lacks.
    pub integrable: usize,
}

impl<C: Sample> Trial<'_, C> {
    pub fn is_exact(&self) -> bool {
        self.limits.precision.is_none()
    }

    /// The source of the law's own choices. Each call starts it afresh.
    pub fn choices(&self) -> Random {
        Random::new(self.case.seed)
    }

    /// The same trial, comparing `order` terms at most.
    pub fn below(&self, order: usize) -> Self {
        Self { order: self.order.min(order), ..*self }
    }

    /// The same trial, comparing only the terms that an integral has.
    pub fn integrated(&self) -> Self {
        self.below(self.integrable)
    }

    /// The same trial, comparing one term fewer.
    pub fn differentiated(&self) -> Self {
        self.below(self.order.saturating_sub(1))
    }

    /// The listed terms of an input. They may be fewer than the order.
    pub fn terms(&self, which: usize) -> Vec<C> {
        self.case.inputs[which].values(self.context)
    }

    /// An input as a new series.
    pub fn series(&self, which: usize) -> Lazy<C> {
        let terms: Vec<C> = self.terms(which);
        let size: Series<Size> = self.sizes(&terms, |size: Size| size);
        Lazy { value: self.case.inputs[which].series_of(terms, self.context), size }
    }

    /// A value that is taken as given.
    pub fn number(&self, value: C) -> Number<C> {
        Number { size: self.size(&value), value }
    }

    /// Computed terms, taken as given: their errors are to be judged, not allowed for.
    pub fn computed(&self, terms: Vec<C>) -> Lazy<C> {
        Lazy { size: self.sizes(&terms, Size::computed), value: Series::polynomial_in(terms, self.context) }
    }

    /// Requires two numbers to be equal, or within their error bound.
    pub fn equal(&self, left: impl Borrow<Number<C>>, right: impl Borrow<Number<C>>) -> Verdict {
        let (left, right): (&Number<C>, &Number<C>) = (left.borrow(), right.borrow());
        self.close(&left.value, &right.value, left.size + right.size, 0)
    }

    /// Requires the same of two series, term by term.
    pub fn agree(&self, left: impl Borrow<Lazy<C>>, right: impl Borrow<Lazy<C>>) -> Verdict {
        let (left, right): (&Lazy<C>, &Lazy<C>) = (left.borrow(), right.borrow());
        let sides: [Vec<C>; 2] =
            [left.value.coefficients(self.order)?, right.value.coefficients(self.order)?];
        self.all_close(&sides[0], &sides[1], &(&left.size + &right.size), 0)
    }

    /// Compares two lists of the terms from index `first` on.
    pub fn all_close(&self, left: &[C], right: &[C], sizes: &Series<Size>, first: usize) -> Verdict {
        require(left.len() == right.len(), || format!("{} terms, not {}", left.len(), right.len()))?;
        let sizes: Vec<Size> =
            if self.is_exact() { Vec::new() } else { sizes.coefficients(first + left.len())? };
        (first..).zip(left.iter().zip(right)).try_for_each(|(index, (left, right))| {
            let size: Size = sizes.get(index).copied().unwrap_or(Size::zero_in(&self.limits.underflow()));
            noted(self.close(left, right, size, index), &format_args!("term {index}"))
        })
    }

    /// Compares two values that took about `steps` additions of terms that have this total `size`.
    pub fn close(&self, left: &C, right: &C, size: Size, steps: usize) -> Verdict {
        for side in [left, right] {
            Error::require_same(self.context, &side.context())?;
        }
        let distance: f64 = left.log2_distance(right)?;
        let Some(precision) = self.limits.precision else {
            return require(distance == f64::NEG_INFINITY, || format!("{left:?} is not {right:?}"));
        };
        let roundings: f64 = ROUNDINGS + ROUNDINGS_PER_INDEX * steps as f64;
        let bound: f64 = size.log2 + roundings.log2() - f64::from(precision);
        require(distance <= bound, || {
            format!("{left:?} and {right:?} differ by 2^{distance:.1}, and rounding explains 2^{bound:.1}")
        })
    }

    fn size(&self, value: &C) -> Size {
        Size::new(if self.is_exact() { 0.0 } else { value.log2_magnitude() }, self.limits.underflow())
    }

    fn sizes(&self, terms: &[C], adjust: fn(Size) -> Size) -> Series<Size> {
        Series::polynomial_in(terms.iter().map(|term: &C| adjust(self.size(term))), &self.limits.underflow())
    }
}
