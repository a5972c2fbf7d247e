//! A decision on a term that may or may not be zero is right, or undecided.

use std::fmt::Debug;

use huygens::prelude::*;
use huygens::{Error, Result};

use crate::support::*;

#[track_caller]
fn assert_undecided<T: Debug>(result: Result<T>) {
    assert!(matches!(result, Err(Error::Undecided { .. })), "{result:?}");
}

/// Every decision on `doubt`, which is zero although the type cannot tell.
fn assert_all_undecided<C: Special>(doubt: C) {
    let context: C::Context = doubt.context();
    let (x, d) = (Series::<C>::x_in(&context), Series::constant(doubt.clone()));
    let late: Series<C> = &d * &x + &x * &x;
    for (number, series) in [
        &x * &x / &late,
        &x / (&d + &x),
        x.powi(5) / &d,
        &x * 0 / &d,
        &x * (&d + &x) / &x.powi(2),
        (&d * &x * &x + x.powi(3)).sqrt(),
        late.sqrt(),
        (&d + &x * &x).pow_ratio(-1, 2),
        &x * (&d + &x).log(),
        x.exp().compose(&(&d + &x)),
        (&d + &x).revert(),
        late.revert(),
        &x * (&d + 1 - &x * &x).acos(),
        Series::fixed_point_with_valuation_in(&context, 1, |f| &d + &x + f * f),
        Series::fixed_point_with_valuation_in(&context, 1, |f| &x + x.powi(3) / (f - &x + &late)),
        Series::implicit(C::zero_in(&context), move |x, y| y * &doubt + y * y - x * x),
    ]
    .into_iter()
    .enumerate()
    {
        assert!(matches!(series.head(), Err(Error::Undecided { .. })), "{number}: {:?}", series.head());
    }
    assert_undecided(late.valuation());
    assert_undecided(late.pade(1, 2));
    assert_undecided((&late + 1).c_fraction().terms(1));
    assert_undecided((&late + 1).s_fraction().terms(2));

    let [x, d, late] = [x, d, late].map(Puiseux::from);
    for series in [
        &x * &x / &late,
        late.sqrt(),
        late.revert(),
        (&d / &x).exp(),
        (&d / &x + 1).log(),
        (&d / &x).atan(),
        (&d / &x).integral(),
        (&d + &x).gamma(),
    ] {
        assert_undecided(series.coefficient(-3));
    }
    assert_undecided((&d / &x).to_series());
    assert_undecided((&d * x.sqrt() + &x).to_series().unwrap().coefficient(1));
}

#[test]
fn a_series_that_cancels_is_in_doubt() {
    let geometric: Series<Q> = (1 - x()).recip().with_search_limit(30);
    assert_all_undecided(&geometric - &geometric);
}

#[test]
fn a_polynomial_that_cancels_is_decided() {
    let long: Series<Q> = (x() + 1).powi(100);
    let (t, zero) = (Series::<Series<Q>>::x(), Series::constant(&long - &long));
    let quotient: Series<Series<Q>> = &t * &t / (&zero * &t + &t * &t * 2);
    assert_starts(&quotient.head().unwrap(), "1/2 0");
    assert_starts(&(&zero + &t * &t * 4).sqrt().coefficient(1).unwrap(), "2 0");
    assert_starts(&(&zero + &t * 2).revert().coefficient(1).unwrap(), "1/2 0");
    assert_starts(&t.exp().compose(&(&zero + &t)).coefficient(3).unwrap(), "1/6 0");
    let integral: Puiseux<Series<Q>> = (Puiseux::from(zero) / Puiseux::from(t) + 3).integral();
    assert_starts(&integral.coefficient(1).unwrap(), "3 0");
}

#[test]
fn a_divisor_may_be_a_series_inside_its_own_definition() {
    // The slope of 1/t at t = f is −1/f², so f = 1 + x/f².
    let f: Series<Q> = Series::fixed_point(|f| {
        1 - x() * (Series::<Series<Q>>::x() + Series::constant(f.clone())).recip().coefficient(1).unwrap()
    });
    assert_starts(&f, "1 1 -2 7 -30");
}

#[test]
fn a_nested_series_stays_on_the_side_of_its_cut() {
    let inner: Series<Complex64> = Series::x() + Complex64::from(-2.0);
    let slope: Series<Complex64> =
        (Series::<Series<Complex64>>::x() + Series::constant(inner)).acosh().coefficient(1).unwrap();
    assert!((slope.head().unwrap() + 3_f64.sqrt().recip()).norm() < 1e-14);
}

#[cfg(feature = "rug")]
mod intervals {
    use huygens::rug::{Float, Rational};

    use super::*;

    fn whole(value: i64) -> Interval {
        Interval::from_i64_in(value, &Precision::bits(64))
    }

    fn x() -> Series<Interval> {
        Series::x_in(&Precision::bits(64))
    }

    #[test]
    fn an_interval_around_zero_is_in_doubt() {
        let third: Interval = whole(1) / whole(3);
        assert_all_undecided(&third - &third);

        let u: Series<Interval> = x() / 3;
        assert_undecided((&u * &u / (u.exp() - 1 - &u)).head());
        let u: Puiseux<Interval> = u.into();
        assert_undecided((&u * &u / (u.exp() - 1 - &u)).coefficient(0));
        assert_undecided(
            Series::hypergeometric_in(&[-third.clone() * whole(3)], &[whole(-2)], &third.context())
                .coefficient(3),
        );
        assert_undecided(
            (Taylor::variable_at(third.clone()) + Taylor::variable_at(third)).local().coefficient(0),
        );
    }

    #[test]
    fn what_cancels_exactly_is_decided_however_it_was_read() {
        for first_read in [0, 200] {
            let inner: Series<Interval> = x().sin() + x().powi(2);
            for (f, start, expected) in [
                (inner.exp(), x() + 1, (2, 3)),
                ((&inner + 1).recip(), 1 - x() + x().powi(3) * 0, (0, 0)),
                ((inner.tan() + 1).sqrt(), x() / 2 + 1, (8, 3)),
                (inner.sin(), x(), (1, 1)),
                (&inner * inner.exp(), x(), (1, 2)),
            ] {
                f.coefficients(first_read).unwrap();
                let quotient: Result<Interval> = (x() * x() / (f - start)).head();
                match expected {
                    (0, 0) => assert!(matches!(quotient, Err(Error::Undefined { .. })), "{quotient:?}"),
                    ratio => assert!(quotient.unwrap().contains(&Rational::from(ratio))),
                }
            }
        }
    }

    #[test]
    fn a_lone_term_needs_no_decision() {
        let unit: Interval = Interval::new(Float::with_val(64, 0), Float::with_val(64, 4)).unwrap();
        let root: Interval = Interval::new(Float::with_val(64, 0), Float::with_val(64, 2)).unwrap();
        assert_eq!(Series::monomial(unit.clone(), 2).sqrt().coefficient(1), Ok(root.clone()));
        assert_eq!(Puiseux::monomial(unit, 1).sqrt().coefficient((1, 2)), Ok(root));
    }

    #[test]
    fn an_implicit_root_is_proven() {
        let root: Float = Float::with_val(200, 2).sqrt();
        for bits in [40, 53, 64] {
            let start: Interval = Float::with_val(64, Float::with_val(bits, &root)).into();
            let terms: Vec<Interval> = Series::implicit(start, |x, y| y * y - 2 - x).coefficients(2).unwrap();
            assert!(terms[0].contains(&root) && terms[1].contains(&(root.clone() / 4u32)));
            assert!(terms[0].width() < 1e-17);
        }
    }

    #[test]
    fn approximants_enclose_the_exact_ones() {
        let exact = (crate::support::x() / 3).exp();
        let (approximant, expected) = ((x() / 3).exp().pade(4, 4).unwrap(), exact.pade(4, 4).unwrap());
        assert_eq!((approximant.numerator().len(), approximant.denominator().len()), (5, 5));
        let holds = |(found, exact): (&Interval, &Q)| {
            found.contains(&Rational::try_from_ratio_in(exact, &()).unwrap())
        };
        assert!(approximant.numerator().iter().zip(expected.numerator()).all(holds));
        assert!(approximant.denominator().iter().zip(expected.denominator()).all(holds));

        // A term of 2⁻¹⁰⁰ is no noise if it is proven.
        let tiny: Series<Interval> = (1 - x()).recip() + x().powi(2) * whole(2).try_powi(-60).unwrap();
        assert_eq!(tiny.c_fraction().terms(3).unwrap().len(), 3);
        assert_undecided((1 - x() / 3).recip().pade(2, 2));
    }
}
