//! The zero test, for a numerator that is not zero as a polynomial.
//!
//! "No" rests on generators that are proved independent, or on an enclosure that excludes zero. "Yes" rests on a
//! bound for how small an algebraic number can be, on equal sums of exponents, or on the exponential of a sum of
//! logarithms being one.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_bigint::BigInt;

use super::Symbolic;
use super::enclosure::{Evaluator, PRECISIONS};
use super::form::{Form, Terms};
use super::generator::{Kind, Slot};
use super::integers::is_known_prime;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// How many points are tried for the parameters.
const POINTS: u32 = 6;

/// The highest precision that is spent on an algebraic number.
const MOST_ALGEBRAIC_BITS: f64 = 65_536.0;

/// The largest multiple of a logarithm whose exponential is formed, in bits.
const LONGEST_MULTIPLE: u64 = 10;

impl Form {
    pub(super) fn is_zero(&self) -> Result<bool> {
        if self.numerator.is_zero() || self.has_independent_terms() {
            return Ok(self.numerator.is_zero());
        }
        let points: u32 = if self.has_parameters() { POINTS } else { 1 };
        let is_apart = |bits: u32, points: u32| {
            let value = |point: u32| Evaluator::new(bits, point).polynomial(&self.slots, &self.numerator);
            (0..points).any(|point: u32| value(point).is_ok_and(|value| value.excludes_zero()))
        };
        if is_apart(PRECISIONS[0], points) {
            return Ok(false);
        }
        if let Some(answer) = self.by_algebraic_coefficients() {
            return Ok(answer);
        }
        if self.cancels_by_exponents()
            || self.without_plain_factors().is_ok_and(|rest| rest.is_vanishing_logarithm() == Some(true))
        {
            return Ok(true);
        }
        if PRECISIONS[1..]
            .iter()
            .any(|bits: &u32| is_apart(*bits, if *bits > 512 { points.min(2) } else { points }))
        {
            return Ok(false);
        }
        Err(Error::undecided(
            "whether a symbolic value is zero: 4096 bits do not set it apart, and no rule proves it",
        ))
    }

    /// The slots that matter: all but those that are a common factor of the terms and not zero.
    fn varying(&self) -> impl Iterator<Item = &Slot> + Clone {
        let matters = |(at, slot): &(usize, &Slot)| {
            let first: u64 = self.numerator.monomial(0)[*at];
            (first > 0 && !slot.generator.is_nonzero())
                || self.numerator.terms().any(|(monomial, _)| monomial[*at] != first)
        };
        self.slots.iter().enumerate().filter(matters).map(|(_, slot)| slot)
    }

    /// Whether distinct monomials are linearly independent over the rationals.
    fn has_independent_terms(&self) -> bool {
        let is_parameter = |slot: &Slot| matches!(slot.generator.kind, Kind::Parameter(_));
        self.slots.iter().all(is_parameter)
            || (self.varying().all(|slot| !slot.generator.is_algebraic || is_basic(slot))
                && self.has_free_transcendentals())
    }

    /// Whether the generators that are not algebraic numbers are algebraically independent: parameters, and beside
    /// them π (Lindemann), one logarithm of an integer, or exponentials of independent algebraic numbers
    /// (Lindemann and Weierstrass).
    fn has_free_transcendentals(&self) -> bool {
        let is_constant = |kind: &&Kind| !matches!(kind, Kind::Parameter(_));
        let kinds =
            self.varying().filter(|slot| !slot.generator.is_algebraic).map(|slot| &slot.generator.kind);
        let is_basic_exponential = |kind: &&Kind| {
            let Kind::Exp(unit) = kind else { return false };
            let is_unit = |part: &Terms| part.coefficients() == [BigInt::from(1)];
            is_unit(&unit.numerator)
                && is_unit(&unit.denominator)
                && unit.denominator.is_constant()
                && unit.slots.iter().all(is_basic)
        };
        match kinds.filter(is_constant).collect::<Vec<&Kind>>()[..] {
            [Kind::Pi] => true,
            [Kind::Log(argument)] => argument.slots.is_empty(),
            ref kinds => kinds.iter().all(is_basic_exponential),
        }
    }

    /// Takes the numerator as a polynomial in the other generators, and tests each algebraic coefficient.
    fn by_algebraic_coefficients(&self) -> Option<bool> {
        let mut groups: BTreeMap<Vec<u64>, Vec<(Vec<u64>, BigInt)>> = BTreeMap::new();
        for (monomial, coefficient) in self.numerator.terms() {
            let [outer, inner] = [false, true].map(|kept: bool| {
                let exponents = self.slots.iter().zip(monomial);
                exponents
                    .map(|(slot, own)| if slot.generator.is_algebraic == kept { *own } else { 0 })
                    .collect()
            });
            groups.entry(outer).or_default().push((inner, coefficient.clone()));
        }
        for terms in groups.into_values() {
            if !is_algebraic_zero(&self.slots, &Terms::of_terms(self.slots.len(), terms))? {
                return self.has_free_transcendentals().then_some(false);
            }
        }
        Some(true)
    }

    /// Whether the terms with the same sum of exponents cancel. Arguments over different denominators hide that.
    fn cancels_by_exponents(&self) -> bool {
        let is_exponential = |at: usize| matches!(self.slots[at].generator.kind, Kind::Exp(_));
        let mut groups: BTreeMap<Option<Arc<Form>>, Symbolic> = BTreeMap::new();
        for (monomial, coefficient) in self.numerator.terms() {
            let exponent: Symbolic = self.exponent_of(|at: usize| 2 * monomial[at] as i64);
            let rest: Terms = Terms::term(monomial, coefficient.clone());
            *groups.entry(exponent.form().ok().cloned()).or_default() +=
                self.part(rest.with_exponents(|at, own| if is_exponential(at) { 0 } else { own }));
        }
        groups.iter().all(|(exponent, sum)| exponent.is_some() && sum.is_known_zero())
    }

    /// The numerator without the powers of parameters, radicals and exponentials that divide it.
    fn without_plain_factors(&self) -> Result<Self> {
        let is_plain = |at: usize| {
            matches!(self.slots[at].generator.kind, Kind::Parameter(_) | Kind::Radical(_) | Kind::Exp(_))
        };
        let lows: Vec<u64> = self.numerator.valuations();
        Self::polynomial(
            &self.slots,
            self.numerator.clone().with_exponents(|at, own| if is_plain(at) { own - lows[at] } else { own }),
        )
    }

    /// For a short sum of whole multiples of logarithms and angles: whether it is near zero and its exponential is one.
    fn is_vanishing_logarithm(&self) -> Option<bool> {
        let is_turned = |(monomial, multiple): (&[u64], &BigInt)| {
            let present = self.slots.iter().zip(monomial).filter(|(_, exponent)| **exponent > 0);
            let kinds =
                present.map(|(slot, own)| ((slot.grid, *own) == (1, 1)).then_some(&slot.generator.kind));
            match kinds.collect::<Option<Vec<&Kind>>>().filter(|_| multiple.bits() <= LONGEST_MULTIPLE)?[..] {
                [Kind::Log(_)] | [Kind::Pi, Kind::I] | [Kind::I, Kind::Atan(_) | Kind::Asin(_)] => {
                    Some(false)
                }
                [Kind::I, Kind::Log(_)] | [Kind::Pi | Kind::Atan(_) | Kind::Asin(_)] => Some(true),
                _ => None,
            }
        };
        let turned: BTreeSet<bool> = self.numerator.terms().map(is_turned).collect::<Option<_>>()?;
        if turned.len() > 1 || self.has_parameters() {
            return None;
        }
        let is_small: bool =
            Evaluator::new(PRECISIONS[0], 0).polynomial(&self.slots, &self.numerator).ok()?.log2_upper()
                < 0.0;
        let unit: Symbolic = if turned.contains(&true) { Symbolic::i() } else { 1.into() };
        Some(is_small && ((self.part(self.numerator.clone()) * unit).exp() - 1).is_proved_zero())
    }
}

/// Whether it is i or a root of a prime. Monomials in those are independent (Besicovitch).
fn is_basic(slot: &Slot) -> bool {
    match &slot.generator.kind {
        Kind::Radical(base) => is_known_prime(base),
        kind => *kind == Kind::I,
    }
}

/// Decides a polynomial in algebraic numbers, unless that takes too many bits.
///
/// It is U/L for algebraic integers whose conjugates are at most u and l. The norm of U is an integer, so in a field
/// of degree d the value is zero or at least 1/(u^(d−1)·l), as Liouville showed.
fn is_algebraic_zero(slots: &[Slot], terms: &Terms) -> Option<bool> {
    let mut heights: Heights = Heights::default();
    let [above, below]: [f64; 2] = heights.of_polynomial(slots, terms);
    let degree: f64 = heights.0.keys().map(|slot: &Slot| slot.degree().unwrap_or(1) as f64).product();
    let gap: f64 = (degree - 1.0) * above + below + 2.0;
    let precisions = std::iter::successors(Some(PRECISIONS[0]), |bits: &u32| Some(4 * bits));
    let enough: f64 = (gap + above + 256.0).min(MOST_ALGEBRAIC_BITS);
    let precisions = precisions.take_while(|bits: &u32| f64::from(*bits) < enough).chain([enough as u32]);
    precisions.filter_map(|bits: u32| Evaluator::new(bits, 0).polynomial(slots, terms).ok()).find_map(
        |value| {
            if value.excludes_zero() { Some(false) } else { (value.log2_upper() < -gap).then_some(true) }
        },
    )
}

/// log₂ of u and l, rounded up, for each variable that was met.
#[derive(Default)]
struct Heights(BTreeMap<Slot, [f64; 2]>);

impl Heights {
    fn of_polynomial(&mut self, slots: &[Slot], terms: &Terms) -> [f64; 2] {
        let sum: BigInt =
            terms.coefficients().iter().map(|term: &BigInt| BigInt::from(term.magnitude().clone())).sum();
        let mut heights: [f64; 2] = [sum.bits() as f64, 0.0];
        for (slot, degree) in slots.iter().zip(terms.degrees()).filter(|(_, degree)| *degree > 0) {
            let [above, below]: [f64; 2] = self.of_variable(slot);
            heights = [heights[0] + degree as f64 * above.max(below), heights[1] + degree as f64 * below];
        }
        heights
    }

    fn of_variable(&mut self, slot: &Slot) -> [f64; 2] {
        if let Some(known) = self.0.get(slot) {
            return *known;
        }
        let [above, below]: [f64; 2] = match &slot.generator.kind {
            Kind::Radical(base) => [base.bits() as f64, 0.0],
            Kind::Root(base) => {
                let [top, bottom] =
                    [&base.numerator, &base.denominator].map(|part| self.of_polynomial(&base.slots, part));
                [top[0] + bottom[1], top[1] + bottom[0]]
            }
            // These are roots of numbers that lie in the field of i, √2 and √3, which must count in the degree.
            Kind::Turn(prime @ (2 | 3)) => {
                let base: Symbolic =
                    if *prime == 2 { Symbolic::eighth_turn() } else { Symbolic::third_turn() };
                if let Ok(form) = base.form() {
                    self.of_polynomial(&form.slots, &form.numerator);
                }
                [0.0; 2]
            }
            _ => [0.0; 2],
        };
        // A root of U/L is a root of U·L^(grid − 1), over L.
        *self
            .0
            .entry(slot.clone())
            .or_insert([(above + below * (slot.grid - 1) as f64) / slot.grid as f64, below])
    }
}
