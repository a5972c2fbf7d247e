//! Brent and Kung's baby steps and giant steps, made online: term k uses nothing past term k of either series.

use std::ops::Range;

use crate::series::arithmetic::Convolution;
use crate::series::graph::Terms;
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// A list of terms that grows by products.
struct Row<C> {
    terms: Vec<C>,
    convolution: Convolution<C>,
}

impl<C: Ring> Row<C> {
    fn new() -> Self {
        Self { terms: Vec::new(), convolution: Convolution::new() }
    }
}

/// With g = x^v·u and f cut into chunks cᵢ of m terms, f(g) = h₀, where hᵢ = cᵢ(g) + gᵐ·hᵢ₊₁.
pub(super) struct BabyGiant<C> {
    /// v.
    stride: usize,
    /// m.
    width: usize,
    /// u², u³, …, uᵐ.
    powers: Vec<Row<C>>,
    /// For each k, term k of g⁰, g¹, … as far as they reach it, last power first.
    columns: Vec<Vec<C>>,
    /// h₀, h₁, ….
    partial: Vec<Row<C>>,
}

impl<C: Ring> BabyGiant<C> {
    /// Steps sized for an outer series of about `degree` terms.
    pub(super) fn new(stride: usize, degree: usize) -> Self {
        let width: usize = degree.isqrt().max(2);
        let powers: Vec<Row<C>> = (1..width).map(|_| Row::new()).collect();
        Self { stride, width, powers, columns: Vec::new(), partial: Vec::new() }
    }

    /// Whether these steps still serve. Starting afresh at each fourfold length costs a constant factor.
    pub(super) fn suits(&self, degree: usize) -> bool {
        degree <= 4 * self.width * self.width
    }

    /// The terms of f(g) at `indices`, where `unit` is u.
    pub(super) fn terms(
        &mut self,
        outer: &Terms<'_, C>,
        unit: &[C],
        indices: Range<usize>,
        context: &C::Context,
    ) -> Vec<C> {
        self.extend_powers(unit, indices.end, context);
        self.extend_columns(unit, indices.end, context);
        let leap: usize = self.width * self.stride;
        let chunks: usize =
            indices.end.div_ceil(leap).min((outer.start + outer.stored.len()).div_ceil(self.width));
        self.partial.resize_with(chunks.max(1), Row::new);
        let giant: &[C] = &self.powers[self.width - 2].terms;
        for chunk in (0..self.partial.len()).rev() {
            let (lower, higher) = self.partial.split_at_mut(chunk + 1);
            let (row, end) = (&mut lower[chunk], indices.end - chunk * leap);
            let (first, coefficients) =
                (row.terms.len(), outer.dense(chunk * self.width, self.width, context));
            row.terms.extend(self.columns[first..end].iter().map(|column: &Vec<C>| {
                let length: usize = column.len().min(coefficients.len());
                C::dot_reversed(&coefficients[..length], &column[column.len() - length..], context)
            }));
            if let Some(next) = higher.first() {
                let first: usize = first.max(leap);
                let carried: Vec<C> =
                    row.convolution.terms(giant, &next.terms, first - leap..end - leap, context);
                row.terms[first..]
                    .iter_mut()
                    .zip(&carried)
                    .for_each(|(term, carry)| *term = carry.clone().quick_add(term));
            }
        }
        self.partial[0].terms[indices].to_vec()
    }

    fn extend_powers(&mut self, unit: &[C], count: usize, context: &C::Context) {
        let mut previous: &[C] = unit;
        for (exponent, row) in (2..).zip(&mut self.powers) {
            let wanted: Range<usize> = row.terms.len()..count.saturating_sub(exponent * self.stride);
            row.terms.extend(row.convolution.terms(unit, previous, wanted, context));
            previous = &row.terms;
        }
    }

    fn extend_columns(&mut self, unit: &[C], count: usize, context: &C::Context) {
        for index in self.columns.len()..count {
            let entry = |exponent: usize| match exponent {
                0 => C::from_i64_in((index == 0).into(), context),
                1 => unit.get(index - self.stride).map_or_else(|| C::zero_in(context), C::clone),
                _ => self.powers[exponent - 2].terms[index - exponent * self.stride].clone(),
            };
            self.columns.push((0..self.width.min(index / self.stride + 1)).rev().map(entry).collect());
        }
    }
}
