//! One line of the table.

use rug::Integer;
use rug::integer::Order;

use crate::meter::Meter;

/// A piece of work that both sides do at some length.
pub struct Row {
    /// The coefficient type. Rows of one group share a geometric mean and a plot.
    pub group: &'static str,
    pub work: &'static str,
    pub length: usize,
    /// The greatest acceptable ratio of our time to the peer's.
    pub target: f64,
    /// Whether this row stands for its group in the growth table and the plot.
    pub is_typical: bool,
    /// Makes the inputs for a length, and calls [`Meter::compare`] once.
    pub run: Box<dyn Fn(usize, &mut Meter)>,
}

impl Row {
    pub fn new(
        group: &'static str,
        work: &'static str,
        length: usize,
        target: f64,
        run: impl Fn(usize, &mut Meter) + 'static,
    ) -> Self {
        Self { group, work, length, target, is_typical: false, run: Box::new(run) }
    }

    /// Marks this as the row that stands for its group.
    pub fn typical(self) -> Self {
        Self { is_typical: true, ..self }
    }

    /// What filters are matched against.
    pub fn name(&self) -> String {
        format!("{} {} {}", self.group, self.work, self.length)
    }
}

/// A seeded stream of words, so that every run has the same inputs.
pub fn random_words(seed: u64) -> impl Iterator<Item = u64> {
    (1_u64..).map(move |index: u64| {
        let mixed: u64 = (index ^ seed << 40).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed: u64 = (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (mixed ^ mixed >> 29).wrapping_mul(0x94d0_49bb_1331_11eb) ^ mixed >> 32
    })
}

/// Draws from [`random_words`].
pub struct Random(Box<dyn Iterator<Item = u64>>);

impl Random {
    pub fn new(seed: u64) -> Self {
        // The stream itself takes only 24 bits of a seed.
        Self(Box::new(random_words(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40)))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next().expect("the stream is endless")
    }

    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn log_uniform(&mut self, least: f64, greatest: f64) -> f64 {
        least * (greatest / least).powf(self.word() as f64 / u64::MAX as f64)
    }

    /// An integer from 1 to 2^`bits`.
    pub fn positive(&mut self, bits: u32) -> Integer {
        let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        (Integer::from_digits(&words, Order::Lsf) >> (64 * words.len() as u32 - bits)) + 1
    }
}
