//! The value of a series at a point, and the types that every limit process reports with.

mod decay;
mod estimate;
mod sum;
mod tolerance;

pub(crate) use decay::{Decay, log2_sum, log2_unit};
pub use estimate::{Estimate, Unconverged};
pub(crate) use sum::polynomial_value;
pub use tolerance::{DEFAULT_TERM_LIMIT, Tolerance};
