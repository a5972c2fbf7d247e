//! The crate's own readings of a symbolic value.

use std::f64::consts::{PI, SQRT_2};

use num_complex::{Complex, Complex64};
use num_rational::BigRational;

use super::Symbolic;
use crate::error::{Error, Result};
use crate::tower::{Ring, Transcendental};

fn n(value: i64) -> Symbolic {
    value.into()
}

#[test]
fn each_part_of_a_constant_is_accurate_or_zero() -> Result<()> {
    assert_eq!(Symbolic::pi().to_coefficient(&()), Ok(PI));
    // It is written with i, and proved real.
    assert_eq!(n(1).try_cos()?.to_coefficient(&()), Ok(0.540_302_305_868_139_8_f64));
    assert_eq!(n(-2).try_sqrt()?.to_coefficient(&()), Ok(Complex64::new(0.0, SQRT_2)));
    let gap: Symbolic = Symbolic::ratio(1, 2).try_powi(300)?.try_exp()? - 1;
    assert_eq!((gap + Symbolic::i()).to_coefficient(&()), Ok(Complex64::new(0.5_f64.powi(300), 1.0)));
    let machin: Symbolic = Symbolic::ratio(1, 5).try_atan()? * 16 - Symbolic::ratio(1, 239).try_atan()? * 4;
    assert_eq!((machin - Symbolic::pi()).to_coefficient(&()), Ok(0.0_f64));
    let huge: Symbolic = n(100).try_exp()?;
    assert_eq!(huge.try_exp()?.to_coefficient::<f64>(&()), Err(Error::NotFinite));
    Ok(())
}

#[test]
fn an_exact_type_takes_only_what_it_holds() -> Result<()> {
    let (a, gaussian) = (Symbolic::parameter("α")?, n(1) / (Symbolic::i() + 2));
    let fifths = |count: i64| BigRational::new(count.into(), 5.into());
    assert_eq!(gaussian.to_coefficient(&()), Ok(Complex::new(fifths(2), fifths(-1))));
    assert!(a.to_coefficient::<Symbolic>(&())? == a);
    for value in [a, gaussian, Symbolic::pi()] {
        assert!(matches!(value.to_coefficient::<BigRational>(&()), Err(Error::NotRepresentable { .. })));
    }
    assert!(matches!(n(-2).try_log()?.to_coefficient::<f64>(&()), Err(Error::NotRepresentable { .. })));
    Ok(())
}

#[test]
fn a_polynomial_in_some_parameters_has_terms() -> Result<()> {
    let [a, b, c] = [Symbolic::parameter("a")?, Symbolic::parameter("θ1")?, Symbolic::parameter("c")?];
    let wave: Symbolic = c.try_sin()?;
    let value: Symbolic = (&a * &a * &c + &a * &b * (&c + 1) + &b * &wave + 2) / (&c + 1);
    let expected: Vec<(Vec<u64>, Symbolic)> = vec![
        (vec![1, 1, 0], n(1)),
        (vec![1, 0, 0], wave / (&c + 1)),
        (vec![0, 2, 0], &c / (&c + 1)),
        (vec![0, 0, 0], n(2) / (&c + 1)),
    ];
    assert_eq!(value.terms_in(&["θ1", "a", "z"]), Some(expected));
    assert_eq!(n(0).terms_in(&["a"]), Some(Vec::new()));
    for value in [n(1) / &a, a.try_sqrt()?, (&a + 1_i64).try_sqrt()?, a.try_exp()?.try_atan()?] {
        assert_eq!(value.terms_in(&["a"]), None);
    }
    Ok(())
}
