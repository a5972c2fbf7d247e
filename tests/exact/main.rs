//! The exact coefficient types and their kernels.

mod kernels;
mod long_series;
mod numbers;
mod plain;
mod residues;
