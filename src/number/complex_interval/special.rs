//! Special functions of a rectangle: Lambert's W everywhere, and the others on the real line.

use super::ComplexInterval;
use crate::error::{Error, Result};
use crate::number::Interval;
use crate::tower::{Magnitude, Ring, Special};

impl ComplexInterval {
    /// The square around every number that is no larger than `radius`.
    pub(super) fn within(radius: &Interval) -> Self {
        let side: Interval = radius.as_error_bound();
        Self::new(side.clone(), side)
    }

    fn on_real_line(&self, function: impl FnOnce(&Interval) -> Result<Interval>) -> Result<Self> {
        let off_the_line =
            || Error::invalid_input("erf, gamma and log-gamma need a real constant term and value");
        if !self.is_finite_value() {
            return Err(Error::NotFinite);
        }
        match self.im.try_is_zero() {
            Err(_) => Err(Error::undecided("the argument of erf, gamma or log-gamma is not certainly real")),
            Ok(false) => Err(off_the_line()),
            Ok(true) => match function(&self.re) {
                Err(Error::NotRepresentable { .. }) => Err(off_the_line()),
                value => value.map(Self::from),
            },
        }
    }
}

impl Special for ComplexInterval {
    /// The error function of a real argument.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] off the real line, and [`Error::Undecided`] around it.
    fn try_erf(&self) -> Result<Self> {
        self.on_real_line(Interval::try_erf)
    }

    /// The gamma function of a real argument.
    ///
    /// # Errors
    /// As for [`try_erf`](Self::try_erf), and as for an [`Interval`].
    fn try_gamma(&self) -> Result<Self> {
        self.on_real_line(Interval::try_gamma)
    }

    /// The logarithm of the gamma function, where that is positive.
    ///
    /// # Errors
    /// As for [`try_gamma`](Self::try_gamma), and [`Error::InvalidInput`] where gamma is negative.
    fn try_log_gamma(&self) -> Result<Self> {
        self.on_real_line(Interval::try_log_gamma)
    }

    /// The principal branch of Lambert's W, whose cut runs left from −1/e.
    ///
    /// # Errors
    /// [`Error::Undecided`] across the cut.
    fn try_lambert_w(&self) -> Result<Self> {
        // Beside the branch point a root is only as accurate as the square root of its residual.
        self.guarded(self.context().get(), Self::lambert_w)
    }

    fn nearest_i64(&self) -> Option<i64> {
        self.re.nearest_i64()
    }

    /// The square around the disc of this size: the error may point anywhere.
    fn as_error_bound(&self) -> Self {
        Self::within(&self.magnitude().re)
    }
}
