//! What a run of the laws found.

use std::fmt;

/// The outcome of [`Suite::run`](super::Suite::run). It prints as a summary followed by each failure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a report may hold failures"]
pub struct Report {
    pub(super) subject: String,
    pub(super) passed: Vec<&'static str>,
    pub(super) failures: Vec<Failure>,
}

impl Report {
    /// The names of the laws that held in every case.
    pub fn passed(&self) -> &[&'static str] {
        &self.passed
    }

    /// One failure for each law that did not hold, the most basic law first.
    pub fn failures(&self) -> &[Failure] {
        &self.failures
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {} laws hold, {} fail", self.subject, self.passed.len(), self.failures.len())?;
        self.failures.iter().try_for_each(|failure: &Failure| write!(out, "\n\n{failure}"))
    }
}

/// A law that does not hold, with the simplest input found to break it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub(super) law: &'static str,
    pub(super) input: String,
    pub(super) reason: String,
    pub(super) seed: u64,
}

impl Failure {
    /// The name of the law, which [`Suite::only`](super::Suite::only) accepts.
    pub fn law(&self) -> &'static str {
        self.law
    }

    /// The shrunk input. A series is shown as its coefficients.
    pub fn input(&self) -> &str {
        &self.input
    }

    /// The two values that differ, or the error or panic.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The [seed](super::Suite::seed) with which the same suite fails in the same way.
    pub fn seed(&self) -> u64 {
        self.seed
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { law, input, reason, seed } = self;
        write!(out, "law:    {law}\ninput:  {input}\nreason: {reason}\nseed:   {seed}")
    }
}

impl std::error::Error for Failure {}
