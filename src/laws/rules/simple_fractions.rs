//! Simple continued fractions over an integer type.

use crate::error::Result;
use crate::fraction::SimpleFraction;
use crate::laws::input::Kind::{Any, Nonzero, Positive};
use crate::laws::input::Sample;
use crate::laws::input::Scope::Products;
use crate::laws::law::{Law, Trial, Verdict, require};
use crate::number::ByValue;
use crate::tower::sealed::{Parts, Value};
use crate::tower::{BigInteger, Ring};

pub(in crate::laws) fn laws<Z: Sample + BigInteger>() -> Vec<Law<Z>> {
    vec![
        Law::on_numbers("an expanded fraction collapses to itself", [Any, Nonzero], |_, [p, q]| {
            let terms: Vec<Z> = SimpleFraction::<Z>::from_ratio(p.value.clone(), q.value.clone())?
                .iter()
                .collect::<Result<_>>()?;
            same(&SimpleFraction::<Z>::from_terms(terms).to_ratio()?, &ratio(&p.value, &q.value)?)
        }),
        Law::new("a collapsed fraction expands to itself", Products, &[Positive], collapse_and_expand),
        Law::new("convergents obey the determinant identity", Products, &[Positive], determinant),
        Law::new("convergents alternate and close in", Products, &[Positive], alternation),
    ]
}

fn same<T: PartialEq + std::fmt::Debug>(left: &T, right: &T) -> Verdict {
    require(ByValue(left) == ByValue(right), || format!("{left:?} is not {right:?}"))
}

fn ratio<Z: BigInteger>(numerator: &Z, denominator: &Z) -> Result<Z::Ratio> {
    let whole = |integer: &Z| Z::Ratio::from_integer_in(&integer.to_big_int(), &());
    whole(numerator).try_div(&whole(denominator))
}

/// The numerator and denominator of each convergent, by the three-term recurrence.
fn naive_convergents<Z: BigInteger>(terms: &[Z]) -> Vec<[Z; 2]> {
    let mut rows: Vec<[Z; 2]> = vec![[0, 1].map(Z::from), [1, 0].map(Z::from)];
    for (index, term) in terms.iter().enumerate() {
        rows.push([0, 1].map(|part: usize| term.clone() * &rows[index + 1][part] + &rows[index][part]));
    }
    rows.split_off(2)
}

fn collapse_and_expand<Z: Sample + BigInteger>(trial: &Trial<'_, Z>) -> Verdict {
    let mut terms: Vec<Z> = trial.terms(0);
    let [p, q]: [Z; 2] = naive_convergents(&terms).remove(terms.len() - 1);
    same(&SimpleFraction::<Z>::from_terms(terms.clone()).convergent(terms.len() - 1)?, &ratio(&p, &q)?)?;
    // Of the two expansions of a rational, Euclid's does not end in 1.
    if let [.., before, last] = &mut terms[..]
        && *last == Z::from(1)
    {
        *before += &*last;
        terms.pop();
    }
    same(&SimpleFraction::<Z>::from_ratio(p, q)?.terms(terms.len() + 1)?, &terms)
}

/// pₖ qₖ₋₁ − pₖ₋₁ qₖ = (−1)ᵏ⁻¹, on the parts of the convergents as they are given.
fn determinant<Z: Sample + BigInteger>(trial: &Trial<'_, Z>) -> Verdict {
    let terms: Vec<Z> = trial.terms(0);
    let mut before: [Z; 2] = [1, 0].map(Z::from);
    let mut convergents = SimpleFraction::<Z>::from_terms(terms.clone()).convergents();
    for (index, expected) in naive_convergents(&terms).into_iter().enumerate() {
        let [p, q]: [Z; 2] = convergents.next().map_or(Ok([0, 0].map(Z::from)), |next| parts(next?))?;
        same(
            &(p.clone() * &before[1] - q.clone() * &before[0]),
            &Z::from(if index % 2 == 0 { -1 } else { 1 }),
        )?;
        before = [p, q];
        same(&before, &expected)?;
    }
    same(&convergents.next(), &None)
}

fn parts<Z: BigInteger>(ratio: Z::Ratio) -> Result<[Z; 2]> {
    let Parts { numerator, denominator } = ratio.exact_parts()?;
    Ok([numerator, denominator].map(|part| Z::from_integer_in(&part, &())))
}

/// Even convergents lie below the value and odd ones above, each nearer than the one before.
fn alternation<Z: Sample + BigInteger>(trial: &Trial<'_, Z>) -> Verdict {
    let terms: Vec<Z> = trial.terms(0);
    let [p, q]: [Z; 2] = naive_convergents(&terms).remove(terms.len() - 1);
    let mut gaps: Vec<Z> = Vec::new();
    for (index, convergent) in
        SimpleFraction::<Z>::from_ratio(p.clone(), q.clone())?.convergents().enumerate()
    {
        // q·qₖ·(value − convergent), which shrinks even though qₖ grows.
        let [numerator, denominator]: [Z; 2] = parts(convergent?)?;
        let gap: Z = denominator * &p - numerator * &q;
        gaps.push(if index % 2 == 0 { gap } else { -gap });
    }
    require(gaps.is_sorted_by(|a: &Z, b: &Z| a > b), || format!("the scaled gaps {gaps:?} do not fall"))?;
    same(&gaps.last(), &Some(&Z::from(0)))
}
