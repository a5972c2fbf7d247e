//! Special functions. Expected values are from PARI/GP or closed forms.

use huygens::prelude::*;

use crate::support::*;

fn at(constant: f64) -> Series<f64> {
    Series::x() + constant
}

#[test]
fn gamma_matches_outside_values() {
    let at_one: [f64; 4] = [1.0, -0.577_215_664_901_532_9, 0.989_055_995_327_972_6, -0.907_479_076_080_886_3];
    assert_close(&at(1.0).gamma().coefficients(4).unwrap(), &at_one, 1e-14);
    let between_poles: [f64; 3] =
        [-0.945_308_720_482_941_9, -1.042_823_592_460_615_4, -5.083_965_405_695_161];
    assert_close(&at(-2.5).gamma().coefficients(3).unwrap(), &between_poles, 1e-14);
    let logarithm: [f64; 3] = [2.0_f64.ln(), 0.922_784_335_098_467_1, 0.197_467_033_424_113_2];
    assert_close(&at(3.0).log_gamma().coefficients(3).unwrap(), &logarithm, 1e-14);
    let zeta: f64 = (100..3000).rev().map(|j: i32| f64::from(j).powi(-40)).sum();
    assert_close(&[at(100.0).log_gamma().coefficient(40).unwrap()], &[zeta / 40.0], 1e-13);
}

#[test]
fn gamma_has_poles() {
    assert_fails(at(-2.0).gamma().head(), "singular");
    assert_fails(at(0.0).log_gamma().head(), "singular");
    assert_fails(at(-1e9 - 0.5).gamma().head(), "limit");
    let gamma: Puiseux<f64> = Puiseux::from(at(-2.0)).gamma();
    let terms: [f64; 3] = [-1, 0, 1].map(|exponent: i64| gamma.coefficient(exponent).unwrap());
    assert_close(&terms, &[0.5, 0.461_392_167_549_233_6, 0.936_616_248_987_836_6], 1e-14);
}

#[cfg(feature = "rug")]
#[test]
fn gamma_has_the_full_precision_of_mpfr() {
    use huygens::rug::Float;
    let expected =
        Float::parse("16383.79219396060427509067329526912267079199885712660150813620761021435").unwrap();
    let argument: Series<Float> = Series::x_in(&Precision::bits(240)) + Float::with_val(240, 0.25);
    assert!((argument.gamma().coefficient(6).unwrap() - Float::with_val(240, expected)).abs() < 1e-64);
}

/// log Γ(1 + x) has the terms (−1)ᵏ ζ(k)/k, and at 1/2 those times 2ᵏ − 1.
#[cfg(feature = "rug")]
#[test]
fn log_gamma_has_the_values_of_zeta_at_every_precision() {
    use huygens::rug::Float;
    for bits in [10, 24, 64, 333, 2000] {
        for halves in [1, 2] {
            let argument = Series::x_in(&Precision::bits(bits)) + Float::with_val(bits, halves) / 2_u32;
            for (k, term) in (0_u32..).zip(argument.log_gamma().coefficients(60).unwrap()).skip(2) {
                let scale = if halves == 1 { (1_u64 << k) - 1 } else { 1 };
                let expected = Float::with_val(bits + 64, Float::zeta_u(k)) * scale / k;
                assert!(
                    (expected / term.abs() - 1_u32).log2_magnitude() < 4.0 - f64::from(bits),
                    "{bits} bits, term {k}"
                );
            }
        }
    }
}

#[test]
fn erf_has_the_gaussian_as_its_slope() {
    let slope: f64 = std::f64::consts::FRAC_2_SQRT_PI * (-0.25_f64).exp();
    assert_close(
        &at(0.5).erf().coefficients(3).unwrap(),
        &[0.520_499_877_813_046_5, slope, -slope / 2.0],
        1e-15,
    );
}

#[test]
fn lambert_w_solves_its_equation_on_the_principal_branch() {
    assert_starts(&x().lambert_w(), "0 1 -1 3/2 -8/3 125/24");
    for w in [-0.9, -0.3, 1e-200, 0.04, 1.0, 30.0, 700.0_f64] {
        let slope: f64 = (-w).exp() / (1.0 + w);
        assert_close(&at(w * w.exp()).lambert_w().coefficients(2).unwrap(), &[w, slope], 1e-12);
    }
    assert_fails(at(-1.0).lambert_w().head(), "complex");
    // The principal branch is the region to the right of the curve −t·cot t + i·t.
    for (t, margin) in (-30..=30)
        .flat_map(|k: i32| [0.01, 0.3, 2.0, 40.0].map(|margin| (f64::from(k) / 10.0 + 0.01, margin)))
    {
        let w: Complex64 = Complex64::new(margin - t / t.tan(), t);
        assert!(((w * w.exp()).try_lambert_w().unwrap() - w).norm() < 1e-11, "{w}");
    }
}

#[test]
fn hypergeometric_and_polylogarithm_series_have_their_terms() {
    let pfq = |upper: &str, lower: &str| Series::hypergeometric(&rationals(upper), &rationals(lower));
    assert_starts(&pfq("1 1", "2"), "1 1/2 1/3 1/4");
    assert_starts(&pfq("", "1/2").compose(&(-x().powi(2) / 4)), "1 0 -1/2 0 1/24");
    assert_starts(&pfq("-2 1", "-3"), "1 2/3 1/3 0 0 0");
    assert_fails(pfq("1", "-2").coefficients(5), "division by zero");
    assert_starts(&Series::polylog(2), "0 1 1/4 1/9");
    assert_starts(&Series::polylog(-1), "0 1 2 3");
}

#[test]
fn generic_code_reaches_the_special_functions_of_a_series() {
    fn lambert<C: Special>(value: &C) -> C {
        value.try_lambert_w().unwrap()
    }
    let x: Series<BigRational> = Series::x();
    assert_eq!(lambert(&x).truncate(4).unwrap().to_string(), "x - x^2 + 3*x^3/2 + O(x^4)");
    assert_eq!(lambert(&Puiseux::from(x).sqrt()).truncate(1).unwrap().to_string(), "x^(1/2) + O(x)");
}
