//! Padé approximants over an exact ring, from a minimal order basis (Beckermann and Labahn).
//!
//! The pairs (p, q) with q·f − p = O(xᵏ) have a basis of two. Going from k to k + 1, the row of lower degree
//! cancels the next term of the other and is then multiplied by x. No step assumes that a determinant is nonzero,
//! so degenerate tables need no care, and a run of steps is a matrix product, which halves the problem.

use std::ops::Range;

use super::Approximant;
use super::fraction_free::least_row;
use crate::algebra::list::{Pair, subtract_multiple, trim};
use crate::approximant::Settle;
use crate::error::{Error, Result};
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{Ring, product_term};

/// Up to this order the steps are taken one by one.
const LONGEST_STEPWISE: usize = 48;

/// The least p and q of degrees up to m and n with q·f − p = O(x^(m+n+1)), from exactly so many terms.
pub(super) fn solution<C: Ring>(terms: &[C], m: usize, n: usize, settle: &Settle<C>) -> Result<Pair<C>> {
    let context: C::Context = terms[0].context();
    // The denominator depends on the last 2n terms only.
    let skipped: usize = (m + 1).saturating_sub(n);
    let series: Pair<C> = [vec![-C::one_in(&context)], terms[skipped..].to_vec()];
    let start: [i64; 2] = [skipped as i64 - m as i64, -(n as i64)];
    let (order, mut excess): (usize, [i64; 2]) = (terms.len() - skipped, start);
    let [_, denominator] = match basis(&series, order, &mut excess, settle, &context) {
        // The excesses add up to 1, so just one row keeps within the degrees.
        Ok([first, second]) => {
            if excess[0] <= 0 {
                first
            } else {
                second
            }
        }
        Err(error) if lacks_fractions::<C>(&error, &context) => least_row(&series, order, start, &context)?,
        Err(error) => return Err(error),
    };
    let settled = |side: Vec<C>| side.into_iter().map(|term: C| settle.of(term)).collect::<Result<Vec<C>>>();
    let denominator: Vec<C> = settled(denominator)?;
    let mut sides: Pair<C> =
        [settled(C::truncated_product(&denominator, terms, 0..m + 1, &context))?, denominator];
    sides.iter_mut().for_each(trim);
    Ok(sides)
}

/// The approximant that a [`solution`] from `order` terms stands for.
pub(super) fn approximant<C: Ring>(
    [numerator, denominator]: &Pair<C>,
    order: usize,
    context: &C::Context,
) -> Result<Approximant<C>> {
    match Approximant::reduced(numerator, denominator, order) {
        Err(error) if lacks_fractions::<C>(&error, context) => Err(Error::not_representable(
            "the approximant has fractions as coefficients: use a field, such as the rationals",
        )),
        found => found?.confirmed(),
    }
}

/// Whether a division failed that a field of fractions would allow. A ring of residues has no such field.
fn lacks_fractions<C: Ring>(error: &Error, context: &C::Context) -> bool {
    matches!(error, Error::NotRepresentable { .. }) && (C::KERNELS.characteristic)(context).is_none()
}

/// The rows that combine `series` into O(x^`order`). `excess` tracks how far each is above the wanted degrees.
fn basis<C: Ring>(
    series: &Pair<C>,
    order: usize,
    excess: &mut [i64; 2],
    settle: &Settle<C>,
    context: &C::Context,
) -> Result<[Pair<C>; 2]> {
    // Numbers that grow are far longer in the matrix of a half than in the result, so halving does not pay.
    if order <= LONGEST_STEPWISE || std::mem::needs_drop::<C>() {
        return stepwise(series, order, excess, settle, context);
    }
    let half: usize = order / 2;
    let early: [Pair<C>; 2] = basis(series, half, excess, settle, context)?;
    let rest: Pair<C> =
        early.each_ref().map(|row: &Pair<C>| combined(row, series.each_ref(), half..order, context));
    let late: [Pair<C>; 2] = basis(&rest, order - half, excess, settle, context)?;
    let entry = |row: &Pair<C>, column: usize| {
        let length: usize =
            (0..2).map(|index: usize| row[index].len() + early[index][column].len()).fold(1, usize::max);
        combined(row, [&early[0][column], &early[1][column]], 0..length - 1, context)
    };
    Ok(late.map(|row: Pair<C>| [entry(&row, 0), entry(&row, 1)]))
}

/// The terms at `indices` of `row[0]`·`column[0]` + `row[1]`·`column[1]`.
fn combined<C: Ring>(
    row: &Pair<C>,
    column: [&Vec<C>; 2],
    indices: Range<usize>,
    context: &C::Context,
) -> Vec<C> {
    let [mut sum, other] = [0, 1].map(|side: usize| {
        let factor: &[C] = &column[side][..column[side].len().min(indices.end)];
        C::truncated_product(&row[side], factor, indices.clone(), context)
    });
    sum.iter_mut().zip(&other).for_each(|(term, other)| *term += other);
    trim(&mut sum);
    sum
}

fn stepwise<C: Ring>(
    series: &Pair<C>,
    order: usize,
    excess: &mut [i64; 2],
    settle: &Settle<C>,
    context: &C::Context,
) -> Result<[Pair<C>; 2]> {
    let one: C = C::one_in(context);
    let mut rows: [Pair<C>; 2] = [[vec![one.clone()], Vec::new()], [Vec::new(), vec![one]]];
    // Row i stands for x^`shifts[i]` times `rows[i]`, so that a long run of shifts costs nothing.
    let mut shifts: [usize; 2] = [0, 0];
    // The row that was last shifted keeps its first term.
    let mut kept: Option<(usize, C)> = None;
    // Each dot product cancels more bits than the last, which enclosures would lose anew. They carry the later terms
    // of both errors along instead, from the last to the next.
    let mut later: Option<Pair<C>> = C::KERNELS.enclosure.map(|_| {
        let term = |terms: &[C], at: usize| terms.get(at).cloned().unwrap_or_else(|| C::zero_in(context));
        series.each_ref().map(|terms: &Vec<C>| (0..order).rev().map(|at: usize| term(terms, at)).collect())
    });
    for index in 0..order {
        let [first, second] = [0, 1].map(|side: usize| match kept.take_if(|(row, _)| *row == side) {
            Some((_, error)) => Ok(error),
            None if later.is_some() => settle
                .of(later.as_mut().and_then(|own| own[side].pop()).unwrap_or_else(|| C::zero_in(context))),
            None => {
                let term = |part: usize| {
                    product_term(&rows[side][part], &series[part], index - shifts[side], context)
                };
                settle.of(term(0) + term(1))
            }
        });
        let errors: [C; 2] = [first?, second?];
        // The row of lower degree is the pivot, unless its term is zero.
        let lower: usize = usize::from(excess[1] < excess[0]);
        let pivot: usize = if errors[lower].try_is_zero()? { 1 - lower } else { lower };
        if pivot != lower && errors[pivot].try_is_zero()? {
            continue;
        }
        let other: usize = 1 - pivot;
        if !errors[other].is_known_zero() {
            let factor: C = errors[other].quick_div(&errors[pivot])?;
            let mut target: Pair<C> =
                shifted(std::mem::take(&mut rows[other]), std::mem::take(&mut shifts[other]), context);
            for (polynomial, source) in target.iter_mut().zip(&rows[pivot]) {
                subtract_multiple(polynomial, &factor, shifts[pivot], source);
            }
            rows[other] = target;
            if let Some(later) = &mut later {
                let mut target: Vec<C> = std::mem::take(&mut later[other]);
                let length: usize = target.len().min(later[pivot].len());
                target.drain(..target.len() - length);
                subtract_multiple(&mut target, &factor, 0, &later[pivot][later[pivot].len() - length..]);
                later[other] = target;
            }
        }
        shifts[pivot] += 1;
        excess[pivot] += 1;
        kept = Some((pivot, errors[pivot].clone()));
    }
    let [first, second] = rows;
    Ok([shifted(first, shifts[0], context), shifted(second, shifts[1], context)])
}

fn shifted<C: Ring>(mut row: Pair<C>, places: usize, context: &C::Context) -> Pair<C> {
    for polynomial in row.iter_mut().filter(|polynomial: &&mut Vec<C>| !polynomial.is_empty()) {
        polynomial.splice(..0, std::iter::repeat_n(C::zero_in(context), places));
    }
    row
}

#[cfg(test)]
mod tests {
    use super::{LONGEST_STEPWISE, Pair, Settle, basis, stepwise, trim};
    use crate::number::{Modular, Modulus};
    use crate::tower::Ring;

    #[test]
    fn halving_gives_the_same_basis_as_single_steps() {
        for (prime, order) in [2, 3, 998_244_353].into_iter().flat_map(|prime: u64| {
            [LONGEST_STEPWISE, LONGEST_STEPWISE + 1, 2 * LONGEST_STEPWISE + 1, 700]
                .map(|order: usize| (prime, order))
        }) {
            let modulus: Modulus = Modulus::new(prime).unwrap();
            let term = |index: usize| Modular::from_i64_in((index as i64).pow(5) % 1_000_003, &modulus);
            let series: Pair<Modular> = [vec![-term(1)], (0..order).map(term).collect()];
            let [halved, stepped] = [basis, stepwise].map(|method| {
                let mut excess: [i64; 2] = [-3, -7];
                let mut rows: [Pair<Modular>; 2] =
                    method(&series, order, &mut excess, &Settle::NONE, &modulus).unwrap();
                rows.iter_mut().flatten().for_each(trim);
                (rows, excess)
            });
            assert_eq!(halved, stepped, "order {order} modulo {prime}");
        }
    }
}
