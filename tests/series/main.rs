//! Power series, through the public API.

#![expect(clippy::erasing_op, reason = "a product with zero keeps the error of a series")]

mod arithmetic;
mod branch_points;
mod composition;
mod decisions;
mod doubt;
mod equations;
mod functions;
mod gamma;
mod graph;
mod horizon;
#[cfg(target_pointer_width = "64")]
mod leading_zeros;
mod nested_residues;
mod noise;
mod other_crates;
mod pools;
mod puiseux;
mod recursion;
mod sources;
mod special;
mod support;
mod taylor;
