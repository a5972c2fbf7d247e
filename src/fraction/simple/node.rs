//! The shared state behind a `SimpleFraction`: how it is defined, and the terms found so far.

use std::fmt;
use std::mem::replace;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};

use num_bigint::BigInt;

use super::bounds::Bounds;
use super::derived::{Derivation, Estimate};
use super::nesting::Running;
use super::quadratic::Quadratic;
use super::sources::Stream;
use crate::error::{Error, Result};
use crate::kernel::euclid::Quotients;
use crate::series::graph::contention::{Awaited, Ownership, wait};
use crate::series::graph::{Stall, Step};
use crate::series::teardown::release;
use crate::tower::BigInteger;

/// The most terms that one read may ask for, unless the expansion is known to end.
pub const MAX_FRACTION_TERMS: usize = 1 << 24;

/// A real number as its partial quotients a₀ + 1/(a₁ + 1/(a₂ + …)), with a₁, a₂, … ≥ 1.
///
/// It is a cheap handle on a cache: terms are found when they are first read, and every one is proven. `Z` is
/// `BigInt` or `rug::Integer`.
///
/// ```
/// use huygens::fraction::SimpleFraction;
///
/// let pi: SimpleFraction = SimpleFraction::pi();
/// assert_eq!(pi.expansion(5)?.to_string(), "[3; 7, 15, 1, 292, ...]");
/// assert_eq!(pi.convergent(3)?.to_string(), "355/113");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
pub struct SimpleFraction<Z: BigInteger = BigInt> {
    pub(super) node: Arc<Node<Z>>,
}

pub(super) struct Node<Z: BigInteger> {
    pub(super) definition: Definition<Z>,
    pub(super) outlook: Outlook,
    /// The narrowest bounds found so far.
    pub(super) estimate: Mutex<Option<Arc<Estimate<Z>>>>,
    known: Mutex<Known<Z>>,
    /// Locked apart from `known`, so that cached terms can be read while more are being found.
    producer: Mutex<Box<dyn Producer<Z>>>,
    /// The thread that holds the producer, or zero.
    owner: AtomicUsize,
}

impl<Z: BigInteger> Drop for Node<Z> {
    fn drop(&mut self) {
        // Operands, closures and iterators may each hold the next link of a long chain.
        let producer: Mutex<Box<dyn Producer<Z>>> = Mutex::new(Box::new(Stream(std::iter::empty())));
        release((replace(&mut self.definition, Definition::Terms), replace(&mut self.producer, producer)));
    }
}

/// Where bounds on the value come from.
pub(super) enum Definition<Z: BigInteger> {
    /// An exact rational, or a measured value.
    Given(Bounds<Z>),
    /// The convergents of its terms.
    Terms,
    Quadratic(Quadratic<Z>),
    Derived(Derivation<Z>),
}

/// What is known of a value before any work.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outlook {
    pub(super) nature: Nature,
    /// The size of the longest exact number that it depends on. Work up to that size is not counted.
    pub(super) input_bits: u64,
    /// The work limit, where a user chose one.
    pub(super) work_limit: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Nature {
    Rational,
    Irrational,

    Unknown,
}

impl From<Nature> for Outlook {
    fn from(nature: Nature) -> Self {
        Self { nature, input_bits: 0, work_limit: None }
    }
}

pub(super) struct Known<Z> {
    pub(super) terms: Quotients<Z>,
    pub(super) end: Option<End>,
}

/// Why no further term will be stored.
#[derive(Clone, Debug)]
pub(super) enum End {
    Exact,
    /// The terms from `start` on repeat.
    Periodic {
        start: usize,
    },
    Blocked(Obstacle),
}

/// Why a question has no answer.
#[derive(Clone, Debug)]
pub(super) enum Obstacle {
    /// The values of a measured input differ on it.
    Precision,
    Failed(Error),
}

impl From<Error> for Obstacle {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::Precision => Self::undecided("the input is not known to enough precision"),
            Obstacle::Failed(error) => error,
        }
    }
}

/// Finds the terms of one fraction.
pub(super) trait Producer<Z: BigInteger>: Send {
    /// Stores at least one more term in `owner`, or its end. `wanted` is the total that the reader needs.
    ///
    /// An error is not stored, so a later read tries again. A demand is that of an errand.
    fn produce(&mut self, owner: &SimpleFraction<Z>, wanted: usize) -> Step;
}

/// So many terms of a fraction.
#[derive(Clone)]
struct Wanted<Z: BigInteger>(SimpleFraction<Z>, usize);

impl<Z: BigInteger> Awaited for Wanted<Z> {
    fn owner(&self) -> usize {
        self.0.node.owner.load(Ordering::Acquire)
    }

    fn is_met(&self) -> bool {
        self.0.known().suffices_for(self.1)
    }

    fn progress(&self) -> usize {
        self.0.known().terms.len()
    }
}

/// Locks data that is changed only in steps that cannot panic halfway.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<Z: BigInteger> Known<Z> {
    fn suffices_for(&self, count: usize) -> bool {
        self.end.is_some() || self.terms.len() >= count
    }

    /// How many terms can be read.
    pub(super) fn available(&self) -> usize {
        if matches!(self.end, Some(End::Periodic { .. })) { usize::MAX } else { self.terms.len() }
    }

    /// Where term `index` is stored.
    #[inline]
    pub(super) fn position(&self, index: usize) -> usize {
        match self.end {
            Some(End::Periodic { start }) if index >= start => {
                start + (index - start) % (self.terms.len() - start)
            }
            _ => index,
        }
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Z {
        self.terms.get(self.position(index))
    }

    /// Succeeds unless the terms stop short for a reason other than an exact end.
    pub(super) fn require(&self, count: usize) -> Result<()> {
        match &self.end {
            Some(End::Blocked(obstacle)) if self.terms.len() < count => Err(obstacle.clone().into()),
            _ => Ok(()),
        }
    }
}

impl<Z: BigInteger> SimpleFraction<Z> {
    pub(super) fn new(
        definition: Definition<Z>,
        outlook: Outlook,
        producer: impl Producer<Z> + 'static,
    ) -> Self {
        Self {
            node: Arc::new(Node {
                definition,
                outlook,
                estimate: Mutex::new(None),
                known: Mutex::new(Known { terms: Quotients::new(), end: None }),
                producer: Mutex::new(Box::new(producer)),
                owner: AtomicUsize::new(0),
            }),
        }
    }

    /// Whether it was given as a whole list of terms.
    pub(super) fn is_listed(&self) -> bool {
        matches!(self.node.definition, Definition::Terms) && self.node.outlook.input_bits > 0
    }

    pub(super) fn known(&self) -> MutexGuard<'_, Known<Z>> {
        lock(&self.node.known)
    }

    /// The cache, once it has `count` terms or an end.
    pub(super) fn extended(&self, count: usize) -> Result<MutexGuard<'_, Known<Z>>> {
        loop {
            let known: MutexGuard<'_, Known<Z>> = self.known();
            if known.suffices_for(count) {
                return Ok(known);
            }
            drop(known);
            let _running: Running = Running::enter(&self.node.producer)?;
            match self.produce(count) {
                Ok(()) => {}
                Err(Stall::Need(demand)) => demand.run_errand()?,
                Err(Stall::Fail(error)) => return Err(error),
            }
        }
    }

    /// Runs the producer towards `count` terms, or waits for the thread that does.
    fn produce(&self, count: usize) -> Step {
        let mut producer = match self.node.producer.try_lock() {
            Ok(producer) => producer,
            Err(TryLockError::WouldBlock) => return Ok(wait(&Wanted(self.clone(), count))?),
            Err(TryLockError::Poisoned(_)) => return Err(Error::Panicked.into()),
        };
        let _ownership: Ownership<'_> = Ownership::take(&self.node.owner);
        while !self.known().suffices_for(count) {
            producer.produce(self, count)?;
        }
        Ok(())
    }

    /// [`extended`](Self::extended), for a count that a user chose.
    pub(super) fn requested(&self, count: usize) -> Result<MutexGuard<'_, Known<Z>>> {
        let ends: bool = matches!(self.node.definition, Definition::Given(_));
        if count <= MAX_FRACTION_TERMS || ends {
            return self.extended(count);
        }
        if self.node.outlook.nature == Nature::Rational {
            let known: MutexGuard<'_, Known<Z>> = self.extended(MAX_FRACTION_TERMS + 1)?;
            if known.end.is_some() {
                return Ok(known);
            }
        }
        Err(Error::limit_exceeded("the number of terms", MAX_FRACTION_TERMS as u64))
    }
}

/// Shows the first few of the terms found so far, and computes none.
impl<Z: BigInteger> fmt::Debug for SimpleFraction<Z> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known: MutexGuard<'_, Known<Z>> = self.known();
        let first: Vec<Z> = (0..known.terms.len().min(8)).map(|index: usize| known.get(index)).collect();
        drop(known);
        out.debug_struct("SimpleFraction").field("first_known_terms", &first).finish_non_exhaustive()
    }
}
