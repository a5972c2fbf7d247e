//! f(g), by putting g in the place of the variable. The series of √(x²) is x, which says nothing of √((−x)²).

use std::collections::{BTreeSet, HashMap};

use super::lowering::Lowering;
use super::{Step, Traits};
use crate::expression::arithmetic::Operator;
use crate::expression::function::Function;
use crate::expression::tree::Id;

impl Lowering<'_> {
    /// Whether a step may hold on one side only, and is known by more than its series.
    pub(super) fn can_substitute(&self, outer: Id) -> bool {
        let traits: Traits = self.program.traits(outer);
        traits.may_branch && !traits.has_integral && !traits.is_open
    }

    /// `outer` where the variable is `argument` and the local one is `inner`.
    pub(super) fn substituted(&mut self, outer: Id, argument: Id, inner: Id) -> Id {
        let mut images: HashMap<Id, Id> = HashMap::from([(self.variables[0].1, argument)]);
        let (mut reached, mut waiting): (BTreeSet<Id>, Vec<Id>) = (BTreeSet::new(), vec![outer]);
        while let Some(id) = waiting.pop() {
            if self.program.traits(id).varies && !images.contains_key(&id) && reached.insert(id) {
                match *self.program.step(id) {
                    Step::Call(Function::Revert, ..) => {}
                    Step::Compose { inner, substituted, .. } => waiting.push(substituted.unwrap_or(inner)),
                    ref step => waiting.extend(step.operands()),
                }
            }
        }
        for id in reached {
            let image = |operand: Id| images.get(&operand).copied().unwrap_or(operand);
            let image: Id = match self.program.step(id).clone() {
                Step::Local => inner,
                Step::Negate(operand) => self.push(Step::Negate(image(operand))),
                Step::Binary(operator, left, right) => {
                    self.push(Step::Binary(operator, image(left), image(right)))
                }
                Step::Measured(centre, radius) => self.push(Step::Measured(image(centre), image(radius))),
                Step::Applied(index, all) => {
                    self.push(Step::Applied(index, all.into_iter().map(image).collect()))
                }
                Step::Call(Function::Derivative, operand, _) => {
                    let [above, below] =
                        [image(operand), inner].map(|own: Id| self.call(Function::Derivative, own));
                    self.step(Operator::Divide, above, below)
                }
                Step::Call(function, operand, along) if function != Function::Revert => {
                    self.push(Step::Call(function, image(operand), along))
                }
                Step::Compose { substituted: Some(substituted), .. } => image(substituted),
                Step::Compose { outer, inner, .. } => {
                    self.push(Step::Compose { outer, inner: image(inner), substituted: None })
                }
                // What is left is known only by its series.
                _ => self.push(Step::Compose { outer: id, inner, substituted: None }),
            };
            images.insert(id, image);
        }
        images.get(&outer).copied().unwrap_or(outer)
    }
}
