use std::collections::BTreeMap;

use huygens::algebra::{Gcd, MAX_EXPONENT, Multivariate, Polynomial, Variables};
use huygens::num_traits::Pow;
use huygens::prelude::*;
use huygens::series::Notation;

use crate::support::{Q, Random, q, refused, texts};

fn variables<C: Ring>(count: usize, context: &C::Context) -> Variables<C> {
    Variables::new_in((1..=count).map(|k| format!("a{k}")), context).unwrap()
}

fn random<C: Ring>(
    source: &mut Random,
    variables: &Variables<C>,
    (count, degree): (u64, u64),
    coefficient: &impl Fn(&mut Random) -> C,
) -> Multivariate<C> {
    let term = |_| {
        (
            variables.names().iter().map(|_| source.below(degree + 1)).collect::<Vec<u64>>(),
            coefficient(source),
        )
    };
    Multivariate::from_terms((0..count).map(term), variables).unwrap()
}

fn check_product<C: Ring + PartialEq>(a: &Multivariate<C>, b: &Multivariate<C>) {
    let mut sums: BTreeMap<Vec<u64>, C> = BTreeMap::new();
    for ((first, x), (second, y)) in
        a.terms().unwrap().flat_map(|own| b.terms().unwrap().map(move |other| (own, other)))
    {
        let monomial = first.iter().zip(second).map(|(i, j)| i + j).collect();
        *sums.entry(monomial).or_insert(C::zero_in(&x.context())) += &(x.clone() * y);
    }
    let expected: Vec<(Vec<u64>, C)> =
        sums.into_iter().rev().filter(|(_, sum)| !sum.is_known_zero()).collect();
    let product = a * b;
    assert_eq!(
        product.terms().unwrap().map(|(at, term)| (at.to_vec(), term.clone())).collect::<Vec<_>>(),
        expected
    );
    assert!(b.is_known_zero() || product / b == *a);
}

#[test]
fn products_match_the_schoolbook() {
    let (mut source, modulus) = (Random(1), Modulus::new(101).unwrap());
    for _ in 0..120 {
        let (width, degree, bits) =
            (source.pick(&[0, 1, 3, 9, 40]), source.pick(&[1, 5, 1 << 40]), source.pick(&[2, 60, 63, 90]));
        let sizes = [(); 2].map(|()| (source.pick(&[1, 3, 4, 20]), degree));
        let [a, b] = sizes.map(|size| {
            random(&mut source, &variables(width, &()), size, &|s| s.rationals(1, bits).remove(0))
        });
        check_product(&a, &b);
        let residue = |source: &mut Random| Modular::new(source.below(101), &modulus);
        let [a, b] = sizes.map(|size| random(&mut source, &variables(width, &modulus), size, &residue));
        check_product(&a, &b);
    }
}

fn check_gcds<C: Gcd + PartialEq>(
    context: &C::Context,
    shapes: &[(usize, u64, u64)],
    coefficient: impl Fn(&mut Random) -> C,
) {
    let mut source = Random(2);
    for (width, count, degree) in shapes.iter().copied() {
        let variables = variables(width, context);
        let [common, a, b] = [(); 3].map(|()| random(&mut source, &variables, (count, degree), &coefficient));
        if common.is_known_zero() {
            continue;
        }
        // The cofactors are coprime, as the second is one modulo the first.
        let (left, right) = (&common * &a, &common * (&a * b + 1));
        let [found, first, second] = left.try_cofactors(&right).unwrap();
        assert_eq!(found, &common / common.unit_part());
        assert_eq!((&found * first, &found * second), (left, right));
    }
}

#[test]
fn gcds_find_a_planted_factor() {
    let small: Vec<_> = (0..60).map(|k| (1 + k as usize % 3, 1 + k % 4, 1 + k % 5 / 2)).collect();
    let large = [&small[..], &[(1, 20, 50), (2, 20, 6), (6, 8, 3), (20, 5, 1)]].concat();
    check_gcds(&(), &large, |source| source.integer(3));
    check_gcds(&(), &small, |source| source.rationals(1, 150).remove(0));
    for (prime, shapes) in [(2, &small), (7, &small), ((1 << 31) - 1, &large)] {
        let modulus = Modulus::new(prime).unwrap();
        check_gcds(&modulus, shapes, |source| Modular::new(source.below(prime), &modulus));
    }
    check_gcds(&(), &small[..20], |source| Polynomial::new([source.integer(2), source.integer(2)]).unwrap());
}

#[test]
fn gcds_of_special_shapes() {
    let [a, b, c] = Multivariate::<BigInt>::variables(["a", "b", "c"]).unwrap();
    let gcd =
        |left: Multivariate<BigInt>, right: Multivariate<BigInt>| left.try_gcd(&right).unwrap().to_string();
    assert_eq!(gcd((&a).pow(6_000_000) - (&b).pow(6), (&a).pow(4_000_000) - (&b).pow(4)), "a^2000000 - b^2");
    assert_eq!(gcd(6 * &a * &a * (&b + &c), -4 * &a * (&b * &b - &c * &c)), "2*a*b + 2*a*c");
    assert_eq!(gcd((&b + 1) * (&a + &c), (&b + 1) * (&a - &c)), "b + 1");
    assert_eq!(gcd(&a * 0, -&b - 1), "b + 1");
    // The first prime divides the leading coefficient, or makes the cofactors equal.
    let prime = (1 << 62) - 57;
    assert_eq!(gcd((prime * &a + &b) * (&a + 1), (prime * &a + &b) * (&a + 2)), format!("{prime}*a + b"));
    assert_eq!(gcd((&a + &b) * (&a + &c + 1), (&a + &b) * (&a + &c + 1 + prime)), "a + b");
    refused!(((&a).pow(1_000_001) + &a * &b + 1).try_gcd(&(&a * &a + &b + 2)), LimitExceeded);
}

#[test]
fn reversion_with_generic_coefficients() {
    let variables = variables::<Q>(13, &());
    let terms = [Ring::zero_in(&variables), Ring::one_in(&variables)]
        .into_iter()
        .chain(variables.all().into_iter().skip(1));
    let inverse = Series::polynomial_in(terms, &variables).revert();
    let first =
        ["-a2", "2*a2^2 - a3", "-5*a2^3 + 5*a2*a3 - a4", "14*a2^4 - 21*a2^2*a3 + 6*a2*a4 + 3*a3^2 - a5"];
    assert_eq!(texts(inverse.coefficients(6))[2..], first);
    // There is a term for each partition of 12, and at −1 they add up to a little Schröder number.
    let last = inverse.coefficient(13).unwrap();
    assert_eq!(
        (last.terms().unwrap().len(), last.value_at(&vec![q(-1, 1); 13]).unwrap()),
        (77, q(13_648_869, 1))
    );
}

#[test]
fn calculus_substitution_and_roots() {
    let [a, b] = Multivariate::<Q>::variables(["a", "b"]).unwrap();
    let f = (&a).pow(3) * &b / 2 - &b * &b + 7;
    assert_eq!(f.to_notation(Notation::Latex), r"\frac{1}{2} a^{3} b - b^{2} + 7");
    assert_eq!(f.derivative("b").unwrap().to_string(), "a^3/2 - 2*b");
    assert_eq!(
        (f.degree("b"), f.total_degree(), f.coefficient(&[3, 1])),
        (Ok(Some(2)), Ok(Some(4)), Ok(q(1, 2)))
    );
    let [b2, s] = Multivariate::<Q>::variables(["b", "s"]).unwrap();
    assert_eq!(f.substitute(&[("a", 2 * &s * b2)]).unwrap().to_string(), "4*b^4*s^3 - b^2 + 7");
    assert_eq!(((&f).pow(3).try_root(3).unwrap(), (&f).pow(2).try_sqrt().unwrap()), (f.clone(), f.clone()));
    refused!((&f * &f + &a * &b).try_sqrt(), NotRepresentable);
    assert_eq!((&a + &b + 1).pow(30).coefficient(&[10, 10]).unwrap(), q(5_550_996_791_340, 1));
}

#[test]
fn bad_input_is_refused() {
    let ([a, b], [c]) =
        (Multivariate::<Q>::variables(["a", "b"]).unwrap(), Multivariate::<Q>::variables(["c"]).unwrap());
    refused!((&a + &c).terms(), ContextMismatch);
    refused!((Series::constant(a.clone()) * Series::constant(c)).head(), ContextMismatch);
    refused!(Multivariate::<Q>::variables(["a", "a"]), InvalidInput);
    refused!(Multivariate::<Q>::variables(["a b"]), InvalidInput);
    refused!(Variables::<Q>::new_in((0..).map(|k| format!("a{k}")), &()), LimitExceeded);
    refused!(a.derivative("z"), InvalidInput);
    refused!(a.value_at(&[q(1, 1)]), InvalidInput);
    refused!(a.try_div(&(&a + &b)), NotRepresentable);
    refused!(a.try_div(&(&b * 0)), Undefined);
    refused!((&a + &b + 1).try_powi(100_000), LimitExceeded);
    refused!((a.try_powi(MAX_EXPONENT as i64).unwrap() * &a).into_finite(), LimitExceeded);
    refused!(a.try_powi(i64::MAX), LimitExceeded);
}
