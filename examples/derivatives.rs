//! One generic function, evaluated on `f64`, on MPFR, and on a series to get its derivatives.
//!
//! `cargo run --example derivatives --features rug`

use huygens::Result;
use huygens::prelude::*;
use huygens::rug::Float;

/// exp(sin x)/(1 + x²).
fn bump<T: Transcendental>(x: &T) -> Result<T> {
    let one: T = T::one_in(&x.context());
    x.try_sin()?.try_exp()?.try_div(&(one + x.clone() * x))
}

fn main() -> Result<()> {
    let double: f64 = bump(&0.5)?;
    println!("f64:  {double}");

    let precise: Float = bump(&Float::with_val(200, 0.5))?;
    println!("MPFR: {precise}");

    // Term k of f(1/2 + x), times k!, is the kth derivative at 1/2.
    let derivatives: Vec<f64> = bump(&(Series::<f64>::x() + 0.5))?.to_ordinary().coefficients(5)?;
    println!("derivatives: {derivatives:?}");

    // The values that PARI/GP gives.
    assert!(precise.to_string().starts_with("1.29211703715366699465360074046903262609451577118503043"));
    let expected: [f64; 5] =
        [1.292117037153667, 0.10024575000457939, -1.852128940040607, 2.0723767033913143, 6.5826451445957535];
    approx::assert_relative_eq!(double, expected[0], max_relative = 1e-15);
    approx::assert_relative_eq!(derivatives[..], expected[..], max_relative = 1e-13);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
