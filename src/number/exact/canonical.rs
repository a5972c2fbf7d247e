//! Lowest terms for the fractions that a user gives, since `Ratio::new_raw` checks nothing.
//!
//! The kernels take lowest terms on trust and keep them. So a value is reduced once, where it comes in.

use num_complex::Complex;
use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::kernel::identity::recognised_mut;
use crate::tower::{Ring, lowest_terms};

/// `value` with each `BigRational` in it in lowest terms. A zero denominator stays, as a value that is not finite.
#[inline]
pub(crate) fn canonical<C>(mut value: C) -> C {
    let reduce = |part: &mut BigRational| {
        if let Some(reduced) = lowest_terms(part) {
            *part = reduced;
        }
    };
    if let Some(real) = recognised_mut::<BigRational, C>(&mut value) {
        reduce(real);
    } else if let Some(complex) = recognised_mut::<Complex<BigRational>, C>(&mut value) {
        reduce(&mut complex.re);
        reduce(&mut complex.im);
    }
    value
}

/// A user's value, fit for arithmetic in `context`.
#[inline]
pub(crate) fn admitted<C: Ring>(value: &C, context: &C::Context) -> Result<C> {
    Error::require_same(context, &value.context())?;
    canonical(value.clone()).into_finite()
}
