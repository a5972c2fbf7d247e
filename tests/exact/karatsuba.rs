//! The default product, on rings that have no kernel.

use std::cell::Cell;
use std::ops::{Add, Div, Mul, Neg, Range, Sub};

use huygens::Error;
use huygens::algebra::{Exact, Inexact, PrimeField};
use huygens::num_bigint::BigUint;
use huygens::num_traits::{One, Zero};
use huygens::prelude::*;

thread_local!(static PRODUCTS: Cell<usize> = const { Cell::new(0) });

fn count(products: usize) {
    PRODUCTS.set(PRODUCTS.get() + products);
}

/// An integer that counts its products. Its `/` truncates, and panics on zero.
#[derive(Clone, Copy, Debug)]
struct Counted(i128);

macro_rules! operators {
    ($($operator:ident $method:ident $products:literal),*) => {$(
        impl $operator for Counted {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                count($products);
                Self($operator::$method(self.0, other.0))
            }
        }
    )*};
}
operators!(Add add 0, Sub sub 0, Mul mul 1, Div div 0);

impl Neg for Counted {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Counted {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl One for Counted {
    fn one() -> Self {
        Self(1)
    }
}

impl From<BigUint> for Counted {
    fn from(value: BigUint) -> Self {
        Self(value.try_into().unwrap())
    }
}

/// As a prime field would convert if it showed its Montgomery form.
impl From<Counted> for BigUint {
    fn from(value: Counted) -> Self {
        ((value.0 * 256).rem_euclid(101) as u64).into()
    }
}

fn integer(value: i128) -> Exact<Counted> {
    Exact::new(Counted(value))
}

/// Terms that are not zero at the multiples of `stride` alone.
fn terms(count: usize, stride: usize) -> Vec<Exact<Counted>> {
    let term =
        |k: usize| i128::from(k.is_multiple_of(stride)) * (((k + count) as i128).pow(3) % 2003 * 2 - 2003);
    (0..count).map(term).map(integer).collect()
}

fn products_in<C: Ring<Context = ()>>(terms: &[C], indices: Range<usize>) -> usize {
    PRODUCTS.set(0);
    C::truncated_product(terms, terms, indices, &());
    PRODUCTS.get()
}

#[test]
fn every_range_agrees_with_the_schoolbook() {
    let short = [0, 1, 31, 32, 33, 63, 64, 65, 130].map(|count: usize| (count, 1));
    let pairs = short.into_iter().flat_map(|left| short.map(|right| [left, right]));
    for [left, right] in pairs.chain([[(40, 1), (900, 1)], [(500, 1), (700, 3)], [(1500, 2), (1501, 2)]]) {
        let ([a, b], end) = ([left, right].map(|(count, stride)| terms(count, stride)), left.0 + right.0 + 3);
        let mut whole: Vec<i128> = vec![0; end];
        for (i, x) in a.iter().enumerate() {
            whole[i..].iter_mut().zip(&b).for_each(|(to, y)| *to += x.get().0 * y.get().0);
        }
        for start in [0, 1, 2, end / 3, end / 3 + 1] {
            for stop in [start, start + 31, start + 32, start + 33, end / 2 + 1, end - 5.min(end), end] {
                let indices: Range<usize> = start..stop.clamp(start, end);
                let found = Ring::truncated_product(&a, &b, indices.clone(), &());
                let found: Vec<i128> = found.iter().map(|term: &Exact<Counted>| term.get().0).collect();
                assert_eq!(found, whole[indices.clone()], "{left:?} by {right:?} at {indices:?}");
            }
        }
    }
}

#[test]
fn only_exact_products_are_split() {
    assert_eq!(products_in(&terms(31, 1), 0..61), 31 * 31);
    assert_eq!(products_in(&terms(32, 1), 0..63), 3 * 16 * 16);
    assert!(products_in(&terms(2048, 1), 0..2048) < 2048 * 2048 / 2 / 4);
    let inexact: Vec<Inexact<Counted, 53>> =
        terms(64, 1).iter().map(|term| Inexact::new(*term.get())).collect();
    assert_eq!(products_in(&inexact, 0..127), 64 * 64);
}

/// Splitting would carry the failure into the terms beside those that it reaches.
#[test]
fn a_lazy_failure_spoils_only_the_terms_that_it_reaches() {
    let one: Series<BigRational> = Series::one_in(&());
    let mut terms: Vec<Series<BigRational>> = vec![one.clone(); 100];
    terms[41] = one.exp();
    let product: Vec<Series<BigRational>> = Ring::truncated_product(&terms, &terms[..40], 0..100, &());
    assert!((0..100).all(|index: usize| product[index].coefficient(0).is_err() == (41..81).contains(&index)));
}

#[test]
fn a_foreign_division_neither_truncates_nor_panics() {
    assert_eq!(integer(-6).try_div(&integer(3)), Ok(integer(-2)));
    assert!(matches!(integer(7).try_div(&integer(2)), Err(Error::NotRepresentable { .. })));
    assert_eq!(integer(7).try_div(&integer(0)), Err(Error::division_by_zero()));
}

#[test]
fn a_prime_field_with_other_representatives_is_refused() {
    assert!(matches!(PrimeField::new(Counted(4)).try_sqrt(), Err(Error::InvalidInput { .. })));
}
