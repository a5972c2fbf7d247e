//! A series as a stream of coefficients.

use super::Series;
use super::graph::{Blueprint, ENDLESS, Output, Rule, Step, Terms, Twins};
use super::limits::{DEFAULT_SEARCH_LIMIT, require_room};
use crate::error::{Error, Result};
use crate::number::canonical;
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

impl<C: Ring> Series<C> {
    /// Applies `convert` to every coefficient, zeros included, giving a type that needs no context.
    pub fn map<D: Ring<Context = ()>>(&self, convert: impl FnMut(&C) -> D + Send + 'static) -> Series<D> {
        self.map_in(&(), convert)
    }

    /// Applies `convert` to every coefficient, zeros included. This is how a series changes its context.
    pub fn map_in<D: Ring>(
        &self,
        context: &D::Context,
        mut convert: impl FnMut(&C) -> D + Send + 'static,
    ) -> Series<D> {
        self.try_map_indexed_in(context, move |_, term: &C| Ok(convert(term)))
    }

    /// Like [`map_in`](Self::map_in), but `convert` also gets the index and may fail.
    pub fn try_map_indexed_in<D: Ring>(
        &self,
        context: &D::Context,
        mut convert: impl FnMut(usize, &C) -> Result<D> + Send + 'static,
    ) -> Series<D> {
        self.mapped_in(context, move |index: usize, term: &C| convert(index, term).map(canonical))
    }

    /// Maps by a function whose fractions are in lowest terms.
    pub(crate) fn mapped_in<D: Ring>(
        &self,
        context: &D::Context,
        convert: impl FnMut(usize, &C) -> Result<D> + Send + 'static,
    ) -> Series<D> {
        Blueprint::new(context).using(self).with_closure().build(Mapped { source: self.clone(), convert })
    }

    /// Combines the coefficients of two series, index by index.
    pub fn zip_with<D: Ring>(
        &self,
        other: &Series<D>,
        mut combine: impl FnMut(&C, &D) -> C + Send + 'static,
    ) -> Self {
        let combine = move |left: &C, right: &D| canonical(combine(left, right));
        let rule = Zipped { left: self.clone(), right: other.clone(), combine };
        Blueprint::on(self).using(other).with_closure().build(rule)
    }

    /// The running results of a fold: term k is `step(term k − 1, aₖ)`, with `initial` before term 0.
    pub fn scan<D: Ring>(&self, initial: D, mut step: impl FnMut(&D, &C) -> D + Send + 'static) -> Series<D> {
        let mut state: D = initial;
        self.map_in(&state.context(), move |term: &C| {
            state = step(&state, term);
            state.clone()
        })
    }

    /// The series whose term k is a₀ + … + aₖ.
    pub fn running_sums(&self) -> Self {
        self / (1 - Self::x_in(&self.node.context))
    }

    /// The series from its first coefficient that fails `is_skipped`.
    ///
    /// Reading is [`Error::Undecided`] if none does within [the search limit](Self::with_search_limit).
    pub fn skip_while(&self, is_skipped: impl FnMut(&C) -> bool + Send + 'static) -> Self {
        let rule = SkipWhile { source: self.clone(), is_skipped: Some(is_skipped), skipped: 0 };
        Blueprint::on(self).with_closure().build(rule)
    }

    /// The Hadamard product Σ aₖ bₖ xᵏ.
    pub fn hadamard(&self, other: &Self) -> Self {
        let (left, right) = (self.shape(), other.shape());
        Blueprint::on(self)
            .and(other)
            .spanning(left.valuation.max(right.valuation), left.end.min(right.end))
            .build(Hadamard([self.clone(), other.clone()]))
    }

    /// Reads this as an exponential generating function and gives the ordinary one: term k times k!.
    ///
    /// Reading fails at a float that has lost bits to underflow, as 1/171! has in `f64`.
    pub fn to_ordinary(&self) -> Self {
        self.rescaled_by_factorials(|term: &C, factor: &C| {
            if factor.log2_magnitude() > 0.0 {
                require_normal(term)?;
            }
            Ok(term.clone().quick_mul(factor))
        })
    }

    /// Reads this as an ordinary generating function and gives the exponential one: term k over k!.
    pub fn to_exponential(&self) -> Self {
        self.rescaled_by_factorials(C::quick_div)
    }

    fn rescaled_by_factorials(&self, apply: fn(&C, &C) -> Result<C>) -> Self {
        // k! is kept as finite factors, since it overflows a float long before the result does.
        let mut factors: Vec<C> = vec![C::one_in(&self.node.context)];
        let mut reached: usize = 0;
        let skips_below: usize = (C::KERNELS.next_zero_divisor)(1, &self.node.context);
        self.termwise_skipping_below(skips_below, move |index: usize, term: &C| {
            if term.is_known_zero() && C::precision_in(&term.context()).is_some() {
                return Ok(term.clone());
            }
            require_room::<C>(index, &term.context())?;
            while reached < index {
                reached += 1;
                let next: C = C::from_i64_in(reached as i64, &term.context());
                match next.clone().quick_mul(&factors[0]).into_finite() {
                    Ok(product) => factors[0] = product,
                    Err(_) => factors.insert(0, next),
                }
            }
            factors.iter().try_fold(term.clone(), |value: C, factor: &C| apply(&value, factor))
        })
    }

    /// Multiplies each term by a factor of its own, through a function of the crate. That keeps the shape.
    pub(crate) fn termwise(&self, convert: impl FnMut(usize, &C) -> Result<C> + Send + 'static) -> Self {
        self.termwise_skipping_below(ENDLESS, convert)
    }

    /// The same, for a function that must see the zeros from `skips_below` on.
    fn termwise_skipping_below(
        &self,
        skips_below: usize,
        convert: impl FnMut(usize, &C) -> Result<C> + Send + 'static,
    ) -> Self {
        Blueprint::on(self)
            .spanning(self.shape().valuation, self.shape().end)
            .build(Termwise { mapped: Mapped { source: self.clone(), convert }, skips_below })
    }
}

/// For a term that is about to be scaled up, which would show the bits that it has lost.
pub(super) fn require_normal<C: Ring>(term: &C) -> Result<()> {
    let least: f64 = C::KERNELS.log2_least_normal;
    if least.is_finite() && !term.is_known_zero() && term.log2_magnitude() < least {
        return Err(Error::not_representable("a term has underflowed before it was scaled up"));
    }
    Ok(())
}

struct Mapped<C: Ring, F> {
    source: Series<C>,
    convert: F,
}

impl<C: Ring, D: Ring, F: FnMut(usize, &C) -> Result<D> + Send> Rule<D> for Mapped<C, F> {
    fn extend(&mut self, out: &mut Output<'_, D>, count: usize) -> Step {
        let terms: Terms<'_, C> = self.source.need(out.next(), count)?;
        let zero: C = C::zero_in(&self.source.node.context);
        (out.next()..count.min(terms.known)).try_for_each(|index: usize| {
            out.push_checked((self.convert)(index, terms.get(index).unwrap_or(&zero))?)
        })
    }
}

struct Termwise<C: Ring, F> {
    mapped: Mapped<C, F>,
    skips_below: usize,
}

impl<C: Ring, F: FnMut(usize, &C) -> Result<C> + Send> Rule<C> for Termwise<C, F> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let start: usize = self.mapped.source.need(out.next(), count)?.start;
        if out.zeros_below(start.min(self.skips_below), count)? {
            Ok(())
        } else {
            self.mapped.extend(out, count)
        }
    }

    fn rerun(&self, own: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(own.hadamard(&relative_twin(&self.mapped.source, twins))))
    }
}

/// Each term of the twin over that of the series, or 1 for a zero.
fn relative_twin<C: Ring>(series: &Series<C>, twins: &Twins<C>) -> Series<C> {
    let ratio = |moved: &C, term: &C| moved.try_div(term).unwrap_or_else(|_| C::one_in(&term.context()));
    let rule = Zipped { left: twins.of(series), right: series.clone(), combine: ratio };
    let start: usize = series.node.terms().start;
    Blueprint::on(series).spanning(start, ENDLESS).build(rule)
}

struct Hadamard<C: Ring>([Series<C>; 2]);

impl<C: Ring> Rule<C> for Hadamard<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let left: Terms<'_, C> = self.0[0].need(out.next(), count)?;
        if out.zeros_below(left.start, count)? {
            return Ok(());
        }
        let right: Terms<'_, C> = self.0[1].need(out.next(), count.min(left.known))?;
        if out.zeros_below(right.start.min(left.known), count)? {
            return Ok(());
        }
        (out.next()..count.min(left.known).min(right.known)).try_for_each(|index: usize| {
            let product: Option<C> =
                left.get(index).zip(right.get(index)).map(|(a, b)| a.clone().quick_mul(b));
            out.push(product.unwrap_or_else(|| C::zero_in(out.context)))
        })
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.0[0]).hadamard(&twins.of(&self.0[1]))))
    }
}

struct Zipped<C: Ring, D: Ring, F> {
    left: Series<C>,
    right: Series<D>,
    combine: F,
}

impl<C: Ring, D: Ring, F: FnMut(&C, &D) -> C + Send> Rule<C> for Zipped<C, D, F> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let left: Terms<'_, C> = self.left.need(out.next(), count)?;
        let right: Terms<'_, D> = self.right.need(out.next(), count.min(left.known))?;
        let zeros: (C, D) = (C::zero_in(out.context), D::zero_in(&self.right.node.context));
        (out.next()..count.min(left.known).min(right.known)).try_for_each(|index: usize| {
            out.push_checked((self.combine)(
                left.get(index).unwrap_or(&zeros.0),
                right.get(index).unwrap_or(&zeros.1),
            ))
        })
    }
}

struct SkipWhile<C: Ring, F> {
    source: Series<C>,
    /// Gone once a term has failed it.
    is_skipped: Option<F>,
    skipped: usize,
}

impl<C: Ring, F: FnMut(&C) -> bool + Send> Rule<C> for SkipWhile<C, F> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        while let Some(is_skipped) = &mut self.is_skipped {
            if self.skipped >= self.source.shape().search_limit.unwrap_or(DEFAULT_SEARCH_LIMIT) {
                let reason: String =
                    format!("all {} terms within the search limit were skipped", self.skipped);
                return Err(Error::undecided(reason).into());
            }
            if is_skipped(&self.source.need_term(self.skipped)?) {
                self.skipped += 1;
            } else {
                self.is_skipped = None;
            }
        }
        let position: usize = out.next() + self.skipped;
        out.push(self.source.need(position, count + self.skipped)?.at(position, out.context))
    }
}
