//! The limbs of other crates' integers.

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

/// An integer whose sign and magnitude can be read and written. Limbs come least significant first.
pub(crate) trait Limbed: Sized {
    /// Visits whether it is negative, and its limbs without leading zeros.
    fn with_limbs<T>(&self, visit: impl FnOnce(bool, &[u64]) -> T) -> T;

    /// Takes limbs without leading zeros.
    fn from_limbs(negative: bool, limbs: &[u64]) -> Self;

    /// The magnitude, if it is a word other than zero.
    #[inline]
    fn single_limb(&self) -> Option<u64> {
        self.with_limbs(|_, limbs| if let [word] = *limbs { Some(word) } else { None })
    }

    #[inline]
    fn is_unit_one(&self) -> bool {
        self.with_limbs(|negative, limbs| !negative && limbs == [1])
    }
}

impl Limbed for BigInt {
    #[inline]
    fn with_limbs<T>(&self, visit: impl FnOnce(bool, &[u64]) -> T) -> T {
        let (negative, mut digits) = (self.sign() == Sign::Minus, self.iter_u64_digits());
        match digits.len() {
            0 => return visit(false, &[]),
            1 => return visit(negative, &[digits.next().unwrap_or(0)]),
            2 => return visit(negative, &[digits.next().unwrap_or(0), digits.next().unwrap_or(0)]),
            _ => (),
        }
        let mut limbs: SmallVec<[u64; 32]> = SmallVec::from_elem(0, digits.len());
        limbs.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit);
        visit(negative, &limbs)
    }

    #[inline(always)]
    fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let magnitude: BigUint = match *limbs {
            [] => return Self::ZERO,
            [word] => word.into(),
            [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
            _ if cfg!(target_endian = "little") => {
                // SAFETY: each word is two valid halves, the lower first, and is at least as strictly aligned.
                BigUint::from_slice(unsafe {
                    std::slice::from_raw_parts(limbs.as_ptr().cast(), 2 * limbs.len())
                })
            }
            _ => BigUint::new(limbs.iter().flat_map(|limb| [*limb as u32, (limb >> 32) as u32]).collect()),
        };
        Self::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude)
    }

    #[inline]
    fn single_limb(&self) -> Option<u64> {
        let mut digits = self.iter_u64_digits();
        digits.next().filter(|_| digits.len() == 0)
    }

    #[inline]
    fn is_unit_one(&self) -> bool {
        num_traits::One::is_one(self)
    }
}

/// A GMP integer that borrows limbs without leading zeros.
#[cfg(all(feature = "rug", target_pointer_width = "64"))]
#[inline]
pub(super) fn borrowed(negative: bool, limbs: &[u64]) -> rug::integer::BorrowInteger<'_> {
    let alloc: i32 = i32::try_from(limbs.len()).expect("an integer is within the limit on memory");
    let limbs: &[u64] = if limbs.is_empty() { &[0] } else { limbs };
    let (size, d) = (if negative { -alloc } else { alloc }, std::ptr::NonNull::from(limbs).cast());
    // SAFETY: the view has that many limbs and at least one, which outlive it and are only read.
    unsafe { rug::integer::BorrowInteger::from_raw(gmp_mpfr_sys::gmp::mpz_t { alloc, size, d }) }
}

#[cfg(all(feature = "rug", target_pointer_width = "64"))]
impl Limbed for rug::Integer {
    #[inline]
    fn with_limbs<T>(&self, visit: impl FnOnce(bool, &[u64]) -> T) -> T {
        visit(self.is_negative(), self.as_limbs())
    }

    #[inline]
    fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        if limbs.is_empty() { Self::new() } else { Self::clone(&borrowed(negative, limbs)) }
    }
}

#[cfg(all(feature = "rug", not(target_pointer_width = "64")))]
impl Limbed for rug::Integer {
    fn with_limbs<T>(&self, visit: impl FnOnce(bool, &[u64]) -> T) -> T {
        visit(self.is_negative(), &self.to_digits(rug::integer::Order::Lsf))
    }

    fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let magnitude: Self = Self::from_digits(limbs, rug::integer::Order::Lsf);
        if negative { -magnitude } else { magnitude }
    }
}
