//! Multiples of the denominators of a result, known before it is computed.
//!
//! A sequence D₀ | D₁ | D₂ | … is held as its steps Dₖ/Dₖ₋₁, which are short.
//!
//! If DᵢDⱼ divides Dᵢ₊ⱼ and Dₖ clears term k of some series, then it clears term k of every polynomial in them.
//! Dₖ = Π eᵢ^⌊k/i⌋ has that property for any eᵢ, and each eᵢ is chosen to be just what term i still lacks. Terms
//! like 1/k! give Dₖ = k!, where a common denominator would give n!² to a product. The same holds with k! · Dₖ for
//! a series g, the powers gᵐ/m! and so any function whose derivatives at zero are integers, as Hurwitz showed.

use super::fraction::{cofactors, is_one, multiply, whole};
use crate::tower::BigInteger;

pub(super) fn ones<Z: BigInteger>(length: usize) -> Vec<Z> {
    vec![whole(1); length]
}

/// The steps of k!.
pub(super) fn factorials<Z: BigInteger>(length: usize) -> Vec<Z> {
    (0..length).map(|index: usize| whole(index.max(1))).collect()
}

/// log₂ of the product of the steps.
pub(super) fn total_bits<Z: BigInteger>(steps: &[Z]) -> f64 {
    steps.iter().map(Z::log2_magnitude).sum()
}

/// Multiplies in the Π eᵢ^⌊k/i⌋ that makes `steps` clear each of `inputs`, their steps at index 0 aside.
///
/// Gives up once the product passes `max_bits`.
pub(super) fn closure<Z: BigInteger>(mut steps: Vec<Z>, inputs: &[&[Z]], max_bits: f64) -> Option<Vec<Z>> {
    let ends: Vec<usize> = inputs
        .iter()
        .map(|input: &&[Z]| input.iter().rposition(|step: &Z| !is_one(step)).unwrap_or(0))
        .collect();
    // What Dₖ has beyond the denominator of each input.
    let mut spares: Vec<Z> = ones(inputs.len());
    let mut bits: f64 = total_bits(&steps);
    for index in 1..steps.len() {
        let open = || (0..inputs.len()).filter(|input: &usize| index <= ends[*input]);
        open().for_each(|input: usize| multiply(&mut spares[input], &steps[index]));
        for input in open().filter(|input: &usize| !is_one(&inputs[*input][index])) {
            let (spare, missing) = cofactors(&spares[input], &inputs[input][index]);
            if !is_one(&missing) {
                bits += missing.log2_magnitude() * ((steps.len() - 1) / index) as f64;
                if bits > max_bits {
                    return None;
                }
                steps[index..].iter_mut().step_by(index).for_each(|step: &mut Z| multiply(step, &missing));
                spares.iter_mut().for_each(|spare: &mut Z| multiply(spare, &missing));
            }
            spares[input] = spare;
        }
    }
    Some(steps)
}

/// The steps of the least sequence that clears an input's terms times k!.
pub(super) fn beyond_factorials<Z: BigInteger>(input: &[Z]) -> Vec<Z> {
    let mut spare: Z = whole(1);
    let step = |(index, step): (usize, &Z)| {
        let missing: Z;
        (spare, missing) = cofactors(&spare.times(&whole(index.max(1))), step);
        missing
    };
    input.iter().enumerate().map(step).collect()
}

/// Multiplies every `stride`-th step by the next of `factors`.
pub(super) fn merged<Z: BigInteger>(mut steps: Vec<Z>, factors: &[Z], stride: usize) -> Vec<Z> {
    steps
        .iter_mut()
        .step_by(stride)
        .zip(factors)
        .for_each(|(step, factor): (&mut Z, &Z)| multiply(step, factor));
    steps
}

/// The shorter of two sequences, of those that exist.
pub(super) fn shorter<Z: BigInteger>(first: Option<Vec<Z>>, second: Option<Vec<Z>>) -> Option<Vec<Z>> {
    first.into_iter().chain(second).min_by(|a: &Vec<Z>, b: &Vec<Z>| total_bits(a).total_cmp(&total_bits(b)))
}

/// Steps that clear `left` times a series that `right` clears, where the first step of each stands apart.
///
/// `plain` clears that second series itself. It serves where one sequence for both would be longer.
pub(super) fn for_product<Z: BigInteger>(left: &[Z], right: &[Z], plain: Vec<Z>) -> Vec<Z> {
    let apart: Vec<Z> = merged(plain, left, 1);
    let mut together: Vec<Z> = ones(apart.len());
    together[0] = apart[0].clone();
    closure(together, &[left, right], total_bits(&apart)).unwrap_or(apart)
}
