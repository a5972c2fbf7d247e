//! Rings built from rings.

pub mod adapter;
