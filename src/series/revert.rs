//! The compositional inverse.

use super::compose::Batches;
use super::graph::{Blueprint, ENDLESS, Output, Rule, Stall, Step, Terms, Twins, is_zero};
use super::limits::require_room;
use super::{Series, lagrange};
use crate::error::Error;
use crate::tower::Ring;
use crate::tower::kernels::{Batch, QuickArithmetic};

/// Up to this length, Lagrange's formula is run afresh even for each term of a source that cannot be read ahead.
const LONGEST_REPEATED_LAGRANGE: usize = 128;
/// Up to this length, a table of the powers of the inverse beats Newton's iteration.
const LONGEST_BY_POWERS: usize = 40;

impl<C: Ring> Series<C> {
    /// The series g with f(g) = g(f) = x.
    ///
    /// The constant term must be zero and the linear one invertible. Nothing else is divided by, so this works
    /// in any characteristic. It costs one or two [compositions](Self::compose).
    pub fn revert(&self) -> Self {
        let rule: Revert<C> = Revert {
            source: self.clone(),
            batches: Batches::default(),
            over_source: None,
            step: None,
            online: None,
        };
        let end: usize = if self.shape().end == 2 { 2 } else { ENDLESS };
        Blueprint::on(self).spanning(1, end).checked_if(true).build(rule)
    }
}

struct Revert<C: Ring> {
    source: Series<C>,
    batches: Batches,
    /// x/f.
    over_source: Option<Series<C>>,
    /// A step of Newton's iteration, and the index at which it starts.
    step: Option<(usize, Series<C>)>,
    /// g = (x − g²·r(g))/f₁, where f = f₁·x + x²·r.
    online: Option<Series<C>>,
}

impl<C: Ring> Revert<C> {
    fn slope(&self) -> Step<C> {
        if !is_zero(&self.source.need_term(0)?)? {
            return Err(Error::undefined("only a series with constant term zero can be reverted").into());
        }
        let slope: C = self.source.need_term(1)?;
        if is_zero(&slope)? {
            return Err(Error::undefined(
                "the inverse of a series without a linear term is not a power series",
            )
            .into());
        }
        Ok(slope)
    }

    /// Goes on by a method that is not online, and answers whether there is one that pays and succeeds.
    fn leap(&mut self, out: &mut Output<'_, C>, count: usize) -> Step<bool> {
        let known: usize = out.next();
        self.step.take_if(|(start, _)| *start != known);
        if self.step.is_none() && known > 1 && !out.is_long_step(count) {
            return Ok(false);
        }
        let mut end: usize = count;
        while end > LONGEST_BY_POWERS.max(2 * known - 1) {
            end = end / 2 + 1;
        }
        if end <= LONGEST_BY_POWERS {
            let series: Vec<C> = self.source.need_all(end)?.padded(0, end, out.context);
            let terms: Vec<C> = by_powers(&series, out.context).into_iter().skip(known - 1).collect();
            return if terms.is_empty() { Ok(false) } else { out.push_all(terms).map(|()| true) };
        }
        let (_, step) =
            self.step.get_or_insert_with(|| (known, newton_step(&self.source, out.from(1), out.context)));
        let added: usize = end - known;
        let found: Step<Vec<C>> = step.need_all(added).map(|terms| terms.padded(0, added, out.context));
        match found {
            Err(need @ Stall::Need(_)) => Err(need),
            // The recurrence finds the exact term that fails.
            Err(_) => {
                self.step = None;
                Ok(false)
            }
            Ok(terms) => {
                self.step = None;
                out.push_all(terms).map(|()| true)
            }
        }
    }
}

/// The terms from x on, for as long as they are finite: f₁gₖ = −Σ fⱼ·[xᵏ]gʲ, over a table of the powers of g.
fn by_powers<C: Ring>(series: &[C], context: &C::Context) -> Vec<C> {
    let degree: usize = series.iter().rposition(|term| !term.is_known_zero()).unwrap_or(1);
    // Row j is gʲ⁺¹ without its leading zeros.
    let mut rows: Vec<Vec<C>> = (0..degree).map(|row| Vec::with_capacity(series.len() - row)).collect();
    let mut column: Vec<C> = Vec::with_capacity(degree);
    for index in 1..series.len() {
        let powers: usize = degree.min(index);
        column.extend(
            (1..powers)
                .rev()
                .map(|row| C::dot_reversed(&rows[0][..index - row], &rows[row - 1][..index - row], context)),
        );
        let given: C = C::from_i64_in((index == 1).into(), context);
        let rest: C = given.quick_sub(&C::dot_reversed(&series[2..=powers], &column, context));
        let Ok(term) = rest.quick_div(&series[1]).and_then(C::into_finite) else { break };
        rows[0].push(term);
        rows[1..powers].iter_mut().zip(column.drain(..).rev()).for_each(|(row, term)| row.push(term));
    }
    rows.swap_remove(0)
}

/// The terms of the inverse after those `known` from x on: −(f(g) − x)/f′(g), where f′(g) is f(g)′/g′.
///
/// Both come from the one composition, so they belong to the same rounded g, and its errors do not compound.
fn newton_step<C: Ring>(source: &Series<C>, known: &[C], context: &C::Context) -> Series<C> {
    let inverse: Series<C> = Series::listed(known.to_vec(), true, context).shift_up(1);
    let image: Series<C> = source.compose(&inverse);
    -(image.skip(known.len() + 1) * (inverse.derivative() / image.derivative()))
}

impl<C: Ring> Rule<C> for Revert<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let slope: C = self.slope()?;
        let terms: Terms<'_, C> = self.source.need(out.next(), count)?;
        let count: usize = count.min(terms.known);
        if self.batches.is_due(out, count)
            && self.batches.run(out, Batch::Revert { series: &terms.dense(0, count, out.context) }, count)?
        {
            return Ok(());
        }
        // The widths of enclosures would grow exponentially through the fixed point.
        let is_trickling: bool =
            self.source.shape().is_scarce() && !out.is_long_step(count) && count > LONGEST_REPEATED_LAGRANGE;
        if C::KERNELS.enclosure.is_some() && !is_trickling {
            require_room::<C>(count.saturating_mul(count.isqrt()), out.context)?;
            let h: &Series<C> = self.over_source.get_or_insert_with(|| self.source.tail().recip());
            let h: Vec<C> = h.need_all(count - 1)?.padded(0, count - 1, out.context);
            return out.push_all(lagrange::inverse_terms(&h, out.next()..count, out.context)?);
        }
        if self.online.is_none() && !self.source.shape().is_scarce() && self.leap(out, count)? {
            return Ok(());
        }
        let online: &Series<C> = self.online.get_or_insert_with(|| {
            Series::fixed_point_with_valuation_in(out.context, 1, |g: &Series<C>| {
                (Series::<C>::x_in(out.context) - g * g * self.source.skip(2).compose(g)) / slope
            })
        });
        out.copy_to(count, &online.need(out.next(), count)?)
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        self.slope().map(drop)
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.source).revert()))
    }
}
