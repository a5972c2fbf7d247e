//! One vertex of the graph: a cache of terms and the rule that extends it.

use std::sync::atomic::{AtomicU16, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::contention::Ownership;
use super::driver::{Demand, Goal, Progress, Task};
use super::pace::{self, Pace};
use super::shape::too_far;
use super::{ENDLESS, FAR, Output, Rule, Shape, Stall, Step, Terms};
use crate::error::{Error, Result};
use crate::kernel::append::{AppendOnly, Refusal};
use crate::kernel::threads::this_thread;
use crate::series::limits::{DEFAULT_SEARCH_LIMIT, excessive_precision, require_room};
use crate::series::{Series, teardown};
use crate::tower::Ring;

pub(crate) struct Node<C: Ring> {
    pub(crate) context: C::Context,
    pub(crate) shape: Shape,
    /// The terms before this index are zero. It rises from `shape.valuation` while the cache is empty.
    start: AtomicUsize,
    /// The terms from `start` on.
    cache: AppendOnly<C, Work<C>>,
    /// Why the term after the cached ones cannot be given.
    failure: OnceLock<Error>,
    /// Whether this node, or one below it, may turn out not to be a power series.
    is_doubtful: bool,
    /// The doubtful operands.
    guards: Vec<Arc<dyn Task>>,
    verdict: OnceLock<Result<()>>,
    is_unknown: bool,
    owner: AtomicUsize,
    pace: Pace,
    /// The steps spent on leading zeros for reads that seemed too long.
    probes: AtomicU16,
}

struct Work<C: Ring> {
    rule: Option<Box<dyn Rule<C>>>,
    heap_bytes: usize,
}

/// A node being put together.
pub(crate) struct Blueprint<C: Ring> {
    context: C::Context,
    pub(crate) shape: Shape,
    guards: Vec<Arc<dyn Task>>,
    has_own_check: bool,
    is_unknown: bool,
    defect: Option<Box<Error>>,
}

impl<C: Ring> Blueprint<C> {
    #[inline(always)]
    pub(crate) fn new(context: &C::Context) -> Self {
        Self {
            context: context.clone(),
            shape: Shape::PLAIN,
            guards: Vec::new(),
            has_own_check: false,
            is_unknown: false,
            defect: None,
        }
    }

    /// A node with this first operand.
    #[inline(always)]
    pub(crate) fn on(operand: &Series<C>) -> Self {
        Self::new(&operand.node.context).using(operand)
    }

    /// A node that stands in for this one, and needs no check of its own.
    pub(super) fn shaped_like(model: &Series<C>) -> Self {
        Self { shape: model.node.shape, is_unknown: model.node.is_unknown, ..Self::new(&model.node.context) }
    }

    /// Adds an operand that must have the same context.
    #[inline(always)]
    pub(crate) fn and(mut self, operand: &Series<C>) -> Self {
        if let Err(error) = Error::require_same(&self.context, &operand.node.context) {
            self.defect = Some(error.into());
        }
        self.using(operand)
    }

    /// Adds an operand of any coefficient type.
    #[inline(always)]
    pub(crate) fn using<D: Ring>(mut self, operand: &Series<D>) -> Self {
        self.shape.inherit(&operand.node.shape);
        if operand.node.is_doubtful {
            self.guards.push(operand.node.clone());
        }
        self
    }

    /// States that all terms outside `valuation..end` are zero.
    #[inline(always)]
    pub(crate) fn spanning(mut self, valuation: usize, end: usize) -> Self {
        (self.shape.valuation, self.shape.end) = if valuation >= end && end != ENDLESS {
            (FAR, 0)
        } else {
            if valuation >= FAR {
                self.defect = Some(too_far().into());
            }
            (valuation, end)
        };
        self
    }

    /// States that the rule has a [`settle`](Rule::settle) to run.
    #[inline(always)]
    pub(crate) fn checked_if(mut self, has_own_check: bool) -> Self {
        self.has_own_check = has_own_check;
        self
    }

    #[inline]
    pub(crate) fn with_closure(mut self) -> Self {
        self.shape.has_closure = true;
        self
    }

    pub(crate) fn unknown(mut self, serial: u64) -> Self {
        self.shape.oldest_unknown = serial;
        self.is_unknown = true;
        self
    }

    #[inline(always)]
    pub(crate) fn build(self, rule: impl Rule<C> + 'static) -> Series<C> {
        self.finish(Vec::new(), Some(Box::new(rule)), None)
    }

    /// A series with these terms from its valuation on, and then the `failure`, if any.
    #[inline]
    pub(crate) fn build_listed(self, terms: Vec<C>, failure: Option<Error>) -> Series<C> {
        self.finish(terms, None, failure)
    }

    /// A series of which no term can be read.
    #[cold]
    pub(crate) fn build_failed(self, error: Error) -> Series<C> {
        let failed: Self = Self::new(&self.context).checked_if(true);
        let series: Series<C> = failed.assemble(Vec::new(), None, Some(error.clone()));
        series.node.verdict.get_or_init(|| Err(error));
        series
    }

    fn finish(mut self, terms: Vec<C>, rule: Option<Box<dyn Rule<C>>>, failure: Option<Error>) -> Series<C> {
        match self.defect.take().map(|error| *error).or_else(|| excessive_precision::<C>(&self.context)) {
            Some(error) => self.build_failed(error),
            None => self.assemble(terms, rule, failure),
        }
    }

    #[inline(always)]
    fn assemble(self, terms: Vec<C>, rule: Option<Box<dyn Rule<C>>>, failure: Option<Error>) -> Series<C> {
        let node: Node<C> = Node {
            context: self.context,
            shape: self.shape,
            start: AtomicUsize::new(self.shape.valuation),
            cache: AppendOnly::new(terms, Work { rule, heap_bytes: 0 }),
            failure: failure.map_or_else(OnceLock::new, OnceLock::from),
            is_doubtful: self.has_own_check || !self.guards.is_empty(),
            guards: self.guards,
            verdict: OnceLock::new(),
            is_unknown: self.is_unknown,
            owner: AtomicUsize::new(0),
            pace: Pace::default(),
            probes: AtomicU16::new(0),
        };
        Series { node: Arc::new(node) }
    }
}

impl<C: Ring> Series<C> {
    #[inline]
    pub(crate) fn shape(&self) -> &Shape {
        &self.node.shape
    }

    /// [`Rule::summands`].
    pub(crate) fn summands(&self) -> Option<(Self, C)> {
        self.node.ask(|rule| rule.summands())?
    }

    /// For rules: the first `count` terms, or as many as there are if that includes the one at `index`.
    #[inline(always)]
    pub(crate) fn need(&self, index: usize, count: usize) -> Step<Terms<'_, C>> {
        // The failure is read first: once it is set, the cache is final.
        let failure: Option<&Error> = self.node.failure.get();
        let terms: Terms<'_, C> = self.node.terms();
        match failure {
            _ if terms.known >= count => Ok(terms),
            None => Err(Stall::Need(Demand { task: self.node.clone(), goal: Goal::Terms(count) })),
            Some(_) if terms.known > index => Ok(terms),
            Some(error) => Err(error.clone().into()),
        }
    }

    /// For rules: all of the first `count` terms.
    #[inline(always)]
    pub(crate) fn need_all(&self, count: usize) -> Step<Terms<'_, C>> {
        self.need(count.saturating_sub(1), count)
    }

    /// For rules: one coefficient.
    #[inline]
    pub(crate) fn need_term(&self, index: usize) -> Step<C> {
        Ok(self.need_all(index + 1)?.at(index, &self.node.context))
    }

    /// For rules: succeeds once this is known to be a power series.
    #[inline(always)]
    pub(crate) fn need_settled(&self) -> Step {
        match self.node.verdict.get() {
            _ if !self.node.is_doubtful => Ok(()),
            Some(verdict) => Ok(verdict.clone()?),
            None => Err(Stall::Need(Demand { task: self.node.clone(), goal: Goal::Settled })),
        }
    }
}

impl<C: Ring> Node<C> {
    #[inline]
    pub(crate) fn terms(&self) -> Terms<'_, C> {
        // The cache is read first: once it has a term, the start is final.
        let stored: &[C] = self.cache.as_slice();
        let start: usize = self.start.load(Ordering::Acquire);
        let reached: usize = start + stored.len();
        Terms { start, stored, known: if reached >= self.shape.end { ENDLESS } else { reached } }
    }

    /// Runs `work` on the rule while no other thread can. An error that is the node's own goes to `record`.
    #[inline]
    fn with_rule(
        &self,
        work: impl FnOnce(&mut dyn Rule<C>, &mut Output<'_, C>) -> Step,
        record: impl FnOnce(Error),
    ) -> Progress {
        let mut claim = match self.cache.try_claim() {
            Ok(claim) => claim,
            Err(Refusal::Busy) => return Progress::Busy,
            Err(Refusal::Poisoned) => {
                record(Error::Panicked);
                return Progress::Done;
            }
        };
        let _ownership: Ownership<'_> = Ownership::take(&self.owner);
        let (appender, Work { rule, heap_bytes }) = claim.parts();
        let Some(rule) = rule else { return Progress::Done };
        let mut out: Output<'_, C> = Output::new(appender, heap_bytes, &self.start, &self.context);
        match work(rule.as_mut(), &mut out) {
            Ok(()) => Progress::Done,
            Err(Stall::Need(demand)) => Progress::Need(demand),
            Err(Stall::Fail(error @ (Error::Circular | Error::LimitExceeded { .. }))) => {
                Progress::Abort(error)
            }
            Err(Stall::Fail(error)) => {
                record(error);
                Progress::Done
            }
        }
    }

    fn extend(&self, count: usize, bytes: &mut usize) -> Progress {
        let count: usize = count.min(self.shape.end);
        let work = |rule: &mut dyn Rule<C>, out: &mut Output<'_, C>| -> Step {
            while out.next() < count && self.failure.get().is_none() {
                let before: usize = out.bytes();
                let step: Step = match out.plan(count) {
                    true => out.next_stage(count).and_then(|stage: usize| rule.extend(out, stage)),
                    false => self.probe(rule, out, count),
                };
                *bytes = bytes.saturating_add(out.bytes() - before);
                step?;
            }
            Ok(())
        };
        self.with_rule(work, |error: Error| {
            self.failure.get_or_init(|| match error {
                Error::BeyondOrder { .. } => Error::BeyondOrder { order: self.terms().known },
                other => other,
            });
        })
    }

    /// Asks the rule, if there is one, once no other thread is extending the node.
    pub(super) fn ask<T>(&self, question: impl FnOnce(&dyn Rule<C>) -> T) -> Option<T> {
        loop {
            match self.cache.try_claim() {
                Ok(mut claim) => return claim.parts().1.rule.as_deref().map(question),
                Err(Refusal::Busy) if self.owner() != this_thread() => std::thread::yield_now(),
                Err(_) => return None,
            }
        }
    }

    /// Refuses a read that is too long, unless it may yet turn out to be mostly leading zeros.
    #[cold]
    #[inline(never)]
    fn probe(&self, rule: &mut dyn Rule<C>, out: &mut Output<'_, C>, count: usize) -> Step {
        if out.next() > out.start || self.probes.load(Ordering::Relaxed) >= DEFAULT_SEARCH_LIMIT as u16 {
            require_room::<C>(count - out.start, out.context)?;
        }
        rule.extend(out, out.next() + 1)?;
        self.probes.fetch_add(1, Ordering::Relaxed);
        Ok(())
    }

    fn settle(&self) -> Progress {
        let record = |verdict: Result<()>| {
            self.verdict.get_or_init(|| verdict);
        };
        for guard in &self.guards {
            if !guard.meets(Goal::Settled) {
                return Progress::Need(Demand { task: guard.clone(), goal: Goal::Settled });
            }
            if let Some(error) = guard.defect() {
                record(Err(error.clone()));
                return Progress::Done;
            }
        }
        let progress: Progress = self.with_rule(
            |rule: &mut dyn Rule<C>, out: &mut Output<'_, C>| rule.settle(out.context),
            |error: Error| {
                record(Err(match error {
                    Error::BeyondOrder { order } => Error::undecided(format!(
                        "an operand is known only to O(x^{order}), too little to tell if the result exists"
                    )),
                    other => other,
                }));
            },
        );
        if matches!(progress, Progress::Done) {
            record(Ok(()));
        }
        progress
    }
}

impl<C: Ring> Task for Node<C> {
    fn meets(&self, goal: Goal) -> bool {
        match goal {
            Goal::Settled => self.verdict.get().is_some(),
            Goal::Terms(count) => self.terms().known >= count || self.failure.get().is_some(),
        }
    }

    fn step(&self, goal: Goal, bytes: &mut usize) -> Progress {
        match goal {
            Goal::Settled => self.settle(),
            Goal::Terms(count) => self.extend(count, bytes),
        }
    }

    fn read_ahead(&self, goal: Goal) -> Goal {
        match goal {
            Goal::Terms(count) if !self.shape.is_open() && !self.shape.has_closure => {
                Goal::Terms(self.pace.aim(&self.terms(), count))
            }
            _ => goal,
        }
    }

    fn is_leap(&self, goal: Goal) -> bool {
        matches!(goal, Goal::Terms(count) if pace::is_leap(&self.terms(), count))
    }

    fn stop_reading_ahead(&self, for_good: bool) {
        self.pace.stop(for_good);
    }

    fn sidestep(&self) -> bool {
        self.cache
            .try_claim()
            .is_ok_and(|mut claim| claim.parts().1.rule.as_mut().is_some_and(|rule| rule.sidestep()))
    }

    fn is_unknown(&self) -> bool {
        self.is_unknown
    }

    fn defect(&self) -> Option<&Error> {
        self.verdict.get()?.as_ref().err()
    }

    fn owner(&self) -> usize {
        self.owner.load(Ordering::Acquire)
    }

    fn known_terms(&self) -> usize {
        self.terms().known
    }
}

impl<C: Ring> Drop for Node<C> {
    fn drop(&mut self) {
        if let Some(rule) = self.cache.state_mut().rule.take() {
            teardown::release((rule, std::mem::take(&mut self.guards)));
        }
    }
}
