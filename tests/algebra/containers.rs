//! Each type under the containers, against closed forms in its variable v.

use huygens::algebra::{Extension, Fraction, Multivariate, Polynomial};
use huygens::prelude::*;
use huygens::symbolic::Symbolic;

use crate::support::Q;

fn check<C: Transcendental + PartialEq>(v: C) {
    let context = v.context();
    let (whole, power) = (|n: i64| C::from_i64_in(n, &context), |n: i64| v.try_powi(n).unwrap());
    let ratio = |above: i64, below: i64| whole(above).try_div(&whole(below)).unwrap();
    // Both ways of reading, past the lengths at which the products change their method.
    let x = Series::<C>::x_in(&context);
    let lambert = || (&x * (&x * &v).exp()).revert();
    let expected = (1..20).fold(power(19), |term, k| term * ratio(-20, k + 1));
    assert_eq!(lambert().coefficient(20).unwrap(), expected);
    assert_eq!(lambert().iter().nth(20).unwrap().unwrap(), expected);
    let cube_root = (1 + &x * &v + &x * &x).pow_ratio(-1, 3).powi(-3).coefficients(14).unwrap();
    assert_eq!(cube_root, [vec![whole(1), v.clone(), whole(1)], vec![whole(0); 11]].concat());

    let y = Puiseux::<C>::x_in(&context);
    let branch = (&y * (1 + &y * &v)).pow_ratio(-1, 2);
    assert_eq!(branch.coefficient((3, 2)).unwrap(), power(2) * ratio(3, 8));
    let term = v.clone();
    let fraction = ContinuedFraction::from_fn(v.clone(), move |_| (C::one_in(&term.context()), term.clone()));
    assert_eq!(*fraction.convergent(3).unwrap().numerator(), power(4) + power(2) * whole(3) + whole(1));
}

#[test]
fn every_type_works_under_each_container() {
    let t = Polynomial::<Q>::x();
    check(t.clone());
    check(1 / Fraction::from(&t + 1));
    check(Extension::generator(&t * &t * &t - 2).unwrap() + 1);
    check(Multivariate::<Q>::variables(["a", "b"]).map(|[a, b]| a - b).unwrap());
    check(Symbolic::pi() + Symbolic::from(2).try_sqrt().unwrap());
}
