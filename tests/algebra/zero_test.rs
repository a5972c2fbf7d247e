use huygens::num_traits::Pow;
use huygens::prelude::*;
use huygens::symbolic::Symbolic;

use crate::support::refused;
use crate::symbolic::*;

fn identities() -> Vec<Symbolic> {
    let (pi, i, a, b) = (Symbolic::pi(), Symbolic::i(), parameter("a"), parameter("b"));
    let cube_root = |value: Symbolic| value.try_root(3).unwrap();
    let (first, second) = (n((1 << 61) - 1), n((1 << 31) - 1));
    vec![
        exp(&i * &pi) + 1,
        sin(&a + &b) - sin(&a) * cos(&b) - cos(&a) * sin(&b),
        cos(3 * &a) - 4 * cos(&a).pow(3) + 3 * cos(&a),
        tan(&a / 2) - sin(&a) / (1 + cos(&a)),
        cosh(n(1)).pow(2) - sinh(n(1)).pow(2) - 1,
        log(6 * &a / &b) - log(n(2)) - log(3 * &a) + log(&b),
        sqrt(&first * &second) - sqrt(&first) * sqrt(&second),
        sqrt(&first * &first * &second) - &first * sqrt(&second),
        log(&first * &second) - log(&first) - log(&second),
        sqrt(5 + 2 * sqrt(n(6))) - sqrt(n(2)) - sqrt(n(3)),
        sqrt(10 + 2 * sqrt(n(6)) + 2 * sqrt(n(10)) + 2 * sqrt(n(15))) - sqrt(n(2)) - sqrt(n(3)) - sqrt(n(5)),
        cube_root(cube_root(n(2)) - 1) - cube_root(ratio(1, 9)) + cube_root(ratio(2, 9))
            - cube_root(ratio(4, 9)),
        cube_root(sqrt(n(5)) + 2) - cube_root(sqrt(n(5)) - 2) - 1,
        (4 * cos(&pi / 5) - 1 - sqrt(n(5))) * exp(&a),
        8 * cos(&pi / 7) * cos(2 * &pi / 7) * cos(3 * &pi / 7) - 1,
        8 * cos(&pi / 9) * cos(2 * &pi / 9) * cos(4 * &pi / 9) - 1,
        2 * cos(&pi / 8) - sqrt(2 + sqrt(n(2))),
        tan(3 * &pi / 11) + 4 * sin(2 * &pi / 11) - sqrt(n(11)),
        4 * atan(ratio(1, 5)) - atan(ratio(1, 239)) - &pi / 4,
        asin(ratio(3, 5)) - atan(ratio(3, 4)),
        log(3 + 2 * sqrt(n(2))) - 2 * asinh(n(1)),
        tan(atan(&a)) - &a,
        &a * (atan(ratio(1, 2)) + atan(ratio(1, 3)) - &pi / 4),
        sin(&pi + 1 / (&a + 1)) + sin(1 / (&a + 1)),
        exp(1 / (&a + 1) + 1 / (&b + 2)) - exp(1 / (&a + 1)) * exp(1 / (&b + 2)),
        i.try_pow(&i).unwrap() - exp(-&pi / 2),
        gamma(ratio(7, 3)) - gamma(ratio(1, 3)) * 4 / 9,
        Symbolic::zeta(2).unwrap().pow(2) * 2 - Symbolic::zeta(4).unwrap() * 5,
        1 / (sqrt(&a + 1) + sqrt(&a)) - sqrt(&a + 1) + sqrt(&a),
    ]
}

#[test]
fn true_identities_are_zero_and_their_neighbours_are_not() {
    for (index, identity) in identities().iter().enumerate() {
        assert_eq!(identity.try_is_zero(), Ok(true), "{index}: {identity}");
        refused!(identity.try_powi(-1), Undefined);
        for digits in [3, 40, 1000] {
            assert_eq!((identity + n(10).pow(-digits)).try_is_zero(), Ok(false), "{index}: {identity}");
        }
    }
}

#[test]
fn near_misses_are_not_zero() {
    let (pi, a) = (Symbolic::pi(), parameter("a"));
    let close = |value: SimpleFraction| Symbolic::from(value.convergent(3000).unwrap());
    let misses = [
        exp(&pi * sqrt(n(163))) - 262_537_412_640_768_744,
        exp(&pi) - &pi - 20,
        sin(n(355)),
        sqrt(n(10).pow(200) + 1) - n(10).pow(100),
        sqrt(2 + sqrt(n(3)) + n(10).pow(-1500)) - sqrt(2 + sqrt(n(3))),
        &pi - close(SimpleFraction::pi()),
        Symbolic::e() - close(SimpleFraction::e()),
        sqrt((&a - 1).pow(2)) - &a + 1,
        sqrt((&a - 1).pow(2)) + &a - 1,
        log(exp(Symbolic::i() * &a)) - Symbolic::i() * &a,
        log(sin(&a) - 2) + 1,
        asin(&a + sqrt(n(2))) + asin(-&a - sqrt(n(2))),
        acos(1 - n(10).pow(-30)),
        atan(n(2)) + atan(n(3)) + &pi / 4,
    ];
    for (index, miss) in misses.iter().enumerate() {
        assert_eq!(miss.try_is_zero(), Ok(false), "{index}");
    }
}

#[test]
fn what_no_rule_proves_is_undecided() {
    let reflection = gamma(ratio(1, 4)) * gamma(ratio(3, 4)) - Symbolic::pi() * sqrt(n(2));
    refused!(reflection.try_is_zero(), Undecided);
    refused!((&reflection + n(10).pow(-2000)).try_is_zero(), Undecided);
    refused!(reflection.try_powi(-1), Undecided);
    let x = Series::<Symbolic>::x();
    refused!((&x / (&x + &reflection)).coefficient(0), Undecided);
    let hidden = 4 * cos(Symbolic::pi() / 5) - 1 - sqrt(n(5));
    assert_eq!((x.sin() / (&x + hidden)).coefficient(2).unwrap(), ratio(-1, 6));
}
