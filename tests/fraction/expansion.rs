//! Terms and convergents of rationals, streams and constants.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use huygens::Error;
use huygens::prelude::*;
use huygens::tower::BigInteger;

use crate::support::*;

for_each_integer!(
    rationals_agree_with_euclid,
    long_rationals_agree_with_euclid_in_any_order,
    special_shapes_come_back,
    floats_are_their_exact_values,
    constants_have_the_known_terms,
    convergents_agree_with_the_recurrence,
    streams_are_lazy_and_checked,
    stops_tell_an_end_from_a_limit,
);

fn rationals_agree_with_euclid<Z: BigInteger>() {
    let mut random: Random = Random(1);
    for _ in 0..400 {
        let bits: [u64; 2] = [0; 2].map(|_| random.between(1, 400) as u64);
        let value =
            BigRational::new(random.natural(bits[0]) * random.between(-1, 1), random.natural(bits[1]));
        let fraction: SimpleFraction<Z> = exact(&value);
        assert_eq!(fraction.terms(usize::MAX), Ok(converted(&naive_terms(&value))));
        assert_eq!(fraction.to_ratio().unwrap().to_string(), value.to_string());
    }
    assert_stops(&SimpleFraction::<Z>::from_ratio(14_i64, -6_i64).unwrap(), 9, "[-3; 1, 2]", Stop::Exact);
    assert_fails!(SimpleFraction::<Z>::from_ratio(1_i64, 0_i64), Undefined);
    assert_fails!(SimpleFraction::<Z>::from_exact(huygens::number::Ratio::new_raw(1, 0)), Undefined);
}

fn long_rationals_agree_with_euclid_in_any_order<Z: BigInteger>() {
    let mut random: Random = Random(2);
    for bits in [4000, 9000, 30_000, 100_000] {
        let value: BigRational = BigRational::new_raw(random.natural(bits), random.natural(bits));
        let expected: Vec<Z> = converted(&naive_terms(&value));
        assert_eq!(exact::<Z>(&value).terms(usize::MAX).as_ref(), Ok(&expected));
        assert_eq!(exact::<Z>(&value).iter().collect::<Result<Vec<Z>, Error>>(), Ok(expected));
    }
}

fn special_shapes_come_back<Z: BigInteger>() {
    let huge: Z = Z::from(3).try_powi(9000).unwrap();
    let ones: Vec<Z> = (0..40_000).map(|_| 1).chain([2]).map(Z::from).collect();
    let spiked: Vec<Z> = (1..=3000)
        .map(|k: i64| if k % 500 == 0 { huge.clone() + Z::from(k) } else { (k % 3 + 1).into() })
        .collect();
    let word_sized: Vec<Z> =
        (0..900).map(|k: i64| Z::from(2).try_powi(28 + k % 40).unwrap() - Z::from(k % 3)).collect();
    for terms in [ones, spiked, word_sized] {
        let value: Z::Ratio = SimpleFraction::<Z>::from_terms(terms.clone()).to_ratio().unwrap();
        assert_eq!(SimpleFraction::<Z>::from_exact(value).unwrap().terms(usize::MAX), Ok(terms));
    }
}

fn floats_are_their_exact_values<Z: BigInteger>() {
    for value in [0.1, -0.0, 1e300, -2.5, f64::MAX, f64::MIN_POSITIVE, 5e-324, -3e-310] {
        let expected: Vec<Z> = converted(&naive_terms(&BigRational::from_float(value).unwrap()));
        assert_eq!(SimpleFraction::<Z>::from_exact(value).unwrap().terms(999).as_ref(), Ok(&expected));
        #[cfg(feature = "rug")]
        assert_eq!(
            SimpleFraction::<Z>::from_exact(huygens::rug::Float::with_val(77, value)).unwrap().terms(999),
            Ok(expected)
        );
    }
    for value in [0.1_f32, f32::MIN, 1e-45] {
        let expected: Vec<Z> = converted(&naive_terms(&BigRational::from_float(value).unwrap()));
        assert_eq!(SimpleFraction::<Z>::from_exact(value).unwrap().terms(999), Ok(expected));
    }
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_fails!(SimpleFraction::<Z>::from_exact(value), NotFinite);
        assert_fails!(SimpleFraction::<Z>::from_rounded(value), NotFinite);
    }
}

fn constants_have_the_known_terms<Z: BigInteger>() {
    let pi: SimpleFraction<Z> = SimpleFraction::pi();
    assert_starts(&pi, &[3, 7, 15, 1, 292, 1, 1, 1, 2, 1, 3, 1, 14, 2, 1, 1, 2, 2, 2, 2, 1, 84, 2]);
    assert_eq!(pi.term(431), Ok(Some(20776.into())));
    let sum: Z = pi.terms(20_000).unwrap().into_iter().fold(0.into(), |sum: Z, term: Z| sum + term);
    assert_eq!(sum, 253_618.into());
    assert_starts(&SimpleFraction::<Z>::e(), &[2, 1, 2, 1, 1, 4, 1, 1, 6, 1, 1, 8]);
    assert_fails!(pi.to_ratio(), NotRepresentable);
    assert_fails!(pi.terms(usize::MAX), LimitExceeded);
    assert_fails!(pi.term(usize::MAX), LimitExceeded);
}

fn convergents_agree_with_the_recurrence<Z: BigInteger>() {
    let pi: SimpleFraction<Z> = SimpleFraction::pi();
    let convergents: Vec<Z::Ratio> = pi.convergents().take(1100).map(Result::unwrap).collect();
    let first: Vec<String> = convergents[..5].iter().map(ToString::to_string).collect();
    assert_eq!(first, ["3", "22/7", "333/106", "355/113", "103993/33102"]);
    for index in [0, 1, 30, 255, 256, 257, 512, 1099] {
        assert_eq!(pi.convergent(index).as_ref(), Ok(&convergents[index]));
    }
    let finite: SimpleFraction<Z> = exact(&ratio(-415, 93));
    assert_eq!(finite.convergents().count(), 5);
    assert_eq!(finite.convergent(usize::MAX).unwrap().to_string(), "-415/93");
}

fn streams_are_lazy_and_checked<Z: BigInteger>() {
    let calls: Arc<AtomicUsize> = Arc::default();
    let counter: Arc<AtomicUsize> = calls.clone();
    let naturals: SimpleFraction<Z> =
        SimpleFraction::from_fn(move |_| counter.fetch_add(1, Ordering::Relaxed) as i64);
    assert_eq!(calls.load(Ordering::Relaxed), 0);
    assert_starts(&naturals, &[0, 1, 2, 3]);
    assert_starts(&naturals.clone(), &[0, 1, 2]);
    assert_eq!(calls.load(Ordering::Relaxed), 4);

    let halving =
        SimpleFraction::<Z>::unfold(16_i64, |n: &mut i64| (*n > 1).then(|| std::mem::replace(n, *n / 2)));
    assert_eq!(halving.to_ratio().unwrap().to_string(), "1193/74");
    assert_fails!(SimpleFraction::<Z>::from_terms(std::iter::repeat(1_i64)).to_ratio(), Undecided);

    let broken: SimpleFraction<Z> = SimpleFraction::from_terms([-1_i64, 2, 0, 3]);
    assert_fails!(broken.terms(3), InvalidInput);
    assert_starts(&broken, &[-1, 2]);
    assert_eq!(broken.iter().map(|term| term.is_ok()).collect::<Vec<bool>>(), [true, true, false]);
    assert_fails!(SimpleFraction::<Z>::from_terms([0_i64; 0]).terms(1), InvalidInput);
}

fn stops_tell_an_end_from_a_limit<Z: BigInteger>() {
    let listed: SimpleFraction<Z> = SimpleFraction::from_terms([4_i64, 2, 6, 7]);
    for fraction in [exact(&ratio(415, 93)), &listed * 1, listed] {
        assert_stops(&fraction, 0, "[...]", Stop::Limit);
        assert_stops(&fraction, 3, "[4; 2, 6, ...]", Stop::Limit);
        assert_stops(&fraction, 4, "[4; 2, 6, 7]", Stop::Exact);
        assert_eq!(fraction.term(4), Ok(None));
    }
    let stalled =
        SimpleFraction::<Z>::try_from_terms([Ok(3.into()), Ok(7.into()), Err(Error::undecided("no more"))]);
    assert_stops(&stalled, 9, "[3; 7, ...]", Stop::Undecided);
    assert_stops(&(stalled * 2), 9, "[6; ...]", Stop::Undecided);
}
