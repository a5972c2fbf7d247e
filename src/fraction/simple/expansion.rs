//! Some terms of a simple fraction, with the reason why there are no more.

use std::fmt;

use num_bigint::BigInt;

/// Why an [`Expansion`] ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// These are all the terms: the value is rational.
    Exact,
    /// The period repeats for ever: the value is a quadratic irrational.
    Periodic,
    /// As many terms as were asked for are there.
    Limit,
    /// The values that a measured or rounded input allows differ in the next term.
    Precision,
    /// The next term was still open at the work limit, as it is when endless input hides a rational.
    Undecided,
}

/// The proven terms of a simple fraction, up to some count, and why they stop.
///
/// It prints as `[4; 2, 6, 7]`, `[1; (2)]`, or `[3; 7, 15, ...]` where more may follow.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expansion<Z = BigInt> {
    pub(super) terms: Vec<Z>,
    pub(super) period: Vec<Z>,
    pub(super) stop: Stop,
}

impl<Z> Expansion<Z> {
    /// The terms, without those of the period.
    pub fn terms(&self) -> &[Z] {
        &self.terms
    }

    /// The shortest period, after the shortest lead-in. It is empty unless the stop is [`Stop::Periodic`].
    pub fn period(&self) -> &[Z] {
        &self.period
    }

    /// Why there are no more terms.
    pub fn stop(&self) -> Stop {
        self.stop
    }
}

impl<Z: fmt::Display> fmt::Display for Expansion<Z> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |index: usize| ["", "; ", ", "][index.min(2)];
        out.write_str("[")?;
        for (index, term) in self.terms.iter().enumerate() {
            write!(out, "{}{term}", separator(index))?;
        }
        if self.stop != Stop::Exact {
            out.write_str(separator(self.terms.len()))?;
        }
        for (index, term) in self.period.iter().enumerate() {
            write!(out, "{}{term}", if index == 0 { "(" } else { ", " })?;
        }
        out.write_str(match self.stop {
            Stop::Exact => "]",
            Stop::Periodic => ")]",
            _ => "...]",
        })
    }
}
