//! The value of one residue.

use num_bigint::BigUint;

use crate::kernel::euclid::natural_from_words;
use crate::kernel::exact::residue::Residue;
use crate::kernel::exact::window::trim;

/// The most limbs that need no allocation.
pub(super) const SHORT: usize = 4;

/// A natural number. Each has one form, so equal numbers compare and hash alike.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Natural(Form);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Short([u64; SHORT]),
    /// More limbs than that, and no leading zero.
    Long(Box<[u64]>),
}

impl Natural {
    #[inline(always)]
    pub(super) const fn of_word(word: u64) -> Self {
        Self(Form::Short([word, 0, 0, 0]))
    }

    /// Takes limbs that may have leading zeros.
    #[inline(always)]
    pub(super) fn of_limbs(limbs: &[u64]) -> Self {
        let limbs: &[u64] = if limbs.len() > SHORT { trim(limbs, |limb: &u64| *limb == 0) } else { limbs };
        if limbs.len() > SHORT {
            return Self(Form::Long(limbs.into()));
        }
        Self(Form::Short(std::array::from_fn(|index: usize| limbs.get(index).copied().unwrap_or(0))))
    }

    /// At least [`SHORT`] limbs, least significant first.
    #[inline(always)]
    pub(super) fn limbs(&self) -> &[u64] {
        match &self.0 {
            Form::Short(limbs) => limbs,
            Form::Long(limbs) => limbs,
        }
    }

    /// The limbs of a residue whose modulus has no more than [`SHORT`].
    #[inline(always)]
    pub(super) fn short(&self) -> &[u64; SHORT] {
        match &self.0 {
            Form::Short(limbs) => limbs,
            Form::Long(_) => unreachable!("a residue is no longer than its modulus"),
        }
    }

    pub(crate) fn to_big(&self) -> BigUint {
        natural_from_words(self.limbs())
    }

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        match &self.0 {
            Form::Short(_) => 0,
            Form::Long(limbs) => size_of_val(&**limbs),
        }
    }
}

impl Default for Natural {
    #[inline(always)]
    fn default() -> Self {
        Self::of_word(0)
    }
}

impl Residue for Natural {
    const ONE: Self = Self::of_word(1);

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.0, Form::Short([0, 0, 0, 0]))
    }
}
