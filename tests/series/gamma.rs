//! Gamma over exact values and enclosures. Expected values are from mpmath or closed forms.

use huygens::Result;
use huygens::prelude::*;
use huygens::series::Exponent;
use huygens::symbolic::Symbolic;

use crate::support::*;

/// log Γ(−3/2 + x).
const BETWEEN_POLES: [f64; 4] =
    [0.860_047_015_376_481, 0.703_156_640_645_243_2, 4.689_623_322_494_562, -0.039_367_341_940_287_9];

fn at(numerator: i64, denominator: i64) -> Series<Symbolic> {
    Series::x() + Symbolic::from(numerator) / denominator
}

#[track_caller]
fn assert_values(series: &Series<Symbolic>, expected: &[f64]) {
    let values =
        series.coefficients(expected.len()).unwrap().into_iter().map(|term| term.to_complex64().unwrap());
    assert_close(&values.map(|value| value.re).collect::<Vec<f64>>(), expected, 1e-15);
}

#[test]
fn whole_and_half_integers_have_exact_series() {
    assert_values(
        &at(5, 1).gamma(),
        &[24.0, 36.146_824_042_363_21, 29.876_560_642_794_7, 17.470_753_668_903_708],
    );
    assert_values(&at(1, 2).gamma(), &[1.772_453_850_905_516, -3.480_230_906_913_262, 7.790_088_721_203_126]);
    assert_values(
        &at(-5, 2).gamma(),
        &[-0.945_308_720_482_941_9, -1.042_823_592_460_615_4, -5.083_965_405_695_161],
    );
    assert_values(&at(3, 1).log_gamma(), &[2_f64.ln(), 0.922_784_335_098_467_1, 0.197_467_033_424_113_2]);
    assert_values(&at(-3, 2).log_gamma(), &BETWEEN_POLES);
    // Legendre's duplication formula.
    let doubled: Series<Symbolic> = (at(7, 2) * 2).gamma() * Symbolic::pi().try_sqrt().unwrap();
    let power: Series<Symbolic> = Series::constant(2.into()).pow(&(1 - at(7, 2) * 2));
    assert_eq!((at(7, 2).gamma() * at(4, 1).gamma()).coefficients(7), (doubled * power).coefficients(7));
}

#[test]
fn exact_poles_have_laurent_series() -> Result<()> {
    let (x, euler) = (Puiseux::<Symbolic>::x(), Symbolic::euler_gamma());
    let square: Puiseux<Symbolic> = x.gamma().powi(2);
    assert_eq!(square.valuation()?, Some(Exponent::from(-2)));
    assert_eq!(square.coefficient(-1)?, -2 * &euler);
    assert_eq!(square.coefficient(0)?, 2 * &euler * &euler + Symbolic::pi().try_powi(2)? / 6);
    let pole: Series<Symbolic> = ((&x - 3).gamma() * &x).to_series()?;
    assert_values(&pole, &[-1.0 / 6.0, -0.209_352_944_738_633_4, -0.381_989_731_242_156_7]);
    Ok(())
}

#[test]
fn other_exact_constants_are_refused() {
    for constant in
        [Symbolic::from(1) / 3, Symbolic::pi(), Symbolic::parameter("a").unwrap(), Symbolic::i() + 1]
    {
        assert_fails((Series::x() + constant).gamma().coefficient(1), "not representable");
    }
    assert_fails(at(-1, 2).log_gamma().head(), "not representable");
    assert_fails(at(-2, 1).log_gamma().head(), "singular");
    assert_fails(at(100_001, 1).gamma().coefficient(1), "limit");
}

#[cfg(feature = "rug")]
#[test]
fn enclosures_are_real_between_the_poles() -> Result<()> {
    use huygens::number::ComplexInterval;
    let precision: Precision = Precision::bits(100);
    let middles = |terms: &[Interval]| -> Vec<f64> {
        assert!(terms.iter().all(|term: &Interval| term.width() < 1e-25));
        terms.iter().map(|term: &Interval| term.midpoint().to_f64()).collect()
    };
    let argument: Series<Interval> = Series::x_in(&precision)
        - Interval::from_i64_in(3, &precision).try_div(&Interval::from_i64_in(2, &precision))?;
    assert_close(&middles(&argument.log_gamma().coefficients(4)?), &BETWEEN_POLES, 1e-15);
    assert_fails((&argument + 1).log_gamma().head(), "not representable");

    let x: Series<ComplexInterval> = Series::x_in(&precision);
    let logarithm: Vec<ComplexInterval> = ((&x * 2 - 3) / 2).log_gamma().coefficients(40)?;
    let reals: Vec<Interval> = logarithm[..4].iter().map(|term| term.real().clone()).collect();
    assert_close(&middles(&reals), &BETWEEN_POLES, 1e-15);
    let composed: Vec<ComplexInterval> = (x.exp() / 3).gamma().coefficients(40)?;
    assert!(logarithm.iter().chain(&composed).all(|term| term.imag().is_known_zero()));
    Ok(())
}
