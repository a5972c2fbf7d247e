//! The arithmetic operators and the tower, for every kind of series.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Series;
use super::graph::Shape;
use crate::error::{Error, Result};
use crate::tower::{Ring, Transcendental};

/// [`Ring::is_known_zero`] reads a polynomial of at most this many terms.
const LONGEST_ZERO_TEST: usize = 64;

/// Implements the operators, folds and powers of `$kind<C>` from its methods `plus`, `minus`, `times`, `over`,
/// `negated`, `powi`, `pow`, `lift` (a constant beside this series) and `coefficient_context`.
macro_rules! operators {
    ($kind:ident) => {
        $crate::series::operators::operators!(@binary $kind, Add, add, AddAssign, add_assign, plus);
        $crate::series::operators::operators!(@binary $kind, Sub, sub, SubAssign, sub_assign, minus);
        $crate::series::operators::operators!(@binary $kind, Mul, mul, MulAssign, mul_assign, times);
        $crate::series::operators::operators!(@binary $kind, Div, div, DivAssign, div_assign, over);
        $crate::series::operators::operators!(@negation $kind, $kind<C>, &$kind<C>);
        $crate::number::folds!([C: Ring] $kind<C>);
        $crate::number::powers!(borrowed [C: Ring] $kind<C>);

        impl<C: Transcendental> num_traits::Pow<&$kind<C>> for &$kind<C> {
            type Output = $kind<C>;

            fn pow(self, exponent: &$kind<C>) -> $kind<C> {
                $kind::pow(self, exponent)
            }
        }
    };
    (@negation $kind:ident, $($operand:ty),*) => {$(
        impl<C: Ring> std::ops::Neg for $operand {
            type Output = $kind<C>;

            fn neg(self) -> $kind<C> {
                self.negated()
            }
        }
    )*};
    (@binary $kind:ident, $op:ident, $method:ident, $assign:ident, $assign_method:ident, $core:ident) => {
        $crate::series::operators::operators!(@right $kind, $op, $method, $assign, $assign_method, $core,
            $kind<C> => |_this, other| &other,
            &$kind<C> => |_this, other| other,
            C => |this, other| &this.lift(other),
            &C => |this, other| &this.lift(other.clone()),
            i64 => |this, other| &this.lift(C::from_i64_in(other, this.coefficient_context()))
        );
        $crate::series::operators::operators!(@integer $kind, $op, $method, $core, $kind<C>, &$kind<C>);
        $crate::series::operators::operators!(@left $kind, $op, $method, $core,
            f32, f64, num_complex::Complex32, num_complex::Complex64, num_bigint::BigInt,
            num_rational::BigRational, num_complex::Complex<num_rational::BigRational>, $crate::number::Modular,
            $crate::number::BigModular
        );
        $crate::series::operators::operators!(@composite $kind, $op, $method, $core,
            [C: Ring] $crate::algebra::Polynomial<C>, [C: Ring] $crate::algebra::Multivariate<C>,
            [C: Ring] $crate::algebra::Extension<C>, [C: $crate::algebra::Gcd] $crate::algebra::Fraction<C>,
            [] $crate::symbolic::Symbolic
        );
        #[cfg(feature = "rug")]
        $crate::series::operators::operators!(@left $kind, $op, $method, $core,
            rug::Integer, rug::Rational, rug::Float, rug::Complex, $crate::number::Interval,
            $crate::number::ComplexInterval
        );
    };
    (@right $kind:ident, $op:ident, $method:ident, $assign:ident, $assign_method:ident, $core:ident,
        $($right:ty => |$this:ident, $other:ident| $series:expr),*) => {$(
        impl<C: Ring> std::ops::$op<$right> for &$kind<C> {
            type Output = $kind<C>;

            fn $method(self, $other: $right) -> $kind<C> {
                let $this: &$kind<C> = self;
                self.$core($series)
            }
        }

        impl<C: Ring> std::ops::$op<$right> for $kind<C> {
            type Output = Self;

            fn $method(self, other: $right) -> Self {
                <&Self as std::ops::$op<$right>>::$method(&self, other)
            }
        }

        impl<C: Ring> std::ops::$assign<$right> for $kind<C> {
            fn $assign_method(&mut self, other: $right) {
                *self = <&Self as std::ops::$op<$right>>::$method(self, other);
            }
        }
    )*};
    (@integer $kind:ident, $op:ident, $method:ident, $core:ident, $($right:ty),*) => {$(
        impl<C: Ring> std::ops::$op<$right> for i64 {
            type Output = $kind<C>;

            fn $method(self, other: $right) -> $kind<C> {
                other.lift(C::from_i64_in(self, other.coefficient_context())).$core(&other)
            }
        }
    )*};
    (@composite $kind:ident, $op:ident, $method:ident, $core:ident, $($generics:tt $number:ty),*) => {$(
        $crate::series::operators::operators!(
            @beside $kind, $op, $method, $core, $generics $number, $number, $kind<$number>
        );
        $crate::series::operators::operators!(
            @beside $kind, $op, $method, $core, $generics $number, $number, &$kind<$number>
        );
        $crate::series::operators::operators!(
            @beside $kind, $op, $method, $core, $generics $number, &$number, $kind<$number>
        );
        $crate::series::operators::operators!(
            @beside $kind, $op, $method, $core, $generics $number, &$number, &$kind<$number>
        );
    )*};
    (@beside $kind:ident, $op:ident, $method:ident, $core:ident,
        [$($generics:tt)*] $number:ty, $left:ty, $right:ty) => {
        impl<$($generics)*> std::ops::$op<$right> for $left {
            type Output = $kind<$number>;

            fn $method(self, other: $right) -> $kind<$number> {
                other.lift(<$number>::clone(&self)).$core(&other)
            }
        }
    };
    (@left $kind:ident, $op:ident, $method:ident, $core:ident, $($number:ty),*) => {$(
        $crate::series::operators::operators!(
            @beside $kind, $op, $method, $core, [] $number, $number, $kind<$number>
        );
        $crate::series::operators::operators!(
            @beside $kind, $op, $method, $core, [] $number, $number, &$kind<$number>
        );
    )*};
}
pub(crate) use operators;

/// Implements the identities and the tower for `$kind<C>` from its methods of like name.
macro_rules! tower {
    ($kind:ident) => {
        $crate::number::identities!([C: Ring<Context = ()>] $kind<C>);

        /// Operations are lazy, so `try_div` succeeds and any error comes when its result is read.
        impl<C: Ring> Ring for $kind<C> {
            type Context = C::Context;

            fn context(&self) -> C::Context {
                self.coefficient_context().clone()
            }

            fn zero_in(context: &C::Context) -> Self {
                Self::constant(C::zero_in(context))
            }

            fn one_in(context: &C::Context) -> Self {
                Self::constant(C::one_in(context))
            }

            fn is_known_zero(&self) -> bool {
                self.is_zero_polynomial()
            }

            fn try_is_zero(&self) -> Result<bool> {
                Ok(self.valuation()?.is_none())
            }

            fn try_div(&self, divisor: &Self) -> Result<Self> {
                if divisor.is_known_zero() { Err(Error::division_by_zero()) } else { Ok(self.over(divisor)) }
            }

            fn from_i64_in(value: i64, context: &C::Context) -> Self {
                Self::constant(C::from_i64_in(value, context))
            }

            fn from_integer_in(value: &BigInt, context: &C::Context) -> Self {
                Self::constant(C::from_integer_in(value, context))
            }

            fn try_from_ratio_in(value: &BigRational, context: &C::Context) -> Result<Self> {
                C::try_from_ratio_in(value, context).map(Self::constant)
            }

            fn try_powi(&self, exponent: i64) -> Result<Self> {
                Ok(self.powi(exponent))
            }

            const KERNELS: $crate::tower::kernels::Kernels<Self> = $crate::tower::kernels::Kernels {
                series: Some(Self::is_open),
                characteristic: C::KERNELS.characteristic,
                next_zero_divisor: C::KERNELS.next_zero_divisor,
                // A recurrence must learn at once that it divides by a zero divisor, to stop or to go another way.
                quotient: |dividend, divisor| {
                    if let Some(term) = divisor.lone_exact_term() {
                        (C::KERNELS.quotient)(&C::zero_in(&term.context()), &term)?;
                    }
                    dividend.try_div(divisor)
                },
                ..$crate::tower::kernels::Kernels::GENERIC
            };
        }

        /// Operations are lazy, so they succeed and any error comes when the result is read.
        impl<C: Transcendental> Transcendental for $kind<C> {
            fn try_pi_in(context: &C::Context) -> Result<Self> {
                C::try_pi_in(context).map(Self::constant)
            }

            fn try_root(&self, degree: u32) -> Result<Self> {
                Ok(self.pow_ratio(1, degree))
            }

            $crate::series::operators::tower!(@functions
                try_exp exp, try_log log, try_sin sin, try_cos cos, try_tan tan, try_asin asin, try_acos acos,
                try_atan atan, try_sinh sinh, try_cosh cosh, try_tanh tanh, try_asinh asinh, try_acosh acosh,
                try_atanh atanh
            );
        }

        impl<C: $crate::tower::Special> $crate::tower::Special for $kind<C> {
            $crate::series::operators::tower!(@functions
                try_erf erf, try_gamma gamma, try_log_gamma log_gamma, try_lambert_w lambert_w
            );
        }
    };
    (@functions $($fallible:ident $lazy:ident),*) => {$(
        fn $fallible(&self) -> Result<Self> {
            Ok(self.$lazy())
        }
    )*};
}
pub(crate) use tower;

impl<C: Ring> Series<C> {
    #[inline]
    fn lift(&self, value: C) -> Self {
        Self::constant(value)
    }

    #[inline]
    pub(crate) fn coefficient_context(&self) -> &C::Context {
        &self.node.context
    }

    fn is_open(&self) -> bool {
        self.shape().is_open()
    }

    /// The coefficient of a series over an exact type that is known to have at most one term.
    pub(crate) fn lone_exact_term(&self) -> Option<C> {
        let shape: &Shape = self.shape();
        let is_plain: bool = !shape.is_scarce() && C::precision_in(&self.node.context).is_none();
        let index: usize = if shape.is_zero() { 0 } else { shape.valuation };
        (is_plain && (shape.is_zero() || shape.is_monomial())).then(|| self.coefficient(index).ok())?
    }

    pub(crate) fn is_zero_polynomial(&self) -> bool {
        let shape: &Shape = self.shape();
        !shape.is_scarce()
            && shape.end.saturating_sub(shape.valuation) <= LONGEST_ZERO_TEST
            && matches!(self.valuation(), Ok(None))
    }
}

operators!(Series);
tower!(Series);

impl<C: Ring> From<C> for Series<C> {
    fn from(value: C) -> Self {
        Self::constant(value)
    }
}
