//! Enclosures that hold zero: which of them are zero, and which call for more bits.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::exact::Exact;
use crate::error::{Error, Result};
use crate::expression::assumption::{Ledger, Portion, Subject};
use crate::expression::locked;
use crate::expression::run::{Guide, Judge, Reach, Term};
use crate::expression::tree::Id;
use crate::series::Puiseux;
use crate::tower::Special;

/// With fewer right bits, an enclosure may be the cause of an error.
const ROUGH_BITS: f64 = 24.0;

/// A search for a first term gives up after so many assumptions, each of which is dear.
const MOST_ASSUMED_LEADS: usize = 64;

/// The guide of one run over enclosures.
pub(in crate::expression) struct Zeros {
    pub(in crate::expression) exact: Arc<Mutex<Exact>>,
    pub(in crate::expression) ledger: Ledger,
    /// An enclosure of zero may be taken as zero if it is so many bits below the last term that was not, and that
    /// one had as many right bits.
    pub(in crate::expression) assumes_below: Option<f64>,
    /// Whether an enclosure was passed on that was wide, or held zero.
    pub(in crate::expression) is_rough: AtomicBool,
}

/// What the terms of one series have shown so far.
#[derive(Default)]
struct History {
    /// log₂ of the last that was not zero.
    size: Option<f64>,
    /// Whether that one had few right bits, so that the next may well have none.
    is_worn: bool,
    assumed: usize,
    /// One stayed in doubt, so the run will be repeated and no later one is worth a proof.
    is_stuck: bool,
}

/// The real and the imaginary part, or else the value alone.
pub(super) fn portions<E: Special>(value: &E) -> Vec<E> {
    E::KERNELS.plane.and_then(|plane| (plane.parts)(value)).map_or_else(|| vec![value.clone()], Vec::from)
}

impl Zeros {
    /// `value` with the portions that `is_zero` proves, or that may be assumed, made exactly zero.
    fn settled<E: Special>(
        &self,
        value: &E,
        history: &mut History,
        is_zero: impl Fn(Portion) -> Option<bool>,
        record: impl Fn(Portion),
    ) -> E {
        if value.is_known_zero() {
            return value.clone();
        }
        let is_apart: bool = value.try_is_zero() == Ok(false);
        let accurate_bits =
            |part: &E| E::KERNELS.refinement.map_or(f64::INFINITY, |own| (own.accurate_bits)(part));
        if is_apart {
            history.size = Some(value.log2_magnitude());
            if let Some(bits) = self.assumes_below {
                history.is_worn =
                    portions(value).iter().all(|part: &E| part.is_known_zero() || accurate_bits(part) < bits);
            }
            if accurate_bits(value) >= ROUGH_BITS {
                return value.clone();
            }
        }
        let mut parts: Vec<E> = portions(value);
        let is_lone: bool = parts.len() == 1 || parts.iter().any(E::is_known_zero);
        let whole: Option<bool> = if is_apart {
            Some(false)
        } else {
            (!history.is_stuck).then(|| is_zero(Portion::Whole)).flatten()
        };
        for (part, portion) in parts.iter_mut().zip([Portion::Real, Portion::Imaginary]) {
            let is_far_below =
                |bits: f64| !history.is_worn && part.log2_magnitude() <= history.size.unwrap_or(0.0) - bits;
            let answer: Option<bool> = match part.try_is_zero() {
                Ok(true) => continue,
                Ok(false) if accurate_bits(part) >= ROUGH_BITS => continue,
                Ok(false) => Some(false),
                Err(_) if is_lone || whole == Some(true) || history.is_stuck => whole,
                Err(_) => is_zero(portion),
            };
            if answer.is_none() && !history.is_stuck && self.assumes_below.is_some_and(is_far_below) {
                record(if is_lone { Portion::Whole } else { portion });
                history.assumed += 1;
            } else if answer != Some(true) {
                self.is_rough.store(true, Ordering::Relaxed);
                history.is_stuck |= part.try_is_zero().is_err();
                continue;
            }
            *part = E::zero_in(&value.context());
        }
        match (E::KERNELS.plane, &parts[..]) {
            (Some(plane), [re, im]) => (plane.joined)(re, im),
            _ => parts.swap_remove(0),
        }
    }

    /// Settles the numbers that arise in turn when a fraction is made from step `id`.
    pub(in crate::expression) fn for_residuals<E: Special>(
        self: Arc<Self>,
        id: Id,
    ) -> impl Fn(E) -> Result<E> + Send + Sync {
        let history: Mutex<History> = Mutex::default();
        move |value: E| {
            Ok(self.settled(
                &value,
                &mut locked(&history),
                |_| None,
                |_| self.ledger.record(id, Subject::Residual),
            ))
        }
    }
}

impl<E: Special> Guide<E> for Zeros {
    fn judge(self: Arc<Self>, _: &Puiseux<E>, reach: Reach) -> Judge<E> {
        let mut history: History = History::default();
        Box::new(move |term: Term, value: &E| {
            if reach != Reach::Output && history.size.is_none() && history.assumed >= MOST_ASSUMED_LEADS {
                return Err(Error::undecided(
                    "a divisor or an argument seems to be zero, as far as it was searched",
                ));
            }
            let record = |portion: Portion| self.ledger.record_term(term, portion);
            Ok(self.settled(
                value,
                &mut history,
                |portion: Portion| locked(&self.exact).is_zero(term, portion),
                record,
            ))
        })
    }
}
