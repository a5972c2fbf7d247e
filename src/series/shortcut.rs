//! Operations that the graph spells in several nodes, and that a kernel may do in one step.

use super::Series;
use super::graph::{Blueprint, Output, Rule, Stall, Step, Terms, Twins};
use crate::tower::kernels::Batch;
use crate::tower::{MAX_NUMBER_BITS, Ring};

#[derive(Clone, Copy)]
pub(super) enum Operation {
    /// With an exponent of at least 2.
    Power(u64),
    Log,
    Arc {
        sine: bool,
        hyperbolic: bool,
    },
}

impl<C: Ring> Series<C> {
    /// The series that `spell` builds from this one, which is `operation`. Its terms outside `valuation..end` are zero.
    ///
    /// The nodes are built only if a read comes that the kernel does not take.
    pub(super) fn shortcut(
        &self,
        operation: Operation,
        valuation: usize,
        end: usize,
        spell: impl Fn(&Self) -> Self + Send + 'static,
    ) -> Self {
        if !C::KERNELS.has_every_batch || self.shape().is_scarce() || self.shape().end <= 1 {
            return spell(self);
        }
        let rule: Shortcut<C, _> = Shortcut { argument: self.clone(), operation, spell, spelled: None };
        Blueprint::on(self)
            .spanning(valuation, end)
            .checked_if(!matches!(operation, Operation::Power(_)))
            .build(rule)
    }
}

struct Shortcut<C: Ring, F> {
    argument: Series<C>,
    operation: Operation,
    spell: F,
    spelled: Option<Series<C>>,
}

impl<C: Ring, F: Fn(&Series<C>) -> Series<C>> Shortcut<C, F> {
    /// Whether the argument starts as the kernel needs. The result is then a power series.
    fn starts_plainly(&self, context: &C::Context) -> Step<bool> {
        let lead: usize =
            if matches!(self.operation, Operation::Power(_)) { self.argument.shape().valuation } else { 0 };
        let first: Option<&C> =
            self.argument.need_all(lead + 1)?.get(lead).filter(|term| !term.is_known_zero());
        Ok(match self.operation {
            Operation::Power(exponent) => first.is_some_and(|first| {
                (C::KERNELS.bits_per_power)(first) * exponent as f64 <= MAX_NUMBER_BITS as f64
            }),
            Operation::Log => first.is_some_and(|first| (C::one_in(context) - first).is_known_zero()),
            Operation::Arc { .. } => first.is_none(),
        })
    }

    /// Answers whether the kernel took the step.
    fn try_batch(&self, out: &mut Output<'_, C>, count: usize) -> Step<bool> {
        let (lead, shift): (usize, usize) = match self.operation {
            Operation::Power(exponent) => {
                (self.argument.shape().valuation, self.argument.shape().valuation * exponent as usize)
            }
            _ => (0, 0),
        };
        let terms: Terms<'_, C> = self.argument.need(lead, lead + count - shift)?;
        if terms.known < lead + count - shift || !out.suits_batch(&terms, lead, count - shift, count) {
            return Ok(false);
        }
        let argument: &[C] = &terms.dense(lead, count - shift, out.context);
        let batch: Batch<'_, C> = match self.operation {
            Operation::Power(exponent) => Batch::WholePower { base: argument, exponent },
            Operation::Log => Batch::Log { argument },
            Operation::Arc { sine, hyperbolic } => Batch::Arc { argument, sine, hyperbolic },
        };
        out.try_batch(batch, shift, count)
    }

    fn spelled(&mut self) -> &Series<C> {
        self.spelled.get_or_insert_with(|| (self.spell)(&self.argument))
    }
}

impl<C: Ring, F: Fn(&Series<C>) -> Series<C> + Send> Rule<C> for Shortcut<C, F> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        if out.is_long_step(count)
            && self.starts_plainly(out.context).or_else(is_only_failure)?
            && self.try_batch(out, count)?
        {
            return Ok(());
        }
        let spelled: &Series<C> = self.spelled();
        spelled.need_settled()?;
        out.copy_to(count, &spelled.need(out.next(), count)?)
    }

    fn settle(&mut self, context: &C::Context) -> Step {
        if matches!(self.operation, Operation::Power(_)) || self.starts_plainly(context)? {
            Ok(())
        } else {
            self.spelled().need_settled()
        }
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some((self.spell)(&twins.of(&self.argument))))
    }
}

/// A failure of the argument comes again from the nodes, at its own term.
fn is_only_failure(stall: Stall) -> Step<bool> {
    if matches!(stall, Stall::Fail(_)) { Ok(false) } else { Err(stall) }
}
