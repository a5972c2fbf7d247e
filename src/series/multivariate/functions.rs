//! The elementary functions of a series in several variables.

use super::MultivariateSeries;
use crate::algebra::Multivariate;
use crate::error::Error;
use crate::series::Series;
use crate::tower::{Ring, Transcendental};

macro_rules! functions {
    ($($name:ident),*) => {$(
        #[doc = concat!("As [`Series::", stringify!($name), "`].")]
        pub fn $name(&self) -> Self {
            Self { graded: self.graded.$name() }
        }
    )*};
}

impl<C: Transcendental> MultivariateSeries<C> {
    functions!(exp, log, sin, cos, tan, atan, sinh, cosh, tanh, atanh);

    /// As [`Series::asin`], except at the branch points ±1.
    pub fn asin(&self) -> Self {
        Self { graded: self.off_branch_points(-1).asin() }
    }

    /// As [`Series::acos`], except at the branch points ±1.
    pub fn acos(&self) -> Self {
        Self { graded: self.off_branch_points(-1).acos() }
    }

    /// As [`Series::asinh`], except at the branch points ±i.
    pub fn asinh(&self) -> Self {
        Self { graded: self.off_branch_points(1).asinh() }
    }

    /// As [`Series::acosh`], except at the branch points ±1.
    pub fn acosh(&self) -> Self {
        Self { graded: self.off_branch_points(-1).acosh() }
    }

    /// The principal square root.
    pub fn sqrt(&self) -> Self {
        self.pow_ratio(1, 2)
    }

    /// The principal power `numerator/denominator`.
    pub fn pow_ratio(&self, numerator: i64, denominator: u32) -> Self {
        match numerator.checked_rem(denominator.into()) {
            Some(0) => self.powi(numerator / i64::from(denominator)),
            _ => Self { graded: self.unit().pow_ratio(numerator, denominator) },
        }
    }

    /// The principal power exp(`exponent` · log f).
    pub fn pow(&self, exponent: &Self) -> Self {
        Self { graded: self.graded.pow(&exponent.graded) }
    }

    /// The graded series, which fails where the square of its constant term plus `offset` is zero.
    fn off_branch_points(&self, offset: i64) -> Series<Multivariate<C>> {
        self.graded.deferred_function(true, move |whole, constant: &Multivariate<C>| {
            match whole.shape().end > 1 && (constant * constant + offset).try_is_zero()? {
                true => Err(Error::undefined("a series in several variables lies at a branch point")),
                false => Ok(whole.clone()),
            }
        })
    }
}
