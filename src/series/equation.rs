//! Differential and implicit equations.

use super::Series;
use super::graph::{Blueprint, Output, Rule, Stall, Step, Terms, Twins, is_zero};
use crate::error::Error;
use crate::number::canonical;
use crate::tower::Ring;
use crate::tower::kernels::Enclosure;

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
    /// An interval must be as near, and is replaced by one that is proven to hold the root.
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
        let root: C = canonical(root);
        blueprint.build(Implicit { equation, root, known: 0, residual: None, correction: None, proof: None })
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
    proof: Option<Proof<C>>,
}

/// One step of the interval Newton method at x = 0. If F(c)/F_y(Y) is small beside the radius of a set Y around the
/// point c, then Y holds one root, and so does c − F(c)/F_y(Y).
struct Proof<C: Ring> {
    centre: C,
    log2_radius: f64,
    /// F(c), F(Y) and F(Y + x).
    values: [Series<C>; 3],
}

impl<C: Ring, F: FnMut(&Series<C>, &Series<C>) -> Series<C> + Send> Implicit<C, F> {
    fn start_step(&mut self, terms: &[C], context: &C::Context) {
        let y: Series<C> = Series::listed(terms.to_vec(), true, context);
        let residual: Series<C> = (self.equation)(&Series::x_in(context), &y);
        (self.known, self.residual, self.correction) = (terms.len(), Some((y, residual)), None);
    }

    fn start_proof(&mut self, enclosure: &Enclosure<C>, newton_step: &C) {
        let (centre, context) = ((enclosure.centre)(&self.root), self.root.context());
        let distances: [C; 2] = [newton_step, &(self.root.clone() - &centre)].map(enclosure.around_zero);
        let margin: C = (distances[0].clone() + &distances[1]) * C::from_i64_in(16, &context);
        let (x, around) = (Series::x_in(&context), Series::constant(centre.clone() + &margin));
        let values: [Series<C>; 3] = [&Series::constant(centre.clone()), &around, &(&around + &x)]
            .map(|y: &Series<C>| (self.equation)(&x, y));
        self.proof = Some(Proof { centre, log2_radius: margin.log2_magnitude(), values });
    }

    fn finish_proof(&mut self) -> Step {
        let Some(Proof { centre, log2_radius, values: [miss, still, moved] }) = &self.proof else {
            return Ok(());
        };
        [miss, still, moved].into_iter().try_for_each(Series::need_settled)?;
        let step: C = miss.need_term(0)?.try_div(&(moved.need_term(1)? - still.need_term(1)?))?;
        if step.log2_magnitude() > log2_radius - 1.0 {
            return Err(
                Error::undecided("no root of the implicit equation is proven near the given value").into()
            );
        }
        (self.root, self.residual, self.correction, self.known) = (centre.clone() - step, None, None, 0);
        Ok(())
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
        if self.proof.is_none() {
            let slope: C = self.step(context)?.0.need_term(0)?;
            let Some((_, residual)) = &self.residual else { return Ok(()) };
            let miss: C = residual.need_term(0)?;
            if is_zero(&slope)? {
                return Err(Error::invalid_input("the root of an implicit equation must be simple").into());
            }
            let is_root: bool = match C::precision_in(context) {
                Some(bits) => {
                    let scale: f64 = slope.log2_magnitude() + self.root.log2_magnitude().max(0.0);
                    miss.log2_magnitude() <= scale - f64::from(bits) / 2.0
                }
                None => is_zero(&miss)?,
            };
            if !is_root {
                let complaint: &str = "the given value is not a root of the implicit equation at x = 0";
                return Err(Error::invalid_input(complaint).into());
            }
            match &C::KERNELS.enclosure {
                Some(enclosure) if !miss.is_known_zero() => {
                    self.start_proof(enclosure, &miss.try_div(&slope)?)
                }
                _ => return Ok(()),
            }
        }
        self.finish_proof()
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        // Noise in F(y) moves the solution by that noise over F_y.
        let (Some((y, residual)), Some((slope, correction))) = (&self.residual, &self.correction) else {
            return Ok(None);
        };
        let noise: Series<C> = (twins.of(residual) - residual) / slope;
        Ok(Some(y + correction.shift_up(self.known) + noise))
    }
}
