//! `Complex<BigRational>`, the Gaussian rationals, as a coefficient.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_complex::Complex;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, Zero};

use super::roots::{degree_zero, irrational_root, rational_power, whole_root};
use super::{admitted, canonical, exact_ring};
use crate::error::{Error, Result};
use crate::kernel::exact::rational::{self, Exact, Part};
use crate::tower::kernels::{Kernels, Plane, QuickArithmetic};
use crate::tower::{Field, Magnitude, Ring, Transcendental, whole_power};

type Gaussian = Complex<BigRational>;

impl Ring for Gaussian {
    exact_ring!();

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        rational::quotient(&admitted(self, &())?, &admitted(divisor, &())?)
    }

    fn from_i64_in(value: i64, _: &()) -> Self {
        BigRational::from_i64_in(value, &()).into()
    }

    fn from_integer_in(value: &BigInt, _: &()) -> Self {
        BigRational::from_integer_in(value, &()).into()
    }

    fn try_from_ratio_in(value: &BigRational, _: &()) -> Result<Self> {
        Ok(BigRational::try_from_ratio_in(value, &())?.into())
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        whole_power(&admitted(self, &())?, exponent)
    }

    #[inline]
    fn is_finite_value(&self) -> bool {
        self.re.is_finite_value() && self.im.is_finite_value()
    }

    fn log2_magnitude(&self) -> f64 {
        let (real, imaginary): (f64, f64) = (self.re.log2_magnitude(), self.im.log2_magnitude());
        let larger: f64 = real.max(imaginary);
        if self.is_zero() {
            larger
        } else {
            larger + (1.0 + (-2.0 * (real - imaginary).abs()).exp2()).log2() / 2.0
        }
    }

    fn heap_bytes(&self) -> usize {
        self.re.heap_bytes() + self.im.heap_bytes()
    }

    const KERNELS: Kernels<Self> = Kernels {
        bits_per_power: |value| {
            let denominator: f64 = value.re.denom().log2_magnitude().max(value.im.denom().log2_magnitude());
            denominator + value.log2_magnitude().max(0.0)
        },
        operators: rational::operators(),
        quotient: rational::quotient,
        plane: Some(Plane {
            parts: |z| Some([z.re.clone().into(), z.im.clone().into()]),
            joined: |re, im| Self::new(re.re.clone(), im.re.clone()),
            real_sign: Self::real_sign,
        }),
        ..rational::kernels()
    };
}

impl Field for Gaussian {}

impl Exact for Gaussian {
    type Whole = BigInt;
    const PARTS: usize = 2;

    fn part(&self, index: usize) -> Part<'_, BigInt> {
        [&self.re, &self.im][index].part(0)
    }

    fn from_parts(mut part: impl FnMut(usize) -> (BigInt, BigInt)) -> Self {
        Self::new(BigRational::from_parts(|_| part(0)), BigRational::from_parts(|_| part(1)))
    }
}

impl Transcendental for Gaussian {
    fn try_atan(&self) -> Result<Self> {
        if !self.is_finite_value() {
            return Err(Error::NotFinite);
        }
        if self.re.is_zero() && self.im.numer().magnitude() == self.im.denom().magnitude() {
            return Err(Error::undefined("atan is singular at i and -i"));
        }
        if self.is_zero() {
            Ok(Self::zero())
        } else {
            Err(Error::not_representable("atan of a value other than 0"))
        }
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        let value: Self = admitted(self, &())?;
        match degree {
            0 => Err(degree_zero()),
            1 => Ok(value),
            _ if value.im.is_zero() && !value.re.is_negative() => Ok(value.re.try_root(degree)?.into()),
            _ if degree.is_even() => square_root(&value)?.try_root(degree / 2),
            _ => odd_root(&value, degree),
        }
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        let exponent: Self = admitted(exponent, &())?;
        if exponent.im.is_zero() {
            rational_power(self, exponent.re.numer(), exponent.re.denom())
        } else {
            (self.try_log()? * exponent).try_exp()
        }
    }
}

impl Magnitude for Gaussian {
    fn magnitude(&self) -> Self {
        self.re.magnitude().quick_add(&self.im.magnitude()).into()
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.re.real_sign().filter(|_| self.im.is_known_zero())
    }

    fn conjugated(&self) -> Self {
        canonical(self.conj())
    }
}

/// √((|z| + re)/2) ± i √((|z| − re)/2).
fn square_root(value: &Gaussian) -> Result<Gaussian> {
    let modulus: BigRational = value.norm_sqr().try_sqrt()?;
    let real: BigRational = ((&modulus + &value.re) / BigInt::from(2)).try_sqrt()?;
    let imaginary: BigRational = ((&modulus - &value.re) / BigInt::from(2)).try_sqrt()?;
    Ok(Gaussian::new(real, if value.im.is_negative() { -imaginary } else { imaginary }))
}

/// Scales the root to a Gaussian integer, finds that by Newton's method, and checks it.
fn odd_root(value: &Gaussian, degree: u32) -> Result<Gaussian> {
    // The odd part of the root's denominator is raised to the degree without cancelling.
    let denominator: BigInt = value.re.denom().lcm(value.im.denom());
    let twos: u64 = denominator.trailing_zeros().unwrap_or(0);
    let scale: BigInt = whole_root(&(denominator >> twos), degree)? << twos.div_ceil(degree.into());
    let norm: BigRational = value.norm_sqr().try_root(degree)?;
    if norm.is_one() && twos < u64::from(degree / 2) && !scale.is_odd() {
        return Err(irrational_root());
    }
    let raised: BigRational = scale.try_powi(degree.into())?.into();
    let target: Complex<BigInt> =
        Complex::new((&value.re * &raised).to_integer(), (&value.im * &raised).to_integer());

    let angle: f64 = argument(&target) / f64::from(degree);
    let radius: BigInt = ((norm * (&scale * &scale)).to_integer() << 128_u32).sqrt();
    let project = |ratio: f64| {
        let ratio: BigInt = BigInt::from_f64(ratio * 2_f64.powi(64)).unwrap_or_default();
        nearest(&(&radius * ratio), &(BigInt::one() << 128_u32))
    };
    let mut root: Complex<BigInt> = Complex::new(project(angle.cos()), project(angle.sin()));
    for _ in 0..u64::BITS {
        let lower: Complex<BigInt> = root.powu(degree - 1);
        let excess: Complex<BigInt> = (&lower * &root - &target) * lower.conj();
        if excess.is_zero() && (argument(&root) - angle).abs() * f64::from(degree) < 1.0 {
            let part = |whole: BigInt| BigRational::new(whole, scale.clone());
            return Ok(Gaussian::new(part(root.re), part(root.im)));
        }
        let slope: BigInt = lower.norm_sqr() * degree;
        let step: Complex<BigInt> = Complex::new(nearest(&excess.re, &slope), nearest(&excess.im, &slope));
        if step.is_zero() {
            break;
        }
        root -= step;
    }
    Err(irrational_root())
}

/// The nearest integer to a quotient with a divisor that is not negative; zero for a zero divisor.
fn nearest(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    if divisor.is_zero() { BigInt::ZERO } else { (dividend * 2_u32 + divisor).div_floor(&(divisor * 2_u32)) }
}

fn argument(value: &Complex<BigInt>) -> f64 {
    let larger: f64 = value.re.log2_magnitude().max(value.im.log2_magnitude());
    let scaled = |part: &BigInt| {
        let size: f64 = (part.log2_magnitude() - larger).exp2();
        if part.is_negative() { -size } else { size }
    };
    scaled(&value.im).atan2(scaled(&value.re))
}
