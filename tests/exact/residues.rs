//! Series of residues against the naive loops.

use huygens::Result;
use huygens::prelude::*;

use crate::plain::{Plain, operations, wrap};

#[test]
fn long_steps_and_single_terms_agree_with_the_naive_loops() {
    for (modulus, length) in [2, 97, 1 << 40, 998_244_353, (1 << 61) - 1, u64::MAX - 58]
        .into_iter()
        .flat_map(|m: u64| [(m, 23), (m, 24), (m, 150)])
    {
        let context: Modulus = Modulus::new(modulus).unwrap();
        let terms: Vec<Modular> = (0..160)
            .map(|k: u64| Modular::new(k.pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15), &context))
            .collect();
        let [at_once, by_terms] =
            [(); 2].map(|()| operations(&Series::polynomial_in(terms.clone(), &context)));
        for (index, (name, naive)) in
            operations(&Series::polynomial_in(wrap(&terms), &context)).into_iter().enumerate()
        {
            let expected: Result<Vec<Plain<Modular>>> = naive.coefficients(length);
            assert_eq!(
                at_once[index].1.coefficients(length).map(|terms| wrap(&terms)),
                expected,
                "{name} modulo {modulus}"
            );
            let singly = (0..length).map(|at: usize| by_terms[index].1.coefficient(at).map(Plain));
            assert_eq!(singly.collect::<Result<Vec<Plain<Modular>>>>(), expected, "{name} modulo {modulus}");
        }
    }
}

/// Term k of T = x·exp(T) is kᵏ⁻¹/k!.
#[test]
fn a_long_recursive_definition_has_its_closed_form() {
    let context: Modulus = Modulus::new(998_244_353).unwrap();
    let x: Series<Modular> = Series::x_in(&context);
    let trees: Vec<Modular> =
        Series::fixed_point_in(&context, |t: &Series<Modular>| &x * t.exp()).coefficients(20_000).unwrap();
    let mut factorial: Modular = Modular::one_in(&context);
    for (k, term) in (0..).zip(trees).skip(1) {
        factorial *= Modular::from_i64_in(k, &context);
        assert_eq!(term * factorial, Modular::from_i64_in(k, &context).try_powi(k - 1).unwrap());
    }
}

#[test]
fn an_invalid_term_spoils_only_the_terms_that_it_reaches() {
    let (seven, five): (Modulus, Modulus) = (Modulus::new(7).unwrap(), Modulus::new(5).unwrap());
    let mut terms: Vec<Modular> = vec![Modular::new(1, &seven); 100];
    terms[60] = Modular::new(1, &five);
    let product: Vec<Modular> = Modular::truncated_product(&terms, &terms[..20], 0..100, &seven);
    assert!((0..100).all(|index: usize| product[index].is_finite_value() != (60..80).contains(&index)));
    assert_eq!(product[90], Modular::new(20, &seven));
}
