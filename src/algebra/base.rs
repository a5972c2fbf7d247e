//! What the rings that are built on a base ring have in common.

use std::fmt::Display;
use std::ops::Range;

use crate::error::{Error, Result};
use crate::kernel::exact::operands::{operands, with_operands};
use crate::tower::Ring;
use crate::tower::karatsuba::by_dots;
use crate::tower::kernels::{Batch, Enclosure, Kernels, QuickArithmetic};

pub(crate) type BaseContext<A> = <<A as Algebra>::Base as Ring>::Context;

/// A ring that holds its base ring as constants. An operator that fails gives an invalid value, which keeps why.
pub(crate) trait Algebra: Ring {
    type Base: Ring;

    fn base_context(context: &Self::Context) -> &BaseContext<Self>;

    /// A constant, from a value that need not have been checked.
    fn lifted(value: Self::Base, context: &Self::Context) -> Self;

    /// The value as a constant, if it is valid and visibly one.
    fn lowered(&self) -> Option<Self::Base>;

    fn invalid(error: Error, context: &Self::Context) -> Self;

    fn failure(&self) -> Option<&Error>;

    /// The constants that make up the value, for a base ring that is inexact or lazy.
    fn parts(&self) -> &[Self::Base] {
        &[]
    }

    /// The value with each of its [`parts`](Self::parts) changed.
    fn mapped(&self, change: impl Fn(&Self::Base) -> Self::Base) -> Self;

    /// The value as a constant, with the effort that tells whether it is one.
    fn try_lowered(&self) -> Result<Option<Self::Base>> {
        Ok(self.valid()?.lowered())
    }

    fn lift(&self, value: Self::Base) -> Self {
        Self::lifted(value, &self.context())
    }

    fn or_invalid(&self, result: Result<Self>) -> Self {
        result.unwrap_or_else(|error: Error| Self::invalid(error, &self.context()))
    }

    fn valid(&self) -> Result<&Self> {
        self.failure().map_or(Ok(self), |error: &Error| Err(error.clone()))
    }

    /// Succeeds if both are valid and of one context.
    fn matching(&self, other: &Self) -> Result<()> {
        Error::require_same(&self.valid()?.context(), &other.valid()?.context())
    }

    /// A function that exists only at constants.
    fn through_constant(
        &self,
        name: &str,
        function: impl Fn(&Self::Base) -> Result<Self::Base>,
    ) -> Result<Self> {
        match self.try_lowered()? {
            Some(constant) => Ok(self.lift(function(&constant)?)),
            None => Err(Error::not_representable(format!("{name} of a value that is not constant"))),
        }
    }
}

/// Whether all `values` are zero. One that is certainly not settles it, whatever the others are.
pub(super) fn are_zero<C: Ring>(values: &[C]) -> Result<bool> {
    let mut answer: Result<bool> = Ok(true);
    for value in values.iter().rev() {
        match value.try_is_zero() {
            Ok(false) => return Ok(false),
            other => answer = answer.and(other),
        }
    }
    answer
}

/// log₂ of the sum of the absolute values. Unlike the largest, that of a product is at most the product of those.
pub(super) fn log2_norm<C: Ring>(values: &[C]) -> f64 {
    let largest: f64 = values.iter().map(C::log2_magnitude).fold(f64::NEG_INFINITY, f64::max);
    if !largest.is_finite() {
        return largest;
    }
    largest + values.iter().map(|value: &C| (value.log2_magnitude() - largest).exp2()).sum::<f64>().log2()
}

/// The letter for the variable of a polynomial over `C`: the first that neither `C` uses for its own variables, nor
/// any of `coefficients` as a name.
pub(super) fn letter<C: Ring + Display>(coefficients: &[C]) -> String {
    let texts: Vec<String> =
        coefficients.iter().filter(|_| C::KERNELS.fractions.is_none()).map(C::to_string).collect();
    let is_free = |letter: &String| {
        texts
            .iter()
            .flat_map(|text| text.split(|own: char| !own.is_alphanumeric()))
            .all(|name: &str| name != letter)
    };
    let letter = |depth: usize| "tuvw".get(depth..=depth).map_or_else(|| format!("t{depth}"), str::to_owned);
    (C::KERNELS.variables..).map(letter).find(is_free).unwrap_or_default()
}

/// The tuning that follows from that of the base ring.
pub(crate) const fn inherited<A: Algebra>() -> Kernels<A> {
    let enclosure: Enclosure<A> = Enclosure {
        centre: |value| {
            value.mapped(|part| <A::Base>::KERNELS.enclosure.map_or(part.clone(), |kind| (kind.centre)(part)))
        },
        is_point: |value| {
            <A::Base>::KERNELS.enclosure.is_none_or(|kind| value.parts().iter().all(kind.is_point))
        },
        turns: true,
        around_zero: |value| match (value.lowered(), <A::Base>::KERNELS.enclosure) {
            (Some(constant), Some(kind)) => value.lift((kind.around_zero)(&constant)),
            _ => value.or_invalid(Err(Error::not_representable("a bound on a value that is not constant"))),
        },
    };
    let is_open: fn(&A) -> bool =
        |value| <A::Base>::KERNELS.series.is_some_and(|is_open| value.parts().iter().any(is_open));
    Kernels {
        batch: batch::<A>,
        // Sums of sparse values grow, so that a method with fewer products of longer factors loses.
        relaxed_block: 1 << 28,
        log2_least_normal: <A::Base>::KERNELS.log2_least_normal,
        characteristic: |context| (<A::Base>::KERNELS.characteristic)(A::base_context(context)),
        next_zero_divisor: |index, context| {
            (<A::Base>::KERNELS.next_zero_divisor)(index, A::base_context(context))
        },
        enclosure: if <A::Base>::KERNELS.enclosure.is_some() { Some(enclosure) } else { None },
        series: if <A::Base>::KERNELS.series.is_some() { Some(is_open) } else { None },
        small_ratio: |value| value.lowered().as_ref().and_then(<A::Base>::KERNELS.small_ratio),
        variables: <A::Base>::KERNELS.variables,
        ..Kernels::GENERIC
    }
}

pub(super) fn all_lowered<A: Algebra>(values: &[A]) -> Option<Vec<A::Base>> {
    values.iter().map(A::lowered).collect()
}

/// Gives the base ring the work on exact constants, and the reciprocal of a divisor that is made of them.
fn batch<A: Algebra>(batch: Batch<'_, A>, length: usize, context: &A::Context) -> Result<Option<Vec<A>>> {
    let base: &BaseContext<A> = A::base_context(context);
    if A::precision_in(context).is_some() || matches!(batch, Batch::Wave { firsts: Some(_), .. }) {
        return Ok(None);
    }
    let ([main, other], first) = operands(&batch, length);
    let one: [A::Base; 1] = [Ring::one_in(base)];
    let Some(main) = all_lowered(main) else { return Ok(None) };
    let run = |other: &[A::Base]| -> Result<Option<Vec<A>>> {
        let terms = (<A::Base>::KERNELS.batch)(with_operands(&batch, [&main, other], &one[0]), length, base)?;
        let lift = |term: A::Base| first.into_iter().fold(A::lifted(term, context), A::quick_mul);
        Ok(terms.map(|terms: Vec<A::Base>| terms.into_iter().map(lift).collect()))
    };
    match (all_lowered(other), &batch) {
        (Some(other), _) => run(&other),
        // A short divisor is quicker by its recurrence.
        (None, Batch::Quotient { .. }) if main.len() > length / 2 => {
            Ok(run(&one)?
                .map(|reciprocal: Vec<A>| A::truncated_product(other, &reciprocal, 0..length, context)))
        }
        _ => Ok(None),
    }
}

/// The items of `Ring` that are alike for every [`Algebra`] over `$base`.
macro_rules! ring_over {
    ($base:ty) => {
        fn zero_in(context: &Self::Context) -> Self {
            Self::from_i64_in(0, context)
        }

        fn one_in(context: &Self::Context) -> Self {
            Self::from_i64_in(1, context)
        }

        fn from_i64_in(value: i64, context: &Self::Context) -> Self {
            Self::lifted(<$base>::from_i64_in(value, Self::base_context(context)), context)
        }

        fn from_integer_in(value: &num_bigint::BigInt, context: &Self::Context) -> Self {
            Self::lifted(<$base>::from_integer_in(value, Self::base_context(context)), context)
        }

        fn is_finite_value(&self) -> bool {
            self.failure().is_none()
        }

        fn into_finite(self) -> Result<Self> {
            self.valid()?;
            Ok(self)
        }

        fn precision_in(context: &Self::Context) -> Option<u32> {
            <$base>::precision_in(Self::base_context(context))
        }
    };
}
pub(crate) use ring_over;

/// Implements `Transcendental` and `Special` for an [`Algebra`] over `C`: at constants, and by its method
/// `root_of_variable` elsewhere. The brackets hold further bounds on `C`.
macro_rules! functions_of_constants {
    ($type:ty, [$($bounds:tt)*]) => {
        /// The functions exist at the constants where the base ring has them, and roots at perfect powers.
        impl<C: $crate::tower::Transcendental $($bounds)*> $crate::tower::Transcendental for $type {
            fn try_pi_in(context: &Self::Context) -> Result<Self> {
                Ok(Self::lifted(C::try_pi_in(Self::base_context(context))?, context))
            }

            $crate::algebra::base::functions_of_constants!(@each
                try_exp "exp", try_log "log", try_sin "sin", try_cos "cos", try_tan "tan", try_asin "asin",
                try_acos "acos", try_atan "atan", try_sinh "sinh", try_cosh "cosh", try_tanh "tanh",
                try_asinh "asinh", try_acosh "acosh", try_atanh "atanh"
            );

            fn try_root(&self, degree: u32) -> Result<Self> {
                match (degree, self.try_lowered()?) {
                    (0, _) => Err(Error::undefined("a root of degree zero")),
                    (1, _) => Ok(self.clone()),
                    (_, Some(constant)) => self.root_of_constant(&constant, degree),
                    (_, None) => self.root_of_variable(degree),
                }
            }

            fn try_pow(&self, exponent: &Self) -> Result<Self> {
                self.matching(exponent)?;
                if let Some((numerator, degree)) = (Self::KERNELS.small_ratio)(exponent) {
                    return self.try_root(degree)?.try_powi(numerator);
                }
                match self.try_lowered()?.zip(exponent.try_lowered()?) {
                    Some((base, exponent)) => Ok(self.lift(base.try_pow(&exponent)?)),
                    None if exponent.is_known_zero() => self.try_powi(0),
                    None => (self.try_log()? * exponent).try_exp(),
                }
            }
        }

        /// The functions exist at the constants where the base ring has them.
        impl<C: $crate::tower::Special $($bounds)*> $crate::tower::Special for $type {
            $crate::algebra::base::functions_of_constants!(@each
                try_erf "erf", try_lambert_w "Lambert's W", try_gamma "gamma", try_log_gamma "log gamma"
            );

            fn nearest_i64(&self) -> Option<i64> {
                self.lowered()?.nearest_i64()
            }

            fn as_error_bound(&self) -> Self {
                self.mapped(C::as_error_bound)
            }
        }
    };
    (@each $($method:ident $name:literal),*) => {$(
        fn $method(&self) -> Result<Self> {
            self.through_constant($name, C::$method)
        }
    )*};
}
pub(super) use functions_of_constants;

pub(super) fn no_root() -> Error {
    Error::not_representable("a root of this polynomial whose lowest term is the principal one")
}

/// The product of series by the base ring if all terms are constants, and else by sums of products.
pub(crate) fn sparse_product<A: Algebra>(
    left: &[A],
    right: &[A],
    indices: Range<usize>,
    context: &A::Context,
) -> Vec<A> {
    let [left, right] = [left, right].map(|terms: &[A]| &terms[..terms.len().min(indices.end)]);
    if left.iter().chain(right).all(|term: &A| term.context() == *context)
        && let Some(first) = all_lowered(left)
        && let Some(second) = all_lowered(right)
    {
        let terms: Vec<A::Base> = Ring::truncated_product(&first, &second, indices, A::base_context(context));
        return terms.into_iter().map(|term: A::Base| A::lifted(term, context)).collect();
    }
    by_dots(left, right, indices, context)
}
