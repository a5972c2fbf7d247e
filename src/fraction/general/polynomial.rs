//! What two polynomials in n say about the terms of their fraction that are never read.
//!
//! All rests on the *ratio* aₙ/(bₙ₋₁bₙ), which equivalence transforms keep. The two roots of x² = bₙx + aₙ have one
//! size where it is below −1/4 or infinite, and only there can they change places.

use std::cmp::Ordering;

use super::plane::{Plane, Polar};
use super::wide::Wide;
use crate::algebra::list::{polynomial_value, shifted};
use crate::series::evaluate::{encloses, log2_unit};
use crate::tower::Magnitude;

/// The proof looks for a start of the tame terms up to here.
const LATEST_TAME_START: usize = 1 << 16;
/// Crossings are looked for up to here.
const LATEST_CROSSING: i64 = 1 << 32;
/// log₂ of the relative error of a ratio in [`Polar`] form.
const LOG2_POLAR_NOISE: f64 = -36.0;

/// What holds of the ratio for a run of terms, from the weakest claim to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ratios {
    Any,
    /// At least −1/4.
    Tame,
    Positive,
}

impl Ratios {
    /// For one term with this ratio, whose parts are real and of known sign.
    pub(super) fn of(ratio: Polar) -> Self {
        match ratio.log2_size {
            size if !size.is_finite() => Self::Any,
            _ if ratio.direction.re > 0.0 => Self::Positive,
            size if size < -2.0 - LOG2_POLAR_NOISE.exp2() => Self::Tame,
            _ => Self::Any,
        }
    }
}

/// 1 + 4·`ratio`, which is negative where the roots have one size.
pub(super) fn discriminant(ratio: Polar) -> Polar {
    ratio.times(Polar::positive(2.0)).plus(Polar::positive(0.0))
}

/// An index, `first` or later, from which every ratio is proven to be tame or better.
pub(super) fn tame_start<C: Magnitude>(polynomials: &[Vec<C>; 2], first: usize) -> Option<(usize, Ratios)> {
    let coefficients = || polynomials.iter().flatten();
    let Some(bits) = C::precision_in(&coefficients().next()?.context()) else {
        return exact_tame_start(polynomials, first);
    };
    // This many bits make every sum and product of the proof exact.
    let sizes = coefficients().map(C::log2_magnitude).filter(|size: &f64| size.is_finite());
    let span: f64 = sizes.map(f64::abs).fold(0.0, f64::max) + f64::from(bits);
    let bits: u32 = (4.0 * span + 128.0 * coefficients().count() as f64) as u32;
    let plane: Plane<C> = Plane::new();
    match polynomials.each_ref().map(|terms| terms.iter().map(|term| plane.widened(term, bits)).collect()) {
        [Ok(a), Ok(b)] => exact_tame_start::<Wide>(&[a, b], first),
        // Intervals prove the signs themselves.
        _ => exact_tame_start(polynomials, first).filter(|_| encloses::<C>(&polynomials[0][0].context())),
    }
}

/// A polynomial keeps its sign after a point if its Taylor coefficients there have one sign.
fn exact_tame_start<C: Magnitude>([a, b]: &[Vec<C>; 2], first: usize) -> Option<(usize, Ratios)> {
    let context: C::Context = b.first()?.context();
    let is_positive = |value: &C| value.real_sign() == Some(Ordering::Greater);
    let stays_up = |terms: &[C]| terms.iter().all(|term: &C| term.real_sign().is_some_and(Ordering::is_ge));
    let ratios = |start: usize| {
        let [a, before, b] = [(a, start), (b, start - 1), (b, start)]
            .map(|(terms, n)| shifted(terms, &C::from_i64_in(n as i64, &context)));
        let length: usize = a.len().max(2 * b.len() - 1);
        let mut margin: Vec<C> = C::truncated_product(&before, &b, 0..length, &context);
        if !is_positive(&margin[0]) || !stays_up(&margin) {
            return Ratios::Any;
        }
        for (sum, term) in margin.iter_mut().zip(&a) {
            *sum += &(C::from_i64_in(4, &context) * term);
        }
        match () {
            _ if stays_up(&a) => Ratios::Positive,
            _ if stays_up(&margin) => Ratios::Tame,
            _ => Ratios::Any,
        }
    };
    std::iter::successors(Some(first), |start: &usize| (*start < LATEST_TAME_START).then_some(2 * start))
        .map(|start: usize| (start, ratios(start)))
        .find(|(_, ratios)| *ratios > Ratios::Any)
}

/// An index past the last place where the roots cross or part. Until then the steps may fall and grow again.
pub(super) fn last_crossing<C: Magnitude>([a, b]: &[Vec<C>; 2], context: &C::Context) -> usize {
    let plane: Plane<C> = Plane::new();
    let at = |terms: &[C], n: i64| plane.polar(&polynomial_value(terms, &C::from_i64_in(n, context)));
    let noise: f64 = LOG2_POLAR_NOISE.max(log2_unit::<C>(context) + 6.0).exp2();
    let mut last: usize = 0;
    // The sides of the axes on which 1 + 4·ratio was last seen, and the direction of bₙ.
    let (mut real_side, mut imaginary_side, mut was_on_cut): (f64, f64, bool) = (0.0, 0.0, false);
    let mut before: Polar = at(b, 1);
    for n in std::iter::successors(Some(2), |n: &i64| (*n < LATEST_CROSSING).then_some(n + n / 4 + 1)) {
        let below: Polar = at(b, n);
        let ratio: Polar = at(a, n).over(below).over(at(b, n - 1));
        let gap: Polar = discriminant(ratio);
        // Up to 1/n² past the branch point, the roots are too close to cross.
        let doubt: f64 = noise + (noise + (n as f64).powi(-2)) / gap.log2_size.exp2();
        let side = |part: f64| if part.abs() > doubt { part.signum() } else { 0.0 };
        let (real, imaginary): (f64, f64) = (side(gap.direction.re), side(gap.direction.im));
        let passes_pole: bool = below.over(before).direction.re <= 0.0;
        let crosses_cut: bool = imaginary * imaginary_side < 0.0 && real.min(real_side) < 0.0;
        if below.log2_size.is_finite() {
            if passes_pole || crosses_cut || was_on_cut && real > 0.0 {
                last = usize::try_from(n).unwrap_or(usize::MAX);
            }
            before = below;
        }
        if real != 0.0 {
            (real_side, was_on_cut) = (real, real < 0.0 && imaginary == 0.0);
        }
        if imaginary != 0.0 {
            imaginary_side = imaginary;
        }
    }
    last
}
