//! What is known of threads, and work that is shared between them under feature `parallel`.

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use clock::this_thread;

/// Whether a thread has been running.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Activity {
    /// Its processor time so far, in seconds and nanoseconds.
    HasRun([i64; 2]),
    /// The kernels' pool is working for it.
    InKernels,
    Unknown,
}

/// The threads that wait for the kernels' pool.
fn kernel_clients() -> MutexGuard<'static, Vec<usize>> {
    static CLIENTS: Mutex<Vec<usize>> = Mutex::new(Vec::new());
    CLIENTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The activity of the thread for which [`this_thread`] is `thread`.
pub(crate) fn activity(thread: usize) -> Activity {
    if kernel_clients().contains(&thread) {
        return Activity::InKernels;
    }
    clock::processor_time(thread).map_or(Activity::Unknown, Activity::HasRun)
}

/// Whether this thread belongs to a rayon pool, and so may have unfinished jobs of others beneath its present one.
pub(crate) fn is_pool_worker() -> bool {
    rayon_core::current_thread_index().is_some()
}

/// Starts `job` on a new thread, if one can be had. Whatever the job gives to rayon runs on that thread too.
pub(crate) fn spawn_in_own_pool(stack_bytes: usize, job: impl FnOnce() + Send + 'static) -> Option<()> {
    rayon_core::ThreadPoolBuilder::new().num_threads(1).stack_size(stack_bytes).build().ok()?.spawn(job);
    Some(())
}

/// A thread is known by the number of its processor clock.
#[cfg(all(target_os = "linux", target_pointer_width = "64", not(miri)))]
mod clock {
    use std::ffi::c_int;

    unsafe extern "C" {
        safe fn pthread_self() -> usize;
        fn pthread_getcpuclockid(thread: usize, clock: &mut c_int) -> c_int;
        safe fn clock_gettime(clock: c_int, time: &mut [i64; 2]) -> c_int;
    }

    /// A nonzero number that no other running thread has.
    #[inline]
    pub(crate) fn this_thread() -> usize {
        thread_local! {
            static CLOCK: c_int = {
                let mut clock: c_int = 0;
                // SAFETY: the thread is this one, so it is alive. That is also why the call cannot fail.
                unsafe { pthread_getcpuclockid(pthread_self(), &mut clock) };
                clock
            };
        }
        CLOCK.with(|clock: &c_int| *clock as usize)
    }

    pub(super) fn processor_time(thread: usize) -> Option<[i64; 2]> {
        let mut time: [i64; 2] = [0; 2];
        (clock_gettime(thread as c_int, &mut time) == 0).then_some(time)
    }
}

#[cfg(not(all(target_os = "linux", target_pointer_width = "64", not(miri))))]
mod clock {
    /// A nonzero number that no other running thread has.
    #[inline]
    pub(crate) fn this_thread() -> usize {
        thread_local! {
            static ANCHOR: u8 = const { 0 };
        }
        ANCHOR.with(|anchor: &u8| std::ptr::from_ref(anchor).addr())
    }

    pub(super) fn processor_time(_: usize) -> Option<[i64; 2]> {
        None
    }
}

/// Lists this thread among the [`kernel_clients`] until it is dropped.
#[cfg(feature = "parallel")]
struct Client;

#[cfg(feature = "parallel")]
impl Drop for Client {
    fn drop(&mut self) {
        kernel_clients().retain(|thread: &usize| *thread != this_thread());
    }
}

/// Work below about this many word operations is not worth waking a thread for.
#[cfg(feature = "parallel")]
const SHARED_WORK: usize = 1 << 20;

/// The pool to share `work` word operations in, if any.
///
/// A rayon worker that waits takes up other jobs of its pool. One of the user's could read the very series
/// that this thread is extending, so kernels have a pool to themselves and workers of other pools do not wait
/// for it.
#[cfg(feature = "parallel")]
fn pool(work: usize) -> Option<&'static rayon::ThreadPool> {
    static POOL: std::sync::LazyLock<Option<rayon::ThreadPool>> =
        std::sync::LazyLock::new(|| rayon::ThreadPoolBuilder::new().build().ok());
    if work < SHARED_WORK {
        return None;
    }
    POOL.as_ref().filter(|pool: &&rayon::ThreadPool| {
        pool.current_num_threads() > 1 && (pool.current_thread_index().is_some() || !is_pool_worker())
    })
}

/// Whether threads would share this many word operations.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
#[inline]
pub(super) fn are_shared(work: usize) -> bool {
    #[cfg(feature = "parallel")]
    return pool(work).is_some();
    #[cfg(not(feature = "parallel"))]
    false
}

/// Maps `items` in order. `work` is a rough count of word operations in all.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub(super) fn map<T: Send, U: Send>(
    work: usize,
    items: impl IntoIterator<Item = T>,
    operation: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if let Some(pool) = pool(work) {
        use rayon::prelude::*;
        let items: Vec<T> = items.into_iter().collect();
        if items.len() < 2 {
            // Another thread would only start with a cold cache.
            return items.into_iter().map(operation).collect();
        }
        // Later items tend to cost more, so large pieces would leave a thread idle.
        let piece: usize = items.len().div_ceil(256).max(1);
        let _client: Option<Client> = (!is_pool_worker()).then(|| {
            kernel_clients().push(this_thread());
            Client
        });
        return pool.install(|| items.into_par_iter().with_max_len(piece).map(operation).collect());
    }
    items.into_iter().map(operation).collect()
}

/// [`map`] without results.
#[inline]
pub(super) fn for_each<T: Send>(
    work: usize,
    items: impl IntoIterator<Item = T>,
    operation: impl Fn(T) + Send + Sync,
) {
    if are_shared(work) {
        map(work, items, operation);
    } else {
        items.into_iter().for_each(operation);
    }
}
