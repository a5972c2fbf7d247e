use huygens::algebra::{Fraction, Multivariate, Polynomial};
use huygens::num_traits::{Inv, One, Pow, Zero};
use huygens::prelude::*;

use crate::support::{Q, Random, q, refused, texts};

type F = Fraction<Polynomial<Q>>;

#[test]
fn operations_agree_with_values_and_stay_in_lowest_terms() {
    let (mut source, t, point) = (Random(1), F::from(Polynomial::x()), q(17, 5));
    let mut values: Vec<(F, Q)> = (-2..3).map(|k| (&t + k, &point + q(k, 1))).collect();
    for _ in 0..200 {
        let ((a, x), (b, y)) = (source.pick(&values), source.pick(&values));
        let (next, value) = match source.below(5) {
            0 => (&a + &b, x + y),
            1 => (&a - &b, x - y),
            2 => (F::dot_reversed(&[a.clone(), t.clone()], &[b.clone(), b.clone()], &()), (x + &point) * y),
            3 if !y.is_zero() => (&a / &b, x / y),
            _ => (&a * &b, x * y),
        };
        let (above, below) = (next.numerator().unwrap(), next.denominator().unwrap());
        assert_eq!(above.value_at(&point).unwrap() / below.value_at(&point).unwrap(), value);
        assert_eq!(below.leading_coefficient().unwrap(), q(1, 1));
        assert!(below.is_one() || !above.resultant(below).unwrap().is_zero());
        if above.degree().unwrap().max(below.degree().unwrap()) < Some(5) {
            values.push((next, value));
        }
    }
}

#[test]
fn gaussian_binomials_follow_from_the_q_exponential() {
    let t = F::from(Polynomial::x());
    let base = t.clone();
    let factorial = move |n: usize| (1..=n as u32).map(|k| 1 - (&base).pow(k)).product::<F>();
    let top = factorial(6);
    let exponential = Series::from_fn(move |n| factorial(n).inv());
    // Σₖ [6, k] at q = 1 and q = 2 are 2⁶ and the number of subspaces of GF(2)⁶.
    let galois = (&exponential * &exponential).coefficient(6).unwrap() * top;
    assert!(galois.denominator().unwrap().is_one());
    assert_eq!(
        [1, 2].map(|at| galois.numerator().unwrap().value_at(&q(at, 1)).unwrap()),
        [q(64, 1), q(2825, 1)]
    );
    let ramanujan = ContinuedFraction::from_fn(F::one(), move |n| ((&t).pow(n as u32), F::one()));
    assert_eq!(ramanujan.value_at_depth(2).unwrap().to_string(), "(t^2 + t + 1)/(t^2 + 1)");
}

#[test]
fn pade_approximants_keep_a_parameter() {
    let (a, x) = (F::from(Polynomial::x()), Series::<F>::x());
    let pade = (1 + &x).pow(&Series::constant(a.clone())).pade(3, 3).unwrap();
    // The numerator is ₂F₁(−3, −3 − a; −6; −x), and the denominator the same at −a.
    let closed =
        |a: F| vec![F::one(), (&a + 3) / 2, (&a + 3) * (&a + 2) / 10, (&a + 3) * (&a + 2) * (&a + 1) / 120];
    assert_eq!((pade.numerator(), pade.denominator()), (&closed(a.clone())[..], &closed(-a)[..]));
}

#[test]
fn other_rings_have_fractions() {
    assert_eq!((Fraction::new(BigInt::from(6), BigInt::from(-4)).unwrap() + 1).to_string(), "-1/2");
    let [a, b] = Multivariate::<BigInt>::variables(["a", "b"]).unwrap().map(Fraction::from);
    let values =
        vec![1 / (&a - &b) - 1 / (&a + &b), &a / (-2 * &b), (&a * &a / (4 * &b * &b)).try_sqrt().unwrap()];
    assert_eq!(texts(Ok(values)), ["2*b/(a^2 - b^2)", "-a/(2*b)", "a/(2*b)"]);
    let t = Fraction::from(Polynomial::<Modular>::x_in(&Modulus::new(5).unwrap()));
    assert_eq!((((&t).pow(5) + 1) / (2 * (&t + 1).pow(6))).to_string(), "3/(t + 1)");
}

#[test]
fn roots_start_with_the_principal_one() {
    let t = F::from(Polynomial::x());
    assert_eq!((1 - &t).pow(-3).try_root(3).unwrap(), 1 / (1 - &t));
    assert_eq!((&t - 2).pow(-2).try_pow(&(F::one() * 3 / 2)).unwrap(), (2 - &t).pow(-3));
    let whole = |value: i64| Fraction::from(BigInt::from(value));
    assert_eq!((whole(4) / 9).try_pow(&(whole(-1) / 2)).unwrap(), whole(3) / 2);
}

#[test]
fn it_works_in_a_matrix_and_keeps_errors() {
    let t = F::from(Polynomial::x());
    let matrix = nalgebra::Matrix2::new(t.clone(), F::one(), F::zero(), (&t).inv());
    assert_eq!((&matrix * &matrix).trace().to_string(), "(t^4 + 1)/t^2");
    refused!((&t / (&t - t.clone()) + 1).numerator(), Undefined);
    refused!(F::new(Polynomial::x(), Polynomial::zero()), Undefined);
    refused!(t.try_powi(i64::MIN), LimitExceeded);
}
