//! Convergents: one after another, or a deep one at once.

use std::iter::FusedIterator;

use super::{ContinuedFraction, Scaled};
use crate::error::Result;
use crate::number::{ByValue, admitted};
use crate::tower::Ring;

/// A convergent Aₙ/Bₙ, left undivided so that it exists over every ring and where Bₙ is zero.
///
/// Aₙ = bₙAₙ₋₁ + aₙAₙ₋₂, and Bₙ likewise, so the two need not be coprime. Floats that would be huge or tiny are
/// both scaled by one power of two.
///
/// The values of deep convergents are close: compare `BigRational` ones with
/// [`compare_exact`](crate::number::compare_exact).
#[derive(Clone, Debug, Eq)]
pub struct Convergent<C> {
    numerator: C,
    denominator: C,
}

impl<C: PartialEq> PartialEq for Convergent<C> {
    fn eq(&self, other: &Self) -> bool {
        [&self.numerator, &self.denominator].map(ByValue)
            == [&other.numerator, &other.denominator].map(ByValue)
    }
}

impl<C: Ring> Convergent<C> {
    /// Aₙ.
    pub fn numerator(&self) -> &C {
        &self.numerator
    }

    /// Bₙ.
    pub fn denominator(&self) -> &C {
        &self.denominator
    }

    /// Aₙ/Bₙ.
    ///
    /// # Errors
    /// As for [`Ring::try_div`].
    pub fn value(&self) -> Result<C> {
        self.numerator.try_div(&self.denominator)
    }

    fn of(numerator: &Scaled<C>, denominator: &Scaled<C>) -> Result<Self> {
        Scaled::in_range(numerator, denominator)
            .map(|(numerator, denominator)| Self { numerator, denominator })
    }
}

/// The last two values of xₙ = bₙxₙ₋₁ + aₙxₙ₋₂.
#[derive(Clone, Debug)]
pub(super) struct Recurrence<C> {
    pub(super) last: Scaled<C>,
    pub(super) before: Scaled<C>,
}

impl<C: Ring> Recurrence<C> {
    pub(super) fn new(last: &C, before: &C) -> Result<Self> {
        Ok(Self { last: Scaled::new(last)?, before: Scaled::new(before)? })
    }

    pub(super) fn step(&mut self, a: &C, b: &C) -> Result<()> {
        let next: Scaled<C> = Scaled::combination(b, &self.last, a, &self.before)?;
        self.before = std::mem::replace(&mut self.last, next);
        Ok(())
    }
}

/// A 2 × 2 matrix, by rows.
pub(super) type Matrix<C> = [[C; 2]; 2];

/// The product of `factor(k)` for k in `start..end`, which is not empty, by binary splitting.
pub(super) fn matrix_product<C: Ring>(
    start: usize,
    end: usize,
    factor: &impl Fn(usize) -> Result<Matrix<C>>,
) -> Result<Matrix<C>> {
    if end - start == 1 {
        return factor(start);
    }
    let middle: usize = start.midpoint(end);
    let left: Matrix<C> = matrix_product(start, middle, factor)?;
    let [[a, b], [c, d]] = matrix_product(middle, end, factor)?;
    let (context, reversed_columns): (C::Context, Matrix<C>) = (a.context(), [[c, a], [d, b]]);
    Ok(left
        .map(|row: [C; 2]| reversed_columns.each_ref().map(|column| C::dot_reversed(&row, column, &context))))
}

impl<C: Ring> ContinuedFraction<C> {
    /// The convergents b₀, b₀ + a₁/b₁, …. The iterator ends with the fraction, or after its first error.
    pub fn convergents(&self) -> Convergents<C> {
        Convergents { fraction: self.clone(), next: Some(0), state: None }
    }

    /// The convergent with `depth` terms, which past the end is the last one.
    ///
    /// Exact types use binary splitting: O(M(n) log n) for integers of n bits.
    ///
    /// # Errors
    /// As for [`terms`](Self::terms).
    pub fn convergent(&self, depth: usize) -> Result<Convergent<C>> {
        let state: Recurrence<C> = self.collapse(depth, &C::zero_in(self.context()))?;
        Convergent::of(&state.last, &state.before)
    }

    /// The value of the [convergent](Self::convergent) with `depth` terms. Floats use the backward recurrence.
    ///
    /// # Errors
    /// As for [`terms`](Self::terms), and where the value is infinite or the type cannot hold it.
    pub fn value_at_depth(&self, depth: usize) -> Result<C> {
        self.value_with_tail(depth, &C::zero_in(self.context()))
    }

    /// The value with `tail` in place of all that follows: the last denominator, bₙ, becomes bₙ + `tail`.
    ///
    /// A fraction that ends before `depth` has no tail to replace.
    ///
    /// # Errors
    /// As for [`value_at_depth`](Self::value_at_depth).
    pub fn value_with_tail(&self, depth: usize, tail: &C) -> Result<C> {
        let tail: &C = &admitted(tail, self.context())?;
        let state: Recurrence<C> = self.collapse(depth, tail)?;
        state.last.over(&state.before)?.value()
    }

    /// The numerator and the denominator, as `last` and `before`.
    pub(super) fn collapse(&self, depth: usize, tail: &C) -> Result<Recurrence<C>> {
        let elements: &[C] = self.elements(depth)?;
        let reached: usize = elements.len() / 2;
        let (zero, one): (C, C) = (C::zero_in(self.context()), C::one_in(self.context()));
        let mut innermost: C = elements[2 * reached].clone();
        if reached == depth && !tail.is_known_zero() {
            innermost += tail;
        }
        if C::precision_in(self.context()).is_some() {
            return backward(elements, &innermost, |_, _, _, _| {});
        }
        let factor = |index: usize| {
            let row: [C; 2] = match elements.get(2 * index + 1) {
                Some(a) => [elements[2 * index].clone(), a.clone()],
                None => [innermost.clone(), zero.clone()],
            };
            Ok([row, [one.clone(), zero.clone()]])
        };
        let [[numerator, _], [denominator, _]] = matrix_product(0, reached + 1, &factor)?;
        Recurrence::new(&numerator, &denominator)
    }
}

/// Runs t ← b + a/t from the `innermost` denominator outwards. Keeping t as a quotient lets it pass through
/// infinity. After each step `watch` gets a, b, the old denominator of t and the new t.
pub(super) fn backward<C: Ring>(
    elements: &[C],
    innermost: &C,
    mut watch: impl FnMut(&C, &C, &Scaled<C>, &Recurrence<C>),
) -> Result<Recurrence<C>> {
    let mut state: Recurrence<C> = Recurrence::new(innermost, &C::one_in(&innermost.context()))?;
    for pair in elements.chunks_exact(2).rev() {
        let dropped: Scaled<C> = state.before.clone();
        state.step(&pair[1], &pair[0])?;
        watch(&pair[1], &pair[0], &dropped, &state);
    }
    Ok(state)
}

/// The iterator of [`ContinuedFraction::convergents`].
#[derive(Clone, Debug)]
pub struct Convergents<C: Ring> {
    fraction: ContinuedFraction<C>,
    next: Option<usize>,
    /// The numerators and the denominators.
    state: Option<[Recurrence<C>; 2]>,
}

impl<C: Ring> Convergents<C> {
    fn advance(&mut self, index: usize) -> Result<Option<Convergent<C>>> {
        let state: &[Recurrence<C>; 2] = if let Some(state) = &mut self.state {
            let Some((a, b)) = self.fraction.pair(index)? else { return Ok(None) };
            state.iter_mut().try_for_each(|side: &mut Recurrence<C>| side.step(a, b))?;
            state
        } else {
            let (zero, one): (C, C) =
                (C::zero_in(self.fraction.context()), C::one_in(self.fraction.context()));
            self.state.insert([Recurrence::new(&self.fraction.head()?, &one)?, Recurrence::new(&one, &zero)?])
        };
        Convergent::of(&state[0].last, &state[1].last).map(Some)
    }
}

impl<C: Ring> Iterator for Convergents<C> {
    type Item = Result<Convergent<C>>;

    fn next(&mut self) -> Option<Self::Item> {
        let index: usize = self.next.take()?;
        let convergent: Result<Convergent<C>> = self.advance(index).transpose()?;
        self.next = convergent.is_ok().then_some(index + 1);
        Some(convergent)
    }
}

impl<C: Ring> FusedIterator for Convergents<C> {}
