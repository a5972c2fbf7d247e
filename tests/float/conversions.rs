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
