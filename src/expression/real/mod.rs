//! A constant expression as a real number: exact where it is rational or quadratic, and by enclosures otherwise.

mod functions;
mod radicals;
mod value;

use num_bigint::BigInt;
use num_rational::BigRational;

use self::value::Value;
use super::arithmetic::Operator;
use super::error::ExpressionError;
use super::function::Function;
use super::names::Constant;
use super::program::{Program, Step};
use super::setting::Setting;
use super::tree::{Expression, Id};
use crate::error::{Error, Result};
use crate::fraction::{DEFAULT_WORK_LIMIT, SimpleFraction};
use crate::symbolic::Symbolic;
use crate::tower::BigInteger;
use crate::tower::kernels::Named;

/// The work limit in bits, times the operations of an expression, stays below this.
const TOTAL_WORK_BITS: u64 = 1 << 23;

/// The work limit where one of MPFR's slow functions is called.
const SLOW_WORK_BITS: u64 = 1 << 12;

/// The value of a constant expression as a lazy continued fraction, which can trace an error to its place.
pub struct RealNumber<Z: BigInteger = BigInt> {
    fraction: SimpleFraction<Z>,
    program: Program,
    /// The parts that may turn out to be undefined, inner ones first.
    doubtful: Vec<(Id, SimpleFraction<Z>)>,
}

impl Expression {
    /// The real number that it stands for, by [`Setting::real`].
    ///
    /// # Errors
    /// As for [`Setting::real`].
    pub fn to_real<Z: BigInteger>(&self) -> Result<RealNumber<Z>, ExpressionError> {
        Setting::new().real(self)
    }

    /// The value of arithmetic on numbers, such as `2^-52`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for anything else, and where the arithmetic is undefined or over a limit.
    pub fn to_rational(&self) -> Result<BigRational, ExpressionError> {
        let program: Program = Program::of_number(&Setting::new(), self)?;
        let root: Id = program.roots[0];
        program
            .number(root)
            .cloned()
            .ok_or_else(|| program.failure(root, Error::invalid_input("expected an exact number")))
    }
}

impl Setting {
    /// The real number that a constant expression stands for. Its terms cost what those of [`SimpleFraction`] do.
    ///
    /// Without the feature `rug` there are rationals, their roots, π, e and the four operations.
    ///
    /// ```
    /// use huygens::expression::{RealNumber, Setting};
    ///
    /// let golden: RealNumber = Setting::new().bind("d", 5).real(&"(1 + sqrt(d))/2".parse()?)?;
    /// assert_eq!(golden.fraction().expansion(9)?.to_string(), "[(1)]");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// A free name, an equation, or a part that is seen at once to be undefined or not real.
    pub fn real<Z: BigInteger>(&self, expression: &Expression) -> Result<RealNumber<Z>, ExpressionError> {
        let program: Program = Program::of_number(self, expression)?;
        let root: Id = program.roots[0];
        let mut uses: Vec<usize> = vec![0; program.nodes.len()];
        program
            .nodes
            .iter()
            .flat_map(|node| node.step.operands())
            .chain([root])
            .for_each(|id: Id| uses[id] += 1);
        let constants: [SimpleFraction<Z>; 2] = [SimpleFraction::pi(), SimpleFraction::e()];
        let (mut values, mut doubtful) = (Vec::new(), Vec::new());
        for (id, node) in program.nodes.iter().enumerate() {
            let value: Value<Z> =
                value_of(&node.step, &values, &constants).map_err(|error| program.failure(id, error))?;
            if let (
                Value::Enclosed(real),
                Step::Call(..) | Step::Binary(Operator::Divide | Operator::Power, ..),
            ) = (&value, &node.step)
            {
                doubtful.push((id, real.clone()));
            }
            values.push(value);
            // Each partial sum of a long exact sum would otherwise stay in memory.
            for operand in node.step.operands() {
                uses[operand] -= 1;
                if uses[operand] == 0 {
                    values[operand] = Value::Exact(Default::default());
                }
            }
        }
        let (real, limit) =
            (values[root].to_real().map_err(|error| program.failure(root, error))?, work_limit(&program));
        let fraction: SimpleFraction<Z> =
            if limit < DEFAULT_WORK_LIMIT { real.with_work_limit(limit) } else { real };
        Ok(RealNumber { fraction, program, doubtful })
    }
}

impl<Z: BigInteger> RealNumber<Z> {
    /// The number itself. [`explain`](Self::explain) traces its errors.
    pub fn fraction(&self) -> &SimpleFraction<Z> {
        &self.fraction
    }

    /// Whether it holds a measured value, such as `3.14 ± 0.01`.
    pub fn is_measured(&self) -> bool {
        self.program.traits(self.program.roots[0]).is_measured
    }

    /// Traces an error that came from reading the fraction to the innermost part that has it.
    pub fn explain(&self, error: Error) -> ExpressionError {
        let fails = |part: &SimpleFraction<Z>| {
            part.with_work_limit(1).expansion(1).is_err_and(|own: Error| own == error)
        };
        // A part holds only earlier ones, so the first that fails is innermost.
        let mut suspects = self.doubtful.iter().filter(|_| !matches!(error, Error::Undecided { .. }));
        let culprit: Id = suspects.find(|(_, part)| fails(part)).map_or(self.program.roots[0], |(id, _)| *id);
        self.program.failure(culprit, error)
    }
}

impl<Z: BigInteger> std::fmt::Debug for RealNumber<Z> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_tuple("RealNumber").field(&self.fraction).finish()
    }
}

fn work_limit(program: &Program) -> u64 {
    use Function::{Erf, Gamma, LambertW, LogGamma};
    let is_slow = |step: &Step| {
        matches!(step, Step::Call(Gamma | LogGamma | Erf | LambertW, ..) | Step::Constant(Constant::Zeta(_)))
    };
    let most: u64 = if program.has(is_slow) { SLOW_WORK_BITS } else { DEFAULT_WORK_LIMIT };
    (TOTAL_WORK_BITS / program.nodes.len() as u64).clamp(256, most)
}

fn value_of<Z: BigInteger>(
    step: &Step,
    earlier: &[Value<Z>],
    [pi, e]: &[SimpleFraction<Z>; 2],
) -> Result<Value<Z>> {
    match *step {
        Step::Number(ref value) => Ok(value.clone().into()),
        Step::Constant(Constant::Pi) => Ok(Value::Enclosed(pi.clone())),
        Step::Constant(Constant::E) => Ok(Value::Enclosed(e.clone())),
        Step::Constant(Constant::ImaginaryUnit) => {
            Err(Error::invalid_input("expected a real number, not a complex one"))
        }
        Step::Constant(Constant::Euler) => functions::named(Named::Euler).map(Value::Enclosed),
        Step::Constant(Constant::Zeta(at)) => match at {
            2.. => functions::named(Named::Zeta(at)).map(Value::Enclosed),
            _ => Ok(Symbolic::zeta(at)?.to_rational().unwrap_or_default().into()),
        },
        Step::Measured(centre, radius) => earlier[centre].measured(&earlier[radius]),
        Step::Negate(operand) => Ok(earlier[operand].negated()),
        Step::Binary(operator, left, right) => earlier[left].combined(operator, &earlier[right]),
        Step::Call(Function::Power(1, degree), argument, _) => earlier[argument].root(degree),
        Step::Call(Function::CubeRoot, argument, _) => earlier[argument].cube_root(),
        Step::Call(function, argument, _) => {
            functions::call(function, &earlier[argument].to_real()?).map(Value::Enclosed)
        }
        _ => Err(Error::invalid_input("expected a number, not a series")),
    }
}
