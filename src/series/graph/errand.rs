//! Work that a rule has done while its node is free.
//!
//! A pool worker that waits inside a closure takes up other jobs, and one of them may read the very term that is
//! being computed. That read cannot wait for the call beneath it. So a rule that leads to a shared closure hands
//! the work back as a demand, any reader may carry it out, and the first result counts.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::contention::{Awaited, wait_for_polls};
use super::driver::{Demand, Goal, Progress, Task};
use super::{Stall, Step, shared_call};
use crate::error::{Error, Result};
use crate::kernel::threads::this_thread;

/// A reader waits about 20 ms for another's call of a shared closure before it repeats the call.
const POLLS_BEFORE_REPEATING: u64 = 150;

type Delivery = Result<Box<dyn Any + Send>>;

/// Fetches one `T` after another for a rule.
pub(crate) struct Errand<T> {
    desk: Option<Arc<Mutex<Desk>>>,
    is_shared_closure: bool,
    fetched: PhantomData<T>,
}

/// What the readers who run one errand have in common.
#[derive(Default)]
pub(super) struct Desk {
    /// How many results were delivered.
    round: usize,
    delivery: Option<Delivery>,
    pub(super) has_panicked: bool,
    /// The thread that others should wait for, or zero.
    owner: usize,
    runners: usize,
    /// Fails new runs at once until the present ones end. A closure that reads its own term twice would otherwise
    /// take exponential time to fail.
    pub(super) is_circular: bool,
    /// The closure needs the workers that wait for it, so it is no use on a helper thread.
    pub(super) has_stalled_helper: bool,
}

/// One round of an errand.
#[derive(Clone)]
pub(super) struct Job {
    desk: Arc<Mutex<Desk>>,
    round: usize,
    pub(super) is_shared_closure: bool,
    work: Arc<dyn Fn() -> Delivery + Send + Sync>,
}

/// Makes a user's shared closure fit for a rule, which must repeat an index until it has its term.
pub(crate) fn shared<T: Send + 'static>(
    term: impl Fn(usize) -> Result<T> + Send + Sync + 'static,
) -> impl FnMut(usize) -> Step<T> + Send + 'static {
    let (term, mut errand) = (Arc::new(term), Errand { is_shared_closure: true, ..Errand::default() });
    move |index: usize| {
        let term = term.clone();
        errand.need(move || term(index))
    }
}

/// An errand for the crate's own work, which others wait for until it comes to a shared closure.
impl<T> Default for Errand<T> {
    fn default() -> Self {
        Self { desk: None, is_shared_closure: false, fetched: PhantomData }
    }
}

impl<T: Send + 'static> Errand<T> {
    /// The result of the `work` of this call or of an earlier one that stalled.
    pub(crate) fn need(&mut self, work: impl Fn() -> Result<T> + Send + Sync + 'static) -> Step<T> {
        let shared: &Arc<Mutex<Desk>> = self.desk.get_or_insert_default();
        let mut desk: MutexGuard<'_, Desk> = shared.lock().unwrap_or_else(PoisonError::into_inner);
        match desk.delivery.take() {
            Some(delivery) => Ok(*delivery?.downcast().expect("an errand fetches one type")),
            None if desk.has_panicked => Err(Error::Panicked.into()),
            None => {
                let job: Job = Job {
                    desk: shared.clone(),
                    round: desk.round,
                    is_shared_closure: self.is_shared_closure,
                    work: Arc::new(move || Ok(Box::new(work()?))),
                };
                Err(Stall::Need(Demand { task: Arc::new(job), goal: Goal::Settled }))
            }
        }
    }
}

/// One thread's run of a job. Dropping it before the work has returned records a panic.
struct Run<'a> {
    job: &'a Job,
    has_returned: bool,
    delivery: Option<Delivery>,
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        let mut desk: MutexGuard<'_, Desk> = self.job.desk();
        if desk.round != self.job.round {
            return;
        }
        if self.delivery.is_some() || !self.has_returned {
            let (round, has_stalled_helper) = (desk.round + 1, desk.has_stalled_helper);
            let (delivery, has_panicked) = (self.delivery.take(), !self.has_returned);
            *desk = Desk { round, delivery, has_panicked, has_stalled_helper, ..Desk::default() };
        } else {
            desk.runners -= 1;
            desk.is_circular &= desk.runners > 0;
            drop(desk);
            self.job.let_go();
        }
    }
}

impl Job {
    pub(super) fn desk(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.desk, &other.desk) && self.round == other.round
    }

    /// Stops others from waiting for this thread.
    pub(super) fn let_go(&self) {
        let mut desk: MutexGuard<'_, Desk> = self.desk();
        if desk.round == self.round && desk.owner == this_thread() {
            desk.owner = 0;
        }
    }

    /// Marks this round as circular, if it is still running, and gives the error.
    pub(super) fn circular(&self) -> Error {
        let mut desk: MutexGuard<'_, Desk> = self.desk();
        desk.is_circular |= desk.round == self.round && desk.runners > 0;
        Error::Circular
    }

    /// Does the work on this thread, unless another delivers first.
    pub(super) fn run(&self) -> Result<()> {
        let (me, mut may_wait) = (this_thread(), true);
        loop {
            let mut desk: MutexGuard<'_, Desk> = self.desk();
            if desk.round != self.round {
                return Ok(());
            }
            if desk.is_circular {
                return Err(Error::Circular);
            }
            if desk.owner == 0 || desk.owner == me || !may_wait {
                (desk.owner, desk.runners) = (me, desk.runners + 1);
                break;
            }
            drop(desk);
            let polls: u64 = if self.is_shared_closure { POLLS_BEFORE_REPEATING } else { u64::MAX };
            may_wait = wait_for_polls(self, polls) == Ok(true);
        }
        let mut run: Run<'_> = Run { job: self, has_returned: false, delivery: None };
        let delivery: Delivery = shared_call::inside(self, || (self.work)());
        run.has_returned = true;
        match delivery {
            // These belong to this read and not to the term.
            Err(error @ (Error::Circular | Error::LimitExceeded { .. })) => return Err(error),
            delivery => run.delivery = Some(delivery),
        }
        Ok(())
    }
}

impl Awaited for Job {
    fn owner(&self) -> usize {
        self.desk().owner
    }

    fn is_met(&self) -> bool {
        self.desk().round != self.round
    }

    fn progress(&self) -> usize {
        self.round
    }
}

/// A job takes its own turns, so the driver never finds it busy.
impl Task for Job {
    fn meets(&self, _: Goal) -> bool {
        self.is_met()
    }

    fn step(&self, _: Goal, _: &mut usize) -> Progress {
        let outcome: Result<()> = if self.is_shared_closure { shared_call::call(self) } else { self.run() };
        outcome.map_or_else(Progress::Abort, |()| Progress::Done)
    }
}
