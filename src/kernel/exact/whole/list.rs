//! A list of integers.

use std::borrow::Cow;
use std::ops::Range;

use super::{Limbed, Whole};
use crate::kernel::exact::integer::{Digits, PackedIntegers};
use crate::kernel::exact::window::{clip, common_stride, trim};
use crate::kernel::pages::reserved;

#[derive(Clone, Debug)]
pub(crate) enum Wholes {
    /// No magnitude has a bit that `mask` lacks, nor reaches 2⁶³.
    Words {
        values: Vec<i64>,
        mask: u64,
    },
    Long(Vec<Whole>),
}

/// The value, if it fits [`Wholes::Words`].
#[inline]
fn word(negative: bool, limbs: &[u64]) -> Option<i64> {
    match *limbs {
        [] => Some(0),
        [word] => i64::try_from(word).ok().map(|word| if negative { -word } else { word }),
        _ => None,
    }
}

impl Default for Wholes {
    #[inline]
    fn default() -> Self {
        Self::Words { values: Vec::new(), mask: 0 }
    }
}

impl FromIterator<Whole> for Wholes {
    fn from_iter<I: IntoIterator<Item = Whole>>(terms: I) -> Self {
        let terms: I::IntoIter = terms.into_iter();
        let mut list: Self = Self::with_capacity(terms.size_hint().0);
        terms.for_each(|term| list.push(term));
        list
    }
}

impl Wholes {
    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self::Words { values: reserved(capacity), mask: 0 }
    }

    /// Takes words above the least.
    pub(super) fn of_words(values: Vec<i64>) -> Self {
        Self::Words { mask: values.iter().fold(0, |mask, value| mask | value.unsigned_abs()), values }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Words { values, .. } => values.len(),
            Self::Long(terms) => terms.len(),
        }
    }

    /// The term at `index`, which is zero past the end.
    #[inline]
    pub(crate) fn at(&self, index: usize) -> Cow<'_, Whole> {
        match self {
            Self::Words { values, .. } => Cow::Owned(values.get(index).copied().unwrap_or(0).into()),
            Self::Long(terms) => terms.get(index).map_or_else(Cow::default, Cow::Borrowed),
        }
    }

    /// The same, leaving any value in its place.
    #[inline]
    pub(crate) fn take(&mut self, index: usize) -> Whole {
        match self {
            Self::Long(terms) => terms.get_mut(index).map(std::mem::take).unwrap_or_default(),
            _ => self.at(index).into_owned(),
        }
    }

    #[inline]
    pub(crate) fn is_zero_at(&self, index: usize) -> bool {
        match self {
            Self::Words { values, .. } => values.get(index).is_none_or(|value| *value == 0),
            Self::Long(terms) => terms.get(index).is_none_or(Whole::is_zero),
        }
    }

    #[inline]
    pub(crate) fn bits_at(&self, index: usize) -> u64 {
        match self {
            Self::Words { values, .. } => {
                values.get(index).map_or(0, |value| (u64::BITS - value.unsigned_abs().leading_zeros()).into())
            }
            Self::Long(terms) => terms.get(index).map_or(0, Whole::bits),
        }
    }

    /// The bits of the largest term in `range`.
    pub(crate) fn bits(&self, range: Range<usize>) -> u64 {
        match self {
            Self::Words { values, .. } => {
                let mask: u64 = clip(values, range).iter().fold(0, |mask, value| mask | value.unsigned_abs());
                (u64::BITS - mask.leading_zeros()).into()
            }
            Self::Long(terms) => clip(terms, range).iter().map(Whole::bits).max().unwrap_or(0),
        }
    }

    /// How many terms in `range` are not zero, and the limbs that those have.
    pub(crate) fn census(&self, range: Range<usize>) -> (usize, usize) {
        match self {
            Self::Words { values, .. } => {
                [clip(values, range).iter().filter(|value| **value != 0).count(); 2].into()
            }
            Self::Long(terms) => clip(terms, range).iter().fold((0, 0), |(count, limbs), term| {
                (count + usize::from(!term.is_zero()), limbs + term.limbs().len())
            }),
        }
    }

    /// The length of the first `count` terms without the zeros at their end.
    pub(crate) fn end(&self, count: usize) -> usize {
        match self {
            Self::Words { values, .. } => trim(clip(values, 0..count), |value| *value == 0).len(),
            Self::Long(terms) => trim(clip(terms, 0..count), Whole::is_zero).len(),
        }
    }

    /// See [`common_stride`].
    pub(crate) fn stride(&self, range: Range<usize>, stride: usize) -> usize {
        match self {
            Self::Words { values, .. } => common_stride(clip(values, range), stride, |value| *value == 0),
            Self::Long(terms) => common_stride(clip(terms, range), stride, Whole::is_zero),
        }
    }

    /// The indices in `range` whose terms are not zero.
    pub(crate) fn support(&self, range: Range<usize>) -> Vec<usize> {
        range.filter(|index| !self.is_zero_at(*index)).collect()
    }

    /// Every `stride`-th term of `range`.
    pub(crate) fn thinned(&self, range: Range<usize>, stride: usize) -> Self {
        match self {
            Self::Words { values, .. } => {
                Self::of_words(clip(values, range).iter().step_by(stride).copied().collect())
            }
            Self::Long(terms) => clip(terms, range).iter().step_by(stride).cloned().collect(),
        }
    }

    /// The list of `length` terms that has these at `first`, `first + stride` and so on.
    pub(crate) fn spread(self, first: usize, stride: usize, length: usize) -> Self {
        fn spread<T: Clone + Default>(terms: Vec<T>, first: usize, stride: usize, length: usize) -> Vec<T> {
            let mut wide: Vec<T> = vec![T::default(); length];
            wide.iter_mut().skip(first).step_by(stride).zip(terms).for_each(|(to, term)| *to = term);
            wide
        }
        match self {
            Self::Words { values, mask } => {
                Self::Words { values: spread(values, first, stride, length), mask }
            }
            Self::Long(terms) => Self::Long(spread(terms, first, stride, length)),
        }
    }

    /// Term k times k.
    pub(crate) fn theta(&self) -> Self {
        match self {
            Self::Words { values, mask }
                if mask.leading_zeros() + (values.len() as u64).leading_zeros() > 64 =>
            {
                Self::of_words((0..).zip(values).map(|(index, value)| index * value).collect())
            }
            _ => (0..self.len()).map(|index| self.at(index).times(&index.into())).collect(),
        }
    }

    /// Goes back to words if all terms fit.
    pub(crate) fn narrow(&mut self) {
        if let Self::Long(terms) = self
            && terms.iter().rev().all(|term| term.bits() < 64)
        {
            *self = terms.drain(..).collect();
        }
    }

    /// The list with `first` in front.
    pub(crate) fn after(mut self, first: Whole) -> Self {
        self.push(first);
        match &mut self {
            Self::Words { values, .. } => values.rotate_right(1),
            Self::Long(terms) => terms.rotate_right(1),
        }
        self
    }

    /// Visits the first `count` terms as [`Limbed::with_limbs`] does, and frees each at once.
    #[inline]
    pub(crate) fn drain(self, count: usize, mut visit: impl FnMut(bool, &[u64])) {
        match self {
            Self::Words { values, .. } => {
                values
                    .iter()
                    .take(count)
                    .for_each(|value| visit(*value < 0, &[value.unsigned_abs()][..usize::from(*value != 0)]));
            }
            Self::Long(terms) => terms.into_iter().take(count).for_each(|term| term.with_limbs(&mut visit)),
        }
    }

    /// The terms as integers of any size.
    #[inline(always)]
    pub(crate) fn widened(&mut self) -> &mut Vec<Whole> {
        #[cold]
        fn widen(values: &[i64], capacity: usize) -> Wholes {
            let mut terms: Vec<Whole> = reserved(capacity);
            terms.extend(values.iter().map(|value| Whole::from(*value)));
            Wholes::Long(terms)
        }
        if let Self::Words { values, .. } = self {
            *self = widen(values, values.capacity());
        }
        let Self::Long(terms) = self else { unreachable!("the words were widened") };
        terms
    }

    #[inline(always)]
    pub(crate) fn push_limbs(&mut self, negative: bool, limbs: &[u64]) {
        if !self.try_push(negative, limbs) {
            self.widened().push(Whole::from_limbs(negative, limbs));
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, term: Whole) {
        if !self.try_push(term.is_negative(), term.limbs()) {
            self.widened().push(term);
        }
    }

    /// Appends `numerator · factor` if the list and the product are words, and answers whether it did.
    #[inline]
    pub(crate) fn try_push_product(&mut self, numerator: &impl Limbed, factor: u64) -> bool {
        numerator.with_limbs(|negative, limbs| match *limbs {
            [] => self.try_push(false, &[]),
            [word] => word.checked_mul(factor).is_some_and(|product| self.try_push(negative, &[product])),
            _ => false,
        })
    }

    #[inline(always)]
    fn try_push(&mut self, negative: bool, limbs: &[u64]) -> bool {
        let (Self::Words { values, mask }, Some(value)) = (self, word(negative, limbs)) else { return false };
        *mask |= value.unsigned_abs();
        values.push(value);
        true
    }

    /// Changes the term at `index`, after adding zeros up to it if need be.
    #[inline]
    pub(crate) fn update(&mut self, index: usize, change: impl FnOnce(&mut Whole)) {
        while self.len() <= index {
            self.push(Whole::default());
        }
        match self {
            Self::Long(terms) => change(&mut terms[index]),
            Self::Words { values, mask } => {
                let mut term: Whole = values[index].into();
                change(&mut term);
                match term.with_limbs(word) {
                    Some(value) => (values[index], *mask) = (value, *mask | value.unsigned_abs()),
                    None => self.widened()[index] = term,
                }
            }
        }
    }

    /// Multiplies the terms in `range`.
    pub(crate) fn scale(&mut self, range: Range<usize>, factor: &Whole) {
        let range: Range<usize> = range.start.min(self.len())..range.end.min(self.len());
        if factor.is_one() {
            return;
        }
        if matches!(self, Self::Words { .. })
            && self.bits(range.clone()) + factor.bits() < 64
            && let (Self::Words { values, mask }, Some(factor)) = (&mut *self, factor.with_limbs(word))
        {
            for value in &mut values[range] {
                *value *= factor;
                *mask |= value.unsigned_abs();
            }
        } else {
            self.widened()[range].iter_mut().for_each(|term| term.multiply(factor));
        }
    }

    /// Adds or `subtracts` the terms of `other`, from index `first` on.
    pub(crate) fn add(&mut self, first: usize, other: &Self, subtracts: bool) {
        (0..other.len())
            .for_each(|index| self.update(first + index, |term| term.add(&other.at(index), subtracts)));
    }

    pub(crate) fn digits(&self) -> Digits {
        let mut digits: Digits = Digits::default();
        (0..self.len())
            .for_each(|index| self.at(index).with_limbs(|negative, limbs| digits.push(negative, limbs)));
        digits
    }

    pub(super) fn packed(&self, range: Range<usize>) -> PackedIntegers {
        match self {
            Self::Words { values, .. } => {
                PackedIntegers { limbs: values[range].iter().map(|value| *value as u64).collect(), width: 1 }
            }
            Self::Long(terms) => {
                let signed = terms[range.clone()].iter().map(|term| (term.is_negative(), term.limbs()));
                PackedIntegers::pack(self.bits(range), signed)
            }
        }
    }

    /// Appends the terms of `packed`.
    pub(crate) fn append(&mut self, mut packed: PackedIntegers) {
        if let (1, Self::Words { values, mask }) = (packed.width, &mut *self)
            && !packed.limbs.contains(&(1 << 63))
        {
            *mask = packed.limbs.iter().fold(*mask, |mask, limb| mask | (*limb as i64).unsigned_abs());
            return values.extend(packed.limbs.iter().map(|limb| *limb as i64));
        }
        packed.drain(|negative, limbs| self.push_limbs(negative, limbs));
    }
}
