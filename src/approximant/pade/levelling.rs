//! Scaling x so that the terms of a series are of like size, as a test of rank needs.

use crate::error::Result;
use crate::fraction::general::Scaled;
use crate::tower::Ring;

/// A term this many bits or fewer above the rounding of the one before is not used to level them.
const CLIFF_BITS: f64 = 10.0;
/// Scaling by a power of two rounds nothing, and is preferred if it leaves at most this tilt over all the terms.
const TOLERATED_TILT_BITS: f64 = 6.0;
/// Levelled terms may rise above both their ends by this share of the precision, and sink below by this one.
const HIGHEST_HUMP: f64 = 0.125;
const DEEPEST_VALLEY: f64 = 0.3;

/// An index, and log₂ of the term there.
type Point = (f64, f64);

/// The bits by which the terms grow at each step, and how many of the terms can be levelled.
///
/// No slope levels 1/k! or k! over a long range, so it is fitted to as many early terms as it suits. The later
/// terms of the first then fall out of sight, but those of the second would drown the rest.
pub(super) fn level<C: Ring>(terms: &[C], precision: f64) -> (f64, usize) {
    let mut points: Vec<Point> = Vec::new();
    for (index, size) in terms.iter().map(C::log2_magnitude).enumerate() {
        // What follows a fall by the whole precision is noise, which levelling would blow up.
        if size > points.last().map_or(f64::NEG_INFINITY, |(_, before)| before - precision + CLIFF_BITS) {
            points.push((index as f64, size));
        }
    }
    let mut usable: usize = terms.len();
    while points.len() > 1 {
        let (count, third): (usize, usize) = (points.len(), points.len().div_ceil(3));
        // Which points are highest depends on the slope, so it is refined.
        let slope: f64 = (0..3).fold(0.0, |slope: f64, _| {
            let (early, late) = (highest(&points[..third], slope), highest(&points[count - third..], slope));
            (late.1 - early.1) / (late.0 - early.0)
        });
        let top = |part: &[Point]| height(&highest(part, slope), slope);
        if count > 6 && top(&points) - top(&points[third..count - third]) > DEEPEST_VALLEY * precision {
            usable = points[count - count.div_ceil(16)].0 as usize;
        } else if top(&points) - top(&points[..1]).max(top(&points[count - 2..])) <= HIGHEST_HUMP * precision
        {
            return (slope, usable);
        }
        points.truncate(count - count.div_ceil(16));
    }
    (0.0, usable)
}

fn height((index, size): &Point, slope: f64) -> f64 {
    size - slope * index
}

fn highest(points: &[Point], slope: f64) -> Point {
    points
        .iter()
        .copied()
        .max_by(|left, right| height(left, slope).total_cmp(&height(right, slope)))
        .unwrap_or_default()
}

/// Divides term k by 2^`height` · `ratio`ᵏ.
pub(super) struct Scaling<C> {
    powers: Vec<Scaled<C>>,
    pub(super) height: i64,
}

impl<C: Ring> Scaling<C> {
    pub(super) fn new(terms: &[C], slope: f64, context: &C::Context) -> Result<Self> {
        let whole: f64 = slope.round();
        let is_near: bool = (slope - whole).abs() * terms.len() as f64 <= TOLERATED_TILT_BITS;
        let mantissa: f64 = if is_near { 1024.0 } else { (slope - whole + 10.0).exp2().round() };
        let ratio: Scaled<C> =
            Scaled::new(&C::from_i64_in(mantissa as i64, context))?.shifted(whole as i64 - 10);
        let mut powers: Vec<Scaled<C>> = vec![Scaled::new(&C::one_in(context))?];
        for index in 1..terms.len() {
            powers.push(powers[index - 1].times(&ratio)?);
        }
        let sizes =
            terms.iter().zip(&powers).map(|(term, power)| term.log2_magnitude() - power.log2_magnitude());
        let height: i64 = sizes.filter(|size: &f64| size.is_finite()).reduce(f64::max).unwrap_or(0.0) as i64;
        Ok(Self { powers, height })
    }

    pub(super) fn apply(&self, terms: &[C]) -> Result<Vec<C>> {
        terms
            .iter()
            .zip(&self.powers)
            .map(|(term, power)| Scaled::new(term)?.over(power)?.shifted(-self.height).value())
            .collect()
    }

    /// The polynomial in the original variable, divided by `lead` and multiplied by 2^`shift`.
    pub(super) fn undo(&self, terms: &[C], lead: &C, shift: i64) -> Result<Vec<C>> {
        let lead: Scaled<C> = Scaled::new(lead)?;
        let restored = |(term, power): (&C, &Scaled<C>)| {
            Scaled::new(term)?.over(&lead)?.times(power)?.shifted(shift).value()
        };
        terms.iter().zip(&self.powers).map(restored).collect()
    }
}
