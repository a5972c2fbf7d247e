//! Quotients, exponentials and sines by their recurrences, with the sums gathered in long products.
//!
//! Newton's iteration would be as fast, but it subtracts nearly equal series and so loses small terms. Here
//! each term is the very sum that the recurrence has, in another order.

use std::ops::Range;

use crate::error::Result;
use crate::tower::Ring;
use crate::tower::kernels::Batch;

/// A float type with cheap scaling by an index.
pub(crate) trait Indexed: Ring {
    /// Runs of at most this many terms are found by dot products.
    fn run(context: &Self::Context) -> usize;

    fn times_index(&self, index: usize) -> Self;

    fn over_index(self, index: usize) -> Self;

    /// Adds coefficient `start + t` of `left · right` to `sums[t]`.
    fn add_product(sums: &mut [Self], left: &[Self], right: &[Self], start: usize, context: &Self::Context) {
        let product: Vec<Self> = Self::truncated_product(left, right, start..start + sums.len(), context);
        sums.iter_mut().zip(&product).for_each(|(sum, term)| *sum += term);
    }
}

/// The batch kernel of every float type. If a term is not finite, the graph is left to find which.
pub(crate) fn batch<C: Indexed>(
    batch: Batch<'_, C>,
    length: usize,
    context: &C::Context,
) -> Result<Option<Vec<C>>> {
    let rates = |argument: &[C]| -> Vec<C> {
        (1..length.min(argument.len())).map(|index: usize| argument[index].times_index(index)).collect()
    };
    Ok(match batch {
        // d₀ qₖ = nₖ − Σ dᵢ qₖ₋ᵢ
        Batch::Quotient { numerator, denominator: [first, rest @ ..] } => {
            let step = |index: usize, [sum]: [C; 1]| -> Option<[C; 1]> {
                let difference: C = match numerator.get(index) {
                    Some(term) => term.clone() - sum,
                    None => C::zero_in(context) - sum,
                };
                Some([difference.try_div(first).ok()?])
            };
            solve(rest, length, context, step).map(|[quotient]| quotient)
        }
        // k eₖ = Σ i aᵢ eₖ₋ᵢ
        Batch::Exp { argument, first } => {
            let step = |index: usize, [sum]: [C; 1]| {
                Some([if index == 0 { first.clone() } else { sum.over_index(index) }])
            };
            solve(&rates(argument), length, context, step).map(|[exponential]| exponential)
        }
        // k sₖ = Σ i aᵢ cₖ₋ᵢ and k cₖ = ∓Σ i aᵢ sₖ₋ᵢ
        Batch::Wave { argument, cosine, hyperbolic } => {
            let step = |index: usize, [of_sine, of_cosine]: [C; 2]| -> Option<[C; 2]> {
                if index == 0 {
                    return Some([C::zero_in(context), C::one_in(context)]);
                }
                let change: C = if hyperbolic { of_sine } else { C::zero_in(context) - of_sine };
                Some([of_cosine.over_index(index), change.over_index(index)])
            };
            solve(&rates(argument), length, context, step)
                .map(|[sines, cosines]| if cosine { cosines } else { sines })
        }
        _ => None,
    })
}

/// The first terms of `N` series, where `step` makes term k of each from the sums Σ `weights[i] · f[k − 1 − i]`.
fn solve<C: Indexed, const N: usize>(
    weights: &[C],
    length: usize,
    context: &C::Context,
    step: impl Fn(usize, [C; N]) -> Option<[C; N]>,
) -> Option<[Vec<C>; N]> {
    let weights: &[C] = &weights[..weights.len().min(length)];
    let used: usize =
        weights.iter().rposition(|weight: &C| !weight.is_known_zero()).map_or(0, |last: usize| last + 1);
    let mut solver = Solver {
        weights: &weights[..used],
        context,
        step,
        series: [(); N].map(|()| Vec::with_capacity(length)),
    };
    solver.find(0..length, 0)?;
    Some(solver.series)
}

struct Solver<'a, C: Ring, S, const N: usize> {
    weights: &'a [C],
    context: &'a C::Context,
    step: S,
    /// The terms found, then the sums gathered so far for some of the next.
    series: [Vec<C>; N],
}

impl<C: Indexed, S: Fn(usize, [C; N]) -> Option<[C; N]>, const N: usize> Solver<'_, C, S, N> {
    /// Finds the terms in `range`, whose sums already hold the share of every term before `first`.
    fn find(&mut self, range: Range<usize>, first: usize) -> Option<()> {
        let run: usize = C::run(self.context);
        if range.len() <= run || self.weights.len() <= run {
            return self.find_by_dots(range, first);
        }
        // Powers of two suit both the vector strips and the transforms.
        let middle: usize = range.start + range.len().next_power_of_two() / 2;
        self.find(range.start..middle, first)?;
        if range.end - middle <= run / 2 {
            return self.find_by_dots(middle..range.end, first);
        }
        let end: usize = range.end.min(middle + self.weights.len());
        for terms in &mut self.series {
            terms.resize(end.max(terms.len()), C::zero_in(self.context));
            let (known, sums) = terms.split_at_mut(middle);
            C::add_product(
                &mut sums[..end - middle],
                &known[first..],
                self.weights,
                middle - first - 1,
                self.context,
            );
        }
        self.find(middle..range.end, middle)
    }

    fn find_by_dots(&mut self, range: Range<usize>, first: usize) -> Option<()> {
        for index in range {
            let sums: [C; N] = std::array::from_fn(
                #[inline(always)]
                |which: usize| {
                    let terms: &[C] = &self.series[which];
                    let count: usize = (index - first).min(self.weights.len());
                    let sum: C = C::dot_reversed(&terms[index - count..index], self.weights, self.context);
                    if let Some(gathered) = terms.get(index) { sum + gathered } else { sum }
                },
            );
            for (terms, term) in self.series.iter_mut().zip((self.step)(index, sums)?) {
                if !term.is_finite_value() {
                    return None;
                }
                match terms.get_mut(index) {
                    Some(slot) => *slot = term,
                    None => terms.push(term),
                }
            }
        }
        Some(())
    }
}
