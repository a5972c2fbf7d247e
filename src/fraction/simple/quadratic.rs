//! Exact arithmetic on the numbers (p + q√d)/r.

use std::fmt;
use std::ops::Neg;

use num_bigint::BigInt;

use super::bounds::Bounds;
use crate::error::{Error, Result};
use crate::kernel::euclid::power;
use crate::tower::sealed::Parts;
use crate::tower::{BigInteger, ExactReal, MAX_NUMBER_BITS};

/// Squares of numbers up to this are moved out of a radicand that fits a word. Nothing depends on finding all.
const GREATEST_TRIAL_FACTOR: i64 = 1000;

/// The real number (p + q√d)/r: a quadratic irrational, or a rational where q = 0.
///
/// It converts into a periodic [`SimpleFraction`](super::SimpleFraction), and
/// [back](super::SimpleFraction::to_quadratic). Equality is that of the values.
///
/// ```
/// use huygens::fraction::{Quadratic, SimpleFraction};
///
/// let golden: Quadratic = Quadratic::new(1, 1, 5, 2)?;
/// let square: Quadratic = golden.try_mul(&golden)?;
/// assert_eq!(square.to_string(), "(3 + sqrt(5))/2");
/// assert_eq!(SimpleFraction::from(square).to_string(), "[2; (1)]");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quadratic<Z = BigInt> {
    pub(super) p: Z,
    pub(super) q: Z,
    /// Not a square, or zero where `q` is.
    pub(super) d: Z,
    /// Positive, and without a factor in common with both `p` and `q`.
    pub(super) r: Z,
}

pub(super) fn exact_root<Z: BigInteger>(value: &Z, degree: u32) -> Option<Z> {
    let root: Z = value.root_rounded_down(degree);
    (power(&root, degree) == *value).then_some(root)
}

impl<Z: BigInteger> Quadratic<Z> {
    /// The number (`p` + `q`√`d`)/`r`.
    ///
    /// # Errors
    /// [`Error::Undefined`] if `r` is zero, and [`Error::NotRepresentable`] if `d` is negative.
    pub fn new(p: impl Into<Z>, q: impl Into<Z>, d: impl Into<Z>, r: impl Into<Z>) -> Result<Self> {
        let (p, mut q, mut d, r): (Z, Z, Z, Z) = (p.into(), q.into(), d.into(), r.into());
        if d.is_less_than_zero() {
            return Err(negative_radicand());
        }
        if let Some(root) = exact_root(&d, 2) {
            return Self::normalised(p + q.times(&root), 0.into(), d, r);
        }
        if let Some(mut word) = d.to_word() {
            for factor in 2..=GREATEST_TRIAL_FACTOR.min(word.isqrt()) {
                while word % (factor * factor) == 0 {
                    word /= factor * factor;
                    q *= &Z::from(factor);
                }
            }
            d = word.into();
        }
        Self::normalised(p, q, d, r)
    }

    /// Exactly this rational.
    ///
    /// # Errors
    /// As for [`SimpleFraction::from_exact`](super::SimpleFraction::from_exact).
    pub fn from_exact(value: impl ExactReal) -> Result<Self> {
        Self::rational(Parts::of(value)?)
    }

    /// The square root of a rational.
    ///
    /// # Errors
    /// [`Error::NotRepresentable`] if it is negative, and as for [`from_exact`](Self::from_exact).
    pub fn sqrt(value: impl ExactReal) -> Result<Self> {
        let Parts { numerator, denominator } = Parts::<Z>::of(value)?.reduced();
        match exact_root(&denominator, 2) {
            Some(root) => Self::new(0, 1, numerator, root),
            None => Self::new(0, 1, numerator.times(&denominator), denominator),
        }
    }

    /// The integers p, q, d and r. The last is positive; d is zero for a rational, and may have square factors.
    pub fn parts(&self) -> [&Z; 4] {
        [&self.p, &self.q, &self.d, &self.r]
    }

    /// The value, if it is rational.
    pub fn to_ratio(&self) -> Option<Z::Ratio> {
        self.rational_parts().map(Z::ratio_of_coprime)
    }

    /// The number (p − q√d)/r.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { q: -self.q.clone(), ..self.clone() }
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::NotRepresentable`] if the result is not quadratic, because the operands lie in different fields,
    /// and [`Error::LimitExceeded`] if its parts might pass [`MAX_NUMBER_BITS`].
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        let (d, [p, q, r]) = self.common_field(other)?;
        Self::normalised(
            self.p.times(&r) + p.times(&self.r),
            self.q.times(&r) + q.times(&self.r),
            d,
            self.r.times(&r),
        )
    }

    /// The difference.
    ///
    /// # Errors
    /// As for [`try_add`](Self::try_add).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other.clone())
    }

    /// The product. That of two pure roots exists even across fields: √2·√3 = √6.
    ///
    /// # Errors
    /// As for [`try_add`](Self::try_add).
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        match self.common_field(other) {
            Ok((d, [p, q, r])) => {
                let rational: Z = self.p.times(&p) + self.q.times(&q).times(&d);
                Self::normalised(rational, self.p.times(&q) + self.q.times(&p), d, self.r.times(&r))
            }
            Err(Error::NotRepresentable { .. }) if self.p.is_known_zero() && other.p.is_known_zero() => {
                Self::new(0, self.q.times(&other.q), self.d.times(&other.d), self.r.times(&other.r))
            }
            Err(error) => Err(error),
        }
    }

    /// The quotient.
    ///
    /// # Errors
    /// [`Error::Undefined`] for a zero divisor, and as for [`try_mul`](Self::try_mul).
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        let Self { p, q, d, r } = divisor;
        let norm: Z = p.times(p) - q.times(q).times(d);
        self.try_mul(&Self::normalised(p.times(r), -q.times(r), d.clone(), norm)?)
    }

    pub(super) fn rational(value: Parts<Z>) -> Result<Self> {
        Self::normalised(value.numerator, 0.into(), 0.into(), value.denominator)
    }

    pub(super) fn rational_parts(&self) -> Option<Parts<Z>> {
        self.q.is_known_zero().then(|| Parts { numerator: self.p.clone(), denominator: self.r.clone() })
    }

    pub(super) fn size(&self) -> u64 {
        self.parts().map(Z::width).into_iter().max().unwrap_or(0)
    }

    /// Bounds on an irrational value.
    pub(super) fn bounds(&self, bits: u64) -> Bounds<Z> {
        let root: Z = self.q.times(&self.q).times(&self.d).shifted_up(2 * bits).root_rounded_down(2);
        let below: Z =
            self.p.shifted_up(bits) + if self.q.is_less_than_zero() { -root - Z::from(1) } else { root };
        Bounds::of_width(below, &1.into(), self.r.shifted_up(bits))
    }

    /// `d` must not be a square, unless `q` is zero.
    fn normalised(p: Z, q: Z, d: Z, r: Z) -> Result<Self> {
        if r.is_known_zero() {
            return Err(Error::division_by_zero());
        }
        let common: Z = r.common_divisor(&q).common_divisor(&p);
        let common: Z = if r.is_less_than_zero() { -common } else { common };
        let [p, q, r] = [p, q, r].map(|part: Z| part.floor_division(&common).0);
        Ok(Self { d: if q.is_known_zero() { 0.into() } else { d }, p, q, r })
    }

    /// A radicand that serves both, and the p, q and r of `other` over it.
    fn common_field(&self, other: &Self) -> Result<(Z, [Z; 3])> {
        if 2 * (self.size() + other.size()) > MAX_NUMBER_BITS {
            return Err(Error::limit_exceeded("the size of an exact number in bits", MAX_NUMBER_BITS));
        }
        let Self { p, q, d, r } = other.clone();
        if self.q.is_known_zero() || q.is_known_zero() || self.d == d {
            return Ok((d.max(self.d.clone()), [p, q, r]));
        }
        let root: Z = exact_root(&self.d.times(&d), 2)
            .ok_or_else(|| Error::not_representable("the operands lie in different quadratic fields"))?;
        Ok((self.d.clone(), [p.times(&self.d), q.times(&root), r.times(&self.d)]))
    }
}

pub(super) fn negative_radicand() -> Error {
    Error::not_representable("the principal root of a negative number is complex")
}

impl<Z: BigInteger> From<i64> for Quadratic<Z> {
    fn from(value: i64) -> Self {
        Self { p: value.into(), q: 0.into(), d: 0.into(), r: 1.into() }
    }
}

impl<Z: BigInteger> Neg for Quadratic<Z> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { p: -self.p, q: -self.q, ..self }
    }
}

impl<Z: BigInteger> PartialEq for Quadratic<Z> {
    fn eq(&self, other: &Self) -> bool {
        let squared_root = |value: &Self, scale: &Z| {
            let scaled: Z = value.q.times(scale);
            (value.q.is_less_than_zero(), scaled.times(&scaled).times(&value.d))
        };
        self.p.times(&other.r) == other.p.times(&self.r)
            && squared_root(self, &other.r) == squared_root(other, &self.r)
    }
}

impl<Z: BigInteger> Eq for Quadratic<Z> {}

/// Prints as `(1 + 3*sqrt(5))/2`, without the parts that are zero or one.
impl<Z: BigInteger> fmt::Display for Quadratic<Z> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { p, q, d, r } = self;
        let negative: bool = q.is_less_than_zero();
        let factor: Z = if negative { -q.clone() } else { q.clone() };
        let root: String =
            if factor.width() == 1 { format!("sqrt({d})") } else { format!("{factor}*sqrt({d})") };
        let (sign, is_whole): (&str, bool) = (if negative { "-" } else { "+" }, r.width() == 1);
        match (p.is_known_zero(), q.is_known_zero()) {
            (_, true) => write!(out, "{p}"),
            (true, _) => write!(out, "{}{root}", if negative { sign } else { "" }),
            _ if is_whole => write!(out, "{p} {sign} {root}"),
            _ => write!(out, "({p} {sign} {root})"),
        }?;
        if is_whole { Ok(()) } else { write!(out, "/{r}") }
    }
}
