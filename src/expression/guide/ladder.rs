//! Runs over enclosures, at a precision that rises until what is read is narrow.

use std::ops::Range;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

use super::exact::Exact;
use super::zeros::{Zeros, portions};
use crate::error::{Error, Result};
use crate::expression::arithmetic::bits;
use crate::expression::assumption::Ledger;
use crate::expression::function::Function;
use crate::expression::program::{Program, Step};
use crate::expression::run::{Guide, Reach, Run, Term};
use crate::expression::setting::Bindings;
use crate::series::{Grid, Puiseux, Series, drive};
use crate::tower::Special;
use crate::tower::kernels::Refinement;

const GUARD_BITS: u32 = 32;

/// The precision rises by at most this many bits, or fourfold if that is more; by less for gamma, and for floats.
const MAX_RISE_BITS: [u32; 2] = [1 << 16, 7800];

/// A first rise to tell a value from zero is at most this.
const FIRST_RISE_BITS: u32 = 512;

/// What is wanted of the terms.
#[derive(Clone, Copy)]
pub(in crate::expression) struct Aim {
    pub(in crate::expression) bits: u32,
    /// How many bits of cancellation are seen through before a zero is believed, besides those that the sizes in the
    /// expression suggest.
    pub(in crate::expression) depth: u32,
    /// If not, a term that cannot be told from zero stays an enclosure of zero.
    pub(in crate::expression) assumes_zeros: bool,
    /// For floats, log₂ of the size below which a term rounds to zero whatever its digits.
    pub(in crate::expression) float_floor: Option<f64>,
}

pub(in crate::expression) struct Ladder<E: Special> {
    pub(in crate::expression) run: Run<E>,
    pub(in crate::expression) zeros: Arc<Zeros>,
    aim: Aim,
    /// The bits beyond those of the first run.
    pub(in crate::expression) risen: u32,
    result: Option<Puiseux<E>>,
    /// For measured input, how wide the widest term was on the rung below.
    looseness: f64,
}

/// Some terms in a row.
pub(super) struct Block<E> {
    /// Those before this index are zero.
    pub(super) zeros: usize,
    pub(super) terms: Vec<E>,
    /// Why the next one is missing.
    pub(super) failure: Option<Error>,
}

pub(in crate::expression) fn refinement<E: Special>() -> Refinement<E> {
    E::KERNELS.refinement.expect("a ladder is made only of types that refine")
}

impl<E: Special> Ladder<E> {
    pub(in crate::expression) fn new(program: &Arc<Program>, aim: Aim, ledger: &Ledger) -> Self {
        Self::rung(program, aim, 0, (Arc::new(Mutex::new(Exact::of(program))), ledger.clone()), None)
    }

    fn rung(
        program: &Arc<Program>,
        aim: Aim,
        risen: u32,
        (exact, ledger): (Arc<Mutex<Exact>>, Ledger),
        assumes_below: Option<f64>,
    ) -> Self {
        let zeros: Arc<Zeros> = Arc::new(Zeros { exact, ledger, assumes_below, is_rough: false.into() });
        let context: E::Context = (refinement::<E>().at_bits)(aim.bits.saturating_add(GUARD_BITS + risen));
        let guide: Arc<dyn Guide<E>> = zeros.clone();
        let run: Run<E> = Run::new(program, Bindings::new_in(&context), Some(guide), &zeros.ledger);
        Self { run, zeros, aim, risen, result: None, looseness: f64::INFINITY }
    }

    /// The judged result on this rung.
    pub(in crate::expression) fn result(&mut self) -> Puiseux<E> {
        self.result.get_or_insert_with(|| self.run.judged_result()).clone()
    }

    /// The bits that a value lacks, which are infinite if a part of it holds zero.
    pub(in crate::expression) fn shortfall(&self, value: &E) -> f64 {
        match (refinement::<E>().accurate_bits)(value) {
            accurate if accurate > 1.0 => (f64::from(self.aim.bits) - accurate).max(0.0),
            _ => f64::INFINITY,
        }
    }

    /// Goes up a rung for values that lack so many bits, and answers whether the limit allowed it.
    pub(in crate::expression) fn climb(&mut self, shortfall: f64) -> bool {
        let (depth, first) = (self.depth(), self.aim.bits.saturating_add(GUARD_BITS));
        let mut risen: u32 = match shortfall.is_finite() {
            true => (self.risen + self.risen / 4).saturating_add(shortfall as u32 + GUARD_BITS),
            false => self.risen.saturating_mul(3).saturating_add(first.min(FIRST_RISE_BITS)),
        };
        if shortfall.is_infinite() && self.risen < depth && risen.saturating_mul(2) > depth {
            risen = depth;
        }
        let risen: u32 = risen.min(self.greatest_rise());
        if risen <= self.risen {
            return false;
        }
        let assumes_below: Option<f64> =
            (self.aim.assumes_zeros && risen >= depth).then_some(f64::from(self.aim.depth) / 2.0);
        let shared = (Arc::clone(&self.zeros.exact), self.zeros.ledger.clone());
        *self = Self {
            looseness: self.looseness,
            ..Self::rung(&self.run.program, self.aim, risen, shared, assumes_below)
        };
        true
    }

    /// Goes up after an error, if a wide enclosure may have caused it.
    fn climb_after_error(&mut self) -> bool {
        self.climb_after_doubt(false)
    }

    /// The same, and as far as the limit where the number of terms may be the cause.
    pub(in crate::expression) fn climb_after_doubt(&mut self, is_long: bool) -> bool {
        let most: u32 = if is_long { u32::MAX } else { self.depth().saturating_mul(2) };
        self.zeros.is_rough.load(Ordering::Relaxed) && self.risen < most && self.climb(f64::INFINITY)
    }

    pub(in crate::expression) fn unsettled(&self) -> Error {
        if self.is_measured() {
            return Error::not_representable("a measured value, which needs intervals");
        }
        let bits: u32 = self.aim.bits.saturating_add(GUARD_BITS + self.risen);
        Error::undecided(format!("the digits of a term do not settle within the limit of {bits} bits"))
    }

    fn is_measured(&self) -> bool {
        self.run.program.has(|step| matches!(step, Step::Measured(..)))
    }

    fn greatest_rise(&self) -> u32 {
        let is_slow = |step: &Step| matches!(step, Step::Call(Function::Gamma | Function::LogGamma, ..));
        MAX_RISE_BITS[usize::from(self.aim.float_floor.is_some() || self.run.program.has(is_slow))]
            .max(self.aim.bits.saturating_mul(3))
    }

    /// The rise after which a zero may be believed.
    fn depth(&self) -> u32 {
        self.aim.depth.saturating_add(self.scale())
    }

    /// Where a value of 2⁻ᵏ has occurred, 2k bits may well cancel.
    pub(in crate::expression) fn scale(&self) -> u32 {
        let program: &Program = &self.run.program;
        let sizes = |series: &Puiseux<E>| -> Vec<f64> {
            let terms =
                series.terms_so_far().iter().take(2).filter(|term: &&E| term.try_is_zero() == Ok(false));
            terms.map(E::log2_magnitude).collect()
        };
        let arguments_of_erf: Vec<_> = (self.run.parts())
            .filter_map(|(id, _)| {
                if let Step::Call(Function::Erf, own, _) = program.step(id) { Some(*own) } else { None }
            })
            .collect();
        let scale = |(id, series)| match program.number(id) {
            // 1 − erf c is about exp(−c²).
            _ if arguments_of_erf.contains(&id) => {
                sizes(series).iter().map(|size| size.abs().max((2.0 * size).exp2())).fold(0.0, f64::max)
            }
            Some(value) => bits(value) as f64,
            None => sizes(series).iter().map(|size| size.abs()).fold(0.0, f64::max),
        };
        (2.0 * self.run.parts().map(scale).fold(0.0, f64::max)) as u32
    }

    /// The grid of the result, on the first rung where it exists.
    pub(in crate::expression) fn grid(&mut self) -> Result<Grid> {
        loop {
            match self.result().grid() {
                Err(_) if self.climb_after_error() => {}
                grid => return grid,
            }
        }
    }

    /// One term of any step.
    pub(super) fn term(&mut self, term: Term) -> Result<E> {
        loop {
            let series: Puiseux<E> = self.run.series(term.id);
            let value: Result<E> = series.coefficient(term.exponent).and_then(|value: E| {
                let value: E = term.gap.map_or(Ok(value.clone()), |gap| gap.at(&value))?;
                Arc::clone(&self.zeros).judge(&series, Reach::Output)(term, &value)
            });
            match value {
                Ok(value) if self.shortfall(&value) == 0.0 => return Ok(value),
                Ok(value) if !self.climb(self.shortfall(&value)) => return Err(self.unsettled()),
                Err(error) if !self.climb_after_error() => return Err(error),
                _ => {}
            }
        }
    }

    /// The terms of the result at these indices of its grid.
    pub(super) fn block(&mut self, grid: &Grid, indices: Range<usize>) -> Block<E> {
        loop {
            let (mut block, last): (Block<E>, f64) = self.block_on_this_rung(grid, indices.clone());
            let shortfalls: Vec<f64> = self.shortfalls(&block.terms, last);
            let worst: f64 = shortfalls.iter().copied().fold(0.0, f64::max);
            if worst > 0.0 && self.may_narrow(&block.terms, worst) && self.climb(worst)
                || block.failure.is_some() && self.climb_after_error()
            {
                continue;
            }
            if self.aim.assumes_zeros
                && let Some(first) = shortfalls.iter().position(|bits: &f64| *bits > 0.0)
            {
                block.terms.truncate(first);
                block.failure = Some(self.unsettled());
            }
            return block;
        }
    }

    /// A block, and log₂ of the last term before it that is not zero.
    fn block_on_this_rung(&mut self, grid: &Grid, indices: Range<usize>) -> (Block<E>, f64) {
        let read = |series: Series<E>| {
            let terms = drive(|| series.need(indices.start, indices.end))?;
            let (first, end) = (terms.start.max(indices.start), terms.known.min(indices.end));
            let earlier = terms.stored[..(first - terms.start).min(terms.stored.len())].iter().rev();
            let last: Option<&E> = earlier.into_iter().find(|term: &&E| term.try_is_zero() == Ok(false));
            let block: Block<E> = Block {
                zeros: terms.start,
                terms: (first..end)
                    .map(|index: usize| terms.at(index, series.coefficient_context()))
                    .collect(),
                failure: drive(|| series.need_all(indices.end)).err(),
            };
            Ok((block, last.map_or(0.0, E::log2_magnitude)))
        };
        let failed = |error: Error| (Block { zeros: 0, terms: Vec::new(), failure: Some(error) }, 0.0);
        self.result().on_grid(grid).and_then(read).unwrap_or_else(failed)
    }

    /// Without assumptions, an enclosure of zero is narrow enough once it is that far below the term before it.
    fn shortfalls(&self, terms: &[E], mut last: f64) -> Vec<f64> {
        let of_term = |term: &E| {
            if self.aim.float_floor.is_some_and(|floor: f64| last.max(term.log2_magnitude()) < floor) {
                return 0.0;
            }
            last = if term.try_is_zero() == Ok(false) { term.log2_magnitude() } else { last };
            let is_negligible = |part: &E| {
                part.try_is_zero().is_err() && part.log2_magnitude() <= last - f64::from(self.aim.bits)
            };
            match self.shortfall(term) {
                f64::INFINITY if !self.aim.assumes_zeros => portions(term)
                    .iter()
                    .filter(|part| !is_negligible(part))
                    .map(|part| self.shortfall(part))
                    .fold(0.0, f64::max),
                bits => bits,
            }
        };
        terms.iter().map(of_term).collect()
    }

    /// Whether more bits are worth a try. The width of a measured value stays, and so may an enclosure of zero.
    fn may_narrow(&mut self, terms: &[E], shortfall: f64) -> bool {
        if !self.is_measured() {
            return self.aim.assumes_zeros
                || shortfall.is_finite()
                || self.risen < self.depth().saturating_mul(4);
        }
        let log2_width = |term: &E| match (refinement::<E>().accurate_bits)(term) {
            accurate if accurate > 0.0 => -accurate,
            _ => term.log2_magnitude(),
        };
        let looseness: f64 = terms.iter().map(log2_width).fold(f64::NEG_INFINITY, f64::max);
        looseness < std::mem::replace(&mut self.looseness, looseness) - 1.0
    }
}
