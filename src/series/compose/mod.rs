//! Composition.

mod steps;

use steps::BabyGiant;

use super::Series;
use super::graph::{Blueprint, ENDLESS, Lead, Output, Rule, Step, Terms, Twins, is_zero};
use super::limits::{MAX_SERIES_BYTES, out_of_room, require_room};
use crate::error::Error;
use crate::tower::Ring;
use crate::tower::kernels::{Batch, QuickArithmetic};

/// A polynomial of at most this degree is evaluated at a series by plain arithmetic.
const LOW_DEGREE: usize = 8;

/// The highest degree of a polynomial that is evaluated at a series with a constant term.
const MAX_SHIFTED_DEGREE: usize = 1 << 20;

/// So many leading zeros of f(g) − f₀ pay for taking a power of g out in front.
const FEWEST_ZEROS_TO_FACTOR: usize = 16;

/// So many short steps after a batch repeat it, as an online method would have to start from the first term.
const REPEATED_BATCHES: u32 = 16;

impl<C: Ring> Series<C> {
    /// f(g). The constant term of g must be zero, unless f is a polynomial.
    ///
    /// Either may be an unknown of a recursive definition. Over residues and rationals n terms cost
    /// O(M(n) log n); over other types, O(√n·M(n) + n²).
    pub fn compose(&self, inner: &Self) -> Self {
        self.composed(inner, true)
    }

    fn composed(&self, inner: &Self, may_factor: bool) -> Self {
        let (f, g) = (*self.shape(), *inner.shape());
        let least: usize = if f.is_polynomial() { g.valuation } else { g.valuation.max(1) };
        let (valuation, end) = match (f.end, g.end) {
            (0, _) => (0, 0),
            (1, _) | (_, 0) => (f.valuation, 1),
            (ENDLESS, _) | (_, ENDLESS) => (f.valuation.saturating_mul(least), ENDLESS),
            _ => (f.valuation.saturating_mul(least), (f.end - 1).saturating_mul(g.end - 1).saturating_add(1)),
        };
        Blueprint::on(self).and(inner).spanning(valuation, end).checked_if(g.valuation == 0).build(Compose {
            outer: self.clone(),
            inner: inner.clone(),
            outer_lead: Lead::from(self, 1),
            inner_lead: Lead::from(inner, 1),
            may_factor,
            delegate: None,
            batches: Batches::default(),
            steps: None,
        })
    }

    /// A polynomial at any series, by halves: low(g) + g^m·high(g).
    fn evaluate_polynomial(coefficients: &[C], argument: &Self) -> Self {
        let mut parts: Vec<Self> = coefficients.iter().cloned().map(Self::constant).collect();
        let mut power: Self = argument.clone();
        while parts.len() > 1 {
            let join = |pair: &[Self]| {
                pair.get(1).map_or_else(|| pair[0].clone(), |high: &Self| high * &power + &pair[0])
            };
            parts = parts.chunks(2).map(join).collect();
            power = &power * &power;
        }
        parts.pop().unwrap_or_else(|| argument.times_zero())
    }
}

/// Decides when composition and reversion try their batch kernel.
#[derive(Default)]
pub(super) struct Batches {
    repeats_left: u32,
}

impl Batches {
    pub(super) fn is_due(&self, out: &Output<'_, impl Ring>, count: usize) -> bool {
        out.is_long_step(count) || self.repeats_left > 0
    }

    pub(super) fn run<C: Ring>(
        &mut self,
        out: &mut Output<'_, C>,
        batch: Batch<'_, C>,
        count: usize,
    ) -> Step<bool> {
        let left: u32 = if out.is_long_step(count) { REPEATED_BATCHES } else { self.repeats_left - 1 };
        let is_done: bool = out.try_batch(batch, 0, count)?;
        self.repeats_left = if is_done { left } else { 0 };
        Ok(is_done)
    }
}

struct Compose<C: Ring> {
    outer: Series<C>,
    inner: Series<C>,
    /// The first nonzero terms after the constant ones.
    outer_lead: Lead,
    inner_lead: Lead,
    /// Whether a power of g may be taken out in front. Doing so again and again would be Horner's slow rule.
    may_factor: bool,
    /// A simpler series with the same terms from here on.
    delegate: Option<Series<C>>,
    batches: Batches,
    steps: Option<BabyGiant<C>>,
}

impl<C: Ring> Compose<C> {
    /// The composition by arithmetic, if the outer series is a polynomial that calls for that.
    fn as_polynomial(&self) -> Step<Option<Series<C>>> {
        let shape = self.outer.shape();
        if !shape.is_polynomial() || shape.is_open() {
            return Ok(None);
        }
        let span: usize = shape.end - shape.valuation;
        // A kernel does better than these nodes, where the inner series can be read ahead.
        let lowest: usize =
            if C::KERNELS.has_every_batch && !self.inner.shape().is_scarce() && shape.valuation <= 1 {
                1
            } else {
                LOW_DEGREE
            };
        if span > lowest + 1 && self.inner.need_term(0)?.is_known_zero() {
            return Ok(None);
        }
        if span > MAX_SHIFTED_DEGREE {
            return Err(Error::limit_exceeded(
                "the degree of a shifted polynomial",
                MAX_SHIFTED_DEGREE as u64,
            )
            .into());
        }
        let terms: Terms<'_, C> = self.outer.need_all(shape.end)?;
        let value: Series<C> = Series::evaluate_polynomial(terms.stored, &self.inner);
        Ok(Some(if terms.start == 0 { value } else { value * self.inner.powu(terms.start as u64) }))
    }

    /// Writes the zeros that follow from the leading zeros of f − f₀ and g, until both valuations are found.
    fn search(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let (f, g) = (&mut self.outer_lead, &mut self.inner_lead);
        if out.zeros_below(f.index.saturating_mul(g.index), count)? {
            Ok(())
        } else if !f.is_found
            && (g.is_found || self.inner.shape().is_scarce() && !self.outer.shape().is_open())
        {
            f.skip_zeros_below(&self.outer, f.index + 1)
        } else {
            g.skip_zeros_below(&self.inner, g.index + 1)
        }
    }

    /// The composition by a cheaper or more sparing route, if the two valuations open one.
    fn simplified(&self) -> Step<Option<Series<C>>> {
        let (power, stride) = (self.outer_lead.index, self.inner_lead.index);
        if self.inner.shape().end == stride + 1 {
            let factor: C = self.inner.need_term(stride)?;
            let is_one: bool = (C::one_in(&factor.context()) - &factor).is_known_zero();
            let scaled: Series<C> = if is_one { self.outer.clone() } else { self.outer.dilated(factor) };
            return Ok(Some(scaled.stretched(stride)));
        }
        // g^m needs fewer terms of g than g does.
        let is_spared: bool = power > 1 && self.inner.shape().is_scarce()
            || self.may_factor && power.saturating_mul(stride) >= FEWEST_ZEROS_TO_FACTOR;
        let rest = || self.outer.skip(power).composed(&self.inner, false);
        Ok(is_spared.then(|| self.inner.powu(power as u64) * rest()))
    }
}

impl<C: Ring> Rule<C> for Compose<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        if self.delegate.is_none() && out.next() == out.start {
            self.delegate = self.as_polynomial()?;
        }
        if let Some(delegate) = &self.delegate {
            return out.copy_to(count, &delegate.need(out.next(), count)?);
        }
        if out.next() == 0 {
            let constant: C = self.outer.need_term(0)?;
            return if constant.is_known_zero() {
                out.zeros_below(1, count).map(drop)
            } else {
                out.push(constant)
            };
        }
        if !self.outer_lead.is_found || !self.inner_lead.is_found {
            return self.search(out, count);
        }
        self.delegate = self.simplified()?;
        if self.delegate.is_some() {
            return Ok(());
        }

        let stride: usize = self.inner_lead.index;
        let inner: Terms<'_, C> = self.inner.need(out.next(), count)?;
        let count: usize = count.min(inner.known);
        let outer: Terms<'_, C> = self.outer.need(out.next() / stride, count.div_ceil(stride))?;
        let count: usize = count.min(outer.known.saturating_mul(stride));
        require_room::<C>(count, out.context)?;
        if self.batches.is_due(out, count) {
            let (f, g) =
                (outer.dense(0, count.div_ceil(stride), out.context), inner.dense(0, count, out.context));
            if self.batches.run(out, Batch::Compose { outer: &f, inner: &g }, count)? {
                return Ok(());
            }
        }
        let degree: usize = count.div_ceil(stride).min(self.outer.shape().end);
        // The powers of g are about √degree series of this length.
        let term_bytes: usize = size_of::<C>() + inner.stored.last().map_or(0, C::heap_bytes);
        if degree.isqrt().saturating_mul(count).saturating_mul(term_bytes) > MAX_SERIES_BYTES / 2 {
            return Err(out_of_room().into());
        }
        let steps: &mut BabyGiant<C> = match &mut self.steps {
            Some(steps) if steps.suits(degree) => steps,
            slot => slot.insert(BabyGiant::new(stride, degree)),
        };
        out.push_all(steps.terms(&outer, inner.from(stride), out.next()..count, out.context))
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        let is_evaluable: bool = self.outer.shape().is_polynomial() && !self.outer.shape().is_open();
        if !is_evaluable && !is_zero(&self.inner.need_term(0)?)? {
            return Err(
                Error::undefined("the inner series of a composition must have constant term zero").into()
            );
        }
        Ok(())
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.outer).compose(&twins.of(&self.inner))))
    }
}

impl<C: Ring> Series<C> {
    /// f(`factor`·x).
    pub(crate) fn dilated(&self, factor: C) -> Self {
        // The power is kept as finite nonzero parts, since it may leave a float's range before the term does.
        let mut parts: Vec<C> = vec![C::one_in(&self.node.context)];
        let mut reached: usize = 0;
        self.termwise(move |index: usize, term: &C| {
            if term.is_known_zero() {
                return Ok(term.clone());
            }
            if C::KERNELS.enclosure.as_ref().is_some_and(|kind| kind.turns) {
                return Ok(factor.try_powi(index as i64)? * term);
            }
            let step: C = factor.try_powi((index - reached) as i64)?;
            let product: C = parts[0].clone().quick_mul(&step);
            let is_in_range = |value: &C| value.is_finite_value() && !value.is_known_zero();
            if C::precision_in(&term.context()).is_none() || is_in_range(&(product.clone() * &product)) {
                parts[0] = product;
            } else {
                parts.insert(0, step);
            }
            reached = index;
            let mut value: C = term.clone();
            for part in &parts {
                value = value.quick_mul(part);
                if !is_in_range(&value) {
                    break;
                }
            }
            Ok(value)
        })
    }
}
