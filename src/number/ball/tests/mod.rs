//! Branches, exact parts, refusals and known digits. The comparison at random points needs MPC.

#[cfg(feature = "rug")]
mod against_mpc;
mod coefficient;
#[cfg(feature = "rug")]
mod functions;

use std::cmp::Ordering::{Equal, Greater, Less};
use std::f64::consts::{FRAC_PI_2, LN_2, PI};

use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;

use super::Ball;
use crate::error::{Error, Result};
use crate::tower::{Ring, Special, Transcendental};

const BITS: u32 = 200;

fn whole(value: i64) -> Ball {
    Ball::from_integer(&value.into(), BITS)
}

fn ratio(numerator: i64, denominator: i64) -> Ball {
    Ball::from_ratio(&BigRational::new(numerator.into(), denominator.into()), BITS)
}

fn imaginary(value: i64) -> Ball {
    whole(value) * Ball::i(BITS)
}

/// Zero, but not known to be.
fn doubtful_zero() -> Ball {
    ratio(1, 3) * whole(3) - whole(1)
}

#[test]
fn constants_have_their_published_digits() -> Result<()> {
    for (value, digits) in [
        (Ball::pi(BITS), "31415926535897932384626433832795028841971"),
        (Ball::euler(BITS), "5772156649015328606065120900824024310421"),
        (Ball::zeta(3, BITS), "12020569031595942853997381615114499907649"),
        (whole(1).exp()?, "27182818284590452353602874713526624977572"),
        (whole(2).log()?, "6931471805599453094172321214581765680755"),
        (whole(2).root(2)?, "14142135623730950488016887242096980785696"),
        (ratio(1, 2).gamma()?, "17724538509055160272981674833411451827975"),
        (whole(1).erf()?, "8427007929497148693412206350826092592960"),
    ] {
        assert_eq!((value * whole(10).powi(40)?).real_floor(), digits.parse::<BigInt>().ok());
    }
    Ok(())
}

#[test]
fn a_point_on_a_cut_takes_the_side_of_plus_zero() -> Result<()> {
    let (arcosh_two, artanh_half): (f64, f64) = (2_f64.acosh(), 0.5_f64.atanh());
    for (value, re, im) in [
        (whole(-2).log()?, LN_2, PI),
        (whole(-4).root(2)?, 0.0, 2.0),
        (whole(-8).root(3)?, 1.0, 3_f64.sqrt()),
        (whole(2).asin()?, FRAC_PI_2, arcosh_two),
        (whole(-2).asin()?, -FRAC_PI_2, arcosh_two),
        (whole(-1).asin()?, -FRAC_PI_2, 0.0),
        (imaginary(2).atan()?, FRAC_PI_2, artanh_half),
        (imaginary(-2).atan()?, FRAC_PI_2, -artanh_half),
    ] {
        assert!((value.to_complex64() - Complex64::new(re, im)).norm() < 1e-15, "{value:?}");
    }
    Ok(())
}

#[test]
fn a_part_that_is_zero_stays_exact() -> Result<()> {
    let third: Ball = ratio(1, 3);
    let real: [Result<Ball>; 10] = [
        third.exp(),
        third.log(),
        third.root(2),
        third.root(100),
        third.atan(),
        third.asin(),
        third.erf(),
        (-&third - whole(100)).gamma(),
        third.powi(-77),
        imaginary(3).try_div(&imaginary(7)),
    ];
    for value in real {
        assert_eq!(value?.imaginary_sign(), Some(Equal));
    }
    let turned: Ball = &third * Ball::i(BITS);
    for value in
        [turned.atan(), turned.asin(), turned.erf(), turned.powi(5), (-third).root(2), whole(-1).log()]
    {
        assert_eq!(value?.real_sign(), Some(Equal));
    }
    let zero: Ball = whole(0);
    for value in
        [whole(1).log(), zero.root(5), zero.atan(), zero.asin(), zero.erf(), Ok(zero.exp()? - whole(1))]
    {
        assert_eq!(value?.log2_upper(), f64::NEG_INFINITY);
    }
    Ok(())
}

#[test]
fn a_rounded_argument_loses_few_bits() -> Result<()> {
    for bits in [64, 500, 4096] {
        let part =
            |above: i64, below: i64| Ball::from_ratio(&BigRational::new(above.into(), below.into()), bits);
        let z: Ball = part(-4, 3) + part(5, 7) * Ball::i(bits);
        for value in [z.exp(), z.log(), z.root(2), z.root(5), z.atan(), z.asin(), z.gamma(), z.erf()] {
            assert!(value?.accurate_bits() > f64::from(bits - 12));
        }
    }
    Ok(())
}

#[test]
fn readings_claim_only_what_is_certain() -> Result<()> {
    let zero: Ball = doubtful_zero();
    assert_eq!((zero.excludes_zero(), zero.real_sign(), zero.real_floor()), (false, None, None));
    assert!((-200.5..-195.0).contains(&zero.log2_upper()));
    let value: Ball = ratio(-7, 3) + imaginary(1);
    assert_eq!((value.real_sign(), value.imaginary_sign()), (Some(Less), Some(Greater)));
    assert_eq!(
        (value.real_floor(), value.imaginary_part().real_floor()),
        (Some((-3).into()), Some(1.into()))
    );
    assert_eq!(value.real_part().to_complex64(), Complex64::new(-7.0 / 3.0, 0.0));
    assert!((196.0..202.0).contains(&value.accurate_bits()));
    assert!((zero + imaginary(1)).excludes_zero());
    assert_eq!(whole(2).powi(1 << 40)?.real_floor(), None);
    // Ramanujan's constant misses an integer by 7.5e-13.
    let gap: Ball = (Ball::pi(BITS) * whole(163).root(2)?).exp()? - whole(262_537_412_640_768_744);
    assert_eq!(gap.real_sign(), Some(Less));
    Ok(())
}

#[test]
fn exact_poles_and_overflows_are_told_from_doubt() -> Result<()> {
    let poles: [Result<Ball>; 9] = [
        whole(0).try_div(&whole(0)),
        whole(0).try_powi(-1),
        whole(0).try_pow(&ratio(-1, 3)),
        whole(0).try_log(),
        imaginary(-1).try_atan(),
        whole(1).try_atanh(),
        whole(-3).try_gamma(),
        whole(0).try_log_gamma(),
        whole(1).try_root(0),
    ];
    for (index, result) in poles.iter().enumerate() {
        assert!(matches!(result, Err(Error::Undefined { .. })), "{index}: {result:?}");
    }
    let huge: Ball = whole(2).powi(1 << 40)?;
    let overflows: [Result<Ball>; 7] = [
        (&huge * Ball::i(BITS)).try_erf(),
        huge.try_gamma(),
        huge.try_exp(),
        (-&huge).try_sinh(),
        (&huge * Ball::i(BITS)).try_cos(),
        whole(3).try_powi(i64::MAX),
        whole(3).try_pow(&whole(10).powi(30)?),
    ];
    for (index, result) in overflows.iter().enumerate() {
        assert!(matches!(result, Err(Error::NotFinite)), "{index}: {result:?}");
    }
    for result in [ratio(-1, 2).try_log_gamma(), imaginary(1).try_gamma(), imaginary(1).try_log_gamma()] {
        assert!(matches!(result, Err(Error::InvalidInput { .. })), "{result:?}");
    }
    Ok(())
}

#[test]
fn doubtful_poles_straddled_cuts_and_huge_angles_are_undecided() -> Result<()> {
    let (zero, huge): (Ball, Ball) = (doubtful_zero(), whole(2).powi(1 << 40)?);
    let across: Ball = &zero * Ball::i(BITS);
    let refused: [Result<Ball>; 13] = [
        whole(1).try_div(&zero),
        whole(0).log(),
        zero.log(),
        zero.root(2),
        (whole(-1) + &across).log(),
        (whole(-1) + &across).root(2),
        (whole(-1) + &across).root(3),
        (whole(2) + &across).asin(),
        (imaginary(2) + &zero).atan(),
        imaginary(1).atan(),
        (whole(-1000) + &zero).gamma(),
        (&huge * Ball::i(BITS)).exp(),
        Ball::from_integer(&1.into(), 1 << 20).shifted(-1).gamma(),
    ];
    for (index, result) in refused.iter().enumerate() {
        assert!(matches!(result, Err(Error::Undecided { .. })), "{index}: {result:?}");
    }
    assert!((-&huge).exp()?.log2_upper() < -1e15);
    assert_eq!(huge.erf()?.to_complex64(), 1.0.into());
    assert!((huge.atan()?.to_complex64() - FRAC_PI_2).norm() < 1e-15);
    assert!(!Ball::zeta(1, BITS).excludes_zero());
    Ok(())
}
