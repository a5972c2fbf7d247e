//! The value of a series at a point, and the types that every limit process reports with.

mod decay;
mod drift;
mod estimate;
mod inherited;
mod partial_sums;
mod sum;
mod tolerance;

pub(crate) use decay::{Decay, FEWEST_STEPS, distance, encloses, log2_sum, log2_unit};
pub(crate) use drift::{SHORTEST_LOOK_AHEAD, is_drifting};
pub use estimate::{Estimate, Unconverged};
pub use tolerance::{DEFAULT_TERM_LIMIT, Tolerance};
