//! Sums and fractions with known values, over grids of parameters, tolerances and types.
//!
//! `cargo test --features rug --test approximant sweep -- --ignored --nocapture` runs all of it and prints the
//! counts. With `SWEEP_VERDICTS` set it prints each verdict too, so that two versions can be compared.

mod fractions;
mod sums;

use std::collections::BTreeMap;

use huygens::prelude::*;
use huygens::rug::{Complex as Big, Float, Rational};
use huygens::series::{Estimate, Unconverged};

/// The precision of the true values.
const BITS: u32 = 1408;
/// The precision of the MPFR and MPC numbers under test.
const TESTED_BITS: u32 = 128;

/// A type under test.
trait Tested: Magnitude {
    const NAME: &str;
    /// The tolerances, as numbers of digits.
    const DIGITS: &[u32];

    fn rounded(value: &Big) -> Self;
    fn big(&self) -> Big;
}

macro_rules! tested {
    ($type:ty, $name:literal, $digits:expr, $rounded:expr, $parts:expr) => {
        impl Tested for $type {
            const NAME: &str = $name;
            const DIGITS: &[u32] = &$digits;

            fn rounded(value: &Big) -> Self {
                $rounded(value)
            }

            fn big(&self) -> Big {
                Big::with_val(BITS, $parts(self))
            }
        }
    };
}

const MACHINE_DIGITS: [u32; 10] = [2, 3, 4, 6, 8, 10, 12, 13, 14, 15];
const LONG_DIGITS: [u32; 6] = [2, 5, 10, 20, 30, 36];

tested!(f64, "f64", MACHINE_DIGITS, |z: &Big| z.real().to_f64(), |x: &f64| *x);
tested!(
    Complex64,
    "Complex64",
    MACHINE_DIGITS,
    |z: &Big| Complex64::new(z.real().to_f64(), z.imag().to_f64()),
    |z: &Complex64| (z.re, z.im)
);
tested!(Float, "MPFR", LONG_DIGITS, |z: &Big| Float::with_val(TESTED_BITS, z.real()), Float::clone);
tested!(Big, "MPC", LONG_DIGITS, |z: &Big| Big::with_val(TESTED_BITS, z), Big::clone);
tested!(Rational, "rational", [3, 12], |z: &Big| z.real().to_rational().unwrap(), Rational::clone);

fn big(value: impl Into<Complex64>) -> Big {
    value.into().big()
}

/// Keeps about one case in `share`, always the same ones.
fn seeded<T>(cases: Vec<T>, share: u64) -> impl Iterator<Item = T> {
    let is_kept = move |index: u64| (index.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33).is_multiple_of(share);
    (1..).zip(cases).filter(move |(index, _)| is_kept(*index)).map(|(_, case)| case)
}

#[derive(Default)]
struct Tally {
    /// By method and verdict.
    counts: BTreeMap<(&'static str, &'static str), usize>,
    wrong: Vec<String>,
}

impl Tally {
    /// An estimate is wrong if it is off by more than twice its tolerance, if its bracket misses, or if there is
    /// no true value.
    fn judge<C: Tested>(
        &mut self,
        (method, case): (&'static str, &str),
        digits: u32,
        outcome: Result<Estimate<C>, Unconverged<C>>,
        truth: Option<&Big>,
    ) {
        let is_right = |found: &Estimate<C>, truth: &Big| {
            let off = (found.value().big() - truth).log2_magnitude() - truth.log2_magnitude();
            // The true value is rounded too, which shows beside an exact bracket.
            let is_inside =
                |gap: Big| *gap.real() >= 0 || gap.log2_magnitude() < truth.log2_magnitude() - 1000.0;
            let holds =
                |(lower, upper): (&C, &C)| is_inside(truth - lower.big()) && is_inside(upper.big() - truth);
            off <= 1.0 - f64::from(digits) * 10f64.log2() && found.bracket().is_none_or(holds)
        };
        let verdict = match &outcome {
            Err(_) => "refused",
            Ok(found) if truth.is_some_and(|truth| is_right(found, truth)) => "right",
            Ok(_) => "wrong",
        };
        *self.counts.entry((method, verdict)).or_default() += 1;
        let truth = truth.map(Complex64::rounded);
        let line = format!("{verdict}\t{method} {case} {} 1e-{digits}\t{outcome:?} for {truth:?}", C::NAME);
        if std::env::var_os("SWEEP_VERDICTS").is_some() {
            println!("{line}");
        }
        if verdict == "wrong" {
            self.wrong.push(line);
        }
    }

    /// Refusing is no way out, so a share of the estimates must be right.
    fn check(&self, least_share: f64) {
        println!("{:?}", self.counts);
        assert!(self.wrong.is_empty(), "{} wrong, such as {}", self.wrong.len(), self.wrong[0]);
        let right = self.counts.iter().filter(|(key, _)| key.1 == "right").map(|(_, count)| count);
        assert!(right.sum::<usize>() as f64 >= least_share * self.counts.values().sum::<usize>() as f64);
    }
}
