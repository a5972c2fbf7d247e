//! Eager arithmetic on slices, and every `unsafe` block of the crate.

pub(crate) mod append;
pub(crate) mod euclid;
pub(crate) mod exact;
pub(crate) mod float;
pub(crate) mod growth;
pub(crate) mod identity;
pub(crate) mod pages;
pub(crate) mod simd;
pub(crate) mod threads;
pub(crate) mod vector;
