//! The coefficient types: each implements [the tower](crate::tower) and picks its kernels.

mod arithmetic;
pub(crate) mod ball;
mod by_value;
mod closeness;
#[cfg(feature = "rug")]
mod complex_interval;
mod decimal;
mod exact;
mod float;
#[cfg(feature = "rug")]
mod interval;
mod pi;
mod real;
mod special;

pub(crate) use arithmetic::{Beside, balanced, folds, identities, mixed_operators, operators, powers};
pub use by_value::compare_exact;
pub(crate) use by_value::{ByValue, equal_by_key};
pub(crate) use closeness::closeness;
#[cfg(feature = "rug")]
pub use complex_interval::ComplexInterval;
pub use decimal::parse_integer;
pub use exact::{BigModular, BigModulus, Modular, Modulus};
pub(crate) use exact::{admitted, big_modular_kernels, canonical};
#[cfg(feature = "rug")]
pub use float::Precision;
#[cfg(feature = "rug")]
pub use interval::Interval;
pub use num_bigint::BigInt;
pub use num_complex::{Complex, Complex32, Complex64};
pub use num_rational::{BigRational, Ratio};
pub(crate) use pi::scaled_pi;
