//! The rows on `Interval`, against `arb_poly`: both time and width.

use flint3_sys::*;
use huygens::prelude::{Interval, Precision, Ring, Series};
use rug::Float;

use crate::arb::Polynomial;
use crate::float_rows::random_terms;
use crate::meter::Meter;
use crate::row::{Row, random_words};

/// The sides agree if each pair of terms overlaps, and ours is at most this many bits wider.
const WIDER_BITS: f64 = 16.0;

/// Our side builds the inputs that it needs: f is 0 and g is 1.
type Ours = fn(&dyn Fn(usize) -> Series<Interval>) -> Series<Interval>;
type Peer = unsafe fn(*mut arb_poly_struct, *const arb_poly_struct, *const arb_poly_struct, slong, slong);

/// The name, both sides, and the greatest length.
type Work = (&'static str, Ours, Peer, usize);

/// Arb's function of f alone.
macro_rules! of_first {
    ($function:ident) => {
        // SAFETY: the caller passes initialised polynomials.
        |result, f, _, length, bits| unsafe { $function(result, f, length, bits) }
    };
}

/// Arb's function of f and g.
macro_rules! of_both {
    ($function:ident) => {
        // SAFETY: the caller passes initialised polynomials.
        |result, f, g, length, bits| unsafe { $function(result, f, g, length, bits) }
    };
}

const WORKS: [Work; 11] = [
    ("product", |input| input(0) * input(1), of_both!(arb_poly_mullow), usize::MAX),
    ("inverse", |input| input(0).recip(), of_first!(arb_poly_inv_series), usize::MAX),
    ("quotient", |input| input(0) / input(1), of_both!(arb_poly_div_series), usize::MAX),
    ("root", |input| input(0).sqrt(), of_first!(arb_poly_sqrt_series), usize::MAX),
    ("exp", |input| input(0).exp(), of_first!(arb_poly_exp_series), usize::MAX),
    ("log", |input| input(0).log(), of_first!(arb_poly_log_series), usize::MAX),
    ("sin", |input| input(0).sin(), of_first!(arb_poly_sin_series), usize::MAX),
    ("tan", |input| input(0).tan(), of_first!(arb_poly_tan_series), usize::MAX),
    ("atan", |input| input(0).atan(), of_first!(arb_poly_atan_series), usize::MAX),
    ("compose", |input| input(0).compose(&input(1)), of_both!(arb_poly_compose_series), 300),
    (
        "revert",
        |input| input(1).revert(),
        |result, _, g, length, bits| {
            // SAFETY: the caller passes initialised polynomials.
            unsafe { arb_poly_revert_series(result, g, length, bits) }
        },
        300,
    ),
];

#[derive(Clone, Copy)]
enum Shape {
    /// Exact positive floats below 1/(k + 1).
    Points,
    /// The same with random signs, divided by 3, so that each is one unit wide.
    Signed,
    /// Those over k!.
    Factorial,
}

/// The constant term is about 1. Without `has_constant`, all move up by one place.
fn terms(seed: u64, shape: Shape, length: usize, bits: u32, has_constant: bool) -> Vec<Interval> {
    let whole = |value: usize| Interval::from_i64_in(value as i64, &Precision::bits(bits));
    let mut factorial: Float = Float::with_val(bits, 1);
    let term = |(k, (mut size, sign)): (usize, (Float, u64))| {
        size += u32::from(k == 0);
        if matches!(shape, Shape::Factorial) {
            factorial *= k.max(1) as u64;
            size /= &factorial;
        }
        match shape {
            Shape::Points => Interval::from(size),
            _ => Interval::from(if k > 0 && sign >> 63 == 1 { -size } else { size } * 3_u32) / whole(3),
        }
    };
    let terms =
        random_terms(seed, length, bits).into_iter().zip(random_words(seed + 7)).enumerate().map(term);
    (!has_constant).then(|| whole(0)).into_iter().chain(terms).take(length).collect()
}

fn compare((name, ours, peer, _): Work, shape: Shape, length: usize, bits: u32, meter: &mut Meter) {
    let is_inner: bool = ["compose", "revert"].contains(&name);
    let inputs: [Vec<Interval>; 2] =
        [terms(1, shape, length, bits, true), terms(2, shape, length, bits, !is_inner)];
    let [f, g] = inputs.each_ref().map(|terms: &Vec<Interval>| {
        Polynomial::between(&Vec::from_iter(terms.iter().map(|term: &Interval| [term.lower(), term.upper()])))
    });
    let input = |which: usize| Series::polynomial_in(inputs[which].clone(), &Precision::bits(bits));
    let mut excess: f64 = f64::NEG_INFINITY;
    meter.compare(
        || ours(&input).coefficients(length).expect("every term is finite"),
        || {
            let mut result: Polynomial = Polynomial::new(&[]);
            // SAFETY: all three are initialised.
            unsafe { peer(&mut result.0, &f.0, &g.0, length as slong, bits.into()) };
            result
        },
        |ours: &Vec<Interval>, peer: &Polynomial| {
            let mut overlaps: bool = true;
            for (index, term) in ours.iter().enumerate() {
                let [lower, upper] = peer.ends(index, bits);
                overlaps &= lower <= *term.upper() && *term.lower() <= upper;
                excess = excess.max(term.width().log2_magnitude() - (upper - lower).log2_magnitude());
            }
            overlaps && excess <= WIDER_BITS
        },
    );
    meter.note = format!("at most {excess:.1} bits wider");
}

/// Every work at every length, in each precision with another shape.
pub fn rows() -> Vec<Row> {
    let shapes: [(&str, Shape); 3] =
        [("points", Shape::Points), ("signed", Shape::Signed), ("factorial", Shape::Factorial)];
    let mut rows: Vec<Row> = Vec::new();
    for (group, lengths, target) in
        [("Interval, short", [10, 30, 100], 2.0), ("Interval, long", [300, 1200, 5000], 1.0)]
    {
        for work in WORKS {
            for (turn, length) in lengths.into_iter().enumerate().filter(|(_, length)| *length <= work.3) {
                for (place, bits) in [64, 256, 1024].into_iter().enumerate() {
                    let (shape_name, shape) = shapes[(turn + place) % 3];
                    let name: &str = format!("{}, {shape_name}, {bits} bits", work.0).leak();
                    let run = move |n: usize, meter: &mut Meter| compare(work, shape, n, bits, meter);
                    rows.push(Row::new(group, name, length, target, run));
                }
            }
        }
    }
    rows
}
