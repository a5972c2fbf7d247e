//! What the form of a step shows about all its terms. No search through terms could show it.

use super::plan::Plan;
use crate::expression::arithmetic::Operator;
use crate::expression::function::Function;
use crate::expression::names::Constant;
use crate::expression::program::Step;
use crate::expression::tree::Id;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Phase {
    Real,
    Imaginary,
    #[default]
    Any,
}

use Phase::{Any, Imaginary, Real};

impl Phase {
    pub(super) fn of_arithmetic(step: &Step, of: impl Fn(Id) -> Self) -> Self {
        match *step {
            Step::Constant(Constant::ImaginaryUnit) => Imaginary,
            Step::Number(_) | Step::Constant(_) | Step::Parameter(_) | Step::Local => Real,
            Step::Negate(operand) => of(operand),
            Step::Binary(Operator::Add | Operator::Subtract, left, right) | Step::Measured(left, right) => {
                if of(left) == of(right) {
                    of(left)
                } else {
                    Any
                }
            }
            Step::Binary(Operator::Multiply | Operator::Divide, left, right) => match (of(left), of(right)) {
                (Any, _) | (_, Any) => Any,
                (left, right) if left == right => Real,
                _ => Imaginary,
            },
            _ => Any,
        }
    }

    pub(super) fn of_call(function: Function, argument: Self, plan: &Plan) -> Self {
        use Function::*;
        match (argument, function) {
            (_, Derivative | Integral | Lead | Side) => argument,
            (_, BigO) => Real,
            (Real, _) if plan.meets_cut => plan.phase_at_cut,
            _ if plan.meets_cut => Any,
            (Real, Revert) if plan.start != Some(1.into()) => Any,
            (Real, _) | (Imaginary, Cos | Cosh) => Real,
            (Imaginary, Power(exponent, 1)) => {
                if exponent % 2 == 0 {
                    Real
                } else {
                    Imaginary
                }
            }
            (Imaginary, Sin | Tan | Sinh | Tanh | Asin | Atan | Asinh | Atanh | Erf) => Imaginary,
            _ => Any,
        }
    }
}
