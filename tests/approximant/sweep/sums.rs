//! Sums whose terms are rounded from high precision, judged by a closed form or by adding those terms up.

use std::f64::consts::PI;
use std::sync::Arc;

use huygens::prelude::*;
use huygens::rug::float::Constant;
use huygens::rug::ops::Pow;
use huygens::rug::{Complex as Big, Float, Rational};

use super::{BITS, Tally, Tested, big, seeded};

const TERMS: usize = 10_000;
/// Enough for the terms of a sum that cancels little.
const TERM_BITS: u32 = 192;

/// Sums run over n ≥ 1 unless they are hypergeometric.
#[derive(Clone, Debug)]
enum Case {
    /// Σ (a)ₙ⋯/(b)ₙ⋯ zⁿ, where it converges.
    Hypergeometric(&'static [f64], &'static [f64], Complex64),
    /// (1 + z)ᵃ.
    Binomial(f64, Complex64),
    /// Σ (−x)ⁿ n!.
    Euler(f64),
    /// Σ zⁿ/nᵖ for z = r·exp(iθ), or the real part of that sum times a factor.
    Wave { r: f64, angle: f64, p: i32, factor: Option<Complex64> },
    /// Σ (u + v(−1)ⁿ⁻¹)/nˢ.
    Zeta(f64, [f64; 2]),
    /// Σ log(n)/nˢ.
    LogZeta(f64),
    /// Σ 1/(n² + a²).
    Lorentz(f64),
    /// Σ (n + a)⁻ˢ − (n + a + 1)⁻ˢ.
    Telescope(f64, f64),
    /// Σ log(n + 1)⁻ˢ − log(n + 2)⁻ˢ.
    LogTelescope(f64),
    /// Σ sin²(nθ)/n².
    SquaredSine(f64),
    /// Σ 1/((n + 1) log(n + 1)ˢ), for s ≤ 1.
    Divergent(f64),
    /// Σ 2⁻ⁿ + exp(−(n − centre)²/width²).
    Bump(f64, f64),
}

use Case::*;

fn real(value: f64) -> Float {
    Float::with_val(TERM_BITS, value)
}

fn hypergeometric(above: &[f64], below: &[f64], z: Complex64) -> Vec<Big> {
    let next = |term: &mut Big, n: usize| {
        let product = |parts: &[f64]| parts.iter().fold(real(1.0), |all, part| all * (real(*part) + n));
        let later = term.clone() * Big::with_val(53, (z.re, z.im)) * product(above) / product(below);
        Some(std::mem::replace(term, later))
    };
    (0..TERMS).scan(big(1.0), next).collect()
}

/// The terms, and the sum if there is one.
fn terms_and_sum(case: &Case) -> (Vec<Big>, Option<Big>) {
    let of = |term: &dyn Fn(Float) -> Float| (1..=TERMS).map(|n| term(real(n as f64)).into()).collect();
    let added = |terms: Vec<Big>| {
        let sum = terms.iter().fold(big(0.0), |sum, term| sum + term);
        (terms, Some(sum))
    };
    let pi = || Float::with_val(TERM_BITS, Constant::Pi);
    let (terms, sum): (Vec<Big>, Option<Float>) = match *case {
        Hypergeometric(above, below, z) => return added(hypergeometric(above, below, z)),
        Binomial(a, z) => return (hypergeometric(&[-a], &[1.0], -z), Some((big(z) + 1u8).pow(a))),
        Euler(x) => {
            let y = real(x).recip();
            (hypergeometric(&[1.0], &[], (-x).into()), Some(-(-y.clone()).eint() * y.clone().exp() * y))
        }
        Wave { r, angle, p, factor } => {
            let t = real(angle);
            let z = Big::with_val(TERM_BITS, (0, &t)).exp() * r;
            let part = |value: Big| factor.map_or(value.clone(), |f| (value * big(f)).real().clone().into());
            let powers = std::iter::successors(Some(z.clone()), |power| Some(power.clone() * &z));
            let terms = powers.zip(1..=TERMS).map(|(power, n)| part(power / real(n as f64).pow(p))).collect();
            // On the circle, the cosines over n² and the sines over n³ are Bernoulli polynomials.
            let sum = match p {
                -1 => z.clone() / (1u8 - z).square(),
                0 => z.clone() / (1u8 - z),
                1 => -(1u8 - z).ln(),
                _ if r < 1.0 => return added(terms),
                2 => (pi().square() / 6u8 - pi() * &t / 2u8 + t.square() / 4u8).into(),
                _ => Big::with_val(BITS, (0, (pi() - &t) * (pi() * 2u8 - &t) * t / 12u8)),
            };
            return (terms, Some(part(sum)));
        }
        Zeta(s, [u, v]) => {
            let eta = if s == 1.0 { real(2.0).ln() } else { (1u8 - (1u8 - real(s)).exp2()) * real(s).zeta() };
            let sum = if u == 0.0 { Some(eta * v) } else { (s > 1.0).then(|| eta * v + real(s).zeta() * u) };
            (of(&|n| n.clone().pow(-s) * if n.to_f64() % 2.0 == 1.0 { u + v } else { u - v }), sum)
        }
        LogZeta(s) => {
            let zeta = |step: f64| (Float::with_val(400, s) + step).zeta();
            (of(&|n| n.clone().ln() * n.pow(-s)), (s > 1.0).then(|| (zeta(-1e-40) - zeta(1e-40)) / 2e-40))
        }
        Lorentz(a) => {
            let sum = ((pi() * a).coth() * pi() * a - 1u8) / 2u8 / a / a;
            (of(&|n| (n.square() + real(a).square()).recip()), Some(sum))
        }
        Telescope(a, s) => {
            (of(&|n| (n.clone() + a).pow(-s) - (n + a + 1u8).pow(-s)), Some((real(a) + 1u8).pow(-s)))
        }
        LogTelescope(s) => {
            (of(&|n| n.clone().ln_1p().pow(-s) - (n + 2u8).ln().pow(-s)), Some(real(2.0).ln().pow(-s)))
        }
        SquaredSine(t) => (of(&|n| ((n.clone() * t).sin() / n).square()), Some((pi() - t) * t / 2u8)),
        Divergent(s) => (of(&|n| n.clone().ln_1p().pow(-s) / (n + 1u8)), None),
        Bump(centre, width) => {
            return added(of(&|n| (-n.clone()).exp2() + (-((n - centre) / width).square()).exp()));
        }
    };
    (terms, sum.map(|sum| Big::with_val(BITS, sum)))
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let turned = Complex64::from_polar;
    let entire: [(&[f64], &[f64]); 6] = [
        (&[], &[1.0]),
        (&[0.5], &[1.5, 1.0]),
        (&[1.0, 1.0], &[2.0, 2.0, 1.0]),
        (&[-7.5], &[2.25, 1.0]),
        (&[], &[-40.5]),
        (&[3.0], &[-90.25, 1.0]),
    ];
    for x in [0.01, 0.5, 2.0, 5.0, 10.0, 17.0, 25.0, 40.0, 70.0, 150.0] {
        for (above, below) in entire {
            cases.extend([x.into(), (-x).into(), turned(x, 2.0)].map(|z| Hypergeometric(above, below, z)));
        }
        for below in [&[0.5, 1.0], &[1.0, 1.0], &[-20.5, 1.0]] {
            cases.extend([-0.25, 0.25].map(|sign| Hypergeometric(&[], below, (sign * x * x).into())));
        }
    }
    let gauss: [(&[f64], &[f64]); 4] = [
        (&[0.5, 0.5], &[1.0, 1.0]),
        (&[12.0, 7.5], &[2.0, 1.0]),
        (&[-10.3, 4.0], &[1.5, 1.0]),
        (&[1.0, 2.0], &[-30.5, 1.0]),
    ];
    for z in [-0.95, -0.6, 0.3, 0.6, 0.8, 0.95].map(Complex64::from).into_iter().chain([turned(0.9, 0.5)]) {
        cases.extend(gauss.map(|(above, below)| Hypergeometric(above, below, z)));
    }
    for z in
        [-0.999, -0.9, 0.5, 1.0, 1.5, 3.0, 10.0].map(Complex64::from).into_iter().chain([turned(2.0, 1.0)])
    {
        cases.extend([-3.5, -1.0, -0.5, 0.5, 6.3].map(|a| Binomial(a, z)));
    }
    cases.extend([0.002, 0.01, 0.05, 0.2, 0.5, 1.0, 3.0].map(Euler));
    let (cosine, sine) = (Some(Complex64::ONE), Some(-Complex64::I));
    for angle in [0.003, 0.01, 0.03, 0.1, PI / 20.0, 0.3, PI / 6.0, PI / 4.0, 1.0, PI / 2.0, 2.0, 3.0] {
        for (r, p) in [(0.5, 0), (0.9, 0), (0.9, 2), (0.95, -1), (0.99, 0), (0.99, 1), (1.0, 1), (1.2, 0)] {
            cases.push(Wave { r, angle, p, factor: [cosine, sine, None][cases.len() % 3] });
        }
        cases.extend([(2, cosine), (3, sine)].map(|(p, factor)| Wave { r: 1.0, angle, p, factor }));
        cases.push(SquaredSine(angle));
    }
    for r in [-5.0, -1.5, -1.0, -0.99, 0.1, 0.7, 0.97, 0.999, 0.9999] {
        cases.extend([-1, 0, 1].map(|p| Wave { r, angle: 0.0, p, factor: cosine }));
    }
    for s in [-1.0, 0.0, 0.5, 0.9, 1.0, 1.05, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 6.0, 11.0] {
        cases.extend(
            [[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 0.5], [0.0078125, 1.0]].map(|mix| Zeta(s, mix)),
        );
        cases.push(LogZeta(s));
    }
    for a in [0.5, 3.0, 20.0, 150.0] {
        cases.extend([Lorentz(a), Telescope(a, 0.3), Telescope(a, 1.0), Telescope(a, 3.0)]);
    }
    cases.extend([0.5, 1.0, 3.0].map(LogTelescope));
    cases.extend([0.5, 1.0].map(Divergent));
    cases.extend([Bump(30.0, 3.0), Bump(70.0, 5.0), Bump(120.0, 30.0), Bump(300.0, 25.0)]);
    cases
}

fn judge<C: Tested>(tally: &mut Tally, case: &Case, terms: &Arc<Vec<Big>>, sum: Option<&Big>) {
    let (one, terms) = (C::rounded(&big(1.0)), terms.clone());
    let term = move |n: usize| terms.get(n).map(C::rounded).ok_or(huygens::Error::NotFinite);
    let series = Series::try_from_fn_in(&one.context(), term);
    judge_series(tally, &format!("{case:?}"), &series, 1.0, sum);
}

fn judge_series<C: Tested>(tally: &mut Tally, name: &str, series: &Series<C>, point: f64, sum: Option<&Big>) {
    let point = C::rounded(&big(point));
    let sums = series.partial_sums(&point);
    for &digits in C::DIGITS {
        // The tables are quadratic, and slow in MPFR where they do not converge.
        let tolerance =
            Tolerance::digits(digits).with_term_limit(if C::NAME == "MPFR" { 400 } else { TERMS });
        tally.judge(("levin_u", name), digits, sums.levin_u(tolerance), sum);
        tally.judge(("sum_at", name), digits, series.sum_at(&point, tolerance), sum);
        tally.judge(("wynn_epsilon", name), digits, sums.wynn_epsilon(tolerance), sum);
    }
}

/// Series of the library's own, whose coefficients and powers carry the rounding of their recurrences.
fn judge_functions<C: Tested + Transcendental>(tally: &mut Tally, share: u64) {
    type Function<'a, C> = (&'a str, fn(&Series<C>) -> Series<C>, fn(Big) -> Big, &'a [f64]);
    let entire = [0.001, 0.3, 1.7, 4.1, 7.3, 9.9, 12.6, 15.2, 21.7, 28.4, 40.0, 66.6, 130.0];
    let near = [0.1, 0.45, 0.83, 0.97, 1.0, 1.3, 2.9];
    let functions: [Function<C>; 10] = [
        ("exp", |x| x.exp(), Big::exp, &entire),
        ("exp(-x)", |x| (-x).exp(), |x| (-x).exp(), &entire),
        ("cos", |x| x.cos(), Big::cos, &entire),
        ("exp(-x^2)", |x| (-(x * x)).exp(), |x| (-x.square()).exp(), &entire[..5]),
        ("atan", |x| x.atan(), Big::atan, &near),
        ("tanh", |x| x.tanh(), Big::tanh, &near),
        ("log(1 + x + x^2)", |x| (x * x + x + 1).log(), |x| (x.clone().square() + x + 1u8).ln(), &near),
        // The coefficients of these cancel.
        ("exp(x) cos(x)", |x| x.exp() * x.cos(), |x| x.clone().exp() * x.cos(), &entire[..9]),
        ("exp(x) exp(-x/3)", |x| x.exp() * (-x / 3).exp(), |x| (x * 2u8 / 3u8).exp(), &entire[..11]),
        (
            "sin^2 + cos(x)",
            |x| x.sin().powi(2) + x.cos(),
            |x| x.clone().sin().square() + x.cos(),
            &entire[..8],
        ),
    ];
    let x = Series::x_in(&C::rounded(&big(1.0)).context());
    for (name, function, value, points) in functions {
        let series = function(&x);
        for point in seeded(points.to_vec(), share.min(4)) {
            judge_series(tally, &format!("{name} at {point}"), &series, point, Some(&value(big(point))));
        }
    }
}

fn sweep(share: u64) {
    let mut tally = Tally::default();
    judge_functions::<f64>(&mut tally, share);
    for (index, case) in seeded(cases(), share).enumerate() {
        let (terms, sum) = terms_and_sum(&case);
        let (terms, sum) = (Arc::new(terms), sum.as_ref());
        if terms.iter().all(|term| term.imag().is_zero()) {
            judge::<f64>(&mut tally, &case, &terms, sum);
            if index % 4 == 0 {
                judge::<Float>(&mut tally, &case, &terms, sum);
            }
        } else {
            judge::<Complex64>(&mut tally, &case, &terms, sum);
        }
        if matches!(case, Lorentz(3.0) | Zeta(1.0 | 2.0, [1.0, 0.0] | [0.0, 1.0]) | Euler(0.5)) {
            judge::<Rational>(&mut tally, &case, &terms, sum);
        }
    }
    tally.check(0.55);
}

#[test]
fn some_sums() {
    sweep(40);
}

#[test]
#[ignore = "takes some minutes"]
fn all_sums() {
    sweep(1);
}
