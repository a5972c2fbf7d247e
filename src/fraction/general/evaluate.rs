//! The value of a fraction to a tolerance: in its own type if that keeps enough bits, else in wider ones.

use super::ContinuedFraction;
use super::rounding::Noise;
use super::search::{Found, Search};
use super::widen::Widening;
use crate::error::Result;
use crate::series::evaluate::{encloses, log2_unit};
use crate::series::{Estimate, Tolerance, Unconverged};
use crate::tower::Magnitude;

/// A fraction that ends is as good as its type allows if it errs by this many bits at most.
const LAST_BITS: f64 = 4.0;

impl<C: Magnitude> ContinuedFraction<C> {
    /// The value, to a tolerance.
    ///
    /// The depth is found from the steps between convergents, and confirmed by a rough run at least twice as deep:
    /// past the last place where [polynomial terms](Self::from_polynomials) can make the steps grow again, or for
    /// as long as other terms keep changing their course. The cost is linear in that depth. A fraction that ends is
    /// evaluated whole, unless it has converged before. Positive terms give a [bracket](Estimate::bracket).
    ///
    /// Where rounding would exceed the tolerance, the work is done again with more bits. A term or coefficient that
    /// fills its mantissa then counts as rounded once or twice, and a shorter one as exact. Rounded terms that
    /// leave the value open are fitted by rational functions of n, which may confirm it.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// // Legendre: e¹⁰ Γ(100.5, 10)/10^100.5. The convergents first rest at −0.011, and 200 bits cancel.
    /// let rest = ContinuedFraction::from_polynomials(-89.5, [0.0, 100.5, -1.0], [-89.5, 2.0]);
    /// let value: f64 = ContinuedFraction::cons(0.0, 1.0, &rest).evaluate(1e-12)?.into_value();
    /// assert!((value / 6.4924e60 - 1.0).abs() < 1e-4);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// The best value, with [`Undecided`](crate::Error::Undecided) if the term limit is reached or the rounding of the
    /// terms exceeds the tolerance, [`Undefined`](crate::Error::Undefined) if the value is infinite, or the error of
    /// a term.
    pub fn evaluate(&self, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        let tolerance: Tolerance = tolerance.into().checked()?;
        let unit: f64 = log2_unit::<C>(self.context());
        let noise: Noise<'_, C> = Noise { operation: unit, term: &|_| unit, result: unit };
        let mut search: Search<'_, C> = Search::new(self, &tolerance, noise)?;
        let lost: Result<Estimate<C>> = match search.run()? {
            Found::Within(estimate) => return Ok(estimate),
            Found::Lost(lost) => lost,
        };
        let wider: Option<(Estimate<C>, bool)> = match C::precision_in(self.context()) {
            // A wider value would be no enclosure.
            Some(bits) if !encloses::<C>(self.context()) => Widening::new(self, &tolerance, bits).run()?,
            _ => None,
        };
        let (best, has_ended) = wider.map_or_else(|| lost.map(|lost| (lost, search.has_ended())), Ok)?;
        // No relative tolerance suits a zero, and a fraction that ends needs none to stop.
        let is_whole: bool = has_ended
            && best.log2_error() < f64::INFINITY
            && (tolerance.is_zero()
                || best.value().is_known_zero()
                || encloses::<C>(self.context())
                || best.log2_error() <= best.value().log2_magnitude() + unit + LAST_BITS);
        if is_whole || tolerance.is_met_by(&best) {
            return Ok(best);
        }
        Err(Unconverged::new(Tolerance::below_rounding(), Some(best)))
    }
}
