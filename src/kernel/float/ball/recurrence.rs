//! Quotients, exponentials and sines of series of balls.
//!
//! The midpoints come from the float recurrences. Each of their terms satisfies its equation up to a known share of
//! the products that it sums, so the errors obey a linear recurrence with positive terms.

use std::cell::RefCell;

use rug::Float;

use super::{Ball, Bound, majorant, product};
use crate::kernel::float::recurrence::{self, Indexed, solve};
use crate::tower::Ring;

/// Below this precision, the products of two roundings are not negligible.
const FEWEST_BITS: u32 = 16;

/// The most that the constant term of 1 − b · (1/b) may be. A wider divisor is left to its ends.
const WIDEST_RESIDUAL: f64 = 1.0 / 64.0;

/// Runs recurrences to a length, at one precision.
pub(crate) struct Recurrences {
    length: usize,
    bits: u32,
    context: <Float as Ring>::Context,
    /// The share of Σ|wᵢ yₖ₋ᵢ| by which a computed term may miss its equation.
    rounding: Bound,
}

/// The weights of a recurrence.
struct Weights {
    midpoints: Vec<Float>,
    /// Bounds on the true weights.
    reaches: Vec<Bound>,
    /// Their radii, with the share of rounding.
    errors: Vec<Bound>,
}

impl Recurrences {
    pub(crate) fn new(length: usize, bits: u32, context: <Float as Ring>::Context) -> Option<Self> {
        // In half units of the last place: 4 for the blocks, 1 for adding each, and 5 for the weights, the last
        // dot product and the step. The rest covers their products.
        let roundings: f64 = 12.0 + f64::from(length.max(1).ilog2());
        (bits >= FEWEST_BITS).then(|| Self {
            length,
            bits,
            context,
            rounding: Bound::above(roundings, -i64::from(bits)),
        })
    }

    /// a/b as a · (1/b).
    ///
    /// The recurrence on radii would grow as 1/(|b₀| − |b₁|x − …), exponentially faster than 1/b. So with
    /// ỹ ≈ 1/b and E = 1 − b·ỹ, which is tiny, the error of ỹ is bounded through 1/b − ỹ = (1/b)·E.
    pub(crate) fn quotient(&self, numerator: &[&Ball], denominator: &[&Ball]) -> Option<Vec<Ball>> {
        let divisor: Weights = self.weights(denominator.iter().map(|term: &&Ball| (*term, 1)));
        let one: Float = Float::with_val(self.bits, 1);
        let inverse: Vec<Float> =
            recurrence::quotient(&[one], &divisor.midpoints, self.length, &self.context)?;
        let sizes: Vec<Bound> = sizes_in_range(&inverse)?;
        let residual: Vec<Bound> = majorant::product(&divisor.errors, &sizes, 0..self.length);
        let first: f64 = residual[0].share_of(Bound::power_of_two(0));
        if first > WIDEST_RESIDUAL {
            return None;
        }
        // The error is at most (|ỹ| + itself) · |E|. The recurrence runs on that sum, and notes the error.
        let errors: RefCell<Vec<Bound>> = RefCell::new(Vec::with_capacity(self.length));
        let step = |index: usize, [sum]: [Bound; 1]| {
            let error: Bound = (sum + sizes[index] * residual[0]).times(1.0 / (1.0 - first));
            errors.borrow_mut().push(error);
            Some([sizes[index] + error])
        };
        solve(&residual[1..], self.length, &(), step)?;
        let inverse: Vec<Ball> = balls(inverse, errors.into_inner());
        if let [only] = numerator
            && only.is_point()
            && only.midpoint == 1
        {
            return Some(inverse);
        }
        let inverse: Vec<&Ball> =
            inverse.iter().map(|term: &Ball| term.is_in_range().then_some(term)).collect::<Option<_>>()?;
        Some(product::product(numerator, &inverse, 0..self.length, self.bits))
    }

    /// `first` · exp(`argument` − `argument[0]`).
    pub(crate) fn exponential(&self, argument: &[&Ball], first: &Ball) -> Option<Vec<Ball>> {
        let rates: Weights = self.rates(argument);
        let terms: Vec<Float> =
            recurrence::exponential(&rates.midpoints, &first.midpoint, self.length, &self.context)?;
        let [errors] = self.flow_errors(&rates, [&terms], [first])?;
        Some(balls(terms, errors))
    }

    /// The sine or the `cosine` of `argument`, from both at its constant term.
    pub(crate) fn wave(
        &self,
        argument: &[&Ball],
        firsts: [&Ball; 2],
        cosine: bool,
        hyperbolic: bool,
    ) -> Option<Vec<Ball>> {
        let rates: Weights = self.rates(argument);
        let pair: [Vec<Float>; 2] = recurrence::waves(
            &rates.midpoints,
            firsts.map(Ball::midpoint),
            hyperbolic,
            self.length,
            &self.context,
        )?;
        let errors: [Vec<Bound>; 2] = self.flow_errors(&rates, pair.each_ref().map(Vec::as_slice), firsts)?;
        pair.into_iter().zip(errors).nth(cosine.into()).map(|(terms, errors)| balls(terms, errors))
    }

    /// The errors of series that each have k·yₖ = ±Σ wᵢ uₖ₋ᵢ, where u is y itself or the other of a pair.
    fn flow_errors<const N: usize>(
        &self,
        rates: &Weights,
        series: [&[Float]; N],
        firsts: [&Ball; N],
    ) -> Option<[Vec<Bound>; N]> {
        let source = |terms: &&[Float]| {
            Some(majorant::product(&rates.errors, &sizes_in_range(terms)?, 0..self.length - 1))
        };
        let sources: Vec<Vec<Bound>> = series.iter().map(source).collect::<Option<_>>()?;
        solve(&rates.reaches, self.length, &(), |index: usize, sums: [Bound; N]| {
            Some(std::array::from_fn(|own: usize| match (index, N - 1 - own) {
                (0, _) => firsts[own].radius,
                (_, other) => (sums[other] + sources[other][index - 1]).times(1.0 / index as f64),
            }))
        })
    }

    fn rates(&self, argument: &[&Ball]) -> Weights {
        self.weights(argument.iter().copied().zip(0..self.length).skip(1))
    }

    /// Each term times its factor.
    fn weights<'a>(&self, terms: impl ExactSizeIterator<Item = (&'a Ball, usize)>) -> Weights {
        let count: usize = terms.len();
        let (midpoints, [reaches, errors]) =
            (Vec::with_capacity(count), [(); 2].map(|()| Vec::with_capacity(count)));
        let mut weights: Weights = Weights { midpoints, reaches, errors };
        for (term, factor) in terms {
            weights.midpoints.push(if factor == 1 {
                term.midpoint.clone()
            } else {
                term.midpoint.times_index(factor)
            });
            weights.reaches.push(term.reach.times(factor as f64));
            weights.errors.push((term.radius + term.size * self.rounding).times(factor as f64));
        }
        weights
    }
}

/// The sizes of the terms, unless one is so large or small that a later one may have left MPFR's range.
fn sizes_in_range(terms: &[Float]) -> Option<Vec<Bound>> {
    let sizes: Vec<Bound> = terms.iter().map(Bound::of).collect();
    sizes.iter().copied().all(super::is_in_range).then_some(sizes)
}

fn balls(midpoints: Vec<Float>, errors: Vec<Bound>) -> Vec<Ball> {
    midpoints.into_iter().zip(errors).map(|(midpoint, error)| Ball::result(midpoint, error, true)).collect()
}
