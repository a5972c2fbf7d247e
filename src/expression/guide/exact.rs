//! The same program over the rationals, and failing that over `Symbolic`, with bounded work.
//!
//! What is not generic here is `#[inline]`, so that only programs that use it compile these series.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::{Error, Result};
use crate::expression::assumption::{Ledger, Portion};
use crate::expression::function::Function;
use crate::expression::program::{Program, Step};
use crate::expression::run::{Run, Term, symbolic_cost};
use crate::expression::setting::Bindings;
use crate::series::Puiseux;
use crate::symbolic::Symbolic;
use crate::tower::{Ring, Special};

#[cfg(not(feature = "rug"))]
pub(in crate::expression) type Rational = num_rational::BigRational;
#[cfg(feature = "rug")]
pub(in crate::expression) type Rational = rug::Rational;

/// The work that each source may do, which is about a second: in bytes, and by [`symbolic_cost`].
const RATIONAL_BUDGET: u64 = 1 << 24;
const SYMBOLIC_BUDGET: u64 = 1 << 22;

/// A higher power of a symbolic series could pass the budget in one step.
const LARGEST_SYMBOLIC_POWER: u64 = 32;

/// Each answer of `Undecided` has cost 4,096 bits, so after this many `Symbolic` is asked no more.
const MOST_DOUBTS: usize = 3;

pub(in crate::expression) struct Exact {
    pub(in crate::expression) rational: Run<Rational>,
    pub(in crate::expression) symbolic: Run<Symbolic>,
    doubts: BTreeSet<(Term, Portion)>,
}

pub(in crate::expression) fn too_costly() -> Error {
    Error::invalid_input("the exact terms are too costly")
}

/// A run whose terms fail once their `cost`, by their bytes and the terms before them, adds up to `budget`.
fn budgeted<K: Special<Context = ()>>(
    program: &Arc<Program>,
    budget: u64,
    largest_power: u64,
    cost: fn(u64, u64) -> u64,
) -> Run<K> {
    let spent: Arc<AtomicU64> = Arc::default();
    let mut run: Run<K> = Run::new(program, Bindings::new_in(&()), None, &Ledger::default());
    run.watch = Some(Box::new(move |step: &Step, series: Puiseux<K>| {
        if matches!(step, Step::Call(Function::Power(size, _), ..) if size.unsigned_abs() > largest_power) {
            return Puiseux::failed(too_costly(), &());
        }
        let spent: Arc<AtomicU64> = Arc::clone(&spent);
        series.termwise(move || {
            let (spent, mut count) = (Arc::clone(&spent), 0);
            move |_, term: &K| {
                count += 1;
                let own: u64 =
                    if term.is_known_zero() { 1 } else { cost(term.heap_bytes() as u64, count).min(budget) };
                if spent.fetch_add(own, Ordering::Relaxed) > budget {
                    Err(too_costly())
                } else {
                    Ok(term.clone())
                }
            }
        })
    }));
    run
}

fn value<K: Special>(run: &mut Run<K>, term: Term) -> Result<K> {
    let coefficient: K = run.series(term.id).coefficient_gradually(term.exponent)?;
    term.gap.map_or(Ok(coefficient.clone()), |gap| gap.at(&coefficient))
}

impl Exact {
    #[inline]
    pub(in crate::expression) fn of(program: &Arc<Program>) -> Self {
        Self {
            rational: budgeted(program, RATIONAL_BUDGET, u64::MAX, |bytes, _| bytes + 16),
            symbolic: budgeted(program, SYMBOLIC_BUDGET, LARGEST_SYMBOLIC_POWER, symbolic_cost),
            doubts: BTreeSet::new(),
        }
    }

    /// Whether a term is zero, if that can be proved or refuted.
    #[inline]
    pub(super) fn is_zero(&mut self, term: Term, portion: Portion) -> Option<bool> {
        match value(&mut self.rational, term) {
            Ok(value) => return Some(portion == Portion::Imaginary || value.is_known_zero()),
            Err(Error::NotRepresentable { .. }) => {}
            Err(_) => return None,
        }
        let whole: Symbolic = value(&mut self.symbolic, term).ok()?;
        let value: Symbolic = match portion {
            Portion::Whole => whole,
            _ => {
                (Symbolic::KERNELS.plane?.parts)(&whole)?[usize::from(portion == Portion::Imaginary)].clone()
            }
        };
        if value.is_known_zero() || self.doubts.len() >= MOST_DOUBTS || self.doubts.contains(&(term, portion))
        {
            return value.is_known_zero().then_some(true);
        }
        let answer: Option<bool> = value.try_is_zero().ok();
        self.doubts.extend(answer.is_none().then_some((term, portion)));
        answer
    }
}
