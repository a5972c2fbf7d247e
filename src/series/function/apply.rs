//! Functions given by their value at the constant term and their derivative.

use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::{Blueprint, Output, Rule, Step, Twins};
use crate::tower::Ring;

/// A value that jumps across a cut changes within this many leading bits.
const CUT_JUMP_BITS: f64 = 8.0;

impl<C: Ring> Series<C> {
    /// F(f), for a function F of your own: F(f₀) + ∫ F′(f)·f′.
    ///
    /// `value` gives F at the constant term, and is called when the series is first read. `derivative` builds
    /// F′(f) from f.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// // The Gudermannian, whose derivative is 1/cosh.
    /// let gd = Series::<f64>::x().apply(|c| Ok(c.sinh().atan()), |f| f.cosh().recip());
    /// assert_eq!(gd.coefficient(3)?, -1.0 / 6.0);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn apply(
        &self,
        value: impl Fn(&C) -> Result<C> + Send + 'static,
        derivative: impl FnOnce(&Self) -> Self,
    ) -> Self {
        self.at_constant_term(value) + (derivative(self) * self.derivative()).integral()
    }

    /// The constant series `value(f₀)`.
    pub(crate) fn at_constant_term(&self, value: impl Fn(&C) -> Result<C> + Send + 'static) -> Self {
        self.deferred(0, 1, move |_, constant: &C| Ok(Self::constant(value(constant)?)))
    }

    /// The series that `build` makes from this one and its constant term, on first reading. Its terms outside
    /// `valuation..end` must be zero.
    pub(crate) fn deferred(
        &self,
        valuation: usize,
        end: usize,
        build: impl Fn(&Self, &C) -> Result<Self> + Send + 'static,
    ) -> Self {
        let rule: Deferred<C> = Deferred { argument: self.clone(), build: Box::new(build), built: None };
        Blueprint::on(self).spanning(valuation, end).checked_if(true).build(rule)
    }

    /// [`deferred`](Self::deferred), for a function that keeps zero and has slope 1 there, or for any other.
    pub(crate) fn deferred_function(
        &self,
        keeps_zero: bool,
        build: impl Fn(&Self, &C) -> Result<Self> + Send + 'static,
    ) -> Self {
        let valuation: usize = if keeps_zero { self.shape().valuation } else { 0 };
        self.deferred(valuation, self.shape().end_of_function(), build)
    }
}

type Build<C> = Box<dyn Fn(&Series<C>, &C) -> Result<Series<C>> + Send>;

struct Deferred<C: Ring> {
    argument: Series<C>,
    build: Build<C>,
    built: Option<Series<C>>,
}

impl<C: Ring> Deferred<C> {
    fn built(&mut self) -> Step<&Series<C>> {
        let built: Series<C> = match self.built.take() {
            Some(built) => built,
            None => (self.build)(&self.argument, &self.argument.need_term(0)?)?,
        };
        Error::require_same(&self.argument.node.context, &built.node.context)?;
        Ok(self.built.insert(built))
    }
}

impl<C: Ring> Rule<C> for Deferred<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        out.copy_to(count, &self.built()?.need(out.next(), count)?)
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        self.built()?.need_settled()
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        let Some(built) = &self.built else { return Ok(None) };
        let moved: C = twins.of(&self.argument).need_term(0)?;
        let first: C = built.need_term(0)?;
        // The value follows noise in the constant term, but not off its domain or across a cut.
        let change: Option<C> = (self.build)(&Series::constant(moved.clone()), &moved)
            .and_then(|value: Series<C>| Ok(value.head()? - &first))
            .ok()
            .filter(|change: &C| change.log2_magnitude() < first.log2_magnitude().max(0.0) - CUT_JUMP_BITS);
        Ok(Some(change.into_iter().fold(twins.of(built), |twin: Series<C>, change: C| twin + change)))
    }
}
