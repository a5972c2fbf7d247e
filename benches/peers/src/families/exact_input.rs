//! The terms of integer and rational operands.

use huygens::prelude::Series;
use rug::{Integer, Rational};

use super::case::{Case, Denominators, Shape, Support, Work};
use crate::row::Random;

/// f and g. Over the integers, f is a square if its root is wanted.
pub fn operands(case: &Case, is_field: bool) -> [Vec<Rational>; 2] {
    let (mut random, length) = (Random::new(case.seed), case.length);
    let [first, second] = case.shapes;
    let f: Series<Rational> = match (first.support, case.work) {
        (Support::Tame, Work::Exp) => tame(&mut random).log(),
        (Support::Tame, work) if work.constant() == Some(0) => tame(&mut random).shift_up(1),
        (Support::Tame, Work::Root) => tame(&mut random).powi(2),
        (Support::Tame, _) => tame(&mut random),
        (_, Work::Root) if !is_field => terms(first, length, Some(1), &mut random).powi(2),
        (_, work) => terms(first, length, work.constant(), &mut random),
    };
    let mut g: Series<Rational> = terms(second, length, None, &mut random);
    if (first.support, case.work) == (Support::Tame, Work::Quotient) {
        g *= &f;
    }
    let lengths: [usize; 2] = [length, if case.work.is_binary() { length } else { 0 }];
    [(f, lengths[0]), (g, lengths[1])]
        .map(|(series, length)| series.coefficients(length).expect("the terms exist"))
}

/// A quotient of binomials 1 − xᵏ, whose terms and those of its reciprocal grow as a power of the index.
fn tame(random: &mut Random) -> Series<Rational> {
    let binomial = |exponent: usize| 1 - Series::monomial(Rational::from(1), exponent);
    let start: Series<Rational> = binomial(1).recip();
    (0..1 + random.below(4)).fold(start, |f, _| match (binomial(1 + random.below(7)), random.below(3)) {
        (factor, 0) => f * factor,
        (factor, _) => f / factor,
    })
}

fn terms(shape: Shape, length: usize, constant: Option<u32>, random: &mut Random) -> Series<Rational> {
    let mask: Vec<bool> = shape.support.mask(length, constant != Some(0), random);
    let end: usize = mask.iter().rposition(|is_set| *is_set).map_or(0, |last| last + 1);
    let (shared, mut factorial) = (random.positive(shape.bits) + 1_u32, Integer::from(1));
    let term = |(index, is_set): (usize, &bool)| {
        if shape.denominators == Denominators::Factorial {
            factorial *= index.max(1);
        }
        if !is_set {
            return Rational::new();
        }
        let bits: u32 = shape.bits + (shape.growth * index as f64) as u32;
        let numerator: Integer = random.positive(bits) * random.pick(&[-1, 1]);
        match shape.denominators {
            Denominators::None => numerator.into(),
            Denominators::Shared => (numerator, &shared).into(),
            Denominators::Factorial => (numerator, &factorial).into(),
            Denominators::Unrelated => (numerator, random.positive(shape.bits)).into(),
        }
    };
    let mut terms: Vec<Rational> = mask[..end].iter().enumerate().map(term).collect();
    if let Some(constant) = constant {
        terms[usize::from(constant == 0)] = 1.into();
    }
    Series::polynomial(terms)
}
