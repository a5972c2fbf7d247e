//! Integers, sums and products against num-bigint's.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Limbed, Whole, Wholes};
use crate::kernel::exact::testing::Random;

/// Limbs are often all zeros or all ones, so that carries run far.
fn draw(random: &mut Random, bits: usize) -> BigInt {
    let mut limb = || [0, u64::MAX, random.word(), random.word()][random.below(4)];
    let bytes: Vec<u8> = (0..bits.div_ceil(64)).flat_map(|_| limb().to_le_bytes()).collect();
    let magnitude =
        BigInt::from_bytes_le(num_bigint::Sign::Plus, &bytes) >> (bits.next_multiple_of(64) - bits);
    if random.below(2) == 0 { magnitude } else { -magnitude }
}

#[test]
fn single_operations_agree_with_num_bigint() {
    let mut random = Random(21);
    let sizes = [0, 1, 5, 63, 64, 65, 128, 190, 257, 330, 4000];
    let pairs = sizes.iter().flat_map(|left| sizes.map(|right| (*left, right)));
    for (left, right) in pairs.cycle().take(3000).chain([(40_000, 9000), (170_000, 160_000)]) {
        let shared = draw(&mut random, [1, 1, 7, 64, 200][(left + right) % 5]).abs() + 1;
        let (a, b): (BigInt, BigInt) =
            (draw(&mut random, left) * &shared, draw(&mut random, right) * &shared);
        let (x, y) = (Whole::of(&a), Whole::of(&b));
        assert_eq!((x.to::<BigInt>(), x.bits()), (a.clone(), a.bits()));
        let changed = |change: &dyn Fn(&mut Whole)| {
            let mut value = x.clone();
            change(&mut value);
            value
        };
        assert_eq!(x.times(&y), Whole::of(&(&a * &b)));
        assert_eq!(changed(&|value| value.multiply(&y)), Whole::of(&(&a * &b)));
        assert_eq!(changed(&|value| value.add(&y, false)), Whole::of(&(&a + &b)));
        assert_eq!(changed(&|value| value.add(&y, true)), Whole::of(&(&a - &b)));
        if b.is_zero() || left > 4000 {
            continue;
        }
        let (b, y, common) = (b.abs(), y.abs(), a.gcd(&b));
        assert_eq!(x.gcd(&y), Whole::of(&common));
        assert_eq!(x.divided(&y), (Whole::of(&(&a / &b)), Whole::of(&(&a % &b))));
        assert_eq!(x.remainder(&y), Whole::of(&(&a % &b).abs()));
        assert_eq!(x.cofactors(&y), (Whole::of(&(&a / &common)), Whole::of(&(&b / &common))));
        assert_eq!(x.times(&y).over(&y), x);
        if let Some(twos) = a.trailing_zeros().and(common.trailing_zeros()) {
            let (mut x, mut y) = (x, y);
            x.cancel_twos(&mut y);
            assert_eq!((x, y), (Whole::of(&(a >> twos)), Whole::of(&(b >> twos))));
        }
    }
}

/// Lengths and sizes on both sides of each choice of method: dense, sparse, strided, growing and lopsided.
#[test]
fn products_of_lists_agree_with_the_schoolbook() {
    let mut random = Random(22);
    for round in 0..700 {
        let [a, b] = [0; 2].map(|_| {
            let (length, shape) = ([1, 4, 15, 17, 60, 150, 600][random.below(7)], random.below(6));
            let bits =
                [2, 20, 27, 31, 45, 57, 63, 64, 130, 700][random.below(if length > 150 { 8 } else { 10 })];
            let term = |index: usize| {
                let size = match shape {
                    0 => bits * usize::from(random.below(25) == 0),
                    1 => bits * usize::from(index.is_multiple_of(2 + round % 2)),
                    2 => bits + index,
                    3 if index == 7 && round % 8 == 0 => 30_000,
                    _ => bits,
                };
                draw(&mut random, size)
            };
            (0..length).map(term).collect::<Vec<BigInt>>()
        });
        let [x, y] = [&a, &b].map(|terms| terms.iter().map(Whole::of).collect::<Wholes>());
        let (b, y) = if round % 4 == 0 { (&a, &x) } else { (&b, &y) };
        let mut whole = vec![BigInt::ZERO; 2 * (a.len() + b.len()) + 2];
        for (i, term) in a.iter().enumerate().filter(|(_, term)| !term.is_zero()) {
            b.iter().enumerate().for_each(|(j, other)| whole[i + j] += term * other);
        }
        for indices in random.ranges(a.len() + b.len()) {
            let product = x.product(y, indices.clone());
            assert!(product.len() <= indices.len());
            let terms: Vec<BigInt> =
                (0..indices.len()).map(|index| product.at(index).with_limbs(BigInt::from_limbs)).collect();
            assert!(terms == whole[indices], "round {round}");
        }
    }
}
