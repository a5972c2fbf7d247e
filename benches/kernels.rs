//! Each kernel beside the naive loop.

fn main() {}
