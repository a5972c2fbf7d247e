//! Fractions made from another: conversions, equivalence transforms and contractions.

use super::ContinuedFraction;
use crate::error::{Error, Result};
use crate::number::admitted;
use crate::series::graph::is_zero;
use crate::tower::Ring;

impl<C: Ring> ContinuedFraction<C> {
    /// Converts the head and every aₙ and bₙ into a type that needs no context.
    pub fn map<D: Ring<Context = ()>>(
        &self,
        convert: impl FnMut(&C) -> D + Send + 'static,
    ) -> ContinuedFraction<D> {
        self.map_in(&(), convert)
    }

    /// Like [`map`](Self::map), into any type.
    pub fn map_in<D: Ring>(
        &self,
        context: &D::Context,
        mut convert: impl FnMut(&C) -> D + Send + 'static,
    ) -> ContinuedFraction<D> {
        self.try_map_in(context, move |element: &C| Ok(convert(element)))
    }

    /// Like [`map_in`](Self::map_in), by a conversion that may fail.
    pub fn try_map_in<D: Ring>(
        &self,
        context: &D::Context,
        mut convert: impl FnMut(&C) -> Result<D> + Send + 'static,
    ) -> ContinuedFraction<D> {
        let (source, zero): (Self, D) = (self.clone(), D::zero_in(context));
        self.derive(context, Some, move |index: usize| match index {
            0 => Ok(Some((zero.clone(), convert(&source.head()?)?))),
            _ => source.pair(index)?.map(|(a, b)| Ok((convert(a)?, convert(b)?))).transpose(),
        })
    }

    /// The fraction with the same convergents and the terms (cₙ₋₁cₙaₙ, cₙbₙ), where c₀ = 1 and cₙ = `factor(n)`.
    ///
    /// Reading fails at a factor that is zero.
    pub fn equivalent(&self, mut factor: impl FnMut(usize) -> C + Send + 'static) -> Self {
        self.rescaled(move |index: usize, _, _| Ok(factor(index)))
    }

    /// The [equivalent](Self::equivalent) fraction in which every aₙ is 1.
    pub fn with_unit_numerators(&self) -> Self {
        let one: C = C::one_in(self.context());
        self.rescaled(move |_, a: &C, _| one.try_div(a))
    }

    /// The [equivalent](Self::equivalent) fraction in which every bₙ after the head is 1.
    ///
    /// Reading fails at a bₙ that is zero.
    pub fn with_unit_denominators(&self) -> Self {
        let one: C = C::one_in(self.context());
        self.rescaled(move |_, _, b: &C| one.try_div(b))
    }

    /// The fraction whose convergents are convergents 0, 2, 4, … of this one. A finite one keeps its value.
    ///
    /// Reading fails where one of b₂, b₄, … is zero, since no such fraction exists then.
    pub fn even_part(&self) -> Self {
        self.contracted(0)
    }

    /// The fraction whose convergents are convergents 1, 3, 5, … of this one. A finite one keeps its value.
    ///
    /// Reading fails where one of b₁, b₃, … is zero, or if the type cannot divide by b₁.
    pub fn odd_part(&self) -> Self {
        self.contracted(1)
    }

    /// An equivalence transform whose factor cₙ may depend on n, cₙ₋₁aₙ and bₙ.
    fn rescaled(&self, mut factor: impl FnMut(usize, &C, &C) -> Result<C> + Send + 'static) -> Self {
        let source: Self = self.clone();
        let mut last: C = C::one_in(self.context());
        let term = move |index: usize| {
            if index == 0 {
                return Ok(Some((last.clone(), source.head()?)));
            }
            let Some((a, b)) = source.pair(index)? else { return Ok(None) };
            let a: C = last.clone() * a;
            last = admitted(&factor(index, &a, b)?, source.context())?;
            if is_zero(&last)? {
                return Err(Error::invalid_input(format!(
                    "factor {index} of an equivalence transform is zero"
                )));
            }
            Ok(Some((unless_underflowed(a * &last)?, last.clone() * b)))
        };
        Self { tail: self.tail.rescaled(), ..self.derive(self.context(), Some, term) }
    }

    /// Term k leads to convergent j = 2k + `parity`. It is (−aⱼ₋₂aⱼ₋₁bⱼ₋₄bⱼ, aⱼ₋₁bⱼ + bⱼ₋₂(aⱼ + bⱼ₋₁bⱼ)), which
    /// needs no division, except near the head.
    fn contracted(&self, parity: usize) -> Self {
        let source: Self = self.clone();
        let (zero, one): (C, C) = (C::zero_in(self.context()), C::one_in(self.context()));
        let depth = move |index: usize| Some(2 * index + parity);
        self.derive(self.context(), depth, move |index: usize| {
            let j: usize = 2 * index + parity;
            if index == 0 {
                return Ok(Some((zero.clone(), source.value_at_depth(j)?)));
            }
            // The term (0, 1) after the end changes no value.
            let term = |index: usize| Ok::<_, Error>(source.pair(index)?.unwrap_or((&zero, &one)));
            let Some((a_before, b_before)) = source.pair(j - 1)? else { return Ok(None) };
            let (a, b) = term(j)?;
            if is_zero(b)? {
                return Err(Error::undefined(format!("the fraction has no such contraction: b{j} is zero")));
            }
            let (outer, inner): (C, C) = (a_before.clone() * b, b_before.clone() * b + a);
            if j == 2 {
                return Ok(Some((unless_underflowed(outer)?, inner)));
            }
            let (a_earlier, b_earlier) = term(j - 2)?;
            let numerator: C = -(outer.clone() * a_earlier);
            let numerator: C = match j {
                3 => numerator.try_div(b_earlier)?,
                4 => numerator,
                _ => numerator * term(j - 4)?.1,
            };
            Ok(Some((unless_underflowed(numerator)?, inner * b_earlier + outer)))
        })
    }
}

/// A product of nonzero floats that comes out as zero would end the fraction in silence.
fn unless_underflowed<C: Ring>(numerator: C) -> Result<C> {
    if numerator.is_known_zero() && C::precision_in(&numerator.context()).is_some() {
        return Err(Error::not_representable("a partial numerator underflows"));
    }
    Ok(numerator)
}
