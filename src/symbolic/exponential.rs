//! The exponential, and roots of unity.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Symbolic;
use super::form::{Form, Terms};
use super::generator::{FINEST_GRID, Generator, Kind, Slot};
use super::integers::small_factors;
use crate::error::Result;
use crate::kernel::exact::word;
use crate::number::canonical;
use crate::tower::Ring;

/// A root of unity whose order has a prime from this on is a plain exponential, whose relations are not known.
const LEAST_OPAQUE_PRIME: u64 = 256;

/// The most terms of the polynomial part that are taken out of a fraction.
const MOST_SPLIT_TERMS: usize = 64;

impl Form {
    /// The first term of the quotient by a denominator that is a sum.
    fn next_quotient_term(&self) -> Option<Symbolic> {
        let (top, lead) = self.denominator.terms().next().filter(|_| self.denominator.len() > 1)?;
        self.numerator.terms().find_map(|(monomial, term)| {
            let rest: Vec<u64> =
                monomial.iter().zip(top).map(|(own, top)| own.checked_sub(*top)).collect::<Option<_>>()?;
            Some(self.part(Terms::term(&rest, term.clone())) / Symbolic::from(lead.clone()))
        })
    }

    /// The sum of the arguments of the exponentials in a monomial, where each has `twice` half its exponent.
    pub(super) fn exponent_of(&self, twice: impl Fn(usize) -> i64) -> Symbolic {
        let share = |(at, slot): (usize, &Slot)| match &slot.generator.kind {
            Kind::Exp(unit) => {
                Some(Symbolic::shared(unit) * Symbolic::ratio(twice(at), 2 * slot.grid as i64))
            }
            _ => None,
        };
        self.slots.iter().enumerate().filter_map(share).sum()
    }
}

impl Symbolic {
    pub(super) fn exp(&self) -> Self {
        let (mut whole, mut rest): (Self, Self) = (0.into(), self.clone());
        for _ in 0..MOST_SPLIT_TERMS {
            let Some(term) = rest.form().ok().and_then(|form| form.next_quotient_term()) else { break };
            (whole, rest) = (whole + &term, rest - term);
        }
        whole.exp_by_terms() * rest.exp_by_terms()
    }

    /// The product of the exponentials of the terms of the numerator, each over the denominator.
    fn exp_by_terms(&self) -> Self {
        let exponential = |form: &Arc<Form>| -> Result<Self> {
            let content: BigInt = form.denominator.content();
            let below: Terms = form.denominator.try_map(|_, term: &BigInt| Ok(term / &content))?;
            let factor = |(monomial, coefficient): (&[u64], &BigInt)| {
                let unit: Form =
                    Form::normal(form.slots.clone(), Terms::term(monomial, 1.into()), below.clone())?;
                exp_of_multiple(
                    unit.into(),
                    &canonical(BigRational::new_raw(coefficient.clone(), content.clone())),
                )
            };
            form.numerator.terms().map(factor).product()
        };
        Self::of_result(self.form().and_then(exponential))
    }

    /// exp(2πi · `turns`).
    pub(super) fn turn(turns: &BigRational) -> Result<Self> {
        let numerator: BigInt = turns.numer().mod_floor(turns.denom());
        let order: Option<u64> = turns.denom().to_u64().filter(|order: &u64| *order <= FINEST_GRID / 8);
        let factors = order.map(|order: u64| (order, small_factors(order, LEAST_OPAQUE_PRIME)));
        let (Some((order, (factors, 1))), Some(steps)) = (factors, numerator.to_u64()) else {
            let halves: BigRational =
                BigRational::new_raw(numerator, turns.denom().clone()) * BigInt::from(2);
            return opaque_exp((Self::pi() * Self::i()).form()?.clone(), &halves);
        };
        // Partial fractions give one factor for each prime.
        let factor = |(prime, count): (u64, u32)| {
            let part: u64 = prime.pow(count);
            let steps: u64 =
                word::multiply(steps % part, word::invert(order / part % part, part).unwrap_or(0), part);
            let grid: u64 = match (prime, part) {
                (2, 2) => return Ok(Self::from(-1)),
                (2, 4) => return Self::i().try_powi(steps as i64),
                (2, 8) => return Self::eighth_turn().try_powi(steps as i64),
                (3, 3) => return Self::third_turn().try_powi(steps as i64),
                (2, _) => part / 8,
                (3, _) => part / 3,
                _ => part,
            };
            Ok(Self::variable(Generator::new(Kind::Turn(prime))?, grid, steps))
        };
        factors.into_iter().map(factor).product()
    }

    pub(super) fn eighth_turn() -> Self {
        (Self::i() + 1) * square_root_of_prime(2) / 2
    }

    pub(super) fn third_turn() -> Self {
        (Self::i() * square_root_of_prime(3) - 1) / 2
    }
}

fn square_root_of_prime(prime: i64) -> Symbolic {
    Symbolic::of_result(
        Generator::new(Kind::Radical(prime.into())).map(|base| Symbolic::variable(base, 2, 1)),
    )
}

/// exp(`multiple` · `unit`), where the numerator of `unit` is a monomial with coefficient one.
fn exp_of_multiple(unit: Arc<Form>, multiple: &BigRational) -> Result<Symbolic> {
    let is_plain: bool = unit.denominator.is_constant()
        && unit.numerator.len() == 1
        && unit
            .slots
            .iter()
            .zip(unit.numerator.monomial(0))
            .all(|(slot, exponent)| (slot.grid, *exponent) == (1, 1));
    let kinds: Vec<&Kind> = unit.slots.iter().filter(|_| is_plain).map(|slot| &slot.generator.kind).collect();
    match kinds[..] {
        [Kind::Pi, Kind::I] => Symbolic::turn(&(multiple / BigInt::from(2))),
        [Kind::Log(base)] if fits_grid(multiple) => Symbolic::shared(base).power_by(multiple),
        [Kind::I, Kind::Atan(slope)] if multiple.is_integer() && fits_grid(multiple) => {
            let slope: Symbolic = Symbolic::shared(slope);
            let length: Symbolic = (&slope * &slope + 1).root(2)?;
            ((Symbolic::i() * slope + 1) / length).power_by(multiple)
        }
        [Kind::I, Kind::Asin(sine)] if multiple.is_integer() && fits_grid(multiple) => {
            let sine: Symbolic = Symbolic::shared(sine);
            let rise: Symbolic = Symbolic::i() * &sine * if multiple.is_negative() { -1 } else { 1 };
            (sine.cosine_of_asin()? + rise).power_by(&multiple.abs())
        }
        _ => opaque_exp(unit, multiple),
    }
}

fn fits_grid(multiple: &BigRational) -> bool {
    multiple.numer().bits().max(multiple.denom().bits()) <= u64::from(FINEST_GRID.ilog2())
}

/// The same as a power of a generator.
fn opaque_exp(unit: Arc<Form>, multiple: &BigRational) -> Result<Symbolic> {
    let power: Symbolic = match (multiple.numer().magnitude().to_u64(), multiple.denom().to_u64()) {
        (Some(exponent), Some(grid)) if fits_grid(multiple) => {
            Symbolic::variable(Generator::new(Kind::Exp(unit))?, grid, exponent)
        }
        _ => Symbolic::atom(Kind::Exp(
            (Symbolic::shared(&unit) * Symbolic::from(multiple.abs())).form()?.clone(),
        )),
    };
    Ok(if multiple.is_negative() { power.flipped() } else { power })
}
