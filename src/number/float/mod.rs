//! Real and complex floats, of machine or of any precision.

mod complex_functions;
mod elementary;
#[cfg(feature = "rug")]
pub(super) mod erf;
pub(super) mod lambert;
mod machine;
mod machine_complex;
#[cfg(feature = "rug")]
mod mpc;
#[cfg(feature = "rug")]
mod mpfr;
#[cfg(feature = "rug")]
pub(super) mod named;
mod nearest;
#[cfg(feature = "rug")]
mod precision;
mod real;
mod real_functions;

#[cfg(feature = "rug")]
pub use precision::Precision;
