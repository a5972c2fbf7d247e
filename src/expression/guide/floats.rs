//! Floats. In them sin(π + x) starts with 10⁻¹⁶, and 1 − erf 6 is zero.
//!
//! So their first terms, and all that decisions rest on, are rounded from balls. What has no exact source is judged by
//! its noise.

use std::cell::LazyCell;
use std::sync::{Arc, Mutex};

use super::handover::{Handover, MOST_PROVEN_TERMS, Spliced, TRIAL_TERMS};
use super::ladder::{Aim, Ladder};
use super::proven::shaped;
use crate::error::{Error, Result};
use crate::expression::assumption::{Ledger, Portion};
use crate::expression::locked;
use crate::expression::program::Program;
use crate::expression::run::{Guide, Judge, Reach, Run, Term};
use crate::expression::setting::Bindings;
use crate::expression::tree::Id;
use crate::number::ball::Ball;
use crate::series::graph::Twins;
use crate::series::{Exponent, Grid, Puiseux};
use crate::tower::{Ring, Special};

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
            true => shaped(&this.ladder, &context, |grid| Spliced::new(&this, grid, bits)),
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

pub(super) fn underflow() -> Error {
    Error::not_representable("a leading term is too small, and underflows")
}

/// Whether a series of balls reaches the range of `C`, as (0.3 + 0.7x)¹⁰⁰⁰ does. Its first terms then round to zero.
pub(super) fn rises_into_range<C: Special>(balls: &Puiseux<Ball>) -> bool {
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
                None => self.ledger.record_term(term, portion),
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
        // Most steps have balls, and never ask for their noise.
        let series: Puiseux<C> = series.clone();
        let is_noise = LazyCell::new(move || noise_of(&series));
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
