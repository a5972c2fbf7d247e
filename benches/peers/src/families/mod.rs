//! Rows drawn at random from families of input, so that no row can be tuned to.

mod ball;
mod case;
mod exact;
mod exact_input;
mod float;
mod float_input;
mod residue;

use case::{Case, Kind};
use huygens::prelude::{BigInt, BigRational, Interval, Series, Transcendental};

use crate::meter::Meter;
use crate::row::{Random, Row};
use case::Work;

/// Up to this many terms, a row is short.
pub const SHORT: usize = 100;

/// The rows of a seed, by coefficient type. More rows only add to those of fewer.
pub fn rows(seed: u64, count: usize) -> Vec<Row> {
    let mut cases: Vec<(usize, Case)> = (0..count)
        .map(|number| {
            let kind: Kind = Kind::ALL[number % Kind::ALL.len()];
            (number, Case::draw(kind, &mut Random::new(seed << 20 | number as u64)))
        })
        .collect();
    cases.sort_by_key(|(number, _)| number % Kind::ALL.len());
    cases.into_iter().map(|(number, case)| row(number, case)).collect()
}

fn row(number: usize, case: Case) -> Row {
    let (reach, target) = if case.length <= SHORT { ("short", 2.0) } else { ("long", 1.3) };
    let work: &str = format!("#{number}, {reach} {case}").leak();
    Row::new(case.kind.name(), work, case.length, target, move |length, meter: &mut Meter| {
        let case: Case = Case { length, ..case };
        meter.patience = 0.3;
        match case.kind {
            Kind::RugInteger => exact::integers::<rug::Integer>(&case, meter),
            Kind::BigInt => exact::integers::<BigInt>(&case, meter),
            Kind::RugRational => exact::rationals::<rug::Rational>(&case, meter),
            Kind::BigRational => exact::rationals::<BigRational>(&case, meter),
            Kind::Residue => residue::compare(&case, meter),
            Kind::Real => float::compare::<rug::Float>(&case, meter),
            Kind::Complex => float::compare::<rug::Complex>(&case, meter),
            Kind::Interval => float::compare::<Interval>(&case, meter),
            Kind::Double => float::compare::<f64>(&case, meter),
        }
    })
}

/// Our side of every work but gamma, on a new graph.
fn ours<C: Transcendental>(work: Work, f: &Series<C>, g: &Series<C>) -> Series<C> {
    match work {
        Work::Product => f * g,
        Work::Square => f * f,
        Work::Inverse => f.recip(),
        Work::Quotient => g / f,
        Work::Root => f.sqrt(),
        Work::Power(exponent) => f.powi(exponent.into()),
        Work::Exp => f.exp(),
        Work::Log => f.log(),
        Work::Sin => f.sin(),
        Work::Cos => f.cos(),
        Work::Tan => f.tan(),
        Work::Asin => f.asin(),
        Work::Atan => f.atan(),
        Work::Compose => g.compose(f),
        Work::Revert => f.revert(),
        Work::Gamma => unreachable!("only floats draw gamma"),
    }
}
