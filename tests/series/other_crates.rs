//! Our types under the traits of std, num-traits and approx, and inside ndarray and nalgebra.

use huygens::Result;
use huygens::prelude::*;
use huygens::series::Truncation;
use ndarray::{Array1, Array2, Axis, array};
use num_traits::*;

use crate::support::{Q, assert_fails, assert_starts, modulus, x};

#[test]
fn series_have_the_identities_and_powers() -> Result<()> {
    let f: Series<Q> = x() + 1;
    assert_starts(&pow(f.clone(), 4), "1 4 6 4 1 0");
    assert_starts(&pow(f.clone(), 0), "1 0");
    assert_starts(&Pow::pow(&f, -2), "1 -2 3 -4");
    assert_starts(&Pow::pow(&f, 2_u32), "1 2 1 0");
    assert_starts(&Pow::pow(&f, &x()), "1 0 1 -1/2 5/6");
    assert_starts(&f.clone().inv(), "1 -1 1 -1");
    assert_fails(x().inv().head(), "pole");
    assert_starts(&Series::default(), "0 0");
    assert!(Series::<Q>::zero().is_zero() && (&f - &f).is_zero());
    assert!(!f.is_zero() && !x().powi(5000).is_zero() && !Series::<Q>::big_o(3).is_zero());

    let t: Puiseux<Q> = Puiseux::x();
    assert_eq!(
        (pow((&t).inv(), 2) + Puiseux::one() + Puiseux::zero()).truncate(1)?.to_string(),
        "x^(-2) + 1 + O(x)"
    );
    let z: Taylor<Q> = Taylor::variable_at(Q::from_integer(2.into()));
    assert_eq!(Pow::pow(&z, 3).derivative_at_centre(1)?.to_string(), "12");
    assert_eq!(z.inv().derivative_at_centre(1)?.to_string(), "-1/4");
    Ok(())
}

/// A `Pow` by value would take these calls, and move the base or fail to compile.
#[test]
fn the_inherent_pow_wins_over_the_trait() -> Result<()> {
    let (f, g): (Series<Q>, Series<Q>) = (x() + 1, x());
    let boxed: Box<Series<Q>> = Box::new(f.clone());
    for power in [f.pow(&g), Series::pow(&f, &g), boxed.pow(&g), f.pow(&boxed) / &f] {
        assert_starts(&power, "1 0 1 -1/2 5/6");
    }
    let (f, g): (Puiseux<Q>, Puiseux<Q>) = (f.into(), g.into());
    assert_starts(&(f.pow(&g) * f.pow(&g)).to_series()?, "1 0 2 -1");
    let z: Taylor<Q> = Taylor::variable_at(Q::one());
    assert_eq!((z.pow(&z) + z.pow(&z)).derivative_at_centre(3)?.to_string(), "6");
    Ok(())
}

#[test]
fn types_with_a_context_fold_into_an_option() -> Result<()> {
    let residues: Vec<Modular> = (1..=12).map(|value: u64| Modular::new(value, &modulus(13))).collect();
    // Wilson's theorem.
    assert_eq!(residues.iter().product::<Option<Modular>>().map(Modular::value), Some(12));
    assert_eq!(residues[..3].iter().copied().sum::<Option<Modular>>().map(Modular::value), Some(6));
    assert_eq!(residues[..0].iter().sum::<Option<Modular>>(), None);

    let z: Taylor<Q> = Taylor::variable_at(Q::one());
    let rising: Option<Taylor<Q>> = (0..3).map(|k: i64| &z + k).product();
    assert_eq!(rising.unwrap().derivative_at_centre(1)?.to_string(), "11");
    assert_starts(&[x(), x() * x()].iter().sum(), "0 1 1 0");
    assert_starts(&std::iter::empty::<Series<Q>>().product(), "1 0");
    Ok(())
}

#[test]
fn a_power_of_a_residue_is_invalid_where_none_exists() {
    let (two, three): (Modular, Modular) = (Modular::new(2, &modulus(9)), Modular::new(3, &modulus(9)));
    assert_eq!([two.pow(5_u32), two.pow(-2), two.inv(), three.pow(0_i64)].map(Modular::value), [5, 7, 5, 1]);
    assert!(!three.inv().is_finite_value() && !three.pow(-2).is_finite_value());
}

#[cfg(feature = "rug")]
#[test]
fn a_power_of_an_interval_is_unbounded_where_none_exists() -> Result<()> {
    use huygens::number::ComplexInterval;
    use huygens::rug::Float;

    let between =
        |lower: f64, upper: f64| Interval::new(Float::with_val(64, lower), Float::with_val(64, upper));
    let (across, above): (Interval, Interval) = (between(-1.0, 2.0)?, between(2.0, 4.0)?);
    assert_eq!((&across).pow(2), between(0.0, 4.0)?);
    assert_eq!((&above).inv(), between(0.25, 0.5)?);
    assert_eq!([&across, &above].into_iter().sum::<Option<Interval>>(), Some(between(1.0, 6.0)?));
    for line in [(&across).inv(), above.pow(i64::MAX)] {
        assert!(*line.lower() == f64::NEG_INFINITY && *line.upper() == f64::INFINITY);
    }
    let point = |re: f64, im: f64| -> Result<ComplexInterval> {
        Ok(ComplexInterval::new(between(re, re)?, between(im, im)?))
    };
    assert_eq!(point(1.0, 1.0)?.inv(), point(0.5, -0.5)?);
    assert_eq!([point(1.0, 2.0)?, point(3.0, 4.0)?].iter().product::<Option<_>>(), Some(point(-5.0, 10.0)?));
    let plane: ComplexInterval = ComplexInterval::from(across).pow(-3);
    assert!(!plane.real().is_finite_value() && !plane.imag().is_finite_value());
    Ok(())
}

#[test]
fn ndarray_adds_and_multiplies_series() {
    let row: Array1<Series<Q>> = array![x() + 1, x() + 2, x() + 3];
    assert_starts(&row.sum(), "6 3 0");
    assert_starts(&row.product(), "6 11 6 1 0");
    assert_starts(&(&row * &row).sum(), "14 12 3 0");
    let image: Array1<Series<Q>> = (Array2::<Series<Q>>::eye(3) * &row).sum_axis(Axis(1));
    assert_starts(&image[2], "3 1 0");
}

#[test]
fn matrices_of_truncations_compare_under_both_versions_of_approx() -> Result<()> {
    let x: Series<f64> = Series::x();
    let found: Truncation<f64> = (x.sin() / x.cos()).truncate(8)?;
    let tangent =
        |last: f64| Series::polynomial([0.0, 1.0, 0.0, 1.0 / 3.0, 0.0, 2.0 / 15.0, 0.0, last]).truncate(8);
    let (near, far) = (tangent(17.0 / 315.0 + 1e-14)?, tangent(17.0 / 315.0 + 1e-9)?);
    approx::assert_relative_eq!(found, near, max_relative = 1e-12);
    approx::assert_relative_ne!(found, far, max_relative = 1e-12);

    let all: [Truncation<f64>; 3] = [found, near, far];
    let [found, near, far] = all.clone().map(|entry| array![entry]);
    approx_05::assert_relative_eq!(found, near, max_relative = 1e-12);
    approx_05::assert_relative_ne!(found, far, max_relative = 1e-12);
    approx_05::assert_abs_diff_eq!(found, far, epsilon = 1e-8);

    let [found, near, far] = all.map(nalgebra::Vector1::new);
    approx_05::assert_relative_eq!(found, near, max_relative = 1e-12);
    approx_05::assert_relative_ne!(found, far, max_relative = 1e-12);
    approx_05::assert_ulps_eq!(found, near, max_ulps = 2000);
    approx_05::assert_ulps_ne!(found, near, max_ulps = 1000);
    Ok(())
}
