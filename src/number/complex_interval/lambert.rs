//! The principal branch of Lambert's W on a rectangle. Floats guess it, and interval arithmetic proves it.

use rug::{Complex, Float};

use super::ComplexInterval;
use super::parts::{ends, hull, overlap, plus, scaled, square};
use crate::error::Result;
use crate::number::Interval;
use crate::tower::{Magnitude, Ring, Special, Transcendental};

/// How often a rectangle that is too wide for a proof is halved, before a rough bound serves.
const MAX_HALVINGS: u32 = 6;

impl ComplexInterval {
    pub(super) fn lambert_w(&self) -> Result<Self> {
        let meets_cut: bool = *self.past_branch_point()?.re.lower() < 0;
        if self.is_real() && !meets_cut {
            return self.re.try_lambert_w().map(Self::from);
        }
        self.beside_cut("lambertw", meets_cut)?.lambert_in_pieces(MAX_HALVINGS)
    }

    /// z + 1/e.
    fn past_branch_point(&self) -> Result<Self> {
        Ok(Self::from_i64_in(-1, &self.context()).exp()? + self)
    }

    fn lambert_in_pieces(&self, halvings: u32) -> Result<Self> {
        if let Some(root) = self.proven_root().filter(|root: &Self| self.is_principal(root)) {
            return Ok(root);
        }
        if halvings == 0 || self.is_point() {
            return self.rough_lambert_w();
        }
        let is_tall: bool = self.im.width() > self.re.width();
        let lying: Self = if is_tall { self.swapped() } else { self.clone() };
        let middle: Interval = lying.re.midpoint().into();
        let [first, second] = ends(&lying.re).map(|end: Interval| {
            let half: Self = Self::new(hull(&end, &middle)?, lying.im.clone());
            if is_tall { half.swapped() } else { half }.lambert_in_pieces(halvings - 1)
        });
        first?.hull(&second?)
    }

    /// A rectangle that holds a root of w − z·e⁻ʷ for each z, by Krawczyk's test: a step of Newton's method with a
    /// fixed slope maps a square around the guess into itself, and so has a fixed point there.
    fn proven_root(&self) -> Option<Self> {
        let one: Self = Self::one_in(&self.context());
        // Adding zero turns −0 into +0, which is the upper side of the cut.
        let guess: Self = (self.midpoint() + Complex::new(1)).try_lambert_w().ok()?.into();
        let slope: Self = (&guess + &one).midpoint().into();
        let step: Self = ((-&guess).exp().ok()? * self - &guess).try_div(&slope).ok()?;
        let reach: Self = Self::within(&scaled(&step.modulus().ok()?, 1));
        let slopes: Self = (-(&guess + &reach)).exp().ok()? * self + &one;
        let image: Self = ((one - slopes.try_div(&slope).ok()?) * &reach + step).into_finite().ok()?;
        (reach.overlap(&image)? == image).then(|| guess + image)
    }

    /// Whether the roots in `root` are on the principal branch, whose values u + iv have |v| < π and u ≥ −v·cot v.
    fn is_principal(&self, root: &Self) -> bool {
        let height: Interval = root.im.magnitude();
        // Up to a height of 1, v²/2 − 1 is above −v·cot v.
        let is_inside: bool =
            *height.upper() < 1 && *(plus(&root.re, 1) - scaled(&square(&height), -1)).lower() > 0;
        // Below a height of π, the condition on u says that v and Im z have the same sign.
        let is_on_same_side: bool =
            (*self.im.lower() >= 0 && *root.im.lower() > 0) || (*self.im.upper() < 0 && *root.im.upper() < 0);
        let is_low = |pi: Interval| height.upper() < pi.lower();
        is_inside || (is_on_same_side && Interval::try_pi_in(&self.context()).is_ok_and(is_low))
    }

    /// What holds everywhere: −1 ≤ Re W ≤ log(1 + |z|), and Im W is within π of zero on the side of Im z.
    fn rough_lambert_w(&self) -> Result<Self> {
        let whole = |value: i64| Interval::from_i64_in(value, &self.context());
        let side = |end: &Float| whole(if *end < 0 { -1 } else { 1 });
        let sides: Interval = hull(&hull(&side(self.im.lower()), &side(self.im.upper()))?, &whole(0))?;
        let re: Interval = hull(&whole(-1), &plus(&self.modulus()?, 1).try_log()?)?;
        let im: Interval = sides * Interval::try_pi_in(&self.context())?;
        // With p = 1 + W, |1 + e·z| = |1 + (p − 1)·eᵖ| is at least |p|²/4 up to |p| = 1/2. So by Rouché's theorem
        // |p| ≤ 2·√|1 + e·z| as long as that is at most 1/2.
        let distance: Interval = self.past_branch_point()?.modulus()? * whole(1).try_exp()?;
        if *distance.upper() > 0.0625 {
            return Ok(Self::new(re, im));
        }
        let reach: Interval = scaled(&distance.try_sqrt()?, 1).as_error_bound();
        Ok(Self::new(plus(&reach.magnitude(), -1), overlap(&reach, &im).unwrap_or(im)))
    }
}
