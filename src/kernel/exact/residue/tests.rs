//! Each kernel on residues against the equation that defines its result, multiplied out by the schoolbook.

use super::{Online, Residues, Steps, product, size_for_batch};
use crate::kernel::exact::lanes::Backend;
use crate::kernel::exact::ntt::primes;
use crate::kernel::exact::testing::Random;
use crate::kernel::exact::word;
use crate::tower::kernels::Batch;

const FRIENDLY: u64 = 998_244_353;
const MERSENNE: u64 = (1 << 61) - 1;
const LARGEST: u64 = u64::MAX - 58;

fn naive(left: &[u64], right: &[u64], length: usize, modulus: u64) -> Vec<u64> {
    let mut terms: Vec<u64> = vec![0; length];
    for (i, a) in left.iter().enumerate().take(length) {
        for (to, b) in terms[i..].iter_mut().zip(right) {
            *to = word::add(*to, word::multiply(*a, *b, modulus), modulus);
        }
    }
    terms
}

fn run(batch: Batch<'_, u64>, length: usize, modulus: u64) -> Option<Vec<u64>> {
    let size: usize = size_for_batch(&batch, length);
    Steps(&Residues::new(modulus, size, 2 * length)).batch(&batch, length)
}

fn theta(terms: &[u64], factor: u64, modulus: u64) -> Vec<u64> {
    (0..)
        .zip(terms)
        .map(|(k, term): (u64, &u64)| word::multiply(*term, word::multiply(k, factor, modulus), modulus))
        .collect()
}

#[test]
fn products_agree_with_the_schoolbook_on_each_backend() {
    let mut random: Random = Random(3);
    for modulus in
        [2, 257, u32::MAX.into(), 1 << 32, FRIENDLY, primes(1)[0].value, (1 << 51) - 1, MERSENNE, u64::MAX]
    {
        for (left, right) in [(0, 4), (11, 13), (12, 400), (73, 73), (128, 129), (80, 3000), (300, 700)] {
            let extreme: [Vec<u64>; 2] = [vec![modulus - 1; left], vec![modulus - 1; right]];
            for [a, b] in [[random.residues(left, modulus), random.residues(right, modulus)], extreme] {
                let whole: Vec<u64> = naive(&a, &b, 2 * (left + right) + 2, modulus);
                let square: Vec<u64> = naive(&a, &a, left, modulus);
                for indices in random.ranges(left + right) {
                    Backend::with_each(|| {
                        assert_eq!(product(&a, &b, indices.clone(), modulus), whole[indices.clone()])
                    });
                }
                Backend::with_each(|| assert_eq!(product(&a, &a, 0..left, modulus), square));
            }
        }
    }
}

/// Full residues make each sum as large as its digit allows, at the longest lengths of both packings.
#[test]
fn tiny_residues_are_packed_without_overflow() {
    let mut random: Random = Random(9);
    for (modulus, length) in
        [(2, 3001), (3, 511), (5, 4095), (5, 4096), (7, 1820), (13, 3640), (13, 3641), (32, 545)]
    {
        for a in [vec![modulus - 1; length], random.residues(length, modulus)] {
            let b: Vec<u64> = [&a[..], &random.residues(1000, modulus)].concat();
            let whole: Vec<u64> = naive(&a, &b, 4 * b.len() + 2, modulus);
            for indices in random.ranges(a.len() + b.len()) {
                assert_eq!(product(&a, &b, indices.clone(), modulus), whole[indices]);
            }
            assert_eq!(product(&a, &a, 0..length, modulus), whole[..length]);
        }
    }
}

/// Evaluation at a point checks every term of a product too long for the schoolbook.
#[test]
fn long_products_keep_their_value_at_a_point() {
    let mut random: Random = Random(4);
    for (modulus, length) in [(FRIENDLY, 70_000), (primes(1)[0].value, 20_000), (MERSENNE, 9000)] {
        let (a, b): (Vec<u64>, Vec<u64>) =
            (random.residues(length, modulus), random.residues(length, modulus));
        let at = |terms: &[u64]| {
            terms.iter().rfold(0, |sum: u64, term: &u64| {
                word::add(word::multiply(sum, 12_345, modulus), *term, modulus)
            })
        };
        Backend::with_each(|| {
            assert_eq!(at(&product(&a, &b, 0..2 * length, modulus)), word::multiply(at(&a), at(&b), modulus))
        });
    }
}

#[test]
fn elementary_functions_satisfy_their_equations() {
    let mut random: Random = Random(5);
    for modulus in [FRIENDLY, 1009, LARGEST] {
        for (length, given) in [
            (1, 1),
            (2, 2),
            (33, 33),
            (65, 65),
            (80, 80),
            (81, 17),
            (128, 128),
            (144, 16),
            (145, 145),
            (192, 192),
            (193, 193),
            (208, 100),
            (209, 209),
            (300, 300),
            (521, 521),
            (700, 140),
        ] {
            if length as u64 > modulus {
                continue;
            }
            let times = |a: &[u64], b: &[u64]| naive(a, b, length, modulus);
            let mut unit: Vec<u64> = random.residues(given, modulus);
            unit[0] = 5;
            let mut argument: Vec<u64> = unit.clone();
            argument[0] = 0;
            let slope: Vec<u64> = theta(&argument, 1, modulus);
            Backend::with_each(|| {
                let solve = |batch: Batch<'_, u64>| run(batch, length, modulus).unwrap();
                for numerator in [&[][..], &[1], &[7], &slope] {
                    assert_eq!(
                        times(&solve(Batch::Quotient { numerator, denominator: &unit }), &unit),
                        times(numerator, &[1])
                    );
                }
                let exp: Vec<u64> = solve(Batch::Exp { argument: &unit, first: &3 });
                assert_eq!((exp[0], theta(&exp, 1, modulus)), (3, times(&exp, &slope)));
                let power: Vec<u64> =
                    solve(Batch::Power { base: &unit, numerator: -2, denominator: 3, first: &4 });
                assert_eq!(power[0], 4);
                assert_eq!(
                    times(&theta(&power, 3, modulus), &unit),
                    times(&power, &theta(&unit, modulus - 2, modulus))
                );
                let log: Vec<u64> = solve(Batch::Log { argument: &[&[1], &argument[1..]].concat() });
                assert_eq!(solve(Batch::Exp { argument: &log, first: &1 })[1..], times(&argument, &[1])[1..]);
                for hyperbolic in [false, true] {
                    let [arcsine, arctangent] =
                        [true, false].map(|sine| solve(Batch::Arc { argument: &argument, sine, hyperbolic }));
                    let undone = [
                        Batch::Wave { argument: &arcsine, firsts: None, cosine: false, hyperbolic },
                        Batch::Tangent { argument: &arctangent, hyperbolic },
                    ];
                    assert_eq!(undone.map(solve), [0; 2].map(|_| times(&argument, &[1])));
                    let [sine, cosine] = [false, true].map(|cosine: bool| {
                        solve(Batch::Wave { argument: &argument, firsts: None, cosine, hyperbolic })
                    });
                    assert_eq!(
                        (sine[0], cosine[0], theta(&sine, 1, modulus)),
                        (0, 1, times(&cosine, &slope))
                    );
                    assert_eq!(
                        theta(&cosine, if hyperbolic { 1 } else { modulus - 1 }, modulus),
                        times(&sine, &slope)
                    );
                    assert_eq!(
                        times(&solve(Batch::Tangent { argument: &argument, hyperbolic }), &cosine),
                        sine
                    );
                }
            });
        }
    }
}

/// Dense, short, sparse and even series, on both sides of each cutoff and of each count of blocks.
#[test]
fn roots_powers_and_quotients_hold_for_every_shape_and_characteristic() {
    let mut random: Random = Random(8);
    for modulus in [3, 15, 65_537, FRIENDLY, u64::MAX] {
        for length in [1, 2, 7, 23, 24, 72, 73, 109, 137, 330, 520, 521, 1031, 2500] {
            for shape in 0..5 {
                let mut base: Vec<u64> =
                    random.residues([length, 3, 150, length, length][shape].min(length), modulus);
                for (index, term) in base.iter_mut().enumerate() {
                    *term *= u64::from(shape < 3 || [random.below(20), index % 2][shape - 3] == 0);
                }
                base[0] = 1;
                let solve = |batch: Batch<'_, u64>| run(batch, length, modulus).unwrap();
                let times = |a: &[u64], b: &[u64]| product(a, b, 0..length, modulus);
                assert_eq!(times(&base, &base), naive(&base, &base, length, modulus));
                let [root, inverse] = [1, -1].map(|numerator| {
                    solve(Batch::Power { base: &base, numerator, denominator: 2, first: &1 })
                });
                assert_eq!((root[0], times(&root, &root)), (1, times(&base, &[1])));
                assert_eq!(times(&root, &inverse), times(&[1], &[1]));
                assert_eq!(solve(Batch::Quotient { numerator: &root, denominator: &base }), inverse);
                base[0] = random.word() % modulus;
                let mut power: Vec<u64> = base.clone();
                for exponent in 2..26 {
                    power = times(&power, &base);
                    if [2, 3, 23, 24, 25].contains(&exponent) {
                        assert_eq!(solve(Batch::WholePower { base: &base, exponent }), power);
                    }
                }
            }
        }
    }
}

#[test]
fn a_failed_division_is_left_to_the_recurrence() {
    assert!(run(Batch::Exp { argument: &[0, 1], first: &1 }, 101, 101).is_some());
    assert_eq!(run(Batch::Exp { argument: &[0, 1], first: &1 }, 102, 101), None);
    assert_eq!(run(Batch::Tangent { argument: &[0, 1], hyperbolic: false }, 102, 101 * 103), None);
    assert_eq!(run(Batch::Quotient { numerator: &[1], denominator: &[2, 1] }, 50, 1 << 20), None);
    assert_eq!(run(Batch::Revert { series: &[0, 3, 1] }, 50, 9), None);
}

#[test]
fn compositions_agree_with_horner_and_reversion_undoes_them() {
    let mut random: Random = Random(6);
    for modulus in [2, 9, FRIENDLY, u64::MAX] {
        for (length, given) in [(2, 2), (3, 3), (32, 32), (33, 33), (64, 37), (65, 49), (150, 150)] {
            let (outer, mut inner): (Vec<u64>, Vec<u64>) =
                (random.residues(given, modulus), random.residues(length, modulus));
            inner[..2].copy_from_slice(&[0, modulus - 1]);
            let horner = |outer: &[u64], inner: &[u64]| {
                outer.iter().rfold(Vec::new(), |sum: Vec<u64>, term: &u64| {
                    let mut sum: Vec<u64> = naive(&sum, inner, length, modulus);
                    sum[0] = *term;
                    sum
                })
            };
            let expected: Vec<u64> = horner(&outer, &inner);
            let residues: Residues = Residues::new(modulus, 512, 512);
            assert_eq!(Steps(&residues).brent_kung(&outer, &inner, length), expected);
            for frugal in [false, true] {
                assert_eq!(Steps(&residues).kinoshita_li(&outer, &inner, length, frugal), expected);
            }
            for (outer, inner) in [(given / 3, 2), (given, 2), (given / 4, 3)]
                .map(|(a, b)| (&outer[..a], &inner[..b.min(length)]))
            {
                let expected: Vec<u64> = naive(&horner(outer, inner), &[1], length, modulus);
                assert_eq!(Steps(&residues).brent_kung(outer, inner, length), expected);
            }
            let inverse: Vec<u64> = run(Batch::Revert { series: &inner }, length, modulus).unwrap();
            assert_eq!(horner(&inner, &inverse), naive(&[0, 1], &[1], length, modulus));
            inner[1] = 0;
            assert_eq!(
                run(Batch::Compose { outer: &outer, inner: &inner }, length, modulus),
                Some(horner(&outer, &inner))
            );
        }
    }
}

#[test]
fn the_online_product_agrees_with_the_whole_one_however_it_jumps() {
    let mut random: Random = Random(7);
    for modulus in [FRIENDLY, 6, u64::MAX] {
        for (left, right, stride) in
            [(18_000, 18_000, 1), (64, 900, 1), (700, 2000, 1), (9000, 100, 40), (20_000, 20_000, 1500)]
        {
            let factors: [Vec<u64>; 2] = [random.residues(left, modulus), random.residues(right, modulus)];
            let length: usize = left.max(right) + 800;
            let whole: Vec<u64> = product(&factors[0], &factors[1], 0..length, modulus);
            let (mut online, mut index): (Online<Residues>, usize) =
                (Online::new(Residues::new(modulus, 0, 0)), random.below(stride));
            while index < length {
                for (known, all) in online.factors.iter_mut().zip(&factors) {
                    known.extend_from_slice(&all[known.len()..all.len().min(index + 1)]);
                }
                assert_eq!(online.term(index), whole[index], "term {index} modulo {modulus}");
                index += 1 + random.below(stride);
            }
        }
    }
}
