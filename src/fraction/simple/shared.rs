//! The partial quotients that all the values of an interval share.

use super::bounds::Bounds;
use crate::kernel::euclid::{Matrix, QuotientSink, Quotients, descend, reduce};
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// What an interval says about the term after the shared ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NextTerm {
    /// There is none: the interval is a point.
    Absent,
    /// It may be absent or of any size.
    Unbounded,
    /// Its candidates spread over this many bits.
    Spread(u64),
}

/// Exactly the terms that all values within `bounds` share.
pub(super) fn shared_terms<Z: BigInteger>(bounds: &Bounds<Z>) -> (Quotients<Z>, NextTerm) {
    let mut terms: Quotients<Z> = Quotients::new();
    let mut tails: [Parts<Z>; 2] = match bounds {
        Bounds::Point(point) => {
            let (floor, mut tail) = point.split();
            terms.push(floor);
            while !tail.is_infinite() {
                descend(&mut tail, u64::MAX, &mut terms);
            }
            return (terms, NextTerm::Absent);
        }
        Bounds::Between(ends) => skip_shared(ends, &mut terms).1,
    };
    while !tails.iter().any(Parts::is_infinite) {
        let [(first, first_tail), (second, second_tail)] = tails.each_ref().map(Parts::split);
        if first != second {
            return (terms, NextTerm::Spread((first - second).width()));
        }
        terms.push(first);
        tails = [first_tail, second_tail];
    }
    (terms, NextTerm::Unbounded)
}

/// Takes all but the last few of the terms that two values share, in subquadratic time.
///
/// Returns their matrix and the two tails, which are finite.
pub(super) fn skip_shared<Z: BigInteger>(
    ends: &[Parts<Z>; 2],
    sink: &mut impl QuotientSink<Z>,
) -> (Matrix<Z>, [Parts<Z>; 2]) {
    let mut matrix: Matrix<Z> = Matrix::identity();
    let [(floor, mut first), (other_floor, second)] = ends.each_ref().map(Parts::split);
    if floor != other_floor || first.is_infinite() || second.is_infinite() {
        return (matrix, ends.clone());
    }
    matrix.push(&floor);
    sink.push(floor);
    // Over the first denominator b, the second numerator differs by some Δ < 2^gap. That moves remainders above
    // the floor s by less than Δ·b/2ˢ each, so they stay in order if 2ˢ ≥ 2Δ·b/2ˢ.
    let gap: i64 = first.cross_difference(&second).width() as i64 - second.denominator.width() as i64 + 1;
    let floor_bits: i64 = (gap + first.denominator.width() as i64 + 2) / 2;
    let run: Matrix<Z> = reduce(&mut first, floor_bits.max(0) as u64, sink);
    (matrix.times(&run), [first, run.tail_of(&second)])
}
