//! Adds nodes to an expression, and works out those that are exact numbers.

use huygens::fraction::{Quadratic, SimpleFraction};
use huygens::number::{BigInt, BigRational};
use huygens::tower::Transcendental;
use num_traits::Signed;

use super::arithmetic;
use super::names::Callee;
use super::{Function, Id, Kind, Node, Operator};
use crate::failure::{Failure, Outcome, Span};
use crate::limits::MAX_POWER_BITS;

pub(super) struct Builder<'a> {
    pub(super) text: &'a str,
    pub(super) nodes: Vec<Node>,
    /// The bits that powers have added to the numbers as written.
    grown_bits: u64,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, nodes: Vec::new(), grown_bits: 0 }
    }

    pub(super) fn push(&mut self, kind: Kind, span: &Span) -> Id {
        self.nodes.push(Node { kind, span: span.clone() });
        self.nodes.len() - 1
    }

    pub(super) fn negate(&mut self, operand: Id, span: &Span) -> Id {
        let Node { kind: Kind::Number(value), span: own } = &mut self.nodes[operand] else {
            return self.push(Kind::Negate(operand), span);
        };
        (*value, *own) = (-std::mem::take(value), span.clone());
        operand
    }

    pub(super) fn binary(&mut self, operator: Operator, left: Id, right: Id, span: &Span) -> Outcome<Id> {
        let fail = |message: &dyn std::fmt::Display| Failure::at(self.text, span.clone(), message);
        if let [.., Node { kind: Kind::Number(a), .. }, Node { kind: Kind::Number(b), .. }] = &self.nodes[..]
            && [left + 2, right + 1] == [self.nodes.len(); 2]
            && let Some(value) =
                arithmetic::apply(operator, a, b).map_err(|error: huygens::Error| fail(&error))?
        {
            self.grown_bits += if operator == Operator::Power { arithmetic::bits(&value) } else { 0 };
            if self.grown_bits > MAX_POWER_BITS {
                return Err(fail(&format!("the powers are over the limit of {MAX_POWER_BITS} bits in all")));
            }
            self.nodes.truncate(left);
            return Ok(self.push(Kind::Number(value), span));
        }
        Ok(self.push(Kind::Binary(operator, left, right), span))
    }

    /// A call with one argument, or for `Compose` two.
    pub(super) fn call(&mut self, callee: Callee, arguments: [Id; 2], span: &Span) -> Id {
        let [argument, second] = arguments;
        if let (Callee::Plain(Function::Sqrt), Node { kind: Kind::Number(value), span: own }) =
            (callee, &mut self.nodes[argument])
            && let Ok(root) = value.try_sqrt()
        {
            (*value, *own) = (root, span.clone());
            return argument;
        }
        let kind: Kind = match callee {
            Callee::Plain(function) => Kind::Call(function, argument),
            Callee::Compose => Kind::Compose(argument, second),
            Callee::Ratio(above, below) => {
                let above: Id = match above {
                    Some(function) => self.push(Kind::Call(function, argument), span),
                    None => self.integer(1.into(), span),
                };
                Kind::Binary(Operator::Divide, above, self.push(Kind::Call(below, argument), span))
            }
            Callee::LogBase(base) => {
                let base: Id = self.integer(base.into(), span);
                let [above, below] =
                    [argument, base].map(|id: Id| self.push(Kind::Call(Function::Log, id), span));
                Kind::Binary(Operator::Divide, above, below)
            }
            Callee::OfReciprocal(function) => {
                let one: Id = self.integer(1.into(), span);
                Kind::Call(function, self.push(Kind::Binary(Operator::Divide, one, argument), span))
            }
        };
        self.push(kind, span)
    }

    /// The value of `[lead…, (period…)]`.
    pub(super) fn continued_fraction(
        &mut self,
        lead: &[BigInt],
        period: &[BigInt],
        span: &Span,
    ) -> Outcome<Id> {
        if !lead.iter().skip(1).chain(period).all(BigInt::is_positive) {
            return Err(Failure::at(
                self.text,
                span.clone(),
                "partial quotients after the first must be positive",
            ));
        }
        let fail = |error: huygens::Error| Failure::at(self.text, span.clone(), error);
        if period.is_empty() {
            let value: BigRational = <SimpleFraction>::from_terms(lead.to_vec()).to_ratio().map_err(fail)?;
            return Ok(self.push(Kind::Number(value), span));
        }
        let value: Quadratic = SimpleFraction::periodic(lead.to_vec(), period.to_vec())
            .and_then(|fraction: SimpleFraction| fraction.to_quadratic())
            .map_err(fail)?;
        let [offset, factor, radicand, below] =
            value.parts().map(|part: &BigInt| self.integer(part.clone(), span));
        let root: Id = self.push(Kind::Call(Function::Sqrt, radicand), span);
        let multiple: Id = self.push(Kind::Binary(Operator::Multiply, factor, root), span);
        let above: Id = self.push(Kind::Binary(Operator::Add, multiple, offset), span);
        Ok(self.push(Kind::Binary(Operator::Divide, above, below), span))
    }

    /// Removes the last node, if it is an integer.
    pub(super) fn take_integer(&mut self) -> Outcome<BigInt> {
        match self.nodes.pop() {
            Some(Node { kind: Kind::Number(value), .. }) if value.is_integer() => Ok(value.into_raw().0),
            other => {
                Err(Failure::at(self.text, other.map_or(0..0, |node: Node| node.span), "expected an integer"))
            }
        }
    }

    fn integer(&mut self, value: BigInt, span: &Span) -> Id {
        self.push(Kind::Number(value.into()), span)
    }
}
