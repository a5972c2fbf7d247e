//! Registers of any width in plain Rust, so that every machine tests the logic of every instruction set.

use std::array::from_fn;

use super::DIGIT_MASK;
use super::register::{Digits, Floats, Register, exchange_sources, spread_sources};

#[derive(Clone, Copy)]
pub(in crate::kernel::exact) struct Model<const WIDTH: usize, const DIGITS: bool>;

impl<const WIDTH: usize, const DIGITS: bool> Register for Model<WIDTH, DIGITS> {
    type Vector = [u64; WIDTH];
    const WIDTH: usize = WIDTH;

    fn splat(self, word: u64) -> [u64; WIDTH] {
        [word; WIDTH]
    }

    fn load(self, from: &[u64]) -> [u64; WIDTH] {
        from_fn(|lane| from[lane])
    }

    fn store(self, to: &mut [u64], vector: [u64; WIDTH]) {
        to[..WIDTH].copy_from_slice(&vector);
    }

    fn spread(self, from: &[u64], count: usize, reversed: bool) -> [u64; WIDTH] {
        spread_sources(count, reversed).map(|source| from[source as usize])
    }

    fn exchange(self, a: [u64; WIDTH], b: [u64; WIDTH], span: usize) -> ([u64; WIDTH], [u64; WIDTH]) {
        exchange_sources(span)
            .map(|sources| sources.map(|source| [a, b].as_flattened()[source as usize]))
            .into()
    }

    fn halves(self, words: [u64; WIDTH]) -> ([u64; WIDTH], [u64; WIDTH]) {
        (words.map(|word| word & 0xffff_ffff), words.map(|word| word >> 32))
    }

    fn add_words(self, a: [u64; WIDTH], b: [u64; WIDTH]) -> [u64; WIDTH] {
        from_fn(|lane| a[lane].wrapping_add(b[lane]))
    }
}

fn on_floats<const WIDTH: usize, const N: usize>(
    vectors: [[u64; WIDTH]; N],
    operation: impl Fn([f64; N]) -> f64,
) -> [u64; WIDTH] {
    from_fn(|lane| operation(vectors.map(|vector| f64::from_bits(vector[lane]))).to_bits())
}

impl<const W: usize> Floats for Model<W, false> {
    fn xor(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        from_fn(|lane| a[lane] ^ b[lane])
    }

    fn sum(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        on_floats([a, b], |[a, b]| a + b)
    }

    fn difference(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        on_floats([a, b], |[a, b]| a - b)
    }

    fn product(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        on_floats([a, b], |[a, b]| a * b)
    }

    fn plus_product(self, c: [u64; W], a: [u64; W], b: [u64; W]) -> [u64; W] {
        on_floats([a, b, c], |[a, b, c]| a.mul_add(b, c))
    }

    fn minus_product(self, c: [u64; W], a: [u64; W], b: [u64; W]) -> [u64; W] {
        on_floats([a, b, c], |[a, b, c]| a.mul_add(-b, c))
    }

    fn lift(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        on_floats([a, b], |[a, b]| if a < 0.0 { a + b } else { a })
    }
}

fn digit_product(a: u64, b: u64) -> u128 {
    u128::from(a & DIGIT_MASK) * u128::from(b & DIGIT_MASK)
}

impl<const W: usize> Digits for Model<W, true> {
    const BITS: u32 = 52;

    fn subtract_words(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        from_fn(|lane| a[lane].wrapping_sub(b[lane]))
    }

    fn least(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        from_fn(|lane| a[lane].min(b[lane]))
    }

    fn above_digit(self, words: [u64; W]) -> [u64; W] {
        words.map(|word| word >> 52)
    }

    fn plus_low(self, c: [u64; W], a: [u64; W], b: [u64; W]) -> [u64; W] {
        from_fn(|lane| c[lane].wrapping_add(digit_product(a[lane], b[lane]) as u64 & DIGIT_MASK))
    }

    fn plus_high(self, c: [u64; W], a: [u64; W], b: [u64; W]) -> [u64; W] {
        from_fn(|lane| c[lane].wrapping_add((digit_product(a[lane], b[lane]) >> 52) as u64))
    }
}
