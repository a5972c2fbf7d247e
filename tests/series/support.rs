//! Shorthands, and naive algorithms to test against.

use std::fmt::Debug;

use huygens::Result;
use huygens::prelude::*;

pub type Q = BigRational;

pub const PRIME: u64 = 998_244_353;

pub fn x() -> Series<Q> {
    Series::x()
}

pub fn modulus(value: u64) -> Modulus {
    Modulus::new(value).unwrap()
}

/// Reads a list such as `1 -1/2 0`.
pub fn rationals(list: &str) -> Vec<Q> {
    list.split_whitespace().map(|term: &str| term.parse().unwrap()).collect()
}

#[track_caller]
pub fn assert_starts(series: &Series<Q>, list: &str) {
    let expected: Vec<Q> = rationals(list);
    assert_eq!(series.coefficients(expected.len()).unwrap(), expected);
}

#[track_caller]
pub fn assert_fails<T: Debug>(result: Result<T>, words: &str) {
    let message: String = result.unwrap_err().to_string();
    assert!(message.contains(words), "expected {words:?} in {message:?}");
}

#[track_caller]
pub fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).abs() <= tolerance * expected.abs(),
            "term {index}: {found}, not {expected}"
        );
    }
}

/// Scattered residues, the same for the same seed.
pub fn scattered(count: usize, seed: u64, modulus: Modulus) -> Vec<Modular> {
    let mut state: u64 = seed;
    let next = |_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        Modular::from_i64_in((state >> 20) as i64, &modulus)
    };
    (0..count).map(next).collect()
}

pub fn naive_product<C: Ring>(left: &[C], right: &[C], count: usize) -> Vec<C> {
    let mut product: Vec<C> = vec![C::zero_in(&left[0].context()); count];
    for (i, a) in left.iter().enumerate().take(count) {
        for (j, b) in right.iter().enumerate().take(count - i) {
            product[i + j] += &(a.clone() * b);
        }
    }
    product
}

pub fn naive_compose<C: Ring>(outer: &[C], inner: &[C], count: usize) -> Vec<C> {
    let mut value: Vec<C> = vec![C::zero_in(&inner[0].context()); count];
    for coefficient in outer.iter().rev() {
        value = naive_product(&value, inner, count);
        value[0] += coefficient;
    }
    value
}

/// The same terms behind a closure, which rules out reading ahead.
pub fn trickled<C: Ring>(terms: &[C]) -> Series<C> {
    let context: C::Context = terms[0].context();
    Series::from_terms_in(Vec::from(terms), &context)
}

/// Checks that `build` gives `expected` when read at once, term by term, and in uneven steps.
#[track_caller]
pub fn assert_every_reading<C: Ring + PartialEq>(build: impl Fn() -> Series<C>, expected: &[C]) {
    let count: usize = expected.len();
    let schedules: [Vec<usize>; 4] = [
        vec![count],
        (1..=count).collect(),
        (count / 2..=count).collect(),
        vec![1, 2, count / 5, count / 5 + 1, count / 2, count / 2 + 3, count - 1, count],
    ];
    for (number, schedule) in schedules.iter().enumerate() {
        let series: Series<C> = build();
        for &reach in schedule {
            assert_eq!(
                series.coefficient(reach - 1).unwrap(),
                expected[reach - 1],
                "schedule {number}, {reach}"
            );
        }
        assert!(series.coefficients(count).unwrap() == expected, "schedule {number}");
    }
}
