//! Tables of roots of unity.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use super::buffer::Buffer;
use super::pointwise;
use super::primes::Prime;
use crate::kernel::exact::lanes::{Backend, Field, MAX_WIDTH, with_lanes};
use crate::kernel::exact::word;

/// The most roots that a pass asks for at once.
pub(super) const FAMILY: usize = 4 * MAX_WIDTH;
/// Longer tables are made for each operation, which they add little to.
const LONGEST_KEPT: usize = 1 << 17;
/// The most words of tables that are kept for later calls: 16 MiB.
const MAX_KEPT: usize = 1 << 21;

/// Powers of a root of unity, with their exponents in bit-reversed order, as normal points.
pub(super) struct Roots {
    pub(super) field: Field,
    pub(super) table: Buffer,
    /// The negated inverses of the first roots, last first.
    pub(super) mirrored: [u64; FAMILY],
}

#[derive(Default)]
struct Kept {
    tables: HashMap<(u64, Backend), Arc<Roots>>,
    words: usize,
}

fn kept() -> MutexGuard<'static, Kept> {
    static KEPT: LazyLock<Mutex<Kept>> = LazyLock::new(Mutex::default);
    KEPT.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Roots {
    /// The roots for transforms up to `size`, if the modulus has them. `find` is asked only if none are kept.
    pub(super) fn of(modulus: u64, size: usize, find: impl FnOnce() -> Option<Prime>) -> Option<Arc<Self>> {
        let key: (u64, Backend) = (modulus, Backend::best());
        if let Some(roots) = kept().tables.get(&key).filter(|roots| 2 * roots.table.len() >= size) {
            return Some(Arc::clone(roots));
        }
        let roots: Arc<Self> = Arc::new(Self::new(find()?, size));
        if roots.table.len() <= LONGEST_KEPT {
            let mut kept = kept();
            if kept.words > MAX_KEPT {
                *kept = Kept::default();
            }
            kept.words += roots.table.len() + 2 * FAMILY;
            kept.tables.insert(key, Arc::clone(&roots));
        }
        Some(roots)
    }

    fn new(prime: Prime, size: usize) -> Self {
        let field: Field = Field::new(prime.value);
        let multiply = |a: u64, b: u64| word::multiply(a, b, prime.value);
        // `steps[k]` has order 4 · 2ᵏ and is root number 2ᵏ.
        let mut steps: [u64; 64] = [0; 64];
        let mut root: u64 = prime.root(size);
        for step in steps[..size.ilog2() as usize - 1].iter_mut().rev() {
            (*step, root) = (root, multiply(root, root));
        }
        let mut table: Buffer = Buffer::new(size / 2, size / 2);
        table[0] = field.radix;
        for index in 1..MAX_WIDTH {
            table[index] = multiply(table[index - (1 << index.ilog2())], steps[index.ilog2() as usize]);
        }
        let mut mirrored: [u64; FAMILY] = [prime.value - field.radix; FAMILY];
        with_lanes!(&field, lanes => {
            pointwise::normalise(lanes, &mut table[..MAX_WIDTH]);
            pointwise::normalise(lanes, &mut mirrored);
            for bit in MAX_WIDTH.ilog2()..size.ilog2() - 1 {
                let (earlier, later) = table.split_at_mut(1 << bit);
                pointwise::extend_roots(lanes, later, earlier, field.encode(steps[bit as usize]));
            }
        });
        (1..FAMILY).for_each(|index| mirrored[FAMILY - 1 - index] = table[mirror(index)]);
        Self { field, table, mirrored }
    }

    /// The roots of the `count` blocks that `block` splits into; backward, their negated inverses, last first.
    #[inline(always)]
    pub(super) fn family<const FORWARD: bool>(&self, block: usize, count: usize) -> &[u64] {
        if !FORWARD && block == 0 {
            return &self.mirrored[FAMILY - count..];
        }
        &self.table[if FORWARD { block } else { mirror(block) } * count..][..count]
    }
}

/// The root whose product with root `index` is −1.
#[inline(always)]
fn mirror(index: usize) -> usize {
    index ^ ((1 << index.ilog2()) - 1)
}
