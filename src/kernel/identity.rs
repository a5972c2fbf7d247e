//! Recognises a few foreign number types behind a type parameter that has no bounds.
//!
//! `Any` would do, but it needs `'static`, which the impls of `PartialEq`, `Hash` and `Display` do not ask for.

use std::any::TypeId;
use std::marker::PhantomData;

use num_complex::{Complex, Complex32, Complex64};
use num_rational::BigRational;

/// A type that can be recognised.
///
/// # Safety
/// The type has no lifetime in it, so that a type which equals it but for lifetimes is the same type.
pub(crate) unsafe trait Recognisable: 'static {}

macro_rules! recognisable {
    ($($kind:ty),*) => {$(
        // SAFETY: every listed type owns its data and names no lifetime.
        unsafe impl Recognisable for $kind {}
    )*};
}

recognisable!(f32, f64, Complex32, Complex64, BigRational, Complex<BigRational>);
#[cfg(feature = "rug")]
recognisable!(rug::Float, rug::Complex);

/// `value` as a `K`, if that is its type.
#[inline]
pub(crate) fn recognised<K: Recognisable, T>(value: &T) -> Option<&K> {
    // SAFETY: `T` is `K`.
    is_same::<K, T>().then(|| unsafe { &*std::ptr::from_ref(value).cast::<K>() })
}

/// As [`recognised`], to change the value.
#[inline]
pub(crate) fn recognised_mut<K: Recognisable, T>(value: &mut T) -> Option<&mut K> {
    // SAFETY: `T` is `K`.
    is_same::<K, T>().then(|| unsafe { &mut *std::ptr::from_mut(value).cast::<K>() })
}

trait Identified {
    fn identity(&self) -> TypeId
    where
        Self: 'static;
}

impl<T> Identified for PhantomData<T> {
    #[inline]
    fn identity(&self) -> TypeId
    where
        Self: 'static,
    {
        TypeId::of::<T>()
    }
}

#[inline]
fn is_same<K: Recognisable, T>() -> bool {
    let marker: &dyn Identified = &PhantomData::<T>;
    // SAFETY: only the lifetime bound of the object changes. The marker holds no data that could outlive a borrow,
    // and its one method reads none.
    let marker: &(dyn Identified + 'static) = unsafe { std::mem::transmute(marker) };
    marker.identity() == TypeId::of::<K>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_very_type_is_recognised() {
        let mut value = 1.5_f64;
        assert_eq!(recognised::<f64, _>(&value), Some(&1.5));
        assert_eq!(recognised::<f64, _>(&&value), None);
        assert_eq!(recognised::<f64, _>(&value.to_bits()), None);
        assert_eq!(recognised::<Complex32, _>(&value), None);
        *recognised_mut::<f64, _>(&mut value).unwrap() = 2.0;
        assert_eq!(value, 2.0);
    }
}
