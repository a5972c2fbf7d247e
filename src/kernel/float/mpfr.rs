//! Products of MPFR numbers, real and complex.

use std::ops::Range;

use rug::{Assign, Complex, Float};

use super::format::{Format, Grid, Scaling, Slope, Traits, ZERO, write_shifted};
use super::mpfr_dot::{Accumulator, Weight, assign_integer, lowest_bit, significand, weighed_pairs};
use super::product::{add_product, by_dots, complex_products, reaching};
use crate::kernel::exact::{PackedIntegers, negate_if};
use crate::tower::dot_operands;

/// Extra bits in sums and scale factors, so that their roundings do not show.
const GUARD_BITS: u32 = 48;

/// Up to this many terms, no plan beats plain dot products, unless the precision is high.
const LONGEST_BY_DOTS: usize = 16;

/// Σ `left[i] · right[n − 1 − i]` to `precision` bits, where `n` is the shorter length.
pub(crate) fn real_dot(left: &[Float], right: &[Float], precision: u32) -> Float {
    let (mut sum, count) = (Float::new(precision), left.len().min(right.len()));
    Accumulator::new(precision).assign_sum(&mut sum, weighed_pairs(&left[..count], &right[..count]));
    sum
}

/// The same for complex numbers.
pub(crate) fn complex_dot(left: &[Complex], right: &[Complex], precision: u32) -> Complex {
    let (mut sum, mut accumulator) = (Complex::new(precision), Accumulator::new(precision));
    let pairs = reversed_pairs(left, right);
    let re = pairs
        .clone()
        .flat_map(|(a, b)| [(a.real(), b.real(), Weight::Plus), (a.imag(), b.imag(), Weight::Minus)]);
    let im =
        pairs.flat_map(|(a, b)| [(a.real(), b.imag(), Weight::Plus), (a.imag(), b.real(), Weight::Plus)]);
    accumulator.assign_sum(sum.mut_real(), re);
    accumulator.assign_sum(sum.mut_imag(), im);
    sum
}

fn reversed_pairs<'a, C>(left: &'a [C], right: &'a [C]) -> impl Iterator<Item = (&'a C, &'a C)> + Clone {
    left.iter().zip(right[..left.len().min(right.len())].iter().rev())
}

fn is_short<C>(left: &[C], right: &[C], indices: &Range<usize>, precision: u32) -> bool {
    let is_cheap: bool = precision <= if std::ptr::eq(left, right) { 256 } else { 2048 };
    left.len().min(right.len()).min(indices.len()) <= if is_cheap { LONGEST_BY_DOTS } else { 1 }
}

/// The coefficients at `indices` of `left · right`, to `precision` bits.
pub(crate) fn real_product(
    left: &[Float],
    right: &[Float],
    indices: Range<usize>,
    precision: u32,
) -> Vec<Float> {
    if is_short(left, right, &indices, precision) {
        return by_dots(left, right, indices, |a, b| real_dot(a, b, precision));
    }
    let mut sums: Vec<Float> = indices.clone().map(|_| Float::new(precision)).collect();
    add_real_product(&mut sums, left, right, indices.start, precision);
    sums
}

/// Adds coefficient `start + t` of `left · right` to `sums[t]`, which has `precision` bits.
pub(crate) fn add_real_product(
    sums: &mut [Float],
    left: &[Float],
    right: &[Float],
    start: usize,
    precision: u32,
) {
    let (left, right, start) = reaching(left, right, &(start..start + sums.len()));
    let first: Vec<&Float> = left.iter().collect();
    let second: Option<Vec<&Float>> = (!std::ptr::eq(left, right)).then(|| right.iter().collect());
    add_product(
        &Mpfr { precision, extra: 0, zero: &Float::new(1) },
        sums,
        &first,
        second.as_ref().unwrap_or(&first),
        start,
    );
}

/// The coefficients at `indices` of a product of complex polynomials.
pub(crate) fn complex_product(
    left: &[Complex],
    right: &[Complex],
    indices: Range<usize>,
    precision: u32,
) -> Vec<Complex> {
    if is_short(left, right, &indices, precision) {
        return by_dots(left, right, indices, |a, b| complex_dot(a, b, precision));
    }
    let zero: Float = Float::new(1);
    let format: Mpfr<'_> = Mpfr { precision, extra: 0, zero: &zero };
    let [ac, bd, ad, bc] = complex_products(&format, [left, right], indices, |z| (z.real(), z.imag()));
    (0..ac.len()).map(|k: usize| Complex::with_val(precision, (&ac[k] - &bd[k], &ad[k] + &bc[k]))).collect()
}

/// A product in this format adds to each sum a value within 3 · 2^−(`precision` + `extra`) · Σ|aᵢ bₖ₋ᵢ| of the true
/// one, rounded to the sum's precision. Enclosures rest on that.
pub(super) struct Mpfr<'a> {
    pub(super) precision: u32,
    /// At most 32, which the guard limb of a direct sum covers.
    pub(super) extra: u32,
    pub(super) zero: &'a Float,
}

impl Mpfr<'_> {
    fn working_zero(&self) -> Float {
        Float::new(self.precision.saturating_add(self.extra + GUARD_BITS).min(rug::float::prec_max()))
    }

    /// 2 to each fraction that [`Slope::over`] calls `part`.
    fn powers(&self, slope: Slope) -> Vec<Float> {
        let step: Float = (0..slope.shift).fold(self.working_zero() + 2, |root: Float, _| root.sqrt());
        let next = |power: &Float| -> Option<Float> { Some(power.clone() * &step) };
        std::iter::successors(Some(self.working_zero() + 1), next).take(1 << slope.shift).collect()
    }

    fn pack(&self, terms: &[&Float], slope: Slope, grid: Grid, powers: &[Float]) -> PackedIntegers {
        let (mut packed, mut scaled) = (grid.zeros(terms.len()), self.working_zero());
        for ((index, term), limbs) in (0..).zip(terms).zip(packed.limbs.chunks_exact_mut(packed.width)) {
            let (whole, part) = slope.over(-index);
            let Some((mut digits, mut exponent)) = significand(term) else { continue };
            if part != 0 {
                // The exponent is set aside, so that a term at the end of the range does not overflow.
                scaled.assign(*term >> exponent as i32);
                scaled *= &powers[part];
                let Some((product, rise)) = significand(&scaled) else { continue };
                (digits, exponent) = (product, exponent + rise);
            }
            write_shifted(limbs, digits, exponent - 64 * digits.len() as i64 + whole - grid.unit);
            negate_if(limbs, term.is_sign_negative());
        }
        packed
    }
}

impl<'a> Format for Mpfr<'a> {
    type Term = &'a Float;
    type Sum = Float;

    fn traits(&self, left: &[&Float], right: &[&Float]) -> Traits {
        let limbs: f64 = self.precision.div_ceil(64).into();
        let census = |terms: &[&Float]| {
            let widths = terms.iter().filter_map(|term| Some(i64::from(term.get_exp()?) - lowest_bit(term)?));
            let (count, width) = widths.fold((0, 1), |(count, most), width| (count + 1, width.max(most)));
            (f64::from(count) / terms.len() as f64, width)
        };
        let [(first_share, first), (second_share, second)] = [left, right].map(census);
        let halving: f64 = if std::ptr::eq(left, right) { 0.5 } else { 1.0 };
        let limb_pairs: f64 =
            (first.max(second) / 64 + 1) as f64 * (first.min(second) / 64 + 1).min(400) as f64;
        Traits {
            bits: i64::from(self.precision) + i64::from(self.extra),
            // Errors far below the least number vanish; MPFR has no subnormals.
            least_exponent: i64::from(rug::float::exp_min()) - 8,
            greatest_exponent: rug::float::exp_max().into(),
            widths: [first, second],
            pair_cost: halving * (2.0 + first_share * second_share * (2.0 + 1.5 * limbs + 0.22 * limb_pairs)),
            conversion_cost: 8.0 + 7.0 * limbs,
        }
    }

    fn zero_term(&self) -> &'a Float {
        self.zero
    }

    fn guarded_zeros(&self, count: usize) -> Vec<Float> {
        (0..count).map(|_| self.working_zero()).collect()
    }

    fn add_sum(sum: &mut Float, part: &Float) {
        *sum += part;
    }

    #[inline]
    fn is_zero(term: &Float) -> bool {
        term.is_zero()
    }

    #[inline]
    fn is_finite(term: &Float) -> bool {
        term.is_finite()
    }

    #[inline]
    fn exponent(term: &Float) -> i64 {
        term.get_exp().map_or(ZERO, i64::from)
    }

    fn add_direct(&self, sums: &mut [Float], left: &[&'a Float], right: &[&'a Float], start: usize) {
        let (mut accumulator, mut spare) = (Accumulator::new(self.precision), Float::new(sums[0].prec()));
        for (index, sum) in (start..).zip(sums) {
            let (left, right) = dot_operands(left, right, index);
            accumulator
                .assign_sum(&mut spare, weighed_pairs(left, right).map(|(a, b, weight)| (*a, *b, weight)));
            add_spare(sum, &mut spare);
        }
    }

    fn add_scaled(
        &self,
        sums: &mut [Float],
        left: &[&Float],
        right: &[&Float],
        start: usize,
        scaling: &Scaling,
    ) {
        let powers: Vec<Float> =
            if scaling.slope.shift == 0 { Vec::new() } else { self.powers(scaling.slope) };
        let pack = |terms: &[&Float], grid: Grid| self.pack(terms, scaling.slope, grid, &powers);
        let mut exact: PackedIntegers = scaling.multiply(left, right, start..start + sums.len(), pack);
        let (mut spare, mut unscaled) = (Float::new(sums[0].prec()), self.working_zero());
        for ((index, sum), limbs) in (start..).zip(sums).zip(exact.limbs.chunks_exact_mut(exact.width)) {
            let (unit, part) = scaling.product_unit(index);
            if part == 0 {
                assign_integer(&mut spare, limbs, unit);
            } else {
                assign_integer(&mut unscaled, limbs, unit);
                spare.assign(&unscaled * &powers[part]);
            }
            add_spare(sum, &mut spare);
        }
    }
}

/// Adds `spare` to `sum`, leaving any value in `spare`.
#[inline]
fn add_spare(sum: &mut Float, spare: &mut Float) {
    if sum.is_zero() {
        std::mem::swap(sum, spare);
    } else {
        *sum += &*spare;
    }
}
