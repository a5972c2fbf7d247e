//! The inverse sines and cosines at their branch points, against their own values a little way off.

use huygens::Result;
use huygens::prelude::*;
use huygens::series::Exponent;
use huygens::symbolic::Symbolic;

/// The terms below x³ leave an error of about its cube.
const X: f64 = 1.0 / 1024.0;

const GAPS: [(i64, i64); 8] = [(1, 0), (-3, 0), (0, 2), (0, -1), (2, 1), (1, -2), (-1, 1), (-2, -3)];

type Case<C> = (&'static str, fn(&Puiseux<C>) -> Puiseux<C>, fn(&Complex64) -> Result<Complex64>, (i64, i64));

fn check<C: Transcendental>(context: &C::Context, read: impl Fn(&C) -> Complex64) -> Result<()> {
    let i: C = C::from_i64_in(-1, context).try_sqrt()?;
    // Adding zero turns −0 into +0.
    let number =
        |(re, im)| C::from_i64_in(im, context) * &i + C::from_i64_in(re, context) + C::zero_in(context);
    let float = |(re, im): (i64, i64)| Complex64::new(re as f64, im as f64);
    let cases: [Case<C>; 4] = [
        ("asin", Puiseux::asin, Complex64::try_asin, (1, 0)),
        ("acos", Puiseux::acos, Complex64::try_acos, (1, 0)),
        ("acosh", Puiseux::acosh, Complex64::try_acosh, (1, 0)),
        ("asinh", Puiseux::asinh, Complex64::try_asinh, (0, 1)),
    ];
    for (name, function, reference, (re, im)) in cases {
        for (point, order) in [(re, im), (-re, -im)].into_iter().flat_map(|point| [(point, 1), (point, 2)]) {
            for gap in GAPS {
                let value = function(&(Puiseux::monomial(number(gap), order) + number(point)));
                let mut sum: Complex64 = Complex64::ZERO;
                for halves in 0..6 {
                    sum += read(&value.coefficient(Exponent::new(halves, 2))?) * X.powf(halves as f64 / 2.0);
                }
                let expected: Complex64 = reference(&(float(point) + float(gap) * X.powi(order)))?;
                assert!(
                    (sum - expected).norm() < 2.0 * X.powi(3),
                    "{name} at {point:?}, {gap:?} x^{order}: {sum}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn floats_follow_the_function() -> Result<()> {
    check::<Complex64>(&(), Clone::clone)
}

#[test]
fn symbolic_values_follow_the_function() -> Result<()> {
    check::<Symbolic>(&(), |value| value.to_complex64().unwrap())
}

#[cfg(feature = "rug")]
#[test]
fn rectangles_follow_the_function() -> Result<()> {
    check::<huygens::number::ComplexInterval>(&Precision::bits(80), |value| {
        assert!(value.real().width() < 1e-18 && value.imag().width() < 1e-18);
        Complex64::new(value.real().midpoint().to_f64(), value.imag().midpoint().to_f64())
    })
}

#[test]
fn a_gap_along_a_cut_takes_the_upper_side() -> Result<()> {
    let (x, half) = (Puiseux::<Symbolic>::x(), Exponent::new(1, 2));
    let root: Symbolic = Symbolic::from(-2).try_sqrt()?;
    assert!((&x + 1).asin().coefficient(half)? == root);
    assert!((&x + 1).acos().coefficient(half)? == -&root);
    // The side holds on both ranges of a parameter.
    let gap: Symbolic = Symbolic::parameter("a")? - 2;
    let term: Symbolic = (&x * gap + 1).asin().coefficient(half)?;
    assert!(term.substitute("a", &3.into())? == root);
    assert!(term.substitute("a", &1.into())? == -Symbolic::from(2).try_sqrt()?);

    let (x, i) = (Puiseux::<Complex64>::x() * 2, Complex64::I);
    let root: f64 = 2.0;
    assert_eq!((&x + 1).asin().coefficient(half)?, i * root);
    assert_eq!((-1 - &x).asin().coefficient(half)?, i * root);
    assert_eq!(((&x + 1) * -i).asinh().coefficient(half)?, root.into());
    assert_eq!((-1 - &x).acosh().coefficient(0)?, i * std::f64::consts::PI);
    Ok(())
}

#[test]
fn a_negative_zero_takes_the_lower_side() -> Result<()> {
    let near = |point: f64, gap: f64| {
        Puiseux::from(Series::polynomial([Complex64::new(point, 0.0), Complex64::new(2.0 * gap, -0.0)]))
    };
    let (half, root) = (Exponent::new(1, 2), Complex64::I * 2.0);
    assert_eq!(near(1.0, 1.0).asin().coefficient(half)?, -root);
    assert_eq!(near(-1.0, -1.0).asin().coefficient(half)?, -root);
    assert_eq!(near(1.0, 1.0).acos().coefficient(half)?, root);
    assert_eq!(near(1.0, -1.0).acosh().coefficient(half)?, -root);
    assert_eq!(near(-1.0, 1.0).acosh().coefficient(half)?, root);
    assert_eq!(near(-1.0, -1.0).acosh().coefficient(0)?, -Complex64::I * std::f64::consts::PI);
    Ok(())
}
