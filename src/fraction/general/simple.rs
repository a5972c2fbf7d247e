//! Conversions between general and simple continued fractions.
//!
//! A term is *tame* if aₙ/(bₙ₋₁bₙ) ≥ −1/4. Then x ↦ that ratio/(1 + x) maps [−1/2, ∞) into itself. So if all terms
//! after n are tame, they multiply bₙ by some factor from 1/2 to infinity.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::convergent::{Matrix, matrix_product};
use super::polynomial::tame_start;
use super::{ContinuedFraction, MAX_FRACTION_DEPTH};
use crate::error::{Error, Result};
use crate::fraction::SimpleFraction;
use crate::tower::sealed::Parts;
use crate::tower::{BigInteger, ExactReal, Ring};

/// What the way a fraction was built says about all its late terms.
#[derive(Clone)]
pub(super) enum Tail<C> {
    Unknown,
    /// Up to equivalence, all terms from this index on are positive.
    PositiveFrom(usize),
    /// Up to equivalence, term n + `delay` is the value of these polynomials at n.
    Polynomial {
        polynomials: Arc<[Vec<C>; 2]>,
        delay: usize,
        /// Whether it takes an equivalence.
        is_rescaled: bool,
    },
}

impl<C: Clone> Tail<C> {
    /// The same, once a term is put in front.
    pub(super) fn delayed(&self) -> Self {
        match self {
            Self::Unknown => Self::Unknown,
            Self::PositiveFrom(index) => Self::PositiveFrom(index + 1),
            Self::Polynomial { polynomials, delay, is_rescaled } => Self::Polynomial {
                polynomials: polynomials.clone(),
                delay: delay + 1,
                is_rescaled: *is_rescaled,
            },
        }
    }

    /// The same, after an equivalence transform.
    pub(super) fn rescaled(&self) -> Self {
        let mut tail: Self = self.clone();
        if let Self::Polynomial { is_rescaled, .. } = &mut tail {
            *is_rescaled = true;
        }
        tail
    }

    /// The same, in a type that holds the terms exactly.
    pub(super) fn converted<D>(&self, convert: impl Fn(&C) -> Result<D>) -> Tail<D> {
        match self {
            Self::Unknown => Tail::Unknown,
            Self::PositiveFrom(index) => Tail::PositiveFrom(*index),
            Self::Polynomial { polynomials, delay, is_rescaled } => {
                match polynomials.each_ref().map(|terms: &Vec<C>| terms.iter().map(&convert).collect()) {
                    [Ok(a), Ok(b)] => Tail::Polynomial {
                        polynomials: Arc::new([a, b]),
                        delay: *delay,
                        is_rescaled: *is_rescaled,
                    },
                    _ => Tail::Unknown,
                }
            }
        }
    }
}

impl<C: Ring> ContinuedFraction<C> {
    /// The simple fraction as a general one: every aₙ is 1, and bₙ is the image of its term n.
    pub fn from_simple_in<Z: BigInteger>(simple: &SimpleFraction<Z>, context: &C::Context) -> Self {
        let (simple, one): (SimpleFraction<Z>, C) = (simple.clone(), C::one_in(context));
        let term = move |index: usize| {
            Ok(simple
                .term(index)?
                .map(|term: Z| (one.clone(), C::from_integer_in(&term.to_big_int(), &one.context()))))
        };
        Self { tail: Tail::PositiveFrom(2), ..Self::generate(context, term) }
    }
}

impl<C: Ring<Context = ()>, Z: BigInteger> From<&SimpleFraction<Z>> for ContinuedFraction<C> {
    fn from(simple: &SimpleFraction<Z>) -> Self {
        Self::from_simple_in(simple, &())
    }
}

impl<C: Ring + ExactReal> ContinuedFraction<C> {
    /// The same number as a simple fraction, every term of which is proven.
    ///
    /// That takes a fraction that ends, or one with aₙ/(bₙ₋₁bₙ) ≥ −1/4 from some n on. This is shown for exact
    /// fractions made [from polynomials](Self::from_polynomials) or from a simple fraction, also after
    /// [`cons`](Self::cons) and equivalence transforms. For other endless ones reading is [`Error::Undecided`]:
    /// see [`to_simple_assuming`](Self::to_simple_assuming).
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// // Apéry: ζ(3) = 6/(5 − 1⁶/(117 − 2⁶/(535 − …))).
    /// let [zero, five, six] = [0, 5, 6].map(BigInt::from);
    /// let (a, b) = ([0, 0, 0, 0, 0, 0, -1].map(BigInt::from), [5, 27, 51, 34].map(BigInt::from));
    /// let apery = ContinuedFraction::cons(zero, six, &ContinuedFraction::from_polynomials(five, a, b));
    /// let zeta: SimpleFraction = apery.to_simple();
    /// assert_eq!(zeta.terms(6)?, [1, 4, 1, 18, 1, 1].map(BigInt::from));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn to_simple<Z: BigInteger>(&self) -> SimpleFraction<Z> {
        // Rounded terms only come near those that the proof is about.
        let is_exact: bool = C::precision_in(self.context()).is_none();
        self.enclosed(match if is_exact { self.tail.converted(exact) } else { Tail::Unknown } {
            Tail::Unknown => None,
            Tail::PositiveFrom(index) => Some(index),
            Tail::Polynomial { polynomials, delay, .. } => {
                tame_start(&polynomials, 2).map(|(start, _)| start + delay)
            }
        })
    }

    /// Like [`to_simple`](Self::to_simple), on the caller's word that aₙ/(bₙ₋₁bₙ) ≥ −1/4 for every n ≥ `start`.
    ///
    /// Positive terms meet the condition. Reading is [`Error::InvalidInput`] if a term that is used does not.
    pub fn to_simple_assuming<Z: BigInteger>(&self, start: usize) -> SimpleFraction<Z> {
        self.enclosed(Some(start))
    }

    fn enclosed<Z: BigInteger>(&self, tame_start: Option<usize>) -> SimpleFraction<Z> {
        let fraction: Self = self.clone();
        SimpleFraction::from_enclosures(move |bits: u32| {
            let depth: usize = tame_start.unwrap_or(0).min(MAX_FRACTION_DEPTH) + bits as usize / 2 + 2;
            fraction.enclosure::<Z>(depth, tame_start)
        })
    }

    /// The values at `depth` with the last denominator halved and made infinite, in order.
    fn enclosure<Z: BigInteger>(
        &self,
        depth: usize,
        tame_start: Option<usize>,
    ) -> Result<(BigRational, BigRational)> {
        let elements: Vec<BigRational> = self.elements(depth)?.iter().map(exact).collect::<Result<_>>()?;
        let reached: usize = elements.len() / 2;
        if reached == depth {
            let unproven =
                || Error::undecided("nothing is known of the later terms of the continued fraction");
            let is_wild = |n: &usize| !is_tame(&elements[2 * n - 2], &elements[2 * n - 1], &elements[2 * n]);
            if let Some(n) = (tame_start.ok_or_else(unproven)?.max(2)..=depth).find(is_wild) {
                return Err(Error::invalid_input(format!(
                    "a(n)/(b(n-1) b(n)) is not at least -1/4 at n = {n}"
                )));
            }
        }
        // Each factor is [[b, a], [1, 0]] times a common denominator. The last has a = 1 in order to keep both columns.
        let one: BigRational = BigRational::from_integer(1.into());
        let factor = |index: usize| {
            let (b, a) = (&elements[2 * index], elements.get(2 * index + 1).unwrap_or(&one));
            let rows: Matrix<BigInt> =
                [[b.numer() * a.denom(), a.numer() * b.denom()], [a.denom() * b.denom(), BigInt::zero()]];
            Ok(rows.map(|row: [BigInt; 2]| row.map(|entry: BigInt| Z::from_integer_in(&entry, &()))))
        };
        let rows: Matrix<Z> = matrix_product(0, reached + 1, &factor)?;
        // The innermost denominator b becomes b + w, for w = 0 if the fraction has ended, else −b/2 and infinity.
        let half: BigRational = -&elements[2 * reached] / BigInt::from(2);
        let [[p, p_before], [q, q_before]] = rows.map(|row: [Z; 2]| row.map(|entry: Z| entry.to_big_int()));
        if reached < depth {
            let value: BigRational = if q.is_zero() { Err(Error::division_by_zero())? } else { signed(p, q) };
            return Ok((value.clone(), value));
        }
        let at_half = |last: BigInt, before: &BigInt| last * half.denom() + before * half.numer();
        let (p, q): (BigInt, BigInt) = (at_half(p, &p_before), at_half(q, &q_before));
        if q.is_zero() || q.sign() * half.numer().sign() != -q_before.sign() {
            return Err(Error::undecided("the continued fraction may be infinite"));
        }
        let (first, second): (BigRational, BigRational) = (signed(p, q), signed(p_before, q_before));
        let is_in_order: bool = first.numer() * second.denom() <= second.numer() * first.denom();
        Ok(if is_in_order { (first, second) } else { (second, first) })
    }
}

/// The quotient with a positive denominator, not reduced.
fn signed(numerator: BigInt, denominator: BigInt) -> BigRational {
    BigRational::new_raw(numerator * denominator.signum(), denominator.abs())
}

fn exact(value: &impl ExactReal) -> Result<BigRational> {
    let Parts { numerator, denominator } = value.exact_parts()?;
    Ok(signed(numerator, denominator))
}

fn is_tame(b_before: &BigRational, a: &BigRational, b: &BigRational) -> bool {
    let below: BigInt = b_before.numer() * b.numer() * a.denom();
    let above: BigInt = a.numer() * b_before.denom() * b.denom() * 4;
    !below.is_zero() && (above + &below).sign() != -below.sign()
}
