//! Arithmetic, comparison and digits.

use std::cmp::Ordering;

use huygens::prelude::*;
use huygens::tower::BigInteger;
use num_traits::Zero;

use crate::support::*;

for_each_integer!(
    finite_operands_give_exact_results,
    endless_operands_give_the_known_terms,
    hidden_rationals_stop_with_an_enclosure,
    known_quadratics_stay_periodic,
    measured_operands_keep_their_exact_ends,
    sizes_far_apart_are_no_obstacle,
    comparisons_and_digits_are_proven,
);

/// The value as a stream, so that no closed form is at hand.
fn streamed<Z: BigInteger>(value: &BigRational) -> SimpleFraction<Z> {
    SimpleFraction::from_terms(converted::<Z>(&naive_terms(value)))
}

fn finite_operands_give_exact_results<Z: BigInteger>() {
    let mut random: Random = Random(9);
    for case in 0..200 {
        let bits: u64 = [3, 10, 300][case % 3];
        let [x, y] = [0; 2]
            .map(|_| BigRational::new(random.natural(bits) * random.between(-2, 2), random.natural(bits)));
        let [above, below]: [[i64; 4]; 2] = [0; 2].map(|_| [0; 4].map(|_| random.between(-2, 2)));
        let at = |[a, b, c, d]: [i64; 4]| {
            &x * &y * ratio(a, 1) + &x * ratio(b, 1) + &y * ratio(c, 1) + ratio(d, 1)
        };
        for make in [streamed::<Z>, exact::<Z>] {
            let (first, second) = (make(&x), make(&y));
            for (found, dividend, divisor) in [
                (&first + &second, &x + &y, ratio(1, 1)),
                (&first - &second, &x - &y, ratio(1, 1)),
                (&first * &second, &x * &y, ratio(1, 1)),
                (&first / &second, x.clone(), y.clone()),
                (first.mobius([2_i64, -3, 1, 1]), &x * ratio(2, 1) - ratio(3, 1), &x + ratio(1, 1)),
                (first.bihomographic(&second, above, below), at(above), at(below)),
            ] {
                if divisor.is_zero() {
                    assert_fails!(found.terms(1), Undefined);
                } else {
                    assert_eq!(found.terms(9999), Ok(converted(&naive_terms(&(dividend / divisor)))));
                }
            }
            assert_eq!(first.try_cmp(&second), Ok(x.cmp(&y)));
        }
    }
    let long: BigRational = BigRational::new_raw(random.natural(150_000), random.natural(150_000));
    assert_stops(&(exact::<Z>(&long) - exact(&long)), 9, "[0]", Stop::Exact);
}

#[expect(clippy::erasing_op, reason = "a lazy product with zero is under test")]
fn endless_operands_give_the_known_terms<Z: BigInteger>() {
    let (pi, e): (SimpleFraction<Z>, SimpleFraction<Z>) = (SimpleFraction::pi(), SimpleFraction::e());
    assert_starts(&(&pi + &e), &[5, 1, 6, 7, 3, 21, 2, 1, 2, 2, 1, 1, 2, 3, 3, 2, 5, 2, 1, 1]);
    assert_starts(&(&pi * &e), &[8, 1, 1, 5, 1, 3, 1, 4, 12, 3, 2, 1, 5, 2, 12, 1, 1, 1, 10, 2]);
    assert_starts(&-&pi, &[-4, 1, 6, 15, 1, 292]);
    assert_eq!((&pi * &e / &e + &e - &e).terms(3000), pi.terms(3000));
    // (e + 1)/(e − 1) = [2; 6, 10, 14, …]
    assert_starts(&e.mobius([1_i64, 1, 1, -1]), &(0..2000).map(|k: i64| 4 * k + 2).collect::<Vec<i64>>());
    assert_stops(&(0 * &pi), 9, "[0]", Stop::Exact);
    assert_stops(&pi.mobius([3_i64, 6, 2, 4]), 9, "[1; 2]", Stop::Exact);
    assert_fails!((pi / 0).terms(1), Undefined);
}

fn hidden_rationals_stop_with_an_enclosure<Z: BigInteger>() {
    let two: SimpleFraction<Z> = bare_root_two::<Z>() * bare_root_two();
    assert_stops(&two, 9, "[...]", Stop::Undecided);
    assert_fails!(two.terms(1), Undecided);
    let (lower, upper) = two.enclosure(1000).unwrap();
    let exactly = |value: i64| Z::Ratio::from_i64_in(value, &());
    assert!(lower < exactly(2) && exactly(2) < upper && upper - lower < exactly(2).try_powi(-1000).unwrap());
    assert_starts(&(&two + SimpleFraction::pi()), &[5, 7, 15, 1, 292]);
    let hasty: SimpleFraction<Z> = two.with_work_limit(300);
    assert_stops(&(7 / (&hasty + 1)), 9, "[2; ...]", Stop::Undecided);
    assert_stops(&(1 / (hasty - 2)), 9, "[...]", Stop::Undecided);
}

fn known_quadratics_stay_periodic<Z: BigInteger>() {
    let root: SimpleFraction<Z> = "[1; (2)]".parse().unwrap();
    assert_stops(&(&root * &root), 9, "[2]", Stop::Exact);
    assert_stops(&(1 / (&root - 1)), 9, "[(2)]", Stop::Periodic);
    assert_starts(&(root + SimpleFraction::root(3, 2).unwrap()), &[3, 6, 1, 5, 7, 1, 1, 4, 1, 38, 43]);
}

fn measured_operands_keep_their_exact_ends<Z: BigInteger>() {
    let measured: SimpleFraction<Z> = SimpleFraction::from_interval(ratio(1, 3), ratio(1, 2)).unwrap();
    assert_stops(&(&measured * 3), 9, "[1; ...]", Stop::Precision);
    assert_stops(&(&measured + SimpleFraction::pi()), 9, "[3; ...]", Stop::Precision);
    assert_stops(&(1 / (measured * 5 - 2)), 9, "[...]", Stop::Precision);
}

fn sizes_far_apart_are_no_obstacle<Z: BigInteger>() {
    let large: SimpleFraction<Z> = exact(&BigRational::from(BigInt::from(10).pow(30_000)));
    let pi: SimpleFraction<Z> = SimpleFraction::pi();
    assert!((&pi * &large).term(0).unwrap().unwrap().to_string().starts_with("314159265358979"));
    assert!((&pi / &large + 1).term(1).unwrap().unwrap().to_string().starts_with("318309886183790"));
    assert_starts(&(&pi + &large - &large), &[3, 7, 15, 1, 292]);
}

fn comparisons_and_digits_are_proven<Z: BigInteger>() {
    let pi: SimpleFraction<Z> = SimpleFraction::pi();
    for index in [0, 1, 2, 501] {
        let convergent: SimpleFraction<Z> =
            SimpleFraction::from_exact(pi.convergent(index).unwrap()).unwrap();
        assert_eq!(convergent.try_cmp(&pi), Ok([Ordering::Less, Ordering::Greater][index % 2]));
    }
    assert_eq!(pi.try_cmp(&pi.clone()), Ok(Ordering::Equal));
    assert_fails!(pi.with_work_limit(500).try_cmp(&SimpleFraction::pi()), Undecided);
    assert_eq!(
        SimpleFraction::<Z>::from_terms([0_i64, 1, 1]).try_cmp(&exact(&ratio(1, 2))),
        Ok(Ordering::Equal)
    );

    assert_eq!((-&pi).to_decimal(4).unwrap(), "-3.1415");
    assert!(pi.to_decimal(767).unwrap().ends_with("1134999999"));
    assert_eq!(SimpleFraction::<Z>::e().to_decimal(30).unwrap(), "2.718281828459045235360287471352");
    for (value, places, text) in
        [(ratio(1, 80), 5, "0.01250"), (ratio(-1, 800), 2, "0.00"), (ratio(-7, 2), 0, "-3")]
    {
        assert_eq!(streamed::<Z>(&value).to_decimal(places).unwrap(), text);
    }
    assert_fails!((&pi / pi.clone()).with_work_limit(500).to_decimal(3), Undecided);
    assert_fails!(pi.to_decimal(usize::MAX), LimitExceeded);
    assert_fails!(pi.enclosure(u64::MAX), LimitExceeded);
}

#[test]
fn the_nearest_float_is_proven() {
    assert_eq!(<SimpleFraction>::pi().to_f64(), Ok(std::f64::consts::PI));
    assert_eq!((-bare_root_two::<BigInt>()).to_f64(), Ok(-std::f64::consts::SQRT_2));
    assert_eq!(<SimpleFraction>::from_exact(5e-324).unwrap().to_f64(), Ok(5e-324));
    assert_fails!(<SimpleFraction>::from_interval(1, 2).unwrap().to_f64(), Undecided);
}
