//! Sums of roots of rationals, kept exact so that √2·√3/√6 is seen to be 1.
//!
//! Real roots whose ratios are irrational are linearly independent over the rationals. So once like terms are
//! merged, a sum is rational or quadratic just when it looks so. An operation gives `None` where the result has
//! no such form or is too large, and the caller falls back on enclosures.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::expression::arithmetic::Operator::{self, Add, Divide, Multiply, Power};
use crate::expression::arithmetic::exact_operation;
use crate::tower::{Ring, Transcendental};

const MAX_TERMS: usize = 16;
const MAX_DEGREE: u32 = 1 << 20;

/// The most bits that bringing roots to one degree may give a radicand.
const MAX_RAISED_BITS: f64 = (1 << 18) as f64;

fn exactly(operator: Operator, left: &BigRational, right: &BigRational) -> Option<BigRational> {
    exact_operation(operator, left, right).ok()?
}

/// `factor · radicand^(1/degree)`. The factor is not zero, the radicand is positive, and the degree is least.
#[derive(Clone)]
pub(super) struct Radical {
    pub(super) factor: BigRational,
    pub(super) radicand: BigRational,
    pub(super) degree: u32,
}

impl Radical {
    fn new(factor: BigRational, mut radicand: BigRational, mut degree: u32) -> Option<Self> {
        let mut unfactored: u32 = degree;
        while let Some(prime) = (2..=unfactored).find(|prime: &u32| unfactored.is_multiple_of(*prime)) {
            unfactored /= prime;
            if let Ok(root) = radicand.try_root(prime) {
                (radicand, degree) = (root, degree / prime);
            }
        }
        Some(match degree {
            1 => {
                Self { factor: exactly(Multiply, &factor, &radicand)?, radicand: BigRational::one(), degree }
            }
            _ => Self { factor, radicand, degree },
        })
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let factor: BigRational = exactly(Multiply, &self.factor, &other.factor)?;
        if let Some((_, root)) =
            [(self, other), (other, self)].into_iter().find(|(rational, _)| rational.degree == 1)
        {
            return Some(Self { factor, ..root.clone() });
        }
        let degree: u32 = u32::try_from(u64::from(self.degree).lcm(&other.degree.into())).ok()?;
        let [first, second] = [self, other].map(|root: &Self| raised(&root.radicand, degree / root.degree));
        Self::new(
            factor,
            exactly(Multiply, &first?, &second?)?,
            Some(degree).filter(|degree: &u32| *degree <= MAX_DEGREE)?,
        )
    }

    fn reciprocal(&self) -> Self {
        Self { factor: self.factor.recip(), radicand: self.radicand.recip(), degree: self.degree }
    }

    /// The factor that `other` has as a multiple of this root, if they are like terms.
    fn factor_of(&self, other: &Self) -> Option<BigRational> {
        if self.degree != other.degree {
            return None;
        }
        let ratio: BigRational =
            exactly(Divide, &other.radicand, &self.radicand)?.try_root(self.degree).ok()?;
        exactly(Multiply, &other.factor, &ratio)
    }
}

fn raised(value: &BigRational, exponent: u32) -> Option<BigRational> {
    let bits: f64 = value.numer().log2_magnitude().max(value.denom().log2_magnitude()) * f64::from(exponent);
    (exponent == 1 || bits <= MAX_RAISED_BITS)
        .then(|| exactly(Power, value, &BigInt::from(exponent).into()))?
}

/// A sum without like terms.
#[derive(Clone, Default)]
pub(super) struct Radicals(Vec<Radical>);

impl From<BigRational> for Radicals {
    fn from(factor: BigRational) -> Self {
        let term: Radical = Radical { factor, radicand: BigRational::one(), degree: 1 };
        Self(if term.factor.is_zero() { Vec::new() } else { vec![term] })
    }
}

impl Radicals {
    pub(super) fn terms(&self) -> &[Radical] {
        &self.0
    }

    pub(super) fn to_rational(&self) -> Option<BigRational> {
        match &self.0[..] {
            [] => Some(BigRational::zero()),
            [only] if only.degree == 1 => Some(only.factor.clone()),
            _ => None,
        }
    }

    pub(super) fn negated(&self) -> Self {
        Self(self.0.iter().map(|term: &Radical| Radical { factor: -&term.factor, ..term.clone() }).collect())
    }

    pub(super) fn plus(&self, other: &Self) -> Option<Self> {
        other.0.iter().cloned().try_fold(self.clone(), Self::with_term)
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        let mut products =
            self.0.iter().flat_map(|left: &Radical| other.0.iter().map(|right: &Radical| left.times(right)));
        products.try_fold(Self::default(), |sum: Self, product: Option<Radical>| sum.with_term(product?))
    }

    pub(super) fn reciprocal(&self) -> Option<Self> {
        match &self.0[..] {
            [only] => Some(Self(vec![only.reciprocal()])),
            [first, second] if first.degree.max(second.degree) == 2 => {
                let conjugate: Self =
                    Self(vec![first.clone(), Radical { factor: -&second.factor, ..second.clone() }]);
                let norm: BigRational =
                    self.times(&conjugate)?.to_rational().filter(|norm: &BigRational| !norm.is_zero())?;
                conjugate.times(&norm.recip().into())
            }
            _ => None,
        }
    }

    /// The root of zero or of one positive term.
    pub(super) fn root(&self, degree: u32) -> Option<Self> {
        match &self.0[..] {
            [] => Some(Self::default()),
            [only] if only.factor.is_positive() => {
                let degree: u32 =
                    degree.checked_mul(only.degree).filter(|degree: &u32| *degree <= MAX_DEGREE)?;
                let radicand: BigRational =
                    exactly(Multiply, &raised(&only.factor, only.degree)?, &only.radicand)?;
                Some(Self(vec![Radical::new(BigRational::one(), radicand, degree)?]))
            }
            _ => None,
        }
    }

    fn with_term(mut self, term: Radical) -> Option<Self> {
        match self.0.iter_mut().find_map(|like: &mut Radical| Some((like.factor_of(&term)?, like))) {
            Some((factor, like)) => like.factor = exactly(Add, &like.factor, &factor)?,
            None => self.0.push(term),
        }
        self.0.retain(|term: &Radical| !term.factor.is_zero());
        (self.0.len() <= MAX_TERMS).then_some(self)
    }
}
