//! Power series, through the public API.

mod arithmetic;
mod composition;
mod equations;
mod functions;
mod graph;
mod horizon;
mod puiseux;
mod recursion;
mod sources;
mod special;
mod support;
mod taylor;
