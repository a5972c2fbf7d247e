//! A fraction whose terms are rational in n, and match the rounded terms of another.
//!
//! Where the steps of a fraction fall, rise high and fall again, unrelated errors in its terms leave open whether the
//! value has moved on. An error that is smooth in n only changes the parameters a little, and leaves that decided.

use super::ContinuedFraction;
use super::interpolant::{Interpolant, Point};
use super::wide::Wide;
use crate::error::{Error, Result};
use crate::series::evaluate::distance;
use crate::tower::Ring;

/// Earlier terms often follow no rule, and are kept as given.
const FIRST_FITTED: usize = 3;
const LAST_FITTED: usize = 256;
/// A function fits if it misses no term by more than this many bits above the rounding of the largest so far.
const SLACK_BITS: f64 = 4.0;

/// One function for all places, or one for the odd and one for the even places.
type Rule = Vec<Interpolant>;

#[derive(Clone)]
pub(super) struct Smooth {
    /// For the numerators and for the denominators.
    rules: [Rule; 2],
    /// The precision of the given terms.
    bits: u32,
}

impl Smooth {
    pub(super) fn fitting(given: &ContinuedFraction<Wide>, bits: u32) -> Option<Self> {
        let (numerators, denominators): (Vec<Wide>, Vec<Wide>) =
            given.terms(LAST_FITTED).ok()?.into_iter().unzip();
        Some(Self { rules: [rule(numerators, bits)?, rule(denominators, bits)?], bits })
    }

    /// The same functions through nodes that have moved.
    pub(super) fn moved(&self, shift: impl Fn(&Wide) -> Wide) -> Result<Self> {
        let node = |node: &Point| Point { value: shift(&node.value), ..*node };
        let function =
            |function: &Interpolant| Interpolant::through(function.nodes.iter().map(node).collect());
        let [numerators, denominators] =
            self.rules.each_ref().map(|rule: &Rule| rule.iter().map(function).collect::<Result<Rule>>());
        Ok(Self { rules: [numerators?, denominators?], bits: self.bits })
    }

    /// The fraction with these terms. It ends where the `given` one does, and fails where that leaves the rule.
    pub(super) fn in_place_of(&self, given: ContinuedFraction<Wide>) -> ContinuedFraction<Wide> {
        let (smooth, width): (Self, u32) = (self.clone(), *given.context());
        let term = move |index: usize| match index {
            0 => given.head().map(|head: Wide| Some((head.clone(), head))),
            1..FIRST_FITTED => given.term(index),
            _ => given
                .pair(index)?
                .map(|(a, b)| Ok((smooth.term(0, index, a)?, smooth.term(1, index, b)?)))
                .transpose(),
        };
        ContinuedFraction::generate(&width, term)
    }

    fn term(&self, part: usize, index: usize, given: &Wide) -> Result<Wide> {
        let rule: &Rule = &self.rules[part];
        let term: Wide = rule[(index - FIRST_FITTED) % rule.len()].at(index, given.context())?;
        // Far past its nodes a function magnifies their errors.
        if index > LAST_FITTED && distance(&term, given) > given.log2_magnitude() - f64::from(self.bits) / 2.0
        {
            return Err(Error::undecided("the terms leave their rule"));
        }
        Ok(term)
    }
}

/// One function is tried first: two would differ by their errors, which is not smooth in n.
fn rule(terms: Vec<Wide>, bits: u32) -> Option<Rule> {
    let fitted = |period: usize, phase: usize| {
        let mut log2_largest: f64 = f64::NEG_INFINITY;
        let point = |(index, value): (usize, &Wide)| {
            log2_largest = log2_largest.max(value.log2_magnitude());
            Point { index, value: value.clone(), log2_slack: log2_largest + SLACK_BITS - f64::from(bits) }
        };
        let places = (1..).zip(&terms).skip(FIRST_FITTED - 1 + phase).step_by(period);
        Interpolant::fitting(&places.map(point).collect::<Vec<Point>>())
    };
    [1, 2]
        .into_iter()
        .find_map(|period: usize| (0..period).map(|phase: usize| fitted(period, phase)).collect())
}
