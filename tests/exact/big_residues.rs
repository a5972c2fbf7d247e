//! Residues of any size, against integers and rationals that are reduced afterwards.

use huygens::num_traits::{Inv, Pow};
use huygens::number::{BigModular, BigModulus};
use huygens::prelude::*;
use huygens::{Error, Result};

use crate::plain::{Plain, operations, wrap};

fn modulus(bits: u32, offset: i64) -> BigModulus {
    BigModulus::new((BigInt::from(1) << bits) + offset).unwrap()
}

/// Primes that are 1 and 3 modulo 4, an odd composite without small factors, an even one, and a small prime.
#[test]
fn long_steps_and_single_terms_agree_with_the_naive_loops() {
    for (context, lengths) in [
        (modulus(255, -19), &[7, 41, 73, 270][..]),
        (modulus(521, -1), &[90]),
        (modulus(128, 1), &[150]),
        (modulus(200, 0), &[150]),
        (modulus(6, 33), &[97, 150]),
    ] {
        let seed: BigModular = BigModular::new(0x9e37_79b9_7f4a_7c15_u64, &context);
        for &length in lengths {
            let terms: Vec<BigModular> =
                (0..length as i64).map(|k: i64| (&seed + k).pow(11_u32) * k).collect();
            let [at_once, by_terms] =
                [(); 2].map(|()| operations(&Series::polynomial_in(terms.clone(), &context)));
            let naive = operations(&Series::polynomial_in(wrap(&terms), &context));
            for (index, (name, naive)) in naive.into_iter().enumerate() {
                let expected: Result<Vec<Plain<BigModular>>> = naive.coefficients(length);
                let whole = at_once[index].1.coefficients(length).map(|terms| wrap(&terms));
                assert_eq!(whole, expected, "{name} modulo {context}");
                let singly = (0..length).map(|at: usize| by_terms[index].1.coefficient(at).map(Plain));
                assert_eq!(singly.collect::<Result<Vec<_>>>(), expected, "{name} modulo {context}");
            }
        }
    }
}

/// Term k of T = x·exp(T) is kᵏ⁻¹/k!, and T is also the inverse of x·exp(−x).
#[test]
fn long_series_have_their_closed_forms() {
    let prime: BigModulus = modulus(255, -19);
    let x: Series<BigModular> = Series::x_in(&prime);
    let trees: Vec<BigModular> = (&x * (-&x).exp()).revert().coefficients(2500).unwrap();
    let recursive: Series<BigModular> = Series::fixed_point_in(&prime, |t: &Series<BigModular>| &x * t.exp());
    assert_eq!(recursive.coefficients(2500).unwrap(), trees);
    let mut factorial: BigInt = 1.into();
    for (k, term) in (0_i64..).zip(trees).skip(1) {
        factorial = factorial * k % prime.get();
        let power: BigInt = BigInt::from(k).modpow(&(k - 1).into(), &prime.get());
        assert_eq!(term.value().unwrap() * &factorial % prime.get(), power);
    }
}

#[test]
fn a_bad_modulus_is_refused() {
    for small in [-7, 0, 1] {
        assert_eq!(BigModulus::new(small), Err(Error::invalid_input("a modulus must be above 1")));
    }
    let bound: BigInt = BigInt::from(1) << BigModulus::MAX_BITS;
    assert_eq!(BigModulus::new(&bound - 1).unwrap().get(), &bound - 1);
    assert!(matches!(BigModulus::new(bound), Err(Error::LimitExceeded { limit: 32_768, .. })));
}

#[test]
fn a_step_that_would_not_fit_is_refused() {
    let x: Series<BigModular> = Series::x_in(&modulus(255, -19));
    let refusal: Error = x.exp().coefficient(7_000_000).unwrap_err();
    assert!(matches!(refusal, Error::LimitExceeded { limit: 6_100_805, .. }), "{refusal}");
}

#[test]
fn operators_give_residues_or_the_reason_why_not() {
    let (even, prime): (BigModulus, BigModulus) = (modulus(100, 0), modulus(127, -1));
    let (three, alien): (BigModular, BigModular) = (BigModular::new(3, &even), BigModular::new(3, &prime));
    assert_eq!((2 - &three).to_string(), "1267650600228229401496703205375");
    assert_eq!(format!("{:?}", (&three).inv() * 12), "4 mod 1267650600228229401496703205376");
    assert_eq!(three, BigModular::new(3, &modulus(100, 0)));
    assert_eq!(std::iter::repeat_n(three.clone(), 4).product::<Option<BigModular>>(), Some(&three * 27));
    assert_eq!(
        BigModular::from(Modular::new(9, &Modulus::new(7).unwrap())),
        BigModular::new(-5, &modulus(3, -1))
    );
    assert!(matches!((&three / 2).value(), Err(Error::NotRepresentable { .. })));

    let mixed: BigModular = -(&three * &alien) * BigModular::zero_in(&even) + 1;
    assert_eq!((mixed.to_string().as_str(), mixed.is_known_zero()), ("invalid", false));
    let x: Series<BigModular> = Series::x_in(&even);
    for failed in [
        mixed.clone().into_finite(),
        three.try_div(&alien),
        (&x + mixed).coefficient(0),
        (alien.clone() + x).coefficient(0),
    ] {
        assert!(matches!(failed, Err(Error::ContextMismatch { .. })), "{failed:?}");
    }

    let mut terms: Vec<BigModular> = vec![BigModular::one_in(&even); 200];
    terms[60] = alien;
    let product: Vec<BigModular> = BigModular::truncated_product(&terms, &terms[..60], 0..200, &even);
    assert!((0..200).all(|index: usize| product[index].is_finite_value() != (60..120).contains(&index)));
    assert_eq!(product[150], three * 20);
}

#[test]
fn roots_are_those_of_word_residues_and_of_known_curves() {
    for word in [2, 3, 17, 91, 97, 103] {
        let context: Modulus = Modulus::new(word).unwrap();
        for (value, degree) in (0..word).flat_map(|value: u64| (0..6).map(move |degree: u32| (value, degree)))
        {
            let residue: Modular = Modular::new(value, &context);
            assert_eq!(
                BigModular::from(residue).try_root(degree),
                residue.try_root(degree).map(BigModular::from)
            );
        }
    }
    // The square root of −1 in RFC 8032, which is the smaller one.
    let prime: BigModulus = modulus(255, -19);
    assert_eq!(
        BigModular::new(-1, &prime).try_sqrt().unwrap().to_string(),
        "19681161376707505956807079304988542015446066515923890162744021073123829784752"
    );
    let two: BigModular = BigModular::new(2, &prime);
    assert_eq!(two.try_root(5).unwrap().pow(5), two);
    for lacking in [two.try_sqrt(), two.try_root(3), BigModular::new(2, &modulus(128, 1)).try_sqrt()] {
        assert!(matches!(lacking, Err(Error::NotRepresentable { .. })), "{lacking:?}");
    }
}

#[test]
fn puiseux_series_and_fractions_take_them() {
    let prime: BigModulus = modulus(255, -19);
    let ratio = |above: i64, below: i64| BigModular::new(above, &prime) / below;
    let cotangent = (1_i64 / Puiseux::<BigModular>::x_in(&prime).tan()).truncate(4).unwrap();
    let terms: Vec<BigModular> = cotangent.terms().iter().map(|(_, term)| term.clone()).collect();
    assert_eq!(terms, [ratio(1, 1), ratio(-1, 3), ratio(-1, 45)]);
    let pade = Series::<BigModular>::x_in(&prime).exp().pade(2, 2).unwrap();
    assert_eq!(pade.denominator(), [ratio(1, 1), ratio(-1, 2), ratio(1, 12)]);
    let one: BigModular = ratio(1, 1);
    let golden = ContinuedFraction::from_fn(one.clone(), move |_| (one.clone(), one.clone()));
    assert_eq!(golden.value_at_depth(10), Ok(ratio(144, 89)));
}
