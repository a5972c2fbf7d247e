//! Keeps the stack shallow under shared closures.
//!
//! A call that starts on top of another is either one that the closure asked for or a job that the thread stole
//! while it waited, and nothing here tells which. So a deep call moves to a helper thread in a rayon pool of its
//! own. There is nothing to steal there: the call ends, or it does depend on itself.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::contention::{Awaited, wait};
use super::driver::with_fresh_nesting;
use super::errand::Job;
use crate::error::{Error, Result};
use crate::kernel::threads::{spawn_in_own_pool, this_thread};
use crate::series::limits::MAX_NESTED_READS;

const DEEPEST_CALL_WITHOUT_HELPER: usize = 16;

/// Half of what Rust gives a new thread. A level that passes through rayon may take a hundredth of it.
const MAX_STACK_BYTES: usize = 1 << 20;

thread_local! {
    /// The jobs that this thread is running, each with a stack address at which it started.
    static RUNNING: RefCell<Vec<(Job, usize)>> = const { RefCell::new(Vec::new()) };
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static IS_HELPER: Cell<bool> = const { Cell::new(false) };
}

/// How many calls of shared closures this thread is inside. Reads in different calls may be unrelated.
pub(crate) fn shared_call_depth() -> usize {
    DEPTH.get()
}

#[inline(never)]
fn stack_address() -> usize {
    let local: u8 = 0;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

/// Restores the depth and the list of jobs, even after a panic.
struct Restore(usize);

impl Drop for Restore {
    fn drop(&mut self) {
        DEPTH.set(self.0);
        RUNNING.with_borrow_mut(Vec::pop);
    }
}

/// Runs the `work` of a job.
pub(super) fn inside<T>(job: &Job, work: impl FnOnce() -> T) -> T {
    RUNNING.with_borrow_mut(|running| running.push((job.clone(), stack_address())));
    let _restore: Restore = Restore(DEPTH.replace(DEPTH.get() + usize::from(job.is_shared_closure)));
    if job.is_shared_closure { with_fresh_nesting(work) } else { work() }
}

/// Has a shared closure called, here or on a helper.
pub(super) fn call(job: &Job) -> Result<()> {
    let (is_repeated, stack_bytes): (bool, usize) = RUNNING.with_borrow(|running| {
        // Nobody is to wait for the crate's own work that has led here.
        let callers = running.iter().rev().take_while(|(outer, _)| !outer.is_shared_closure);
        callers.for_each(|(outer, _)| outer.let_go());
        let base: Option<usize> = running.first().map(|(_, address)| *address);
        let is_repeated: bool = running.iter().any(|(outer, _)| outer.is_same(job));
        (is_repeated, base.map_or(0, |base: usize| base.abs_diff(stack_address())))
    });
    let is_deep: bool = DEPTH.get() >= DEEPEST_CALL_WITHOUT_HELPER || stack_bytes > MAX_STACK_BYTES / 4;
    if is_deep
        && !IS_HELPER.get()
        && let Some(outcome) = call_on_helper(job)
    {
        return outcome;
    }
    let is_too_deep: bool = DEPTH.get() >= MAX_NESTED_READS || stack_bytes > MAX_STACK_BYTES;
    match (is_repeated, is_too_deep) {
        _ if job.is_met() => Ok(()),
        (true, _) if is_too_deep || IS_HELPER.get() => Err(job.circular()),
        (_, true) => Err(Error::limit_exceeded("the nesting of reads in closures", MAX_NESTED_READS as u64)),
        _ => job.run(),
    }
}

/// A job on a helper thread.
#[derive(Clone)]
struct Handover {
    job: Job,
    helper: Arc<AtomicUsize>,
    outcome: Arc<Mutex<Option<std::thread::Result<Result<()>>>>>,
}

impl Handover {
    fn outcome(&self) -> MutexGuard<'_, Option<std::thread::Result<Result<()>>>> {
        self.outcome.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Awaited for Handover {
    fn owner(&self) -> usize {
        self.helper.load(Ordering::Acquire)
    }

    /// After a panic the helper is waited for, since it has the payload.
    fn is_met(&self) -> bool {
        self.outcome().is_some() || (self.job.is_met() && !self.job.desk().has_panicked)
    }

    fn progress(&self) -> usize {
        0
    }
}

/// The outcome of the job, unless no helper can be had or it waits for this thread.
fn call_on_helper(job: &Job) -> Option<Result<()>> {
    if job.desk().is_circular || job.desk().has_stalled_helper {
        return None;
    }
    job.let_go();
    let handover: Handover = Handover { job: job.clone(), helper: Arc::default(), outcome: Arc::default() };
    let handed: Handover = handover.clone();
    spawn_in_own_pool(4 * MAX_STACK_BYTES, move || {
        IS_HELPER.set(true);
        handed.helper.store(this_thread(), Ordering::Release);
        let outcome: std::thread::Result<Result<()>> = catch_unwind(AssertUnwindSafe(|| call(&handed.job)));
        *handed.outcome() = Some(outcome);
    })?;
    while !handover.is_met() {
        if wait(&handover).is_err() {
            job.desk().has_stalled_helper = true;
            return None;
        }
    }
    let outcome: Option<std::thread::Result<Result<()>>> = handover.outcome().take();
    Some(outcome.map_or(Ok(()), |outcome| outcome.unwrap_or_else(|payload| resume_unwind(payload))))
}
