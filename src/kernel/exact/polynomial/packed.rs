//! The form of a polynomial, and the operations that are linear in its length.

use crate::kernel::exact::whole::{Limbed, Whole, Wholes};
use crate::tower::kernels::Fractions;

/// t^`low` · Σ `numerators[k]` tᵏ / `denominator`.
///
/// Neither end of the numerators is zero, and the denominator is positive and prime to their gcd.
#[derive(Clone, Debug)]
pub(crate) struct Packed {
    pub(super) low: usize,
    pub(super) numerators: Wholes,
    pub(super) denominator: Whole,
}

impl Default for Packed {
    fn default() -> Self {
        Self { low: 0, numerators: Wholes::default(), denominator: Whole::one() }
    }
}

impl PartialEq for Packed {
    fn eq(&self, other: &Self) -> bool {
        (self.low, self.span(), &self.denominator) == (other.low, other.span(), &other.denominator)
            && (0..self.span()).all(|index: usize| self.numerators.at(index) == other.numerators.at(index))
    }
}

/// The numerators of finite `values` over their least common denominator, and that denominator.
pub(super) fn cleared<C>(values: &[C], fractions: &Fractions<C>) -> (Wholes, Whole) {
    let mut numerators: Wholes = Wholes::with_capacity(values.len());
    let mut denominators: Vec<Whole> = Vec::new();
    for value in values {
        (fractions.split)(value, &mut |negative, numerator, denominator| {
            if denominator != [1] || !denominators.is_empty() {
                denominators.resize(numerators.len(), Whole::one());
                denominators.push(Whole::from_limbs(false, denominator));
            }
            numerators.push_limbs(negative, numerator);
        });
    }
    let common: Whole = to_multipliers(&mut denominators);
    for (index, multiplier) in denominators.iter().enumerate() {
        numerators.update(index, |numerator| numerator.multiply(multiplier));
    }
    (numerators, common)
}

/// The least common multiple of `denominators`, each of which becomes the factor that it lacks of that.
pub(super) fn to_multipliers(denominators: &mut [Whole]) -> Whole {
    let mut common: Whole = Whole::one();
    if denominators.iter().all(Whole::is_one) {
        return common;
    }
    let mut growths: Vec<Whole> = Vec::with_capacity(denominators.len());
    for denominator in denominators.iter_mut() {
        let (lacking, growth) = common.cofactors(denominator);
        common.multiply(&growth);
        *denominator = lacking;
        growths.push(growth);
    }
    let mut later: Whole = Whole::one();
    for (multiplier, growth) in denominators.iter_mut().zip(&growths).rev() {
        multiplier.multiply(&later);
        later.multiply(growth);
    }
    common
}

/// The number `numerator / denominator`, for a positive denominator.
pub(super) fn joined<C>(numerator: &Whole, denominator: &Whole, fractions: &Fractions<C>) -> C {
    if denominator.is_one() || numerator.is_zero() {
        return (fractions.join)(numerator.is_negative(), numerator.limbs(), &[1]);
    }
    let (numerator, denominator) = numerator.cofactors(denominator);
    (fractions.join)(numerator.is_negative(), numerator.limbs(), denominator.limbs())
}

/// The gcd of `start` and all `terms`.
pub(super) fn content(terms: &Wholes, start: Whole) -> Whole {
    let mut common: Whole = start;
    // The ends are the likeliest to be short.
    for index in [terms.len().saturating_sub(1)].into_iter().chain(0..terms.len().saturating_sub(1)) {
        if common.is_one() {
            break;
        }
        let term = terms.at(index);
        common =
            if common.is_zero() { term.into_owned().abs() } else { term.remainder(&common).gcd(&common) };
    }
    common
}

/// `terms` over a positive divisor of them all.
pub(super) fn cancelled(mut terms: Wholes, divisor: &Whole) -> Wholes {
    if divisor.is_one() {
        return terms;
    }
    (0..terms.len()).map(|index: usize| terms.take(index).over(divisor)).collect()
}

/// Divides `terms`, whose ends are not zero, by their gcd with `denominator`, and gives that.
fn cancel_content(terms: &mut Wholes, denominator: &Whole) -> Whole {
    let samples = [terms.len() - 1, 0, terms.len() / 2].into_iter().take(terms.len());
    let mut common: Whole = samples.fold(denominator.clone(), |common, index| terms.at(index).gcd(&common));
    let (Wholes::Long(long), &[mut word]) = (&mut *terms, common.limbs()) else {
        common = content(terms, common);
        *terms = cancelled(std::mem::take(terms), &common);
        return common;
    };
    // What divides the samples nearly always divides all, so dividing at once spares a pass.
    for index in 0..long.len() {
        while word > 1 && !long[index].is_zero() && !long[index].try_cancel(word) {
            let smaller: Whole = long[index].gcd(&common);
            let excess: Whole = common.over(&smaller);
            long[..index].iter_mut().for_each(|term: &mut Whole| term.multiply(&excess));
            (word, common) = (smaller.limbs()[0], smaller);
        }
    }
    common
}

impl Packed {
    /// Brings any numerators over a positive denominator to the form.
    pub(super) fn reduced(low: usize, mut numerators: Wholes, denominator: Whole) -> Self {
        let end: usize = numerators.end(numerators.len());
        let Some(first) = (0..end).find(|index: &usize| !numerators.is_zero_at(*index)) else {
            return Self::default();
        };
        if end - first < numerators.len() {
            numerators = (first..end).map(|index: usize| numerators.take(index)).collect();
        }
        let common: Whole = cancel_content(&mut numerators, &denominator);
        numerators.narrow();
        Self { low: low + first, numerators, denominator: denominator.over(&common) }
    }

    /// The polynomial with these finite coefficients, the constant term first.
    pub(crate) fn of<C>(coefficients: &[C], fractions: &Fractions<C>) -> Self {
        let (numerators, denominator) = cleared(coefficients, fractions);
        Self::reduced(0, numerators, denominator)
    }

    pub(crate) fn coefficient<C>(&self, index: usize, fractions: &Fractions<C>) -> C {
        joined(&self.numerators.at(index.wrapping_sub(self.low)), &self.denominator, fractions)
    }

    /// The number of terms from the lowest to the highest.
    pub(crate) fn span(&self) -> usize {
        self.numerators.len()
    }

    /// The degree plus one, or zero for zero.
    pub(crate) fn length(&self) -> usize {
        self.low + self.span()
    }

    pub(crate) fn is_integral(&self) -> bool {
        self.denominator.is_one()
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let inline: usize = if matches!(self.numerators, Wholes::Long(_)) { size_of::<Whole>() } else { 8 };
        let limbs: usize = self.numerators.census(0..self.span()).1 + self.denominator.limbs().len();
        8 * limbs + inline * self.span()
    }

    /// log₂ of the largest numerator, and of the denominator.
    pub(crate) fn log2_sizes(&self) -> [f64; 2] {
        let sizes = (0..self.span()).map(|index: usize| self.numerators.at(index).log2());
        [sizes.fold(f64::NEG_INFINITY, f64::max), self.denominator.log2()]
    }

    /// The product with t^`count`.
    pub(crate) fn shifted_up(mut self, count: usize) -> Self {
        self.low += if self.span() == 0 { 0 } else { count };
        self
    }

    pub(crate) fn negated(mut self) -> Self {
        self.numerators.scale(0..usize::MAX, &Whole::from(-1_i64));
        self
    }

    /// The product with a fraction whose denominator is not zero.
    pub(super) fn scaled(mut self, numerator: &Whole, denominator: &Whole) -> Self {
        let factor: Whole = numerator.clone().negated_if(denominator.is_negative());
        let (factor, rest) = factor.cofactors(&self.denominator);
        self.numerators.scale(0..usize::MAX, &factor);
        // Only the new part of the denominator can cancel.
        let mut scaled: Self = Self::reduced(self.low, self.numerators, denominator.clone().abs());
        if scaled.span() > 0 {
            scaled.denominator.multiply(&rest);
        }
        scaled
    }

    pub(crate) fn sum(&self, other: &Self, subtracts: bool) -> Self {
        match (self.span(), other.span()) {
            (_, 0) => return self.clone(),
            (0, _) => return if subtracts { other.clone().negated() } else { other.clone() },
            _ => (),
        }
        let (theirs, ours) = self.denominator.cofactors(&other.denominator);
        let low: usize = self.low.min(other.low);
        let term = |index: usize| {
            let mut term: Whole = self.numerators.at(index.wrapping_sub(self.low)).times(&ours);
            term.add(&other.numerators.at(index.wrapping_sub(other.low)).times(&theirs), subtracts);
            term
        };
        let numerators: Wholes = (low..self.length().max(other.length())).map(term).collect();
        Self::reduced(low, numerators, self.denominator.times(&ours))
    }

    pub(crate) fn derivative(&self) -> Self {
        let skipped: usize = usize::from(self.low == 0);
        let term = |index: usize| self.numerators.at(index).times(&(self.low + index).into());
        Self::reduced(
            self.low + skipped - 1,
            (skipped..self.span()).map(term).collect(),
            self.denominator.clone(),
        )
    }
}
