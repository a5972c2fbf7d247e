//! The butterflies of a transform.
//!
//! Block `i` of a layer is a polynomial modulo x²ʰ − `roots[i]`². Its butterflies split it into blocks `2i` and
//! `2i + 1`, modulo xʰ ∓ `roots[i]`. The backward direction undoes that, but for a factor 2. Forward passes keep
//! vectors loose, backward ones tight. Lanes with slack skip most reductions, and a test bounds what that lets grow.

use super::roots::Roots;
use crate::kernel::exact::lanes::{Lanes, Register, Vector};

/// A `lazy` butterfly reduces only what it multiplies, if the lanes have slack.
#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    lanes: L,
    vectors: &mut [Vector<L>],
    (i, j): (usize, usize),
    root: L::Factor,
    lazy: bool,
) {
    let (a, b, reduces) = (vectors[i], vectors[j], !(lazy && L::HAS_SLACK));
    (vectors[i], vectors[j]) = if FORWARD {
        let (a, b) = (if reduces { lanes.tighten(a) } else { a }, lanes.multiply(b, root));
        (lanes.add(a, b), lanes.subtract(a, b))
    } else {
        let sum: Vector<L> = lanes.add(a, b);
        (if reduces { lanes.tighten(sum) } else { sum }, lanes.multiply(lanes.subtract(b, a), root))
    };
}

/// The root of `block`, for one direction.
#[inline(always)]
pub(super) fn root<L: Lanes, const FORWARD: bool>(lanes: L, roots: &Roots, block: usize) -> L::Factor {
    lanes.factor(lanes.register().splat(roots.family::<FORWARD>(block, 1)[0]))
}

/// The roots of a block and of its two halves.
#[inline(always)]
fn family<L: Lanes, const FORWARD: bool>(lanes: L, roots: &Roots, block: usize) -> [L::Factor; 3] {
    let halves: &[u64] = roots.family::<FORWARD>(block, 2);
    [
        root::<L, FORWARD>(lanes, roots, block),
        lanes.factor(lanes.register().splat(halves[usize::from(!FORWARD)])),
        lanes.factor(lanes.register().splat(halves[usize::from(FORWARD)])),
    ]
}

/// Repeats a statement for each value, since a loop left rolled would keep its vectors in memory.
macro_rules! unrolled {
    ($name:ident in [$($value:literal),*] $body:block) => {$({
        let $name: usize = $value;
        $body
    })*};
}

/// Two layers on a block whose quarters are two vectors each. Pairs of butterflies hide each other's latency.
#[inline(always)]
fn two_layers<L: Lanes, const FORWARD: bool>(
    lanes: L,
    vectors: &mut [Vector<L>; 8],
    [whole, low, high]: [L::Factor; 3],
) {
    if FORWARD {
        unrolled!(i in [2, 3, 0, 1] { butterfly::<L, FORWARD>(lanes, vectors, (i, i + 4), whole, i >= 2); });
    }
    unrolled!(i in [0, 1] { butterfly::<L, FORWARD>(lanes, vectors, (i, i + 2), low, true); });
    unrolled!(i in [4, 5] { butterfly::<L, FORWARD>(lanes, vectors, (i, i + 2), high, true); });
    if !FORWARD {
        unrolled!(i in [0, 1, 2, 3] { butterfly::<L, FORWARD>(lanes, vectors, (i, i + 4), whole, false); });
    }
}

/// One layer on matching stretches of the halves of a block.
#[inline(always)]
pub(super) fn radix_two<L: Lanes, const FORWARD: bool>(
    lanes: L,
    (low, high): (&mut [u64], &mut [u64]),
    roots: &Roots,
    block: usize,
) {
    let root: L::Factor = root::<L, FORWARD>(lanes, roots, block);
    for (a, b) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let mut vectors: [Vector<L>; 2] = [lanes.load(a), lanes.load(b)];
        butterfly::<L, FORWARD>(lanes, &mut vectors, (0, 1), root, false);
        lanes.store(a, vectors[0]);
        lanes.store(b, vectors[1]);
    }
}

#[inline(always)]
pub(super) fn halves(data: &mut [u64]) -> (&mut [u64], &mut [u64]) {
    data.split_at_mut(data.len() / 2)
}

#[inline(always)]
pub(super) fn quarters(data: &mut [u64]) -> [&mut [u64]; 4] {
    let quarter: usize = data.len() / 4;
    let (low, high) = data.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, &mut d[..quarter]]
}

/// Two layers on matching stretches of the quarters of a block.
#[inline(always)]
pub(super) fn radix_four<L: Lanes, const FORWARD: bool>(
    lanes: L,
    [a, b, c, d]: [&mut [u64]; 4],
    roots: &Roots,
    block: usize,
) {
    let roots: [L::Factor; 3] = family::<L, FORWARD>(lanes, roots, block);
    let low = a.chunks_exact_mut(2 * L::WIDTH).zip(b.chunks_exact_mut(2 * L::WIDTH));
    let high = c.chunks_exact_mut(2 * L::WIDTH).zip(d.chunks_exact_mut(2 * L::WIDTH));
    for ((a, b), (c, d)) in low.zip(high) {
        let parts: [&mut [u64]; 4] = [a, b, c, d];
        let mut vectors: [Vector<L>; 8] = [lanes.load(parts[0]); 8];
        unrolled!(i in [1, 2, 3, 4, 5, 6, 7] { vectors[i] = lanes.load(&parts[i / 2][i % 2 * L::WIDTH..]); });
        two_layers::<L, FORWARD>(lanes, &mut vectors, roots);
        unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7] { lanes.store(&mut parts[i / 2][i % 2 * L::WIDTH..], vectors[i]); });
    }
}

/// The layer at which each of four pairs of vectors holds `count` blocks, side by side.
#[inline(always)]
fn lane_layer<L: Lanes, const FORWARD: bool>(
    lanes: L,
    vectors: &mut [Vector<L>; 8],
    roots: &Roots,
    block: usize,
    count: usize,
) {
    if count > L::WIDTH {
        return;
    }
    let (register, roots) = (lanes.register(), roots.family::<FORWARD>(block, 4 * count));
    let lazy: bool = if FORWARD { count > 1 || L::WIDTH < 8 } else { count == 2 || count == 8 };
    unrolled!(pair in [0, 1, 2, 3] {
        let (i, j): (usize, usize) = (2 * pair, 2 * pair + 1);
        if FORWARD && count > 1 {
            (vectors[i], vectors[j]) = register.exchange(vectors[i], vectors[j], L::WIDTH / count);
        }
        let roots: &[u64] = &roots[if FORWARD { pair } else { 3 - pair } * count..];
        let root: Vector<L> = if count == 1 { register.splat(roots[0]) } else { register.spread(roots, count, !FORWARD) };
        butterfly::<L, FORWARD>(lanes, vectors, (i, j), lanes.factor(root), lazy);
        if !FORWARD && count > 1 {
            (vectors[i], vectors[j]) = register.exchange(vectors[i], vectors[j], L::WIDTH / count);
        }
    });
}

/// Every layer of each block of eight vectors, in registers. The result is tight.
#[inline(always)]
fn last_layers<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], roots: &Roots, first: usize) {
    for (block, data) in (first..).zip(data.chunks_exact_mut(8 * L::WIDTH)) {
        let mut vectors: [Vector<L>; 8] = [lanes.load(data); 8];
        unrolled!(i in [1, 2, 3, 4, 5, 6, 7] { vectors[i] = lanes.load(&data[i * L::WIDTH..]); });
        if !FORWARD {
            unrolled!(count in [8, 4, 2, 1] { lane_layer::<L, FORWARD>(lanes, &mut vectors, roots, block, count); });
        }
        two_layers::<L, FORWARD>(lanes, &mut vectors, family::<L, FORWARD>(lanes, roots, block));
        if FORWARD {
            unrolled!(count in [1, 2, 4, 8] { lane_layer::<L, FORWARD>(lanes, &mut vectors, roots, block, count); });
        }
        unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7] {
            let vector: Vector<L> = if FORWARD { lanes.tighten(vectors[i]) } else { vectors[i] };
            lanes.store(&mut data[i * L::WIDTH..], vector);
        });
    }
}

/// Every layer of a block that fits the first-level cache.
#[inline(always)]
pub(super) fn leaf<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], roots: &Roots, block: usize) {
    let layers: u32 = (data.len() / (8 * L::WIDTH)).ilog2();
    let odd: u32 = layers % 2;
    if !FORWARD {
        last_layers::<L, FORWARD>(lanes, data, roots, block << layers);
    } else if odd == 1 {
        radix_two::<L, FORWARD>(lanes, halves(data), roots, block);
    }
    for pass in 0..layers / 2 {
        let depth: u32 = if FORWARD { odd + 2 * pass } else { layers - 2 - 2 * pass };
        let length: usize = data.len() >> depth;
        for part in 0..1_usize << depth {
            let stretch: &mut [u64] = &mut data[part * length..][..length];
            radix_four::<L, FORWARD>(lanes, quarters(stretch), roots, (block << depth) + part);
        }
    }
    if FORWARD {
        last_layers::<L, FORWARD>(lanes, data, roots, block << layers);
    } else if odd == 1 {
        radix_two::<L, FORWARD>(lanes, halves(data), roots, block);
    }
}

/// A step of the truncated backward transform on tight pairs (a, b), where w is the root of the block.
#[derive(Clone, Copy)]
pub(super) enum Mend {
    /// To (2a − wb, a − wb).
    Cross,
    /// a to 2a − wb.
    Low,
    /// a to (a + wb)/2, given the factor 1/2.
    Mean(u64),
}

#[inline(always)]
pub(super) fn mend<L: Lanes>(
    lanes: L,
    (low, high): (&mut [u64], &mut [u64]),
    step: Mend,
    roots: &Roots,
    block: usize,
) {
    let root: L::Factor = root::<L, true>(lanes, roots, block);
    let half: L::Factor = lanes.constant(if let Mend::Mean(half) = step { half } else { 0 });
    for (low, high) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let (a, product) = (lanes.load(low), lanes.multiply(lanes.load(high), root));
        if let Mend::Mean(_) = step {
            lanes.store(low, lanes.multiply(lanes.add(a, product), half));
            continue;
        }
        let difference: Vector<L> = lanes.tighten(lanes.subtract(a, product));
        lanes.store(low, lanes.tighten(lanes.add(a, difference)));
        if let Mend::Cross = step {
            lanes.store(high, difference);
        }
    }
}
