//! Products of floats that keep each coefficient accurate.
