//! How the rings that are built from other rings are drawn and compared.
//!
//! Values have few terms and low degrees, as those of a series grow with its length.

use super::{Draw, Sample};
use crate::algebra::base::Algebra;
use crate::algebra::{Extension, ExtensionModulus, Fraction, Gcd, Multivariate, Polynomial, Variables};
use crate::error::Result;
use crate::symbolic::Symbolic;
use crate::tower::{Ring, Transcendental};

fn polynomial<C: Sample>(draw: &mut Draw, most_terms: usize, context: &C::Context) -> Polynomial<C> {
    let count: u64 = 1 + draw.word() % most_terms as u64;
    // The suite adds zero itself, where a law can bear it.
    let term = |power: u64| {
        if power + 1 < count && draw.word().is_multiple_of(4) {
            C::zero_in(context)
        } else {
            C::sample(draw, context)
        }
    };
    Polynomial::new_in((0..count).map(term), context)
        .unwrap_or_else(|error| Polynomial::invalid(error, context))
}

fn largest_distance<C: Sample>(pairs: impl IntoIterator<Item = Result<[C; 2]>>) -> Result<f64> {
    let distance =
        |most: f64, pair: Result<[C; 2]>| pair.and_then(|[a, b]| Ok(most.max(a.log2_distance(&b)?)));
    pairs.into_iter().try_fold(f64::NEG_INFINITY, distance)
}

/// The distance is the largest between two coefficients.
impl<C: Sample> Sample for Polynomial<C> {
    fn sample(draw: &mut Draw, context: &C::Context) -> Self {
        polynomial(draw, 3, context)
    }

    fn log2_distance(&self, other: &Self) -> Result<f64> {
        self.matching(other)?;
        let indices = 0..self.coefficients()?.len().max(other.coefficients()?.len());
        largest_distance(
            indices.map(|index: usize| Ok([self.coefficient(index)?, other.coefficient(index)?])),
        )
    }
}

/// The distance is the largest between two coefficients.
impl<C: Sample> Sample for Multivariate<C> {
    fn sample(draw: &mut Draw, variables: &Variables<C>) -> Self {
        let count: u64 = 1 + draw.word() % 2;
        let term = |_| {
            let monomial: Vec<u64> =
                variables.names().iter().map(|_| draw.word().is_multiple_of(3).into()).collect();
            (monomial, C::sample(draw, variables.coefficient_context()))
        };
        Self::from_terms((0..count).map(term), variables)
            .unwrap_or_else(|error| Self::invalid(error, variables))
    }

    fn log2_distance(&self, other: &Self) -> Result<f64> {
        self.matching(other)?;
        let terms = self.terms()?.chain(other.terms()?);
        largest_distance(
            terms.map(|(monomial, _)| Ok([self.coefficient(monomial)?, other.coefficient(monomial)?])),
        )
    }
}

impl<C: Sample + Gcd> Sample for Fraction<C> {
    fn sample(draw: &mut Draw, context: &C::Context) -> Self {
        let numerator: Self = C::sample(draw, context).into();
        let denominator: Option<C> = draw.word().is_multiple_of(3).then(|| C::sample(draw, context));
        denominator
            .into_iter()
            .filter(|below: &C| !below.is_known_zero())
            .fold(numerator, |above, below| above / below)
    }
}

/// The distance is that of the representatives.
impl<C: Sample> Sample for Extension<C> {
    fn sample(draw: &mut Draw, modulus: &ExtensionModulus<C>) -> Self {
        let value: Polynomial<C> =
            polynomial(draw, modulus.polynomial().terms().len(), Self::base_context(modulus));
        Self::new(value, modulus).unwrap_or_else(|error| Self::invalid(error, modulus))
    }

    fn log2_distance(&self, other: &Self) -> Result<f64> {
        self.matching(other)?;
        self.representative()?.log2_distance(other.representative()?)
    }
}

/// A rational, now and then plus a multiple of a constant or a parameter. Two values are equal if that is proved.
impl Sample for Symbolic {
    fn sample(draw: &mut Draw, _: &()) -> Self {
        let rational: Self = draw.number(&());
        let generator: Result<Self> = match draw.word() % 12 {
            0 => Ok(Self::pi()),
            1 => Ok(Self::i()),
            2 => Self::from(2).try_sqrt(),
            3 => Self::parameter("a"),
            4 => Ok(Self::e()),
            _ => return rational,
        };
        rational.or_invalid(generator) * draw.number::<Self>(&()) + rational
    }

    fn log2_distance(&self, other: &Self) -> Result<f64> {
        Ok(if (self - other).try_is_zero()? { f64::NEG_INFINITY } else { 0.0 })
    }
}
