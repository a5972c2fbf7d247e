//! The rows on floats: against `arb_poly`, which also carries error bounds, and against plain loops.

use std::hint::black_box;

use flint3_sys::*;
use huygens::prelude::{Precision, Series, Transcendental};
use rug::Float;
use rug::integer::Order;

use crate::arb::Polynomial;
use crate::meter::Meter;
use crate::row::{Row, random_words};

/// The sides agree if each term differs in at most this many last bits.
const SLACK_BITS: u32 = 16;

/// The length of the short row.
const SHORT: usize = 20;

#[derive(Clone, Copy)]
enum Work {
    Product,
    Exp,
}

/// Term k is random in (0, 1/(k + 1)), in all of its bits.
pub fn random_terms(seed: u64, length: usize, bits: u32) -> Vec<Float> {
    let (mut words, count) = (random_words(seed), bits.div_ceil(64));
    let term = |k: u64| -> Float {
        let digits: Vec<u64> = words.by_ref().take(count as usize).collect();
        (Float::with_val(bits, rug::Integer::from_digits(&digits, Order::Lsf)) >> (64 * count)) / (k + 1)
    };
    (0..length as u64).map(term).collect()
}

/// Our time includes copying the inputs into a new graph, and the result out of it.
fn compare<C: Transcendental>(
    work: Work,
    length: usize,
    meter: &mut Meter,
    context: &C::Context,
    convert: fn(&Float) -> C,
) {
    let bits: u32 = C::precision_in(context).expect("floats have a precision");
    let inputs: [Vec<Float>; 2] = [1, 2].map(|seed: u64| random_terms(seed, length, bits));
    let [f, g] = inputs.each_ref().map(|terms: &Vec<Float>| Polynomial::new(terms));
    let inputs: [Vec<C>; 2] = inputs.map(|terms: Vec<Float>| terms.iter().map(convert).collect());
    let input = |which: usize| -> Series<C> { Series::polynomial_in(inputs[which].clone(), context) };
    meter.note = "arb_poly also bounds its errors".into();
    meter.compare(
        || {
            let series: Series<C> = match work {
                Work::Product => input(0) * input(1),
                Work::Exp => input(0).exp(),
            };
            series.coefficients(length).expect("every term is finite")
        },
        || {
            let mut result: Polynomial = Polynomial::new(&[]);
            // SAFETY: all three are initialised.
            unsafe {
                match work {
                    Work::Product => arb_poly_mullow(&mut result.0, &f.0, &g.0, length as slong, bits.into()),
                    Work::Exp => arb_poly_exp_series(&mut result.0, &f.0, length as slong, bits.into()),
                }
            }
            result
        },
        |ours: &Vec<C>, peer: &Polynomial| {
            (0..length).all(|index: usize| is_close(&ours[index], convert(&peer.midpoint(index, bits)), bits))
        },
    );
}

fn is_close<C: Transcendental>(ours: &C, peer: C, bits: u32) -> bool {
    (peer - ours).log2_magnitude() <= ours.log2_magnitude() - f64::from(bits - SLACK_BITS)
}

/// exp(sin x)/(1 + x²), each operation by its recurrence on arrays.
fn short_by_loops() -> [f64; SHORT] {
    let (mut x, mut divisor) = ([0.0; SHORT], [0.0; SHORT]);
    (x[1], divisor[0], divisor[2]) = (1.0, 1.0, 1.0);
    let (x, divisor): ([f64; SHORT], [f64; SHORT]) = black_box((x, divisor));
    // Σ j aⱼ bₖ₋ⱼ / k
    let flow = |a: &[f64; SHORT], b: &[f64; SHORT], k: usize| -> f64 {
        (1..=k).map(|j: usize| j as f64 * a[j] * b[k - j]).sum::<f64>() / k as f64
    };
    let (mut sin, mut cos, mut exp, mut quotient) = ([0.0; SHORT], [0.0; SHORT], [0.0; SHORT], [0.0; SHORT]);
    (sin[0], cos[0]) = x[0].sin_cos();
    for k in 1..SHORT {
        (sin[k], cos[k]) = (flow(&x, &cos, k), -flow(&x, &sin, k));
    }
    exp[0] = sin[0].exp();
    for k in 1..SHORT {
        exp[k] = flow(&sin, &exp, k);
    }
    for k in 0..SHORT {
        quotient[k] =
            (exp[k] - (1..=k).map(|j: usize| divisor[j] * quotient[k - j]).sum::<f64>()) / divisor[0];
    }
    quotient
}

fn compare_short(_: usize, meter: &mut Meter) {
    meter.note = "against plain loops on arrays, not FLINT".into();
    meter.compare(
        || {
            let x: Series<f64> = Series::x();
            (x.sin().exp() / (&x * &x + 1)).coefficients(black_box(SHORT)).expect("every term is finite")
        },
        short_by_loops,
        |ours: &Vec<f64>, loops: &[f64; SHORT]| (0..SHORT).all(|k: usize| (ours[k] - loops[k]).abs() < 1e-15),
    );
}

pub fn rows() -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let works: [(&str, Work); 2] = [("product", Work::Product), ("exp", Work::Exp)];
    for (group, bits, length) in [
        ("rug::Float, 256 bits", 256, 1000),
        ("rug::Float, 256 bits", 256, 10_000),
        ("rug::Float, 3322 bits", 3322, 1000),
    ] {
        for (name, work) in works {
            let run = move |n: usize, meter: &mut Meter| {
                compare(work, n, meter, &Precision::bits(bits), Float::clone)
            };
            let row: Row = Row::new(group, name, length, 1.5, run);
            rows.push(if (name, length) == ("exp", 10_000) { row.typical() } else { row });
        }
    }
    for (length, targets) in [(1000, [0.1, 0.05]), (100_000, [1.0, 1.0])] {
        for ((name, work), target) in works.into_iter().zip(targets) {
            let run = move |n: usize, meter: &mut Meter| compare(work, n, meter, &(), Float::to_f64);
            let row: Row = Row::new("f64", name, length, target, run);
            rows.push(if (name, length) == ("exp", 100_000) { row.typical() } else { row });
        }
    }
    rows.push(Row::new("f64, short", "exp(sin x)/(1 + x^2)", SHORT, 4.0, compare_short));
    rows
}
