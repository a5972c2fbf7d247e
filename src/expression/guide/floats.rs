//! Floats. In them sin(π + x) starts with 10⁻¹⁶, and 1 − erf 6 is zero.
//!
//! So their first terms, and all that decisions rest on, are rounded from balls. Their own arithmetic takes over once
//! it has given the same terms for a while, and hands back if it grows noisy early. What has no exact source is judged by its noise.

use std::sync::{Arc, Mutex};

use super::ladder::{Aim, Block, Ladder};
use super::proven::shaped;
use crate::error::{Error, Result};
use crate::expression::assumption::{Ledger, Portion, Subject};
use crate::expression::locked;
use crate::expression::program::Program;
use crate::expression::run::{Guide, Judge, Reach, Run, Term};
use crate::expression::setting::Bindings;
use crate::expression::tree::Id;
use crate::number::ball::Ball;
use crate::series::graph::{Output, Rule, Stall, Step, Terms, Twins};
use crate::series::{Exponent, Grid, Puiseux, Series};
use crate::tower::{Ring, Special};

/// Floats take over after so many terms in a row that agree with the balls in this share of their bits.
const TRIAL_TERMS: usize = 64;
const SHARE_TO_AGREE: f64 = 0.75;

/// Balls give no more terms than this. Floats go on from there if their last terms have so many right bits.
const MOST_PROVEN_TERMS: usize = 512;
const LEAST_RIGHT_BITS: f64 = 10.0;

/// Longer floats are judged by their noise, as balls would be slow.
const LONGEST_GUIDED_BITS: u32 = 4096;

/// So are equations with more steps, whose balls would all be kept at once.
const MOST_GUIDED_EQUATION_STEPS: usize = 1 << 14;

/// Balls are right to so many more bits than the float that they are rounded to.
const ROUNDING_BITS: u32 = 20;

/// Further than this below the values around it, a machine float could not hold a term anyway.
const DEPTH_BITS: u32 = 1100;

/// How many twins are asked for the noise of a term, since one may lie close to it by chance.
const TWINS: u64 = 6;

/// A twin overstates the noise by up to this.
const NOISE_MARGIN_BITS: f64 = 16.0;

/// The guide of a run over floats.
struct Rounding {
    ladder: Arc<Mutex<Ladder<Ball>>>,
    program: Arc<Program>,
    ledger: Ledger,
    has_balls: bool,
}

/// An expansion over floats.
pub(in crate::expression) struct Floats<C: Special> {
    pub(in crate::expression) native: Mutex<Run<C>>,
    pub(in crate::expression) ladder: Arc<Mutex<Ladder<Ball>>>,
    pub(in crate::expression) handover: Mutex<Handover>,
    /// Whether there are balls for the result.
    pub(in crate::expression) is_guided: bool,
}

/// Where the terms from balls end.
#[derive(Clone, Copy)]
pub(in crate::expression) enum Handover {
    NotYet,
    /// Floats go on from this exponent, or from the start.
    From(Option<Exponent>),
    /// Floats would be wrong from here on.
    Lost(Exponent),
}

impl<C: Special> Floats<C> {
    /// The source of a series of floats with so many `bits`, and that series.
    pub(in crate::expression) fn expand(
        program: &Arc<Program>,
        bindings: Bindings<C>,
        bits: u32,
        ledger: &Ledger,
    ) -> (Arc<Self>, Puiseux<C>) {
        let is_bulky: bool = program.is_system && program.nodes.len() > MOST_GUIDED_EQUATION_STEPS;
        let (has_balls, context) = (bits <= LONGEST_GUIDED_BITS && !is_bulky, bindings.context.clone());
        let aim: Aim = Aim {
            bits: bits.min(LONGEST_GUIDED_BITS) + ROUNDING_BITS,
            depth: DEPTH_BITS,
            assumes_zeros: true,
            float_floor: Some(C::KERNELS.log2_least_normal - f64::from(bits) - 2.0),
        };
        let ladder: Arc<Mutex<Ladder<Ball>>> = Arc::new(Mutex::new(Ladder::new(program, aim, ledger)));
        let guide = Rounding {
            ladder: Arc::clone(&ladder),
            program: Arc::clone(program),
            ledger: ledger.clone(),
            has_balls,
        };
        let is_guided: bool = program.roots.iter().all(|root| guide.has_balls_for(*root));
        let this: Arc<Self> = Arc::new(Self {
            native: Mutex::new(Run::new(program, bindings, Some(Arc::new(guide)), ledger)),
            ladder,
            handover: Mutex::new(if is_guided { Handover::NotYet } else { Handover::From(None) }),
            is_guided,
        });
        let series: Puiseux<C> = match is_guided {
            true => shaped(&this.ladder, &context, |grid| Spliced {
                floats: Arc::clone(&this),
                grid,
                bits,
                native: None,
                early_twin: Twins::wary(),
                last_twin: Twins::new(0),
            }),
            false => locked(&this.native).result(),
        };
        (this, series)
    }

    /// A term of the result, rounded from its ball, if it is early enough to have one.
    pub(in crate::expression) fn proven_term(&self, exponent: Exponent, context: &C::Context) -> Option<C> {
        let mut ladder = self.is_guided.then(|| locked(&self.ladder))?;
        let (grid, id): (Grid, Id) = (ladder.grid().ok()?, ladder.run.program.roots[0]);
        (exponent < grid.exponent(grid.shape.valuation + MOST_PROVEN_TERMS).ok()?)
            .then(|| ladder.term(Term { id, exponent, gap: None }).ok()?.to_coefficient(context).ok())?
    }

    /// The part that has an error of the balls, or else one like it in floats.
    pub(in crate::expression) fn culprit(
        &self,
        is_same: impl Fn(&Error) -> bool,
        is_alike: impl Fn(&Error) -> bool,
        order: Exponent,
    ) -> Option<Id> {
        let early: Exponent = order.min((TRIAL_TERMS as i64).into());
        let of_balls: Option<Id> = locked(&self.ladder).run.culprit(is_same, early);
        of_balls.or_else(|| {
            let mut native = locked(&self.native);
            drop(native.result());
            native.culprit(is_alike, order)
        })
    }
}

/// Whether the noise in a term of a float series explains a value whose size has this log₂.
pub(in crate::expression) fn noise_of<C: Special>(
    series: &Puiseux<C>,
) -> impl Fn(Exponent, f64) -> bool + Send + use<C> {
    let (series, twins): (Puiseux<C>, Vec<Twins<C>>) = (series.clone(), (0..TWINS).map(Twins::new).collect());
    move |exponent: Exponent, log2_size: f64| {
        twins.iter().filter_map(|own| series.log2_noise(own, exponent)).any(|noise: f64| noise >= log2_size)
    }
}

fn underflow() -> Error {
    Error::not_representable("a leading term is too small, and underflows")
}

/// Whether a series of balls reaches the range of `C`, as (0.3 + 0.7x)¹⁰⁰⁰ does. Its first terms then round to zero.
fn rises_into_range<C: Special>(balls: &Puiseux<Ball>) -> bool {
    let is_normal =
        |ball: Ball| ball.try_is_zero() == Ok(false) && ball.log2_magnitude() >= C::KERNELS.log2_least_normal;
    balls.walk(None).is_ok_and(|walk| walk.take(MOST_PROVEN_TERMS).any(|(_, term)| term.is_ok_and(is_normal)))
}

impl Rounding {
    fn has_balls_for(&self, id: Id) -> bool {
        self.has_balls && !self.program.traits(id).is_opaque
    }

    /// `value` without the parts that its noise explains.
    fn without_noise<C: Special>(&self, term: Term, value: &C, is_noise: impl Fn(f64) -> bool) -> Result<C> {
        let settled = |part: C, portion: Portion| {
            if part.is_known_zero() || !is_noise(part.log2_magnitude()) {
                return Ok(part);
            }
            let exact = Arc::clone(&locked(&self.ladder).zeros.exact);
            match locked(&exact).is_zero(term, portion) {
                Some(true) => {}
                Some(false) => {
                    return Err(Error::undecided("a leading term is lost to rounding at this precision"));
                }
                None => self.ledger.record(
                    term.id,
                    term.gap.map_or(Subject::Coefficient(term.exponent, portion), |_| Subject::Gap),
                ),
            }
            Ok(C::zero_in(&value.context()))
        };
        match C::KERNELS.plane.and_then(|plane| Some(((plane.parts)(value)?, plane.joined))) {
            Some(([re, im], joined)) => {
                Ok(joined(&settled(re, Portion::Real)?, &settled(im, Portion::Imaginary)?))
            }
            None => settled(value.clone(), Portion::Whole),
        }
    }
}

impl<C: Special> Guide<C> for Rounding {
    /// A part that rounding has lost may show only long after the terms that are compared, as in x¹⁰⁰·(1 − erf 6).
    fn mends(&self, id: Id) -> bool {
        self.has_balls_for(id)
    }

    fn judge(self: Arc<Self>, series: &Puiseux<C>, reach: Reach) -> Judge<C> {
        let is_noise = noise_of(series);
        Box::new(move |term: Term, value: &C| {
            if !self.has_balls_for(term.id) {
                return self.without_noise(term, value, |size: f64| is_noise(term.exponent, size));
            }
            let ball: Ball = locked(&self.ladder).term(term)?;
            let rounded: C = ball.to_coefficient(&value.context())?;
            let may_vanish =
                || reach == Reach::Start && rises_into_range::<C>(&locked(&self.ladder).run.series(term.id));
            if rounded.is_known_zero() && !ball.is_known_zero() && !may_vanish() {
                Err(underflow())
            } else {
                Ok(rounded)
            }
        })
    }
}

/// The terms of the balls, and then those of the floats.
struct Spliced<C: Special> {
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

    /// Whether the last terms so far are those of the floats to so many `bits`. Noise in the place of a zero
    /// passes only at the last review.
    fn is_matched(&mut self, out: &Output<'_, C>, bits: f64, is_last: bool) -> Step<bool> {
        let (first, end, precision) = (out.next() - TRIAL_TERMS, out.next(), f64::from(self.bits));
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
        let matched: Step<bool> = match is_last {
            true => self.is_matched(out, LEAST_RIGHT_BITS, true),
            false => self.is_matched(out, SHARE_TO_AGREE * f64::from(self.bits), false),
        };
        Ok(match matched {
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
        block.write(out, count, |ball: &Ball, out| {
            let term: C = ball.to_coefficient(out.context)?;
            let is_lost: bool = !ball.is_known_zero() && term.log2_magnitude() < C::KERNELS.log2_least_normal;
            if is_lost
                && out.from(out.start).iter().all(C::is_known_zero)
                && !rises_into_range::<C>(&locked(&self.floats.ladder).result())
            {
                Err(underflow())
            } else {
                Ok(term)
            }
        })
    }
}
