//! Intervals, rounded floats and enclosures give only terms that are certain.

use huygens::Error;
use huygens::prelude::*;
use huygens::tower::BigInteger;

use crate::support::*;

for_each_integer!(
    intervals_give_exactly_the_shared_terms,
    measured_and_rounded_values_stop_in_time,
    enclosures_raise_their_own_precision,
    bad_enclosures_are_errors,
);

fn assert_shared<Z: BigInteger>(lower: &BigRational, upper: &BigRational) {
    let (first, second): (Vec<BigInt>, Vec<BigInt>) = (naive_terms(lower), naive_terms(upper));
    let count: usize = first.iter().zip(&second).take_while(|(a, b)| a == b).count();
    let expansion = SimpleFraction::<Z>::from_interval(lower, upper).unwrap().expansion(usize::MAX).unwrap();
    assert_eq!(expansion.terms(), converted::<Z>(&first[..count]));
    assert_eq!(expansion.stop(), if first == second { Stop::Exact } else { Stop::Precision });
}

fn intervals_give_exactly_the_shared_terms<Z: BigInteger>() {
    for (numerator, denominator, steps) in
        (-9..30).flat_map(|n| (1..14).flat_map(move |d| (0..4).map(move |s| (n, d, s))))
    {
        let end: BigRational = ratio(numerator, denominator);
        assert_shared::<Z>(&end, &(&end + ratio(steps, 170)));
        assert_shared::<Z>(&(&end - ratio(steps, 170)), &end);
    }
    let mut random: Random = Random(3);
    for bits in (0..150).map(|k: u64| 20 + 7 * k).chain([9000, 20_000, 50_000]) {
        let (numerator, denominator): (BigInt, BigInt) = (random.natural(bits), random.natural(bits));
        let finer: u64 = random.between(0, 2 * bits as i64) as u64;
        let upper =
            BigRational::new_raw((&numerator << finer) + random.natural(bits / 2), &denominator << finer);
        assert_shared::<Z>(&BigRational::new_raw(numerator, denominator), &upper);
    }
    let tiny: BigRational = BigRational::new_raw(1.into(), BigInt::from(10).pow(40_000));
    assert_shared::<Z>(&(ratio(1, 3) + &tiny), &(ratio(1, 3) + &tiny + &tiny));
}

fn measured_and_rounded_values_stop_in_time<Z: BigInteger>() {
    let measured = SimpleFraction::<Z>::from_measurement(ratio(31416, 10_000), ratio(5, 100_000)).unwrap();
    assert_stops(&measured, 20, "[3; 7, ...]", Stop::Precision);
    assert_stops(&measured, 2, "[3; 7, ...]", Stop::Limit);
    assert_fails!(measured.terms(3), Undecided);
    assert_eq!(measured.enclosure(500).unwrap().1.to_string(), "62833/20000");
    let pi = SimpleFraction::<Z>::from_rounded(std::f64::consts::PI).unwrap();
    assert_stops(&pi, 99, "[3; 7, 15, 1, 292, 1, 1, 1, 2, 1, 3, 1, 14, ...]", Stop::Precision);
    assert_stops(&SimpleFraction::<Z>::from_rounded(0.0).unwrap(), 9, "[...]", Stop::Precision);
    assert_stops(
        &SimpleFraction::<Z>::from_rounded(-0.3_f32).unwrap(),
        9,
        "[-1; 1, 2, ...]",
        Stop::Precision,
    );
    assert_fails!(SimpleFraction::<Z>::from_interval(2, 1), InvalidInput);
    assert_fails!(SimpleFraction::<Z>::from_measurement(2, -1), InvalidInput);
}

/// Encloses √`n`, or a rational that it never admits to be one.
fn root_by_enclosures<Z: BigInteger>(n: i32) -> SimpleFraction<Z> {
    SimpleFraction::from_enclosures(move |bits: u32| {
        if bits < 300 {
            return Err(Error::undecided("too coarse"));
        }
        let root: BigInt = (BigInt::from(n) << (2 * bits)).sqrt();
        Ok([-1, 1].map(|offset: i32| BigRational::new_raw(&root + offset, BigInt::from(1) << bits)).into())
    })
}

fn enclosures_raise_their_own_precision<Z: BigInteger>() {
    let terms: Vec<Z> = root_by_enclosures::<Z>(101).iter().take(15_000).map(Result::unwrap).collect();
    assert!(terms[0] == 10.into() && terms[1..].iter().all(|term: &Z| *term == 20.into()));
    assert_stops(&root_by_enclosures::<Z>(4), 9, "[...]", Stop::Undecided);
    assert_stops(&SimpleFraction::<Z>::from_enclosures(|_| Ok((0.75, 0.75))), 9, "[0; 1, 3]", Stop::Exact);
    assert_stops(
        &SimpleFraction::<Z>::from_enclosures(|_| Ok((0.3, 0.31))),
        9,
        "[0; 3, ...]",
        Stop::Undecided,
    );
}

fn bad_enclosures_are_errors<Z: BigInteger>() {
    assert_fails!(SimpleFraction::<Z>::from_enclosures(|_| Ok((2, 1))).terms(1), InvalidInput);
    assert_fails!(SimpleFraction::<Z>::from_enclosures(|_| Ok((0.0, f64::NAN))).terms(1), NotFinite);
    let drifting =
        SimpleFraction::<Z>::from_enclosures(|bits: u32| Ok((f64::from(bits), f64::from(bits) + 0.5)));
    assert_fails!(drifting.terms(2), InvalidInput);
}

#[cfg(feature = "rug")]
#[test]
fn functions_have_proven_terms() {
    use huygens::rug::Float;

    let log = |n: i64| <SimpleFraction>::from(n).apply(Transcendental::try_log);
    assert_starts(&(log(3) / log(2)), &[1, 1, 1, 2, 2, 3, 1, 5, 2, 23, 2, 2, 1, 1, 55, 1]);
    assert_stops(&(log(4) / log(2)), 9, "[...]", Stop::Undecided);
    assert_stops(&log(1), 9, "[0]", Stop::Exact);
    assert_fails!(log(0).terms(1), Undefined);
    assert_fails!(log(-1).terms(1), NotRepresentable);
    let cancelled: SimpleFraction =
        (SimpleFraction::pi() - SimpleFraction::pi()) * exact(&ratio(10, 1).pow(200)) + 1;
    assert_starts(&cancelled.apply(Transcendental::try_exp), &[2, 1, 2, 1, 1, 4]);
    assert_fails!(<SimpleFraction>::from(1 << 40).apply(Transcendental::try_exp).terms(1), NotFinite);
    let rounded: SimpleFraction =
        SimpleFraction::from_rounded(Float::with_val(53, std::f64::consts::PI)).unwrap();
    assert_eq!(
        rounded.expansion(99),
        <SimpleFraction>::from_rounded(std::f64::consts::PI).unwrap().expansion(99)
    );
    assert_fails!(<SimpleFraction>::from_exact(Float::with_val(53, 1) << 1_000_000_000), LimitExceeded);
}
