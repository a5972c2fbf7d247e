//! Sums of products of intervals: on balls where that is as tight, and otherwise on their ends.

use rug::Float;
use rug::float::Round;
use rug::ops::AddAssignRound;

use super::Interval;
use crate::number::Precision;
#[cfg(target_pointer_width = "64")]
pub(super) use on_balls::{batch, product};

pub(super) fn dot(left: &[Interval], right: &[Interval], precision: &Precision) -> Interval {
    let pairs = left.iter().zip(right[..left.len().min(right.len())].iter().rev());
    #[cfg(target_pointer_width = "64")]
    if pairs.len() > 1
        && let Some(sum) = on_balls::dot(pairs.clone(), precision.get())
    {
        return sum;
    }
    // One guard word keeps the roundings of a long sum from adding up.
    let guarded: u32 = Precision::bits(precision.get().saturating_add(64)).get();
    let (mut lower, mut upper) = (Float::new(guarded), Float::new(guarded));
    for (a, b) in pairs {
        if let Some([least, greatest]) = a.extreme_factors(b) {
            lower.add_assign_round(least.0 * least.1, Round::Down);
            upper.add_assign_round(greatest.0 * greatest.1, Round::Up);
        } else {
            let product: Interval = a * b;
            lower.add_assign_round(product.lower(), Round::Down);
            upper.add_assign_round(product.upper(), Round::Up);
        }
    }
    Interval::outward(precision.get(), lower, upper)
}

#[cfg(target_pointer_width = "64")]
mod on_balls {
    use std::ops::Range;

    use super::{Interval, Precision};
    use crate::error::Result;
    use crate::kernel::float::ball::recurrence::Recurrences;
    use crate::kernel::float::ball::{Ball, product};
    use crate::tower::kernels::Batch;
    use crate::tower::{Ring, dot_operands};

    /// Balls multiply two wide intervals up to 1.5 times too wide, so sums of up to this many pairs use the ends.
    const LONGEST_WIDE_SUM: usize = 32;

    #[inline]
    fn ball_of(term: &Interval, bits: u32) -> Option<&Ball> {
        term.ball().filter(|ball: &&Ball| ball.midpoint().prec() == bits)
    }

    /// The balls of the first `count` terms.
    fn balls(terms: &[Interval], count: usize, bits: u32) -> Option<Vec<&Ball>> {
        let mut balls: Vec<&Ball> = Vec::with_capacity(count.min(terms.len()));
        for term in terms.iter().take(count) {
            balls.push(ball_of(term, bits)?);
        }
        Some(balls)
    }

    #[inline]
    pub(super) fn dot<'a>(
        pairs: impl ExactSizeIterator<Item = (&'a Interval, &'a Interval)> + Clone,
        bits: u32,
    ) -> Option<Interval> {
        let is_long: bool = pairs.len() > LONGEST_WIDE_SUM;
        for (a, b) in pairs.clone() {
            let (a, b) = (ball_of(a, bits)?, ball_of(b, bits)?);
            if !(is_long || a.is_narrow() || b.is_narrow()) {
                return None;
            }
        }
        Some(Interval::from_ball(product::dot(pairs.filter_map(|(a, b)| a.ball().zip(b.ball())), bits)))
    }

    pub(in crate::number::interval) fn product(
        left: &[Interval],
        right: &[Interval],
        indices: Range<usize>,
        precision: &Precision,
    ) -> Vec<Interval> {
        let (bits, is_square) = (precision.get(), std::ptr::eq(left, right));
        let by_dot = |index: usize| {
            let (left, right) = dot_operands(left, right, index);
            super::dot(left, right, precision)
        };
        let (Some(first), Some(second)) = (balls(left, indices.end, bits), balls(right, indices.end, bits))
        else {
            return indices.map(by_dot).collect();
        };
        let has_wide =
            |terms: &[&Ball]| !terms.iter().take(LONGEST_WIDE_SUM).all(|term: &&Ball| term.is_narrow());
        let on_ends: usize = if has_wide(&first) && has_wide(&second) { LONGEST_WIDE_SUM } else { 0 };
        let split: usize = on_ends.clamp(indices.start, indices.end);
        let rest: Vec<Ball> =
            product::product(&first, if is_square { &first } else { &second }, split..indices.end, bits);
        (indices.start..split).map(by_dot).chain(rest.into_iter().map(Interval::from_ball)).collect()
    }

    pub(in crate::number::interval) fn batch(
        batch: Batch<'_, Interval>,
        length: usize,
        precision: &Precision,
    ) -> Result<Option<Vec<Interval>>> {
        let bits: u32 = precision.get();
        // Wide terms are tighter by their ends, which only a short series can afford.
        let suits = |terms: &Vec<&Ball>| {
            length > LONGEST_WIDE_SUM || terms.iter().all(|term: &&Ball| term.is_narrow())
        };
        let listed = |terms| balls(terms, length, bits).filter(suits);
        let run = |recurrences: Recurrences| match batch {
            Batch::Quotient { numerator, denominator } => {
                recurrences.quotient(&listed(numerator)?, &listed(denominator)?)
            }
            Batch::Exp { argument, first } => recurrences.exponential(&listed(argument)?, first.ball()?),
            Batch::Wave { argument, firsts, cosine, hyperbolic } => {
                let at_zero: [Interval; 2] = [Interval::zero_in(precision), Interval::one_in(precision)];
                let [sine, other] = firsts.unwrap_or(at_zero.each_ref()).map(Interval::ball);
                recurrences.wave(&listed(argument)?, [sine?, other?], cosine, hyperbolic)
            }
            _ => None,
        };
        let terms: Option<Vec<Ball>> = Recurrences::new(length, bits, *precision).and_then(run);
        Ok(terms.map(|terms: Vec<Ball>| terms.into_iter().map(Interval::from_ball).collect()))
    }
}
