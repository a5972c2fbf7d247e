//! The sine and the cosine, circular and hyperbolic.

use super::flow::Flow;
use crate::series::Series;
use crate::series::graph::{Blueprint, Output, Rule, Step, Terms};
use crate::series::limits::require_room;
use crate::tower::Transcendental;
use crate::tower::kernels::Batch;

const SINE: usize = 0;
const COSINE: usize = 1;

impl<C: Transcendental> Series<C> {
    /// The sine.
    pub fn sin(&self) -> Self {
        self.wave(SINE, false)
    }

    /// The cosine.
    pub fn cos(&self) -> Self {
        if self.may_run_out() {
            return self.at_constant_term(C::try_cos) - (self.sin() * self.derivative()).integral();
        }
        self.wave(COSINE, false)
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Self {
        self.wave(SINE, true)
    }

    /// The hyperbolic cosine.
    pub fn cosh(&self) -> Self {
        if self.may_run_out() {
            return self.at_constant_term(C::try_cosh) + (self.sinh() * self.derivative()).integral();
        }
        self.wave(COSINE, true)
    }

    /// The cosine is flat at zero, so it has more terms than its argument; a product knows how many.
    fn may_run_out(&self) -> bool {
        self.shape().is_open() || self.shape().has_horizon
    }

    fn wave(&self, wanted: usize, hyperbolic: bool) -> Self {
        let shape = self.shape();
        let valuation: usize = if wanted == SINE { shape.valuation } else { 0 };
        Blueprint::on(self).spanning(valuation, shape.end_of_function()).build(Wave {
            argument: self.clone(),
            wanted,
            hyperbolic,
            pair: [Vec::new(), Vec::new()],
            flow: Flow::along(self),
        })
    }
}

/// s′ = c·f′ and c′ = ∓s·f′.
struct Wave<C: Transcendental> {
    argument: Series<C>,
    wanted: usize,
    hyperbolic: bool,
    /// The sine and the cosine, as far as the recurrence has run.
    pair: [Vec<C>; 2],
    flow: Flow<C, 2>,
}

impl<C: Transcendental> Wave<C> {
    /// Brings the pair up to the terms that a batch kernel gave, or else to the constant terms.
    fn start_pair(&mut self, terms: &Terms<'_, C>, out: &Output<'_, C>, has_batch: bool) -> Step {
        if has_batch && self.pair[SINE].len() < out.next() {
            let argument = terms.dense(0, out.next(), out.context);
            let batch = |cosine: bool| {
                let wave: Batch<'_, C> =
                    Batch::Wave { argument: &argument, cosine, hyperbolic: self.hyperbolic };
                (C::KERNELS.batch)(wave, out.next(), out.context)
            };
            if let (Some(sine), Some(cosine)) = (batch(false)?, batch(true)?) {
                self.pair = [sine, cosine];
            }
        }
        if self.pair[SINE].is_empty() {
            let constant: C = terms.at(0, out.context);
            let values: [C; 2] = match self.hyperbolic {
                true => [constant.try_sinh()?, constant.try_cosh()?],
                false => [constant.try_sin()?, constant.try_cos()?],
            };
            for (terms, value) in self.pair.iter_mut().zip(values) {
                terms.reserve(32);
                terms.push(value);
            }
        }
        Ok(())
    }
}

impl<C: Transcendental> Rule<C> for Wave<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let source: Series<C> = self.argument.clone();
        let terms: Terms<'_, C> = source.need(out.next(), count)?;
        let count: usize = count.min(terms.known);
        require_room::<C>(count, out.context)?;
        let can_batch: bool = !terms.is_tiny_polynomial() && terms.get(0).is_none_or(C::is_known_zero);
        if can_batch && out.is_long_step(count) {
            let argument = terms.dense(0, count, out.context);
            let (cosine, hyperbolic) = (self.wanted == COSINE, self.hyperbolic);
            if out.try_batch(Batch::Wave { argument: &argument, cosine, hyperbolic }, 0, count)? {
                return Ok(());
            }
        }
        self.start_pair(&terms, out, can_batch && out.next() > out.start)?;
        self.flow.prepare(&terms, self.pair[SINE].len()..count, out.context);
        for index in self.pair[SINE].len().min(out.next())..count {
            if index == self.pair[SINE].len() {
                let sine: C = self.flow.term(SINE, &self.pair[COSINE], index, out.context)?;
                let cosine: C = self.flow.term(COSINE, &self.pair[SINE], index, out.context)?;
                self.pair[SINE].push(sine);
                self.pair[COSINE].push(if self.hyperbolic { cosine } else { -cosine });
            }
            if index == out.next() {
                out.push(self.pair[self.wanted][index].clone())?;
            }
        }
        Ok(())
    }
}
