//! Raises the working precision until a question is decided or the work limit is reached.

use super::bounds::Bounds;
use super::derived::Estimate;
use super::node::{Definition, End, Nature, Obstacle, Outlook, Producer, SimpleFraction};
use super::shared::{NextTerm, shared_terms};
use crate::error::{Error, Result};
use crate::series::graph::{Errand, Step};
use crate::tower::BigInteger;

/// The bits of precision that are added without progress before a question counts as undecided.
///
/// [`SimpleFraction::with_work_limit`] sets another.
pub const DEFAULT_WORK_LIMIT: u64 = 1 << 16;

/// The highest working precision of a simple fraction, in bits: about twenty million digits.
pub const MAX_WORKING_BITS: u64 = 1 << 26;

const FIRST_BITS: u64 = 64;

/// The most that one round multiplies the precision by, so that a hopeless question fails early.
const GREATEST_GROWTH: u64 = 8;

/// A rising sequence of working precisions.
#[derive(Clone, Copy, Debug, Default)]
struct Ladder {
    /// The precision of the last round.
    bits: u64,
    /// The precision of the last round that made progress.
    fruitful_bits: u64,
    /// The bits that the last round was from telling the answer to within one unit.
    shortfall: Option<u64>,
}

impl Ladder {
    /// The next precision on the way to `target`.
    fn next(&self, target: u64, outlook: &Outlook) -> Result<u64> {
        if self.bits + self.shortfall.unwrap_or(0) >= MAX_WORKING_BITS {
            return Err(too_precise());
        }
        let next: u64 = if self.bits > self.fruitful_bits {
            (self.bits * 4).min(self.fruitful_bits.saturating_add(allowance(outlook))).max(self.bits + 1)
        } else {
            let mut next: u64 = target.max(self.bits + self.shortfall.unwrap_or(0) + FIRST_BITS);
            while next > self.bits.max(FIRST_BITS) * GREATEST_GROWTH {
                next = next.div_ceil(GREATEST_GROWTH);
            }
            next.max(self.bits * 3 / 2)
        };
        Ok(next.min(MAX_WORKING_BITS))
    }

    /// Notes a round that left the question open. Fails if no further one is to be made.
    fn record<Z: BigInteger>(
        &mut self,
        bits: u64,
        estimate: &Estimate<Z>,
        shortfall: Option<u64>,
        advanced: bool,
        outlook: &Outlook,
    ) -> Result<(), Obstacle> {
        let narrowed: bool = shortfall
            .is_some_and(|now: u64| now > 1 && self.shortfall.is_none_or(|last: u64| now + 1 < last));
        (self.bits, self.shortfall) = (bits, shortfall);
        if advanced || narrowed {
            self.fruitful_bits = bits;
        }
        if !estimate.is_settled && bits - self.fruitful_bits < allowance(outlook) {
            return Ok(());
        }
        Err(estimate.obstacle.clone().unwrap_or_else(|| work_limit_reached(estimate, bits).into()))
    }
}

/// The bits that may be added without progress.
fn allowance(outlook: &Outlook) -> u64 {
    match (outlook.work_limit, outlook.nature) {
        (None, Nature::Rational | Nature::Irrational) => u64::MAX,
        (limit, _) => limit.unwrap_or(DEFAULT_WORK_LIMIT).saturating_add(2 * outlook.input_bits).max(1),
    }
}

pub(super) fn too_precise() -> Error {
    Error::limit_exceeded("the working precision in bits", MAX_WORKING_BITS)
}

fn work_limit_reached<Z: BigInteger>(estimate: &Estimate<Z>, bits: u64) -> Error {
    let width: String = estimate.bounds.as_ref().map_or_else(String::new, |bounds: &Bounds<Z>| {
        format!(" with the value enclosed to within 2^{}", bounds.width_exponent())
    });
    Error::undecided(format!("the work limit was reached at {bits} bits{width}"))
}

/// Finds terms from bounds of rising precision.
///
/// Each round expands its bounds from the start. The precision grows geometrically, so the last round costs
/// about as much as all the others.
pub(super) struct Refiner<Z>(Ladder, Errand<(u64, Estimate<Z>)>);

impl<Z> Default for Refiner<Z> {
    fn default() -> Self {
        Self(Ladder::default(), Errand::default())
    }
}

impl<Z: BigInteger> Producer<Z> for Refiner<Z> {
    fn produce(&mut self, owner: &SimpleFraction<Z>, wanted: usize) -> Step {
        let (outlook, found): (&Outlook, usize) = (&owner.node.outlook, owner.known().terms.len());
        // Almost every real needs 3.42 bits for each term; a long sample shows whether this one does.
        let bits_per_term: f64 = if found < 1000 { 3.42 } else { self.0.fruitful_bits as f64 / found as f64 };
        let target: u64 = (wanted.min(1 << 30) as f64 * bits_per_term * 1.05) as u64 + FIRST_BITS;
        let (bits, fraction) = (self.0.next(target, outlook)?, owner.clone());
        let (bits, estimate) = self.1.need(move || Ok((bits, fraction.estimate(bits)?)))?;
        let expansion = estimate.bounds.as_ref().map(shared_terms);
        let mut known = owner.known();
        let mut next: NextTerm = NextTerm::Unbounded;
        if let Some((terms, next_term)) = expansion {
            if !terms.agrees_with(&known.terms) || (next_term == NextTerm::Absent && terms.len() < found) {
                return Err(Error::invalid_input("two enclosures of one value do not overlap").into());
            }
            if terms.len() >= found {
                (known.terms, next) = (terms, next_term);
            }
        }
        let shortfall: Option<u64> = match next {
            NextTerm::Absent => {
                known.end = Some(End::Exact);
                return Ok(());
            }
            NextTerm::Unbounded => None,
            NextTerm::Spread(spread) => Some(spread),
        };
        let advanced: bool = known.terms.len() > found;
        known.end = self.0.record(bits, &estimate, shortfall, advanced, outlook).err().map(End::Blocked);
        Ok(())
    }
}

impl<Z: BigInteger> SimpleFraction<Z> {
    /// Shows `decide` ever narrower bounds until it answers, which it should near a width of 2^−`bits`.
    pub(super) fn refine<T>(
        &self,
        bits: u64,
        mut decide: impl FnMut(&Bounds<Z>) -> Result<Option<T>>,
    ) -> Result<T, Obstacle> {
        if let Definition::Given(bounds) = &self.node.definition {
            return decide(bounds)?.ok_or(Obstacle::Precision);
        }
        if bits >= MAX_WORKING_BITS {
            return Err(too_precise().into());
        }
        let mut ladder: Ladder = Ladder::default();
        loop {
            let working: u64 = ladder.next(bits + FIRST_BITS, &self.node.outlook)?;
            let estimate: Estimate<Z> = self.estimate(working)?;
            let mut shortfall: Option<u64> = None;
            if let Some(bounds) = &estimate.bounds {
                if let Some(answer) = decide(bounds)? {
                    return Ok(answer);
                }
                shortfall = Some((bounds.width_exponent() + bits as i64).max(0) as u64);
            }
            ladder.record(working, &estimate, shortfall, false, &self.node.outlook)?;
        }
    }
}
