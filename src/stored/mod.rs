//! Saving and loading with serde. Every number is a string, so no format rounds it.

mod algebra;
mod big_modular;
mod coefficient;
mod forms;
mod items;
mod symbolic;

pub use coefficient::Stored;
