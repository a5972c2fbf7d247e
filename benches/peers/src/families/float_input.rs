//! The terms of float operands.

use rug::Float;

use super::case::{Case, Denominators, Kind, Shape, Work};
use crate::row::Random;

/// The real and any imaginary parts of f and of g.
pub fn operands(case: &Case, random: &mut Random) -> [[Vec<Float>; 2]; 2] {
    let constant: f64 = match case.work {
        Work::Compose | Work::Revert => 0.0,
        Work::Asin | Work::Atan | Work::Tan => 0.25,
        _ => 1.25,
    };
    let lengths: [usize; 2] = [case.length, if case.work.is_binary() { case.length } else { 0 }];
    [(0, constant), (1, 1.75)].map(|(side, constant): (usize, f64)| {
        let mask: Vec<bool> = case.shapes[side].support.mask(lengths[side], constant != 0.0, random);
        let parts: usize = if case.kind == Kind::Complex { 2 } else { 1 };
        let mut terms: [Vec<Float>; 2] = Default::default();
        terms[..parts].fill_with(|| part(case, case.shapes[side], &mask, constant, random));
        // Our gamma needs a real constant term.
        if let (Work::Gamma, Some(first)) = (case.work, terms[1].first_mut()) {
            *first *= 0;
        }
        terms
    })
}

/// Unrelated denominators are the indices. The terms of `f64` are scaled until no result can overflow.
fn part(case: &Case, shape: Shape, mask: &[bool], constant: f64, random: &mut Random) -> Vec<Float> {
    let precision: u32 = case.context as u32;
    let (bits, mut factorial) = (shape.bits.min(precision), Float::with_val(precision, 1));
    let term = |(index, is_set): (usize, &bool)| {
        if shape.denominators == Denominators::Factorial {
            factorial *= index.max(1);
        }
        if !is_set {
            return Float::new(precision);
        }
        let rise: i32 = (shape.growth * index as f64) as i32 - bits as i32;
        let term: Float = Float::with_val(precision, random.positive(bits) * random.pick(&[-1, 1])) << rise;
        match shape.denominators {
            Denominators::None => term,
            Denominators::Shared => term / 3,
            Denominators::Factorial => term / &factorial,
            Denominators::Unrelated => term / (index + 1),
        }
    };
    let mut terms: Vec<Float> = mask.iter().enumerate().map(term).collect();
    if case.kind == Kind::Double {
        let total: f64 = terms.iter().map(|term| term.to_f64().abs()).sum();
        let shift: i32 = (2.0 * total).log2().ceil() as i32;
        terms.iter_mut().for_each(|term| *term = Float::with_val(53, (term.clone() >> shift).to_f64()));
    }
    if let Some(first) = terms.get_mut(usize::from(constant == 0.0)) {
        *first >>= 3;
        *first += if constant == 0.0 { 1.0 } else { constant };
    }
    terms
}
