//! One line of the table.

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
