//! The logarithm, and the ways of taking a value apart that it shares with roots.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Symbolic;
use super::form::{Form, Terms};
use super::generator::{Generator, Kind, Nature, Slot};
use super::integers::bases;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// An angle is tried as a fraction of a turn with a denominator up to this.
const FINEST_ANGLE: i64 = 240;

/// A value as a product of powers of positive variables and a rest.
pub(super) struct Factored {
    pub(super) powers: Vec<(Slot, i64)>,
    pub(super) rest: Symbolic,
}

impl Symbolic {
    /// The value as a quotient by a positive sum, if its denominator has a known sign.
    pub(super) fn over_positive(&self) -> Option<[Self; 2]> {
        let form: &Form = self.form().ok().filter(|form| form.denominator.len() > 1)?;
        let [above, below] = [&form.numerator, &form.denominator].map(|part: &Terms| form.part(part.clone()));
        Some(if below.known_sign()?.is_gt() { [above, below] } else { [-above, -below] })
    }

    /// Takes the integer content and the positive variables out of a value that is not zero.
    pub(super) fn factored(&self) -> Result<Factored> {
        let (form, mut powers): (&Form, Vec<(Slot, i64)>) = (self.form()?, Vec::new());
        let mut stripped = |part: &Terms, sign: i64| -> Result<Terms> {
            let (content, mut lows): (BigInt, Vec<u64>) = (part.content(), part.valuations());
            for (base, count) in bases(content.clone()) {
                powers.push((
                    Slot { generator: Generator::new(Kind::Radical(base))?, grid: 1 },
                    sign * count as i64,
                ));
            }
            for (slot, low) in form.slots.iter().zip(&mut lows) {
                *low = if slot.generator.nature == Nature::Positive { *low } else { 0 };
                powers.extend((*low > 0).then(|| (slot.clone(), sign * *low as i64)));
            }
            Ok(part.try_map(|_, term: &BigInt| Ok(term / &content))?.with_exponents(|at, own| own - lows[at]))
        };
        let (numerator, denominator) = (stripped(&form.numerator, 1)?, stripped(&form.denominator, -1)?);
        Ok(Factored {
            powers,
            rest: Self::of(Ok(Form { slots: form.slots.clone(), numerator, denominator }.tidy())),
        })
    }

    /// The size and the principal angle of a constant, if that is a fraction of a turn plus the angles of the
    /// exponentials in it. The angle is guessed from digits, and then proved.
    pub(super) fn polar(&self) -> Option<[Self; 2]> {
        let form: &Form =
            self.form().ok().filter(|form| !form.has_parameters() && !form.numerator.is_zero())?;
        let [above, below] =
            [&form.numerator, &form.denominator].map(|part| [part.valuations(), part.degrees()]);
        let mut angle: Self = 0.into();
        for (at, slot) in form.slots.iter().enumerate() {
            if let Kind::Exp(unit) = &slot.generator.kind
                && let own = Self::shared(unit) / Self::i()
                && own.is_real()
            {
                let middle = |[low, high]: &[Vec<u64>; 2]| (low[at] + high[at]) as i64;
                angle += own * Self::ratio(middle(&above) - middle(&below), 2 * slot.grid as i64);
            }
        }
        let unturned: Self = self * (-Self::i() * &angle).exp();
        let turns: f64 = unturned.to_complex64().ok()?.arg() / TAU;
        let is_near = |order: &i64| (turns * *order as f64 - (turns * *order as f64).round()).abs() < 1e-10;
        let order: i64 = (1..=FINEST_ANGLE).find(is_near)?;
        let turns: BigRational =
            BigRational::new(((turns * order as f64).round() as i64).into(), order.into());
        let size: Self = unturned * Self::turn(&-&turns).ok()?;
        let full: Self = Self::pi() * 2;
        angle += &full * Self::from(turns);
        let windings: BigInt = (Self::ratio(1, 2) - &angle / &full).floor()?;
        size.is_positive().then(|| [size, angle + full * Self::from(windings)])
    }

    pub(super) fn log(&self) -> Result<Self> {
        if self.try_is_zero()? {
            return Err(Error::undefined("the logarithm is singular at zero"));
        }
        if let Some([above, below]) = self.over_positive() {
            return Ok(above.log()? - below.log()?);
        }
        let Factored { powers, rest } = self.factored()?;
        let share = |(slot, exponent): (Slot, i64)| {
            Ok(log_of_positive(&slot.generator)? * Self::ratio(exponent, slot.grid as i64))
        };
        (powers.into_iter().map(share).sum::<Result<Self>>()? + rest.log_of_rest()?).into_finite()
    }

    fn log_of_rest(&self) -> Result<Self> {
        if (self - 1_i64).is_proved_zero() {
            return Ok(0.into());
        }
        let sign: Option<Ordering> = self.known_sign();
        let parts: Option<[Self; 2]> = match sign {
            Some(sign) if sign.is_gt() => None,
            Some(_) => Some([-self, Self::pi()]),
            None => self.polar(),
        };
        if let Some([size, angle]) = parts {
            return Ok(size.log()? + Self::i() * angle);
        }
        for degree in [2, 3, 5].into_iter().filter(|_| sign == Some(Ordering::Greater)) {
            if let Some(root) =
                self.formal_root(degree).and_then(|root: Self| root.made_principal(degree, true))
            {
                return Ok(root.log()? * i64::from(degree));
            }
        }
        if !self.has_parameters()
            && let Some([re, im]) = self.real_and_imaginary()
            && let (Some(across), Some(up)) = (re.known_sign(), im.known_sign())
            && across.is_ne()
            && up.is_ne()
        {
            let half_turns: i64 = if across.is_gt() { 0 } else { up as i64 };
            let angle: Self = (&im / &re).atan()? + Self::pi() * half_turns;
            return Ok((&re * &re + &im * &im).log()? / 2 + Self::i() * angle);
        }
        Ok(Self::atom(Kind::Log(self.form()?.clone())))
    }
}

fn log_of_positive(generator: &Generator) -> Result<Symbolic> {
    match &generator.kind {
        Kind::Exp(argument) => Ok(Symbolic::shared(argument)),
        Kind::Root(base) => Symbolic::shared(base).log(),
        Kind::Radical(base) => Ok(Symbolic::atom(Kind::Log(Form::integer(base)))),
        _ => Ok(Symbolic::atom(Kind::Log(Symbolic::variable(generator.clone(), 1, 1).form()?.clone()))),
    }
}
