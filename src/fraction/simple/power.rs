//! Whole powers.

use super::arithmetic::CLOSED_FORM_BITS;
use super::bounds::Bounds;
use super::derived::Derivation;
use super::node::SimpleFraction;
use super::refinement::{MAX_WORKING_BITS, too_precise};
use crate::error::Error;
use crate::number::powers;
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

impl<Z: BigInteger> SimpleFraction<Z> {
    /// By repeated squaring, with x⁰ = 1.
    fn powi(&self, exponent: i64) -> Self {
        let count: u64 = exponent.unsigned_abs();
        // This form of 1 keeps the error of a value that does not exist.
        let Some(top) = count.checked_ilog2() else { return self.mobius([0_i64, 1, 0, 1]) };
        let base: Self = if exponent < 0 { 1 / self } else { self.clone() }.small_enough_for(count);
        (0..top).rev().fold(base.clone(), |power: Self, bit: u32| match count >> bit & 1 {
            0 => &power * &power,
            _ => &power * &power * &base,
        })
    }

    /// The same value, which refuses before any squaring if its power would pass [`MAX_WORKING_BITS`].
    fn small_enough_for(self, count: u64) -> Self {
        if self.known_quadratic(4 * CLOSED_FORM_BITS / count).is_some() {
            return self;
        }
        let rule = Box::new(move |bounds: &[Bounds<Z>], _: u64| {
            let is_too_long = |end: &&Parts<Z>| {
                let (above, below) = (end.numerator.log2_magnitude(), end.denominator.log2_magnitude());
                // A point keeps all its digits, and other bounds only their size.
                let bits: f64 = match bounds[0] {
                    Bounds::Point(_) => above.max(below),
                    Bounds::Between(_) => (above - below).abs(),
                };
                above.is_finite() && bits * count as f64 > MAX_WORKING_BITS as f64
            };
            match bounds[0].ends().iter().filter(is_too_long).count() {
                0 => Ok(bounds[0].clone()),
                all if all == bounds[0].ends().len() => Err(too_precise()),
                _ => Err(Error::undecided("the base is known too roughly for so high a power")),
            }
        });
        let outlook = self.node.outlook;
        Derivation { operands: vec![self], rule, is_exact: true }.into_fraction(outlook)
    }
}

powers!(lazy [Z: BigInteger] SimpleFraction<Z>);
