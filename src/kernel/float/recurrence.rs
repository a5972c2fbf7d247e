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

/// What [`solve`] needs of its terms: floats have it, and so do bounds on their errors.
pub(super) trait Gathered: Clone {
    type Setting;

    fn longest_run(setting: &Self::Setting) -> usize;

    fn nothing(setting: &Self::Setting) -> Self;

    fn is_nothing(&self) -> bool;

    fn is_bounded(&self) -> bool;

    /// The reversed dot product, and what was `gathered` before.
    fn complete(gathered: Option<&Self>, left: &[Self], right: &[Self], setting: &Self::Setting) -> Self;

    /// As [`Indexed::add_product`].
    fn gather(sums: &mut [Self], left: &[Self], right: &[Self], start: usize, setting: &Self::Setting);
}

impl<C: Indexed> Gathered for C {
    type Setting = C::Context;

    #[inline]
    fn longest_run(context: &C::Context) -> usize {
        C::run(context)
    }

    #[inline]
    fn nothing(context: &C::Context) -> Self {
        C::zero_in(context)
    }

    #[inline]
    fn is_nothing(&self) -> bool {
        self.is_known_zero()
    }

    #[inline]
    fn is_bounded(&self) -> bool {
        self.is_finite_value()
    }

    #[inline(always)]
    fn complete(gathered: Option<&C>, left: &[C], right: &[C], context: &C::Context) -> C {
        let sum: C = C::dot_reversed(left, right, context);
        if let Some(gathered) = gathered { sum + gathered } else { sum }
    }

    #[inline]
    fn gather(sums: &mut [C], left: &[C], right: &[C], start: usize, context: &C::Context) {
        C::add_product(sums, left, right, start, context);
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
        Batch::Quotient { numerator, denominator } => quotient(numerator, denominator, length, context),
        Batch::Exp { argument, first } => exponential(&rates(argument), first, length, context),
        Batch::Wave { argument, firsts, cosine, hyperbolic } => {
            let at_zero: [C; 2] = [C::zero_in(context), C::one_in(context)];
            waves(&rates(argument), firsts.unwrap_or(at_zero.each_ref()), hyperbolic, length, context)
                .map(|[sines, cosines]| if cosine { cosines } else { sines })
        }
        _ => None,
    })
}

/// d₀ qₖ = nₖ − Σ dᵢ qₖ₋ᵢ.
pub(super) fn quotient<C: Indexed>(
    numerator: &[C],
    denominator: &[C],
    length: usize,
    context: &C::Context,
) -> Option<Vec<C>> {
    let (first, rest) = denominator.split_first()?;
    let step = |index: usize, [sum]: [C; 1]| -> Option<[C; 1]> {
        let difference: C = match numerator.get(index) {
            Some(term) => term.clone() - sum,
            None => C::zero_in(context) - sum,
        };
        Some([difference.try_div(first).ok()?])
    };
    solve(rest, length, context, step).map(|[quotient]| quotient)
}

/// k eₖ = Σ i aᵢ eₖ₋ᵢ, where `rates` are the i aᵢ from i = 1 on.
pub(super) fn exponential<C: Indexed>(
    rates: &[C],
    first: &C,
    length: usize,
    context: &C::Context,
) -> Option<Vec<C>> {
    let step =
        |index: usize, [sum]: [C; 1]| Some([if index == 0 { first.clone() } else { sum.over_index(index) }]);
    solve(rates, length, context, step).map(|[exponential]| exponential)
}

/// k sₖ = Σ i aᵢ cₖ₋ᵢ and k cₖ = ∓Σ i aᵢ sₖ₋ᵢ.
pub(super) fn waves<C: Indexed>(
    rates: &[C],
    firsts: [&C; 2],
    hyperbolic: bool,
    length: usize,
    context: &C::Context,
) -> Option<[Vec<C>; 2]> {
    let step = |index: usize, [of_sine, of_cosine]: [C; 2]| -> Option<[C; 2]> {
        if index == 0 {
            return Some(firsts.map(C::clone));
        }
        let change: C = if hyperbolic { of_sine } else { C::zero_in(context) - of_sine };
        Some([of_cosine.over_index(index), change.over_index(index)])
    };
    solve(rates, length, context, step)
}

/// The first terms of `N` series, where `step` makes term k of each from the sums Σ `weights[i] · f[k − 1 − i]`.
///
/// Each sum is one dot product and at most log₂ `length` block products, added in turn.
pub(super) fn solve<C: Gathered, const N: usize>(
    weights: &[C],
    length: usize,
    context: &C::Setting,
    step: impl Fn(usize, [C; N]) -> Option<[C; N]>,
) -> Option<[Vec<C>; N]> {
    let weights: &[C] = &weights[..weights.len().min(length)];
    let used: usize =
        weights.iter().rposition(|weight: &C| !weight.is_nothing()).map_or(0, |last: usize| last + 1);
    let mut solver = Solver {
        weights: &weights[..used],
        context,
        step,
        series: [(); N].map(|()| Vec::with_capacity(length)),
    };
    solver.find(0..length, 0)?;
    Some(solver.series)
}

struct Solver<'a, C: Gathered, S, const N: usize> {
    weights: &'a [C],
    context: &'a C::Setting,
    step: S,
    /// The terms found, then the sums gathered so far for some of the next.
    series: [Vec<C>; N],
}

impl<C: Gathered, S: Fn(usize, [C; N]) -> Option<[C; N]>, const N: usize> Solver<'_, C, S, N> {
    /// Finds the terms in `range`, whose sums already hold the share of every term before `first`.
    fn find(&mut self, range: Range<usize>, first: usize) -> Option<()> {
        let run: usize = C::longest_run(self.context);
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
            terms.resize(end.max(terms.len()), C::nothing(self.context));
            let (known, sums) = terms.split_at_mut(middle);
            C::gather(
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
                    C::complete(terms.get(index), &terms[index - count..index], self.weights, self.context)
                },
            );
            for (terms, term) in self.series.iter_mut().zip((self.step)(index, sums)?) {
                if !term.is_bounded() {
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
