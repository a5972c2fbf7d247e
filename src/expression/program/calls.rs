//! From a call to steps. Calculus and composition are written in the local variable.

use num_traits::{ToPrimitive, Zero};

use super::lowering::{Centre, Lowering, Scope};
use super::{Along, Step};
use crate::error::{Error, Result};
use crate::expression::arithmetic::Operator;
use crate::expression::error::{ErrorKind, Outcome};
use crate::expression::function::Function;
use crate::expression::names::{self, Callee, Constant};
use crate::expression::setting::Definition;
use crate::expression::tree::Id;
use crate::tower::Transcendental;

impl Lowering<'_> {
    pub(super) fn called(&mut self, spelling: &str, arguments: &[Id], scope: &Scope) -> Outcome<Id> {
        let name: String = spelling.to_lowercase();
        let position = |names: &[String]| names.iter().rposition(|own: &String| *own == name);
        let step: Result<Id> = if let Some(&own) = scope.own.get(&name) {
            if !matches!(self.program.step(own), Step::Unknown(_)) {
                return Err(self.misnamed("this is a parameter of the definition: write * after it"));
            }
            self.require_count(arguments, 1)?;
            self.composed(own, arguments[0])
        } else if let Some(index) = self.definition(&name, scope) {
            return self.written_out(index, arguments);
        } else if let Some(index) = position(&self.bound.functions).filter(|_| !arguments.is_empty()) {
            Ok(self.push(Step::Applied(index, arguments.to_vec())))
        } else if let Some(index) = position(&self.bound.series) {
            self.require_count(arguments, 1)?;
            let given: Id = self.push(Step::Given(index));
            self.composed(given, arguments[0])
        } else if let Some(callee) = names::callee(&name) {
            self.require_count(arguments, callee.arity())?;
            self.built_in(callee, arguments)
        } else {
            return Err(self.misnamed(unknown_function(&name, spelling)));
        };
        step.map_err(|cause: Error| self.fail(ErrorKind::Evaluation, cause))
    }

    pub(super) fn definition(&self, name: &str, scope: &Scope) -> Option<usize> {
        self.setting.definitions[..scope.definitions].iter().rposition(|own: &Definition| own.name == name)
    }

    /// The body of a definition, with `arguments` for its parameters.
    pub(super) fn written_out(&mut self, index: usize, arguments: &[Id]) -> Outcome<Id> {
        let Definition { parameters, body, .. } = &self.setting.definitions[index];
        self.require_count(arguments, parameters.len())?;
        let own = parameters.iter().cloned().zip(arguments.iter().copied());
        self.formula(body, &Scope { own: own.collect(), definitions: index })
    }

    fn require_count(&self, arguments: &[Id], count: usize) -> Outcome<()> {
        match arguments.len() {
            given if given == count => Ok(()),
            given => Err(self.misnamed(format!("the number of arguments must be {count}, not {given}"))),
        }
    }

    fn built_in(&mut self, callee: Callee, arguments: &[Id]) -> Result<Id> {
        let argument: Id = arguments[0];
        Ok(match callee {
            Callee::Plain(function) => self.plain(function, argument)?,
            Callee::Compose => self.composed(argument, arguments[1])?,
            Callee::Ratio(above, below) => {
                let above: Id = match above {
                    Some(function) => self.call(function, argument),
                    None => self.integer(1),
                };
                let below: Id = self.call(below, argument);
                self.step(Operator::Divide, above, below)
            }
            Callee::LogBase(base) => {
                let [above, below] =
                    [argument, self.integer(base)].map(|id: Id| self.call(Function::Log, id));
                self.step(Operator::Divide, above, below)
            }
            Callee::OfReciprocal(function) => {
                let reciprocal: Id = self.reciprocal(1, argument);
                self.push(Step::Call(function, reciprocal, Along::Below))
            }
            Callee::Zeta => {
                let whole = self.program.number(argument).filter(|value| value.is_integer());
                let refusal = || Error::invalid_input("zeta has values only at the integers");
                self.push(Step::Constant(Constant::Zeta(
                    whole.and_then(ToPrimitive::to_i64).ok_or_else(refusal)?,
                )))
            }
        })
    }

    fn plain(&mut self, function: Function, argument: Id) -> Result<Id> {
        if function == Function::Power(1, 2)
            && let Some(Ok(root)) = self.program.number(argument).map(Transcendental::try_sqrt)
        {
            return Ok(self.push(Step::Number(root)));
        }
        if matches!(function, Function::Derivative | Function::Integral | Function::Revert | Function::BigO) {
            self.require_one_variable()?;
        }
        Ok(match function {
            Function::Derivative => {
                let local: Id = self.call(function, argument);
                self.times_slope(local, 2)
            }
            Function::Integral => {
                let integrand: Id = self.times_slope(argument, -2);
                self.call(function, integrand)
            }
            Function::Revert => {
                let local: Id = self.localized(argument);
                let inverse: Id = self.call(function, local);
                if self.can_substitute(local) {
                    let right: Id = self.push(Step::Local);
                    let left: Id = self.push(Step::Negate(right));
                    let variable: Id = self.delocalized(left);
                    let reflected: Id = self.substituted(local, variable, left);
                    let distance: Id = self.call(function, reflected);
                    let mirrored: Id = self.push(Step::Negate(distance));
                    self.program.mirrored.insert(inverse, mirrored);
                }
                self.delocalized(inverse)
            }
            _ => self.call(function, argument),
        })
    }

    fn require_one_variable(&self) -> Result<()> {
        match self.variables.len() {
            0 => Err(Error::invalid_input("expected a number, not an operation on series")),
            1 => Ok(()),
            _ => Err(Error::invalid_input("this operation is for a series in one variable")),
        }
    }

    fn composed(&mut self, outer: Id, argument: Id) -> Result<Id> {
        if self.variables.first().is_some_and(|(_, variable)| *variable == argument) {
            return Ok(outer);
        }
        self.require_one_variable()?;
        let local: Id = self.localized(argument);
        let inner: Id = self.call(Function::Lead, local);
        let is_zero: bool = self.program.number(local).is_some_and(Zero::is_zero);
        let substituted: Option<Id> =
            (self.can_substitute(outer) && !is_zero).then(|| self.substituted(outer, argument, inner));
        Ok(self.push(Step::Compose { outer, inner, substituted }))
    }

    /// At ±∞, dt/dx is ∓t².
    fn times_slope(&mut self, series: Id, exponent: i64) -> Id {
        let Centre::Infinity(sign) = self.centre else { return series };
        let local: Id = self.push(Step::Local);
        let power: Id = self.call(Function::Power(exponent, 1), local);
        let product: Id = self.step(Operator::Multiply, series, power);
        if sign > 0 { self.push(Step::Negate(product)) } else { product }
    }

    /// The local variable that belongs to a value of x.
    fn localized(&mut self, value: Id) -> Id {
        match self.centre {
            Centre::Origin => value,
            Centre::Point(point) => self.step(Operator::Subtract, value, point),
            Centre::Infinity(sign) => self.reciprocal(sign, value),
        }
    }

    /// The x that belongs to a value of the local variable.
    pub(super) fn delocalized(&mut self, local: Id) -> Id {
        match self.centre {
            Centre::Origin => local,
            Centre::Point(point) => self.step(Operator::Add, local, point),
            Centre::Infinity(sign) => self.reciprocal(sign, local),
        }
    }

    fn reciprocal(&mut self, sign: i8, divisor: Id) -> Id {
        let unit: Id = self.integer(sign);
        self.step(Operator::Divide, unit, divisor)
    }
}

fn unknown_function(name: &str, spelling: &str) -> String {
    match names::nearest_function(name) {
        _ if names::is_sequence(name) => "unknown function: sequences cannot be looked up".to_owned(),
        _ if names::suits_parameter(name) => format!("unknown function: for a product, write {spelling}*(…)"),
        Some(near) => format!("unknown function: did you mean {near}?"),
        None => "unknown function".to_owned(),
    }
}
