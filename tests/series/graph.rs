//! Depth, memory, threads and panics.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Barrier, OnceLock};

use huygens::Error;
use huygens::prelude::*;

use crate::support::*;

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_sum_of_100_000_series_is_read_and_dropped_on_a_small_stack() {
    on_small_stack(|| {
        let x: Series<f64> = Series::x();
        let sum: Series<f64> = (0..100_000).fold(&x * 0, |sum: Series<f64>, _| sum + (1 - &x).recip());
        assert_eq!(sum.coefficients(3).unwrap(), [1e5; 3]);
    });
}

#[test]
fn closures_that_nest_too_deeply_are_refused() {
    on_small_stack(|| {
        let wrap = |inner: Series<f64>, _| Series::try_from_fn(move |k: usize| inner.coefficient(k));
        assert_eq!((0..100).fold(Series::x(), wrap).coefficient(1), Ok(1.0));
        assert_fails((0..100_000).fold(Series::x(), wrap).head(), "nesting");
    });
}

#[test]
fn a_dropped_recursive_series_is_freed() {
    let witness: Arc<()> = Arc::new(());
    let held: Arc<()> = witness.clone();
    // Each coefficient is a series that holds the witness, so the cache and not only the rule must go.
    let one: Series<f64> = Series::from_fn(move |k: usize| f64::from(k == 0 && Arc::strong_count(&held) > 0));
    let catalan: Series<Series<f64>> = Series::fixed_point(|c| Series::<Series<f64>>::x() * c * c + one);
    assert_eq!(catalan.coefficient(5).unwrap().head(), Ok(42.0));
    assert_eq!(Arc::strong_count(&witness), 2);
    drop(catalan);
    assert_eq!(Arc::strong_count(&witness), 1);
}

#[test]
fn threads_share_a_recursive_series() {
    let p: Modulus = modulus(PRIME);
    let expected: Vec<Modular> = Series::x_in(&p).sin().coefficients(1500).unwrap();
    for _ in 0..10 {
        let [sin, cos] = Series::<Modular>::system_in(&p, [0, 0], |[s, c]| [c.integral(), 1 - s.integral()]);
        let views: [Series<Modular>; 4] = [sin.clone(), -cos.derivative(), sin.clone(), cos.integral()];
        let start: Barrier = Barrier::new(views.len());
        std::thread::scope(|scope| {
            for (stride, view) in (1..).zip(&views) {
                let (start, expected) = (&start, &expected);
                scope.spawn(move || {
                    start.wait();
                    (0..1500)
                        .step_by(stride)
                        .for_each(|k: usize| assert_eq!(view.coefficient(k), Ok(expected[k])));
                });
            }
        });
    }
}

#[test]
fn closures_that_wait_for_each_other_across_threads_are_circular() {
    let pair: Arc<OnceLock<[Series<f64>; 2]>> = Arc::default();
    let both_inside: Arc<Barrier> = Arc::new(Barrier::new(2));
    let reading = |other: usize| {
        let (pair, mut barrier) = (Arc::downgrade(&pair), Some(both_inside.clone()));
        Series::try_from_fn(move |k: usize| {
            if let Some(barrier) = barrier.take() {
                barrier.wait();
            }
            pair.upgrade().unwrap().get().unwrap()[other].coefficient(k)
        })
    };
    let series: &[Series<f64>; 2] = pair.get_or_init(|| [reading(1), reading(0)]);
    std::thread::scope(|scope| {
        for one in series {
            scope.spawn(|| assert_eq!(one.head(), Err(Error::Circular)));
        }
    });
}

#[test]
fn a_panic_in_a_closure_leaves_other_series_and_earlier_terms_usable() {
    let shared: Series<f64> = Series::x().exp();
    let fragile: Series<f64> = Series::from_fn(|k: usize| if k < 2 { 1.0 } else { panic!("as planned") });
    let product: Series<f64> = &shared * fragile;
    assert!(catch_unwind(AssertUnwindSafe(|| product.coefficients(4))).is_err());
    assert_eq!(product.coefficients(4), Err(Error::Panicked));
    assert_eq!(product.coefficients(2).unwrap(), [1.0, 2.0]);
    assert_eq!(shared.coefficient(5), Ok(1.0 / 120.0));
}
