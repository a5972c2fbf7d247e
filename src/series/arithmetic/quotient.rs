//! Division.

use super::Convolution;
use super::divisor::Divisor;
use crate::error::Error;
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Lead, Output, Rule, Step, Terms};
use crate::tower::Ring;
use crate::tower::kernels::{Batch, QuickArithmetic};

impl<C: Ring> Series<C> {
    /// 1/f. Reading fails if the constant term is zero; [`Puiseux`](crate::series::Puiseux) has poles.
    pub fn recip(&self) -> Self {
        1 / self
    }

    pub(crate) fn over(&self, divisor: &Self) -> Self {
        let (above, below) = (self.shape(), divisor.shape());
        let shift: Option<usize> = (below.is_open() || below.is_monomial()).then_some(below.valuation);
        let valuation: usize = shift.map_or(0, |shift: usize| above.valuation.saturating_sub(shift));
        let end: usize = match shift {
            _ if above.is_zero() => 0,
            Some(shift) if below.is_monomial() => above.shifted_end(0, shift),
            _ => ENDLESS,
        };
        Blueprint::on(self).and(divisor).spanning(valuation, end).checked_if(true).build(Quotient {
            numerator: self.clone(),
            denominator: divisor.clone(),
            numerator_lead: Lead::of(self),
            denominator_lead: Lead::of(divisor),
            shift,
            leading: None,
            convolution: Convolution::new(),
        })
    }
}

/// qₖ = (aₖ − Σ_{j≥1} bⱼ qₖ₋ⱼ)/b₀, once the leading zeros of both are cancelled.
struct Quotient<C: Ring> {
    numerator: Series<C>,
    denominator: Series<C>,
    numerator_lead: Lead,
    denominator_lead: Lead,
    /// The valuation of the denominator: found, or declared and checked when its term is first needed.
    shift: Option<usize>,
    leading: Option<Divisor<C>>,
    convolution: Convolution<C>,
}

impl<C: Ring> Quotient<C> {
    fn shift(&mut self) -> Step<usize> {
        if self.shift.is_none() {
            self.shift = self.denominator_lead.find(&self.denominator, "the divisor")?;
        }
        self.shift.ok_or_else(|| Error::division_by_zero().into())
    }

    fn find_leading(&mut self, shift: usize) -> Step {
        if self.leading.is_none() {
            let leading: C = self.denominator.need_term(shift)?;
            if leading.is_known_zero() {
                return Err(if self.denominator.shape().is_open() {
                    Error::undefined(format!(
                        "a divisor inside its own definition is zero at x^{shift}: declare its valuation"
                    ))
                } else {
                    Error::division_by_zero()
                }
                .into());
            }
            self.leading = Some(Divisor::new(leading));
        }
        Ok(())
    }

    /// Searches the numerator below `bound`, and refuses a term that the divisor does not cancel.
    fn search_numerator(&mut self, shift: usize, bound: usize) -> Step {
        self.numerator_lead.search_below(&self.numerator, bound)?;
        if self.numerator_lead.index < shift {
            return Err(Error::undefined("the quotient has a pole, so it is not a power series").into());
        }
        Ok(())
    }
}

impl<C: Ring> Rule<C> for Quotient<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let shift: usize = self.shift()?;
        self.search_numerator(shift, out.next() + shift + 1)?;
        let first: usize = self.numerator_lead.index;
        let zeros: usize = first - shift;
        if out.next() < zeros {
            return out.push_zeros_to(count.min(zeros));
        }
        self.find_leading(shift)?;

        // From here, indices count from the first nonzero term of each of the three series.
        let next: usize = out.next() - zeros;
        let above: Terms<'_, C> = self.numerator.need(first + next, count + shift)?;
        let length: usize = (count - zeros).min(above.known - first);
        let below: Terms<'_, C> = self.denominator.need(shift + next, shift + length)?;
        let length: usize = length.min(below.known - shift);
        let (numerator, denominator) = (above.from(first), below.from(shift));
        if out.is_long_step(zeros + length)
            && !below.is_tiny_polynomial()
            && out.try_batch(Batch::Quotient { numerator, denominator }, zeros, zeros + length)?
        {
            return Ok(());
        }
        let Some(leading) = &self.leading else { return Ok(()) };
        self.convolution.expect(next.saturating_sub(1)..length - 1);
        for index in next..length {
            let mut rest: C = above.at(first + index, out.context);
            if index > 0 && denominator.len() > 1 {
                rest = rest.quick_sub(&self.convolution.term(
                    &denominator[1..],
                    out.from(zeros),
                    index - 1,
                    out.context,
                ));
            }
            out.push(leading.divide(rest)?)?;
        }
        Ok(())
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        let shift: usize = self.shift()?;
        self.find_leading(shift)?;
        self.search_numerator(shift, shift)
    }
}
