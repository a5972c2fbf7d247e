//! Simple fractions under the traits of std and num-traits.

use huygens::prelude::*;
use huygens::{Error, Result};
use num_traits::{Inv, One, Pow, Zero};

fn text(value: &SimpleFraction) -> Result<String> {
    Ok(value.to_ratio()?.to_string())
}

#[test]
fn sums_products_and_assignments() -> Result<()> {
    let parts: Vec<SimpleFraction> = (1..=5).map(|k: i64| SimpleFraction::from(k).inv()).collect();
    assert_eq!(text(&parts.iter().sum())?, "137/60");
    assert_eq!(text(&parts.iter().cloned().product())?, "1/120");
    assert_eq!(text(&parts[..0].iter().product())?, "1");
    let mut value: SimpleFraction = SimpleFraction::default();
    value += SimpleFraction::one();
    value -= &parts[2];
    value *= 5;
    value /= &parts[1];
    assert_eq!(text(&value)?, "20/3");
    Ok(())
}

#[test]
fn only_a_proven_zero_is_zero() -> Result<()> {
    let root: SimpleFraction = SimpleFraction::root(2, 2)?;
    assert!(<SimpleFraction>::zero().is_zero() && (&root * &root - 2_i64).is_zero());
    assert!(!root.is_zero() && !<SimpleFraction>::from_interval(-1, 1)?.is_zero());
    assert!(!<SimpleFraction>::zero().inv().is_zero());
    Ok(())
}

#[test]
fn whole_powers() -> Result<()> {
    assert_eq!(<SimpleFraction>::pi().pow(4).terms(6)?, [97, 2, 2, 3, 1, 16539].map(BigInt::from));
    assert_eq!(<SimpleFraction>::e().pow(-3).to_decimal(12)?, "0.049787068367");
    assert_eq!(text(&SimpleFraction::root(2, 2)?.pow(20_u32))?, "1024");
    assert_eq!(text(&num_traits::pow(SimpleFraction::from_ratio(-2, 3)?, 5))?, "-32/243");
    assert_eq!(text(&SimpleFraction::pi().pow(0))?, "1");
    assert_eq!(text(&SimpleFraction::from(-1).pow(i64::MAX))?, "-1");
    assert!(matches!(text(&SimpleFraction::zero().inv().pow(0)), Err(Error::Undefined { .. })));
    Ok(())
}

#[test]
fn a_huge_power_is_refused_at_once() -> Result<()> {
    let bases: [SimpleFraction; 3] =
        [SimpleFraction::pi(), 2.into(), SimpleFraction::from_ratio(1001, 1000)?];
    for base in bases {
        for exponent in [1 << 30, i64::MIN] {
            assert!(matches!((&base).pow(exponent).to_f64(), Err(Error::LimitExceeded { .. })));
        }
    }
    Ok(())
}
