//! The few operations that an instruction set has to give.

/// Moves of 64-bit lanes. A value of this type proves that its instructions exist.
pub(in crate::kernel::exact) trait Register: Copy {
    type Vector: Copy;
    const WIDTH: usize;

    fn splat(self, word: u64) -> Self::Vector;
    fn load(self, from: &[u64]) -> Self::Vector;
    fn store(self, to: &mut [u64], vector: Self::Vector);
    /// The first `count` words, perhaps reversed, each filling an equal run of lanes. `count` is a power of two
    /// from 2 up to the width.
    fn spread(self, from: &[u64], count: usize, reversed: bool) -> Self::Vector;
    /// Swaps the odd runs of `span` lanes of `a` with the even ones of `b`.
    fn exchange(self, a: Self::Vector, b: Self::Vector, span: usize) -> (Self::Vector, Self::Vector);
    /// The low and the high 32 bits.
    fn halves(self, words: Self::Vector) -> (Self::Vector, Self::Vector);
    /// Wraps.
    fn add_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// A register read as `f64`, with fused products.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", test))]
pub(in crate::kernel::exact) trait Floats: Register {
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sum(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn difference(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// c + ab.
    fn plus_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// c − ab.
    fn minus_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Adds `b` to the lanes of `a` that are below zero.
    fn lift(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// A register that multiplies the low `BITS` bits of words.
pub(in crate::kernel::exact) trait Digits: Register {
    const BITS: u32;

    /// Wraps.
    fn subtract_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn least(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// What a word has above its low digit.
    fn above_digit(self, words: Self::Vector) -> Self::Vector;
    /// c and the low digit of ab.
    fn plus_low(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// c and the high digit of ab.
    fn plus_high(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// The word that each lane takes in [`Register::spread`].
#[cfg(any(target_arch = "x86_64", test))]
#[inline(always)]
pub(super) fn spread_sources<const WIDTH: usize>(count: usize, reversed: bool) -> [u64; WIDTH] {
    std::array::from_fn(|lane| ((lane * count / WIDTH) ^ if reversed { count - 1 } else { 0 }) as u64)
}

/// For both results of [`Register::exchange`], the lane of `a` and then `b` that each lane takes.
#[cfg(any(target_arch = "x86_64", test))]
#[inline(always)]
pub(super) fn exchange_sources<const WIDTH: usize>(span: usize) -> [[u64; WIDTH]; 2] {
    let first = |lane: usize| if lane & span == 0 { lane } else { WIDTH + lane - span };
    [std::array::from_fn(|lane| first(lane) as u64), std::array::from_fn(|lane| (first(lane) + span) as u64)]
}

/// Defines methods whose bodies are register instructions that the type proves to exist.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! instructions {
    ($(fn $name:ident($this:ident $(, $argument:ident: $type:ty)*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($this $(, $argument: $type)*) -> $output {
            // SAFETY: a value of this type is made only where its instructions exist; no memory is touched.
            unsafe { $body }
        }
    )*};
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) use instructions;

/// One word, on any processor.
#[derive(Clone, Copy)]
pub(in crate::kernel::exact) struct Word;

impl Register for Word {
    type Vector = u64;
    const WIDTH: usize = 1;

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], vector: u64) {
        to[0] = vector;
    }

    fn spread(self, _: &[u64], _: usize, _: bool) -> u64 {
        unreachable!("one lane has no runs")
    }

    fn exchange(self, _: u64, _: u64, _: usize) -> (u64, u64) {
        unreachable!("one lane has no runs")
    }

    #[inline(always)]
    fn halves(self, words: u64) -> (u64, u64) {
        (words & 0xffff_ffff, words >> 32)
    }

    #[inline(always)]
    fn add_words(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }
}

impl Digits for Word {
    const BITS: u32 = 64;

    #[inline(always)]
    fn subtract_words(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn least(self, a: u64, b: u64) -> u64 {
        a.min(b)
    }

    #[inline(always)]
    fn above_digit(self, _: u64) -> u64 {
        0
    }

    #[inline(always)]
    fn plus_low(self, c: u64, a: u64, b: u64) -> u64 {
        c.wrapping_add(a.wrapping_mul(b))
    }

    #[inline(always)]
    fn plus_high(self, c: u64, a: u64, b: u64) -> u64 {
        c.wrapping_add(((u128::from(a) * u128::from(b)) >> 64) as u64)
    }
}
