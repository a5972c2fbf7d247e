//! Exact quotients and roots, term by term.

use std::collections::BTreeMap;

use super::{Sparse, within_terms};
use crate::error::{Error, Result};
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{Ring, Transcendental};

/// The most terms in a root.
const LONGEST_ROOT: usize = 1 << 10;

/// `None` where the ring has no such value.
fn if_representable<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::NotRepresentable { .. }) => Ok(None),
        other => other.map(Some),
    }
}

/// `above` over `below`, if each exponent lies within its bounds.
fn monomial_quotient(above: &[u64], below: &[u64], [low, high]: &[Vec<u64>; 2]) -> Option<Vec<u64>> {
    let exponent =
        |at: usize| above[at].checked_sub(below[at]).filter(|left| (low[at]..=high[at]).contains(left));
    (0..above.len()).map(exponent).collect()
}

impl<C: Ring> Sparse<C> {
    /// The same without the terms that prove to be zero, so that every term left is certainly there.
    pub(crate) fn settled(&self) -> Result<Self> {
        self.try_map(|_, term: &C| {
            Ok(if term.try_is_zero()? { C::zero_in(&term.context()) } else { term.clone() })
        })
    }

    /// The quotient by a [`settled`](Self::settled) divisor that is not zero, if there is no remainder.
    pub(crate) fn over(&self, divisor: &Self) -> Result<Option<Self>> {
        let (top, lead): (&[u64], &C) = (divisor.monomial(0), &divisor.coefficients[0]);
        if self.is_zero() {
            return C::zero_in(&lead.context()).try_div(lead).map(|_| Some(self.clone()));
        }
        if divisor.len() == 1 && self.valuations().iter().zip(top).all(|(own, other)| own >= other) {
            let quotient: Option<Self> = if_representable(self.try_map(|_, term: &C| term.quick_div(lead)))?;
            return Ok(quotient.map(|quotient: Self| quotient.with_exponents(|at, own| own - top[at])));
        }
        let less = |own: Vec<u64>, other: Vec<u64>| {
            own.iter().zip(other).map(|(a, b)| a.saturating_sub(b)).collect()
        };
        let bounds: [Vec<u64>; 2] =
            [less(self.valuations(), divisor.valuations()), less(self.degrees(), divisor.degrees())];
        let mut rest: BTreeMap<Vec<u64>, C> =
            self.terms().map(|(at, term)| (at.to_vec(), term.clone())).collect();
        let (mut quotient, mut key): (Self, Vec<u64>) = (Self::zero(self.width), Vec::new());
        while let Some((monomial, term)) = rest.pop_last() {
            if term.is_known_zero() {
                continue;
            }
            let next =
                monomial_quotient(&monomial, top, &bounds).zip(if_representable(term.quick_div(lead))?);
            let Some((monomial, factor)) = next else {
                if term.try_is_zero()? {
                    continue;
                }
                return Ok(None);
            };
            let opposite: C = -factor.clone();
            for (lower, coefficient) in divisor.terms().skip(1) {
                key.clear();
                key.extend(lower.iter().zip(&monomial).map(|(a, b)| a + b));
                let change: C = coefficient.clone().quick_mul(&opposite);
                match rest.get_mut(&key) {
                    Some(sum) => *sum = change.quick_add(sum),
                    None => drop(rest.insert(key.clone(), change)),
                }
            }
            quotient.push(monomial.into_iter(), factor);
            within_terms(quotient.len().max(rest.len()), self.width)?;
        }
        Ok(Some(quotient))
    }
}

impl<C: Transcendental> Sparse<C> {
    /// The root of a settled perfect power that is not zero, whose last term is the principal root of its own.
    pub(crate) fn root(&self, degree: u32) -> Result<Option<Self>> {
        let count: u64 = degree.into();
        let ([low, high], last) = ([self.valuations(), self.degrees()], self.len() - 1);
        let ends = [&low[..], &high, self.monomial(0), self.monomial(last)];
        if ends.into_iter().flatten().any(|exponent: &u64| !exponent.is_multiple_of(count)) {
            return Ok(None);
        }
        let Some(first) = if_representable(self.coefficients[last].try_root(degree))? else {
            return Ok(None);
        };
        let divided = |exponents: &[u64]| exponents.iter().map(|own: &u64| own / count).collect::<Vec<u64>>();
        let (bounds, mut previous) = ([divided(&low), divided(&high)], divided(self.monomial(last)));
        let mut root: Self = Self::term(&previous, first);
        let slope: Self = root.power(count - 1)?;
        let factor: C = slope.coefficients[0]
            .clone()
            .quick_mul(&C::from_i64_in(degree.into(), &slope.coefficients[0].context()));
        while root.len() <= LONGEST_ROOT {
            let rest: Self = self.clone().sum(root.power(count)?.negated())?.settled()?;
            let Some((monomial, term)) = rest.terms().next_back() else { return Ok(Some(root)) };
            let next =
                monomial_quotient(monomial, slope.monomial(0), &bounds).filter(|next| *next > previous);
            let Some((monomial, term)) = next.zip(if_representable(term.try_div(&factor))?) else {
                return Ok(None);
            };
            (root, previous) = (root.sum(Self::term(&monomial, term))?, monomial);
        }
        Err(Error::limit_exceeded("the number of terms of a root of a polynomial", LONGEST_ROOT as u64))
    }
}
