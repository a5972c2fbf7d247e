//! Measures the rounding noise in a float series, by computing it again with every term of every node nudged.
//!
//! A term that comes from cancellation then moves by far more than its own last place, and any other does not.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::{Blueprint, Node, Output, Rule, Stall, Step, Terms};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::tower::Ring;

/// A nudge is up to this many bits larger than a rounding, so that the roundings of the twin itself do not drown it.
const MAGNIFYING_BITS: u32 = 4;

/// It stands for noise of up to 2 to this power roundings, which covers the chance that several of them cancel.
const MARGIN_BITS: u32 = 4;

/// A value whose last so many bits are zero, or its last quarter if that is more, is taken to be exact.
const EXACT_TAIL_BITS: u32 = 10;

/// One nudged copy of a graph, made as it is read. It owns its nodes, so that cycles end with it.
pub(crate) struct Twins<C: Ring>(Arc<Mutex<Table<C>>>);

struct Table<C: Ring> {
    /// The twin of the node at each address.
    twins: HashMap<usize, Series<C>>,
    reruns: Vec<Series<C>>,
    seed: u64,
    trusts_round_values: bool,
}

impl<C: Ring> Twins<C> {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Arc::new(Mutex::new(Table {
            twins: HashMap::new(),
            reruns: Vec::new(),
            seed,
            trusts_round_values: true,
        })))
    }

    /// One that also nudges values that look exact, as 2⁷⁰ + 1 does once it is rounded.
    pub(crate) fn wary() -> Self {
        let this: Self = Self::new(0);
        this.table().trusts_round_values = false;
        this
    }

    /// log₂ of the noise that this twin shows in a term of a series, if it has that term.
    pub(crate) fn log2_noise(&self, series: &Series<C>, index: usize) -> Option<f64> {
        Some(Self::log2_shift(&series.coefficient(index).ok()?, &self.of(series).coefficient(index).ok()?))
    }

    /// The same, from the term and its twin.
    pub(crate) fn log2_shift(term: &C, twin: &C) -> f64 {
        (twin.clone() - term).log2_magnitude() - f64::from(MAGNIFYING_BITS)
    }

    /// The twin of a series. It has the same leading zeros, so every decision falls the same way.
    pub(crate) fn of(&self, series: &Series<C>) -> Series<C> {
        let mut table: MutexGuard<'_, Table<C>> = self.table();
        let seed: u64 = scrambled(table.seed << 32 | table.twins.len() as u64);
        let trusts_round_values: bool = table.trusts_round_values;
        let make = || {
            let rule: Twin<C> = Twin {
                original: series.clone(),
                table: Arc::downgrade(&self.0),
                rerun: None,
                seed,
                trusts_round_values,
            };
            Blueprint::shaped_like(series).build(rule)
        };
        table.twins.entry(Arc::as_ptr(&series.node).addr()).or_insert_with(make).clone()
    }

    fn table(&self) -> MutexGuard<'_, Table<C>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Twin<C: Ring> {
    original: Series<C>,
    table: Weak<Mutex<Table<C>>>,
    /// The same operation on the twins of the operands.
    rerun: Option<Weak<Node<C>>>,
    seed: u64,
    trusts_round_values: bool,
}

impl<C: Ring> Twin<C> {
    fn rerun(&mut self) -> Step<Series<C>> {
        let dropped = || Stall::from(Error::invalid_input("a twin was read after its table was dropped"));
        if let Some(node) = &self.rerun {
            return Ok(Series { node: node.upgrade().ok_or_else(dropped)? });
        }
        let twins: Twins<C> = Twins(self.table.upgrade().ok_or_else(dropped)?);
        let rerun: Option<Step<Option<Series<C>>>> =
            self.original.node.ask(|rule| rule.rerun(&self.original, &twins));
        let rerun: Series<C> = rerun.unwrap_or(Ok(None))?.unwrap_or_else(|| self.original.clone());
        self.rerun = Some(Arc::downgrade(&rerun.node));
        twins.table().reruns.push(rerun.clone());
        Ok(rerun)
    }
}

impl<C: Ring> Rule<C> for Twin<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let count: usize = if self.original.shape().is_open() { out.next() + 1 } else { count };
        let own: Terms<'_, C> = self.original.need(out.next(), count)?;
        if out.lead_like(&own, count)? {
            return Ok(());
        }
        let (count, rerun) = (count.min(own.known), self.rerun()?);
        let terms: Terms<'_, C> = rerun.need(out.next(), count)?;
        (out.next()..count.min(terms.known)).try_for_each(|index: usize| {
            out.push(nudged(
                terms.at(index, out.context),
                index - out.start,
                self.seed,
                self.trusts_round_values,
            )?)
        })
    }
}

/// A float moved by a random amount in its last bits, which for a subnormal are those of the least normal one.
///
/// The amount grows with the root of its `place` in the series, as the errors of a recurrence do.
fn nudged<C: Ring>(value: C, place: usize, seed: u64, trusts_round_values: bool) -> Result<C> {
    let context: C::Context = value.context();
    let Some(bits) = C::precision_in(&context).filter(|_| !value.is_known_zero()) else { return Ok(value) };
    let power = |exponent: i64| C::from_i64_in(2, &context).try_powi(exponent);
    let lost: f64 = (C::KERNELS.log2_least_normal - value.log2_magnitude()).max(0.0);
    // Adding a shifted copy rounds unless the value has that many zeros at its end.
    let copy: C = power(-i64::from(EXACT_TAIL_BITS.max(bits / 4)) + 1)? * &value;
    if trusts_round_values && lost == 0.0 && (value.clone() + &copy - &value - copy).is_known_zero() {
        return Ok(value);
    }
    let gain: u32 = MAGNIFYING_BITS + MARGIN_BITS + (1 + place / 32).ilog2() / 2;
    let random: i64 = scrambled(seed.wrapping_add(place as u64)) as i64 >> 48;
    let share: C =
        C::from_i64_in(random, &context) * power(i64::from(gain) - i64::from(bits) + lost as i64 - 15)?;
    Ok(share * &value + value)
}

fn scrambled(seed: u64) -> u64 {
    let mixed: u64 = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed: u64 = (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (mixed ^ mixed >> 29).wrapping_mul(0x94d0_49bb_1331_11eb)
}
