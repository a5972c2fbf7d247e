//! Quadratic irrationals to periods and back, and Pell's equation.

use super::bounds::Bounds;
use super::node::{Definition, End, Known, MAX_FRACTION_TERMS, Nature, Outlook, Producer, SimpleFraction};
use super::quadratic::Quadratic;
use super::sources::checked_term;
use crate::error::{Error, Result};
use crate::kernel::euclid::{Matrix, QuotientSink, Quotients};
use crate::series::graph::Step;
use crate::tower::BigInteger;

/// The complete quotient (P + √D)/Q, where Q divides D − P².
struct Surd<Z> {
    p: Z,
    q: Z,
    /// (D − P²)/Q, which spares each step a long division.
    cofactor: Z,
    /// ⌊√D⌋.
    root: Z,
    /// The index, P and Q of the first reduced quotient. By Galois's theorem the period starts just there.
    period_start: Option<(usize, Z, Z)>,
}

impl<Z: BigInteger> Surd<Z> {
    fn new(value: &Quadratic<Z>) -> Self {
        let scale: Z = if value.q.is_less_than_zero() { -value.r.clone() } else { value.r.clone() };
        let radicand: Z = value.q.times(&value.q).times(&value.d);
        Self {
            p: value.p.times(&scale),
            q: value.r.times(&scale),
            cofactor: (radicand.clone() - value.p.times(&value.p))
                * Z::from(if scale.is_less_than_zero() { -1 } else { 1 }),
            root: radicand.times(&scale).times(&scale).root_rounded_down(2),
            period_start: None,
        }
    }

    /// Gives term `index` and moves on. The second result is where the period starts, if this term ends it.
    fn step(&mut self, index: usize) -> (Z, Option<usize>) {
        let mut top: Z = self.p.clone() + &self.root;
        if self.period_start.is_none()
            && self.p <= self.root
            && self.q <= top
            && self.root < self.q.clone() + &self.p
        {
            self.period_start = Some((index, self.p.clone(), self.q.clone()));
        }
        if self.q.is_less_than_zero() {
            top += &Z::from(1);
        }
        let term: Z = top.floor_division(&self.q).0;
        let next_p: Z = term.times(&self.q) - &self.p;
        self.p -= &next_p;
        self.cofactor += &term.times(&self.p);
        self.p = next_p;
        std::mem::swap(&mut self.q, &mut self.cofactor);
        let closed = self.period_start.as_ref().filter(|(_, p, q)| *p == self.p && *q == self.q);
        (term, closed.map(|(start, ..)| *start))
    }
}

impl<Z: BigInteger> Producer<Z> for Surd<Z> {
    fn produce(&mut self, owner: &SimpleFraction<Z>, _: usize) -> Step {
        let mut known = owner.known();
        let (term, start) = self.step(known.terms.len());
        known.terms.push(term);
        known.end = start.map(|start: usize| End::Periodic { start });
        Ok(())
    }
}

impl<Z: BigInteger> From<Quadratic<Z>> for SimpleFraction<Z> {
    fn from(value: Quadratic<Z>) -> Self {
        if let Some(rational) = value.rational_parts() {
            return Self::from_bounds(Bounds::Point(rational));
        }
        let (outlook, surd) =
            (Outlook { input_bits: value.size(), ..Nature::Irrational.into() }, Surd::new(&value));
        Self::new(Definition::Quadratic(value), outlook, surd)
    }
}

impl<Z: BigInteger> SimpleFraction<Z> {
    /// The terms of `lead_in`, then those of `period` for ever. Both are cut to their shortest.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] if the period is empty, or a term that is not the first is not positive.
    pub fn periodic<T: Into<Z>>(
        lead_in: impl IntoIterator<Item = T>,
        period: impl IntoIterator<Item = T>,
    ) -> Result<Self> {
        let mut terms: Vec<Z> = lead_in.into_iter().map(T::into).collect();
        let mut start: usize = terms.len();
        terms.extend(period.into_iter().map(T::into));
        let period: &[Z] = &terms[start..];
        let length: usize = (1..=period.len())
            .find(|shift: &usize| {
                period.len().is_multiple_of(*shift) && period[*shift..] == period[..period.len() - shift]
            })
            .ok_or_else(|| Error::invalid_input("the period is empty"))?;
        // The first term of the period comes again, so it must be positive even at index 0.
        checked_term(period[0].clone(), start + length)?;
        while start > 0 && terms[start - 1] == terms[start - 1 + length] {
            start -= 1;
        }
        terms.truncate(start + length);
        Self::from_list(terms, End::Periodic { start })
    }

    /// The value in closed form, if it is known to be quadratic or turns out to be rational.
    ///
    /// # Errors
    /// As for [`to_ratio`](Self::to_ratio) otherwise: a period is never guessed from terms.
    pub fn to_quadratic(&self) -> Result<Quadratic<Z>> {
        match self.known_quadratic(u64::MAX) {
            Some(value) => Ok(value),
            None if self.node.outlook.nature == Nature::Irrational => {
                Err(Error::not_representable("a number that is not known to be quadratic"))
            }
            None => Quadratic::from_exact(self.to_ratio()?),
        }
    }

    /// The closed form, if the definition gives one and has at most `max_bits` bits.
    pub(super) fn known_quadratic(&self, max_bits: u64) -> Option<Quadratic<Z>> {
        match &self.node.definition {
            _ if self.node.outlook.input_bits > max_bits => None,
            Definition::Given(Bounds::Point(point)) => Quadratic::rational(point.clone()).ok(),
            Definition::Quadratic(value) => Some(value.clone()),
            Definition::Terms => {
                let known: &Known<Z> = &self.known();
                match known.end {
                    Some(End::Periodic { start }) => closed_form(&known.terms, start).ok(),
                    Some(End::Exact) if self.is_listed() => {
                        Quadratic::rational(Matrix::of_run(&known.terms, 0..known.terms.len()).last()).ok()
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

/// The value of `terms`, which repeat from `start` on.
fn closed_form<Z: BigInteger>(terms: &Quotients<Z>, start: usize) -> Result<Quadratic<Z>> {
    // The repeating tail t = (a t + b)/(c t + d) is the greater root of c t² − (a − d) t − b.
    let [a, b, c, d] = Matrix::of_run(terms, start..terms.len()).entries;
    let trace_gap: Z = a - d;
    let content: Z = c.common_divisor(&b).common_divisor(&trace_gap);
    let [c, trace_gap, b] = [c, trace_gap, b].map(|part: Z| part.floor_division(&content).0);
    let discriminant: Z = trace_gap.times(&trace_gap) + b.times(&c).shifted_up(2);
    let tail: Quadratic<Z> = Quadratic::new(trace_gap, 1, discriminant, c.shifted_up(1))?;
    let [a, b, c, d] = Matrix::of_run(terms, 0..start).entries;
    let linear = |slope: Z, offset: Z| {
        tail.try_mul(&Quadratic::from_exact(slope)?)?.try_add(&Quadratic::from_exact(offset)?)
    };
    linear(a, b)?.try_div(&linear(c, d)?)
}

/// The least positive x and y with x² − d y² = 1.
///
/// ```
/// use huygens::number::BigInt;
///
/// let (x, y) = huygens::fraction::pell(&BigInt::from(61))?;
/// assert_eq!((x, y), (1766319049.into(), 226153980.into()));
/// # Ok::<(), huygens::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] if `d` is negative or a square, and [`Error::LimitExceeded`] if the period of √d is
/// longer than [`MAX_FRACTION_TERMS`] divided by the 64-bit words in `d`.
pub fn pell<Z: BigInteger>(d: &Z) -> Result<(Z, Z)> {
    let Matrix { entries: [x, _, y, _], odd } = first_period(d)?;
    Ok(if odd { (x.times(&x).shifted_up(1) + Z::from(1), x.times(&y).shifted_up(1)) } else { (x, y) })
}

/// The least positive x and y with x² − d y² = −1, if there are any.
///
/// # Errors
/// As for [`pell`].
pub fn negative_pell<Z: BigInteger>(d: &Z) -> Result<Option<(Z, Z)>> {
    let Matrix { entries: [x, _, y, _], odd } = first_period(d)?;
    Ok(odd.then_some((x, y)))
}

/// The terms of √d before the last of its first period. Their convergent x/y has x² − d y² = ±1.
fn first_period<Z: BigInteger>(d: &Z) -> Result<Matrix<Z>> {
    let root: Quadratic<Z> = (Quadratic::sqrt(d).ok())
        .filter(|root: &Quadratic<Z>| root.rational_parts().is_none())
        .ok_or_else(|| Error::invalid_input("Pell's equation needs a positive d that is not a square"))?;
    let (mut surd, mut terms): (Surd<Z>, Quotients<Z>) = (Surd::new(&root), Quotients::new());
    let limit: u64 = MAX_FRACTION_TERMS as u64 / d.width().div_ceil(64);
    for index in 0..=limit as usize {
        match surd.step(index) {
            (term, None) => terms.push(term),
            (_, Some(_)) => return Ok(Matrix::of_run(&terms, 0..index)),
        }
    }
    Err(Error::limit_exceeded("the length of the period", limit))
}
