//! Division, and roots of perfect powers.

use super::Polynomial;
use crate::algebra::base::{Algebra, are_zero, no_root};
use crate::error::{Error, Result};
use crate::tower::divisor::Divisor;
use crate::tower::kernels::{Batch, QuickArithmetic};
use crate::tower::{Ring, Transcendental, product_term};

/// Up to this many terms in a quotient or a divisor, the schoolbook method is the quickest.
const LONGEST_SCHOOLBOOK: usize = 32;

pub(in crate::algebra) fn inexact_quotient() -> Error {
    Error::not_representable("a quotient of polynomials that leaves a remainder")
}

/// The first `length` terms of a quotient of series. Only the first term of `below` is divided by.
fn series_quotient<C: Ring>(above: &[C], below: &[C], length: usize, context: &C::Context) -> Result<Vec<C>> {
    let batch: Batch<'_, C> = Batch::Quotient { numerator: above, denominator: below };
    if length.min(below.len()) > LONGEST_SCHOOLBOOK
        && C::precision_in(context).is_none()
        && let Some(mut terms) = (C::KERNELS.batch)(batch, length, context)?
    {
        terms.resize(length, C::zero_in(context));
        return Ok(terms);
    }
    let mut terms: Vec<C> = above.iter().take(length).cloned().collect();
    terms.resize(length, C::zero_in(context));
    divide_in_place(&mut terms, below, &Divisor::new(below[0].clone())).map(|()| terms)
}

/// Solves the first half, takes its share from the second, and solves that.
fn divide_in_place<C: Ring>(terms: &mut [C], below: &[C], lead: &Divisor<C>) -> Result<()> {
    let context: C::Context = below[0].context();
    if terms.len().min(below.len()) <= LONGEST_SCHOOLBOOK {
        for index in 0..terms.len() {
            let mut rest: C = terms[index].clone();
            if index > 0 {
                rest = rest.quick_sub(&product_term(&below[1..], &terms[..index], index - 1, &context));
            }
            terms[index] = lead.divide(rest)?;
        }
        return Ok(());
    }
    let (length, half): (usize, usize) = (terms.len(), terms.len() / 2);
    let (first, second) = terms.split_at_mut(half);
    divide_in_place(first, below, lead)?;
    for (term, share) in second.iter_mut().zip(C::truncated_product(first, below, half..length, &context)) {
        *term = term.clone().quick_sub(&share);
    }
    divide_in_place(second, below, lead)
}

impl<C: Ring> Polynomial<C> {
    /// The q and r with f = q·`divisor` + r and deg r < deg `divisor`. It costs a few products.
    ///
    /// ```
    /// use huygens::algebra::Polynomial;
    /// use huygens::prelude::*;
    ///
    /// let t = Polynomial::<BigRational>::x();
    /// let (quotient, remainder) = t.try_powi(3)?.div_rem(&(2 * &t - 2))?;
    /// assert_eq!((quotient.to_string(), remainder.to_string()), ("t^2/2 + t/2 + 1/2".into(), "1".into()));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Undefined`] for a zero divisor, [`Error::NotRepresentable`] where the coefficients do not divide by
    /// its leading one, [`Error::Undecided`] if that may be zero, and [`Error::ContextMismatch`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.matching(divisor)?;
        let (divisor, context): (Self, &C::Context) = (divisor.settled()?, &self.context);
        let degree: usize = divisor.length().checked_sub(1).ok_or_else(Error::division_by_zero)?;
        let length: usize = self.length().saturating_sub(degree);
        if length == 0 {
            return Ok((Self::zero_in(context), self.clone()));
        }
        let reversed = |terms: &[C]| terms.iter().rev().take(length).cloned().collect::<Vec<C>>();
        let mut quotient: Vec<C> =
            series_quotient(&reversed(self.terms()), &reversed(divisor.terms()), length, context)?;
        quotient.reverse();
        let low: Vec<C> = C::truncated_product(&quotient, divisor.terms(), 0..degree, context);
        let rest: Vec<C> =
            self.terms().iter().zip(&low).map(|(term, low)| term.clone().quick_sub(low)).collect();
        Ok((Self::listed(quotient, context).into_finite()?, Self::listed(rest, context).into_finite()?))
    }

    /// The remainder by a monic `modulus`.
    pub(in crate::algebra) fn reduced_by(self, modulus: &Self) -> Self {
        match self.packed().zip(modulus.packed()) {
            _ if self.length() < modulus.length() => self,
            Some((packed, modulus))
                if modulus.span() <= LONGEST_SCHOOLBOOK && packed.length() <= 2 * modulus.length() =>
            {
                Self::of_packed(packed.remainder(modulus), &self.context)
            }
            _ => self.or_invalid(self.div_rem(modulus).map(|(_, rest)| rest)),
        }
    }

    pub(super) fn exact_quotient(&self, divisor: &Self) -> Result<Self> {
        self.matching(divisor)?;
        if let (Some(above), Some(below), Some(fractions)) =
            (self.packed(), divisor.packed(), &C::KERNELS.fractions)
        {
            if below.span() == 0 {
                return Err(Error::division_by_zero());
            }
            let quotient = above.over(below).filter(|quotient| fractions.is_field || quotient.is_integral());
            return Ok(Self::of_packed(quotient.ok_or_else(inexact_quotient)?, &self.context));
        }
        if self.length() == 0 || divisor.length() == 0 {
            // The base ring knows whether zero has just one quotient.
            return C::zero_in(&self.context).try_div(&divisor.leading_coefficient()?).map(Self::from);
        }
        let (quotient, rest) = self.div_rem(divisor)?;
        if are_zero(rest.terms())? { Ok(quotient) } else { Err(inexact_quotient()) }
    }
}

impl<C: Transcendental> Polynomial<C> {
    pub(super) fn root_of_constant(&self, constant: &C, degree: u32) -> Result<Self> {
        Ok(self.lift(constant.try_root(degree)?))
    }

    /// The root whose lowest term is the principal one, as that of a series is. Newton's method doubles its terms.
    pub(super) fn root_of_variable(&self, degree: u32) -> Result<Self> {
        let (whole, count, context) = (self.settled()?, degree as usize, &self.context);
        let low: usize =
            whole.terms().iter().position(|term: &C| term.try_is_zero() != Ok(true)).unwrap_or(0);
        let terms: &[C] = &whole.terms()[low..];
        if !low.is_multiple_of(count) || !(terms.len() - 1).is_multiple_of(count) {
            return Err(no_root());
        }
        let (length, mut root): (usize, Vec<C>) =
            ((terms.len() - 1) / count + 1, vec![terms[0].try_root(degree)?]);
        let is_inseparable: bool = C::from_i64_in(degree.into(), context).is_known_zero();
        if is_inseparable {
            // Where the degree is the characteristic, the power of a sum is the sum of the powers.
            root =
                terms.iter().step_by(count).map(|term: &C| term.try_root(degree)).collect::<Result<_>>()?;
        }
        while root.len() < length {
            let (known, next): (usize, usize) = (root.len(), length.min(2 * root.len()));
            let times = |left: &Vec<C>, right: &Vec<C>| C::truncated_product(left, right, 0..next, context);
            let lower: Vec<C> = crate::kernel::exact::squaring::power(&root, u64::from(degree) - 1, times);
            let power: Vec<C> = C::truncated_product(&lower, &root, known..next, context);
            let miss: Vec<C> =
                terms[known..].iter().zip(&power).map(|(a, b)| a.clone().quick_sub(b)).collect();
            let slope: Vec<C> = lower.into_iter().map(|term: C| term.times_index(count, context)).collect();
            root.extend(series_quotient(&miss, &slope, next - known, context)?);
        }
        let root: Self = Self::listed(root, context) * Self::monomial(C::one_in(context), low / count)?;
        if (root.try_powi(degree.into())? - self).try_is_zero()? { Ok(root) } else { Err(no_root()) }
    }
}
