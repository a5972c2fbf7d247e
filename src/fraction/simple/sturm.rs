//! The signs of integer polynomials, and Sturm's count of their real roots.

use std::cmp::Ordering;

use crate::algebra::{Gcd, Polynomial};
use crate::error::Result;
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// The value at `point`, times its denominator to the degree.
pub(super) fn scaled_value<Z: BigInteger>(polynomial: &Polynomial<Z>, point: &Parts<Z>) -> Z {
    let (mut value, mut scale): (Z, Z) = (0.into(), 1.into());
    for (index, coefficient) in polynomial.terms().iter().enumerate().rev() {
        value = value.times(&point.numerator) + coefficient.times(&scale);
        if index > 0 {
            scale = scale.times(&point.denominator);
        }
    }
    value
}

pub(super) fn sign_at<Z: BigInteger>(polynomial: &Polynomial<Z>, point: &Parts<Z>) -> Ordering {
    scaled_value(polynomial, point).cmp(&0.into())
}

/// Sturm's sequence of the primitive polynomial that has the same roots as this one, each of them simple.
pub(super) fn sturm_sequence<Z: BigInteger>(polynomial: &Polynomial<Z>) -> Result<Vec<Polynomial<Z>>> {
    let [_, simple, _] = polynomial.try_cofactors(&polynomial.derivative())?;
    let mut next: Polynomial<Z> = simple.derivative();
    let mut sequence: Vec<Polynomial<Z>> = vec![simple];
    while let (Some(last), Some(degree)) = (sequence.last(), next.degree()?) {
        // A positive factor that makes the division exact keeps the signs.
        let lead: Z = next.leading_coefficient()?.common_divisor(&0.into());
        let scaled: Polynomial<Z> = last * lead.try_powi((last.terms().len() - degree) as i64)?;
        let remainder: Polynomial<Z> = scaled.div_rem(&next)?.1.content_and_primitive_part()?.1;
        sequence.push(std::mem::replace(&mut next, -remainder));
    }
    Ok(sequence)
}

/// The sign changes of a Sturm sequence at `point`. They drop by one at each root, the root included.
pub(super) fn sign_changes<Z: BigInteger>(sequence: &[Polynomial<Z>], point: &Parts<Z>) -> usize {
    let mut signs: Vec<Ordering> = sequence.iter().map(|member| sign_at(member, point)).collect();
    signs.retain(|sign: &Ordering| sign.is_ne());
    signs.windows(2).filter(|pair: &&[Ordering]| pair[0] != pair[1]).count()
}
