//! Rings from rings, and symbolic values.

mod containers;
mod extension;
mod fraction;
mod multivariate;
mod polynomial;
mod several_variables;
mod support;
mod symbolic;
mod zero_test;
