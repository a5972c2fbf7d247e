//! Integers and ratios round correctly, however long they are.

use huygens::Error;
use huygens::number::{BigInt, BigRational, Complex64};
use huygens::tower::Ring;

fn two_to(exponent: u32) -> BigInt {
    BigInt::from(1) << exponent
}

#[test]
fn one_distant_bit_breaks_a_tie() {
    for shift in 1..100 {
        for (nudge, up) in [(-1, 0.0), (0, 0.0), (1, 1.0)] {
            for low_bit in [0, shift / 2, shift - 1] {
                let near_tie =
                    |bits: u32| -> BigInt { ((two_to(bits) + 1) << shift) + nudge * two_to(low_bit) };
                let (single, double) = (1.0 + up as f32 * f32::EPSILON, 1.0 + up * f64::EPSILON);
                assert_eq!(f32::from_integer_in(&near_tie(24), &()), single * 2_f32.powi(24 + shift as i32));
                assert_eq!(
                    f64::from_integer_in(&-near_tie(53), &()),
                    -double * 2_f64.powi(53 + shift as i32)
                );
                let ratio = |bits: u32| BigRational::new(near_tie(bits), two_to(bits + shift));
                assert_eq!(f32::try_from_ratio_in(&-ratio(24), &()), Ok(-single));
                assert_eq!(f64::try_from_ratio_in(&ratio(53), &()), Ok(double));
            }
        }
    }
}

#[test]
fn ratios_of_huge_integers() {
    let third: BigRational = BigRational::new_raw(two_to(5000) + 1, two_to(5000) * 3);
    assert_eq!(f64::try_from_ratio_in(&third, &()), Ok(1.0 / 3.0));
    assert_eq!(f32::try_from_ratio_in(&third, &()), Ok(1.0 / 3.0));
    assert_eq!(Complex64::try_from_ratio_in(&third, &()), Ok(Complex64::new(1.0 / 3.0, 0.0)));
    assert_eq!(f64::try_from_ratio_in(&BigRational::new(3.into(), two_to(1076)), &()), Ok(5e-324));
    assert_eq!(f64::try_from_ratio_in(&BigRational::new(1.into(), two_to(1075)), &()), Ok(0.0));
    assert_eq!(f64::try_from_ratio_in(&two_to(1024).into(), &()), Err(Error::NotFinite));
    assert_eq!(f32::try_from_ratio_in(&two_to(128).into(), &()), Err(Error::NotFinite));
    assert_eq!(f64::from_integer_in(&-two_to(1024), &()), f64::NEG_INFINITY);
    #[cfg(feature = "rug")]
    {
        use rug::Float;
        let precision = huygens::number::Precision::bits(200);
        assert_eq!(Float::try_from_ratio_in(&-third, &precision), Ok(Float::with_val(200, -1) / 3));
        let above_tie: BigInt = ((two_to(200) + 1) << 900) + 1;
        let expected: Float = ((Float::with_val(200, 1) << 200) + 2) << 900;
        assert_eq!(Float::from_integer_in(&above_tie, &precision), expected);
        assert!((expected.log2_magnitude() - 1100.0).abs() < 1e-9);
    }
}

/// Checks the midpoint of two floats in a row, given by their bits, and ratios on each side of it at any distance.
fn check_midpoint<F: Ring<Context = ()> + PartialEq>(
    bits: u64,
    from_bits: fn(u64) -> F,
    exact: fn(F) -> f64,
) {
    let [below, above] = [bits, bits + 1].map(from_bits);
    let value = |bits: u64| BigRational::from_float(exact(from_bits(bits)));
    let low = value(bits).unwrap();
    // Past the largest float the gap is the one before it.
    let gap = value(bits + 1).map_or_else(|| &low - value(bits - 1).unwrap(), |high| high - &low);
    let (numerator, denominator) = (low + gap / BigInt::from(2)).into_raw();
    let even = if bits.is_multiple_of(2) { &below } else { &above };
    for scale in [3, 19, 34, 700].map(|exponent| BigInt::from(3).pow(exponent)) {
        for (nudge, expected) in [(-1, &below), (0, even), (1, &above)] {
            let near = BigRational::new_raw(&numerator * &scale + nudge, &denominator * &scale);
            assert_eq!(F::try_from_ratio_in(&near, &()), expected.clone().into_finite(), "{near}");
            assert_eq!(F::try_from_ratio_in(&-near, &()), (-expected.clone()).into_finite());
            if denominator == BigInt::from(1) && numerator.trailing_zeros() > Some(0) {
                assert_eq!(F::from_integer_in(&(&numerator + nudge), &()), *expected);
            }
        }
    }
}

#[test]
fn ratios_round_to_nearest_and_even_in_every_binade() {
    let mut noise = crate::exact::noise(11);
    let mut patterns = |binades: u64, stored: u32| -> Vec<u64> {
        let ones = (1 << stored) - 1;
        (0..binades)
            .flat_map(|binade| [0, ones, noise() as u64 & ones].map(|low| binade << stored | low))
            .collect()
    };
    for bits in patterns(255, 23).into_iter().chain(1..4) {
        check_midpoint(bits, |bits| f32::from_bits(bits as u32), f64::from);
    }
    for bits in patterns(2047, 52).into_iter().chain(1..4) {
        check_midpoint(bits, f64::from_bits, |value| value);
    }
    for (above, below) in (0..2000).map(|_| ((noise() % (1 << 24)) as i32, (noise() % (1 << 24)) as i32 | 1))
    {
        let short = BigRational::new_raw(above.into(), below.into());
        assert_eq!(f32::try_from_ratio_in(&short, &()), Ok(above as f32 / below as f32));
    }
    let sample = BigRational::new(10_000_000_596_046_449_i64.into(), BigInt::from(10).pow(16));
    assert_eq!(f32::try_from_ratio_in(&sample, &()), Ok(1.000_000_1));
}
