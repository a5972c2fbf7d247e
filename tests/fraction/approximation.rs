//! Best fractions, against exhaustive search.

use std::ops::Bound::{self, Excluded, Included};

use huygens::Result;
use huygens::fraction::{Approximation, simplest_in, simplest_rounding_to};
use huygens::number::Ratio;
use huygens::prelude::*;
use huygens::tower::BigInteger;
use num_traits::{Signed, ToPrimitive};

use crate::support::*;

for_each_integer!(
    closest_agrees_with_exhaustive_search,
    last_convergent_agrees_with_the_list,
    irrationals_have_the_known_answers,
    long_bounds_find_a_convergent_again,
    measured_values_answer_only_for_all,
);

type Small = Ratio<i64>;

const SIDES: [Side; 3] = [Side::Either, Side::Below, Side::Above];

fn is_on(side: Side, candidate: &Small, value: &Small) -> bool {
    match side {
        Side::Below => candidate <= value,
        Side::Above => candidate >= value,
        _ => true,
    }
}

fn search(
    value: Small,
    numerators: std::ops::RangeInclusive<i64>,
    max_denominator: i64,
    side: Side,
) -> Option<Small> {
    numerators
        .flat_map(|p: i64| (1..=max_denominator).map(move |q: i64| Small::new(p, q)))
        .filter(|candidate: &Small| is_on(side, candidate, &value))
        .min_by_key(|candidate: &Small| ((candidate - value).abs(), *candidate.denom(), *candidate))
}

#[track_caller]
fn assert_is<R: ToString + std::fmt::Debug>(
    found: Result<Approximation<R>>,
    expected: Option<Small>,
    value: Small,
) {
    match expected {
        Some(expected) => {
            let found: Approximation<R> = found.unwrap();
            assert_eq!(
                (found.value().to_string(), found.is_exact()),
                (expected.to_string(), expected == value),
                "{value}"
            );
        }
        None => assert_fails!(found, NotRepresentable),
    }
}

/// Small values, each with bounds on both parts and a side.
fn small_cases() -> impl Iterator<Item = (Small, i64, i64, Side)> {
    let mut random: Random = Random(4);
    (0..6000).map(move |case: usize| {
        let size: i64 = [6, 25, 200][case / 3 % 3];
        let value: Small = Small::new(random.between(-size, size), random.between(1, size));
        (value, random.between(0, 14), random.between(1, 12), SIDES[case % 3])
    })
}

fn closest_agrees_with_exhaustive_search<Z: BigInteger>() {
    for (value, p, q, side) in small_cases() {
        let constraints: Constraints = Constraints::new().max_numerator(p).max_denominator(q).side(side);
        assert_is(
            SimpleFraction::<Z>::from_exact(value).unwrap().closest(&constraints),
            search(value, -p..=p, q, side),
            value,
        );
    }
    for (value, p, q, side) in
        small_cases().step_by(19).filter(|case| case.0.abs() <= 7.into() && case.0 != 0.into())
    {
        let fraction: SimpleFraction<Z> = SimpleFraction::from_exact(value).unwrap();
        let on_side: Constraints = Constraints::new().side(side);
        assert_is(
            fraction.closest(&on_side.clone().max_denominator(q)),
            search(value, -8 * q..=8 * q, q, side),
            value,
        );
        let greatest: i64 = (value.abs().recip() * p).to_integer() + 2;
        assert_is(fraction.closest(&on_side.max_numerator(p)), search(value, -p..=p, greatest, side), value);
    }
}

fn last_convergent_agrees_with_the_list<Z: BigInteger>() {
    for (value, p, q, side) in small_cases() {
        let fraction: SimpleFraction<Z> = SimpleFraction::from_exact(value).unwrap();
        let expected: Option<Small> =
            (fraction.convergents().map(|c| c.unwrap().to_string().parse().unwrap()))
                .filter(|c: &Small| c.numer().abs() <= p && *c.denom() <= q && is_on(side, c, &value))
                .last();
        let constraints: Constraints = Constraints::new().max_numerator(p).max_denominator(q).side(side);
        assert_is(fraction.last_convergent(&constraints), expected, value);
    }
}

fn irrationals_have_the_known_answers<Z: BigInteger>() {
    let pi: SimpleFraction<Z> = SimpleFraction::pi();
    let text = |found: Result<Approximation<Z::Ratio>>| found.unwrap().into_value().to_string();
    let up_to = |bound: i64| Constraints::new().max_denominator(bound);
    for (bound, expected) in
        [(1, "3"), (57, "179/57"), (100, "311/99"), (16603, "355/113"), (16604, "52163/16604")]
    {
        assert_eq!(text(pi.closest(&up_to(bound))), expected);
    }
    assert_eq!(text(pi.last_convergent(&up_to(100))), "22/7");
    assert_eq!(text(pi.last_convergent(&up_to(1000).side(Side::Below))), "333/106");
    assert_eq!(text((-&pi).closest(&up_to(1000).side(Side::Above))), "-2818/897");
    assert_eq!(text(pi.simplest_within(ratio(1, 1000))), "201/64");
    assert_fails!(pi.closest(&up_to(0)), InvalidInput);
    assert_fails!(pi.closest(&Constraints::new().max_numerator(f64::NAN)), NotFinite);
    assert_fails!(pi.closest(&Constraints::new()), NotRepresentable);
    assert_fails!(pi.simplest_within(-1), InvalidInput);

    let two: SimpleFraction<Z> = (bare_root_two::<Z>() * bare_root_two()).with_work_limit(500);
    assert!(two.closest(&up_to(9)).is_ok_and(|found| found.value().to_string() == "2" && !found.is_exact()));
    assert_fails!(two.closest(&up_to(9).side(Side::Below)), Undecided);
}

fn long_bounds_find_a_convergent_again<Z: BigInteger>() {
    let pi: SimpleFraction<Z> = SimpleFraction::pi();
    for index in [40, 431, 6000] {
        let convergent: Z::Ratio = pi.convergent(index).unwrap();
        let (p, q): (BigInt, BigInt) = convergent.to_string().parse::<BigRational>().unwrap().into_raw();
        assert_eq!(pi.closest(&Constraints::new().max_denominator(&q)).unwrap().value(), &convergent);
        assert_eq!(pi.closest(&Constraints::new().max_numerator(p)).unwrap().value(), &convergent);
        assert_eq!(
            Ok(pi.last_convergent(&Constraints::new().max_denominator(q - 1)).unwrap().into_value()),
            pi.convergent(index - 1)
        );
    }
}

fn measured_values_answer_only_for_all<Z: BigInteger>() {
    let measured = SimpleFraction::<Z>::from_measurement(ratio(31416, 10_000), ratio(5, 100_000)).unwrap();
    let found = measured.closest(&Constraints::new().max_denominator(50)).unwrap();
    assert_eq!((found.value().to_string().as_str(), found.is_exact()), ("22/7", false));
    assert_fails!(measured.closest(&Constraints::new().max_denominator(9999)), Undecided);
    assert_eq!(measured.simplest_within(0.01).unwrap().value().to_string(), "22/7");
    assert_fails!(measured.simplest_within(1e-6), Undecided);
}

#[test]
fn machine_ratios_are_the_closest_that_fit() {
    let mut random: Random = Random(5);
    for case in 0..45 {
        let value: Small =
            Small::new(random.between(-9999, 9999), random.between(1, [99, 9999, 999_999][case / 15]));
        let (fraction, side): (SimpleFraction, Side) =
            (SimpleFraction::from_exact(value).unwrap(), SIDES[case % 3]);
        assert_is(
            fraction.closest_fitting::<i8>(&Constraints::new().side(side)),
            search(value, -128..=127, 127, side),
            value,
        );
    }
    let any: Constraints = Constraints::new();
    let of = |value: f64| <SimpleFraction>::from_exact(value).unwrap();
    assert_eq!(of(f64::MAX).closest_fitting(&any).unwrap().into_value(), Ratio::from(i128::MAX));
    assert_eq!(of(f64::MIN).closest_fitting(&any).unwrap().into_value(), Ratio::from(i64::MIN));
    assert_eq!(of(5e-324).closest_fitting(&any).unwrap().into_value(), Ratio::from(0_i32));
    assert_eq!(of(-7.5).closest_fitting(&any).unwrap().into_value(), Ratio::from(0_u8));
    assert_eq!(
        of(5e-324).closest_fitting(&any.clone().side(Side::Above)).unwrap().into_value(),
        Ratio::new(1, i16::MAX)
    );
    assert_eq!(of(0.3).closest_fitting(&any.max_denominator(9)).unwrap().into_value(), Ratio::new(2_i32, 7));
}

#[test]
fn simplest_agrees_with_exhaustive_search() {
    let mut random: Random = Random(6);
    for _ in 0..3000 {
        let lower: Small = Small::new(random.between(-30, 30), random.between(1, 12));
        let upper: Small = lower + Small::new(random.between(1, 9), random.between(1, 60));
        let mut end =
            |value: Small| if random.word().is_multiple_of(2) { Included(value) } else { Excluded(value) };
        let range: (Bound<Small>, Bound<Small>) = (end(lower), end(upper));
        let at = |q: i64| {
            let numerators = (lower * q).floor().to_integer()..=(upper * q).ceil().to_integer();
            numerators
                .map(|p: i64| Small::new(p, q))
                .filter(|c| std::ops::RangeBounds::contains(&range, c))
                .min_by_key(Small::abs)
        };
        assert_eq!(
            simplest_in(range).unwrap().to_string(),
            (1..).find_map(at).unwrap().to_string(),
            "{range:?}"
        );
    }
    assert_eq!(simplest_in(2.5..), Ok(ratio(3, 1)));
    assert_eq!(simplest_in(..-2), Ok(ratio(-3, 1)));
    assert_eq!(simplest_in::<i32>(..), Ok(ratio(0, 1)));
    assert_eq!(simplest_in(0.75..=0.75), Ok(ratio(3, 4)));
    assert_fails!(simplest_in(0.75..0.75), InvalidInput);
    assert_fails!(simplest_in(0.0..f64::NAN), NotFinite);
}

#[test]
fn the_simplest_that_rounds_does_round() {
    let mut random: Random = Random(7);
    for _ in 0..500 {
        let (p, q): (i64, i64) = (random.between(-9999, 9999), random.between(1, 9999));
        assert_eq!(simplest_rounding_to(p as f64 / q as f64), Ok(ratio(p, q)));
        let value: f64 = f64::from_bits(random.word());
        assert_eq!(
            simplest_rounding_to(value).ok().and_then(|found| found.to_f64()),
            value.is_finite().then_some(value)
        );
    }
    for value in [0.0, 5e-324, f64::MIN_POSITIVE, f64::MAX, -0.5] {
        assert_eq!(simplest_rounding_to(value).unwrap().to_f64(), Some(value));
    }
    // Floats here are 4 apart, and 2 below the power of two. A tie belongs to the even one.
    for (float, simplest) in [(0, -1), (4, 3), (8, 6)] {
        let value: f32 = ((1 << 25) + float) as f32;
        assert_eq!(simplest_rounding_to(-value), Ok(ratio(-(1 << 25) - simplest, 1)));
        #[cfg(feature = "rug")]
        assert_eq!(
            simplest_rounding_to(huygens::rug::Float::with_val(24, value)),
            Ok(ratio((1 << 25) + simplest, 1))
        );
    }
}
