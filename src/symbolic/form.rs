//! The normal form, and sums of products in it.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::generator::{FINEST_GRID, Generator, Kind, Slot};
use super::integers::shared_factor;
use super::{Symbolic, work};
use crate::algebra::sparse::{Sparse, within_exponent};
use crate::error::{Error, Result};
use crate::tower::sealed::Arithmetic;

pub(crate) type Terms = Sparse<BigInt>;

/// A fraction of integer polynomials in some slots.
///
/// The slots are sorted, all occur, and have the coarsest grids that serve. The parts share no factor as polynomials,
/// unless their degrees are too high to tell. The numerator is reduced by the relations of the generators. The
/// denominator is not, so that its powers keep their common factors where it still has roots. It is proved not to be
/// zero, and leads with a positive term.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Form {
    pub(crate) slots: Arc<[Slot]>,
    pub(crate) numerator: Terms,
    pub(crate) denominator: Terms,
}

pub(super) fn within_grid(grid: Option<u64>) -> Result<u64> {
    let limit = || Error::limit_exceeded("the degree of a symbolic root", FINEST_GRID);
    grid.filter(|grid: &u64| *grid <= FINEST_GRID).ok_or_else(limit)
}

impl Form {
    /// From parts in lowest terms.
    pub(super) fn rational(numerator: BigInt, denominator: BigInt) -> Self {
        let [numerator, denominator] = [numerator, denominator].map(|part: BigInt| Terms::constant(0, part));
        Self { slots: Arc::default(), numerator, denominator }
    }

    pub(super) fn variable(generator: Generator, grid: u64, exponent: u64) -> Result<Self> {
        let slots: Arc<[Slot]> = Arc::new([Slot { generator, grid: within_grid(Some(grid))? }]);
        Self::polynomial(&slots, Terms::term(&[within_exponent(exponent)?], BigInt::one()))
    }

    pub(super) fn polynomial(slots: &Arc<[Slot]>, terms: Terms) -> Result<Self> {
        Self::normal(Arc::clone(slots), terms, Terms::constant(slots.len(), BigInt::one()))
    }

    /// The normal form of a fraction whose denominator has a value other than zero.
    pub(super) fn normal(slots: Arc<[Slot]>, numerator: Terms, denominator: Terms) -> Result<Self> {
        let mut form: Self = Self { slots, numerator, denominator };
        if form.slots.iter().any(|slot: &Slot| slot.generator.kind.has_relation()) {
            form = form.reduced()?;
        }
        if form.numerator.is_zero() {
            return Ok(Self::rational(BigInt::ZERO, BigInt::one()));
        }
        if form.denominator.len() > 1 && form.numerator.len() > 1 {
            work::spend(work::of_pair(&form.numerator, &form.denominator))?;
            match form.numerator.cofactors(&form.denominator) {
                Ok([_, numerator, denominator]) => return Ok(Self { numerator, denominator, ..form }.tidy()),
                Err(Error::LimitExceeded { .. }) => (),
                Err(error) => return Err(error),
            }
        }
        form.without_common_term().map(Self::tidy)
    }

    /// The same for parts that share no factor, unless a relation changes them.
    pub(super) fn of_coprime(slots: Arc<[Slot]>, numerator: Terms, denominator: Terms) -> Result<Self> {
        match slots.iter().any(|slot: &Slot| slot.generator.kind.has_relation()) {
            true => Self::normal(slots, numerator, denominator),
            false => Ok(Self { slots, numerator, denominator }.tidy()),
        }
    }

    fn without_common_term(mut self) -> Result<Self> {
        let mut common: BigInt = BigInt::ZERO;
        for term in self.denominator.coefficients().iter().chain(self.numerator.coefficients()) {
            common = common.common_divisor(term);
            if common.is_one() {
                break;
            }
        }
        if !common.is_one() {
            self.numerator = self.numerator.try_map(|_, term: &BigInt| Ok(term / &common))?;
            self.denominator = self.denominator.try_map(|_, term: &BigInt| Ok(term / &common))?;
        }
        if !self.denominator.is_constant() {
            let lows: [Vec<u64>; 2] = [self.numerator.valuations(), self.denominator.valuations()];
            if lows[0].iter().zip(&lows[1]).any(|(a, b)| *a.min(b) > 0) {
                self = self
                    .changed(|part: Terms| part.with_exponents(|at, own| own - lows[0][at].min(lows[1][at])));
            }
        }
        Ok(self)
    }

    pub(super) fn changed(self, change: impl Fn(Terms) -> Terms) -> Self {
        Self { slots: self.slots, numerator: change(self.numerator), denominator: change(self.denominator) }
    }

    /// Settles the sign, the grids and the slots of a reduced fraction in lowest terms.
    pub(super) fn tidy(mut self) -> Self {
        if self.denominator.coefficients()[0].is_negative() {
            self = self.changed(Terms::negated);
        }
        // What divides the grid and every exponent of a variable; zero if it does not occur.
        let stride = |(at, slot): (usize, &Slot)| {
            let exponents =
                self.denominator.terms().chain(self.numerator.terms()).map(|(monomial, _)| monomial[at]);
            let mut exponents = exponents.filter(|exponent: &u64| *exponent > 0);
            let mut stride: u64 = exponents.next().map_or(0, |first: u64| first.gcd(&slot.grid));
            while stride > 1
                && let Some(exponent) = exponents.next()
            {
                stride = stride.gcd(&exponent);
            }
            // A generator with a relation is no variable by itself.
            if stride == slot.grid && slot.generator.kind.has_relation() { 1 } else { stride }
        };
        if self.slots.iter().enumerate().all(|slot| stride(slot) == 1) {
            return self;
        }
        let strides: Vec<u64> = self.slots.iter().enumerate().map(stride).collect();
        let sources: Vec<Option<usize>> =
            (0..strides.len()).filter(|at| strides[*at] > 0).map(Some).collect();
        let coarser =
            |at: &usize| Slot { grid: self.slots[*at].grid / strides[*at], ..self.slots[*at].clone() };
        let slots: Arc<[Slot]> = sources.iter().flatten().map(coarser).collect();
        Self { slots, ..self }
            .changed(|part| part.with_exponents(|at, own| own / strides[at].max(1)).rearranged(&sources))
    }

    /// The sum of the products of `pairs`.
    pub(super) fn dot(pairs: &[[&Self; 2]]) -> Result<Self> {
        let (slots, is_new) = merged_slots(pairs.as_flattened())?;
        if is_new && let Some(factor) = shared_factor(&slots) {
            let split = |form: &Self| form.split_at(&factor)?.form().cloned();
            let forms: Vec<Arc<Self>> =
                pairs.as_flattened().iter().copied().map(split).collect::<Result<_>>()?;
            return Self::dot(&forms.chunks(2).map(|pair| [&*pair[0], &*pair[1]]).collect::<Vec<_>>());
        }
        let mut products: Vec<([Cow<'_, Terms>; 2], Cow<'_, Terms>)> = Vec::with_capacity(pairs.len());
        for [left, right] in pairs {
            let ([first, below], [second, under]) = (left.in_slots(&slots)?, right.in_slots(&slots)?);
            work::spend(work::of_pair(&first, &second).saturating_add(work::of_pair(&below, &under)))?;
            let factors = if first.len() <= second.len() { [first, second] } else { [second, first] };
            products.push((factors, times(below, under)?));
        }
        let mut common: Cow<'_, Terms> = Cow::Owned(Terms::constant(slots.len(), BigInt::one()));
        for (_, below) in &products {
            common = least_common_multiple(common, below)?;
        }
        let common: Terms = common.into_owned();
        for ([short, _], below) in products.iter_mut().filter(|(_, below)| **below != common) {
            work::spend(work::of_pair(&common, below).saturating_add(work::of_pair(&common, short)))?;
            let lacking: Terms = common.over(below)?.ok_or_else(Error::division_by_zero)?;
            *short = Cow::Owned(short.times(&lacking)?);
        }
        let factors: Vec<[&Terms; 2]> =
            products.iter().map(|([short, long], _)| [&**short, &**long]).collect();
        let numerator: Terms = Terms::dot(slots.len(), factors)?;
        Self::normal(slots, numerator, common)
    }

    /// The numerator and the denominator in slots that include its own, on grids as fine or finer.
    fn in_slots(&self, slots: &Arc<[Slot]>) -> Result<[Cow<'_, Terms>; 2]> {
        let parts: [&Terms; 2] = [&self.numerator, &self.denominator];
        if self.slots == *slots {
            return Ok(parts.map(Cow::Borrowed));
        }
        let mut own = self.slots.iter().enumerate().peekable();
        let source = |slot: &Slot| own.next_if(|(_, own)| own.generator == slot.generator).map(|(at, _)| at);
        let sources: Vec<Option<usize>> = slots.iter().map(source).collect();
        let factor = |at: usize| sources[at].map_or(1, |old: usize| slots[at].grid / self.slots[old].grid);
        let mut parts: [Terms; 2] = parts.map(|part: &Terms| part.clone().rearranged(&sources));
        if (0..slots.len()).any(|at: usize| factor(at) > 1) {
            parts =
                parts.map(|part: Terms| part.with_exponents(|at, own: u64| own.saturating_mul(factor(at))));
            within_exponent(parts.iter().flat_map(Terms::degrees).max().unwrap_or(0))?;
        }
        Ok(parts.map(Cow::Owned))
    }

    pub(super) fn to_rational(&self) -> Option<BigRational> {
        let part = |terms: &Terms| terms.coefficients().first().cloned().unwrap_or_default();
        self.slots.is_empty().then(|| BigRational::new_raw(part(&self.numerator), part(&self.denominator)))
    }

    /// A polynomial in its slots.
    pub(super) fn part(&self, terms: Terms) -> Symbolic {
        Symbolic::of(Self::polynomial(&self.slots, terms))
    }

    pub(super) fn has_parameters(&self) -> bool {
        self.slots.iter().any(|slot: &Slot| slot.generator.has_parameters)
    }

    pub(super) fn collect_parameters(&self, names: &mut BTreeSet<String>) {
        for slot in self.slots.iter().filter(|slot: &&Slot| slot.generator.has_parameters) {
            match &slot.generator.kind {
                Kind::Parameter(name) => drop(names.insert(name.clone())),
                kind => {
                    kind.argument().into_iter().for_each(|form: &Arc<Self>| form.collect_parameters(names))
                }
            }
        }
    }
}

fn is_one(terms: &Terms) -> bool {
    terms.is_constant() && terms.coefficients().first().is_some_and(BigInt::is_one)
}

fn times<'a>(left: Cow<'a, Terms>, right: Cow<'a, Terms>) -> Result<Cow<'a, Terms>> {
    match (is_one(&left), is_one(&right)) {
        (true, _) => Ok(right),
        (_, true) => Ok(left),
        _ => left.times(&right).map(Cow::Owned),
    }
}

/// A common multiple, which is the least unless the degrees are too high for a gcd.
fn least_common_multiple<'a>(left: Cow<'a, Terms>, right: &'a Terms) -> Result<Cow<'a, Terms>> {
    if is_one(&left) || is_one(right) || *left == *right {
        return Ok(if is_one(&left) { Cow::Borrowed(right) } else { left });
    }
    if let ([first], [second]) = (left.coefficients(), right.coefficients()) {
        let monomial: Vec<u64> =
            left.monomial(0).iter().zip(right.monomial(0)).map(|(a, b)| *a.max(b)).collect();
        return Ok(Cow::Owned(Terms::term(&monomial, first / first.common_divisor(second) * second)));
    }
    match left.cofactors(right) {
        Err(Error::LimitExceeded { .. }) => left.times(right),
        cofactors => left.times(&cofactors?[2]),
    }
    .map(Cow::Owned)
}

/// The slots of all `forms` on common grids, and whether no one of them has those.
fn merged_slots(forms: &[&Form]) -> Result<(Arc<[Slot]>, bool)> {
    let widest: Arc<[Slot]> =
        forms.iter().map(|form| &form.slots).max_by_key(|own| own.len()).cloned().unwrap_or_default();
    let mut merged: Cow<'_, [Slot]> = Cow::Borrowed(&widest);
    for slot in
        forms.iter().filter(|form| !Arc::ptr_eq(&form.slots, &widest)).flat_map(|form| form.slots.iter())
    {
        match merged.binary_search_by(|own: &Slot| own.generator.cmp(&slot.generator)) {
            Ok(at) if merged[at].grid.is_multiple_of(slot.grid) => (),
            Ok(at) => {
                let grid: u64 = merged[at].grid;
                merged.to_mut()[at].grid = within_grid(grid.checked_mul(slot.grid / slot.grid.gcd(&grid)))?;
            }
            Err(at) => merged.to_mut().insert(at, slot.clone()),
        }
    }
    Ok(match merged {
        Cow::Owned(slots) => (slots.into(), true),
        Cow::Borrowed(_) => (widest, false),
    })
}
