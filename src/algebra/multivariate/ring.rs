//! The arithmetic of `Multivariate`, and `Multivariate` as a coefficient.

use std::ops::{Neg, Range};

use num_rational::BigRational;

use super::{Multivariate, Variables};
use crate::algebra::base::{
    Algebra, are_zero, functions_of_constants, inherited, log2_norm, no_root, ring_over, sparse_product,
};
use crate::algebra::gcd::Gcd;
use crate::algebra::polynomial::inexact_quotient;
use crate::algebra::sparse::Sparse;
use crate::error::{Error, Result};
use crate::number::{admitted, folds, mixed_operators, operators, powers};
use crate::tower::kernels::Kernels;
use crate::tower::{Ring, Transcendental};

impl<C: Ring> Multivariate<C> {
    fn beside<'a>(&'a self, other: &'a Self) -> Result<[&'a Sparse<C>; 2]> {
        let both: [&Sparse<C>; 2] = [self.sparse()?, other.sparse()?];
        Error::require_same(&self.variables, &other.variables).map(|()| both)
    }

    fn combined(&self, other: &Self, operation: fn(&Sparse<C>, &Sparse<C>) -> Result<Sparse<C>>) -> Self {
        Self::of(self.beside(other).and_then(|[left, right]| operation(left, right)), &self.variables)
    }

    fn sum(&self, other: &Self) -> Self {
        self.combined(other, |left, right| left.clone().sum(right.clone()))
    }

    fn difference(&self, other: &Self) -> Self {
        self.combined(other, |left, right| left.clone().sum(right.clone().negated()))
    }

    fn product(&self, other: &Self) -> Self {
        self.combined(other, Sparse::times)
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.combined(divisor, |dividend, divisor| match divisor.settled()? {
            divisor if divisor.is_zero() => Err(Error::division_by_zero()),
            divisor => dividend.over(&divisor)?.ok_or_else(inexact_quotient),
        })
    }
}

impl<C: Transcendental> Multivariate<C> {
    fn root_of_constant(&self, constant: &C, degree: u32) -> Result<Self> {
        Ok(self.lift(constant.try_root(degree)?))
    }

    fn root_of_variable(&self, degree: u32) -> Result<Self> {
        Self::of(self.sparse()?.settled()?.root(degree)?.ok_or_else(no_root), &self.variables).into_finite()
    }
}

impl<C: Ring> Neg for &Multivariate<C> {
    type Output = Multivariate<C>;

    fn neg(self) -> Multivariate<C> {
        Multivariate::of(self.sparse().map(|terms| terms.clone().negated()), &self.variables)
    }
}

operators!(field [C: Ring] Multivariate<C>);
mixed_operators!([C: Ring] Multivariate<C>, C);
folds!([C: Ring] Multivariate<C>);
powers!([C: Ring] Multivariate<C>);

impl<C: Ring> Algebra for Multivariate<C> {
    type Base = C;

    fn base_context(variables: &Variables<C>) -> &C::Context {
        &variables.context
    }

    fn lifted(value: C, variables: &Variables<C>) -> Self {
        let constant = |value: C| Sparse::constant(variables.names().len(), value);
        Self::of(admitted(&value, &variables.context).map(constant), variables)
    }

    fn lowered(&self) -> Option<C> {
        let terms: &Sparse<C> = (*self.body).as_ref().ok().filter(|terms| terms.is_constant())?;
        Some(terms.coefficients().first().map_or_else(|| C::zero_in(&self.variables.context), C::clone))
    }

    fn try_lowered(&self) -> Result<Option<C>> {
        let origin: Vec<u64> = vec![0; self.variables.names().len()];
        let varying: usize = self.parts().len() - usize::from(self.sparse()?.get(&origin).is_some());
        are_zero(&self.parts()[..varying])?.then(|| self.coefficient(&origin)).transpose()
    }

    fn invalid(error: Error, variables: &Variables<C>) -> Self {
        Self::of(Err(error), variables)
    }

    fn failure(&self) -> Option<&Error> {
        (*self.body).as_ref().err()
    }

    fn parts(&self) -> &[C] {
        (*self.body).as_ref().map_or(&[], Sparse::coefficients)
    }

    fn mapped(&self, change: impl Fn(&C) -> C) -> Self {
        Self::of(
            self.sparse().and_then(|terms| terms.try_map(|_, term: &C| Ok(change(term)))),
            &self.variables,
        )
    }
}

impl<C: Ring> Ring for Multivariate<C> {
    type Context = Variables<C>;

    ring_over!(C);

    fn context(&self) -> Variables<C> {
        self.variables.clone()
    }

    fn is_known_zero(&self) -> bool {
        (*self.body).as_ref().is_ok_and(Sparse::is_zero)
    }

    fn try_is_zero(&self) -> Result<bool> {
        are_zero(self.sparse()?.coefficients())
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.quotient(divisor).into_finite()
    }

    fn try_from_ratio_in(value: &BigRational, variables: &Variables<C>) -> Result<Self> {
        Ok(Self::lifted(C::try_from_ratio_in(value, &variables.context)?, variables))
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        let one: Self = Self::one_in(&self.valid()?.variables);
        let base: Self = match exponent {
            0 => return Ok(one),
            1.. => self.clone(),
            _ => one.try_div(self)?,
        };
        Self::of(base.sparse()?.power(exponent.unsigned_abs()), &self.variables).into_finite()
    }

    fn heap_bytes(&self) -> usize {
        size_of::<Result<Sparse<C>>>() + self.sparse().map_or(0, Sparse::heap_bytes)
    }

    /// That of the sum of the absolute values of the coefficients.
    fn log2_magnitude(&self) -> f64 {
        log2_norm(self.parts())
    }

    fn dot_reversed(left: &[Self], right: &[Self], variables: &Variables<C>) -> Self {
        let pairs = left.iter().zip(right[..left.len().min(right.len())].iter().rev());
        let pairs =
            pairs.map(|(a, b)| Error::require_same(variables, &a.variables).and_then(|()| a.beside(b)));
        Self::of(
            pairs.collect::<Result<_>>().and_then(|pairs| Sparse::dot(variables.names().len(), pairs)),
            variables,
        )
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        context: &Variables<C>,
    ) -> Vec<Self> {
        sparse_product(left, right, indices, context)
    }

    const KERNELS: Kernels<Self> =
        Kernels { bits_per_power: |value| value.sparse().map_or(0.0, Sparse::bits_per_power), ..inherited() };
}

/// The gcd is interpolated from images in one variable, modulo primes over the integers and the rationals, and then
/// proved. Its cost grows with the terms, the variables and the degrees, and not exponentially with any.
impl<C: Gcd> Gcd for Multivariate<C> {
    const IS_FIELD: bool = false;

    fn try_gcd(&self, other: &Self) -> Result<Self> {
        self.try_cofactors(other).map(|[common, ..]| common)
    }

    fn try_cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        let [left, right] = self.beside(other)?;
        let both: [Sparse<C>; 2] = [left.settled()?, right.settled()?];
        if both.iter().any(Sparse::is_zero) {
            let [left, right] = both.map(|terms: Sparse<C>| Self::of(Ok(terms), &self.variables));
            let whole: Self = &left + &right;
            return crate::algebra::gcd::with_cofactors(whole.try_div(&whole.unit_part())?, &left, &right);
        }
        Ok(both[0].cofactors(&both[1])?.map(|part: Sparse<C>| Self::of(Ok(part), &self.variables)))
    }

    fn lowest_unit(&self) -> Self {
        let lowest: Option<&C> = self.parts().iter().rev().find(|term: &&C| term.try_is_zero() != Ok(true));
        lowest.map_or_else(|| self.unit_part(), |term: &C| self.lift(term.lowest_unit()))
    }

    fn unit_part(&self) -> Self {
        let lead: Option<&C> = self.parts().iter().find(|term: &&C| term.try_is_zero() != Ok(true));
        lead.map_or_else(|| Self::one_in(&self.variables), |lead: &C| self.lift(lead.unit_part()))
    }
}

functions_of_constants!(Multivariate<C>, []);
