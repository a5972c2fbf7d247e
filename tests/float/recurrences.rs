//! Reciprocals, exponentials and sines of float series, term by term.

use huygens::Error;
use huygens::number::{BigInt, BigRational, Complex64};
use huygens::series::Series;
use huygens::tower::Ring;

use crate::exact::{Exact, Factors, sample, shapes};
use crate::products::MACHINE_BOUND;

/// The terms before the first that overflows.
fn finite_terms<C: Ring>(series: &Series<C>, mut length: usize) -> Vec<C> {
    loop {
        match series.coefficients(length) {
            Ok(terms) => return terms,
            Err(error) => assert_eq!(error, Error::NotFinite),
        }
        length /= 2;
    }
}

/// Each term must satisfy its recurrence, in exact arithmetic, as well as if it were one dot product.
fn check_recurrences<C: Exact>(
    names: &str,
    length: usize,
    span: i64,
    checked: usize,
    bound: f64,
    context: &C::Context,
) {
    for (name, mut terms) in shapes::<C>(length, span, context) {
        if !name.contains(names) {
            continue;
        }
        terms[0] = C::one_in(context);
        let series: Series<C> = Series::polynomial_in(terms.clone(), context);
        let reciprocal: Vec<C> = finite_terms(&series.recip(), length);
        let factors: Factors = Factors::new(&terms[1..], &reciprocal);
        for k in sample(reciprocal.len() - 1, checked) {
            let error: f64 = factors.error(k, &-reciprocal[k + 1].clone(), 1);
            assert!(error <= bound, "reciprocal of {name}, length {length}, term {k}: {error}");
        }

        let rates: Vec<C> =
            (1..length).map(|k: usize| C::from_i64_in(k as i64, context) * &terms[k]).collect();
        let exponential: Vec<C> = finite_terms(&series.exp(), length);
        let factors: Factors = Factors::new(&rates, &exponential);
        for k in sample(exponential.len() - 1, checked) {
            let error: f64 = factors.error(k, &exponential[k + 1], k + 1);
            assert!(error <= bound, "exp of {name}, length {length}, term {k}: {error}");
        }
    }
}

#[test]
fn machine_terms_satisfy_their_recurrences() {
    for length in [12, 18, 41, 75, 600] {
        check_recurrences::<f64>("", length, 40, 40, MACHINE_BOUND, &());
        check_recurrences::<f32>("", length, 10, 10, MACHINE_BOUND, &());
        check_recurrences::<Complex64>("", length, 40, 10, MACHINE_BOUND, &());
    }
    check_recurrences::<f64>("shrinking", 40_000, 300, 8, MACHINE_BOUND, &());
}

#[cfg(feature = "rug")]
#[test]
fn mpfr_terms_satisfy_their_recurrences() {
    use huygens::number::Precision;
    for (length, bits) in [(20, 53), (45, 1000), (700, 64), (300, 256)] {
        check_recurrences::<rug::Float>("", length, length as i64 / 2, 20, 4.0, &Precision::bits(bits));
    }
    check_recurrences::<rug::Complex>("", 300, 150, 6, 4.0, &Precision::bits(100));
}

/// The numbers 1, a₁, … with aₖ = Σ_{j≥1} C(k − `shift`, j − `shift`) aₖ₋ⱼ over the multiples j of `step`, each over k!.
fn counts(length: usize, shift: usize, step: usize) -> Vec<BigRational> {
    let (mut counts, mut row): (Vec<BigInt>, Vec<BigInt>) = (vec![1.into()], vec![1.into()]);
    for k in 1..length {
        if k > shift {
            row.push(0.into());
            (1..row.len()).rev().for_each(|j: usize| row[j] = &row[j] + &row[j - 1]);
        }
        counts.push((step..=k).step_by(step).map(|j: usize| &row[j - shift] * &counts[k - j]).sum());
    }
    let mut factorial: BigInt = 1.into();
    let over_factorial = |(k, count): (usize, BigInt)| -> BigRational {
        factorial *= k.max(1);
        BigRational::new_raw(count, factorial.clone())
    };
    counts.into_iter().enumerate().map(over_factorial).collect()
}

/// These recurrences only add, so term k is within about k roundings of the exact rational.
fn check_counts<C: Exact>(length: usize, context: &C::Context) {
    let x: Series<C> = Series::x_in(context);
    let bits: f64 = C::precision_in(context).unwrap().into();
    for (step, blocks) in [(1, x.exp() - 1), (2, x.cosh() - 1)] {
        // Ordered and unordered partitions of a set, into any blocks or into even ones.
        let cases: [(usize, Series<C>); 2] = [(0, (-&blocks + 1).recip()), (1, blocks.exp())];
        for (shift, series) in cases {
            let terms: Vec<C> = series.coefficients(length).unwrap();
            for (k, exact) in counts(length, shift, step).iter().enumerate() {
                let expected: C = C::try_from_ratio_in(exact, context).unwrap();
                let allowed: f64 =
                    expected.log2_magnitude().max(C::UNDERFLOW + 8.0) - bits + (k as f64 + 4.0).log2();
                assert!((expected - &terms[k]).log2_magnitude() <= allowed, "case {step} {shift}, term {k}");
            }
        }
    }
}

#[test]
fn fubini_and_bell_numbers() {
    check_counts::<f64>(200, &());
    check_counts::<Complex64>(200, &());
    #[cfg(feature = "rug")]
    check_counts::<rug::Float>(500, &huygens::number::Precision::bits(128));
}

#[test]
fn waves_of_a_dense_argument() {
    // With u = −log(1 − x), e^(iu) = (1 − x)^(−i) and e^(±u) = (1 − x)^(∓1).
    let u: Series<f64> = -(-Series::<f64>::x() + 1).log();
    let read = |series: Series<f64>| -> Vec<f64> { series.coefficients(500).unwrap() };
    let [sin, cos, sinh, cosh] = [read(u.sin()), read(u.cos()), read(u.sinh()), read(u.cosh())];
    let mut expected: Complex64 = Complex64::I;
    for k in 2..500 {
        expected *= Complex64::new(k as f64 - 1.0, 1.0) / k as f64;
        assert!((Complex64::new(cos[k], sin[k]) - expected).norm() < 1e-13 * expected.norm(), "{k}");
        assert!((sinh[k] - 0.5).abs() < 1e-14 && (cosh[k] - 0.5).abs() < 1e-14, "{k}");
    }
}

/// The root of a polynomial goes by its own square at first, and by Miller's recurrence later.
#[test]
fn square_roots_have_their_closed_forms() {
    let x = Series::<f64>::x();
    for (base, exponent) in [(1 - &x, 0.5), ((1 - &x).recip(), -0.5), ((1 - &x).powi(3).recip(), -1.5)] {
        for zeros in [0, 3] {
            let [whole, stepwise] = [(); 2].map(|()| (&base * 4).shift_up(2 * zeros).sqrt());
            let mut expected: f64 = 2.0;
            let terms = whole.coefficients(300).unwrap().into_iter().zip(&stepwise).skip(zeros);
            for (k, (first, second)) in terms.enumerate() {
                let error = (first / expected - 1.0).abs().max((second.unwrap() / expected - 1.0).abs());
                assert!(error < 1e-10, "{exponent}, {k}: {error}");
                expected *= (k as f64 - exponent) / (k as f64 + 1.0);
            }
        }
    }
}

#[test]
fn an_overflow_leaves_earlier_terms() {
    // (1 − x)/(1 − 2x) = 1 + Σ 2^(k−1) x^k
    let divisor: Vec<f64> = (0..2000).map(|k: i32| if k == 0 { 1.0 } else { -1.0 }).collect();
    let series: Series<f64> = Series::polynomial_in(divisor, &()).recip();
    assert_eq!(series.coefficients(2000), Err(Error::NotFinite));
    let terms: Vec<f64> = series.coefficients(1024).unwrap();
    assert!((1..1024).all(|k: usize| (terms[k] / 2_f64.powi(k as i32 - 1) - 1.0).abs() < 1e-12));
}

/// A closure is reverted term by term, by the plain fixed point. Newton's iteration must be as accurate.
fn check_reversion<C: Exact>(length: usize, context: &C::Context) {
    let (x, bits) = (Series::<BigRational>::x(), f64::from(C::precision_in(context).unwrap()));
    let rough = Series::polynomial(
        (0..length as i64).map(|k| BigRational::new((k * k * k % 13 - 6).into(), 8.into())),
    );
    let sources = [
        &x * x.exp(),
        x.sin(),
        x.tan(),
        &x - &x * &x + x.powi(3) / 2,
        &x + rough.shift_up(2),
        x.atan() + &x * &x,
    ];
    for (case, source) in sources.into_iter().enumerate() {
        let round = |terms: Vec<BigRational>| {
            Vec::from_iter(terms.iter().map(|term| C::try_from_ratio_in(term, context).unwrap()))
        };
        let (given, exact) = (
            round(source.coefficients(length).unwrap()),
            round(source.revert().coefficients(length).unwrap()),
        );
        let errors = |series: Series<C>| -> Vec<f64> {
            let terms = series.revert().coefficients(length).unwrap();
            let size = |k: usize| {
                exact[k.saturating_sub(2)..=k].iter().map(C::log2_magnitude).fold(f64::MIN, f64::max)
            };
            (0..length).map(|k| (terms[k].clone() - &exact[k]).log2_magnitude() - size(k)).collect()
        };
        let (fast, plain) = (
            errors(Series::polynomial_in(given.clone(), context)),
            errors(Series::from_terms_in(given, context)),
        );
        for k in 1..length {
            // Single errors vary by chance, so the measure is the worst one nearby.
            let usual = plain[..length.min(k + 8)].iter().copied().fold((k as f64).log2() - bits, f64::max);
            assert!(fast[k] <= usual + 3.0, "case {case}, term {k} of {length}: {} beside {usual}", fast[k]);
        }
    }
}

#[test]
fn reversion_is_as_accurate_as_its_recurrence() {
    for length in [12, 40, 41, 170] {
        check_reversion::<f64>(length, &());
    }
    #[cfg(feature = "rug")]
    check_reversion::<rug::Float>(170, &huygens::number::Precision::bits(200));
}
