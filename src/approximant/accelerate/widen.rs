//! A second attempt with more bits, for sums whose terms are known.
//!
//! Each rounding of a partial sum stays in all later ones, and so does each rounding of a power of the point. Adding
//! the terms again in a wider type leaves only the rounding of the coefficients, of which the short ones count as exact.

use super::confirm::{Evidence, Method};
use super::record::{Record, TermRounding};
use crate::fraction::{Plane, Wide};
use crate::series::evaluate::encloses;
use crate::series::{Estimate, Series, Tolerance};
use crate::tower::Magnitude;

/// With these the tables round far less than the coefficients did, however much both are magnified.
const ADDED_BITS: u32 = 64;

/// Gives nothing if the tolerance is still out of reach, or the type is no binary float.
pub(super) fn widened_limit<C: Magnitude>(
    sums: &Series<C>,
    (series, point): (&Series<C>, &C),
    method: Method,
    tolerance: Tolerance,
) -> Option<Estimate<C>> {
    let context: &C::Context = sums.coefficient_context();
    // A wider value would be no enclosure.
    let bits: u32 = C::precision_in(context).filter(|_| !encloses::<C>(context))?;
    let (plane, width): (Plane<C>, u32) = (Plane::new(), bits.saturating_add(ADDED_BITS));
    let point: Wide = plane.widened(point, width).ok()?;
    let own_plane: Plane<C> = plane.clone();
    let terms: Series<Wide> = series.mapped_in(&width, move |_, term: &C| own_plane.widened(term, width));
    // The given sums fail where a coefficient has underflowed.
    let wide: Series<Wide> = terms.partial_sums(&point).zip_with(sums, |sum: &Wide, _| sum.clone());
    let estimate: Estimate<C> =
        plane.narrowed_estimate(&limit(&terms, &wide, bits, method, tolerance)?, context).ok()?;
    tolerance.is_met_by(&estimate).then_some(estimate)
}

/// Not generic, so that it is compiled once.
fn limit(
    terms: &Series<Wide>,
    sums: &Series<Wide>,
    bits: u32,
    method: Method,
    tolerance: Tolerance,
) -> Option<Estimate<Wide>> {
    let applies = |index: usize| terms.coefficient(index).is_ok_and(|term: Wide| term.is_rounded_to(bits));
    let rounding: TermRounding<'_> = TermRounding { bits, applies: &applies };
    Evidence::gather(Record::of_rounded_terms(sums, rounding), tolerance).limit(method).ok()
}
