//! Expressions: from text, or a tree, to a series over any coefficient type or to a real number.
//!
//! ```
//! use huygens::{expression::Expression, symbolic::Symbolic};
//!
//! let terms = Expression::parse("exp(1 + x)")?.expand::<Symbolic>()?.truncate(3)?;
//! assert_eq!(terms.to_string(), "e + e*x + e*x^2/2 + O(x^3)");
//! # Ok::<(), huygens::Error>(())
//! ```
//!
//! An [`Expression`] is what was written. A [`Setting`] gives the variable, the point and definitions, and
//! [`Bindings`] add values and functions of one type. They make an [`Expansion`], or a [`RealNumber`].

mod arithmetic;
mod assumption;
mod error;
mod expansion;
mod function;
mod guide;
mod limits;
mod names;
mod program;
mod reading;
mod real;
mod run;
mod setting;
mod syntax;
mod tree;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use assumption::Assumption;
pub use error::{ErrorKind, ExpressionError, Place};
pub use expansion::Expansion;
pub use limits::{MAX_NESTING, MAX_TOKENS};
pub use reading::{CFractionTerms, PadeTerms};
pub use real::RealNumber;
pub use setting::{Bindings, Point, Setting};
pub use tree::Expression;

/// A panic in a user's function leaves what is behind these locks unfinished, but never wrong.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
