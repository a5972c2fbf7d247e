//! The private contract between the lazy graph and a type's fast arithmetic.
//!
//! The graph can compute everything by recurrences on [`Ring`]'s public methods. A type's [`Kernels`] offer
//! quicker ways to the same terms.

use std::cmp::Ordering;

use super::Ring;
use crate::error::Result;

/// An operation that the graph would like done in one long step.
///
/// Operands are polynomials: terms past the end of a slice are zero, and a slice may be longer than needed.
#[derive(Debug)]
pub enum Batch<'a, C> {
    /// `numerator / denominator`; the denominator's constant term is not zero.
    Quotient { numerator: &'a [C], denominator: &'a [C] },
    /// `first · exp(argument − argument[0])`.
    Exp { argument: &'a [C], first: &'a C },
    /// The `cosine` or the sine of `argument`. `firsts` are the sine and the cosine of its constant term,
    /// unless that is zero, as it is in every exact type.
    Wave { argument: &'a [C], firsts: Option<[&'a C; 2]>, cosine: bool, hyperbolic: bool },
    /// The tangent of `argument`, whose constant term is zero.
    Tangent { argument: &'a [C], hyperbolic: bool },
    /// `first · (base / base[0])^(numerator / denominator)`; `base[0]` is not zero and the denominator is
    /// positive.
    Power { base: &'a [C], numerator: i64, denominator: i64, first: &'a C },
    /// `base` to a whole power of at least 2.
    WholePower { base: &'a [C], exponent: u64 },
    /// The logarithm of `argument`, whose constant term is one.
    Log { argument: &'a [C] },
    /// The inverse `sine` or tangent of `argument`, whose constant term is zero.
    Arc { argument: &'a [C], sine: bool, hyperbolic: bool },
    /// `outer(inner)`; the inner constant term is zero.
    Compose { outer: &'a [C], inner: &'a [C] },
    /// The compositional inverse of `series`, whose constant term is zero and whose linear term is not.
    Revert { series: &'a [C] },
}

/// A product whose factors arrive term by term.
pub trait OnlineProduct<C>: Send {
    /// Coefficient `index` of `left · right`.
    ///
    /// `index` rises from call to call, usually by one, but may start anywhere and jump. Each slice extends
    /// the one passed before. A slice with at most `index` terms is a whole polynomial; terms past `index`
    /// are right and may be used.
    fn term(&mut self, left: &[C], right: &[C], index: usize) -> C;
}

/// Gives terms `0..length` of a [`Batch`].
///
/// `Ok(None)` leaves the work to the recurrence. That is the answer below a cutoff, and whenever a division
/// might fail: the recurrence finds the exact term at which it does. `Err` refuses a result over a size limit.
pub type BatchKernel<C> = fn(Batch<'_, C>, usize, &<C as Ring>::Context) -> Result<Option<Vec<C>>>;

/// Starts an [`OnlineProduct`].
pub type OnlineKernel<C> = fn(&<C as Ring>::Context) -> Box<dyn OnlineProduct<C>>;

/// Gives the sine and the cosine of a finite value, or the hyperbolic ones.
pub(crate) type WaveKernel<C> = fn(&C, bool) -> Result<[C; 2]>;

/// The operations of a type whose values are sets that hold the true value.
pub(crate) struct Enclosure<C> {
    /// A single point near the middle.
    pub(crate) centre: fn(&C) -> C,
    pub(crate) is_point: fn(&C) -> bool,
    /// Whether a product turns the set, so that a chain of products widens it even where nothing cancels.
    pub(crate) turns: bool,
    /// A set around zero that holds every value of the type that is no larger.
    pub(crate) around_zero: fn(&C) -> C,
}

/// How an enclosure changes its precision.
pub(crate) struct Refinement<C: Ring> {
    pub(crate) at_bits: fn(u32) -> C::Context,
    /// Rounds outward, and keeps a part that is exactly zero.
    pub(crate) rounded: fn(&C, &C::Context) -> C,
    /// log₂(|centre|/radius) of a real value: +∞ for a point, zero too, and at most 0 if it holds zero. A complex
    /// value has that of its worse part.
    pub(crate) accurate_bits: fn(&C) -> f64,
}

/// How a type of complex numbers splits.
pub(crate) struct Plane<C> {
    /// The real and the imaginary part, each as a real value of the type; `None` if they cannot be told.
    pub(crate) parts: fn(&C) -> Option<[C; 2]>,
    /// re + i·im from two real values, exactly; a zero part is +0 in floats.
    pub(crate) joined: fn(&C, &C) -> C,
    /// The sign of a value, if it is certainly real and the sign is known.
    pub(crate) real_sign: fn(&C) -> Option<Ordering>,
}

/// A value that no function of the tower gives.
#[derive(Clone, Copy)]
pub(crate) enum Named<'a> {
    Euler,
    Zeta(i64),
    Parameter(&'a str),
}

/// Gives a [`Named`] value, or `None` if the type has no such thing.
pub(crate) type NamedKernel<C> = fn(Named<'_>, &<C as Ring>::Context) -> Option<Result<C>>;

/// Takes whether a fraction is negative, and the limbs of its numerator and its denominator.
pub(crate) type FractionVisitor<'a> = &'a mut dyn FnMut(bool, &[u64], &[u64]);

/// How a type of integers or rationals passes to the kernels' own integers and back, in lowest terms.
pub(crate) struct Fractions<C> {
    /// If not, every denominator is 1.
    pub(crate) is_field: bool,
    pub(crate) split: fn(&C, FractionVisitor<'_>),
    pub(crate) join: fn(bool, &[u64], &[u64]) -> C,
}

/// How one coefficient type is tuned.
pub struct Kernels<C: Ring> {
    pub(crate) batch: BatchKernel<C>,
    /// Whether that kernel takes every operation, and has recurrences of its own that beat the graph's at any length.
    pub(crate) has_every_batch: bool,
    /// Replaces the generic relaxed product, for a type that gains by keeping its factors packed.
    pub(crate) online_product: Option<OnlineKernel<C>>,
    /// Products with a factor of at most this many terms are plain dot products. It is also the smallest
    /// block that the generic relaxed product gives to [`Ring::truncated_product`]. A power of two.
    pub(crate) relaxed_block: usize,
    /// Whether a longer reversed dot product of these terms still beats the relaxed product.
    pub(crate) prefers_dots: fn(&[C], &[C]) -> bool,
    /// log₂ of the size below which a float has lost bits to underflow.
    pub(crate) log2_least_normal: f64,
    /// The bits that each further factor adds to a power of this value; zero for types of fixed size.
    pub(crate) bits_per_power: fn(&C) -> f64,
    /// The characteristic of the ring, where it is known to be positive; `u64::MAX` if it is larger.
    pub(crate) characteristic: fn(&C::Context) -> Option<u64>,
    /// The first index, from this one on, by which zero may not be divisible. A zero there may stand for a multiple
    /// of the characteristic, so it must not be passed without dividing.
    pub(crate) next_zero_divisor: fn(usize, &C::Context) -> usize,
    /// `+`, `−` and `×`. The operators of `num-rational` reduce by a gcd that is far slower than ours.
    pub(crate) operators: [fn(C, &C) -> C; 3],
    /// [`Ring::try_div`] for the crate's own values, which need not be brought to lowest terms first.
    pub(crate) quotient: fn(&C, &C) -> Result<C>,
    /// The product with an index, and the quotient by one.
    pub(crate) times_index: fn(C, usize, &C::Context) -> C,
    pub(crate) over_index: fn(C, usize, &C::Context) -> Result<C>,
    /// For a type that finds both waves for the price of one.
    pub(crate) waves: Option<WaveKernel<C>>,
    pub(crate) enclosure: Option<Enclosure<C>>,
    pub(crate) refinement: Option<Refinement<C>>,
    /// `None` for real types, and for rings that are built on others.
    pub(crate) plane: Option<Plane<C>>,
    pub(crate) named: NamedKernel<C>,
    /// For values that are themselves lazy series: whether one is part of a recursive definition.
    pub(crate) series: Option<fn(&C) -> bool>,
    pub(crate) fractions: Option<Fractions<C>>,
    /// The value as a numerator and a positive denominator, if it is exactly such a fraction.
    pub(crate) small_ratio: fn(&C) -> Option<(i64, u32)>,
    /// How many unnamed variables a value prints, so that a polynomial over it can take another letter.
    pub(crate) variables: usize,
}

impl<C: Ring> Kernels<C> {
    pub(crate) const GENERIC: Self = Self {
        batch: |_, _, _| Ok(None),
        has_every_batch: false,
        online_product: None,
        relaxed_block: 32,
        prefers_dots: |_, _| false,
        log2_least_normal: f64::NEG_INFINITY,
        bits_per_power: |_| 0.0,
        characteristic: |_| None,
        next_zero_divisor: |index, context| {
            if C::precision_in(context).is_some() { usize::MAX } else { index }
        },
        operators: [|a, b| a + b, |a, b| a - b, |a, b| a * b],
        quotient: C::try_div,
        times_index: |value, index, context| value.quick_mul(&C::from_i64_in(index as i64, context)),
        over_index: |value, index, context| value.quick_div(&C::from_i64_in(index as i64, context)),
        waves: None,
        enclosure: None,
        refinement: None,
        plane: None,
        named: |_, _| None,
        series: None,
        fractions: None,
        small_ratio: |value| {
            let mut ratio: Option<(i64, u32)> = None;
            (C::KERNELS.fractions?.split)(value, &mut |negative, above, below| {
                if let (&[above], &[below]) = (above, below) {
                    let signed =
                        i64::try_from(above).ok().map(|size: i64| if negative { -size } else { size });
                    ratio = signed.zip(below.try_into().ok());
                }
            });
            ratio
        },
        variables: 0,
    };
}

/// Arithmetic on single terms by [`Kernels::operators`], for loops over whole series.
pub(crate) trait QuickArithmetic: Ring {
    #[inline]
    fn quick_add(self, other: &Self) -> Self {
        (const { Self::KERNELS.operators[0] })(self, other)
    }

    #[inline]
    fn quick_sub(self, other: &Self) -> Self {
        (const { Self::KERNELS.operators[1] })(self, other)
    }

    #[inline]
    fn quick_mul(self, other: &Self) -> Self {
        (const { Self::KERNELS.operators[2] })(self, other)
    }

    #[inline]
    fn quick_div(&self, divisor: &Self) -> Result<Self> {
        (const { Self::KERNELS.quotient })(self, divisor)
    }

    #[inline]
    fn times_index(self, index: usize, context: &Self::Context) -> Self {
        (const { Self::KERNELS.times_index })(self, index, context)
    }

    #[inline]
    fn over_index(self, index: usize, context: &Self::Context) -> Result<Self> {
        (const { Self::KERNELS.over_index })(self, index, context)
    }
}

impl<C: Ring> QuickArithmetic for C {}
