//! A fraction from `new_raw` acts as its reduced form does, down to the parts of each result.

use huygens::approximant::{Approximant, CFraction, JFraction, SFraction};
use huygens::fraction::Quadratic;
use huygens::prelude::*;
use huygens::series::Centre;
use huygens::{Error, Result};

type Q = BigRational;

fn raw(above: i64, below: i64) -> Q {
    Q::new_raw(above.into(), below.into())
}

/// `Debug` shows the parts, where `==` would see only the values.
macro_rules! shown {
    ($($result:expr),* $(,)?) => {
        vec![$((stringify!($result), $result.map(|value| format!("{value:?}")))),*]
    };
}

type Outcomes = Vec<(&'static str, Result<String>)>;

fn as_number<C: Special<Context = ()> + Magnitude>(v: &C) -> Outcomes {
    let four = C::from_i64_in(4, &());
    shown![
        v.try_div(&four),
        four.try_div(v),
        v.try_powi(1),
        v.try_powi(-3),
        v.try_root(1),
        v.try_sqrt(),
        v.try_root(3),
        v.try_pow(&four),
        four.try_pow(v),
        v.try_exp(),
        v.try_log(),
        v.try_atan(),
        v.try_atanh(),
        v.try_lambert_w(),
        v.magnitude().into_finite(),
        v.real_sign().ok_or(Error::NotFinite),
    ]
}

fn in_series<C: Special<Context = ()> + Magnitude>(v: &C) -> Outcomes {
    let (x, one) = (Series::<C>::x(), C::one_in(&()));
    let list = || vec![v.clone(); 3];
    let giver = || {
        let v = v.clone();
        move || v.clone()
    };
    let [a, b, c, d, e] = [(); 5].map(|()| giver());
    let centred = || Taylor::new(Centre::Point(v.clone()), x.clone());
    shown![
        (&x + v).sqrt().coefficients(4),
        (&x / v).coefficients(3),
        Series::monomial(v.clone(), 2).coefficients(3),
        Series::polynomial(list()).recip().coefficients(40),
        Series::truncated(list()).coefficients(3),
        Series::from_terms(list()).coefficients(3),
        Series::from_fn(move |_| a()).coefficients(3),
        x.map(move |_| b()).coefficients(3),
        x.zip_with(&x, move |_, _| c()).coefficients(3),
        x.apply(move |_| Ok(d()), Series::clone).coefficients(3),
        x.truncate(2).and_then(|terms| terms.filter_map(|_, _| Some(e())).terms()[0].1.clone().into_finite()),
        Series::powers_of(v.clone()).coefficients(4),
        Series::hypergeometric(&list(), &list()[1..]).coefficients(4),
        Series::initial_value(v.clone(), |_, y| y * y).coefficients(4),
        Series::implicit(v.clone(), {
            let v = v.clone();
            move |x, y| y - x - &v
        })
        .coefficients(3),
        x.exp().partial_sums(v).coefficients(4),
        x.partial_sum(v, 2),
        x.sum_at(v, 1e-9).map_err(Error::from),
        x.exp().pade(1, 2).and_then(|found| found.value_at(v)),
        Approximant::guess(&list(), 1),
        Puiseux::monomial(v.clone(), (1, 2)).sqrt().truncate(2),
        Puiseux::from(x.clone()).sqrt().sum_at(v, 1e-9).map_err(Error::from),
        (centred() * centred()).local().truncate(3).map(|terms| (terms, centred().centre().clone())),
        Taylor::variable_at(one.clone()).powi(2).value_at(v, 1e-9).map_err(Error::from),
    ]
}

fn in_fractions<C: Magnitude<Context = ()>>(v: &C) -> Outcomes {
    let pairs = || vec![(v.clone(), v.clone()); 3];
    let one = C::one_in(&());
    let golden = ContinuedFraction::from_polynomials(one.clone(), [one.clone()], [one.clone()]);
    let factor = v.clone();
    shown![
        ContinuedFraction::from_terms(v.clone(), pairs()).convergent(3),
        ContinuedFraction::from_polynomials(one.clone(), [v.clone(), v.clone()], [v.clone()]).terms(3),
        ContinuedFraction::cons(v.clone(), v.clone(), &golden).convergent(3),
        ContinuedFraction::from_sum(one.clone(), vec![v.clone(); 3]).terms(3),
        golden.equivalent(move |_| factor.clone()).terms(3),
        golden.value_with_tail(2, v),
        SFraction::from_terms(vec![v.clone(); 3]).to_series().coefficients(4),
        JFraction::from_terms(pairs()).to_series().coefficients(4),
        CFraction::from_terms(one.clone(), [(v.clone(), 2)]).to_series().coefficients(4),
    ]
}

fn converted(v: &Q) -> Outcomes {
    #[allow(unused_mut)]
    let mut outcomes = shown![
        Q::try_from_ratio_in(v, &()),
        Complex::<Q>::try_from_ratio_in(v, &()),
        BigInt::try_from_ratio_in(v, &()),
        f32::try_from_ratio_in(v, &()),
        Complex64::try_from_ratio_in(v, &()),
        Modular::try_from_ratio_in(v, &Modulus::new(7).unwrap()),
        <SimpleFraction>::from_exact(v).and_then(|real| real.to_ratio()),
        <SimpleFraction>::from_exact(v).and_then(|real| real.closest(&Constraints::new().max_denominator(9))),
        <SimpleFraction>::root(v, 3).and_then(|real| real.expansion(9)),
        <Quadratic>::sqrt(v),
        huygens::fraction::simplest_in(v.clone()..=v.clone()),
    ];
    #[cfg(feature = "rug")]
    outcomes.extend(shown![
        rug::Rational::try_from_ratio_in(v, &()),
        rug::Float::try_from_ratio_in(v, &Precision::bits(9)),
        Interval::try_from_ratio_in(v, &Precision::bits(9)).map(|interval| interval.to_string()),
    ]);
    outcomes
}

fn every_way_in(v: &Q) -> Outcomes {
    let complex = Complex::new(v.clone(), v.clone());
    let imaginary = Complex::new(raw(0, 1), v.clone());
    let signless = |mut outcomes: Outcomes| {
        outcomes.pop();
        outcomes
    };
    [
        as_number(v),
        in_series(v),
        in_fractions(v),
        converted(v),
        as_number(&Complex::new(v.clone(), raw(0, 1))),
        signless(as_number(&imaginary)),
        in_series(&complex),
        in_fractions(&complex),
    ]
    .concat()
}

#[test]
fn unreduced_fractions_give_what_reduced_ones_do() {
    for (above, below) in [(4, 9), (-1, 2), (8, 27), (0, 1), (1, 1), (-1, 1), (2, 1), (1, 2)] {
        let expected = every_way_in(&raw(above, below));
        for factor in [-1, 2, -14] {
            for (found, expected) in every_way_in(&raw(above * factor, below * factor)).iter().zip(&expected)
            {
                assert_eq!(found, expected, "{above}/{below} by {factor}");
            }
        }
    }
    let root = (Series::<Q>::x() + raw(8, 18)).sqrt().truncate(2).unwrap();
    assert_eq!(root.to_string(), "2/3 + 3*x/4 + O(x^2)");
}

#[test]
fn a_zero_denominator_is_an_error_everywhere() {
    for above in [0, 1, -6] {
        for (way, outcome) in every_way_in(&raw(above, 0)) {
            assert!(outcome.is_err(), "{way} of {above}/0 is {outcome:?}");
        }
    }
}

#[test]
fn products_of_raw_slices_have_the_right_values() {
    let factorials = Series::<Q>::reciprocal_factorials().coefficients(300).unwrap();
    let mut terms: Vec<Q> = (0_i32..)
        .zip(&factorials)
        .map(|(k, term)| Q::new_raw(term.numer() * (k % 6 * 2 - 5), term.denom() * (k % 6 * 2 - 5)))
        .collect();
    let positive: Vec<Q> = terms
        .iter()
        .map(|term| {
            Q::new_raw(term.numer().magnitude().clone().into(), term.denom().magnitude().clone().into())
        })
        .collect();
    for terms in [&terms, &positive] {
        for (k, term) in Q::truncated_product(terms, terms, 0..300, &()).into_iter().enumerate() {
            assert_eq!(term, &factorials[k] * (BigInt::from(1) << k));
        }
    }
    terms[20] = raw(1, 0);
    let spoiled = Q::truncated_product(&terms, &factorials, 0..30, &());
    assert!(spoiled.iter().enumerate().all(|(k, term)| term.is_finite_value() == (k < 20)));
}
