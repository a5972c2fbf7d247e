//! The elementary functions of an `Interval`, from MPFR's correctly rounded values at its ends.

use std::cmp::Ordering;

use rug::Float;
use rug::float::{Constant, Round};
use rug::ops::PowAssignRound;

use super::Interval;
use crate::error::{Error, Result};
use crate::number::Precision;
use crate::tower::{Magnitude, Ring, Transcendental};

/// An angle with more bits before the point than this and its precision is not reduced modulo π.
const GREATEST_ANGLE_BITS: i64 = 1 << 20;

/// An end of a domain.
#[derive(Clone, Copy)]
pub(super) enum Edge {
    /// The function has a value here, and is complex beyond.
    Branch(i32),
    /// The function is infinite here, and complex beyond.
    Pole(i32),
    Unbounded,
}

impl Interval {
    /// The hull of the values at the ends, which is the image under a function that is monotonic here.
    pub(super) fn monotonic(&self, function: impl Fn(&mut Float, Round) -> Ordering) -> Result<Self> {
        if !self.is_finite_value() {
            return Err(Error::NotFinite);
        }
        let at = |end: &Float| {
            let mut value: Float = end.clone();
            let error: Ordering = function(&mut value, Round::Down);
            Self::above((value, error))
        };
        if self.is_point() { at(self.lower()) } else { at(self.lower()).hull(&at(self.upper())) }
            .into_finite()
    }

    /// This interval, if all of it lies between the edges of the domain of the function `name`.
    pub(super) fn within(&self, name: &str, lower: Edge, upper: Edge) -> Result<&Self> {
        let sides = [
            (lower, self.lower(), self.upper(), Ordering::Less),
            (upper, self.upper(), self.lower(), Ordering::Greater),
        ];
        for (edge, near, far, beyond) in sides {
            let (Edge::Branch(point) | Edge::Pole(point)) = edge else { continue };
            let is_pole: bool = matches!(edge, Edge::Pole(_));
            if far.partial_cmp(&point) == Some(beyond) {
                return Err(Error::not_representable(format!("{name} of this value is complex")));
            }
            if is_pole && self.is_point() && *near == point {
                return Err(Error::undefined(format!("{name} is singular at {point}")));
            }
            if near.partial_cmp(&point) == Some(beyond) || (is_pole && *near == point) {
                return Err(Error::undecided(format!("the argument of {name} cannot be told from {point}")));
            }
        }
        Ok(self)
    }

    /// The exact signs of a sine or cosine at the ends, if they are under π apart: it then has one zero at most.
    fn wave_signs(&self, wave: fn(&Float) -> Float) -> Option<[Ordering; 2]> {
        let is_moderate: bool = self.log2_magnitude() < (GREATEST_ANGLE_BITS + i64::from(self.bits())) as f64;
        if !is_moderate || self.width() > 3 {
            return None;
        }
        let first: Ordering = wave(self.lower()).cmp0()?;
        Some([first, if self.is_point() { first } else { wave(self.upper()).cmp0()? }])
    }

    /// The image under a sine or cosine, given a function with the sign of its `slope`.
    fn wave(&self, function: fn(&mut Float, Round) -> Ordering, slope: fn(&Float) -> Float) -> Result<Self> {
        let constant = |value: i64| Self::from_i64_in(value, &self.context());
        Ok(match self.wave_signs(slope) {
            _ if !self.is_finite_value() => return Err(Error::NotFinite),
            None => constant(-1).hull(&constant(1)),
            Some([Ordering::Greater, Ordering::Less]) => self.monotonic(function)?.hull(&constant(1)),
            Some([Ordering::Less, Ordering::Greater]) => self.monotonic(function)?.hull(&constant(-1)),
            Some(_) => self.monotonic(function)?,
        })
    }
}

/// A correctly rounded value has the right sign at any precision.
pub(super) const SIGN_BITS: u32 = 32;

fn rough_cosine(angle: &Float) -> Float {
    Float::with_val(SIGN_BITS, angle.cos_ref())
}

impl Transcendental for Interval {
    fn try_pi_in(precision: &Precision) -> Result<Self> {
        Ok(Self::above(Float::with_val_round(precision.get(), Constant::Pi, Round::Down)))
    }

    fn try_exp(&self) -> Result<Self> {
        self.monotonic(Float::exp_round)
    }

    fn try_log(&self) -> Result<Self> {
        self.within("log", Edge::Pole(0), Edge::Unbounded)?.monotonic(Float::ln_round)
    }

    fn try_sin(&self) -> Result<Self> {
        self.wave(Float::sin_round, rough_cosine)
    }

    fn try_cos(&self) -> Result<Self> {
        self.wave(Float::cos_round, |angle: &Float| -Float::with_val(SIGN_BITS, angle.sin_ref()))
    }

    fn try_tan(&self) -> Result<Self> {
        match self.wave_signs(rough_cosine) {
            _ if !self.is_finite_value() => Err(Error::NotFinite),
            Some([lower, upper]) if lower == upper => self.monotonic(Float::tan_round),
            _ => Err(Error::undecided("the argument of tan cannot be told from a pole")),
        }
    }

    fn try_asin(&self) -> Result<Self> {
        self.within("asin", Edge::Branch(-1), Edge::Branch(1))?.monotonic(Float::asin_round)
    }

    fn try_acos(&self) -> Result<Self> {
        self.within("acos", Edge::Branch(-1), Edge::Branch(1))?.monotonic(Float::acos_round)
    }

    fn try_atan(&self) -> Result<Self> {
        self.monotonic(Float::atan_round)
    }

    fn try_sinh(&self) -> Result<Self> {
        self.monotonic(Float::sinh_round)
    }

    fn try_cosh(&self) -> Result<Self> {
        self.magnitude().monotonic(Float::cosh_round)
    }

    fn try_tanh(&self) -> Result<Self> {
        self.monotonic(Float::tanh_round)
    }

    fn try_asinh(&self) -> Result<Self> {
        self.monotonic(Float::asinh_round)
    }

    fn try_acosh(&self) -> Result<Self> {
        self.within("acosh", Edge::Branch(1), Edge::Unbounded)?.monotonic(Float::acosh_round)
    }

    fn try_atanh(&self) -> Result<Self> {
        self.within("atanh", Edge::Pole(-1), Edge::Pole(1))?.monotonic(Float::atanh_round)
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        match degree {
            0 => Err(Error::undefined("a root of degree zero")),
            1 => self.clone().into_finite(),
            _ => (self.within("a root", Edge::Branch(0), Edge::Unbounded)?)
                .monotonic(|end: &mut Float, round: Round| end.root_round(degree, round)),
        }
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        Error::require_same(&self.context(), &exponent.context())?;
        let whole: bool =
            exponent.is_point() && exponent.lower().is_integer() && exponent.log2_magnitude() < 62.0;
        if let Some(power) = whole.then(|| exponent.lower().to_integer()?.to_i64()).flatten() {
            return self.try_powi(power);
        }
        if *self.upper() < 0 && exponent.lower().clone().ceil() <= *exponent.upper() {
            return Err(Error::undecided("the exponent of a negative base cannot be told from an integer"));
        }
        // On this domain a power is monotonic in the base and in the exponent.
        let edge: Edge = if *exponent.lower() > 0 { Edge::Branch(0) } else { Edge::Pole(0) };
        if self.is_known_zero() && exponent.contains(&0) {
            return Err(Error::undecided("the exponent of zero cannot be told from zero"));
        }
        let base: &Self = self.within("a power", edge, Edge::Unbounded)?;
        let [first, second] = [exponent.lower(), exponent.upper()].map(|power: &Float| {
            base.monotonic(|end: &mut Float, round: Round| end.pow_assign_round(power, round))
        });
        Ok(first?.hull(&second?))
    }
}
