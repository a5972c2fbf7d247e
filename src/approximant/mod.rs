//! What joins series and fractions: Padé approximants, C-, S- and J-fractions, and sequence acceleration.

mod accelerate;
mod correspond;
mod pade;
mod settle;
mod twin;

pub use accelerate::{MAX_ACCELERATED_EXACT_TERMS, MAX_ACCELERATED_TERMS};
pub use correspond::{CFraction, JFraction, SFraction};
pub use pade::{Approximant, MAX_FLOAT_DEGREE};
pub(crate) use settle::Settle;
