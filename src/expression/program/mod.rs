//! An expression with its names resolved, as a list of the few operations that evaluation knows.
//!
//! The steps are functions of a local variable t that tends to zero from the right: x is a + t, 1/t or −1/t.

mod calls;
mod lowering;
mod roles;
mod substitution;

use std::collections::HashMap;

use num_rational::BigRational;
use smallvec::{SmallVec, smallvec};

use super::arithmetic::Operator;
use super::error::{ErrorKind, ExpressionError, Place};
use super::function::Function;
use super::names::Constant;
use super::tree::{Expression, Id};
use crate::error::Error;

#[derive(Default)]
pub(super) struct Program {
    pub(super) nodes: Vec<Node>,
    /// The formula, or the right side of each equation.
    pub(super) roots: Vec<Id>,
    pub(super) is_system: bool,
    /// The exponent at which the unknowns start.
    pub(super) valuation: usize,
    pub(super) variables: Vec<String>,
    /// For a reversion, a step that finds the inverse from the function on the left of its point.
    pub(super) mirrored: HashMap<Id, Id>,
    sources: Vec<Expression>,
}

pub(super) struct Node {
    pub(super) step: Step,
    pub(super) traits: Traits,
    /// One of the sources, and a node of its tree.
    origin: (usize, Id),
}

/// Exact arithmetic on numbers is already done: `2^3/5` and `[4; 2, 6]` are one `Number`.
#[derive(Clone)]
pub(super) enum Step {
    Number(BigRational),
    Constant(Constant),
    Local,
    Parameter(String),
    Unknown(usize),
    /// A series of the user's.
    Given(usize),
    /// A function of the user's.
    Applied(usize, Vec<Id>),
    Measured(Id, Id),
    Negate(Id),
    /// In a series the operator is no power, and the divisor is a [`Function::Lead`].
    Binary(Operator, Id, Id),
    Call(Function, Id, Along),
    /// The `substituted` step has the same value, and holds on both sides of the centre of `outer`.
    Compose {
        outer: Id,
        inner: Id,
        substituted: Option<Id>,
    },
}

/// The side that an argument takes where it runs along a cut on the real axis.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Along {
    Above,
    /// As the reciprocal of a number above it does.
    Below,
}

/// What a step or any step below it is.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    pub(super) varies: bool,
    /// It involves an unknown.
    pub(super) is_open: bool,
    /// It involves a binding, and so exists over one type only.
    pub(super) is_opaque: bool,
    pub(super) is_measured: bool,
    pub(super) may_branch: bool,
    pub(super) has_integral: bool,
}

impl Step {
    pub(super) fn operands(&self) -> SmallVec<[Id; 2]> {
        match *self {
            Self::Negate(only) | Self::Call(_, only, _) => smallvec![only],
            Self::Measured(left, right) | Self::Binary(_, left, right) => smallvec![left, right],
            Self::Compose { outer, inner, .. } => smallvec![outer, inner],
            Self::Applied(_, ref arguments) => SmallVec::from_slice(arguments),
            _ => SmallVec::new(),
        }
    }
}

impl Program {
    pub(super) fn step(&self, id: Id) -> &Step {
        &self.nodes[id].step
    }

    pub(super) fn traits(&self, id: Id) -> Traits {
        self.nodes[id].traits
    }

    pub(super) fn has(&self, is_meant: impl Fn(&Step) -> bool) -> bool {
        self.nodes.iter().any(|node: &Node| is_meant(&node.step))
    }

    /// The value of a step that is an exact number.
    pub(super) fn number(&self, id: Id) -> Option<&BigRational> {
        match self.step(id) {
            Step::Number(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn place(&self, id: Id) -> Place {
        let (source, node) = self.nodes[id].origin;
        self.sources[source].0.place(node)
    }

    /// An error in the value of a step.
    pub(super) fn failure(&self, id: Id, cause: Error) -> ExpressionError {
        ExpressionError::new(ErrorKind::Evaluation, cause, Some(self.place(id)))
    }

    fn push(&mut self, step: Step, origin: (usize, Id)) -> Id {
        let any = |has: fn(Traits) -> bool| step.operands().into_iter().any(|id: Id| has(self.traits(id)));
        let function: Option<Function> =
            if let Step::Call(function, ..) = step { Some(function) } else { None };
        let is_given: bool = matches!(step, Step::Given(_) | Step::Applied(..));
        let traits: Traits = Traits {
            varies: any(|own| own.varies) || is_given || matches!(step, Step::Local | Step::Unknown(_)),
            is_open: any(|own| own.is_open) || matches!(step, Step::Unknown(_)),
            is_opaque: any(|own| own.is_opaque) || is_given,
            is_measured: any(|own| own.is_measured) || matches!(step, Step::Measured(..)),
            may_branch: any(|own| own.may_branch)
                || function.is_some_and(|own: Function| own.cut().is_some() || own == Function::CubeRoot),
            has_integral: any(|own| own.has_integral) || function == Some(Function::Integral),
        };
        self.nodes.push(Node { step, traits, origin });
        self.nodes.len() - 1
    }

    /// An unknown has the traits of all the equations.
    fn spread_through_unknowns(&mut self) {
        let any = |has: fn(Traits) -> bool| self.roots.iter().any(|root: &Id| has(self.traits(*root)));
        let (is_opaque, is_measured) = (any(|own| own.is_opaque), any(|own| own.is_measured));
        for node in self.nodes.iter_mut().filter(|node: &&mut Node| node.traits.is_open) {
            (node.traits.is_opaque, node.traits.is_measured) = (is_opaque, is_measured);
        }
    }
}
