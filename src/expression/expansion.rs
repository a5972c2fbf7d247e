//! An expression as a series.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::assumption::{Assumption, Ledger};
use super::error::{ExpressionError, Outcome};
use super::guide::exact::Exact;
use super::guide::floats::Floats;
use super::guide::ladder::{Aim, Ladder, refinement};
use super::guide::proven::proven;
use super::guide::zeros::Zeros;
use super::locked;
use super::program::Program;
use super::run::{Guide, Run};
use super::setting::{Bindings, Setting};
use super::tree::{Expression, Id};
use crate::error::Error;
use crate::series::{Exponent, IntoExponent, Puiseux, Truncation, checked_exponent};
use crate::tower::Special;

/// How many bits of cancellation intervals see through before they believe a zero.
const DEPTH_BITS: u32 = 4096;

/// The lazy series of an expression, which can trace an error to its place.
///
/// The exponents are of x − a, or of ±1/x. What the terms are depends on the type:
///
/// | Type | Terms |
/// |---|---|
/// | exact | exact |
/// | `Interval`, `ComplexInterval` | enclosures; the working precision rises until each part is narrow, or is zero |
/// | floats | at least the first 64 are rounded from such enclosures; later ones have the errors of float arithmetic |
pub struct Expansion<C: Special> {
    series: Puiseux<C>,
    pub(super) program: Arc<Program>,
    pub(super) source: Source<C>,
    ledger: Ledger,
}

pub(super) enum Source<C: Special> {
    Once(Box<Mutex<Run<C>>>),
    Ladder(Arc<Mutex<Ladder<C>>>),
    Floats(Arc<Floats<C>>),
}

impl Expression {
    /// The series about zero, by [`Setting::expand`].
    ///
    /// # Errors
    /// As for [`Setting::expand_with`].
    pub fn expand<C: Special<Context = ()>>(&self) -> Result<Expansion<C>, ExpressionError> {
        Setting::new().expand(self)
    }

    /// The same at a precision or modulus.
    ///
    /// # Errors
    /// As for [`Setting::expand_with`].
    pub fn expand_in<C: Special>(&self, context: &C::Context) -> Result<Expansion<C>, ExpressionError> {
        Setting::new().expand_in(self, context)
    }

    /// The value of a formula without a variable, whose free names are parameters.
    ///
    /// ```
    /// use huygens::expression::Expression;
    /// use huygens::symbolic::Symbolic;
    ///
    /// let value: Symbolic = Expression::parse("sin(a + pi/2) + zeta(2)")?.value_in(&())?;
    /// assert!(Expression::parse(&value.to_string())?.value_in::<Symbolic>(&())? == value);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// Why it is no such formula, or has no value in the type.
    pub fn value_in<C: Special>(&self, context: &C::Context) -> Result<C, ExpressionError> {
        let constant: Expansion<C> = Expansion::new(
            Program::of_constant(&Setting::new(), self)?.into(),
            false,
            Bindings::new_in(context),
        );
        constant.series.coefficient(0).map_err(|error: Error| constant.explain(error, 1))
    }
}

impl Setting {
    /// The series of an expression, over a type that needs no context.
    ///
    /// # Errors
    /// As for [`expand_with`](Self::expand_with).
    pub fn expand<C: Special<Context = ()>>(
        &self,
        expression: &Expression,
    ) -> Result<Expansion<C>, ExpressionError> {
        self.expand_in(expression, &())
    }

    /// The same at a precision or modulus.
    ///
    /// # Errors
    /// As for [`expand_with`](Self::expand_with).
    pub fn expand_in<C: Special>(
        &self,
        expression: &Expression,
        context: &C::Context,
    ) -> Result<Expansion<C>, ExpressionError> {
        self.expand_with(expression, &Bindings::new_in(context))
    }

    /// The series of an expression that uses `bindings`.
    ///
    /// This reads only the first terms of the parts, to find poles, branch points and sides of cuts. Later terms cost
    /// what the same operations on [`Puiseux`] do, over intervals once for each precision that is tried.
    ///
    /// # Errors
    /// A name without a meaning, a doubt about the variable, or arithmetic on numbers that is undefined or over a
    /// limit. All other errors come when terms are read.
    pub fn expand_with<C: Special>(
        &self,
        expression: &Expression,
        bindings: &Bindings<C>,
    ) -> Result<Expansion<C>, ExpressionError> {
        Ok(Expansion::new(
            Program::of_series(self, expression, &bindings.names)?.into(),
            self.assumes_zeros,
            bindings.clone(),
        ))
    }
}

impl<C: Special> Expansion<C> {
    fn new(program: Arc<Program>, assumes_zeros: bool, bindings: Bindings<C>) -> Self {
        let ledger: Ledger = Ledger::default();
        let is_opaque: bool = program.roots.iter().any(|root: &Id| program.traits(*root).is_opaque);
        let once = |guide: Option<Arc<dyn Guide<C>>>, bindings: Bindings<C>| {
            let mut run: Run<C> = Run::new(&program, bindings, guide, &ledger);
            (run.judged_result(), Source::Once(Box::new(Mutex::new(run))))
        };
        let (series, source) = match C::precision_in(&bindings.context) {
            None => once(None, bindings),
            Some(bits) if const { C::KERNELS.refinement.is_some() } && !is_opaque => {
                let aim: Aim = Aim { bits, depth: DEPTH_BITS, assumes_zeros, float_floor: None };
                let ladder: Arc<Mutex<Ladder<C>>> = Arc::new(Mutex::new(Ladder::new(&program, aim, &ledger)));
                (proven(&ladder, &bindings.context), Source::Ladder(ladder))
            }
            Some(_) if const { C::KERNELS.enclosure.is_some() } => {
                let exact = Arc::new(Mutex::new(Exact::of(&program)));
                let zeros: Zeros =
                    Zeros { exact, ledger: ledger.clone(), assumes_below: None, is_rough: false.into() };
                once(Some(Arc::new(zeros)), bindings)
            }
            Some(bits) => {
                let (floats, series) = Floats::expand(&program, bindings, bits, &ledger);
                (series, Source::Floats(floats))
            }
        };
        Self { series, program, source, ledger }
    }

    /// The series itself, for all that a [`Puiseux`] can do. [`explain`](Self::explain) traces its errors.
    pub fn series(&self) -> &Puiseux<C> {
        &self.series
    }

    /// The variables, as [`Setting::variables_of`] gives them.
    pub fn variables(&self) -> &[String] {
        &self.program.variables
    }

    /// The terms below `order`, or below a lower order if the expression has an O(…).
    ///
    /// # Errors
    /// As for [`Puiseux::truncate`], with the place.
    pub fn truncate(&self, order: impl IntoExponent) -> Result<Truncation<C>, ExpressionError> {
        let order: Exponent = checked_exponent(order).map_err(|error: Error| self.at_root(error))?;
        self.series.truncate(order).map_err(|error: Error| self.explain(error, order))
    }

    /// Traces an error that came from reading the series below `order` to the innermost part that has it.
    pub fn explain(&self, error: Error, order: impl IntoExponent) -> ExpressionError {
        let Ok(order) = checked_exponent(order) else { return self.at_root(error) };
        let is_same = |own: &Error| *own == error;
        let is_alike = |own: &Error| std::mem::discriminant(own) == std::mem::discriminant(&error);
        let culprit: Option<Id> = match &self.source {
            Source::Once(run) => locked(run).culprit(is_same, order),
            Source::Ladder(ladder) => locked(ladder).run.culprit(is_same, order),
            Source::Floats(floats) => floats.culprit(is_same, is_alike, order),
        };
        self.program.failure(culprit.unwrap_or(self.program.roots[0]), error)
    }

    /// What has been taken as zero without proof, for the terms that were read so far.
    pub fn assumptions(&self) -> Vec<Assumption> {
        self.ledger.listed(&self.program)
    }

    /// The same enclosures at another precision, without assumptions.
    pub(super) fn at_bits(&self, bits: u32) -> Self {
        Self::new(Arc::clone(&self.program), false, Bindings::new_in(&(refinement::<C>().at_bits)(bits)))
    }

    pub(super) fn at_root(&self, error: Error) -> ExpressionError {
        self.program.failure(self.program.roots[0], error)
    }

    pub(super) fn explained<T>(&self, outcome: crate::Result<T>, terms: usize) -> Outcome<T> {
        outcome.map_err(|error: Error| match error {
            Error::LimitExceeded { .. } => self.at_root(error),
            _ => self.explain(error, terms),
        })
    }
}

impl<C: Special> fmt::Debug for Expansion<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Expansion").field(&self.series).finish()
    }
}
