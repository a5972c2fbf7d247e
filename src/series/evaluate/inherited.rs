//! The error that a sum inherits from float coefficients that came out of cancellation.

use super::{Estimate, Tolerance, Unconverged, encloses, log2_sum, log2_unit};
use crate::series::Series;
use crate::series::graph::Twins;
use crate::tower::Ring;

/// A twin shows what many roundings would do, which is this many bits more than is likely.
const CAUTIOUS_BITS: f64 = 2.0;
/// Noise within this many bits of a coefficient's last place is left to the bounds on rounding.
const ORDINARY_BITS: f64 = 4.0;

impl<C: Ring> Series<C> {
    /// An `estimate` of the sum at `point`, with an error that is at least what the noise in its coefficients does.
    pub(crate) fn with_inherited_error(&self, point: &C, estimate: &Estimate<C>) -> Estimate<C> {
        let log2_unit: f64 = log2_unit::<C>(self.coefficient_context());
        if log2_unit == f64::NEG_INFINITY || encloses::<C>(self.coefficient_context()) {
            return estimate.clone();
        }
        let (twins, terms) = (Twins::new(0), self.node.terms());
        let twin: Self = twins.of(self);
        // One long read is cheaper than many. A failure leaves the terms before it.
        let _ = twin.determined(estimate.term_count());
        let square = |index: usize| {
            let size: f64 = terms.get(index)?.log2_magnitude();
            let noise: f64 =
                Twins::log2_shift(terms.get(index)?, twin.node.terms().get(index)?) - CAUTIOUS_BITS;
            let log2_power: f64 = if index == 0 { 0.0 } else { index as f64 * point.log2_magnitude() };
            (noise > size + log2_unit + ORDINARY_BITS).then_some(2.0 * (noise + log2_power))
        };
        let squares: Vec<f64> = (terms.start..estimate.term_count()).filter_map(square).collect();
        estimate.with_error_at_least(log2_sum(squares.iter().copied()) / 2.0)
    }

    /// The same, and an error if that is too much.
    pub(crate) fn despite_inherited_error(
        &self,
        point: &C,
        estimate: &Estimate<C>,
        tolerance: &Tolerance,
    ) -> Result<Estimate<C>, Unconverged<C>> {
        let estimate: Estimate<C> = self.with_inherited_error(point, estimate);
        if tolerance.is_met_by(&estimate) {
            Ok(estimate)
        } else {
            Err(Unconverged::new(Tolerance::below_rounding(), Some(estimate)))
        }
    }
}
