//! Reciprocals, with i and roots cleared from the denominator so that equal values look alike.

use num_bigint::BigInt;

use super::Symbolic;
use super::form::{Form, Terms};
use super::generator::{Kind, Slot};
use super::integers::small_factors;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// The highest degree of the field over which a denominator is cleared. Beyond it, the roots stay there.
const HIGHEST_CLEARED: u64 = 128;

/// The same beside other generators, in which the norm has that many times the degree.
const HIGHEST_CLEARED_IN_VARIABLES: u64 = 4;

impl Symbolic {
    pub(super) fn reciprocal(&self) -> Result<Self> {
        if self.try_is_zero()? {
            return Err(Error::division_by_zero());
        }
        Ok(self.cleared().unwrap_or_else(|| self.flipped()))
    }

    /// The parts of a value that is not zero, exchanged.
    pub(super) fn flipped(&self) -> Self {
        Self::of(self.form().and_then(|form| {
            let Form { slots, numerator, denominator } = Form::clone(form);
            if numerator.is_zero() {
                return Err(Error::undecided("a denominator is zero for some ranges of the parameters"));
            }
            Form::of_coprime(slots, denominator, numerator)
        }))
    }

    /// The reciprocal as a product of conjugates over their norm, if there is anything to clear and it can be done.
    fn cleared(&self) -> Option<Self> {
        let form: &Form = self.form().ok().filter(|form| highest_root(form).is_some())?;
        let is_number: bool = form.slots.iter().all(|slot: &Slot| slot.generator.is_algebraic);
        let mut budget: u64 = if is_number { HIGHEST_CLEARED } else { HIGHEST_CLEARED_IN_VARIABLES };
        let (mut above, mut below): (Self, Self) = (1.into(), self.clone());
        while let Some(at) = highest_root(below.form().ok()?) {
            let form: &Form = below.form().ok()?;
            let (slot, low, high) =
                (&form.slots[at], form.numerator.valuations()[at], form.numerator.degrees()[at]);
            let factor: Self = if low == high {
                slot.power(slot.grid.max(2) - low)
            } else {
                let step: Step<'_> = Step::new(slot)?;
                budget = Some(budget / step.degree).filter(|left: &u64| *left > 0)?;
                step.adjugate(&form.part(form.numerator.clone())).ok()?
            };
            (above, below) = (above * &factor, below * factor);
        }
        // A conjugate is zero if the generators have a relation that the form does not know.
        (below.try_is_zero() == Ok(false)).then(|| above * below.flipped())?.into_finite().ok()
    }
}

/// The last slot with a relation that occurs in the numerator.
fn highest_root(form: &Form) -> Option<usize> {
    let occurs = |at: usize| form.numerator.terms().any(|(monomial, _)| monomial[at] > 0);
    (0..form.slots.len())
        .rev()
        .find(|at: &usize| form.slots[*at].generator.kind.has_relation() && occurs(*at))
}

/// The step from the field of a variable v down to that of v^`prime`.
struct Step<'a> {
    slot: &'a Slot,
    prime: u64,
    degree: u64,
}

impl<'a> Step<'a> {
    fn new(slot: &'a Slot) -> Option<Self> {
        let prime: u64 = small_factors(slot.grid.max(2), HIGHEST_CLEARED).0.first()?.0;
        let is_last_turn: bool = matches!(slot.generator.kind, Kind::Turn(5..)) && slot.grid == prime;
        Some(Self { slot, prime, degree: prime - u64::from(is_last_turn) })
    }

    /// The sum of the conjugates of a value whose denominator lacks the variable.
    fn trace(&self, value: &Symbolic) -> Result<Symbolic> {
        let form: &Form = value.form()?;
        let at: Option<usize> = form.slots.iter().position(|slot| slot.generator == self.slot.generator);
        let Some(at) = at else { return Ok(value * self.degree as i64) };
        let (finer, mut terms): (u64, Vec<(Vec<u64>, BigInt)>) =
            (self.slot.grid / form.slots[at].grid, Vec::new());
        for (monomial, coefficient) in form.numerator.terms() {
            if (monomial[at] * finer).is_multiple_of(self.prime) {
                terms.push((monomial.to_vec(), coefficient * self.degree));
            } else if self.degree < self.prime {
                terms.push(([&monomial[..at], &[0], &monomial[at + 1..]].concat(), -coefficient));
            }
        }
        let numerator: Terms = Terms::of_terms(form.slots.len(), terms);
        Ok(Symbolic::of(Form::normal(form.slots.clone(), numerator, form.denominator.clone())))
    }

    /// The product of the other conjugates up to sign, by the recurrence of Faddeev and Le Verrier.
    fn adjugate(&self, value: &Symbolic) -> Result<Symbolic> {
        (1..self.degree).try_fold(Symbolic::from(1), |adjugate: Symbolic, index: u64| {
            let product: Symbolic = adjugate * value;
            Ok(&product - self.trace(&product)? / index as i64)
        })
    }
}
