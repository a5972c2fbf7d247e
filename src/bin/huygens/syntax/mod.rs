//! Expressions as people type them.

mod arithmetic;
mod builder;
mod names;
mod numeral;
mod parser;
mod token;

use huygens::number::BigRational;
use num_traits::{Signed, ToPrimitive};

pub use arithmetic::apply as exact_operation;
pub use names::{Constant, Function};

use crate::failure::{Failure, Outcome, Span};
use crate::input;
use crate::limits::MAX_COUNT;

/// The position of a node in [`Expression::nodes`].
pub type Id = usize;

/// A parsed expression, or a system of equations.
pub struct Expression {
    pub text: String,
    /// Operands stand before what uses them, so one loop evaluates any depth. Exact arithmetic on numbers is
    /// already done: `2^3/5` and `[4; 2, 6]` are one `Number`, and `[1; (2)]` is a formula with a square root.
    pub nodes: Vec<Node>,
    /// The expression, or the right side of each equation.
    pub roots: Vec<Id>,
    /// Whether `roots` are equations, one for each [`Kind::Unknown`].
    pub is_system: bool,
    /// The variable as first written.
    pub variable: Option<String>,
}

pub struct Node {
    pub kind: Kind,
    pub span: Span,
}

pub enum Kind {
    Number(BigRational),
    Constant(Constant),
    Variable,
    Unknown(usize),
    /// A centre, plus or minus a radius.
    Measured(Id, Id),
    Negate(Id),
    Binary(Operator, Id, Id),
    Call(Function, Id),
    Compose(Id, Id),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Kind {
    pub fn operands(&self) -> impl Iterator<Item = Id> + use<> {
        match *self {
            Self::Negate(only) | Self::Call(_, only) => [Some(only), None],
            Self::Measured(left, right) | Self::Binary(_, left, right) | Self::Compose(left, right) => {
                [Some(left), Some(right)]
            }
            _ => [None, None],
        }
        .into_iter()
        .flatten()
    }
}

impl Expression {
    /// Parses an argument, or stdin if it is `-`.
    pub fn read(argument: &str) -> Outcome<Self> {
        parser::parse(input::text_of(argument)?)
    }

    /// The value of a node that is an exact number.
    pub fn number(&self, id: Id) -> Option<&BigRational> {
        match &self.nodes[id].kind {
            Kind::Number(value) => Some(value),
            _ => None,
        }
    }

    /// A failure that points at a node.
    pub fn failure(&self, id: Id, message: impl std::fmt::Display) -> Failure {
        Failure::at(&self.text, self.nodes[id].span.clone(), message)
    }
}

/// The value of the option `name`, which may be any expression that works out to a rational, such as `2^-52`.
pub fn exact_option(name: &str, text: &str) -> Outcome<BigRational> {
    let expression: Expression =
        parser::parse(text.to_owned()).map_err(|failure: Failure| failure.in_argument(name))?;
    let root: Id = expression.roots[0];
    let value: Option<&BigRational> = expression.number(root).filter(|_| !expression.is_system);
    value.cloned().ok_or_else(|| expression.failure(root, "expected an exact number").in_argument(name))
}

/// The value of the option `name`, a whole number from zero to `limit`.
pub fn count_option(name: &str, text: &str, limit: usize) -> Outcome<usize> {
    let value: BigRational = exact_option(name, text)?;
    if !value.is_integer() || value.is_negative() {
        return Err(Failure::new("expected a whole number, at least 0").in_argument(name));
    }
    let count: Option<usize> = value.numer().to_usize().filter(|count: &usize| *count <= limit);
    count.ok_or_else(|| Failure::new(format!("too large: the limit is {limit}")).in_argument(name))
}

/// The value of `-n` where it is an exponent, and so may be negative.
pub fn order_option(text: &str) -> Outcome<i64> {
    match text.trim_start().strip_prefix(['-', '−']) {
        Some(size) => Ok(-(count_option("-n", size, MAX_COUNT)? as i64)),
        None => Ok(count_option("-n", text, MAX_COUNT)? as i64),
    }
}
