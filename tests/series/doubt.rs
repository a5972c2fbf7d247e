//! Questions that have no safe answer get an error, not a guess.

use huygens::prelude::*;

use crate::support::*;

#[test]
fn an_underflowed_term_is_not_scaled_back_up() {
    let exp: Taylor<f64> = Taylor::variable_at(0.0).exp();
    assert_close(&[exp.derivative_at_centre(170).unwrap()], &[1.0], 1e-13);
    assert_fails(exp.derivative_at_centre(200), "underflowed");
    assert_fails(Series::<f32>::x().exp().to_ordinary().coefficient(38), "underflowed");

    let exp: Series<f64> = Series::x().exp();
    assert_fails(exp.partial_sums(&200.0).coefficient(1000), "underflowed");
    assert_close(&[exp.partial_sums(&10.0).coefficient(1000).unwrap()], &[10_f64.exp()], 1e-14);
}

#[test]
fn an_expansion_at_a_branch_point_has_values_on_one_side_only() {
    let (far, near) = (Taylor::<f64>::variable_at_infinity(), Taylor::variable_at(0.0));
    let root: Taylor<f64> = (&near * &near * (&near + 1)).sqrt();
    let cases: [(Taylor<f64>, f64, f64); 4] = [
        (far.atan(), 5.0, 5_f64.atan()),
        ((&far * &far + 1).sqrt(), 5.0, 26_f64.sqrt()),
        (root.clone(), 0.25, 0.25 * 1.25_f64.sqrt()),
        (root.exp() + 1, 0.25, (0.25 * 1.25_f64.sqrt()).exp() + 1.0),
    ];
    for (function, point, expected) in cases {
        assert_close(&[*function.value_at(&point, 1e-12).unwrap().value()], &[expected], 1e-12);
        assert_fails(function.value_at(&-point, 1e-12).map_err(Into::into), "branch point");
    }
    let acos: Taylor<Complex64> = Taylor::variable_at(Complex64::from(1.0)).acos();
    assert_fails(acos.value_at(&0.9.into(), 1e-9).map_err(Into::into), "branch point");
    for (regular, expected) in
        [((&near + 1).sqrt(), 0.75_f64.sqrt()), ((&near + 1).asinh(), 0.75_f64.asinh())]
    {
        assert_close(&[*regular.value_at(&-0.25, 1e-12).unwrap().value()], &[expected], 1e-12);
    }
}

#[test]
fn a_coefficient_that_is_a_series_is_not_taken_for_nonzero() {
    let (outer, inner) = (Series::<Series<Q>>::x(), Series::constant(x().exp()));
    let product: Series<Series<Q>> = &outer * &inner;
    assert!(matches!(product.compare(&product, 3), Ok(Comparison::Undecided { .. })));
    assert!(matches!(product.compare(&outer, 3), Ok(Comparison::Differ { .. })));
    assert_eq!(product.valuation(), Ok(Some(1)));
    assert_fails((outer + &inner - &inner).valuation(), "undecided");
    assert_fails((1 - product).recip().pade(2, 2), "undecided");
}

#[cfg(feature = "rug")]
#[test]
fn wide_intervals_neither_agree_nor_differ() {
    use huygens::rug::Float;
    let wide = |lower: i32| {
        Series::constant(Interval::new(Float::with_val(64, lower), Float::with_val(64, lower + 2)).unwrap())
    };
    assert!(matches!(wide(1).compare(&wide(2), 1), Ok(Comparison::Undecided { .. })));
    assert!(matches!(wide(1).compare(&wide(4), 1), Ok(Comparison::Differ { .. })));
    assert_fails(wide(-1).valuation(), "undecided");
}

#[test]
fn an_exponent_is_any_integer_or_a_checked_pair() {
    let (root, count): (Puiseux<Q>, usize) = (Puiseux::x().sqrt(), 3);
    assert!(root.compare(&root, count).unwrap().agrees_below(count));
    assert_eq!(root.coefficient((-2, -4)), Ok(Q::one_in(&())));
    assert_fails(root.coefficient((1, 0)), "division by zero");
    assert_fails(root.truncate(usize::MAX), "limit");
    assert_eq!(root.truncate(1).unwrap().get((1, 0)), None);
}

#[test]
fn an_equilibrium_has_partial_sums_but_no_proven_limit() {
    let rest: Series<f64> = Series::initial_value(1.0, |_, y| y * (1 - y));
    assert_fails(rest.sum_at(&0.1, 1e-9).map_err(Into::into), "later terms are zero");
    assert_eq!(rest.partial_sum(&0.1, 20), Ok(1.0));
    assert_fails(x().exp().sum_at(&Q::one_in(&()), 0.0).map_err(Into::into), "tolerance of zero");
}
