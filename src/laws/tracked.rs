//! Values that carry the size of all that was summed to make them.

use std::borrow::Borrow;
use std::ops::{Add, Mul, Neg, Sub};

use super::size::Size;
use crate::error::Result;
use crate::series::Series;
use crate::tower::{Ring, Transcendental};

/// A value, and the same formula evaluated on [`Size`]s.
///
/// Its operations are not inlined, as every law is compiled once for each type.
#[derive(Clone)]
pub(super) struct Tracked<V, S> {
    pub value: V,
    pub size: S,
}

pub(super) type Number<C> = Tracked<C, Size>;

/// The sizes are lazy too, so they cost nothing where the type is exact.
pub(super) type Lazy<C> = Tracked<Series<C>, Series<Size>>;

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<V: Ring, S: Ring, T: Borrow<Tracked<V, S>>> $operator<T> for Tracked<V, S> {
            type Output = Self;

            #[inline(never)]
            fn $method(self, other: T) -> Self {
                let other: &Self = other.borrow();
                Self { value: self.value.$method(&other.value), size: self.size.$method(&other.size) }
            }
        }

        impl<V: Ring, S: Ring, T: Borrow<Tracked<V, S>>> $operator<T> for &Tracked<V, S> {
            type Output = Tracked<V, S>;

            #[inline(never)]
            fn $method(self, other: T) -> Tracked<V, S> {
                self.clone().$method(other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl<V: Ring, S: Ring> Neg for &Tracked<V, S> {
    type Output = Tracked<V, S>;

    #[inline(never)]
    fn neg(self) -> Tracked<V, S> {
        Tracked { value: -self.value.clone(), size: self.size.clone() }
    }
}

impl<V: Ring, S: Ring> Tracked<V, S> {
    /// An integer in the same context.
    #[inline(never)]
    pub fn whole(&self, value: i64) -> Self {
        Self {
            value: V::from_i64_in(value, &self.value.context()),
            size: S::from_i64_in(value, &self.size.context()),
        }
    }
}

impl<C: Ring> Number<C> {
    /// Another value, taken as given.
    pub fn given(&self, value: C) -> Self {
        Self { size: Size::new(value.log2_magnitude(), self.size.context()), value }
    }

    pub fn over(&self, divisor: &Self) -> Result<Self> {
        let inverse: Size = Size::new(-divisor.value.log2_magnitude(), self.size.context());
        let size: Size = self.size * inverse * (divisor.size * inverse);
        Ok(Self { value: self.value.try_div(&divisor.value)?, size })
    }
}

/// Methods that apply the series method of the same name to both halves.
macro_rules! on_both {
    ($($method:ident),*) => {$(
        #[inline(never)]
        pub fn $method(&self) -> Self {
            Self { value: self.value.$method(), size: self.size.$method() }
        }
    )*};
}

impl<C: Ring> Lazy<C> {
    on_both!(derivative, integral, revert, tail);

    /// For an `inner` series with constant term zero.
    pub fn compose(&self, inner: &Self) -> Self {
        Self { value: self.value.compose(&inner.value), size: composed(&self.size, &inner.size) }
    }

    pub fn over(&self, divisor: &Self) -> Self {
        Self { value: &self.value / &divisor.value, size: &self.size / divisor.divisor_size() }
    }

    /// The variable x in the same context.
    pub fn x(&self) -> Self {
        Self { value: Series::x_in(&self.value.context()), size: Series::x_in(&self.size.context()) }
    }

    /// The sizes with the true one of the constant term, since dividing by an upper bound would give a lower.
    fn divisor_size(&self) -> Series<Size> {
        let underflow: i32 = self.size.context();
        let actual: Series<Size> =
            self.value.map_in(&underflow, move |term: &C| Size::new(term.log2_magnitude(), underflow));
        actual.at_constant_term(|size: &Size| Ok(*size)) + self.size.tail().shift_up(1)
    }
}

/// The inverse functions and the tangents are for a constant term of zero.
impl<C: Transcendental> Lazy<C> {
    on_both!(exp, sin, cos, tan, asin, atan, sinh, cosh, tanh, asinh, atanh);

    pub fn log(&self) -> Self {
        Self { value: self.value.log(), size: self.divisor_size().log() }
    }

    pub fn pow_ratio(&self, numerator: i64, denominator: u32) -> Self {
        let size: Series<Size> = self.divisor_size().pow_ratio(numerator, denominator);
        Self { value: self.value.pow_ratio(numerator, denominator), size }
    }
}

/// The sizes of f(g), whichever way it is bracketed.
///
/// Any power of g or partial sum may underflow, and later factors magnify that loss. It is at most the least normal
/// number times (f + 1/(1 − x))(g + x)/(1 − x).
fn composed(outer: &Series<Size>, inner: &Series<Size>) -> Series<Size> {
    let underflow: i32 = outer.context();
    let (x, inner): (Series<Size>, Series<Size>) = (Series::x_in(&underflow), inner.tail().shift_up(1));
    if underflow == i32::MIN {
        return outer.compose(&inner);
    }
    let ones: Series<Size> = Series::powers_of(Size::one_in(&underflow));
    let losses: Series<Size> = (outer + ones).compose(&(&inner + x)).tail().running_sums().shift_up(1);
    outer.compose(&inner) + losses * Size::zero_in(&underflow).computed()
}
