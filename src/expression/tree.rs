//! An expression as it was written, and the ways to build one without text.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::arithmetic::Operator;
use super::error::{Place, Span};
use super::names;

/// The position of a node in a list, where operands stand before what uses them. So one loop visits any depth.
pub(super) type Id = usize;

/// A formula, or a system of equations. It is read from text, or built from numbers, names, calls and operators.
///
/// Building never fails: names get their meaning, and numbers are worked out, when it is expanded. It prints as the
/// text that it was read from, or as text that reads back to the same value. Clones are cheap.
///
/// ```
/// use huygens::expression::Expression;
/// use huygens::prelude::*;
///
/// let x = Expression::name("x");
/// let built = Expression::call("sin", [x.clone()]) / (Expression::from(1) - x).pow(2);
/// assert_eq!(built.to_string(), "sin(x)/(1 - x)^2");
/// assert_eq!(built.expand::<BigRational>()?.truncate(4)?.to_string(), "x + 2*x^2 + 17*x^3/6 + O(x^4)");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
pub struct Expression(pub(super) Arc<Tree>);

#[derive(Clone, Default)]
pub(super) struct Tree {
    pub(super) text: String,
    pub(super) nodes: Vec<Node>,
    /// Empty for a formula, whose root is the last node.
    pub(super) equations: Vec<Equation>,
    pub(super) tightness: Tightness,
    /// Whether equations were made an operand, which is an error once it is expanded.
    pub(super) has_inner_equation: bool,
}

#[derive(Clone)]
pub(super) struct Equation {
    pub(super) unknown: String,
    /// The x of `A(x) = …`.
    pub(super) variable: Option<String>,
    pub(super) right: Id,
}

#[derive(Clone)]
pub(super) struct Node {
    pub(super) syntax: Syntax,
    pub(super) span: Span,
}

/// Names are as they were spelt.
#[derive(Clone)]
pub(super) enum Syntax {
    Number(BigRational),
    Name(String),
    Call(String, Vec<Id>),
    Negate(Id),
    Binary(Operator, Id, Id),
    /// A centre, plus or minus a radius.
    Measured(Id, Id),
    /// The terms of a continued fraction, of which the last so many repeat.
    Quotients(Vec<Id>, usize),
}

/// How firmly a text holds together beside an operator.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Tightness {
    #[default]
    Loose,
    Sum,
    Product,
    Power,
    Atom,
}

impl Tree {
    pub(super) fn push(&mut self, syntax: Syntax, span: Span) -> Id {
        self.nodes.push(Node { syntax, span });
        self.nodes.len() - 1
    }

    pub(super) fn place(&self, id: Id) -> Place {
        Place::new(&self.text, self.nodes[id].span.clone())
    }

    /// Adds the text and the nodes of `operand`, in brackets if it is less tight than `least`, and gives its root.
    fn append(&mut self, operand: &Self, least: Tightness) -> Id {
        let [opening, closing] = if operand.tightness < least { ["(", ")"] } else { [""; 2] };
        let (first, offset) = (self.nodes.len(), self.text.len() + opening.len());
        self.text.extend([opening, &operand.text, closing]);
        self.has_inner_equation |= operand.has_inner_equation || !operand.equations.is_empty();
        for Node { mut syntax, span } in operand.nodes.iter().cloned() {
            match &mut syntax {
                Syntax::Number(_) | Syntax::Name(_) => {}
                Syntax::Negate(only) => *only += first,
                Syntax::Binary(_, left, right) | Syntax::Measured(left, right) => {
                    (*left, *right) = (*left + first, *right + first)
                }
                Syntax::Call(_, ids) | Syntax::Quotients(ids, _) => {
                    ids.iter_mut().for_each(|id| *id += first)
                }
            }
            self.push(syntax, span.start + offset..span.end + offset);
        }
        self.nodes.len() - 1
    }

    fn starting_with(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    fn topped(mut self, root: Syntax, tightness: Tightness) -> Expression {
        self.push(root, 0..self.text.len());
        Expression(Arc::new(Self { tightness, ..self }))
    }
}

impl Expression {
    /// A variable, a parameter, an unknown, or a constant such as `pi`.
    pub fn name(name: &str) -> Self {
        Tree::starting_with(name).topped(Syntax::Name(name.to_owned()), Tightness::Atom)
    }

    /// A function of `arguments`, by any name that a text may give it.
    pub fn call(function: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        let (mut tree, mut roots) = (Tree::starting_with(&format!("{function}(")), Vec::new());
        for argument in arguments {
            tree.text += if roots.is_empty() { "" } else { ", " };
            roots.push(tree.append(&argument.0, Tightness::Loose));
        }
        tree.text.push(')');
        tree.topped(Syntax::Call(function.to_owned(), roots), Tightness::Atom)
    }

    /// The principal power.
    #[must_use]
    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        self.joined(Operator::Power, &exponent.into())
    }

    /// The system `unknown` = `right`, and then the `others`. It stands for its first unknown.
    pub fn equations<'a>(
        (unknown, right): (&'a str, Self),
        others: impl IntoIterator<Item = (&'a str, Self)>,
    ) -> Self {
        let mut tree: Tree = Tree::default();
        for (unknown, right) in std::iter::once((unknown, right)).chain(others) {
            tree.text.extend([if tree.text.is_empty() { "" } else { "; " }, unknown, " = "]);
            let right: Id = tree.append(&right.0, Tightness::Loose);
            tree.equations.push(Equation { unknown: unknown.to_owned(), variable: None, right });
        }
        Self(Arc::new(tree))
    }

    /// Whether it is a system of equations, or one equation.
    pub fn is_equation(&self) -> bool {
        !self.0.equations.is_empty()
    }

    /// The same formula with every `*` written, fractions for decimals, and one spelling of each sign, function and
    /// constant. Equations stay as they are. The cost is the length of the text times its nesting.
    #[must_use]
    pub fn in_plain_form(&self) -> Self {
        let mut parts: Vec<Option<Self>> = Vec::new();
        for Node { syntax, span } in
            self.0.nodes.iter().take_while(|_| !self.is_equation() && !self.0.has_inner_equation)
        {
            let mut part = |id: &Id| parts[*id].take().expect("a node has one parent");
            let plain: Self = match syntax {
                Syntax::Number(value) => value.clone().into(),
                Syntax::Name(name) => Self::name(names::usual_constant(name)),
                Syntax::Call(name, arguments) => {
                    Self::call(names::usual_function(name), arguments.iter().map(part))
                }
                Syntax::Negate(operand) => -part(operand),
                Syntax::Binary(operator, left, right) => part(left).joined(*operator, &part(right)),
                Syntax::Measured(..) | Syntax::Quotients(..) => {
                    let Ok(own) = Self::parse(&self.0.text[span.clone()]) else { return self.clone() };
                    own
                }
            };
            parts.push(Some(plain));
        }
        parts.pop().flatten().unwrap_or_else(|| self.clone())
    }

    fn joined(self, operator: Operator, right: &Self) -> Self {
        use Tightness::{Atom, Power, Product, Sum};
        let (sign, own, [left_least, right_least]) = match operator {
            Operator::Add => (" + ", Sum, [Sum, Product]),
            Operator::Subtract => (" - ", Sum, [Sum, Product]),
            Operator::Multiply => ("*", Product, [Product, Power]),
            Operator::Divide => ("/", Product, [Product, Power]),
            Operator::Power => ("^", Power, [Atom, Atom]),
        };
        // Growing the left operand in place keeps a long sum linear.
        let mut tree: Tree = Tree::default();
        if self.0.tightness >= left_least {
            tree = Arc::unwrap_or_clone(self.0);
        } else {
            tree.append(&self.0, left_least);
        }
        tree.text += sign;
        let (left, right) = (tree.nodes.len() - 1, tree.append(&right.0, right_least));
        tree.topped(Syntax::Binary(operator, left, right), own)
    }
}

/// A zero denominator is an error once the expression is expanded.
impl From<BigRational> for Expression {
    fn from(value: BigRational) -> Self {
        let (above, below) = value.into_raw();
        if below == BigInt::ONE { above.into() } else { Self::from(above) / Self::from(below) }
    }
}

impl From<BigInt> for Expression {
    fn from(value: BigInt) -> Self {
        let tightness: Tightness = if value.is_negative() { Tightness::Sum } else { Tightness::Atom };
        Tree::starting_with(&value.to_string()).topped(Syntax::Number(value.into()), tightness)
    }
}

impl From<i64> for Expression {
    fn from(value: i64) -> Self {
        BigInt::from(value).into()
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $operator:ident),*) => {$(
        impl<R: Into<Self>> $trait<R> for Expression {
            type Output = Self;

            fn $method(self, right: R) -> Self {
                self.joined(Operator::$operator, &right.into())
            }
        }
    )*};
}

operators!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);

impl Neg for Expression {
    type Output = Self;

    fn neg(self) -> Self {
        let mut tree: Tree = Tree::starting_with("-");
        let operand: Id = tree.append(&self.0, Tightness::Power);
        tree.topped(Syntax::Negate(operand), Tightness::Sum)
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.text)
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Expression({self})")
    }
}
