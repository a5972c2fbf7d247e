//! Vectors of residues modulo an odd number below 2⁵⁰.
//!
//! An instruction set gives only a [`Register`] and its floats or digits. The arithmetic on those is
//! written once, in `double` and `montgomery`, and is tested at every width on a plain model.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
mod backend;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", test))]
pub(super) mod double;
#[cfg(test)]
pub(super) mod model;
pub(super) mod montgomery;
#[cfg(target_arch = "aarch64")]
pub(super) mod neon;
pub(super) mod register;

pub(crate) use backend::{Backend, Field};
pub(super) use backend::{Kind, with_lanes};
pub(super) use register::Register;

/// The most lanes that any vector has.
pub(super) const MAX_WIDTH: usize = 8;

/// As many words as the widest vector has.
pub(super) type Line = [u64; MAX_WIDTH];

/// The size of the digits in [`Lanes::digit_products`].
pub(super) const DIGIT_BITS: usize = 52;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// What a register of some [`Lanes`] holds.
pub(super) type Vector<L> = <<L as Lanes>::Register as Register>::Vector;

/// Arithmetic that leaves values partly reduced.
///
/// A vector is *normal*, *tight* or *loose*, each a wider range than the one before. Integer lanes keep them
/// below p, 2p and 4p; float lanes within ±p/2, ±p and ±2.2p. A vector of *words* holds plain integers.
pub(super) trait Lanes: Copy {
    type Register: Register;
    /// A vector made ready to multiply by.
    type Factor: Copy;
    const WIDTH: usize = Self::Register::WIDTH;
    /// Whether any vectors may be added, and all within ±4p may be multiplied and tightened.
    const HAS_SLACK: bool;

    fn register(self) -> Self::Register;
    /// The same lanes for another modulus.
    fn modulo(self, field: &Field) -> Self;
    /// Words below p become tight, and those below 2p loose.
    fn enter(self, words: Vector<Self>) -> Vector<Self>;
    /// The least words that stand for a tight vector.
    fn leave(self, tight: Vector<Self>) -> Vector<Self>;
    fn normalise(self, tight: Vector<Self>) -> Vector<Self>;
    fn tighten(self, loose: Vector<Self>) -> Vector<Self>;
    /// The loose sum of tight vectors.
    fn add(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    /// The loose difference of tight vectors.
    fn subtract(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    fn factor(self, vector: Vector<Self>) -> Self::Factor;
    /// The tight product over the [radix](Backend::radix_bits), of loose by normal or of tight by tight.
    fn multiply(self, vector: Vector<Self>, factor: Self::Factor) -> Vector<Self>;

    #[inline(always)]
    fn load(self, from: &[u64]) -> Vector<Self> {
        self.register().load(from)
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], vector: Vector<Self>) {
        self.register().store(to, vector);
    }

    /// Sets entry (r, c) of `sums` to Σ `table[i][r] · panel[i][c]`, as a low word and a high one that counts 2⁵².
    ///
    /// Words are below 2⁵², products below 2¹⁰², and there are at most 2¹¹ lines. The modulus takes no part.
    fn digit_products(self, table: &[Line], panel: &[Line], sums: [&mut [Line; MAX_WIDTH]; 2]);

    /// The least words for an entry of those sums whose table held residues, over 2^[`Backend::fold_bits`].
    fn fold(self, low: Vector<Self>, high: Vector<Self>) -> Vector<Self>;

    /// A reduced word in every lane, as a normal factor.
    #[inline(always)]
    fn constant(self, word: u64) -> Self::Factor {
        self.factor(self.normalise(self.enter(self.register().splat(word))))
    }
}
