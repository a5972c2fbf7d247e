//! Truncated transforms, signed words, and the bounds that lazy butterflies rest on.

use super::passes::leaf;
use super::roots::{FAMILY, Roots};
use super::{Convolver, MIN_SIZE, Words, primes};
use crate::kernel::exact::lanes::model::Model;
use crate::kernel::exact::lanes::{Backend, Field, Lanes, Line};
use crate::kernel::exact::testing::Random;
use crate::kernel::exact::word;

#[test]
fn a_product_of_every_truncated_size_is_right() {
    let (prime, mut random) = (primes(1)[0], Random(11));
    let at = |terms: &[u64]| {
        terms
            .iter()
            .rfold(0, |sum, term| word::add(word::multiply(sum, 54_321, prime.value), *term, prime.value))
    };
    for size in (1..=17).chain([33, 47, 67, 127, 131]).map(|count| count * MIN_SIZE) {
        for left in [1 + random.below(size / 8), size / 2, size / 2 + 1 + random.below(size / 2)] {
            let (a, b) = (random.residues(left, prime.value), random.residues(size + 1 - left, prime.value));
            Backend::with_each(|| {
                let convolver = Convolver::modulo(prime.value, None, size).unwrap();
                let mut terms = vec![0; size];
                convolver.read_residues(
                    &convolver.multiply(&a, Some(&convolver.spectrum(&b, size)), size),
                    0,
                    &mut terms,
                );
                assert_eq!(at(&terms), word::multiply(at(&a), at(&b), prime.value), "{size} {left}");
            });
        }
    }
}

#[test]
fn signed_words_enter_as_their_residues() {
    let prime = primes(1)[0].value;
    for largest in [1, prime as i64 - 1, prime as i64, i64::MAX] {
        let values = [largest, -largest, 0, -1, largest / 3, -largest / 7];
        Backend::with_each(|| {
            let convolver =
                Convolver::spanning(Words { largest: largest as u64, signed: true }, 1.0, MIN_SIZE);
            let one = convolver.spectrum(&[1], MIN_SIZE);
            let mut terms = [0; 6];
            convolver.read_residues(
                &convolver.multiply(&values.map(|value| value as u64), Some(&one), MIN_SIZE),
                0,
                &mut terms,
            );
            assert_eq!(terms, values.map(|value| value.rem_euclid(prime as i64) as u64));
        });
    }
}

/// Float lanes that hold, in thousandths of p, a bound on what they stand for. See `lanes::double`.
#[derive(Clone, Copy)]
struct Bounds<const W: usize>;

impl<const W: usize> Lanes for Bounds<W> {
    type Register = Model<W, false>;
    type Factor = ();
    const HAS_SLACK: bool = true;

    fn register(self) -> Self::Register {
        Model
    }

    fn tighten(self, loose: [u64; W]) -> [u64; W] {
        assert!(loose.iter().all(|bound| *bound < 8000), "a sum is not exact");
        [501; W]
    }

    fn add(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        std::array::from_fn(|lane| a[lane] + b[lane])
    }

    fn subtract(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        self.add(a, b)
    }

    fn factor(self, _: [u64; W]) {}

    fn multiply(self, vector: [u64; W], (): ()) -> [u64; W] {
        assert!(vector.iter().all(|bound| *bound <= 4000), "a quotient is out of range");
        vector.map(|bound| 500 + bound.div_ceil(8))
    }

    fn enter(self, _: [u64; W]) -> [u64; W] {
        unreachable!()
    }

    fn leave(self, _: [u64; W]) -> [u64; W] {
        unreachable!()
    }

    fn normalise(self, _: [u64; W]) -> [u64; W] {
        unreachable!()
    }

    fn modulo(self, _: &Field) -> Self {
        unreachable!()
    }

    fn fold(self, _: [u64; W], _: [u64; W]) -> [u64; W] {
        unreachable!()
    }

    fn digit_products(self, _: &[Line], _: &[Line], _: [&mut [Line; 8]; 2]) {
        unreachable!()
    }
}

#[test]
fn lazy_butterflies_stay_in_range_at_worst() {
    fn check<const W: usize>() {
        let table = super::buffer::Buffer::new(1 << 12, 1 << 12);
        let roots = Roots { field: Field::new(3), table, mirrored: [0; FAMILY] };
        let mut data = vec![2200; 64];
        super::passes::radix_four::<_, true>(Bounds::<W>, super::passes::quarters(&mut data), &roots, 0);
        assert!(data.iter().all(|bound| *bound <= 2200));
        for size in (6..13).map(|bits| 1 << bits) {
            let (mut loose, mut tight) = (vec![2200; size], vec![1000; size]);
            leaf::<_, true>(Bounds::<W>, &mut loose, &roots, 0);
            leaf::<_, false>(Bounds::<W>, &mut tight, &roots, 0);
            assert!(loose.iter().chain(&tight).all(|bound| *bound <= 1000));
        }
    }
    check::<2>();
    check::<4>();
    check::<8>();
}
