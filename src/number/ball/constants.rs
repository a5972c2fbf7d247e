//! π, log 2, Euler's constant and ζ at the integers.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::complex::{Ball, GUARD_BITS, admitted};
use super::real::Real;
use super::series::halving_sum;
use super::size::Size;
use crate::number::scaled_pi;

/// A constant at each power of two of bits. One best value would make results depend on earlier calls.
struct Kept([OnceLock<Real>; 32]);

impl Kept {
    const fn new() -> Self {
        Self([const { OnceLock::new() }; 32])
    }

    fn get(&self, bits: u32, compute: fn(u32) -> Real) -> Real {
        let rounded: u32 = bits.next_power_of_two();
        let slot: &OnceLock<Real> = &self.0[rounded.ilog2() as usize];
        // No thread waits for another, which may need its pool for a long product.
        slot.get().map(|value| value.with_bits(bits)).unwrap_or_else(|| {
            let value: Real = compute(rounded);
            slot.get_or_init(|| value).with_bits(bits)
        })
    }
}

impl Real {
    pub(super) fn pi(bits: u32) -> Self {
        static KEPT: Kept = Kept::new();
        KEPT.get(bits, |bits| {
            let scale: u32 = bits + GUARD_BITS;
            let unit: i64 = -i64::from(scale);
            Self::new(scaled_pi(scale.into()), unit, Size::new(2.0, unit), scale)
        })
    }

    /// 2 artanh(1/3) = Σ 2/((2k + 1)·3²ᵏ⁺¹), whose terms fall by more than 9.
    pub(super) fn log_two(bits: u32) -> Self {
        static KEPT: Kept = Kept::new();
        KEPT.get(bits, |bits| {
            let mut power: Self = Self::whole(2, bits + GUARD_BITS).over(3);
            let sum: Ball = halving_sum(power.clone().into(), 0, |k| {
                power = power.over(9);
                power.over(2 * k + 1).into()
            });
            sum.re
        })
    }

    /// Brent and McMillan's formula: with bₖ = (nᵏ/k!)² and the harmonic numbers Hₖ, Σ Hₖbₖ / Σ bₖ − log n exceeds γ by
    /// K₀(2n)/I₀(2n), which is below π·e⁻⁴ⁿ.
    fn euler(bits: u32) -> Self {
        static KEPT: Kept = Kept::new();
        KEPT.get(bits, |bits| {
            let (n, work) = (u64::from(bits / 4), bits + GUARD_BITS);
            let log2_n: i64 = n.ilog2().into();
            // The real part is Hₖbₖ and the imaginary part bₖ. From k = 2n on, bₖ falls by 4 and Hₖ less than doubles.
            let mut term: Ball = Ball::i(work);
            let sums: Ball = halving_sum(term.clone(), 2 * n, |k| {
                term = term.over(k * k).shifted(2 * log2_n);
                term.re += term.im.over(k);
                term.clone()
            });
            let excess = Size::power_of_two(2 - 5 * n as i64);
            (sums.re / sums.im - Self::log_two(work) * Self::whole(log2_n, work)).widened(excess)
        })
    }

    /// ζ(s) = η(s)/(1 − 2¹⁻ˢ), where η(s) = Σ (−1)ᵏ/(k + 1)ˢ = ∫ dμ/(1 + x) for a positive measure on [0, 1].
    ///
    /// The Chebyshev polynomial P(x) = Tₙ(1 − 2x) = Σ pⱼ(−x)ʲ is at most 1 in size there. So the integral of
    /// (P(−1) − P(x))/(1 + x), which is Σ (−1)ᵏ(pₖ₊₁ + … + pₙ)/(k + 1)ˢ, is within η(s) < 1 of P(−1)·η(s).
    fn zeta(s: u32, bits: u32) -> Self {
        let one: Self = Self::whole(1, bits + GUARD_BITS);
        let twice_second: Self = one.clone().shifted(1 - i64::from(s));
        if s > bits + 2 {
            // ζ(s) − 1 is at most 2⁻ˢ + ∫₂^∞ x⁻ˢ dx.
            return one.widened(twice_second.upper());
        }
        // P(−1) is above 5.8ⁿ/2.
        let n: u64 = u64::from(one.bits) * 2 / 5 + 1;
        let mut coefficient: BigInt = BigInt::ONE << (2 * n - 1);
        let (mut weight, mut sum): (BigInt, Self) = (BigInt::ZERO, one.lift(0));
        for k in (0..n).rev() {
            weight += &coefficient;
            sum = one.lift(weight.clone()) / Ball::from(one.lift(k + 1)).power(s.into()).re - sum;
            coefficient = coefficient * ((2 * k + 1) * (k + 1)) / (2 * (n + k) * (n - k));
        }
        sum.widened(Size::power_of_two(0)) / one.lift(weight + coefficient) / (one - twice_second)
    }
}

impl Ball {
    pub(crate) fn pi(bits: u32) -> Self {
        Real::pi(admitted(bits)).into()
    }

    /// Euler's constant γ.
    pub(crate) fn euler(bits: u32) -> Self {
        Real::euler(admitted(bits)).into()
    }

    /// ζ(n) for n ≥ 2. Below that it is unbounded.
    pub(crate) fn zeta(n: u32, bits: u32) -> Self {
        let bits: u32 = admitted(bits);
        if n < 2 { Real::unbounded(bits) } else { Real::zeta(n, bits).with_bits(bits) }.into()
    }
}
