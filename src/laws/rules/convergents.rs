//! The convergents of a general continued fraction, over any ring.

use crate::fraction::{ContinuedFraction, Convergent};
use crate::laws::input::Kind::Any;
use crate::laws::input::Sample;
use crate::laws::input::Scope::Recurrences;
use crate::laws::law::{Law, Trial, Verdict, noted, require};
use crate::laws::tracked::Number;
use crate::tower::Ring;

pub(in crate::laws) fn laws<C: Sample>(context: &C::Context) -> Vec<Law<C>> {
    let mut laws: Vec<Law<C>> =
        vec![Law::new("general convergents follow their recurrence", Recurrences, &[Any], recurrence)];
    // Inexact convergents are each scaled by a power of two of their own, which the identity does not survive.
    if C::precision_in(context).is_none() {
        laws.push(Law::new(
            "general convergents obey the determinant identity",
            Recurrences,
            &[Any],
            determinant,
        ));
    }
    laws
}

/// The fraction with the elements b₀, a₁, b₁, a₂, …. A zero aₙ would end it, and counts as 1.
pub(in crate::laws) fn fraction_of<C: Ring>(elements: &[C]) -> ContinuedFraction<C> {
    let pair = |pair: &[C]| {
        (
            if pair[0].is_known_zero() { C::one_in(&pair[0].context()) } else { pair[0].clone() },
            pair[1].clone(),
        )
    };
    let pairs: Vec<(C, C)> = elements[1..].chunks_exact(2).map(pair).collect();
    ContinuedFraction::from_terms(elements[0].clone(), pairs)
}

/// The fraction of the input, cut off where the naive recurrence might leave an inexact type's range.
fn fraction<C: Sample>(trial: &Trial<'_, C>) -> ContinuedFraction<C> {
    let elements: Vec<C> = trial.terms(0);
    let mut bits: f64 = 0.0;
    let is_in_range = |element: &&C| {
        bits += if element.is_known_zero() { 0.0 } else { element.log2_magnitude().abs() + 0.5 };
        trial.is_exact() || bits < f64::from(trial.limits.range / 3)
    };
    fraction_of(&elements[..elements.iter().take_while(is_in_range).count().max(1)])
}

fn parts<C: Sample>(trial: &Trial<'_, C>, convergent: Convergent<C>) -> [Number<C>; 2] {
    [convergent.numerator(), convergent.denominator()].map(|part: &C| trial.number(part.clone()))
}

/// Aₙ = bₙAₙ₋₁ + aₙAₙ₋₂ and likewise Bₙ, both one by one and by binary splitting.
fn recurrence<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let fraction: ContinuedFraction<C> = fraction(trial);
    let (terms, head): (Vec<(C, C)>, Number<C>) =
        (fraction.terms(trial.order)?, trial.number(fraction.head()?));
    let mut rows: Vec<[Number<C>; 2]> = vec![[head.whole(1), head.whole(0)], [head.clone(), head.whole(1)]];
    for (index, (a, b)) in terms.iter().enumerate() {
        let (a, b): (Number<C>, Number<C>) = (trial.number(a.clone()), trial.number(b.clone()));
        rows.push([0, 1].map(|part: usize| &b * &rows[index + 1][part] + &a * &rows[index][part]));
    }
    let check = |depth: usize, convergent: Convergent<C>| {
        let ([above, below], [numerator, denominator]) = (parts(trial, convergent), &rows[depth + 1]);
        let verdict: Verdict = if trial.is_exact() {
            trial.equal(above, numerator).and(trial.equal(below, denominator))
        } else {
            let (left, right): (Number<C>, Number<C>) = (above * denominator, below * numerator);
            trial.close(&left.value, &right.value, left.size + right.size, 4 * depth)
        };
        noted(verdict, &format_args!("convergent {depth}"))
    };
    let convergents: Vec<Convergent<C>> = fraction.convergents().collect::<Result<_, _>>()?;
    require(convergents.len() == terms.len() + 1, || format!("{} convergents", convergents.len()))?;
    convergents.into_iter().enumerate().try_for_each(|(depth, convergent)| check(depth, convergent))?;
    check(terms.len(), fraction.convergent(terms.len())?)
}

/// AₙBₙ₋₁ − Aₙ₋₁Bₙ = (−1)ⁿ⁻¹ a₁⋯aₙ.
fn determinant<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let fraction: ContinuedFraction<C> = fraction(trial);
    let mut before: [Number<C>; 2] = parts(trial, fraction.convergent(0)?);
    let mut product: Number<C> = before[0].whole(-1);
    for ((a, _), convergent) in fraction.terms(trial.order)?.into_iter().zip(fraction.convergents().skip(1)) {
        let current: [Number<C>; 2] = parts(trial, convergent?);
        product = product * trial.number(-a);
        trial.equal(&current[0] * &before[1] - &before[0] * &current[1], &product)?;
        before = current;
    }
    Ok(())
}
