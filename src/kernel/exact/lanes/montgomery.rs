//! Lanes of Montgomery arithmetic, on registers that multiply integers.

use super::register::Digits;
use super::{DIGIT_BITS, DIGIT_MASK, Field, Lanes, Line, MAX_WIDTH};

#[derive(Clone, Copy)]
pub(in crate::kernel::exact) struct Montgomery<R: Digits> {
    register: R,
    prime: R::Vector,
    twice: R::Vector,
    inverse: R::Vector,
}

impl<R: Digits> Montgomery<R> {
    #[inline(always)]
    pub(in crate::kernel::exact) fn new(register: R, field: &Field) -> Self {
        let (prime, inverse) = (register.splat(field.prime), register.splat(field.inverse));
        Self { register, prime, twice: register.add_words(prime, prime), inverse }
    }

    /// `value` over the radix, plus `above`. It exceeds the true quotient by at most the prime.
    #[inline(always)]
    fn reduce(self, value: R::Vector, above: R::Vector) -> R::Vector {
        let (register, zero) = (self.register, self.register.splat(0));
        let multiple: R::Vector =
            register.plus_high(zero, register.plus_low(zero, value, self.inverse), self.prime);
        let above: R::Vector =
            register.add_words(register.add_words(above, self.prime), register.above_digit(value));
        register.subtract_words(above, multiple)
    }
}

impl<R: Digits> Lanes for Montgomery<R> {
    type Register = R;
    type Factor = (R::Vector, R::Vector);
    const HAS_SLACK: bool = false;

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
        words
    }

    #[inline(always)]
    fn leave(self, tight: R::Vector) -> R::Vector {
        self.register.least(tight, self.register.subtract_words(tight, self.prime))
    }

    #[inline(always)]
    fn normalise(self, tight: R::Vector) -> R::Vector {
        self.leave(tight)
    }

    #[inline(always)]
    fn tighten(self, loose: R::Vector) -> R::Vector {
        self.register.least(loose, self.register.subtract_words(loose, self.twice))
    }

    #[inline(always)]
    fn add(self, a: R::Vector, b: R::Vector) -> R::Vector {
        self.register.add_words(a, b)
    }

    #[inline(always)]
    fn subtract(self, a: R::Vector, b: R::Vector) -> R::Vector {
        self.register.subtract_words(self.add(a, self.twice), b)
    }

    #[inline(always)]
    fn factor(self, vector: R::Vector) -> Self::Factor {
        (vector, self.register.plus_low(self.register.splat(0), vector, self.inverse))
    }

    #[inline(always)]
    fn multiply(self, vector: R::Vector, (factor, scaled): Self::Factor) -> R::Vector {
        let (register, zero) = (self.register, self.register.splat(0));
        let multiple: R::Vector =
            register.plus_high(zero, register.plus_low(zero, vector, scaled), self.prime);
        register.subtract_words(register.plus_high(self.prime, vector, factor), multiple)
    }

    #[inline(always)]
    fn fold(self, low: R::Vector, high: R::Vector) -> R::Vector {
        let (register, zero) = (self.register, self.register.splat(0));
        if R::BITS as usize == DIGIT_BITS {
            return self.leave(self.reduce(self.reduce(low, high), zero));
        }
        // The low word is a single digit, so the sum's lower half does not carry.
        let place: R::Vector = register.splat(1 << DIGIT_BITS);
        self.leave(self.reduce(register.plus_low(low, high, place), register.plus_high(zero, high, place)))
    }

    #[inline(always)]
    fn digit_products(self, table: &[Line], panel: &[Line], [low, high]: [&mut [Line; MAX_WIDTH]; 2]) {
        if R::BITS as usize != DIGIT_BITS {
            return word_products(table, panel, [low, high]);
        }
        let register: R = self.register;
        for column in (0..MAX_WIDTH).step_by(R::WIDTH) {
            let mut sums: [[R::Vector; 2]; MAX_WIDTH] = [[register.splat(0); 2]; MAX_WIDTH];
            for (weights, line) in table.iter().zip(panel) {
                let digits: R::Vector = register.load(&line[column..]);
                for ([low, high], weight) in sums.iter_mut().zip(weights) {
                    *low = register.plus_low(*low, digits, register.splat(*weight));
                    *high = register.plus_high(*high, digits, register.splat(*weight));
                }
            }
            for (row, sums) in sums.into_iter().enumerate() {
                register.store(&mut low[row][column..], sums[0]);
                register.store(&mut high[row][column..], sums[1]);
            }
        }
    }
}

/// [`Lanes::digit_products`] in double words, four columns at a time.
fn word_products(table: &[Line], panel: &[Line], [low, high]: [&mut [Line; MAX_WIDTH]; 2]) {
    for (row, (low, high)) in low.iter_mut().zip(high).enumerate() {
        for first in [0, MAX_WIDTH / 2] {
            let mut sums: [u128; MAX_WIDTH / 2] = [0; MAX_WIDTH / 2];
            for (weights, line) in table.iter().zip(panel) {
                for column in 0..MAX_WIDTH / 2 {
                    sums[column] += u128::from(weights[row]) * u128::from(line[first + column]);
                }
            }
            for (column, sum) in (first..).zip(sums) {
                (low[column], high[column]) = (sum as u64 & DIGIT_MASK, (sum >> DIGIT_BITS) as u64);
            }
        }
    }
}
