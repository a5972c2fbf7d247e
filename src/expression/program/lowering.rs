//! From a tree to steps: names, arithmetic, and the variable at its point.

use std::borrow::Cow;
use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Along, Program, Step};
use crate::error::{Error, Result};
use crate::expression::arithmetic::{Operator, bits, exact_operation};
use crate::expression::error::{ErrorKind, ExpressionError, Outcome};
use crate::expression::function::Function;
use crate::expression::limits::{MAX_DEFINITIONS, MAX_POWER_BITS, MAX_STEPS};
use crate::expression::names::{self, Constant};
use crate::expression::setting::{BoundNames, Point, Setting};
use crate::expression::tree::{Expression, Id, Syntax};
use crate::fraction::{Quadratic, SimpleFraction};
use crate::series::MAX_RAMIFICATION;

/// The greatest size of the numerator of an exponent.
const MAX_EXPONENT: u64 = 1 << 61;

/// The whole, its point and its formula. Later sources may be one definition written out many times, so their numbers
/// count as grown.
const SOURCES_READ_ONCE: usize = 3;

pub(super) struct Lowering<'a> {
    pub(super) setting: &'a Setting,
    pub(super) bound: &'a BoundNames,
    pub(super) program: Program,
    /// The steps of the variables, by name in lower case.
    pub(super) variables: Vec<(String, Id)>,
    pub(super) centre: Centre,
    /// Whether powers stay as they are, for a real number.
    keeps_powers: bool,
    /// The place of the steps that are being added.
    origin: (usize, Id),
    /// The steps of the definitions without parameters that have been used.
    defined: HashMap<usize, Id>,
    /// The bits that powers and copies have added to the numbers as written.
    grown_bits: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Centre {
    Origin,
    Point(Id),
    /// With its sign.
    Infinity(i8),
}

/// The names that only one tree sees.
#[derive(Default)]
pub(super) struct Scope {
    /// The arguments of a definition, or the unknowns.
    pub(super) own: HashMap<String, Id>,
    /// How many definitions it may use.
    pub(super) definitions: usize,
}

impl Program {
    /// The steps of a series.
    pub(in crate::expression) fn of_series(
        setting: &Setting,
        expression: &Expression,
        bound: &BoundNames,
    ) -> Outcome<Self> {
        let variables: Vec<String> = setting.variables_beside(&[expression], bound)?;
        let mut lowering: Lowering<'_> = Lowering::new(setting, expression, bound, false)?;
        lowering.place_variables(&variables)?;
        Ok(Self { variables, ..lowering.finish(expression)? })
    }

    /// The steps of a formula whose free names are all parameters.
    pub(in crate::expression) fn of_constant(setting: &Setting, expression: &Expression) -> Outcome<Self> {
        require_formula(expression)?;
        setting.first_parameter(expression).1?;
        Lowering::new(setting, expression, &BoundNames::default(), false)?.finish(expression)
    }

    /// The steps of a formula without free names, with its powers as they were written.
    pub(in crate::expression) fn of_number(setting: &Setting, expression: &Expression) -> Outcome<Self> {
        require_formula(expression)?;
        if let place @ Some(_) = setting.first_parameter(expression).0 {
            return Err(ExpressionError::invalid(
                ErrorKind::Name,
                "expected a number, not a variable",
                place,
            ));
        }
        Lowering::new(setting, expression, &BoundNames::default(), true)?.finish(expression)
    }
}

fn require_formula(expression: &Expression) -> Outcome<()> {
    let Some(first) = expression.0.equations.first() else { return Ok(()) };
    let reason: &str = "expected a number or a formula, not an equation";
    Err(ExpressionError::invalid(ErrorKind::Syntax, reason, Some(expression.0.place(first.right))))
}

impl<'a> Lowering<'a> {
    fn new(
        setting: &'a Setting,
        whole: &Expression,
        bound: &'a BoundNames,
        keeps_powers: bool,
    ) -> Outcome<Self> {
        if setting.definitions.len() > MAX_DEFINITIONS {
            let limit: Error = Error::limit_exceeded("the number of definitions", MAX_DEFINITIONS as u64);
            return Err(ExpressionError::new(ErrorKind::Name, limit, None));
        }
        Ok(Self {
            setting,
            bound,
            program: Program {
                sources: vec![whole.clone()],
                valuation: setting.valuation,
                ..Program::default()
            },
            variables: Vec::new(),
            centre: Centre::Origin,
            keeps_powers,
            origin: (0, whole.0.nodes.len() - 1),
            defined: HashMap::new(),
            grown_bits: 0,
        })
    }

    /// Several variables are a + t·x, b + t·y, …, with x and y as parameters, so that t counts the total degree.
    fn place_variables(&mut self, names: &[String]) -> Outcome<()> {
        let (points, is_lone) = (&self.setting.points, names.len() == 1);
        let misfit =
            |reason: &'static str| Err(ExpressionError::invalid(ErrorKind::Evaluation, reason, None));
        if !points.is_empty() && points.len() != names.len() {
            return misfit("there must be one point for each variable");
        }
        let (local, whole) = (self.push(Step::Local), self.origin);
        for (index, name) in names.iter().enumerate() {
            self.centre = match points.get(index) {
                None => Centre::Origin,
                Some(Point::Finite(point)) => match self.formula(point, &self.outermost())? {
                    id if self.program.traits(id).varies => return misfit("the point must be a constant"),
                    id if self.program.number(id).is_some_and(Zero::is_zero) => Centre::Origin,
                    id => Centre::Point(id),
                },
                Some(_) if !is_lone => {
                    return misfit("several variables are expanded about a point, not at infinity");
                }
                Some(Point::Infinity) => Centre::Infinity(1),
                Some(Point::NegativeInfinity) => Centre::Infinity(-1),
            };
            self.origin = whole;
            let mut offset: Id = local;
            if !is_lone {
                let direction: Id = self.push(Step::Parameter(name.clone()));
                offset = self.step(Operator::Multiply, local, direction);
            }
            let variable: Id = self.delocalized(offset);
            self.variables.push((name.to_lowercase(), variable));
        }
        Ok(())
    }

    fn outermost(&self) -> Scope {
        Scope { own: HashMap::new(), definitions: self.setting.definitions.len() }
    }

    fn finish(mut self, expression: &Expression) -> Outcome<Program> {
        let (equations, mut scope) = (&expression.0.equations, self.outermost());
        if expression.is_equation() && matches!(self.centre, Centre::Infinity(_)) {
            let reason: &str = "equations are solved about a point, not at infinity";
            return Err(ExpressionError::invalid(ErrorKind::Evaluation, reason, None));
        }
        for (index, equation) in equations.iter().enumerate() {
            let unknown: Id = self.push(Step::Unknown(index));
            if scope.own.insert(equation.unknown.to_lowercase(), unknown).is_some() {
                let place = Some(expression.0.place(equation.right));
                return Err(ExpressionError::invalid(
                    ErrorKind::Name,
                    "this unknown has two equations",
                    place,
                ));
            }
        }
        let steps: Vec<Id> = self.tree(expression, &scope)?;
        for equation in equations {
            self.origin = (0, equation.right);
            let side: Id = self.call(Function::Side, steps[equation.right]);
            self.program.roots.push(side);
        }
        self.program.roots.extend(steps.last().filter(|_| equations.is_empty()));
        self.program.is_system = expression.is_equation();
        self.program.spread_through_unknowns();
        Ok(self.program)
    }

    pub(super) fn formula(&mut self, expression: &Expression, scope: &Scope) -> Outcome<Id> {
        require_formula(expression)?;
        Ok(self.tree(expression, scope)?[expression.0.nodes.len() - 1])
    }

    /// The step for each node.
    fn tree(&mut self, expression: &Expression, scope: &Scope) -> Outcome<Vec<Id>> {
        let (source, caller) = (self.program.sources.len(), self.origin);
        self.program.sources.push(expression.clone());
        let mut steps: Vec<Id> = Vec::with_capacity(expression.0.nodes.len());
        for (id, node) in expression.0.nodes.iter().enumerate() {
            self.origin = (source, id);
            let all = |ids: &[Id]| ids.iter().map(|id: &Id| steps[*id]).collect::<Vec<Id>>();
            let step: Result<Id> = match node.syntax {
                _ if expression.0.has_inner_equation => {
                    Err(Error::invalid_input("an equation cannot be an operand"))
                }
                _ if self.program.nodes.len() + self.program.sources.len() > MAX_STEPS => {
                    Err(Error::limit_exceeded("the number of operations", MAX_STEPS as u64))
                }
                Syntax::Number(ref value) if source >= SOURCES_READ_ONCE => self.grown(value.clone()),
                Syntax::Number(ref value) => Ok(self.push(Step::Number(value.clone()))),
                Syntax::Name(ref name) => Ok(self.named(name, scope)?),
                Syntax::Call(ref name, ref arguments) => Ok(self.called(name, &all(arguments), scope)?),
                Syntax::Negate(operand) => Ok(self.negated(steps[operand])),
                Syntax::Binary(operator, left, right) => self.binary(operator, steps[left], steps[right]),
                Syntax::Measured(centre, radius) => {
                    Ok(self.push(Step::Measured(steps[centre], steps[radius])))
                }
                Syntax::Quotients(ref terms, repeated) => self.continued_fraction(&all(terms), repeated),
            };
            steps.push(step.map_err(|cause: Error| self.fail(ErrorKind::Evaluation, cause))?);
        }
        self.origin = caller;
        Ok(steps)
    }

    fn named(&mut self, spelling: &str, scope: &Scope) -> Outcome<Id> {
        let name: String = spelling.to_lowercase();
        let variable: Option<Id> = self.variables.iter().find(|(own, _)| *own == name).map(|(_, id)| *id);
        let id: Id = if let Some(id) = scope.own.get(&name).copied().or(variable) {
            id
        } else if let Some(index) = self.definition(&name, scope) {
            let known: Option<Id> = self.defined.get(&index).copied();
            let id: Id = known.map_or_else(|| self.written_out(index, &[]), Ok)?;
            *self.defined.entry(index).or_insert(id)
        } else if let Some(index) = self.bound.series.iter().rposition(|own: &String| *own == name) {
            self.push(Step::Given(index))
        } else if self.bound.functions.contains(&name) {
            return Err(
                self.misnamed("this function needs its arguments in brackets, and a variable among them")
            );
        } else {
            self.push(
                names::constant(&name).map_or_else(|| Step::Parameter(spelling.to_owned()), Step::Constant),
            )
        };
        // Arithmetic uses a number up, so each use has its own copy.
        let number: Option<BigRational> = self.program.number(id).cloned();
        number
            .map_or(Ok(id), |value| self.grown(value))
            .map_err(|cause| self.fail(ErrorKind::Evaluation, cause))
    }

    fn grown(&mut self, value: BigRational) -> Result<Id> {
        self.grown_bits += bits(&value);
        if self.grown_bits > MAX_POWER_BITS {
            return Err(Error::limit_exceeded("the size of all powers in bits", MAX_POWER_BITS));
        }
        Ok(self.push(Step::Number(value)))
    }

    fn negated(&mut self, operand: Id) -> Id {
        let Step::Number(value) = &mut self.program.nodes[operand].step else {
            return self.push(Step::Negate(operand));
        };
        *value = -std::mem::take(value);
        self.program.nodes[operand].origin = self.origin;
        operand
    }

    pub(super) fn binary(&mut self, operator: Operator, left: Id, right: Id) -> Result<Id> {
        if let (Some(a), Some(b)) = (self.program.number(left), self.program.number(right))
            && let Some(value) = exact_operation(operator, a, b)?
        {
            self.discard(&[left, right]);
            return if operator == Operator::Power {
                self.grown(value)
            } else {
                Ok(self.push(Step::Number(value)))
            };
        }
        if operator == Operator::Power && !self.keeps_powers {
            return self.power(left, right);
        }
        Ok(self.step(operator, left, right))
    }

    fn power(&mut self, base: Id, exponent: Id) -> Result<Id> {
        if matches!(self.program.step(base), Step::Constant(Constant::E)) {
            return Ok(self.call(Function::Exp, exponent));
        }
        if let Some(value) = self.program.number(exponent) {
            let numerator: Option<i64> =
                value.numer().to_i64().filter(|own| own.unsigned_abs() <= MAX_EXPONENT);
            match (numerator, value.denom().to_u32().filter(|degree: &u32| *degree <= MAX_RAMIFICATION)) {
                (Some(numerator), Some(degree)) => {
                    return Ok(self.call(Function::Power(numerator, degree), base));
                }
                (None, Some(1)) => return Err(Error::limit_exceeded("an exponent", MAX_EXPONENT)),
                _ => {}
            }
        }
        let logarithm: Id = self.call(Function::Log, base);
        let product: Id = self.step(Operator::Multiply, logarithm, exponent);
        Ok(self.call(Function::Exp, product))
    }

    /// The value of `[lead…, (period…)]`.
    fn continued_fraction(&mut self, ids: &[Id], repeated: usize) -> Result<Id> {
        let integer =
            |id: &Id| Some(self.program.number(*id).filter(|value| value.is_integer())?.numer().clone());
        let mut lead: Vec<BigInt> = (ids.iter().map(integer).collect::<Option<_>>())
            .ok_or_else(|| Error::invalid_input("expected an integer for each partial quotient"))?;
        let period: Vec<BigInt> = lead.split_off(ids.len() - repeated);
        if !lead.iter().skip(1).chain(&period).all(BigInt::is_positive) {
            return Err(Error::invalid_input("partial quotients after the first must be positive"));
        }
        self.discard(ids);
        if period.is_empty() {
            return Ok(self.push(Step::Number(<SimpleFraction>::from_terms(lead).to_ratio()?)));
        }
        let value: Quadratic = SimpleFraction::periodic(lead, period)?.to_quadratic()?;
        let [offset, factor, radicand, below] = value.parts().map(|part: &BigInt| self.integer(part.clone()));
        let root: Id = self.call(Function::Power(1, 2), radicand);
        let multiple: Id = self.step(Operator::Multiply, factor, root);
        let above: Id = self.step(Operator::Add, multiple, offset);
        Ok(self.step(Operator::Divide, above, below))
    }

    /// Removes numbers that are used up, as far as they are the last steps.
    fn discard(&mut self, numbers: &[Id]) {
        for id in numbers.iter().rev() {
            if id + 1 == self.program.nodes.len() {
                self.program.nodes.pop();
            }
        }
    }

    pub(super) fn push(&mut self, step: Step) -> Id {
        self.program.push(step, self.origin)
    }

    pub(super) fn integer(&mut self, value: impl Into<BigInt>) -> Id {
        self.push(Step::Number(value.into().into()))
    }

    /// An operation as it stands.
    pub(super) fn step(&mut self, operator: Operator, left: Id, mut right: Id) -> Id {
        if operator == Operator::Divide && !self.keeps_powers {
            right = self.call(Function::Lead, right);
        }
        self.push(Step::Binary(operator, left, right))
    }

    pub(super) fn call(&mut self, function: Function, argument: Id) -> Id {
        self.push(Step::Call(function, argument, Along::Above))
    }

    pub(super) fn fail(&self, kind: ErrorKind, cause: Error) -> ExpressionError {
        let (source, node) = self.origin;
        ExpressionError::new(kind, cause, Some(self.program.sources[source].0.place(node)))
    }

    pub(super) fn misnamed(&self, reason: impl Into<Cow<'static, str>>) -> ExpressionError {
        self.fail(ErrorKind::Name, Error::invalid_input(reason))
    }
}
