//! The memory that a series takes, beside that of its terms. The allocator counts, so there is one test.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::borrow::Borrow;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use huygens::prelude::*;

const TERM_BYTES: usize = 100_000_000;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(LIVE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's duties are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's duties are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// An integer of a type that the crate does not know.
#[derive(Clone, Debug)]
struct Own(BigInt);

macro_rules! operator {
    ($name:ident $method:ident $assign:ident $assign_method:ident) => {
        impl<T: Borrow<Own>> $name<T> for Own {
            type Output = Own;
            fn $method(self, other: T) -> Own {
                Own(self.0.$method(&other.borrow().0))
            }
        }
        impl $assign<&Own> for Own {
            fn $assign_method(&mut self, other: &Own) {
                self.0.$assign_method(&other.0)
            }
        }
    };
}
operator!(Add add AddAssign add_assign);
operator!(Sub sub SubAssign sub_assign);
operator!(Mul mul MulAssign mul_assign);

impl Neg for Own {
    type Output = Own;
    fn neg(self) -> Own {
        Own(-self.0)
    }
}

impl Ring for Own {
    type Context = ();
    fn context(&self) {}
    fn zero_in(_: &()) -> Own {
        Own(0.into())
    }
    fn one_in(_: &()) -> Own {
        Own(1.into())
    }
    fn is_known_zero(&self) -> bool {
        self.0.is_known_zero()
    }
    fn try_div(&self, divisor: &Own) -> huygens::Result<Own> {
        self.0.try_div(&divisor.0).map(Own)
    }
    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes()
    }
}

/// The memory of the process where the system tells it. It includes buffers that bypass the allocator.
fn resident_bytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.strip_suffix("kB"));
    line.map_or(0, |size| size.trim().parse::<usize>().unwrap() << 10)
}

/// Reads `count` terms, which take [`TERM_BYTES`] in all, in several ways.
fn assert_lean<C: Ring>(name: &str, count: usize, series: impl Fn() -> Series<C>) {
    for percentages in [vec![25, 50, 75, 100], vec![95, 100], vec![24, 100], (1..=100).collect()] {
        let (live, resident) = (LIVE.load(Relaxed), resident_bytes());
        PEAK.store(live, Relaxed);
        let series = series();
        for percentage in &percentages {
            series.coefficient(count * percentage / 100 - 1).unwrap();
        }
        let ratios = [PEAK.load(Relaxed) - live, resident_bytes().saturating_sub(resident)]
            .map(|bytes| bytes as f64 / TERM_BYTES as f64);
        println!("{name} in {} steps: {ratios:.3?}", percentages.len());
        assert!(
            ratios.iter().all(|ratio| *ratio <= 1.3),
            "{name} in {} steps: {ratios:?}",
            percentages.len()
        );
    }
}

fn integer(bytes: usize) -> BigInt {
    // A clone has no spare capacity.
    (BigInt::from(1) << (8 * bytes - 1)).clone()
}

#[test]
fn a_series_read_in_steps_takes_little_more_than_its_terms() {
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let is_unlimited =
        |line: &str| line.starts_with("Max address space") && line.matches("unlimited").count() == 2;
    if cfg!(target_arch = "x86_64") && limits.lines().any(is_unlimited) {
        assert_lean("floats", TERM_BYTES / 8, || Series::from_fn(|k| k as f64));
        assert_lean("a user's long integers", 100, || Series::from_fn(|_| Own(integer(1_000_000))));
        assert_lean("a user's integers", 100_000, || Series::from_fn(|_| Own(integer(968))));
    }
    assert_lean("integers", 10_000, || Series::from_fn(|_| integer(9968)));
    assert_lean("integers from a shared closure", 1000, || Series::from_shared_fn(|_| integer(99_968)));
    assert_lean("powers of two", 40_000, || Series::powers_of(BigInt::from(2)));
    assert_lean("a quotient", 40_000, || (1 - Series::<BigInt>::x() * 2).recip());
    assert_lean("series", 10_000, || Series::from_fn(|_| Series::constant(integer(9600))));
}
