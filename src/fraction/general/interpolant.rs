//! A rational function of the index that passes through a sequence, as Thiele's continued fraction.

use super::wide::Wide;
use crate::error::Result;
use crate::series::evaluate::distance;
use crate::tower::Ring;

/// These many nodes determine a quotient of two quartics.
const MOST_NODES: usize = 9;
/// It takes this many points besides the nodes to show that a function fits.
const SPARE_POINTS: usize = 3;

/// One value of a sequence, with log₂ of how far a function may miss it.
#[derive(Clone)]
pub(super) struct Point {
    pub(super) index: usize,
    pub(super) value: Wide,
    pub(super) log2_slack: f64,
}

/// c₀ + (n − n₀)/(c₁ + (n − n₁)/(c₂ + …)).
#[derive(Clone)]
pub(super) struct Interpolant {
    pub(super) nodes: Vec<Point>,
    coefficients: Vec<Wide>,
}

impl Interpolant {
    /// A function of low degree that meets all points, if there is one. Each new node is the point that is missed
    /// most, which spreads the nodes so that their errors are not magnified.
    pub(super) fn fitting(points: &[Point]) -> Option<Self> {
        let mut nodes: Vec<Point> = vec![points.first()?.clone()];
        while nodes.len() <= MOST_NODES && nodes.len() + SPARE_POINTS <= points.len() {
            let function: Self = Self::through(nodes).ok()?;
            let misses = points.iter().map(|point: &Point| (function.log2_miss(point), point));
            let (miss, worst): (f64, &Point) = misses.max_by(|left, right| left.0.total_cmp(&right.0))?;
            if miss <= 0.0 {
                return Some(function);
            }
            nodes = function.nodes;
            nodes.push(worst.clone());
        }
        None
    }

    /// The coefficients are the inverse differences.
    pub(super) fn through(nodes: Vec<Point>) -> Result<Self> {
        let mut coefficients: Vec<Wide> = Vec::new();
        for node in &nodes {
            let mut difference: Wide = node.value.clone();
            for (earlier, coefficient) in nodes.iter().zip(&coefficients) {
                difference =
                    offset(node.index, earlier, difference.context()).try_div(&(difference - coefficient))?;
            }
            coefficients.push(difference);
        }
        Ok(Self { nodes, coefficients })
    }

    /// The value, to so many bits.
    pub(super) fn at(&self, index: usize, bits: u32) -> Result<Wide> {
        let (mut above, mut below): (Wide, Wide) = (Wide::one_in(&bits), Wide::zero_in(&bits));
        for (node, coefficient) in self.nodes.iter().zip(&self.coefficients).rev() {
            (above, below) = (above.clone() * coefficient + below * offset(index, node, bits), above);
        }
        above.try_div(&below)
    }

    /// log₂ of the distance from a point, in units of its slack.
    fn log2_miss(&self, point: &Point) -> f64 {
        match self.at(point.index, point.value.context()).map(|value: Wide| distance(&value, &point.value)) {
            Ok(f64::NEG_INFINITY) => f64::NEG_INFINITY,
            Ok(off) => off - point.log2_slack,
            Err(_) => f64::INFINITY,
        }
    }
}

fn offset(index: usize, node: &Point, bits: u32) -> Wide {
    Wide::from_i64_in(index as i64 - node.index as i64, &bits)
}
