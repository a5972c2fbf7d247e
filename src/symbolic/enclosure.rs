//! Rigorous enclosures of a value, at some point if it has parameters.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;

use super::Symbolic;
use super::form::{Form, Terms};
use super::generator::{Generator, Kind, Slot};
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::tower::Ring;

/// The precisions that are tried in turn, in bits.
pub(super) const PRECISIONS: [u32; 4] = [96, 384, 1536, 4096];

/// Evaluates at one precision and one point, and each generator once.
pub(super) struct Evaluator {
    bits: u32,
    /// Picks the values of the parameters.
    point: u32,
    known: BTreeMap<Slot, Ball>,
}

impl Evaluator {
    pub(super) fn new(bits: u32, point: u32) -> Self {
        Self { bits, point, known: BTreeMap::new() }
    }

    fn whole(&self, value: impl Into<BigInt>) -> Ball {
        Ball::from_integer(&value.into(), self.bits)
    }

    pub(super) fn form(&mut self, form: &Form) -> Result<Ball> {
        self.polynomial(&form.slots, &form.numerator)?
            .try_div(&self.polynomial(&form.slots, &form.denominator)?)
    }

    pub(super) fn polynomial(&mut self, slots: &[Slot], terms: &Terms) -> Result<Ball> {
        super::work::spend((terms.len() + 16 * slots.len()) as u64 * u64::from(self.bits / 128 + 1).pow(2))?;
        let (mut sum, mut powers): (Ball, BTreeMap<(usize, u64), Ball>) = (self.whole(0), BTreeMap::new());
        for (monomial, coefficient) in terms.terms() {
            let mut product: Ball = Ball::from_integer(coefficient, self.bits);
            for (at, exponent) in monomial.iter().copied().enumerate().filter(|(_, exponent)| *exponent > 0) {
                let power: Ball = match powers.remove(&(at, exponent)) {
                    Some(power) => power,
                    None => self.variable(&slots[at])?.powi(exponent as i64)?,
                };
                product = &product * &power;
                powers.insert((at, exponent), power);
            }
            sum = &sum + &product;
        }
        Ok(sum)
    }

    fn variable(&mut self, slot: &Slot) -> Result<Ball> {
        if let Some(known) = self.known.get(slot) {
            return Ok(known.clone());
        }
        let value: Ball = match (&slot.generator.kind, slot.order_of_turn()) {
            (Kind::I, _) => Ball::i(self.bits),
            (_, Some(order)) => {
                (&Ball::i(self.bits) * &Ball::pi(self.bits)).try_div(&self.whole(order))?.exp()?.powi(2)?
            }
            (Kind::Exp(argument), _) => self.form(argument)?.try_div(&self.whole(slot.grid))?.exp()?,
            _ if slot.grid == 1 => self.generator(&slot.generator)?,
            _ => self.generator(&slot.generator)?.root(slot.grid)?,
        };
        self.known.insert(slot.clone(), value.clone());
        Ok(value)
    }

    fn generator(&mut self, generator: &Generator) -> Result<Ball> {
        match &generator.kind {
            Kind::Parameter(name) => Ok(Ball::from_ratio(&self.parameter(name), self.bits)),
            Kind::Pi => Ok(Ball::pi(self.bits)),
            Kind::Euler => Ok(Ball::euler(self.bits)),
            Kind::Zeta(at) => Ok(Ball::zeta(*at, self.bits)),
            Kind::Radical(base) => Ok(Ball::from_integer(base, self.bits)),
            Kind::Root(base) => self.argument(generator, base),
            Kind::Log(argument) => self.argument(generator, argument)?.log(),
            Kind::Atan(slope) => self.form(slope)?.real_part().atan(),
            Kind::Asin(sine) => self.argument(generator, sine)?.asin(),
            Kind::Gamma(argument) => self.form(argument)?.gamma(),
            Kind::Erf(argument) => self.form(argument)?.erf(),
            Kind::I | Kind::Turn(_) | Kind::Exp(_) => unreachable!("their variables are not taken as roots"),
        }
    }

    /// A real argument may be written with i, and its enclosure must not straddle a cut.
    fn argument(&mut self, generator: &Generator, form: &Form) -> Result<Ball> {
        self.form(form).map(|ball: Ball| if generator.has_real_argument { ball.real_part() } else { ball })
    }

    /// A positive value with no simple relation to the others, at a scale that changes from point to point.
    fn parameter(&self, name: &str) -> BigRational {
        let stir = |hash: u64, byte: u8| {
            (hash.rotate_left(23) ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let hash: u64 = name.bytes().chain([0; 3]).fold(u64::from(self.point) + 1, stir);
        let scale: u32 = [64, 67, 62, 74, 59, 64][self.point as usize % 6];
        BigRational::new_raw((hash | 1 << 60).into(), BigInt::from(1) << scale)
    }
}

impl Form {
    /// What `read` tells of an enclosure of a constant, at the first precision where it tells anything.
    pub(super) fn refined<T>(&self, read: impl Fn(&Ball) -> Option<T>) -> Option<T> {
        let mut precisions = PRECISIONS.into_iter().filter(|_| !self.has_parameters());
        precisions.find_map(|bits: u32| read(&Evaluator::new(bits, 0).form(self).ok()?))
    }
}

impl Symbolic {
    /// The value of a constant in machine floats, with an error within 2⁻⁵² of its absolute value.
    ///
    /// # Errors
    /// [`Error::NotRepresentable`] if it has parameters, [`Error::NotFinite`] on overflow, and [`Error::Undecided`] if
    /// 4,096 bits do not suffice.
    pub fn to_complex64(&self) -> Result<Complex64> {
        if self.form()?.has_parameters() {
            return Err(Error::not_representable("a value that has parameters"));
        }
        let value =
            self.form()?.refined(|ball: &Ball| (ball.accurate_bits() > 60.0).then(|| ball.to_complex64()));
        match value {
            Some(value) => value.into_finite(),
            None if self.try_is_zero()? => Ok(Complex64::default()),
            None => Err(Error::undecided("the digits of a symbolic value, after 4096 bits")),
        }
    }
}
