//! Rings from rings, and symbolic values.

#![expect(clippy::erasing_op, reason = "a product with 0 is the zero of the same context")]

mod containers;
mod extension;
mod fraction;
mod multivariate;
mod polynomial;
mod several_variables;
mod support;
mod symbolic;
mod zero_test;
