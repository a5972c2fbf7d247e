//! Differential and implicit equations.

use super::Series;
use super::graph::{Blueprint, Output, Rule, Stall, Step, Terms};
use crate::error::Error;
use crate::number::canonical;
use crate::tower::Ring;

impl<C: Ring> Series<C> {
    /// The solution y of y′ = `slope(x, y)` with y(0) = `initial`.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let tangent = Series::initial_value(0.0, |_x, y| y * y + 1);
    /// assert_eq!(tangent.coefficient(3)?, 1.0 / 3.0);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn initial_value(initial: C, slope: impl FnOnce(&Self, &Self) -> Self) -> Self {
        let context: C::Context = initial.context();
        let valuation: usize = initial.is_known_zero().into();
        Self::fixed_point_with_valuation_in(&context, valuation, |y: &Self| {
            slope(&Self::x_in(&context), y).integral_with(initial)
        })
    }

    /// The solution y of `equation(x, y)` = 0 with y(0) = `root`, by Newton's method.
    ///
    /// `equation` is called twice each time that the number of terms doubles, and must not differentiate or
    /// shift y. Reading fails unless `root` is a simple root at x = 0; a float must be right in half its bits.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let circle = Series::implicit(1.0, |x, y| x * x + y * y - 1);
    /// assert_eq!(circle.coefficients(5)?, [1.0, 0.0, -0.5, 0.0, -0.125]);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn implicit(root: C, equation: impl FnMut(&Self, &Self) -> Self + Send + 'static) -> Self {
        let blueprint: Blueprint<C> = Blueprint::new(&root.context()).with_closure().checked_if(true);
        blueprint.build(Implicit {
            equation,
            root: canonical(root),
            known: 0,
            residual: None,
            correction: None,
        })
    }
}

/// With y right below xⁿ, F(y + p·xⁿ) − F(y) = p·xⁿ·F_y + O(x²ⁿ), which is all that a Newton step needs.
struct Implicit<C: Ring, F> {
    equation: F,
    root: C,
    /// n.
    known: usize,
    /// y, and F(y).
    residual: Option<(Series<C>, Series<C>)>,
    /// F_y, and the terms from n to 2n.
    correction: Option<(Series<C>, Series<C>)>,
}

impl<C: Ring, F: FnMut(&Series<C>, &Series<C>) -> Series<C> + Send> Implicit<C, F> {
    fn start_step(&mut self, terms: &[C], context: &C::Context) {
        let y: Series<C> = Series::listed(terms.to_vec(), true, context);
        let residual: Series<C> = (self.equation)(&Series::x_in(context), &y);
        (self.known, self.residual, self.correction) = (terms.len(), Some((y, residual)), None);
    }

    /// F_y and the correction of the step in hand.
    fn step(&mut self, context: &C::Context) -> Step<(Series<C>, Series<C>)> {
        let (y, residual) = match (&self.correction, &self.residual) {
            (Some(step), _) => return Ok(step.clone()),
            (None, Some(pair)) => pair.clone(),
            (None, None) => {
                self.start_step(std::slice::from_ref(&self.root.clone()), context);
                return self.step(context);
            }
        };
        residual.need_settled()?;
        // In floats the difference loses nothing if p is as large as the terms that it is added to.
        let mut probe: C = C::one_in(context);
        if C::precision_in(context).is_some() {
            let later: &[C] = match residual.need(0, 2 * self.known) {
                Err(Stall::Fail(_)) => &[],
                terms => terms?.stored,
            };
            let sizes = later.iter().chain(y.need_all(self.known)?.stored).chain([&probe]);
            probe = sizes
                .max_by(|a, b| a.log2_magnitude().total_cmp(&b.log2_magnitude()))
                .unwrap_or(&probe)
                .clone();
        }
        let moved: Series<C> =
            (self.equation)(&Series::x_in(context), &(y + Series::monomial(probe.clone(), self.known)));
        let slope: Series<C> = (moved - &residual).skip(self.known) / probe;
        let correction: Series<C> = -(residual.skip(self.known) / &slope);
        Ok(self.correction.insert((slope, correction)).clone())
    }
}

impl<C: Ring, F: FnMut(&Series<C>, &Series<C>) -> Series<C> + Send> Rule<C> for Implicit<C, F> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        if out.next() == 0 {
            return out.push(self.root.clone());
        }
        if out.next() >= 2 * self.known {
            self.start_step(out.from(0), out.context);
        }
        let (correction, known) = (self.step(out.context)?.1, self.known);
        let terms: Terms<'_, C> = correction.need(out.next() - known, (count - known).min(known))?;
        (out.next() - known..terms.known.min(count - known).min(known))
            .try_for_each(|index: usize| out.push_checked(terms.at(index, out.context)))
    }

    fn settle(&mut self, context: &C::Context) -> Step {
        let slope: C = self.step(context)?.0.need_term(0)?;
        let Some((_, residual)) = &self.residual else { return Ok(()) };
        let miss: C = residual.need_term(0)?;
        let allowed: f64 = C::precision_in(context).map_or(f64::NEG_INFINITY, |bits: u32| {
            slope.log2_magnitude() + self.root.log2_magnitude().max(0.0) - f64::from(bits) / 2.0
        });
        if slope.is_known_zero() {
            Err(Error::invalid_input("the root of an implicit equation must be simple").into())
        } else if miss.log2_magnitude() > allowed {
            Err(Error::invalid_input("the given value is not a root of the implicit equation at x = 0")
                .into())
        } else {
            Ok(())
        }
    }
}
