//! Integers as products of bases that share no factor, without factoring large ones.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::generator::{Kind, Slot};
use super::{Form, Symbolic};
use crate::error::Result;
use crate::kernel::exact::word;
use crate::tower::sealed::Arithmetic;

/// Primes below this are found by trial.
const TRIAL_BOUND: u64 = 1 << 12;

/// The highest power that a number without small factors is tested for being.
const HIGHEST_POWER: u64 = 64;

/// The primes below `bound` in a word with their multiplicities, and what is left of it.
pub(super) fn small_factors(mut number: u64, bound: u64) -> (Vec<(u64, u32)>, u64) {
    let mut factors: Vec<(u64, u32)> = Vec::new();
    let mut prime: u64 = 2;
    while number > 1 && prime < bound {
        prime = if prime * prime > number && number < bound { number } else { prime };
        let mut count: u32 = 0;
        while number.is_multiple_of(prime) {
            (number, count) = (number / prime, count + 1);
        }
        factors.extend((count > 0).then_some((prime, count)));
        prime += 1 + prime % 2;
    }
    (factors, number)
}

/// A positive integer as powers of its small primes and of one base for the rest.
pub(super) fn bases(mut number: BigInt) -> Vec<(BigInt, u64)> {
    let mut factors: Vec<(BigInt, u64)> = Vec::new();
    for prime in [2].into_iter().chain((3..TRIAL_BOUND).step_by(2)) {
        if number.to_u64().is_some_and(|small: u64| small < prime * prime) {
            break;
        }
        if (&number % prime).is_zero() {
            let count: u64 = remove(&mut number, &prime.into());
            factors.push((prime.into(), count));
        }
    }
    let mut count: u64 = 1;
    for degree in (2..=HIGHEST_POWER.min(number.bits() / 12)).filter(|degree: &u64| word::is_prime(*degree)) {
        loop {
            let root: BigInt = number.root_rounded_down(degree as u32);
            if root.is_one() || root.pow(degree as u32) != number {
                break;
            }
            (number, count) = (root, count * degree);
        }
    }
    factors.extend((!number.is_one()).then_some((number, count)));
    factors
}

/// Divides out every `factor` and counts them. Squaring the factor keeps a high power quick.
fn remove(number: &mut BigInt, factor: &BigInt) -> u64 {
    let divides = |number: &mut BigInt| {
        let (quotient, rest) = number.div_rem(factor);
        rest.is_zero().then(|| *number = quotient).is_some()
    };
    if !divides(number) {
        return 0;
    }
    1 + 2 * remove(number, &factor.times(factor)) + u64::from(divides(number))
}

pub(super) fn is_known_prime(number: &BigInt) -> bool {
    number.to_u64().is_some_and(word::is_prime)
}

/// The integer under a radical or a logarithm.
fn integer_of(kind: &Kind) -> Option<&BigInt> {
    match kind {
        Kind::Radical(base) => Some(base),
        Kind::Log(form) if form.slots.is_empty() => form.numerator.coefficients().first(),
        _ => None,
    }
}

/// A proper factor that two radicals, or two logarithms of integers, have in common.
pub(super) fn shared_factor(slots: &[Slot]) -> Option<BigInt> {
    let kinds = slots.iter().map(|slot: &Slot| &slot.generator.kind);
    let large = kinds
        .filter_map(|kind| Some((kind.has_relation(), integer_of(kind).filter(|base| base.bits() > 12)?)));
    let large: Vec<(bool, &BigInt)> = large.collect();
    let pairs =
        (0..large.len()).flat_map(|first: usize| (0..first).map(move |second: usize| (first, second)));
    let alike = pairs.filter(|(first, second)| large[*first].0 == large[*second].0);
    alike
        .map(|(first, second)| large[first].1.common_divisor(large[second].1))
        .find(|common| !common.is_one())
}

impl Form {
    /// The same value with each base that `factor` properly divides taken apart.
    pub(super) fn split_at(&self, factor: &BigInt) -> Result<Symbolic> {
        self.mapped(&mut |slot: &Slot| {
            let base = integer_of(&slot.generator.kind)
                .filter(|base| *base != factor && base.is_multiple_of(factor));
            let Some(base) = base else { return Ok(slot.power(1)) };
            let [first, second] = [factor.clone(), base / factor].map(Symbolic::from);
            match slot.generator.kind {
                Kind::Radical(_) => Ok(first.root(slot.grid)? * second.root(slot.grid)?),
                _ => (first.log()? + second.log()?).root(slot.grid),
            }
        })
    }

    pub(super) fn integer(value: &BigInt) -> Arc<Self> {
        Arc::new(Self::rational(value.clone(), BigInt::one()))
    }
}
