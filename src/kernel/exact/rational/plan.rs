//! For each long step, a multiple of the denominators of its result and a majorant of it.

use std::f64::consts::LOG2_E;

use super::denominators::{beyond_factorials, closure, factorials, for_product, merged, ones, shorter};
use super::fraction::{multiply, whole};
use super::lift::Lift;
use super::majorant::{bounds, geometric};
use super::operand::Operand;
use super::{Exact, Part, parts};
use crate::kernel::exact::ntt::{MAX_PRIMES, PRIME_BITS};
use crate::kernel::exact::operands::operands;
use crate::tower::BigInteger;
use crate::tower::kernels::Batch;
use crate::tower::sealed::Arithmetic;

/// No longer denominator is worth planning for.
pub(super) const MAX_BITS: f64 = MAX_PRIMES as f64 * PRIME_BITS;

/// A size of radius at whose negative every sum is negligible beside its first term.
pub(super) fn reach<Z>(operands: &[Operand<Z>; 2]) -> f64 {
    2.0 * (operands[0].majorant.extreme + operands[1].majorant.extreme) + 128.0
}

pub(super) struct Plan<Z> {
    pub(super) operands: [Operand<Z>; 2],
    pub(super) lift: Lift<Z>,
}

/// Plans a batch whose divisor, base or series to revert leads with 1.
pub(super) fn plan<C: Exact>(batch: &Batch<'_, C>, length: usize) -> Option<Plan<C::Whole>> {
    let (series, _) = operands(batch, length);
    let is_complex: bool =
        C::PARTS == 2 && series.iter().copied().flatten().any(|term: &C| term.part(1).0.width() > 0);
    let operand = |terms: &[C]| {
        let all: Vec<Vec<Part<'_, C::Whole>>> =
            (0..=usize::from(is_complex)).map(|part: usize| parts(terms, part)).collect();
        Operand::new(&all.iter().map(Vec::as_slice).collect::<Vec<&[Part<'_, C::Whole>]>>(), MAX_BITS as u64)
    };
    let operands: [Operand<C::Whole>; 2] = [operand(series[0])?, operand(series[1])?];
    let steps: Vec<C::Whole> = denominators(batch, &operands, length)?;
    let [main, other] = operands.each_ref().map(|operand: &Operand<C::Whole>| &operand.majorant);
    let line = |radius: f64| match *batch {
        Batch::Quotient { .. } => {
            (other.at(0, radius).max(-MAX_BITS) + geometric(main.at(1, radius)), radius)
        }
        Batch::Exp { .. } | Batch::Wave { .. } => (main.at(1, radius).exp2() * LOG2_E, radius),
        // tan(2^0.58) is below 2⁴.
        Batch::Tangent { .. } => (if main.at(1, radius) <= 0.58 { 4.0 } else { f64::INFINITY }, radius),
        Batch::Power { numerator, denominator, .. } => {
            let exponent: f64 = (numerator as f64 / denominator as f64).abs().max(f64::MIN_POSITIVE);
            (exponent * geometric(main.at(1, radius)), radius)
        }
        Batch::Compose { .. } => (other.at(0, main.at(1, radius).max(-MAX_BITS)), radius),
        // The inverse of y − Σ |fₖ| yᵏ is a majorant, and it stays within r on the image of r.
        Batch::Revert { .. } => (radius, radius - geometric(main.at(2, radius) - radius)),
    };
    let bounds: Vec<f64> = bounds(0..length, reach(&operands), line);
    Some(Plan { operands, lift: Lift::new(steps, &bounds) })
}

fn denominators<C, Z: BigInteger>(
    batch: &Batch<'_, C>,
    [main, other]: &[Operand<Z>; 2],
    length: usize,
) -> Option<Vec<Z>> {
    let of_powers = || closure(ones(length), &[&main.steps], MAX_BITS);
    let of_divided_powers = || closure(factorials(length), &[&main.steps], MAX_BITS);
    match *batch {
        Batch::Quotient { .. } => Some(for_product(&other.steps, &main.steps, of_powers()?)),
        Batch::Exp { .. } | Batch::Wave { .. } | Batch::Tangent { .. } => of_divided_powers(),
        Batch::Power { denominator, .. } => {
            // The binomial coefficient of a/b and m is cleared by bᵐ and the primes of b in m!.
            let (mut steps, degree): (Vec<Z>, Z) = (of_powers()?, Z::from(denominator));
            for (index, step) in steps.iter_mut().enumerate().skip(1) {
                multiply(step, &degree);
                multiply(step, &whole(shared_part(index, denominator.unsigned_abs())));
            }
            Some(steps)
        }
        Batch::Compose { .. } => {
            // Term m of the outer series first shows at m times the valuation of the inner one.
            let stride: usize = main.majorant.valuation().unwrap_or(length).max(1);
            shorter(
                of_powers().map(|steps: Vec<Z>| merged(steps, &other.steps, stride)),
                of_divided_powers()
                    .map(|steps: Vec<Z>| merged(steps, &beyond_factorials(&other.steps), stride)),
            )
        }
        Batch::Revert { .. } => {
            // Term k is an integer polynomial of weight k − 1 in the terms of f/x.
            let mut steps: Vec<Z> = closure(ones(length - 1), &[&main.steps[1..]], MAX_BITS)?;
            steps.insert(0, whole(1));
            Some(steps)
        }
    }
}

/// The greatest divisor of `value` whose primes all divide `other`.
fn shared_part(value: usize, other: u64) -> usize {
    match num_integer::gcd(value as u64, other) as usize {
        1 => 1,
        common => common * shared_part(value / common, other),
    }
}
