//! Integer types and the exact value of a real number.
