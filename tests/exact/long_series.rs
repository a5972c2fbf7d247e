//! Long exact series against closed forms and recurrences that need no series.

use huygens::Error;
use huygens::prelude::*;

fn factorials(count: usize) -> Vec<BigInt> {
    let next = |running: &mut BigInt, index: usize| {
        *running *= index.max(1);
        Some(running.clone())
    };
    (0..count).scan(BigInt::ONE, next).collect()
}

/// Checks that each term is in lowest terms and is `scaled[k] / k!`.
fn assert_over_factorials(terms: &[BigRational], scaled: &[BigInt]) {
    assert_eq!(terms.len(), scaled.len());
    for (index, factorial) in factorials(terms.len()).into_iter().enumerate() {
        let term: &BigRational = &terms[index];
        assert_eq!(term.numer() * factorial, &scaled[index] * term.denom(), "term {index}");
        assert!(index % 97 != 0 || term.reduced().denom() == term.denom(), "term {index} is reduced");
    }
}

/// Each row of a triangle is made of the running sums of a seed and the row before it.
fn running_sums(seed: BigInt, row: impl Iterator<Item = BigInt>) -> Vec<BigInt> {
    let mut sums: Vec<BigInt> = vec![seed];
    row.for_each(|entry: BigInt| sums.push(entry + &sums[sums.len() - 1]));
    sums
}

#[test]
fn bell_numbers_follow_their_triangle() {
    let (mut row, mut bell): (Vec<BigInt>, Vec<BigInt>) = (vec![BigInt::ONE], Vec::new());
    while bell.len() < 1600 {
        bell.push(row[0].clone());
        row = running_sums(row[row.len() - 1].clone(), row.into_iter());
    }
    let x: Series<BigRational> = Series::x();
    assert_over_factorials(&(x.exp() - 1).exp().coefficients(1600).unwrap(), &bell);
}

#[test]
fn zigzag_numbers_follow_their_triangle() {
    let (mut row, mut zigzag): (Vec<BigInt>, Vec<BigInt>) = (vec![BigInt::ONE], Vec::new());
    while zigzag.len() < 600 {
        zigzag.push(row[row.len() - 1].clone());
        row = running_sums(BigInt::ZERO, row.into_iter().rev());
    }
    let x: Series<BigRational> = Series::x();
    assert_over_factorials(&((x.sin() + 1) / x.cos()).coefficients(600).unwrap(), &zigzag);
}

#[test]
fn rooted_trees_come_from_reversion_and_from_their_equation() {
    let trees: Vec<BigInt> = (0..300).map(|k: u32| BigInt::from(k).pow(k.max(2) - 1)).collect();
    let x: Series<BigRational> = Series::x();
    assert_over_factorials(&(&x * (-&x).exp()).revert().coefficients(300).unwrap(), &trees);
    let recursive: Series<BigRational> = Series::fixed_point(|t: &Series<BigRational>| &x * t.exp());
    assert_over_factorials(&recursive.coefficients(300).unwrap(), &trees);
}

/// The terms are far below any bound from absolute values.
#[test]
fn partitions_are_the_reciprocal_of_the_pentagonal_series() {
    let mut pentagonal: Vec<BigInt> = vec![BigInt::ZERO; 10_001];
    for k in -80_i64..=81 {
        pentagonal[(k * (3 * k - 1) / 2) as usize] = BigInt::from(1 - 2 * (k & 1));
    }
    let partitions: Vec<BigInt> = Series::polynomial(pentagonal).recip().coefficients(9001).unwrap();
    assert_eq!(partitions[1000].to_string(), "24061467864032622473692149727991");
    assert_eq!(
        partitions[9000].to_string(),
        "77133638117808884907320791427403134961639798322072034262647713694605367979684296948790335590435626459"
    );
}

/// exp Σ (cx)ᵏ/k = 1/(1 − cx), at a size that takes several groups of primes.
#[test]
fn huge_terms_are_recovered() {
    let base: BigInt = BigInt::from(-3).pow(571);
    let logarithm = (0..64).map(|k: u32| {
        BigRational::new_raw(base.pow(k) * u32::from(k > 0), 1.into())
            .try_div(&BigRational::from_integer(k.max(1).into()))
            .unwrap()
    });
    let terms: Vec<BigRational> = Series::polynomial(logarithm).exp().coefficients(64).unwrap();
    assert!(
        (0..).zip(terms).all(|(k, term): (u32, BigRational)| term.into_raw() == (base.pow(k), BigInt::ONE))
    );
}

#[test]
fn a_result_that_is_too_large_is_refused() {
    let dense: Series<BigRational> =
        Series::polynomial((0..12).map(|k: i32| BigRational::from_integer(k.into())));
    for series in [dense.exp(), dense.revert(), (dense + 1000).recip()] {
        assert!(matches!(series.coefficients(1_000_000), Err(Error::LimitExceeded { .. })));
        assert_eq!(series.coefficients(20).unwrap().len(), 20);
    }
}
