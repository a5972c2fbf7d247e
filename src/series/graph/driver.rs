//! Meets a demand from an explicit stack, so that no graph is too deep to read.

use std::cell::Cell;
use std::sync::Arc;

use smallvec::SmallVec;

use super::contention::{Awaited, wait};
use crate::error::{Error, Result};
use crate::series::limits::{MAX_NESTED_READS, MAX_READ_BYTES};

/// Ends a cycle that a user has tied through shared state, which passes no unknown.
const MAX_GRAPH_DEPTH: usize = 1 << 23;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The node and all below it are known to be power series, or known not to be.
    Settled,
    /// The node has this many terms, or has failed before.
    Terms(usize),
}

/// A node of any coefficient type, as the driver sees it. The defaults suit the job of an errand.
pub(super) trait Task: Send + Sync {
    fn meets(&self, goal: Goal) -> bool;
    /// Works on the goal, and adds the memory that this takes to `bytes`.
    fn step(&self, goal: Goal, bytes: &mut usize) -> Progress;
    /// The goal to work on in place of this one, which is further when the node is read term by term.
    fn read_ahead(&self, goal: Goal) -> Goal {
        goal
    }
    fn stop_reading_ahead(&self, _for_good: bool) {}
    /// Whether the goal lies far into terms that follow many leading zeros.
    fn is_leap(&self, _goal: Goal) -> bool {
        false
    }
    fn sidestep(&self) -> bool {
        false
    }
    fn is_unknown(&self) -> bool {
        false
    }
    /// Why the node is not a power series, once it is settled.
    fn defect(&self) -> Option<&Error> {
        None
    }
    /// The thread that is extending the node, or zero.
    fn owner(&self) -> usize {
        0
    }
    fn known_terms(&self) -> usize {
        0
    }
}

pub(super) enum Progress {
    Done,
    Need(Demand),
    /// The node is being extended, by another thread or further up this one's stack.
    Busy,
    /// An error that belongs to this read and not to the node.
    Abort(Error),
}

#[derive(Clone)]
pub(crate) struct Demand {
    pub(super) task: Arc<dyn Task>,
    pub(super) goal: Goal,
}

struct Frame {
    demand: Demand,
    aim: Goal,
    /// Whether the demand comes from reading ahead. Reading ahead of that too would compound down a chain.
    is_speculative: bool,
}

thread_local! {
    static NESTING: Cell<usize> = const { Cell::new(0) };
}

/// Whether this thread is inside a rule, that is, in a user's closure.
pub(crate) fn is_nested_read() -> bool {
    NESTING.get() > 0
}

/// Restores the count of nested reads.
struct Nesting(usize);

impl Drop for Nesting {
    fn drop(&mut self) {
        NESTING.set(self.0);
    }
}

/// Runs a shared closure. A read inside it may be a stolen job, which the reads beneath must not count against.
pub(super) fn with_fresh_nesting<T>(closure: impl FnOnce() -> T) -> T {
    let _nesting: Nesting = Nesting(NESTING.replace(1));
    closure()
}

#[derive(Default)]
struct Stack {
    frames: SmallVec<[Frame; 4]>,
    /// The positions of the frames of unknowns. Every cycle passes one.
    unknowns: Vec<usize>,
}

impl Demand {
    /// Computes until the demand is met.
    pub(crate) fn meet(self) -> Result<()> {
        if NESTING.get() >= MAX_NESTED_READS {
            return Err(Error::limit_exceeded("the nesting of reads in closures", MAX_NESTED_READS as u64));
        }
        let _nesting: Nesting = Nesting(NESTING.replace(NESTING.get() + 1));
        let mut stack: Stack = Stack::default();
        stack.push(self)?;
        let mut bytes: usize = 0;
        while let Some(frame) = stack.frames.last() {
            if bytes > MAX_READ_BYTES {
                return Err(Error::limit_exceeded("the memory of one read in bytes", MAX_READ_BYTES as u64));
            }
            let outcome: Result<()> = match frame.demand.task.step(frame.aim, &mut bytes) {
                Progress::Done => {
                    stack.pop();
                    Ok(())
                }
                Progress::Need(demand) => stack.push(demand),
                Progress::Busy if frame.demand.is_met() => {
                    stack.pop();
                    Ok(())
                }
                Progress::Busy => wait(&frame.demand),
                Progress::Abort(error) => Err(error),
            };
            if let Err(error) = outcome {
                stack.recover(error)?;
            }
        }
        Ok(())
    }

    /// Meets the demand of an errand, without counting as a read of a series.
    pub(crate) fn run_errand(self) -> Result<()> {
        match self.task.step(self.goal, &mut 0) {
            Progress::Abort(error) => Err(error),
            _ => Ok(()),
        }
    }
}

impl Awaited for Demand {
    fn owner(&self) -> usize {
        self.task.owner()
    }

    fn is_met(&self) -> bool {
        self.task.meets(self.goal)
    }

    fn progress(&self) -> usize {
        self.task.known_terms()
    }
}

impl Stack {
    #[inline(always)]
    fn push(&mut self, demand: Demand) -> Result<()> {
        if self.frames.len() >= MAX_GRAPH_DEPTH {
            return Err(Error::limit_exceeded("the depth of a series", MAX_GRAPH_DEPTH as u64));
        }
        let is_speculative: bool = self
            .frames
            .last()
            .is_some_and(|frame: &Frame| frame.is_speculative || frame.aim != frame.demand.goal);
        if is_speculative && demand.task.is_leap(demand.goal) {
            // A share of a long run of zeros is no measure for the terms after it.
            while !self.give_up_reading_ahead(false) {
                self.pop();
            }
            return Ok(());
        }
        if demand.task.is_unknown() {
            // An unknown asks for one term at a time, so a second demand on it is for that very term.
            let is_same = |&position: &usize| Arc::ptr_eq(&self.frames[position].demand.task, &demand.task);
            if self.unknowns.iter().any(is_same) {
                return if demand.is_met() { Ok(()) } else { Err(Error::Circular) };
            }
            self.unknowns.push(self.frames.len());
        }
        let aim: Goal = if is_speculative { demand.goal } else { demand.task.read_ahead(demand.goal) };
        self.frames.push(Frame { demand, aim, is_speculative });
        Ok(())
    }

    #[inline]
    fn pop(&mut self) {
        self.frames.pop();
        if self.unknowns.last() == Some(&self.frames.len()) {
            self.unknowns.pop();
        }
    }

    /// Lowers the aim of the top frame to what was demanded, and answers whether it was higher.
    fn give_up_reading_ahead(&mut self, for_good: bool) -> bool {
        let Some(frame) = self.frames.last_mut().filter(|frame| frame.aim != frame.demand.goal) else {
            return false;
        };
        frame.aim = frame.demand.goal;
        frame.demand.task.stop_reading_ahead(for_good);
        true
    }

    /// Unwinds to a frame that can do without the demand that failed.
    #[cold]
    fn recover(&mut self, error: Error) -> Result<()> {
        while let Some(frame) = self.frames.last() {
            let task: Arc<dyn Task> = frame.demand.task.clone();
            if self.give_up_reading_ahead(true) || error == Error::Circular && task.sidestep() {
                return Ok(());
            }
            self.pop();
        }
        Err(error)
    }
}
