//! Series that are defined by equations.

use huygens::Error;
use huygens::prelude::*;

use crate::support::*;

#[test]
fn classic_definitions_are_productive() {
    assert_starts(&Series::fixed_point(|c| x() * c * c + 1), "1 1 2 5 14 42 132");
    assert_starts(&Series::fixed_point(|t| x() * t.exp()), "0 1 1 3/2 8/3 125/24");
    assert_starts(&Series::fixed_point(|f| 1 - x() / f), "1 -1 -1 -2 -5 -14");
    assert_starts(&Series::fixed_point(|y: &Series<Q>| (y * y + 1).integral()), "0 1 0 1/3 0 2/15");
    assert_starts(&Series::fixed_point(|f| x() * f.sqrt() + 1), "1 1 1/2 1/8 0 -1/128");
    assert_starts(&Series::fixed_point(|f| x() * f.log() + x() + 1), "1 1 1 1/2 -1/6");
    let [sin, cos] = Series::<Q>::system([0, 0], |[sin, cos]| [cos.integral(), 1 - sin.integral()]);
    drop(cos);
    assert_starts(&sin, "0 1 0 -1/6 0 1/120");
}

#[test]
fn a_declared_valuation_is_used_and_checked() {
    let declared = |define: fn(&Series<Q>) -> Series<Q>| Series::fixed_point_with_valuation(1, define);
    assert_starts(&declared(|t| x() + t * t), "0 1 1 2 5 14");
    assert_starts(&declared(|a| x() + (a * a + a.compose(&x().powi(2))) / 2), "0 1 1 1 2 3 6 11 23");
    assert_starts(&declared(|f| x() + 1 - f.cos()), "0 1 1/2 1/2 7/12");
    assert_starts(&declared(|f| x() + (1 - x().cos()).compose(f)), "0 1 1/2 1/2 7/12");
    assert_starts(&declared(|f| x() + f.compose(&(x().powi(2) + x().powi(3)))), "0 1 1 1 1 2 2 3");
    assert_starts(&declared(|f| x() + x() * f.compose(f)), "0 1 1 2 6 23 104");
    assert_starts(&declared(|f| x() + x().powi(3) / f), "0 1 1 -1 2 -5");
    assert_fails(declared(|t| x() * t + 1).head(), "declared valuation");
    assert_fails(Series::fixed_point(|f| x() + x().powi(3) / f).head(), "declare its valuation");
}

#[test]
fn zeros_that_the_structure_does_not_show_still_make_a_definition_productive() {
    assert_starts(&Series::fixed_point(|f| f * (x().exp() - 1) + 1).to_ordinary(), "1 1 3 13 75");
    assert_starts(&Series::fixed_point(|f| (x().exp() - 1) / f + 1), "1 1 -1/2");
    assert_starts(&Series::fixed_point(|f| f * ((x() * f).exp() - 1) + 1), "1 1 5/2");
    assert_starts(&Series::fixed_point(|f| ((x() * f).exp() - 1) * f + 1), "1 1 5/2");
}

#[test]
fn a_term_that_needs_itself_is_an_error() {
    type Definition = fn(&Series<Q>) -> Series<Q>;
    let definitions: [Definition; 4] =
        [|f| f + x(), |f| f.derivative() + 1, |f| f * f + x(), |f| f.powi(1 << 20) * f.exp()];
    for define in definitions {
        assert_eq!(Series::fixed_point(define).coefficients(3), Err(Error::Circular));
    }
    let late: Series<Q> = Series::fixed_point(|f| x().powi(2) * f.skip(2) + 1);
    assert_eq!(late.coefficient(2), Err(Error::Circular));
    assert_starts(&late, "1 0");
}

#[test]
fn definitions_nest() {
    // The inner one is 1/(1 − x·f), which makes the outer one the Catalan series.
    let nested: Series<Q> = Series::fixed_point(|f| Series::fixed_point(|g| x() * f * g + 1));
    assert_starts(&nested, "1 1 2 5 14 42");
}

#[test]
fn a_closure_may_read_earlier_terms_of_its_own_series() {
    let reading = |lag: usize| {
        Series::<f64>::fixed_point(|f| {
            let f: Series<f64> = f.clone();
            Series::try_from_fn(
                move |k: usize| if k == 0 { Ok(1.0) } else { Ok(2.0 * f.coefficient(k - lag)?) },
            )
        })
    };
    assert_eq!(reading(1).coefficients(4).unwrap(), [1.0, 2.0, 4.0, 8.0]);
    assert_eq!(reading(0).coefficients(4), Err(Error::Circular));
}

#[test]
fn an_unknown_is_readable_only_while_its_solution_lives() {
    let mut escaped: Option<Series<Q>> = None;
    let solution: Series<Q> = Series::fixed_point(|f| {
        assert_eq!(f.head(), Err(Error::Circular));
        escaped = Some(f * 2);
        x() * f + 1
    });
    let escaped: Series<Q> = escaped.unwrap();
    assert_starts(&escaped, "2 2");
    drop(solution);
    assert_fails(escaped.coefficient(5), "dropped");
}

#[test]
fn long_recursive_series_match_their_closed_form() {
    // Cayley: term k of the tree function is k^(k−1)/k!.
    let p: Modulus = modulus(PRIME);
    let trees: Series<Modular> = Series::fixed_point_in(&p, |t| Series::<Modular>::x_in(&p) * t.exp());
    for (k, count) in (1..).zip(&trees.to_ordinary().coefficients(5000).unwrap()[1..]) {
        assert_eq!(*count, Modular::from_i64_in(k, &p).try_powi(k - 1).unwrap());
    }
}
