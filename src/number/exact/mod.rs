//! Integers, rationals and residues.

mod big_int;
mod big_rational;
mod gaussian;
mod modular;
mod modular_kernels;
mod modulus;
mod roots;
#[cfg(feature = "rug")]
mod rug_integer;
#[cfg(feature = "rug")]
mod rug_rational;

pub use modular::Modular;
pub use modulus::Modulus;

/// The products of `Ring`, for a type that implements the kernels' `Exact`.
macro_rules! exact_products {
    () => {
        fn dot_reversed(left: &[Self], right: &[Self], _: &()) -> Self {
            rational::dot(left, right)
        }

        fn truncated_product(
            left: &[Self],
            right: &[Self],
            indices: std::ops::Range<usize>,
            _: &(),
        ) -> Vec<Self> {
            rational::product(left, right, indices)
        }
    };
}
use exact_products;
