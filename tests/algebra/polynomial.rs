use huygens::algebra::{Gcd, MAX_DEGREE, Polynomial};
use huygens::num_traits::{One, Pow, Zero};
use huygens::prelude::*;
use huygens::series::Notation;

use crate::support::{Q, Random, q, refused, schoolbook, texts};

type P = Polynomial<Q>;

fn whole(terms: &[i64]) -> Polynomial<BigInt> {
    Polynomial::new(terms.iter().map(|term| BigInt::from(*term))).unwrap()
}

fn residues(terms: impl IntoIterator<Item = u64>, prime: u64) -> Polynomial<Modular> {
    let modulus = Modulus::new(prime).unwrap();
    Polynomial::new_in(terms.into_iter().map(|term| Modular::new(term, &modulus)), &modulus).unwrap()
}

fn random(source: &mut Random, length: u64, bits: u64) -> P {
    let low = source.pick(&[0, 0, 3]);
    let terms = source.rationals(length - 1, bits).into_iter().chain([q(source.pick(&[1, -3, 10]), 7)]);
    P::new(std::iter::repeat_n(q(0, 1), low).chain(terms)).unwrap()
}

#[test]
fn arithmetic_matches_the_schoolbook() {
    let mut source = Random(1);
    for _ in 0..150 {
        let [a, b, c] = [(); 3].map(|()| {
            let (length, bits) = (source.pick(&[1, 2, 4, 5, 12, 34]), source.pick(&[3, 55, 62, 64, 130]));
            random(&mut source, length, bits)
        });
        let (product, sum) = (&a * &b, &a - &c);
        assert_eq!(
            product.coefficients().unwrap(),
            schoolbook(a.coefficients().unwrap(), b.coefficients().unwrap())
        );
        (0..40).for_each(|k| {
            assert_eq!(sum.coefficient(k).unwrap(), a.coefficient(k).unwrap() - c.coefficient(k).unwrap())
        });
        assert_eq!(
            P::dot_reversed(&[a.clone(), c.clone()], &[a.clone(), b.clone()], &()),
            &product + &c * &a
        );
        assert_eq!(&product / &b, a);
        let (quotient, rest) = (&product + &c).div_rem(&b).unwrap();
        assert!(rest.degree().unwrap() < b.degree().unwrap());
        assert_eq!(&quotient * &b + &rest, &product + &c);
        assert_eq!((&product + &c).try_div(&b).is_ok(), rest.is_zero());
    }
}

#[test]
fn long_division_modulo_a_prime_and_in_floats() {
    let mut source = Random(2);
    for (above, below) in [(64, 33), (65, 33), (70, 32), (700, 300), (700, 2)] {
        let [a, b] = [above, below]
            .map(|length| residues((0..length).map(|_| 1 + source.below(1_000_002)), 1_000_003));
        let (quotient, rest) = a.div_rem(&b).unwrap();
        let product = schoolbook(quotient.coefficients().unwrap(), b.coefficients().unwrap());
        assert!(rest.degree().unwrap() < b.degree().unwrap());
        assert_eq!(Polynomial::new_in(product, &a.context()).unwrap() + rest, a);
    }
    let [a, b] = [80, 50]
        .map(|length| Polynomial::new((0..length).map(|_| source.below(9) as f64).chain([1.0])).unwrap());
    assert_eq!((&a * &b + 2.0).div_rem(&b).unwrap(), (a, 2.0.into()));
}

#[test]
fn products_of_series_match_the_schoolbook() {
    let mut source = Random(3);
    for (count, length, bits) in [(3, 2, 5), (9, 1, 5), (30, 2, 70), (30, 12, 8), (14, 20, 100)] {
        let [a, b] =
            [(); 2].map(|()| (0..count).map(|_| random(&mut source, length, bits)).collect::<Vec<P>>());
        for (left, right) in [(&a, &b), (&a, &a)] {
            let mut expected = schoolbook(left, right);
            expected.resize(2 * count + 2, P::zero());
            assert_eq!(P::truncated_product(left, right, 0..2 * count + 2, &()), expected);
            assert_eq!(
                P::truncated_product(left, right, count - 1..count + 1, &()),
                expected[count - 1..count + 1]
            );
        }
        let modulus = Modulus::new(1_000_003).unwrap();
        let reduce =
            |p: &P| p.try_map_in(&modulus, |term| Modular::try_from_ratio_in(term, &modulus)).unwrap();
        let [a, b] = [a, b].map(|terms| terms.iter().map(reduce).collect::<Vec<_>>());
        assert_eq!(Ring::truncated_product(&a, &b, 2..count + 1, &modulus), schoolbook(&a, &b)[2..count + 1]);
    }
}

#[test]
fn gcds_find_a_planted_factor() {
    let mut source = Random(4);
    for _ in 0..60 {
        let [common, a] = [(); 2].map(|()| {
            let (length, bits) = (source.pick(&[1, 2, 7]), source.pick(&[2, 52, 61, 150]));
            random(&mut source, length, bits)
        });
        // These two have no common factor, as they differ by one modulo the first.
        let (left, right) = (&common * &a, &common * (&a * random(&mut source, 3, 40) + 1));
        let monic = &common / common.leading_coefficient().unwrap();
        let [found, first, second] = left.try_cofactors(&right).unwrap();
        assert_eq!((&found, &found * first, &found * second), (&monic, left.clone(), right.clone()));
        let [found, u, v] = left.extended_gcd(&right).unwrap();
        assert_eq!((found, &u * &left + &v * &right), (monic.clone(), monic));
    }
    assert_eq!(whole(&[6, 0, -6]).try_gcd(&whole(&[-4, -4])).unwrap(), whole(&[2, 2]));
    assert_eq!(whole(&[]).try_gcd(&whole(&[4, -4])).unwrap(), whole(&[-4, 4]));
    assert_eq!(residues([6, 0, 1], 7).try_gcd(&residues([3, 3], 7)).unwrap(), residues([1, 1], 7));
    let (t, u) = (whole(&[0, 1]), Polynomial::<Polynomial<BigInt>>::x());
    let common = (&u * &t + 2) * (&t + 1);
    assert_eq!((&common * (&u * &u - &t) * 6).try_gcd(&(&common * (&u + &t) * -4)).unwrap(), common * 2);
}

#[test]
fn resultants_are_products_over_the_roots() {
    let mut source = Random(5);
    for _ in 0..100 {
        let roots: Vec<BigInt> = (0..source.below(6)).map(|_| source.integer(2)).collect();
        let f = roots.iter().map(|root| Polynomial::x() - root).product::<Polynomial<BigInt>>() * 3;
        let g = Polynomial::new((0..source.below(8)).map(|_| source.integer(1)).chain([2.into()])).unwrap();
        let degree = g.degree().unwrap().unwrap();
        let expected =
            roots.iter().map(|root| g.value_at(root).unwrap()).product::<BigInt>() * 3_i64.pow(degree as u32);
        assert_eq!(f.resultant(&g).unwrap(), expected);
        assert_eq!(
            g.resultant(&f).unwrap(),
            if degree * roots.len() % 2 == 1 { -expected } else { expected }
        );
    }
}

#[test]
fn square_free_parts_in_small_characteristic() {
    let factors = [
        (residues([1, 1], 3), 1),
        (residues([0, 1], 3), 3),
        (residues([1, 0, 1], 3), 4),
        (residues([2, 1], 3), 18),
    ];
    let product = factors
        .iter()
        .map(|(f, power)| f.try_powi(*power as i64).unwrap())
        .product::<Option<Polynomial<_>>>();
    let (constant, parts) = (product.unwrap() * 2).square_free_parts().unwrap();
    assert_eq!((constant.value(), parts), (2, factors.to_vec()));
    refused!(whole(&[]).square_free_parts(), Undefined);
}

#[test]
fn rational_roots_need_no_factoring() {
    let huge = Q::new((BigInt::one() << 521) - 1, (BigInt::one() << 127) - 1);
    let roots = vec![(q(-7, 3), 2), (q(0, 1), 3), (q(1, 31), 1), (q(37, 1), 1), (huge, 1)];
    let t = P::x();
    let f: P = roots.iter().map(|(root, power)| (&t - root).pow(*power as u32)).product();
    assert_eq!((f * (&t * &t - 2) * (&t * &t + 1)).rational_roots().unwrap(), roots);
    let wilkinson: P = (1..=60).map(|root| &t - root).product();
    assert_eq!(wilkinson.rational_roots().unwrap(), (1..=60).map(|root| (q(root, 1), 1)).collect::<Vec<_>>());
    assert_eq!(
        Polynomial::new([-0.25, 0.0, 1.0]).unwrap().rational_roots().unwrap(),
        [(q(-1, 2), 1), (q(1, 2), 1)]
    );
}

#[test]
fn substitution_agrees_with_values() {
    let mut source = Random(6);
    for length in [1, 13, 16, 17, 40] {
        let (f, g, point) = (random(&mut source, length, 20), random(&mut source, 3, 5), q(-5, 3));
        let value =
            |f: &P, at: &Q| f.coefficients().unwrap().iter().rfold(q(0, 1), |sum, term| sum * at + term);
        assert_eq!(f.value_at(&point).unwrap(), value(&f, &point));
        assert_eq!(value(&f.compose(&g).unwrap(), &point), value(&f, &value(&g, &point)));
        assert_eq!(value(&f.shift(&q(2, 7)).unwrap(), &point), value(&f, &(&point + q(2, 7))));
        let samples: Vec<(Q, Q)> = (0..length as i64 + 4).map(|k| (q(k, 2), value(&f, &q(k, 2)))).collect();
        assert_eq!(P::interpolate(&samples).unwrap(), f);
    }
    refused!(P::interpolate(&[(q(1, 1), q(1, 1)), (q(1, 1), q(2, 1))]), InvalidInput);
    assert_eq!(whole(&[5, 0, 0, 2]).derivative(), whole(&[0, 0, 6]));
}

#[test]
fn roots_exist_at_perfect_powers() {
    let f = whole(&[0, 2, -1, 0, 5, 3]);
    for degree in [2, 3, 5] {
        assert_eq!((&f).pow(degree).try_root(degree).unwrap(), f);
        refused!(((&f).pow(degree) + whole(&[0, 1]).pow(2 * degree)).try_root(degree), NotRepresentable);
    }
    assert_eq!(residues([1, 1, 0, 1], 2).pow(2).try_sqrt().unwrap(), residues([1, 1, 0, 1], 2));
    refused!(f.try_exp(), NotRepresentable);
}

#[test]
fn classical_polynomials_come_from_their_generating_functions() {
    let (t, x) = (P::x(), Series::<P>::x());
    let bernoulli = (&x * (&x * &t).exp() / (x.exp() - 1)).to_ordinary().coefficients(61).unwrap();
    assert_eq!(bernoulli[4].to_string(), "t^4 - 2*t^3 + t^2 - 1/30");
    assert_eq!(bernoulli[60].shift(&q(1, 1)).unwrap() - &bernoulli[60], 60 * (&t).pow(59));
    let legendre = (1 - &x * (2 * &t) + &x * &x).pow_ratio(-1, 2).coefficients(61).unwrap();
    assert_eq!(60 * &legendre[60], 119 * &t * &legendre[59] - 59 * &legendre[58]);
    assert_eq!(legendre[60].value_at(&q(1, 1)).unwrap(), q(1, 1));
    let touchard = ((x.exp() - 1) * &t).exp().to_ordinary().coefficients(61).unwrap();
    assert_eq!(texts(Ok(touchard[3..5].to_vec())), ["t^3 + 3*t^2 + t", "t^4 + 6*t^3 + 7*t^2 + t"]);
    assert_eq!(touchard[60], &t * (&touchard[59] + touchard[59].derivative()));
}

#[test]
fn it_prints_inside_other_values() {
    let (t, x) = (P::x(), Series::<P>::x());
    let terms = (&x * (1 - &t) - &x * &x * (&t * &t / 2) + &t).truncate(3).unwrap();
    assert_eq!(terms.to_string(), "t + (-t + 1)*x - t^2*x^2/2 + O(x^3)");
    assert_eq!(terms.to_notation(Notation::Latex, "x"), r"t + (-t + 1) x - \frac{t^{2}}{2} x^{2} + O(x^{3})");
    assert_eq!((Polynomial::<P>::x() * (&t + 1) - 3).to_string(), "(t + 1)*u - 3");
    assert_eq!(format!("{:.2}", Polynomial::new([1e-9, -0.5]).unwrap()), "-0.50*t + 0.00");
    assert_eq!((&Puiseux::<P>::x().recip() * &t).truncate(1).unwrap().to_string(), "t*x^(-1) + O(x)");
}

#[test]
fn bad_input_is_refused() {
    let t = P::x();
    refused!((residues([1, 1], 5) + residues([1, 1], 7)).into_finite(), ContextMismatch);
    refused!(((&t / 0) * &t + 1).degree(), Undefined);
    refused!((1 / &t).coefficients(), NotRepresentable);
    refused!(whole(&[1, 2]).try_div(&whole(&[2])), NotRepresentable);
    refused!(P::monomial(q(1, 1), MAX_DEGREE + 1), LimitExceeded);
    refused!((P::monomial(q(1, 1), MAX_DEGREE).unwrap() * &t).into_finite(), LimitExceeded);
    refused!((&t + 1).try_powi(1_000_000), LimitExceeded);
    refused!(t.try_powi(i64::MAX), LimitExceeded);
    refused!(P::new(std::iter::repeat(q(1, 1))), LimitExceeded);
    refused!(Polynomial::new([f64::NAN]), NotFinite);
    refused!(Polynomial::<f64>::x().resultant(&Polynomial::x()), Undecided);
    let series = Series::<P>::x().exp() / (Series::x() + &t);
    refused!(series.coefficient(0), NotRepresentable);
}

#[test]
fn it_works_in_a_matrix() {
    let t = P::x();
    let step = nalgebra::Matrix2::new(t.clone(), P::one(), P::one(), P::zero());
    let fibonacci = (&step * &step) * (&step * &step);
    assert_eq!(fibonacci[(0, 0)].to_string(), "t^4 + 3*t^2 + 1");
    approx::assert_relative_eq!(
        Polynomial::new([0.1, 0.2]).unwrap() * 3.0,
        Polynomial::new([0.3, 0.6]).unwrap()
    );
    approx_05::assert_relative_ne!(Polynomial::new([0.3]).unwrap(), Polynomial::new([0.3, 0.6]).unwrap());
}

/// A released program may have its own `Polynomial` beside the prelude.
#[test]
fn the_prelude_has_no_new_names() {
    mod own {
        pub struct Polynomial(pub u8);
        pub struct Fraction(pub u8);
        pub struct Symbolic(pub u8);
    }
    use huygens::prelude::*;
    use own::*;
    assert_eq!(BigInt::from(Polynomial(1).0 + Fraction(2).0 + Symbolic(3).0), 6.into());
}
