//! Polynomials as plain lists, lowest power first, for loops that change them in place.

use std::fmt::Display;

use crate::error::Result;
use crate::notation::{Notation, shown};
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// Two polynomials: a row of an order basis, or the two series that it combines.
pub(crate) type Pair<C> = [Vec<C>; 2];

/// Drops the zeros at the end.
pub(crate) fn trim<C: Ring>(polynomial: &mut Vec<C>) {
    polynomial
        .truncate(polynomial.iter().rposition(|term: &C| !term.is_known_zero()).map_or(0, |last| last + 1));
}

/// Subtracts `factor` · x^`shift` · `source` from `target`.
pub(crate) fn subtract_multiple<C: Ring>(target: &mut Vec<C>, factor: &C, shift: usize, source: &[C]) {
    if source.is_empty() || factor.is_known_zero() {
        return;
    }
    if target.len() < shift + source.len() {
        target.resize(shift + source.len(), C::zero_in(&factor.context()));
    }
    for (term, other) in target[shift..].iter_mut().zip(source) {
        if !other.is_known_zero() {
            *term = term.clone().quick_sub(&other.clone().quick_mul(factor));
        }
    }
}

/// Σ `coefficients[k]` · `point`ᵏ.
pub(crate) fn polynomial_value<C: Ring>(coefficients: &[C], point: &C) -> C {
    let context: C::Context = point.context();
    if C::precision_in(&context).is_some() {
        // Horner's rule forms no power that could overflow.
        return coefficients.iter().rfold(C::zero_in(&context), |sum: C, term: &C| sum * point + term);
    }
    // Halving keeps the long exact numbers few.
    let mut values: Vec<C> = coefficients.to_vec();
    let mut power: C = point.clone();
    while values.len() > 1 {
        let join = |pair: &[C]| match pair {
            [low, high] if !high.is_known_zero() => high.clone().quick_mul(&power).quick_add(low),
            _ => pair[0].clone(),
        };
        values = values.chunks(2).map(join).collect();
        if values.len() > 1 {
            power = power.clone().quick_mul(&power);
        }
    }
    values.pop().unwrap_or_else(|| C::zero_in(&context))
}

/// The coefficients of p(`point` + x), by Horner's rule.
pub(crate) fn shifted<C: Ring>(polynomial: &[C], point: &C) -> Vec<C> {
    let mut terms: Vec<C> = polynomial.to_vec();
    for settled in 0..terms.len() {
        for index in (settled + 1..terms.len()).rev() {
            terms[index - 1] = point.clone().quick_mul(&terms[index]).quick_add(&terms[index - 1]);
        }
    }
    terms
}

/// The monic gcd over an exact field, by Euclid's algorithm. That of two zeros is empty.
pub(crate) fn monic_gcd<C: Ring>(mut upper: Vec<C>, mut lower: Vec<C>) -> Result<Vec<C>> {
    let make_monic = |terms: &mut Vec<C>| -> Result<()> {
        while terms.last().map_or(Ok(false), C::try_is_zero)? {
            terms.pop();
        }
        let Some(inverse) = terms.last().map(|lead: &C| lead.try_powi(-1)).transpose()? else {
            return Ok(());
        };
        terms.iter_mut().for_each(|term: &mut C| *term = term.clone().quick_mul(&inverse));
        Ok(())
    };
    make_monic(&mut upper)?;
    make_monic(&mut lower)?;
    while let Some((_, rest)) = lower.split_last() {
        while upper.len() > rest.len()
            && let Some(factor) = upper.pop()
        {
            let shift: usize = upper.len() - rest.len();
            subtract_multiple(&mut upper, &factor, shift, rest);
        }
        make_monic(&mut upper)?;
        std::mem::swap(&mut upper, &mut lower);
    }
    Ok(upper)
}

/// The terms that are not zero, as [`Notation::sum`] takes them.
pub(crate) fn written_terms<C: Ring + Display>(
    polynomial: &[C],
    notation: Notation,
    variable: &str,
    digits: Option<usize>,
) -> impl DoubleEndedIterator<Item = (String, String)> {
    let terms = polynomial.iter().enumerate().filter(|(_, term)| !term.is_known_zero());
    terms.map(move |(power, term)| (shown(term, digits), notation.power(variable, (power as i64).into())))
}
