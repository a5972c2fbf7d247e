//! The products f·Bₙ by their own recurrence, for enclosures.
//!
//! A dot product of Bₙ with f cancels more bits with every n. Enclosures would lose them anew at each step, and so
//! O(n²) bits in all. Here a step loses only what it cancels itself.

use std::collections::VecDeque;

use crate::tower::Ring;

#[derive(Clone)]
pub(super) struct Tableau<C> {
    /// The first is f itself. All end at the same index.
    rows: Vec<Row<C>>,
    length: usize,
}

/// (1 − `linear`·x) times the row before, less `factor`·x^`exponent` times the one before that.
#[derive(Clone)]
struct Row<C> {
    factor: C,
    linear: C,
    exponent: usize,
    /// The last terms, as far back as later rows need them.
    terms: VecDeque<C>,
}

impl<C: Ring> Tableau<C> {
    pub(super) fn new(context: &C::Context) -> Self {
        let zero: C = C::zero_in(context);
        Self {
            rows: vec![Row { factor: zero.clone(), linear: zero, exponent: 0, terms: VecDeque::new() }],
            length: 0,
        }
    }

    /// A term of the last row, if it is kept.
    pub(super) fn last(&self, index: usize) -> Option<&C> {
        self.get(self.rows.len() - 1, index)
    }

    /// Takes the next coefficient of f.
    pub(super) fn extend(&mut self, coefficient: C) {
        self.length += 1;
        self.rows[0].terms.push_back(coefficient);
        for row in 1..self.rows.len() {
            let term: C = self.term(row, self.length - 1);
            self.rows[row].terms.push_back(term);
            if let Some(older) = row.checked_sub(2) {
                let surplus: usize = self.rows[older].terms.len().saturating_sub(self.rows[row].exponent + 1);
                self.rows[older].terms.drain(..surplus);
            }
        }
    }

    /// Adds the row that a step at `index` makes.
    pub(super) fn step(&mut self, index: usize, factor: C, linear: C, exponent: usize) {
        self.rows.push(Row { factor, linear, exponent, terms: VecDeque::new() });
        let row: usize = self.rows.len() - 1;
        self.rows[row].terms = (index + 1..self.length).map(|at: usize| self.term(row, at)).collect();
    }

    fn get(&self, row: usize, index: usize) -> Option<&C> {
        let terms: &VecDeque<C> = &self.rows[row].terms;
        terms.get((index + terms.len()).checked_sub(self.length)?)
    }

    fn term(&self, row: usize, index: usize) -> C {
        let Row { factor, linear, exponent, .. } = &self.rows[row];
        let kept = |row: usize, index: usize| {
            self.get(row, index).expect("a row is kept from its first residual on")
        };
        let mut term: C = kept(row - 1, index).clone();
        if !linear.is_known_zero() {
            term -= &(linear.clone() * kept(row - 1, index - 1));
        }
        if row > 1 {
            term -= &(factor.clone() * kept(row - 2, index - exponent));
        }
        term
    }
}
