//! All the input of one trial of a law.

use super::shrink::{Edit, halvings, shorter};
use super::{Kind, Limits, Random, Recipe, Sample};

/// Shrinking stops after so many trials.
const MOST_SHRINKING_TRIALS: usize = 3000;

/// What a law does with its input, which decides how much input it can bear.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::laws) enum Scope {
    Numbers,
    /// Series whose exact terms stay about as long as those of the input.
    Products,
    /// Series whose exact terms grow with the index.
    Recurrences,
    /// Series that cost cubic time when computed naively, and whose inexact terms grow geometrically.
    Compositions,
}

impl Scope {
    /// Draws how many terms to compare.
    pub fn order(self, is_long: bool, random: &mut Random, limits: &Limits) -> usize {
        let longest: usize = self.longest(limits).max(1);
        if is_long { longest - random.below(longest / 2) } else { random.count(longest) }
    }

    pub fn recipe(self, kind: Kind, order: usize, random: &mut Random, limits: &Limits) -> Recipe {
        match self {
            Self::Numbers => Recipe::number(kind, random, limits),
            _ => Recipe::series(kind, order, self.bits(order, limits), random, limits),
        }
    }

    fn longest(self, limits: &Limits) -> usize {
        match self {
            Self::Numbers => 1,
            Self::Products | Self::Recurrences => limits.length,
            Self::Compositions => limits.length.min(3 * limits.length.isqrt()).min(limits.spread() as usize),
        }
    }

    fn bits(self, order: usize, limits: &Limits) -> usize {
        let budget: usize = match self {
            Self::Numbers | Self::Products => 16 * limits.bits,
            Self::Recurrences => limits.bits,
            Self::Compositions => limits.bits / 4,
        };
        (budget / order).min(limits.bits).max(2)
    }
}

#[derive(Clone, Debug)]
pub(in crate::laws) struct Case {
    scope: Scope,
    /// How many terms the law compares.
    pub order: usize,
    pub inputs: Vec<Recipe>,
    /// The seed of the law's further choices, such as an exponent.
    pub seed: u64,
}

impl Case {
    /// Draws case `index`. Of every four, one is among the longest.
    pub fn new(scope: Scope, kinds: &[Kind], index: usize, random: &mut Random, limits: &Limits) -> Self {
        let order: usize = scope.order(index % 4 == 3, random, limits);
        let recipe = |kind: &Kind| scope.recipe(*kind, order, random, limits);
        Self { scope, order, inputs: kinds.iter().map(recipe).collect(), seed: random.word() }
    }

    /// The simplest case found that `fails` too.
    pub fn shrunk(mut self, fails: &mut dyn FnMut(&Self) -> bool) -> Self {
        let mut trials: usize = 0;
        loop {
            let (mut position, mut has_shrunk): (usize, bool) = (0, false);
            let mut steps: Vec<(Option<usize>, Edit)> = self.steps();
            while position < steps.len() && trials < MOST_SHRINKING_TRIALS {
                trials += 1;
                let candidate: Self = self.after(&steps[position]);
                if fails(&candidate) {
                    // A new order changes every later step; otherwise those already refused are not tried again.
                    position = if candidate.order < self.order { 0 } else { position };
                    (steps, self, has_shrunk) = (candidate.steps(), candidate, true);
                } else {
                    position += 1;
                }
            }
            if !has_shrunk {
                return self;
            }
        }
    }

    pub fn describe<C: Sample>(&self, context: &C::Context) -> String {
        let show = |input: &Recipe| match self.scope {
            Scope::Numbers => format!("{:?}", input.values::<C>(context)[0]),
            _ => input.describe::<C>(context),
        };
        let inputs: String = self.inputs.iter().map(show).collect::<Vec<String>>().join(", ");
        if self.scope == Scope::Numbers { inputs } else { format!("{inputs}, to order {}", self.order) }
    }

    /// Each edit with the input that it is for, or `None` for all of them and the order.
    fn steps(&self) -> Vec<(Option<usize>, Edit)> {
        let orders = shorter(self.order, 1).map(|order: usize| (None, Edit::Shorten(order)));
        let lowerings = halvings(self.order - 1).map(|places: usize| (None, Edit::Lower(places)));
        let edits = self.inputs.iter().enumerate().flat_map(|(which, input): (usize, &Recipe)| {
            input.edits().into_iter().map(move |edit: Edit| (Some(which), edit))
        });
        orders.chain(lowerings).chain(edits).collect()
    }

    fn after(&self, (which, edit): &(Option<usize>, Edit)) -> Self {
        let mut case: Self = self.clone();
        for (index, input) in case.inputs.iter_mut().enumerate() {
            if which.is_none_or(|which: usize| which == index) {
                *input = input.edited(edit);
            }
        }
        match (which, edit) {
            (None, Edit::Shorten(order)) => case.order = *order,
            (None, Edit::Lower(places)) => case.order -= places,
            _ => {}
        }
        case
    }
}
