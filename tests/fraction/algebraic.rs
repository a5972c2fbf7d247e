//! Roots of rationals and of polynomials.

use huygens::Result;
use huygens::prelude::*;
use huygens::tower::BigInteger;

use crate::support::*;

for_each_integer!(roots_have_the_known_terms, simple_roots_are_recognised, bad_intervals_are_errors);

fn root_in<Z: BigInteger>(coefficients: &[i64], lower: f64, upper: f64) -> Result<SimpleFraction<Z>> {
    SimpleFraction::algebraic(coefficients.iter().copied(), lower, upper)
}

fn roots_have_the_known_terms<Z: BigInteger>() {
    let squared: [i64; 7] = [4, 0, 0, -4, 0, 0, 1];
    for cube_root in
        [SimpleFraction::<Z>::root(2, 3), root_in(&[2, 0, 0, -1], -1e9, 1e30), root_in(&squared, 0.0, 2.0)]
    {
        let terms: Vec<Z> = cube_root.unwrap().terms(5000).unwrap();
        assert_eq!(terms[35], 534.into());
        assert_eq!(terms.into_iter().fold(0.into(), |sum: Z, term: Z| sum + term), 74_224.into());
    }
    assert_eq!(root_in::<Z>(&[-10, -8, 0, 1], 3.0, 4.0).unwrap().term(33), Ok(Some(1501790.into())));
    assert_starts(
        &root_in::<Z>(&[-1, -1, 0, 0, 0, 1], 1.0, 2.0).unwrap(),
        &[1, 5, 1, 42, 1, 3, 24, 2, 2, 1, 16, 1, 11],
    );
    assert_starts(&SimpleFraction::<Z>::root(2, 1200).unwrap(), &[1, 1730, 1, 2, 1, 3, 5, 1, 1, 4]);
    assert_starts(&SimpleFraction::<Z>::root(ratio(1, 2), 3).unwrap(), &[0, 1, 3, 1, 5, 1, 1, 4]);
}

fn simple_roots_are_recognised<Z: BigInteger>() {
    // (3x − 7)(x² − 2)
    let cubic: [i64; 4] = [14, -6, -7, 3];
    assert_stops(&root_in::<Z>(&cubic, 2.0, 3.0).unwrap(), 9, "[2; 3]", Stop::Exact);
    assert_starts(&root_in::<Z>(&cubic, -9.0, 0.0).unwrap(), &[-2, 1, 1, 2, 2, 2]);
    for (lower, upper) in [(1.0, 5.0), (-3.0, 1.0), (1.0, 1.0), (0.0, 2.0)] {
        assert_stops(&root_in::<Z>(&[-1, 0, 0, 1, 0], lower, upper).unwrap(), 9, "[1]", Stop::Exact);
    }
    assert_stops(&root_in::<Z>(&[-2, 0, 1], -2.0, 0.0).unwrap(), 9, "[-2; 1, 1, (2)]", Stop::Periodic);
    assert_stops(&SimpleFraction::<Z>::root(ratio(27, 8), 3).unwrap(), 9, "[1; 2]", Stop::Exact);
    assert_stops(&SimpleFraction::<Z>::root(8, 6).unwrap(), 9, "[1; (2)]", Stop::Periodic);
}

fn bad_intervals_are_errors<Z: BigInteger>() {
    for (coefficients, lower, upper) in [
        (&[14, -6, -7, 3][..], -9.0, 9.0),
        (&[-1, 0, 1], -1.0, 1.0),
        (&[1, 0, 1], -9.0, 9.0),
        (&[5], 0.0, 1.0),
        (&[0], 0.0, 1.0),
        (&[0, 1], 1.0, -1.0),
    ] {
        assert_fails!(root_in::<Z>(coefficients, lower, upper), InvalidInput);
    }
    assert_fails!(SimpleFraction::<Z>::algebraic(std::iter::repeat(1_i64), 0, 1), LimitExceeded);
    assert_fails!(SimpleFraction::<Z>::root(-8, 3), NotRepresentable);
    assert_fails!(SimpleFraction::<Z>::root(8, 0), Undefined);
    assert_fails!(SimpleFraction::<Z>::root(8, u32::MAX - 1).unwrap().terms(2), LimitExceeded);
}
