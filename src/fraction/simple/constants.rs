//! π and e.

use super::bounds::Bounds;
use super::derived::Derivation;
use super::node::{Nature, SimpleFraction};
use crate::number::scaled_pi;
use crate::tower::BigInteger;

impl<Z: BigInteger> SimpleFraction<Z> {
    /// π = [3; 7, 15, 1, 292, …], from the Chudnovskys' series by binary splitting.
    ///
    /// The first n terms take O(M(n) log² n).
    pub fn pi() -> Self {
        Derivation::leaf(|bits: u64| Ok(pi_bounds(bits))).into_fraction(Nature::Irrational)
    }

    /// e = [2; 1, 2, 1, 1, 4, 1, 1, 6, …], from Euler's pattern. Its digits come by binary splitting of that.
    pub fn e() -> Self {
        Self::from_fn(|index: usize| match index {
            0 => 2,
            _ if index % 3 == 2 => 2 * (index as i64 + 1) / 3,
            _ => 1,
        })
    }
}

fn pi_bounds<Z: BigInteger>(bits: u64) -> Bounds<Z> {
    let scale: u64 = bits + 8;
    Bounds::of_width(scaled_pi::<Z>(scale) - Z::from(1), &3.into(), Z::from(1).shifted_up(scale))
}
