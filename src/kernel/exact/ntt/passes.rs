//! The butterflies of a transform.
//!
//! Block `i` of a layer is a polynomial modulo x²ʰ − `roots[i]`². Its butterflies split it into blocks `2i` and
//! `2i + 1`, modulo xʰ ∓ `roots[i]`. The backward direction is the transpose, with the same roots, so it
//! gives term k of the input at position −k. Forward butterflies keep vectors loose, backward ones tight.

use super::lanes::Lanes;

#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    lanes: L,
    vectors: &mut [L::Vector],
    (i, j): (usize, usize),
    root: L::Factor,
) {
    let (a, b): (L::Vector, L::Vector) = (vectors[i], vectors[j]);
    (vectors[i], vectors[j]) = if FORWARD {
        let (a, b): (L::Vector, L::Vector) = (lanes.tighten(a), lanes.multiply(b, root));
        (lanes.add(a, b), lanes.subtract(a, b))
    } else {
        (lanes.tighten(lanes.add(a, b)), lanes.multiply(lanes.subtract(a, b), root))
    };
}

/// The roots of a block and of its two halves.
#[inline(always)]
fn family<L: Lanes>(lanes: L, roots: &[u64], block: usize) -> [L::Factor; 3] {
    let halves: &[u64] = &roots[2 * block..2 * block + 2];
    [
        lanes.factor(lanes.repeat(&roots[block..], 1)),
        lanes.factor(lanes.repeat(halves, 1)),
        lanes.factor(lanes.repeat(&halves[1..], 1)),
    ]
}

/// Two layers on the four vectors at `first`, `first + step` and so on.
#[inline(always)]
fn two_layers<L: Lanes, const FORWARD: bool>(
    lanes: L,
    vectors: &mut [L::Vector],
    (first, step): (usize, usize),
    [whole, low, high]: [L::Factor; 3],
) {
    let [a, b, c, d]: [usize; 4] = [first, first + step, first + 2 * step, first + 3 * step];
    if FORWARD {
        butterfly::<L, FORWARD>(lanes, vectors, (a, c), whole);
        butterfly::<L, FORWARD>(lanes, vectors, (b, d), whole);
    }
    butterfly::<L, FORWARD>(lanes, vectors, (a, b), low);
    butterfly::<L, FORWARD>(lanes, vectors, (c, d), high);
    if !FORWARD {
        butterfly::<L, FORWARD>(lanes, vectors, (a, c), whole);
        butterfly::<L, FORWARD>(lanes, vectors, (b, d), whole);
    }
}

#[inline(always)]
fn radix_two<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], roots: &[u64], block: usize) {
    let root: L::Factor = lanes.factor(lanes.repeat(&roots[block..], 1));
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (a, b) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let mut vectors: [L::Vector; 2] = [lanes.load(a), lanes.load(b)];
        butterfly::<L, FORWARD>(lanes, &mut vectors, (0, 1), root);
        lanes.store(a, vectors[0]);
        lanes.store(b, vectors[1]);
    }
}

#[inline(always)]
pub(super) fn quarters(data: &mut [u64]) -> [&mut [u64]; 4] {
    let quarter: usize = data.len() / 4;
    let (low, high) = data.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, d]
}

/// Two layers on matching stretches of the quarters of a block.
#[inline(always)]
pub(super) fn radix_four<L: Lanes, const FORWARD: bool>(
    lanes: L,
    [a, b, c, d]: [&mut [u64]; 4],
    roots: &[u64],
    block: usize,
) {
    let roots: [L::Factor; 3] = family(lanes, roots, block);
    let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
    let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
    for ((a, b), (c, d)) in low.zip(high) {
        let mut vectors: [L::Vector; 4] = [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)];
        two_layers::<L, FORWARD>(lanes, &mut vectors, (0, 1), roots);
        lanes.store(a, vectors[0]);
        lanes.store(b, vectors[1]);
        lanes.store(c, vectors[2]);
        lanes.store(d, vectors[3]);
    }
}

/// Repeats a statement for each value, since a loop left rolled would keep its vectors in memory.
macro_rules! unrolled {
    ($name:ident in [$($value:literal),*] $body:block) => {$({
        let $name: usize = $value;
        $body
    })*};
}

/// The layer at which each of four pairs of vectors holds `count` blocks, interleaved lane by lane.
#[inline(always)]
fn lane_layer<L: Lanes, const FORWARD: bool>(
    lanes: L,
    vectors: &mut [L::Vector; 8],
    roots: &[u64],
    block: usize,
    count: usize,
) {
    if count > L::WIDTH {
        return;
    }
    let roots: &[u64] = &roots[4 * block * count..][..4 * count];
    unrolled!(pair in [0, 1, 2, 3] {
        let (i, j): (usize, usize) = (2 * pair, 2 * pair + 1);
        if FORWARD && count > 1 {
            (vectors[i], vectors[j]) = lanes.zip(vectors[i], vectors[j]);
        }
        let root: L::Factor = lanes.factor(lanes.repeat(&roots[pair * count..], count));
        butterfly::<L, FORWARD>(lanes, vectors, (i, j), root);
        if !FORWARD && count > 1 {
            (vectors[i], vectors[j]) = lanes.unzip(vectors[i], vectors[j]);
        }
    });
}

/// Every layer of each block of eight vectors, in registers. The result is tight.
#[inline(always)]
fn last_layers<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], roots: &[u64], first: usize) {
    for (block, data) in (first..).zip(data.chunks_exact_mut(8 * L::WIDTH)) {
        let mut vectors: [L::Vector; 8] = [lanes.load(data); 8];
        unrolled!(i in [1, 2, 3, 4, 5, 6, 7] { vectors[i] = lanes.load(&data[i * L::WIDTH..]); });
        if !FORWARD {
            unrolled!(count in [8, 4, 2, 1] { lane_layer::<L, FORWARD>(lanes, &mut vectors, roots, block, count); });
        }
        let family: [L::Factor; 3] = family(lanes, roots, block);
        unrolled!(i in [0, 1] { two_layers::<L, FORWARD>(lanes, &mut vectors, (i, 2), family); });
        if FORWARD {
            unrolled!(count in [1, 2, 4, 8] { lane_layer::<L, FORWARD>(lanes, &mut vectors, roots, block, count); });
        }
        unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7] {
            let vector: L::Vector = if FORWARD { lanes.tighten(vectors[i]) } else { vectors[i] };
            lanes.store(&mut data[i * L::WIDTH..], vector);
        });
    }
}

/// Every layer of a block that fits the first-level cache.
#[inline(always)]
pub(super) fn leaf<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], roots: &[u64], block: usize) {
    let layers: u32 = (data.len() / (8 * L::WIDTH)).ilog2();
    let odd: u32 = layers % 2;
    if !FORWARD {
        last_layers::<L, FORWARD>(lanes, data, roots, block << layers);
    } else if odd == 1 {
        radix_two::<L, FORWARD>(lanes, data, roots, block);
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
        radix_two::<L, FORWARD>(lanes, data, roots, block);
    }
}
