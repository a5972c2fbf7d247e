//! The exponential and the logarithm.

use super::flow::Flow;
use crate::series::Series;
use crate::series::arithmetic::ExactStart;
use crate::series::graph::{Blueprint, ENDLESS, Output, Rule, Step, Terms, Twins};
use crate::series::shortcut::Operation;
use crate::tower::Transcendental;
use crate::tower::kernels::Batch;

impl<C: Transcendental> Series<C> {
    /// The exponential.
    pub fn exp(&self) -> Self {
        Blueprint::on(self).spanning(0, self.shape().end_of_function()).build(Exp {
            argument: self.clone(),
            flow: Flow::along(self),
            exact_start: ExactStart::default(),
        })
    }

    /// The natural logarithm. Reading fails if the constant term is zero.
    pub fn log(&self) -> Self {
        self.shortcut(Operation::Log, 0, ENDLESS, |f: &Self| {
            f.at_constant_term(C::try_log) + (f.derivative() / f).integral()
        })
    }
}

/// y′ = y·f′.
struct Exp<C: Transcendental> {
    argument: Series<C>,
    flow: Flow<C, 1>,
    exact_start: ExactStart,
}

impl<C: Transcendental> Rule<C> for Exp<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let terms: Terms<'_, C> = self.argument.need(out.next(), count)?;
        let count: usize = count.min(terms.known);
        if out.next() == 0 {
            let first: C = terms.at(0, out.context).try_exp()?;
            out.push(first)?;
        }
        let count: usize = self.exact_start.stage(out, count);
        if out.is_long_step(count) && out.suits_batch(&terms, 0, count, count) {
            let (argument, first) = (terms.dense(0, count, out.context), out.from(0)[0].clone());
            if out.try_batch(Batch::Exp { argument: &argument, first: &first }, 0, count)? {
                return Ok(());
            }
        }
        self.flow.prepare(&terms, out.next()..count, out.context);
        (out.next()..count)
            .try_for_each(|index: usize| out.push(self.flow.term(0, out.from(0), index, out.context)?))
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.argument).exp()))
    }
}
