//! Numbers of other crates as coefficients.
