//! The two transformations. Each keeps one diagonal of its table, so a further sum costs O(n).

use crate::error::Result;
use crate::tower::Ring;

pub(super) trait Table<C>: Default {
    /// Takes the next partial sum, which is a nonzero `step` from the one before, and gives the new estimate.
    fn push(&mut self, sum: &C, step: &C) -> Result<C>;
}

/// εₖ₊₁⁽ⁿ⁾ = εₖ₋₁⁽ⁿ⁺¹⁾ + 1/(εₖ⁽ⁿ⁺¹⁾ − εₖ⁽ⁿ⁾). The even columns are estimates.
pub(super) struct Wynn<C>(Vec<C>);

impl<C> Default for Wynn<C> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<C: Ring> Table<C> for Wynn<C> {
    fn push(&mut self, sum: &C, _: &C) -> Result<C> {
        let one: C = C::one_in(&sum.context());
        let mut diagonal: Vec<C> = vec![sum.clone()];
        for (column, old) in self.0.iter().enumerate() {
            // A column that stands still has converged, and the next would be infinite.
            let Ok(mut entry) = one.try_div(&(diagonal[column].clone() - old)) else { break };
            if column > 0 {
                entry += &self.0[column - 1];
            }
            diagonal.push(entry);
        }
        self.0 = diagonal;
        self.0[(self.0.len() - 1) & !1].clone().into_finite()
    }
}

/// Δᵏ((n + 1)ᵏ⁻¹ sₙ/ωₙ)/Δᵏ((n + 1)ᵏ⁻¹/ωₙ) with ωₙ = (n + 1)(sₙ − sₙ₋₁), by the recurrence of Fessler, Ford and Smith.
pub(super) struct Levin<C> {
    /// The numerator and the denominator that start at each n.
    entries: Vec<[C; 2]>,
}

impl<C> Default for Levin<C> {
    fn default() -> Self {
        Self { entries: Vec::new() }
    }
}

impl<C: Ring> Table<C> for Levin<C> {
    fn push(&mut self, sum: &C, step: &C) -> Result<C> {
        let integer = |value: usize| C::from_i64_in(value as i64, &sum.context());
        let count: usize = self.entries.len() + 1;
        let weight: C = integer(1).try_div(&(integer(count) * step))?;
        let mut later: [C; 2] = [weight.clone() * sum, weight];
        self.entries.push(later.clone());
        let ratio: C = integer(count - 1).try_div(&integer(count))?;
        let mut power: C = integer(1);
        for start in (0..count - 1).rev() {
            let factor: C = (integer(start + 1) * &power).try_div(&integer(count - 1))?;
            for (entry, later) in self.entries[start].iter_mut().zip(&mut later) {
                *later -= &(factor.clone() * &*entry);
                entry.clone_from(later);
            }
            power *= &ratio;
        }
        if later[1].is_known_zero() { Ok(sum.clone()) } else { later[0].try_div(&later[1]) }
    }
}
