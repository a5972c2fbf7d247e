//! Walks down the Stern–Brocot tree toward a rational, as far as bounds on the parts allow.

use std::cmp::Ordering;

use super::approximation::Side;
use crate::kernel::euclid::{Matrix, reduce};
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// The greatest allowed absolute values of the parts of a fraction.
pub(super) struct Limits<Z> {
    pub(super) numerator: Option<Z>,
    pub(super) denominator: Option<Z>,
}

impl<Z: BigInteger> Limits<Z> {
    pub(super) fn least_width(&self) -> Option<u64> {
        self.numerator.iter().chain(&self.denominator).map(Z::width).min()
    }

    /// The greatest quotient that may follow those of `matrix`.
    fn room(&self, matrix: &Matrix<Z>) -> Option<Z> {
        let room_in_row = |(limit, row): (&Option<Z>, &[Z])| {
            let spare: Z = limit.clone()? - &row[1];
            if row[0].is_known_zero() {
                spare.is_less_than_zero().then(|| 0.into())
            } else {
                Some(spare.floor_division(&row[0]).0)
            }
        };
        [&self.numerator, &self.denominator]
            .into_iter()
            .zip(matrix.entries.chunks(2))
            .filter_map(room_in_row)
            .min()
    }

    /// While the remainders of `value` stay above this floor, its convergents are within the limits.
    fn safe_floor(&self, value: &Parts<Z>) -> u64 {
        let floor = |part: &Z, limit: &Option<Z>| {
            limit.as_ref().map_or(0, |limit: &Z| (part.width() + 1).saturating_sub(limit.width()))
        };
        floor(&value.numerator, &self.numerator).max(floor(&value.denominator, &self.denominator))
    }
}

/// The convergents of the absolute value of a rational that are within some limits.
pub(super) struct Descent<'a, Z> {
    value: &'a Parts<Z>,
    limits: &'a Limits<Z>,
    magnitude: Parts<Z>,
    matrix: Matrix<Z>,
    /// The part of the next quotient that fits, unless the value itself was reached.
    room: Option<Z>,
}

impl<'a, Z: BigInteger> Descent<'a, Z> {
    pub(super) fn new(value: &'a Parts<Z>, limits: &'a Limits<Z>) -> Self {
        let magnitude: Parts<Z> = if value.is_negative() { value.clone().negated() } else { value.clone() };
        let (mut matrix, mut tail): (Matrix<Z>, Parts<Z>) = (Matrix::identity(), magnitude.clone());
        let mut safe_floor: Option<u64> = Some(limits.safe_floor(&magnitude));
        while !tail.is_infinite() {
            let (quotient, next) = tail.split();
            if let Some(room) = limits.room(&matrix).filter(|room: &Z| *room < quotient) {
                return Self { value, limits, magnitude, matrix, room: Some(room) };
            }
            matrix.push(&quotient);
            tail = next;
            if let Some(floor) = safe_floor.take() {
                matrix = matrix.times(&reduce(&mut tail, floor, &mut ()));
            }
        }
        Self { value, limits, magnitude, matrix, room: None }
    }

    pub(super) fn value(&self) -> &Parts<Z> {
        self.value
    }

    fn with_sign(&self, magnitude: Parts<Z>) -> Parts<Z> {
        if self.value.is_negative() { magnitude.negated() } else { magnitude }
    }

    /// The closest allowed fraction on `side`, if there is one.
    pub(super) fn closest(&self, side: Side) -> Option<Parts<Z>> {
        let convergent: Parts<Z> = self.matrix.last();
        let Some(room) = &self.room else {
            return Some(self.with_sign(convergent));
        };
        let semiconvergent: Parts<Z> = self.matrix.next_with(room);
        let (inner, outer) =
            if self.matrix.odd { (convergent, semiconvergent) } else { (semiconvergent, convergent) };
        let goes_outward: bool = match side {
            Side::Below => self.value.is_negative(),
            Side::Above => !self.value.is_negative(),
            Side::Either if outer.is_infinite() => false,
            Side::Either => {
                let distances: Ordering = outer.minus(&self.magnitude).compare(&self.magnitude.minus(&inner));
                let lesser: Ordering =
                    if self.value.is_negative() { Ordering::Less } else { Ordering::Greater };
                distances.then(outer.denominator.cmp(&inner.denominator)).then(lesser).is_lt()
            }
        };
        let chosen: Parts<Z> = if goes_outward { outer } else { inner };
        (!chosen.is_infinite()).then(|| self.with_sign(chosen))
    }

    /// The last few allowed convergents of the value itself, the last one first.
    pub(super) fn last_convergents(&self) -> Vec<Parts<Z>> {
        let mut last: Vec<Parts<Z>> = vec![self.matrix.last(), self.matrix.previous()];
        // Before the first convergent stand 1/0 and 0/1, which are none.
        last.truncate(last.iter().position(Parts::is_infinite).unwrap_or(2));
        if !self.value.is_negative() {
            return last;
        }
        // Those of −x are those of x, negated, but start at −⌈x⌉, and have −⌊x⌋ only if it is nearer.
        let (floor, tail) = self.magnitude.split();
        if !tail.is_infinite() {
            let ceiling: Parts<Z> = Parts::integer(floor.clone() + Z::from(1));
            let is_floor_nearer: bool = tail.numerator > tail.denominator.shifted_up(1);
            let floor: Parts<Z> = Parts::integer(floor);
            last.retain(|convergent: &Parts<Z>| {
                *convergent != ceiling && (is_floor_nearer || *convergent != floor)
            });
            if self.limits.numerator.as_ref().is_none_or(|limit: &Z| ceiling.numerator <= *limit) {
                last.push(ceiling);
            }
        }
        last.into_iter().map(Parts::negated).collect()
    }
}
