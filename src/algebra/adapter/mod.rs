//! Numbers of other crates as coefficients.
//!
//! One line names the type and says what it is. It needs only the [`Operators`].
//!
//! | Adapter | For | Products |
//! |---|---|---|
//! | [`Exact`] | arithmetic that never rounds, wraps or overflows | Karatsuba's method |
//! | [`PrimeField`] | integers modulo a prime, which convert to and from `BigUint` | the transform |
//! | [`Inexact`] | floats, and what is made of them | quadratic |
//!
//! A foreign `==` is never used, and `is_zero` is believed only when it says no: both may look at one part of a value
//! alone. A value is zero if it also prints as zero does, so **`Debug` must show every part**. Where the two disagree,
//! a question that turns on it is [`Error::Undecided`](crate::Error::Undecided).

mod exact;
mod functions;
mod inexact;
mod parts;
mod prime_field;
mod wrapper;

pub use exact::Exact;
pub use functions::{Function, Functions};
pub use inexact::Inexact;
pub use prime_field::PrimeField;
pub use wrapper::Operators;
