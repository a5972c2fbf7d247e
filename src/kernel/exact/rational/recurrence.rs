//! Quotients, exponentials, waves and powers of real series, term by term on integers.
//!
//! The recent terms stand over one denominator, so each new one is an integer sum and a gcd with a short divisor.

use std::borrow::Cow;

use super::Operation;
use super::stepped::{Stepped, multiply_step};
use crate::kernel::exact::whole::{Accumulator, Whole, Wholes, pair_cost};
use crate::kernel::exact::window::pairs_below;
use crate::kernel::growth::MAX_SERIES_BYTES;
use crate::tower::kernels::Batch;

/// The operand that the sums run over, as integers over one denominator.
pub(super) struct Weights<'a> {
    pub(super) terms: Cow<'a, Wholes>,
    pub(super) denominator: Whole,
    /// One past the last term that is not zero.
    end: usize,
    /// The indices from 1 on of those that are not zero, if they are few.
    support: Option<Vec<usize>>,
}

impl<'a> Weights<'a> {
    fn new(terms: Cow<'a, Wholes>, denominator: Whole, length: usize) -> Self {
        let end: usize = terms.end(length);
        let is_sparse: bool = end > 16 && 3 * terms.census(1..end).0 < end;
        Self { support: is_sparse.then(|| terms.support(1..end)), terms, denominator, end }
    }

    pub(super) fn of(series: &'a Stepped, length: usize) -> Self {
        Self::new(series.common(0, length), series.denominator(length), length)
    }

    /// Σ `terms[i] · earlier[index − i]` over i ≥ 1, for these terms or others with the same zeros.
    #[inline]
    fn sum(&self, terms: &Wholes, earlier: &Wholes, index: usize, accumulator: &mut Accumulator) -> Whole {
        match &self.support {
            Some(support) => accumulator.sparse_dot(
                terms,
                earlier,
                &support[..support.partition_point(|i| *i <= index)],
                index,
            ),
            None => accumulator.dot(terms, earlier, 1..self.end.min(index + 1), index),
        }
    }

    /// The pairs in the sums for `length` terms, and the mean limbs of a weight.
    pub(super) fn work(&self, length: usize) -> (f64, f64) {
        let (nonzero, limbs) = self.terms.census(1..self.end);
        let share: f64 = nonzero as f64 / self.end.max(2) as f64;
        (share * pairs_below(self.end, length, length), limbs as f64 / nonzero.max(1) as f64)
    }
}

/// With f = F/L the weights, and y = Y/D the result so far.
pub(super) enum Equation<'a> {
    /// f₀ yₖ = gₖ − Σ fᵢ yₖ₋ᵢ. `ratio` is D over the denominator of gₖ, in lowest terms. If all are
    /// integers and f₀ is ±1, `sign` is whether that is negative.
    Quotient { dividend: &'a Stepped, ratio: [Whole; 2], sign: Option<bool> },
    /// k yₖ = Σ fᵢ yₖ₋ᵢ, where f is θ of the argument.
    Exp,
    /// The same for a cosine and a sine, each from the other.
    Waves { hyperbolic: bool },
    /// q k f₀ yₖ = (p + q) Σ i fᵢ yₖ₋ᵢ − q k Σ fᵢ yₖ₋ᵢ for the exponent p/q, as Miller has it. `slopes` are the i Fᵢ.
    Power { exponent: [i64; 2], slopes: Wholes },
}

pub(super) struct Recurrence<'a> {
    pub(super) equation: Equation<'a>,
    pub(super) weights: Weights<'a>,
    /// The terms so far, which are tight. Of waves, the cosine is the first part and the sine the second.
    pub(super) found: Stepped,
    /// The same over D, as far back as they are still needed. Empty while D has not changed.
    recent: Vec<Wholes>,
    /// Whether a square root may go by its own square, which takes all earlier terms.
    may_square: bool,
    /// For such a root, the indices from 1 on of the terms that are not zero.
    support: Vec<usize>,
    /// With Y₀²/F₀ = a/b, it has 2bY₀·Yₖ = aFₖ − bΣYᵢYₖ₋ᵢ. These are a, b and 2bY₀, while D stays.
    square_factors: Option<[Whole; 3]>,
    /// How many of the latest terms are zero.
    zeros: usize,
    /// The limbs in D, and in all the terms so far with their denominators.
    limbs: [f64; 2],
    accumulator: Accumulator,
}

impl<'a> Recurrence<'a> {
    /// For up to `length` terms. A power starts with `first`. `None` if the operation has no recurrence.
    pub(super) fn new(
        operation: &Operation,
        [main, other]: [&'a Stepped; 2],
        first: &Stepped,
        length: usize,
    ) -> Option<Self> {
        let mut found: Stepped = Stepped::real(Wholes::with_capacity(length), Whole::one());
        let (equation, weights) = match *operation {
            Batch::Quotient { .. } => {
                let lead = main.parts[0].at(0);
                let is_plain: bool = main.steps.is_empty() && other.steps.is_empty() && lead.limbs() == [1];
                let (ratio, sign) = ([Whole::one(), Whole::one()], is_plain.then(|| lead.is_negative()));
                (Equation::Quotient { dividend: other, ratio, sign }, Weights::of(main, length))
            }
            Batch::Power { numerator, denominator, .. } => {
                let weights: Weights<'a> = Weights::of(main, length);
                found.parts[0].push(first.parts[0].at(0).into_owned());
                multiply_step(&mut found.steps, 0, first.denominator(1));
                (
                    Equation::Power { exponent: [numerator, denominator], slopes: weights.terms.theta() },
                    weights,
                )
            }
            Batch::Exp { .. } | Batch::Wave { .. } | Batch::Tangent { .. } => {
                let mut slope: Stepped = main.theta().tightened();
                let terms: Wholes = if slope.steps.len() > 1 {
                    slope.common(0, length).into_owned()
                } else {
                    slope.parts.remove(0)
                };
                found.parts[0].push(Whole::one());
                let equation: Equation<'a> = match *operation {
                    Batch::Wave { hyperbolic, .. } | Batch::Tangent { hyperbolic, .. } => {
                        found.parts.push([Whole::default()].into_iter().collect());
                        Equation::Waves { hyperbolic }
                    }
                    _ => Equation::Exp,
                };
                (equation, Weights::new(Cow::Owned(terms), slope.denominator(length), length))
            }
            _ => return None,
        };
        let may_square: bool =
            matches!(equation, Equation::Power { exponent: [1, 2], .. }) && 4 * weights.end >= length;
        Some(Self {
            equation,
            weights,
            found,
            recent: Vec::new(),
            may_square,
            support: Vec::new(),
            square_factors: None,
            zeros: 0,
            limbs: [0.0; 2],
            accumulator: Accumulator::default(),
        })
    }

    /// Whether every later term is zero.
    #[inline]
    pub(super) fn has_ended(&self) -> bool {
        let given =
            || if let Equation::Quotient { dividend, .. } = self.equation { dividend.len() } else { 1 };
        self.zeros + 1 >= self.weights.end && self.found.len() >= given()
    }

    #[inline]
    pub(super) fn is_too_large(&self) -> bool {
        self.limbs[1] > (MAX_SERIES_BYTES / 8) as f64
    }

    /// Goes on to `end` terms, or until the series [has ended](Self::has_ended) or [is too large](Self::is_too_large).
    pub(super) fn advance(&mut self, end: usize) {
        for index in self.found.len()..end {
            if self.has_ended() || self.is_too_large() {
                break;
            }
            if let Some(term) = self.next_integer(index) {
                self.zeros = if term.is_zero() { self.zeros + 1 } else { 0 };
                self.limbs[1] += term.limbs().len() as i32 as f64;
                self.found.parts[0].push(term);
                continue;
            }
            let (sums, divisor) = self.next_sums(index);
            self.push(index, sums, divisor);
        }
    }

    /// The next term of a quotient of integers by a series that starts with ±1, which needs no gcd.
    #[inline(always)]
    fn next_integer(&mut self, index: usize) -> Option<Whole> {
        let Equation::Quotient { dividend, sign: Some(negative), .. } = self.equation else { return None };
        let mut rest: Whole =
            self.weights.sum(&self.weights.terms, &self.found.parts[0], index, &mut self.accumulator);
        if !dividend.parts[0].is_zero_at(index) {
            rest.add(&dividend.parts[0].at(index), true);
        }
        Some(rest.negated_if(!negative))
    }

    /// Each part of the next term is its sum over D times the divisor.
    fn next_sums(&mut self, index: usize) -> ([Whole; 2], Whole) {
        let Self { weights, accumulator, .. } = self;
        let earlier: &[Wholes] = if self.recent.is_empty() { &self.found.parts } else { &self.recent };
        let mut sum = |terms: &Wholes, part: usize| weights.sum(terms, &earlier[part], index, accumulator);
        let (lead, count) = (weights.terms.at(0), Whole::from(index));
        match &mut self.equation {
            Equation::Quotient { dividend, ratio: [above, below], .. } => {
                if let Some(step) = dividend.steps.get(index) {
                    let missing: Whole;
                    (*above, missing) = above.cofactors(step);
                    below.multiply(&missing);
                }
                let mut rest: Whole = -sum(&weights.terms, 0);
                if dividend.parts[0].is_zero_at(index) {
                    return ([rest, Whole::default()], lead.into_owned());
                }
                rest.multiply(below);
                rest.add(&dividend.parts[0].at(index).times(&weights.denominator).times(above), false);
                ([rest, Whole::default()], lead.times(below))
            }
            Equation::Exp => ([sum(&weights.terms, 0), Whole::default()], weights.denominator.times(&count)),
            Equation::Waves { hyperbolic } => (
                [sum(&weights.terms, 1).negated_if(!*hyperbolic), sum(&weights.terms, 0)],
                weights.denominator.times(&count),
            ),
            // While the root is no longer than its square, its own square takes a quarter of the pairs.
            Equation::Power { .. }
                if self.may_square
                    && weights.support.as_ref().is_none_or(|support| self.support.len() <= support.len())
                    && earlier[0].at(index - 1).bits()
                        <= weights.terms.at(index).bits().max(lead.bits()) + 64 =>
            {
                let [above, below, divisor] = self.square_factors.get_or_insert_with(|| {
                    let first = earlier[0].at(0);
                    let (above, below) = first
                        .times(&first)
                        .negated_if(lead.is_negative())
                        .cofactors(&lead.into_owned().abs());
                    let divisor: Whole = first.times(&below).times(&Whole::from(2_usize));
                    [above, below, divisor]
                });
                let mut rest: Whole = weights.terms.at(index).times(above);
                let mut square: Whole = match 3 * self.support.len() < index {
                    true => accumulator.sparse_dot(&earlier[0], &earlier[0], &self.support, index),
                    false => accumulator.square(&earlier[0], 1, index),
                };
                square.multiply(below);
                rest.add(&square, true);
                ([rest, Whole::default()], divisor.clone())
            }
            Equation::Power { exponent: [p, q], slopes } => {
                let (mut rest, mut plain) = (sum(slopes, 0), sum(&weights.terms, 0));
                let scale: Whole = count.times(&Whole::from(*q));
                rest.multiply(&(i128::from(*p) + i128::from(*q)).into());
                plain.multiply(&scale);
                rest.add(&plain, true);
                ([rest, Whole::default()], lead.times(&scale))
            }
        }
    }

    fn push(&mut self, index: usize, mut sums: [Whole; 2], divisor: Whole) {
        let (sums, negates) = (&mut sums[..self.found.parts.len()], divisor.is_negative());
        let (mut spare, mut step) = (divisor.abs(), Whole::one());
        self.zeros = if sums.iter().all(Whole::is_zero) { self.zeros + 1 } else { 0 };
        if self.may_square && self.zeros == 0 {
            self.support.push(index);
        }
        for part in 0..sums.len() {
            if !spare.is_one() && !sums[part].is_zero() {
                let missing: Whole;
                (sums[part], missing) = sums[part].cofactors(&spare);
                sums[..part].iter_mut().for_each(|earlier| earlier.multiply(&missing));
                if part + 1 < sums.len() {
                    spare.cancel(&missing);
                }
                step.multiply(&missing);
            }
        }
        let oldest: usize = if self.may_square { 0 } else { (index + 2).saturating_sub(self.weights.end) };
        if !step.is_one() {
            self.square_factors = None;
            self.limbs[0] += (step.bits() - 1) as f64 / 64.0;
            if self.recent.is_empty() {
                self.recent = self.found.parts.to_vec();
            }
            self.recent.iter_mut().for_each(|part| part.scale(oldest.min(index)..index, &step));
            if let Equation::Quotient { ratio: [above, below], .. } = &mut self.equation {
                let surplus: Whole;
                (surplus, *below) = step.cofactors(below);
                above.multiply(&surplus);
            }
            multiply_step(&mut self.found.steps, index, step);
        }
        for (part, sum) in sums.iter_mut().enumerate() {
            let sum: Whole = std::mem::take(sum).negated_if(negates);
            if !sum.is_zero() {
                self.limbs[1] += self.limbs[0] + sum.limbs().len() as i32 as f64;
            }
            if let Some(recent) = self.recent.get_mut(part) {
                recent.push(sum.clone());
                oldest.checked_sub(1).map(|unused| recent.take(unused));
            }
            self.found.parts[part].push(sum);
        }
    }

    /// Nanoseconds, roughly, to reach `length` terms, if numerators end at `limbs` and grow as the index to `growth`.
    pub(super) fn cost(&self, length: usize, limbs: f64, growth: f64) -> f64 {
        let ((pairs, weight), known) = (self.weights.work(length), self.found.len());
        let mean: f64 = limbs / ((1.0 + growth) * (1.0 + growth / 2.0));
        let pair: f64 = if limbs < 1.0 && weight <= 1.0 { 0.6 } else { pair_cost(mean.max(1.0), weight) };
        let sums: f64 = match self.equation {
            Equation::Quotient { .. } | Equation::Exp => 1.0,
            Equation::Power { .. } if self.may_square && limbs <= weight + 1.0 => {
                let share: f64 = (1.5 * self.support.len() as f64 / known as f64).min(0.4);
                (share * pairs_below(length, length, length) / pairs).min(2.0)
            }
            _ => 2.0,
        };
        let late_steps = self.found.steps.iter().skip(known / 2).filter(|step| !step.is_one());
        let rescaling: f64 =
            late_steps.map(|step| 2.0 * pair_cost(mean, step.limbs().len() as f64)).sum::<f64>()
                / known as f64;
        pairs * sums * pair
            + pairs_below(self.weights.end, length, length) * rescaling * self.found.parts.len() as f64
    }
}
