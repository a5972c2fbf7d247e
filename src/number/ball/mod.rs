//! Enclosures of complex numbers at any precision, in pure Rust.
