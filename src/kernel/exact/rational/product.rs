//! Products of polynomials.

use std::borrow::Cow;
use std::ops::Range;

use super::Exact;
use super::denominators::{for_product, merged, ones, total_bits};
use super::fraction::{Sum, add_products, dot, reduce};
use super::lift::Lift;
use super::majorant::{Majorant, bounds, reach};
use super::stepped::Stepped;
use crate::kernel::exact::ntt::size_for_window;
use crate::kernel::exact::residue::{Arithmetic, Residues};
use crate::kernel::exact::whole::{Accumulator, Limbed, Whole, Wholes};
use crate::kernel::exact::window::{Window, clip, trim};
use crate::tower::dot_operands;

/// Up to this many pairs for each term, fractions with a long lcm are multiplied one by one.
const SCHOOLBOOK_PAIRS: usize = 3;
const SHORT_LCM_BITS: u64 = 128;
/// Denominators that grow by fewer bits along a series are simply made common.
const GROWING_BITS: f64 = 1500.0;

/// `Ring::truncated_product` for every exact type.
pub(crate) fn product<C: Exact>(left: &[C], right: &[C], indices: Range<usize>) -> Vec<C> {
    // Only a direct caller can bring a denominator that is not positive. The fast products rely on there being none.
    let is_irregular = |term: &C| {
        (0..C::PARTS).any(|part| term.part(part).1.with_limbs(|negative, limbs| negative || limbs.is_empty()))
    };
    let [left, right] = [left, right].map(|terms| clip(terms, 0..indices.end));
    if C::IS_FIELD && left.iter().chain(right).any(is_irregular) {
        return indices.map(|index| dot_operands(left, right, index)).map(|(a, b)| dot(a, b)).collect();
    }
    match stepped_product(left, right, &indices) {
        Some(terms) => terms.into_terms(indices.len(), false).expect("integers have no denominators"),
        None => sparse_sums(left, right, indices).map(reduce).collect(),
    }
}

/// The terms at `indices`, unless [`sparse_sums`] is the better way.
pub(super) fn stepped_product<C: Exact>(left: &[C], right: &[C], indices: &Range<usize>) -> Option<Stepped> {
    let [left, right] = [left, right].map(|terms| trim(terms, C::is_known_zero));
    let Some(window) = Window::new(left.len(), right.len(), indices) else {
        return Some(Stepped::real(Wholes::default(), Whole::one()));
    };
    let (left, right) = (&left[window.left], &right[window.right]);
    let convert = |max_bits: Option<u64>| {
        let second: Option<Stepped> =
            if std::ptr::eq(left, right) { None } else { Some(Stepped::of(right, max_bits)?) };
        Some((Stepped::of(left, max_bits)?, second))
    };
    let nonzero = |terms: &[C]| terms.iter().filter(|term| !term.is_known_zero()).count();
    let is_sparse = || {
        let (first, second): (usize, usize) = (nonzero(left), nonzero(right));
        first.saturating_mul(second) <= SCHOOLBOOK_PAIRS * (first + second).max(window.indices.len())
    };
    let (first, second) =
        convert(Some(SHORT_LCM_BITS)).or_else(|| if is_sparse() { None } else { convert(None) })?;
    Some(first.product(second.as_ref().unwrap_or(&first), window.indices))
}

/// The terms at `indices`, pair by pair over the terms of one factor that are not zero.
pub(super) fn sparse_sums<'a, C: Exact>(
    left: &'a [C],
    right: &'a [C],
    indices: Range<usize>,
) -> impl Iterator<Item = Sum> + 'a {
    let support =
        |terms: &[C]| Vec::from_iter((0..terms.len()).filter(|index| !terms[*index].is_known_zero()));
    let mut sides = [(support(left), left), (support(right), right)];
    sides.sort_by_key(|(support, _)| support.len());
    let ([(support, sparser), (_, other)], mut integers) = (sides, Accumulator::default());
    indices.map(move |index| {
        let (mut sum, pairs) = (
            Sum::default(),
            support.iter().filter_map(|i| Some((&sparser[*i], other.get(index.checked_sub(*i)?)?))),
        );
        add_products(&mut sum, pairs, &mut integers);
        sum
    })
}

impl Stepped {
    /// The terms at `indices` of the product, as far as its degree.
    pub(super) fn product(&self, other: &Self, indices: Range<usize>) -> Self {
        if let Some(terms) = self.growing_product(other, &indices) {
            return terms;
        }
        let mut denominator: Whole = self.denominator(indices.end);
        denominator.multiply(&other.denominator(indices.end));
        let mut product: Self = Self::real(Wholes::default(), denominator);
        product.parts.resize(self.parts.len().max(other.parts.len()), Wholes::default());
        for i in 0..self.parts.len() {
            let left: Cow<'_, Wholes> = self.common(i, indices.end);
            for j in 0..other.parts.len() {
                let right: Option<Cow<'_, Wholes>> =
                    (i != j || !std::ptr::eq(self, other)).then(|| other.common(j, indices.end));
                let terms: Wholes = left.product(right.as_ref().unwrap_or(&left), indices.clone());
                match i {
                    0 => product.parts[j] = terms,
                    _ => product.parts[1 - j].add(0, &terms, j == 1),
                }
            }
        }
        // Where denominators grow, early terms need only a small share of the common one.
        let grows = |series: &Self| {
            clip(&series.steps, 2..indices.end).iter().map(|step| step.bits() - 1).sum::<u64>() > 96
        };
        if grows(self) || grows(other) { product.tightened() } else { product }
    }

    /// The product modulo primes, which gives each term a denominator of its own size. `None` where a common
    /// one does as well.
    fn growing_product(&self, other: &Self, indices: &Range<usize>) -> Option<Self> {
        let [left, right] = [self, other].map(|series| clip(&series.steps, 0..indices.end));
        if left.len() + right.len() < 64 {
            return None;
        }
        let (start, common) = (
            total_bits(clip(left, 0..1)) + total_bits(clip(right, 0..1)),
            total_bits(left) + total_bits(right),
        );
        if common < 4.0 * start + GROWING_BITS {
            return None;
        }
        let steps: Vec<Whole> = for_product(left, right, merged(ones(indices.end), right, 1));
        let window: Window =
            Window::new(self.len(), other.len(), indices).filter(|_| total_bits(&steps) < 0.75 * common)?;
        let majorants: [Majorant; 2] = [self, other].map(Majorant::new);
        let line = |radius: f64| (majorants[0].at(0, radius) + majorants[1].at(0, radius), radius);
        let multiply = |residues: &Residues, [left, right]: [&[u64]; 2]| {
            Some(residues.product(left, right, indices.clone()))
        };
        Lift::new(steps, indices.start, &bounds(indices.clone(), reach(&majorants), line)).run(
            [self, other],
            size_for_window(&window),
            &multiply,
        )
    }
}
