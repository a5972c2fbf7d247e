//! What the product needs to know of a float format, and how terms become integers.

use std::ops::Range;

use crate::kernel::exact::{PackedIntegers, packed_product};

/// The exponent of zero: below every other, with room to add two and a rescaling.
pub(super) const ZERO: i64 = -(1 << 60);

/// A real float format. Terms are handles that are cheap to copy.
pub(super) trait Format {
    type Term: Copy;
    type Sum: Clone;

    /// The numbers by which to plan the product of these factors.
    fn traits(&self, left: &[Self::Term], right: &[Self::Term]) -> Traits;

    fn zero_term(&self) -> Self::Term;

    /// Zeros to which many parts can be added, with extra bits if the format allows.
    fn guarded_zeros(&self, count: usize) -> Vec<Self::Sum>;

    fn add_sum(sum: &mut Self::Sum, part: &Self::Sum);

    fn is_zero(term: Self::Term) -> bool;

    fn is_finite(term: Self::Term) -> bool;

    /// The `e` with 2ᵉ⁻¹ ≤ |`term`| < 2ᵉ, or [`ZERO`].
    fn exponent(term: Self::Term) -> i64;

    /// Adds coefficient `start + t` of `left · right` to `sums[t]`, term by term.
    fn add_direct(&self, sums: &mut [Self::Sum], left: &[Self::Term], right: &[Self::Term], start: usize);

    /// The same, through integers on the grids of `scaling`.
    fn add_scaled(
        &self,
        sums: &mut [Self::Sum],
        left: &[Self::Term],
        right: &[Self::Term],
        start: usize,
        scaling: &Scaling,
    );
}

/// The numbers by which a product is planned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Traits {
    /// The width of the significand.
    pub(super) bits: i64,
    /// For each factor, a width that holds all of its significands. Integers have short ones.
    pub(super) widths: [i64; 2],
    /// The exponent below which numbers lose precision.
    pub(super) least_exponent: i64,
    /// The exponent above which they overflow.
    pub(super) greatest_exponent: i64,
    /// Nanoseconds, roughly, for one multiplication and addition in [`Format::add_direct`].
    pub(super) pair_cost: f64,
    /// Nanoseconds, roughly, to turn one term into an integer or back.
    pub(super) conversion_cost: f64,
}

/// A growth of `numerator / 2^shift` bits a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slope {
    pub(super) numerator: i64,
    pub(super) shift: u32,
}

impl Slope {
    pub(super) const FLAT: Self = Self { numerator: 0, shift: 0 };

    /// The coarsest slope that strays at most `slack` bits from `slope` over `length` terms.
    pub(super) fn near(slope: f64, length: usize, slack: f64) -> Self {
        let at_shift = |shift: u32| -> Self {
            Self { numerator: (slope * f64::from(1 << shift)).round() as i64, shift }
        };
        let is_near = |near: &Self| -> bool {
            (near.numerator as f64 / f64::from(1 << near.shift) - slope).abs() * length as f64 <= slack
        };
        let fits =
            |near: &Self| -> bool { near.numerator.unsigned_abs().saturating_mul(length as u64) < 1 << 56 };
        (0..28).map(at_shift).find(is_near).filter(fits).unwrap_or(Self::FLAT)
    }

    /// The growth over `steps` terms as `(whole, part)`, meaning `whole + part / 2^shift` bits.
    #[inline]
    pub(super) fn over(self, steps: i64) -> (i64, usize) {
        let growth: i64 = self.numerator * steps;
        (growth >> self.shift, (growth & ((1 << self.shift) - 1)) as usize)
    }
}

/// Multiples of `2^unit` below `2^(unit + bits)` in magnitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Grid {
    pub(super) unit: i64,
    pub(super) bits: i64,
}

impl Grid {
    /// Room for `count` integers of this grid and their signs, all zero.
    pub(super) fn zeros(self, count: usize) -> PackedIntegers {
        let width: usize = self.bits as usize / 64 + 1;
        PackedIntegers { limbs: vec![0; count * width], width }
    }
}

/// Term `i` of each factor is divided by `2^(slope · i)` and cut to that factor's grid.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scaling {
    pub(super) slope: Slope,
    pub(super) left: Grid,
    pub(super) right: Grid,
}

impl Scaling {
    /// The integers at `indices` of the product of what `pack` makes of the factors.
    pub(super) fn multiply<T>(
        &self,
        left: &[T],
        right: &[T],
        indices: Range<usize>,
        pack: impl Fn(&[T], Grid) -> PackedIntegers,
    ) -> PackedIntegers {
        let first: PackedIntegers = pack(left, self.left);
        if std::ptr::eq(left, right) && self.left == self.right {
            return packed_product(&first, &first, indices);
        }
        packed_product(&first, &pack(right, self.right), indices)
    }

    /// The exponent of the unit of the product's term `index`, split like [`Slope::over`].
    #[inline]
    pub(super) fn product_unit(&self, index: usize) -> (i64, usize) {
        let (whole, part) = self.slope.over(index as i64);
        (self.left.unit + self.right.unit + whole, part)
    }
}

/// Writes `source · 2^shift`, cut to an integer, over the zeros of `target`, which must have room for it.
#[inline]
pub(super) fn write_shifted(target: &mut [u64], source: &[u64], shift: i64) {
    let (offset, bits) = (shift >> 6, shift as u32 % 64);
    let mut below: u64 = 0;
    let mut write = |place: i64, limb: u64| {
        if let Some(slot) = usize::try_from(place).ok().and_then(|place: usize| target.get_mut(place)) {
            *slot = ((u128::from(limb) << 64 | u128::from(below)) << bits >> 64) as u64;
        }
        below = limb;
    };
    (offset..).zip(source).for_each(|(place, limb)| write(place, *limb));
    write(offset + source.len() as i64, 0);
}
