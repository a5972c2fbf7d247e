//! Lanes of residues held in `f64`, where a fused multiply-add recovers the rounding error of a product.
//!
//! For p < 2⁵⁰ and |ab| ≤ s·p² with s ≤ 2, the estimate of ab/p is off by under 1/2 + s/4. So the remainder is
//! within that many times p, and every step towards it is exact.

use super::register::Floats;
use super::{DIGIT_BITS, DIGIT_MASK, Field, Lanes, Line, MAX_WIDTH};

/// Added to a word below it, this leaves the word in the low bits of the float.
const WORD_SHIFT: f64 = (1_u64 << 52) as f64;
/// Added to a float within ±2⁵¹, this rounds it to an integer.
const ROUNDING_SHIFT: f64 = 1.5 * WORD_SHIFT;
/// Added to a product below 2¹⁰², this rounds it to a multiple of 2⁵¹.
const PRODUCT_SHIFT: f64 = ROUNDING_SHIFT * (1_u64 << 51) as f64;

#[derive(Clone, Copy)]
pub(in crate::kernel::exact) struct Double<R: Floats> {
    register: R,
    prime: R::Vector,
    reciprocal: R::Vector,
}

impl<R: Floats> Double<R> {
    #[inline(always)]
    pub(in crate::kernel::exact) fn new(register: R, field: &Field) -> Self {
        let (prime, reciprocal): (u64, u64) =
            ((field.prime as i64 as f64).to_bits(), field.reciprocal.to_bits());
        Self { register, prime: register.splat(prime), reciprocal: register.splat(reciprocal) }
    }

    #[inline(always)]
    fn splat(self, value: f64) -> R::Vector {
        self.register.splat(value.to_bits())
    }
}

impl<R: Floats> Lanes for Double<R> {
    type Register = R;
    type Factor = R::Vector;
    const HAS_SLACK: bool = true;

    #[inline(always)]
    fn register(self) -> R {
        self.register
    }

    #[inline(always)]
    fn modulo(self, field: &Field) -> Self {
        Self::new(self.register, field)
    }

    #[inline(always)]
    fn enter(self, words: R::Vector) -> R::Vector {
        let shift: R::Vector = self.splat(WORD_SHIFT);
        self.register.difference(self.register.xor(words, shift), shift)
    }

    #[inline(always)]
    fn leave(self, tight: R::Vector) -> R::Vector {
        let shift: R::Vector = self.splat(WORD_SHIFT);
        self.register
            .xor(self.register.sum(self.register.lift(self.tighten(tight), self.prime), shift), shift)
    }

    #[inline(always)]
    fn normalise(self, tight: R::Vector) -> R::Vector {
        self.tighten(tight)
    }

    #[inline(always)]
    fn tighten(self, loose: R::Vector) -> R::Vector {
        let (register, shift) = (self.register, self.splat(ROUNDING_SHIFT));
        let quotient: R::Vector =
            register.difference(register.plus_product(shift, loose, self.reciprocal), shift);
        register.minus_product(loose, quotient, self.prime)
    }

    #[inline(always)]
    fn add(self, a: R::Vector, b: R::Vector) -> R::Vector {
        self.register.sum(a, b)
    }

    #[inline(always)]
    fn subtract(self, a: R::Vector, b: R::Vector) -> R::Vector {
        self.register.difference(a, b)
    }

    #[inline(always)]
    fn factor(self, vector: R::Vector) -> R::Vector {
        vector
    }

    #[inline(always)]
    fn multiply(self, vector: R::Vector, factor: R::Vector) -> R::Vector {
        let rounded: R::Vector = self.register.product(vector, factor);
        self.subtract(self.tighten(rounded), self.register.minus_product(rounded, vector, factor))
    }

    /// Scaling by a power of two is exact, and each one here leaves a quotient that can be rounded.
    #[inline(always)]
    fn fold(self, low: R::Vector, high: R::Vector) -> R::Vector {
        let (register, (middle, top)) = (self.register, self.register.halves(high));
        let top: R::Vector = self.tighten(register.product(self.enter(top), self.splat(WORD_SHIFT * 4096.0)));
        let top: R::Vector = self.tighten(register.product(top, self.splat((1 << 20) as f64)));
        let middle: R::Vector = self.tighten(register.product(self.enter(middle), self.splat(WORD_SHIFT)));
        self.leave(self.add(self.add(top, middle), self.enter(low)))
    }

    /// Each product is a multiple of 2⁵¹ and a rest. Both stand in the low bits of floats, which add up as words.
    #[inline(always)]
    fn digit_products(self, table: &[Line], panel: &[Line], [low, high]: [&mut [Line; MAX_WIDTH]; 2]) {
        /// The vectors of sums of each kind that are kept in registers.
        const HELD: usize = 4;
        let (register, lines) = (self.register, table.len().min(panel.len()) as u64);
        let (upper, lower) = (self.splat(PRODUCT_SHIFT), self.splat(PRODUCT_SHIFT + ROUNDING_SHIFT));
        let columns: usize = MAX_WIDTH / R::WIDTH;
        for first in (0..MAX_WIDTH).step_by(HELD / columns) {
            let mut sums: [[R::Vector; 2]; HELD] = [[register.splat(0); 2]; HELD];
            for (weights, line) in table.iter().zip(panel) {
                for (place, [rests, multiples]) in sums.iter_mut().enumerate() {
                    let weight: R::Vector = self.enter(register.splat(weights[first + place / columns]));
                    let digits: R::Vector = self.enter(register.load(&line[place % columns * R::WIDTH..]));
                    let multiple: R::Vector = register.plus_product(upper, weight, digits);
                    let rest: R::Vector =
                        register.plus_product(register.difference(lower, multiple), weight, digits);
                    (*rests, *multiples) =
                        (register.add_words(*rests, rest), register.add_words(*multiples, multiple));
                }
            }
            for (place, [rests, multiples]) in sums.into_iter().enumerate() {
                let (row, column): (usize, usize) = (first + place / columns, place % columns * R::WIDTH);
                register.store(&mut low[row][column..], rests);
                register.store(&mut high[row][column..], multiples);
            }
        }
        // The rests add up to within ±2⁶², which the bias makes positive.
        const BIAS: u64 = 1 << 63;
        for (low, high) in low.as_flattened_mut().iter_mut().zip(high.as_flattened_mut()) {
            let multiples: u64 = high.wrapping_sub(lines.wrapping_mul(PRODUCT_SHIFT.to_bits()));
            let rests: u64 = low.wrapping_sub(lines.wrapping_mul(ROUNDING_SHIFT.to_bits())) ^ BIAS;
            let rests: u64 = rests + ((multiples & 1) << 51);
            (*low, *high) =
                (rests & DIGIT_MASK, (multiples >> 1) + (rests >> DIGIT_BITS) - (BIAS >> DIGIT_BITS));
        }
    }
}
