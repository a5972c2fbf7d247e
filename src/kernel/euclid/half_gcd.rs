//! The half-gcd: the quotients that remove r bits, from the leading 2r bits, in O(M(r) log r).
//!
//! A pair of remainders (a, b) is *above the floor* s if b ≥ 2ˢ and a − b ≥ 2ˢ. If it is, so are all the pairs
//! before it. The matrix that leads there from n bits has entries below 2ⁿ⁻ˢ. So where the leading 2r bits stay
//! above r + 1, the digits that were cut off cost at most one bit of floor and change no quotient.

use super::lehmer::{bit_length, leading_steps, trim_pair};
use super::matrix::Matrix;
use super::quotients::QuotientSink;
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// At most this many bits are removed by Lehmer's method alone.
const LEHMER_BITS: u64 = 64 * 64;

/// Takes Euclid's steps on a numerator and a smaller denominator while they stay above the `floor`.
pub(crate) fn reduce<Z: BigInteger>(
    pair: &mut Parts<Z>,
    floor: u64,
    sink: &mut impl QuotientSink<Z>,
) -> Matrix<Z> {
    if pair.denominator.width() <= floor {
        return Matrix::identity();
    }
    let width: u64 = pair.numerator.width();
    let removed: u64 = width - floor;
    if floor > removed + 128 {
        let mut matrix: Matrix<Z> = reduce_leading(pair, removed, sink);
        while step(pair, floor, &mut matrix, sink) {}
        return matrix;
    }
    if removed <= LEHMER_BITS {
        return reduce_by_words(pair, floor, sink);
    }
    let middle: u64 = width - fitting_transform(removed - 1);
    let mut matrix: Matrix<Z> = reduce(pair, middle, sink);
    // Two more steps at most pass the middle, however large their quotients are.
    while pair.numerator.width() > middle + 64 {
        if !step(pair, floor, &mut matrix, sink) {
            return matrix;
        }
    }
    matrix.times(&reduce(pair, floor, sink))
}

/// Takes at least one step on a numerator and a smaller, positive denominator, and removes about `bits` bits
/// or a part of the length, whichever is less.
pub(crate) fn descend<Z: BigInteger>(pair: &mut Parts<Z>, bits: u64, sink: &mut impl QuotientSink<Z>) {
    let width: u64 = pair.numerator.width();
    let removed: u64 = bits.min(fitting_transform((width / 2).max(LEHMER_BITS)));
    reduce(pair, width.saturating_sub(removed), sink);
    let (quotient, remainder) = pair.numerator.floor_division(&pair.denominator);
    sink.push(quotient);
    pair.numerator = std::mem::replace(&mut pair.denominator, remainder);
}

/// A little less than the greatest power of two up to `bits`, so that entries this long waste no transform.
fn fitting_transform(bits: u64) -> u64 {
    (1 << bits.ilog2()) / 32 * 31
}

/// Removes nearly `bits` bits, by the quotients of the leading 2·`bits` + 2.
fn reduce_leading<Z: BigInteger>(
    pair: &mut Parts<Z>,
    bits: u64,
    sink: &mut impl QuotientSink<Z>,
) -> Matrix<Z> {
    let cut: u64 = pair.numerator.width() - 2 * bits - 2;
    let mut high: Parts<Z> = Parts {
        numerator: pair.numerator.shifted_down(cut),
        denominator: pair.denominator.shifted_down(cut),
    };
    let matrix: Matrix<Z> = reduce(&mut high, bits + 3, sink);
    let low: Parts<Z> = matrix.tail_of(&Parts {
        numerator: pair.numerator.low_bits(cut),
        denominator: pair.denominator.low_bits(cut),
    });
    pair.numerator = high.numerator.shifted_up(cut) + low.numerator;
    pair.denominator = high.denominator.shifted_up(cut) + low.denominator;
    matrix
}

/// Takes one step by long division, unless it would pass the floor.
fn step<Z: BigInteger>(
    pair: &mut Parts<Z>,
    floor: u64,
    matrix: &mut Matrix<Z>,
    sink: &mut impl QuotientSink<Z>,
) -> bool {
    let (quotient, remainder) = pair.numerator.floor_division(&pair.denominator);
    if remainder.width() <= floor || (pair.denominator.clone() - &remainder).width() <= floor {
        return false;
    }
    matrix.push(&quotient);
    sink.push(quotient);
    pair.numerator = std::mem::replace(&mut pair.denominator, remainder);
    true
}

/// [`reduce`] by Lehmer's method.
fn reduce_by_words<Z: BigInteger>(
    pair: &mut Parts<Z>,
    floor: u64,
    sink: &mut impl QuotientSink<Z>,
) -> Matrix<Z> {
    let mut matrix: Matrix<Z> = Matrix::identity();
    loop {
        lehmer_run(pair, floor, &mut matrix, sink);
        // What stops a run is a long quotient or the floor. Near the floor, setting up another is not worth it.
        loop {
            if !step(pair, floor, &mut matrix, sink) {
                return matrix;
            }
            if pair.denominator.width() > floor.max(32) + 8 {
                break;
            }
        }
    }
}

/// Takes steps for as long as the leading words prove them.
fn lehmer_run<Z: BigInteger>(
    pair: &mut Parts<Z>,
    floor: u64,
    matrix: &mut Matrix<Z>,
    sink: &mut impl QuotientSink<Z>,
) {
    let (mut a, mut b): (Vec<u64>, Vec<u64>) = (pair.numerator.to_words(), pair.denominator.to_words());
    b.resize(a.len(), 0);
    let mut entries: [Vec<u64>; 4] = matrix.entries.each_ref().map(Z::to_words);
    let (length, growth): (usize, u64) = (entries[0].len(), bit_length(&a).saturating_sub(floor) / 64 + 2);
    for entry in &mut entries {
        entry.reserve(growth as usize);
        entry.resize(length, 0);
    }
    while let Some(run) = leading_steps(&a, &b, floor, &mut |quotient: u64| sink.push_word(quotient as i64)) {
        run.reduce(&mut a, &mut b);
        trim_pair(&mut a, &mut b);
        run.multiply_onto(&mut entries);
        matrix.odd ^= run.odd;
    }
    *pair = Parts { numerator: Z::from_words(&a), denominator: Z::from_words(&b) };
    matrix.entries = entries.map(|entry: Vec<u64>| Z::from_words(&entry));
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::super::Quotients;
    use super::*;
    use crate::tower::sealed::Arithmetic;

    /// Quotients of every size, in a seeded order.
    fn mixed_quotients(count: usize, seed: u64) -> Quotients<BigInt> {
        let mut quotients: Quotients<BigInt> = Quotients::new();
        let mut state: u64 = seed;
        for _ in 0..count {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            let shift: u64 = match (seed % 3, state >> 55) {
                (1, 0) => (state >> 20) % 6000,
                (2, 0..40) => (state >> 20) % 70,
                _ => 0,
            };
            quotients.push((BigInt::from(1000 / ((state >> 33) % 1000 + 1)) << shift) + (state >> 30 & 1));
        }
        quotients
    }

    #[test]
    fn stops_where_single_steps_stop() {
        for (seed, count) in (0..).zip([2, 5, 30, 40, 70, 100, 300, 1700, 2000, 3600, 4000, 4100, 9000, 9000])
        {
            let start: Parts<BigInt> = Matrix::of_run(&mixed_quotients(count, seed), 0..count).last();
            let width: u64 = start.numerator.width();
            let mut floors: Vec<u64> =
                vec![width, width - 1, width * 9 / 10, width / 2 + 65, width / 2, 40, 0];
            floors.extend([LEHMER_BITS, LEHMER_BITS + 1].map(|removed: u64| width.saturating_sub(removed)));
            floors.sort_by(|a: &u64, b: &u64| b.cmp(a));
            let (mut slow, mut slow_matrix, mut slow_terms) =
                (start.clone(), Matrix::identity(), Quotients::new());
            for floor in floors {
                while step(&mut slow, floor, &mut slow_matrix, &mut slow_terms) {}
                let (mut fast, mut terms) = (start.clone(), Quotients::new());
                let matrix: Matrix<BigInt> = reduce(&mut fast, floor, &mut terms);
                assert!(terms.len() == slow_terms.len() && terms.agrees_with(&slow_terms), "{count} {floor}");
                assert_eq!((&fast.numerator, &fast.denominator), (&slow.numerator, &slow.denominator));
                assert_eq!((matrix.entries, matrix.odd), (slow_matrix.entries.clone(), slow_matrix.odd));
            }
        }
    }
}
