//! Values as text, with exponentials of imaginary numbers gathered into sines and cosines.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::form::{Form, Terms};
use super::generator::{Kind, Slot};
use super::{Function, Symbolic};
use crate::error::Result;
use crate::notation::Notation;
use crate::tower::sealed::Arithmetic;
use crate::tower::{Ring, Transcendental};

/// What a coefficient is multiplied by. Terms print in this order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Product {
    is_imaginary: bool,
    /// Of the variables that are neither roots of unity nor waves. Only an exponential has a negative one.
    exponents: Reverse<Vec<i64>>,
    /// An angle, and whether its sine is meant and not its cosine.
    wave: Reverse<Option<(Arc<Form>, bool)>>,
}

type Sum = BTreeMap<Product, BigInt>;

/// The angle θ of a variable exp(iθ).
fn angle_of(slot: &Slot) -> Option<Symbolic> {
    let Kind::Exp(unit) = &slot.generator.kind else { return None };
    let at: usize = unit.slots.iter().position(|inner: &Slot| inner.generator.kind == Kind::I)?;
    (unit.numerator.valuations()[at] > 0).then(|| Symbolic::shared(unit) / Symbolic::i() / slot.grid as i64)
}

/// Writes both parts over the same powers of the exponentials, which centre the waves of the denominator.
struct Writer<'a> {
    form: &'a Form,
    angles: Vec<Option<Symbolic>>,
    /// Twice the power of each variable that both parts are divided by.
    centres: Vec<i64>,
}

impl<'a> Writer<'a> {
    fn new(form: &'a Form) -> Self {
        let angles: Vec<Option<Symbolic>> = form.slots.iter().map(angle_of).collect();
        let (low, high) = (form.denominator.valuations(), form.denominator.degrees());
        let centre = |(at, slot): (usize, &Slot)| match (&slot.generator.kind, &angles[at]) {
            (_, Some(_)) => (low[at] + high[at]) as i64,
            (Kind::Exp(_), _) => 2 * low[at] as i64,
            _ => 0,
        };
        Self { form, centres: form.slots.iter().enumerate().map(centre).collect(), angles }
    }

    fn gathered(&self, terms: &Terms) -> Result<Sum> {
        let mut sum: Sum = Sum::new();
        for (monomial, coefficient) in terms.terms() {
            let (mut angle, mut turns, mut exponents) =
                (Symbolic::from(0), BigRational::zero(), vec![0; monomial.len()]);
            for (at, slot) in self.form.slots.iter().enumerate() {
                let twice: i64 = 2 * monomial[at] as i64 - self.centres[at];
                match (&self.angles[at], slot.order_of_turn()) {
                    (Some(own), _) => angle += own * Symbolic::ratio(twice, 2),
                    (_, Some(order)) => turns += BigRational::new(monomial[at].into(), order.into()),
                    _ => exponents[at] = twice / 2,
                }
            }
            // Whole quarter turns become a power of i, and leave an angle of at most π/4.
            let quarters: BigRational = (&turns * BigInt::from(4)).round();
            angle += Symbolic::pi() * (turns * BigInt::from(2) - &quarters / BigInt::from(2));
            let quarters: i64 = (quarters.numer() % 4_i64).to_word().unwrap_or(0);
            let is_reflected: bool =
                angle.form()?.numerator.coefficients().first().is_some_and(BigInt::is_negative);
            let angle: Arc<Form> = if is_reflected { -angle } else { angle }.form()?.clone();
            for is_sine in
                [false, true].into_iter().filter(|is_sine: &bool| !(*is_sine && angle.numerator.is_zero()))
            {
                let quarters: i64 = quarters + if is_sine && is_reflected { 3 } else { is_sine.into() };
                let wave = (!angle.numerator.is_zero()).then(|| (Arc::clone(&angle), is_sine));
                let product = Product {
                    is_imaginary: quarters % 2 == 1,
                    exponents: Reverse(exponents.clone()),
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
        let mut totals: BTreeMap<&[i64], Symbolic> = BTreeMap::new();
        for (product, coefficient) in sum.iter().filter(|(product, _)| product.is_imaginary == is_imaginary) {
            let wave: Symbolic = match &product.wave.0 {
                Some((angle, true)) => Symbolic::shared(angle).try_sin()?,
                Some((angle, false)) => Symbolic::shared(angle).try_cos()?,
                None => 1.into(),
            };
            *totals.entry(&product.exponents.0).or_default() += wave * Symbolic::from(coefficient.clone());
        }
        Ok(totals.values().all(Symbolic::is_known_zero))
    }

    fn product(&self, product: &Product) -> String {
        let (mut factors, mut growth): (Vec<(u8, String)>, Symbolic) = (Vec::new(), 0.into());
        let mut radicals: BTreeMap<(i64, i64), BigInt> = BTreeMap::new();
        for (slot, exponent) in self.form.slots.iter().zip(&product.exponents.0).filter(|(_, own)| **own != 0)
        {
            let power: (i64, i64) = num_rational::Ratio::new(*exponent, slot.grid as i64).into_raw();
            match &slot.generator.kind {
                Kind::Radical(base) => *radicals.entry(power).or_insert(BigInt::one()) *= base,
                Kind::Exp(unit) => growth += Symbolic::shared(unit) * Symbolic::ratio(power.0, power.1),
                Kind::Parameter(name) => factors.push((3, raised(name, power, true))),
                Kind::Pi => factors.push((2, raised("pi", power, true))),
                Kind::Euler => factors.push((2, raised("EulerGamma", power, true))),
                Kind::Zeta(at) => factors.push((2, raised(&format!("zeta({at})"), power, true))),
                _ => factors.extend(Function::of(slot).map(|(function, argument)| match function {
                    Function::Root => (4, raised(&argument.to_string(), power, false)),
                    _ => (4, raised(&format!("{}({argument})", function.name()), power, true)),
                })),
            }
        }
        factors.extend(product.is_imaginary.then(|| (0, "i".to_owned())));
        factors.extend(radicals.into_iter().map(|(power, base)| (1, raised(&base.to_string(), power, true))));
        match growth.to_rational() {
            Some(whole) if whole.is_zero() => (),
            Some(whole) if whole.is_one() => factors.push((2, "e".to_owned())),
            _ => factors.push((5, format!("exp({growth})"))),
        }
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

/// A positive rational power of `base`, which needs no brackets if it `is_tight`.
fn raised(base: &str, power: (i64, i64), is_tight: bool) -> String {
    match power {
        (1, 2) => format!("sqrt({base})"),
        _ if is_tight => Notation::Text.power(base, power.into()),
        _ => Notation::Text.power(&format!("({base})"), power.into()),
    }
}

/// It prints as an expression in the syntax of the `huygens` command.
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
