//! The suite on the private balls, which the tests of the public API cannot name.

use super::{Draw, Failure, Report, Sample, Suite};
use crate::error::Result;
use crate::number::ball::Ball;
use crate::tower::Ring;

impl Sample for Ball {
    fn sample(draw: &mut Draw, bits: &u32) -> Self {
        let (re, im): (Self, Self) = (draw.number(bits), draw.number(bits));
        if draw.word().is_multiple_of(4) { re } else { Self::joined(&re, &im) }
    }

    fn log2_distance(&self, other: &Self) -> Result<f64> {
        Ok(if (self - other).into_finite()?.excludes_zero() { f64::INFINITY } else { f64::NEG_INFINITY })
    }
}

#[test]
fn balls_keep_the_laws() {
    let report: Report = Suite::<Ball>::new_in(&80).field().functions().enclosures().run();
    // These two take acos and acosh of a rounded 1 ∓ a², and a ball around a branch point has no value.
    let straddling = ["the inverse circular functions invert", "the inverse hyperbolic functions invert"];
    let is_excused = |failure: &Failure| {
        straddling.contains(&failure.law()) && failure.to_string().contains("too near a pole or a branch cut")
    };
    assert!(!report.passed().is_empty() && report.failures().iter().all(is_excused), "{report}");
}
