//! The fractions of the DLMF, judged by a deep recurrence on terms that are computed in high precision.

use huygens::prelude::*;
use huygens::rug::{Complex as Big, Float, Rational};

use super::{BITS, Tally, Tested, big, seeded};

#[derive(Clone, Copy, Debug)]
enum Family {
    // These have polynomial terms after the first.
    Legendre,
    LowerGamma,
    Erfc,
    EvenErfc,
    BesselJ,
    BesselI,
    Tan,
    Tanh,
    Atan,
    Kummer,
    Norlund,
    // The terms of these follow one rule at even places and another at odd ones.
    UpperGammaPairs,
    LowerGammaPairs,
    Beta,
    Gauss,
    KummerPairs,
    Tricomi,
    Log,
    Exp,
}

use Family::*;

/// A family with its parameters a, b, c and its argument z.
type Case = (Family, [f64; 3], Complex64);

/// The first pair, then the polynomials for the later ones.
fn polynomials<C: Ring>(family: Family, [a, b, c, z]: &[C; 4]) -> Option<(C, C, Vec<C>, Vec<C>)> {
    let of = |value: i64| C::from_i64_in(value, &z.context());
    let (a, b, c, z) = (|| a.clone(), || b.clone(), || c.clone(), || z.clone());
    let odd = || vec![of(1), of(2)];
    let (first, above, below) = match family {
        Legendre => (of(1), vec![of(0), a(), of(-1)], vec![z() + of(1) - a(), of(2)]),
        LowerGamma => (of(1), vec![of(0), z()], vec![a() - z(), of(1)]),
        Erfc => (of(1), vec![of(0), of(2)], vec![of(2) * z()]),
        EvenErfc => (z(), vec![of(0), of(2), of(-4)], vec![of(2) * z() * z() + of(1), of(4)]),
        BesselJ => (z(), vec![-z() * z()], vec![of(2) * a(), of(2)]),
        BesselI => (z(), vec![z() * z()], vec![of(2) * a(), of(2)]),
        Tan => (z(), vec![-z() * z()], odd()),
        Tanh => (z(), vec![z() * z()], odd()),
        Atan => (z(), vec![of(0), of(0), z() * z()], odd()),
        Kummer => (b(), vec![a() * z(), z()], vec![b() - z(), of(1)]),
        Norlund => {
            let w = || z() - z() * z();
            let below = vec![c() - (a() + b() + of(1)) * z(), of(1) - of(2) * z()];
            (c(), vec![a() * b() * w(), (a() + b()) * w(), w()], below)
        }
        _ => return None,
    };
    Some((first, below[0].clone(), above, below))
}

/// The pair after the first n.
fn pair<C: Ring>(family: Family, [a, b, c, z]: &[C; 4], n: usize) -> (C, C) {
    let of = |value: usize| C::from_i64_in(value as i64, &z.context());
    let (m, is_odd) = (n / 2, n % 2 == 1);
    let over =
        |above: C, base: &C| ((above * z).try_div(&((of(n - 1) + base) * (of(n) + base))).unwrap(), of(1));
    match family {
        UpperGammaPairs if n == 0 => (of(1), z.clone()),
        LowerGammaPairs if n == 0 => (of(1), a.clone()),
        _ if n == 0 => (of(1), of(1)),
        UpperGammaPairs if is_odd => (of(m + 1) - a, of(1)),
        UpperGammaPairs => (of(m), z.clone()),
        LowerGammaPairs => (if is_odd { -(of(m) + a) } else { of(m) } * z, of(n) + a),
        Beta if is_odd => over(-(of(m) + a) * (of(m) + a + b), a),
        Beta => over(of(m) * (-of(m) + b), a),
        Gauss if is_odd => over(-(of(m) + a) * (of(m) + c - b), c),
        Gauss => over(-(of(m) + b) * (of(m) + c - a), c),
        KummerPairs => over(if is_odd { -(of(m) + b - a) } else { of(m) + a }, b),
        Tricomi => ((if is_odd { of(m) + a } else { of(m) + a - b }).try_div(z).unwrap(), of(1)),
        Log => (of(n.div_ceil(2).pow(2)) * z, of(n + 1)),
        Exp if is_odd => (-z.clone(), of(n)),
        Exp => (z.clone(), of(2)),
        _ => unreachable!("{family:?} has polynomials"),
    }
}

/// The fraction as a closure, and from its polynomials if it has any.
fn forms<C: Ring>((family, [a, b, c], z): Case, of: impl Fn(&Big) -> C) -> Vec<ContinuedFraction<C>> {
    let (zero, values) = (of(&big(0.0)), [big(a), big(b), big(c), big(z)].map(|value| of(&value)));
    let Some((first, head, above, below)) = polynomials(family, &values) else {
        return vec![ContinuedFraction::from_fn(zero, move |n| pair(family, &values, n - 1))];
    };
    let whole =
        ContinuedFraction::cons(zero, first, &ContinuedFraction::from_polynomials(head, above, below));
    vec![whole.map_in(&values[0].context(), C::clone), whole]
}

/// The value, with the bits on which two depths agree.
fn truth<C: Ring>(case: Case, of: impl Fn(&Big) -> C) -> Option<(C, f64)> {
    // Nørlund's fraction may rest for thousands of terms.
    let depth = if matches!(case.0, Norlund) && case.2.im != 0.0 { 30_000 } else { 3000 };
    let terms = forms(case, of).pop()?.terms(depth).unwrap();
    let value = |depth: usize| {
        let zero = C::zero_in(&terms[0].0.context());
        let step = |(above, below): (C, C), (a, b): &(C, C)| (below.clone() * a, below * b + above);
        let (above, below) = terms.iter().take(depth).rfold((zero, C::one_in(&terms[0].0.context())), step);
        above.try_div(&below).ok()
    };
    let (deep, shallow) = (value(depth)?, value(depth * 2 / 3 + 1)?);
    let bits = deep.log2_magnitude() - (shallow - &deep).log2_magnitude();
    Some((deep, bits))
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut grid = |families: &[Family], parameters: &[[f64; 3]], sizes: &[f64], angles: &[f64]| {
        for (family, parameters) in families.iter().flat_map(|f| parameters.iter().map(move |p| (*f, *p))) {
            for size in sizes {
                cases.push((family, parameters, Complex64::from(size)));
            }
            for (size, angle) in sizes.iter().zip(angles.iter().cycle()) {
                cases.push((family, parameters, Complex64::from_polar(*size, *angle)));
            }
        }
    };
    let orders = [-30.5, -2.3, 0.5, 3.0, 8.25, 20.0, 33.3, 60.75, 100.5, 170.0].map(|a| [a, 0.0, 0.0]);
    let turns = [0.4, 1.5, 2.2, 0.9, 2.9];
    grid(
        &[Legendre, UpperGammaPairs],
        &orders,
        &[0.5, 1.0, 3.7, 7.75, 10.0, 25.0, 58.1, 90.0, 300.0],
        &turns,
    );
    grid(&[LowerGamma, LowerGammaPairs], &orders, &[-40.0, -3.0, 0.3, 7.75, 30.0, 75.5, 200.0], &turns);
    grid(
        &[BesselJ, BesselI],
        &[0.5, 1.0, 7.3, 50.0, -20.5, -150.25].map(|a| [a, 0.0, 0.0]),
        &[0.1, 2.0, 9.7, 40.0, 250.0],
        &turns,
    );
    let sizes = [0.01, 0.3, 0.75, 1.0, 1.5, 2.6, 4.0, 11.0, 35.5, 120.0];
    grid(&[Erfc, EvenErfc, Tan, Tanh, Atan, Log, Exp], &[[0.0; 3]], &sizes, &[0.3, 1.2, 0.8]);
    grid(&[Exp], &[[0.0; 3]], &[-0.5, -8.0, -45.0], &turns);
    let shapes = [0.5, 2.98, 12.0, 45.5, 200.0];
    let pairs: Vec<_> = shapes.iter().flat_map(|a| shapes.map(|b| [*a, b, 0.0])).collect();
    grid(&[Beta], &pairs, &[0.02, 0.25, 0.5, 0.7, 0.875, 0.96, 0.995], &[]);
    let confluent =
        [[0.5, 1.5], [2.0, 30.25], [25.5, 3.0], [-12.3, 4.1], [1.0, -40.5], [60.0, 80.5], [-50.5, -20.25]];
    grid(
        &[Kummer, KummerPairs, Tricomi],
        &confluent.map(|[a, b]| [a, b, 0.0]),
        &[0.7, 5.0, 22.0, 64.0, 150.0],
        &turns,
    );
    let gauss = [
        [0.5, 0.5, 1.5],
        [1.0, 2.3, 7.1],
        [20.5, 3.0, 2.25],
        [-15.5, 30.0, 4.0],
        [2.0, 3.5, -40.5],
        [40.0, 55.5, 10.0],
    ];
    grid(&[Gauss, Norlund], &gauss, &[-20.0, -1.0, -0.25, 0.1, 0.375, 0.75, 0.95], &turns);
    // Parameters that differ by an integer cancel a solution, which rounded terms bring back.
    let coincident = [[3.0, 1.0], [7.25, 4.25], [-3.5, -30.5], [1.0, -20.0 - 1.0 / 3.0], [12.0, 12.0]];
    grid(
        &[Kummer, KummerPairs],
        &coincident.map(|[a, b]| [a, b, 0.0]),
        &[-100.3, -60.7, -33.1, 47.9],
        &turns,
    );
    let coincident = [[4.0, 2.5, 1.5], [1.0, 7.25, -30.75], [9.5, 3.0, -20.5]];
    grid(&[Gauss, Norlund], &coincident, &[-3.3, 0.21, 0.43], &turns);
    grid(
        &[BesselJ, BesselI],
        &[-9.0, -31.0, -52.0].map(|a| [a, 0.0, 0.0]),
        &[1e-9, 0.003, 1.73, 14.2],
        &turns,
    );
    cases
}

fn judge<C: Tested>(tally: &mut Tally, (index, case): (usize, Case), (value, bits): &(Big, f64)) {
    for (fraction, method) in forms(case, C::rounded).iter().zip(["closure", "polynomials"]) {
        // Each case takes every other tolerance.
        for &digits in C::DIGITS
            .iter()
            .skip(index % 2)
            .step_by(2)
            .filter(|digits| f64::from(**digits) * 4.0 + 10.0 < *bits)
        {
            let outcome = fraction.evaluate(Tolerance::digits(digits));
            tally.judge((method, &format!("{case:?}")), digits, outcome, Some(value));
        }
    }
}

fn sweep(share: u64) {
    let mut tally = Tally::default();
    for (index, case) in seeded(cases(), share).enumerate() {
        // At a tiny argument, a Bessel fraction of order −52 cancels 3,700 bits.
        let width = if case.2.norm() < 1e-6 { 4 * BITS } else { BITS };
        if case.2.im != 0.0 {
            let Some(truth) = truth(case, |z| Big::with_val(width, z)) else { continue };
            judge::<Complex64>(&mut tally, (index, case), &truth);
            if index % 11 == 0 {
                judge::<Big>(&mut tally, (index, case), &truth);
            }
        } else if let Some((value, bits)) = truth(case, |z| Float::with_val(width, z.real())) {
            let truth = (Big::with_val(BITS, value), bits);
            judge::<f64>(&mut tally, (index, case), &truth);
            if index % 3 == 0 {
                judge::<Float>(&mut tally, (index, case), &truth);
            }
            if case.2.re >= 4.0 && case.2.re.fract() == 0.0 && case.1.iter().all(|p| (4.0 * p).fract() == 0.0)
            {
                judge::<Rational>(&mut tally, (index, case), &truth);
            }
        }
    }
    tally.check(0.85);
}

#[test]
fn some_fractions() {
    sweep(40);
}

#[test]
#[ignore = "takes some minutes"]
fn all_fractions() {
    sweep(1);
}
