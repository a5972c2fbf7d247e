use huygens::algebra::{Extension, Gcd, Polynomial};
use huygens::num_traits::Pow;
use huygens::prelude::*;

use crate::support::{Q, Random, q, refused, schoolbook};

fn byte_field() -> Extension<Modular> {
    let t = Polynomial::<Modular>::x_in(&Modulus::new(2).unwrap());
    Extension::generator((&t).pow(8) + (&t).pow(4) + (&t).pow(3) + &t + 1).unwrap()
}

fn byte(value: u8, generator: &Extension<Modular>) -> Extension<Modular> {
    (0..8).rfold(generator * 0, |high, bit| high * generator + i64::from(value >> bit & 1))
}

/// The product in the field of AES, by shifts.
fn byte_product(left: u8, right: u8) -> u8 {
    (0..8).rfold(0, |high: u8, bit| (high << 1) ^ ((high >> 7) * 0x1b) ^ ((right >> bit & 1) * left))
}

#[test]
fn a_series_over_the_field_of_bytes() {
    let (generator, mut source) = (byte_field(), Random(1));
    assert_eq!(1 / byte(0x53, &generator), byte(0xca, &generator));
    let divisor: Vec<u8> = [1].into_iter().chain((0..80).map(|_| source.below(256) as u8)).collect();
    let mut expected = vec![1];
    for n in 1..=80 {
        expected.push((1..=n).fold(0, |sum, k| sum ^ byte_product(divisor[k], expected[n - k])));
    }
    let [divisor, expected] =
        [divisor, expected].map(|bytes| bytes.iter().map(|b| byte(*b, &generator)).collect::<Vec<_>>());
    let series = Series::polynomial_in(divisor, &generator.context());
    assert_eq!(series.recip().coefficients(81).unwrap(), expected);
    refused!((series - 1).exp().coefficient(2), NotRepresentable);
    let factor = Polynomial::x_in(&generator.context()) + &generator;
    assert_eq!((&factor).pow(6).square_free_parts().unwrap().1, [(factor, 6)]);
}

#[test]
fn binet_and_the_golden_fraction() {
    let t = Polynomial::<Q>::x();
    let root = Extension::generator(&t * &t - 5).unwrap();
    let (golden, conjugate) = ((1 + &root) / 2, (1 - &root) / 2);
    let x = Series::x_in(&root.context());
    let binet = ((1 - &x * &golden).recip() - (1 - &x * &conjugate).recip()) / &root;
    assert_eq!(binet.coefficient(100).unwrap().to_string(), "354224848179261915075");
    assert_eq!((golden.norm().unwrap(), (&x + 20).sqrt().head().unwrap()), (q(-1, 1), 2 * &root));
    let pole = Puiseux::from(&x * &root).recip().truncate(0).unwrap();
    assert_eq!(pole.to_string(), "t*x^(-1)/5 + O(1)");
}

#[test]
fn products_are_remainders_of_the_schoolbook() {
    let mut source = Random(2);
    for degree in [1, 2, 5, 31, 32, 34] {
        let modulus = Polynomial::new(source.rationals(degree, 4).into_iter().chain([q(3, 2)])).unwrap();
        let context = Extension::generator(modulus.clone()).unwrap().context();
        let [a, b] = [(); 2].map(|()| source.rationals(degree, 6));
        let mut rest = schoolbook(&a, &b);
        while rest.len() > degree as usize {
            let factor = rest.pop().unwrap() / q(3, 2);
            let start = rest.len() - degree as usize;
            rest[start..]
                .iter_mut()
                .zip(modulus.coefficients().unwrap())
                .for_each(|(term, m)| *term -= &factor * m);
        }
        let [a, b] = [a, b].map(|terms| Extension::new(Polynomial::new(terms).unwrap(), &context).unwrap());
        assert_eq!((&a * &b).representative().unwrap(), &Polynomial::new(rest).unwrap());
        assert_eq!(&a * (&b + 100) / (&b + 100), a);
    }
}

#[test]
fn other_base_rings() {
    let t = Polynomial::<BigInt>::x();
    let i = Extension::generator(&t * &t + 1).unwrap();
    assert_eq!(5 / (2 + &i), 2 - &i);
    refused!((3 / (2 + &i)).into_finite(), NotRepresentable);
    let i = Extension::generator(Polynomial::new([1.0, 0.0, 1.0]).unwrap()).unwrap();
    approx::assert_relative_eq!((1 + &i) / (&i * 1e-20 + 2), (1 + &i) / 2);
    approx::assert_relative_eq!((1 + &i) / (&i * 2 + 1e-20), (1 - &i) / 2);
    let t = Polynomial::<Q>::x();
    let two = Extension::generator(&t * &t - 2).unwrap();
    let u = Polynomial::<Extension<Q>>::x_in(&two.context());
    let three = Extension::generator(&u * &u - 3).unwrap();
    assert_eq!((1 / (&three + &two)).to_string(), "u - t");
    assert_eq!((&u * &u - 2).try_gcd(&(&u * &two + 2)).unwrap(), &u + &two);
}

#[test]
fn bad_input_is_refused() {
    let t = Polynomial::<Q>::x();
    refused!(Extension::generator(&t * 0), InvalidInput);
    refused!(Extension::generator(&t * 0 + 3), InvalidInput);
    refused!(Extension::generator((&t).pow(100_000) - 2), LimitExceeded);
    let (five, split) =
        (Extension::generator(&t * &t - 5).unwrap(), Extension::generator(&t * &t - 4).unwrap());
    refused!((&five * &split).representative(), ContextMismatch);
    assert_eq!(&five - Extension::generator(2 * &t * &t - 10).unwrap(), &five * 0);
    assert_eq!(
        split.try_div(&(3 * &split - 6)).unwrap_err().to_string(),
        "not representable in this type: a quotient by a zero divisor, as the modulus t^2 - 4 has the factor t - 2"
    );
    refused!(five.try_div(&(&five * 0)), Undefined);
    refused!((&five + 1).try_powi(i64::MAX), LimitExceeded);
}
