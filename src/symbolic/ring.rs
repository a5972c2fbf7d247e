//! The operators of `Symbolic`, and `Symbolic` as a coefficient.

use std::ops::{Neg, Range};
use std::sync::{Arc, LazyLock};

use num_rational::BigRational;

use super::{Form, Symbolic};
use crate::algebra::Gcd;
use crate::algebra::base::{Algebra, inherited, ring_over, sparse_product};
use crate::error::{Error, Result};
use crate::number::{folds, identities, mixed_operators, operators, powers};
use crate::tower::kernels::{Kernels, Named, Plane};
use crate::tower::{Field, Ring, whole_power};

static ONE: LazyLock<Form> = LazyLock::new(|| Form::rational(1.into(), 1.into()));

impl Symbolic {
    /// The result of `operation` on two valid values.
    fn combined(&self, other: &Self, operation: impl FnOnce(&Form, &Form) -> Self) -> Self {
        match (&self.0, &other.0) {
            (Ok(left), Ok(right)) => operation(left, right),
            (Err(error), _) | (_, Err(error)) => Self(Err(Arc::clone(error))),
        }
    }

    fn sum(&self, other: &Self) -> Self {
        self.combined(other, |left, right| match (left.numerator.is_zero(), right.numerator.is_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => Self::of(Form::dot(&[[left, &ONE], [right, &ONE]])),
        })
    }

    fn difference(&self, other: &Self) -> Self {
        self.sum(&-other)
    }

    fn product(&self, other: &Self) -> Self {
        self.combined(other, |left, right| match (*left == *ONE, *right == *ONE) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => Self::of(Form::dot(&[[left, right]])),
        })
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.product(&Self::of_result(divisor.reciprocal()))
    }
}

impl Neg for &Symbolic {
    type Output = Symbolic;

    fn neg(self) -> Symbolic {
        let negated = |form: &Arc<Form>| Form {
            slots: form.slots.clone(),
            numerator: form.numerator.clone().negated(),
            denominator: form.denominator.clone(),
        };
        Symbolic(self.0.as_ref().map(|form| negated(form).into()).map_err(Arc::clone))
    }
}

operators!(field [] Symbolic);
mixed_operators!([] Symbolic, BigRational);
identities!([] Symbolic);
folds!([] Symbolic);
powers!([] Symbolic);

impl Algebra for Symbolic {
    type Base = BigRational;

    fn base_context(_: &()) -> &() {
        &()
    }

    fn lifted(value: BigRational, _: &()) -> Self {
        value.into()
    }

    fn lowered(&self) -> Option<BigRational> {
        self.to_rational()
    }

    fn invalid(error: Error, _: &()) -> Self {
        Self::of(Err(error))
    }

    fn failure(&self) -> Option<&Error> {
        self.0.as_ref().err().map(|error: &Arc<Error>| &**error)
    }

    fn mapped(&self, _: impl Fn(&BigRational) -> BigRational) -> Self {
        self.clone()
    }
}

impl Ring for Symbolic {
    type Context = ();

    ring_over!(BigRational);

    fn context(&self) {}

    fn is_known_zero(&self) -> bool {
        self.0.as_ref().is_ok_and(|form: &Arc<Form>| form.numerator.is_zero())
    }

    fn try_is_zero(&self) -> Result<bool> {
        self.form()?.is_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.quotient(divisor).into_finite()
    }

    fn try_from_ratio_in(value: &BigRational, _: &()) -> Result<Self> {
        Self::from(value.clone()).into_finite()
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        let base: Self = if exponent < 0 { self.reciprocal()? } else { self.clone() };
        let (form, size): (&Form, u64) = (base.form()?, exponent.unsigned_abs());
        if size <= 1 || base.is_known_zero() {
            return Ok(if size == 0 { 1.into() } else { base });
        }
        let terms: u64 = form.numerator.len().max(form.denominator.len()) as u64;
        super::work::spend(if terms == 1 { 1 } else { size.saturating_pow(terms.min(64) as u32) })?;
        let has_relation = |at: usize| form.slots[at].generator.kind.has_relation();
        if form.numerator.len().max(form.denominator.len()) == 1 || !(0..form.slots.len()).any(has_relation) {
            let (numerator, denominator) = (form.numerator.power(size)?, form.denominator.power(size)?);
            return Self::of(Form::of_coprime(form.slots.clone(), numerator, denominator)).into_finite();
        }
        let degree = |at: usize| form.slots[at].degree();
        form.numerator.require_room_for_power(size, degree)?;
        form.denominator.require_room_for_power(size, degree)?;
        whole_power(&base, i64::try_from(size).unwrap_or(i64::MAX))
    }

    fn heap_bytes(&self) -> usize {
        size_of::<Form>()
            + self.0.as_ref().map_or(0, |form| form.numerator.heap_bytes() + form.denominator.heap_bytes())
    }

    fn dot_reversed(left: &[Self], right: &[Self], _: &()) -> Self {
        let pairs = left.iter().zip(right[..left.len().min(right.len())].iter().rev());
        let pairs: Result<Vec<[&Form; 2]>> = pairs.map(|(a, b)| Ok([&**a.form()?, &**b.form()?])).collect();
        Self::of(pairs.and_then(|mut pairs: Vec<[&Form; 2]>| {
            pairs.retain(|pair: &[&Form; 2]| pair.iter().all(|form| !form.numerator.is_zero()));
            Form::dot(&pairs)
        }))
    }

    fn truncated_product(left: &[Self], right: &[Self], indices: Range<usize>, _: &()) -> Vec<Self> {
        sparse_product(left, right, indices, &())
    }

    const KERNELS: Kernels<Self> = Kernels {
        bits_per_power: |value| {
            value
                .form()
                .map_or(0.0, |form| form.numerator.bits_per_power().max(form.denominator.bits_per_power()))
        },
        plane: Some(Plane {
            parts: |value| {
                if value.is_real() { Some([value.clone(), 0.into()]) } else { value.real_and_imaginary() }
            },
            joined: |re, im| Self::i() * im + re,
            real_sign: Self::known_sign,
        }),
        named: |name, _| {
            Some(match name {
                Named::Euler => Ok(Self::euler_gamma()),
                Named::Zeta(n) => Self::zeta(n),
                Named::Parameter(name) => Self::parameter(name),
            })
        },
        ..inherited()
    };
}

impl Field for Symbolic {}

impl Gcd for Symbolic {}
