//! Trees without text, definitions, and bindings.

use huygens::Error;
use huygens::expression::{Bindings, Expression, Setting};
use huygens::prelude::*;

use crate::support::*;

fn rational(expression: &Expression, order: i64) -> huygens::Result<String> {
    Ok(expression.expand::<BigRational>()?.truncate(order)?.to_string())
}

/// A tree, and the same operations on a series.
fn drawn(random: &mut Random, depth: usize) -> (Expression, Puiseux<BigRational>) {
    if depth == 0 {
        let value =
            BigRational::new((random.below(7) as i64 - 3).into(), (1 + random.below(2) as i64).into());
        return if random.below(2) == 0 {
            (Expression::name("x"), Puiseux::x())
        } else {
            (value.clone().into(), Puiseux::constant(value))
        };
    }
    let ((a, f), (b, g)) = (drawn(random, depth - 1), drawn(random, depth - 1));
    match random.below(7) {
        0 => (a + b, f + g),
        1 => (a - b, f - g),
        2 => (a * b, f * g),
        3 => (a / (b.pow(2) + 1), f / (g.powi(2) + 1)),
        4 => (-a, -f),
        5 => (a.pow(3), f.powi(3)),
        _ => (Expression::call("sin", [a * Expression::name("x")]), (f * Puiseux::x()).sin()),
    }
}

#[test]
fn a_built_tree_and_its_text_give_what_the_operations_do() {
    let mut random = Random(7);
    for _ in 0..200 {
        let (built, series) = drawn(&mut random, 3);
        let expected = series.truncate(4).unwrap().to_string();
        assert_eq!(rational(&built, 4).unwrap(), expected, "{built}");
        assert_eq!(rational(&parsed(&built.to_string()), 4).unwrap(), expected, "{built}");
    }
}

#[test]
fn a_built_tree_has_equations_places_and_any_length() {
    let [x, c] = ["x", "C"].map(Expression::name);
    let catalan = Expression::equations(("C", x.clone() * c.pow(2) + 1), []);
    assert_eq!(rational(&catalan, 4).unwrap(), "1 + x + 2*x^2 + 5*x^3 + O(x^4)");
    assert!(rational(&(catalan + 1), 4).is_err());

    let faulty = (x.clone() + 1) * (parsed("2 + log(x)") - 1);
    let error = faulty.expand::<BigRational>().unwrap().truncate(2).unwrap_err();
    assert_eq!(&faulty.to_string()[error.place().unwrap().span()], "log(x)");
    assert!(rational(&Expression::call("sin", []), 2).is_err());
    assert!(rational(&BigRational::new_raw(1.into(), 0.into()).into(), 2).is_err());

    let long = (1..50_000).fold(x.clone(), |sum, _| sum + x.clone());
    assert_eq!(rational(&long, 2).unwrap(), "50000*x + O(x^2)");
}

#[test]
fn definitions_are_written_out() {
    let setting =
        Setting::new().bind("k", 3).bind("g", parsed("1 + x")).define("sin", ["u", "k"], parsed("u^k*g"));
    let terms = setting.expand::<BigRational>(&parsed("sin(x, k/2) + k*k - g")).unwrap().truncate(3).unwrap();
    assert_eq!(terms.to_string(), "8 - x + x^(3/2) + x^(5/2) + O(x^3)");
    assert!(setting.expand::<BigRational>(&parsed("sin(x)")).is_err());

    let doubled = |setting: Setting, _| setting.define("f", ["u"], parsed("f(u) + f(u)"));
    let absurd = (0..60).fold(Setting::new().define("f", ["u"], parsed("u")), doubled);
    assert!(matches!(
        absurd.expand::<BigRational>(&parsed("f(x)")).unwrap_err().cause(),
        Error::LimitExceeded { .. }
    ));
}

#[test]
fn bindings_hold_values_of_one_type() {
    let modulus = Modulus::new(101).unwrap();
    let bindings = Bindings::new_in(&modulus)
        .value("a", Modular::from_i64_in(2, &modulus))
        .series("g", Series::factorials_in(&modulus))
        .function("sum", |parts| &parts[0] + &parts[1]);
    let expansion = Setting::new().expand_with(&parsed("y = sum(g(a*x), x*y)"), &bindings).unwrap();
    assert_eq!(expansion.truncate(4).unwrap().to_string(), "1 + 3*x + 11*x^2 + 59*x^3 + O(x^4)");
}

#[test]
fn a_bound_float_is_judged_by_its_noise() {
    let bindings = Bindings::new_in(&()).value("a", std::f64::consts::PI);
    let expansion = Setting::new().expand_with(&parsed("1/sin(a + x)"), &bindings).unwrap();
    assert_eq!(expansion.truncate(0).unwrap().to_string(), "-x^(-1) + O(1)");
    assert_eq!(expansion.assumptions()[0].to_string(), "term 0 of sin(a + x)");
}

#[test]
fn the_plain_form_has_one_spelling() {
    let plain = parsed("2 Ln[X]² − 0.5√π/ArcTan(a)(1 ± 1)·[1; (2)]").in_plain_form();
    assert_eq!(plain.to_string(), "2*log(X)^2 - 1/2*sqrt(pi)/atan(a)*(1 ± 1)*([1; (2)])");
}
