//! Saving and loading with serde. Every number is a string, so no format rounds it.

mod big_modular;
mod coefficient;
mod forms;

pub use coefficient::Stored;
