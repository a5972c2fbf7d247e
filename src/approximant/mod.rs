//! What joins series and fractions.
