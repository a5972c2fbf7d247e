//! The order basis over an integral domain, without a quotient that the domain may lack (Beckermann and Labahn).
//!
//! The steps are those of the field method, with each row scaled so that its entries are minors of the linear
//! system. As in Bareiss's elimination, every new entry is then a multiple of the pivot before, which is divided out.

use crate::algebra::list::{Pair, subtract_multiple, trim};
use crate::error::Result;
use crate::tower::{Ring, product_term};

/// A multiple of the row that combines `series` into O(x^`order`) within the wanted degrees. `excess` is how far
/// each row starts above them.
pub(super) fn least_row<C: Ring>(
    series: &Pair<C>,
    order: usize,
    excess: [i64; 2],
    context: &C::Context,
) -> Result<Pair<C>> {
    let mut scale: C = C::one_in(context);
    // Part i of row i has degree `degrees[i]` and the leading term `scale`. That of the other row has a lower one.
    let mut rows: [Pair<C>; 2] = [[vec![scale.clone()], Vec::new()], [Vec::new(), vec![scale.clone()]]];
    let mut degrees: [usize; 2] = [0, 0];
    let error = |row: &Pair<C>, index: usize| {
        product_term(&row[0], &series[0], index, context) + product_term(&row[1], &series[1], index, context)
    };
    // The first term that each row does not cancel.
    let first_error = |row: &Pair<C>, start: usize| {
        (start..order).find(|&index: &usize| !error(row, index).is_known_zero()).unwrap_or(order)
    };
    let mut reached: [usize; 2] = rows.each_ref().map(|row: &Pair<C>| first_error(row, 0));
    loop {
        let height = |side: usize| excess[side] + degrees[side] as i64;
        // A row that is right to the end is only scaled by later steps, so a short recurrence costs few of them.
        if let Some(side) = (0..2).find(|&side: &usize| reached[side] == order && height(side) <= 0) {
            return Ok(std::mem::take(&mut rows[side]));
        }
        let pivot: usize = usize::from((reached[1], height(1)) < (reached[0], height(0)));
        let (other, index): (usize, usize) = (1 - pivot, reached[pivot]);
        let errors: [C; 2] = [error(&rows[pivot], index), error(&rows[other], index)];
        rows[other] = eliminated(&rows[other], 0, &rows[pivot], [&errors[0], &errors[1]], &scale)?;
        let overhang: C = (degrees[other].checked_sub(1))
            .and_then(|top: usize| rows[pivot][other].get(top).cloned())
            .unwrap_or_else(|| C::zero_in(context));
        rows[pivot] = eliminated(&rows[pivot], 1, &rows[other], [&errors[0], &overhang], &scale)?;
        degrees[pivot] += 1;
        [scale, _] = errors;
        reached[pivot] = first_error(&rows[pivot], index + 1);
        reached[other] = first_error(&rows[other], reached[other].max(index + 1));
    }
}

/// (`factors[0]` · x^`shift` · `row` − `factors[1]` · `source`)/`divisor`.
fn eliminated<C: Ring>(
    row: &Pair<C>,
    shift: usize,
    source: &Pair<C>,
    factors: [&C; 2],
    divisor: &C,
) -> Result<Pair<C>> {
    let [first, second] = [0, 1].map(|part: usize| {
        let mut terms: Vec<C> = Vec::new();
        subtract_multiple(&mut terms, &-factors[0].clone(), shift, &row[part]);
        subtract_multiple(&mut terms, factors[1], 0, &source[part]);
        trim(&mut terms);
        terms.iter().map(|term: &C| term.try_div(divisor)).collect::<Result<Vec<C>>>()
    });
    Ok([first?, second?])
}
