//! Intervals, whose precision rises until each term is narrow.

use huygens::Error;
use huygens::expression::{Expansion, Setting};
use huygens::prelude::*;
use huygens::rug::{Float, Integer, Rational};

use crate::support::*;

const BITS: u32 = 120;

fn proven(text: &str, point: &str) -> Expansion<Interval> {
    at(point).assuming_zeros().expand_in(&parsed(text), &Precision::bits(BITS)).unwrap()
}

fn is_narrow(term: &Interval) -> bool {
    term.width() <= term.midpoint().abs() >> (BITS - 4)
}

#[test]
fn a_tiny_value_is_found_however_much_cancels() {
    for (text, point, expected) in [
        ("exp(x^2)*(1 - erf(x))", "60", "0.00940185427517638858877294184031477353469435671"),
        ("x - 50 + 1 - erf(x)", "50", "2.07092077884165604844844787516578879e-1088"),
        ("log(1 + exp(-x))", "9000", "2.236983963488984692781502635960052890439e-3909"),
    ] {
        let (expansion, expected) =
            (proven(text, point), Float::with_val(200, Float::parse(expected).unwrap()));
        let term = expansion.series().coefficient(0).unwrap();
        assert!(is_narrow(&term) && (term.midpoint() / expected - 1_u8).abs() < 1e-30, "{text}: {term}");
        assert!(expansion.assumptions().is_empty());
    }
    assert!(matches!(proven("1 - erf(x)", "600").truncate(1).unwrap_err().cause(), Error::Undecided { .. }));
}

#[test]
fn every_term_holds_the_true_value() {
    let terms = proven("exp(10pi*x)*exp(-9pi*x)*exp((1 - pi)*x)", "0").truncate(150).unwrap();
    assert_eq!(terms.terms().len(), 150);
    for (k, (_, term)) in (0..).zip(terms.terms()) {
        assert!(
            is_narrow(term) && term.contains(&Rational::from((1, Integer::from(Integer::factorial(k))))),
            "{k}"
        );
    }
}

#[test]
fn a_zero_is_proved_or_reported_or_left_open() {
    let proved = proven("sin(x)^2 + cos(x)^2", "1");
    assert!(proved.truncate(40).unwrap().terms().len() == 1 && proved.assumptions().is_empty());

    let text = "lambertw(x)*exp(lambertw(x))";
    let reported = proven(text, "1");
    assert_eq!((reported.truncate(5).unwrap().terms().len(), reported.assumptions().len()), (2, 3));

    let open = Setting::new().at(1).expand_in::<Interval>(&parsed(text), &Precision::bits(BITS)).unwrap();
    let third = open.series().coefficient(2).unwrap();
    assert!(
        third.contains(&0)
            && !third.is_known_zero()
            && third.width() < 1e-35
            && open.assumptions().is_empty()
    );
}

#[test]
fn a_divisor_that_is_zero_is_refused() {
    for (text, point) in
        [("1/(gamma(x + 1) - x*gamma(x))", "1"), ("1/(lambertw(x)*exp(lambertw(x)) - x)", "2")]
    {
        assert!(
            matches!(proven(text, point).truncate(2).unwrap_err().cause(), Error::Undecided { .. }),
            "{text}"
        );
    }
}

#[test]
fn fractions_decide_their_own_zeros() {
    for (constant, assumptions) in [("1/7", 0), ("pi", 0), ("lambertw(1)", 1)] {
        let expansion = proven(&format!("(1 + 2x)/(1 - x/3 - {constant}*x^2)"), "0");
        let found = expansion.pade(7, 7).unwrap();
        assert_eq!((found.numerator.terms().len(), found.denominator.terms().len()), (2, 3));
        assert!(found.denominator.get(1).unwrap().contains(&Rational::from((-1, 3))));
        assert_eq!(expansion.assumptions().len(), assumptions, "{constant}");
    }
}

/// Term 2k is −1/(4k − 2), and the next is 1/(4k + 2). The residuals fall far below any fixed bound.
#[test]
fn a_long_fraction_assumes_nothing() {
    let expansion = proven("exp(x*sqrt(pi)^2/pi)", "0");
    let found = expansion.c_fraction(600, false).unwrap();
    assert!(found.stop == Stop::Limit && expansion.assumptions().is_empty());
    for (index, term) in (0..).zip(&found.terms).skip(2) {
        let expected =
            if index % 2 == 0 { Rational::from((-1, 2 * index - 2)) } else { Rational::from((1, 2 * index)) };
        assert!(term.get(1).is_some_and(|own| is_narrow(own) && own.contains(&expected)), "{index}");
    }
}
