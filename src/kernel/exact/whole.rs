//! What the kernels need from an integer type.

use num_bigint::{BigInt, Sign};

use crate::tower::Ring;

/// An integer of any size.
pub(crate) trait Whole: Ring<Context = ()> + Ord {
    /// The length of the absolute value.
    fn bit_length(&self) -> u64;

    fn is_below_zero(&self) -> bool;

    /// The root of a value that is not negative, rounded down.
    fn floor_root(&self, degree: u32) -> Self;
}

impl Whole for BigInt {
    fn bit_length(&self) -> u64 {
        self.bits()
    }

    fn is_below_zero(&self) -> bool {
        self.sign() == Sign::Minus
    }

    fn floor_root(&self, degree: u32) -> Self {
        self.nth_root(degree)
    }
}

#[cfg(feature = "rug")]
impl Whole for rug::Integer {
    fn bit_length(&self) -> u64 {
        self.significant_digits::<bool>() as u64
    }

    fn is_below_zero(&self) -> bool {
        self.is_negative()
    }

    fn floor_root(&self, degree: u32) -> Self {
        self.root_ref(degree).into()
    }
}
