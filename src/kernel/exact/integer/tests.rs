//! Each integer product against num-bigint's.

use num_bigint::{BigInt, BigUint};

use super::packed::packed_product_by;
use super::{PackedIntegers, long_product};
use crate::kernel::exact::lanes::Backend;
use crate::kernel::exact::testing::Random;

fn bytes(limbs: &[u64]) -> Vec<u8> {
    limbs.iter().flat_map(|limb: &u64| limb.to_le_bytes()).collect()
}

fn unpack(packed: &PackedIntegers) -> Vec<BigInt> {
    packed.limbs.chunks(packed.width).map(|term: &[u64]| BigInt::from_signed_bytes_le(&bytes(term))).collect()
}

#[test]
fn long_products_agree_with_num_bigint() {
    let natural = |limbs: &[u64]| BigUint::from_bytes_le(&bytes(limbs));
    Backend::with_each(|| {
        let mut random: Random = Random(1);
        for (left, right) in [(0, 3), (1, 1), (56, 90), (57, 57), (81, 4000), (177, 300), (5000, 3193)] {
            for extreme in [false, true] {
                let mut limbs = |count: usize| -> Vec<u64> {
                    (0..count).map(|_| if extreme { u64::MAX } else { random.word() }).collect()
                };
                let (a, b): (Vec<u64>, Vec<u64>) = (limbs(left), limbs(right));
                assert_eq!(long_product(&a, &b).len(), left + right);
                assert_eq!(natural(&long_product(&a, &b)), natural(&a) * natural(&b));
                assert_eq!(natural(&long_product(&a, &a)), natural(&a).pow(2));
            }
        }
    });
}

/// (Bⁿ − 1)² = B²ⁿ − 2Bⁿ + 1, at a length whose terms overflow three primes.
#[test]
fn a_product_that_needs_four_primes_is_exact() {
    let count: usize = 1 << 22;
    let ones: Vec<u64> = vec![u64::MAX; count];
    let square: Vec<u64> = long_product(&ones, &ones);
    assert_eq!((square[0], square[count]), (1, u64::MAX - 1));
    assert!(square[1..count].iter().all(|limb: &u64| *limb == 0) && square[count + 1..] == ones[1..]);
}

#[test]
fn both_packed_products_agree_with_the_schoolbook() {
    Backend::with_each(|| {
        let mut random: Random = Random(2);
        let shapes = [(1, 1, 1, 1), (9, 2, 70, 1), (80, 1, 90, 1), (75, 5, 77, 3), (3, 150, 11, 40)];
        for ((left, left_width, right, right_width), style) in
            shapes.into_iter().flat_map(|shape| (0..4).map(move |style| (shape, style)))
        {
            let mut pack = |count: usize, width: usize| {
                let limb = |index: usize| match style {
                    0 => random.word(),
                    1 => u64::from(index % width == width - 1) << 63,
                    2 => [0, u64::MAX][random.below(2)],
                    _ => u64::MAX >> u32::from(index % width == width - 1),
                };
                PackedIntegers { limbs: (0..count * width).map(limb).collect(), width }
            };
            let (a, b): (PackedIntegers, PackedIntegers) = (pack(left, left_width), pack(right, right_width));
            for other in [&b, &a] {
                let (first, second): (Vec<BigInt>, Vec<BigInt>) = (unpack(&a), unpack(other));
                let length: usize = first.len() + second.len();
                let mut whole: Vec<BigInt> = vec![BigInt::ZERO; 2 * length + 2];
                for (i, x) in first.iter().enumerate() {
                    second.iter().enumerate().for_each(|(j, y)| whole[i + j] += x * y);
                }
                for indices in random.ranges(length) {
                    assert_eq!(
                        unpack(&packed_product_by(&a, other, indices.clone(), |_, _| true)),
                        whole[indices.clone()]
                    );
                    assert_eq!(
                        unpack(&packed_product_by(&a, other, indices.clone(), |_, _| false)),
                        whole[indices]
                    );
                }
            }
        }
    });
}
