//! The kernels on wide residues against `BigUint`.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::{MAX_MODULUS_BITS, Natural, WideModulus, WideResidues};
use crate::kernel::euclid::natural_from_words;
use crate::kernel::exact::lanes::Backend;
use crate::kernel::exact::residue::{Arithmetic, Online};
use crate::kernel::exact::testing::Random;
use crate::kernel::exact::word;

fn two_to(exponent: u64) -> BigUint {
    BigUint::one() << exponent
}

fn below(bound: &BigUint, random: &mut Random) -> BigUint {
    natural_from_words(&(0..=bound.bits().div_ceil(64)).map(|_| random.word()).collect::<Vec<u64>>()) % bound
}

fn residues(terms: &[BigUint], modulus: &WideModulus) -> Vec<Natural> {
    terms.iter().map(|term: &BigUint| modulus.of_big(term)).collect()
}

fn naive(left: &[BigUint], right: &[BigUint], length: usize) -> Vec<BigUint> {
    let mut terms: Vec<BigUint> = vec![BigUint::zero(); length];
    for (i, a) in left.iter().enumerate().take(length) {
        terms[i..].iter_mut().zip(right).for_each(|(to, b)| *to += a * b);
    }
    terms
}

/// Moduli at both ends of each count of limbs, where the estimate of a quotient is worst.
#[test]
fn single_residues_agree_with_long_division() {
    let mut random: Random = Random(1);
    for bits in [2, 3, 63, 64, 65, 128, 129, 191, 192, 255, 256, 257, 320, 521, 1100, 4500] {
        let least: BigUint = two_to(bits - 1);
        for m in [least.clone(), &least + 1_u32, below(&least, &mut random) + &least, two_to(bits) - 1_u32] {
            let modulus: WideModulus = WideModulus::new(m.clone());
            let edges =
                [BigUint::zero(), BigUint::one(), &m - 1_u32, &m / 2_u32, &m / 3_u32, m.sqrt(), 7_u32 % &m];
            let values: Vec<BigUint> =
                edges.into_iter().chain((0..5).map(|_| below(&m, &mut random))).collect();
            let terms: Vec<Natural> = residues(&values, &modulus);
            for (a, x) in values.iter().zip(&terms) {
                for (b, y) in values.iter().zip(&terms) {
                    let found = [
                        modulus.plus(x, y),
                        modulus.minus(x, y),
                        modulus.times(x, y),
                        modulus.sum(9, |_| (x, y)),
                    ];
                    let expected = [a + b, a + &m - b, a * b, a * b * 9_u32].map(|whole: BigUint| whole % &m);
                    assert_eq!(found.each_ref().map(Natural::to_big), expected, "{a} and {b} modulo {m}");
                    assert_eq!(found[..], residues(&expected, &modulus), "each number has one form");
                }
                assert_eq!(modulus.times_word(x, u64::MAX).to_big(), a * u64::MAX % &m);
                assert_eq!(
                    modulus.inverse(x).map(|inverse| inverse.to_big()),
                    a.modinv(&m),
                    "{a} modulo {m}"
                );
                assert!(!m.bit(0) || modulus.halved(x).to_big() * 2_u32 % &m == *a);
            }
        }
    }
}

#[test]
fn products_agree_with_the_schoolbook_on_each_backend() {
    let mut random: Random = Random(2);
    // The primes have the least to spare at 257 bits.
    for (m, lengths) in [
        (two_to(1), &[(0, 4), (200, 201)][..]),
        (two_to(64), &[(9, 11), (110, 1100)]),
        (two_to(255) - 19_u32, &[(9, 11), (40, 45), (128, 129)]),
        (two_to(257) - 1_u32, &[(9, 11), (128, 128)]),
        (two_to(1000) + 1_u32, &[(9, 11), (60, 61)]),
    ] {
        for &(left, right) in lengths {
            let drawn = [left, right].map(|count| (0..count).map(|_| below(&m, &mut random)).collect());
            for [a, b] in [drawn, [left, right].map(|count: usize| vec![&m - 1_u32; count])] {
                let (whole, square) = (naive(&a, &b, 2 * (left + right) + 2), naive(&a, &a, left));
                let ranges = random.ranges(left + right);
                Backend::with_each(|| {
                    let modulus: Arc<WideModulus> = Arc::new(WideModulus::new(m.clone()));
                    let [a, b, whole, square] =
                        [&a, &b, &whole, &square].map(|terms| residues(terms, &modulus));
                    for indices in ranges.clone() {
                        let lists: WideResidues =
                            WideResidues::for_product(&modulus, [left, right], &indices);
                        assert_eq!(lists.product(&a, &b, indices.clone()), whole[indices]);
                    }
                    let lists: WideResidues = WideResidues::for_product(&modulus, [left; 2], &(0..left));
                    assert_eq!(lists.product(&a, &a, 0..left), square);
                });
            }
        }
    }
}

#[test]
fn a_product_past_the_bound_is_summed_from_pieces() {
    let (mut random, m): (Random, BigUint) = (Random(4), two_to(255) - 19_u32);
    let modulus: Arc<WideModulus> = Arc::new(WideModulus::new(m.clone()));
    let [a, b]: [Vec<BigUint>; 2] =
        [201, 130].map(|count| (0..count).map(|_| below(&m, &mut random)).collect());
    let [a, b, whole] = [&a, &b, &naive(&a, &b, 700)].map(|terms| residues(terms, &modulus));
    for longest in [7, 100, 200, 201] {
        for indices in random.ranges(331) {
            assert_eq!(
                WideResidues::bounded_product(&modulus, [&a, &b], indices.clone(), longest),
                whole[indices]
            );
        }
    }
}

/// Term k of the square of −1 − x − x² − … is k + 1.
#[test]
fn the_largest_modulus_fits_the_transform() {
    let modulus: Arc<WideModulus> = Arc::new(WideModulus::new(two_to(MAX_MODULUS_BITS) - 1_u32));
    let lists: WideResidues = WideResidues::new(&modulus, 64);
    let terms: Vec<Natural> = vec![modulus.of_big(&(modulus.value() - 1_u32)); 20];
    let expected: Vec<Natural> = (1..=20).map(Natural::of_word).collect();
    assert_eq!(lists.read(&lists.cyclic(&terms, None, 64), 0..20), expected);
}

#[test]
fn the_online_product_agrees_with_the_whole_one() {
    let (mut random, m): (Random, BigUint) = (Random(3), two_to(255) - 19_u32);
    let modulus: Arc<WideModulus> = Arc::new(WideModulus::new(m.clone()));
    let factors: [Vec<BigUint>; 2] = [0; 2].map(|_| (0..1100).map(|_| below(&m, &mut random)).collect());
    let mut online: Online<WideResidues> = Online::new(WideResidues::new(&modulus, 0));
    for (index, expected) in naive(&factors[0], &factors[1], 1100).into_iter().enumerate() {
        for (known, all) in online.factors.iter_mut().zip(&factors) {
            known.push(modulus.of_big(&all[index]));
        }
        assert_eq!(online.term(index).to_big(), expected % &m, "term {index}");
    }
}

/// The composites that pass each half are OEIS A001262 and A217255.
#[test]
fn each_half_of_the_prime_test_has_its_known_pseudoprimes() {
    let wrong = |test: fn(&WideModulus) -> bool| -> Vec<u64> {
        (101..17_000)
            .step_by(2)
            .filter(|n: &u64| test(&WideModulus::new((*n).into())) != word::is_prime(*n))
            .collect()
    };
    assert_eq!(wrong(WideModulus::passes_fermat), [2047, 3277, 4033, 4681, 8321, 15841]);
    assert_eq!(wrong(WideModulus::passes_lucas), [5459, 5777, 10877, 16109]);
    // Every Mersenne number of prime exponent passes the first half.
    let exponents = (65..130).filter(|bits: &u64| WideModulus::new(two_to(*bits) - 1_u32).is_prime());
    assert_eq!(exponents.collect::<Vec<u64>>(), [89, 107, 127]);
}
