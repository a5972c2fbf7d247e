//! A wrapper that hides a type's kernels, so that its series take the naive way.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Range, Sub, SubAssign};

use huygens::Result;
use huygens::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Plain<C>(pub C);

macro_rules! forward {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident;)*) => {$(
        impl<C: Ring> $operator for Plain<C> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl<C: Ring> $operator<&Self> for Plain<C> {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                Self(self.0.$method(&other.0))
            }
        }

        impl<C: Ring> $assign<&Self> for Plain<C> {
            fn $assign_method(&mut self, other: &Self) {
                self.0.$assign_method(&other.0);
            }
        }
    )*};
}

forward! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
}

impl<C: Ring> Neg for Plain<C> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<C: Ring> Ring for Plain<C> {
    type Context = C::Context;

    fn context(&self) -> C::Context {
        self.0.context()
    }

    fn zero_in(context: &C::Context) -> Self {
        Self(C::zero_in(context))
    }

    fn one_in(context: &C::Context) -> Self {
        Self(C::one_in(context))
    }

    fn is_known_zero(&self) -> bool {
        self.0.is_known_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.0.try_div(&divisor.0).map(Self)
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        context: &C::Context,
    ) -> Vec<Self> {
        let term = |index: usize| {
            let (first, end) = ((index + 1).saturating_sub(right.len()), left.len().min(index + 1));
            if first < end {
                Self::dot_reversed(&left[first..end], &right[index + 1 - end..], context)
            } else {
                Self::zero_in(context)
            }
        };
        indices.map(term).collect()
    }
}

impl<C: Transcendental> Transcendental for Plain<C> {
    fn try_root(&self, degree: u32) -> Result<Self> {
        self.0.try_root(degree).map(Self)
    }
}

pub fn wrap<C: Clone>(terms: &[C]) -> Vec<Plain<C>> {
    terms.iter().cloned().map(Plain).collect()
}

/// Every operation that has a kernel, and some whose results stay small, on a series g without constant term.
pub fn operations<C: Transcendental>(g: &Series<C>) -> Vec<(&'static str, Series<C>)> {
    let x: Series<C> = Series::x_in(&g.context());
    vec![
        ("product", (g + 2) * g.derivative()),
        ("square", g * g),
        ("reciprocal", (g - 1).recip()),
        ("quotient", (g.derivative() + 5) / (g + 3)),
        ("exp", g.exp()),
        ("log", (g + 1).log()),
        ("root", (g + 4).sqrt()),
        ("root of a square", ((g + 3) * (g + 3)).sqrt()),
        ("quotient of a product", (g + 2) * (g * g + 1) / (g + 2)),
        ("exp of a log", (g + 1).log().exp()),
        ("power -2/3", (g + 8).pow_ratio(-2, 3)),
        ("cube", g.powi(3)),
        ("power 11", (g - 2).powi(11)),
        ("power 26", (g + 1).powi(26)),
        ("asin", g.asin()),
        ("asinh", g.asinh()),
        ("atan", g.atan()),
        ("atanh", g.atanh()),
        ("sin", g.sin()),
        ("cosh", g.cosh()),
        ("tan", g.tan()),
        ("tanh", g.tanh()),
        ("compose", (g.derivative() + 7).compose(g)),
        ("compose with a square", g.compose(&(g * &x))),
        ("revert", (g * &x - &x).revert()),
        ("revert with a slope", (g * &x + &x * 3).revert()),
    ]
}
