//! The gamma function, from Stirling's series.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_integer::Integer;

use super::complex::Ball;
use super::real::Real;
use crate::error::{Error, Result};
use crate::number::balanced;
use crate::tower::{Ring, Transcendental, gamma_pole};

/// The most bits before the point in an argument.
const MAX_ARGUMENT_BITS: i64 = 44;

/// The highest precision of Γ and erf, whose cost is about its cube.
pub(super) const MAX_SPECIAL_BITS: u32 = 1 << 13;

impl Ball {
    pub(crate) fn gamma(&self) -> Result<Self> {
        if self.im.is_zero() && self.re.is_integer() {
            match self.re.to_i64() {
                _ if !self.re.is_positive() => return Err(gamma_pole()),
                // A factorial that the precision holds is exact.
                Some(whole) if whole <= i64::from(self.bits().min(MAX_SPECIAL_BITS)) => {
                    return Ok(self.re.lift((1..whole).product::<BigInt>()).into());
                }
                _ => (),
            }
        }
        let width: i64 = self.upper().width().max(0);
        if self.im.is_zero() && self.re.is_positive() && self.re.lower().width() > MAX_ARGUMENT_BITS {
            return Err(Error::NotFinite);
        }
        if width > MAX_ARGUMENT_BITS || self.bits() > MAX_SPECIAL_BITS {
            return Err(Error::undecided("gamma of so large a number, or to so many digits"));
        }
        // The error of log Γ is the relative error of Γ.
        self.guarded(width as u32 + 8, |z| {
            let value: Self =
                if z.re.to_f64() < -z.far_enough() { z.reflected_gamma() } else { z.raised_gamma() }?;
            Ok(value.real_with(z))
        })
    }

    /// The logarithm of Γ for a real ball, where Γ is positive.
    pub(super) fn log_gamma(&self) -> Result<Self> {
        if self.re.is_positive()
            && self.re.to_f64() > self.far_enough() + 8.0
            && self.bits() <= MAX_SPECIAL_BITS
        {
            return self.guarded(0, Self::log_gamma_by_stirling);
        }
        // Beside 1 and 2 the logarithm cancels.
        let distance: Self = (self - self.lift(1)) * (self - self.lift(2));
        let cancelled: i64 = if distance.is_known_zero() { 0 } else { -distance.upper().width() };
        self.guarded(cancelled.clamp(0, self.bits().into()) as u32, |x| match x.gamma()? {
            value if value.re.sign() == Some(Ordering::Less) => {
                Err(Error::invalid_input("log-gamma is complex where gamma is negative"))
            }
            value => value.log(),
        })
    }

    /// The distance from zero at which Stirling's series soon reaches the precision.
    fn far_enough(&self) -> f64 {
        f64::from(self.bits() / 4)
    }

    /// Γ(z) = π/(sin πz · Γ(1 − z)).
    fn reflected_gamma(&self) -> Result<Self> {
        let (pi, nearest) = (Real::pi(self.bits()), self.re.nearest_integer());
        let sine: Self = (self - Self::from_integer(&nearest, self.bits())).scaled(&pi).try_sin()?;
        let value: Self = Self::from(pi).bounded_quotient(&(sine * (self.lift(1) - self).raised_gamma()?))?;
        Ok(if nearest.is_odd() { -value } else { value })
    }

    /// Γ(z) = Γ(z + n)/(z(z + 1)…(z + n − 1)).
    fn raised_gamma(&self) -> Result<Self> {
        let goal: f64 = if self.im.to_f64().abs() < self.far_enough() { self.far_enough() } else { 1.0 };
        let steps: i64 = (goal - self.re.to_f64()).ceil().max(0.0) as i64;
        let raised: Self = (self + self.lift(steps)).log_gamma_by_stirling()?.exp()?;
        // In a tree, the rectangle is turned and widened only log n times.
        let factors: Vec<Self> = (0..steps).map(|step| self + self.lift(step)).collect();
        raised
            .bounded_quotient(&balanced(factors, |left, right| left * right).unwrap_or_else(|| self.lift(1)))
    }

    /// (z − ½) log z − z + ½ log 2π + Σ B₂ₖ/(2k(2k − 1)z²ᵏ⁻¹).
    ///
    /// If term m is the first that is left out, the remainder is at most sec²ᵐ(½ arg z) times it. That factor is at
    /// most 2ᵐ in the right half-plane.
    fn log_gamma_by_stirling(&self) -> Result<Self> {
        if !self.re.is_positive() {
            return Err(Error::undecided("gamma of a value that is known too roughly"));
        }
        let one: Self = self.lift(1);
        let log_two_pi: Self = Self::from(Real::pi(self.bits()).shifted(1)).log()?;
        let mut sum: Self = (self - one.clone().shifted(-1)) * self.log()? - self + log_two_pi.shifted(-1);
        let mut power: Self = one.bounded_quotient(self)?;
        let (ratio, count) = (-power.squared(), self.stirling_terms());
        for (k, tangent) in (1_u64..).zip(tangent_numbers(count)) {
            // |B₂ₖ|/2k = Tₖ/(4ᵏ(4ᵏ − 1)).
            let divisor: BigInt = ((BigInt::ONE << (2 * k)) - 1) * (2 * k - 1);
            let term: Self =
                power.scaled(&(self.re.lift(tangent) / self.re.lift(divisor))).shifted(-2 * k as i64);
            sum = if k < count { sum + term } else { sum.widened(term.upper().shifted(k as i64)) };
            power *= &ratio;
        }
        Ok(sum.real_with(self))
    }

    /// The m at which the bound on the remainder is lost in the precision, or else least.
    fn stirling_terms(&self) -> u64 {
        let log2_scale: f64 = TAU.log2() + self.log2_upper();
        let (mut count, mut log2_bound): (u64, f64) = (1, 1.0 - log2_scale);
        loop {
            let log2_ratio: f64 = ((4 * count * (2 * count - 1)) as f64).log2() - 2.0 * log2_scale;
            if log2_bound < -f64::from(self.bits()) || log2_ratio >= 0.0 {
                return count;
            }
            (count, log2_bound) = (count + 1, log2_bound + log2_ratio);
        }
    }
}

/// The odd derivatives of tan at zero: 1, 2, 16, 272, …
fn tangent_numbers(count: u64) -> Vec<BigInt> {
    // Brent and Harvey's triangle starts from the factorials, and each pass finishes one more entry.
    let mut row: Vec<BigInt> = vec![BigInt::ONE];
    (1..count as usize).for_each(|k| row.push(&row[k - 1] * k));
    for pass in 1..row.len() {
        for k in pass..row.len() {
            let carried: BigInt = &row[k - 1] * (k - pass);
            row[k] *= k - pass + 2;
            row[k] += carried;
        }
    }
    row
}
