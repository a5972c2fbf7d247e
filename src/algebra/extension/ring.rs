//! `Extension` as a coefficient.

use std::ops::Range;

use num_rational::BigRational;

use super::{Extension, ExtensionModulus};
use crate::algebra::base::{Algebra, functions_of_constants, inherited, ring_over};
use crate::algebra::gcd::Gcd;
use crate::algebra::polynomial::{Polynomial, dot, series_product};
use crate::error::{Error, Result};
use crate::tower::karatsuba::by_dots;
use crate::tower::kernels::Kernels;
use crate::tower::{Field, Ring};

impl<C: Ring> Algebra for Extension<C> {
    type Base = C;

    fn base_context(modulus: &ExtensionModulus<C>) -> &C::Context {
        &modulus.0.context
    }

    fn lifted(value: C, modulus: &ExtensionModulus<C>) -> Self {
        Self { value: Polynomial::lifted(value, &modulus.0.context), modulus: modulus.clone() }
    }

    fn lowered(&self) -> Option<C> {
        self.value.lowered()
    }

    fn try_lowered(&self) -> Result<Option<C>> {
        self.value.try_lowered()
    }

    fn invalid(error: Error, modulus: &ExtensionModulus<C>) -> Self {
        Self { value: Polynomial::invalid(error, &modulus.0.context), modulus: modulus.clone() }
    }

    fn failure(&self) -> Option<&Error> {
        self.value.failure()
    }

    fn parts(&self) -> &[C] {
        self.value.terms()
    }

    fn mapped(&self, change: impl Fn(&C) -> C) -> Self {
        Self { value: self.value.mapped(change), modulus: self.modulus.clone() }
    }
}

fn all_belong<C: Ring>(lists: [&[Extension<C>]; 2], modulus: &ExtensionModulus<C>) -> Result<()> {
    lists.into_iter().flatten().try_for_each(|term| Error::require_same(modulus, &term.modulus))
}

impl<C: Ring> Ring for Extension<C> {
    type Context = ExtensionModulus<C>;

    ring_over!(C);

    fn context(&self) -> ExtensionModulus<C> {
        self.modulus.clone()
    }

    fn is_known_zero(&self) -> bool {
        self.value.is_known_zero()
    }

    fn try_is_zero(&self) -> Result<bool> {
        self.value.try_is_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.matching(divisor)?;
        Ok(Self { value: self.representative_of_quotient(&divisor.value)?, modulus: self.context() })
    }

    fn try_from_ratio_in(value: &BigRational, modulus: &ExtensionModulus<C>) -> Result<Self> {
        Ok(Self::lifted(C::try_from_ratio_in(value, &modulus.0.context)?, modulus))
    }

    fn heap_bytes(&self) -> usize {
        self.value.heap_bytes()
    }

    /// That of the sum of the absolute values of the coefficients.
    fn log2_magnitude(&self) -> f64 {
        self.value.log2_magnitude()
    }

    fn dot_reversed(left: &[Self], right: &[Self], modulus: &ExtensionModulus<C>) -> Self {
        let length: usize = left.len().min(right.len());
        let (left, right): (&[Self], &[Self]) = (&left[..length], &right[..length]);
        let pairs = left.iter().zip(right.iter().rev()).map(|(a, b)| (&a.value, &b.value));
        match all_belong([left, right], modulus).and_then(|()| dot(pairs, &modulus.0.context)) {
            Ok(sum) => Self::reduced(sum, modulus),
            Err(error) => Self::invalid(error, modulus),
        }
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        modulus: &Self::Context,
    ) -> Vec<Self> {
        let [left, right] = [left, right].map(|terms: &[Self]| &terms[..terms.len().min(indices.end)]);
        if all_belong([left, right], modulus).is_err() {
            return by_dots(left, right, indices, modulus);
        }
        let values =
            |terms: &[Self]| terms.iter().map(|term| term.value.clone()).collect::<Vec<Polynomial<C>>>();
        let (first, second) = (values(left), (!std::ptr::eq(left, right)).then(|| values(right)));
        let terms = series_product(&first, second.as_ref().unwrap_or(&first), indices, &modulus.0.context);
        terms.into_iter().map(|term: Polynomial<C>| Self::reduced(term, modulus)).collect()
    }

    const KERNELS: Kernels<Self> =
        Kernels { relaxed_block: 8, variables: C::KERNELS.variables + 1, ..inherited() };
}

/// A field if the modulus is irreducible.
impl<C: Field> Field for Extension<C> {}

impl<C: Field + Gcd> Gcd for Extension<C> {}

functions_of_constants!(Extension<C>, []);
