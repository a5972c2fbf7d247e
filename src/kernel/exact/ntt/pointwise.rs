//! The passes over a transform that treat each point alone.
//!
//! A `factor` argument is a reduced word that already carries the radix.

use crate::kernel::exact::lanes::{Field, Lanes, MAX_WIDTH, Register, Vector, with_lanes};
use crate::kernel::exact::word;

/// Runs `$body` on each vector of a slice, with `$at` its start, `$load` to read one from there in any slice that is
/// as long, and the value of the body stored. The last may be partial.
macro_rules! each_vector {
    ($lanes:ident, $words:ident, |$load:ident, $own:ident| $body:expr) => {{
        let (length, whole): (usize, usize) = ($words.len(), $words.len() / L::WIDTH * L::WIDTH);
        for at in (0..whole).step_by(L::WIDTH) {
            macro_rules! $load {
                ($from:expr) => {
                    $lanes.load(&$from[at..at + L::WIDTH])
                };
            }
            #[allow(unused_variables)]
            let $own: Vector<L> = $load!($words);
            let vector: Vector<L> = $body;
            $lanes.store(&mut $words[at..at + L::WIDTH], vector);
        }
        if whole < length {
            macro_rules! $load {
                ($from:expr) => {
                    $lanes.load(&padded(&$from[whole..length]))
                };
            }
            #[allow(unused_variables)]
            let $own: Vector<L> = $load!($words);
            let (vector, mut last) = ($body, [0; MAX_WIDTH]);
            $lanes.store(&mut last, vector);
            $words[whole..].copy_from_slice(&last[..length - whole]);
        }
    }};
}

#[inline(always)]
fn padded(words: &[u64]) -> [u64; MAX_WIDTH] {
    std::array::from_fn(|lane| words.get(lane).copied().unwrap_or(0))
}

/// How words become loose points.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// With this added, each is below 2p.
    Whole { bias: u64 },
    /// By halves, given the factor 2³². Signed words have the bias 2⁶³, which the high half loses again.
    Halves { bias: u64, factor: u64 },
}

/// Sets `data`, which is as long, to the points of `words`.
#[inline(always)]
pub(super) fn enter<L: Lanes>(lanes: L, data: &mut [u64], words: &[u64], entry: Entry) {
    let register: L::Register = lanes.register();
    match entry {
        Entry::Whole { bias } => {
            each_vector!(lanes, data, |load, own| lanes
                .enter(register.add_words(load!(words), register.splat(bias))));
        }
        Entry::Halves { bias, factor } => {
            let (factor, excess) = (lanes.constant(factor), lanes.enter(register.splat(bias >> 32)));
            each_vector!(lanes, data, |load, own| {
                let (low, high) = register.halves(register.add_words(load!(words), register.splat(bias)));
                lanes.add(lanes.enter(low), lanes.multiply(lanes.subtract(lanes.enter(high), excess), factor))
            });
        }
    }
}

/// Sets `words` to `points · factor`, less each of the `earlier` words, which are below 2p, times its own factor.
#[inline(always)]
pub(super) fn leave<L: Lanes, const EARLIER: usize>(
    lanes: L,
    words: &mut [u64],
    (points, factor): (&[u64], u64),
    earlier: [(&[u64], u64); EARLIER],
) {
    let mut factors: [L::Factor; EARLIER] = [lanes.constant(factor); EARLIER];
    for index in 0..EARLIER {
        factors[index] = lanes.constant(earlier[index].1);
    }
    let factor: L::Factor = lanes.constant(factor);
    each_vector!(lanes, words, |load, own| {
        let mut sum: Vector<L> = lanes.multiply(load!(points), factor);
        for index in 0..EARLIER {
            sum = lanes.subtract(sum, lanes.multiply(lanes.enter(load!(earlier[index].0)), factors[index]));
            if !L::HAS_SLACK {
                sum = lanes.tighten(sum);
            }
        }
        lanes.leave(sum)
    });
}

/// Multiplies tight points by those of `other`, or by themselves.
#[inline(always)]
pub(super) fn multiply<L: Lanes>(lanes: L, data: &mut [u64], other: Option<&[u64]>) {
    let Some(other) = other else {
        for to in data.chunks_exact_mut(L::WIDTH) {
            lanes.store(to, lanes.multiply(lanes.load(to), lanes.factor(lanes.load(to))));
        }
        return;
    };
    for (to, from) in data.chunks_exact_mut(L::WIDTH).zip(other.chunks_exact(L::WIDTH)) {
        lanes.store(to, lanes.multiply(lanes.load(to), lanes.factor(lanes.load(from))));
    }
}

/// Adds the products of tight points to `data`, or to zero if they are the `first`.
#[inline(always)]
pub(super) fn add_products<L: Lanes>(lanes: L, data: &mut [u64], left: &[u64], right: &[u64], first: bool) {
    let pairs = left.chunks_exact(L::WIDTH).zip(right.chunks_exact(L::WIDTH));
    for (to, (a, b)) in data.chunks_exact_mut(L::WIDTH).zip(pairs) {
        let product: Vector<L> = lanes.multiply(lanes.load(a), lanes.factor(lanes.load(b)));
        lanes.store(to, if first { product } else { lanes.tighten(lanes.add(lanes.load(to), product)) });
    }
}

/// Sets `data` to the sums or the differences of tight points.
#[inline(always)]
pub(super) fn combine<L: Lanes>(lanes: L, data: &mut [u64], left: &[u64], right: &[u64], subtracts: bool) {
    let pairs = left.chunks_exact(L::WIDTH).zip(right.chunks_exact(L::WIDTH));
    for (to, (a, b)) in data.chunks_exact_mut(L::WIDTH).zip(pairs) {
        let (a, b) = (lanes.load(a), lanes.load(b));
        lanes.store(to, lanes.tighten(if subtracts { lanes.subtract(a, b) } else { lanes.add(a, b) }));
    }
}

/// Sets `roots` to the normal products of the normal `earlier` and `factor`.
#[inline(always)]
pub(super) fn extend_roots<L: Lanes>(lanes: L, roots: &mut [u64], earlier: &[u64], factor: u64) {
    let factor: L::Factor = lanes.constant(factor);
    for (to, from) in roots.chunks_exact_mut(L::WIDTH).zip(earlier.chunks_exact(L::WIDTH)) {
        lanes.store(to, lanes.normalise(lanes.multiply(lanes.load(from), factor)));
    }
}

/// Turns reduced words into normal points.
#[inline(always)]
pub(super) fn normalise<L: Lanes>(lanes: L, words: &mut [u64]) {
    for to in words.chunks_exact_mut(L::WIDTH) {
        lanes.store(to, lanes.normalise(lanes.enter(lanes.load(to))));
    }
}

#[inline(always)]
fn scale<L: Lanes>(lanes: L, words: &mut [u64], factor: u64) {
    let factor: L::Factor = lanes.constant(factor);
    each_vector!(lanes, words, |load, own| lanes.leave(lanes.multiply(lanes.enter(own), factor)));
}

/// `factor` makes up for the radix, which float lanes do not have.
#[inline(always)]
fn multiply_each<L: Lanes>(lanes: L, words: &mut [u64], other: &[u64], factor: u64) {
    let factor: L::Factor = lanes.constant(factor);
    each_vector!(lanes, words, |load, own| {
        let product: Vector<L> = lanes.multiply(lanes.enter(own), lanes.factor(lanes.enter(load!(other))));
        lanes.leave(if L::HAS_SLACK { product } else { lanes.multiply(product, factor) })
    });
}

impl Field {
    /// The factor that multiplies lanes by a reduced `word`.
    #[inline]
    pub(in crate::kernel::exact) fn encode(&self, word: u64) -> u64 {
        if self.radix == 1 { word } else { word::multiply(word, self.radix, self.prime) }
    }

    /// Multiplies reduced words by `factor`.
    pub(crate) fn scale(&self, words: &mut [u64], factor: u64) {
        with_lanes!(self, lanes => scale(lanes, words, self.encode(factor)));
    }

    /// Multiplies reduced words by those of `other`, which is at least as long.
    pub(crate) fn multiply_each(&self, words: &mut [u64], other: &[u64]) {
        with_lanes!(self, lanes => multiply_each(lanes, words, other, self.encode(self.radix)));
    }
}
