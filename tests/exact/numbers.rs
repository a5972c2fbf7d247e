//! Division, roots and powers of single exact numbers.

use huygens::prelude::*;
use huygens::{Error, Result};

fn ratio<C: Ring<Context = ()>>(above: i64, below: i64) -> C {
    C::try_from_ratio_in(&BigRational::new(above.into(), below.into()), &()).unwrap()
}

fn is_not_representable<C>(result: Result<C>) -> bool {
    matches!(result, Err(Error::NotRepresentable { .. }))
}

fn integers<C: Transcendental<Context = ()> + PartialEq>() {
    let whole = |value: i64| ratio::<C>(value, 1);
    assert_eq!(whole(-12).try_div(&whole(4)), Ok(whole(-3)));
    assert_eq!(whole(1).try_div(&whole(0)), Err(Error::division_by_zero()));
    assert_eq!(whole(3).try_powi(200).unwrap().try_root(50), Ok(whole(81)));
    assert_eq!(whole(-2).try_pow(&whole(5)), Ok(whole(-32)));
    assert!(is_not_representable(whole(8).try_sqrt()) && is_not_representable(whole(1).try_exp()));
    assert!(matches!(whole(3).try_powi(i64::MAX), Err(Error::LimitExceeded { .. })));
    assert!((whole(-2).try_powi(301).unwrap().log2_magnitude() - 301.0).abs() < 1e-12);
    assert_eq!(whole(0).log2_magnitude(), f64::NEG_INFINITY);
}

fn rationals<C: Transcendental<Context = ()> + PartialEq>() {
    integers::<C>();
    assert_eq!(ratio::<C>(4, 9).try_div(&ratio(-2, 3)), Ok(ratio(-2, 3)));
    assert_eq!(ratio::<C>(0, 1).try_div(&ratio(-2, 3)), Ok(ratio(0, 1)));
    assert_eq!(ratio::<C>(9, 4).try_sqrt(), Ok(ratio(3, 2)));
    assert_eq!(ratio::<C>(8, 27).try_pow(&ratio(-2, 3)), Ok(ratio(9, 4)));
    assert!(is_not_representable(ratio::<C>(9, 8).try_sqrt()));
}

#[test]
fn integers_and_rationals_are_exact_or_refuse() {
    integers::<BigInt>();
    rationals::<BigRational>();
    rationals::<Complex<BigRational>>();
    #[cfg(feature = "rug")]
    {
        integers::<huygens::rug::Integer>();
        rationals::<huygens::rug::Rational>();
    }
    assert!(is_not_representable(BigInt::from(7).try_div(&BigInt::from(2))));
    assert!(is_not_representable(ratio::<BigRational>(-8, 1).try_root(3)));
}

#[test]
fn gaussian_roots_are_principal() {
    let gaussian =
        |re: i64, im: i64, below: i64| Complex::<BigRational>::new(ratio(re, below), ratio(im, below));
    assert_eq!(gaussian(-4, 0, 9).try_sqrt(), Ok(gaussian(0, 2, 3)));
    assert_eq!(gaussian(1, 2, 1).try_div(&gaussian(3, -4, 1)), Ok(gaussian(-1, 2, 5)));
    for (root, degree) in [(gaussian(2, -1, 1), 3), (gaussian(1, 1, 2), 3), (gaussian(31, 4, 6), 10)] {
        assert_eq!(root.powu(degree).try_root(degree), Ok(root));
    }
    // These are cubes, but not of their principal roots.
    assert!(is_not_representable(gaussian(-8, 0, 1).try_root(3)));
    assert!(is_not_representable(gaussian(-1, 2, 1).powu(3).try_root(3)));
}

#[test]
fn residues_divide_by_units_only() {
    assert!(Modulus::new(0).is_err() && Modulus::new(1).is_err());
    for modulus in [2, 12, 97, u64::MAX] {
        let context: Modulus = Modulus::new(modulus).unwrap();
        for value in (0..40).map(|value: i64| Modular::from_i64_in(-value, &context)) {
            match Modular::one_in(&context).try_div(&value) {
                Ok(inverse) => assert_eq!((inverse * value).value(), 1),
                Err(error) => {
                    assert!(error.to_string().contains("not invertible"));
                    assert_ne!(num_integer::gcd(value.value(), modulus), 1);
                }
            }
        }
    }
}

#[test]
fn half_the_units_modulo_a_prime_have_square_roots() {
    let context: Modulus = Modulus::new(257).unwrap();
    let root = |value: u64| Some((value, Modular::new(value, &context).try_sqrt().ok()?));
    let roots: Vec<(u64, Modular)> = (1..257).filter_map(root).collect();
    assert_eq!(roots.len(), 128);
    assert!(roots.iter().all(|(value, root): &(u64, Modular)| (root * root).value() == *value));
}

/// With a binary gcd at each squaring, the long power would take minutes.
#[test]
fn a_rational_power_is_the_power_of_its_parts() {
    let base: BigRational = BigRational::new((-2).into(), 3.into());
    for exponent in -5..=5 {
        assert_eq!(base.try_powi(exponent.into()), Ok(base.pow(exponent)));
    }
    let long: BigRational = base.try_powi(-3_000_001).unwrap();
    assert!(long.into_raw() == (-BigInt::from(3).pow(3_000_001), BigInt::from(1) << 3_000_001));
    assert_eq!(BigRational::from_integer((-1).into()).try_powi(i64::MIN), Ok(BigRational::one_in(&())));
    assert!(base.try_powi(i64::MIN).is_err());
}
