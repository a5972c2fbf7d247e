//! Power series, through the public API.

mod arithmetic;
mod composition;
mod functions;
mod graph;
mod horizon;
mod recursion;
mod sources;
mod support;
