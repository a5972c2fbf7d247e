//! Multiples of the denominators of a result, known before it is computed.
//!
//! A sequence D₀ | D₁ | D₂ | … is held as its steps Dₖ/Dₖ₋₁, which are short.
//!
//! If DᵢDⱼ divides Dᵢ₊ⱼ and Dₖ clears term k of some series, then it clears term k of every polynomial in them.
//! Dₖ = Π eᵢ^⌊k/i⌋ has that property for any eᵢ, and each eᵢ is chosen to be just what term i still lacks. Terms
//! like 1/k! give Dₖ = k!, where a common denominator would give n!² to a product. The same holds with k! · Dₖ for
//! a series g, the powers gᵐ/m! and so any function whose derivatives at zero are integers, as Hurwitz showed.

use crate::kernel::exact::whole::Whole;

pub(super) fn ones(length: usize) -> Vec<Whole> {
    vec![Whole::one(); length]
}

/// The steps of k!.
pub(super) fn factorials(length: usize) -> Vec<Whole> {
    (0..length).map(|index: usize| Whole::from(index.max(1))).collect()
}

/// log₂ of the product of the steps.
pub(super) fn total_bits(steps: &[Whole]) -> f64 {
    steps.iter().map(Whole::log2).sum()
}

/// Multiplies in the Π eᵢ^⌊k/i⌋ that makes `steps` clear each of `inputs`, their steps at index 0 aside.
///
/// Gives up once the product passes `max_bits`.
pub(super) fn closure(mut steps: Vec<Whole>, inputs: &[&[Whole]], max_bits: f64) -> Option<Vec<Whole>> {
    let ends: Vec<usize> = inputs
        .iter()
        .map(|input: &&[Whole]| input.iter().rposition(|step: &Whole| !step.is_one()).unwrap_or(0))
        .collect();
    // What Dₖ has beyond the denominator of each input.
    let mut spares: Vec<Whole> = ones(inputs.len());
    let mut bits: f64 = total_bits(&steps);
    for index in 1..steps.len() {
        let open = || (0..inputs.len()).filter(|input: &usize| index <= ends[*input]);
        open().for_each(|input: usize| spares[input].multiply(&steps[index]));
        for input in open().filter(|input: &usize| !inputs[*input][index].is_one()) {
            let (spare, missing) = spares[input].cofactors(&inputs[input][index]);
            if !missing.is_one() {
                bits += missing.log2() * ((steps.len() - 1) / index) as f64;
                if bits > max_bits {
                    return None;
                }
                steps[index..].iter_mut().step_by(index).for_each(|step: &mut Whole| step.multiply(&missing));
                spares.iter_mut().for_each(|spare: &mut Whole| spare.multiply(&missing));
            }
            spares[input] = spare;
        }
    }
    Some(steps)
}

/// The steps of the least sequence that clears an input's terms times k!.
pub(super) fn beyond_factorials(input: &[Whole]) -> Vec<Whole> {
    let mut spare: Whole = Whole::one();
    let step = |(index, step): (usize, &Whole)| {
        let missing: Whole;
        (spare, missing) = spare.times(&index.max(1).into()).cofactors(step);
        missing
    };
    input.iter().enumerate().map(step).collect()
}

/// Multiplies every `stride`-th step by the next of `factors`.
pub(super) fn merged(mut steps: Vec<Whole>, factors: &[Whole], stride: usize) -> Vec<Whole> {
    steps
        .iter_mut()
        .step_by(stride)
        .zip(factors)
        .for_each(|(step, factor): (&mut Whole, &Whole)| step.multiply(factor));
    steps
}

/// The shorter of two sequences, of those that exist.
pub(super) fn shorter(first: Option<Vec<Whole>>, second: Option<Vec<Whole>>) -> Option<Vec<Whole>> {
    first
        .into_iter()
        .chain(second)
        .min_by(|a: &Vec<Whole>, b: &Vec<Whole>| total_bits(a).total_cmp(&total_bits(b)))
}

/// Steps that clear `left` times a series that `right` clears, where the first step of each stands apart.
///
/// `plain` clears that second series itself. It serves where one sequence for both would be longer.
pub(super) fn for_product(left: &[Whole], right: &[Whole], plain: Vec<Whole>) -> Vec<Whole> {
    let apart: Vec<Whole> = merged(plain, left, 1);
    let mut together: Vec<Whole> = ones(apart.len());
    together[0] = apart[0].clone();
    closure(together, &[left, right], total_bits(&apart)).unwrap_or(apart)
}
