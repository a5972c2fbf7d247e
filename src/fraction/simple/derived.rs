//! Bounds on any fraction at a working precision.
//!
//! A derived fraction takes bounds from its operands, never terms. So an operand whose next term cannot be
//! decided stalls nothing, and a chain of any depth is one pass over an explicit stack.

use std::sync::Arc;

use super::bounds::Bounds;
use super::nesting::Running;
use super::node::{Definition, End, Known, Obstacle, Outlook, SimpleFraction, lock};
use super::refinement::Refiner;
use crate::error::{Error, Result};
use crate::kernel::euclid::{Matrix, QuotientSink, Quotients};
use crate::tower::BigInteger;

/// Bounds on a result from bounds on the operands, at a working precision in bits.
///
/// [`Error::Undecided`] means that there are none yet.
pub(super) type Rule<Z> = dyn Fn(&[Bounds<Z>], u64) -> Result<Bounds<Z>> + Send + Sync;

pub(super) struct Derivation<Z: BigInteger> {
    pub(super) operands: Vec<SimpleFraction<Z>>,
    pub(super) rule: Box<Rule<Z>>,
    /// Whether the rule ignores the precision, because it does not round.
    pub(super) is_exact: bool,
}

/// What one working precision tells of a value.
#[derive(Clone, Debug)]
pub(super) struct Estimate<Z> {
    pub(super) bits: u64,
    pub(super) bounds: Option<Bounds<Z>>,
    /// Whether every higher precision gives the same.
    pub(super) is_settled: bool,
    /// What to report if the bounds never suffice.
    pub(super) obstacle: Option<Obstacle>,
}

impl<Z: BigInteger> Estimate<Z> {
    fn shortened(&self, bits: u64) -> Self {
        match self.bounds.as_ref().and_then(|bounds: &Bounds<Z>| bounds.shortened(bits)) {
            Some(bounds) => {
                Self { bits, bounds: Some(bounds), is_settled: false, obstacle: self.obstacle.clone() }
            }
            None => self.clone(),
        }
    }
}

impl<Z: BigInteger> Derivation<Z> {
    /// A value that depends on no other fraction.
    pub(super) fn leaf(enclose: impl Fn(u64) -> Result<Bounds<Z>> + Send + Sync + 'static) -> Self {
        Self {
            operands: Vec::new(),
            rule: Box::new(move |_: &[Bounds<Z>], bits: u64| enclose(bits)),
            is_exact: false,
        }
    }

    pub(super) fn into_fraction(self, outlook: impl Into<Outlook>) -> SimpleFraction<Z> {
        SimpleFraction::new(Definition::Derived(self), outlook.into(), Refiner::default())
    }

    fn apply(&self, operands: Vec<Estimate<Z>>, bits: u64) -> Result<Estimate<Z>> {
        let is_settled: bool =
            self.is_exact && operands.iter().all(|operand: &Estimate<Z>| operand.is_settled);
        let obstacle: Option<Obstacle> =
            (operands.iter().filter_map(|operand: &Estimate<Z>| operand.obstacle.clone()))
                .max_by_key(|obstacle: &Obstacle| matches!(obstacle, Obstacle::Failed(_)));
        let arguments: Option<Vec<Bounds<Z>>> =
            operands.into_iter().map(|operand: Estimate<Z>| operand.bounds).collect();
        let Some(arguments) = arguments else {
            return Ok(Estimate { bits, bounds: None, is_settled, obstacle });
        };
        let _running: Running = Running::enter(&self.rule)?;
        Ok(match (self.rule)(&arguments, bits) {
            Ok(point @ Bounds::Point(_)) => {
                Estimate { bits, bounds: Some(point), is_settled: true, obstacle: None }
            }
            Ok(bounds) => Estimate { bits, bounds: Some(bounds), is_settled, obstacle },
            Err(error @ Error::Undecided { .. }) => {
                Estimate { bits, bounds: None, is_settled, obstacle: obstacle.or(Some(error.into())) }
            }
            Err(error) => return Err(error),
        })
    }
}

impl<Z: BigInteger> SimpleFraction<Z> {
    /// Bounds from carrying `bits` significant bits through every operation. Cancellation may leave fewer.
    pub(super) fn estimate(&self, bits: u64) -> Result<Estimate<Z>> {
        let mut pending: Vec<(&Self, bool)> = vec![(self, false)];
        let mut results: Vec<Estimate<Z>> = Vec::new();
        while let Some((fraction, has_operands)) = pending.pop() {
            if !has_operands && let Some(cached) = fraction.cached_estimate(bits) {
                results.push(cached.shortened(bits));
                continue;
            }
            let estimate: Estimate<Z> = match &fraction.node.definition {
                Definition::Given(bounds) => {
                    results.push(given_estimate(bounds, bits));
                    continue;
                }
                Definition::Terms => fraction.estimate_from_terms(bits)?,
                Definition::Quadratic(value) => {
                    Estimate { bits, bounds: Some(value.bounds(bits)), is_settled: false, obstacle: None }
                }
                Definition::Derived(derivation) if has_operands => {
                    derivation.apply(results.split_off(results.len() - derivation.operands.len()), bits)?
                }
                Definition::Derived(derivation) => {
                    pending.push((fraction, true));
                    pending.extend(derivation.operands.iter().rev().map(|operand: &Self| (operand, false)));
                    continue;
                }
            };
            results.push(estimate.shortened(bits));
            // The inner links of a long chain would fill memory with bounds that nobody else can ask for.
            if pending.is_empty() || Arc::strong_count(&fraction.node) > 1 {
                *lock(&fraction.node.estimate) = Some(Arc::new(estimate));
            }
        }
        Ok(results.swap_remove(0))
    }

    fn cached_estimate(&self, bits: u64) -> Option<Arc<Estimate<Z>>> {
        lock(&self.node.estimate)
            .clone()
            .filter(|cached: &Arc<Estimate<Z>>| cached.is_settled || cached.bits >= bits)
    }

    /// The value lies between the last convergent and what a further term 1 would make of it.
    fn estimate_from_terms(&self, bits: u64) -> Result<Estimate<Z>> {
        let mut terms: Quotients<Z> = Quotients::new();
        let mut gained: u64 = 0;
        let end: Option<End> = loop {
            let known: &Known<Z> = &*self.extended(terms.len() + 1)?;
            while gained < bits && terms.len() < known.available() {
                let index: usize = terms.len();
                // A term of w bits narrows the interval by about 2w − 1.
                let width: u64 = match known.terms.word(known.position(index)) {
                    Ok(word) => {
                        terms.push_word(word);
                        u64::from(64 - word.leading_zeros())
                    }
                    Err(long) => {
                        terms.push(long.clone());
                        long.width()
                    }
                };
                gained += if index == 0 { 0 } else { 2 * width - 1 };
            }
            if known.end.is_some() && terms.len() == known.available() {
                break known.end.clone();
            }
            if gained >= bits {
                break None;
            }
        };
        let matrix: Matrix<Z> = Matrix::of_run(&terms, 0..terms.len());
        let (last, mediant) = (matrix.last(), matrix.next_with(&1.into()));
        let is_settled: bool = end.is_some();
        let obstacle: Option<Obstacle> = match end {
            Some(End::Exact) => {
                return Ok(Estimate { bits, bounds: Some(Bounds::Point(last)), is_settled, obstacle: None });
            }
            Some(End::Blocked(Obstacle::Failed(error))) if !matches!(error, Error::Undecided { .. }) => {
                return Err(error);
            }
            Some(End::Blocked(obstacle)) => Some(obstacle),
            _ => None,
        };
        let bounds: Bounds<Z> = Bounds::Between(if matrix.odd { [last, mediant] } else { [mediant, last] });
        Ok(Estimate { bits, bounds: (terms.len() > 0).then_some(bounds), is_settled, obstacle })
    }
}

fn given_estimate<Z: BigInteger>(bounds: &Bounds<Z>, bits: u64) -> Estimate<Z> {
    let shortened: Option<Bounds<Z>> = bounds.shortened(bits);
    Estimate {
        bits,
        is_settled: shortened.is_none(),
        bounds: shortened.or_else(|| Some(bounds.clone())),
        obstacle: matches!(bounds, Bounds::Between(_)).then_some(Obstacle::Precision),
    }
}
