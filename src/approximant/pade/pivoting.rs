//! Numerical rank, by elimination with complete pivoting.

use crate::algebra::list::subtract_multiple;
use crate::error::Result;
use crate::tower::Ring;

/// A vector with an entry 1 that the `rows` send to within 2^`log2_noise` of zero, if there is one.
pub(super) fn null_vector<C: Ring>(
    mut rows: Vec<Vec<C>>,
    width: usize,
    log2_noise: f64,
    context: &C::Context,
) -> Result<Option<Vec<C>>> {
    // Each pivot's column is swapped to the end of the rows and cut off. These are the steps, to undo in turn.
    let mut steps: Vec<(usize, C, Vec<C>)> = Vec::new();
    while let Some((row, column)) = largest_above(&rows, log2_noise) {
        let mut pivot_row: Vec<C> = rows.swap_remove(row);
        let pivot: C = pivot_row.swap_remove(column);
        for row in &mut rows {
            let factor: C = row.swap_remove(column).try_div(&pivot)?;
            subtract_multiple(row, &factor, 0, &pivot_row);
        }
        steps.push((column, pivot, pivot_row));
    }
    let mut vector: Vec<C> = vec![C::zero_in(context); width - steps.len()];
    let Some(free) = vector.first_mut() else { return Ok(None) };
    *free = C::one_in(context);
    for (column, pivot, mut row) in steps.into_iter().rev() {
        row.reverse();
        vector.push((-C::dot_reversed(&vector, &row, context)).try_div(&pivot)?);
        vector.swap(column, row.len());
    }
    Ok(Some(vector))
}

fn largest_above<C: Ring>(rows: &[Vec<C>], log2_floor: f64) -> Option<(usize, usize)> {
    let mut best: (f64, Option<(usize, usize)>) = (log2_floor, None);
    for (row, entries) in rows.iter().enumerate() {
        for (column, size) in entries.iter().map(C::log2_magnitude).enumerate() {
            if size > best.0 {
                best = (size, Some((row, column)));
            }
        }
    }
    best.1
}
