//! Series of series of residues succeed and fail where series of residues do.

use huygens::Result;
use huygens::prelude::*;

use crate::support::{PRIME, modulus, scattered};

type Nested = Series<Series<Modular>>;

const MODULI: [u64; 9] = [2, 3, 5, 7, 4, 9, 10, 35, PRIME];

/// The terms read, by total degree.
const ORDER: usize = 12;

/// The first terms of f(x, cx), up to and with the first error.
fn along_line(f: &Nested, slope: Modular) -> Vec<Result<Modular>> {
    until_error(|degree: usize| {
        (0..=degree).try_fold(Modular::zero_in(&slope.modulus()), |sum: Modular, index: usize| {
            Ok(sum * slope + f.coefficient(index)?.coefficient(degree - index)?)
        })
    })
}

fn until_error(term: impl Fn(usize) -> Result<Modular>) -> Vec<Result<Modular>> {
    let mut terms: Vec<Result<Modular>> = (0..ORDER).map(term).collect();
    terms.truncate(terms.iter().position(Result::is_err).map_or(ORDER, |index: usize| index + 1));
    terms
}

/// Compares an expression in x and y with the same in one variable, along y = cx.
macro_rules! assert_like_plain {
    ($modulus:expr, |$x:ident, $y:ident| $expression:expr) => {
        let modulus: Modulus = modulus($modulus);
        let ($x, $y) = (&Nested::x_in(&modulus), &Nested::constant(Series::x_in(&modulus)));
        let nested: Nested = $expression;
        for slope in scattered(3, 1, modulus) {
            let $x: &Series<Modular> = &Series::x_in(&modulus);
            let $y: &Series<Modular> = &($x * slope);
            let plain: Series<Modular> = $expression;
            let expected: Vec<Result<Modular>> = until_error(|index: usize| plain.coefficient(index));
            assert_eq!(along_line(&nested, slope), expected, "{} modulo {modulus}", stringify!($expression));
        }
    };
}

#[test]
fn roots_need_only_their_degree_to_be_a_unit() {
    for value in MODULI {
        for (p, q) in [(1, 2), (-1, 2), (1, 3), (-2, 3), (7, 5)] {
            if num_integer::gcd(value, q.into()) == 1 {
                assert_like_plain!(value, |x, y| (x + y * 2 + x * y + 1).pow_ratio(p, q));
                assert_like_plain!(value, |x, y| (x + y + 1).powi(q.into()).pow_ratio(p, q));
                assert_like_plain!(value, |x, _y| (x + 1).pow_ratio(p, q));
                assert_like_plain!(value, |_x, y| (y + 1).pow_ratio(p, q));
                assert_like_plain!(value, |x, y| (1 - x - y * x * x - y * y).recip().pow_ratio(p, q));
            }
        }
    }
}

#[test]
fn roots_pass_many_multiples_of_the_modulus() -> Result<()> {
    for value in [7, 9, 257] {
        let modulus: Modulus = modulus(value);
        let scale: Series<Modular> = (1 - Series::<Modular>::x_in(&modulus)).recip();
        let square: Series<Puiseux<Modular>> =
            (Series::x_in(&modulus) * -4 + 1) * Puiseux::from(scale.powi(2));
        // 1/√(1 − 4x) has the central binomial coefficients.
        let central: BigInt = num_integer::binomial(BigInt::from(520), BigInt::from(260));
        let expected: Modular = Modular::from_integer_in(&central, &modulus);
        let term: Series<Modular> = square.pow_ratio(-1, 2).coefficient(260)?.to_series()?;
        assert_eq!(term.coefficients(2)?, [expected, -expected]);
    }
    Ok(())
}

#[test]
fn an_index_that_is_no_unit_is_the_same_error() {
    for value in MODULI {
        assert_like_plain!(value, |x, _y| x.exp());
        assert_like_plain!(value, |x, _y| (x * x * x).sin());
        assert_like_plain!(value, |x, _y| (x + 1).log());
        assert_like_plain!(value, |x, _y| (x.powi(20) + 1).recip().integral());
        assert_like_plain!(value, |x, _y| (x + 1).to_exponential());
        assert_like_plain!(value, |x, _y| (x + 1).sqrt());
    }
}

#[test]
fn a_hypergeometric_series_does_not_end_at_a_multiple_of_the_modulus() {
    // ₁F₀(3; x) = (1 − x)⁻³ has the term 21 x⁵, behind two terms that are multiples of 5.
    let five: Modulus = modulus(5);
    let f: Nested = Series::hypergeometric_in(&[Series::from_i64_in(3, &five)], &[], &five);
    let terms: Vec<Result<Modular>> = along_line(&f, Modular::one_in(&five));
    assert_eq!(terms[..5], [1, 3, 6, 10, 15].map(|value: u64| Ok(Modular::new(value, &five))));
    assert!(terms[5].is_err());
}

#[test]
fn a_leading_term_divides_without_being_a_unit() {
    let seven: Modulus = modulus(7);
    let (x, y) = (Nested::x_in(&seven), Nested::constant(Series::x_in(&seven)));
    let root: Nested = (&x + &y * 2) / (1 - &x - &y);
    let (square, slope): (Nested, Modular) = (root.powi(2), Modular::new(4, &seven));
    for found in
        [&square / &root, square.sqrt(), root.powi(5).pow_ratio(1, 5), root.powi(11).pow_ratio(2, 11) / &root]
    {
        // On y = 4x the root is 2x/(1 − 5x).
        let expected = until_error(|k: usize| Ok(Modular::new(2 * 5_u64.pow(k as u32) / 5, &seven)));
        assert_eq!(along_line(&found, slope), expected);
    }
}
