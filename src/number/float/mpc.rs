//! `rug::Complex` as a coefficient.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use rug::float::Round;
use rug::{Complex, Float};

use super::elementary::{Widened, transcendental};
use super::named::named;
use super::{Precision, complex_functions};
use crate::error::{Error, Result};
use crate::kernel::float::recurrence::Indexed;
use crate::tower::kernels::{Kernels, Plane};
use crate::tower::{Field, Magnitude, Ring};

/// Extra bits in functions: enough for a power with any machine exponent.
const GUARD_BITS: u32 = 80;
const MODEST_EXPONENT: i32 = 1 << 24;

impl Ring for Complex {
    type Context = Precision;

    /// The greater precision of the two parts.
    #[inline]
    fn context(&self) -> Precision {
        self.real().context().max(self.imag().context())
    }

    fn zero_in(precision: &Precision) -> Self {
        Self::new(precision.get())
    }

    fn one_in(precision: &Precision) -> Self {
        Self::with_val(precision.get(), 1)
    }

    #[inline]
    fn is_known_zero(&self) -> bool {
        self.real().is_zero() && self.imag().is_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        let precision: Precision = self.context();
        Error::require_same(&precision, &divisor.context())?;
        let ((a, b), (c, d)) = ((self.real(), self.imag()), (divisor.real(), divisor.imag()));
        // Nothing can leave the range from here, so nothing needs scaling.
        if [a, b, c, d]
            .iter()
            .all(|part| part.get_exp().is_some_and(|exponent| exponent.abs() < MODEST_EXPONENT))
        {
            let bits: u32 = Precision::bits(precision.get().saturating_add(GUARD_BITS)).get();
            let norm: Float = Float::with_val(bits, c.mul_add_mul_ref(c, d, d));
            let (re, im) = (
                Float::with_val(bits, a.mul_add_mul_ref(c, b, d)),
                Float::with_val(bits, b.mul_sub_mul_ref(c, a, d)),
            );
            return Self::with_val(precision.get(), (&re / &norm, &im / &norm)).into_finite();
        }
        Self::rounded(complex_functions::quotient(&self.widened(), &divisor.widened())?, &precision)
            .into_finite()
    }

    fn from_i64_in(value: i64, precision: &Precision) -> Self {
        Self::with_val(precision.get(), value)
    }

    fn from_integer_in(value: &BigInt, precision: &Precision) -> Self {
        Float::from_integer_in(value, precision).into()
    }

    fn try_from_ratio_in(value: &BigRational, precision: &Precision) -> Result<Self> {
        Float::try_from_ratio_in(value, precision).map(Self::from)
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        let base: num_complex::Complex<Float> = self.clone().into_finite()?.widened();
        Self::rounded(complex_functions::whole_power(&base, exponent)?, &self.context()).into_finite()
    }

    #[inline]
    fn is_finite_value(&self) -> bool {
        self.real().is_finite() && self.imag().is_finite()
    }

    fn precision_in(precision: &Precision) -> Option<u32> {
        Some(precision.get())
    }

    fn log2_magnitude(&self) -> f64 {
        let (re, im) = (self.real().log2_magnitude(), self.imag().log2_magnitude());
        let (larger, smaller) = if re > im || re.is_nan() { (re, im) } else { (im, re) };
        if larger.is_finite() {
            larger + (2.0 * (smaller - larger)).exp2().ln_1p() / 4f64.ln()
        } else {
            larger
        }
    }

    #[cfg(target_pointer_width = "64")]
    fn dot_reversed(left: &[Self], right: &[Self], precision: &Precision) -> Self {
        crate::kernel::float::mpfr::complex_dot(left, right, precision.get())
    }

    #[cfg(target_pointer_width = "64")]
    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: std::ops::Range<usize>,
        precision: &Precision,
    ) -> Vec<Self> {
        crate::kernel::float::mpfr::complex_product(left, right, indices, precision.get())
    }

    fn heap_bytes(&self) -> usize {
        self.real().heap_bytes() + self.imag().heap_bytes()
    }

    const KERNELS: Kernels<Self> = Kernels {
        waves: Some(waves),
        plane: Some(Plane {
            parts: |z| Some([z.real(), z.imag()].map(|part| Self::with_val(z.context().get(), part))),
            joined: |re, im| {
                let unsigned = |part: &Float| if part.is_zero() { part.clone().abs() } else { part.clone() };
                Self::with_val(
                    re.context().max(im.context()).get(),
                    (unsigned(re.real()), unsigned(im.real())),
                )
            },
            real_sign: Self::real_sign,
        }),
        named: |name, precision| Some(Ok(named(name, precision, Round::Nearest)?.0.into())),
        ..super::mpfr::kernels()
    };
}

fn waves(z: &Complex, hyperbolic: bool) -> Result<[Complex; 2]> {
    let [sine, cosine] = complex_functions::waves(&z.widened(), hyperbolic)?
        .map(|value| Complex::rounded(value, &z.context()).into_finite());
    Ok([sine?, cosine?])
}

impl Indexed for Complex {
    fn run(precision: &Precision) -> usize {
        Float::run(precision)
    }

    fn times_index(&self, index: usize) -> Self {
        self.clone() * index as u64
    }

    fn over_index(self, index: usize) -> Self {
        self / index as u64
    }
}

impl Field for Complex {}

impl Magnitude for Complex {
    fn magnitude(&self) -> Self {
        Float::with_val(self.context().get(), self.abs_ref()).into()
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.real().cmp0().filter(|_| self.imag().is_zero())
    }

    fn conjugated(&self) -> Self {
        self.clone().conj()
    }
}

impl Widened for Complex {
    type Working = num_complex::Complex<Float>;

    fn widened(&self) -> Self::Working {
        let bits: u32 = Precision::bits(self.context().get().saturating_add(GUARD_BITS)).get();
        num_complex::Complex::new(Float::with_val(bits, self.real()), Float::with_val(bits, self.imag()))
    }

    fn rounded(value: Self::Working, precision: &Precision) -> Self {
        Self::with_val(precision.get(), (value.re, value.im))
    }
}

transcendental!(Complex, complex_functions);
