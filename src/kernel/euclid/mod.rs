//! Euclid's algorithm on long integers.
