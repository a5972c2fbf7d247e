//! Real numbers as simple continued fractions.

mod bounds;
mod constants;
mod derived;
mod expansion;
mod making;
mod nesting;
mod node;
mod reading;
mod refinement;
mod shared;
mod sources;

pub use expansion::{Expansion, Stop};
pub use nesting::MAX_CLOSURE_NESTING;
pub use node::{MAX_FRACTION_TERMS, SimpleFraction};
pub use reading::{PartialQuotients, SimpleConvergents};
pub use refinement::{DEFAULT_WORK_LIMIT, MAX_WORKING_BITS};
