//! Real intervals with MPFR ends.
