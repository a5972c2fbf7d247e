//! Integers, rationals and residues.

mod big_int;
mod big_modular;
pub(crate) mod big_modular_kernels;
mod big_modulus;
mod big_rational;
mod canonical;
mod gaussian;
mod modular;
mod modular_kernels;
mod modulus;
mod roots;
#[cfg(feature = "rug")]
mod rug_integer;
#[cfg(feature = "rug")]
mod rug_rational;

pub use big_modular::BigModular;
pub use big_modulus::BigModulus;
pub(crate) use canonical::{admitted, canonical};
pub use modular::Modular;
pub use modulus::Modulus;

/// The items of `Ring` that are alike for every type that implements the kernels' `Exact`.
macro_rules! exact_ring {
    () => {
        type Context = ();

        fn context(&self) {}

        fn zero_in(_: &()) -> Self {
            Self::default()
        }

        fn one_in(_: &()) -> Self {
            Self::from_i64_in(1, &())
        }

        #[inline]
        fn is_known_zero(&self) -> bool {
            self.is_zero() && self.is_finite_value()
        }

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
use exact_ring;
