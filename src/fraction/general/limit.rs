//! The power series that a fraction of series converges to.

use super::ContinuedFraction;
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Errand, Output, Rule, Step, Terms, is_zero};
use crate::tower::Ring;

impl<C: Ring> ContinuedFraction<Series<C>> {
    /// The limit of the convergents, as a lazy series.
    ///
    /// Each term must settle further coefficients: after the head, every bₙ has a constant term, and after a₁
    /// no aₙ has one. Reading fails at a term that breaks this rule, and takes it on trust for those not reached.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// // Rogers and Ramanujan: 1 + q/(1 + q²/(1 + q³/(1 + …))).
    /// let one = Series::constant(BigInt::from(1));
    /// let fraction = ContinuedFraction::from_fn(one.clone(), move |n| (one.shift_up(n), one.clone()));
    /// assert_eq!(fraction.to_series().truncate(7)?.to_string(), "1 + x - x^3 + x^5 + x^6 + O(x^7)");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn to_series(&self) -> Series<C> {
        self.limit(1)
    }

    /// The limit, given that every numerator after the first has at least this valuation.
    pub(crate) fn limit(&self, least_gain: usize) -> Series<C> {
        Blueprint::new(self.context()).with_closure().build(Limit {
            fraction: self.clone(),
            least_gain,
            refused: ENDLESS,
            errand: Errand::default(),
        })
    }

    /// The first `count` coefficients. Convergent n is right below the valuation of a₁⋯aₙ₊₁.
    fn limit_below(&self, count: usize, least_gain: usize) -> Result<Vec<C>> {
        let (mut depth, mut valuation): (usize, usize) = (0, 0);
        while valuation + least_gain * usize::from(depth > 0) < count {
            let Some((a, b)) = self.pair(depth + 1)? else { break };
            let terms: Terms<'_, C> = a.determined(count - valuation)?;
            let gain: usize = terms.nonzero().next().map_or(terms.known, |(index, _)| index);
            if (gain == 0 && depth > 0) || is_zero(&b.head()?)? {
                return Err(Error::undecided(format!(
                    "term {} does not bring the fraction closer to a series: a numerator must vanish at zero, \
                     and a denominator must not",
                    depth + 1
                )));
            }
            valuation += gain;
            depth += 1;
        }
        if C::precision_in(self.context()).is_none() {
            return self.value_at_depth(depth)?.coefficients(count);
        }
        // Dividing the two polynomials of a convergent would cancel most digits; dividing at each level does not.
        let elements: &[Series<C>] = self.elements(depth)?;
        let nest = |tail: Series<C>, pair: &[Series<C>]| &pair[0] + &pair[1] / tail;
        elements.chunks_exact(2).rfold(elements[2 * depth].clone(), nest).coefficients(count)
    }
}

struct Limit<C: Ring> {
    fraction: ContinuedFraction<Series<C>>,
    least_gain: usize,
    /// The least count that could not be given.
    refused: usize,
    /// A count, and that many terms.
    errand: Errand<(usize, Result<Vec<C>>)>,
}

impl<C: Ring> Rule<C> for Limit<C> {
    /// Each step starts afresh, so it goes well ahead. After a failure, bisection finds the last good term.
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let next: usize = out.next();
        let target: usize = count.max(next + next / 2).min(next.midpoint(self.refused)).max(next + 1);
        let (fraction, least_gain) = (self.fraction.clone(), self.least_gain);
        let (target, terms) =
            self.errand.need(move || Ok((target, fraction.limit_below(target, least_gain))))?;
        match terms {
            Ok(mut terms) => out.push_all(terms.split_off(next)),
            Err(error) if target == next + 1 => Err(error.into()),
            Err(_) => {
                self.refused = target;
                Ok(())
            }
        }
    }
}
