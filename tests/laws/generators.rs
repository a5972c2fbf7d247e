//! The `Arbitrary` wrappers keep their promises, also while shrinking, and reach the input that finds faults.

use huygens::laws::quickcheck::{Arbitrary, Gen};
use huygens::laws::{
    AnyContinuedFraction, AnySeries, AnySimpleFraction, Element, RevertibleSeries, UnitSeries,
    VanishingSeries,
};
use huygens::prelude::*;

fn drawn<T: Arbitrary>(count: usize, size: usize) -> Vec<T> {
    let mut generator: Gen = Gen::from_size_and_seed(size, 1);
    (0..count).map(|_| T::arbitrary(&mut generator)).collect()
}

fn drawn_and_shrunk<T: Arbitrary>() -> impl Iterator<Item = T> {
    drawn::<T>(40, 10).into_iter().flat_map(|value: T| value.shrink().chain([value]))
}

/// What quickcheck does with a counterexample.
fn minimal<T: Arbitrary>(fails: impl Fn(&T) -> bool) -> T {
    let mut value: T = drawn::<T>(200, 40).into_iter().find(&fails).unwrap();
    while let Some(simpler) = value.shrink().find(&fails) {
        value = simpler;
    }
    value
}

#[test]
fn series_are_what_their_names_say() {
    for series in drawn_and_shrunk::<UnitSeries<Modular, 12>>() {
        assert!([1, 5, 7, 11].contains(&series.head().unwrap().value()));
    }
    for series in drawn_and_shrunk::<VanishingSeries<f64>>() {
        assert_eq!(series.head(), Ok(0.0));
    }
    for series in drawn_and_shrunk::<RevertibleSeries<BigInt>>() {
        assert!(series.revert().coefficients(6).is_ok(), "{series:?}");
    }
}

#[test]
fn fractions_have_positive_terms() {
    for fraction in drawn_and_shrunk::<AnySimpleFraction<BigInt>>() {
        assert!(fraction.terms(10).unwrap()[1..].iter().all(|term: &BigInt| *term > BigInt::ZERO));
    }
}

#[test]
fn general_fractions_shrink_to_the_depth_that_matters() {
    let fraction: AnyContinuedFraction<BigInt> =
        minimal(|fraction: &AnyContinuedFraction<BigInt>| fraction.terms(3).unwrap().len() >= 2);
    assert_eq!(fraction.terms(3).unwrap(), vec![(BigInt::from(1), BigInt::ZERO); 2]);
}

#[test]
fn the_number_in_the_type_picks_the_context() {
    assert_eq!(drawn::<Element<Modular>>(1, 1)[0].modulus().get(), 998_244_353);
    assert_eq!(drawn::<Element<Modular, 7>>(1, 1)[0].modulus().get(), 7);
    #[cfg(feature = "rug")]
    assert_eq!(drawn::<Element<huygens::rug::Float, 200>>(1, 1)[0].prec(), 200);
}

#[test]
fn floats_are_finite_and_range_widely() {
    let values: Vec<f64> = drawn::<Element<f64>>(500, 1).into_iter().map(Element::into_inner).collect();
    assert!(values.iter().all(|value: &f64| value.is_finite()));
    assert!(values.contains(&0.0) && values.contains(&-1.0));
    assert!(values.iter().any(|value: &f64| *value > 1e30));
    assert!(values.iter().any(|value: &f64| (1e-300..1e-30).contains(value)));
}

#[test]
fn series_are_sparse_and_dense_and_straddle_powers_of_two() {
    let shape = |series: &AnySeries<Modular>| {
        let terms: Vec<Modular> = series.coefficients(200).unwrap();
        let length: usize =
            terms.iter().rposition(|term: &Modular| term.value() != 0).map_or(0, |last: usize| last + 1);
        (length, terms.iter().filter(|term: &&Modular| term.value() != 0).count())
    };
    let shapes: Vec<(usize, usize)> = drawn(1500, 200).iter().map(shape).collect();
    for length in [0, 1, 31, 32, 33, 63, 64, 65, 127, 128, 129] {
        assert!(shapes.contains(&(length, length)), "no dense series of {length} terms");
    }
    assert!(shapes.iter().any(|(length, nonzero)| *length > 100 && *nonzero < 5));
}

#[test]
fn shrinking_reaches_the_simplest_counterexample() {
    let series: AnySeries<BigInt> =
        minimal(|series: &AnySeries<BigInt>| series.coefficient(3) != Ok(BigInt::ZERO));
    assert_eq!(format!("{series:?}"), "[0, 0, 0, 1]");
    assert_eq!(*minimal(|value: &Element<f64>| **value < 0.0), -1.0);
    assert_eq!(minimal(|value: &Element<BigInt>| value.bits() > 20).bits(), 21);
}
