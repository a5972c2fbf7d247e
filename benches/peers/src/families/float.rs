//! Floats and intervals, against Arb's balls.

use huygens::prelude::{Interval, Precision, Series, Special};
use rug::{Complex, Float};

use super::ball::{Balls, ComplexPolynomial};
use super::case::{Case, Work};
use super::float_input::operands;
use crate::arb::Polynomial;
use crate::meter::Meter;
use crate::row::Random;

/// Our term may lie this many bits outside Arb's ball.
const SLACK_BITS: u32 = 20;

pub trait Rounded: Special {
    type Peer: Balls;

    fn context_of(bits: u32) -> Self::Context;

    /// From the real part, and the imaginary one if there is one.
    fn of(real: &Float, imaginary: Option<&Float>) -> Self;

    /// The real and the imaginary part, and by how much they may be off on top of Arb's radius.
    fn parts(&self) -> ([Float; 2], Float);
}

fn zero() -> Float {
    Float::new(53)
}

impl Rounded for f64 {
    type Peer = Polynomial;

    fn context_of(_: u32) {}

    fn of(real: &Float, _: Option<&Float>) -> Self {
        real.to_f64()
    }

    fn parts(&self) -> ([Float; 2], Float) {
        ([zero() + self, zero()], zero() + Self::MIN_POSITIVE)
    }
}

impl Rounded for Float {
    type Peer = Polynomial;

    fn context_of(bits: u32) -> Precision {
        Precision::bits(bits)
    }

    fn of(real: &Float, _: Option<&Float>) -> Self {
        real.clone()
    }

    fn parts(&self) -> ([Float; 2], Float) {
        ([self.clone(), zero()], zero())
    }
}

impl Rounded for Complex {
    type Peer = ComplexPolynomial;

    fn context_of(bits: u32) -> Precision {
        Precision::bits(bits)
    }

    fn of(real: &Float, imaginary: Option<&Float>) -> Self {
        (real.clone(), imaginary.expect("complex rows have both parts").clone()).into()
    }

    fn parts(&self) -> ([Float; 2], Float) {
        ([self.real().clone(), self.imag().clone()], zero())
    }
}

impl Rounded for Interval {
    type Peer = Polynomial;

    fn context_of(bits: u32) -> Precision {
        Precision::bits(bits)
    }

    fn of(real: &Float, _: Option<&Float>) -> Self {
        real.clone().into()
    }

    fn parts(&self) -> ([Float; 2], Float) {
        ([self.midpoint(), zero()], self.width())
    }
}

/// For each term, the sizes of the nearest ones on both sides that are not zero, with its own.
fn surroundings(peer: &[Polynomial; 2], length: usize) -> Vec<Float> {
    let size =
        |index: usize| peer.iter().map(|part| part.midpoint(index, 53).abs()).fold(zero(), |a, b| a + b);
    let sizes: Vec<Float> = (0..length).map(size).collect();
    let mut sums: Vec<Float> = sizes.clone();
    for order in [Vec::from_iter(0..length), Vec::from_iter((0..length).rev())] {
        let mut nearest: &Float = &zero();
        for index in order {
            sums[index] += nearest;
            nearest = if sizes[index].is_zero() { nearest } else { &sizes[index] };
        }
    }
    sums
}

/// Whether each of our terms is near Arb's, beside its radius and the size of the terms around it. A sum that
/// cancels may be an exact zero there, and rounding noise here.
fn agree<C: Rounded>(ours: &[C], peer: &[Polynomial; 2], bits: u32) -> bool {
    ours.iter().zip(surroundings(peer, ours.len())).enumerate().all(|(index, (term, around))| {
        let (parts, mut allowed) = term.parts();
        allowed += around >> bits;
        for [lower, upper] in peer.iter().map(|part| part.ends(index, bits)) {
            allowed += upper - lower;
        }
        allowed <<= SLACK_BITS;
        !allowed.is_finite()
            || parts.iter().zip(peer).all(|(ours, peer)| (peer.midpoint(index, bits) - ours).abs() <= allowed)
    })
}

pub fn compare<C: Rounded>(case: &Case, meter: &mut Meter) {
    let (inputs, bits) = (operands(case, &mut Random::new(case.seed)), case.context as u32);
    let [f, g] = inputs.each_ref().map(C::Peer::of);
    let [our_f, our_g] = inputs.map(|[real, imaginary]| {
        let terms = real.iter().enumerate().map(|(index, real)| C::of(real, imaginary.get(index)));
        Series::polynomial_in(terms, &C::context_of(bits))
    });
    meter.compare(
        || {
            let series: Series<C> =
                if case.work == Work::Gamma { our_f.gamma() } else { super::ours(case.work, &our_f, &our_g) };
            series.coefficients(case.length)
        },
        || C::Peer::run(case.work, &f, &g, case.length as i64, bits.into()),
        |ours: &huygens::Result<Vec<C>>, peer: &C::Peer| {
            ours.as_ref()
                .inspect_err(|error| eprintln!("{error}"))
                .is_ok_and(|ours| agree(ours, &peer.parts(), bits))
        },
    );
}
