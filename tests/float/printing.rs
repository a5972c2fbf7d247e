//! A zero prints without a sign, and keeps the one that it has.

use huygens::prelude::*;
use huygens::series::Notation;

#[test]
fn the_cosine_has_plain_imaginary_parts() {
    let cosine = Series::<Complex64>::x().cos().truncate(3).unwrap();
    assert_eq!(cosine.to_string(), "(1+0i) + (-0.5+0i)*x^2 + O(x^3)");
    assert_eq!(format!("{cosine:.1}"), "(1.0+0.0i) + (-0.5+0.0i)*x^2 + O(x^3)");
    assert_eq!(cosine.to_notation(Notation::Latex, "z"), "(1+0i) + (-0.5+0i) z^{2} + O(z^{3})");
}

/// Every form of `signed`, which has a negative zero, is that of `plain`.
fn assert_printed_alike<C: Magnitude + std::fmt::Display>(signed: C, plain: C) {
    let [signed, plain] = [signed, plain].map(|value| {
        let (series, zero) = (Series::constant(value.clone()), C::zero_in(&value.context()));
        let (terms, approximant) = (series.truncate(1).unwrap(), series.pade(0, 0).unwrap());
        let comparison = series.compare(&(&series + 1), 1).unwrap();
        let estimate = series.sum_at(&zero, 0.1).unwrap();
        let latex = [terms.to_notation(Notation::Latex, "x"), approximant.to_notation(Notation::Latex, "x")];
        format!("{terms} {terms:.3} {approximant} {approximant:.3} {comparison} {estimate} {estimate:.3} {latex:?}")
    });
    assert_eq!(signed, plain);
}

#[test]
fn every_form_drops_the_sign_of_zero() {
    for (re, im) in [(2.0, -0.0), (-0.0, 2.0), (-0.0, -2.0_f32)] {
        assert_printed_alike(Complex::new(re, im), Complex::new(re + 0.0, im + 0.0));
        let wide = |re: f32, im: f32| Complex64::new(re.into(), im.into());
        assert_printed_alike(wide(re, im), wide(re + 0.0, im + 0.0));
        #[cfg(feature = "rug")]
        assert_printed_alike(
            rug::Complex::with_val(20, (re, im)),
            rug::Complex::with_val(20, (re + 0.0, im + 0.0)),
        );
    }
}

#[test]
fn the_sign_still_picks_the_side_of_a_cut() {
    let below = Series::constant(Complex64::new(-4.0, -0.0));
    assert_eq!(below.truncate(1).unwrap().to_string(), "(-4+0i) + O(x)");
    assert_eq!(below.sqrt().truncate(1).unwrap().to_string(), "(0-2i) + O(x)");
}
