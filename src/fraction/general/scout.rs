//! A rough and cheap run of the recurrence, far past the depth at which a fraction seems to have converged.
//!
//! With hₙ = Bₙ/Bₙ₋₁ = bₙ + aₙ/hₙ₋₁, each step between convergents is the one before times −aₙ/(hₙhₙ₋₁).

use super::ContinuedFraction;
use super::convergent::Recurrence;
use super::plane::{Plane, Polar};
use super::polynomial::{Ratios, discriminant, tame_start};
use super::simple::Tail;
use crate::series::evaluate::{Decay, SHORTEST_LOOK_AHEAD, is_drifting, log2_sum};
use crate::tower::Magnitude;

/// Steps that grow by more bits than this may be growing for good, further than a rough run can follow.
pub(super) const LARGEST_RISE: f64 = 10.0;
/// Terms have [settled](is_drifting) only once their ratio bends by fewer bits.
const LARGEST_BEND: f64 = 0.2;
/// An angle that shrinks to less than this share as n doubles may be heading for zero.
const NEARING: f64 = 0.99;
/// Steps whose fall slows down at all are followed this far.
const LONG_LOOK: usize = 1024;
/// The median of this many steps hides the spike or the dip at a denominator or a term that is nearly zero.
const SMOOTHED_STEPS: usize = 5;

/// What lies ahead.
pub(super) struct Outlook {
    /// The last term looked at.
    pub(super) reached: usize,
    /// log₂ of the distance to the limit.
    pub(super) log2_rest: f64,
    /// The most bits by which the steps grow again.
    pub(super) rise: f64,
    /// The same, counting a brief peak too.
    pub(super) peak: f64,
    pub(super) ratios: Ratios,
    /// Whether `ratios` is proven of the terms that were not looked at too.
    pub(super) is_proven: bool,
}

impl Outlook {
    /// Where no look is possible.
    pub(super) const BLIND: Self = Self {
        reached: 0,
        log2_rest: f64::INFINITY,
        rise: 0.0,
        peak: 0.0,
        ratios: Ratios::Any,
        is_proven: false,
    };
}

pub(super) struct Scout<'a, C: Magnitude> {
    fraction: &'a ContinuedFraction<C>,
    plane: Plane<C>,
    start: usize,
    reached: usize,
    quotient: Polar,
    step: Polar,
    /// Those after the first.
    steps: Vec<Polar>,
    decay: Decay,
    recent: [f64; SMOOTHED_STEPS],
    lowest: f64,
    rise: f64,
    first: f64,
    highest: f64,
    ratios: Ratios,
    has_ended: bool,
}

impl<'a, C: Magnitude> Scout<'a, C> {
    /// Sets out from the denominators, the last step and the history of the steps at a positive `depth`.
    pub(super) fn new(
        fraction: &'a ContinuedFraction<C>,
        depth: usize,
        denominators: &Recurrence<C>,
        log2_step: f64,
        decay: Decay,
    ) -> Self {
        let plane: Plane<C> = Plane::new();
        let [last, before] = [&denominators.last, &denominators.before]
            .map(|value| Polar { log2_size: value.log2_magnitude(), ..plane.polar(value.mantissa()) });
        Self {
            fraction,
            plane,
            start: depth,
            reached: depth,
            quotient: last.over(before),
            step: Polar::positive(log2_step),
            steps: Vec::new(),
            decay,
            recent: [log2_step; SMOOTHED_STEPS],
            lowest: f64::INFINITY,
            rise: 0.0,
            first: log2_step,
            highest: log2_step,
            ratios: Ratios::Positive,
            has_ended: false,
        }
    }

    /// Goes twice as deep, and twice as far as the last `crossing` of polynomial terms. Other terms are followed
    /// while they drift, but not past the `limit`. A proof about their signs is sought only if it `wants_proof`.
    pub(super) fn run(mut self, crossing: usize, limit: usize, wants_proof: bool) -> Outlook {
        let mut goal: usize = 2 * self.start.max(crossing) + 16;
        let proven: Option<Ratios> = match &self.fraction.tail {
            Tail::Polynomial { polynomials, delay, .. } => {
                let proof = wants_proof.then(|| tame_start(polynomials, goal)).flatten();
                goal = proof.map_or(goal, |(start, _)| start) + delay;
                Some(proof.map_or(Ratios::Any, |(_, ratios)| ratios))
            }
            Tail::PositiveFrom(index) => {
                goal = goal.max(*index);
                Some(Ratios::Positive)
            }
            Tail::Unknown => None,
        };
        let is_proven: bool = proven.is_some() && self.reach(goal);
        if proven.is_none() {
            goal = goal.max(SHORTEST_LOOK_AHEAD);
        }
        while self.reach(goal.min(limit)) {
            if goal >= limit {
                break;
            }
            if self.smoothed() <= self.lowest + 1.0 && (proven.is_some() || !self.may_turn()) {
                break;
            }
            goal *= 2;
        }
        let unseen: Ratios = match proven {
            _ if self.has_ended => Ratios::Positive,
            Some(ratios) if is_proven => ratios,
            Some(_) => Ratios::Any,
            None if self.reached >= goal => Ratios::Positive,
            // Signs that were not seen to settle get the wider bracket.
            None => Ratios::Tame,
        };
        let beyond: f64 = match () {
            _ if self.has_ended => f64::NEG_INFINITY,
            _ if self.decay.is_rising() => f64::INFINITY,
            _ => self.decay.log2_rest_once_settled(),
        };
        let (log2_moved, gain): (f64, f64) = self.way();
        let rise: f64 = if gain > 2.0 * LARGEST_RISE { gain.max(self.rise) } else { self.rise };
        Outlook {
            reached: self.reached,
            log2_rest: log2_sum([log2_moved, beyond]),
            rise,
            peak: rise.max((self.highest - self.first).min(2.0 * LARGEST_RISE)),
            ratios: self.ratios.min(unseen),
            is_proven: self.has_ended || is_proven,
        }
    }

    /// log₂ of the sum of the steps, and the most bits by which all later ones together exceed one. That is how much
    /// an error in a denominator is magnified. The two large steps around a zero denominator cancel in it, and a
    /// rise that rounding cuts short after a step or two does not.
    fn way(&self) -> (f64, f64) {
        let (mut later, mut gain): (Polar, f64) = (Polar::positive(f64::NEG_INFINITY), 0.0);
        for step in self.steps.iter().rev() {
            gain = gain.max(later.log2_size - step.log2_size);
            later = later.plus(*step);
        }
        (later.log2_size, gain.max(later.log2_size - self.first))
    }

    /// Tells whether it got there. A term that fails ends the look, as it is not needed for the value.
    fn reach(&mut self, goal: usize) -> bool {
        let Ok(Some((_, mut before))) = self.fraction.pair(self.reached) else { return false };
        let mut below_before: Polar = self.plane.polar(before);
        while self.reached < goal && self.rise <= LARGEST_RISE {
            let term = self.fraction.pair(self.reached + 1);
            self.has_ended = matches!(term, Ok(None));
            let Ok(Some((a, b))) = term else { return false };
            let (above, below): (Polar, Polar) = (self.plane.polar(a), self.plane.polar(b));
            let are_real: bool = [a, before, b].iter().all(|part: &&C| part.real_sign().is_some());
            let ratios: Ratios =
                if are_real { Ratios::of(above.over(below).over(below_before)) } else { Ratios::Any };
            self.ratios = self.ratios.min(ratios);
            (before, below_before) = (b, below);
            self.advance(above, below);
        }
        self.rise <= LARGEST_RISE
    }

    fn advance(&mut self, a: Polar, b: Polar) {
        let added: Polar = a.over(self.quotient);
        self.quotient = b.plus(added);
        self.step = self.step.times(added).over(self.quotient).negated();
        self.steps.push(self.step);
        self.decay.push(self.step.log2_size);
        self.highest = self.highest.max(self.step.log2_size);
        self.reached += 1;
        self.recent[self.reached % SMOOTHED_STEPS] = self.step.log2_size;
        // The step that it set out from may be a dip.
        if self.reached + 1 >= self.start + SMOOTHED_STEPS {
            let level: f64 = self.smoothed();
            self.lowest = self.lowest.min(level);
            self.rise = self.rise.max(level - self.lowest);
        }
    }

    fn smoothed(&self) -> f64 {
        let mut sorted: [f64; SMOOTHED_STEPS] = self.recent;
        sorted.sort_unstable_by(f64::total_cmp);
        sorted[SMOOTHED_STEPS / 2]
    }

    /// Whether terms of an unknown rule give any sign of a crossing ahead.
    fn may_turn(&self) -> bool {
        self.reached < LONG_LOOK && self.decay.is_slowing()
            || self.decay.is_levelling()
            || self.is_drifting()
            || self.is_nearing_cut()
    }

    /// Whether 1 + 4·ratio is turning toward the negative axis, on which the roots cross.
    fn is_nearing_cut(&self) -> bool {
        let Ok(elements) = self.fraction.elements(self.reached) else { return false };
        let [older, newer] = [2, 4].map(|factor: usize| {
            let n: usize = factor * (self.reached / 4);
            let [before, a, b] = [2, 1, 0].map(|back: usize| self.plane.polar(&elements[2 * n - back]));
            discriminant(a.over(b).over(before)).direction
        });
        newer.re < 0.0 && newer.im.abs() < NEARING * older.im.abs()
    }

    fn is_drifting(&self) -> bool {
        let Ok(elements) = self.fraction.elements(self.reached) else { return false };
        let size = |index: usize| elements[index].log2_magnitude();
        is_drifting(|n: usize| size(2 * n - 1) - size(2 * n - 2) - size(2 * n), self.reached, LARGEST_BEND)
    }
}
