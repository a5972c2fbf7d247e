//! Infinities, NaN, overflow and underflow in products.

use huygens::number::Complex64;
use huygens::tower::Ring;

/// One `bad` term spoils the coefficients that it is part of, and changes no other.
fn check_spoiling<C: Ring + PartialEq>(bad: &C, length: usize) {
    let context: C::Context = bad.context();
    let ones: Vec<C> = vec![C::one_in(&context); length];
    for position in [0, length / 3, length - 1] {
        let mut spoiled: Vec<C> = ones.clone();
        spoiled[position] = bad.clone();
        for (left, right) in [(&ones, &spoiled), (&spoiled, &ones)] {
            for (k, term) in
                C::truncated_product(left, right, 0..2 * length, &context).into_iter().enumerate()
            {
                if (position..position + length).contains(&k) {
                    assert!(!term.is_finite_value(), "term {k} of {length}");
                } else {
                    assert_eq!(term, C::from_i64_in((k + 1).min(2 * length - 1 - k) as i64, &context));
                }
            }
        }
    }
}

#[test]
fn a_bad_term_spoils_only_its_own_sums() {
    for bad in [f64::NAN, f64::INFINITY] {
        for length in [3, 40, 500] {
            check_spoiling(&(bad as f32), length);
            check_spoiling(&Complex64::new(1.0, bad), length);
            check_spoiling(&bad, length);
            #[cfg(feature = "rug")]
            {
                check_spoiling(&rug::Float::with_val(100, bad), length);
                check_spoiling(&rug::Complex::with_val(100, (1, bad)), length);
            }
        }
    }
    check_spoiling(&f64::NAN, 30_000);
}

#[test]
fn overflow_and_underflow_come_where_the_naive_loop_has_them() {
    const LENGTH: usize = 40_000;
    for (slope, sign) in [(0.025, 1.0_f64), (0.025, -1.0), (-0.027, 1.0)] {
        let left: Vec<f64> = (0..LENGTH).map(|k: usize| (slope * k as f64).exp2()).collect();
        let right: Vec<f64> = (0..).zip(&left).map(|(k, term)| sign.powi(k) * term).collect();
        let product: Vec<f64> = f64::truncated_product(&left, &right, 0..2 * LENGTH - 1, &());
        for k in (0..product.len()).step_by(157) {
            let pairs =
                (k.saturating_sub(LENGTH - 1)..=k.min(LENGTH - 1)).map(|i: usize| left[i] * right[k - i]);
            let (naive, size) =
                (pairs.clone().sum::<f64>(), pairs.clone().map(|pair: f64| pair.abs() * 1e-12).sum::<f64>());
            if naive.is_finite() && (size * 1e12).is_finite() {
                let subnormals: f64 = pairs.count() as f64 * 5e-324;
                assert!(
                    (product[k] - naive).abs() <= size + subnormals,
                    "{slope} {k}: {:e} {naive:e}",
                    product[k]
                );
            } else if !naive.is_finite() {
                assert!(!product[k].is_finite(), "{slope} {sign} {k}");
                assert!(sign < 0.0 || product[k] == f64::INFINITY);
            }
        }
        assert!(slope > 0.0 || product[50_000..].iter().all(|term: &f64| *term == 0.0));
    }
}

#[test]
fn empty_factors_and_windows() {
    let terms: Vec<f64> = vec![1.0; 300];
    assert_eq!(f64::truncated_product(&[], &terms, 0..200, &()), [0.0; 200]);
    assert_eq!(f64::truncated_product(&[0.0; 300], &terms, 0..200, &()), [0.0; 200]);
    assert_eq!(f64::truncated_product(&terms, &terms, usize::MAX - 200..usize::MAX, &()), [0.0; 200]);
    assert!(f64::truncated_product(&terms, &terms, 7..7, &()).is_empty());
}

#[cfg(feature = "rug")]
#[test]
fn mpfr_terms_may_span_the_whole_exponent_range() {
    use rug::Float;
    let term = |k: i32| -> Float { Float::with_val(80, 1) << (k * 5_000_001) };
    let terms: Vec<Float> = (0..200).map(term).collect();
    let product: Vec<Float> = Float::truncated_product(&terms, &terms, 0..399, &terms[0].context());
    for (k, sum) in (0..).zip(product) {
        assert_eq!(sum, term(k) * (k + 1).min(399 - k), "{k}");
    }
}
