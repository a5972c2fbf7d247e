//! Padé approximants and guessing.

use huygens::approximant::{Approximant, MAX_FLOAT_DEGREE};
use huygens::prelude::*;
use huygens::series::Notation;

use crate::general::q;
use crate::support::{PRIME, Q, assert_close, assert_fails, modulus, naive_product, rationals, scattered, x};

fn degrees<C: Ring>(approximant: &Approximant<C>) -> (usize, usize) {
    (approximant.numerator().len().saturating_sub(1), approximant.denominator().len() - 1)
}

/// Checks the definition: some power of x times the approximant solves the linear problem, and the order is true.
#[track_caller]
fn assert_is_pade<C: Field + PartialEq>(terms: &[C], m: usize, n: usize) -> Approximant<C> {
    let context: C::Context = terms[0].context();
    let found: Approximant<C> = Series::truncated_in(terms.to_vec(), &context).pade(m, n).unwrap();
    let mut padded: Vec<C> = found.numerator().to_vec();
    padded.resize(m + n + 1, C::zero_in(&context));
    let product: Vec<C> = naive_product(found.denominator(), terms, m + n + 1);
    let order: usize = product.iter().zip(&padded).take_while(|(left, right)| left == right).count();
    let shift: usize = m + n + 1 - order;
    assert_eq!(found.order(), order);
    assert!(found.numerator().is_empty() || found.numerator().len() + shift <= m + 1);
    assert!(found.denominator().len() + shift <= n + 1 && found.denominator()[0] == C::one_in(&context));
    found
}

#[test]
fn the_exponential_has_its_closed_form() {
    let factorial = |n: usize| (1..=n as i64).map(q).product::<Q>();
    let side = |m: usize, n: usize, sign: i64| -> Vec<Q> {
        let term = |k: usize| {
            factorial(m + n - k) * factorial(m) / (factorial(m + n) * factorial(k) * factorial(m - k))
        };
        (0..=m).map(|k: usize| term(k) * q(sign).pow(k as i32)).collect()
    };
    for (m, n) in [(0, 0), (0, 4), (5, 0), (3, 3), (9, 2), (2, 9), (30, 31)] {
        let found: Approximant<Q> = x().exp().pade(m, n).unwrap();
        assert_eq!((found.numerator(), found.denominator()), (&side(m, n, 1)[..], &side(n, m, -1)[..]));
    }
}

#[test]
fn every_small_table_over_two_elements() {
    for pattern in 0..256 {
        let terms: Vec<Modular> =
            (0..8).map(|bit: i64| Modular::from_i64_in(pattern >> bit, &modulus(2))).collect();
        for m in 0..8 {
            let found: Approximant<Modular> = assert_is_pade(&terms, m, 7 - m);
            // Lowest terms: with more room, the function itself gives the same polynomials.
            let again: Approximant<Modular> = found.to_series().pade(9, 9).unwrap();
            assert_eq!((again.numerator(), again.denominator()), (found.numerator(), found.denominator()));
        }
    }
}

#[test]
fn long_tables_modulo_a_prime() {
    for prime in [3, PRIME, (1 << 61) - 1] {
        let terms: Vec<Modular> = scattered(1301, 5, modulus(prime));
        for (m, n) in [(23, 24), (24, 25), (650, 650), (1200, 100), (100, 1200)] {
            assert_is_pade(&terms[..=m + n], m, n);
        }
    }
    let [above, below] =
        [1, 2].map(|seed: u64| Series::polynomial_in(scattered(900, seed, modulus(PRIME)), &modulus(PRIME)));
    assert_eq!(degrees(&(above / below).pade(5000, 4000).unwrap()), (899, 899));
}

#[test]
fn an_approximant_is_evaluated_printed_and_expanded() {
    let tangent: Approximant<Q> = x().tan().pade(3, 2).unwrap();
    assert_eq!(tangent.to_string(), "(x - x^3/15)/(1 - 2*x^2/5)");
    assert_eq!(
        tangent.to_notation(Notation::Latex, "t"),
        r"\frac{t - \frac{1}{15} t^{3}}{1 - \frac{2}{5} t^{2}}"
    );
    assert_eq!(tangent.value_at(&q(1)), Ok(q(14) / q(9)));
    assert_eq!(tangent.to_series().coefficients(7), x().tan().coefficients(7));
    let flat: Approximant<Q> = x().cos().pade(1, 1).unwrap();
    assert_eq!((flat.to_string().as_str(), flat.order()), ("1", 2));
    assert_eq!(x().powi(3).pade(2, 2).unwrap().to_string(), "0");
    assert_eq!(
        format!("{:.2}", Series::<f64>::x().exp().pade(1, 1).unwrap()),
        "(1.00 + 0.50*x)/(1.00 - 0.50*x)"
    );
    assert_fails(x().exp().pade(1, 1).unwrap().value_at(&q(2)), "division by zero");
    assert_fails((x() + Series::<Q>::big_o(4)).pade(2, 2), "O(x^4)");
    assert_fails(x().exp().pade(usize::MAX, usize::MAX), "limit");
    assert_fails(Series::<f64>::x().pade(1, MAX_FLOAT_DEGREE + 1), "limit");
}

#[test]
#[expect(clippy::erasing_op, reason = "a lazy product with zero is under test")]
fn floats_follow_the_exact_table() {
    let rounded =
        |terms: &[Q]| Vec::from_iter(terms.iter().map(|term: &Q| f64::try_from_ratio_in(term, &()).unwrap()));
    let sparse: Series<Q> = Series::polynomial(rationals("0 0 1 0 0 -1 0 0 0 2"));
    for series in [
        x().cos(),
        x().tan(),
        (x() / 1000).exp(),
        (1 + x() * 1000).log(),
        sparse,
        x() * 0,
        (1 + x().powi(3)).recip(),
    ] {
        for (m, n) in (0..6).flat_map(|m: usize| (0..6).map(move |n: usize| (m, n))) {
            let exact: Approximant<Q> = series.pade(m, n).unwrap();
            let found: Approximant<f64> =
                Series::truncated(rounded(&series.coefficients(11).unwrap())).pade(m, n).unwrap();
            assert_eq!(
                (degrees(&found), found.order()),
                (degrees(&exact), exact.order()),
                "[{m}/{n}] {exact}"
            );
            assert_close(found.numerator(), &rounded(exact.numerator()), 1e-8);
            assert_close(found.denominator(), &rounded(exact.denominator()), 1e-8);
        }
    }
}

#[test]
fn a_rational_function_comes_back_at_its_degree() {
    fn check<C: Field + Transcendental>(pole: C, bits: f64) {
        let context: C::Context = pole.context();
        for unit in ["1", "1000", "1/1000"] {
            let x: Series<C> = Series::<C>::x_in(&context)
                * Series::constant(C::try_from_ratio_in(&unit.parse().unwrap(), &context).unwrap());
            let below: Series<C> = (1 - &x * Series::constant(pole.clone())) * (1 - &x / 3 - &x * &x / 7);
            let series: Series<C> = (1 + 2 * &x) / &below;
            for (m, n) in [(1, 3), (8, 8), (30, 30), (2, 20), (12, 4)] {
                let found: Approximant<C> = series.pade(m, n).unwrap();
                assert_eq!(degrees(&found), (1, 3), "[{m}/{n}] in units of {unit}: {found:?}");
                for (found, expected) in found.denominator().iter().zip(below.coefficients(4).unwrap()) {
                    assert!((found.clone() - &expected).log2_magnitude() < expected.log2_magnitude() - bits);
                }
            }
        }
    }
    check(0.9, 36.0);
    check(Complex64::new(0.3, -0.8), 36.0);
    #[cfg(feature = "rug")]
    {
        check(huygens::rug::Float::with_val(300, 0.9), 280.0);
        check(huygens::rug::Complex::with_val(300, (0.3, -0.8)), 280.0);
    }
}

#[test]
fn noise_makes_no_false_poles() {
    let t: Series<f64> = Series::x();
    let one: Series<f64> = t.sin().powi(2) + t.cos().powi(2);
    assert_eq!(degrees(&one.pade(10, 10).unwrap()), (0, 0));
    assert_eq!(degrees(&(one / (1 - &t / 2)).pade(10, 10).unwrap()), (0, 1));
    let measured: Series<f64> =
        Series::from_fn(|k: usize| 0.8f64.powi(k as i32) + 1e-7 * ((k * k) as f64).sin());
    assert_close(measured.pade_with_noise(15, 15, 1e-7).unwrap().denominator(), &[1.0, -0.8], 1e-6);
    assert_fails(measured.pade_with_noise(1, 1, f64::NAN), "noise");

    // log(1 + x) has its cut left of −1, so no pole belongs anywhere else.
    for degree in [10, 20, 60] {
        let found: Approximant<f64> = (1 + &t).log().pade(degree, degree).unwrap();
        assert!(
            found.denominator().len() <= 16 && found.denominator().iter().all(|term: &f64| *term > 0.0),
            "{found}"
        );
        assert!((found.value_at(&2.0).unwrap() - 3f64.ln()).abs() < 1e-9, "{found}");
        let found: Approximant<f64> = t.exp().pade(degree, degree).unwrap();
        assert!((found.value_at(&2.0).unwrap() - 2f64.exp()).abs() < 1e-12, "{found}");
    }
}

#[test]
fn terms_that_no_scale_levels() {
    let theta: Series<f64> = Series::from_fn(|k: usize| 0.5f64.powi((k * k) as i32));
    let shifted_sine: Series<f64> = Series::<f64>::x().sin() + 1e-9;
    for degree in [10, 20, 40, 80] {
        let value =
            |series: &Series<f64>, point: f64| series.pade(degree, degree).unwrap().value_at(&point).unwrap();
        // 10·e¹⁰·E₁(10), from PARI/GP.
        assert_close(&[value(&Series::factorials(), -0.1)], &[0.915_633_339_397_880_8], 1e-10);
        assert_close(&[value(&theta, 1.0)], &[theta.coefficients(9).unwrap().iter().sum()], 1e-13);
        assert_close(&[value(&shifted_sine, 1.0)], &[1f64.sin() + 1e-9], 1e-13);
    }
}

#[cfg(feature = "laws")]
#[test]
fn the_laws_hold() {
    use huygens::laws::Suite;
    Suite::<Q>::new().approximants().only("approximant").max_length(14).max_bits(64).assert();
    for prime in [2, 5, PRIME] {
        Suite::<Modular>::new_in(&modulus(prime)).approximants().only("approximant").max_length(120).assert();
    }
}

#[test]
fn a_guess_needs_spare_terms() {
    let guess = |list: &str, spare: usize| {
        Approximant::guess(&rationals(list), spare).unwrap().map(|found| found.to_string())
    };
    assert_eq!(guess("0 1 4 9 16 25 36 49", 2).unwrap(), "(x + x^2)/(1 - 3*x + 3*x^2 - x^3)");
    assert_eq!(guess("0 1 4 9 16 25 36 49", 3), None);
    assert_eq!(guess("0 1 4 9 16 25 36 49 64 82", 1), None);
    assert_eq!(guess("1 1 2 5 14 42 132 429 1430 4862 16796", 1), None);
    assert_eq!(guess("7 1 2 4 8", 1).unwrap(), "(7 - 13*x)/(1 - 2*x)");
    assert_eq!(guess("0 0 0", 3).unwrap(), "0");
    assert_eq!((guess("0 0 0 1", 1), guess("", 1)), (None, None));
    assert_fails(Approximant::guess(&[q(1)], 0), "spare");
    assert_fails(Approximant::guess(&[1.0, 1.0, 1.0], 1), "exact");
}
