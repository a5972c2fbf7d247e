//! Which name is the variable, and which are parameters.

use huygens::expression::{ErrorKind, Setting};

use crate::support::*;

#[test]
fn the_variable_is_x_or_the_only_name() {
    for (text, point, variable) in [
        ("a*X + x", "0", "X"),
        ("2", "0", "x"),
        ("exp(time)", "0", "time"),
        ("zeta(1 + zeta)", "0", "zeta"),
        ("exp(a*t)", "a", "t"),
        ("x = 1 + t*x^2", "0", "t"),
        ("A(t) = 1 + x*t*A(t)", "0", "t"),
    ] {
        assert_eq!(at(point).variables_of(&[&parsed(text)]).unwrap(), [variable], "{text}");
    }
}

#[test]
fn no_name_is_misread() {
    for (text, point, kind, excerpt) in [
        ("u + w", "0", ErrorKind::Variable, "w"),
        ("exp(x)", "x", ErrorKind::Variable, "x"),
        ("A007245^6", "0", ErrorKind::Name, "A007245"),
        ("x*a000108(x)", "0", ErrorKind::Name, "a000108(x)"),
        ("R*x/(1 + r*x)", "0", ErrorKind::Name, "r"),
        ("a*x", "A", ErrorKind::Name, "A"),
        ("x + xy", "0", ErrorKind::Name, "xy"),
        ("1 + f(x)", "0", ErrorKind::Name, "f(x)"),
    ] {
        let error = exactly(text, point, 2).unwrap_err();
        assert_eq!((error.kind(), error.place().unwrap().excerpt()), (kind, excerpt), "{text}");
    }
    assert!(Setting::new().variables_of(&[&parsed("a*x"), &parsed("A*x")]).is_err());
    for names in [&["x", "X"][..], &["2x"], &["y"]] {
        assert!(
            Setting::new().variables(names.to_vec()).variables_of(&[&parsed("y = x")]).is_err(),
            "{names:?}"
        );
    }
    assert!(
        ["gamma x", "gamma^2(x)", "gamma²(x)"]
            .iter()
            .all(|text| text.parse::<huygens::expression::Expression>().is_err())
    );
    assert_eq!(exactly("gamma*x(b_2 + ω)", "0", 2).unwrap(), "(b_2*gamma + gamma*ω)*x + O(x^2)");
}
