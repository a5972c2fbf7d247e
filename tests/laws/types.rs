//! The suite on each coefficient type, at lengths past the cutoffs of its kernels.

use std::env;
use std::ops::Range;

use huygens::algebra::{Extension, Fraction, Multivariate, Polynomial, Variables};
use huygens::laws::{Report, Sample, Suite};
use huygens::number::{BigModular, BigModulus, Complex32};
use huygens::prelude::*;
use huygens::symbolic::Symbolic;

fn seeds() -> Range<u64> {
    let Ok(text) = env::var("HUYGENS_LAW_SEEDS") else { return 0..1 };
    let (first, end) = text.split_once("..").expect("a range of seeds, like 1..100");
    first.parse().unwrap()..end.parse().unwrap()
}

fn check<C: Sample>(suite: Suite<C>, length: usize) {
    search(suite, length, &env::var("HUYGENS_LAW_NAME").unwrap_or_default());
}

/// Runs the laws whose names contain `name`.
fn search<C: Sample>(suite: Suite<C>, length: usize, name: &str) {
    let scale: usize = env::var("HUYGENS_LAW_SCALE").map_or(1, |text: String| text.parse().unwrap());
    let mut suite: Suite<C> = suite.max_length(length * scale).max_bits(256 * scale).only(name);
    let mut failures: Vec<String> = Vec::new();
    for seed in seeds() {
        suite = suite.seed(seed);
        let report: Report = suite.run();
        let has_passed: bool = report.failures().is_empty() && !report.passed().is_empty();
        failures.extend((!has_passed).then(|| report.to_string()));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn residues(modulus: u64) -> Suite<Modular> {
    Suite::new_in(&Modulus::new(modulus).unwrap()).functions()
}

#[test]
fn machine_reals() {
    check(Suite::<f32>::new().field().functions(), 300);
    check(Suite::<f64>::new().field().functions().expressions(), 300);
}

#[test]
fn machine_complex_numbers() {
    check(Suite::<Complex32>::new().field().functions(), 200);
    check(Suite::<Complex64>::new().field().functions(), 200);
}

#[test]
fn big_integers() {
    check(Suite::<BigInt>::new().domain().gcds().functions().simple_fractions(), 140);
}

#[test]
fn big_rationals() {
    check(Suite::<BigRational>::new().field().functions().polynomials().expressions(), 40);
}

#[test]
fn gaussian_rationals() {
    check(Suite::<Complex<BigRational>>::new().field().functions().cases(4), 20);
}

#[test]
fn polynomials() {
    search(residues(7).field().polynomials(), 40, "polynomials");
    check(Suite::<Polynomial<f64>>::new().cases(4), 12);
    check(Suite::<Polynomial<BigRational>>::new().domain().gcds().functions().cases(4), 10);
    check(Suite::<Polynomial<Modular>>::new_in(&Modulus::new(1_000_003).unwrap()).domain().cases(4), 40);
}

#[test]
fn polynomials_in_several_variables() {
    let variables = Variables::new_in(["a", "b"], &()).unwrap();
    check(Suite::<Multivariate<BigRational>>::new_in(&variables).domain().gcds().functions().cases(4), 6);
}

#[test]
fn rational_functions() {
    check(Suite::<Fraction<Polynomial<BigInt>>>::new().field().functions().cases(4), 5);
}

#[test]
fn number_fields() {
    let t = Polynomial::<BigRational>::x();
    let field = Extension::generator(2 * &t * &t * &t - &t - 5).unwrap().context();
    check(Suite::<Extension<BigRational>>::new_in(&field).field().functions().cases(4), 12);
}

#[test]
fn symbolic_values() {
    check(Suite::<Symbolic>::new().field().functions().expressions().cases(4), 5);
}

#[test]
fn residues_modulo_large_primes() {
    for prime in [998_244_353, 1_000_000_007, (1 << 61) - 1, u64::MAX - 58] {
        check(residues(prime).field(), 520);
    }
}

#[test]
fn residues_modulo_small_primes() {
    for prime in [2, 3, 7, 97, 257] {
        check(residues(prime).field(), 280);
    }
}

#[test]
fn residues_modulo_composites() {
    for composite in [4, 360, 101 * 103, 1 << 63, 4_294_967_291 * 4_294_967_279, u64::MAX] {
        check(residues(composite), 280);
    }
}

#[test]
fn residues_of_any_size() {
    let suite = |bits: u32, offset: i32| {
        Suite::<BigModular>::new_in(&BigModulus::new((BigInt::from(1) << bits) + offset).unwrap())
            .functions()
            .cases(8)
    };
    check(suite(255, -19).field(), 200);
    check(suite(521, -1).field(), 90);
    check(suite(3, -1).field(), 90);
    check(suite(128, 1), 90);
    check(suite(300, 0), 90);
}

#[test]
fn series_as_coefficients() {
    check(Suite::<Series<Modular>>::new_in(&Modulus::new(1_000_000_007).unwrap()).domain().functions(), 12);
    check(Suite::<Series<Modular>>::new_in(&Modulus::new(101 * 103).unwrap()).functions(), 12);
    check(Suite::<Series<Modular>>::new_in(&Modulus::new(6).unwrap()), 12);
}

#[test]
fn puiseux_series_as_coefficients() {
    check(Suite::<Puiseux<BigRational>>::new().field().functions().cases(4), 5);
}

/// Block products of floats, and the upper levels of the online products, start in the thousands.
#[test]
fn long_series() {
    for law in ["truncated_product agrees", "a product follows", "exp follows"] {
        search(Suite::<f64>::new().functions().cases(4), 4200, law);
        search(residues(998_244_353).cases(4), 2200, law);
        search(residues(u64::MAX).cases(4), 2200, law);
        search(Suite::<BigInt>::new().functions().cases(4), 600, law);
    }
}

#[cfg(feature = "rug")]
mod with_rug {
    use huygens::number::ComplexInterval;
    use huygens::rug::{Complex, Float, Integer, Rational};

    use super::{Interval, Precision, Suite, check, search};

    #[test]
    fn gmp_integers() {
        check(Suite::<Integer>::new().domain().functions().simple_fractions(), 200);
    }

    #[test]
    fn gmp_rationals() {
        check(Suite::<Rational>::new().field().functions(), 70);
    }

    /// Past 256 terms, a long step over the rationals starts with a trial run.
    #[test]
    fn long_gmp_rationals() {
        for law in ["a product follows", "a reciprocal follows", "exp follows"] {
            search(Suite::<Rational>::new().functions().cases(4), 540, law);
        }
    }

    #[test]
    fn mpfr_reals() {
        for (bits, length) in [(24, 40), (64, 140), (333, 140)] {
            check(Suite::<Float>::new_in(&Precision::bits(bits)).field().functions().cases(8), length);
        }
    }

    #[test]
    fn intervals() {
        check(Suite::<Interval>::new_in(&Precision::bits(80)).field().functions(), 70);
        for bits in [53, 200] {
            Suite::<Interval>::new_in(&Precision::bits(bits)).enclosures().only("enclos").cases(60).assert();
            Suite::<Interval>::new_in(&Precision::bits(bits))
                .enclosures()
                .only("undecided")
                .cases(30)
                .assert();
        }
    }

    #[test]
    fn complex_intervals() {
        check(
            Suite::<ComplexInterval>::new_in(&Precision::bits(80)).field().functions().enclosures().cases(8),
            40,
        );
    }

    #[test]
    fn mpfr_complex_numbers() {
        check(Suite::<Complex>::new_in(&Precision::bits(100)).field().functions().cases(8), 70);
    }
}
