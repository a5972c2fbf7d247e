//! Inverses modulo a long number, by Lehmer's method.

use num_bigint::BigUint;
use num_integer::Integer;

use super::lehmer::{leading_steps, trim_pair};
use super::natural_from_words;
use crate::kernel::exact::{limbs, word};

/// The magnitude of an inverse of `value`, and whether it is negative. `None` unless `value` is a unit.
///
/// `value` is less than the `modulus`, and has as many words. The magnitude is less than the modulus too.
pub(crate) fn inverse(value: &[u64], modulus: &[u64]) -> Option<(Vec<u64>, bool)> {
    // After an even number of steps, b ≡ p·value and a ≡ −q·value. Each step changes both signs.
    let (mut a, mut b): (Vec<u64>, Vec<u64>) = (modulus.to_vec(), value.to_vec());
    let (mut p, mut q, mut is_odd): (Vec<u64>, Vec<u64>, bool) = (vec![0; a.len()], vec![0; a.len()], false);
    p[0] = 1;
    while a.len() > 1 {
        if let Some(run) = leading_steps(&a, &b, 0, &mut |_| ()) {
            run.reduce(&mut a, &mut b);
            // The modulus is p·a + q·b, so nothing is carried out.
            run.multiply_row(&mut p, &mut q);
            is_odd ^= run.odd;
        } else if b.iter().all(|word: &u64| *word == 0) {
            return None;
        } else {
            let (quotient, remainder) = natural_from_words(&a).div_rem(&natural_from_words(&b));
            let next: BigUint = quotient * natural_from_words(&p) + natural_from_words(&q);
            for (older, newer, next) in [(&mut a, &mut b, remainder), (&mut q, &mut p, next)] {
                std::mem::swap(older, newer);
                newer.fill(0);
                newer.iter_mut().zip(next.iter_u64_digits()).for_each(|(to, word)| *to = word);
            }
            is_odd = !is_odd;
        }
        trim_pair(&mut a, &mut b);
    }
    if a[0] == 1 {
        return Some((q, !is_odd));
    }
    // t·b − s·a = 1.
    let t: u64 = word::invert(b[0], a[0])?;
    let s: u64 = (u128::from(t) * u128::from(b[0]) / u128::from(a[0])) as u64;
    let mut magnitude: Vec<u64> = vec![0; modulus.len()];
    limbs::add_multiple(&mut magnitude, &p, t);
    limbs::add_multiple(&mut magnitude, &q, s);
    Some((magnitude, is_odd))
}
