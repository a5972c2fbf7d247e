//! Fields with an absolute value, where convergence has a meaning.

use std::cmp::Ordering;

use super::Field;

/// A subfield of the complex numbers, or an approximation of one.
///
/// Summation, the evaluation of fractions and acceleration need it. An implementation also overrides
/// [`Ring::log2_magnitude`](super::Ring::log2_magnitude).
pub trait Magnitude: Field {
    /// The absolute value, as a real element. An exact complex type gives |re| + |im|, which bounds it.
    fn magnitude(&self) -> Self;

    /// How this compares with zero, if it is certainly real and the sign is known.
    fn real_sign(&self) -> Option<Ordering>;

    /// The complex conjugate. The default suits real types.
    fn conjugated(&self) -> Self {
        self.clone()
    }
}
