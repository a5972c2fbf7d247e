//! A symbolic value as one of another coefficient type.

use std::any::Any;
use std::cell::LazyCell;

use num_rational::BigRational;

use super::enclosure::Evaluator;
use super::generator::{Kind, Slot};
use super::{Form, Symbolic};
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::tower::Ring;

/// The bits beyond those of the type at which a constant is evaluated in turn.
const EXTRA_BITS: [u32; 4] = [64, 256, 1024, 4096];

/// A part has this many right bits beyond those of the type, so that it all but rounds correctly.
const ROUNDING_BITS: f64 = 16.0;

impl Symbolic {
    /// The same value if `C` holds it, or a constant with each part right to the precision of `C`.
    pub(crate) fn to_coefficient<C: Ring>(&self, context: &C::Context) -> Result<C> {
        let form: &Form = self.form()?;
        if let Some(same) = (self as &dyn Any).downcast_ref::<C>() {
            return Ok(same.clone());
        }
        if let Some(ratio) = form.to_rational() {
            return C::try_from_ratio_in(&ratio, context);
        }
        if form.has_parameters() {
            return Err(Error::not_representable("a value that has parameters"));
        }
        if let Some([re, im]) = self.gaussian_parts() {
            let plane = C::KERNELS.plane.ok_or_else(|| Error::not_representable("a complex value"))?;
            return Ok((plane.joined)(
                &C::try_from_ratio_in(&re, context)?,
                &C::try_from_ratio_in(&im, context)?,
            ));
        }
        match C::precision_in(context) {
            Some(bits) => self.accurate_ball(bits, C::KERNELS.log2_least_normal)?.to_coefficient(context),
            None => Err(Error::not_representable("an irrational constant")),
        }
    }

    /// The parts of a value that is written with no generator but i.
    fn gaussian_parts(&self) -> Option<[BigRational; 2]> {
        let is_unit = |slot: &Slot| slot.generator.kind == Kind::I;
        let [re, im] = self.form().ok()?.slots.iter().all(is_unit).then(|| self.real_and_imaginary())??;
        Some([re.to_rational()?, im.to_rational()?])
    }

    /// An enclosure of a constant whose parts are exactly zero, right to `bits`, or lost to underflow.
    fn accurate_ball(&self, bits: u32, log2_least_normal: f64) -> Result<Ball> {
        let wanted: f64 = f64::from(bits) + ROUNDING_BITS;
        let parts =
            LazyCell::new(|| self.real_and_imaginary().unwrap_or_else(|| [self.clone(), self.clone()]));
        let vanishes = [0, 1].map(|index: usize| {
            let parts = &parts;
            LazyCell::new(move || parts[index].is_proved_zero())
        });
        let settled = |part: Ball, index: usize| match part.accurate_bits_of_parts() >= wanted {
            true => Some(part),
            false if !part.excludes_zero() && *vanishes[index] => Some(Ball::zero_in(&part.context())),
            false => (part.log2_upper() < log2_least_normal - wanted).then_some(part),
        };
        let mut overflows: bool = false;
        for extra in EXTRA_BITS {
            let value: Result<Ball> = Evaluator::new(bits.saturating_add(extra), 0).form(self.form()?);
            overflows = matches!(value, Err(Error::NotFinite));
            if let Ok(value) = value
                && let Some(re) = settled(value.real_part(), 0)
                && let Some(im) = settled(value.imaginary_part(), 1)
            {
                return Ok(Ball::joined(&re, &im));
            }
        }
        Err(match overflows {
            true => Error::NotFinite,
            false => Error::undecided("the digits of a symbolic value, after 4096 more bits"),
        })
    }
}
