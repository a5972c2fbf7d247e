//! Building, transforming and converting general continued fractions.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use huygens::fraction::Convergent;
use huygens::prelude::*;
use huygens::{Error, Result};

use crate::support::{PRIME, Q, assert_fails, assert_starts, modulus, rationals, x};

pub fn q(value: i64) -> Q {
    Q::from_integer(value.into())
}

/// ζ(3) = 6/(5 − 1⁶/(117 − 2⁶/(535 − …))).
pub fn apery<C: Ring>(context: &C::Context) -> ContinuedFraction<C> {
    let of = |value: i64| C::from_i64_in(value, context);
    let rest =
        ContinuedFraction::from_polynomials(of(5), [0, 0, 0, 0, 0, 0, -1].map(of), [5, 27, 51, 34].map(of));
    ContinuedFraction::cons(of(0), of(6), &rest)
}

/// 4/π = 1 + 1²/(2 + 3²/(2 + …)).
pub fn brouncker<C: Ring>(context: &C::Context) -> ContinuedFraction<C> {
    let of = |value: i64| C::from_i64_in(value, context);
    ContinuedFraction::from_polynomials(of(1), [1, -4, 4].map(of), [of(2)])
}

fn values(fraction: &ContinuedFraction<Q>, count: usize) -> Vec<Q> {
    fraction.convergents().take(count).map(|convergent| convergent.unwrap().value().unwrap()).collect()
}

fn irregular(length: i64) -> ContinuedFraction<Q> {
    ContinuedFraction::from_terms(
        q(3),
        (1..=length).map(|n: i64| (q(n * n % 7 - 3) / q(n), q(2 * n % 5 + 1))),
    )
}

#[test]
fn convergents_over_every_type() {
    fn check<C: Ring + PartialEq>(context: &C::Context) {
        let fraction: ContinuedFraction<C> = brouncker(context);
        let expected: [(i64, i64); 5] = [(1, 1), (3, 2), (15, 13), (105, 76), (945, 789)];
        for (depth, (stepped, (above, below))) in fraction.convergents().zip(expected).enumerate() {
            for convergent in [stepped.unwrap(), fraction.convergent(depth).unwrap()] {
                assert_eq!(*convergent.numerator(), C::from_i64_in(above, context));
                assert_eq!(*convergent.denominator(), C::from_i64_in(below, context));
            }
        }
    }
    check::<f32>(&());
    check::<f64>(&());
    check::<Complex64>(&());
    check::<BigInt>(&());
    check::<Q>(&());
    check::<Complex<Q>>(&());
    check::<Modular>(&modulus(PRIME));
    check::<Modular>(&modulus(12));
    #[cfg(feature = "rug")]
    {
        check::<huygens::rug::Integer>(&());
        check::<huygens::rug::Rational>(&());
        check::<huygens::rug::Float>(&Precision::bits(100));
        check::<huygens::rug::Complex>(&Precision::bits(100));
    }
}

#[test]
fn deep_convergents_agree_with_the_recurrence() {
    let fraction: ContinuedFraction<BigInt> = apery(&());
    assert_eq!(fraction.convergent(700), fraction.convergents().nth(700).unwrap());
    let floats: Convergent<f64> = apery(&()).convergents().nth(700).unwrap().unwrap();
    assert!((floats.value().unwrap() - 1.202_056_903_159_594_3).abs() < 1e-13);
}

#[test]
fn a_zero_numerator_ends_the_fraction() {
    let fraction = ContinuedFraction::from_polynomials(q(1), [q(3), q(-1)], [q(2)]);
    assert_eq!(fraction.terms(10).unwrap(), [(q(2), q(2)), (q(1), q(2))]);
    assert_eq!(values(&fraction, 10), rationals("1 2 9/5"));
    assert_eq!(fraction.term(usize::MAX), Ok(None));
    assert_eq!(fraction.value_with_tail(2, &q(-1)), Ok(q(5) / q(3)));
    assert_eq!(fraction.value_with_tail(3, &q(-1)), Ok(q(9) / q(5)));
    assert_eq!(irregular(3).value_at_depth(usize::MAX).unwrap(), values(&irregular(3), 9)[3]);
    assert_fails(brouncker::<f64>(&()).convergent(usize::MAX), "limit");
    assert_fails(fraction.term(0), "from 1");
}

#[test]
fn terms_are_computed_once_and_shared_between_threads() {
    let calls: Arc<AtomicUsize> = Arc::default();
    let counter: Arc<AtomicUsize> = calls.clone();
    let fraction = ContinuedFraction::from_fn(0.0, move |n: usize| {
        counter.fetch_add(1, Ordering::Relaxed);
        (n as f64, 1.0)
    });
    assert_eq!(calls.load(Ordering::Relaxed), 0);
    std::thread::scope(|scope| {
        for fraction in vec![fraction; 4] {
            scope.spawn(move || {
                (1..=300).for_each(|n| assert_eq!(fraction.term(n), Ok(Some((n as f64, 1.0)))))
            });
        }
    });
    assert_eq!(calls.load(Ordering::Relaxed), 300);
}

#[test]
fn faults_leave_earlier_terms_readable() {
    let cause: Error = x().log().head().unwrap_err();
    let fault: Error = cause.clone();
    let failing =
        ContinuedFraction::try_from_fn(
            1.0,
            move |n| if n < 3 { Ok(Some((1.0, 1.0))) } else { Err(fault.clone()) },
        );
    assert_eq!(failing.terms(5), Err(cause));
    assert_eq!(failing.value_at_depth(2), Ok(1.5));
    assert_eq!(failing.convergents().count(), 4);

    let knot: Arc<OnceLock<ContinuedFraction<f64>>> = Arc::default();
    let back = Arc::downgrade(&knot);
    let circular =
        ContinuedFraction::try_from_fn(1.0, move |n| back.upgrade().unwrap().get().unwrap().term(n));
    assert_eq!(knot.get_or_init(|| circular).term(1), Err(Error::Circular));

    let residue = |modulo: u64| Modular::one_in(&modulus(modulo));
    assert_fails(ContinuedFraction::from_terms(residue(5), [(residue(7), residue(5))]).term(1), "contexts");
    let tower = (0..50_000).fold(brouncker::<f64>(&()), |rest, _| rest.equivalent(|_| 1.0));
    assert_eq!(tower.term(1), Ok(Some((1.0, 2.0))));
}

#[test]
fn equivalence_transforms_keep_the_convergents() {
    let fraction: ContinuedFraction<Q> = irregular(9);
    let (numerators, denominators) = (fraction.with_unit_numerators(), fraction.with_unit_denominators());
    for other in [&fraction.equivalent(|n: usize| q(n as i64 + 1)), &numerators, &denominators] {
        assert_eq!(values(other, 20), values(&fraction, 20));
    }
    assert!(numerators.terms(9).unwrap().iter().all(|(a, _)| *a == q(1)));
    assert!(denominators.terms(9).unwrap().iter().all(|(_, b)| *b == q(1)));
    assert_fails(fraction.equivalent(|n: usize| q(n as i64 - 2)).terms(3), "factor 2");
}

#[test]
fn even_and_odd_parts_take_every_other_convergent() {
    for length in 0..11 {
        let all: Vec<Q> = values(&irregular(length), 20);
        for (parity, part) in [irregular(length).even_part(), irregular(length).odd_part()].iter().enumerate()
        {
            let mut expected: Vec<Q> = all.iter().skip(parity).step_by(2).cloned().collect();
            expected.extend(all.last().cloned().filter(|_| length as usize % 2 != parity));
            assert_eq!(values(part, 20), expected, "length {length}, parity {parity}");
        }
    }
    assert_fails(ContinuedFraction::from_fn(q(1), |_| (q(1), q(0))).even_part().term(1), "b2 is zero");
}

#[test]
fn eulers_fraction_gives_the_partial_sums() {
    let fraction = ContinuedFraction::from_sum(q(1), rationals("-1/3 0 1/5 -1/7 1/7"));
    assert_eq!(values(&fraction, 9), rationals("1 2/3 13/15 76/105 13/15"));
    assert_fails(ContinuedFraction::from_sum(q(1), std::iter::repeat(q(0))).term(1), "search limit");
}

#[test]
fn rogers_ramanujan_is_its_product() {
    let one: Series<Q> = Series::constant(q(1));
    let factor = |k: usize| 1 - one.shift_up(k);
    let product: Series<Q> = (0..20)
        .map(|k: usize| factor(5 * k + 2) * factor(5 * k + 3) / (factor(5 * k + 1) * factor(5 * k + 4)))
        .product();
    let fraction = ContinuedFraction::from_fn(one.clone(), move |n: usize| (one.shift_up(n), one.clone()));
    assert_eq!(fraction.to_series().coefficients(100), product.coefficients(100));
    assert_eq!(fraction.value_at_depth(13).unwrap().coefficients(100), product.coefficients(100));
    assert_starts(fraction.convergents().nth(3).unwrap().unwrap().numerator(), "1 1 1 1 1 0 0");
    let stalled = ContinuedFraction::from_fn(x(), |n: usize| (if n < 3 { x() } else { x() + 1 }, x().exp()));
    assert_starts(&stalled.to_series(), "0 2 -2");
    assert_fails(stalled.to_series().coefficients(10), "term 3");
}

#[test]
fn conversion_into_a_simple_fraction_is_proven() {
    let simple = |fraction: &SimpleFraction, count: usize| -> Result<Vec<Q>> {
        Ok(fraction.terms(count)?.into_iter().map(Q::from_integer).collect())
    };
    let zeta: Vec<Q> = rationals("1 4 1 18 1 1 1 4 1 9 9 2 1 1 1 2 7 1 1 7");
    assert_eq!(simple(&apery::<BigInt>(&()).to_simple(), 20).unwrap(), zeta);
    assert_eq!(simple(&apery::<Q>(&()).equivalent(|_| q(-2) / q(3)).to_simple(), 20).unwrap(), zeta);
    assert_eq!(simple(&brouncker::<BigInt>(&()).to_simple(), 4).unwrap(), rationals("1 3 1 1"));
    assert_eq!(irregular(9).to_simple::<BigInt>().to_ratio(), irregular(9).value_at_depth(9));

    let pi: SimpleFraction = SimpleFraction::pi();
    assert_eq!(ContinuedFraction::<BigInt>::from(&pi).to_simple().terms(300), pi.terms(300));
    assert_eq!(ContinuedFraction::<f64>::from(&pi).value_at_depth(3), Ok(355.0 / 113.0));

    let tangent =
        ContinuedFraction::from_fn(q(0), |n: usize| (q(if n == 1 { 1 } else { -1 }), q(2 * n as i64 - 1)));
    assert_fails(simple(&tangent.to_simple(), 1), "undecided");
    assert_eq!(simple(&tangent.to_simple_assuming(3), 8).unwrap(), rationals("1 1 1 3 1 5 1 7"));
    assert_fails(simple(&tangent.to_simple_assuming(2), 8), "n = 2");
    assert_fails(
        simple(&ContinuedFraction::from_polynomials(q(0), [q(-1)], [q(1)]).to_simple(), 1),
        "undecided",
    );
}

#[test]
fn nearest_integer_expansions() {
    let pi: ContinuedFraction<Q> = ContinuedFraction::nearest_integer::<BigInt>(&SimpleFraction::pi());
    assert_eq!(
        pi.terms(5).unwrap(),
        [(1, 7), (1, 16), (-1, 294), (-1, 3), (-1, 4)].map(|(a, b)| (q(a), q(b)))
    );
    for (above, below) in (-40..40).flat_map(|above: i64| (1..30).map(move |below: i64| (above, below))) {
        let value: SimpleFraction = SimpleFraction::from_ratio(above, below).unwrap();
        let fraction: ContinuedFraction<Q> = ContinuedFraction::nearest_integer(&value);
        let nearest = |value: &Q| (value - q(1) / q(2)).ceil();
        let mut rest: Q = q(above) / q(below);
        assert_eq!(fraction.head().unwrap(), nearest(&rest));
        for (a, b) in fraction.terms(99).unwrap() {
            rest = a / (&rest - nearest(&rest));
            assert!(b == nearest(&rest) && b >= q(2));
        }
        assert!(rest.is_integer());
    }
}

#[test]
fn hurwitz_expansions() {
    let check = |real: &SimpleFraction, imaginary: &SimpleFraction, mut rest: Complex<Q>, count: usize| {
        let fraction: ContinuedFraction<Complex<Q>> = ContinuedFraction::hurwitz(real, imaginary);
        let terms = fraction.terms(count).unwrap().into_iter().map(|(_, b)| b);
        let mut seen: usize = 0;
        for term in std::iter::once(fraction.head().unwrap()).chain(terms) {
            rest = if seen == 0 { rest } else { rest.inv() };
            let nearest = |part: &Q| (part + q(1) / q(2)).floor();
            assert_eq!(term, Complex::new(nearest(&rest.re), nearest(&rest.im)));
            rest -= term;
            seen += 1;
        }
        assert!(seen > count || rest.is_known_zero());
    };
    let exact = |value: &Q| SimpleFraction::from_exact(value).unwrap();
    for seed in 0..150 {
        let value: Complex<Q> =
            Complex::new(q(seed * 7 % 31 - 15) / q(seed % 12 + 1), q(seed % 17 - 8) / q(10));
        check(&exact(&value.re), &exact(&value.im), value, 99);
    }
    let (pi, e): (SimpleFraction, SimpleFraction) = (SimpleFraction::pi(), SimpleFraction::e());
    check(&pi, &e, Complex::new(pi.convergent(90).unwrap(), e.convergent(90).unwrap()), 40);
    let measured: SimpleFraction = SimpleFraction::from_rounded(0.3217).unwrap();
    assert_fails(ContinuedFraction::hurwitz(&measured, &e).terms(100), "undecided");
}
