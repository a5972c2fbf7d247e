//! That long steps are taken rather than declined, on each backend, and that their plans are tight.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::batch::batch;
use super::denominators::{closure, factorials, ones};
use super::plan::plan;
use super::stepped::Stepped;
use crate::kernel::exact::lanes::Backend;
use crate::kernel::exact::whole::Whole;
use crate::tower::kernels::Batch;

fn series(length: u32, term: impl Fn(u32) -> (BigInt, BigInt)) -> Vec<BigRational> {
    (0..length).map(|index: u32| BigRational::from(term(index))).collect()
}

#[test]
fn each_long_step_gives_its_closed_form() {
    let factorial = |count: u32| (1..=count).product::<BigInt>();
    let positive = |k: u32| BigInt::from(u32::from(k > 0));
    // log 1/(1 − cx), 1/(1 − cx) and (1 − e⁻ˣ)/c, for c = −7/3.
    let logarithm: Vec<BigRational> =
        series(70, |k| (BigInt::from(-7).pow(k) * positive(k), BigInt::from(3).pow(k) * k.max(1)));
    let geometric: Vec<BigRational> = series(70, |k| (BigInt::from(-7).pow(k), BigInt::from(3).pow(k)));
    let inverse: Vec<BigRational> =
        series(70, |k| (BigInt::from(-1).pow(k) * positive(k) * 3, factorial(k) * 7));
    let exp: Vec<BigRational> = series(70, |k| (1.into(), factorial(k)));
    let square: Vec<BigRational> =
        (1..).zip(&geometric).map(|(k, term): (i32, _)| term * BigInt::from(k)).collect();
    let waves = |odd: u32| series(70, |k| (u32::from(k % 2 == odd).into(), factorial(k)));
    let (x, one): ([BigRational; 2], &BigRational) =
        ([0, 1].map(|term: i32| BigInt::from(term).into()), &exp[0]);
    Backend::with_each(|| {
        let run =
            |step: Batch<'_, BigRational>| batch(step, 70, &()).unwrap().expect("the kernel takes the step");
        assert_eq!(run(Batch::Exp { argument: &logarithm, first: one }), geometric);
        assert_eq!(run(Batch::Compose { outer: &exp, inner: &logarithm }), geometric);
        assert_eq!(run(Batch::Quotient { numerator: &square, denominator: &geometric }), geometric);
        assert_eq!(run(Batch::Power { base: &square, numerator: 1, denominator: 2, first: one }), geometric);
        assert_eq!(run(Batch::Revert { series: &logarithm }), inverse);
        assert_eq!(run(Batch::Wave { argument: &x, firsts: None, cosine: true, hyperbolic: true }), waves(0));
        assert_eq!(
            run(Batch::Tangent { argument: &x, hyperbolic: true }),
            run(Batch::Quotient { numerator: &waves(1), denominator: &waves(0) })
        );
    });
}

#[test]
fn factorials_are_their_own_closure() {
    let steps: Vec<Whole> = factorials(200);
    assert_eq!(closure(ones(200), &[&steps], f64::INFINITY), Some(steps.clone()));
    assert_eq!(closure(ones(200), &[&steps], 1000.0), None);
}

/// Term k of exp(Σ xᵏ) is a sum of Lah numbers over k!, a little above 1.
#[test]
fn a_plan_allows_little_more_than_the_true_size() {
    let argument = Stepped::of(&series(300, |k| (u32::from(k > 0).into(), 1.into())), None).unwrap();
    let factorial_bits: f64 = (1..300).map(|k: u32| f64::from(k).log2()).sum();
    let lift = plan(&Batch::Exp { argument: &[], first: &() }, [&argument, Stepped::one()], 300).unwrap();
    assert!((1.0..1.05).contains(&(lift.bits() / factorial_bits)), "{}", lift.bits());
}
