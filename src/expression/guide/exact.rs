//! The same program over the rationals, and failing that over `Symbolic`, with bounded work.
//!
//! What is not generic here is `#[inline]`, so that only programs that use it compile these series.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::{Error, Result};
use crate::expression::assumption::{Ledger, Portion};
use crate::expression::program::Program;
use crate::expression::run::{Run, Term};
use crate::expression::setting::Bindings;
use crate::series::Puiseux;
use crate::symbolic::{Symbolic, work};
use crate::tower::{Ring, Special};

#[cfg(not(feature = "rug"))]
pub(in crate::expression) type Rational = num_rational::BigRational;
#[cfg(feature = "rug")]
pub(in crate::expression) type Rational = rug::Rational;

/// The bytes of rational terms, and the symbolic [`work`], that may be spent. Each is about a second.
const RATIONAL_BUDGET: usize = 1 << 24;
const SYMBOLIC_BUDGET: u64 = 1 << 22;

/// Each answer of `Undecided` has cost 4,096 bits, so after this many only normal forms are looked at.
const MOST_DOUBTS: usize = 3;

pub(in crate::expression) struct Exact {
    pub(in crate::expression) rational: Run<Rational>,
    symbolic: Run<Symbolic>,
    work_left: u64,
    doubts: BTreeSet<(Term, Portion)>,
}

fn value<K: Special>(run: &mut Run<K>, term: Term) -> Result<K> {
    let coefficient: K = run.series(term.id).coefficient_gradually(term.exponent)?;
    term.gap.map_or(Ok(coefficient.clone()), |gap| gap.at(&coefficient))
}

impl Exact {
    #[inline]
    pub(in crate::expression) fn of(program: &Arc<Program>) -> Self {
        let mut rational: Run<Rational> = Run::new(program, Bindings::new_in(&()), None, &Ledger::default());
        let spent: Arc<AtomicUsize> = Arc::default();
        rational.watch = Some(Box::new(move |series: Puiseux<Rational>| {
            let spent: Arc<AtomicUsize> = Arc::clone(&spent);
            series.termwise(move || {
                let spent: Arc<AtomicUsize> = Arc::clone(&spent);
                move |_, term: &Rational| match spent.fetch_add(term.heap_bytes() + 8, Ordering::Relaxed) {
                    ..RATIONAL_BUDGET => Ok(term.clone()),
                    _ => Err(Error::invalid_input("the exact terms are too costly")),
                }
            })
        }));
        let symbolic: Run<Symbolic> = Run::new(program, Bindings::new_in(&()), None, &Ledger::default());
        Self { rational, symbolic, work_left: SYMBOLIC_BUDGET, doubts: BTreeSet::new() }
    }

    /// What `read` finds in the symbolic run, unless the budget ends first.
    pub(in crate::expression) fn symbolically<T>(
        &mut self,
        read: impl FnOnce(&mut Run<Symbolic>) -> Option<T>,
    ) -> Option<T> {
        work::within(&mut self.work_left, || read(&mut self.symbolic))?
    }

    /// Whether a term is zero, if that can be proved or refuted.
    #[inline]
    pub(super) fn is_zero(&mut self, term: Term, portion: Portion) -> Option<bool> {
        match value(&mut self.rational, term) {
            Ok(value) => return Some(portion == Portion::Imaginary || value.is_known_zero()),
            Err(Error::NotRepresentable { .. }) => {}
            Err(_) => return None,
        }
        let may_test: bool = self.doubts.len() < MOST_DOUBTS && !self.doubts.contains(&(term, portion));
        let answer: Result<bool> = self.symbolically(|run: &mut Run<Symbolic>| {
            let whole: Symbolic = value(run, term).ok()?;
            let value: Symbolic = match portion {
                Portion::Whole => whole,
                _ => (Symbolic::KERNELS.plane?.parts)(&whole)?[usize::from(portion == Portion::Imaginary)]
                    .clone(),
            };
            (may_test || value.is_known_zero()).then(|| value.try_is_zero())
        })?;
        self.doubts.extend(answer.is_err().then_some((term, portion)));
        answer.ok()
    }
}
