//! Recognising an expression that is written as a rational function.

use huygens::series::Series;
use huygens::tower::Ring;
use num_traits::ToPrimitive;

use crate::over::Coefficient;
use crate::syntax::{Constant, Expression, Kind, Operator};

/// A numerator and a denominator, both polynomials.
type Quotient<C> = (Series<C>, Series<C>);

/// The expression as a quotient, if it has only numbers, the variable, arithmetic and whole powers.
pub fn as_quotient<C: Coefficient>(expression: &Expression, context: &C::Context) -> Option<Quotient<C>> {
    let one: Series<C> = Series::one_in(context);
    let constant = |value: huygens::Result<C>| Some((Series::constant(value.ok()?), one.clone()));
    let mut parts: Vec<Quotient<C>> = Vec::with_capacity(expression.nodes.len());
    for node in &expression.nodes {
        parts.push(match node.kind {
            Kind::Number(ref value) => constant(C::try_from_ratio_in(value, context))?,
            Kind::Constant(Constant::Pi) => constant(C::try_pi_in(context))?,
            Kind::Constant(Constant::ImaginaryUnit) => constant(C::imaginary_unit(context))?,
            Kind::Variable => (Series::x_in(context), one.clone()),
            Kind::Negate(operand) => (-&parts[operand].0, parts[operand].1.clone()),
            Kind::Binary(operator, left, right) => {
                let ((a, b), (c, d)) = (&parts[left], &parts[right]);
                match operator {
                    Operator::Add => (a * d + c * b, b * d),
                    Operator::Subtract => (a * d - c * b, b * d),
                    Operator::Multiply => (a * c, b * d),
                    Operator::Divide => (a * d, b * c),
                    Operator::Power => {
                        let exponent: i64 =
                            expression.number(right).filter(|value| value.is_integer())?.to_i32()?.into();
                        let (above, below) = if exponent < 0 { (b, a) } else { (a, b) };
                        (above.powi(exponent.abs()), below.powi(exponent.abs()))
                    }
                }
            }
            _ => return None,
        });
    }
    Some(parts.swap_remove(expression.roots[0]))
}
