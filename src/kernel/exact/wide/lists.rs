//! Arithmetic on lists of wide residues, for the long steps.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::{Natural, WideModulus};
use crate::kernel::exact::lanes::Backend;
use crate::kernel::exact::ntt::{Convolver, Cyclic, MIN_SIZE, Spectrum, in_pieces, size_for_window};
use crate::kernel::exact::residue::{Arithmetic, Residue};
use crate::kernel::exact::window::Window;
use crate::kernel::pages::reserved;

/// The transforms of a product have the fixed cost of about this many more terms.
const PRODUCT_START_TERMS: usize = 16;
/// The small numbers among which a square root of −1 is sought.
const TURN_BASES: Range<u64> = 2..64;

/// Arithmetic on reduced residues, with transforms up to some size.
pub(crate) struct WideResidues {
    modulus: Arc<WideModulus>,
    size: usize,
    /// Made on first use, since short work has none.
    convolver: OnceLock<Convolver>,
}

impl WideResidues {
    pub(crate) fn new(modulus: &Arc<WideModulus>, size: usize) -> Self {
        Self { modulus: Arc::clone(modulus), size, convolver: OnceLock::new() }
    }

    /// Ready for the terms at `indices` of a product of factors with these lengths.
    pub(super) fn for_product(
        modulus: &Arc<WideModulus>,
        lengths: [usize; 2],
        indices: &Range<usize>,
    ) -> Self {
        let window: Option<Window> = Window::new(lengths[0], lengths[1], indices);
        Self::new(modulus, window.map_or(0, |window: Window| size_for_window(&window)))
    }

    /// The terms at `indices` of `left · right`, from products of pieces with at most `longest` terms.
    pub(crate) fn bounded_product(
        modulus: &Arc<WideModulus>,
        [left, right]: [&[Natural]; 2],
        indices: Range<usize>,
        longest: usize,
    ) -> Vec<Natural> {
        let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
        if long.len() <= longest || indices.is_empty() {
            return Self::for_product(modulus, [left.len(), right.len()], &indices)
                .product(left, right, indices);
        }
        let (low, high) = long.split_at(long.len() / 2);
        let mut terms: Vec<Natural> = Self::bounded_product(modulus, [low, short], indices.clone(), longest);
        let reached: Range<usize> =
            indices.start.saturating_sub(low.len())..indices.end.saturating_sub(low.len());
        let upper: Vec<Natural> = Self::bounded_product(modulus, [high, short], reached, longest);
        Self::new(modulus, 0).add(&mut terms[indices.len() - upper.len()..], &upper);
        terms
    }
}

impl Arithmetic for WideResidues {
    type Term = Natural;
    type Sum = Natural;

    const START_TERMS: usize = 24;
    const LEAST_BLOCK: usize = MIN_SIZE / 2;

    /// The primes suffice for any count.
    fn resized(&self, size: usize, _: usize) -> Self {
        Self::new(&self.modulus, size)
    }

    /// A pair is quadratic in the limbs. A term has a linear share of transforms, and quadratic conversions.
    fn pairs_per_term(&self) -> usize {
        let (width, slowness): (usize, usize) = (self.modulus.width(), Backend::best().slowness());
        3 + 2 * slowness + (24 + 32 * slowness) / (width + 1)
    }

    fn term_words(&self) -> usize {
        size_of::<Natural>() / size_of::<u64>() + self.modulus.width()
    }

    fn of_word(&self, word: u64) -> Natural {
        self.modulus.of_word(word)
    }

    #[inline]
    fn plus(&self, left: &Natural, right: &Natural) -> Natural {
        self.modulus.plus(left, right)
    }

    #[inline]
    fn minus(&self, left: &Natural, right: &Natural) -> Natural {
        self.modulus.minus(left, right)
    }

    #[inline]
    fn times(&self, left: &Natural, right: &Natural) -> Natural {
        self.modulus.times(left, right)
    }

    fn halved(&self, term: &Natural) -> Natural {
        self.modulus.halved(term)
    }

    fn raised(&self, base: &Natural, exponent: u64) -> Natural {
        self.modulus.raised(base, &exponent.into())
    }

    fn inverse(&self, term: &Natural) -> Option<Natural> {
        self.modulus.inverse(term)
    }

    fn is_odd(&self) -> bool {
        self.modulus.value().bit(0)
    }

    /// It costs a power, so it is sought only for transforms that are as long as the modulus has bits.
    fn quarter_turn(&self) -> Option<Natural> {
        let modulus: &WideModulus = &self.modulus;
        if !self.is_odd() || modulus.value().bit(1) || (self.size as u64) < modulus.value().bits() {
            return None;
        }
        let base: Natural =
            TURN_BASES.map(|word| self.of_word(word)).find(|base| modulus.jacobi(base) == -1)?;
        let root: Natural = modulus.raised(&base, &(modulus.value() >> 2));
        (self.negative(&self.times(&root, &root)) == Natural::ONE).then_some(root)
    }

    /// 1/k is (k − 1)!/k!, and the factorials take only products by a word.
    fn inverses(&self, length: usize) -> Option<Vec<Natural>> {
        let (mut table, mut factorial): (Vec<Natural>, Natural) = (reserved(length), Natural::ONE);
        for index in 0..length as u64 {
            let next: Natural = self.modulus.times_word(&factorial, index.max(1));
            table.push(std::mem::replace(&mut factorial, next));
        }
        let mut inverse: Natural = self.inverse(&factorial)?;
        for (index, entry) in table.iter_mut().enumerate().skip(1).rev() {
            *entry = self.times(entry, &inverse);
            inverse = self.modulus.times_word(&inverse, index as u64);
        }
        Some(table)
    }

    fn theta(&self, terms: &[Natural]) -> Vec<Natural> {
        let mut scaled: Vec<Natural> = reserved(terms.len());
        scaled.extend(
            terms.iter().enumerate().map(|(index, term)| self.modulus.times_word(term, index as u64)),
        );
        scaled
    }

    #[inline]
    fn sum<'a>(&self, count: usize, pair: impl Fn(usize) -> (&'a Natural, &'a Natural)) -> Natural {
        self.modulus.sum(count, pair)
    }

    #[inline(never)]
    fn dot(&self, left: &[Natural], right: &[Natural]) -> Natural {
        let right: &[Natural] = &right[..left.len()];
        self.sum(left.len(), |index: usize| (&left[index], &right[left.len() - 1 - index]))
    }

    fn gather_term(&self, sum: &mut Natural, left: &[Natural], right: &[Natural], index: usize) {
        self.gather(sum, &self.term(left, right, index));
    }

    fn gather(&self, sum: &mut Natural, term: &Natural) {
        *sum = self.plus(sum, term);
    }

    fn total(&self, sum: Natural) -> Natural {
        sum
    }

    fn convolver(&self) -> &Convolver {
        self.convolver.get_or_init(|| Convolver::of_primes(&self.modulus.passage().primes, self.size))
    }

    fn spectrum(&self, terms: &[Natural], size: usize) -> Spectrum {
        let rows: Vec<Vec<u64>> = self.modulus.rows(terms);
        self.convolver().spectrum_of_rows(&|prime: usize| &rows[prime], size)
    }

    fn cyclic(&self, terms: &[Natural], other: Option<&Spectrum>, size: usize) -> Cyclic {
        let rows: Vec<Vec<u64>> = self.modulus.rows(terms);
        self.convolver().multiply_rows(&|prime: usize| &rows[prime], other, size)
    }

    fn read_into(&self, cyclic: &Cyclic, start: usize, terms: &mut [Natural]) {
        self.modulus.read(self.convolver(), cyclic, start, terms);
    }

    fn product(&self, left: &[Natural], right: &[Natural], indices: Range<usize>) -> Vec<Natural> {
        let mut terms: Vec<Natural> = Natural::zeros(indices.len());
        let Some(window) = Window::new(left.len(), right.len(), &indices) else { return terms };
        let is_square: bool = std::ptr::eq(left, right);
        let longest: usize = window.left.len().max(window.right.len()).max(window.indices.len());
        let allowance: usize = self.pairs_per_term() * (PRODUCT_START_TERMS + longest);
        if window.pairs() <= (allowance + usize::from(is_square) * allowance / 3) as f64 {
            for (term, index) in terms[..window.indices.len()].iter_mut().zip(indices) {
                *term = if is_square { self.square_term(left, index) } else { self.term(left, right, index) };
            }
            return terms;
        }
        let mut done: usize = 0;
        in_pieces(
            (left, right),
            &window,
            |short: &[Natural], size: usize| self.spectrum(short, size),
            |piece: &[Natural], other: Option<&Spectrum>, size: usize| self.cyclic(piece, other, size),
            |cyclic: &Cyclic, range: Range<usize>| {
                self.read_into(cyclic, range.start, &mut terms[done..done + range.len()]);
                done += range.len();
            },
        );
        terms
    }
}
