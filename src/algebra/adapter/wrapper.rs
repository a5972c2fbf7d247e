//! What the adapters have in common.

use std::fmt::Debug;
use std::ops::{Div, Neg, Sub};

use num_traits::{One, Zero};

/// A type with `Zero`, `One`, negation, and `+`, `-`, `*` and `/` by value. Multiplication must commute.
///
/// Every such type has this trait, and no other can.
pub trait Operators: sealed::Bounds {}

impl<T: sealed::Bounds> Operators for T {}

mod sealed {
    use super::{Debug, Div, Neg, One, Sub, Zero};

    pub trait Bounds:
        Clone
        + Debug
        + Send
        + Sync
        + 'static
        + Zero
        + One
        + Neg<Output = Self>
        + Sub<Output = Self>
        + Div<Output = Self>
    {
    }

    impl<T> Bounds for T where
        T: Clone
            + Debug
            + Send
            + Sync
            + 'static
            + Zero
            + One
            + Neg<Output = T>
            + Sub<Output = T>
            + Div<Output = T>
    {
    }
}

/// Implements all but the tower for an adapter with a field `value` of type `T`, and a method `new`.
macro_rules! wrapper {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $type {
            /// The foreign value.
            pub fn get(&self) -> &T {
                &self.value
            }

            /// The foreign value, without its adapter.
            pub fn into_inner(self) -> T {
                self.value
            }

            #[inline]
            fn sum(&self, other: &Self) -> Self {
                Self::new(self.value.clone() + other.value.clone())
            }

            #[inline]
            fn difference(&self, other: &Self) -> Self {
                Self::new(self.value.clone() - other.value.clone())
            }

            #[inline]
            fn product(&self, other: &Self) -> Self {
                Self::new(self.value.clone() * other.value.clone())
            }

            fn quotient(&self, other: &Self) -> Self {
                Self::new(self.value.clone() / other.value.clone())
            }
        }

        $crate::number::operators!(field [$($generics)*] $type);
        $crate::number::mixed_operators!([$($generics)*] $type);
        $crate::number::identities!([$($generics)*] $type);
        $crate::number::folds!([$($generics)*] $type);

        impl<$($generics)*> std::ops::Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                <$type>::new(-self.value.clone())
            }
        }

        impl<$($generics)*> From<T> for $type {
            fn from(value: T) -> Self {
                Self::new(value)
            }
        }

        impl<$($generics)*> Clone for $type {
            fn clone(&self) -> Self {
                Self::new(self.value.clone())
            }
        }

        impl<$($generics)*> Copy for $type where T: Copy {}

        /// Whether the difference is known to be zero, in every part.
        impl<$($generics)*> PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                $crate::tower::Ring::is_known_zero(&self.difference(other))
            }
        }

        impl<$($generics)*> std::fmt::Debug for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(&self.value, out)
            }
        }

        impl<$($generics)*> std::fmt::Display for $type where T: std::fmt::Display {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.value, out)
            }
        }

        impl<$($generics)*> $crate::tower::Special for $type {}
    };
}
pub(super) use wrapper;

/// The items of `Ring` that are alike for every adapter.
macro_rules! wrapper_ring {
    () => {
        type Context = ();

        fn context(&self) {}

        fn zero_in(_: &()) -> Self {
            Self::new(T::zero())
        }

        fn one_in(_: &()) -> Self {
            Self::new(T::one())
        }

        /// Multiplying a zero costs less than proving that it is one.
        fn dot_reversed(left: &[Self], right: &[Self], _: &()) -> Self {
            let pairs = left.iter().zip(right[..left.len().min(right.len())].iter().rev());
            Self::new(pairs.fold(T::zero(), |sum: T, (a, b)| sum + a.value.clone() * b.value.clone()))
        }
    };
}
pub(super) use wrapper_ring;
