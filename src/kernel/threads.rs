//! Work shared between threads under feature `parallel`, and done in order without it.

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
        pool.current_num_threads() > 1
            && (pool.current_thread_index().is_some() || rayon::current_thread_index().is_none())
    })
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
        // Later items tend to cost more, so large pieces would leave a thread idle.
        let piece: usize = items.len().div_ceil(256).max(1);
        return pool.install(|| items.into_par_iter().with_max_len(piece).map(operation).collect());
    }
    items.into_iter().map(operation).collect()
}

/// [`map`] without results.
pub(super) fn for_each<T: Send>(
    work: usize,
    items: impl IntoIterator<Item = T>,
    operation: impl Fn(T) + Send + Sync,
) {
    map(work, items, operation);
}
