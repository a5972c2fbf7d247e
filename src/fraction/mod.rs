//! Continued fractions and rational approximation.
