//! Long fractions that share thousands of partial quotients are compared and hashed without recursion.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, RandomState};

use huygens::approximant::Approximant;
use huygens::number::compare_exact;
use huygens::prelude::*;
use huygens::series::Truncation;

type Q = BigRational;

/// Two convergents of the golden ratio in a row, the lesser first.
fn close_pair() -> [Q; 2] {
    let golden: SimpleFraction = SimpleFraction::from_fn(|_| 1);
    [20_000, 20_001].map(|index| golden.convergent(index).unwrap())
}

/// A recursion for each partial quotient would overflow this stack.
fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

fn assert_told_apart<C, T: PartialEq>([first, second]: &[C; 2], wrap: impl Fn(&C) -> T) {
    assert!(wrap(first) == wrap(first) && wrap(first) != wrap(second));
}

fn assert_hashed_apart<C, T: PartialEq + Hash>(pair: &[C; 2], wrap: impl Fn(&C) -> T) {
    let state = RandomState::new();
    assert_told_apart(pair, &wrap);
    assert_told_apart(pair, |value| state.hash_one(wrap(value)));
}

fn check_containers<C: Magnitude<Context = ()> + PartialEq + Hash>(pair: &[C; 2]) {
    let constant = |value: &C| Series::constant(value.clone());
    assert_hashed_apart(pair, |value| constant(value).truncate(1).unwrap());
    assert_hashed_apart(pair, |value| Approximant::guess(&vec![value.clone(); 3], 1).unwrap().unwrap());
    assert_told_apart(pair, |value| constant(value).compare(&Series::x(), 1).unwrap());
    assert_told_apart(pair, |value| constant(value).sum_at(&C::one_in(&()), 0.5).unwrap());
    assert_told_apart(pair, |value| ContinuedFraction::from_terms(value.clone(), []).convergent(0).unwrap());
}

#[test]
fn containers_compare_and_hash_long_fractions() {
    on_small_stack(|| {
        let pair = close_pair();
        check_containers(&pair);
        check_containers(&pair.clone().map(|part| Complex::new(Q::from_i64_in(1, &()), part)));
        let closest = |value: &Q| <SimpleFraction>::from_exact(value)?.closest(&Constraints::new());
        assert_hashed_apart(&pair, |value| closest(value).unwrap());
    });
}

#[test]
fn exact_values_are_ordered() {
    on_small_stack(|| {
        let [lower, upper] = close_pair();
        let unreduced = Q::new_raw(lower.numer() * -3, lower.denom() * -3);
        assert_eq!(compare_exact(&lower, &upper), Ok(Ordering::Less));
        assert_eq!(compare_exact(&upper, &unreduced), Ok(Ordering::Greater));
        assert_eq!(compare_exact(&lower, &unreduced), Ok(Ordering::Equal));
        assert_eq!(compare_exact(0.1, Q::new(1.into(), 10.into())), Ok(Ordering::Greater));
        assert!(compare_exact(f64::NAN, 1).is_err());
    });
}

/// The impls ask no more of a coefficient than a derive would: not `'static`, and not `Ring`.
#[test]
fn containers_take_borrowed_coefficients() {
    let name = String::from("a");
    let terms: Truncation<&str> = Series::<f64>::x().truncate(2).unwrap().filter_map(|_, _| Some(&*name));
    assert_hashed_apart(&[&*name, "b"], |text| terms.filter_map(|_, _| Some(*text)));
    assert_eq!(terms.to_string(), "a*x + O(x^2)");
}
