//! Each term of a product against its exact value, on both sides of every cutoff.

use std::ops::Range;

use huygens::number::{Complex32, Complex64};
use huygens::tower::Ring;

use crate::exact::{Exact, Factors, sample, shapes};

/// The bounds that the manual states, in units of ε Σ|aᵢ bₖ₋ᵢ|.
pub const MACHINE_BOUND: f64 = 16.0;
#[cfg(feature = "rug")]
pub const MPFR_BOUND: f64 = 1.0;

/// Squares each shape and multiplies it by two others, checking about `checked` terms of each product.
fn check<C: Exact>(length: usize, span: i64, checked: usize, bound: f64, context: &C::Context) {
    let shapes: Vec<(&str, Vec<C>)> = shapes(length, span, context);
    let cases: [(usize, usize, Range<usize>); 3] =
        [(0, length, 0..2 * length + 1), (1, length, 0..length), (5, length / 2 + 1, length / 2..length)];
    for (index, (name, left)) in shapes.iter().enumerate() {
        for (offset, terms, window) in cases.clone() {
            let (other, right) = &shapes[(index + offset) % shapes.len()];
            let product: Vec<C> = C::truncated_product(left, &right[..terms], window.clone(), context);
            assert_eq!(product.len(), window.len());
            let factors: Factors = Factors::new(left, &right[..terms]);
            for k in sample(product.len(), checked) {
                let error: f64 = factors.error(window.start + k, &product[k], 1);
                assert!(
                    error <= bound,
                    "{name} by {other}, length {length}, term {}: {error}",
                    window.start + k
                );
                assert_eq!(product[k].context(), *context);
            }
        }
    }
}

#[test]
fn short_machine_products() {
    for length in [2, 9, 11, 25, 70, 300] {
        check::<f64>(length, 150, 100, MACHINE_BOUND, &());
        check::<f32>(length, 25, 20, MACHINE_BOUND, &());
        check::<Complex64>(length, 150, 20, MACHINE_BOUND, &());
        check::<Complex32>(length, 25, 20, MACHINE_BOUND, &());
    }
}

#[test]
fn long_real_products() {
    check::<f64>(30_000, 450, 5, MACHINE_BOUND, &());
}

#[test]
fn long_single_and_complex_products() {
    fn steady<C: Exact<Context = ()>>(length: usize, span: i64) {
        let (_, terms) = &shapes::<C>(length, span, &())[5];
        let (product, factors) =
            (C::truncated_product(terms, terms, 0..length, &()), Factors::new(terms, terms));
        for k in sample(length, 8) {
            assert!(factors.error(k, &product[k], 1) <= MACHINE_BOUND, "term {k}");
        }
    }
    steady::<f32>(60_000, 100);
    steady::<Complex64>(30_000, 900);
}

#[test]
fn every_term_of_a_long_product_of_integers_is_exact() {
    let ramp: Vec<f64> = (0..50_000).map(f64::from).collect();
    for (k, term) in (0_i64..).zip(f64::truncated_product(&ramp, &ramp, 0..ramp.len(), &())) {
        assert_eq!(term, ((k - 1) * k * (k + 1) / 6) as f64);
    }
}

#[cfg(feature = "rug")]
mod mpfr {
    use huygens::number::Precision;
    use rug::{Complex, Float};

    use super::*;
    use crate::exact::noise;

    #[test]
    fn short_products() {
        for bits in [20, 53, 64, 65, 128, 256, 300, 1000] {
            for length in [2, 13, 40] {
                check::<Float>(length, 700, 100, MPFR_BOUND, &Precision::bits(bits));
            }
        }
        check::<Complex>(30, 700, 100, MPFR_BOUND, &Precision::bits(100));
    }

    #[test]
    fn long_real_products() {
        check::<Float>(2000, 1000, 12, MPFR_BOUND, &Precision::bits(64));
        check::<Float>(300, 3000, 300, MPFR_BOUND, &Precision::bits(256));
        check::<Float>(100, 20_000, 20, MPFR_BOUND, &Precision::bits(3322));
    }

    #[test]
    fn long_complex_products() {
        check::<Complex>(400, 1000, 12, MPFR_BOUND, &Precision::bits(100));
    }

    #[test]
    fn every_term_of_the_square_of_exp() {
        let precision: Precision = Precision::bits(100);
        let reciprocal = |k: u32| -> Float { Float::with_val(200, Float::factorial(k)).recip() };
        let terms: Vec<Float> = (0..3000).map(|k: u32| Float::with_val(100, reciprocal(k))).collect();
        for (k, term) in (0..).zip(Float::truncated_product(&terms, &terms, 0..3000, &precision)) {
            assert!(
                (Float::with_val(200, term) / (reciprocal(k) << k) - 1_u8).log2_magnitude() < -98.0,
                "{k}"
            );
        }
    }

    /// Sizes that wander in straight and curved stretches, with gaps, spikes and periodic zeros.
    fn rugged(random: &mut impl FnMut() -> i64, bits: u32) -> Vec<Float> {
        let (mut height, mut slope, mut curve, mut period) = (0.0_f64, 0.0_f64, 0.0_f64, 1);
        let roughness: f64 = [0.02, 0.3, 4.0][random() as usize % 3];
        let term = |k: i64| -> Float {
            if k == 0 || random() % 150 == 0 {
                slope = (random() % 201 - 100) as f64 * 0.1 * roughness;
                curve = (random() % 201 - 120) as f64 * 0.001 * roughness;
                period = [1, 1, 1, 2, 3, 50][random() as usize % 6];
            }
            (height, slope) = (height + slope, slope + curve);
            let spike: i64 = if random() % 200 == 0 { random() % 1000 - 500 } else { 0 };
            let numerator: i64 = if k % period == 0 { random() - (1 << 30) } else { 0 };
            (Float::with_val(bits, numerator) / 7_u8) << (height as i64 + spike) as i32
        };
        (0..600).map(term).collect()
    }

    #[test]
    fn every_term_of_rugged_products() {
        let mut random = noise(7);
        for round in 0..40 {
            let bits: u32 = [24, 64, 200, 520][round % 4];
            let (left, right) = (rugged(&mut random, bits), rugged(&mut random, bits));
            let right: &[Float] = &right[random() as usize % 400..];
            let start: usize = random() as usize % 500;
            let window: Range<usize> = start..start + 100 + random() as usize % 600;
            let product: Vec<Float> =
                Float::truncated_product(&left, right, window.clone(), &left[0].context());
            for (k, term) in window.zip(product) {
                let (mut error, mut size) = (Float::with_val(bits + 64, term), Float::new(64));
                for i in (k + 1).saturating_sub(right.len())..left.len().min(k + 1) {
                    let pair: Float = Float::with_val(bits + 64, &left[i] * &right[k - i]);
                    error -= &pair;
                    size += pair.abs();
                }
                assert!(error.abs() << (bits - 1) <= size * MPFR_BOUND, "round {round}, term {k}");
            }
        }
    }

    /// Integers and other short significands are multiplied at their own width.
    #[test]
    fn short_significands_give_exact_products() {
        let mut random = noise(5);
        for (length, bits, width) in [(17, 300, 3), (70, 1545, 3), (400, 200, 31), (400, 3000, 20)] {
            let words: Vec<i64> = (0..2 * length)
                .map(|_| (random() % (1 << width) - (1 << (width - 1))) * (random() % 3))
                .collect();
            let terms: Vec<Float> = words.iter().map(|word| Float::with_val(bits, word)).collect();
            for offset in [0, length] {
                let product = Float::truncated_product(
                    &terms[..length],
                    &terms[offset..][..length],
                    0..length,
                    &Precision::bits(bits),
                );
                for (k, term) in product.iter().enumerate() {
                    assert_eq!(
                        *term,
                        (0..=k)
                            .map(|i| i128::from(words[i]) * i128::from(words[offset + k - i]))
                            .sum::<i128>()
                    );
                }
            }
        }
    }

    /// The low columns that a long product leaves out carry most when every bit is set.
    #[test]
    fn full_significands_round_to_nearest() {
        for bits in (16..70).chain([100, 157, 400]).map(|limbs| 64 * limbs) {
            let full = Float::with_val(bits, 1) - (Float::with_val(bits, 1) >> bits);
            let terms = [full.clone(), Float::with_val(bits, 3).sqrt(), -full >> 70];
            let dot = Float::dot_reversed(&terms, &terms, &Precision::bits(bits));
            assert!(Factors::new(&terms, &terms).error(2, &dot, 1) <= 0.501, "{bits}");
        }
    }

    #[test]
    fn dot_products_round_once() {
        for bits in [2, 30, 64, 100, 256, 700, 1150, 1220, 2800, 2900, 9000] {
            let precision: Precision = Precision::bits(bits);
            for (name, terms) in shapes::<Complex>(40, 90, &Precision::bits(bits.max(30))) {
                let reals: Vec<Float> = terms.iter().map(|z: &Complex| z.imag().clone()).collect();
                let complex: Complex = Complex::dot_reversed(&terms[3..], &terms, &precision);
                let real: Float = Float::dot_reversed(&reals, &reals[3..], &precision);
                assert!(Factors::new(&terms[3..], &terms[..37]).error(36, &complex, 1) <= 0.501, "{name}");
                assert!(Factors::new(&reals[..37], &reals[3..]).error(36, &real, 1) <= 0.501, "{name}");
            }
        }
    }
}
