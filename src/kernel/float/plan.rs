//! Cuts a product into tiles, and picks for each the cheapest way that keeps every term accurate.
//!
//! A tile is a rectangle of pairs (i, j). After rescaling x by a power of two, its terms are cut to integers
//! just wide enough that either nothing is lost, or what is lost is negligible beside a known large pair of
//! every sum that the tile feeds. A tile that needs no bits is dropped; one that needs too many is halved.

use std::cell::OnceCell;
use std::ops::Range;

use super::format::{Grid, Scaling, Slope, Traits, ZERO};
use super::ridge::{Pair, large_pairs};
use crate::kernel::exact::Backend;
use crate::kernel::exact::window::pairs_below;

/// Nanoseconds, roughly, that an exact product takes for each bit of each term of its transform, at its fastest.
const BIT_COST: f64 = 0.18;

/// Nanoseconds, roughly, that it takes to start.
const START_COST: f64 = 1000.0;

/// Bits kept beyond the format's in terms that a fractional slope has made inexact.
const SCALING_GUARD: i64 = 6;

/// The pairs of terms from `left` and `right` whose indices add up to one of `sums`.
#[derive(Clone, Debug)]
pub(super) struct Region {
    pub(super) left: Range<usize>,
    pub(super) right: Range<usize>,
    pub(super) sums: Range<usize>,
}

impl Region {
    /// The same pairs in the least ranges, unless there are none.
    #[inline]
    pub(super) fn clipped(&self) -> Option<Self> {
        let Self { left, right, sums } = self;
        if left.is_empty() || right.is_empty() {
            return None;
        }
        let sums: Range<usize> =
            sums.start.max(left.start + right.start)..sums.end.min(left.end + right.end - 1);
        let clip = |own: &Range<usize>, other: &Range<usize>| -> Range<usize> {
            own.start.max((sums.start + 1).saturating_sub(other.end))..own.end.min(sums.end - other.start)
        };
        (!sums.is_empty()).then(|| Self {
            left: clip(left, right),
            right: clip(right, left),
            sums: sums.clone(),
        })
    }

    /// The same without the zeros at the ends of each factor.
    #[inline]
    pub(super) fn trimmed(
        &self,
        in_left: impl Fn(usize) -> bool,
        in_right: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        fn trim(range: &Range<usize>, is_nonzero: impl Fn(usize) -> bool) -> Option<Range<usize>> {
            let mut support = range.clone().filter(|index: &usize| is_nonzero(*index));
            let first: usize = support.next()?;
            Some(first..support.next_back().unwrap_or(first) + 1)
        }
        let mut region: Self = self.clipped()?;
        // Clipping can uncover more zeros.
        loop {
            let (left, right) = (trim(&region.left, &in_left)?, trim(&region.right, &in_right)?);
            if left == region.left && right == region.right {
                return Some(region);
            }
            region = Self { left, right, sums: region.sums }.clipped()?;
        }
    }

    /// The index of the first sum in the product of the two ranges alone.
    #[inline]
    pub(super) fn start(&self) -> usize {
        self.sums.start - self.left.start - self.right.start
    }

    #[inline]
    fn direct_cost(&self, traits: &Traits) -> f64 {
        let below = |end: usize| pairs_below(self.left.len(), self.right.len(), end);
        (below(self.start() + self.sums.len()) - below(self.start())) * traits.pair_cost
    }

    /// The cost with `bits` in the two grids together.
    #[inline]
    fn scaled_cost(&self, traits: &Traits, bits: i64) -> f64 {
        let terms: usize = self.left.len() + self.right.len();
        let transform: usize = (terms - self.start()).max(self.start() + self.sums.len());
        let conversions: f64 = (terms + self.sums.len()) as f64 * traits.conversion_cost;
        START_COST
            + conversions
            + transform as f64 * (bits + 16) as f64 * BIT_COST * (1 + Backend::best().slowness()) as f64 / 2.0
    }

    /// Whether even the narrowest integers would be slower than working term by term.
    #[inline]
    pub(super) fn is_small(&self, traits: &Traits) -> bool {
        self.direct_cost(traits) <= self.scaled_cost(traits, traits.widths[0] + traits.widths[1] + 32)
    }

    pub(super) fn halves(&self) -> [Self; 2] {
        let split = |range: &Range<usize>| -> [Range<usize>; 2] {
            [range.start..range.start.midpoint(range.end), range.start.midpoint(range.end)..range.end]
        };
        if self.left.len() >= self.right.len() {
            split(&self.left).map(|left: Range<usize>| Self { left, ..self.clone() })
        } else {
            split(&self.right).map(|right: Range<usize>| Self { right, ..self.clone() })
        }
    }
}

/// A region and its method: through integers, or without a scaling term by term.
#[derive(Debug)]
pub(super) struct Tile {
    pub(super) region: Region,
    pub(super) scaling: Option<Scaling>,
}

/// The tiles for `whole`, a trimmed region that spans both lists of exponents.
pub(super) fn plan(traits: Traits, left: &[i64], right: &[i64], whole: &Region) -> Vec<Tile> {
    let planner: Planner<'_> =
        Planner { traits, left, right, sums: whole.sums.clone(), floors: OnceCell::new() };
    let mut tiles: Vec<Tile> = Vec::new();
    planner.cover(whole, f64::INFINITY, &mut tiles);
    // The planner neglects sums that are sure to overflow, so each is given the pair that makes it do so.
    let overflows = planner.floors.get().map_or(&[][..], |floors: &Floors| &floors.overflows);
    tiles.extend(overflows.iter().map(|&(i, j)| Tile {
        region: Region { left: i..i + 1, right: j..j + 1, sums: i + j..i + j + 1 },
        scaling: None,
    }));
    tiles
}

struct Planner<'a> {
    traits: Traits,
    left: &'a [i64],
    right: &'a [i64],
    sums: Range<usize>,
    floors: OnceCell<Floors>,
}

struct Floors {
    /// For each sum, an exponent beside which errors are measured; `−ZERO` if it overflows.
    exponents: Vec<i64>,
    /// A pair that overflows, for each sum known to have one.
    overflows: Vec<(usize, usize)>,
}

impl Planner<'_> {
    /// Appends tiles for `region` and gives their cost. Stops refining once that must pass `budget`.
    fn cover(&self, region: &Region, budget: f64, tiles: &mut Vec<Tile>) -> f64 {
        let Some(region) = region.trimmed(|i: usize| self.left[i] != ZERO, |j: usize| self.right[j] != ZERO)
        else {
            return 0.0;
        };
        let scaling: Scaling = self.narrowest_scaling(&region);
        if width(&scaling) <= 0 {
            return 0.0;
        }
        let direct: f64 = region.direct_cost(&self.traits);
        let scaled: f64 = if self.allows(&region, &scaling) {
            region.scaled_cost(&self.traits, width(&scaling))
        } else {
            f64::INFINITY
        };
        let cost: f64 = direct.min(scaled);
        if !(region.is_small(&self.traits) || scaled.is_finite() && self.is_narrow(&scaling)) {
            // Halves must gain clearly: they round more often.
            let (kept, limit) = (tiles.len(), budget.min(0.9 * cost));
            let mut spent: f64 = 0.0;
            for half in region.halves() {
                if spent < limit {
                    spent += self.cover(&half, limit - spent, tiles);
                }
            }
            if spent < limit {
                return spent;
            }
            tiles.truncate(kept);
        }
        tiles.push(Tile { region, scaling: (scaled < direct).then_some(scaling) });
        cost
    }

    fn is_narrow(&self, scaling: &Scaling) -> bool {
        width(scaling) <= 5 * (self.traits.widths[0] + self.traits.widths[1]) / 4 + 96
    }

    /// Refuses integers that would take too much memory, and pairs that might overflow on their own.
    fn allows(&self, region: &Region, scaling: &Scaling) -> bool {
        let top = |index: usize| -> i64 { scaling.product_unit(index).0 + width(scaling) + 1 };
        let highest: i64 = top(region.start()).max(top(region.start() + region.sums.len() - 1));
        width(scaling) <= 8 * self.traits.bits + 1024 && highest < self.traits.greatest_exponent
    }

    fn narrowest_scaling(&self, region: &Region) -> Scaling {
        let flat: Scaling = self.lossless(region, Slope::FLAT);
        if self.floors.get().is_none() && self.is_narrow(&flat) && self.allows(region, &flat) {
            return flat;
        }
        let floors: &[i64] =
            &self.floors().exponents[region.sums.start - self.sums.start..][..region.sums.len()];
        let (left, right) = (&self.left[region.left.clone()], &self.right[region.right.clone()]);
        let slack: f64 = 8.0 + self.traits.bits as f64 / 32.0;
        let mut best: Scaling = self.shortened(region, flat, floors);
        for exponents in [floors, if left.len() > right.len() { left } else { right }] {
            let slope: Slope = Slope::near(chord(exponents), left.len() + right.len(), slack);
            if width(&best) > 0 && slope != best.slope {
                let scaling: Scaling = self.shortened(region, self.lossless(region, slope), floors);
                if width(&scaling) + (2.0 * slack) as i64 <= width(&best) || width(&scaling) <= 0 {
                    best = scaling;
                }
            }
        }
        best
    }

    /// Grids that hold every bit of every term.
    fn lossless(&self, region: &Region, slope: Slope) -> Scaling {
        let (rise, widths) = if slope.shift == 0 {
            (0, self.traits.widths)
        } else {
            (1, [self.traits.bits + SCALING_GUARD; 2])
        };
        let grid = |exponents: &[i64], width: i64| -> Grid {
            let (mut least, mut greatest) = (i64::MAX, i64::MIN);
            for (index, exponent) in (0..).zip(exponents) {
                let scaled: i64 = exponent + slope.over(-index).0;
                greatest = greatest.max(scaled);
                least = least.min(if *exponent == ZERO { i64::MAX } else { scaled });
            }
            let unit: i64 = least - width;
            Grid { unit, bits: greatest + rise - unit }
        };
        Scaling {
            slope,
            left: grid(&self.left[region.left.clone()], widths[0]),
            right: grid(&self.right[region.right.clone()], widths[1]),
        }
    }

    /// Drops the low bits that cannot matter to any sum, even if every pair of it loses as much.
    fn shortened(&self, region: &Region, scaling: Scaling, floors: &[i64]) -> Scaling {
        let excess = |(index, floor): (usize, &i64)| -> i64 { scaling.product_unit(index).0 - floor };
        let worst: i64 =
            (region.start()..).zip(floors).map(excess).max().unwrap_or(ZERO) + width(&scaling) + 1;
        let pairs: i64 = self.left.len().min(self.right.len()).ilog2() as i64 + 1;
        let needed: i64 = (worst + self.traits.bits + pairs + 3).max(0);
        let shorten = |grid: Grid| -> Grid {
            Grid { unit: grid.unit + (grid.bits - needed).max(0), bits: grid.bits.min(needed) }
        };
        Scaling { slope: scaling.slope, left: shorten(scaling.left), right: shorten(scaling.right) }
    }

    fn floors(&self) -> &Floors {
        self.floors.get_or_init(|| {
            let mut overflows: Vec<(usize, usize)> = Vec::new();
            let floor = |(index, pair): (usize, Pair)| -> i64 {
                if pair.exponent - 2 < self.traits.greatest_exponent {
                    return (pair.exponent - 2).max(self.traits.least_exponent);
                }
                overflows.push((pair.left, index - pair.left));
                -ZERO
            };
            let pairs: Vec<Pair> = large_pairs(self.left, self.right, self.sums.clone());
            Floors { exponents: self.sums.clone().zip(pairs).map(floor).collect(), overflows }
        })
    }
}

fn width(scaling: &Scaling) -> i64 {
    scaling.left.bits + scaling.right.bits
}

/// The slope between the first and the last real exponent.
pub(super) fn chord(exponents: &[i64]) -> f64 {
    let mut known = exponents.iter().enumerate().filter(|(_, exponent)| exponent.abs() < -ZERO);
    match (known.next(), known.next_back()) {
        (Some((first, low)), Some((last, high))) => (high - low) as f64 / (last - first) as f64,
        _ => 0.0,
    }
}
