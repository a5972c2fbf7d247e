//! The modes against each other, and a formula against the same in an equation, on drawn input.

use huygens::Error;

use crate::support::*;

const FUNCTIONS: &str =
    "exp log sqrt cbrt sin cos tan cot sinh cosh tanh asin acos atan asinh acosh atanh asec acot acoth asech";

fn drawn(random: &mut Random, depth: usize, leaves: &str) -> String {
    let mut part = || drawn(&mut Random(random.below(1 << 30) as u64), depth.saturating_sub(1), leaves);
    if depth == 0 {
        return random.pick(leaves).to_owned();
    }
    let (left, right) = (part(), part());
    match random.below(10) {
        0..5 => format!("{}({left})", random.pick(FUNCTIONS)),
        5 => format!("({left})^({})", random.pick("2 -1 1/3 3/2 -1/2")),
        _ => format!("({left}) {} ({right})", random.pick("+ - * /")),
    }
}

#[test]
fn the_modes_agree_or_refuse() {
    let (mut random, mut answers) = (Random(14), 0);
    for _ in 0..600 {
        let depth = 1 + random.below(3);
        let text = drawn(&mut random, depth, "x x x -x x^2 1/x i*x 1+x x-1 1 -1 2 1/2 pi i");
        let point = random.pick("0 0 0 1 -1 2 1/2 -2 inf -inf pi pi/2 i -2i");
        let Ok(reference) = Mode::MachineComplex.terms(&text, point, 2) else {
            for mode in all_modes() {
                assert!(mode.terms(&text, point, 2).is_err(), "only {mode:?} answers {text} at {point}");
            }
            continue;
        };
        answers += 1;
        for mode in all_modes() {
            match mode.terms(&text, point, 2) {
                Ok(terms) => assert!(
                    agree(&terms, &reference),
                    "{text} at {point}, {mode:?}: {terms:?}, {reference:?}"
                ),
                // A real type may meet a complex value, and an exact one a zero that it cannot prove.
                Err(error) => match error.cause() {
                    Error::NotRepresentable { .. } => {
                        assert!(REAL_MODES.contains(&mode), "{mode:?} at {point}: {error}")
                    }
                    Error::Undecided { .. } => assert!(!matches!(mode, Mode::Machine), "at {point}: {error}"),
                    _ => panic!("{mode:?} at {point}: {error}"),
                },
            }
        }
    }
    assert!(answers >= 450, "{answers}");
}

#[test]
fn a_formula_means_the_same_inside_an_equation() {
    let (mut random, mut compared, mut refused) = (Random(41), 0, 0);
    for _ in 0..600 {
        let depth = 1 + random.below(2);
        let outer = drawn(&mut random, depth, "y y y -y 1+y x*y y-1 pi*y");
        let inner = random.pick("x 1+x -1+x 2+x -2-x^2 -1-i*x -1+i*x 2-i*x^2 1/2+x 2i-x -8+x 1+x^2");
        let (alone, system) =
            (outer.replace('y', &format!("({inner})")), format!("z = {outer}; y = {inner}"));
        for mode in all_modes() {
            let is_power_series = |terms: &Terms| {
                terms.iter().all(|(exponent, _)| exponent.is_integer() && *exponent >= 0.into())
            };
            match (mode.terms(&alone, "0", 3), mode.terms(&system, "0", 3)) {
                (Ok(expected), Ok(found)) => {
                    assert!(agree(&found, &expected), "{system}, {mode:?}: {found:?}, {expected:?}");
                    compared += 1;
                }
                // A polynomial that is zero is seen to be, and an unknown is no polynomial.
                (Ok(expected), Err(error)) if is_power_series(&expected) => {
                    assert!(matches!(error.cause(), Error::Undecided { .. }), "{mode:?}: {error}");
                    refused += 1;
                }
                (Err(error), Ok(found)) => panic!("{system}, {mode:?}: {found:?}, but alone {error}"),
                (_, Err(_)) => {}
            }
        }
    }
    assert!(compared >= 300 * all_modes().count() && 100 * refused <= compared, "{refused} of {compared}");
}
