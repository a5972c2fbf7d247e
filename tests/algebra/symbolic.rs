use huygens::num_traits::Pow;
use huygens::prelude::*;
use huygens::series::Notation;
use huygens::symbolic::Symbolic;
use huygens::{Error, Result};

use crate::support::{Random, q, refused, texts};

pub fn n(value: i64) -> Symbolic {
    value.into()
}

pub fn ratio(numerator: i64, denominator: i64) -> Symbolic {
    q(numerator, denominator).into()
}

pub fn parameter(name: &str) -> Symbolic {
    Symbolic::parameter(name).unwrap()
}

macro_rules! functions {
    ($($name:ident $method:ident),*) => {
        $(pub fn $name(value: impl std::borrow::Borrow<Symbolic>) -> Symbolic {
            value.borrow().$method().unwrap()
        })*
    };
}

functions!(exp try_exp, log try_log, sqrt try_sqrt, sin try_sin, cos try_cos, tan try_tan, asin try_asin, acos try_acos);
functions!(atan try_atan, sinh try_sinh, cosh try_cosh, asinh try_asinh, gamma try_gamma, erf try_erf);

#[test]
fn values_print_in_their_normal_form() {
    let (pi, i, a, b) = (Symbolic::pi(), Symbolic::i(), parameter("a"), parameter("b"));
    let cases = [
        (sqrt(n(12)) * sqrt(ratio(1, 2)), "sqrt(6)"),
        (1 / (1 + sqrt(n(2))), "sqrt(2) - 1"),
        (1 / (n(2).try_root(3).unwrap() - 1), "2^(2/3) + 2^(1/3) + 1"),
        (sqrt(3 + 2 * sqrt(n(2))), "sqrt(2) + 1"),
        (sqrt(3 + 4 * &i), "2 + i"),
        (n(-8).try_root(3).unwrap(), "1 + i*sqrt(3)"),
        (exp(n(2)) * exp(ratio(-5, 2)), "exp(-1/2)"),
        (exp(&a * log(n(2)) + log(&b) / 2), "sqrt(b)*exp(a*log(2))"),
        (log(ratio(12, 5)), "2*log(2) + log(3) - log(5)"),
        (log(-&i), "-i*pi/2"),
        (log(exp(4 * &i)), "-2*i*pi + 4*i"),
        (sin(n(1)), "sin(1)"),
        (exp(sin(n(1))), "exp(sin(1))"),
        (sin(sin(&a)), "sin(sin(a))"),
        (exp(&a / (&a + 1)) * exp(1 / (&a + 1)), "e"),
        (log((&a + 1).pow(2)), "2*log(a + 1)"),
        (tan(&a), "sin(a)/cos(a)"),
        (2 * sin(&a) * cos(&a), "sin(2*a)"),
        (1 / sin(n(1)), "1/sin(1)"),
        (cos(&pi / 12), "sqrt(6)/4 + sqrt(2)/4"),
        (sin(&pi / 5), "sin(pi/5)"),
        (acos(ratio(-1, 2)), "2*pi/3"),
        (atan(2 - sqrt(n(3))), "pi/12"),
        (asin(sin(n(2))), "pi - 2"),
        (cos(asin(ratio(1, 3))), "2*sqrt(2)/3"),
        (
            Symbolic::zeta(4).unwrap() + Symbolic::zeta(3).unwrap() + Symbolic::zeta(-3).unwrap(),
            "pi^4/90 + zeta(3) + 1/120",
        ),
        (gamma(ratio(-3, 2)), "4*sqrt(pi)/3"),
        (gamma(&a + 2) / gamma(&a), "a^2 + a"),
        (erf(-&a) * Symbolic::euler_gamma(), "-euler*erf(a)"),
        ((&a * &a - &b * &b) / (2 * &a + 2 * &b) / &b, "(a - b)/(2*b)"),
        (sqrt(&a * &a + 2 * &a + 1), "a + 1"),
        (sqrt(&a * &a - 2 * &a + 1), "sqrt(a^2 - 2*a + 1)"),
    ];
    let wrong: Vec<_> = cases.iter().filter(|(value, text)| value.to_string() != *text).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn series_are_exact_at_any_constant() {
    let x = Series::<Symbolic>::x();
    assert_eq!(texts((&x + 1).exp().coefficients(4)), ["e", "e", "e/2", "e/6"]);
    let wave = (&x + Symbolic::pi() / 4).sin().truncate(3).unwrap();
    assert_eq!(wave.to_string(), "sqrt(2)/2 + sqrt(2)*x/2 - sqrt(2)*x^2/4 + O(x^3)");
    assert_eq!(
        wave.to_notation(Notation::Latex, "x"),
        r"\frac{\sqrt{2}}{2} + \frac{\sqrt{2}}{2} x - \frac{\sqrt{2}}{4} x^{2} + O(x^{3})"
    );
    assert_eq!(
        texts((&x + 2).sqrt().coefficients(4)),
        ["sqrt(2)", "sqrt(2)/4", "-sqrt(2)/32", "sqrt(2)/128"]
    );
    assert_eq!((&x + 1).exp().coefficient(70).unwrap() * gamma(n(71)), Symbolic::e());
    let [a, b, c, d] = ["a", "b", "c", "d"].map(parameter);
    let terms = ((&x * &b + &a) / (&x * &x + &x * &d + &c)).coefficients(30).unwrap();
    assert_eq!(terms[1].to_string(), "(-a*d + b*c)/c^2");
    assert!((&c * &terms[29] + &d * &terms[28] + &terms[27]).is_known_zero());
    let root = (Puiseux::<Symbolic>::x() * &a * 2).sqrt().truncate(1).unwrap();
    assert_eq!(root.to_string(), "sqrt(2)*sqrt(a)*x^(1/2) + O(x)");
    let surd = ContinuedFraction::from_fn(n(0), |_| (sqrt(n(2)), n(1)));
    assert_eq!(surd.value_at_depth(2).unwrap().to_string(), "-sqrt(2) + 2");
    refused!((&x + Symbolic::from(1) / 3).gamma().coefficient(1), NotRepresentable);
}

type Unary<C> = fn(&C) -> Result<C>;

fn unary<C: Transcendental>() -> [Unary<C>; 17] {
    [
        C::try_exp,
        C::try_log,
        C::try_sqrt,
        C::try_sin,
        C::try_cos,
        C::try_tan,
        C::try_asin,
        C::try_acos,
        C::try_atan,
        C::try_sinh,
        C::try_cosh,
        C::try_tanh,
        C::try_asinh,
        C::try_acosh,
        C::try_atanh,
        |z| z.try_root(3),
        |z| z.try_powi(-2),
    ]
}

fn is_near(value: &Symbolic, expected: Complex64) -> bool {
    (value.to_complex64().unwrap() - expected).norm() <= 1e-9 * (1.0 + expected.norm())
}

#[test]
fn branches_are_those_of_complex_floats() {
    let parts = [-4, -2, -1, 0, 1, 2, 6];
    for (re, im) in parts.into_iter().flat_map(|re| parts.map(|im| (re, im))) {
        let (exact, float) =
            ((Symbolic::i() * im + re) / 2, Complex64::new(re as f64 / 2.0, im as f64 / 2.0));
        for (index, (symbolic, numeric)) in
            unary::<Symbolic>().into_iter().zip(unary::<Complex64>()).enumerate()
        {
            match (symbolic(&exact), numeric(&float)) {
                (Ok(value), Ok(expected)) => {
                    assert!(is_near(&value, expected), "{index} at {exact}: {value}, {expected}")
                }
                (value, expected) => assert_eq!(value.err(), expected.err(), "{index} at {exact}"),
            }
        }
    }
}

#[test]
fn series_on_a_cut_stay_on_the_side_of_their_value() {
    fn all<C: Transcendental>(constant: C) -> [Result<Vec<C>>; 6] {
        let f = Series::x_in(&constant.context()) + constant;
        [f.asin(), f.acos(), f.asinh(), f.acosh(), f.atan(), f.atanh()].map(|series| series.coefficients(3))
    }
    for (re, im) in [(4, 0), (-4, 0), (0, 4), (0, -4), (-1, 0), (-4, 2)] {
        let floats = all(Complex64::new(re as f64 / 2.0, im as f64 / 2.0));
        for (index, (exact, float)) in all((Symbolic::i() * im + re) / 2).into_iter().zip(floats).enumerate()
        {
            assert!(
                exact.unwrap().iter().zip(float.unwrap()).all(|(a, b)| is_near(a, b)),
                "{index} at {re}, {im}"
            );
        }
    }
}

/// A random expression with its value in floats, where `a` is 3/7 and `b` is 9/5. `None` is near a singularity or a cut.
fn expression(source: &mut Random, depth: u32) -> Option<(Symbolic, Complex64)> {
    let real = |value: f64| Complex64::new(value, 0.0);
    if depth == 0 {
        let (above, below) = (source.below(13) as i64 - 6, source.pick(&[1, 1, 2, 3, 5, 8, 9]));
        let (leaf, value) = match source.below(8) {
            0 => (Symbolic::pi(), real(std::f64::consts::PI)),
            1 => (Symbolic::i(), Complex64::i()),
            2 => (parameter("a"), real(3.0 / 7.0)),
            3 => (parameter("b"), real(9.0 / 5.0)),
            _ => (n(1), real(1.0)),
        };
        return Some((leaf * ratio(above, below), value * above as f64 / below as f64));
    }
    let (left, x) = expression(source, depth - 1)?;
    let (result, value) = match source.below(21) as usize {
        index @ 0..17 => {
            let numeric = |step: Complex64| unary::<Complex64>()[index](&(x + step)).ok();
            let value = numeric(real(0.0))?;
            let steps = [Complex64::new(1e-7, 1e-7), Complex64::new(-1e-7, -1e-7)];
            steps.into_iter().try_for_each(|step| ((numeric(step)? - value).norm() < 1e-5).then_some(()))?;
            (unary::<Symbolic>()[index](&left), value)
        }
        _ => (Ok(left), x),
    };
    let result = match result {
        Err(Error::Undecided { .. }) => return None,
        other => other.unwrap(),
    };
    let inner = source.below(depth.into()) as u32;
    let (right, y) = expression(source, inner)?;
    let (result, value) = match source.below(5) {
        0 => (result + right, value + y),
        1 => (result * right, value * y),
        2 if y.norm() > 1e-2 => (result / right, value / y),
        _ => (result, value),
    };
    (value.norm() < 50.0).then_some((result, value))
}

#[test]
fn random_expressions_agree_with_floats() {
    let seeds: u64 = std::env::var("HUYGENS_EXPRESSIONS").map_or(400, |count| count.parse().unwrap());
    let mut checked: u64 = 0;
    for seed in 0..seeds {
        let Some((value, expected)) = expression(&mut Random(seed * 7919), 1 + seed as u32 % 3) else {
            continue;
        };
        let constant = value
            .substitute("a", &ratio(3, 7))
            .and_then(|value| value.substitute("b", &ratio(9, 5)))
            .unwrap();
        assert!(is_near(&constant, expected), "{seed}: {value} is not {expected}");
        assert!(expected.norm() < 1e-6 || value.try_is_zero() == Ok(false), "{seed}: {value}");
        checked += 1;
    }
    assert!(checked > seeds / 2, "{checked}");
}

#[test]
fn parameters_reach_the_same_side_of_a_cut_as_constants() {
    let a = parameter("a");
    let arguments: [fn(&Symbolic) -> Symbolic; 5] =
        [|a| a.clone(), |a| sqrt(a - 1), |a| -sqrt(a - 9), |a| -a - sqrt(n(2)), |a| Symbolic::i() * (3 - a)];
    let terms = |constant: Symbolic| {
        let f = Series::x() + constant;
        [f.asin(), f.acos(), f.asinh(), f.acosh(), f.atan(), f.atanh()]
            .map(|series| series.coefficients(2).unwrap())
            .concat()
    };
    for (argument, point) in
        arguments.into_iter().flat_map(|argument| [(argument, n(5)), (argument, ratio(1, 5))])
    {
        for (index, (general, direct)) in terms(argument(&a)).iter().zip(terms(argument(&point))).enumerate()
        {
            let value = general.substitute("a", &point).unwrap();
            assert!(is_near(&value, direct.to_complex64().unwrap()), "{index} at {point}: {general}");
        }
    }
}

#[test]
fn poles_are_exact() {
    let (x, a, i) = (Puiseux::<Symbolic>::x(), parameter("a"), Symbolic::i());
    assert_eq!((&x + Symbolic::pi() / 2).tan().truncate(2).unwrap().to_string(), "-x^(-1) + x/3 + O(x^2)");
    for (lead, tangent, hyperbolic) in [(ratio(1, 10), 1, 1), (-&a, -1, 1), (-&i / 4, 1, -1), (&i - 1, -1, 1)]
    {
        let constants =
            [(&lead / &x).atan(), (&lead / &x).atanh()].map(|f| f.coefficient(0).unwrap().to_string());
        assert_eq!(
            constants,
            [Symbolic::pi() * tangent / 2, Symbolic::pi() * &i * hyperbolic / 2].map(|c| c.to_string())
        );
    }
}

#[test]
fn roots_may_stay_in_a_denominator() {
    let f = Symbolic::e() + (Series::x() + Symbolic::pi() / 180).sin();
    let floats = (std::f64::consts::E + (Series::x() + std::f64::consts::PI / 180.0).sin()).recip();
    assert!(is_near(&f.recip().coefficient(5).unwrap(), floats.coefficient(5).unwrap().into()));
    let sum = 1 + ((Symbolic::pi() / 7).try_root(4).unwrap() - n(2).try_root(4).unwrap()) * acos(-sqrt(n(8)));
    assert!(is_near(&log(1 / &sum), -sum.to_complex64().unwrap().ln()));
}

#[test]
fn a_polynomial_avoids_the_names_of_its_parameters() {
    assert_eq!((huygens::algebra::Polynomial::x() - parameter("t")).to_string(), "u - t");
    let term = (Series::x() * parameter("alpha_12")).truncate(2).unwrap();
    assert_eq!(term.to_notation(Notation::Latex, "x"), r"\alpha_{12} x + O(x^{2})");
}

#[test]
fn bad_input_is_refused() {
    let a = parameter("a");
    for name in ["", "2a", "a b", "pi", "E", "EulerGamma"] {
        refused!(Symbolic::parameter(name), InvalidInput);
    }
    refused!((&a / 0 + 1).try_exp(), Undefined);
    refused!((Symbolic::pi() / 2).try_tan(), Undefined);
    refused!((sqrt(n(4)) - 5).try_gamma(), Undefined);
    refused!((1 / (&a - 2)).substitute("a", &n(2)), Undefined);
    refused!(Symbolic::zeta(1), Undefined);
    refused!(Symbolic::zeta(i64::MIN), LimitExceeded);
    refused!(n(1 << 40).try_gamma(), LimitExceeded);
    refused!((sqrt(n(2)) + &a + 1).try_powi(1_000_000), LimitExceeded);
    refused!(sqrt(n(2)).try_powi(i64::MAX), LimitExceeded);
    refused!((log(n(2)) * (1 << 39)).try_exp(), LimitExceeded);
    refused!((0..100).try_fold(a.clone(), |inner, _| (inner + 1).try_log()), LimitExceeded);
    refused!(a.to_complex64(), NotRepresentable);
    refused!((&a - 1).sign(), Undecided);
    assert_eq!(exp(n(10).pow(30)).sign(), Ok(std::cmp::Ordering::Greater));
    assert_eq!((&a * exp(parameter("b"))).parameters(), ["a", "b"]);
}
