//! Whether a modulus is prime, and square roots if it is. Both come from powers of a + √d.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::{Natural, WideModulus};
use crate::kernel::exact::residue::Residue;
use crate::kernel::exact::word;

/// Trial division goes on below this.
const TRIAL_BOUND: u32 = 100;

impl WideModulus {
    /// Certain for a word. Above that it is the Baillie–PSW test, which no known composite passes.
    pub(crate) fn is_prime(&self) -> bool {
        *self.is_prime.get_or_init(|| match self.value().to_u64() {
            Some(word) => word::is_prime(word),
            None => {
                (2..TRIAL_BOUND).all(|small: u32| !(self.value() % small).is_zero())
                    && self.passes_fermat()
                    && self.passes_lucas()
            }
        })
    }

    /// The strong test to base 2, for an odd modulus.
    pub(super) fn passes_fermat(&self) -> bool {
        let (odd, twos): (BigUint, u64) = odd_part(self.value() - 1_u32);
        let (mut power, minus_one): (Natural, Natural) =
            (self.raised(&self.of_word(2), &odd), self.minus(&Natural::default(), &Natural::ONE));
        power == Natural::ONE
            || (0..twos).any(|_| {
                let square: Natural = self.times(&power, &power);
                std::mem::replace(&mut power, square) == minus_one
            })
    }

    /// The strong Lucas test with Selfridge's d, for an odd modulus that is larger than d.
    ///
    /// (1 + √d)ᵏ is 2ᵏ⁻¹(Vₖ + Uₖ√d).
    pub(super) fn passes_lucas(&self) -> bool {
        // A square has no such d.
        if self.value().sqrt().pow(2) == *self.value() {
            return false;
        }
        let signed = |size: u64| match size % 4 {
            1 => self.of_word(size),
            _ => self.minus(&Natural::default(), &self.of_word(size)),
        };
        let mut candidates = (5..).step_by(2).map(signed).map(|d: Natural| (self.jacobi(&d), d));
        let Some((-1, d)) = candidates.find(|(symbol, _)| *symbol != 1) else { return false };
        let (odd, twos): (BigUint, u64) = odd_part(self.value() + 1_u32);
        let mut power: [Natural; 2] = self.surd_power(&Natural::ONE, &d, &odd);
        power[1].is_zero()
            || (0..twos).any(|_| {
                let square: [Natural; 2] = self.surd_square(&power, &d);
                std::mem::replace(&mut power, square)[0].is_zero()
            })
    }

    /// A square root of a unit modulo an odd prime, by Cipolla's method.
    pub(crate) fn square_root(&self, square: &Natural) -> Option<Natural> {
        if self.jacobi(square) != 1 {
            return None;
        }
        let with_radicand = |a: Natural| (self.minus(&self.times(&a, &a), square), a);
        let mut candidates = (0..).map(|word: u64| with_radicand(self.of_word(word)));
        let (d, a) = candidates.find(|(d, _)| self.jacobi(d) != 1)?;
        let [root, _] = self.surd_power(&a, &d, &((self.value() + 1_u32) >> 1));
        Some(if d.is_zero() { a } else { root }).filter(|root: &Natural| self.times(root, root) == *square)
    }

    /// The two parts of (a + √d)^`exponent`.
    fn surd_power(&self, a: &Natural, d: &Natural, exponent: &BigUint) -> [Natural; 2] {
        (0..exponent.bits()).rev().fold(
            [Natural::ONE, Natural::default()],
            |power: [Natural; 2], bit: u64| {
                let [x, y] = self.surd_square(&power, d);
                match exponent.bit(bit) {
                    true => {
                        [self.plus(&self.times(&x, a), &self.times(&y, d)), self.plus(&x, &self.times(&y, a))]
                    }
                    false => [x, y],
                }
            },
        )
    }

    fn surd_square(&self, [x, y]: &[Natural; 2], d: &Natural) -> [Natural; 2] {
        let cross: Natural = self.times(x, y);
        [self.plus(&self.times(x, x), &self.times(&self.times(y, y), d)), self.plus(&cross, &cross)]
    }

    /// The Jacobi symbol, for an odd modulus.
    pub(super) fn jacobi(&self, term: &Natural) -> i8 {
        let lowest = |value: &BigUint| value.iter_u32_digits().next().unwrap_or(0);
        let (mut above, mut below, mut symbol): (BigUint, BigUint, i8) =
            (term.to_big(), self.value().clone(), 1);
        while !above.is_zero() {
            let (odd, twos): (BigUint, u64) = odd_part(above);
            let by_twos: bool = twos % 2 == 1 && matches!(lowest(&below) % 8, 3 | 5);
            let by_reciprocity: bool = lowest(&odd) % 4 == 3 && lowest(&below) % 4 == 3;
            if by_twos != by_reciprocity {
                symbol = -symbol;
            }
            (above, below) = (below % &odd, odd);
        }
        if below.bits() == 1 { symbol } else { 0 }
    }
}

/// A positive number without its factors of two, and how many it had.
fn odd_part(number: BigUint) -> (BigUint, u64) {
    let twos: u64 = number.trailing_zeros().unwrap_or(0);
    (number >> twos, twos)
}
