//! The error function over MPFR numbers, also where MPFR's own aborts.

use huygens::prelude::*;
use rug::Float;
use rug::float::Round;

#[test]
fn every_rounding_is_that_of_mpfr_where_that_is_safe() {
    for bits in (1..70).chain([200, 900]) {
        let saturation = (f64::from(bits + 3) * std::f64::consts::LN_2).sqrt();
        let plain = [0.0, 0.3, -1.0, 2.9, saturation * 0.99, -saturation, saturation * 1.01, 1e300];
        let tiny = [bits / 2, bits + 9, 1 << 30].map(|shift| Float::with_val(bits, -1) >> shift);
        for x in plain.map(|x| Float::with_val(bits, x)).into_iter().chain(tiny) {
            let [nearest, lower, upper] = [Round::Nearest, Round::Down, Round::Up]
                .map(|round| Float::with_val_round(bits, x.erf_ref(), round).0);
            assert_eq!(x.try_erf(), Ok(nearest));
            assert_eq!(Interval::from(x).try_erf(), Interval::new(lower, upper));
        }
    }
}

/// The zeros of the Taylor series cut after two and after four terms.
fn zeros_of_partial_sums(bits: u32) -> [Float; 2] {
    let mut y = Float::with_val(bits + 64, 3);
    for _ in 0..20 {
        let value = ((y.clone() * 5_u32 - 21_u32) * &y + 70_u32) * &y - 210_u32;
        y -= value / ((y.clone() * 15_u32 - 42_u32) * &y + 70_u32);
    }
    [Float::with_val(bits, 3).sqrt(), Float::with_val(bits, y.sqrt())]
}

#[test]
fn no_zero_of_a_partial_sum_aborts() {
    for bits in [1024, 1100, 3000] {
        for x in zeros_of_partial_sums(bits) {
            // The Taylor series itself, with bits to spare for what cancels.
            let square = Float::with_val(bits + 99, x.square_ref());
            let (mut power, mut sum) = (Float::with_val(bits + 99, &x), Float::new(bits + 99));
            for k in 0..bits {
                sum += power.clone() / (2 * k + 1);
                power = -power * &square / (k + 1);
            }
            let expected = sum * 2_u32 / Float::with_val(bits + 99, rug::float::Constant::Pi).sqrt();
            let nearest = Float::with_val(bits, &expected);
            assert_eq!(rug::Complex::from(x.clone()).try_erf(), Ok(nearest.clone().into()));
            assert_eq!(x.try_erf(), Ok(nearest));
            assert!(Interval::from(x).try_erf().unwrap().contains(&expected));
        }
    }
    let real = <SimpleFraction>::root(3, 2).unwrap().apply(Interval::try_erf);
    // From mpmath.
    assert!(real.to_decimal(1000).unwrap().starts_with("0.98569412156457036047415219357774930642633747715"));
}
