//! The number-theoretic transform modulo one prime.

use super::buffer::Buffer;
use super::lanes::{Backend, MAX_WIDTH, with_lanes};
use super::passes::{leaf, quarters, radix_four};
use super::pointwise::{self, Before};
use super::primes::Prime;
use crate::kernel::exact::word;
use crate::kernel::threads;

/// The smallest transform: eight of the widest vectors.
pub(crate) const MIN_SIZE: usize = 8 * MAX_WIDTH;
/// Blocks up to this size are finished layer by layer within the first-level cache.
const LEAF_SIZE: usize = 1 << 12;
/// A long pass is shared between threads in stretches of this length.
const STRETCH: usize = 1 << 13;

/// Vector arithmetic modulo an odd number below 2⁵⁰.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(crate) prime: u64,
    /// The inverse of the prime modulo 2⁶⁴.
    pub(crate) inverse: u64,
    /// What each product of lanes is divided by.
    radix: u64,
    pub(super) backend: Backend,
}

impl Field {
    pub(crate) fn new(prime: u64) -> Self {
        let backend: Backend = Backend::best();
        let refine = |inverse: u64, _| inverse.wrapping_mul(2_u64.wrapping_sub(prime.wrapping_mul(inverse)));
        let radix: u64 = ((1_u128 << backend.radix_bits()) % u128::from(prime)) as u64;
        Self { prime, inverse: (0..5).fold(prime, refine), radix, backend }
    }

    /// The factor that multiplies lanes by `word`.
    fn encode(&self, word: u64) -> u64 {
        word::multiply(word, self.radix, self.prime)
    }

    /// Multiplies reduced words by `factor`.
    pub(crate) fn scale(&self, words: &mut [u64], factor: u64) {
        let factor: u64 = self.encode(factor);
        with_lanes!(self, lanes => pointwise::scale(lanes, words, Before::Nothing, factor));
    }

    /// Multiplies reduced words by those of `other`, which is at least as long.
    pub(crate) fn multiply_each(&self, words: &mut [u64], other: &[u64]) {
        let factor: u64 = self.encode(self.radix);
        with_lanes!(self, lanes => pointwise::scale(lanes, words, Before::Multiply(other), factor));
    }

    /// Sets reduced words to `(words − other) · factor`, for `other` below twice the prime.
    pub(super) fn eliminate(&self, words: &mut [u64], other: &[u64], factor: u64) {
        let factor: u64 = self.encode(factor);
        with_lanes!(self, lanes => pointwise::scale(lanes, words, Before::Subtract(other), factor));
    }

    /// Multiplies points by those of `other`, or by themselves.
    pub(super) fn multiply_points(&self, data: &mut [u64], other: Option<&[u64]>) {
        with_lanes!(self, lanes => pointwise::multiply(lanes, data, other));
    }

    pub(super) fn add_products(&self, data: &mut [u64], left: &[u64], right: &[u64]) {
        with_lanes!(self, lanes => pointwise::add_products(lanes, data, left, right));
    }
}

/// Transforms of every size from [`MIN_SIZE`] up to a greatest one.
///
/// The first half of a transform is the transform of half the size.
pub(super) struct Transform {
    pub(super) field: Field,
    /// Powers of a root of unity, with their exponents in bit-reversed order.
    roots: Buffer,
    /// The factor 2³², where inputs may reach twice the prime.
    high_factor: Option<u64>,
}

impl Transform {
    /// `largest` bounds the words that will be transformed; if it reaches twice the prime, that is above 2³².
    pub(super) fn new(prime: Prime, size: usize, largest: u64) -> Self {
        let field: Field = Field::new(prime.value);
        let multiply = |a: u64, b: u64| word::multiply(a, b, prime.value);
        // `steps[k]` has order 4 · 2ᵏ and is root number 2ᵏ.
        let mut steps: [u64; 64] = [0; 64];
        let mut root: u64 = prime.root(size);
        for step in steps[..size.ilog2() as usize - 1].iter_mut().rev() {
            (*step, root) = (root, multiply(root, root));
        }
        let mut roots: Buffer = Buffer::new(size / 2, size / 2);
        roots[0] = field.radix;
        for index in 1..MAX_WIDTH {
            roots[index] = multiply(roots[index - (1 << index.ilog2())], steps[index.ilog2() as usize]);
        }
        with_lanes!(&field, lanes => pointwise::normalise(lanes, &mut roots[..MAX_WIDTH]));
        for bit in MAX_WIDTH.ilog2()..size.ilog2() - 1 {
            let (earlier, later) = roots.split_at_mut(1 << bit);
            let factor: u64 = field.encode(steps[bit as usize]);
            with_lanes!(&field, lanes => pointwise::extend_roots(lanes, later, earlier, factor));
        }
        Self { field, roots, high_factor: (largest >= 2 * prime.value).then(|| field.encode(1 << 32)) }
    }

    /// Sets `data` to block `block` of the transform of `words`, which is no longer. The whole is block 0.
    pub(super) fn forward(&self, data: &mut [u64], words: &[u64], block: usize) {
        let half: usize = data.len() / 2;
        if words.len() <= half && half >= MIN_SIZE {
            // A polynomial this short is its own remainder in both halves.
            let halves = (2 * block..).zip(data.chunks_exact_mut(half));
            return threads::for_each(8 * half, halves, |(block, data)| self.forward(data, words, block));
        }
        with_lanes!(&self.field, lanes => pointwise::enter(lanes, data, words, self.high_factor));
        self.descend::<true>(data, block, &|_, _| ());
    }

    /// Transforms a product back. `fill` first makes each stretch of it, given its offset, while in the cache.
    pub(super) fn backward(&self, data: &mut [u64], fill: &(dyn Fn(&mut [u64], usize) + Sync)) {
        self.descend::<false>(data, 0, fill);
    }

    /// Sets `words` to the reduced terms from `start` on of a product that was transformed back.
    pub(super) fn read(&self, data: &[u64], start: usize, words: &mut [u64]) {
        let Field { prime, radix, .. } = self.field;
        let inverse_size: u64 = prime - ((prime - 1) >> data.len().ilog2());
        let factor: u64 = self.field.encode(word::multiply(radix, inverse_size, prime));
        let (constant, rest) = words.split_at_mut(usize::from(start == 0).min(words.len()));
        for (words, data) in [(constant, &data[..1]), (rest, &data[..=data.len() - start.max(1)])] {
            with_lanes!(&self.field, lanes => pointwise::leave_reversed(lanes, words, data, factor));
        }
    }

    /// Goes depth first, so that each block is finished in the nearest cache that holds it.
    fn descend<const FORWARD: bool>(
        &self,
        data: &mut [u64],
        block: usize,
        fill: &(dyn Fn(&mut [u64], usize) + Sync),
    ) {
        let (size, roots): (usize, &[u64]) = (data.len(), &self.roots);
        if size <= LEAF_SIZE {
            fill(data, block * size);
            return with_lanes!(&self.field, lanes => leaf::<_, FORWARD>(lanes, data, roots, block));
        }
        let pass = |data: &mut [u64]| {
            let [a, b, c, d] = quarters(data).map(|quarter: &mut [u64]| quarter.chunks_mut(STRETCH));
            threads::for_each(size, a.zip(b).zip(c.zip(d)), |((a, b), (c, d))| {
                with_lanes!(&self.field, lanes => radix_four::<_, FORWARD>(lanes, [a, b, c, d], roots, block));
            });
        };
        if FORWARD {
            pass(data);
        }
        let parts = (4 * block..).zip(quarters(data));
        threads::for_each(4 * size, parts, |(block, data)| self.descend::<FORWARD>(data, block, fill));
        if !FORWARD {
            pass(data);
        }
    }
}
