//! The stored forms. The samples are what releases have written: add to them, and never change one.

use std::fmt::Debug;

use huygens::approximant::Approximant;
use huygens::fraction::Quadratic;
use huygens::number::{BigModular, BigModulus};
use huygens::prelude::*;
use huygens::series::Truncation;
use huygens::stored::Stored;
use serde::Serialize;
use serde::de::DeserializeOwned;

macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!("samples/", $name, ".json")).trim_end()
    };
}

// After the macro, which it uses.
mod composite;

#[track_caller]
fn assert_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T, sample: &str) {
    assert_eq!(serde_json::to_string(value).unwrap(), sample);
    assert_eq!(serde_json::from_str::<T>(sample).unwrap(), *value);
}

#[track_caller]
fn assert_text<C: Stored>(value: C, text: &str) {
    assert_eq!(value.to_stored(), text);
    let back: C = C::from_stored(text).unwrap();
    assert_eq!((format!("{back:?}"), back.context()), (format!("{value:?}"), value.context()));
}

#[track_caller]
fn assert_refused<T: DeserializeOwned + Debug>(sample: &str, changes: &[(&str, &str, &str)]) {
    for (old, new, words) in changes.iter().chain(&[(r#""version":1"#, r#""version":2"#, "version 2")]) {
        assert!(sample.contains(old), "{old}");
        let message: String =
            serde_json::from_str::<T>(&sample.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(message.contains(words), "{new}: {message}");
    }
}

#[test]
fn the_samples_of_version_1_open() {
    let x: Puiseux<BigRational> = Puiseux::x();
    assert_stored_as(&(x.sin().sqrt() / &x).truncate(2).unwrap(), sample!("truncation-1"));
    assert_stored_as(&Series::<BigRational>::x().exp().pade(2, 1).unwrap(), sample!("approximant-1"));
    assert_stored_as(&Modular::new(3, &Modulus::new(u64::MAX).unwrap()), sample!("residue-1"));
    let fractions: [(SimpleFraction, &str, &str); 2] = [
        (SimpleFraction::from_ratio(-415, 93).unwrap(), sample!("finite-fraction-1"), "[-5; 1, 1, 6, 7]"),
        (Quadratic::sqrt(7).unwrap().into(), sample!("periodic-fraction-1"), "[2; (1, 1, 1, 4)]"),
    ];
    for (fraction, sample, text) in fractions {
        assert_eq!(serde_json::to_string(&fraction).unwrap(), sample);
        assert_eq!(serde_json::from_str::<SimpleFraction>(sample).unwrap().to_string(), text);
    }
}

#[test]
fn a_residue_of_any_size_is_stored_with_its_modulus() {
    let modulus: BigModulus = BigModulus::new(BigInt::from(10).pow(30)).unwrap();
    let residue: BigModular = BigModular::new(-7, &modulus);
    assert_stored_as(&residue, sample!("big-residue-1"));
    assert_text(&residue + 10, "3 mod 1000000000000000000000000000000");
    let huge: String = format!("mod 1{}", "0".repeat(10_000));
    let huger: String = format!("mod 1{}", "0".repeat(1_000_000));
    assert_refused::<BigModular>(
        sample!("big-residue-1"),
        &[
            ("mod 10", "mod 1", "less than its modulus"),
            ("\"9", "\"-9", "at least zero"),
            ("mod 1", "mod -1", "above 1"),
            ("mod 1", &huge, "limit of 32768"),
            ("mod 1", &huger, "limit of 32768"),
            (" mod", "", "two parts"),
        ],
    );
    assert!(serde_json::to_string(&(residue / 2)).unwrap_err().to_string().contains("not invertible"));
}

#[test]
fn every_coefficient_type_is_exact() {
    assert_text(-BigInt::from(10).pow(30), "-1000000000000000000000000000000");
    assert_text(BigRational::new((-2).into(), 6.into()), "-1/3");
    assert_text(0.1_f32, "0.1");
    assert_text(0.1 + 0.2, "0.30000000000000004");
    assert_text(Complex64::new(-0.0, 5e-324), "-0.0, 5e-324");
    assert_text(Complex::<f32>::new(1.5, f32::MAX), "1.5, 3.4028235e38");
    assert_text(
        Complex::new(BigRational::new(1.into(), 2.into()), BigRational::from_integer(3.into())),
        "1/2, 3",
    );
    assert_text(Modular::new(10, &Modulus::new(7).unwrap()), "3 mod 7");
}

#[cfg(feature = "rug")]
#[test]
fn every_rug_type_is_exact() {
    use huygens::rug::{Complex, Float, Integer, Rational};
    let third: Float = Float::with_val(20, 3).recip();
    assert_text(Integer::from(-12), "-12");
    assert_text(Rational::from((5, -7)), "-5/7");
    assert_text(third.clone(), "20:5.55558@-1");
    assert_text(Complex::with_val(20, (-0.0, 256)), "20:-0, 20:100.000");
    let rectangle = huygens::number::ComplexInterval::from(Complex::with_val(20, (&third, 256)));
    assert_text(rectangle, "20:5.55558@-1, 20:5.55558@-1; 20:100.000, 20:100.000");
    assert!(huygens::number::ComplexInterval::from_stored("4:1, 4:1; 3:1, 3:1").is_err());
    assert_text(Interval::new(-third.clone(), third).unwrap(), "20:-5.55558@-1, 20:5.55558@-1");
    for bits in 1..200 {
        let value: Float = Float::with_val(bits, 1e9).exp2().recip() / 3;
        assert_eq!(Float::from_stored(&value.to_stored()), Ok(value));
    }
    for text in ["4:1.ff", "0:1", "100000000:1", "4000000000:0", "8:@inf@", "8:1@99999999999"] {
        assert!(Float::from_stored(text).is_err(), "{text}");
    }
}

#[test]
fn damaged_data_is_refused() {
    assert_refused::<Truncation<BigRational>>(
        sample!("truncation-1"),
        &[
            ("3/2", "-1/2", "must rise"),
            (r#""2""#, r#""1""#, "below its order"),
            ("3/2", "3/0", "exponent"),
            ("-1/12", "0", "zero"),
            ("-1/12", "1/0", "positive denominator"),
            ("-1/12", "0.5", "integer"),
        ],
    );
    assert_refused::<Approximant<BigRational>>(
        sample!("approximant-1"),
        &[
            (r#"["1","-1/3"]"#, "[]", "start with 1"),
            (r#""1","-1/3""#, r#""2""#, "start with 1"),
            ("1/6", "0", "end in zero"),
        ],
    );
    assert_refused::<SimpleFraction>(sample!("finite-fraction-1"), &[("6", "0", "positive")]);
    assert_refused::<SimpleFraction>(sample!("periodic-fraction-1"), &[("4", "-4", "positive")]);
    assert_refused::<Modular>(
        sample!("residue-1"),
        &[("18446744073709551615", "2", "less than its modulus")],
    );
    let mixed: &str = r#"{"version":1,"terms":[["0","1 mod 5"],["1","1 mod 7"]],"order":"2"}"#;
    assert!(
        serde_json::from_str::<Truncation<Modular>>(mixed)
            .unwrap_err()
            .to_string()
            .contains("contexts differ")
    );
    assert!(f64::from_stored("NaN").is_err());
}

#[test]
fn an_endless_or_measured_fraction_is_not_stored_as_a_finite_one() {
    let fractions: [SimpleFraction; 2] = [SimpleFraction::pi(), "[3; 7, ...]".parse().unwrap()];
    for fraction in fractions {
        assert!(serde_json::to_string(&fraction).unwrap_err().to_string().contains("finite or periodic"));
    }
}
