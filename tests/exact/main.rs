//! The exact coefficient types and their kernels.

mod big_residues;
mod close_fractions;
mod families;
mod karatsuba;
mod kernels;
mod long_series;
mod numbers;
mod plain;
mod raw_fractions;
mod residues;
