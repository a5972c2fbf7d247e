//! The functions with branch cuts along the real axis.
//!
//! Each part of an analytic function is extreme on the boundary of a rectangle, and monotonic along an edge until
//! a part of the derivative changes sign. So the hull of the values at the corners and at those few points is the
//! best enclosure. The values come from formulas without cancellation, after W. Kahan, "Branch cuts for complex
//! elementary functions" (1987). They are written for the closed upper half-plane, which the lower one mirrors.

use super::ComplexInterval;
use super::parts::{angle, common_exponent, ends, hypot, log_of_successor, overlap, plus, scaled, square};
use crate::error::{Error, Result};
use crate::number::Interval;
use crate::tower::{Magnitude, Ring, Transcendental};

/// A function of x + iy for narrow parts, where x has one sign and y is not negative.
type Formula = fn(&Interval, &Interval) -> Result<ComplexInterval>;

impl ComplexInterval {
    /// Refuses a rectangle with points on both sides of a cut, given whether its real part `meets` the cut.
    pub(super) fn beside_cut(&self, name: &str, meets: bool) -> Result<&Self> {
        if meets && *self.im.lower() < 0 && *self.im.upper() >= 0 {
            return Err(Error::undecided(format!(
                "the argument of {name} lies on both sides of a branch cut"
            )));
        }
        Ok(self)
    }

    pub(super) fn beside_negative_axis(&self, name: &str) -> Result<&Self> {
        self.beside_cut(name, *self.re.lower() < 0)
    }

    fn beside_outer_cuts(&self, name: &str) -> Result<&Self> {
        self.beside_cut(name, *self.re.lower() < -1 || *self.re.upper() > 1)
    }

    /// Refuses a rectangle that holds one of the real `poles`, which the message calls `places`.
    fn clear_of(&self, name: &str, poles: &[i32], places: &str) -> Result<&Self> {
        if !self.im.contains(&0) || !poles.iter().any(|pole: &i32| self.re.contains(pole)) {
            Ok(self)
        } else if self.is_point() {
            Err(Error::undefined(format!("{name} is singular at {places}")))
        } else {
            Err(Error::undecided(format!("the argument of {name} cannot be told from {places}")))
        }
    }

    /// The image under a function whose derivative has parts that change sign only on the axes.
    fn by_corners(&self, formula: Formula) -> Result<Self> {
        over_grid(&stations(&self.re, &[]), &stations(&self.im, &[]), formula)
    }

    pub(super) fn log(&self, name: &str) -> Result<Self> {
        self.clear_of(name, &[0], "0")?
            .beside_negative_axis(name)?
            .by_corners(|x, y| Ok(Self::new(log_modulus(&x.magnitude(), y)?, angle(x, y)?)))
    }

    pub(super) fn sqrt(&self) -> Result<Self> {
        self.beside_negative_axis("a root")?.by_corners(square_root)
    }

    pub(super) fn asin(&self, name: &str) -> Result<Self> {
        self.beside_outer_cuts(name)?.by_corners(|x, y| {
            let roots: Roots = Roots::new(x, y)?;
            let cosine: Interval = &roots.below.re * &roots.above.re + &roots.below.im * &roots.above.im;
            Ok(Self::new(angle(&cosine, x)?, roots.height()?))
        })
    }

    pub(super) fn acos(&self) -> Result<Self> {
        self.beside_outer_cuts("acos")?.by_corners(|x, y| Ok(inverse_cosh(x, y)?.swapped().conjugated()))
    }

    pub(super) fn acosh(&self) -> Result<Self> {
        self.beside_cut("acosh", *self.re.lower() < 1)?.by_corners(inverse_cosh)
    }

    pub(super) fn atanh(&self, name: &str, places: &str) -> Result<Self> {
        self.clear_of(name, &[-1, 1], places)?.beside_outer_cuts(name)?;
        // The real part of the derivative also changes sign on the hyperbola x² − y² = 1.
        let one: Interval = Interval::one_in(&self.context());
        let (mut across, mut along) = (Vec::new(), Vec::new());
        for y in ends(&self.im) {
            across.push(hypot(&one, &y.magnitude())?);
        }
        for x in ends(&self.re).iter().map(Magnitude::magnitude).filter(|x: &Interval| *x.lower() > 1) {
            along.push(plus(&x, -1).try_sqrt()? * plus(&x, 1).try_sqrt()?);
        }
        over_grid(&stations(&self.re, &across), &stations(&self.im, &along), inverse_tanh)
    }
}

/// The ends of `side`, and what it holds of zero, of the `turns` and of their negatives.
fn stations(side: &Interval, turns: &[Interval]) -> Vec<Interval> {
    if side.is_point() {
        return vec![side.clone()];
    }
    let inner = turns.iter().flat_map(|turn: &Interval| [turn.clone(), -turn]);
    let inner = inner.chain([Interval::zero_in(&side.context())]);
    inner.filter_map(|turn: Interval| overlap(&turn, side)).chain(ends(side)).collect()
}

fn over_grid(reals: &[Interval], imaginaries: &[Interval], formula: Formula) -> Result<ComplexInterval> {
    let at = |x: &Interval, y: &Interval| match *y.lower() < 0 {
        true => Ok(formula(x, &-y)?.conjugated()),
        false => formula(x, y),
    };
    let mut points = reals.iter().flat_map(|x: &Interval| imaginaries.iter().map(move |y: &Interval| (x, y)));
    let first: ComplexInterval = at(&reals[0], &imaginaries[0])?;
    points.next();
    points.try_fold(first, |image: ComplexInterval, (x, y)| image.hull(&at(x, y)?))
}

/// log √(x² + y²) for parts that are not negative.
fn log_modulus(x: &Interval, y: &Interval) -> Result<Interval> {
    let (larger, smaller) = if x.lower() > y.lower() { (x, y) } else { (y, x) };
    Ok(larger.try_log()? + scaled(&log_of_successor(&square(&(smaller / larger)))?, -1))
}

fn square_root(x: &Interval, y: &Interval) -> Result<ComplexInterval> {
    let size: Interval = x.magnitude();
    let (larger, smaller) = if y.is_known_zero() {
        (size.try_sqrt()?, y.clone())
    } else {
        let half_shift: i32 = common_exponent(x, y) / 2;
        let (size, height) = (scaled(&size, -2 * half_shift), scaled(y, -2 * half_shift));
        let larger: Interval = scaled(&scaled(&(hypot(&size, &height)? + size), -1).try_sqrt()?, half_shift);
        let smaller: Interval = y.try_div(&scaled(&larger, 1))?;
        (larger, smaller)
    };
    let root: ComplexInterval = ComplexInterval::new(larger, smaller);
    Ok(if *x.lower() < 0 { root.swapped() } else { root })
}

/// The conjugate of √(1 − z), and √(1 + z). No part is negative.
struct Roots {
    below: ComplexInterval,
    above: ComplexInterval,
}

impl Roots {
    fn new(x: &Interval, y: &Interval) -> Result<Self> {
        Ok(Self { below: square_root(&plus(&-x, 1), y)?, above: square_root(&plus(x, 1), y)? })
    }

    /// The imaginary part of asin z, which is the real part of acosh z.
    fn height(&self) -> Result<Interval> {
        (&self.below.re * &self.above.im + &self.below.im * &self.above.re).try_asinh()
    }
}

fn inverse_cosh(x: &Interval, y: &Interval) -> Result<ComplexInterval> {
    let roots: Roots = Roots::new(x, y)?;
    Ok(ComplexInterval::new(roots.height()?, scaled(&angle(&roots.above.re, &roots.below.re)?, 1)))
}

/// (log(1 + z) − log(1 − z))/2.
fn inverse_tanh(x: &Interval, y: &Interval) -> Result<ComplexInterval> {
    let size: Interval = x.magnitude();
    let (below, above) = (plus(&-&size, 1), plus(&size, 1));
    let distance: Interval = hypot(&below.magnitude(), y)?;
    // The two logarithms cancel, except beside the pole, where the square of the distance might underflow.
    let re: Interval = if *distance.lower() < 0.25 {
        scaled(&(log_modulus(&above, y)? - distance.try_log()?), -1)
    } else {
        scaled(&log_of_successor(&scaled(&(&size / &distance / &distance), 2))?, -2)
    };
    let im: Interval = scaled(&(angle(&above, y)? + angle(&below, y)?), -1);
    Ok(ComplexInterval::new(if *x.lower() < 0 { -re } else { re }, im))
}
