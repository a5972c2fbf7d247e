//! Long products of either integer type on the number-theoretic transform.

use crate::kernel::exact::{Backend, Convolver, Cyclic, Spectrum, long_product, size_for};
use crate::tower::BigInteger;

/// From this length of their entries, on the fastest vectors, matrices are multiplied by shared transforms.
const SHARED_TRANSFORM_WORDS: usize = 48;

/// The product. Zero words at the low end, as in a power of two, take no part in it.
pub(crate) fn transform_product<Z: BigInteger>(left: &Z, right: &Z) -> Z {
    let [left_zeros, right_zeros]: [usize; 2] =
        [left, right].map(|factor: &Z| (factor.low_zeros() / 64) as usize);
    let words: Vec<u64> = long_product(&left.to_words()[left_zeros..], &right.to_words()[right_zeros..]);
    let mut magnitude: Z = Z::from_words(&words);
    if left_zeros + right_zeros > 0 {
        magnitude = magnitude.shifted_up(64 * (left_zeros + right_zeros) as u64);
    }
    if left.is_less_than_zero() == right.is_less_than_zero() { magnitude } else { -magnitude }
}

/// A 2 × 2 matrix times some columns, with each entry transformed only once.
///
/// Gives `None` where separate products are faster, or an entry is negative.
pub(super) fn matrix_product<Z: BigInteger, const COLUMNS: usize>(
    matrix: [&Z; 4],
    columns: [[&Z; 2]; COLUMNS],
) -> Option<[[Z; 2]; COLUMNS]> {
    let words = |entries: &[&Z]| {
        entries.iter().map(|entry: &&Z| entry.width().div_ceil(64) as usize).max().unwrap_or(0)
    };
    let (matrix_words, column_words): (usize, usize) = (words(&matrix), words(columns.as_flattened()));
    if matrix_words.min(column_words) < SHARED_TRANSFORM_WORDS * Backend::best().slowness()
        || matrix.iter().chain(columns.as_flattened()).any(|entry: &&Z| entry.is_less_than_zero())
    {
        return None;
    }
    // Columns are cut into pieces whose products just fill a transform.
    let piece_for = |size: usize| size + 1 - matrix_words;
    let cost = |size: &usize| size * (1 + COLUMNS * column_words.div_ceil(piece_for(*size)));
    let size: usize =
        [1, 2, 4].map(|factor: usize| factor * size_for(matrix_words)).into_iter().min_by_key(cost)?;
    let convolver: Convolver = Convolver::exact(u64::MAX, 2 * matrix_words, size);
    // Only entries of millions of words need a fourth prime.
    if convolver.fields().len() != 3 {
        return None;
    }
    let entries: [Spectrum; 4] = matrix.map(|entry: &Z| convolver.spectrum(&entry.to_words(), size));
    Some(columns.map(|column: [&Z; 2]| {
        let column: [Vec<u64>; 2] = column.map(Z::to_words);
        let mut sums: [Vec<u64>; 2] = [0; 2].map(|_| vec![0; matrix_words + column_words + 2]);
        for start in (0..column_words).step_by(piece_for(size)) {
            let end: usize = column_words.min(start + piece_for(size));
            let [first, second] = column.each_ref().map(|words: &Vec<u64>| {
                convolver.spectrum(&words[start.min(words.len())..end.min(words.len())], size)
            });
            for (sum, row) in sums.iter_mut().zip(entries.chunks(2)) {
                let terms: Cyclic = convolver.sum_products(&[(&row[0], &first), (&row[1], &second)], size);
                add_terms(&convolver, &terms, &mut sum[start..end + matrix_words + 2]);
            }
        }
        sums.map(|sum: Vec<u64>| Z::from_words(&sum))
    }))
}

/// Adds terms that are a word apart to all but the last three words of `sum`, and what they carry to those.
fn add_terms(convolver: &Convolver, terms: &Cyclic, sum: &mut [u64]) {
    let primes: Vec<u128> = convolver.fields().map(|field| field.prime.into()).collect();
    let (first, place): (u128, u128) = (primes[0], primes[0] * primes[1]);
    let mut words: Vec<u64> = vec![0; sum.len() - 3];
    let (mut carry, mut earlier): (u128, std::slice::Iter<'_, u64>) = (0, sum.iter());
    convolver.read_digits(terms, 0, &mut words, |digits: [u64; 3]| {
        let [low, middle, high] = digits.map(u128::from);
        carry += u128::from(earlier.next().copied().unwrap_or(0)) + low + middle * (first as u64 as u128);
        carry += high * (place as u64 as u128);
        let word: u64 = carry as u64;
        carry = (carry >> 64) + high * (place >> 64);
        word
    });
    let (body, top) = sum.split_at_mut(words.len());
    body.copy_from_slice(&words);
    for word in top {
        carry += u128::from(*word);
        (*word, carry) = (carry as u64, carry >> 64);
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn products_agree_with_num_bigint_on_each_backend() {
        let mixed = |words: usize, base: u32| {
            BigInt::from(base).pow((words as f64 * 64.0 / f64::from(base).log2()) as u32)
        };
        let ones = |words: usize, _| (BigInt::from(1) << (64 * words)) - 1;
        Backend::with_each(|| {
            let least: usize = SHARED_TRANSFORM_WORDS * Backend::best().slowness();
            for (rows, columns) in
                [(least - 1, 900), (least, least), (512, 513), (512, 514), (500, 4000), (2000, least)]
            {
                for make in [mixed, ones] {
                    let [a, b, c, d] =
                        [(rows, 3), (rows - 1, 5), (rows, 7), (0, 11)].map(|(words, base)| make(words, base));
                    let [x, y] = [(columns, 13), (columns / 2, 17)].map(|(words, base)| make(words, base));
                    let expected = [[&a * &x + &b * &y, &c * &x + &d * &y], [(&a + &b) * &x, (&c + &d) * &x]];
                    let is_long: bool = rows.min(columns) >= least;
                    assert_eq!(
                        matrix_product([&a, &b, &c, &d], [[&x, &y], [&x, &x]]),
                        is_long.then_some(expected)
                    );
                    assert_eq!(transform_product(&(-&a << 200_u32), &(&x << 64_u32)), -(a * x) << 264_u32);
                }
            }
        });
    }
}
