//! For each long step, a multiple of the denominators of its result and a majorant of it.

use std::f64::consts::LOG2_E;

use super::Operation;
use super::denominators::{beyond_factorials, closure, factorials, for_product, merged, ones, shorter};
use super::lift::Lift;
use super::majorant::{Majorant, bounds, geometric, reach};
use super::stepped::Stepped;
use crate::kernel::exact::ntt::{MAX_PRIMES, PRIME_BITS};
use crate::kernel::exact::whole::Whole;
use crate::kernel::exact::window::clip;
use crate::tower::kernels::Batch;

/// No longer denominator is worth planning for.
pub(super) const MAX_BITS: f64 = MAX_PRIMES as f64 * PRIME_BITS;

/// Plans a step on tight operands, whose divisor, base or series to revert leads with 1.
pub(super) fn plan(batch: &Operation, operands: [&Stepped; 2], length: usize) -> Option<Lift> {
    let majorants: [Majorant; 2] = operands.map(Majorant::new);
    let [main, other] = &majorants;
    let steps: Vec<Whole> = denominators(batch, operands, main.valuation().unwrap_or(length), length)?;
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
        Batch::WholePower { .. } | Batch::Log { .. } | Batch::Arc { .. } => (f64::INFINITY, radius),
        Batch::Compose { .. } => (other.at(0, main.at(1, radius).max(-MAX_BITS)), radius),
        // The inverse of y − Σ |fₖ| yᵏ is a majorant, and it stays within r on the image of r.
        Batch::Revert { .. } => (radius, radius - geometric(main.at(2, radius) - radius)),
    };
    Some(Lift::new(steps, 0, &bounds(0..length, reach(&majorants), line)))
}

fn denominators(
    batch: &Operation,
    [main, other]: [&Stepped; 2],
    valuation: usize,
    length: usize,
) -> Option<Vec<Whole>> {
    let of_powers = || closure(ones(length), &[&main.steps], MAX_BITS);
    let of_divided_powers = || closure(factorials(length), &[&main.steps], MAX_BITS);
    match *batch {
        Batch::Quotient { .. } => Some(for_product(&other.steps, &main.steps, of_powers()?)),
        Batch::Exp { .. } | Batch::Wave { .. } | Batch::Tangent { .. } => of_divided_powers(),
        Batch::Power { denominator, .. } => {
            // The binomial coefficient of a/b and m is cleared by bᵐ and the primes of b in m!.
            let (mut steps, degree): (Vec<Whole>, Whole) = (of_powers()?, Whole::from(denominator));
            for (index, step) in steps.iter_mut().enumerate().skip(1) {
                step.multiply(&degree);
                step.multiply(&shared_part(index, denominator.unsigned_abs()).into());
            }
            Some(steps)
        }
        Batch::WholePower { .. } | Batch::Log { .. } | Batch::Arc { .. } => None,
        Batch::Compose { .. } => {
            // Term m of the outer series first shows at m times the valuation of the inner one.
            let stride: usize = valuation.max(1);
            shorter(
                of_powers().map(|steps: Vec<Whole>| merged(steps, &other.steps, stride)),
                of_divided_powers()
                    .map(|steps: Vec<Whole>| merged(steps, &beyond_factorials(&other.steps), stride)),
            )
        }
        Batch::Revert { .. } => {
            // Term k is an integer polynomial of weight k − 1 in the terms of f/x.
            let mut steps: Vec<Whole> = closure(ones(length - 1), &[clip(&main.steps, 1..length)], MAX_BITS)?;
            steps.insert(0, Whole::one());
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
