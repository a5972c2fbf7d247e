//! `ComplexInterval` as a field.

use std::cmp::Ordering;
use std::ops::{Neg, Range};

use num_bigint::BigInt;
use num_rational::BigRational;
use rug::Float;

use super::parts::{common_exponent, scaled, square};
use super::{ComplexInterval, GUARD_BITS};
use crate::error::{Error, Result};
use crate::number::{Interval, Precision, folds, operators, powers};
use crate::tower::kernels::{Enclosure, Kernels, Plane, Refinement};
use crate::tower::{Field, Magnitude, Ring, Special};

impl ComplexInterval {
    fn sum(&self, other: &Self) -> Self {
        Self { re: &self.re + &other.re, im: &self.im + &other.im }
    }

    fn difference(&self, other: &Self) -> Self {
        Self { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    fn product(&self, other: &Self) -> Self {
        let (Self { re: a, im: b }, Self { re: c, im: d }) = (self, other);
        if other.is_real() {
            Self { re: a * c, im: b * c }
        } else if self.is_real() {
            Self { re: a * c, im: a * d }
        } else {
            Self { re: a * c - b * d, im: a * d + b * c }
        }
    }

    fn quotient(&self, divisor: &Self) -> Self {
        if divisor.is_real() {
            return self.map(|part: &Interval| part / &divisor.re);
        }
        if divisor.re.is_known_zero() {
            return Self { re: &self.im / &divisor.im, im: -(&self.re / &divisor.im) };
        }
        let precision: Precision = self.context().max(divisor.context());
        // Scaling keeps the squares in range.
        let shift: i32 = -common_exponent(&divisor.re, &divisor.im);
        let unit: Self =
            divisor.to_precision(&precision).widened(GUARD_BITS).map(|part: &Interval| scaled(part, shift));
        let norm: Interval = square(&unit.re) + square(&unit.im);
        (self * &unit.conjugated())
            .map(|part: &Interval| scaled(&(part / &norm), shift).to_precision(&precision))
    }

    /// The whole plane in place of an error, as `/` gives.
    fn or_invalid(&self, result: Result<Self>) -> Self {
        result.unwrap_or_else(|error: Error| self.map(|part: &Interval| part.or_invalid(Err(error.clone()))))
    }
}

operators!(field [] ComplexInterval);
folds!([] ComplexInterval);
powers!([] ComplexInterval);

impl Neg for &ComplexInterval {
    type Output = ComplexInterval;

    fn neg(self) -> ComplexInterval {
        self.map(|part: &Interval| -part)
    }
}

/// `count` sums of products of rectangles, from a `bilinear` function of real lists. Parts that are all zero cost
/// nothing.
fn by_parts(
    factors: [&[ComplexInterval]; 2],
    count: usize,
    precision: &Precision,
    bilinear: impl Fn(&[Interval], &[Interval]) -> Vec<Interval>,
) -> Vec<ComplexInterval> {
    type Part = Option<Vec<Interval>>;
    let [[a, b], [c, d]]: [[Part; 2]; 2] = factors.map(|terms: &[ComplexInterval]| {
        [ComplexInterval::real, ComplexInterval::imag].map(|part: fn(&ComplexInterval) -> &Interval| {
            let is_zero: bool = terms.iter().map(part).all(Ring::is_known_zero);
            (!is_zero).then(|| terms.iter().map(part).cloned().collect())
        })
    });
    let product = |left: &Part, right: &Part| -> Part { Some(bilinear(left.as_ref()?, right.as_ref()?)) };
    let sum = |first: Part, second: Part| match (first, second) {
        (Some(first), Some(second)) => first.into_iter().zip(second).map(|(x, y)| x + y).collect(),
        (first, second) => first.or(second).unwrap_or_else(|| vec![Interval::zero_in(precision); count]),
    };
    let negated: Part = product(&b, &d).map(|terms| terms.into_iter().map(Neg::neg).collect());
    let (re, im) = (sum(product(&a, &c), negated), sum(product(&a, &d), product(&b, &c)));
    re.into_iter().zip(im).map(|(re, im)| ComplexInterval::new(re, im)).collect()
}

impl Ring for ComplexInterval {
    type Context = Precision;

    fn context(&self) -> Precision {
        self.re.context()
    }

    fn zero_in(precision: &Precision) -> Self {
        Interval::zero_in(precision).into()
    }

    fn one_in(precision: &Precision) -> Self {
        Interval::one_in(precision).into()
    }

    fn is_known_zero(&self) -> bool {
        self.re.is_known_zero() && self.is_real()
    }

    fn try_is_zero(&self) -> Result<bool> {
        if self.holds_zero() && !self.is_known_zero() {
            return Err(Error::undecided("a complex interval cannot be told from zero"));
        }
        Ok(self.is_known_zero())
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        Error::require_same(&self.context(), &divisor.context())?;
        match divisor.try_is_zero() {
            _ if !divisor.is_finite_value() => Err(Error::NotFinite),
            Err(_) => Err(Error::undecided("a divisor cannot be told from zero at this precision")),
            Ok(true) => Err(Error::division_by_zero()),
            Ok(false) => (self / divisor).into_finite(),
        }
    }

    fn from_i64_in(value: i64, precision: &Precision) -> Self {
        Interval::from_i64_in(value, precision).into()
    }

    fn from_integer_in(value: &BigInt, precision: &Precision) -> Self {
        Interval::from_integer_in(value, precision).into()
    }

    fn try_from_ratio_in(value: &BigRational, precision: &Precision) -> Result<Self> {
        Interval::try_from_ratio_in(value, precision).map(Self::from)
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        self.guarded(Self::bits_lost_in_power(exponent), |z: &Self| z.whole_power(exponent))
    }

    fn is_finite_value(&self) -> bool {
        self.re.is_finite_value() && self.im.is_finite_value()
    }

    fn precision_in(precision: &Precision) -> Option<u32> {
        Some(precision.get())
    }

    fn log2_magnitude(&self) -> f64 {
        let (re, im) = (self.re.log2_magnitude(), self.im.log2_magnitude());
        let larger: f64 = re.max(im);
        if larger.is_finite() { larger + (re.min(im) - larger).exp2().hypot(1.0).log2() } else { larger }
    }

    fn dot_reversed(left: &[Self], right: &[Self], precision: &Precision) -> Self {
        let length: usize = left.len().min(right.len());
        let dot = |a: &[Interval], b: &[Interval]| vec![Interval::dot_reversed(a, b, precision)];
        by_parts([&left[..length], &right[..length]], 1, precision, dot).swap_remove(0)
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        precision: &Precision,
    ) -> Vec<Self> {
        let factors: [&[Self]; 2] =
            [left, right].map(|terms: &[Self]| &terms[..terms.len().min(indices.end)]);
        by_parts(factors, indices.len(), precision, |a: &[Interval], b: &[Interval]| {
            Interval::truncated_product(a, b, indices.clone(), precision)
        })
    }

    fn heap_bytes(&self) -> usize {
        self.re.heap_bytes() + self.im.heap_bytes()
    }

    const KERNELS: Kernels<Self> = Kernels {
        enclosure: Some(Enclosure {
            centre: |z: &Self| z.map(Interval::centre),
            is_point: Self::is_point,
            turns: true,
            around_zero: Self::as_error_bound,
        }),
        refinement: Some(Refinement {
            at_bits: Precision::bits,
            rounded: Self::to_precision,
            accurate_bits: |z| z.re.accurate_bits().min(z.im.accurate_bits()),
        }),
        plane: Some(Plane {
            parts: |z| Some([z.re.clone().into(), z.im.clone().into()]),
            joined: |re, im| Self::new(re.re.clone(), im.re.clone()),
            real_sign: Self::real_sign,
        }),
        named: |name, precision| Some((Interval::KERNELS.named)(name, precision)?.map(Self::from)),
        ..Kernels::GENERIC
    };
}

impl Field for ComplexInterval {}

impl Magnitude for ComplexInterval {
    fn magnitude(&self) -> Self {
        let unbounded = |_| Interval::from(Float::with_val(self.context().get(), f64::NAN)).magnitude();
        self.modulus().unwrap_or_else(unbounded).into()
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.re.real_sign().filter(|_| self.is_real())
    }

    fn conjugated(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }
}
