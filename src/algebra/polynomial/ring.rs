//! `Polynomial` as a coefficient.

use std::ops::Range;
use std::sync::Arc;

use num_rational::BigRational;

use super::{Body, Polynomial, dot, series_product};
use crate::algebra::base::{Algebra, are_zero, functions_of_constants, inherited, log2_norm, ring_over};
use crate::error::{Error, Result};
use crate::kernel::exact::polynomial::is_thin;
use crate::number::canonical;
use crate::tower::kernels::Kernels;
use crate::tower::{Ring, whole_power};

/// Up to this many pairs, a sum of products with one thin factor each beats a relaxed product.
const MOST_THIN_PAIRS: usize = 512;

impl<C: Ring> Algebra for Polynomial<C> {
    type Base = C;

    fn base_context(context: &C::Context) -> &C::Context {
        context
    }

    fn lifted(value: C, context: &C::Context) -> Self {
        match Error::require_same(context, &value.context()) {
            Ok(()) => Self::listed(vec![canonical(value)], context),
            Err(error) => Self::invalid(error, context),
        }
    }

    fn lowered(&self) -> Option<C> {
        (self.length() <= 1 && self.is_finite_value()).then(|| self.term(0))
    }

    fn try_lowered(&self) -> Result<Option<C>> {
        let is_constant: bool =
            self.valid()?.length() <= 1 || (self.packed().is_none() && are_zero(&self.terms()[1..])?);
        Ok(is_constant.then(|| self.term(0)))
    }

    fn invalid(error: Error, context: &C::Context) -> Self {
        Self { context: context.clone(), body: Arc::new(Body::Invalid(error)) }
    }

    fn failure(&self) -> Option<&Error> {
        if let Body::Invalid(error) = &*self.body { Some(error) } else { None }
    }

    fn parts(&self) -> &[C] {
        self.terms()
    }

    fn mapped(&self, change: impl Fn(&C) -> C) -> Self {
        let changed = |terms: &[C]| Self::listed(terms.iter().map(change).collect(), &self.context);
        self.or_invalid(self.coefficients().map(changed))
    }
}

impl<C: Ring> Polynomial<C> {
    /// The bits that each further factor adds to a coefficient of a power, roughly.
    fn bits_per_power(&self) -> f64 {
        match self.packed() {
            Some(packed) => {
                packed.log2_sizes().into_iter().fold(0.0, f64::max) + (packed.span().max(1) as f64).log2()
            }
            None => self.terms().iter().map(C::KERNELS.bits_per_power).fold(0.0, f64::max),
        }
    }
}

impl<C: Ring> Ring for Polynomial<C> {
    type Context = C::Context;

    ring_over!(C);

    fn context(&self) -> C::Context {
        self.context.clone()
    }

    fn is_known_zero(&self) -> bool {
        self.length() == 0 && self.is_finite_value()
    }

    fn try_is_zero(&self) -> Result<bool> {
        if self.valid()?.packed().is_some() { Ok(self.length() == 0) } else { are_zero(self.terms()) }
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.exact_quotient(divisor)
    }

    fn try_from_ratio_in(value: &BigRational, context: &C::Context) -> Result<Self> {
        Ok(C::try_from_ratio_in(value, context)?.into())
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        if let Some(constant) = self.valid()?.lowered() {
            return Ok(constant.try_powi(exponent)?.into());
        }
        self.require_room_for_power(usize::try_from(exponent.max(0)).unwrap_or(usize::MAX))?;
        whole_power(self, exponent)
    }

    fn heap_bytes(&self) -> usize {
        let listed = || self.terms().iter().map(|term: &C| size_of::<C>() + term.heap_bytes()).sum();
        size_of::<Body<C>>() + self.packed().map_or_else(listed, |packed| packed.heap_bytes())
    }

    /// That of the sum of the absolute values of the coefficients.
    fn log2_magnitude(&self) -> f64 {
        log2_norm(self.terms())
    }

    fn dot_reversed(left: &[Self], right: &[Self], context: &C::Context) -> Self {
        let pairs = left.iter().zip(right[..left.len().min(right.len())].iter().rev());
        dot(pairs, context).unwrap_or_else(|error: Error| Self::invalid(error, context))
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        context: &C::Context,
    ) -> Vec<Self> {
        series_product(left, right, indices, context)
    }

    const KERNELS: Kernels<Self> = Kernels {
        relaxed_block: 8,
        prefers_dots: |left, right| {
            let are_thin = |terms: &[Self]| terms.iter().all(|term| term.packed().is_some_and(is_thin));
            left.len() <= MOST_THIN_PAIRS && are_thin(left) != are_thin(right)
        },
        bits_per_power: Self::bits_per_power,
        variables: C::KERNELS.variables + 1,
        ..inherited()
    };
}

functions_of_constants!(Polynomial<C>, []);
