//! Real numbers as simple continued fractions.

mod algebraic;
mod approximation;
mod arithmetic;
mod bounds;
mod constants;
mod derived;
mod descent;
mod expansion;
#[cfg(feature = "rug")]
mod functions;
mod making;
mod nesting;
mod node;
mod periodic;
mod power;
mod quadratic;
mod reading;
mod refinement;
mod shared;
mod simplest;
mod sources;
mod sturm;
mod text;

pub use algebraic::MAX_ALGEBRAIC_DEGREE;
pub use approximation::{Approximation, Constraints, Side};
pub use expansion::{Expansion, Stop};
pub use nesting::MAX_NESTED_READS;
pub use node::{MAX_FRACTION_TERMS, SimpleFraction};
pub use periodic::{negative_pell, pell};
pub use quadratic::Quadratic;
pub use reading::{PartialQuotients, SimpleConvergents};
pub use refinement::{DEFAULT_WORK_LIMIT, MAX_WORKING_BITS};
pub use simplest::{simplest_in, simplest_rounding_to};
