//! The passes over a transform that treat each point alone.
//!
//! A `factor` argument is a reduced word that already carries the radix.

use super::lanes::{Lanes, MAX_WIDTH};

/// A vector of the first words of a slice that may be too short, padded with zeros.
#[inline(always)]
fn load_partial<L: Lanes>(lanes: L, from: &[u64]) -> L::Vector {
    if from.len() >= L::WIDTH {
        return lanes.load(from);
    }
    let mut padded: [u64; MAX_WIDTH] = [0; MAX_WIDTH];
    padded[..from.len()].copy_from_slice(from);
    lanes.load(&padded)
}

#[inline(always)]
fn store_partial<L: Lanes>(lanes: L, to: &mut [u64], vector: L::Vector) {
    if to.len() >= L::WIDTH {
        return lanes.store(to, vector);
    }
    let mut padded: [u64; MAX_WIDTH] = [0; MAX_WIDTH];
    lanes.store(&mut padded, vector);
    to.copy_from_slice(&padded[..to.len()]);
}

/// Fills `data` with `words` and then zeros. Words of 2p or more need the factor 2³².
#[inline(always)]
pub(super) fn enter<L: Lanes>(lanes: L, data: &mut [u64], words: &[u64], high_factor: Option<u64>) {
    let (filled, rest) = data.split_at_mut(words.len().next_multiple_of(L::WIDTH));
    let factor: L::Factor = lanes.constant(high_factor.unwrap_or(0));
    for (index, to) in filled.chunks_exact_mut(L::WIDTH).enumerate() {
        let vector: L::Vector = load_partial(lanes, &words[index * L::WIDTH..]);
        if high_factor.is_some() {
            let (low, high) = lanes.halves(vector);
            lanes.store(to, lanes.add(lanes.enter(low), lanes.multiply(lanes.enter(high), factor)));
        } else {
            lanes.store(to, lanes.enter(vector));
        }
    }
    rest.fill(0);
}

/// Sets `words` to the last points of `data` times `factor`, last first.
#[inline(always)]
pub(super) fn leave_reversed<L: Lanes>(lanes: L, words: &mut [u64], data: &[u64], factor: u64) {
    let factor: L::Factor = lanes.constant(factor);
    for (index, to) in words.chunks_mut(L::WIDTH).enumerate() {
        let end: usize = data.len() - index * L::WIDTH;
        let vector: L::Vector = if end >= L::WIDTH {
            lanes.load(&data[end - L::WIDTH..end])
        } else {
            let mut padded: [u64; MAX_WIDTH] = [0; MAX_WIDTH];
            padded[L::WIDTH - end..L::WIDTH].copy_from_slice(&data[..end]);
            lanes.load(&padded)
        };
        store_partial(lanes, to, lanes.leave(lanes.multiply(lanes.reverse(vector), factor)));
    }
}

/// Multiplies tight points by those of `other`, or by themselves.
#[inline(always)]
pub(super) fn multiply<L: Lanes>(lanes: L, data: &mut [u64], other: Option<&[u64]>) {
    for (index, to) in data.chunks_exact_mut(L::WIDTH).enumerate() {
        let vector: L::Vector = lanes.load(to);
        let factor: L::Vector = match other {
            Some(other) => lanes.load(&other[index * L::WIDTH..]),
            None => vector,
        };
        lanes.store(to, lanes.multiply(vector, lanes.factor(factor)));
    }
}

/// Adds the products of tight points to `data`.
#[inline(always)]
pub(super) fn add_products<L: Lanes>(lanes: L, data: &mut [u64], left: &[u64], right: &[u64]) {
    let pairs = left.chunks_exact(L::WIDTH).zip(right.chunks_exact(L::WIDTH));
    for (to, (a, b)) in data.chunks_exact_mut(L::WIDTH).zip(pairs) {
        let product: L::Vector = lanes.multiply(lanes.load(a), lanes.factor(lanes.load(b)));
        lanes.store(to, lanes.tighten(lanes.add(lanes.load(to), product)));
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

/// What [`scale`] does to reduced words before it multiplies them by its factor.
#[derive(Clone, Copy)]
pub(super) enum Before<'a> {
    Nothing,
    /// Subtracts words below 2p.
    Subtract(&'a [u64]),
    /// Multiplies by reduced words, over the radix.
    Multiply(&'a [u64]),
}

#[inline(always)]
pub(super) fn scale<L: Lanes>(lanes: L, words: &mut [u64], before: Before<'_>, factor: u64) {
    let factor: L::Factor = lanes.constant(factor);
    for (index, to) in words.chunks_mut(L::WIDTH).enumerate() {
        let vector: L::Vector = lanes.enter(load_partial(lanes, to));
        let vector: L::Vector = match before {
            Before::Nothing => vector,
            Before::Subtract(other) => {
                lanes.subtract(vector, lanes.enter(load_partial(lanes, &other[index * L::WIDTH..])))
            }
            Before::Multiply(other) => {
                let other: L::Vector = lanes.enter(load_partial(lanes, &other[index * L::WIDTH..]));
                lanes.multiply(vector, lanes.factor(other))
            }
        };
        store_partial(lanes, to, lanes.leave(lanes.multiply(vector, factor)));
    }
}
