//! Lehmer's method: many steps of Euclid's algorithm from the leading words alone.
//!
//! Let (a, b) = M (a′, b′) after some steps. Whatever digits follow those of a and b, they move a′ and b′ by
//! less than the largest entry of M, which is at most a / a′. So the steps hold for the longer numbers too
//! while b′ and a′ − b′ stay above twice that bound.

/// The product of the matrices `[[q, 1], [1, 0]]` for a run of quotients. Entries are below 2⁶³.
#[derive(Clone, Copy, Debug)]
pub(super) struct WordMatrix {
    pub(super) entries: [u64; 4],
    /// Whether the run has odd length, which makes the determinant −1.
    pub(super) odd: bool,
}

impl WordMatrix {
    const IDENTITY: Self = Self { entries: [1, 0, 0, 1], odd: false };

    fn is_identity(&self) -> bool {
        self.entries[1] == 0
    }

    fn times(&self, right: &Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.entries, right.entries);
        Self {
            entries: [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h],
            odd: self.odd != right.odd,
        }
    }

    /// The remainders that the run leaves of two double words.
    fn reduce_double(&self, a: u128, b: u128) -> (u128, u128) {
        let [m00, m01, m10, m11] = self.entries.map(u128::from);
        let first: u128 = m11.wrapping_mul(a).wrapping_sub(m01.wrapping_mul(b));
        let second: u128 = m00.wrapping_mul(b).wrapping_sub(m10.wrapping_mul(a));
        if self.odd { (first.wrapping_neg(), second.wrapping_neg()) } else { (first, second) }
    }

    /// Replaces two equally long numbers by the remainders that the run leaves.
    pub(super) fn reduce(&self, a: &mut [u64], b: &mut [u64]) {
        let [m00, m01, m10, m11] = self.entries;
        if self.odd {
            cross_subtract::<true>(a, b, [m01, m11, m10, m00]);
        } else {
            cross_subtract::<false>(a, b, [m11, m01, m00, m10]);
        }
    }

    /// Multiplies a matrix of four equally long numbers by this one, on the right.
    pub(super) fn multiply_onto(&self, matrix: &mut [Vec<u64>; 4]) {
        let [a, b, c, d] = matrix;
        let carries: [[u64; 2]; 2] = [self.multiply_row(a, b), self.multiply_row(c, d)];
        if carries != [[0; 2]; 2] {
            matrix.iter_mut().zip(carries.as_flattened()).for_each(|(entry, carry)| entry.push(*carry));
        }
    }

    /// Returns the words that the row carries out.
    #[inline]
    pub(super) fn multiply_row(&self, left: &mut [u64], right: &mut [u64]) -> [u64; 2] {
        let [m00, m01, m10, m11] = self.entries.map(u128::from);
        let mut carries: [u64; 2] = [0; 2];
        for (left_word, right_word) in left.iter_mut().zip(right) {
            let (x, y): (u128, u128) = ((*left_word).into(), (*right_word).into());
            let first: u128 = x * m00 + y * m10 + u128::from(carries[0]);
            let second: u128 = x * m01 + y * m11 + u128::from(carries[1]);
            (*left_word, *right_word) = (first as u64, second as u64);
            carries = [(first >> 64) as u64, (second >> 64) as u64];
        }
        carries
    }
}

/// Sets (a, b) to (p·x − q·y, r·y − s·x), where (x, y) is (a, b), or (b, a) if `SWAP`.
#[inline]
fn cross_subtract<const SWAP: bool>(a: &mut [u64], b: &mut [u64], [p, q, r, s]: [u64; 4]) {
    let wide = |left: u64, right: u64| (u128::from(left) * u128::from(right)) as i128;
    let (mut first, mut second): (i128, i128) = (0, 0);
    for (a_word, b_word) in a.iter_mut().zip(b) {
        let (x, y): (u64, u64) = if SWAP { (*b_word, *a_word) } else { (*a_word, *b_word) };
        first += wide(p, x) - wide(q, y);
        second += wide(r, y) - wide(s, x);
        (*a_word, *b_word) = (first as u64, second as u64);
        first >>= 64;
        second >>= 64;
    }
    debug_assert!(first == 0 && second == 0);
}

/// Steps on single words while the second and the difference stay at least `floor`, itself at least 2³³.
#[inline]
fn word_steps(mut a: u64, mut b: u64, floor: u64, emit: &mut impl FnMut(u64)) -> WordMatrix {
    let mut matrix: WordMatrix = WordMatrix::IDENTITY;
    while b >= floor {
        let (quotient, remainder): (u64, u64) = (a / b, a % b);
        if remainder < floor || b - remainder < floor {
            break;
        }
        emit(quotient);
        (a, b) = (b, remainder);
        let [m00, m01, m10, m11] = matrix.entries;
        matrix =
            WordMatrix { entries: [m00 * quotient + m01, m00, m10 * quotient + m11, m10], odd: !matrix.odd };
    }
    matrix
}

/// Emits the quotients that the leading 128 bits of `a ≥ b` prove, keeping the second remainder and the
/// difference of the two at least 2^`floor_bits`. The slices are equally long, and `a` has no leading zero.
#[inline]
pub(super) fn leading_steps(
    a: &[u64],
    b: &[u64],
    floor_bits: u64,
    emit: &mut impl FnMut(u64),
) -> Option<WordMatrix> {
    let dropped: u64 = bit_length(a).saturating_sub(128);
    let (mut x, mut y): (u128, u128) = (double_word_at(a, dropped), double_word_at(b, dropped));
    // Each truncation may cost half of the floor, so each level asks for one more bit.
    let double_floor: u64 = (floor_bits + 1).saturating_sub(dropped).max(if dropped > 0 { 65 } else { 0 });
    let mut matrix: WordMatrix = WordMatrix::IDENTITY;
    for _ in 0..2 {
        let shift: u32 = 64_u32.saturating_sub(x.leading_zeros());
        let word_floor: u64 = (double_floor + 1).saturating_sub(shift.into()).max(33);
        if word_floor > 63 {
            break;
        }
        let run: WordMatrix = word_steps((x >> shift) as u64, (y >> shift) as u64, 1 << word_floor, emit);
        (x, y) = run.reduce_double(x, y);
        matrix = matrix.times(&run);
    }
    (!matrix.is_identity()).then_some(matrix)
}

/// The bits in a number that has no leading zero word.
pub(super) fn bit_length(words: &[u64]) -> u64 {
    words.last().map_or(0, |top: &u64| 64 * words.len() as u64 - u64::from(top.leading_zeros()))
}

/// The 128 bits from position `low` upward.
#[inline]
fn double_word_at(words: &[u64], low: u64) -> u128 {
    let (index, shift): (usize, u32) = ((low / 64) as usize, (low % 64) as u32);
    let word = |offset: usize| u128::from(words.get(index + offset).copied().unwrap_or(0));
    (word(0) | word(1) << 64) >> shift | word(2) << 64 << (63 - shift) << 1
}

/// Drops the leading zero words of `a`, and as many from `b`, which is no greater.
#[inline]
pub(super) fn trim_pair(a: &mut Vec<u64>, b: &mut Vec<u64>) {
    while a.last() == Some(&0) {
        a.pop();
        b.pop();
    }
}
