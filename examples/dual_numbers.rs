//! Series over the dual numbers of `num-dual`: each term comes with its derivative by a parameter.
//!
//! `cargo run --example dual_numbers`

use huygens::algebra::{Function, Functions, Inexact};
use huygens::prelude::*;
use huygens::{Result, approx::assert_relative_eq};
use num_dual::{Dual64, DualNum};

type Dual = Inexact<Dual64, 53, Elementary>;

/// Needed only for a function of a series that has a constant term. `Inexact<Dual64, 53>` does without.
struct Elementary;

impl Functions<Dual64> for Elementary {
    fn value(function: Function, argument: &Dual64) -> Option<Dual64> {
        match function {
            Function::Exp => Some(argument.exp()),
            Function::Log => Some(argument.ln()),
            Function::Atan => Some(argument.atan()),
            _ => None,
        }
    }
}

fn dual(value: f64, derivative: f64) -> Dual {
    Dual::new(Dual64::new(value, derivative))
}

fn parts(series: &Series<Dual>, count: usize) -> Result<Vec<[f64; 2]>> {
    Ok(series.coefficients(count)?.iter().map(|term: &Dual| [term.get().re, term.get().eps]).collect())
}

fn main() -> Result<()> {
    // `Dual64` takes ε for zero, and still exp(εx) = 1 + εx.
    let x: Series<Dual> = Series::x();
    let exp: Vec<[f64; 2]> = parts(&(&x * dual(0.0, 1.0)).exp(), 3)?;
    println!("exp(εx): {exp:?}");
    assert_eq!(exp, [[1.0, 0.0], [0.0, 1.0], [0.0, 0.0]]);

    // √(a + x) = a^(1/2) + a^(−1/2)·x/2 − a^(−3/2)·x²/8 + …, and its derivative by a, at a = 4.
    let root: Vec<[f64; 2]> = parts(&(&x + dual(4.0, 1.0)).sqrt(), 3)?;
    println!("sqrt(4 + ε + x): {root:?}");
    let expected: [f64; 6] = [2.0, 0.25, 0.25, -1.0 / 32.0, -1.0 / 64.0, 3.0 / 512.0];
    assert_relative_eq!(root.as_flattened(), &expected[..], max_relative = 1e-15);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}

#[test]
fn no_part_is_lost_at_any_length() -> Result<()> {
    // Term k of 1/((1 − x)(1 − x − εx)) is k + 1 + ε·k(k + 1)/2.
    let x: Series<Dual> = Series::x();
    let product: Series<Dual> = (1_i64 - &x).recip() * (1_i64 - &x - &x * dual(0.0, 1.0)).recip();
    let expected = (0..200).map(|k: i32| [k + 1, k * (k + 1) / 2].map(f64::from));
    assert_eq!(parts(&product, 200)?, expected.collect::<Vec<[f64; 2]>>());
    assert_eq!(parts(&(&x + dual(0.0, 1.0)).exp(), 3)?, [[1.0, 1.0], [1.0, 1.0], [0.5, 0.5]]);
    assert!(matches!(x.compare(&(&x + dual(0.0, 1.0)), 3)?, Comparison::Undecided { .. }));
    assert_eq!(Dual::try_pi_in(&())?, dual(std::f64::consts::PI, 0.0));
    assert_ne!(dual(1.0, 2.0), dual(1.0, 3.0));
    assert!(dual(-0.0, -0.0).is_known_zero());
    assert_relative_eq!(dual(0.5, -8.0).log2_magnitude(), 3.0);
    Ok(())
}

#[test]
fn what_turns_on_a_hidden_part_is_an_error() {
    use huygens::Error;

    let (x, epsilon): (Series<Dual>, Dual) = (Series::x(), dual(0.0, 1.0));
    for doubtful in [&x / (&x + epsilon), x.exp().compose(&(&x + epsilon)), (&x + epsilon).sin()] {
        assert!(matches!(doubtful.coefficient(1), Err(Error::Undecided { .. })));
    }
    assert!(matches!(dual(1.0, 0.0).try_div(&epsilon), Err(Error::NotRepresentable { .. })));
    assert_eq!(dual(1.0, 0.0).try_div(&dual(0.0, 0.0)), Err(Error::division_by_zero()));
    assert_eq!((&x * dual(1.0, 1e300) * dual(1e9, 0.0)).coefficient(1), Err(Error::NotFinite));
    assert!(!dual(0.0, f64::NAN).is_known_zero());
}

#[test]
fn a_fraction_is_rounded_though_its_parts_overflow() -> Result<()> {
    let power = |exponent: u32| BigInt::from(10).pow(exponent);
    for (above, below, expected) in
        [(power(300) + 1, power(310), 1e-10), (-power(400), power(399) * 3 + 1, -10.0 / 3.0)]
    {
        let found: Dual = Dual::try_from_ratio_in(&BigRational::new(above, below), &())?;
        assert_relative_eq!(found.get().re, expected, epsilon = 0.0, max_relative = f64::EPSILON);
    }
    Ok(())
}
