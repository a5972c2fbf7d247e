//! Each provided method of `Ring`, against the definition that its default follows.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::naive;
use crate::laws::input::Kind::{Any, Unit};
use crate::laws::input::{Random, Sample, Scope, readable_quotient};
use crate::laws::law::{Law, Trial, Verdict, noted};
use crate::laws::size::Size;
use crate::laws::tracked::Number;
use crate::series::Series;

pub(in crate::laws) fn laws<C: Sample>() -> Vec<Law<C>> {
    vec![
        Law::on_numbers("conversions agree with repeated addition", [], |t, []| conversions(t)),
        Law::on_numbers("try_powi agrees with repeated multiplication", [Any, Unit], |t, [a, unit]| {
            let exponent: i32 = t.choices().within(0..=6);
            let power = |base: &Number<C>| (0..exponent).fold(a.whole(1), |power: Number<C>, _| power * base);
            let positive: Verdict = t.equal(t.number(a.value.try_powi(exponent.into())?), power(a));
            let inverse: Number<C> = t.number(unit.value.try_powi((-exponent).into())?);
            noted(
                positive.and(t.equal(inverse * power(unit), a.whole(1))),
                &format_args!("exponent ±{exponent}"),
            )
        }),
        Law::new("dot_reversed agrees with the default", Scope::Products, &[Any; 2], dot_product),
        Law::new(
            "truncated_product agrees with the default",
            Scope::Products,
            &[Any; 2],
            |t: &Trial<'_, C>| windows(t, &t.terms(0), &t.terms(1), &(t.series(0).size * t.series(1).size)),
        ),
        Law::new(
            "truncated_product squares as the default does",
            Scope::Products,
            &[Any],
            |t: &Trial<'_, C>| {
                let (terms, size): (Vec<C>, Series<Size>) = (t.terms(0), t.series(0).size);
                windows(t, &terms, &terms, &(&size * &size))
            },
        ),
    ]
}

/// An integer's image, by doubling and adding one.
fn counted<C: Sample>(trial: &Trial<'_, C>, integer: &BigInt) -> Number<C> {
    let (zero, one) = (trial.number(C::zero_in(trial.context)), trial.number(C::one_in(trial.context)));
    let image: Number<C> = (0..integer.bits()).rev().fold(zero, |sum: Number<C>, bit: u64| {
        if integer.magnitude().bit(bit) { &sum + &sum + &one } else { &sum + &sum }
    });
    if integer.is_negative() { -&image } else { image }
}

fn conversions<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let mut random: Random = trial.choices();
    let shifted: i64 = random.word() as i64 >> random.below(64);
    let word: i64 = if random.one_in(4) { random.pick(&[0, 1, -1, i64::MIN, i64::MAX]) } else { shifted };
    let image: Number<C> = trial.number(C::from_i64_in(word, trial.context));
    noted(trial.equal(image, counted(trial, &word.into())), &format_args!("from_i64_in({word})"))?;

    let long: BigInt =
        (BigInt::from(word) << random.below(trial.limits.spread().min(130) as usize)) + shifted / 3;
    let expected: Number<C> = counted(trial, &long);
    let image: Number<C> = trial.number(C::from_integer_in(&long, trial.context));
    noted(trial.equal(image, &expected), &format_args!("from_integer_in({long})"))?;

    // A denominator without an inverse gives way to 1.
    let drawn: i64 = random.count(1000) as i64;
    let is_unit: bool = readable_quotient(&C::one_in(trial.context), &expected.whole(drawn).value).is_ok();
    let denominator: i64 = if is_unit { drawn } else { 1 };
    let ratio: BigRational = BigRational::new(long, denominator.into());
    let image: Number<C> = trial.number(C::try_from_ratio_in(&ratio, trial.context)?);
    noted(
        trial.equal(image * expected.whole(denominator), expected),
        &format_args!("try_from_ratio_in({ratio})"),
    )
}

fn dot_product<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let (left, right): (Vec<C>, Vec<C>) = (trial.terms(0), trial.terms(1));
    let (shorter, mut random): (usize, Random) = (left.len().min(right.len()), trial.choices());
    // Slices that start further in have another alignment and leave another remainder.
    for skipped in [0, shorter].into_iter().chain((0..6).map(|_| random.count(shorter))) {
        let (left, right, length): (&[C], &[C], usize) =
            (&left[skipped..], &right[skipped..], shorter - skipped);
        let mut sum: Number<C> = trial.number(C::zero_in(trial.context));
        for (a, b) in left.iter().zip(right[..length].iter().rev()) {
            sum = sum + trial.number(a.clone()) * trial.number(b.clone());
        }
        let verdict: Verdict =
            trial.close(&C::dot_reversed(left, right, trial.context), &sum.value, sum.size, length);
        noted(verdict, &format_args!("from term {skipped} on"))?;
    }
    Ok(())
}

/// Asks for the whole product, its low, middle and high parts, nothing, and parts at random.
fn windows<C: Sample>(trial: &Trial<'_, C>, left: &[C], right: &[C], sizes: &Series<Size>) -> Verdict {
    let (shorter, longer): (usize, usize) = (left.len().min(right.len()), left.len().max(right.len()));
    let (end, mut random): (usize, Random) = (shorter + longer + 1, trial.choices());
    let expected: Vec<C> = naive::product(left, right, end, trial.context);
    let fixed: [Range<usize>; 6] =
        [0..end - 2, 0..longer, shorter - 1..longer, longer..end, end - 2..end, shorter..shorter];
    let drawn = (0..3).map(|_| {
        let start: usize = random.below(end);
        start..start + random.count(end - start)
    });
    fixed.into_iter().chain(drawn).try_for_each(|window: Range<usize>| {
        let terms: Vec<C> = C::truncated_product(left, right, window.clone(), trial.context);
        let verdict: Verdict = trial.all_close(&terms, &expected[window.clone()], sizes, window.start);
        noted(verdict, &format_args!("terms {window:?}"))
    })?;
    let nothing: Vec<C> = C::truncated_product(left, &[], end - 2..end, trial.context);
    noted(trial.all_close(&nothing, &expected[end - 2..], sizes, end - 2), &"with an empty factor")
}
