//! Functions of a simple fraction, by interval arithmetic at a rising precision.

use rug::Float;

use super::bounds::Bounds;
use super::derived::Derivation;
use super::node::{Nature, Outlook, SimpleFraction};
use super::refinement::{MAX_WORKING_BITS, too_precise};
use crate::error::{Error, Result};
use crate::number::{Interval, Precision};
use crate::tower::sealed::Parts;
use crate::tower::{BigInteger, Ring};

impl<Z: BigInteger> SimpleFraction<Z> {
    /// The value of `function` here. It is called on intervals around this value, of rising precision.
    ///
    /// As for [`from_enclosures`](Self::from_enclosures), an [`Error::Undecided`] asks for a narrower interval.
    ///
    /// ```
    /// use huygens::fraction::SimpleFraction;
    /// use huygens::tower::Transcendental;
    ///
    /// let tangent: SimpleFraction = SimpleFraction::from(1).apply(Transcendental::try_tan);
    /// assert_eq!(format!("{tangent:.8}"), "[1; 1, 1, 3, 1, 5, 1, 7, ...]");
    /// ```
    #[must_use]
    pub fn apply(&self, function: impl Fn(&Interval) -> Result<Interval> + Send + Sync + 'static) -> Self {
        let rule = Box::new(move |bounds: &[Bounds<Z>], bits: u64| {
            let argument: Interval = to_interval(&bounds[0], Precision::bits(bits as u32 + 16))?;
            match function(&argument).and_then(|value: Interval| to_bounds(&value)) {
                // Only the slack of a wide argument may have overflowed.
                Err(Error::NotFinite | Error::LimitExceeded { .. })
                    if argument.width() > 1 && argument.contains(&0) =>
                {
                    Err(Error::undecided("an argument is too wide for the value to be bounded"))
                }
                outcome => outcome,
            }
        });
        Derivation { operands: vec![self.clone()], rule, is_exact: false }
            .into_fraction(Outlook { nature: Nature::Unknown, ..self.node.outlook })
    }
}

fn to_interval<Z: BigInteger>(bounds: &Bounds<Z>, precision: Precision) -> Result<Interval> {
    let [lower, upper] = [bounds.lower(), bounds.upper()].map(|end: &Parts<Z>| {
        let [above, below] = [&end.numerator, &end.denominator]
            .map(|part: &Z| Interval::from_integer_in(&part.to_big_int(), &precision));
        above.try_div(&below)
    });
    Interval::new(lower?.lower().clone(), upper?.upper().clone())
}

fn to_bounds<Z: BigInteger>(interval: &Interval) -> Result<Bounds<Z>> {
    let [lower, upper] = [interval.lower(), interval.upper()].map(|end: &Float| match end.get_exp() {
        Some(exponent) if u64::from(exponent.unsigned_abs()) > MAX_WORKING_BITS => Err(too_precise()),
        _ => Parts::of(end),
    });
    let (lower, upper): (Parts<Z>, Parts<Z>) = (lower?, upper?);
    Ok(if interval.lower() == interval.upper() {
        Bounds::Point(lower)
    } else {
        Bounds::Between([lower, upper])
    })
}
