//! Natural numbers as limbs, least significant first. Long ones go to GMP where it is linked, or else to `BigInt`.

use smallvec::SmallVec;

use crate::kernel::exact::integer::long_product;
use crate::kernel::exact::lanes::Backend;

pub(super) use backend::{divide, exact_quotient, gcd};

/// A sum of products of words fits without an allocation.
pub(super) type Limbs = SmallVec<[u64; 3]>;

/// Shorter rows do not repay a call.
const SHORTEST_CALLED: usize = 5;

/// Adds `limbs · factor` to as many of `sum`, and gives the carry.
#[inline(always)]
pub(crate) fn add_multiple(sum: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    let sum: &mut [u64] = &mut sum[..limbs.len()];
    #[cfg(all(feature = "rug", target_pointer_width = "64"))]
    if limbs.len() >= SHORTEST_CALLED {
        // SAFETY: both have this many limbs, and do not overlap.
        return unsafe {
            gmp_mpfr_sys::gmp::mpn_addmul_1(sum.as_mut_ptr(), limbs.as_ptr(), limbs.len() as _, factor)
        };
    }
    let mut carry: u64 = 0;
    for (to, limb) in sum.iter_mut().zip(limbs) {
        let wide: u128 = u128::from(*limb) * u128::from(factor) + u128::from(*to) + u128::from(carry);
        (*to, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

/// Multiplies in place, and gives the carry.
#[inline]
pub(super) fn scale(limbs: &mut [u64], factor: u64) -> u64 {
    let mut carry: u64 = 0;
    for limb in limbs {
        let wide: u128 = u128::from(*limb) * u128::from(factor) + u128::from(carry);
        (*limb, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

/// Adds `limbs` to as many of `sum`, and gives the carry.
#[inline]
pub(crate) fn add(sum: &mut [u64], limbs: &[u64]) -> bool {
    let sum: &mut [u64] = &mut sum[..limbs.len()];
    #[cfg(all(feature = "rug", target_pointer_width = "64"))]
    if limbs.len() >= SHORTEST_CALLED {
        let to: *mut u64 = sum.as_mut_ptr();
        // SAFETY: both have this many limbs, and GMP adds in place.
        return unsafe { gmp_mpfr_sys::gmp::mpn_add_n(to, to, limbs.as_ptr(), limbs.len() as _) } != 0;
    }
    sum.iter_mut().zip(limbs).fold(false, |carry, (to, limb)| {
        let wide: u128 = u128::from(*to) + u128::from(*limb) + u128::from(carry);
        *to = wide as u64;
        wide >> 64 != 0
    })
}

/// Subtracts `limbs` from a number that is no less.
#[inline]
pub(super) fn subtract(from: &mut [u64], limbs: &[u64]) {
    let (low, high) = from.split_at_mut(limbs.len());
    let mut borrow: bool = low.iter_mut().zip(limbs).fold(false, |borrow, (to, limb)| {
        let wide: u128 = u128::from(*to).wrapping_sub(u128::from(*limb) + u128::from(borrow));
        *to = wide as u64;
        wide >> 64 != 0
    });
    for to in high {
        (*to, borrow) = to.overflowing_sub(borrow.into());
    }
}

/// Sets `product`, which is as long as both factors together. The longer comes first, and neither is empty.
pub(crate) fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) {
    assert!(product.len() == long.len() + short.len() && (1..=long.len()).contains(&short.len()));
    if short.len() >= 128 && short.len() >= backend::transform_limbs(Backend::best().slowness()) {
        return product.copy_from_slice(&long_product(long, short));
    }
    if long.len() + short.len() > SHORTEST_CALLED && backend::multiply(product, long, short) {
        return;
    }
    product[..long.len()].fill(0);
    for (row, factor) in short.iter().enumerate() {
        product[row + long.len()] = add_multiple(&mut product[row..], long, *factor);
    }
}

/// The remainder by a word.
#[inline]
pub(super) fn remainder(limbs: &[u64], divisor: u64) -> u64 {
    match *limbs {
        [word] => word % divisor,
        _ if limbs.len() >= SHORTEST_CALLED => backend::remainder(limbs, divisor),
        _ => limbs.iter().rfold(0, |rest, limb| {
            ((u128::from(rest) << 64 | u128::from(*limb)) % u128::from(divisor)) as u64
        }),
    }
}

/// Divides by a word from the low end, as Jebelean does, and answers whether that left no remainder. If it did, the
/// limbs are as they were.
#[inline]
pub(super) fn divide_exactly(limbs: &mut [u64], divisor: u64) -> bool {
    let twos: u32 = divisor.trailing_zeros();
    if limbs.first().is_some_and(|low: &u64| low.trailing_zeros() < twos) {
        return false;
    }
    let (odd, mut borrow): (u64, u64) = (divisor >> twos, 0);
    if odd > 1 {
        let inverse: u64 = crate::kernel::exact::word::odd_inverse(odd);
        for limb in &mut *limbs {
            let (rest, borrowed) = limb.overflowing_sub(borrow);
            *limb = rest.wrapping_mul(inverse);
            borrow = ((u128::from(*limb) * u128::from(odd)) >> 64) as u64 + u64::from(borrowed);
        }
    }
    if borrow == 0 {
        shift_down(limbs, twos);
    } else {
        scale(limbs, odd);
    }
    borrow == 0
}

/// Shifts by less than a limb.
pub(crate) fn shift_down(limbs: &mut [u64], bits: u32) {
    if bits > 0 {
        for index in 1..limbs.len() {
            limbs[index - 1] = limbs[index - 1] >> bits | limbs[index] << (64 - bits);
        }
        limbs.last_mut().into_iter().for_each(|top| *top >>= bits);
    }
}

#[cfg(all(feature = "rug", target_pointer_width = "64"))]
mod backend {
    use gmp_mpfr_sys::gmp;
    use rug::Integer;

    use super::Limbs;
    use crate::kernel::exact::whole::convert::borrowed;

    /// From this length on, the transform is quicker.
    pub(super) fn transform_limbs(slowness: usize) -> usize {
        100 + 64 * slowness * slowness
    }

    /// Answers whether it did the work of [`super::multiply`].
    #[inline]
    pub(super) fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) -> bool {
        // SAFETY: the caller has checked the lengths, and `product` overlaps neither factor.
        unsafe {
            gmp::mpn_mul(
                product.as_mut_ptr(),
                long.as_ptr(),
                long.len() as _,
                short.as_ptr(),
                short.len() as _,
            )
        };
        true
    }

    pub(super) fn remainder(limbs: &[u64], divisor: u64) -> u64 {
        assert!(divisor != 0);
        // SAFETY: it reads that many limbs, and the divisor is not zero.
        unsafe { gmp::mpn_mod_1(limbs.as_ptr(), limbs.len() as _, divisor) }
    }

    /// The quotient and the remainder, with leading zeros, of a dividend that is no shorter than the divisor.
    pub(in super::super) fn divide(dividend: &[u64], divisor: &[u64]) -> (Limbs, Limbs) {
        assert!(dividend.len() >= divisor.len() && divisor.last().is_some_and(|top| *top != 0));
        let (mut quotient, mut rest) =
            (Limbs::from_elem(0, dividend.len() - divisor.len() + 1), Limbs::from_elem(0, divisor.len()));
        let lengths: (gmp::size_t, gmp::size_t) = (dividend.len() as _, divisor.len() as _);
        // SAFETY: the results have the lengths that GMP writes, and the divisor's top limb is not zero.
        unsafe {
            gmp::mpn_tdiv_qr(
                quotient.as_mut_ptr(),
                rest.as_mut_ptr(),
                0,
                dividend.as_ptr(),
                lengths.0,
                divisor.as_ptr(),
                lengths.1,
            );
        }
        (quotient, rest)
    }

    pub(in super::super) fn exact_quotient(dividend: &[u64], divisor: &[u64]) -> Limbs {
        Limbs::from_slice(
            Integer::from(borrowed(false, dividend).div_exact_ref(&borrowed(false, divisor))).as_limbs(),
        )
    }

    pub(in super::super) fn gcd(left: &[u64], right: &[u64]) -> Limbs {
        Limbs::from_slice(Integer::from(borrowed(false, left).gcd_ref(&borrowed(false, right))).as_limbs())
    }
}

#[cfg(not(all(feature = "rug", target_pointer_width = "64")))]
mod backend {
    use num_bigint::BigInt;

    use super::Limbs;
    use crate::kernel::exact::reducer::Reducer;
    use crate::kernel::exact::whole::Limbed;
    use crate::tower::sealed::Arithmetic;

    /// From this length on, `BigInt` multiplies by Karatsuba's method.
    const KARATSUBA_LIMBS: usize = 48;

    fn big(limbs: &[u64]) -> BigInt {
        BigInt::from_limbs(false, limbs)
    }

    fn limbs(value: &BigInt) -> Limbs {
        value.iter_u64_digits().collect()
    }

    pub(super) fn transform_limbs(slowness: usize) -> usize {
        64 * slowness
    }

    pub(super) fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) -> bool {
        if short.len() >= KARATSUBA_LIMBS {
            let whole: BigInt = big(long) * big(short);
            product.iter_mut().zip(whole.iter_u64_digits().chain([0; 2])).for_each(|(to, limb)| *to = limb);
        }
        short.len() >= KARATSUBA_LIMBS
    }

    pub(super) fn remainder(limbs: &[u64], divisor: u64) -> u64 {
        let reducer: Reducer = Reducer::new(divisor);
        limbs.iter().rfold(0, |rest, limb| reducer.divide(u128::from(rest) << 64 | u128::from(*limb)).1)
    }

    pub(in super::super) fn divide(dividend: &[u64], divisor: &[u64]) -> (Limbs, Limbs) {
        let (quotient, rest) = big(dividend).floor_division(&big(divisor));
        (limbs(&quotient), limbs(&rest))
    }

    pub(in super::super) fn exact_quotient(dividend: &[u64], divisor: &[u64]) -> Limbs {
        limbs(&(big(dividend) / big(divisor)))
    }

    pub(in super::super) fn gcd(left: &[u64], right: &[u64]) -> Limbs {
        limbs(&big(left).common_divisor(&big(right)))
    }
}
