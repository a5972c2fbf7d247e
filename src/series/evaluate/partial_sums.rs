//! The stream of partial sums at a point.

use super::log2_unit;
use crate::error::Result;
use crate::number::admitted;
use crate::series::Series;
use crate::series::graph::{Blueprint, Output, Rule, Step, Terms};
use crate::series::stream::require_normal;
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

impl<C: Ring> Series<C> {
    /// The stream whose term n is a₀ + a₁p + … + aₙpⁿ at the point p.
    ///
    /// Reading fails at a float coefficient that has lost bits to underflow, if it still matters to the sum.
    pub fn partial_sums(&self, point: &C) -> Self {
        let context: &C::Context = self.coefficient_context();
        let point: C = match admitted(point, context) {
            Ok(point) => point,
            Err(error) => return Self::failed(error, context),
        };
        let (sum, halves) = (C::zero_in(context), [C::one_in(context), C::one_in(context)]);
        Blueprint::on(self).with_closure().build(PartialSums { source: self.clone(), point, sum, halves })
    }
}

struct PartialSums<C: Ring> {
    source: Series<C>,
    point: C,
    sum: C,
    /// The power is kept as two factors, since in a float it overflows long before the term does.
    halves: [C; 2],
}

impl<C: Ring> PartialSums<C> {
    fn add(&mut self, coefficient: Option<&C>) -> Result<C> {
        let Self { point, sum, halves, .. } = self;
        if let Some(coefficient) = coefficient.filter(|coefficient| !coefficient.is_known_zero()) {
            let term: C = coefficient.clone().quick_mul(&halves[0]).quick_mul(&halves[1]);
            if let Err(error) = require_normal(coefficient)
                && point.log2_magnitude() > 0.0
                && term.log2_magnitude() > sum.log2_magnitude() + log2_unit::<C>(&point.context())
            {
                return Err(error);
            }
            *sum = term.quick_add(sum);
        }
        halves[0] = point.clone().quick_mul(&halves[0]);
        halves.swap(0, 1);
        Ok(sum.clone())
    }
}

impl<C: Ring> Rule<C> for PartialSums<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let source: Series<C> = self.source.clone();
        let terms: Terms<'_, C> = source.need(out.next(), count)?;
        (out.next()..count.min(terms.known))
            .try_for_each(|index| out.push_checked(self.add(terms.get(index))?))
    }

    fn summands(&self) -> Option<(Series<C>, C)> {
        Some((self.source.clone(), self.point.clone()))
    }
}
