//! Products of the matrices `[[q, 1], [1, 0]]`, whose columns are the last two convergents.

use std::ops::Range;

use super::product::matrix_product;
use super::quotients::Quotients;
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// Runs of at most this many quotients are multiplied out from left to right.
const LEAF_TERMS: usize = 256;

/// The matrix `[[p, p′], [q, q′]]` of a run of quotients: it maps the tail t to (p t + p′) / (q t + q′).
#[derive(Clone, Debug)]
pub(crate) struct Matrix<Z> {
    pub(crate) entries: [Z; 4],
    /// Whether the run has odd length, which makes the determinant −1.
    pub(crate) odd: bool,
}

impl<Z: BigInteger> Matrix<Z> {
    pub(crate) fn identity() -> Self {
        Self { entries: [1, 0, 0, 1].map(Z::from), odd: false }
    }

    /// The matrix of the quotients at `indices`, by a product tree.
    pub(crate) fn of_run(quotients: &Quotients<Z>, indices: Range<usize>) -> Self {
        let leaves = indices.clone().step_by(LEAF_TERMS);
        let mut level: Vec<Self> = leaves
            .map(|start: usize| Self::of_leaf(quotients, start..indices.end.min(start + LEAF_TERMS)))
            .collect();
        Self::of_product(&mut level)
    }

    fn of_product(factors: &mut [Self]) -> Self {
        match factors {
            [] => Self::identity(),
            [only] => std::mem::replace(only, Self::identity()),
            _ => {
                let (left, right) = factors.split_at_mut(factors.len() / 2);
                Self::of_product(left).times(&Self::of_product(right))
            }
        }
    }

    /// Gathers quotients in machine words for as long as they fit.
    fn of_leaf(quotients: &Quotients<Z>, indices: Range<usize>) -> Self {
        const EMPTY: ([i64; 4], bool) = ([1, 0, 0, 1], false);
        let widen = |(entries, odd): ([i64; 4], bool)| Self { entries: entries.map(Z::from), odd };
        let mut factors: Vec<Self> = Vec::new();
        let mut run: ([i64; 4], bool) = EMPTY;
        for index in indices {
            let ([a, b, c, d], odd) = run;
            let extended = quotients.word(index).ok().and_then(|q: i64| {
                Some([a.checked_mul(q)?.checked_add(b)?, a, c.checked_mul(q)?.checked_add(d)?, c])
            });
            if let Some(entries) = extended {
                run = (entries, !odd);
            } else {
                let mut factor: Self = widen(std::mem::replace(&mut run, EMPTY));
                factor.push(&quotients.get(index));
                factors.push(factor);
            }
        }
        factors.push(widen(run));
        Self::of_product(&mut factors)
    }

    /// Lengthens the run by one quotient.
    pub(crate) fn push(&mut self, quotient: &Z) {
        let [p, earlier_p, q, earlier_q] = &mut self.entries;
        *earlier_p += &p.times(quotient);
        *earlier_q += &q.times(quotient);
        std::mem::swap(p, earlier_p);
        std::mem::swap(q, earlier_q);
        self.odd = !self.odd;
    }

    pub(crate) fn times(&self, right: &Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (&self.entries, &right.entries);
        let separately = |[x, y]: [&Z; 2]| [a.times(x) + b.times(y), c.times(x) + d.times(y)];
        let [[p, q], [earlier_p, earlier_q]] = matrix_product([a, b, c, d], [[e, g], [f, h]])
            .unwrap_or_else(|| [[e, g], [f, h]].map(separately));
        Self { entries: [p, earlier_p, q, earlier_q], odd: self.odd != right.odd }
    }

    /// The tail that this matrix maps to `value`: the remainders that the run leaves of its parts.
    pub(crate) fn tail_of(&self, value: &Parts<Z>) -> Parts<Z> {
        let ([p, earlier_p, q, earlier_q], a, b) = (&self.entries, &value.numerator, &value.denominator);
        // The transform takes no signs, so it is given 2ʷ − b for −b.
        let (width, rows): (u64, [&Z; 4]) = (b.width(), [earlier_q, earlier_p, q, p]);
        let (numerator, denominator): (Z, Z) =
            match matrix_product(rows, [[a, &(Z::from(1).shifted_up(width) - b)]]) {
                Some([[first, second]]) => {
                    (first - earlier_p.shifted_up(width), p.shifted_up(width) - second)
                }
                None => (earlier_q.times(a) - earlier_p.times(b), p.times(b) - q.times(a)),
            };
        if self.odd {
            Parts { numerator: -numerator, denominator: -denominator }
        } else {
            Parts { numerator, denominator }
        }
    }

    /// The last convergent of the run.
    pub(crate) fn last(&self) -> Parts<Z> {
        Parts { numerator: self.entries[0].clone(), denominator: self.entries[2].clone() }
    }

    /// The convergent before the last.
    pub(crate) fn previous(&self) -> Parts<Z> {
        Parts { numerator: self.entries[1].clone(), denominator: self.entries[3].clone() }
    }

    /// The convergent that one more quotient would give.
    pub(crate) fn next_with(&self, quotient: &Z) -> Parts<Z> {
        let [p, earlier_p, q, earlier_q] = &self.entries;
        Parts { numerator: p.times(quotient) + earlier_p, denominator: q.times(quotient) + earlier_q }
    }
}
