//! Making, reading and transforming streams of coefficients.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use huygens::Error;
use huygens::prelude::*;
use huygens::series::Notation;

use crate::support::*;

fn naturals() -> Series<Q> {
    Series::from_fn(|k: usize| Q::from_integer(k.into()))
}

#[test]
fn constructors_give_their_terms() {
    let two: Q = Q::from_integer(2.into());
    assert_starts(&Series::monomial(two.clone(), 2), "0 0 2 0");
    assert_starts(&Series::polynomial(rationals("0 1 2 0")), "0 1 2 0 0");
    assert_starts(&Series::iterate(two.clone(), |a: &Q| a * a), "2 4 16 256");
    assert_starts(&Series::powers_of(two.clone()), "1 2 4 8");
    assert_starts(&Series::factorials(), "1 1 2 6 24");
    assert_starts(&Series::reciprocal_factorials(), "1 1 1/2 1/6");
    assert_starts(&Series::cons(two, &naturals()), "2 0 1 2");
    let fibonacci: Series<f64> = Series::unfold((0.0, 1.0), |pair: &mut (f64, f64)| {
        *pair = (pair.1, pair.0 + pair.1);
        pair.0
    });
    assert_eq!(fibonacci.coefficients(6).unwrap(), [1.0, 1.0, 2.0, 3.0, 5.0, 8.0]);
    assert_eq!(Series::<f64>::pi().coefficients(2).unwrap(), [std::f64::consts::PI, 0.0]);
    assert_fails(Series::<Q>::pi().head(), "not representable");
}

#[test]
fn stream_operations_give_their_terms() {
    assert_starts(&naturals().tail(), "1 2 3");
    assert_starts(&naturals().running_sums(), "0 1 3 6 10");
    assert_starts(&naturals().hadamard(&x().exp()), "0 1 1 1/2 1/6");
    assert_starts(&naturals().zip_with(&x(), |a: &Q, b: &Q| a - b), "0 0 2 3");
    assert_starts(&naturals().tail().scan(Q::one_in(&()), |product: &Q, a: &Q| product * a), "1 2 6 24");
    assert_starts(&naturals().skip_while(|a: &Q| *a < Q::from_integer(3.into())), "3 4 5");
    assert_fails(naturals().skip_while(|_| true).head(), "search limit");
    assert_eq!(x().map(|a: &Q| a.numer() + 1).coefficients(3).unwrap(), [1, 2, 1].map(BigInt::from));
    assert_starts(&naturals().to_exponential(), "0 1 1 1/2 1/6");
}

#[test]
fn factorial_scaling_passes_the_overflow_of_the_factorial() {
    let scaled: f64 = Series::monomial(1e-300, 200).to_ordinary().coefficient(200).unwrap();
    assert_close(&[scaled], &[7.886_578_673_647_905e74], 1e-14);
}

#[test]
fn a_closure_runs_once_for_each_term_asked_and_no_further() {
    let calls: Arc<AtomicUsize> = Arc::default();
    let counter: Arc<AtomicUsize> = calls.clone();
    let source: Series<f64> =
        Series::from_fn(move |_| 0.01 / (1 + counter.fetch_add(1, Ordering::Relaxed)) as f64);
    let series: Series<f64> = (&source * &source).exp() / (source.sin() + 2);
    assert_eq!(calls.load(Ordering::Relaxed), 0);
    assert_eq!(series.iter().take(300).filter(Result::is_ok).count(), 300);
    series.coefficients(300).unwrap();
    assert_eq!(calls.load(Ordering::Relaxed), 300);
}

#[test]
fn an_iterator_that_ends_is_not_padded() {
    let series: Series<f64> = Series::from_terms([1.0, 2.0]);
    assert!(matches!(series.coefficients(3), Err(Error::BeyondOrder { order: 2, .. })));
    assert_eq!(series.iter().count(), 3);
    assert_eq!(series.truncate(9).unwrap().to_string(), "1 + 2*x + O(x^2)");
}

#[test]
fn a_term_that_is_not_finite_spoils_only_itself_and_later_ones() {
    let square: Series<f64> = Series::polynomial([1.0, 1.0, f64::NAN]).powi(2);
    assert_eq!(square.coefficients(3), Err(Error::NotFinite));
    assert_eq!(square.coefficients(2).unwrap(), [1.0, 2.0]);
    assert_eq!(Series::<f64>::factorials().coefficient(171), Err(Error::NotFinite));
}

#[test]
fn contexts_must_match() {
    let (five, seven) = (modulus(5), modulus(7));
    let x: Series<Modular> = Series::x_in(&five);
    assert_fails((&x * Series::x_in(&seven)).head(), "contexts differ");
    assert_fails((&x + Modular::one_in(&seven)).head(), "contexts differ");
    assert_fails(Series::from_fn_in(&five, move |_| Modular::one_in(&seven)).head(), "contexts differ");
    assert_fails(Series::polynomial_in([Modular::one_in(&seven)], &five).head(), "contexts differ");
}

#[test]
fn valuations_are_found_or_undecided() {
    assert_eq!((x().sin() - x()).valuation(), Ok(Some(3)));
    assert_eq!((x() - x()).valuation(), Ok(None));
    let late: Series<f64> = Series::from_fn(|k: usize| f64::from(k == 1500));
    assert_fails(late.valuation(), "search limit");
    assert_eq!((late.with_search_limit(2000) * 2).valuation(), Ok(Some(1500)));
}

#[test]
fn absurd_requests_are_refused() {
    assert_fails(x().exp().coefficients(usize::MAX), "limit");
    assert_fails(x().exp().coefficient(usize::MAX - 1), "limit");
    assert_fails(x().exp().coefficient(usize::MAX), "limit");
    assert_fails(x().exp().truncate(usize::MAX), "limit");
    assert_fails(x().exp().skip(usize::MAX).head(), "limit");
    assert_fails(x().powi(i64::MAX).head(), "limit");
    assert_fails((x() + 3).powi(1 << 40).head(), "limit");
    let rough: Series<f64> = Series::polynomial([0.0, 0.5, 0.25]);
    assert_fails(Series::powers_of(1.0).compose(&rough).coefficient(1_000_000), "limit");
    assert_eq!(x().coefficient(usize::MAX), Ok(Q::zero_in(&())));
}

#[test]
fn truncations_print_as_mathematics() {
    let terms = (x() * 3 / 2 - 1 - x().powi(2) + x().powi(3) / 7).truncate(5).unwrap();
    assert_eq!(terms.to_string(), "-1 + 3*x/2 - x^2 + x^3/7 + O(x^5)");
    assert_eq!(
        terms.to_notation(Notation::Latex, "t"),
        r"-1 + \frac{3}{2} t - t^{2} + \frac{1}{7} t^{3} + O(t^{5})"
    );
    assert_eq!(x().truncate(0).unwrap().to_string(), "O(1)");
    assert_eq!(format!("{:.2}", Series::<f64>::x().sin().truncate(4).unwrap()), "1.00*x - 0.17*x^3 + O(x^4)");
    assert_eq!(
        Series::monomial(Complex64::new(-1.0, 2.0), 1).truncate(2).unwrap().to_string(),
        "(-1+2i)*x + O(x^2)"
    );
}

#[test]
fn floats_are_compared_by_the_size_of_each_term() {
    let exp: Series<f64> = Series::x().exp();
    assert!(exp.compare(&Series::reciprocal_factorials(), 100).unwrap().agrees_below(100));
    let slip: Comparison<f64> = exp.compare(&(&exp + Series::monomial(1e-30, 25)), 30).unwrap();
    assert!(matches!(slip, Comparison::Differ { exponent, .. } if exponent == 25.into()));
    assert!(!exp.compare(&(&exp + Series::big_o(5)), 30).unwrap().agrees_below(6));
    approx::assert_relative_eq!(
        exp.log().truncate(9).unwrap(),
        Series::x().truncate(9).unwrap(),
        epsilon = 1e-15
    );
    approx::assert_relative_ne!(exp.truncate(9).unwrap(), (exp + 1e-9).truncate(9).unwrap());
}

#[cfg(feature = "rug")]
#[test]
fn a_precision_or_a_list_that_would_not_fit_is_refused() {
    use huygens::rug::Float;
    assert_fails(Series::<Float>::x_in(&Precision::bits((1 << 28) + 1)).exp().head(), "the precision");
    let x: Series<Float> = Series::x_in(&Precision::bits(1 << 20));
    assert_fails(x.coefficients(1 << 20), "memory");
    assert_fails(x.exp().coefficient(1 << 20), "memory");
    assert_eq!(x.coefficients(3).unwrap(), [0, 1, 0]);
}

#[test]
fn terms_that_grow_past_the_memory_limit_are_refused_early() {
    let calls: Arc<AtomicUsize> = Arc::default();
    let seen: Arc<AtomicUsize> = calls.clone();
    let powers: Series<BigInt> = Series::from_fn(move |k: usize| {
        seen.store(k, Ordering::Relaxed);
        BigInt::from(1) << k
    });
    assert_fails(powers.coefficients(10_000_000), "memory");
    assert!(calls.load(Ordering::Relaxed) < 20_000);
    assert_eq!(powers.coefficient(20_000), Ok(BigInt::from(1) << 20_000));

    let catalan: Series<Q> = Series::fixed_point(|c| x() * c * c + 1);
    assert_fails(catalan.coefficients(10_000_000), "memory");
    assert_starts(&catalan, "1 1 2 5 14");
}
