//! Values as text, with exponentials of imaginary numbers gathered into sines and cosines.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::form::{Form, Terms};
use super::generator::{Kind, Nature, Slot};
use super::{Function, Symbolic};
use crate::error::Result;
use crate::notation::Notation;
use crate::tower::sealed::Arithmetic;
use crate::tower::{Ring, Transcendental};

/// What a coefficient is multiplied by. Terms print in this order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Product {
    is_imaginary: bool,
    /// Of the variables that are neither roots of unity nor exponentials.
    exponents: Reverse<Vec<u64>>,
    /// The argument of an exponential.
    growth: Reverse<Option<Arc<Form>>>,
    /// An angle, and whether its sine is meant and not its cosine.
    wave: Reverse<Option<(Arc<Form>, bool)>>,
}

type Sum = BTreeMap<Product, BigInt>;

/// Writes both parts over the same powers of the exponentials, which centre the waves of the denominator.
struct Writer<'a> {
    form: &'a Form,
    /// Twice the power of each exponential that both parts are divided by.
    centres: Vec<i64>,
    /// For each slot its function and the text of its argument, which may stand in every term.
    calls: Vec<OnceCell<Option<(Function, String)>>>,
}

impl<'a> Writer<'a> {
    fn new(form: &'a Form) -> Self {
        let (low, high) = (form.denominator.valuations(), form.denominator.degrees());
        let centre = |(at, slot): (usize, &Slot)| {
            (low[at] + if slot.generator.nature == Nature::Positive { low[at] } else { high[at] }) as i64
        };
        Self {
            form,
            centres: form.slots.iter().enumerate().map(centre).collect(),
            calls: vec![OnceCell::new(); form.slots.len()],
        }
    }

    fn gathered(&self, terms: &Terms) -> Result<Sum> {
        let mut sum: Sum = Sum::new();
        for (monomial, coefficient) in terms.terms() {
            let exponent: Symbolic =
                self.form.exponent_of(|at: usize| 2 * monomial[at] as i64 - self.centres[at]);
            let [growth, mut angle] = exponent.real_and_imaginary().unwrap_or([exponent, 0.into()]);
            let growth: Option<Arc<Form>> = Some(growth.form()?.clone()).filter(|_| !growth.is_known_zero());
            let (mut turns, mut exponents): (BigRational, Vec<u64>) =
                (BigRational::zero(), monomial.to_vec());
            for (slot, exponent) in self.form.slots.iter().zip(&mut exponents) {
                match (&slot.generator.kind, slot.order_of_turn()) {
                    (_, Some(order)) => {
                        turns += BigRational::new(std::mem::take(exponent).into(), order.into())
                    }
                    (Kind::Exp(_), _) => *exponent = 0,
                    _ => (),
                }
            }
            // Whole quarter turns become a power of i, and leave an angle of at most π/4.
            let quarters: BigRational = (&turns * BigInt::from(4)).round();
            angle += Symbolic::pi() * (turns * BigInt::from(2) - &quarters / BigInt::from(2));
            let quarters: i64 = (quarters.numer() % 4_i64).to_word().unwrap_or(0);
            let is_reflected: bool = prints_negative(angle.form()?);
            let angle: Arc<Form> = if is_reflected { -angle } else { angle }.form()?.clone();
            for is_sine in
                [false, true].into_iter().filter(|is_sine: &bool| !(*is_sine && angle.numerator.is_zero()))
            {
                let quarters: i64 = quarters + if is_sine && is_reflected { 3 } else { is_sine.into() };
                let wave = (!angle.numerator.is_zero()).then(|| (Arc::clone(&angle), is_sine));
                let product = Product {
                    is_imaginary: quarters % 2 == 1,
                    exponents: Reverse(exponents.clone()),
                    growth: Reverse(growth.clone()),
                    wave: Reverse(wave),
                };
                *sum.entry(product).or_default() += coefficient * (1 - (quarters & 2));
            }
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
        if self.form.slots.iter().any(|slot: &Slot| matches!(slot.generator.kind, Kind::Turn(_))) {
            for is_imaginary in [false, true] {
                if self.side_vanishes(&sum, is_imaginary)? {
                    sum.retain(|product, _| product.is_imaginary != is_imaginary);
                }
            }
        }
        Ok(sum)
    }

    /// Whether the real or the imaginary terms cancel by the relations of roots of unity.
    fn side_vanishes(&self, sum: &Sum, is_imaginary: bool) -> Result<bool> {
        let mut totals: BTreeMap<_, Symbolic> = BTreeMap::new();
        for (product, coefficient) in sum.iter().filter(|(product, _)| product.is_imaginary == is_imaginary) {
            let wave: Symbolic = match &product.wave.0 {
                Some((angle, true)) => Symbolic::shared(angle).try_sin()?,
                Some((angle, false)) => Symbolic::shared(angle).try_cos()?,
                None => 1.into(),
            };
            let factor: Symbolic = self.form.part(Terms::term(&product.exponents.0, coefficient.clone()));
            *totals.entry(&product.growth).or_default() += wave * factor;
        }
        Ok(totals.values().all(Symbolic::is_known_zero))
    }

    fn product(&self, product: &Product) -> String {
        let mut factors: Vec<(u8, String)> = Vec::new();
        let mut radicals: BTreeMap<(i64, i64), BigInt> = BTreeMap::new();
        let powers = self.form.slots.iter().zip(&self.calls).zip(&product.exponents.0);
        for ((slot, call), exponent) in powers.filter(|(_, own)| **own != 0) {
            let written = || Function::of(slot).map(|(function, argument)| (function, argument.to_string()));
            let power: (i64, i64) = num_rational::Ratio::new(*exponent as i64, slot.grid as i64).into_raw();
            match &slot.generator.kind {
                Kind::Radical(base) => *radicals.entry(power).or_insert(BigInt::one()) *= base,
                Kind::Parameter(name) => factors.push((3, raised(name, power, true))),
                Kind::Pi => factors.push((2, raised("pi", power, true))),
                Kind::Euler => factors.push((2, raised("euler", power, true))),
                Kind::Zeta(at) => factors.push((2, raised(&format!("zeta({at})"), power, true))),
                _ => factors.extend(call.get_or_init(written).iter().map(
                    |(function, argument)| match function {
                        Function::Root => (4, raised(argument, power, false)),
                        _ => (4, raised(&format!("{}({argument})", function.name()), power, true)),
                    },
                )),
            }
        }
        factors.extend(product.is_imaginary.then(|| (0, "i".to_owned())));
        factors.extend(radicals.into_iter().map(|(power, base)| (1, raised(&base.to_string(), power, true))));
        factors.extend(product.growth.0.as_ref().map(|growth: &Arc<Form>| match growth.to_rational() {
            Some(whole) if whole.is_one() => (2, "e".to_owned()),
            _ => (5, format!("exp({})", Symbolic::shared(growth))),
        }));
        if let Some((angle, is_sine)) = &product.wave.0 {
            factors
                .push((6, format!("{}({})", if *is_sine { "sin" } else { "cos" }, Symbolic::shared(angle))));
        }
        factors.sort_by_key(|(rank, _)| *rank);
        Notation::Text.product(factors.into_iter().map(|(_, factor)| factor))
    }

    fn text(&self) -> Result<String> {
        let mut parts: [Sum; 2] =
            [self.gathered(&self.form.numerator)?, self.gathered(&self.form.denominator)?];
        if parts[1].keys().all(|product: &Product| product.is_imaginary) {
            let unturned = |(product, term): (Product, BigInt)| {
                let term: BigInt = if product.is_imaginary { term } else { -term };
                (Product { is_imaginary: !product.is_imaginary, ..product }, term)
            };
            parts = parts.map(|part: Sum| part.into_iter().map(unturned).collect());
        }
        // An exponential that is a factor of the whole denominator moves up.
        let growth: Option<Arc<Form>> = parts[1].keys().next().and_then(|product| product.growth.0.clone());
        if let Some(growth) =
            growth.filter(|own| parts[1].keys().all(|product| product.growth.0.as_ref() == Some(own)))
        {
            let lowered = |(product, term): (Product, BigInt)| {
                let rest: Symbolic =
                    product.growth.0.as_ref().map_or(0.into(), Symbolic::shared) - Symbolic::shared(&growth);
                Ok((
                    Product {
                        growth: Reverse(Some(rest.form()?.clone()).filter(|_| !rest.is_known_zero())),
                        ..product
                    },
                    term,
                ))
            };
            let [above, below] =
                parts.map(|part: Sum| part.into_iter().map(lowered).collect::<Result<Sum>>());
            parts = [above?, below?];
        }
        let Some((lead, first)) = parts[1].first_key_value() else {
            return Err(crate::Error::division_by_zero());
        };
        // A denominator that is an integer goes into the coefficients.
        let is_integer: bool = parts[1].len() == 1 && self.product(lead).is_empty();
        let content =
            parts.iter().flat_map(Sum::values).fold(BigInt::ZERO, |common, term| common.common_divisor(term));
        let scale: BigInt = if is_integer { first.clone() } else { content * first.signum() };
        let [above, below] = parts.each_ref().map(|part: &Sum| {
            let coefficient =
                |term: &BigInt| crate::number::canonical(BigRational::new_raw(term.clone(), scale.clone()));
            Notation::Text.sum(
                part.iter().map(|(product, term)| (coefficient(term).to_string(), self.product(product))),
            )
        });
        Ok(Notation::Text.quotient(&above, &below))
    }
}

/// A guess, which is the opposite for the negative of a value. A sine leads with −i.
fn prints_negative(form: &Form) -> bool {
    form.numerator.terms().next().is_some_and(|(monomial, lead)| {
        let has_i: bool =
            form.slots.iter().zip(monomial).any(|(slot, own)| slot.generator.kind == Kind::I && *own > 0);
        lead.is_negative() != has_i
    })
}

/// A positive rational power of `base`, which needs no brackets if it `is_tight`.
fn raised(base: &str, power: (i64, i64), is_tight: bool) -> String {
    match power {
        (1, 2) => format!("sqrt({base})"),
        _ if is_tight => Notation::Text.power(base, power.into()),
        _ => Notation::Text.power(&format!("({base})"), power.into()),
    }
}

/// It prints as an [`Expression`](crate::expression::Expression) that has the same value.
impl fmt::Display for Symbolic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.form().and_then(|form: &Arc<Form>| Writer::new(form).text()) {
            Ok(text) => out.write_str(&text),
            Err(error) => write!(out, "[{error}]"),
        }
    }
}

impl fmt::Debug for Symbolic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Symbolic({self})")
    }
}
