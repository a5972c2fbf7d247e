//! Conjugates, and what is proved about being real or positive.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;

use super::Symbolic;
use super::form::{Form, Terms};
use super::generator::{Kind, Nature, Slot};
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::tower::Ring;

impl Symbolic {
    /// How a real value compares with zero, for all positive values of its parameters.
    ///
    /// # Errors
    /// [`Error::Undecided`] unless it is proved to be real and of one sign.
    pub fn sign(&self) -> Result<Ordering> {
        self.form()?;
        self.known_sign().ok_or_else(|| Error::undecided("whether a symbolic value is real and of one sign"))
    }

    pub(super) fn known_sign(&self) -> Option<Ordering> {
        let form: &Form = self.form().ok()?;
        if let Some((above, below)) =
            form.visible_sign(&form.numerator).zip(form.visible_sign(&form.denominator))
        {
            return Some((above * below).cmp(&Sign::NoSign));
        }
        if self.is_proved_zero() {
            return Some(Ordering::Equal);
        }
        (!form.has_parameters() && self.is_real()).then(|| self.sign_of_real_part())?
    }

    pub(super) fn sign_of_real_part(&self) -> Option<Ordering> {
        self.form().ok()?.refined(Ball::real_sign)
    }

    pub(super) fn is_positive(&self) -> bool {
        self.known_sign() == Some(Ordering::Greater)
    }

    /// Whether it is proved to be real.
    pub(super) fn is_real(&self) -> bool {
        let are_real =
            |form: &Form| form.slots.iter().all(|slot: &Slot| slot.generator.nature <= Nature::Real);
        self.form().is_ok_and(|form| are_real(form))
            || self.conjugate().is_some_and(|other: Self| (other - self).is_proved_zero())
    }

    /// The conjugate, if every generator is real, a root of unity, or the exponential of a value that has one.
    fn conjugate(&self) -> Option<Self> {
        let unknown = || Error::undecided("the conjugate of a symbolic value");
        let conjugate = &mut |slot: &Slot| match (&slot.generator.kind, slot.order_of_turn()) {
            _ if slot.generator.nature <= Nature::Real => Ok(slot.power(1)),
            (_, Some(order)) => Self::turn(&BigRational::new((-1).into(), order.into())),
            (Kind::Exp(argument), _) => {
                Ok((Self::shared(argument).conjugate().ok_or_else(unknown)? / slot.grid as i64).exp())
            }
            _ => Err(unknown()),
        };
        self.form().ok()?.mapped(conjugate).ok()
    }

    pub(super) fn real_and_imaginary(&self) -> Option<[Self; 2]> {
        let conjugate: Self = self.conjugate()?;
        Some([(self + &conjugate) / 2, (conjugate - self) * Self::i() / 2])
    }

    /// The floor of a real constant, unless it lies at or too near an integer without showing it.
    pub(super) fn floor(&self) -> Option<BigInt> {
        match self.to_rational() {
            Some(value) => Some(value.numer().div_floor(value.denom())),
            None => self.form().ok()?.refined(Ball::real_floor),
        }
    }

    /// Whether to write f(self) as −f(−self) for an odd f, so that both have one generator.
    pub(super) fn looks_negative(&self) -> bool {
        let leads_negative =
            || self.form().is_ok_and(|form| form.numerator.coefficients().first() < Some(&BigInt::ZERO));
        !self.is_known_zero() && self.known_sign().map_or_else(leads_negative, Ordering::is_lt)
    }
}

impl Form {
    /// The sign that all terms of a polynomial in positive variables have.
    fn visible_sign(&self, terms: &Terms) -> Option<Sign> {
        let sign: Sign = terms.coefficients().first().map_or(Sign::NoSign, BigInt::sign);
        let is_positive =
            |(slot, exponent): (&Slot, &u64)| *exponent == 0 || slot.generator.nature == Nature::Positive;
        terms
            .terms()
            .all(|(monomial, term)| term.sign() == sign && self.slots.iter().zip(monomial).all(is_positive))
            .then_some(sign)
    }
}
