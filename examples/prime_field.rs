//! Series over a prime field of `ark-ff`, on the transforms.
//!
//! `cargo run --release --example prime_field`

// The derive of `ark-ff` asks this crate for a feature `asm`.
#![allow(unexpected_cfgs)]

use ark_ff::{Field, Fp256, MontBackend, MontConfig};
use huygens::Result;
use huygens::algebra::PrimeField;
use huygens::prelude::Series;

/// The scalars of the curve BN254.
#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
struct Bn254;
type Fr = Fp256<MontBackend<Bn254, 4>>;

type Scalar = PrimeField<Fr>;

const LENGTH: usize = 20_000;

fn main() -> Result<()> {
    // Term n of exp(eˣ − 1), times n!, counts the partitions of a set of n things.
    let x: Series<Scalar> = Series::x();
    let bell: Vec<Scalar> = (x.exp() - 1).exp().to_ordinary().coefficients(LENGTH)?;
    println!("B(25) = {}", bell[25]);
    println!("B({}) = {} in this field", LENGTH - 1, bell[LENGTH - 1]);

    // OEIS A000110, and the recurrence B(n + 1) = Σ C(n, k) B(k) in the field's own arithmetic.
    assert_eq!(*bell[25].get(), Fr::from(4_638_590_332_229_999_353_u64));
    let n: u64 = LENGTH as u64 - 2;
    let (mut sum, mut falling, mut factorial): (Fr, Fr, Fr) = (Fr::ONE, Fr::ONE, Fr::ONE);
    for (k, term) in (1..=n).zip(&bell[1..]) {
        // The sum so far is over k!, and C(n, k) is `falling` over k!.
        falling *= Fr::from(n + 1 - k);
        factorial *= Fr::from(k);
        sum = sum * Fr::from(k) + falling * term.get();
    }
    assert_eq!(*bell[LENGTH - 1].get(), sum / factorial);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}

/// The Catalan numbers have the equation C = 1 + x·C², and the closed form (1 − √(1 − 4x))/2x.
#[test]
fn products_roots_and_definitions_agree_with_the_binomials() -> Result<()> {
    let x: Series<Scalar> = Series::x();
    let step =
        |last: &mut Fr, n: u64| Some(std::mem::replace(last, *last * Fr::from(4 * n + 2) / Fr::from(n + 2)));
    let catalan: Vec<Scalar> = (0..600).scan(Fr::ONE, step).map(Scalar::new).collect();
    assert_eq!(Series::fixed_point(|c: &Series<Scalar>| &x * c * c + 1).coefficients(600)?, catalan);
    assert_eq!(((2_i64 - (4_i64 - &x * 16).sqrt()) / (&x * 4)).coefficients(600)?, catalan);
    for length in [32, 33, 599] {
        let start: Series<Scalar> = Series::polynomial(catalan[..length].to_vec());
        assert_eq!((&start * &start).coefficients(length)?, catalan[1..=length]);
    }
    Ok(())
}

#[cfg(feature = "laws")]
#[test]
fn the_laws_hold() {
    huygens::laws::Suite::<Scalar>::new().field().max_length(100).cases(4).assert();
}

#[test]
fn a_zero_divisor_is_an_error_where_the_field_would_panic() {
    use huygens::tower::Ring;

    let error: huygens::Error = Scalar::from_i64_in(-1, &()).try_div(&Scalar::default()).unwrap_err();
    assert!(error.to_string().contains("division by zero"), "{error}");
}
