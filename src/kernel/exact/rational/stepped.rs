//! A series as integers over denominators that each divide the next.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use smallvec::SmallVec;

use super::Exact;
use super::fraction::is_real;
use crate::kernel::exact::whole::{Limbed, Whole, Wholes};
use crate::kernel::exact::window::clip;

/// An operand whose numerators gain this many bits from the denominators of other terms is better left as fractions.
const MAX_PADDING_BITS: u64 = 1 << 31;

/// Part j of term k is `parts[j][k]` over the product of `steps[..=k]`. Missing steps are 1.
///
/// It is *tight* if that product is the lcm of the denominators so far.
#[derive(Clone, Debug)]
pub(super) struct Stepped {
    /// The real parts, and any imaginary ones.
    pub(super) parts: SmallVec<[Wholes; 1]>,
    pub(super) steps: Vec<Whole>,
}

/// Multiplies a step of a list in which the missing ones are 1.
#[inline]
pub(super) fn multiply_step(steps: &mut Vec<Whole>, index: usize, factor: Whole) {
    if factor.is_one() {
        return;
    }
    if let Some(step) = steps.get_mut(index) {
        return step.multiply(&factor);
    }
    steps.resize(index, Whole::one());
    steps.push(factor);
}

/// The product of some steps.
pub(super) fn total(steps: &[Whole]) -> Whole {
    if steps.len() > 64 {
        let (low, high) = steps.split_at(steps.len() / 2);
        return total(low).times(&total(high));
    }
    let mut product: Whole = Whole::one();
    steps.iter().for_each(|step| product.multiply(step));
    product
}

impl Stepped {
    #[inline]
    pub(super) fn real(numerators: Wholes, denominator: Whole) -> Self {
        Self {
            parts: SmallVec::from_buf([numerators]),
            steps: if denominator.is_one() { Vec::new() } else { vec![denominator] },
        }
    }

    pub(super) fn one() -> &'static Self {
        static ONE: LazyLock<Stepped> =
            LazyLock::new(|| Stepped::real([Whole::one()].into_iter().collect(), Whole::one()));
        &ONE
    }

    /// The tight form of some terms. Given `max_bits`, it gives up if the lcm passes that, or takes too much room.
    pub(super) fn of<C: Exact>(terms: &[C], max_bits: Option<u64>) -> Option<Self> {
        let mut series: Self = Self::real(Wholes::with_capacity(terms.len()), Whole::one());
        if !terms.iter().all(is_real) {
            series.parts.push(Wholes::with_capacity(terms.len()));
        }
        let (mut lcm, mut padding): (Whole, u64) = (Whole::one(), 0);
        for term in terms {
            for part in 0..series.parts.len().min(C::PARTS) {
                let (numerator, denominator) = term.part(part);
                if !C::IS_FIELD || series.steps.is_empty() && denominator.is_unit_one() {
                    numerator.with_limbs(|negative, limbs| series.parts[part].push_limbs(negative, limbs));
                } else if let (Some(common), Some(own)) = (lcm.single_limb(), denominator.single_limb())
                    && common.is_multiple_of(own)
                    && series.parts[part].try_push_product(numerator, common / own)
                {
                    continue;
                } else {
                    padding += series.push(part, Whole::of(numerator), &Whole::of(denominator), &mut lcm);
                    if max_bits.is_some_and(|most| lcm.bits() > most || padding > MAX_PADDING_BITS) {
                        return None;
                    }
                }
            }
        }
        Some(series)
    }

    /// Adds one part of a term, and gives the bits that its numerator gains.
    fn push(&mut self, part: usize, mut numerator: Whole, denominator: &Whole, lcm: &mut Whole) -> u64 {
        let given: u64 = numerator.bits();
        if !numerator.is_zero() && lcm != denominator {
            let (index, (spare, missing)) = (self.parts[part].len(), lcm.cofactors(denominator));
            numerator.multiply(&spare);
            if !missing.is_one() {
                self.parts[..part].iter_mut().for_each(|earlier| earlier.scale(index..index + 1, &missing));
                lcm.multiply(&missing);
                multiply_step(&mut self.steps, index, missing);
            }
        }
        let gained: u64 = numerator.bits() - given;
        self.parts[part].push(numerator);
        gained
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.parts.iter().map(Wholes::len).max().unwrap_or(0)
    }

    #[inline]
    pub(super) fn is_real(&self) -> bool {
        self.parts.len() == 1
    }

    /// One part of the first `count` terms, over the last of their denominators.
    pub(super) fn common(&self, part: usize, count: usize) -> Cow<'_, Wholes> {
        let steps: &[Whole] = clip(&self.steps, 0..count);
        if steps.len() <= 1 {
            return Cow::Borrowed(&self.parts[part]);
        }
        let (mut numerators, mut later) = (self.parts[part].thinned(0..count, 1), Whole::one());
        let mut changes = (1..steps.len()).rev().filter(|index| !steps[*index].is_one()).peekable();
        while let Some(index) = changes.next() {
            later.multiply(&steps[index]);
            numerators.scale(changes.peek().copied().unwrap_or(0)..index, &later);
        }
        Cow::Owned(numerators)
    }

    /// The denominator of [`common`](Self::common).
    pub(super) fn denominator(&self, count: usize) -> Whole {
        total(clip(&self.steps, 0..count))
    }

    /// Puts off each factor of the denominators until a term needs it.
    pub(super) fn tightened(mut self) -> Self {
        let (given, length) = (std::mem::take(&mut self.steps), self.len());
        let mut spare: Whole = Whole::one();
        for index in 0..length {
            match given.get(index) {
                Some(step) => spare.multiply(step),
                None if spare.is_one() => break,
                None => (),
            }
            if spare.is_one() {
                continue;
            }
            let mut step: Whole = Whole::one();
            for part in 0..self.parts.len() {
                if self.parts[part].is_zero_at(index) {
                    continue;
                }
                let (numerator, missing) = self.parts[part].at(index).cofactors(&spare);
                self.parts[part].update(index, |term| *term = numerator);
                self.parts[..part].iter_mut().for_each(|earlier| earlier.scale(index..index + 1, &missing));
                spare.cancel(&missing);
                step.multiply(&missing);
            }
            multiply_step(&mut self.steps, index, step);
        }
        self.parts.iter_mut().for_each(Wholes::narrow);
        self
    }

    /// Term k times k.
    pub(super) fn theta(&self) -> Self {
        Self { parts: self.parts.iter().map(Wholes::theta).collect(), steps: self.steps.clone() }
    }

    /// Every `stride`-th term of `range`.
    pub(super) fn thinned(&self, range: Range<usize>, stride: usize) -> Self {
        let (head, rest) =
            clip(&self.steps, 0..range.end).split_at(self.steps.len().min(range.end).min(range.start + 1));
        let steps: Vec<Whole> =
            (!head.is_empty()).then_some(head).into_iter().chain(rest.chunks(stride)).map(total).collect();
        Self { parts: self.parts.iter().map(|part| part.thinned(range.clone(), stride)).collect(), steps }
    }

    /// See [`Wholes::spread`].
    pub(super) fn spread(self, first: usize, stride: usize, length: usize) -> Self {
        let mut steps: Vec<Whole> = Vec::new();
        (first..length)
            .step_by(stride)
            .zip(self.steps)
            .for_each(|(index, step)| multiply_step(&mut steps, index, step));
        Self { parts: self.parts.into_iter().map(|part| part.spread(first, stride, length)).collect(), steps }
    }

    /// The greatest common divisor of `stride` and the indices of the terms that are not zero.
    pub(super) fn stride(&self, stride: usize) -> usize {
        self.parts.iter().fold(stride, |stride, part| part.stride(0..part.len(), stride))
    }

    /// Whether the term at `index` is 1.
    pub(super) fn is_one_at(&self, index: usize) -> bool {
        *self.parts[0].at(index) == self.denominator(index + 1)
            && self.parts[1..].iter().all(|part| part.is_zero_at(index))
    }

    /// The reciprocal of the term at `index`, which is not zero.
    pub(super) fn reciprocal_at(&self, index: usize) -> Self {
        let (denominator, mut norm) = (self.denominator(index + 1), Whole::default());
        let conjugate = |(which, part): (usize, &Wholes)| {
            norm.add(&part.at(index).pow(2), false);
            [part.at(index).times(&denominator).negated_if(which == 1)].into_iter().collect()
        };
        Self { parts: self.parts.iter().enumerate().map(conjugate).collect(), steps: vec![norm] }.tightened()
    }

    /// Multiplies term k by `factor`ᵏ, or each term by `factor` itself if not `by_powers`. It is a single term.
    pub(super) fn scaled(mut self, factor: &Self, by_powers: bool) -> Self {
        if factor.is_one_at(0) {
            return self;
        }
        let (length, denominator) = (self.len(), factor.denominator(1));
        let ratio: [Whole; 2] = [0, 1]
            .map(|part| factor.parts.get(part).map_or_else(Whole::default, |part| part.at(0).into_owned()));
        self.parts.resize(self.parts.len().max(factor.parts.len()), Wholes::default());
        let mut power: [Whole; 2] = if by_powers { [Whole::one(), Whole::default()] } else { ratio.clone() };
        for index in 0..length {
            let mut term: [Whole; 2] = Default::default();
            self.parts.iter_mut().zip(&mut term).for_each(|(part, to)| *to = part.take(index));
            for (part, value) in self.parts.iter_mut().zip(complex_product(&term, &power)) {
                part.update(index, |to| *to = value);
            }
            if by_powers == (index > 0) {
                multiply_step(&mut self.steps, index, denominator.clone());
            }
            if by_powers {
                power = complex_product(&power, &ratio);
            }
        }
        self
    }

    /// The bytes in each term with its denominator.
    pub(super) fn bytes(&self) -> Vec<f64> {
        let mut below: f64 = 0.0;
        let term = |index: usize| {
            below += self.steps.get(index).map_or(0.0, Whole::log2);
            let nonzero = self.parts.iter().filter(|part| !part.is_zero_at(index));
            nonzero.map(|part| part.at(index).bits() as f64 + below).sum::<f64>() / 8.0
        };
        (0..self.len()).map(term).collect()
    }
}

fn complex_product([a, b]: &[Whole; 2], [c, d]: &[Whole; 2]) -> [Whole; 2] {
    let (mut real, mut imaginary) = (a.times(c), a.times(d));
    real.add(&b.times(d), true);
    imaginary.add(&b.times(c), false);
    [real, imaginary]
}
