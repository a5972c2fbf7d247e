//! Residues, against `nmod_poly`.

use flint3_sys::*;
use huygens::prelude::{Modular, Modulus, Series};

use super::case::{Case, Shape, Work};
use crate::meter::Meter;
use crate::modular_rows::Polynomial;
use crate::row::Random;

/// A modulus that the work allows: any at all, or a prime that no index reaches.
pub fn draw_modulus(work: Work, length: usize, random: &mut Random) -> u64 {
    let bits: u32 = 1 + random.below(64) as u32;
    let any: u64 = (random.word() >> (64 - bits) | 1 << (bits - 1)).max(2);
    let needs_prime: bool = work.integrates() || work == Work::Revert;
    let next_prime = |from: u64| -> u64 {
        // SAFETY: the greatest prime word is 2⁶⁴ − 59, so there is a next one.
        unsafe { n_nextprime(from.min(u64::MAX - 59), 1) }
    };
    match random.below(8) {
        0 => random.pick(&[998_244_353, 1_000_000_007, (1 << 61) - 1, u64::MAX - 58]),
        _ if needs_prime => next_prime(any.max(length as u64)),
        _ if work == Work::Root => next_prime(any),
        1..=4 => next_prime(any - 1),
        _ => any,
    }
}

fn words(case: &Case, shape: Shape, constant: Option<u32>, random: &mut Random) -> Vec<u64> {
    let mask: Vec<bool> = shape.support.mask(case.length, constant != Some(0), random);
    let mut words: Vec<u64> =
        mask.iter().map(|is_set| u64::from(*is_set) * random.word() % case.context).collect();
    // The first term is a unit for any modulus.
    if let Some(constant) = constant {
        words[usize::from(constant == 0)] = 1;
    }
    words
}

pub fn compare(case: &Case, meter: &mut Meter) {
    let (mut random, n) = (Random::new(case.seed), case.length as slong);
    let modulus: Modulus = Modulus::new(case.context).expect("the modulus is above 1");
    let inputs: [Vec<u64>; 2] = [
        words(case, case.shapes[0], case.work.constant(), &mut random),
        words(case, case.shapes[1], None, &mut random),
    ];
    let [f, g] = inputs.each_ref().map(|words| Polynomial::new(words, case.context));
    let [our_f, our_g] = inputs
        .map(|words| Series::polynomial_in(words.iter().map(|word| Modular::new(*word, &modulus)), &modulus));
    meter.compare(
        || super::ours(case.work, &our_f, &our_g).coefficients(case.length).expect("every division exists"),
        || {
            let mut result: Polynomial = Polynomial::new(&[], case.context);
            let (out, f, g) = (&raw mut result.0, &raw const f.0, &raw const g.0);
            // SAFETY: all three have one modulus, which suits the work, as do the first terms of f.
            unsafe {
                match case.work {
                    Work::Product => nmod_poly_mullow(out, f, g, n),
                    Work::Square => nmod_poly_mullow(out, f, f, n),
                    Work::Inverse => nmod_poly_inv_series(out, f, n),
                    Work::Quotient => nmod_poly_div_series(out, g, f, n),
                    Work::Root => nmod_poly_sqrt_series(out, f, n),
                    Work::Power(exponent) => nmod_poly_pow_trunc(out, f, exponent.into(), n),
                    Work::Compose => nmod_poly_compose_series(out, g, f, n),
                    Work::Revert => nmod_poly_revert_series(out, f, n),
                    Work::Exp => nmod_poly_exp_series(out, f, n),
                    Work::Log => nmod_poly_log_series(out, f, n),
                    Work::Sin => nmod_poly_sin_series(out, f, n),
                    Work::Cos => nmod_poly_cos_series(out, f, n),
                    Work::Tan => nmod_poly_tan_series(out, f, n),
                    Work::Asin => nmod_poly_asin_series(out, f, n),
                    Work::Atan => nmod_poly_atan_series(out, f, n),
                    Work::Gamma => unreachable!("only floats draw gamma"),
                }
            }
            result
        },
        |ours: &Vec<Modular>, peer: &Polynomial| peer.equals(ours),
    );
}
