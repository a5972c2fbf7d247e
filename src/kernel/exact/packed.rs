//! Exact products of polynomials with signed coefficients of many limbs.

use std::ops::Range;

use num_bigint::{BigInt, BigUint, Sign};

/// Coefficient `i` is `limbs[i * width..(i + 1) * width]`, little-endian in two's complement.
#[derive(Clone, Debug)]
pub(crate) struct PackedIntegers {
    pub(crate) limbs: Vec<u64>,
    pub(crate) width: usize,
}

/// The coefficients at `indices` of `left · right`, zero past its degree. The result chooses its own width.
pub(crate) fn packed_product(
    left: &PackedIntegers,
    right: &PackedIntegers,
    indices: Range<usize>,
) -> PackedIntegers {
    let unpack = |packed: &PackedIntegers| -> Vec<BigInt> {
        let bytes: Vec<u8> = packed.limbs.iter().flat_map(|limb: &u64| limb.to_le_bytes()).collect();
        bytes.chunks(8 * packed.width.max(1)).map(BigInt::from_signed_bytes_le).collect()
    };
    let width: usize = left.width + right.width + 1;
    let mut limbs: Vec<u64> = Vec::new();
    for term in <BigInt as crate::tower::Ring>::truncated_product(&unpack(left), &unpack(right), indices, &())
    {
        let mut bytes: Vec<u8> = term.to_signed_bytes_le();
        bytes.resize(8 * width, if term.sign() == Sign::Minus { 0xff } else { 0 });
        limbs.extend(bytes.as_chunks::<8>().0.iter().copied().map(u64::from_le_bytes));
    }
    PackedIntegers { limbs, width }
}

/// The `left.len() + right.len()` limbs of the product of two natural numbers, least significant first.
pub(crate) fn long_product(left: &[u64], right: &[u64]) -> Vec<u64> {
    let natural = |limbs: &[u64]| {
        BigUint::new(limbs.iter().flat_map(|limb: &u64| [*limb as u32, (limb >> 32) as u32]).collect())
    };
    let mut limbs: Vec<u64> = (natural(left) * natural(right)).to_u64_digits();
    limbs.resize(left.len() + right.len(), 0);
    limbs
}
