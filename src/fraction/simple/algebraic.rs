//! Real algebraic numbers: roots of rationals and of integer polynomials.

use std::sync::Mutex;

use super::bounds::Bounds;
use super::derived::Derivation;
use super::node::{Nature, Outlook, SimpleFraction, lock};
use super::quadratic::{Quadratic, exact_root, negative_radicand};
use super::refinement::{MAX_WORKING_BITS, too_precise};
use super::sturm::{scaled_value, sign_at, sign_changes, sturm_sequence};
use crate::algebra::Polynomial;
use crate::error::{Error, Result};
use crate::tower::sealed::Parts;
use crate::tower::{BigInteger, ExactReal};

/// The highest degree of a polynomial that defines a [`SimpleFraction::algebraic`].
pub const MAX_ALGEBRAIC_DEGREE: usize = 256;

impl<Z: BigInteger> SimpleFraction<Z> {
    /// The real root of the given degree of a rational that is not negative.
    ///
    /// A root that is rational or quadratic is known as such. Any other is worked out on integers `degree`
    /// times as long as the precision, which count against [`MAX_WORKING_BITS`].
    ///
    /// # Errors
    /// [`Error::Undefined`] for degree zero, [`Error::NotRepresentable`] for a negative value, and as for
    /// [`from_exact`](Self::from_exact).
    pub fn root(value: impl ExactReal, degree: u32) -> Result<Self> {
        let value: Parts<Z> = Parts::of(value)?.reduced();
        if degree == 0 {
            return Err(Error::undefined("a root of degree zero"));
        }
        if value.is_negative() && degree > 1 {
            return Err(negative_radicand());
        }
        let rational_root = |degree: u32| {
            Some(Parts {
                numerator: exact_root(&value.numerator, degree)?,
                denominator: exact_root(&value.denominator, degree)?,
            })
        };
        if let Some(root) = rational_root(degree) {
            return Ok(Self::from_bounds(Bounds::Point(root)));
        }
        if let Some(square) = degree.is_multiple_of(2).then(|| rational_root(degree / 2)).flatten() {
            return Ok(Quadratic::sqrt(Z::ratio_of_coprime(square))?.into());
        }
        let outlook: Outlook = Outlook { input_bits: value.size(), ..Nature::Irrational.into() };
        let enclose = move |bits: u64| {
            let scale: u64 =
                bits + value.denominator.width().saturating_sub(value.numerator.width()) / u64::from(degree);
            let shift: u64 = scale
                .checked_mul(degree.into())
                .filter(|shift: &u64| *shift <= MAX_WORKING_BITS)
                .ok_or_else(too_precise)?;
            let below: Z = value
                .numerator
                .shifted_up(shift)
                .floor_division(&value.denominator)
                .0
                .root_rounded_down(degree);
            Ok(Bounds::of_width(below, &1.into(), Z::from(1).shifted_up(scale)))
        };
        Ok(Derivation::leaf(enclose).into_fraction(outlook))
    }

    /// The one root in the closed interval of the polynomial with these coefficients, the constant term first.
    ///
    /// The root may be multiple, or rational. Sturm's theorem checks the interval, and the secant method on a
    /// grid narrows it, doubling the bits at each step.
    ///
    /// ```
    /// use huygens::fraction::SimpleFraction;
    ///
    /// let cube_root: SimpleFraction = SimpleFraction::algebraic([-2, 0, 0, 1], 1, 2)?;
    /// assert_eq!(format!("{cube_root:.6}"), "[1; 3, 1, 5, 1, 1, ...]");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] unless the interval holds exactly one root, [`Error::LimitExceeded`] for more
    /// coefficients than [`MAX_ALGEBRAIC_DEGREE`] allows, and as for [`from_interval`](Self::from_interval).
    pub fn algebraic(
        coefficients: impl IntoIterator<Item: Into<Z>>,
        lower: impl ExactReal,
        upper: impl ExactReal,
    ) -> Result<Self> {
        let coefficients: Vec<Z> =
            coefficients.into_iter().take(MAX_ALGEBRAIC_DEGREE + 2).map(Into::into).collect();
        if coefficients.len() > MAX_ALGEBRAIC_DEGREE + 1 {
            return Err(Error::limit_exceeded("the degree of the polynomial", MAX_ALGEBRAIC_DEGREE as u64));
        }
        let bounds: Bounds<Z> = Bounds::checked(Parts::of(lower)?, Parts::of(upper)?)?;
        let polynomial: Polynomial<Z> = isolating(Polynomial::new(coefficients)?, &bounds)?;
        if sign_at(&polynomial, bounds.lower()).is_eq() {
            return Ok(Self::from_bounds(Bounds::Point(bounds.lower().clone())));
        }
        let mut bracket: Bracket<Z> = Bracket::new(polynomial, &bounds);
        if let [c, b, a] = bracket.rising.terms() {
            // The slope 2ax + b is positive at the root.
            let discriminant: Z = b.times(b) - a.times(c).shifted_up(2);
            return Ok(Quadratic::new(-b.clone(), 1, discriminant, a.shifted_up(1))?.into());
        }
        if let Some(root) = bracket.rational_root() {
            return Ok(Self::from_bounds(Bounds::Point(root)));
        }
        let input_bits: u64 = bracket.rising.terms().iter().map(Z::width).max().unwrap_or(0);
        let bracket: Mutex<Bracket<Z>> = Mutex::new(bracket);
        let enclose = move |bits: u64| Ok(lock(&bracket).narrowed(bits));
        Ok(Derivation::leaf(enclose).into_fraction(Outlook { input_bits, ..Nature::Irrational.into() }))
    }
}

/// The polynomial without repeated factors, if it has exactly one root within `bounds`.
fn isolating<Z: BigInteger>(polynomial: Polynomial<Z>, bounds: &Bounds<Z>) -> Result<Polynomial<Z>> {
    if polynomial.terms().is_empty() {
        return Err(Error::invalid_input("the polynomial is zero"));
    }
    let mut sequence: Vec<Polynomial<Z>> = sturm_sequence(&polynomial)?;
    let at_lower: usize = sign_at(&sequence[0], bounds.lower()).is_eq().into();
    match at_lower + sign_changes(&sequence, bounds.lower()) - sign_changes(&sequence, bounds.upper()) {
        1 => Ok(sequence.swap_remove(0)),
        count => {
            Err(Error::invalid_input(format!("the interval holds {count} roots of the polynomial, not one")))
        }
    }
}

/// An interval where a polynomial is negative at the lower end and not negative at the upper.
struct Bracket<Z: BigInteger> {
    rising: Polynomial<Z>,
    lower: Parts<Z>,
    /// The width, over the denominator of `lower`.
    width: Z,
    /// The next step tries to gain this many bits.
    stride: u64,
}

impl<Z: BigInteger> Bracket<Z> {
    fn new(polynomial: Polynomial<Z>, bounds: &Bounds<Z>) -> Self {
        let (lower, upper) = (bounds.lower(), bounds.upper());
        let width: Parts<Z> = upper.minus(lower);
        Self {
            rising: if sign_at(&polynomial, lower).is_gt() { -polynomial } else { polynomial },
            lower: Parts {
                numerator: lower.numerator.times(&upper.denominator),
                denominator: width.denominator,
            },
            width: width.numerator,
            stride: 1,
        }
    }

    /// Point `index` of those that cut the interval into 2^`bits` cells.
    fn grid_point(&self, index: &Z, bits: u64) -> Parts<Z> {
        Parts {
            numerator: self.lower.numerator.shifted_up(bits) + index.times(&self.width),
            denominator: self.lower.denominator.shifted_up(bits),
        }
    }

    /// Bounds that are less than 2^−`bits` apart.
    fn narrowed(&mut self, bits: u64) -> Bounds<Z> {
        while let missing @ 1.. =
            (bits + self.width.width() + 1).saturating_sub(self.lower.denominator.width())
        {
            let stride: u64 = self.stride.min(missing);
            let value_at = |index: &Z, bits: u64| scaled_value(&self.rising, &self.grid_point(index, bits));
            let depth: Z = -value_at(&0.into(), 0);
            let rise: Z = value_at(&1.into(), 0) + &depth;
            // The cell in which the secant meets zero.
            let cell: Z = (depth.shifted_up(stride) - Z::from(1)).floor_division(&rise).0;
            if value_at(&cell, stride).is_less_than_zero()
                && !value_at(&(Z::from(1) + &cell), stride).is_less_than_zero()
            {
                (self.lower, self.stride) = (self.grid_point(&cell, stride), self.stride.max(2 * stride));
            } else {
                let half: Z = i64::from(value_at(&1.into(), 1).is_less_than_zero()).into();
                (self.lower, self.stride) = (self.grid_point(&half, 1), stride.div_ceil(2));
            }
        }
        Bounds::of_width(self.lower.numerator.clone(), &self.width, self.lower.denominator.clone())
    }

    /// A rational root is a multiple of 1/a for the leading coefficient a, and a narrow interval has only one.
    fn rational_root(&mut self) -> Option<Parts<Z>> {
        let denominator: Z = self.rising.terms().last()?.common_divisor(&0.into());
        let bounds: Bounds<Z> = self.narrowed(denominator.width());
        let numerator: Z =
            bounds.upper().numerator.times(&denominator).floor_division(&bounds.upper().denominator).0;
        Some(Parts { numerator, denominator })
            .filter(|root: &Parts<Z>| bounds.contains(root) && sign_at(&self.rising, root).is_eq())
    }
}
