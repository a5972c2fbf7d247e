//! Closures that use a rayon pool whose tasks read their terms.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Barrier, Mutex, OnceLock, mpsc};
use std::thread::sleep;
use std::time::Duration;

use huygens::prelude::*;
use huygens::{Error, Result};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::support::*;

fn pool(threads: usize) -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

/// Makes this worker take up a waiting task, as it does when the other half of a `join` is late.
fn steal() {
    rayon::yield_now();
}

/// Leaves the thread idle while another finishes the second half.
fn uneven_join() {
    rayon::join(|| sleep(Duration::from_micros(50)), || sleep(Duration::from_micros(300)));
}

/// The results of `count` tasks that are all queued before any is waited for.
fn tasks<T: Send>(pool: &ThreadPool, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let results: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    pool.scope(|scope| {
        for (index, result) in results.iter().enumerate() {
            let task = &task;
            scope.spawn(move |_| *result.lock().unwrap() = Some(task(index)));
        }
    });
    results.into_iter().map(|result| result.into_inner().unwrap().unwrap()).collect()
}

/// Checks that `read`, on what `build` makes from a shared closure that steals, gives what it gives without a pool.
fn survives_stealing<S: Sync, T: PartialEq + Debug + Send>(
    build: impl Fn(fn()) -> S,
    read: impl Fn(&S, usize) -> Result<T> + Sync,
) {
    let alone = build(|| ());
    let expected: Vec<Result<T>> = (0..40).map(|task| Ok(read(&alone, task % 9).unwrap())).collect();
    for (threads, pause) in [(1, steal as fn()), (3, steal), (3, uneven_join)] {
        let shared = build(pause);
        assert_eq!(tasks(&pool(threads), 40, |task| read(&shared, task % 9)), expected);
    }
}

fn factorials(pause: fn()) -> Series<BigInt> {
    Series::from_shared_fn(move |k| {
        pause();
        (1..=k).product()
    })
}

#[test]
fn thousands_of_stolen_reads_all_get_their_terms() {
    for (threads, pause, count) in [(1, steal as fn(), 3000), (4, steal, 3000), (4, uneven_join, 400)] {
        let squares = Series::from_shared_fn(move |k| {
            pause();
            (0..k).into_par_iter().map(|j| 2 * j + 1).sum::<usize>() as f64
        });
        let terms = tasks(&pool(threads), count, |task| squares.coefficient(task * 7 % 200));
        assert!(terms.into_iter().zip(0..).all(|(term, task)| term == Ok(f64::from(task * 7 % 200).powi(2))));
    }
}

#[test]
fn a_closure_may_name_the_pool_that_reads_it() {
    let pool = Arc::new(pool(3));
    let inner = pool.clone();
    let series = Series::from_shared_fn(move |k| {
        inner.install(uneven_join);
        k as f64
    });
    assert!(tasks(&pool, 400, |_| series.coefficient(150)).into_iter().all(|term| term == Ok(150.0)));
}

#[test]
fn what_is_built_on_a_shared_series_survives_stealing() {
    let x = Series::<BigInt>::x();
    survives_stealing(|pause| (factorials(pause) * &x).revert() / factorials(pause), |f, k| f.coefficient(k));
    survives_stealing(
        |pause| Series::fixed_point(|f| &x * f * f + factorials(pause)),
        |f, k| f.coefficient(k),
    );
    survives_stealing(|pause| factorials(pause).map(|term| term + 1), |f, k| f.coefficient(k));
    survives_stealing(|pause| Puiseux::from(factorials(pause)).recip(), |f, k| f.truncate(k as i64));
    survives_stealing(|pause| factorials(pause).s_fraction(), |f, k| f.terms(k));
    survives_stealing(|pause| factorials(pause).j_fraction(), |f, k| f.terms(k));
    survives_stealing(|pause| factorials(pause).c_fraction().to_series(), |f, k| f.coefficient(k));
}

#[test]
fn what_is_built_on_a_shared_general_fraction_survives_stealing() {
    let whole = |n: usize| Q::from_integer(n.into());
    let fraction = |pause: fn()| {
        ContinuedFraction::from_shared_fn(whole(1), move |n| {
            pause();
            (whole(n), whole(n + 1))
        })
    };
    assert_eq!(fraction(|| ()).terms(2), Ok(vec![(whole(1), whole(2)), (whole(2), whole(3))]));
    survives_stealing(fraction, |f, k| f.terms(k));
    let transformed = |pause| {
        let longer = ContinuedFraction::cons(whole(2), whole(3), &fraction(pause));
        longer.map(|term| term + term).with_unit_numerators().even_part().equivalent(whole).odd_part()
    };
    survives_stealing(transformed, |f, k| f.terms(k));
    survives_stealing(|pause| fraction(pause).to_simple_assuming::<BigInt>(1), |f, k| f.terms(k));
    let of_series = |pause: fn()| {
        ContinuedFraction::from_shared_fn(Series::<BigInt>::x(), move |n| {
            (factorials(pause).shift_up(n), factorials(pause))
        })
    };
    survives_stealing(|pause| of_series(pause).to_series(), |f, k| f.coefficient(k));
}

#[test]
fn what_is_built_on_a_shared_simple_fraction_survives_stealing() {
    let fraction = |pause: fn()| {
        <SimpleFraction>::from_shared_fn(move |k| {
            pause();
            k + 1
        })
    };
    assert_eq!(fraction(|| ()).terms(3).unwrap(), [1, 2, 3].map(BigInt::from));
    survives_stealing(fraction, |f, k| f.terms(k));
    survives_stealing(|pause| fraction(pause) * SimpleFraction::pi() + 1, |f, k| f.terms(9 * k));
    survives_stealing(|pause| ContinuedFraction::<Q>::from(&(fraction(pause) / 3)), |f, k| f.terms(k));
    survives_stealing(|pause| ContinuedFraction::<Q>::nearest_integer(&fraction(pause)), |f, k| f.terms(k));
    survives_stealing(
        |pause| ContinuedFraction::hurwitz(&fraction(pause), &SimpleFraction::pi()),
        |f, k| f.terms(k),
    );
}

#[test]
fn a_shared_closure_holds_nothing_and_one_reader_calls_it_once() {
    let (both_inside, calls) = (Barrier::new(2), Arc::new(AtomicUsize::new(0)));
    let counter = calls.clone();
    let fraction = <SimpleFraction>::from_shared_fn(move |k| {
        counter.fetch_add(1, Ordering::Relaxed);
        if k == 0 {
            both_inside.wait();
        }
        2
    });
    let sum = &fraction + SimpleFraction::pi();
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert_eq!(sum.term(0), Ok(Some(5.into()))));
        }
    });
    fraction.terms(500).unwrap();
    let before = calls.load(Ordering::Relaxed);
    fraction.terms(600).unwrap();
    assert_eq!(calls.load(Ordering::Relaxed), before + 100);
}

/// A series whose closure gets the series itself.
fn reading_itself(term: fn(&Series<f64>, usize) -> Result<f64>) -> Arc<OnceLock<Series<f64>>> {
    let itself: Arc<OnceLock<Series<f64>>> = Arc::default();
    let link = Arc::downgrade(&itself);
    itself.get_or_init(|| {
        Series::try_from_shared_fn(move |k| term(link.upgrade().ok_or(Error::Panicked)?.get().unwrap(), k))
    });
    itself
}

#[test]
fn a_shared_closure_that_needs_its_own_term_is_circular() {
    let direct = |f: &Series<f64>, k| if k < 2 { Ok(1.0) } else { f.coefficient(k) };
    let branching = |f: &Series<f64>, k| match k {
        0 | 1 => Ok(1.0),
        _ => (0..8).into_par_iter().map(|j| f.coefficient(k + j)).reduce(|| Ok(0.0), Result::and),
    };
    for term in [direct, branching] {
        let itself = reading_itself(term);
        let series = itself.get().unwrap();
        assert_eq!(series.coefficient(2), Err(Error::Circular));
        assert_eq!(tasks(&pool(3), 6, |_| series.coefficient(3)), vec![Err(Error::Circular); 6]);
        assert_eq!(series.coefficients(2).unwrap(), [1.0, 1.0]);
    }
    let doubling =
        reading_itself(|f, k| (0..k).into_par_iter().map(|j| f.coefficient(j)).chain([Ok(1.0)]).sum());
    assert_eq!(tasks(&pool(3), 20, |_| doubling.get().unwrap().coefficient(30)), vec![Ok(2f64.powi(30)); 20]);
}

#[test]
fn shared_closures_nest_to_the_limit_and_no_further() {
    let wrap = |inner: Series<f64>, _| Series::try_from_shared_fn(move |k| inner.coefficient(k));
    assert_eq!((0..128).fold(Series::x(), wrap).coefficient(1), Ok(1.0));
    assert!(matches!((0..100_000).fold(Series::x(), wrap).head(), Err(Error::LimitExceeded { .. })));
}

#[test]
fn a_panic_in_a_shared_closure_reaches_its_reader_and_spoils_only_later_terms() {
    // The deeper one panics on a helper thread.
    for depth in [0, 30] {
        let fragile = Series::from_shared_fn(|k| if k < 2 { 1.0 } else { panic!("as planned") });
        let wrap = |inner: Series<f64>, _| Series::try_from_shared_fn(move |k| inner.coefficient(k));
        let series = (0..depth).fold(fragile, wrap);
        assert!(catch_unwind(AssertUnwindSafe(|| series.coefficients(4))).is_err());
        assert_eq!(series.coefficients(4), Err(Error::Panicked));
        assert_eq!(series.coefficients(2).unwrap(), [1.0, 1.0]);
    }
}

/// Reads of the three kinds of `FnMut`, each through something built on it. All give 4.
fn exclusive_reads(
    pause: impl Fn() + Clone + Send + 'static,
) -> [Box<dyn Fn() -> Result<f64> + Send + Sync>; 3] {
    let two = move |_| {
        pause();
        2u8
    };
    let (first, second, third) = (two.clone(), two.clone(), two);
    let series = Series::from_fn(move |k| f64::from(first(k))) * 2;
    let general = ContinuedFraction::from_fn(0.0, move |n| (1.0, f64::from(second(n)))).map(|b| 2.0 * b);
    let simple = ContinuedFraction::<f64>::from(&(<SimpleFraction>::from_fn(third) * 2));
    [
        Box::new(move || series.coefficient(1)),
        Box::new(move || Ok(general.terms(1)?[0].1)),
        Box::new(move || simple.head()),
    ]
}

#[test]
fn a_stolen_read_of_an_exclusive_closure_fails_with_advice() {
    for read in exclusive_reads(steal) {
        let mut results = tasks(&pool(1), 2, |_| read());
        results.sort_by_key(Result::is_ok);
        assert_eq!(results, [Err(Error::Circular), Ok(4.0)]);
        assert_eq!(read(), Ok(4.0));
    }
    assert!(Error::Circular.to_string().contains("from_shared_fn"));
}

/// The closure runs outside the pool and waits for it, while its only worker waits for the closure.
#[test]
fn a_worker_gives_up_on_an_exclusive_closure_that_waits_for_it() {
    std::thread::scope(|scope| {
        for kind in 0..3 {
            scope.spawn(move || {
                let (pool, (started, has_started)) = (Arc::new(pool(1)), mpsc::channel());
                let (inner, is_reading) = (pool.clone(), Arc::new(Barrier::new(2)));
                let (once, barrier) = (Arc::new(OnceLock::new()), is_reading.clone());
                let reads = exclusive_reads(move || {
                    once.get_or_init(|| {
                        started.send(()).unwrap();
                        barrier.wait();
                        inner.install(|| ());
                    });
                });
                let read = &reads[kind];
                std::thread::scope(|scope| {
                    scope.spawn(|| assert_eq!(read(), Ok(4.0)));
                    has_started.recv().unwrap();
                    pool.install(|| {
                        is_reading.wait();
                        (0..20).for_each(|_| assert_eq!(read(), Err(Error::Circular)));
                    });
                });
                assert_eq!(pool.install(read), Ok(4.0));
            });
        }
    });
}

#[test]
fn workers_wait_for_an_exclusive_closure_that_leaves_the_pool_alone() {
    for read in exclusive_reads(|| sleep(Duration::from_millis(2))) {
        assert_eq!(tasks(&pool(3), 9, |_| read()), vec![Ok(4.0); 9]);
    }
}

/// Under the feature `parallel` these steps are long enough to be shared between threads.
#[test]
fn long_steps_are_safe_inside_and_beside_a_pool() {
    let (p, length) = (modulus(PRIME), 1 << 17);
    let ones = Series::powers_of(Modular::new(1, &p));
    let triangular = &ones * &ones * &ones;
    let check = |task: usize| {
        let k = length - task;
        assert_eq!(triangular.coefficient(k), Ok(Modular::new((k as u64 + 1) * (k as u64 + 2) / 2, &p)));
    };
    std::thread::scope(|scope| {
        scope.spawn(|| check(0));
        tasks(&pool(3), 12, check);
    });
}
