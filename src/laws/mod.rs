//! The laws that this crate tests its own coefficient types with, for you to run on yours.
//!
//! A [`Suite`] checks a type in one line. The type says through [`Sample`] how its values are made.
//!
//! ```
//! use huygens::laws::Suite;
//!
//! Suite::<f64>::new().field().functions().assert();
//! ```
//!
//! For identities of your own, [`Element`], [`AnySeries`] and their kin implement `quickcheck::Arbitrary`.

mod arbitrary;
#[cfg(test)]
mod ball_tests;
mod input;
mod law;
mod report;
mod rules;
mod size;
mod suite;
mod tracked;

pub use arbitrary::{
    AnyContinuedFraction, AnySeries, AnySimpleFraction, Element, NumberedContext, RevertibleSeries,
    UnitSeries, VanishingSeries,
};
pub use input::{Draw, Sample};
pub use quickcheck;
pub use report::{Failure, Report};
pub use suite::Suite;
