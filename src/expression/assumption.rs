//! The record of what was taken as zero without proof.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, Mutex};

use super::error::Place;
use super::locked;
use super::program::Program;
use super::run::Term;
use super::tree::Id;
use crate::series::Exponent;

/// What is asked of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Portion {
    Whole,
    Real,
    Imaginary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Subject {
    Coefficient(Exponent, Portion),
    /// The distance of the constant term from a singular point.
    Gap,
    /// The distance of the whole series from the axis of a cut.
    Side,
    /// A number in a fraction that is made from the series.
    Residual,
}

/// A value that was taken as zero without proof. It prints as a phrase that says which.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption {
    place: Place,
    subject: Subject,
}

impl Assumption {
    /// The part of the expression that the value belongs to.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The exponent, if the value is a coefficient of that part, or the real or imaginary part of one.
    pub fn exponent(&self) -> Option<Exponent> {
        if let Subject::Coefficient(exponent, _) = self.subject { Some(exponent) } else { None }
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part: &str = self.place.excerpt();
        match self.subject {
            Subject::Coefficient(exponent, Portion::Whole) => write!(out, "term {exponent} of {part}"),
            Subject::Coefficient(exponent, Portion::Real) => {
                write!(out, "the real part of term {exponent} of {part}")
            }
            Subject::Coefficient(exponent, _) => {
                write!(out, "the imaginary part of term {exponent} of {part}")
            }
            Subject::Gap => write!(out, "the distance of {part} from a singular point"),
            Subject::Side => write!(out, "the distance of {part} from a branch cut"),
            Subject::Residual => write!(out, "a remainder in the fraction of {part}"),
        }
    }
}

/// Clones share the record.
#[derive(Clone, Default)]
pub(super) struct Ledger(Arc<Mutex<BTreeSet<(Id, Subject)>>>);

impl Ledger {
    pub(super) fn record(&self, id: Id, subject: Subject) {
        locked(&self.0).insert((id, subject));
    }

    pub(super) fn record_term(&self, term: Term, portion: Portion) {
        self.record(term.id, term.gap.map_or(Subject::Coefficient(term.exponent, portion), |_| Subject::Gap));
    }

    pub(super) fn listed(&self, program: &Program) -> Vec<Assumption> {
        let mut all: Vec<Assumption> = locked(&self.0)
            .iter()
            .map(|&(id, subject)| Assumption { place: program.place(id), subject })
            .collect();
        all.dedup();
        all
    }
}
