//! Exact series of every shape, against the naive loops modulo a prime that the kernels do not use.

use huygens::prelude::*;
use num_integer::Integer;

use crate::plain::{Plain, operations, wrap};

/// It is 1 modulo 4, so i has an image.
const PRIME: u64 = 1_000_000_009;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn positive(&mut self, bits: usize) -> BigInt {
        (0..bits).fold(BigInt::ZERO, |value, _| 2 * value + self.below(2)) + 1
    }
}

/// Dense, sparse, short, odd or periodic; level or growing; with any kind of denominator; perhaps with one late term
/// that breaks the pattern.
fn draw(random: &mut Random, length: usize, has_fractions: bool) -> Vec<BigRational> {
    let sizes: &[usize] = if length > 70 { &[1, 3] } else { &[1, 3, 31, 62, 64, 150] };
    let (support, bits, growth) = (random.below(6), sizes[random.below(sizes.len())], random.below(4) / 3);
    let (kind, surprise) = (if has_fractions { random.below(6) } else { 0 }, random.below(4));
    let (shared, short, mut factorial) = (random.positive(bits) + 1, 2 + random.below(12), BigInt::from(1));
    let term = |k: usize| {
        factorial *= k.max(1);
        let is_set = [true, true, k == 1 || random.below(12) == 0, k < short, k % 2 == 1, true][support];
        let above = if support == 5 {
            BigInt::from(1)
        } else {
            random.positive(bits + growth * k) * (2 * random.below(2) as i32 - 1)
        };
        let below = match kind {
            2 => Clone::clone(&shared),
            3 => factorial.clone(),
            4 => random.positive(bits.min(6)),
            _ => 1.into(),
        };
        match surprise {
            0 if k == 3 * length / 4 => BigRational::from(random.positive(700)),
            1 if k == 3 * length / 4 && has_fractions => BigRational::new(5.into(), 77.into()),
            _ => BigRational::new(above * u32::from(is_set && k > 0), below),
        }
    };
    (0..=length).map(term).collect()
}

fn residue(value: &BigRational) -> Modular {
    assert!(value.numer().gcd(value.denom()) == 1.into() && *value.denom() > 0.into(), "{value}");
    Modular::try_from_ratio_in(value, &Modulus::new(PRIME).unwrap()).unwrap()
}

/// A type without fractions must fail where the naive loops do, and give the terms before.
fn check<C: Transcendental<Context = ()>>(seed: u64, rounds: usize, twist: C, image: impl Fn(&C) -> Modular) {
    let (mut random, has_fractions) = (Random(seed), C::one_in(&()).try_div(&C::from_i64_in(2, &())).is_ok());
    for round in 0..rounds {
        let length = [3, 7, 12, 13, 21, 33, 47, 49, 66, 130, 200][round % 11];
        let given = draw(&mut random, length, has_fractions);
        let term = |(k, value): (usize, &BigRational)| {
            C::try_from_ratio_in(value, &())
                .map(|term| if k % 3 == 2 { term * &twist } else { term })
                .unwrap()
        };
        let terms: Vec<C> = given.iter().enumerate().map(term).collect();
        let images: Vec<Modular> = terms.iter().map(&image).collect();
        let naive = operations(&Series::polynomial_in(wrap(&images), &Modulus::new(PRIME).unwrap()));
        for ((name, tuned), (_, naive)) in
            operations(&Series::polynomial(terms.clone())).into_iter().zip(naive)
        {
            let count = match tuned.coefficients(length) {
                Ok(_) => length,
                Err(error) => {
                    let count = tuned.iter().take_while(Result::is_ok).count();
                    let plain = operations(&Series::polynomial(wrap(&terms)));
                    let (_, plain) = plain.iter().find(|(other, _)| *other == name).unwrap();
                    assert!(
                        !has_fractions && plain.coefficient(count).err() == Some(error),
                        "{name} in round {round}"
                    );
                    count
                }
            };
            let found: Vec<Plain<Modular>> =
                tuned.iter().take(count).map(|term| Plain(image(&term.unwrap()))).collect();
            assert!(found == naive.coefficients(count).unwrap(), "{name} in round {round}");
        }
    }
}

#[test]
fn integers() {
    check(1, 88, BigInt::from(1), |value| residue(&value.clone().into()));
}

#[test]
fn rationals() {
    check(2, 55, BigRational::from_integer(1.into()), residue);
}

#[test]
fn gaussian_rationals() {
    let root = (-residue(&BigInt::from(1).into())).try_sqrt().unwrap();
    let twist = Complex::new(BigRational::from_integer(2.into()), BigRational::from_integer(1.into()));
    check(3, 20, twist, |value| residue(&value.re) + root * residue(&value.im));
}

/// The sizes and the denominator that the first terms suggest must not be trusted.
#[test]
fn a_late_change_in_small_terms_is_found() {
    let length = 3000;
    for (place, late) in [(40, "3/7"), (2500, "3/7"), (2999, "1/2"), (700, "1e400"), (2999, "1e400")] {
        let late: BigRational = late.parse().unwrap_or_else(|_| BigInt::from(10).pow(400).into());
        let mut terms: Vec<BigRational> = (1..=length).map(|k| BigInt::from(k % 17 + 1).into()).collect();
        (terms[0], terms[place]) = (BigInt::from(1).into(), late);
        let (f, ones) = (Series::polynomial(terms.clone()), Series::powers_of(terms[0].clone()));
        assert!((&f * &f).sqrt().coefficients(length).unwrap() == terms, "root, {place}");
        assert!((&f * &ones / &ones).coefficients(length).unwrap() == terms, "quotient, {place}");
    }
}

#[test]
fn long_series_with_small_terms_have_their_closed_forms() {
    let x = Series::<BigRational>::x();
    let counting = |series: Series<BigRational>, length: i64| {
        (1..=length)
            .map(|k| BigRational::from_integer(k.into()))
            .eq(series.coefficients(length as usize).unwrap())
    };
    assert!(counting((1 - &x).powi(4).recip().sqrt(), 80_000));
    assert!(counting((1 - &x).powi(6).recip().pow_ratio(1, 3), 5000));
    assert!(counting(((1 - &x).log() * -2).exp(), 2000));
}

/// A root may be sparser than its square, or stop being so, and its first term need not be 1.
#[test]
fn roots_of_sparse_squares_are_found() {
    let mut random = Random(4);
    for (length, dense_from) in [(20, 20), (90, 90), (700, 700), (3000, 3000), (90, 60), (700, 300)] {
        for (gap, first) in [(4, "1"), (30, "1"), (9, "6"), (50, "3/5")] {
            let mut term = |k: usize| match k >= dense_from || random.below(gap) == 0 {
                true => BigRational::from(random.positive(9) - 300),
                false => BigRational::from_integer(0.into()),
            };
            let mut terms: Vec<BigRational> = (0..length).map(&mut term).collect();
            terms[0] = first.parse().unwrap();
            let f = Series::polynomial(terms.clone());
            assert!((&f * &f).sqrt().coefficients(length).unwrap() == terms, "{length}, {gap}, {first}");
        }
    }
}
