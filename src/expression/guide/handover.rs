//! Floats take over from the balls once they have given the same terms for a while, and hand back if they grow
//! noisy early.

use std::cell::LazyCell;
use std::sync::Arc;

use super::floats::{Floats, rises_into_range, underflow};
use super::ladder::Block;
use crate::error::{Error, Result};
use crate::expression::locked;
use crate::number::ball::Ball;
use crate::series::graph::{Output, Rule, Stall, Step, Terms, Twins};
use crate::series::{Exponent, Grid, Series};
use crate::tower::{Ring, Special};

/// Floats take over after so many terms in a row that agree with the balls in this share of their bits.
pub(super) const TRIAL_TERMS: usize = 64;
const SHARE_TO_AGREE: f64 = 0.75;

/// Balls give no more terms than this. Floats go on from there if their last terms have so many right bits.
pub(super) const MOST_PROVEN_TERMS: usize = 512;
const LEAST_RIGHT_BITS: f64 = 10.0;

/// A twin overstates the noise by up to this.
const NOISE_MARGIN_BITS: f64 = 16.0;

/// Where the terms from balls end.
#[derive(Clone, Copy)]
pub(in crate::expression) enum Handover {
    NotYet,
    /// Floats go on from this exponent, or from the start.
    From(Option<Exponent>),
    /// Floats would be wrong from here on.
    Lost(Exponent),
}

/// The terms of the balls, and then those of the floats.
pub(super) struct Spliced<C: Special> {
    floats: Arc<Floats<C>>,
    grid: Grid,
    bits: u32,
    native: Option<Result<Series<C>>>,
    /// While balls can stand in, any doubt counts. At their end, floats that have been exact may go on.
    early_twin: Twins<C>,
    last_twin: Twins<C>,
}

fn log2_largest<C: Special>(out: &Output<'_, C>) -> f64 {
    out.from(out.start).iter().map(C::log2_magnitude).fold(f64::NEG_INFINITY, f64::max)
}

impl<C: Special> Spliced<C> {
    pub(super) fn new(floats: &Arc<Floats<C>>, grid: Grid, bits: u32) -> Self {
        Self {
            floats: Arc::clone(floats),
            grid,
            bits,
            native: None,
            early_twin: Twins::wary(),
            last_twin: Twins::new(0),
        }
    }

    fn native(&mut self) -> Step<&Series<C>> {
        let native =
            self.native.get_or_insert_with(|| locked(&self.floats.native).result().on_grid(&self.grid));
        Ok(native.as_ref().map_err(Error::clone)?)
    }

    /// Whether the noise in a term of the floats is larger than is `allowed`, and than rounding the `largest` term.
    fn is_noisy(
        &self,
        twin: &Twins<C>,
        native: &Series<C>,
        index: usize,
        [allowed, largest]: [f64; 2],
    ) -> bool {
        let size: f64 = allowed.max(largest - f64::from(self.bits)) + NOISE_MARGIN_BITS;
        twin.log2_noise(native, index).is_some_and(|noise: f64| noise >= size)
    }

    /// How far below `count` the floats go on before they grow noisy.
    fn quiet_end(&mut self, out: &Output<'_, C>, count: usize) -> Step<usize> {
        let (native, bits): (Series<C>, f64) =
            (self.native()?.clone(), SHARE_TO_AGREE * f64::from(self.bits));
        let (terms, mut largest): (Terms<'_, C>, f64) = (native.need(out.next(), count)?, log2_largest(out));
        let end: usize = count.min(terms.known);
        let is_noisy = |index: &usize| {
            let size: f64 = terms.at(*index, out.context).log2_magnitude();
            largest = largest.max(size);
            self.is_noisy(
                &self.early_twin,
                &native,
                *index,
                [(size - bits).max(C::KERNELS.log2_least_normal), largest],
            )
        };
        Ok((out.next()..end).find(is_noisy).unwrap_or(end))
    }

    /// Whether the last terms so far are those of the floats. The last review asks for fewer bits, and lets noise
    /// pass in the place of a zero.
    fn is_matched(&mut self, out: &Output<'_, C>, is_last: bool) -> Step<bool> {
        let (first, end, precision) = (out.next() - TRIAL_TERMS, out.next(), f64::from(self.bits));
        let bits: f64 = if is_last { LEAST_RIGHT_BITS } else { SHARE_TO_AGREE * precision };
        let native: Series<C> = self.native()?.clone();
        let (terms, largest): (Terms<'_, C>, f64) = (native.need_all(end)?, log2_largest(out));
        let allowed = |index: usize| {
            let right: &C = &out.from(index)[0];
            let size: f64 = if is_last && right.is_known_zero() {
                largest - precision / 2.0
            } else {
                right.log2_magnitude()
            };
            (size - bits).max(C::KERNELS.log2_least_normal)
        };
        let agrees = |index: usize| {
            (terms.at(index, out.context) - &out.from(index)[0]).log2_magnitude() <= allowed(index)
        };
        // Large terms may have cancelled exactly by luck.
        let twin: &Twins<C> = if is_last { &self.last_twin } else { &self.early_twin };
        let is_lucky = |index: usize| self.is_noisy(twin, &native, index, [allowed(index), largest]);
        Ok((first..end).all(agrees) && !(first..end).any(is_lucky))
    }

    fn review(&mut self, out: &Output<'_, C>) -> Step<Handover> {
        let (exponent, is_last) =
            (self.grid.exponent(out.next())?, out.next() - out.start >= MOST_PROVEN_TERMS);
        Ok(match self.is_matched(out, is_last) {
            Err(need @ Stall::Need(_)) => return Err(need),
            Ok(true) => Handover::From(Some(exponent)),
            _ if is_last => Handover::Lost(exponent),
            _ => Handover::NotYet,
        })
    }
}

impl<C: Special> Rule<C> for Spliced<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let (mut handover, length): (Handover, usize) =
            (*locked(&self.floats.handover), out.next() - out.start);
        if matches!(handover, Handover::NotYet) && length > 0 && length.is_multiple_of(TRIAL_TERMS) {
            handover = self.review(out)?;
            *locked(&self.floats.handover) = handover;
        }
        match handover {
            Handover::From(_) if length >= MOST_PROVEN_TERMS => {
                return out.copy_to(count, &self.native()?.need(out.next(), count)?);
            }
            Handover::From(_) => match self.quiet_end(out, count.min(out.start + MOST_PROVEN_TERMS)) {
                Err(need @ Stall::Need(_)) => return Err(need),
                Ok(end) if end > out.next() => {
                    return out.copy_to(end, &self.native()?.need(out.next(), end)?);
                }
                // A part may also leave the range of floats where the result does not.
                _ => *locked(&self.floats.handover) = Handover::NotYet,
            },
            Handover::Lost(_) => {
                let reason: String =
                    format!("floats of this precision lose the terms after the first {MOST_PROVEN_TERMS}");
                return Err(Error::not_representable(reason).into());
            }
            Handover::NotYet => {}
        }
        let count: usize = count.min(out.next() + TRIAL_TERMS - length % TRIAL_TERMS);
        let block: Block<Ball> = locked(&self.floats.ladder).block(&self.grid, out.next()..count);
        let rises = LazyCell::new(|| rises_into_range::<C>(&locked(&self.floats.ladder).result()));
        block.write(out, count, |ball: &Ball, out| {
            let term: C = ball.to_coefficient(out.context)?;
            let is_lost: bool = !ball.is_known_zero() && term.log2_magnitude() < C::KERNELS.log2_least_normal;
            if is_lost && out.from(out.start).iter().all(C::is_known_zero) && !*rises {
                Err(underflow())
            } else {
                Ok(term)
            }
        })
    }
}
