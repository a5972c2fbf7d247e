//! Waiting for something that another thread holds, without deadlock.
//!
//! A thread holds one thing while it waits for another only inside a user's closure. If such waits form a ring,
//! the terms depend on each other, and that is reported.
//!
//! A ring may also close out of sight: the closure waits for a job of a rayon pool, and the workers that could
//! finish the job wait for the closure. So a worker gives up on a holder that has stopped running.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::kernel::threads::{Activity, activity, is_pool_worker, this_thread};

/// Most steps are short, so the first polls only yield.
const YIELDS: u32 = 16;
const LONGEST_SLEEP_MICROSECONDS: u64 = 1000;

/// How long a pool worker waits for a holder that neither runs nor gives a term.
const PATIENCE: Duration = Duration::from_secs(3);
/// The same, soon after it has given up once, and where the system does not tell whether a thread runs.
const WORN_PATIENCE: Duration = Duration::from_millis(20);
const BLIND_PATIENCE: Duration = Duration::from_secs(60);

/// What a thread may wait for.
pub(crate) trait Awaited: Send {
    /// The thread that holds it, or zero.
    fn owner(&self) -> usize;
    /// Whether there is no more need to wait.
    fn is_met(&self) -> bool;
    /// A number that changes whenever the holder gives a term.
    fn progress(&self) -> usize;
}

type Sleepers = Vec<(usize, Box<dyn Awaited>)>;

/// Each sleeping thread, with what it waits for.
fn sleepers() -> MutexGuard<'static, Sleepers> {
    static SLEEPERS: Mutex<Sleepers> = Mutex::new(Vec::new());
    SLEEPERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Marks something as held by this thread.
pub(crate) struct Ownership<'a>(&'a AtomicUsize);

impl<'a> Ownership<'a> {
    #[inline]
    pub(crate) fn take(owner: &'a AtomicUsize) -> Self {
        owner.store(this_thread(), Ordering::Release);
        Self(owner)
    }
}

impl Drop for Ownership<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.store(0, Ordering::Release);
    }
}

/// Waits until `awaited` is met or free, and fails with [`Error::Circular`] if that would never be.
pub(crate) fn wait(awaited: &(impl Awaited + Clone + 'static)) -> Result<()> {
    wait_for_polls(awaited, u64::MAX).map(drop)
}

/// [`wait`], for at most so many polls, each a little longer than the last. Answers whether that was enough.
pub(super) fn wait_for_polls(awaited: &(impl Awaited + Clone + 'static), polls: u64) -> Result<bool> {
    let is_over = || awaited.is_met() || awaited.owner() == 0;
    for _ in 0..YIELDS {
        std::thread::yield_now();
        if is_over() {
            return Ok(true);
        }
    }
    let me: usize = this_thread();
    sleepers().push((me, Box::new(awaited.clone())));
    let mut watch: Watch = Watch(None);
    let mut outcome: Result<bool> = Ok(false);
    for poll in 0..polls {
        let obstacle: Option<(usize, usize)> = obstacle(me, awaited);
        if obstacle.is_some_and(|(thread, progress)| thread == me || watch.has_stalled(thread, progress)) {
            outcome = Err(Error::Circular);
            break;
        }
        std::thread::sleep(Duration::from_micros(poll.min(LONGEST_SLEEP_MICROSECONDS)));
        if is_over() {
            outcome = Ok(true);
            break;
        }
    }
    sleepers().retain(|(thread, _)| *thread != me);
    outcome
}

/// The thread at the end of the chain of waits that starts with `awaited`, and its progress.
fn obstacle(me: usize, awaited: &dyn Awaited) -> Option<(usize, usize)> {
    let sleepers: MutexGuard<'_, Sleepers> = sleepers();
    let mut awaited: &dyn Awaited = awaited;
    for _ in 0..=sleepers.len() {
        let owner: usize = awaited.owner();
        if owner == 0 || awaited.is_met() {
            return None;
        }
        match sleepers.iter().find(|(thread, _)| *thread == owner && owner != me) {
            Some((_, next)) => awaited = next.as_ref(),
            None => return Some((owner, awaited.progress())),
        }
    }
    None
}

/// The last sign of life: a thread, its activity and its progress, and when that was first seen.
struct Watch(Option<((usize, Activity, usize), Instant)>);

impl Watch {
    fn has_stalled(&mut self, thread: usize, progress: usize) -> bool {
        thread_local! {
            static LAST_STALL: Cell<Option<(usize, Activity, Instant)>> = const { Cell::new(None) };
        }
        if !is_pool_worker() {
            return false;
        }
        let activity: Activity = activity(thread);
        let sign: (usize, Activity, usize) = (thread, activity, progress);
        self.0.take_if(|(last, _)| *last != sign);
        let since: Instant = self.0.get_or_insert_with(|| (sign, Instant::now())).1;
        // A pool may have thousands of reads queued behind the one that has just failed.
        let patience: Duration = match (activity, LAST_STALL.get().filter(|(.., at)| at.elapsed() < PATIENCE))
        {
            (Activity::InKernels, _) => return false,
            (_, Some((stalled, then, _))) if (stalled, then) == (thread, activity) => Duration::ZERO,
            (Activity::Unknown, _) => BLIND_PATIENCE,
            (Activity::HasRun(_), Some(_)) => WORN_PATIENCE,
            (Activity::HasRun(_), None) => PATIENCE,
        };
        let has_stalled: bool = since.elapsed() >= patience;
        if has_stalled {
            LAST_STALL.set(Some((thread, activity, Instant::now())));
        }
        has_stalled
    }
}
