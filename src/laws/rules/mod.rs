//! The laws themselves: a file for each subject, each a list that a method of `Suite` adds.

pub(super) mod approximants;
pub(super) mod convergents;
pub(super) mod enclosures;
pub(super) mod expressions;
pub(super) mod functions;
pub(super) mod gcds;
pub(super) mod kernels;
mod naive;
pub(super) mod polynomials;
pub(super) mod readings;
pub(super) mod ring;
pub(super) mod series;
pub(super) mod simple_fractions;
