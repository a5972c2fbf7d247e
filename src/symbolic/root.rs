//! Principal roots and rational powers.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Symbolic;
use super::form::{Form, Terms, within_grid};
use super::generator::{Generator, Kind, Slot};
use super::logarithm::Factored;
use crate::error::{Error, Result};
use crate::tower::{Ring, Transcendental, power_too_large};

impl Symbolic {
    pub(super) fn power_by(&self, exponent: &BigRational) -> Result<Self> {
        let whole: i64 = exponent.numer().to_i64().ok_or_else(power_too_large)?;
        self.root(within_grid(exponent.denom().to_u64())?)?.try_powi(whole)
    }

    pub(super) fn root(&self, degree: u64) -> Result<Self> {
        if degree == 0 {
            return Err(Error::undefined("a root of degree zero"));
        }
        if degree == 1 {
            return self.clone().into_finite();
        }
        if self.try_is_zero()? {
            return Ok(0.into());
        }
        if let Some([above, below]) = self.over_positive() {
            return above.root(degree)?.try_div(&below.root(degree)?);
        }
        let Factored { powers, rest } = self.factored()?;
        let share = |(slot, exponent): (Slot, i64)| {
            let grid: u64 = within_grid(slot.grid.checked_mul(degree))?;
            let power: Self = Self::variable(slot.generator, grid, exponent.unsigned_abs());
            if exponent < 0 { power.reciprocal() } else { Ok(power) }
        };
        (powers.into_iter().map(share).product::<Result<Self>>()? * rest.root_of_rest(degree)?).into_finite()
    }

    fn root_of_rest(&self, degree: u64) -> Result<Self> {
        if (self - 1_i64).is_proved_zero() {
            return Ok(1.into());
        }
        let sign: Option<Ordering> = self.known_sign();
        let parts: Option<[Self; 2]> = match sign {
            Some(sign) => sign.is_lt().then(|| [-self, Self::pi()]),
            None => self.polar(),
        };
        if let Some([size, angle]) = parts {
            return Ok(size.root(degree)? * (Self::i() * angle / within_grid(Some(degree))? as i64).exp());
        }
        for prime in [2, 3, 5, 7].into_iter().filter(|prime: &u32| degree.is_multiple_of((*prime).into())) {
            let candidate: Option<Self> =
                self.formal_root(prime).or_else(|| self.denested().filter(|_| prime == 2));
            if let Some(root) =
                candidate.and_then(|candidate: Self| candidate.made_principal(prime, sign.is_some()))
            {
                return root.root(degree / u64::from(prime));
            }
        }
        Ok(Self::variable(Generator::new(Kind::Root(self.form()?.clone()))?, degree, 1))
    }

    /// Some root, if both parts are perfect powers as polynomials.
    pub(super) fn formal_root(&self, degree: u32) -> Option<Self> {
        let root = |part: &Terms| -> Option<Self> {
            let form: &Form = self.form().ok()?;
            let is_negative: bool = part.coefficients().last()?.is_negative();
            let root: Terms =
                if is_negative { part.clone().negated() } else { part.clone() }.root(degree).ok()??;
            let unit: Self = if !is_negative {
                1.into()
            } else if degree == 2 {
                Self::i()
            } else {
                (-1).into()
            };
            Some(form.part(root) * unit)
        };
        let form: &Form = self.form().ok()?;
        root(&form.numerator)?.try_div(&root(&form.denominator)?).ok()
    }

    /// Some square root of a + b, where a, b² and √(a² − b²) = n are rational: √((a + n)/2) ± √((a − n)/2).
    fn denested(&self) -> Option<Self> {
        let form: &Form =
            self.form().ok().filter(|form| form.numerator.len() == 2 && form.denominator.is_constant())?;
        let whole: Self = Self::from(form.numerator.get(&vec![0; form.slots.len()])?.clone())
            / form.part(form.denominator.clone());
        let norm: Self = (self * (&whole * 2_i64 - self)).to_rational()?.try_sqrt().ok()?.into();
        let [first, second] =
            [&whole + &norm, whole - norm].map(|twice: Self| Self::of_result((twice / 2_i64).root(2)));
        [&first + &second, first - second]
            .into_iter()
            .find(|root: &Self| (root * root - self).is_known_zero())
    }

    /// The principal root, from any root of this degree, if it is known which of ±`self` that is.
    pub(super) fn made_principal(self, degree: u32, is_of_positive: bool) -> Option<Self> {
        let sign: Ordering = match self.known_sign() {
            Some(sign) if is_of_positive => sign,
            _ if degree == 2 && !self.has_parameters() => self.sign_of_real_part()?,
            _ => return None,
        };
        sign.is_ne().then(|| self * sign as i64)
    }
}
