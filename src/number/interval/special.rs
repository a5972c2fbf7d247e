//! Special functions and constants of an `Interval`.

use std::cmp::Ordering;

use num_complex::Complex;
use rug::Float;
use rug::float::{Constant, Round};

use super::Interval;
use super::elementary::{Edge, SIGN_BITS};
use crate::error::{Error, Result};
use crate::number::Precision;
use crate::number::float::erf::erf;
use crate::number::float::lambert;
use crate::number::special::{complex_lambert_w, negative_gamma};
use crate::tower::{Magnitude, Ring, Special, Transcendental};

/// A bound on Lambert's W lies this many bits below the last place from a value that is right to as many more.
const LAMBERT_MARGIN_BITS: u32 = 32;

impl Interval {
    /// Euler's constant γ = 0.5772….
    pub fn euler_in(precision: &Precision) -> Self {
        Self::above(Float::with_val_round(precision.get(), Constant::Euler, Round::Down))
    }

    fn finite_ends(&self) -> Result<[&Float; 2]> {
        self.is_finite_value().then(|| [self.lower(), self.upper()]).ok_or(Error::NotFinite)
    }

    /// How far log |Γ| may fall below its value at the lower end, unless it is monotonic here.
    ///
    /// Between poles it is convex, so it stays above its tangent there.
    fn log_gamma_dip(&self) -> Option<Self> {
        if self.is_point() {
            return None;
        }
        let slope = |end: &Float| Float::with_val_round(SIGN_BITS, end.digamma_ref(), Round::Down).0;
        let first_slope: Float = slope(self.lower());
        (first_slope < 0 && slope(self.upper()) >= 0)
            .then(|| Self::from(first_slope).to_precision(&self.context()) * Self::from(self.width()))
    }
}

impl Special for Interval {
    /// The error function.
    ///
    /// # Errors
    /// [`Error::NotFinite`] for an unbounded interval.
    fn try_erf(&self) -> Result<Self> {
        let [lower, upper] = self.finite_ends()?;
        Self::new(erf(lower, Round::Down), erf(upper, Round::Up))
    }

    /// The gamma function.
    ///
    /// # Errors
    /// [`Error::Undefined`] at a pole, [`Error::Undecided`] around one, and [`Error::NotFinite`] on overflow.
    fn try_gamma(&self) -> Result<Self> {
        if *self.lower() <= 0 && self.lower().clone().ceil() <= *self.upper() {
            return Err(if self.is_point() {
                Error::undefined("gamma is singular at zero and the negative integers")
            } else {
                Error::undecided("the argument of gamma cannot be told from a pole")
            });
        }
        let at_ends: Self = self.monotonic(Float::gamma_round)?;
        Ok(match self.log_gamma_dip() {
            Some(dip) => (&at_ends * &dip.try_exp()?).hull(&at_ends),
            None => at_ends,
        })
    }

    /// The logarithm of the gamma function, where that is positive.
    ///
    /// # Errors
    /// As for gamma at its poles, and [`Error::NotRepresentable`] where gamma is negative.
    fn try_log_gamma(&self) -> Result<Self> {
        if *self.upper() >= 0 {
            self.within("lgamma", Edge::Pole(0), Edge::Unbounded)?;
        } else if *self.try_gamma()?.lower() < 0 {
            return Err(negative_gamma());
        }
        let at_ends: Self = self.monotonic(Float::ln_gamma_round)?;
        Ok(match self.log_gamma_dip() {
            Some(dip) => (&at_ends + &dip).hull(&at_ends),
            None => at_ends,
        })
    }

    /// The principal branch of Lambert's W, the inverse of w·eʷ for w ≥ −1.
    ///
    /// # Errors
    /// [`Error::NotRepresentable`] below −1/e, and [`Error::Undecided`] around it.
    fn try_lambert_w(&self) -> Result<Self> {
        let [lower, upper] = self.finite_ends()?;
        let upper: Float = lambert_bound(upper, Ordering::Greater)?.ok_or_else(complex_lambert_w)?;
        let lower: Float = lambert_bound(lower, Ordering::Less)?
            .ok_or_else(|| Error::undecided("the argument of lambertw cannot be told from -1/e"))?;
        Ok(Self::outward(self.context().get(), lower, upper))
    }

    fn nearest_i64(&self) -> Option<i64> {
        self.lower().nearest_i64()
    }

    fn as_error_bound(&self) -> Self {
        let size: Float = self.lower().clone().abs().max(&self.upper().clone().abs());
        Self::new(-size.clone(), size).unwrap_or_else(|_| self.clone())
    }
}

/// A bound on W(`value`) on the given `side` of it, or `None` below −1/e.
///
/// Newton's method proposes it. The proof is the sign of w − `value`·e⁻ʷ, which is that of w − W for w ≥ −1.
fn lambert_bound(value: &Float, side: Ordering) -> Result<Option<Float>> {
    let bits: u32 = value.prec();
    if value.log2_magnitude() < -f64::from(bits) - 4.0 {
        // Here z − 2z² ≤ W(z) ≤ z, and a margin could underflow.
        let mut bound: Float = value.clone();
        if side.is_lt() && !bound.is_zero() {
            bound.next_down();
        }
        return Ok(Some(bound));
    }
    let Complex { re: guess, im } =
        lambert::precise(value, &Float::new(bits), bits.saturating_add(2 * LAMBERT_MARGIN_BITS))?;
    if !im.is_zero() {
        return Ok(None);
    }
    let margin: Float = guess.clone().abs() >> bits.saturating_add(LAMBERT_MARGIN_BITS);
    let bound: Float = if side.is_lt() { guess - margin } else { guess + margin };
    let point: Interval = Interval::from(bound.clone());
    let scaled: Interval = (-point.clone()).try_exp()? * Interval::from(Float::with_val(bound.prec(), value));
    if (bound <= -1 && side.is_lt()) || (bound > -1 && (point - scaled).real_sign() == Some(side)) {
        return Ok(Some(bound));
    }
    Err(Error::undecided("lambertw could not be bounded at this precision"))
}
