//! Finds the terms of a corresponding fraction from the residuals of its convergents.
//!
//! The residual f·Bₙ − Aₙ obeys the same recurrence as Bₙ, and each term of the fraction is chosen to cancel its
//! first coefficients. Those lie past the degree of Aₙ, so each is one dot product of Bₙ with the series: n terms
//! take O(n²) operations and O(n) memory.

use super::tableau::Tableau;
use crate::algebra::list::subtract_multiple;
use crate::approximant::Settle;
use crate::approximant::twin::nudged;
use crate::error::{Error, Result};
use crate::series::evaluate::{log2_sum, log2_unit};
use crate::series::graph::is_zero;
use crate::series::{DEFAULT_SEARCH_LIMIT, Series};
use crate::tower::{Ring, dot_operands, product_term};

/// The residual of a rational function is searched to its end, if that is no further than this.
const LONGEST_RATIONAL_SEARCH: usize = 1 << 14;
/// A float within this many bits of its noise is taken for zero.
const NOISE_BITS: f64 = 4.0;
/// Any other must have this share of its bits right.
const SHARE_OF_BITS_NEEDED: f64 = 0.375;

#[derive(Clone)]
pub(super) struct Expander<C: Ring> {
    pub(super) series: Series<C>,
    /// Bounds on the degrees of numerator and denominator, if the series is known to be rational.
    degrees: Option<(usize, usize)>,
    run: Run<C>,
    /// For floats, the same on nudged coefficients. The map from series to fraction magnifies rounding fast.
    twin: Option<Run<C>>,
    pub(super) settle: Settle<C>,
}

#[derive(Clone)]
struct Run<C> {
    coefficients: Vec<C>,
    /// Bₙ and Bₙ₋₁.
    last: Vec<C>,
    before: Vec<C>,
    /// The first coefficient of the previous residual, and the ratio of its second to that.
    lead: C,
    ratio: C,
    /// For enclosures.
    tableau: Option<Tableau<C>>,
}

impl<C: Ring> Run<C> {
    fn residual(&self, index: usize) -> C {
        let kept: Option<&C> = self.tableau.as_ref().and_then(|own: &Tableau<C>| own.last(index));
        kept.cloned()
            .unwrap_or_else(|| product_term(&self.last, &self.coefficients, index, &self.lead.context()))
    }

    fn step(&mut self, index: usize, exponent: usize, uses_second: bool) -> Result<(C, C)> {
        let lead: C = self.residual(index);
        let ratio: C =
            if uses_second { self.residual(index + 1).try_div(&lead)? } else { C::zero_in(&lead.context()) };
        let (factor, linear): (C, C) = (lead.try_div(&self.lead)?, ratio.clone() - &self.ratio);
        let mut next: Vec<C> = self.last.clone();
        subtract_multiple(&mut next, &linear, 1, &self.last);
        subtract_multiple(&mut next, &factor, exponent, &self.before);
        self.before = std::mem::replace(&mut self.last, next);
        (self.lead, self.ratio) = (lead, ratio);
        if let Some(tableau) = &mut self.tableau {
            tableau.step(index, factor.clone(), linear.clone(), exponent);
        }
        Ok((factor, linear))
    }
}

impl<C: Ring> Expander<C> {
    pub(super) fn of(series: &Series<C>) -> Self {
        let context: &C::Context = series.coefficient_context();
        let (lead, ratio): (C, C) = (C::one_in(context), C::zero_in(context));
        let tableau: Option<Tableau<C>> = C::KERNELS.enclosure.map(|_| Tableau::new(context));
        let run: Run<C> = Run {
            coefficients: Vec::new(),
            last: vec![lead.clone()],
            before: Vec::new(),
            lead,
            ratio,
            tableau,
        };
        let twin: Option<Run<C>> =
            (C::precision_in(context).is_some() && C::KERNELS.enclosure.is_none()).then(|| run.clone());
        Self {
            series: series.clone(),
            degrees: series.degree_bound().zip(Some(0)),
            run,
            twin,
            settle: Settle::NONE,
        }
    }

    pub(super) fn of_quotient(numerator: &Series<C>, denominator: &Series<C>) -> Self {
        Self {
            degrees: numerator.degree_bound().zip(denominator.degree_bound()),
            ..Self::of(&(numerator / denominator))
        }
    }

    /// The index of the first nonzero coefficient of the residual, which is not before `start`, or `None` if the
    /// residual is zero. With f = P/Q, Q times the residual is a polynomial, and its degree ends the search.
    pub(super) fn search(&mut self, start: usize) -> Result<Option<usize>> {
        self.series.require_existence()?;
        let mut span: usize = self.series.shape().search_limit.unwrap_or(DEFAULT_SEARCH_LIMIT);
        let end: Option<usize> = self.degrees.map(|(above, below)| {
            span = span.max(LONGEST_RATIONAL_SEARCH);
            above.saturating_add(self.run.last.len()).max(below.saturating_add(start))
        });
        let limit: usize = start.saturating_add(span);
        for index in start..end.unwrap_or(limit).min(limit) {
            if !self.vanishes(index)? {
                return Ok(Some(index));
            }
        }
        if end.is_some_and(|end: usize| end <= limit) {
            return Ok(None);
        }
        Err(Error::undecided(format!(
            "the fraction so far matches the series as far as the search limit, x^{limit}, so it may end here"
        )))
    }

    /// Whether the residual starts at `index`, as it must for the next term to exist, or else is zero.
    /// The Hankel determinant of `size` rows from coefficient `first` on is a multiple of that term.
    pub(super) fn goes_on_at(&mut self, index: usize, form: &str, first: usize, size: usize) -> Result<bool> {
        if !self.vanishes(index)? {
            return Ok(true);
        }
        if self.degrees.is_some() && self.search(index)?.is_none() {
            return Ok(false);
        }
        let entry: String = if first == 0 { "i+j".to_owned() } else { format!("i+j+{first}") };
        Err(Error::undefined(format!(
            "the {form} has no further term: the Hankel determinant det c[{entry}] of size {size} vanishes"
        )))
    }

    /// Cancels coefficient `index` of the residual, and the next one too if `cancels_two`, by
    /// Bₙ₊₁ = (1 − b·x)·Bₙ − a·x^`exponent`·Bₙ₋₁. Gives a and b.
    pub(super) fn step(&mut self, index: usize, exponent: usize, cancels_two: bool) -> Result<(C, C)> {
        let second: Option<C> = cancels_two.then(|| self.residual(index + 1)).transpose()?;
        let uses_second: bool =
            second.is_some_and(|value: C| self.bits_above_noise(&value, index + 1) > NOISE_BITS);
        self.twin.as_mut().map(|twin: &mut Run<C>| twin.step(index, exponent, uses_second)).transpose()?;
        self.run.step(index, exponent, uses_second)
    }

    fn vanishes(&mut self, index: usize) -> Result<bool> {
        let value: C = self.residual(index)?;
        if self.twin.is_none() {
            return is_zero(&self.settle.of(value)?);
        }
        let bits: f64 = self.bits_above_noise(&value, index);
        let precision: u32 = C::precision_in(self.series.coefficient_context()).unwrap_or(0);
        if bits > NOISE_BITS && bits < SHARE_OF_BITS_NEEDED * f64::from(precision) {
            return Err(Error::undecided("rounding leaves too little of the next term: use more precision"));
        }
        Ok(bits <= NOISE_BITS)
    }

    fn residual(&mut self, index: usize) -> Result<C> {
        for next in self.run.coefficients.len()..=index {
            let coefficient: C = self.series.coefficient(next)?;
            if let Some(twin) = &mut self.twin {
                twin.coefficients.extend(nudged(&coefficient, next)?);
            }
            if let Some(tableau) = &mut self.run.tableau {
                tableau.extend(coefficient.clone());
            }
            self.run.coefficients.push(coefficient);
        }
        self.run.residual(index).into_finite()
    }

    /// How far coefficient `index` of the residual stands above its noise: ±∞ in a type that is no float.
    fn bits_above_noise(&self, value: &C, index: usize) -> f64 {
        let Some(twin) = self.twin.as_ref().filter(|_| !value.is_known_zero()) else {
            return if value.is_known_zero() { f64::NEG_INFINITY } else { f64::INFINITY };
        };
        let (left, right) = dot_operands(&self.run.last, &self.run.coefficients, index);
        let sizes = left.iter().zip(right.iter().rev()).map(|(b, c)| b.log2_magnitude() + c.log2_magnitude());
        let rounding: f64 = log2_unit::<C>(&value.context()) + log2_sum(sizes);
        value.log2_magnitude() - rounding.max((twin.residual(index) - value).log2_magnitude())
    }
}
