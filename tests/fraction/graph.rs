//! Deep chains, threads, panics and self-reference.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};
use std::thread;

use huygens::fraction::MAX_NESTED_READS;
use huygens::prelude::*;

use crate::support::*;

fn on_a_small_stack(work: fn()) {
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_long_sum_is_read_and_dropped() {
    on_a_small_stack(|| {
        let pi: SimpleFraction = SimpleFraction::pi();
        let sum: SimpleFraction = (1..100_000).fold(pi.clone(), |sum: SimpleFraction, _| sum + &pi);
        assert_starts(&sum, &[314_159, 3, 1, 3]);
    });
}

#[test]
fn shared_operands_are_worked_out_once() {
    let doubled: SimpleFraction =
        (0..200).fold(SimpleFraction::e(), |value: SimpleFraction, _| (&value + &value) / 2);
    assert_starts(&doubled, &[2, 1, 2, 1, 1, 4]);
}

#[test]
fn nested_iterators_are_refused_at_a_depth_and_dropped() {
    on_a_small_stack(|| {
        let nested = |depth: usize| {
            (0..depth).fold(SimpleFraction::pi(), |inner: SimpleFraction, _| {
                SimpleFraction::try_from_terms(inner.iter())
            })
        };
        assert_starts(&nested(MAX_NESTED_READS), &[3, 7, 15]);
        assert_fails!(nested(100_000).terms(1), LimitExceeded);
    });
}

#[test]
fn threads_share_one_cache() {
    let sum = || <SimpleFraction>::pi() + SimpleFraction::e();
    let (shared, expected): (SimpleFraction, Vec<BigInt>) = (sum(), sum().terms(3000).unwrap());
    thread::scope(|scope| {
        for count in [3000, 10, 1500, 2999] {
            let (shared, expected) = (&shared, &expected);
            scope.spawn(move || {
                assert_eq!(
                    shared.iter().take(count).map(Result::unwrap).collect::<Vec<BigInt>>(),
                    expected[..count]
                )
            });
        }
    });
}

#[test]
fn a_panic_spoils_only_the_terms_that_need_it() {
    let pi: SimpleFraction = SimpleFraction::pi();
    let fragile: SimpleFraction = SimpleFraction::from_fn(|index: usize| [1, 2, 3][index]);
    assert!(catch_unwind(AssertUnwindSafe(|| (&pi + &fragile).terms(9))).is_err());
    assert_starts(&fragile, &[1, 2, 3]);
    assert_fails!(fragile.terms(4), Panicked);
    assert_starts(&pi, &[3, 7, 15]);
}

#[test]
fn a_stream_may_read_its_own_earlier_terms_only() {
    let itself: Arc<OnceLock<SimpleFraction>> = Arc::default();
    let link = Arc::downgrade(&itself);
    let terms = (0..).map(move |index: usize| {
        let needed: usize = match index {
            0 => return Ok(1.into()),
            1..4 => index - 1,
            _ => index,
        };
        Ok(link.upgrade().unwrap().get().unwrap().term(needed)?.unwrap() * 2)
    });
    let fraction: &SimpleFraction = itself.get_or_init(|| SimpleFraction::try_from_terms(terms));
    assert_starts(fraction, &[1, 2, 4, 8]);
    assert_fails!(fraction.terms(5), Circular);
}
