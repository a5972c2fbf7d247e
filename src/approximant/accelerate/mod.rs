//! The limit of a slow or divergent sequence, from its first terms.

mod confirm;
mod record;
mod run;
mod tables;
mod widen;
mod witness;

use crate::series::{Estimate, Series, Tolerance, Unconverged};
use crate::tower::Magnitude;
use confirm::{Evidence, Method};
use record::Record;
use widen::widened_limit;

/// The most partial sums that are accelerated in a float type.
pub const MAX_ACCELERATED_TERMS: usize = 2000;

/// The most partial sums that are accelerated in an exact type, whose numbers grow fast.
pub const MAX_ACCELERATED_EXACT_TERMS: usize = 64;

impl<C: Magnitude> Series<C> {
    /// The limit of this stream of [partial sums](Self::partial_sums), by Wynn's epsilon algorithm.
    ///
    /// It gives the values of the diagonal Padé approximants, so it suits alternating and geometric sums, and
    /// continues a power series beyond its circle: 1 + 2 + 4 + … gives −1. A sum that repeats the one before is
    /// skipped, as is a first one of zero. The table costs O(n²) for n sums.
    ///
    /// An estimate is checked against smooth means of far later sums, up to the term limit, and those give the
    /// value where the table does not settle. Rounding counts toward the error. Where it is too much, a stream
    /// that comes straight from `partial_sums` is added again with more bits.
    ///
    /// # Errors
    /// The best value, with [`Undecided`](crate::Error::Undecided) if the sums grow like a power or a logarithm,
    /// if rounding exceeds the tolerance, or at the term limit, [`MAX_ACCELERATED_TERMS`] or
    /// [`MAX_ACCELERATED_EXACT_TERMS`]; or with the error of a term.
    pub fn wynn_epsilon(&self, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        self.accelerated(Method::Wynn, tolerance.into().checked()?)
    }

    /// The limit of this stream of [partial sums](Self::partial_sums), by Levin's u transformation.
    ///
    /// It suits terms whose ratio has an expansion in 1/n, which includes Σ 1/n² and the divergent Σ (−1)ⁿ n!.
    /// Otherwise it is like [`wynn_epsilon`](Self::wynn_epsilon).
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let sums = (Series::<f64>::x() + 1).log().partial_sums(&1.0);
    /// let limit = sums.levin_u(1e-12)?;
    /// assert!((limit.value() - 2f64.ln()).abs() < 1e-12 && limit.term_count() < 20);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`wynn_epsilon`](Self::wynn_epsilon).
    pub fn levin_u(&self, tolerance: impl Into<Tolerance>) -> Result<Estimate<C>, Unconverged<C>> {
        self.accelerated(Method::Levin, tolerance.into().checked()?)
    }

    fn accelerated(&self, method: Method, tolerance: Tolerance) -> Result<Estimate<C>, Unconverged<C>> {
        let mut evidence: Evidence<'_, C> = Evidence::gather(Record::new(self), tolerance);
        let outcome: Result<Estimate<C>, Unconverged<C>> = evidence.limit(method);
        let Some((series, point)) = self.summands() else { return outcome };
        let estimate: Estimate<C> = outcome.or_else(|failure: Unconverged<C>| {
            let wider =
                evidence.may_converge().then(|| widened_limit(self, (&series, &point), method, tolerance));
            wider.flatten().ok_or(failure)
        })?;
        series.despite_inherited_error(&point, &estimate, &tolerance)
    }
}
