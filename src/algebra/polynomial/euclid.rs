//! Greatest common divisors and resultants, from one sequence of subresultants.

use super::Polynomial;
use crate::algebra::base::Algebra;
use crate::algebra::gcd::{Gcd, gcd_of_all, with_cofactors};
use crate::algebra::list::monic_gcd;
use crate::error::{Error, Result};
use crate::tower::{Field, Ring};

/// The end of the sequence of two polynomials f and g, where g is not zero.
pub(in crate::algebra) struct LastRemainder<C: Ring> {
    /// The last member that is not zero: a constant multiple of the gcd.
    pub(in crate::algebra) value: Polynomial<C>,
    /// The v with v·g ≡ `value` modulo f, if it was asked for.
    pub(in crate::algebra) multiplier: Polynomial<C>,
    resultant: C,
}

impl<C: Ring> Polynomial<C> {
    /// Runs the sequence of Collins, Brown and Traub, whose divisions are exact, for deg f ≥ deg g.
    pub(in crate::algebra) fn last_remainder(&self, other: &Self, tracks: bool) -> Result<LastRemainder<C>> {
        let context: &C::Context = &self.context;
        if C::precision_in(context).is_some() {
            return Err(Error::undecided(
                "rounded coefficients do not tell whether polynomials share a factor",
            ));
        }
        let mut upper: [Self; 2] = [self.clone(), Self::zero_in(context)];
        let mut lower: [Self; 2] = [other.clone(), Self::from_i64_in(tracks.into(), context)];
        let (mut lead, mut scale, mut is_negated) = (C::one_in(context), C::one_in(context), false);
        let advanced = |scale: &C, lead: &C, drop: i64| match drop {
            0 => Ok(scale.clone()),
            _ => lead.try_powi(drop)?.try_div(&scale.try_powi(drop - 1)?),
        };
        while lower[0].length() > 1 {
            let drop: i64 = (upper[0].length() - lower[0].length()) as i64;
            is_negated ^= upper[0].length().is_multiple_of(2) && lower[0].length().is_multiple_of(2);
            let factor: C = lower[0].lead().try_powi(drop + 1)?;
            let (quotient, rest) = (&upper[0] * &factor).div_rem(&lower[0])?;
            let rest: Self = rest.settled()?;
            if rest.length() == 0 {
                let [value, multiplier] = lower;
                return Ok(LastRemainder { value, multiplier, resultant: C::zero_in(context) });
            }
            let divisor: Self = Self::from(scale.try_powi(drop)?) * &lead;
            let next: [Self; 2] =
                [rest.try_div(&divisor)?, (&upper[1] * &factor - quotient * &lower[1]).try_div(&divisor)?];
            upper = std::mem::replace(&mut lower, next);
            lead = upper[0].lead();
            scale = advanced(&scale, &lead, drop)?;
        }
        let resultant: C = advanced(&scale, &lower[0].lead(), upper[0].length() as i64 - 1)?;
        let [value, multiplier] = lower;
        Ok(LastRemainder { value, multiplier, resultant: if is_negated { -resultant } else { resultant } })
    }

    /// The resultant: lc(f)^(deg g) · Π g(α) over the roots α of f, and zero if either is zero.
    ///
    /// It costs O(n²) operations on coefficients no larger than the result.
    ///
    /// ```
    /// use huygens::algebra::Polynomial;
    /// use huygens::prelude::*;
    ///
    /// let t = Polynomial::<BigInt>::x();
    /// assert_eq!((&t * &t - 2).resultant(&(&t * &t - 3))?, BigInt::from(1));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Undecided`] over inexact coefficients, those of a division by a zero divisor, and
    /// [`Error::ContextMismatch`].
    pub fn resultant(&self, other: &Self) -> Result<C> {
        self.matching(other)?;
        let (left, right): (Self, Self) = (self.settled()?, other.settled()?);
        if left.length().min(right.length()) == 0 {
            return Ok(C::zero_in(&self.context));
        }
        if left.length() >= right.length() {
            return Ok(left.last_remainder(&right, false)?.resultant);
        }
        let swapped: C = right.last_remainder(&left, false)?.resultant;
        Ok(if left.length().is_multiple_of(2) && right.length().is_multiple_of(2) {
            -swapped
        } else {
            swapped
        })
    }
}

impl<C: Field> Polynomial<C> {
    /// The monic gcd d, and the u and v of least degree with d = u·f + v·g, as `[d, u, v]`.
    ///
    /// It costs O(n²) operations. Two zeros give three.
    ///
    /// ```
    /// use huygens::algebra::Polynomial;
    /// use huygens::prelude::*;
    ///
    /// let t = Polynomial::<BigRational>::x();
    /// let [d, u, v] = (&t * &t + 1).extended_gcd(&(&t - 1))?;
    /// assert_eq!(format!("{d}, {u}, {v}"), "1, 1/2, -t/2 - 1/2");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`resultant`](Self::resultant).
    pub fn extended_gcd(&self, other: &Self) -> Result<[Self; 3]> {
        self.matching(other)?;
        let (left, right): (Self, Self) = (self.settled()?, other.settled()?);
        if left.length() < right.length() {
            return right.extended_gcd(&left).map(|[common, v, u]| [common, u, v]);
        }
        if left.length() == 0 {
            return Ok([left.clone(), left, right]);
        }
        let (value, multiplier): (Self, Self) = match right.length() {
            0 => (left.clone(), right.clone()),
            _ => left.last_remainder(&right, true).map(|last| (last.value, last.multiplier))?,
        };
        let lead: Self = value.lead().into();
        let (common, v): (Self, Self) = (value.try_div(&lead)?, multiplier.try_div(&lead)?);
        let u: Self = (&common - &v * &right).try_div(&left)?;
        Ok([common, u, v])
    }
}

impl<C: Gcd> Polynomial<C> {
    /// The gcd of the coefficients, and the polynomial over it. Zero gives two zeros.
    ///
    /// # Errors
    /// As for [`Gcd::try_gcd`].
    pub fn content_and_primitive_part(&self) -> Result<(C, Self)> {
        let content: C = gcd_of_all(self.coefficients()?.iter().rev(), &self.context)?;
        let part: Self =
            if content.is_known_zero() { self.clone() } else { self.try_div(&content.clone().into())? };
        Ok((content, part))
    }

    /// The normal one among its associates.
    pub(super) fn normalised(&self) -> Result<Self> {
        let settled: Self = self.settled()?;
        settled.try_div(&settled.unit_part())
    }

    fn packed_cofactors(&self, other: &Self) -> Option<[Self; 3]> {
        let (left, right) = self.packed().zip(other.packed()).filter(|(a, b)| a.span().min(b.span()) > 0)?;
        Some(left.cofactors(right, C::IS_FIELD).map(|part| Self::of_packed(part, &self.context)))
    }
}

/// Over the integers and the rationals a gcd costs one gcd of integers as long as the polynomials, and elsewhere
/// O(n²) operations.
impl<C: Gcd> Gcd for Polynomial<C> {
    const IS_FIELD: bool = false;

    fn try_gcd(&self, other: &Self) -> Result<Self> {
        self.matching(other)?;
        if let Some([common, ..]) = self.packed_cofactors(other) {
            return Ok(common);
        }
        let mut both: [Self; 2] = [self.settled()?, other.settled()?];
        both.sort_by_key(Self::length);
        if both[0].length() == 0 {
            return both[1].normalised();
        }
        if C::IS_FIELD {
            let [short, long] = both.map(|part: Self| part.terms().to_vec());
            return Self::listed(monic_gcd(long, short)?, &self.context).into_finite();
        }
        let ((first, short), (second, long)) =
            (both[0].content_and_primitive_part()?, both[1].content_and_primitive_part()?);
        let common: Self = long.last_remainder(&short, false)?.value.content_and_primitive_part()?.1;
        (common * first.try_gcd(&second)?).normalised()
    }

    fn try_cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        self.packed_cofactors(other).map_or_else(|| with_cofactors(self.try_gcd(other)?, self, other), Ok)
    }

    fn lowest_unit(&self) -> Self {
        let lowest: Option<&C> = self.parts().iter().find(|term: &&C| term.try_is_zero() != Ok(true));
        lowest.map_or_else(|| self.unit_part(), |term: &C| self.lift(term.lowest_unit()))
    }

    fn unit_part(&self) -> Self {
        self.or_invalid(self.leading_coefficient().map(|lead: C| lead.unit_part().into()))
    }
}
