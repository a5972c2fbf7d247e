//! The sine and the cosine, circular and hyperbolic.

use super::flow::{FEWEST_ZEROS_TO_FOLLOW, Flow, follow_argument};
use crate::series::Series;
use crate::series::arithmetic::ExactStart;
use crate::series::graph::{Blueprint, Lead, Output, Rule, Stall, Step, Terms, Twins};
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
        self.cosine(false)
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Self {
        self.wave(SINE, true)
    }

    /// The hyperbolic cosine.
    pub fn cosh(&self) -> Self {
        self.cosine(true)
    }

    fn cosine(&self, hyperbolic: bool) -> Self {
        let may_run_out: bool = self.shape().is_open() || self.shape().has_horizon;
        if may_run_out { self.cosine_from_sine(hyperbolic) } else { self.wave(COSINE, hyperbolic) }
    }

    /// The cosine is flat at zero, so it has more terms than its argument; a product knows how many.
    fn cosine_from_sine(&self, hyperbolic: bool) -> Self {
        let change: Self = (self.wave(SINE, hyperbolic) * self.derivative()).integral();
        if hyperbolic {
            self.at_constant_term(C::try_cosh) + change
        } else {
            self.at_constant_term(C::try_cos) - change
        }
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
            exact_start: ExactStart::default(),
            lead: Lead::of(self),
            flat: None,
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
    exact_start: ExactStart,
    lead: Lead,
    /// The cosine of an argument with many leading zeros.
    flat: Option<Series<C>>,
}

impl<C: Transcendental> Wave<C> {
    fn start_pair(&mut self, constant: &C) -> Step {
        let values: [C; 2] = match C::KERNELS.waves {
            Some(waves) => waves(constant, self.hyperbolic)?,
            None if self.hyperbolic => [constant.try_sinh()?, constant.try_cosh()?],
            None => [constant.try_sin()?, constant.try_cos()?],
        };
        for (terms, value) in self.pair.iter_mut().zip(values) {
            terms.reserve(32);
            terms.push(value);
        }
        Ok(())
    }

    fn batch<'a>(&'a self, argument: &'a [C], wanted: usize) -> Batch<'a, C> {
        let firsts: [&C; 2] = self.pair.each_ref().map(|terms: &Vec<C>| &terms[0]);
        let firsts: Option<[&C; 2]> = Some(firsts).filter(|[sine, _]| !sine.is_known_zero());
        Batch::Wave { argument, firsts, cosine: wanted == COSINE, hyperbolic: self.hyperbolic }
    }

    /// Brings the pair up to the terms that a batch kernel gave.
    fn catch_up(&mut self, terms: &Terms<'_, C>, out: &Output<'_, C>) -> Step {
        let argument = terms.dense(0, out.next(), out.context);
        let run = |wanted: usize| (C::KERNELS.batch)(self.batch(&argument, wanted), out.next(), out.context);
        if let (Some(sine), Some(cosine)) = (run(SINE)?, run(COSINE)?) {
            self.pair = [sine, cosine];
        }
        Ok(())
    }
}

impl<C: Transcendental> Rule<C> for Wave<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let source: Series<C> = self.argument.clone();
        if self.wanted == COSINE
            && count > FEWEST_ZEROS_TO_FOLLOW
            && count <= (C::KERNELS.next_zero_divisor)(1, out.context)
        {
            // A failure comes again below, at its own term.
            if let Err(need @ Stall::Need(_)) = self.lead.skip_zeros_below(&source, FEWEST_ZEROS_TO_FOLLOW) {
                return Err(need);
            }
            if self.lead.index >= FEWEST_ZEROS_TO_FOLLOW {
                let flat: &Series<C> =
                    self.flat.get_or_insert_with(|| source.cosine_from_sine(self.hyperbolic));
                return out.copy_to(count, &flat.need(out.next(), count)?);
            }
        }
        let terms: Terms<'_, C> = source.need(out.next(), count)?;
        let count: usize = count.min(terms.known);
        if self.wanted == SINE && follow_argument(out, &terms, count)? {
            return Ok(());
        }
        require_room::<C>(count, out.context)?;
        if self.pair[SINE].is_empty() {
            self.start_pair(&terms.at(0, out.context))?;
        }
        let count: usize = self.exact_start.stage(out, count);
        let (is_long, lags) = (out.is_long_step(count), out.next() > out.start.max(self.pair[SINE].len()));
        if (is_long || lags) && out.suits_batch(&terms, 0, count, count) {
            if is_long
                && out.try_batch(self.batch(&terms.dense(0, count, out.context), self.wanted), 0, count)?
            {
                return Ok(());
            }
            if lags {
                self.catch_up(&terms, out)?;
            }
        }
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

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.argument).wave(self.wanted, self.hyperbolic)))
    }
}
