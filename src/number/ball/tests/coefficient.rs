//! Sums of products, and conversions to other types.

use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::BigRational;

use super::super::Ball;
use super::super::real::Real;
use super::super::size::Size;
use super::{BITS, doubtful_zero, imaginary, ratio, whole};
use crate::error::{Error, Result};
use crate::kernel::exact::testing::Random;
use crate::tower::Ring;
use crate::tower::kernels::Named;
use crate::tower::sealed::Arithmetic;

type Gaussian = Complex<BigRational>;

/// Whether the ball holds `value`, by exact arithmetic.
fn holds(ball: &Ball, value: &Gaussian) -> Result<bool> {
    let error: Gaussian = ball.to_coefficient::<Gaussian>(&())? - value;
    let is_within = |part: &Real, error: &BigRational| -> Result<bool> {
        let (mantissa, exponent) = part.radius.binary_form();
        let radius: Ball = Real::new(mantissa.into(), exponent, Size::ZERO, 64).into();
        Ok(num_traits::Signed::abs(error) <= radius.to_coefficient(&())?)
    };
    Ok(is_within(&ball.re, &error.re)? && is_within(&ball.im, &error.im)?)
}

#[test]
fn a_dot_product_holds_the_exact_sum_at_a_corner() -> Result<()> {
    let mut random = Random(5);
    for round in 0..300 {
        let bits: u32 = [16, 64, 100, 128, 1100][round % 5];
        let (spread, is_wide, is_real) =
            ([1, 70, 3 * bits as usize][round % 3], round % 4 == 0, round % 7 < 3);
        let mut part = |is_zero: bool| -> Result<(Real, BigRational)> {
            let words: Vec<u64> = (0..1 + random.below(18)).map(|_| random.word()).collect();
            let mantissa: BigInt =
                BigInt::from_words(&words) * if is_zero { 0 } else { random.below(5) as i64 - 2 };
            let exponent: i64 = random.below(spread) as i64 - 64 * words.len() as i64;
            let centre: Real = Real::new(mantissa, exponent, Size::ZERO, bits).centre();
            let reach: Real = centre.lift(i64::from(is_wide && !is_zero)).shifted(-(random.below(40) as i64));
            let [middle, offset] =
                [&centre, &reach].map(|x| Ball::from(x.clone()).to_coefficient::<BigRational>(&()));
            Ok((centre.widened(reach.upper()), middle? + offset?))
        };
        let mut terms = |count: usize| -> Result<(Vec<Ball>, Vec<Gaussian>)> {
            let term = |_| {
                let ((re, x), (im, y)) = (part(false)?, part(is_real)?);
                Ok((Ball { re, im }, Gaussian::new(x, y)))
            };
            (0..count).map(term).collect()
        };
        let ((left, exact_left), (right, exact_right)) = (terms(round % 9)?, terms(6)?);
        let sum: Ball = Ball::dot_reversed(&left, &right, &bits);
        assert!(holds(&sum, &Gaussian::dot_reversed(&exact_left, &exact_right, &()))?, "round {round}");
        assert!(sum.context() == bits && (sum.im.is_zero() || !is_real), "round {round}");
        assert!(is_wide || sum.accurate_bits() > f64::from(bits - 2), "round {round}");
    }
    Ok(())
}

#[test]
fn a_dot_product_that_cancels_is_exactly_zero() {
    let sum: Ball = Ball::dot_reversed(&[whole(6), imaginary(4)], &[imaginary(3), whole(2)], &BITS);
    assert!(sum.is_known_zero());
}

#[test]
fn a_centre_rounds_once_to_a_machine_float() -> Result<()> {
    let power = |exponent: i64| whole(1).shifted(exponent);
    assert_eq!(ratio(1, 3).to_coefficient(&()), Ok(1.0_f64 / 3.0));
    // Through an `f64` this would be a tie, and round down.
    assert_eq!((whole(1) + power(-24) + power(-80)).to_coefficient(&()), Ok(1.0 + f32::EPSILON));
    assert_eq!((power(-1075) + power(-1200)).to_coefficient(&()), Ok(f64::from_bits(1)));
    for exponent in [1100, 40_000, 1 << 50] {
        assert_eq!(power(-exponent).to_coefficient(&()), Ok(0.0_f64));
        assert_eq!((power(-exponent) + imaginary(1)).to_coefficient(&()), Ok(Complex64::I));
        assert_eq!(power(exponent).to_coefficient::<f64>(&()), Err(Error::NotFinite));
        assert_eq!(power(exponent).to_coefficient::<Complex64>(&()), Err(Error::NotFinite));
    }
    let complex: Result<f64> = (doubtful_zero() * imaginary(1)).to_coefficient(&());
    assert!(matches!(complex, Err(Error::NotRepresentable { .. })));
    Ok(())
}

#[cfg(feature = "rug")]
#[test]
fn an_enclosure_holds_the_whole_ball() -> Result<()> {
    use rug::Float;

    use crate::number::{ComplexInterval, Interval, Precision};

    let precision: Precision = Precision::bits(1000);
    let third: ComplexInterval = ratio(1, 3).to_coefficient(&precision)?;
    assert!(third.real().contains(&rug::Rational::from((1, 3))) && third.imag().is_known_zero());
    let accuracy =
        |z: &ComplexInterval| ComplexInterval::KERNELS.refinement.map(|kind| (kind.accurate_bits)(z));
    assert!(accuracy(&third).is_some_and(|bits: f64| (196.0..202.0).contains(&bits)));
    assert!(accuracy(&doubtful_zero().to_coefficient(&precision)?).is_some_and(|bits: f64| bits <= 0.0));
    assert_eq!(accuracy(&imaginary(3).to_coefficient(&precision)?), Some(f64::INFINITY));
    assert_eq!(whole(3).shifted(1 << 20).to_coefficient(&precision), Ok(Float::with_val(2, 3) << (1 << 20)));
    let tiny: Interval = whole(1).shifted(-1 << 50).to_coefficient(&precision)?;
    assert!(tiny.contains(&0) && *tiny.upper() > 0);
    Ok(())
}

fn assert_named<C: Ring>(context: &C::Context) -> Result<()> {
    for (name, digits) in
        [(Named::Euler, 5_772_156_649_015_328_606_u64), (Named::Zeta(5), 10_369_277_551_433_699_263)]
    {
        let expected = BigRational::new(BigInt::from(digits), BigInt::from(10).pow(19));
        let value: C = (C::KERNELS.named)(name, context).expect("a value")?;
        assert!((value - C::try_from_ratio_in(&expected, context)?).log2_magnitude() < -63.0);
    }
    let far: C = (C::KERNELS.named)(Named::Zeta(i64::MAX), context).expect("a value")?;
    assert!((far - C::one_in(context)).log2_magnitude() < -90.0);
    assert!(
        [Named::Zeta(1), Named::Parameter("a")]
            .iter()
            .all(|name| (C::KERNELS.named)(*name, context).is_none())
    );
    Ok(())
}

#[test]
fn named_constants_have_their_published_digits() -> Result<()> {
    #[cfg(feature = "rug")]
    {
        use crate::number::{ComplexInterval, Interval, Precision};
        let precision: Precision = Precision::bits(100);
        assert_named::<rug::Float>(&precision)?;
        assert_named::<rug::Complex>(&precision)?;
        assert_named::<Interval>(&precision)?;
        assert_named::<ComplexInterval>(&precision)?;
    }
    assert_named::<Ball>(&100)
}
