//! Turns a constant expression into a real number, and an error of that number into a place in the text.

use huygens::fraction::DEFAULT_WORK_LIMIT;
use huygens::{Error, Result};

use super::value::Value;
use super::{Real, functions};
use crate::failure::{Failure, Outcome};
use crate::syntax::{Constant, Expression, Function, Id, Kind, Operator};

/// The work limit in bits, times the operations of an expression, stays below this.
const TOTAL_WORK_BITS: u64 = 1 << 23;

/// The work limit where one of MPFR's slow functions is called.
const SLOW_WORK_BITS: u64 = 1 << 12;

pub struct Number<'a> {
    pub real: Real,
    expression: &'a Expression,
    /// The parts that may turn out to be undefined, inner ones first.
    doubtful: Vec<(Id, Real)>,
}

impl<'a> Number<'a> {
    pub fn of(expression: &'a Expression) -> Outcome<Self> {
        let root: Id = expression.roots[0];
        if expression.is_system {
            return Err(expression.failure(root, "expected a number, not an equation"));
        }
        let mut uses: Vec<usize> = vec![0; expression.nodes.len()];
        expression
            .nodes
            .iter()
            .flat_map(|node| node.kind.operands())
            .chain([root])
            .for_each(|id: Id| uses[id] += 1);
        let constants: [Real; 2] = [Real::pi(), Real::e()];
        let (mut values, mut doubtful): (Vec<Value>, Vec<(Id, Real)>) = (Vec::new(), Vec::new());
        for (id, node) in expression.nodes.iter().enumerate() {
            let value: Value = value_of(&node.kind, &values, &constants)
                .map_err(|error: Error| expression.failure(id, plainly(&error)))?;
            if let (
                Value::Enclosed(real),
                Kind::Call(..) | Kind::Binary(Operator::Divide | Operator::Power, ..),
            ) = (&value, &node.kind)
            {
                doubtful.push((id, real.clone()));
            }
            values.push(value);
            // Each partial sum of a long exact sum would otherwise stay in memory.
            for operand in node.kind.operands() {
                uses[operand] -= 1;
                if uses[operand] == 0 {
                    values[operand] = Value::Exact(Default::default());
                }
            }
        }
        let real: Real =
            values[root].to_real().map_err(|error: Error| expression.failure(root, plainly(&error)))?;
        let limit: u64 = work_limit(expression);
        Ok(Self {
            real: if limit < DEFAULT_WORK_LIMIT { real.with_work_limit(limit) } else { real },
            expression,
            doubtful,
        })
    }

    pub fn is_measured(&self) -> bool {
        self.expression.nodes.iter().any(|node| matches!(node.kind, Kind::Measured(..)))
    }

    /// A failure that points at the innermost part with this error, or else at the whole.
    pub fn blame(&self, error: &Error) -> Failure {
        let fails =
            |part: &Real| part.with_work_limit(1).expansion(1).is_err_and(|found: Error| found == *error);
        // A part holds only earlier ones, so the first that fails is innermost.
        let culprit: Option<&(Id, Real)> = self
            .doubtful
            .iter()
            .filter(|_| !matches!(error, Error::Undecided { .. }))
            .find(|(_, part)| fails(part));
        self.expression.failure(culprit.map_or(self.expression.roots[0], |(id, _)| *id), plainly(error))
    }
}

/// The message without the library's talk of types.
fn plainly(error: &Error) -> String {
    match error {
        Error::NotRepresentable { reason, .. } => reason.to_string(),
        Error::NotFinite => "the value is too large".to_owned(),
        _ => error.to_string(),
    }
}

fn work_limit(expression: &Expression) -> u64 {
    let is_slow = |kind: &Kind| {
        matches!(
            kind,
            Kind::Call(Function::Gamma | Function::LogGamma | Function::Erf | Function::LambertW, _)
        )
    };
    let most: u64 = if expression.nodes.iter().any(|node| is_slow(&node.kind)) {
        SLOW_WORK_BITS
    } else {
        DEFAULT_WORK_LIMIT
    };
    (TOTAL_WORK_BITS / expression.nodes.len() as u64).clamp(256, most)
}

fn value_of(kind: &Kind, earlier: &[Value], [pi, e]: &[Real; 2]) -> Result<Value> {
    match *kind {
        Kind::Number(ref value) => Ok(value.clone().into()),
        Kind::Constant(Constant::Pi) => Ok(Value::Enclosed(pi.clone())),
        Kind::Constant(Constant::E) => Ok(Value::Enclosed(e.clone())),
        Kind::Constant(Constant::Euler) => functions::euler().map(Value::Enclosed),
        Kind::Constant(Constant::ImaginaryUnit) => {
            Err(Error::invalid_input("expected a real number, not a complex one"))
        }
        Kind::Variable | Kind::Unknown(_) => Err(Error::invalid_input("expected a number, not a variable")),
        Kind::Compose(..)
        | Kind::Call(Function::Derivative | Function::Integral | Function::Revert | Function::BigO, _) => {
            Err(Error::invalid_input("expected a number, not an operation on series"))
        }
        Kind::Measured(centre, radius) => earlier[centre].measured(&earlier[radius]),
        Kind::Negate(operand) => Ok(earlier[operand].negated()),
        Kind::Binary(operator, left, right) => earlier[left].combined(operator, &earlier[right]),
        Kind::Call(Function::Sqrt, argument) => earlier[argument].root(2),
        Kind::Call(Function::CubeRoot, argument) => earlier[argument].cube_root(),
        Kind::Call(function, argument) => {
            functions::call(function, &earlier[argument].to_real()?).map(Value::Enclosed)
        }
    }
}
