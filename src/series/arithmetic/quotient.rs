//! Division.

use super::enclosing::{PLAIN_TERMS, may_widen};
use super::{Convolution, ExactStart};
use crate::error::Error;
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Lead, Output, Rule, Step, Terms, Twins, is_zero};
use crate::tower::Ring;
use crate::tower::divisor::Divisor;
use crate::tower::kernels::{Batch, QuickArithmetic};

/// Up to this length, each step of a quotient of enclosures is a batch, however short.
const LONGEST_REPEATED_BATCH: usize = 64;

/// What the recurrence does about the widths of enclosures.
#[derive(Clone, Copy, PartialEq)]
enum Widths {
    /// It hands over to a method that keeps them narrow.
    Guarded,
    /// They cannot grow, as the divisor is nearly constant.
    Harmless,
    /// It replaces each term by its centre, and so gives no enclosure.
    Dropped,
}

impl<C: Ring> Series<C> {
    /// 1/f. Reading fails if the constant term is zero; [`Puiseux`](crate::series::Puiseux) has poles.
    pub fn recip(&self) -> Self {
        1 / self
    }

    pub(crate) fn over(&self, divisor: &Self) -> Self {
        self.quotient(divisor, Widths::Guarded)
    }

    /// a/b as (a·y)/(b·y), where y is a series of points near 1/b.
    fn preconditioned_quotient(&self, divisor: &Self) -> Self {
        let near_inverse: Self = Self::one_in(&self.node.context).quotient(divisor, Widths::Dropped);
        (self * &near_inverse).quotient(&(divisor * &near_inverse), Widths::Harmless)
    }

    fn quotient(&self, divisor: &Self, widths: Widths) -> Self {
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
            widths,
            exact_start: ExactStart::default(),
            preconditioned: None,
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
    widths: Widths,
    exact_start: ExactStart,
    preconditioned: Option<Series<C>>,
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
            if is_zero(&leading)? {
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

    fn require_no_pole(&mut self, shift: usize) -> Step {
        if self.numerator_lead.has_term_below(&self.numerator, shift)? {
            return Err(Error::undefined("the quotient has a pole, so it is not a power series").into());
        }
        Ok(())
    }
}

impl<C: Ring> Rule<C> for Quotient<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let shift: usize = self.shift()?;
        if !self.denominator.shape().is_open() {
            self.find_leading(shift)?;
        }
        self.require_no_pole(shift)?;
        if !self.numerator_lead.is_found && !self.numerator.shape().is_scarce() {
            self.numerator.need(out.next() + shift, count + shift)?;
        }
        self.numerator_lead.skip_zeros_below(&self.numerator, out.next() + shift + 1)?;
        let first: usize = self.numerator_lead.index;
        let zeros: usize = first - shift;
        if out.zeros_below(zeros, count)? {
            return Ok(());
        }
        self.find_leading(shift)?;

        // From here, indices count from the first nonzero term of each of the three series.
        let next: usize = out.next() - zeros;
        let above: Terms<'_, C> = self.numerator.need(first + next, count + shift)?;
        let length: usize = (count - zeros).min(above.known - first);
        let below: Terms<'_, C> = self.denominator.need(shift + next, shift + length)?;
        let mut length: usize = length.min(below.known - shift);
        let (numerator, denominator) = (above.from(first), below.from(shift));
        let batch: Batch<'_, C> = Batch::Quotient { numerator, denominator };
        if self.widths == Widths::Guarded && may_widen(denominator) {
            if self.exact_start.goes_on(out) || length <= PLAIN_TERMS {
                length = next + 1;
            } else if (out.is_long_step(zeros + length) || length <= LONGEST_REPEATED_BATCH)
                && out.try_batch(batch, zeros, zeros + length)?
            {
                return Ok(());
            } else if next < PLAIN_TERMS {
                length = PLAIN_TERMS;
            } else {
                let quotient: &Series<C> = self.preconditioned.get_or_insert_with(|| {
                    self.numerator
                        .skip(first)
                        .preconditioned_quotient(&self.denominator.skip(shift))
                        .shift_up(zeros)
                });
                return out.copy_to(zeros + length, &quotient.need(out.next(), zeros + length)?);
            }
        } else if C::KERNELS.enclosure.is_none()
            && out.is_long_step(zeros + length)
            && out.suits_batch(&below, shift, length, zeros + length)
            && out.try_batch(batch, zeros, zeros + length)?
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
            let term: C = leading.divide(rest)?;
            out.push(match &C::KERNELS.enclosure {
                Some(enclosure) if self.widths == Widths::Dropped => (enclosure.centre)(&term),
                _ => term,
            })?;
        }
        Ok(())
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        let shift: usize = self.shift()?;
        self.find_leading(shift)?;
        self.require_no_pole(shift)
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.numerator) / twins.of(&self.denominator)))
    }
}
