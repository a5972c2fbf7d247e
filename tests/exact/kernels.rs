//! The kernels of integers, rationals and Gaussian rationals against the naive loops.

use huygens::Result;
use huygens::prelude::*;

use crate::plain::{Plain, operations, wrap};

/// The first prime of the transforms, which they must do without when it divides a denominator.
const TRANSFORM_PRIME: i64 = 1_125_871_452_684_289;

fn noise(index: usize, bound: i64) -> i64 {
    ((index as u64 + 3)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15)
        .rotate_left(23)
        .wrapping_mul(0xbf58_476d_1ce4_e5b9)
        >> 20) as i64
        % bound
}

fn factorial(count: usize) -> BigInt {
    (1..=count).product()
}

/// Terms whose denominators and sizes grow in different ways.
fn families() -> Vec<fn(usize) -> BigRational> {
    fn ratio(above: impl Into<BigInt>, below: impl Into<BigInt>) -> BigRational {
        BigRational::new(above.into(), below.into())
    }
    vec![
        |k| ratio(noise(k, 19) - 9, 1),
        |k| ratio(BigInt::from(-7).pow(3 * k as u32), 1),
        |k| ratio(i64::from(k % 9 == 1), 1),
        |k| ratio(1, factorial(k)),
        |k| ratio((k as i64 % 4 - 2) * (k as i64 % 2), factorial(k + 2)),
        |k| ratio(noise(k, 5) - 2, k + 1),
        |k| ratio(factorial(k), BigInt::from(10).pow(k as u32 + 2)),
        |k| ratio(noise(k, 2001) - 1000, 1 + noise(k + 999, 30)),
        |k| ratio(1, factorial(k) * if k == 9 { TRANSFORM_PRIME } else { 1 }),
    ]
}

/// The families that a type can hold, each times `twist` at every third term.
fn lists<C: Ring<Context = ()>>(length: usize, twist: &C) -> Vec<Vec<C>> {
    let term = |family: fn(usize) -> BigRational, index: usize| -> Result<C> {
        let value: C = C::try_from_ratio_in(&family(index), &())?;
        Ok(if index % 3 == 2 { value * twist } else { value })
    };
    let list = |family| (0..length).map(|index: usize| term(family, index)).collect::<Result<Vec<C>>>().ok();
    families().into_iter().filter_map(list).collect()
}

fn products_agree<C: Ring<Context = ()> + PartialEq>(length: usize, twist: C) {
    let lists: Vec<Vec<C>> = lists(length, &twist);
    for (index, left) in lists.iter().enumerate() {
        for right in [left, &lists[(index + 1) % lists.len()]] {
            for (left, right) in
                [(&left[..], &right[..]), (&left[length / 2..], &right[..20]), (&left[..5], &right[..])]
            {
                let whole: Vec<C> = C::truncated_product(left, right, 0..2 * length + 1, &());
                let (plain_left, plain_right): (Vec<Plain<C>>, Vec<Plain<C>>) = (wrap(left), wrap(right));
                for at in [0, 7, length / 2, length + 5, 2 * length - 2, 2 * length] {
                    let naive: Vec<Plain<C>> =
                        Plain::truncated_product(&plain_left, &plain_right, at..at + 1, &());
                    assert_eq!(whole[at], naive[0].0, "family {index}, term {at}");
                }
                // A product of three terms or fewer is made of dot products.
                let by_dots =
                    (0..length).flat_map(|at: usize| C::truncated_product(left, right, at..at + 1, &()));
                assert!(by_dots.eq(whole[..length].iter().cloned()), "family {index}");
                for indices in [0..length, length / 3..length / 2, length - 1..length + 9] {
                    assert_eq!(C::truncated_product(left, right, indices.clone(), &()), whole[indices]);
                }
            }
        }
    }
}

/// Compares the terms, or else the errors.
fn steps_agree<C: Transcendental<Context = ()> + PartialEq>(length: usize, twist: C) {
    for (index, mut terms) in lists(length + 1, &twist).into_iter().enumerate() {
        terms[0] = C::zero_in(&());
        let naive = operations(&Series::polynomial(wrap(&terms)));
        for ((name, tuned), (_, naive)) in operations(&Series::polynomial(terms)).into_iter().zip(naive) {
            let tuned: Result<Vec<Plain<C>>> = tuned.coefficients(length).map(|terms: Vec<C>| wrap(&terms));
            assert_eq!(tuned, naive.coefficients(length), "{name} of family {index}");
        }
    }
}

/// Reading term by term takes the online product, and a long step does not.
fn orders_of_reading_agree<C: Transcendental<Context = ()> + PartialEq>(length: usize, twist: C) {
    for terms in lists(length, &twist).into_iter().take(6) {
        let build = || {
            let series: Series<C> = Series::truncated(terms.clone());
            &series * (&series * Series::x() + 1).recip()
        };
        let (at_once, by_terms): (Vec<C>, Series<C>) = (build().coefficients(length).unwrap(), build());
        by_terms.coefficients(70).unwrap();
        assert!((0..length).all(|index: usize| by_terms.coefficient(index).unwrap() == at_once[index]));
    }
}

#[test]
fn a_few_giant_terms_are_multiplied_apart() {
    let mut terms: Vec<BigInt> = (0..400).map(|index: usize| noise(index, 99).into()).collect();
    terms[123] = BigInt::from(-3).pow(20_001);
    terms[399] = BigInt::from(5).pow(20_000);
    for indices in [0..400, 150..300, 390..820] {
        let naive: Vec<Plain<BigInt>> =
            Plain::truncated_product(&wrap(&terms), &wrap(&terms), indices.clone(), &());
        assert_eq!(wrap(&BigInt::truncated_product(&terms, &terms, indices, &())), naive);
    }
}

macro_rules! suite {
    ($name:ident, $twist:expr, $product:expr, $step:expr, $online:expr) => {
        mod $name {
            use super::*;

            #[test]
            fn products() {
                products_agree($product, $twist);
            }

            #[test]
            fn long_steps() {
                steps_agree($step, $twist);
            }

            #[test]
            fn term_by_term() {
                orders_of_reading_agree($online, $twist);
            }
        }
    };
}

suite!(big_int, BigInt::from(1), 150, 70, 300);
suite!(big_rational, BigRational::from_integer(1.into()), 40, 20, 140);
suite!(gaussian, Complex::<BigRational>::i() + BigRational::from_integer(2.into()), 24, 17, 110);
#[cfg(feature = "rug")]
suite!(rug_integer, huygens::rug::Integer::from(1), 150, 70, 300);
#[cfg(feature = "rug")]
suite!(rug_rational, huygens::rug::Rational::from(1), 170, 40, 270);
