//! The traits of `approx` 0.5 and 0.7, for a value that is made of coefficients.

/// Implements `AbsDiffEq`, `RelativeEq` and `UlpsEq` of both versions, wherever the type `$part` has them.
///
/// The brackets hold the parameters of the impl. The type needs `PartialEq`, and a method
/// `all_pairs(&self, other: &Self, is_close: impl Fn(&$part, &$part) -> bool) -> bool`.
macro_rules! closeness {
    ($generics:tt $type:ty, $part:ty) => {
        $crate::number::closeness!(@version $generics $type, $part, approx_05, default_max_relative);
        $crate::number::closeness!(@version $generics $type, $part, approx, default_max_relative, default_relative_epsilon);
    };
    (@version [$($generics:tt)*] $type:ty, $part:ty, $approx:ident, $($relative_default:ident),*) => {
        impl<$($generics)*> $approx::AbsDiffEq for $type
        where
            $part: $approx::AbsDiffEq<Epsilon: Clone>,
        {
            type Epsilon = <$part as $approx::AbsDiffEq>::Epsilon;

            fn default_epsilon() -> Self::Epsilon {
                <$part as $approx::AbsDiffEq>::default_epsilon()
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: Self::Epsilon) -> bool {
                self.all_pairs(other, |left, right| $approx::AbsDiffEq::abs_diff_eq(left, right, epsilon.clone()))
            }
        }

        impl<$($generics)*> $approx::RelativeEq for $type
        where
            $part: $approx::RelativeEq<Epsilon: Clone>,
        {
            $(fn $relative_default() -> Self::Epsilon {
                <$part as $approx::RelativeEq>::$relative_default()
            })*

            fn relative_eq(&self, other: &Self, epsilon: Self::Epsilon, max_relative: Self::Epsilon) -> bool {
                self.all_pairs(other, |left, right| {
                    $approx::RelativeEq::relative_eq(left, right, epsilon.clone(), max_relative.clone())
                })
            }
        }

        impl<$($generics)*> $approx::UlpsEq for $type
        where
            $part: $approx::UlpsEq<Epsilon: Clone>,
        {
            fn default_max_ulps() -> u32 {
                <$part as $approx::UlpsEq>::default_max_ulps()
            }

            fn ulps_eq(&self, other: &Self, epsilon: Self::Epsilon, max_ulps: u32) -> bool {
                self.all_pairs(other, |left, right| $approx::UlpsEq::ulps_eq(left, right, epsilon.clone(), max_ulps))
            }
        }
    };
}
pub(crate) use closeness;
