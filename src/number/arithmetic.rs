//! The operators of a type that owns its digits, and the traits of std and num-traits that follow from them.

/// Implements them from the methods `sum`, `difference`, `product` and `quotient`, and the negation of a reference.
///
/// The brackets hold the parameters of the impl. `ring` leaves out division.
macro_rules! operators {
    (ring $generics:tt $type:ty) => {
        $crate::number::operators!(@one $generics $type, Add add, AddAssign add_assign, sum);
        $crate::number::operators!(@one $generics $type, Sub sub, SubAssign sub_assign, difference);
        $crate::number::operators!(@one $generics $type, Mul mul, MulAssign mul_assign, product);
        $crate::number::operators!(@negation $generics $type);
    };
    (field $generics:tt $type:ty) => {
        $crate::number::operators!(ring $generics $type);
        $crate::number::operators!(@one $generics $type, Div div, DivAssign div_assign, quotient);
    };
    (@negation [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> std::ops::Neg for $type {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }
    };
    (@one $generics:tt $type:ty, $trait:ident $method:ident, $assign:ident $assign_method:ident, $function:ident) => {
        $crate::number::operators!(
            @right $generics $type, $trait $method, $assign $assign_method, $function, $type => |_this, other| &other
        );
        $crate::number::operators!(
            @right $generics $type, $trait $method, $assign $assign_method, $function, &$type => |_this, other| other
        );
    };
    (@right [$($generics:tt)*] $type:ty, $trait:ident $method:ident, $assign:ident $assign_method:ident,
        $function:ident, $right:ty => |$this:ident, $other:ident| $operand:expr) => {
        impl<$($generics)*> std::ops::$trait<$right> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, $other: $right) -> $type {
                let $this: &$type = self;
                <$type>::$function(self, $operand)
            }
        }

        impl<$($generics)*> std::ops::$trait<$right> for $type {
            type Output = Self;

            #[inline]
            fn $method(self, other: $right) -> Self {
                <&Self as std::ops::$trait<$right>>::$method(&self, other)
            }
        }

        impl<$($generics)*> std::ops::$assign<$right> for $type {
            #[inline]
            fn $assign_method(&mut self, other: $right) {
                *self = <&Self as std::ops::$trait<$right>>::$method(self, other);
            }
        }
    };
}
pub(crate) use operators;

/// A type whose values can make an integer in their own context.
pub(crate) trait Beside {
    fn whole_beside(&self, value: i64) -> Self;
}

impl<C: crate::tower::Ring> Beside for C {
    #[inline]
    fn whole_beside(&self, value: i64) -> Self {
        Self::from_i64_in(value, &self.context())
    }
}

/// Implements the four operators with a simpler number: an `i64` on either side, or on the right a `$scalar`, which
/// the method `lift` turns into a value beside this one.
macro_rules! mixed_operators {
    ($generics:tt $type:ty $(, $scalar:ty)?) => {
        $crate::number::mixed_operators!(@all $generics $type, Add add, AddAssign add_assign, sum $(, $scalar)?);
        $crate::number::mixed_operators!(@all $generics $type, Sub sub, SubAssign sub_assign, difference $(, $scalar)?);
        $crate::number::mixed_operators!(@all $generics $type, Mul mul, MulAssign mul_assign, product $(, $scalar)?);
        $crate::number::mixed_operators!(@all $generics $type, Div div, DivAssign div_assign, quotient $(, $scalar)?);
    };
    (@all $generics:tt $type:ty, $trait:ident $method:ident, $assign:ident $assign_method:ident, $function:ident
        $(, $scalar:ty)?) => {
        $crate::number::operators!(
            @right $generics $type, $trait $method, $assign $assign_method, $function,
            i64 => |this, other| &$crate::number::Beside::whole_beside(this, other)
        );
        $crate::number::mixed_operators!(@left $generics $type, $trait $method, $function, $type);
        $crate::number::mixed_operators!(@left $generics $type, $trait $method, $function, &$type);
        $(
            $crate::number::operators!(
                @right $generics $type, $trait $method, $assign $assign_method, $function,
                $scalar => |this, other| &this.lift(other)
            );
            $crate::number::operators!(
                @right $generics $type, $trait $method, $assign $assign_method, $function,
                &$scalar => |this, other| &this.lift(other.clone())
            );
        )?
    };
    (@left [$($generics:tt)*] $type:ty, $trait:ident $method:ident, $function:ident, $right:ty) => {
        impl<$($generics)*> std::ops::$trait<$right> for i64 {
            type Output = $type;

            fn $method(self, other: $right) -> $type {
                let other: &$type = &other;
                <$type>::$function(&$crate::number::Beside::whole_beside(other, self), other)
            }
        }
    };
}
pub(crate) use mixed_operators;

/// Implements `Zero`, `One`, `Default`, `Sum` and `Product` for a ring whose context is `()`. It needs [`folds`].
///
/// A type that is no `Ring` adds its zero, its one and its zero test.
macro_rules! identities {
    ($generics:tt $type:ty) => {
        $crate::number::identities!(
            $generics $type,
            $crate::tower::Ring::zero_in(&()), $crate::tower::Ring::one_in(&()), $crate::tower::Ring::is_known_zero
        );
    };
    ([$($generics:tt)*] $type:ty, $zero:expr, $one:expr, $is_zero:expr) => {
        impl<$($generics)*> num_traits::Zero for $type {
            fn zero() -> Self {
                $zero
            }

            /// Whether this is known to be zero.
            fn is_zero(&self) -> bool {
                $is_zero(self)
            }
        }

        impl<$($generics)*> num_traits::One for $type {
            fn one() -> Self {
                $one
            }
        }

        /// Zero.
        impl<$($generics)*> Default for $type {
            fn default() -> Self {
                $zero
            }
        }

        $crate::number::identities!(@fold [$($generics)*] $type, Sum sum, $zero);
        $crate::number::identities!(@fold [$($generics)*] $type, Product product, $one);
    };
    (@fold [$($generics:tt)*] $type:ty, $fold:ident $method:ident, $empty:expr) => {
        impl<$($generics)*> std::iter::$fold for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.$method::<Option<Self>>().unwrap_or_else(|| $empty)
            }
        }

        impl<'a, $($generics)*> std::iter::$fold<&'a Self> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}
pub(crate) use identities;

/// Implements `Sum` and `Product` into an `Option`, since an empty iterator has no context to give.
macro_rules! folds {
    ($generics:tt $type:ty) => {
        $crate::number::folds!(@one $generics $type, Sum sum, +);
        $crate::number::folds!(@one $generics $type, Product product, *);
    };
    (@one [$($generics:tt)*] $type:ty, $fold:ident $method:ident, $operator:tt) => {
        /// `None` for an empty iterator.
        impl<$($generics)*> std::iter::$fold<$type> for Option<$type> {
            fn $method<I: Iterator<Item = $type>>(items: I) -> Self {
                $crate::number::balanced(items.collect(), |left: $type, right: $type| left $operator right)
            }
        }

        /// `None` for an empty iterator.
        impl<'a, $($generics)*> std::iter::$fold<&'a $type> for Option<$type> {
            fn $method<I: Iterator<Item = &'a $type>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}
pub(crate) use folds;

/// Implements `Pow` for the integers and `Inv`, from `try_powi` and the method `or_invalid`, which turns an error
/// into an invalid value in this one's context.
///
/// A `lazy` type has a method `powi` instead, and its errors come on reading. `borrowed` leaves out `Pow` by value,
/// which a call of an inherent `pow(&self, …)` would reach first.
macro_rules! powers {
    (borrowed $generics:tt $type:ty) => {
        $crate::number::powers!(@inverse $generics $type, $type);
        $crate::number::powers!(@inverse $generics $type, &$type);
        $crate::number::powers!(@power $generics $type, &$type, <$type>::powi);
    };
    (lazy $generics:tt $type:ty) => {
        $crate::number::powers!(borrowed $generics $type);
        $crate::number::powers!(@power $generics $type, $type, <$type>::powi);
    };
    (@inverse [$($generics:tt)*] $type:ty, $base:ty) => {
        impl<$($generics)*> num_traits::Inv for $base {
            type Output = $type;

            fn inv(self) -> $type {
                <&$type as num_traits::Pow<i64>>::pow(&self, -1)
            }
        }
    };
    // With an impl for each integer type, the type of `x.pow(2)` would not be inferred.
    (@power [$($generics:tt)*] $type:ty, $base:ty, $power:expr) => {
        impl<Whole: Into<i64>, $($generics)*> num_traits::Pow<Whole> for $base {
            type Output = $type;

            fn pow(self, exponent: Whole) -> $type {
                $power(&self, exponent.into())
            }
        }
    };
    (@checked $generics:tt $type:ty, $base:ty) => {
        $crate::number::powers!(@inverse $generics $type, $base);
        $crate::number::powers!(@power $generics $type, $base, |base: &$type, exponent: i64| {
            base.or_invalid($crate::tower::Ring::try_powi(base, exponent))
        });
    };
    ($generics:tt $type:ty) => {
        $crate::number::powers!(@checked $generics $type, $type);
        $crate::number::powers!(@checked $generics $type, &$type);
    };
}
pub(crate) use powers;

/// Combines neighbours in a tree, which keeps a product of many polynomials subquadratic.
pub(crate) fn balanced<T>(mut items: Vec<T>, combine: impl Fn(T, T) -> T) -> Option<T> {
    while items.len() > 1 {
        let mut rest = items.into_iter();
        let mut next_pair = || {
            let first: T = rest.next()?;
            Some(rest.next().into_iter().fold(first, &combine))
        };
        items = std::iter::from_fn(&mut next_pair).collect();
    }
    items.pop()
}
