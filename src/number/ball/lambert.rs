//! The principal branch of Lambert's W. Newton's method guesses it, and Krawczyk's test proves it.

use std::cmp::Ordering;

use num_complex::Complex64;
use num_traits::Signed;

use super::complex::Ball;
use super::real::Real;
use super::size::Size;
use crate::error::{Error, Result};
use crate::number::float::lambert;

/// The start has ten right bits and each step doubles them.
const MAX_NEWTON_STEPS: usize = 32;

/// Within 2 to this power of zero or of the branch point, and beyond 2 to the next, the start is a series.
const NEAR_BITS: i64 = -20;
const FAR_BITS: i64 = 500;

impl Ball {
    pub(super) fn lambert_w(&self) -> Result<Self> {
        if self.im.mantissa.is_negative() {
            return Ok(self.conjugate().lambert_w()?.conjugate());
        }
        let distance: Self = self.with_bits(self.bits() + u64::BITS).past_branch_point();
        if !distance.re.is_positive() && (self.im.sign().is_none() || !distance.excludes_zero()) {
            return Err(Error::undecided("the argument of lambertw cannot be told from its branch cut"));
        }
        // The residual cancels beside the branch point, and the error of a large w is the relative error of eʷ.
        let cancelled: i64 = (-distance.upper().width()).clamp(0, distance.bits().into());
        self.guarded(cancelled as u32 + u64::BITS, |z| {
            let guess: Self = z.map(Real::centre).lambert_guess()?;
            z.proven_root(&guess)?
                .filter(|root: &Self| z.is_principal(root))
                .ok_or_else(|| Error::undecided("lambertw could not be bounded at this precision"))
        })
    }

    /// z + 1/e.
    fn past_branch_point(&self) -> Self {
        self + Self::from(self.re.lift(-1).exp())
    }

    fn lambert_start(&self) -> Result<Self> {
        let distance: Self = self.past_branch_point();
        if self.upper().width() < NEAR_BITS {
            Ok(self.clone())
        } else if distance.upper().width() < NEAR_BITS {
            let root: Self = distance.scaled(&self.re.lift(1).exp()).shifted(1).root(2)?;
            Ok(&root - root.squared().over(3) - self.lift(1))
        } else if self.upper().width() > FAR_BITS {
            let log: Self = self.log()?;
            let second: Self = log.log()?;
            Ok(second.bounded_quotient(&log)? + log - second)
        } else {
            let Complex64 { re, im } = lambert::machine(&self.to_complex64())?;
            let part = |part: f64| self.re.lift(libm::scalbn(part, 100) as i128).shifted(-100);
            Ok(Self { re: part(re), im: part(im) })
        }
    }

    /// A point near W of this point.
    fn lambert_guess(&self) -> Result<Self> {
        let mut guess: Self = self.lambert_start()?.map(Real::centre);
        for _ in 0..MAX_NEWTON_STEPS {
            let step: Self = self.lambert_step(&guess)?;
            let scale: Size = if guess.upper().width() < -1 { guess.upper() } else { Size::power_of_two(0) };
            guess = (guess + &step).map(Real::centre);
            // What is left of a step is then its own rounding error, or has a square below the precision.
            if !step.excludes_zero() || step.upper() <= scale.shifted(-i64::from(self.bits() * 3 / 4)) {
                break;
            }
        }
        Ok(guess)
    }

    /// Newton's step for w − z·e⁻ʷ, with the slope 1 + w that it has at a root.
    fn lambert_step(&self, w: &Self) -> Result<Self> {
        ((-w).exp()? * self - w).bounded_quotient(&(w + w.lift(1)).map(Real::centre))
    }

    /// A ball that holds a root for each z, if the step with the slope of `guess` maps a square around it into itself.
    fn proven_root(&self, guess: &Self) -> Result<Option<Self>> {
        let (one, step) = (self.lift(1), self.lambert_step(guess)?);
        let radius: Size = step.upper().shifted(1);
        let square: Self = self.lift(0).widened(radius);
        let reach: Self = if self.im.is_zero() { square.real_with(guess) } else { square };
        let slopes: Self = (-(guess + &reach)).exp()? * self + &one;
        let image: Self = (&one - slopes.bounded_quotient(&(guess + &one).map(Real::centre))?) * reach + step;
        Ok((image.re.upper() <= radius && image.im.upper() <= radius).then(|| guess + image))
    }

    /// Whether the roots in `root` are on the principal branch, whose values u + iv have |v| < π and u ≥ −v·cot v.
    fn is_principal(&self, root: &Self) -> bool {
        let (u, v) = (&root.re, &root.im);
        // Up to a height of 1, v²/2 − 1 is above −v·cot v.
        let is_inside: bool =
            v.upper().width() <= 0 && (u + u.lift(1) - v.squared().shifted(-1)).is_positive();
        // Below a height of π, the condition on u says that v and Im z have the same sign.
        let is_above: bool = self.im.sign().is_some_and(Ordering::is_ge) && v.is_positive();
        is_inside || (is_above && (Real::pi(v.bits) - v).is_positive())
    }
}
