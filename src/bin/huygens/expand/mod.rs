//! From an expression to its series.

mod apply;
mod guide;
mod singular;
mod system;

use huygens::series::{Centre, Exponent, Puiseux, Series, Taylor, Truncation};
use huygens::tower::Ring;
use huygens::{Error, Result};

pub use guide::{Guide, guide_over};

use crate::failure::{Failure, Outcome};
use crate::over::Coefficient;
use crate::syntax::{Constant, Expression, Function, Id, Kind, Operator};
use apply::apply;
use singular::Singularity;

/// Where to expand.
pub enum Place {
    Origin,
    Point(Expression),
    Infinity,
}

impl Place {
    /// Reads `--at`.
    pub fn parse(text: Option<&str>) -> Outcome<Self> {
        let Some(text) = text else { return Ok(Self::Origin) };
        if ["inf", "infinity", "oo", "∞"]
            .contains(&text.trim().trim_start_matches('+').to_lowercase().as_str())
        {
            return Ok(Self::Infinity);
        }
        let point: Expression =
            Expression::read(text).map_err(|failure: Failure| failure.in_argument("--at"))?;
        match point.number(point.roots[0]) {
            _ if point.variable.is_some() || point.is_system => {
                Err(Failure::new("--at: expected a constant, or inf; for -inf, write -x for x"))
            }
            Some(value) if num_traits::Zero::is_zero(value) => Ok(Self::Origin),
            _ => Ok(Self::Point(point)),
        }
    }
}

/// An expression with the options that say how to expand it.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub expression: &'a Expression,
    pub place: &'a Place,
    /// The exponent at which the unknowns start.
    pub valuation: usize,
}

/// The series of an expression, and of each of its parts so that an error can be traced to one.
pub struct Expansion<'a, C: Coefficient> {
    expression: &'a Expression,
    /// `None` for the parts that involve an unknown.
    parts: Vec<Option<Taylor<C>>>,
    variable: Taylor<C>,
    guide: Option<Box<dyn Guide>>,
    pub series: Puiseux<C>,
}

impl<'a> Problem<'a> {
    /// The expression about zero.
    pub fn plain(expression: &'a Expression) -> Self {
        Self { expression, place: &Place::Origin, valuation: 0 }
    }

    pub fn expand<C: Coefficient>(&self, context: &C::Context) -> Outcome<Expansion<'a, C>> {
        let variable: Taylor<C> = match self.place {
            Place::Origin => Taylor::variable_at(C::zero_in(context)),
            Place::Infinity => Taylor::variable_at_infinity_in(context),
            Place::Point(point) => {
                let value = Problem::plain(point)
                    .expand::<C>(context)
                    .and_then(|point| point.read(|series| series.coefficient(0)));
                Taylor::variable_at(value.map_err(|failure: Failure| failure.in_argument("--at"))?)
            }
        };
        let (expression, series) = (self.expression, variable.local().clone());
        let mut expansion =
            Expansion { expression, parts: Vec::new(), variable, guide: C::guide(self), series };
        for id in 0..expression.nodes.len() {
            let part: Option<Taylor<C>> =
                expansion.part(id, context).map_err(|error: Error| expansion.blame(id, &error))?;
            expansion.parts.push(part);
        }
        expansion.series = match expression.is_system {
            true => expansion.solve(self.valuation, context)?.into(),
            false => expansion.operand(expression.roots[0]).local().clone(),
        };
        Ok(expansion)
    }
}

impl<C: Coefficient> Expansion<'_, C> {
    /// The terms below `order`.
    pub fn truncate(&self, order: i64) -> Outcome<Truncation<C>> {
        self.read(|series: &Puiseux<C>| series.truncate(order))
    }

    /// The series as a power series.
    pub fn to_series(&self) -> Outcome<Series<C>> {
        self.series.to_series().map_err(|error: Error| self.explain(&error, 1))
    }

    /// Applies `reading`, and on an error points at the innermost part for which it fails in the same way.
    pub fn read<T>(&self, reading: impl Fn(&Puiseux<C>) -> Result<T>) -> Outcome<T> {
        reading(&self.series).map_err(|error: Error| {
            let is_cause = |part: &Option<Taylor<C>>| {
                part.as_ref().is_some_and(|part: &Taylor<C>| {
                    reading(part.local()).is_err_and(|other: Error| other == error)
                })
            };
            self.blame(self.parts.iter().position(is_cause).unwrap_or(self.expression.roots[0]), &error)
        })
    }

    /// The failure for an `error` that came up while something read about `order` terms of the series.
    pub fn explain(&self, error: &Error, order: i64) -> Failure {
        self.truncate(order).err().unwrap_or_else(|| self.blame(self.expression.roots[0], error))
    }

    fn blame(&self, id: Id, error: &Error) -> Failure {
        let advice: String = match error {
            // No type has the complex values of log-gamma.
            Error::NotRepresentable { reason, .. } if reason.contains("log-gamma is complex") => {
                String::new()
            }
            Error::NotRepresentable { reason, .. } if reason.contains("complex") && !C::IS_COMPLEX => {
                "; use --over complex or --over complex:30".to_owned()
            }
            Error::NotRepresentable { .. } => format!("; use --over {}", C::WIDER),
            Error::NotFinite if C::IS_MACHINE_FLOAT => {
                "; --over real:30 or complex:30 has a wider range".to_owned()
            }
            // The library's text also speaks of closures, which the command has none of.
            Error::Circular => {
                let text: &str = "the definition is circular: a term depends on itself; if the unknowns start at \
                                  x^V, give series --valuation V";
                return self.expression.failure(id, text.to_owned());
            }
            _ => String::new(),
        };
        self.expression.failure(id, format!("{error}{advice}"))
    }

    fn part(&self, id: Id, context: &C::Context) -> Result<Option<Taylor<C>>> {
        let kind: &Kind = &self.expression.nodes[id].kind;
        if kind.operands().any(|operand: Id| self.parts[operand].is_none()) {
            return Ok(None);
        }
        let constant = |value: C| self.variable.with_local(Puiseux::constant(value));
        let raw = |id: Id| self.parts[id].as_ref().unwrap_or(&self.variable);
        Ok(Some(match *kind {
            Kind::Unknown(_) => return Ok(None),
            Kind::Number(ref value) => constant(C::try_from_ratio_in(value, context)?),
            Kind::Variable => self.variable.clone(),
            Kind::Constant(Constant::Pi) => constant(C::try_pi_in(context)?),
            // Lazy, since e^x does not need the value of e.
            Kind::Constant(Constant::E) => constant(C::one_in(context)).exp(),
            Kind::Constant(Constant::ImaginaryUnit) => constant(C::imaginary_unit(context)?),
            Kind::Constant(Constant::Euler) => constant(C::euler_gamma(context)?),
            Kind::Measured(centre, radius) => raw(centre) + raw(radius) * C::measured_unit(context)?,
            Kind::Negate(operand) => -raw(operand),
            Kind::Binary(Operator::Add, left, right) => raw(left) + raw(right),
            Kind::Binary(Operator::Subtract, left, right) => raw(left) - raw(right),
            Kind::Binary(Operator::Multiply, left, right) => raw(left) * raw(right),
            Kind::Binary(Operator::Divide, left, right) => {
                self.operand(left) / self.leading_operand(right)?
            }
            Kind::Binary(Operator::Power, base, exponent) => {
                let power: apply::Power = apply::Power::of(self.expression, base, exponent)?;
                let base: Taylor<C> =
                    if power.is_natural() { raw(base).clone() } else { self.leading_operand(base)? };
                apply!(@power power, base, self.operand(exponent))
            }
            Kind::Compose(outer, inner) => raw(outer).compose(&self.operand(inner)),
            Kind::Call(function, operand) => self.call(function, operand)?,
        }))
    }

    fn call(&self, function: Function, id: Id) -> Result<Taylor<C>> {
        let mut argument: Taylor<C> = self.operand(id);
        let singularity: Option<Singularity> = match &self.guide {
            Some(guide) => guide.singularity(function, id),
            None if C::KNOWS_NOISE => Singularity::find(function, argument.local()),
            None => None,
        };
        if let Some(singularity) = singularity {
            if let Some(value) = singularity.value(argument.local())? {
                return Ok(argument.with_local(value));
            }
            let snapped: Puiseux<C> = singularity.snapped(argument.local())?;
            argument = argument.with_local(apply::with_positive_zeros::<C, _>(snapped));
        }
        if function == Function::CubeRoot && apply::starts_negative(argument.local()) {
            return Ok(-(0 - argument).pow_ratio(1, 3));
        }
        Ok(apply!(function, argument, self.big_o(id)?))
    }

    fn big_o(&self, argument: Id) -> Result<Taylor<C>> {
        let zero = || Error::invalid_input("O(…) needs a power of the variable");
        let power: Puiseux<C> = self.leading_operand(argument)?.local().clone();
        Ok(self
            .variable
            .with_local(Puiseux::big_o_in(power.valuation()?.ok_or_else(zero)?, &power.context())))
    }

    /// A part without the leading terms that are rounding noise, as far as a short search finds them.
    fn operand(&self, id: Id) -> Taylor<C> {
        self.starting_at(
            id,
            self.guide.as_deref().and_then(|guide: &dyn Guide| guide.valuation(id, false).ok().flatten()),
        )
    }

    /// A part whose first term decides everything, and so must not be noise.
    #[expect(clippy::erasing_op, reason = "the product keeps the error and the centre")]
    fn leading_operand(&self, id: Id) -> Result<Taylor<C>> {
        match self.guide.as_deref().map(|guide: &dyn Guide| guide.valuation(id, true)) {
            Some(Ok(None)) => Ok(self.starting_at(id, None) * 0),
            Some(Ok(Some(valuation))) => {
                let part: Taylor<C> = self.starting_at(id, Some(valuation));
                if part.local().coefficient(valuation).is_ok_and(|lead: C| lead.is_known_zero()) {
                    return Err(Error::undecided("the leading term is lost to rounding at this precision"));
                }
                Ok(part)
            }
            Some(Err(error @ Error::Undecided { .. })) => Err(error),
            _ => Ok(self.starting_at(id, None)),
        }
    }

    fn starting_at(&self, id: Id, valuation: Option<Exponent>) -> Taylor<C> {
        let mut local: Puiseux<C> = self.parts[id].as_ref().unwrap_or(&self.variable).local().clone();
        if let Some(valuation) = valuation
            && local.truncate(valuation).is_ok_and(|noise: Truncation<C>| !noise.terms().is_empty())
        {
            local = local.without_terms_below(valuation);
        }
        // Noise in one part of a complex leading term would pick the side of a branch cut.
        if let (true, Some(guide), Some(valuation)) = (C::IS_COMPLEX, &self.guide, valuation)
            && let Ok(lead) = local.coefficient(valuation)
        {
            for (part, is_noise) in lead.split().into_iter().zip(guide.noisy_parts(id, valuation)) {
                if is_noise && !part.is_known_zero() {
                    local -= Puiseux::monomial(part, valuation);
                }
            }
        }
        self.variable.with_local(apply::with_positive_zeros::<C, _>(local))
    }

    fn is_at_infinity(&self) -> bool {
        matches!(self.variable.centre(), Centre::Infinity)
    }
}
